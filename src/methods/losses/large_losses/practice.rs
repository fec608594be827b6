//! Problems and mistakes for large losses.

use super::CAPPED;
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::loads::large::{
    AMOUNT, CLAIM_YEAR, CLAIMS, COUNT_OVER, EXCESS, GROUND_UP, HISTORY, REPORTED, THRESHOLD, TREND,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, years) = (draft.year() - 2, draft.by_level([3, 5, 3]));
    let cap = draft.choose(&THRESHOLD, [100_000.0, 250_000.0, 500_000.0]);
    let listed = draft.level == Level::Hard || draft.level == Level::Exam && draft.chance(0.4);
    if draft.level == Level::Hard {
        draft.draw(&TREND, 0.05, 0.1, 0.01);
    }
    let by_excess = !listed && draft.chance(0.25);
    if by_excess {
        draft.inputs.remove(THRESHOLD.key);
    }
    let size = cap * draft.number(8.0, 14.0, 1.0);
    for year in year..year + years {
        let (reported, count) = (draft.near(size, 0.15, 10_000.0), draft.int(i32::from(years == 3), 3));
        if listed {
            for _ in 0..count.min(2) {
                let amount = draft.near(cap * 1.7, 0.48, 5_000.0);
                draft.push(&CLAIMS, row![CLAIM_YEAR: year, AMOUNT: amount]);
            }
            draft.push(&HISTORY, row![YEAR_COLUMN: year, REPORTED: reported]);
        } else if by_excess {
            let excess = draft.near(cap * 0.8 * f64::from(count), 0.4, 5_000.0);
            draft.push(&HISTORY, row![YEAR_COLUMN: year, REPORTED: reported, EXCESS: excess]);
        } else {
            let ground_up = draft.near(cap * 1.8 * f64::from(count), 0.2, 5_000.0);
            draft.push(&HISTORY, row![YEAR_COLUMN: year, REPORTED: reported, COUNT_OVER: count, GROUND_UP: ground_up]);
        }
    }
    if draft.level > Level::WarmUp {
        let capped = draft.near(size, 0.1, 10_000.0);
        draft.set(&CAPPED, capped);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Took the whole of each large claim as excess",
        make: |slip| {
            let cap = slip.given(&THRESHOLD)?;
            slip.replace_each("claim_excess", &|_, _, excess| (excess > 0.0).then_some(excess + cap))
                .or_else(|| slip.replace_each("excess_losses", &|slip, year, _| slip.at(GROUND_UP.key, year)))?;
            Some(format!("The first {} of each large claim stays in the non-excess losses.", MONEY.say(cap)))
        },
    },
    Mistake {
        name: "Divided excess losses by total losses",
        make: |slip| {
            let (excess, below) = (slip.value("excess_losses/total")?, slip.value("non_excess_losses/total")?);
            slip.replace("excess_ratio/total", excess / (excess + below))?;
            Some("The factor will be applied to capped losses, so its ratio must be to capped losses too.".into())
        },
    },
    Mistake {
        name: "Trended only the excess part of each claim",
        make: |slip| {
            let cap = slip.given(&THRESHOLD)?;
            slip.replace_each("claim_excess", &|slip, claim, _| {
                let amount = slip.at(AMOUNT.key, claim)?;
                Some((amount - cap).max(0.0) * slip.at("trended_claim", claim)? / amount)
            })?;
            Some("Trend the whole claim, then subtract the cap. The cap does not grow, so all of the increase lands above it.".into())
        },
    },
];
