//! Draws and mistakes for trend.

use super::fields::{
    FREQUENCY_TREND, LOSS_PIVOT, LOSS_STEPS, LOSS_TREND, PREMIUM_TREND, PROJECTED_LOSS_TREND, PROJECTED_PREMIUM_TREND,
    PROJECTED_SEVERITY_TREND, SEVERITY_TREND,
};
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

/// After [`draw_loss_trend`], a second step from a date, at a trend within a range.
pub fn draw_second_loss_trend(draft: &mut Draft, pivot: &str, [low, high]: [f64; 2]) {
    let is_whole = draft.inputs.contains_key(LOSS_TREND.key);
    draft.set(&LOSS_STEPS, "two-step");
    draft.draw(if is_whole { &PROJECTED_LOSS_TREND } else { &PROJECTED_SEVERITY_TREND }, low, high, 0.01);
    draft.set(&LOSS_PIVOT, pivot);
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
    Mistake {
        name: "Trended a policy year's losses from its middle",
        make: |slip| {
            slip.only(&BASIS, "policy-year")?;
            let term = slip.given(&POLICY_TERM)?;
            slip.replace_each("loss_trend_from", &|_, _, date| Some(date - term / 24.0))?;
            let half = MONTHS.quote(term / 2.0);
            Some(format!(
                "Mid-year is when a policy year's average policy is written. Its average accident comes {half} later."
            ))
        },
    },
    Mistake {
        name: "Used the current trend for both steps",
        make: |slip| {
            slip.given(&PREMIUM_TREND).or(slip.given(&LOSS_TREND)).or(slip.given(&SEVERITY_TREND))?;
            [&PROJECTED_PREMIUM_TREND, &PROJECTED_LOSS_TREND, &PROJECTED_SEVERITY_TREND]
                .into_iter()
                .filter_map(|field| slip.clear(field))
                .last()?;
            Some("The current trend holds only up to the date of the latest data. From there on the projected trend applies.".into())
        },
    },
];
