//! Problems and mistakes for trend periods.

use super::{EXPERIENCE, EXPOSURE, LOSSES, PREMIUM, SUBJECT};
use crate::ingredients::experience::{BASIS, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN};
use crate::ingredients::trend::fields::{
    FROM_DATE, LATEST_AVERAGE_PREMIUM, LOSS_TREND_CHANGES, NEW_TREND, PREMIUM_PIVOT, PREMIUM_STEPS, PREMIUM_TREND,
    PROJECTED_PREMIUM_TREND,
};
use crate::ingredients::trend::practice::{draw_loss_trend, draw_second_loss_trend};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let of_losses = draft.choose(&SUBJECT, ["losses", "premium"]) == "losses";
    let year = draft.year();
    if draft.level > Level::WarmUp {
        draft.choose(&BASIS, ["calendar-accident-year", "calendar-accident-year", "policy-year"]);
        draft.choose(&POLICY_TERM, [6, 6, 12]);
        draft.choose(&RATES_IN_EFFECT, [12, 12, 12, 6, 18, 24]);
    }
    let month = if draft.level == Level::WarmUp { draft.pick([1, 7]) } else { draft.pick([1, 4, 7, 10]) };
    draft.set(&EFFECTIVE_DATE, Draft::date(year + 3, month));
    let (amount, two_steps) = (draft.number(600_000.0, 6_000_000.0, 25_000.0), draft.level == Level::Hard);
    let mut row =
        if of_losses { row![YEAR_COLUMN: year, LOSSES: amount] } else { row![YEAR_COLUMN: year, PREMIUM: amount] };
    if of_losses {
        draw_loss_trend(draft);
        if two_steps {
            draw_second_loss_trend(draft, &Draft::date(year + 1, 7 + month / 7 * 3), [0.1, 0.14]);
        } else if draft.level == Level::Exam && draft.chance(0.15) {
            let (date, trend) = (Draft::date(year + 2, 1), draft.number(0.0, 0.02, 0.005));
            draft.push(&LOSS_TREND_CHANGES, row![FROM_DATE: date, NEW_TREND: trend]);
        }
    } else if two_steps {
        draft.draw(&PROJECTED_PREMIUM_TREND, 0.05, 0.08, 0.005);
        draft.set(&PREMIUM_PIVOT, format!("{}-11-15", year + 1));
        if draft.choose(&PREMIUM_STEPS, ["two-step", "two-step-ratio"]) == "two-step" {
            draft.draw(&PREMIUM_TREND, 0.01, 0.03, 0.005);
        } else {
            let average = draft.pick([500.0, 625.0, 1_000.0, 1_250.0]);
            row[EXPOSURE.key] = (amount / average).into();
            draft.draw(&LATEST_AVERAGE_PREMIUM, round(average * 1.02, 0), average * 1.07, 1.0);
        }
    } else {
        draft.draw(&PREMIUM_TREND, 0.02, 0.07, 0.005);
    }
    draft.push(&EXPERIENCE, row);
    if draft.level == Level::Exam && draft.chance(0.5) {
        let (other, trend) = (if of_losses { "premium" } else { "loss" }, draft.number(0.01, 0.04, 0.005));
        draft.fact(&format!("The annual {other} trend is {}.", CHANGE.quote(trend)));
    }
    let what = if of_losses { "losses" } else { "premium" };
    draft.question = format!("Calculate the {year} {what} trended to the period when the new rates will be in effect.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended to the effective date",
        make: |slip| {
            let date = slip.value(EFFECTIVE_DATE.key)?;
            slip.replace("loss_trend_to", date).or_else(|| slip.replace("premium_trend_to", date))?;
            Some(format!(
                "{} is only the first day of the new rates. Trend to the average date over all the policies that will be written at them.",
                slip.say(EFFECTIVE_DATE.key)?
            ))
        },
    },
    Mistake {
        name: "Assumed that rates last one year",
        make: |slip| {
            let months = slip.given(&RATES_IN_EFFECT).filter(|months| *months != 12.0)?;
            slip.set(&RATES_IN_EFFECT, 12);
            let (life, half) = (MONTHS.quote(months), MONTHS.quote(months / 2.0));
            Some(format!(
                "These rates will be in effect for {life}, so the average policy is written {half} after the effective date."
            ))
        },
    },
];
