//! Problems and mistakes.

use super::{
    BASE, COVERAGE, ESTIMATED, EXPOSURE, EXPOSURE_TREND, EXPOSURES, LOSS_RATIO, LOSS_TREND, LOSSES, PER, POLICY_YEAR,
    RATING_YEAR, REPORTED, TO_ULTIMATE,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (first, years) = (draft.year(), draft.by_level([2, 3, 3]));
    let counted = draft.level > Level::WarmUp && draft.chance(0.35);
    let (size, step) =
        if counted { (draft.number(300.0, 600.0, 50.0), 10.0) } else { (draft.number(3e7, 6e7, 5e6), 5e5) };
    if counted {
        draft.set(&BASE, "count");
        draft.set(&PER, 1);
    }
    let coverages: &[_] = if draft.level == Level::Hard {
        &[(Some("Bodily injury"), 0.3), (Some("Property damage"), 0.12)]
    } else {
        &[(None, 0.25)]
    };
    for at in 0..years {
        let exposure = draft.near(size, 0.08, step);
        draft.push(&EXPOSURES, row![POLICY_YEAR: first + at, EXPOSURE: exposure]);
        for &(coverage, growth) in coverages {
            let factor = draft.near(1.0 + growth * f64::from(at + 1), 0.03, 0.05);
            let reported = draft.near(4e6 * growth / factor, 0.2, 10_000.0);
            draft.push(
                &LOSSES,
                row![POLICY_YEAR: first + at, COVERAGE: coverage, REPORTED: reported, TO_ULTIMATE: factor],
            );
        }
    }
    draft.set(&RATING_YEAR, first + years + 1);
    draft.draw(&LOSS_TREND, 0.05, 0.08, 0.01);
    draft.draw(&EXPOSURE_TREND, 0.02, 0.04, 0.01);
    draft.draw(&LOSS_RATIO, 0.62, 0.76, 0.01);
    if draft.level > Level::WarmUp {
        let estimated = draft.near(size * 1.15, 0.05, step);
        draft.set(&ESTIMATED, estimated);
        draft.ask("deposit_premium");
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not trend the exposures",
        make: |slip| {
            slip.replace_each("exposure_trend_factor", &|_, _, _| Some(1.0))?;
            Some("Dollar exposures grow with inflation. Against trended losses, untrended exposures count that inflation twice.".into())
        },
    },
    Mistake {
        name: "Trended a count",
        make: |slip| {
            slip.only(&BASE, "count")?;
            slip.set(&BASE, "inflation-sensitive");
            Some("Only an inflation-sensitive base is trended, and a count is not one.".into())
        },
    },
    Mistake {
        name: "Trended to the new policy's start date",
        make: |slip| {
            slip.replace_each("trend_period", &|_, _, years| Some(years - 0.5))?;
            Some(
                "Trend runs from the middle of each past policy to the middle of the new one: a whole number of years."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Did not load for expenses and profit",
        make: |slip| {
            slip.set(&LOSS_RATIO, 1);
            Some("Trended losses become premium only when divided by the expected loss and ALAE ratio.".into())
        },
    },
];
