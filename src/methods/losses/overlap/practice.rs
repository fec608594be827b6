//! Problems and mistakes for the overlap fallacy.

use super::{DEVELOPMENT, EXPERIENCE_YEAR, REPORTED, SETTLEMENT, TREND};
use crate::ingredients::experience::{BASIS, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, month) = (draft.year(), draft.pick([1, 4, 7, 10]));
    draft.set(&EXPERIENCE_YEAR, year);
    draft.set(&EFFECTIVE_DATE, Draft::date(year + 2, month));
    draft.choose(&SETTLEMENT, [9, 15, 18, 24]);
    if draft.level > Level::WarmUp {
        draft.draw(&REPORTED, 400_000.0, 3_000_000.0, 50_000.0);
        draft.draw(&DEVELOPMENT, 1.1, 1.6, 0.05);
        draft.draw(&TREND, 0.04, 0.09, 0.01);
    }
    if draft.level == Level::Hard {
        draft.choose(&BASIS, ["calendar-accident-year", "policy-year"]);
        draft.choose(&POLICY_TERM, [6, 12]);
        draft.choose(&RATES_IN_EFFECT, [6, 12, 24]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Shortened the trend to avoid an overlap",
        make: |slip| {
            slip.replace("trend_months", slip.value("trend_months")? - slip.given(&SETTLEMENT)?)?;
            Some("There is no overlap to remove. A future claim needs the same time to settle as a past one, after the whole trend period.".into())
        },
    },
    Mistake {
        name: "Trended to the settlement date",
        make: |slip| {
            slip.replace("trend_months", slip.value("trend_months")? + slip.given(&SETTLEMENT)?)?;
            Some("Trend stops at the future accident date. Inflation from then to settlement is already in the development factor.".into())
        },
    },
];
