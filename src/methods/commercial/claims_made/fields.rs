//! The inputs for pricing claims-made coverage.

use super::dated;
use crate::method::prelude::*;

pub static FORM: &[Section] = &[
    Section::new("Policy", &[&COVERAGE, &POLICY_YEAR, &RETROACTIVE, &LAST_OCCURRENCE]).when(|raw| !is_dated(raw)),
    Section::new(
        "Loss costs",
        &[
            &SHAPE,
            &COST_BASIS.when(by_lag),
            &BASE_YEAR.when(by_lag),
            &COST,
            &KNOWN_LAG,
            &TREND,
            &LAGS,
            &TYPED,
            &ACTUAL_TREND,
        ],
    ),
    Section::new("Policies and claims", &[&dated::POLICIES, &dated::CLAIMS]).when(is_dated),
];

pub static SHAPE: Field = Field::choice(
    "costs_as",
    "Costs are given as",
    &[
        Choice("shares", "A cost and shares by lag", ""),
        Choice("amounts", "One year's costs by lag", ""),
        Choice("grid", "A grid of report years by lag", ""),
        Choice("claims", "Dated claims and policies", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&dated::CLAIMS) => "claims",
    () if raw.has(&TYPED) => "grid",
    () if raw.has_column(&LAGS, &LAG_COST) => "amounts",
    () => "shares",
});
pub static COVERAGE: Field = Field::choice(
    "coverage",
    "Coverage",
    &[
        Choice("claims-made", "Claims-made", "The coverage to be priced is a claims-made policy."),
        Choice("occurrence", "Occurrence", "The coverage to be priced is an occurrence policy."),
        Choice(
            "tail",
            "Tail (extended reporting)",
            "The coverage to be priced is an unlimited tail, bought when the last claims-made policy expires.",
        ),
        Choice(
            "tail-and-occurrence",
            "Tail, and next year's occurrence policy",
            "The insured buys an unlimited tail when the last claims-made policy expires, and an occurrence policy for the next year.",
        ),
    ],
);
pub static POLICY_YEAR: Field = Field::year("policy_year", "Policy year")
    .help("For a tail, the year of the last claims-made policy.")
    .says("The policy year is {}.");
pub static RETROACTIVE: Field = Field::year("retroactive_year", "Retroactive date is January 1 of")
    .optional()
    .help("Leave it empty for a mature policy.")
    .says("The retroactive date is January 1, {}.")
    .when(|raw| !raw.is(&COVERAGE, "occurrence"));
pub static LAST_OCCURRENCE: Field = Field::year("last_occurrence_year", "Last year of occurrence coverage")
    .optional()
    .rare()
    .help("To look for a gap or an overlap on switching to claims-made.")
    .says("The insured had occurrence policies through {}.")
    .when(|raw| raw.is(&COVERAGE, "claims-made"));
pub static COST_BASIS: Field = Field::choice(
    "cost_basis",
    "Costs are by",
    &[
        Choice("report-year", "Report year", "The loss cost, its split by lag and its trend are by report year."),
        Choice("accident-year", "Accident year", "The loss cost, its split by lag and its trend are by accident year."),
    ],
)
.rare();
pub static BASE_YEAR: Field = Field::year("base_year", "Base year").says("The base year is {}.");
pub static COST: Field = Field::number("base_loss_cost", "Loss cost in the base year", CENTS)
    .above(0.0)
    .says("The loss cost for the base year is {}.")
    .when(by_shares);
pub static TREND: Field =
    Field::trend("trend", "Loss cost trend").says("Loss costs change by {} a year.").when(|raw| !is_dated(raw));
pub static LAG: Field = Field::count("lag", "Lag in years").whole().identifies();
pub static SHARE: Field = Field::share("share", "Share of cost").when(by_shares);
pub static SHIFTED: Field = Field::share("shifted_share", "Share after a shift").optional().rare();
pub static LAGS: Field =
    Field::table("lags", "Reporting pattern", &[&LAG, &SHARE, &LAG_COST, &SHIFTED]).rows(1, MOST_LAGS).when(by_lag);
pub static ACTUAL_TREND: Field = Field::change("actual_trend", "Trend after a shock")
    .optional()
    .rare()
    .says("After pricing, the trend from the base year on turns out to be {} a year.")
    .when(by_lag);

pub static KNOWN_LAG: Field = Field::count("cost_lag", "That cost is only for lag")
    .whole()
    .optional()
    .rare()
    .help("Leave it empty if the cost is for all lags.")
    .says("That cost is only of the claims at lag {}.")
    .when(by_shares);
pub static LAG_COST: Field = Field::money("cost", "Loss cost").unit(CENTS).when(|raw| raw.is(&SHAPE, "amounts"));
pub static REPORT_YEAR: Field = Field::year("year", "Report year").identifies();
static CELL: Field = Field::money("cost", "Losses").optional();
pub static CELLS: Field = Field::keyed("lags", lag_names, &CELL);
pub static TYPED: Field = Field::table("report_years", "Losses by report year and lag", &[&REPORT_YEAR, &CELLS])
    .help("With a trend, later report years follow from the last one here. Without, only these count.")
    .rows(1, 60)
    .when(|raw| raw.is(&SHAPE, "grid"));

pub const MOST_LAGS: usize = 50;

pub fn lag_name(lag: usize) -> String {
    format!("Lag {lag}")
}

/// One more than are in use, so that there is always room for the next.
fn lag_names(raw: Raw) -> Vec<String> {
    let is_used = |lag: &usize| {
        let name = lag_name(*lag);
        raw.rows(&TYPED).filter_map(|row| row.0.get(CELLS.key)?.get(&name)).any(|cell| !crate::input::is_empty(cell))
    };
    (0..(0..MOST_LAGS).rfind(is_used).map_or(0, |lag| lag + 2).clamp(4, MOST_LAGS)).map(lag_name).collect()
}

fn is_dated(raw: Raw) -> bool {
    raw.is(&SHAPE, "claims")
}

fn by_shares(raw: Raw) -> bool {
    raw.is(&SHAPE, "shares")
}

fn by_lag(raw: Raw) -> bool {
    by_shares(raw) || raw.is(&SHAPE, "amounts")
}
