//! The expected claims technique. Friedland, chapter 8.

pub mod fields;
pub mod practice;
pub mod steps;
#[cfg(test)]
mod tests;

use super::book::{BASE, Book, DATA, TRIANGLES, has_triangles};
use super::estimate;
use super::fields::{ACCIDENT_YEAR, AVERAGING, EITHER_BASIS, PAID_FACTORS, REPORTED_FACTORS, uses_paid, uses_reported};
use crate::method::prelude::*;
use fields::{BY_YEAR, EXPECTED_FIELDS, INITIAL, LEFT_OUT, from_history};

pub static METHOD: Method = Method {
    id: "expected-claims",
    title: "Expected claims",
    source: "Friedland, chapter 8",
    summary: "Ultimate claims from an expected claim ratio or pure premium, adjusted for rate level, trend and tort reform.",
    guide: Guide {
        use_when: "The line is new, the year is very immature, or operations have changed so much that its own claims mislead.",
        assumes: "An estimate made beforehand says more about a year's ultimate claims than its experience so far.",
        fails_when: "Claims really are running better or worse than expected: the estimate is stable because it does not respond.",
    },
    form: &[
        Section::new("Experience", &[&DATA, &BASE, &BY_YEAR]),
        Section::new("Triangles", &TRIANGLES).when(has_triangles),
        Section::new("Expected claims", &EXPECTED_FIELDS),
        Section::new("Initial ultimate claims", &[&EITHER_BASIS]).when(develops),
        Section::new("Development", &AVERAGING).when(|raw| develops(raw) && has_triangles(raw)),
        Section::new("Reported development", &REPORTED_FACTORS)
            .when(|raw| develops(raw) && has_triangles(raw) && uses_reported(raw)),
        Section::new("Paid development", &PAID_FACTORS)
            .when(|raw| develops(raw) && has_triangles(raw) && uses_paid(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, practice::ADJUSTING, estimate::MISTAKES],
};

/// Whether some year that enters the average has no initial ultimate of its own.
fn develops(raw: Raw) -> bool {
    let lacking = raw.rows(&BY_YEAR).filter(|row| row.has(&ACCIDENT_YEAR) && !row.has(&INITIAL)).count();
    from_history(raw) && (lacking as f64 > raw.number(&LEFT_OUT).unwrap_or(0.0) || !raw.has_column(&BY_YEAR, &INITIAL))
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let book = Book::read(given, &BY_YEAR, given.choice(&EITHER_BASIS))?;
    let expected = steps::expected_claims(sheet, given, &book, &steps::levels(sheet, given, &book))?;
    book.estimate(sheet, sheet.figures("ultimate", &book.keys, "Ultimate claims", MONEY, expected));
    Ok(())
}
