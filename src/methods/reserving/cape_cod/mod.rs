//! The Cape Cod technique. Friedland, chapter 10.

mod practice;
#[cfg(test)]
mod tests;

use super::bornhuetter_ferguson::practice::BLENDING;
use super::bornhuetter_ferguson::{BELOW_ONE, blend, limited};
use super::estimate;
use super::estimate::estimate;
use super::expected::practice::ADJUSTING;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::adjustments::ADJUSTMENT_FIELDS;
use crate::ingredients::claims::book::{Book, Demand, Side};
use crate::ingredients::claims::fields::{
    BASIS, CLAIM_FIELDS, PAID, REPORTED, TRIANGLES, has_averages, has_triangles, uses_paid, uses_reported, year_columns,
};
use crate::ingredients::claims::practice::{FACTOR_MISTAKES, vary_factors};
use crate::ingredients::expected::fields::{
    BASE, BASE_FIELDS, BASE_TREND, CLAIM_TREND, COUNT_TREND, EXPOSURE, PREMIUM, TORT, YEAR_ON_LEVEL, YEAR_RATE,
    YEAR_RATE_CHANGE, YEAR_TREND, YEAR_WRITTEN,
};
use crate::ingredients::expected::levels::{Levels, levels};
use crate::ingredients::expected::reform::REFORMS;
use crate::ingredients::expected::steps::plot_against;
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::triangles::scaled;
use crate::ingredients::years::{ACCIDENT_PERIOD, LEVEL_YEAR};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "cape-cod",
    title: "Cape Cod",
    source: "Friedland, chapter 10",
    summary: "Bornhuetter-Ferguson with an expected claim ratio taken from claims to date and used-up premium (Stanard-Bühlmann).",
    guide: Guide {
        use_when: "The expected claim ratio should come from the book's own experience, as it often does in reinsurance.",
        assumes: "Once adjusted to one level, all years share one claim ratio, and claims still to emerge follow it.",
        fails_when: "Data are thin, rate levels are unknown, or case adequacy has changed, which distorts both the ratio and the pattern.",
    },
    form: &[
        Section::new("Claims", &CLAIM_FIELDS),
        Section::new("Triangles", &TRIANGLES).when(has_triangles),
        Section::new("Premium or exposure", &BASE_FIELDS),
        Section::new("Experience", &[&BY_YEAR]),
        Section::new("Adjustments to claims", &ADJUSTMENT_FIELDS),
        Section::new(
            "Technique",
            &[&BASIS, &CLAIM_TREND, &COUNT_TREND, &BASE_TREND, &REFORMS, &LEVEL_YEAR, &BELOW_ONE],
        ),
        Section::new("Reported development", &REPORTED.fields()).when(uses_reported),
        Section::new("Paid development", &PAID.fields()).when(uses_paid),
        Section::new("Averages", &AVERAGING).when(has_averages),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Use the Cape Cod technique.",
    generate: |draft| {
        practice::generate(draft);
        vary_factors(draft);
    },
    mistakes: &[practice::MISTAKES, ADJUSTING, BLENDING, estimate::MISTAKES, FACTOR_MISTAKES],
};

static BY_YEAR: Field = Field::table(
    "years",
    "Experience by year",
    year_columns!(
        [&ACCIDENT_PERIOD, &PREMIUM, &YEAR_WRITTEN, &EXPOSURE, &YEAR_RATE],
        uses_reported,
        uses_paid,
        [&YEAR_RATE_CHANGE, &YEAR_ON_LEVEL, &YEAR_TREND, &TORT]
    ),
)
.rows(1, 240)
.optional();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let book = Book::develop(given, &Claims::read(sheet, given)?, given.choice(&BASIS), Demand::EveryYear)?;
    if book.years.keys.len() == 1 {
        given.warn(&BY_YEAR, "With one year, the expected level is that year's own developed claims, so this is the development technique.");
    }

    let levels = levels(sheet, given, &book.years)?;
    let ratio = ratio(sheet, given, &book.years.keys, book.side(given).0, &levels);
    let expected = levels.expected(sheet, given, &book.years.keys, levels.restate(ratio));
    estimate(sheet, &book.to_date, blend(sheet, given, &book, expected, "ultimate", "Ultimate claims").1);
    sheet.answer(ratio);
    Ok(())
}

/// The step that sets claims to date against the premium or exposure that they have used up.
fn ratio<'s>(sheet: &'s Sheet, given: Givens<'s>, keys: &[String], side: Side<'s>, levels: &Levels<'s>) -> Figure<'s> {
    let Levels { measure, unit, .. } = *levels;
    sheet.step(
        &format!("Estimate the expected {measure}"),
        "Claims to date belong with only the part of each year that has emerged. Summing before dividing gives mature and large years the most weight.",
    );
    let table = sheet.table("Year", keys);
    let claims = scaled(table.show(side.amount), levels.claim_factor);
    let claims = match levels.claim_factor.is_blank() {
        true => claims,
        false => table.column("adjusted_claims", "Adjusted claims", MONEY, claims).marked(),
    };
    let used_up = table.show(levels.adjusted_base) / limited(given, table.show(side.factor));
    let label = if given.is(&BASE, "exposure") { "Used-up exposure" } else { "Used-up premium" };
    let used_up = table.column("used_up", label, levels.base_unit, used_up).marked();
    let ratios = table.column(
        "adjusted_ratio",
        &format!("Estimated {measure}"),
        unit,
        levels.ratios(claims, used_up.only(|at| used_up.at(at).is_nonzero())),
    );
    let total = match levels.claim_factor.is_blank() {
        // The last exhibit totals the same column under its own name.
        true => table.under(
            claims,
            "Total",
            sheet.figure("claims_to_date", "", "Total claims to date", MONEY, claims.sum()),
        ),
        false => table.total(claims),
    };
    let ratio = levels.ratio(total, table.total(used_up));
    let ratio = sheet.line("selected_ratio", &format!("Cape Cod {measure}"), unit, ratio).marked();
    plot_against(sheet, keys, measure, unit, ratios, ratio);
    ratio
}
