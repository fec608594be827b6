//! Problems and mistakes for exposure trend.

use super::{EXPERIENCE, EXPOSURE, LEVEL_CHANGE, TREND};
use crate::method::prelude::*;
use crate::methods::fields::{BASIS, EFFECTIVE_DATE, POLICY_TERM, YEAR_COLUMN};

pub fn generate(draft: &mut Draft) {
    let (year, years) = (draft.year(), draft.by_level([1, 2, 3]));
    let payroll = draft.number(2_000_000.0, 30_000_000.0, 500_000.0);
    for at in 0..years {
        let change = (draft.level == Level::Hard).then(|| draft.number(0.02, 0.06, 0.005));
        let exposure = draft.near(payroll * 1.05f64.powi(at), 0.02, 50_000.0);
        draft.push(&EXPERIENCE, row![YEAR_COLUMN: year + at, EXPOSURE: exposure, LEVEL_CHANGE: change]);
    }
    draft.draw(&TREND, 0.025, 0.06, 0.005);
    let month = draft.pick([1, 4, 7, 10]);
    draft.set(&EFFECTIVE_DATE, Draft::date(year + years + 1, month));
    draft.question = "Calculate the total exposure, trended to the period when the new rates will be in effect.".into();
    if draft.level == Level::Hard {
        draft.fact("Use the known changes up to the latest year, and the trend from then on.");
    }
    if draft.level == Level::Exam {
        draft.choose(&BASIS, ["calendar-accident-year", "policy-year"]);
        draft.choose(&POLICY_TERM, [6, 12, 12]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended earned exposure to the written date",
        make: |slip| {
            let term = slip.given(&POLICY_TERM)?;
            slip.replace("exposure_trend_to", slip.value("exposure_trend_to")? - term / 24.0)?;
            Some(format!(
                "Payroll and sales build up as a policy earns, on average {} after it is written.",
                MONTHS.quote(term / 2.0)
            ))
        },
    },
    Mistake {
        name: "Trended exposure to the effective date",
        make: |slip| {
            slip.replace("exposure_trend_to", slip.value(EFFECTIVE_DATE.key)?)?;
            Some("That is only the first day of the new rates. Trend to the average date on which their policies will earn.".into())
        },
    },
    Mistake {
        name: "Counted a year's own change",
        make: |slip| {
            slip.replace_each("exposure_trend_factor", &|slip, year, factor| {
                Some(factor * (1.0 + slip.at(LEVEL_CHANGE.key, year)?))
            })?;
            Some(
                "A year's exposure already holds its own change. Its factor compounds only the changes of later years."
                    .into(),
            )
        },
    },
];
