//! Problems and mistakes for sequential analysis.

use crate::ingredients::book::cells::{CELLS, EXPOSURE, LOSSES, VARIABLES};
use crate::ingredients::book::cells::{LEVELS, NAME};
use crate::ingredients::book::practice;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (territories, classes) = draft.by_level([(2, 2), (3, 2), (3, 3)]);
    practice::draw_variables(draft);
    for cell in practice::draw(draft, territories, classes) {
        draft.push(
            &CELLS,
            row![LEVELS: cell.levels, EXPOSURE: cell.exposure, LOSSES: cell.exposure * cell.pure_premium],
        );
    }
    if draft.level == Level::Hard {
        draft.ask("base_loss_cost");
    } else {
        draft.question = "Calculate the relativity of class B to the base class.".into();
    }
}

fn second(slip: &Slip) -> Option<String> {
    slip.raw().texts(&VARIABLES, &NAME).into_iter().nth(1)
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not adjust for the earlier variable",
        make: |slip| {
            let second = second(slip)?;
            slip.replace_each(&format!("{second}.average_relativity"), &|_, _, _| Some(1.0))?;
            Some(format!("The exposures for {second} must first be multiplied by the relativities already found."))
        },
    },
    Mistake {
        name: "Divided the exposures by the relativities",
        make: |slip| {
            slip.replace_each(&format!("{}.average_relativity", second(slip)?), &|_, _, right| Some(1.0 / right))?;
            Some(
                "A costlier risk counts as more exposure, not less. Multiply the exposures by the relativities.".into(),
            )
        },
    },
];
