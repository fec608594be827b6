//! The Berquist-Sherman adjustments. Friedland, chapter 13.

pub mod adequacy;
mod practice;
pub mod settlement;
#[cfg(test)]
mod tests;

use super::estimate;
use super::estimate::estimate;
use super::fields::SEVERITY_TREND;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::book::{Side, developed};
use crate::ingredients::claims::fields::{CASE_PER_OPEN, HISTORY_FIELDS, PAID, REPORTED};
use crate::ingredients::claims::practice::vary_claims;
use crate::ingredients::counts::{CLOSED, COUNT_FIELDS, COUNTS, OWN_RATES, ULTIMATE_COUNTS};
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::triangles::{need, per};
use crate::method::prelude::*;
use settlement::{CURVE, CURVE_SHAPES, CURVES};

pub static METHOD: Method = Method {
    id: "berquist-sherman",
    title: "Berquist-Sherman",
    source: "Friedland, chapter 13",
    summary: "Restates a triangle to today's case adequacy, settlement speed or both, then develops it.",
    guide: Guide {
        use_when: "Diagnostics show a change in case adequacy or in settlement speed, and the data cannot be regrouped to avoid it.",
        assumes: "Average case outstanding would otherwise have moved with severity trend, and paid claims follow the share of claims closed.",
        fails_when: "The severity trend is wrong, or the change is in which claims close first, so that more closed no longer means more paid.",
    },
    form: &[
        Section::new("Adjustment", &[&ADJUSTMENT, &TREND, &SETTLEMENT_CURVE, &GIVEN_CURVES]),
        Section::new("Claims", &HISTORY_FIELDS),
        Section::new("Claim counts", &COUNT_FIELDS),
        Section::new("Disposal rates", &[&ULTIMATE_COUNTS, &OWN_RATES]).when(for_speed),
        Section::new("Reported count development", &COUNTS.fields())
            .when(|raw| for_speed(raw) && !raw.has(&ULTIMATE_COUNTS)),
        Section::new("Adjusted reported development", &REPORTED.selecting()).when(for_case),
        Section::new("Adjusted paid development", &PAID.selecting()).when(|raw| !for_case(raw)),
        Section::new("Averages", &AVERAGING),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: |draft| {
        practice::generate(draft);
        vary_claims(draft);
    },
    mistakes: &[practice::MISTAKES, estimate::MISTAKES],
};

static ADJUSTMENT: Field = Field::choice(
    "adjustment",
    "Adjust for",
    &[
        Choice(
            "case",
            "Case adequacy",
            "Make the Berquist-Sherman adjustment for case adequacy, and develop reported claims.",
        ),
        Choice(
            "settlement",
            "Settlement rate",
            "Make the Berquist-Sherman adjustment to the latest disposal rates, and develop paid claims.",
        ),
        Choice(
            "both",
            "Both",
            "Make the Berquist-Sherman adjustments for both settlement rate and case adequacy, and develop reported claims.",
        ),
    ],
);
static TREND: Field =
    SEVERITY_TREND.help("Take it from paid severities or outside data, not from case outstanding.").when(for_case);
static SETTLEMENT_CURVE: Field = Field::choice(CURVE.key, CURVE.label, &CURVE_SHAPES)
    .infer(|raw| if raw.has(&CURVES) { "given" } else { "linear" })
    .when(for_speed);
static GIVEN_CURVES: Field = CURVES.optional().when(|raw| for_speed(raw) && raw.is(&SETTLEMENT_CURVE, "given"));

fn for_case(raw: Raw) -> bool {
    !raw.is(&ADJUSTMENT, "settlement")
}

fn for_speed(raw: Raw) -> bool {
    !raw.is(&ADJUSTMENT, "case")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let claims = Claims::read(sheet, given)?;
    let (reported, paid, counts) = (&claims.reported, &claims.paid, &claims.counts);
    let (case, speed) = (!given.is(&ADJUSTMENT, "settlement"), !given.is(&ADJUSTMENT, "case"));
    let mut settled = None;
    if speed {
        counts.need(given, &CLOSED)?;
        if given.is(&SETTLEMENT_CURVE, "given") {
            need(given, &CURVES)?;
        }
        settled = Some(settlement::restate(given, paid, &counts.closed, counts.ultimate(given)?));
        claims.need(given, &PAID)?;
    }
    let (source, before, adjusted) = match settled {
        Some(settled) if !case => (&PAID, paid, settled.paid),
        _ => {
            if speed {
                counts.need(given, &COUNTS)?;
            }
            // Averages that are given can be restated before there are counts to apply them to.
            if !given.has(&CASE_PER_OPEN) {
                counts.need_open(given)?;
                if !claims.has_case() {
                    claims.need(given, &PAID).and(claims.need(given, &REPORTED))?;
                }
            }
            if !given.figure(&TREND).is_nonzero() {
                given
                    .warn(&TREND, "With no severity trend, every earlier year is restated at the latest diagonal's average case outstanding.");
            }
            let data = adequacy::Data { reported, paid, case: &claims.given_case, counts };
            let restated = adequacy::restate(given, data, settled.as_ref());
            counts.need_open(given).and(claims.need(given, &PAID))?;
            (&REPORTED, reported, restated)
        }
    };
    let first_ratios = |triangle: &Triangle<'s>| per(triangle.column(1), triangle.column(0)).values();
    if paid.rows.len() > 2 {
        let years = paid.origins.len() - 1;
        sheet.chart(
            Plot::by_category(
                "The first link ratio, before and after",
                "Accident year",
                &paid.origins[..years],
                FACTOR.places(3),
            )
            .each("Unadjusted", Mark::Line, &first_ratios(before)[..years])
            .each("Adjusted", Mark::Line, &first_ratios(&adjusted)[..years]),
        );
    }

    let side = Side { amount: before.latest(), factor: source.factors(given, &adjusted)? };
    let unused = Side { factor: side.factor.only(|_| false), ..side };
    sheet.step(
        "Develop to ultimate",
        "The latest diagonal is already on today's footing, so it takes the factors of the adjusted triangle as it stands.",
    );
    let (from_reported, from_paid) = if case { (side, unused) } else { (unused, side) };
    let ultimate =
        developed(sheet.table("Year", &paid.origins), from_reported, from_paid, "ultimate", "Ultimate claims");
    estimate(sheet, &claims.to_date, ultimate);
    Ok(())
}
