//! The experience period and the future one: their years, terms and dates.

use crate::method::prelude::*;

pub static BASIS: Field = Field::choice(
    "basis",
    "Experience is by",
    &[
        Choice("calendar-accident-year", "Calendar/accident year", "The data are by calendar/accident year."),
        Choice("policy-year", "Policy year", "The data are by policy year."),
    ],
);
pub static POLICY_TERM: Field = Field::months("policy_term_months", "Policy term")
    .default(12.0)
    .usual(1.0, 60.0)
    .says("All policies have a term of {}.");
pub static EFFECTIVE_DATE: Field = Field::date("effective_date", "Effective date").says("New rates take effect on {}.");
pub static RATES_IN_EFFECT: Field = Field::months("rates_in_effect_months", "Life of the rates")
    .default(12.0)
    .usual(1.0, 60.0)
    .help("How long policies will be written at the new rates.")
    .says("The new rates will be in effect for {}.");
pub static DAY_COUNT: Field = Field::choice(
    "day_count",
    "Count time in",
    &[Choice("twelfths", "Twelfths of a year", ""), Choice("actual", "Actual days", "Measure time in actual days.")],
)
.help("The exam counts each month as a twelfth, with the 15th as its middle.")
.rare();
pub static COMPOUNDING: Field = Field::choice(
    "compounding",
    "Trends compound",
    &[Choice("annual", "Annually", ""), Choice("continuous", "Continuously", "Trends compound continuously.")],
)
.rare();

pub static YEAR_END: Field = Field::number("year_end_month", "Experience years end in month", COUNT)
    .whole()
    .at_least(1.0)
    .at_most(12.0)
    .optional()
    .rare()
    .help("With 6, the year 2024 runs from July 2023 through June 2024. December if empty.")
    .says("Each experience year is the twelve months that end with month {} of the year shown.");

pub static YEAR_COLUMN: Field = Field::year("year", "Year").identifies();
pub static EARNED_PREMIUM: Field = Field::money("earned_premium", "Earned premium");
pub static EARNED_EXPOSURE: Field = Field::count("earned_exposure", "Earned exposure");

/// "six-month", "annual": a policy term as an adjective.
pub fn term_in_words(months: f64) -> String {
    let named = [(3.0, "three-month"), (6.0, "six-month"), (12.0, "annual"), (24.0, "two-year"), (36.0, "three-year")];
    named
        .iter()
        .find(|term| term.0 == months)
        .map_or_else(|| format!("{}-month", NUMBER.quote(months)), |term| term.1.into())
}

/// When each of these experience years begins.
pub fn year_starts<'s>(given: Givens<'s>, years: &Rows<'s>) -> Column<'s> {
    let named = years.column(&YEAR_COLUMN);
    (named - 1.0 + given.figure(&YEAR_END) / 12.0).or(named)
}

/// The average written date of the policies that will carry the new rates.
pub fn future_written_date<'s>(given: Givens<'s>) -> Figure<'s> {
    given.figure(&EFFECTIVE_DATE) + given.figure(&RATES_IN_EFFECT) / 2.0 / 12.0
}

/// Their average earned, or accident, date: half a term later.
pub fn future_earned_date<'s>(given: Givens<'s>) -> Figure<'s> {
    given.figure(&EFFECTIVE_DATE) + (given.figure(&RATES_IN_EFFECT) + given.figure(&POLICY_TERM)) / 2.0 / 12.0
}

/// A figure times one that may be blank, such as an optional load.
pub fn times<'s>(amount: Figure<'s>, factor: Figure<'s>) -> Figure<'s> {
    (amount * factor).or(amount)
}

/// One year's growth at a trend, under [`COMPOUNDING`] if the form has it.
pub fn annual_growth<'s>(given: Givens<'s>, trend: Figure<'s>) -> Figure<'s> {
    if given.is(&COMPOUNDING, "continuous") { trend.exp() } else { 1.0 + trend }
}

/// [`check_effective_after`] for calendar years.
pub fn check_effective_date(given: Givens<'_>, years: &Rows<'_>) {
    check_effective_after(given, years.numbers(&YEAR_COLUMN).into_iter().fold(0.0, f64::max) + 1.0);
}

/// Warns where new rates would begin before the experience ends, which shortens or reverses every trend.
pub fn check_effective_after(given: Givens<'_>, end: f64) {
    if given.number(&EFFECTIVE_DATE).is_some_and(|effective| effective < end) {
        given.warn(
            &EFFECTIVE_DATE,
            "The effective date of the new rates comes before the experience period ends. Check the date.",
        );
    }
}

/// Each method declares this key with the columns that it needs.
pub static EXPERIENCE_TABLE: Field = Field::table("experience", "Experience", &[]);

/// For a form that needs no date until something is projected.
pub fn require_effective_date(given: Givens<'_>) -> Outcome {
    given.require(given.has(&EFFECTIVE_DATE), &EFFECTIVE_DATE, "Effective date is needed.")
}
