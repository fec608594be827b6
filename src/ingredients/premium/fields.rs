//! The inputs that give premium and its rate history.

use crate::method::prelude::*;

pub static DATE_COLUMN: Field = Field::date("date", "Date").names_row();
pub static SIZE: Field = Field::change("change", "Change");
pub static APPLIES_TO: Field = Field::choice(
    "applies_to",
    "Applies to",
    &[Choice("new-policies", "New and renewal", ""), Choice("all-in-force", "All in force", "")],
);
pub static RATE_CHANGES: Field = Field::table("rate_changes", "Rate changes", &[&DATE_COLUMN, &SIZE, &APPLIES_TO])
    .help("Include changes made after the experience period. A law change may apply to all policies in force.")
    .rows(1, 200)
    .optional();

pub static PERIOD_LENGTH: Field = Field::choice(
    "period_length",
    "Each period is a",
    &[Choice("year", "Year", ""), Choice("quarter", "Quarter", ""), Choice("month", "Month", "")],
)
.rare();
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
