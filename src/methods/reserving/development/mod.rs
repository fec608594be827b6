//! The development technique on reported and paid claims. Friedland, chapter 7.

mod beyond;
mod practice;
mod tail;
#[cfg(test)]
mod tests;

use super::estimate;
use super::estimate::estimate;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::adjustments::ADJUSTMENT_FIELDS;
use crate::ingredients::claims::book::{Side, developed};
use crate::ingredients::claims::fields::{
    CLAIM_FIELDS, EITHER_BASIS, PAID, REPORTED, TRIANGLES, has_averages, has_triangles, uses_paid, uses_reported,
    year_columns,
};
use crate::ingredients::claims::practice::{CASE_MISTAKES, vary_claims};
use crate::ingredients::pattern::Source;
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::pattern::interpolation::{INTERPOLATION, factor_at};
use crate::ingredients::pattern::select::Pattern;
use crate::ingredients::years::ORIGIN;
use crate::method::prelude::*;
use beyond::REPORT_YEAR;
use tail::{TAIL_METHOD, TAIL_PERIODS, is_given};

pub static METHOD: Method = Method {
    id: "development-technique",
    title: "Development technique",
    source: "Friedland, chapter 7",
    summary: "The chain ladder on reported and paid claims, to IBNR and unpaid claims, with Bondy and fitted tails and interpolated factors.",
    guide: Guide {
        use_when: "Claims are many and evenly spread, and claim handling, limits and the mix of business are stable.",
        assumes: "Claims recorded so far will develop as earlier years did, so they say how much is still to come.",
        fails_when: "Case adequacy has changed (reported), settlement speed has changed (paid), or a large factor leverages a young year.",
    },
    form: &[
        Section::new("Claims", &CLAIM_FIELDS),
        Section::new("Triangles", &TRIANGLES).when(has_triangles),
        Section::new("Technique", &[&EITHER_BASIS, &BY_YEAR, &TAIL_METHOD, &TAIL_PERIODS]),
        Section::new("Adjustments to claims", &ADJUSTMENT_FIELDS),
        Section::new("Reported development", &REPORTED.fields_with(&REPORTED_TAIL)).when(develops_reported),
        Section::new("Paid development", &PAID.fields_with(&PAID_TAIL)).when(uses_paid),
        Section::new("Averages", &AVERAGING).when(|raw| has_averages(raw) || raw.has(&REPORT_YEAR.triangle)),
        Section::new("A factor between ages", &[&BETWEEN, &BETWEEN_BY]),
        Section::new("Pure IBNR", &[&REPORT_YEAR.triangle]),
        Section::new("Report year development", &REPORT_YEAR.selecting()).when(|raw| raw.has(&REPORT_YEAR.triangle)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: |draft| {
        practice::generate(draft);
        vary_claims(draft);
    },
    mistakes: &[practice::MISTAKES, estimate::MISTAKES, CASE_MISTAKES],
};

static REPORTED_TAIL: Field =
    REPORTED.tail.when(|raw| (is_given(raw) || raw.is(&TAIL_METHOD, "reported")) && REPORTED.tail.applies(raw));
static PAID_TAIL: Field = PAID.tail.when(|raw| is_given(raw) && PAID.tail.applies(raw));
static BY_YEAR: Field =
    Field::table("years", "Claims by year", year_columns!([&ORIGIN], develops_reported, uses_paid, []))
        .rows(1, 240)
        .optional()
        .when(|raw| BY_YEAR.children()[1..].iter().any(|column| column.applies(raw)));
static BETWEEN: Field = Field::months("interpolate_at", "Interpolate at age")
    .optional()
    .rare()
    .help("For a valuation that falls between the triangle's ages.")
    .says("A valuation is to be made at an age of {}.");
static BETWEEN_BY: Field = INTERPOLATION.when(|raw| raw.has(&BETWEEN));

fn develops_reported(raw: Raw) -> bool {
    uses_reported(raw) || raw.is(&TAIL_METHOD, "reported")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let claims = Claims::read(sheet, given)?;
    let mut plot = Plot::new("Share of ultimate claims by age", "Age in months", COUNT, PERCENT);
    let (mut interpolated, mut patterns) = (Vec::new(), Vec::new());
    let mut side = |source: &'static Source, triangle: &Triangle<'s>, reported: Column<'s>| {
        if ![source.id, "both"].contains(&given.choice(&EITHER_BASIS)) {
            return Ok(Side { amount: triangle.latest(), factor: sheet.list(&[]) });
        }
        let mut pattern = claims.pattern(given, source)?;
        pattern.to_ultimate = source.write(sheet, || tail::extend(sheet, given, &pattern))?;
        if !reported.is_blank() {
            pattern.to_ultimate = source.write(sheet, || tail::from_reported(given, &claims, reported, &pattern))?;
        }
        interpolated.push(source.write(sheet, || between(sheet, given, &pattern))?);
        let shares: Vec<f64> = pattern.to_ultimate.values().iter().map(|factor| 1.0 / factor).collect();
        plot = plot.clone().with(source.triangle.label, Mark::Line, &pattern.ages.values(), &shares);
        patterns.push((source, triangle.clone(), pattern));
        Outcome::Ok(Side { amount: triangle.latest(), factor: source.for_rows(&pattern, triangle) })
    };
    let from_reported = side(&REPORTED, &claims.reported, sheet.list(&[]))?;
    let for_tail = match given.is(&TAIL_METHOD, "reported") {
        true if from_reported.factor.is_blank() => {
            REPORTED.for_rows(&claims.pattern(given, &REPORTED)?, &claims.reported)
        }
        true => from_reported.factor,
        false => sheet.list(&[]),
    };
    let from_paid = side(&PAID, &claims.paid, for_tail)?;

    sheet.step(
        "Develop to ultimate",
        "Each year's latest amount grows by the factor to ultimate for the age that it has reached.",
    );
    let ultimate =
        developed(sheet.table("Year", &claims.to_date.keys), from_reported, from_paid, "ultimate", "Ultimate claims");
    sheet.chart(plot);
    let whole = estimate(sheet, &claims.to_date, ultimate);
    sheet.answers(sheet.list(&interpolated));
    beyond::split_ibnr(sheet, given, whole)?;
    patterns.iter().for_each(|(source, triangle, pattern)| beyond::project(source, triangle, pattern));
    Ok(())
}

/// The step that interpolates a factor to ultimate, if one is wanted.
fn between<'s>(sheet: &'s Sheet, given: Givens<'s>, pattern: &Pattern<'s>) -> Outcome<Figure<'s>> {
    let age = given.figure(&BETWEEN);
    if age.is_blank() {
        return Ok(age);
    }
    let Pattern { ages, to_ultimate, .. } = *pattern;
    given.require(
        age.value() <= ages.last().value(),
        &BETWEEN,
        "The age to interpolate at is past the pattern's last.",
    )?;
    sheet.step(
        "Interpolate between ages",
        "A valuation between two ages takes a factor between theirs. Development slows with age, so a straight line between the factors runs high.",
    );
    sheet.show(age);
    Ok(sheet.line(
        "interpolated",
        "Interpolated factor to ultimate",
        FACTOR,
        factor_at(given.choice(&BETWEEN_BY), ages, to_ultimate, age),
    ))
}
