//! The development triangle as a diagnostic tool. Friedland, chapters 5 and 6.

mod practice;
mod selections;
#[cfg(test)]
mod tests;

use crate::ingredients::claims::Claims;
use crate::ingredients::claims::fields::{CASE, HISTORY_FIELDS, PAID, REPORTED};
use crate::ingredients::claims::practice::{COUNT_MISTAKES, vary_counts};
use crate::ingredients::counts::{CLOSED, COUNT_FIELDS, COUNTS, OPEN, ULTIMATE_COUNTS, disposal_rates};
use crate::ingredients::experience::{EARNED_EXPOSURE, EARNED_PREMIUM};
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::premium::yearly::{ON_LEVEL, RATE_CHANGE, on_level_factors};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{by_calendar, heat_map, increments, is_blank, mark_all, per, plot_columns, scaled};
use crate::ingredients::years::{ACCIDENT_YEAR, Years};
use crate::method::prelude::*;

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
        Section::new("Claims", &HISTORY_FIELDS),
        Section::new("Claim counts", &COUNT_FIELDS),
        Section::new("Premium", &[&BY_YEAR]),
        Section::new("Ultimates", &[&selections::SELECTIONS]),
        Section::new("Disposal rates", &[&DISPOSAL, &ULTIMATE_COUNTS.when(disposes)]),
        Section::new("Reported count development", &COUNTS.fields()).when(develops_counts),
        Section::new("Averages", &AVERAGING).when(|raw| develops_counts(raw) && COUNTS.averages(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: |draft| {
        practice::generate(draft);
        vary_counts(draft);
    },
    mistakes: &[practice::MISTAKES, COUNT_MISTAKES],
};

static BY_YEAR: Field = Field::table(
    "years",
    "Premium by year",
    &[&ACCIDENT_YEAR, &EARNED_PREMIUM.optional(), &EARNED_EXPOSURE.optional().rare(), &RATE_CHANGE, &ON_LEVEL],
)
.optional();

static DISPOSAL: Field = Field::choice(
    "disposal",
    "Disposal rates",
    &[
        Choice("no", "Not wanted", ""),
        Choice("yes", "Worked out", "A disposal rate is the closed count over the ultimate count."),
    ],
)
.rare()
.help("They need ultimate counts, given or developed from the reported ones.")
.infer(|raw| {
    let claims = [&REPORTED.triangle, &PAID.triangle, &CASE].iter().any(|field| raw.has(field));
    if raw.has(&ULTIMATE_COUNTS) || !claims && raw.has(&COUNTS.triangle) && raw.has(&CLOSED.triangle) {
        "yes"
    } else {
        "no"
    }
});

fn disposes(raw: Raw) -> bool {
    raw.is(&DISPOSAL, "yes")
}

fn develops_counts(raw: Raw) -> bool {
    disposes(raw) && !raw.has(&ULTIMATE_COUNTS)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (claims, scale) = (Claims::read(sheet, given)?, Scale::of(sheet, given));
    let (reported, paid) = (claims.reported.clone(), claims.paid.clone());
    let (counts, closed) = (claims.counts.reported.clone(), claims.counts.closed.clone());
    let present = |triangle: &Triangle| !is_blank(triangle);
    for (part, whole, field) in [(&paid, &reported, &PAID.triangle), (&closed, &counts, &CLOSED.triangle)] {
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
        let row = |at: usize| {
            let ratios = per(amounts.rows[at], base.rows[at]);
            if unit == MONEY { scale.averages(ratios) } else { ratios }
        };
        let ratios = (present(amounts) && present(base)).then(|| heat_map(amounts, name, label, unit, &row))?;
        mark_all(&ratios);
        answers.push(ratios.column(0).last());
        Some(ratios)
    };

    if claims.has_case() {
        if present(&paid) {
            sheet.step(
                "Compare paid with reported claims",
                "Read down each column. A falling ratio means stronger case outstanding or slower settlement; a rising one means the reverse.",
            );
        }
        let case = claims.case();
        if is_blank(&claims.given_case) {
            mark_all(&case);
        }
        ratio("paid_to_reported", "Ratio of paid to reported claims", FACTOR.places(3), &paid, &reported);
        if claims.counts.has_open() {
            sheet.step(
                "Test the adequacy of case outstanding",
                "Average case outstanding is per open claim. If it grows down a column faster than average paid claims do, case outstanding has been strengthened.",
            );
            let open = claims.counts.open();
            if !given.has(&OPEN) {
                mark_all(&open);
            }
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
    let by_year =
        |amounts: Column<'s>| paid.with_rows(amounts.iter().map(|amount| amount.repeat(paid.ages.len())).collect());
    let years = Years::among(sheet, given, &BY_YEAR, &paid.origins);
    let exposure = years.column(&EARNED_EXPOSURE);
    if !exposure.is_blank() && present(&counts) {
        sheet.step(
            "Compare counts with exposure",
            "A drift down a column is a change in frequency, or in how soon claims are reported.",
        );
        ratio("reported_frequency", "Reported frequency", FACTOR.places(5), &counts, &by_year(exposure));
    }
    if !given.rows(&BY_YEAR).column(&EARNED_PREMIUM).is_blank() && (present(&reported) || present(&paid)) {
        let years = Years::beside(given, &BY_YEAR, &paid)?;
        sheet.step(
            "Compare claims with premium",
            "With premium at one rate level, a drift down a column is a change in the claims and not in the rates.",
        );
        let table = sheet.table("Year", &years.keys);
        let earned = table.show(years.column(&EARNED_PREMIUM));
        let level = scaled(earned, on_level_factors(sheet, table, &years));
        let level = table.column("on_level_premium", "On-level premium", MONEY, level).marked();
        let premium = by_year(level);
        ratio("reported_to_premium", "Ratio of reported claims to on-level premium", PERCENT, &reported, &premium);
        ratio("paid_to_premium", "Ratio of paid claims to on-level premium", PERCENT, &paid, &premium);
    }

    if given.is(&DISPOSAL, "yes") {
        claims.counts.need(given, &CLOSED)?;
        answers.push(disposal_rates(given, &closed, claims.counts.ultimate(given)?, false).at(0));
    }
    if present(&reported) || present(&paid) {
        sheet.step(
            "Look at each period's activity",
            "An increment is what happened between two valuations. Each diagonal is one calendar period, so a change in operations shows along a diagonal.",
        );
    }
    for (source, triangle) in [(&REPORTED, &reported), (&PAID, &paid)].into_iter().filter(|side| present(side.1)) {
        let (name, label) = (format!("incremental_{}", source.id), format!("Incremental {}", source.name));
        let changes = heat_map(triangle, &name, &label, MONEY, &|at| increments(triangle.rows[at]));
        let label = format!("Latest diagonal of incremental {}", source.name);
        answers.push(sheet.line(&format!("calendar_{}", source.id), &label, MONEY, changes.latest().sum()));
        by_calendar(&changes, &format!("calendar_year_{}", source.id), &format!("Calendar period {}", source.name));
    }
    answers.extend(selections::check(sheet, given, &claims)?);
    answers.retain(|answer| !answer.is_blank());
    if answers.is_empty() {
        claims.need(given, &REPORTED)?;
    }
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
