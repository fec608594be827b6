//! Problems and mistakes for coverage and benefit changes.

use super::{
    AMOUNT, BAND, BANDS, CLAIM_COUNT, CLAIMS, KIND, NEW_DEDUCTIBLE, NEW_LIMIT, NEW_MAXIMUM, NEW_MINIMUM, NEW_RATE,
    OLD_LIMIT, OLD_MAXIMUM, OLD_MINIMUM, OLD_RATE, STATE_WAGE, WAGES, WORKERS,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    if draft.level == Level::WarmUp || draft.level == Level::Exam && draft.chance(0.3) {
        draft.set(&KIND, "coverage");
        let limit = draft.draw(&OLD_LIMIT, 5_000.0, 10_000.0, 2_500.0);
        let factor = draft.pick([0.4, 0.6, 1.6]);
        draft.set(&NEW_LIMIT, limit * factor);
        if draft.level == Level::Exam {
            draft.choose(&NEW_DEDUCTIBLE, [250, 500, 1_000]);
        }
        for size in [0.25, 0.5, 0.85, 1.3, 2.0] {
            let (amount, count) =
                (draft.near(limit * size, 0.15, 100.0), (draft.level == Level::Exam).then(|| draft.int(2, 12) * 5));
            draft.push(&CLAIMS, row![AMOUNT: amount, CLAIM_COUNT: count]);
        }
        return;
    }
    let wage = draft.draw(&STATE_WAGE, 800.0, 1_500.0, 100.0);
    let rate = draft.choose(&OLD_RATE, [0.6, 0.7, 0.8]);
    draft.set(&OLD_MINIMUM, 0.5);
    draft.set(&OLD_MAXIMUM, 1.0);
    if draft.chance(0.6) {
        draft.choose(&NEW_MAXIMUM, [0.75, 0.8, 1.25]);
    } else {
        draft.choose(&NEW_MINIMUM, [0.3, 0.6, 0.75]);
    }
    if draft.level == Level::Hard {
        draft.set(&NEW_RATE, round(rate + 0.05, 2));
    }
    for (band, size) in [("Under 50%", 0.4), ("50% to 100%", 0.85), ("100% to 150%", 1.2), ("Over 150%", 1.9)] {
        let (workers, average) = (draft.number(10.0, 40.0, 5.0), draft.near(wage * size, 0.08, 10.0));
        draft.push(&BANDS, row![BAND: band, WORKERS: workers, WAGES: workers * average]);
    }
    draft.fact(
        "Bands are shares of the state average weekly wage. Treat every worker as earning the average of their band.",
    );
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Measured the change from the new level",
        make: |slip| {
            slip.replace("effect", 1.0 - 1.0 / (1.0 + slip.value("effect")?))?;
            Some(
                "The effect is applied to losses at the current level, so the current total is the denominator.".into(),
            )
        },
    },
    Mistake {
        name: "Ignored the minimum benefit",
        make: |slip| {
            slip.given(&OLD_MINIMUM)?;
            slip.clear(&NEW_MINIMUM);
            slip.clear(&OLD_MINIMUM)?;
            Some("The lowest-paid workers get the minimum, which is more than their share of wages.".into())
        },
    },
    Mistake {
        name: "Compared with uncapped losses",
        make: |slip| {
            let limit = slip.given(&NEW_LIMIT).and(slip.given(&OLD_LIMIT))?;
            slip.clear(&OLD_LIMIT)?;
            Some(format!("Claims are already held to {}, so the current cost is the capped one.", MONEY.say(limit)))
        },
    },
];
