//! Inputs for expected claims, which Bornhuetter-Ferguson and Cape Cod share.

use super::reform::REFORMS;
use crate::ingredients::claims::fields::{ULTIMATE, uses_paid, uses_reported};
use crate::ingredients::experience::POLICY_TERM;
use crate::ingredients::premium::fields::RATE_CHANGES;
use crate::ingredients::premium::yearly::{AVERAGE_RATE, EARNED, ON_LEVEL, PREMIUM_FROM, RATE_CHANGE, UNITS, WRITTEN};
use crate::ingredients::years::{LEVEL_YEAR, YEARS_TABLE};
use crate::method::prelude::*;

pub static RATIO_FROM: Field = Field::choice(
    "expected_from",
    "Expected claims are",
    &[
        Choice("given", "A ratio or pure premium for each year", ""),
        Choice(
            "latest-level",
            "One year's ratio or pure premium, to be adjusted",
            "The expected level is that of the latest year, and must be adjusted for earlier ones.",
        ),
        Choice(
            "history",
            "Estimated from these years",
            "Estimate the expected level from this experience, adjusted to the latest year.",
        ),
        Choice("amount", "An amount", ""),
        Choice(
            "frequency-severity",
            "Frequency times severity",
            "Expected claims are exposure times frequency times severity.",
        ),
        Choice(
            "implied",
            "Implied by a Bornhuetter-Ferguson estimate",
            "Find the expected claims behind the Bornhuetter-Ferguson estimates shown.",
        ),
    ],
)
.infer(|raw| {
    let any = |fields: &[&Field]| fields.iter().any(|field| raw.has(field) || raw.has_column(&YEARS_TABLE, field));
    match () {
        () if any(&[&EXPECTED_RATIO, &PURE_PREMIUM]) => "given",
        () if any(&[&EXPECTED_AMOUNT]) => "amount",
        () if any(&[&FREQUENCY]) => "frequency-severity",
        () if any(&[&BLENDED, &BLENDED_REMAINING]) => "implied",
        () => "history",
    }
});

pub fn from_history(raw: Raw) -> bool {
    raw.is(&RATIO_FROM, "history")
}

/// Cape Cod, which has no expected level to give, always does.
pub fn adjusts(raw: Raw) -> bool {
    ["latest-level", "history", "frequency-severity"].contains(&raw.choice(&RATIO_FROM))
}

fn is_typed_level(raw: Raw) -> bool {
    raw.is(&RATIO_FROM, "given") || raw.is(&RATIO_FROM, "latest-level")
}

pub static BASE: Field = Field::choice(
    "base",
    "Measure claims against",
    &[Choice("premium", "Premium, as a claim ratio", ""), Choice("exposure", "Exposure, as a pure premium", "")],
)
.when(|raw| !raw.is(&RATIO_FROM, "amount") && !by_frequency(raw));

fn by_frequency(raw: Raw) -> bool {
    raw.is(&RATIO_FROM, "frequency-severity")
}

pub fn by_premium(raw: Raw) -> bool {
    BASE.applies(raw) && raw.is(&BASE, "premium")
}

pub fn by_exposure(raw: Raw) -> bool {
    BASE.applies(raw) && raw.is(&BASE, "exposure") || by_frequency(raw)
}

pub static PREMIUM: Field = EARNED.when(|raw| by_premium(raw) && EARNED.applies(raw));
pub static YEAR_WRITTEN: Field = WRITTEN.when(|raw| by_premium(raw) && WRITTEN.applies(raw));
pub static YEAR_RATE: Field = AVERAGE_RATE.when(|raw| by_premium(raw) && AVERAGE_RATE.applies(raw));
pub static BASE_FIELDS: [&Field; 4] = [
    &BASE,
    &PREMIUM_FROM.when(by_premium),
    &RATE_CHANGES.rare().when(|raw| by_premium(raw) && adjusts(raw)),
    &POLICY_TERM.when(|raw| by_premium(raw) && (WRITTEN.applies(raw) || adjusts(raw) && raw.has(&RATE_CHANGES))),
];
pub static EXPOSURE: Field = UNITS.when(|raw| by_exposure(raw) || by_premium(raw) && UNITS.applies(raw));

pub static TORT: Field = Field::number("tort_factor", "Tort reform factor", FACTOR.places(3))
    .above(0.0)
    .optional()
    .help("Restates the year's claims under the latest year's law: 0.80 for a year before a reform that saves 20%.");

pub static EXPECTED_RATIO: Field = Field::number("expected_ratio", "Expected claim ratio", PERCENT)
    .above(0.0)
    .usual(0.05, 2.5)
    .optional()
    .says("The expected claim ratio is {}.")
    .when(|raw| by_premium(raw) && is_typed_level(raw));
pub static PURE_PREMIUM: Field = Field::number("pure_premium", "Expected pure premium", CENTS)
    .above(0.0)
    .optional()
    .says("The expected pure premium is {}.")
    .when(|raw| by_exposure(raw) && is_typed_level(raw));
pub static OWN_RATIO: Field = EXPECTED_RATIO.when(|raw| by_premium(raw) && raw.is(&RATIO_FROM, "given"));
pub static OWN_PURE_PREMIUM: Field = PURE_PREMIUM.when(|raw| by_exposure(raw) && raw.is(&RATIO_FROM, "given"));
pub static INITIAL: Field = ULTIMATE
    .renamed("initial_ultimate", "Initial ultimate claims")
    .optional()
    .help("Leave it empty to develop the year's claims.")
    .when(from_history);
pub static YEAR_RATE_CHANGE: Field = RATE_CHANGE
    .when(|raw| by_premium(raw) && adjusts(raw) && !raw.has(&RATE_CHANGES) && !raw.is(&PREMIUM_FROM, "averages"));
pub static YEAR_ON_LEVEL: Field = ON_LEVEL
    .when(|raw| by_premium(raw) && adjusts(raw) && !raw.has(&RATE_CHANGES) && !raw.is(&PREMIUM_FROM, "averages"));
pub static YEAR_TREND: Field = Field::number("claim_trend_factor", "Own claim trend factor", FACTOR)
    .above(0.0)
    .optional()
    .rare()
    .help("To the latest level, where the trend is not one steady rate.")
    .when(adjusts);
pub static YEAR_TORT: Field = TORT.when(adjusts);
pub static EXPECTED_AMOUNT: Field = Field::money("expected_claims", "Expected claims")
    .optional()
    .help("For each year that has no amount of its own.")
    .says("Expected claims for each year are {}.")
    .when(|raw| raw.is(&RATIO_FROM, "amount"));
pub static OWN_AMOUNT: Field = EXPECTED_AMOUNT.help("");
pub static EXPECTED_CHANGE: Field = Field::change("expected_change", "Adjust expected claims by")
    .optional()
    .rare()
    .help("For a change that the expected level does not yet reflect.")
    .says("Expected claims are to be adjusted by {}.");

pub static FREQUENCY: Field = Field::number("expected_frequency", "Selected frequency", FACTOR)
    .above(0.0)
    .says("The selected frequency is {}.")
    .when(by_frequency);
pub static FREQUENCY_PER: Field = Field::count("frequency_per", "Exposures that it is per")
    .above(0.0)
    .optional()
    .help("100 for a frequency per 100 exposures. One if empty.")
    .says("Frequency is per {} exposures.")
    .when(by_frequency);
pub static OWN_SEVERITY: Field = Field::money("expected_severity", "Selected severity")
    .above(0.0)
    .says("The selected ultimate severity is {}.")
    .when(by_frequency);
pub static SEVERITY_YEAR: Field = Field::year("severity_year", "It is at the level of")
    .optional()
    .help("Leave it empty if it needs no trend to the latest year.")
    .says("That severity is at the cost level of {}.")
    .when(by_frequency);

pub static BLENDED: Field = Field::money("blended_ultimate", "Bornhuetter-Ferguson ultimate")
    .optional()
    .when(|raw| raw.is(&RATIO_FROM, "implied"));
pub static BLENDED_REMAINING: Field = BLENDED
    .renamed("blended_remaining", "Or its IBNR or unpaid")
    .help("Its IBNR if it worked from reported claims, and its unpaid claims if from paid.");
pub static IN_AVERAGE: Field =
    Field::choice("in_average", "In the average", &[Choice("yes", "Yes", ""), Choice("no", "No", "")])
        .infer(|_| "")
        .rare();
pub static YEAR_IN_AVERAGE: Field = IN_AVERAGE.when(from_history);

/// The table by year of a method that has [`EXPECTED_FIELDS`]. The arguments say whether each side of the claims is developed.
macro_rules! experience_table {
    ($reported:expr, $paid:expr) => {{
        use $crate::ingredients::expected::fields::*;
        let columns = $crate::ingredients::claims::fields::year_columns!(
            [&$crate::ingredients::years::ACCIDENT_PERIOD, &PREMIUM, &YEAR_WRITTEN, &EXPOSURE, &YEAR_RATE],
            $reported,
            $paid,
            [
                &INITIAL,
                &OWN_RATIO,
                &OWN_PURE_PREMIUM,
                &OWN_AMOUNT,
                &BLENDED,
                &BLENDED_REMAINING,
                &YEAR_RATE_CHANGE,
                &YEAR_ON_LEVEL,
                &YEAR_TREND,
                &YEAR_TORT,
                &YEAR_IN_AVERAGE
            ]
        );
        Field::table("years", "Experience by year", columns).rows(1, 240).optional()
    }};
}
pub(crate) use experience_table;

pub static BY_YEAR: Field = experience_table!(uses_reported, uses_paid);

pub static CLAIM_TREND: Field =
    Field::trend("claim_trend", "Claim trend").says("The claim trend is {} a year.").when(adjusts);
pub static COUNT_TREND: Field = Field::trend("frequency_trend", "Further frequency trend")
    .rare()
    .help("Where frequency and severity trends are given apart. The claim trend is then the severity trend.")
    .says("On top of that, claim frequency trends by {} a year.")
    .when(adjusts);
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

pub static AVERAGED: Field = Field::count("averaged_years", "Latest years averaged")
    .whole()
    .at_least(1.0)
    .optional()
    .rare()
    .help("Of those that are not left out. Leave it empty for all.")
    .says("Number of the latest such years that enter that average: {}.")
    .when(from_history);
pub static TREND_LEVEL: Field = LEVEL_YEAR.when(adjusts);

pub static EXPECTED_FIELDS: [&Field; 17] = [
    &RATIO_FROM,
    &EXPECTED_RATIO,
    &PURE_PREMIUM,
    &EXPECTED_AMOUNT,
    &FREQUENCY,
    &FREQUENCY_PER,
    &OWN_SEVERITY,
    &SEVERITY_YEAR,
    &CLAIM_TREND,
    &COUNT_TREND,
    &BASE_TREND,
    &REFORMS.when(adjusts),
    &TREND_LEVEL,
    &SELECT,
    &LEFT_OUT,
    &AVERAGED,
    &EXPECTED_CHANGE,
];
