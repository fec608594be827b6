//! On-level factors by the parallelogram method. Werner & Modlin, chapter 5.

mod diagram;
mod geometry;
pub mod practice;
mod steps;
#[cfg(test)]
mod tests;
mod writings;

use crate::method::prelude::*;
use crate::methods::fields::{BASIS, DAY_COUNT, EARNED_PREMIUM, POLICY_TERM, YEAR_COLUMN, term_in_words};
pub use geometry::Period;
use geometry::{Change, Geometry, Group};
pub use steps::{Subject, on_level, restate};
pub use writings::{WRITINGS, check_writings};

pub static METHOD: Method = Method {
    id: "parallelogram",
    title: "Parallelogram method",
    source: "Werner & Modlin, chapter 5",
    summary: "On-level factors that restate earned premium at the current rate level.",
    guide: Guide {
        use_when: "You have total premium and the history of overall rate changes, but cannot rerate each policy.",
        assumes: "Policies are written evenly through each period, and each change moved all policies alike.",
        fails_when: "Writings are seasonal or growing fast and you do not give them, or changes differed by class, as in a classification review.",
    },
    form: &[
        Section::new("Policies", &[&BASIS, &POLICY_TERM, &PERIOD_LENGTH, &DAY_COUNT]),
        Section::new("Rate changes", &[&RATE_CHANGES]),
        Section::new("Experience", &[&EXPERIENCE, &WRITINGS]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Unless stated otherwise, policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, practice::MISTAKES_ALONE],
};

pub static DATE_COLUMN: Field = Field::date("date", "Date").names_row();
pub static SIZE: Field = Field::change("change", "Change");
static APPLIES_TO: Field = Field::choice(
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
static PREMIUM: Field = EARNED_PREMIUM.optional();
static EXPERIENCE: Field =
    Field::table("experience", "Experience", &[&YEAR_COLUMN, &QUARTER, &MONTH, &PREMIUM]).rows(1, 600);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    restate_periods(sheet, given, &steps::RATES, &EXPERIENCE, &PREMIUM)
}

/// A whole method: restates the optional `amount` column of a table of years, quarters or months.
pub fn restate_periods<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    subject: &Subject,
    table: &Field,
    amount: &Field,
) -> Outcome {
    let experience = given.rows(table).sorted_by(&QUARTER).sorted_by(&MONTH).sorted_by(&YEAR_COLUMN);
    let period = |row: &Givens| {
        let year = row.number(&YEAR_COLUMN).unwrap_or_default();
        match (row.number(&QUARTER), row.number(&MONTH)) {
            (Some(quarter), _) => Period::quarter(year, quarter),
            (_, Some(month)) => Period::month(year, month),
            _ => Period::year(year),
        }
    };
    let amounts = experience.column(amount);
    if !amounts.is_blank() {
        experience.complete(amount, "as other periods have it")?;
    }
    let periods: Vec<Period> = experience.iter().map(period).collect();
    check_writings(given, &periods)?;
    let on_level = restate(sheet, given, subject, &periods, amounts, sheet.blank());
    on_level.current_level.marked();
    on_level.average_level.marked();
    on_level.premium.marked();
    if experience.len() > 1 {
        sheet.answer(on_level.table.total(on_level.premium));
    }
    sheet.answers(on_level.factor);
    sheet.answers(on_level.premium);
    Ok(())
}
