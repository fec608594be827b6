//! Trend periods and factors, in one step or two. Werner & Modlin, chapters 5 and 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{
    BASIS, COMPOUNDING, DAY_COUNT, EARNED_EXPOSURE, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN,
};
use crate::ingredients::premium::fields::{FISCAL_YEAR, MONTH, PERIOD_LENGTH, QUARTER};
use crate::ingredients::premium::periods::in_order;
use crate::ingredients::scale::SCALE;
use crate::ingredients::trend::fields::{
    LOSS_FACTOR, LOSS_STEPS, LOSS_TREND_FIELDS, ON_LEVEL_AVERAGE, PREMIUM_FACTOR, PREMIUM_STEPS, PREMIUM_TREND_FIELDS,
    by_ratio, losses_by_rate, premium_by_rate,
};
use crate::ingredients::trend::{
    self,
    steps::{trend_losses, trend_premium},
};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "trend-factor",
    title: "Trend period and factor",
    source: "Werner & Modlin, chapters 5 and 6",
    summary: "From-and-to dates and trend factors for losses or premium, in one step or two.",
    guide: Guide {
        use_when: "Past losses or premium must be restated at the cost level and mix of the period when the new rates will be in effect.",
        assumes: "Writings and accidents are spread evenly, so that each period can stand at its average date.",
        fails_when: "One rate is used although the future will differ from the past; two steps handle that. Uneven writings also move the average dates.",
    },
    form: &[
        Section::new("Experience", &[&SUBJECT, &BASIS, &PERIOD_LENGTH, &FISCAL_YEAR, &SCALE, &EXPERIENCE]),
        Section::new("New rates", &[&EFFECTIVE_DATE.optional(), &RATES_IN_EFFECT, &POLICY_TERM])
            .when(|raw| if trends_losses(raw) { losses_by_rate(raw) } else { premium_by_rate(raw) }),
        Section::new("Annual loss trend", &LOSS_TREND_FIELDS).when(trends_losses),
        Section::new("Annual premium trend", &PREMIUM_TREND_FIELDS).when(trends_premium),
        Section::new("Conventions", &[&LINEAR_TREND, &COMPOUNDING, &DAY_COUNT]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[trend::practice::MISTAKES, practice::MISTAKES],
};

static SUBJECT: Field =
    Field::choice("subject", "Trend", &[Choice("losses", "Losses", ""), Choice("premium", "Premium", "")]);
static LOSSES: Field =
    Field::money("losses", "Ultimate losses").optional().help("Or a pure premium or severity.").when(trends_losses);
static PREMIUM: Field = Field::money("on_level_premium", "On-level earned premium").optional().when(trends_premium);
static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).optional().when(|raw| trends_premium(raw) && by_ratio(raw));
static EXPERIENCE: Field = Field::table(
    "experience",
    "Experience",
    &[
        &YEAR_COLUMN,
        &QUARTER,
        &MONTH,
        &LOSSES,
        &PREMIUM,
        &EXPOSURE,
        &ON_LEVEL_AVERAGE.when(|raw| trends_premium(raw) && by_ratio(raw)),
        &LOSS_FACTOR.when(|raw| trends_losses(raw) && !losses_by_rate(raw)),
        &PREMIUM_FACTOR.when(|raw| trends_premium(raw) && !premium_by_rate(raw)),
    ],
)
.rows(1, 200);
static LINEAR_TREND: Field = Field::number("linear_trend", "Linear trend a year", CENTS)
    .help("A dollar amount that a linear fit adds each year, to set beside the factor.")
    .says("A linear fit gives a change of {} a year.")
    .optional()
    .rare()
    .when(|raw| trends_losses(raw) && raw.is(&LOSS_STEPS, "one-step"));

fn trends_losses(raw: Raw) -> bool {
    raw.is(&SUBJECT, "losses")
}

fn trends_premium(raw: Raw) -> bool {
    raw.is(&SUBJECT, "premium")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let experience = in_order(given, &EXPERIENCE);
    let of_losses = given.is(&SUBJECT, "losses");
    let (field, name, label) = if of_losses {
        (&LOSSES, "trended_losses", "Trended losses")
    } else {
        (&PREMIUM, "trended_premium", "Trended premium")
    };
    let mut amounts = experience.column(field);
    if !amounts.is_blank()
        || given.is(&PREMIUM_STEPS, "two-step-ratio") && experience.column(&ON_LEVEL_AVERAGE).is_blank()
    {
        amounts = experience.complete(field, "to trend it")?;
    }
    let trending = match of_losses {
        true => trend_losses(sheet, given, &experience, sheet.blank())?,
        false => trend_premium(sheet, given, &experience, amounts, experience.column(&EXPOSURE))?,
    };
    for column in &trending.working {
        column.marked();
    }
    let table = trending.table;
    table.show(amounts);
    let trended = table.column(name, label, MONEY, amounts * trending.factor).marked();
    sheet.answer(if experience.len() > 1 { table.total(trended) } else { trended.at(0) });
    if experience.len() > 1 {
        table.footer(trended, "Average", trended.average());
    }
    sheet.answers(trending.factor);
    sheet.answers(table.column(
        "linear_change",
        "Change by the linear trend",
        CENTS,
        given.figure(&LINEAR_TREND) * trending.period,
    ));
    Ok(())
}
