//! Problems and mistakes for the net cost of reinsurance.

use super::{CEDED, GROWTH, LATEST_EXPOSURE, LATEST_YEAR, RECOVERIES, TREATY_DATE, TREATY_TERM};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let year = draft.year();
    draft.set(&LATEST_YEAR, year);
    let exposure = draft.draw(&LATEST_EXPOSURE, 8_000.0, 40_000.0, 500.0);
    let ceded = draft.near(exposure * 70.0, 0.4, 10_000.0);
    let recoveries = draft.near(ceded * 0.63, 0.12, 5_000.0);
    draft.set(&CEDED, ceded);
    draft.set(&RECOVERIES, recoveries);
    let month = if draft.level == Level::WarmUp { 1 } else { draft.pick([1, 4, 7, 10]) };
    draft.set(&TREATY_DATE, Draft::date(year + 2, month));
    if draft.level > Level::WarmUp {
        draft.draw(&GROWTH, 0.02, 0.08, 0.01);
    }
    if draft.level == Level::Hard {
        draft.choose(&TREATY_TERM, [6, 18, 24]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Charged the whole ceded premium",
        make: |slip| {
            let recoveries = slip.given(&RECOVERIES)?;
            slip.set(&RECOVERIES, 0);
            Some(format!(
                "The rate already holds the {} of losses that the reinsurer will repay, so that would be charged twice.",
                MONEY.say(recoveries)
            ))
        },
    },
    Mistake {
        name: "Used the latest year's exposures",
        make: |slip| {
            slip.given(&GROWTH)?;
            slip.clear(&GROWTH)?;
            Some("The treaty covers a future book. Grow the exposures to the middle of its term.".into())
        },
    },
    Mistake {
        name: "Grew exposures only to the start of the treaty",
        make: |slip| {
            let half = slip.given(&GROWTH).and(slip.given(&TREATY_TERM))? / 24.0;
            slip.replace("exposure_growth_period", slip.value("exposure_growth_period")? - half)?;
            Some(
                "Growth runs from midpoint to midpoint: the middle of the latest year to the middle of the treaty."
                    .into(),
            )
        },
    },
];
