//! What losses are set against, brought to current rates and to the future period.

use super::fields::{CLAIM_COUNTS, EXPOSURE, EXPOSURE_TREND};
use super::sources::{self, Book};
use crate::ingredients::experience::require_effective_date;
use crate::ingredients::premium::fields::{ON_LEVEL_FACTOR, ON_LEVEL_METHOD, RATE_CHANGES};
use crate::ingredients::premium::geometry::Period;
use crate::ingredients::premium::parallelogram::{by_given_factors, on_level};
use crate::ingredients::premium::writings::check_writings;
use crate::ingredients::trend::steps::{has_premium_trend, trend_premium};
use crate::method::prelude::*;
use crate::methods::exposure::trend::trend_exposure;

/// The book of all the years, with its base at current rates.
pub fn at_current_rates<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    years: &Rows<'s>,
    periods: &[Period],
    by_loss_ratio: bool,
) -> Outcome<Book<'s>> {
    check_writings(given, periods)?;
    let mut book = sources::book(sheet, given, years, by_loss_ratio)?;
    if given.is(&ON_LEVEL_METHOD, "factors") {
        book.base = by_given_factors(sheet, years, book.charged);
        book.rate_levels = 1.0 / years.column(&ON_LEVEL_FACTOR);
    } else if given.is(&ON_LEVEL_METHOD, "parallelogram") && given.has(&RATE_CHANGES) {
        let restated = on_level(sheet, given, periods, book.charged);
        (book.base, book.rate_levels) = (restated.premium, restated.average_level);
    }
    Ok(book)
}

/// For the years of the indication.
pub struct Projected<'s> {
    /// Premium or exposure.
    pub base: Column<'s>,
    /// Blank if nothing trends the base, which is then named later, beside the losses.
    pub total: Figure<'s>,
    /// The trend factors of an exposure base that moves with inflation; else blank.
    pub inflation: Column<'s>,
    pub premium_trend: Figure<'s>,
}

/// The steps that trend the base. `exposure` is given if it is not a column of the experience.
pub fn project<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    years: &Rows<'s>,
    (base, exposure): (Column<'s>, Option<Column<'s>>),
    by_loss_ratio: bool,
) -> Outcome<Projected<'s>> {
    let (mut drift, mut inflation, mut premium_trend) = (sheet.list(&[]), sheet.list(&[]), sheet.blank());
    if has_premium_trend(given) {
        let trending = trend_premium(sheet, given, years, base, exposure.unwrap_or_else(|| years.column(&EXPOSURE)))?;
        if given.has(&CLAIM_COUNTS) {
            given.warn(&CLAIM_COUNTS, "A net trend already allows for premium trend. With both, it may count twice.");
        }
        (drift, premium_trend) = (trending.factor, trending.projected_trend);
    }
    if given.has(&EXPOSURE_TREND) {
        require_effective_date(given)?;
        inflation = trend_exposure(sheet, given, years)?.0;
    }
    if drift.is_blank() && inflation.is_blank() {
        return Ok(Projected { base, total: sheet.blank(), inflation, premium_trend });
    }
    let (name, label, unit) = if by_loss_ratio {
        ("projected_premium", "Projected premium", MONEY)
    } else {
        ("projected_exposure", "Projected exposure", COUNT)
    };
    let table = sheet.table("Year", &years.keys());
    let trended =
        [drift, inflation].iter().fold(table.show(base), |base, factor| (base * table.show(*factor)).or(base));
    let base = table.column(name, label, unit, trended);
    Ok(Projected { base, total: table.total(base), inflation, premium_trend })
}
