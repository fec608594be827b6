//! Loss development by the chain ladder method. Werner & Modlin, chapter 6; Friedland, chapter 7.

mod averages;
mod checks;
pub mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
pub use averages::{latest_average, without_extremes};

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
        Section::new("Losses", &[&LOSSES]),
        Section::new("Development", &[&AVERAGE, &LATEST, &TAIL, &FACTOR_PLACES, &SELECTIONS, &EXCLUDED, &COMPARE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, practice::MISTAKES_ALONE],
};

pub static LOSSES: Field = Field::triangle("losses", "Cumulative losses", MONEY)
    .help("Ages in months across, years down. Leave a missing amount empty.");
pub static AVERAGE: Field = Field::choice(
    "average",
    "Average",
    &[
        Choice("volume-weighted", "Volume-weighted", "Select volume-weighted average link ratios."),
        Choice("simple", "Simple", "Select simple average link ratios."),
        Choice("geometric", "Geometric", "Select geometric average link ratios."),
        Choice(
            "excluding-high-low",
            "Excluding high and low",
            "Select average link ratios, excluding the highest and lowest where there are three or more.",
        ),
    ],
)
.defensible(&["volume-weighted", "simple", "geometric", "excluding-high-low"]);
pub static LATEST: Field = Field::count("latest", "Latest years")
    .whole()
    .at_least(1.0)
    .optional()
    .help("How many of the latest link ratios enter each average. Leave it empty for all.")
    .says("Use at most the latest {} link ratios at each age.");
pub static TAIL: Field = Field::number("tail", "Tail factor", FACTOR)
    .above(0.0)
    .default(1.0)
    .usual(0.8, 3.0)
    .help("Development beyond the last age.")
    .says("The tail factor beyond the last age shown is {}.");
pub static FACTOR_PLACES: Field = Field::count("factor_places", "Factor decimals")
    .whole()
    .at_least(2.0)
    .at_most(8.0)
    .optional()
    .rare()
    .help("The places shown, and kept when rounding each step. Four if empty.")
    .says("Factors are shown to {} decimal places.");

pub static COMPARE: Field = Field::choice(
    "compare_averages",
    "Also show",
    &[Choice("none", "No other averages", ""), Choice("recent", "3-year and 4-year averages", "")],
)
.rare();

static FROM_AGE: Field = Field::number("age", "From age", MONTHS).identifies();
static COLUMN_AVERAGE: Field = AVERAGE.defensible(&[]).infer(|_| "");
static OWN_FACTOR: Field = Field::number("factor", "Own factor", FACTOR).above(0.0).optional();
pub static SELECTIONS: Field =
    Field::table("selections", "Selections by age", &[&FROM_AGE, &COLUMN_AVERAGE, &OWN_FACTOR])
        .help("A different average, or your own factor, for one column.")
        .says("Selections that replace the general one")
        .optional()
        .rare();
static ORIGIN: Field = Field::text("origin", "Year").identifies();
pub static EXCLUDED: Field = Field::table("excluded", "Link ratios left out", &[&ORIGIN, &FROM_AGE]).optional().rare();

/// The inputs behind one triangle's factors. A method with two triangles declares a second set under other keys.
pub struct DevelopmentFields {
    pub triangle: &'static Field,
    pub average: &'static Field,
    pub latest: &'static Field,
    pub tail: &'static Field,
    pub selections: &'static Field,
    pub excluded: &'static Field,
    /// Whether every factor builds on rounded ones. If not, as in Friedland, link ratios keep at least four places
    /// until they are averaged, and a factor to ultimate is the product of the selected factors, rounded once.
    pub chained: bool,
}

pub static FIELDS: DevelopmentFields = DevelopmentFields {
    triangle: &LOSSES,
    average: &AVERAGE,
    latest: &LATEST,
    tail: &TAIL,
    selections: &SELECTIONS,
    excluded: &EXCLUDED,
    chained: true,
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let triangle = given.triangle(&LOSSES);
    let pattern = select_pattern(sheet, given, &FIELDS, &triangle)?;
    pattern.selected.marked();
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

/// Selected factors, by the age that they start from.
pub struct Pattern<'s> {
    /// Age to age; the last is the tail.
    pub selected: Column<'s>,
    pub to_ultimate: Column<'s>,
}

/// The step from a triangle's link ratios to its factors to ultimate.
pub fn select_pattern<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    fields: &DevelopmentFields,
    triangle: &Triangle<'s>,
) -> Outcome<Pattern<'s>> {
    sheet.step(
        "Select development factors",
        "A link ratio is how much a year grew from one age to the next. Average them at each age, then multiply out to ultimate.",
    );
    let unit = FACTOR.places(given.number(&FACTOR_PLACES).map_or(4, |places| places as u8));
    let ages = triangle.age_keys();
    let last = triangle.rows.iter().filter_map(|row| row.last_row()).max().unwrap_or(0);
    let span = |age: usize| {
        ages.get(age + 1).filter(|_| age < last).map_or("Tail".into(), |next| format!("{}–{next}", ages[age]))
    };
    let spans: Vec<String> = (0..ages.len().min(last + 1)).map(span).collect();
    let grid = sheet.grid("Year", &spans);
    let (chosen, ratios) = averages::compare(sheet, given, fields, triangle, grid, &spans, unit);

    let tail = given.figure(fields.tail).or(sheet.constant(1.0));
    let selected = grid.line(
        "selected",
        "Selected factor",
        unit,
        sheet.each(spans.len(), |age| if age < last { chosen.at(age) } else { tail }),
    );
    grid.strong();
    let mut products = vec![sheet.blank(); spans.len() + 1];
    for age in (0..spans.len()).rev() {
        let product = match fields.chained {
            true => (selected.at(age) * products[age + 1]).or(selected.at(age)),
            false => selected.slice(age..spans.len()).product(),
        };
        products[age] = sheet.figure("to_ultimate", &ages[age], "Factor to ultimate", unit, product);
    }
    let to_ultimate = grid.show("Factor to ultimate", sheet.list(&products[..spans.len()])).keyed_by("age").marked();
    grid.strong();

    let youngest = triangle.rows.iter().filter_map(|row| row.last_row()).min().unwrap_or(0);
    if let Some(age) = (youngest..last).find(|&age| selected.at(age).get().is_none()) {
        let field = if given.has(fields.excluded) { fields.excluded } else { fields.triangle };
        let message = format!(
            "Column {} has no link ratio that the chosen average can use. Put a ratio back, or select your own factor for it.",
            spans[age]
        );
        return given.refuse(field, &message);
    }
    checks::check_triangle(given, fields.triangle, triangle, selected);
    if ratios.iter().filter(|row| !row.is_blank()).count() > 2 {
        let plot = Plot::by_category("Link ratios by year", "Year", &triangle.origins[..ratios.len()], unit);
        let by_year = |age: usize| ratios.iter().map(|row| row.at(age).value()).collect::<Vec<_>>();
        sheet.chart((0..last.min(4)).fold(plot, |plot, age| plot.each(&spans[age], Mark::Line, &by_year(age))));
    }
    Ok(Pattern { selected, to_ultimate })
}

/// By origin.
pub struct Projection<'s> {
    pub latest: Column<'s>,
    pub ultimate: Column<'s>,
    pub table: Table<'s>,
}

/// The step that applies a pattern to each year's latest amount.
pub fn project<'s>(sheet: &'s Sheet, triangle: &Triangle<'s>, pattern: &Pattern<'s>) -> Projection<'s> {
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
    let to_ultimate = table.show(triangle.at_latest(pattern.to_ultimate));
    let label = if unit.measure == Measure::Money { "Ultimate losses" } else { "Ultimate" };
    let ultimate = table.column("ultimate", label, unit, latest * to_ultimate);

    let mut plot = Plot::new("Development, actual and projected (dashed)", "Age in months", COUNT, unit);
    let factors = pattern.selected.values();
    for (origin, row) in triangle.origins.iter().zip(&triangle.rows).skip(triangle.rows.len().saturating_sub(12)) {
        let Some(age) = row.last_row() else { continue };
        let grow = |amount: &mut f64, factor: &f64| Some(std::mem::replace(amount, *amount * factor));
        let projected: Vec<f64> = factors.iter().skip(age).scan(row.at(age).value(), grow).collect();
        plot = plot.with(origin, Mark::Line, &triangle.ages, &row.values()).with(
            origin,
            Mark::Dashed,
            &triangle.ages[age..],
            &projected,
        );
    }
    sheet.chart(plot);
    Projection { latest, ultimate, table }
}
