//! The Berquist-Sherman adjustments. Friedland, chapter 13.

pub mod adequacy;
mod practice;
pub mod settlement;
#[cfg(test)]
mod tests;

use super::book::{Side, developed};
use super::counts::{ULTIMATE_COUNTS, ultimate_counts};
use super::estimate::{self, estimate};
use super::fields::{
    ANY_CLOSED, ANY_COUNTS, ANY_REPORTED, AVERAGING, COUNT_FACTORS, PAID, PAID_FACTORS, REPORTED, REPORTED_FACTORS,
    SEVERITY_TREND,
};
use super::triangles::{alongside, need, per};
use crate::method::prelude::*;
use settlement::CURVE;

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
        Section::new("Adjustment", &[&ADJUSTMENT, &TREND, &SETTLEMENT_CURVE]),
        Section::new("Claims", &[&ANY_REPORTED, &PAID.triangle]),
        Section::new("Claim counts", &[&OPEN, &REPORTED_COUNTS, &CLOSED_COUNTS, &OWN_COUNTS]),
        Section::new("Development", &AVERAGING),
        Section::new("Reported count development", &COUNT_FACTORS).when(|raw| for_speed(raw) && !raw.has(&OWN_COUNTS)),
        Section::new("Adjusted reported development", &REPORTED_FACTORS).when(for_case),
        Section::new("Adjusted paid development", &PAID_FACTORS).when(|raw| !for_case(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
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
static SETTLEMENT_CURVE: Field = CURVE.when(for_speed);
static OPEN: Field = Field::triangle("open_counts", "Open claim counts", COUNT)
    .at_least(0.0)
    .optional()
    .help("Or give reported and closed counts instead.")
    .when(|raw| !for_speed(raw));
static REPORTED_COUNTS: Field = ANY_COUNTS.when(|raw| for_speed(raw) || !raw.has(&OPEN));
static CLOSED_COUNTS: Field = ANY_CLOSED.when(|raw| for_speed(raw) || !raw.has(&OPEN));
static OWN_COUNTS: Field = ULTIMATE_COUNTS.when(for_speed);

fn for_case(raw: Raw) -> bool {
    !raw.is(&ADJUSTMENT, "settlement")
}

fn for_speed(raw: Raw) -> bool {
    !raw.is(&ADJUSTMENT, "case")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let paid = given.triangle(&PAID.triangle);
    let read = |field: &Field| alongside(given, field, &paid);
    let (reported, counts, closed) = (read(&ANY_REPORTED)?, read(&ANY_COUNTS)?, read(&ANY_CLOSED)?);
    let (case, speed) = (!given.is(&ADJUSTMENT, "settlement"), !given.is(&ADJUSTMENT, "case"));
    for (field, needed) in
        [(&ANY_REPORTED, case), (&ANY_COUNTS, case && !given.has(&OPEN)), (&ANY_CLOSED, !given.has(&OPEN))]
    {
        if needed {
            need(given, field)?;
        }
    }
    if case && !given.figure(&TREND).is_nonzero() {
        given.warn(
            &TREND,
            "With no severity trend, every earlier year is restated at the latest diagonal's average case outstanding.",
        );
    }

    let settled =
        if speed { Some(settlement::restate(given, &paid, &closed, ultimate_counts(given, &counts)?)) } else { None };
    let (source, before, adjusted) = match settled {
        Some(settled) if !case => (&PAID, &paid, settled.paid),
        _ => {
            let open = if given.has(&OPEN) { Some(read(&OPEN)?) } else { None };
            let data = adequacy::Data { reported: &reported, paid: &paid, counts: &counts, closed: &closed };
            (&REPORTED, &reported, adequacy::restate(given, data, open, settled.as_ref()))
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
    estimate(sheet, &paid.origins, reported.latest(), paid.latest(), ultimate);
    Ok(())
}
