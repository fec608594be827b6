//! Problems and mistakes for a class review.

use super::fields::{
    APPROACH, BASE_CLASS, BASE_RATE, CLAIMS, CLASS, CLASSES, CREDIBILITY, CURRENT, EXPOSURE, FREQUENCY, FULL_CLAIMS,
    FULL_EXPOSURES, OTHER_AVERAGE, OVERALL_CHANGE, PREMIUM,
};
use crate::ingredients::book::cells::LOSSES;
use crate::ingredients::book::practice::restate_losses;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let by_exposure = draft.choose(&APPROACH, ["pure-premium", "loss-ratio"]) == "pure-premium";
    let standard = match by_exposure {
        true => draft.choose(
            &CREDIBILITY,
            draft.by_level([["exposures"; 2], ["exposures", "claims"], ["exposures-from-claims"; 2]]),
        ),
        false => "claims",
    };
    let (frequency, cost) = (draft.pick([0.05, 0.06, 0.08]), draft.number(80.0, 300.0, 10.0));
    let full = draft.pick([663.0, 683.0, 1082.0]);
    match standard {
        "exposures" => draft.set(&FULL_EXPOSURES, round(full / frequency, -3)),
        _ => draft.set(&FULL_CLAIMS, full),
    };
    if standard == "exposures-from-claims" {
        draft.set(&FREQUENCY, frequency);
    }
    let classes = [
        ("A", 1.0, 1.5, 1.0),
        ("B", draft.number(1.4, 2.2, 0.05), 0.25, draft.pick([0.7, 1.35])),
        ("C", draft.number(0.6, 0.9, 0.05), 0.6, 1.2),
    ];
    let is_adjusted = by_exposure && draft.level > Level::WarmUp && draft.chance(0.3);
    for (class, current, size, drift) in classes.into_iter().take(draft.by_level([2, 3, 3])) {
        let exposure = draft.near(size * full / frequency, 0.3, 100.0);
        let losses = draft.near(exposure * cost * current * drift, 0.08, 1_000.0);
        let premium = (!by_exposure).then(|| round(exposure * cost * current * 1.6, -3));
        let claims = (standard == "claims").then(|| draft.near(exposure * frequency, 0.1, 1.0));
        let other = is_adjusted.then(|| draft.number(0.85, 1.25, 0.05));
        draft.push(&CLASSES, row![CLASS: class, OTHER_AVERAGE: other, EXPOSURE: by_exposure.then_some(exposure), PREMIUM: premium, LOSSES: losses, CLAIMS: claims, CURRENT: current]);
    }
    if by_exposure && draft.chance(0.3) {
        restate_losses(draft, &CLASSES, false);
    }
    draft.set(&BASE_CLASS, "A");
    if draft.level == Level::Hard {
        draft.draw(&OVERALL_CHANGE, 0.03, 0.09, 0.01);
        draft.ask("final_change/B");
        draft.question = "The indicated relativities are adopted. Calculate the total rate change for class B.".into();
        if draft.chance(0.4) {
            draft.set(&BASE_RATE, round(cost * 1.6, -1));
            draft.ask("proposed_base_rate");
            draft.question = "The indicated relativities are adopted. Calculate the total rate change for class B, and the new base rate.".into();
        }
    } else {
        draft.question = "Calculate the credibility-weighted relativity of class B to the base class.".into();
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Blended with relativities that were not normalized",
        make: |slip| {
            slip.replace_each("normalized", &|slip, class, _| slip.at("current", class))?;
            Some("The indicated relativities average 1, and the current ones do not. Divide the current ones by their average first.".into())
        },
    },
    Mistake {
        name: "Left out the square root",
        make: |slip| {
            slip.replace_each("z", &|_, _, right| Some(right * right))?;
            Some("Credibility is the square root of volume over the standard, not that ratio itself.".into())
        },
    },
    Mistake {
        name: "Did not rebase",
        make: |slip| {
            slip.replace_each("to_base", &|slip, class, _| slip.at("weighted", class))
                .filter(|()| !slip.raw().has(&OVERALL_CHANGE))?;
            Some(
                "After weighting, the base class is no longer at 1. Divide every relativity by the base class's."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left out the off-balance",
        make: |slip| {
            slip.replace("change/total", 0.0)?;
            Some(
                "The new relativities change total premium by themselves. Divide by one plus their average change."
                    .into(),
            )
        },
    },
];
