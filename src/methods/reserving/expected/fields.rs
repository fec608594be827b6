//! Inputs for expected claims, which Bornhuetter-Ferguson and Cape Cod share.

use crate::method::prelude::*;
use crate::methods::reserving::book::{
    EXPOSURE, PREMIUM, TYPED_PAID, TYPED_PAID_FACTOR, TYPED_REPORTED, TYPED_REPORTED_FACTOR, by_premium,
};
use crate::methods::reserving::fields::{ACCIDENT_YEAR, ON_LEVEL, RATE_CHANGE, TORT, ULTIMATE};

pub static RATIO_FROM: Field = Field::choice(
    "expected_from",
    "Expected level is",
    &[
        Choice("given", "Given for each year", ""),
        Choice(
            "latest-level",
            "Given for the latest year",
            "The expected level is that of the latest year, and must be adjusted for earlier ones.",
        ),
        Choice(
            "history",
            "Estimated from these years",
            "Estimate the expected level from this experience, adjusted to the latest year.",
        ),
    ],
)
.infer(|raw| {
    let given = [&EXPECTED_RATIO, &PURE_PREMIUM].iter().any(|field| raw.has(field) || raw.has_column(&BY_YEAR, field));
    if given { "given" } else { "history" }
});

pub fn from_history(raw: Raw) -> bool {
    raw.is(&RATIO_FROM, "history")
}

/// Cape Cod, which has no expected level to give, always does.
pub fn adjusts(raw: Raw) -> bool {
    !raw.is(&RATIO_FROM, "given")
}

pub static EXPECTED_RATIO: Field = Field::number("expected_ratio", "Expected claim ratio", PERCENT)
    .above(0.0)
    .usual(0.05, 2.5)
    .optional()
    .says("The expected claim ratio is {}.")
    .when(|raw| by_premium(raw) && !from_history(raw));
pub static PURE_PREMIUM: Field = Field::number("pure_premium", "Expected pure premium", CENTS)
    .above(0.0)
    .optional()
    .says("The expected pure premium is {}.")
    .when(|raw| !by_premium(raw) && !from_history(raw));
static OWN_RATIO: Field = EXPECTED_RATIO.when(|raw| by_premium(raw) && !adjusts(raw));
static OWN_PURE_PREMIUM: Field = PURE_PREMIUM.when(|raw| !by_premium(raw) && !adjusts(raw));
pub static INITIAL: Field = ULTIMATE
    .renamed("initial_ultimate", "Initial ultimate claims")
    .optional()
    .help("Leave it empty to develop the year's claims.")
    .when(from_history);
pub static YEAR_RATE_CHANGE: Field = RATE_CHANGE.when(|raw| by_premium(raw) && adjusts(raw));
pub static YEAR_ON_LEVEL: Field = ON_LEVEL.when(|raw| by_premium(raw) && adjusts(raw));
static YEAR_TORT: Field = TORT.when(adjusts);
pub static BY_YEAR: Field = Field::table(
    "years",
    "Experience by year",
    &[
        &ACCIDENT_YEAR,
        &PREMIUM,
        &EXPOSURE,
        &TYPED_REPORTED,
        &TYPED_PAID,
        &TYPED_REPORTED_FACTOR,
        &TYPED_PAID_FACTOR,
        &INITIAL,
        &OWN_RATIO,
        &OWN_PURE_PREMIUM,
        &YEAR_RATE_CHANGE,
        &YEAR_ON_LEVEL,
        &YEAR_TORT,
    ],
)
.rows(1, 240);

pub static CLAIM_TREND: Field =
    Field::trend("claim_trend", "Claim trend").says("The claim trend is {} a year.").when(adjusts);
pub static BASE_TREND: Field = Field::trend("base_trend", "Premium or exposure trend")
    .rare()
    .help("For a base that grows with inflation, such as payroll.")
    .says("Apart from rate changes, the premium or exposure base trends by {} a year.")
    .when(adjusts);
pub static SELECT: Field = Field::choice(
    "level_average",
    "Select the",
    &[
        Choice("simple", "Simple average", "Select the simple average of the adjusted years."),
        Choice("weighted", "Weighted average", "Select the weighted average of the adjusted years."),
        Choice(
            "excluding-high-low",
            "Average excluding high and low",
            "Select the average of the adjusted years, excluding the highest and lowest.",
        ),
    ],
)
.defensible(&["simple", "weighted"])
.when(from_history);
pub static LEFT_OUT: Field = Field::count("immature_years", "Latest years left out")
    .whole()
    .optional()
    .help("Years too immature to enter the average.")
    .says("Number of latest years too immature to enter that average: {}.")
    .when(from_history);

pub static EXPECTED_FIELDS: [&Field; 7] =
    [&RATIO_FROM, &EXPECTED_RATIO, &PURE_PREMIUM, &CLAIM_TREND, &BASE_TREND, &SELECT, &LEFT_OUT];
