//! The development triangle as a diagnostic tool. Friedland, chapters 5 and 6.

mod practice;
#[cfg(test)]
mod tests;

use super::book::claim_triangles;
use super::fields::{
    ACCIDENT_YEAR, AMOUNTS, ANY_CLOSED, ANY_COUNTS, ANY_PAID, ANY_REPORTED, CLOSED, COUNTS, ON_LEVEL, PAID,
    RATE_CHANGE, REPORTED, on_level_factors,
};
use super::triangles::{
    accumulate, alongside, derive, heat_map, increments, mark_all, per, plot_columns, same_years, scaled,
};
use crate::method::prelude::*;
use crate::methods::fields::EARNED_PREMIUM;

pub static METHOD: Method = Method {
    id: "triangle-diagnostics",
    title: "Triangle diagnostics",
    source: "Friedland, chapter 6",
    summary: "Heat maps of paid-to-reported, closed-to-reported, average claims and claim ratios, to see what has changed.",
    guide: Guide {
        use_when: "Before choosing a technique, to test what management says about case reserving, settlement and the book.",
        assumes: "With nothing changing, ratios are level down each column, and averages rise only with severity trend.",
        fails_when: "Two changes offset each other in one ratio, or the definition of a claim count has changed. Read several diagnostics together.",
    },
    form: &[
        Section::new("Claims", &[&AMOUNTS, &ANY_REPORTED, &ANY_PAID]),
        Section::new("Claim counts", &[&ANY_COUNTS, &ANY_CLOSED]),
        Section::new("Premium", &[&BY_YEAR]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static BY_YEAR: Field =
    Field::table("years", "Premium by year", &[&ACCIDENT_YEAR, &EARNED_PREMIUM, &RATE_CHANGE, &ON_LEVEL]).optional();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (mut reported, mut paid) = claim_triangles(given)?;
    let (mut counts, mut closed) = (alongside(given, &ANY_COUNTS, &paid)?, alongside(given, &ANY_CLOSED, &paid)?);
    let mut all = [(&REPORTED, &mut reported), (&PAID, &mut paid), (&COUNTS, &mut counts), (&CLOSED, &mut closed)];
    accumulate(given, &mut all)?;
    let present = |triangle: &Triangle| !triangle.latest().is_blank();
    for (part, whole, field) in [(&paid, &reported, &ANY_PAID), (&closed, &counts, &ANY_CLOSED)] {
        if (part.latest() - whole.latest()).largest().value() > 0.0 {
            given.warn(
                field,
                &format!(
                    "{} exceed those reported in some year. Check that the triangles are not swapped.",
                    field.label
                ),
            );
        }
    }
    // Each diagnostic's answer is its newest figure at the first age, where a change shows first.
    let mut answers = Vec::new();
    let mut ratio = |name: &str, label: &str, unit: Unit, amounts: &Triangle<'s>, base: &Triangle<'s>| {
        let row = |at: usize| per(amounts.rows[at], base.rows[at]);
        let ratios = (present(amounts) && present(base)).then(|| heat_map(amounts, name, label, unit, &row))?;
        mark_all(&ratios);
        answers.push(ratios.column(0).last());
        Some(ratios)
    };

    if present(&reported) && present(&paid) {
        sheet.step(
            "Compare paid with reported claims",
            "Read down each column. A falling ratio means stronger case outstanding or slower settlement; a rising one means the reverse.",
        );
        let case = derive(&paid, "case", "Case outstanding", MONEY, &|at| reported.rows[at] - paid.rows[at]);
        mark_all(&case);
        ratio("paid_to_reported", "Ratio of paid to reported claims", FACTOR.places(3), &paid, &reported);
        if present(&counts) && present(&closed) {
            sheet.step(
                "Test the adequacy of case outstanding",
                "Average case outstanding is per open claim. If it grows down a column faster than average paid claims do, case outstanding has been strengthened.",
            );
            let open = derive(&paid, "open", "Open claim count", COUNT, &|at| counts.rows[at] - closed.rows[at]);
            mark_all(&open);
            if let Some(average) = ratio("average_case", "Average case outstanding", MONEY, &case, &open) {
                annual_changes(&average, "case_change");
                sheet.chart(plot_columns("Average case outstanding at each age", &average));
            }
        }
    }
    if present(&counts) && present(&closed) {
        sheet.step(
            "Test the speed of settlement",
            "Counts are untouched by case reserving, so a change down a column here is a change in how fast claims close.",
        );
        ratio("closed_to_reported", "Ratio of closed to reported counts", FACTOR.places(3), &closed, &counts);
    }
    if present(&paid) && present(&closed) || present(&reported) && present(&counts) {
        sheet.step(
            "Follow average claims",
            "Paid claims go with closed counts and reported claims with reported counts. Average paid claims do not depend on case estimates, so they are the better measure of severity trend.",
        );
        if let Some(average) = ratio("average_paid", "Average paid claim", MONEY, &paid, &closed) {
            annual_changes(&average, "paid_change");
        }
        ratio("average_reported", "Average reported claim", MONEY, &reported, &counts);
    }
    if given.has(&BY_YEAR) {
        let years = given.rows(&BY_YEAR).sorted_by(&ACCIDENT_YEAR);
        same_years(given, &BY_YEAR, &years, &paid)?;
        sheet.step(
            "Compare claims with premium",
            "With premium at one rate level, a drift down a column is a change in the claims and not in the rates.",
        );
        let table = sheet.table("Year", &years.keys());
        let earned = table.show(years.column(&EARNED_PREMIUM));
        let level = scaled(earned, on_level_factors(sheet, table, &years));
        let level = table.column("on_level_premium", "On-level premium", MONEY, level).marked();
        let premium = paid.with_rows(level.iter().map(|premium| premium.repeat(paid.ages.len())).collect());
        ratio("reported_to_premium", "Ratio of reported claims to on-level premium", PERCENT, &reported, &premium);
        ratio("paid_to_premium", "Ratio of paid claims to on-level premium", PERCENT, &paid, &premium);
    }

    sheet.step(
        "Look at each period's activity",
        "An increment is what happened between two valuations. Each diagonal is one calendar period, so a change in operations shows along a diagonal.",
    );
    for (source, triangle) in [(&REPORTED, &reported), (&PAID, &paid)].into_iter().filter(|side| present(side.1)) {
        let (name, label) = (format!("incremental_{}", source.id), format!("Incremental {}", source.name));
        let changes = heat_map(triangle, &name, &label, MONEY, &|at| increments(triangle.rows[at]));
        let label = format!("Latest diagonal of incremental {}", source.name);
        answers.push(sheet.line(&format!("calendar_{}", source.id), &label, MONEY, changes.latest().sum()));
    }
    answers.retain(|answer| !answer.is_blank());
    answers.iter().take(4).for_each(|answer| sheet.answer(*answer));
    Ok(())
}

/// How an average moved from the period before, at the same age.
fn annual_changes(average: &Triangle, name: &str) {
    if let [_, later @ ..] = &average.origins[..]
        && !later.is_empty()
    {
        let like = Triangle { origins: later.to_vec(), ..average.clone() };
        let change = |at: usize| per(average.rows[at + 1], average.rows[at]) - 1.0;
        let label =
            if name == "case_change" { "Change in average case outstanding" } else { "Change in average paid claim" };
        mark_all(&heat_map(&like, name, label, CHANGE, &change));
    }
}
