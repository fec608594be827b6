//! The inputs that give premium and its rate history.

use crate::ingredients::experience::{EXPERIENCE_TABLE, YEAR_COLUMN, YEAR_END};
use crate::method::prelude::*;

pub static DATE_COLUMN: Field = Field::date("date", "Date").names_row();
pub static SIZE: Field = Field::change("change", "Change");
pub static APPLIES_TO: Field = Field::choice(
    "applies_to",
    "Applies to",
    &[Choice("new-policies", "New and renewal", ""), Choice("all-in-force", "All in force", "")],
);
pub static NEW_RATE: Field = Field::number("new_rate", "Rate", NUMBER)
    .above(0.0)
    .help("An average rate or an index. The first row is the starting level.");
pub static RATE_CHANGES: Field = Field::table(
    "rate_changes",
    "Rate changes",
    &[&DATE_COLUMN, &SIZE.when(|raw| !has_rates(raw)), &NEW_RATE.when(has_rates), &APPLIES_TO],
)
.help("Include changes made after the experience period. A law change may apply to all policies in force.")
.rows(1, 200)
.optional();

pub static HISTORY_AS: Field = Field::choice(
    "rate_history_as",
    "The rate history gives",
    &[Choice("changes", "Each change", ""), Choice("rates", "Each new rate", "")],
)
.infer(|raw| if raw.has_column(&RATE_CHANGES, &NEW_RATE) { "rates" } else { "changes" })
.rare();

fn has_rates(raw: Raw) -> bool {
    raw.is(&HISTORY_AS, "rates")
}

/// The size of each change in a sorted history, given or implied by the rates.
pub fn sizes<'s>(sheet: &'s Sheet, history: &Rows<'s>) -> Column<'s> {
    let rates = history.column(&NEW_RATE);
    history.column(&SIZE).or(sheet.each(history.len(), |row| rates.at(row) / rates.at(row.saturating_sub(1)) - 1.0))
}

pub static PERIOD_LENGTH: Field = Field::choice(
    "period_length",
    "Each period is a",
    &[Choice("year", "Year", ""), Choice("quarter", "Quarter", ""), Choice("month", "Month", "")],
)
.rare();
pub static FISCAL_YEAR: Field = YEAR_END.when(|raw| raw.is(&PERIOD_LENGTH, "year"));
pub static QUARTER: Field = Field::number("quarter", "Quarter", COUNT)
    .whole()
    .at_least(1.0)
    .at_most(4.0)
    .identifies()
    .when(|raw| raw.is(&PERIOD_LENGTH, "quarter"));
pub static MONTH: Field = Field::number("month", "Month", COUNT)
    .whole()
    .at_least(1.0)
    .at_most(12.0)
    .identifies()
    .when(|raw| raw.is(&PERIOD_LENGTH, "month"));

const SOURCES: [Choice; 4] = [
    Choice("totals", "Totals by year", ""),
    Choice("written", "Written totals, to be earned", ""),
    Choice("averages", "Averages, with exposures", ""),
    Choice("policies", "A list of policies", ""),
];
pub static SOURCE: Field = Field::choice("premium_source", "Premium and exposure come as", &SOURCES)
    .infer(|raw| if raw.has(&Field::table("policies", "", &[])) { "policies" } else { yearly_source(raw) })
    .rare();
/// For a form that takes no list of policies.
pub static YEARLY_SOURCE: Field = Field::choice(SOURCE.key, "Premium comes as", SOURCES.split_at(3).0)
    .infer(yearly_source)
    .rare()
    .when(|raw| raw.is(&PERIOD_LENGTH, "year"));

fn yearly_source(raw: Raw) -> &'static str {
    match () {
        () if raw.has(&WRITTEN) => "written",
        () if raw.has_column(&EXPERIENCE_TABLE, &AVERAGE_PREMIUM) => "averages",
        () => "totals",
    }
}

pub fn comes_as(raw: Raw, source: &str) -> bool {
    if raw.is(&PERIOD_LENGTH, "year") { raw.is(&SOURCE, source) } else { source == "totals" }
}

pub static WRITTEN_PREMIUM: Field = Field::money("written_premium", "Written premium").optional();
pub static WRITTEN_EXPOSURE: Field = Field::count("written_exposure", "Written exposure").optional();
pub static WRITTEN: Field =
    Field::table("written", "Written by year", &[&YEAR_COLUMN, &WRITTEN_PREMIUM, &WRITTEN_EXPOSURE])
        .help("Start a full policy term before the experience. For a new book, enter those years with zero.")
        .says("Writings by calendar year, even within each year")
        .rows(1, 200)
        .when(|raw| comes_as(raw, "written"));
/// A column of the experience.
pub static AVERAGE_PREMIUM: Field = Field::money("average_premium", "Average premium charged")
    .unit(CENTS)
    .above(0.0)
    .when(|raw| comes_as(raw, "averages"));
pub static RATE_COVERS: Field = Field::choice(
    "rate_covers",
    "A rate or average is for",
    &[
        Choice("year", "A year of exposure", ""),
        Choice("term", "One policy term", "Rates are for one policy term, while exposures are counted in years."),
    ],
)
.rare();

pub static ON_LEVEL_METHOD: Field = Field::choice(
    "on_level_method",
    "Put premium on level by",
    &[
        Choice("parallelogram", "Parallelogram", ""),
        Choice("factors", "Given on-level factors", ""),
        Choice("rate", "One rate times exposures", "Every exposure is charged the same rate."),
        Choice("extension", "Extension of exposures", "Put premium on level by extension of exposures."),
    ],
)
.infer(|raw| match () {
    () if raw.has(&Field::table("rerated_blocks", "", &[])) => "extension",
    () if raw.has(&FLAT_RATE) => "rate",
    () if raw.has_column(&EXPERIENCE_TABLE, &ON_LEVEL_FACTOR) => "factors",
    () => "parallelogram",
})
.rare();
/// A column of the experience.
pub static ON_LEVEL_FACTOR: Field = Field::number("on_level_factor", "On-level factor", FACTOR)
    .above(0.0)
    .usual(0.3, 3.0)
    .when(|raw| raw.is(&ON_LEVEL_METHOD, "factors"));
pub static FLAT_RATE: Field = Field::money("exposure_rate", "Rate per exposure")
    .unit(CENTS)
    .above(0.0)
    .says("The rate per exposure is {}.")
    .when(|raw| raw.is(&ON_LEVEL_METHOD, "rate"));
pub static FLAT_RATE_DATE: Field = Field::date("exposure_rate_date", "That rate was charged on")
    .optional()
    .help("Later rate changes roll it forward. Leave it empty if it is the current rate.")
    .says("That was the rate on {}.")
    .when(|raw| raw.is(&ON_LEVEL_METHOD, "rate"));
