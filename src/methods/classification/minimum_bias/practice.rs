//! Problems and mistakes for minimum bias.

use super::{BASE_RATE, BIAS, CELLS, ITERATIONS, LOSSES, PURE_PREMIUM, STRUCTURE};
use crate::ingredients::book::cells::{EXPOSURE, LEVELS};
use crate::ingredients::book::practice;
use crate::ingredients::book::practice::CLASSES;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (territories, classes) = (draft.by_level([2, 2, 3]), 2);
    practice::draw_variables(draft);
    let in_total = draft.chance(0.4);
    for cell in practice::draw(draft, territories, classes) {
        let (losses, cost) =
            (in_total.then_some(cell.exposure * cell.pure_premium), (!in_total).then_some(cell.pure_premium));
        draft.push(&CELLS, row![LEVELS: cell.levels, EXPOSURE: cell.exposure, PURE_PREMIUM: cost, LOSSES: losses]);
    }
    let (structure, bias) = match draft.level {
        Level::WarmUp => ("multiplicative", "balance"),
        Level::Exam => (draft.pick(["multiplicative", "multiplicative", "additive"]), "balance"),
        Level::Hard => ("multiplicative", draft.pick(["balance", "least-squares", "chi-square"])),
    };
    draft.set(&STRUCTURE, structure);
    draft.set(&BIAS, bias);
    if bias != "balance" {
        let over = if bias == "chi-square" { " ÷ fitted" } else { "" };
        draft
            .fact(&format!("Each factor minimizes the sum, over its cells, of exposure × (observed − fitted)²{over}."));
    }
    draft.set(&ITERATIONS, 1);
    draft.fact("An iteration solves for Territory, and then for Class.");
    if draft.level == Level::WarmUp {
        draft.ask("to_base/Territory/South");
        draft.question = "Calculate the relativity of South to the base territory.".into();
    } else {
        draft.ask(&format!("to_base/Class/{}", CLASSES[1]));
        draft.ask("base_loss_cost");
        draft.question =
            "Normalize to the base levels. Calculate the result for class B, and the base loss cost.".into();
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Ignored the exposures",
        make: |slip| {
            for cell in slip.rows(&CELLS)? {
                cell.as_object_mut()?.insert(EXPOSURE.key.into(), 1.into());
            }
            Some(
                "Every sum is weighted by exposure. That weighting is what corrects for the uneven mix of business."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Did not normalize",
        make: |slip| {
            let last = format!("iteration-{}.factor", slip.given(&ITERATIONS)?);
            slip.replace_each("to_base", &|slip, key, _| slip.at(&last, key))?;
            Some("The iteration leaves the base levels with factors of their own. State each level against its base level.".into())
        },
    },
    Mistake {
        name: "Kept the starting base rate",
        make: |slip| {
            slip.replace("base_loss_cost", slip.given(&BASE_RATE)?)?;
            Some("Normalizing takes the base levels' factors out of the relativities, so they must go into the base loss cost.".into())
        },
    },
];
