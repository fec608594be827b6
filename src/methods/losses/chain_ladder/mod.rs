//! Loss development by the chain ladder method. Werner & Modlin, chapter 6; Friedland, chapter 7.

pub mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::claims::adjustments::{LEFT_OUT, LEFT_OUT_AMOUNT, SetAside};
use crate::ingredients::counts::AMOUNTS;
pub use crate::ingredients::pattern::fields::{AVERAGE, COMPARE, EXCLUDED, FACTOR_PLACES, LATEST, SELECTIONS, TAIL};
use crate::ingredients::pattern::fields::{EVERY_SHAPE, SKIPPED};
pub use crate::ingredients::pattern::select::{DevelopmentFields, Pattern};
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::triangles::{accumulate, diagonal};
use crate::ingredients::years::{ACCIDENT_YEAR, LATEST_AGE, Years};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "chain-ladder",
    title: "Chain ladder",
    source: "Werner & Modlin, chapter 6",
    summary: "Link ratios, their averages, and losses developed to ultimate from a triangle.",
    guide: Guide {
        use_when: "There is a stable history of many claims, so that past development is a fair guide to what is left.",
        assumes: "Losses still to emerge are proportional to those seen so far, in the same pattern as in earlier years.",
        fails_when: "Case reserving, settlement speed or the mix of business has changed, or a young year's few losses are leveraged by a large factor.",
    },
    form: &[
        Section::new(
            "Losses",
            &[
                &GIVEN_AS,
                &LOSSES.when(has_triangle),
                &AMOUNTS.rare().when(has_triangle),
                &BY_YEAR,
                &LATEST_AGE.rare().when(|raw| !has_triangle(raw)),
                &LEFT_OUT,
            ],
        ),
        Section::new("Development", &PATTERN.fields()),
        Section::new("Averages", &[&AVERAGE, &LATEST, &SKIPPED, &FACTOR_PLACES, &COMPARE])
            .when(|raw| PATTERN.averages(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, practice::MISTAKES_ALONE],
};

pub static LOSSES: Field = Field::triangle("losses", "Cumulative losses", MONEY)
    .help("Ages in months across, years down. Leave a missing amount empty.");

pub static FIELDS: DevelopmentFields = DevelopmentFields {
    triangle: &LOSSES,
    average: &AVERAGE,
    latest: &LATEST,
    tail: &TAIL,
    selections: &SELECTIONS,
    excluded: &EXCLUDED,
    chained: true,
};

static GIVEN_AS: Field = Field::choice(
    "data",
    "Losses are given as",
    &[Choice("triangle", "A triangle", ""), Choice("latest", "Amounts to date", "")],
)
.infer(|raw| if raw.has(&BY_YEAR) && !raw.has(&LOSSES) { "latest" } else { "triangle" });
static PATTERN: Source = Source {
    usual: |raw| if has_triangle(raw) { "triangle" } else { "by-year" },
    chained: true,
    ..source!(PATTERN, "", "", "losses", LOSSES, EVERY_SHAPE)
};
static TO_DATE: Field = Field::money("losses", "Losses to date");
static BY_YEAR: Field = Field::table(
    "years",
    "Losses by year",
    &[
        &ACCIDENT_YEAR,
        &TO_DATE.when(|raw| !has_triangle(raw)),
        &PATTERN.developed.when(|raw| PATTERN.is(raw, "implied")),
        &PATTERN.factor.when(|raw| PATTERN.has_factors(raw)),
        &PATTERN.share.when(|raw| PATTERN.is(raw, "percent-by-year")),
    ],
)
.rows(1, 240)
.when(|raw| !has_triangle(raw) || PATTERN.has_factors(raw) || PATTERN.is(raw, "percent-by-year"));
fn has_triangle(raw: Raw) -> bool {
    raw.is(&GIVEN_AS, "triangle")
}

/// The steps to cumulative losses, which fill just the latest diagonal if they are amounts to date.
fn read<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Triangle<'s>> {
    if given.is(&GIVEN_AS, "latest") {
        let years = Years::listed(sheet, given, &BY_YEAR);
        let amounts = years.column(&TO_DATE);
        return Ok(diagonal(&years.frame(amounts), amounts));
    }
    if !given.is(&AMOUNTS, "incremental") {
        return Ok(given.triangle(&LOSSES));
    }
    sheet.step("Accumulate the triangle", "A cumulative amount is the sum of a year's increments up to that age.");
    accumulate(given, &LOSSES, "losses", given.triangle(&LOSSES))
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let mut triangle = read(sheet, given)?;
    let whole = triangle.latest();
    if let Some(large) = SetAside::begin(given, &triangle)? {
        triangle = large.remove(&triangle, &LEFT_OUT_AMOUNT, "ordinary_losses", "Losses without the large claims");
    }
    let pattern = PATTERN.develop_against(given, &triangle, whole)?;
    let projection = project(sheet, &triangle, &pattern);
    if let Some(empty) = projection.latest.iter().position(Figure::is_blank) {
        given.warn(&LOSSES, &format!("{} has no amounts, so the totals leave it out.", triangle.origins[empty]));
    }
    let table = projection.table;
    let remaining = table.column("development", "Future development", MONEY, projection.ultimate - projection.latest);
    table.total(projection.latest);
    sheet.answer(table.total(projection.ultimate.marked()));
    table.total(remaining);
    sheet.answers(projection.ultimate);
    Ok(())
}

/// By origin.
pub struct Projection<'s> {
    pub latest: Column<'s>,
    pub ultimate: Column<'s>,
    pub table: Table<'s>,
}

/// The step that applies a pattern to each year's latest amount.
pub fn project<'s>(sheet: &'s Sheet, triangle: &Triangle<'s>, pattern: &Pattern<'s>) -> Projection<'s> {
    let to_ultimate = pattern.for_rows(triangle);
    sheet.step(
        "Develop to ultimate",
        "Each year's latest amount grows by the factor to ultimate for the age that it has reached.",
    );

    let table = sheet.table("Year", &triangle.origins);
    let ages = triangle.age_keys();
    table.text(
        "Age",
        &triangle
            .rows
            .iter()
            .map(|row| row.last_row().map_or(String::new(), |age| ages[age].clone()))
            .collect::<Vec<_>>(),
    );
    let unit = triangle.unit;
    let latest = table.column("latest_amount", "Latest amount", unit, triangle.latest());
    table.show(to_ultimate);
    let label = if unit.measure == Measure::Money { "Ultimate losses" } else { "Ultimate" };
    let ultimate = table.column("ultimate", label, unit, latest * to_ultimate);

    let mut plot = Plot::new("Development, actual and projected (dashed)", "Age in months", COUNT, unit);
    let (months, factors) = (pattern.ages.values(), pattern.selected.values());
    for (origin, row) in triangle.origins.iter().zip(&triangle.rows).skip(triangle.rows.len().saturating_sub(12)) {
        let Some(age) = row.last_row().and_then(|last| months.iter().position(|age| *age == triangle.ages[last]))
        else {
            continue;
        };
        let grow = |amount: &mut f64, factor: &f64| Some(std::mem::replace(amount, *amount * factor));
        let projected: Vec<f64> = factors.iter().skip(age).scan(row.last().value(), grow).collect();
        plot = plot.with(origin, Mark::Line, &triangle.ages, &row.values()).with(
            origin,
            Mark::Dashed,
            &months[age..],
            &projected,
        );
    }
    sheet.chart(plot);
    Projection { latest, ultimate, table }
}
