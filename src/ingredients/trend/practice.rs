//! Draws and mistakes for trend.

use super::fields::{FREQUENCY_TREND, LOSS_TREND, SEVERITY_TREND};
use crate::ingredients::experience::{BASIS, POLICY_TERM, term_in_words};
use crate::method::prelude::*;

/// A pure premium trend, or one each for frequency and severity.
pub fn draw_loss_trend(draft: &mut Draft) {
    if draft.level == Level::WarmUp || draft.chance(0.4) {
        draft.draw(&LOSS_TREND, 0.03, 0.08, 0.005);
    } else {
        draft.choose(&FREQUENCY_TREND, [-0.03, -0.02, -0.01, 0.02, 0.03]);
        draft.draw(&SEVERITY_TREND, 0.06, 0.09, 0.005);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended losses to the average written date",
        make: |slip| {
            let term = slip.given(&POLICY_TERM)?;
            slip.replace("loss_trend_to", slip.value("loss_trend_to")? - term / 24.0)?;
            let half = MONTHS.quote(term / 2.0);
            Some(format!(
                "Losses are trended to the average accident date. On {} policies that is {half} after the average written date.",
                term_in_words(term)
            ))
        },
    },
    Mistake {
        name: "Trended premium from the middle of the year",
        make: |slip| {
            slip.only(&BASIS, "calendar-accident-year")?;
            let term = slip.given(&POLICY_TERM)?;
            slip.replace_each("premium_trend_from", &|_, _, date| Some(date + term / 24.0))?;
            let half = MONTHS.quote(term / 2.0);
            Some(format!(
                "Mid-year is the average earned date. The trend runs between written dates, and a year's earned premium was written {half} earlier on average."
            ))
        },
    },
];
