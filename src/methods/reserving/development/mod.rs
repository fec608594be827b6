//! The development technique on reported and paid claims. Friedland, chapter 7.

pub mod interpolation;
mod practice;
mod tail;
#[cfg(test)]
mod tests;

use super::book::{Side, claim_triangles, developed};
use super::estimate::{self, estimate};
use super::fields::{AMOUNTS, ANY_PAID, ANY_REPORTED, EITHER_BASIS, PAID, REPORTED, Source, uses_paid, uses_reported};
use super::triangles::{accumulate, by_age, need};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::{AVERAGE, FACTOR_PLACES, LATEST};
use interpolation::{INTERPOLATION, factor_at};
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
        Section::new("Claims", &[&AMOUNTS, &ANY_REPORTED, &ANY_PAID, &EITHER_BASIS]),
        Section::new("Development", &[&AVERAGE, &LATEST, &FACTOR_PLACES, &TAIL_METHOD, &TAIL_PERIODS]),
        Section::new("Reported development", &[&REPORTED_TAIL, &REPORTED.selections, &REPORTED.excluded])
            .when(uses_reported),
        Section::new("Paid development", &[&PAID_TAIL, &PAID.selections, &PAID.excluded]).when(uses_paid),
        Section::new("A factor between ages", &[&BETWEEN, &BETWEEN_BY]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, estimate::MISTAKES],
};

static REPORTED_TAIL: Field = REPORTED.tail.when(is_given);
static PAID_TAIL: Field = PAID.tail.when(is_given);
static BETWEEN: Field = Field::months("interpolate_at", "Interpolate at age")
    .optional()
    .rare()
    .help("For a valuation that falls between the triangle's ages.")
    .says("A valuation is to be made at an age of {}.");
static BETWEEN_BY: Field = INTERPOLATION.when(|raw| raw.has(&BETWEEN));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (mut reported, mut paid) = claim_triangles(given)?;
    accumulate(given, &mut [(&REPORTED, &mut reported), (&PAID, &mut paid)])?;
    let mut plot = Plot::new("Share of ultimate claims by age", "Age in months", COUNT, PERCENT);
    let mut interpolated = Vec::new();
    let mut side = |source: &'static Source, triangle: &Triangle<'s>| {
        let mut by_age = sheet.list(&[]);
        if [source.id, "both"].contains(&given.choice(&EITHER_BASIS)) {
            need(given, &source.triangle)?;
            let pattern = source.develop(given, triangle)?;
            by_age = sheet.part(source.id, source.name, || tail::extend(given, triangle, &pattern))?;
            interpolated.push(sheet.part(source.id, source.name, || between(given, triangle, by_age))?);
            let shares: Vec<f64> = by_age.values().iter().map(|factor| 1.0 / factor).collect();
            plot = plot.clone().with(source.triangle.label, Mark::Line, &triangle.ages, &shares);
        }
        Outcome::Ok(Side { amount: triangle.latest(), factor: triangle.at_latest(by_age) })
    };
    let (from_reported, from_paid) = (side(&REPORTED, &reported)?, side(&PAID, &paid)?);

    sheet.step(
        "Develop to ultimate",
        "Each year's latest amount grows by the factor to ultimate for the age that it has reached.",
    );
    let ultimate =
        developed(sheet.table("Year", &paid.origins), from_reported, from_paid, "ultimate", "Ultimate claims");
    sheet.chart(plot);
    estimate(sheet, &paid.origins, from_reported.amount, from_paid.amount, ultimate);
    sheet.answers(sheet.list(&interpolated));
    Ok(())
}

/// The step that interpolates a factor to ultimate, if one is wanted.
fn between<'s>(given: Givens<'s>, triangle: &Triangle<'s>, by_age: Column<'s>) -> Outcome<Figure<'s>> {
    let (sheet, age) = (triangle.sheet, given.figure(&BETWEEN));
    if age.is_blank() {
        return Ok(age);
    }
    let ages = sheet.constants(&triangle.ages).slice(0..by_age.len());
    given.require(
        age.value() <= ages.last().value(),
        &BETWEEN,
        "The age to interpolate at is past the triangle's last.",
    )?;
    sheet.step(
        "Interpolate between ages",
        "A valuation between two ages takes a factor between theirs. Development slows with age, so a straight line between the factors runs high.",
    );
    sheet.show(age);
    Ok(sheet.line("interpolated", "Interpolated factor to ultimate", FACTOR, factor_at(given, ages, by_age, age)))
}
