//! The expected claims technique. Friedland, chapter 8.

pub mod practice;
#[cfg(test)]
mod tests;

use super::estimate;
use super::estimate::estimate;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::adjustments::ADJUSTMENT_FIELDS;
use crate::ingredients::claims::book::{Book, Demand};
use crate::ingredients::claims::fields::{
    AMOUNT_FIELDS, CLAIM_FIELDS, EITHER_BASIS, PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE, TRIANGLES, has_averages,
    has_triangles, uses_paid, uses_reported,
};
use crate::ingredients::claims::practice::{FACTOR_MISTAKES, vary_factors};
use crate::ingredients::expected::fields::{
    BASE_FIELDS, BY_YEAR, EXPECTED_FIELDS, INITIAL, LEFT_OUT, RATIO_FROM, from_history,
};
use crate::ingredients::expected::levels::levels;
use crate::ingredients::expected::steps::expected_claims;
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::years::{ACCIDENT_YEAR, Years};
use crate::input::date;
use crate::method::prelude::*;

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
        Section::new("Claims", &CLAIM_FIELDS),
        Section::new("Triangles", &TRIANGLES).when(has_triangles),
        Section::new("Premium or exposure", &BASE_FIELDS),
        Section::new("Experience", &[&BY_YEAR]),
        Section::new("Adjustments to claims", &ADJUSTMENT_FIELDS),
        Section::new("Expected claims", &EXPECTED_FIELDS),
        Section::new("Initial ultimate claims", &[&EITHER_BASIS]).when(develops),
        Section::new("Reported development", &REPORTED.fields()).when(|raw| develops(raw) && uses_reported(raw)),
        Section::new("Paid development", &PAID.fields()).when(|raw| develops(raw) && uses_paid(raw)),
        Section::new("Averages", &AVERAGING).when(|raw| develops(raw) && has_averages(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: |draft| {
        practice::generate(draft);
        vary_factors(draft);
    },
    mistakes: &[practice::MISTAKES, practice::ADJUSTING, estimate::MISTAKES, FACTOR_MISTAKES],
};

/// Whether some year that enters the average has no initial ultimate of its own.
fn develops(raw: Raw) -> bool {
    let has_history = AMOUNT_FIELDS.iter().any(|field| raw.has(field));
    let start = |row: &Raw| row.number(&ACCIDENT_YEAR).or_else(|| Some(date::period(&row.text(&ACCIDENT_YEAR))?.0));
    let latest = raw.rows(&BY_YEAR).filter(|row| row.has(&INITIAL)).filter_map(|row| start(&row)).fold(0.0, f64::max);
    // A later year with no claims at all has yet to begin.
    let has_begun =
        |row: &Raw| has_history || row.has(&REPORTED_TO_DATE) || row.has(&PAID_TO_DATE) || start(row) < Some(latest);
    let lacking =
        raw.rows(&BY_YEAR).filter(|row| row.has(&ACCIDENT_YEAR) && !row.has(&INITIAL) && has_begun(row)).count();
    raw.is(&RATIO_FROM, "implied")
        || from_history(raw)
            && (lacking as f64 > raw.number(&LEFT_OUT).unwrap_or(0.0) || !raw.has_column(&BY_YEAR, &INITIAL))
}

/// Whether the earlier years have ultimates, and nothing is given to develop the later years by.
/// Those are then the years to be estimated, and stay out of the average.
fn needs_no_pattern<'s>(sheet: &'s Sheet, given: Givens<'s>) -> bool {
    let rows: Vec<Givens> = Years::listed(sheet, given, &BY_YEAR).rows.into_iter().flatten().collect();
    let (earlier, later) = rows.split_at(rows.iter().take_while(|row| row.has(&INITIAL)).count());
    let has_pattern = [&REPORTED, &PAID].iter().any(|source| {
        let columns = [&source.factor, &source.share, &source.developed, &source.remaining];
        [&source.industry, &source.link_ratios, &source.by_age].iter().any(|field| given.has(field))
            || rows.iter().any(|row| columns.iter().any(|column| row.has(column)))
    });
    !earlier.is_empty()
        && !later.iter().any(|row| row.has(&INITIAL))
        && !has_pattern
        && !AMOUNT_FIELDS.iter().any(|field| given.has(field))
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let basis = if needs_no_pattern(sheet, given) { "" } else { given.choice(&EITHER_BASIS) };
    let book = Book::develop(given, &Claims::read(sheet, given)?, basis, Demand::PastYears)?;
    let expected = expected_claims(sheet, given, &book, &levels(sheet, given, &book.years)?)?;
    estimate(sheet, &book.to_date, sheet.figures("ultimate", &book.years.keys, "Ultimate claims", MONEY, expected));
    Ok(())
}
