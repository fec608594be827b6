//! The link ratios of a triangle, and their four averages side by side.

use super::fields::{AVERAGE, COLUMN_AVERAGE, COLUMN_LATEST, COMPARE, FROM_AGE, OWN_FACTOR, RATIO_ORIGIN, SKIPPED};
use super::select::DevelopmentFields;
use crate::method::prelude::*;

/// What link ratios come from.
pub struct History<'a, 's> {
    pub triangle: &'a Triangle<'s>,
    /// The ages that the ratios run between.
    pub ages: &'a [f64],
    /// Whether the triangle holds the ratios themselves, and not amounts.
    pub of_ratios: bool,
}

/// Shows the ratios and averages. Gives the factor chosen at each age, and the ratios by origin.
pub fn compare<'s>(
    given: Givens<'s>,
    fields: &DevelopmentFields,
    history: &History<'_, 's>,
    grid: Grid<'s>,
    spans: &[String],
    unit: Unit,
) -> (Column<'s>, Vec<Column<'s>>) {
    let History { triangle, ages, of_ratios } = *history;
    let (sheet, steps) = (triangle.sheet, spans.len().saturating_sub(1));
    let amounts: Vec<Column> = (0..=steps).map(|age| triangle.column(age)).collect();
    let has_pair = |origin: usize, age: usize| {
        !amounts[age].at(origin).is_blank() && (of_ratios || !amounts[age + 1].at(origin).is_blank())
    };
    let left_out: Vec<_> =
        given.rows(fields.excluded).iter().map(|row| (row.text(&RATIO_ORIGIN), row.number(&FROM_AGE))).collect();
    let excluded = |origin: usize, age: usize| {
        left_out.iter().any(|entry| entry.0 == triangle.origins[origin] && entry.1 == Some(ages[age]))
    };
    // The window is taken first, so that leaving a ratio out never pulls an older one in.
    let selections = given.rows(fields.selections);
    let selection = |age: usize| selections.iter().find(|row| row.number(&FROM_AGE) == Some(ages[age]));
    let skipped = given.number(&SKIPPED).map_or(0, |count| count as usize);
    let window = |age: usize| {
        let latest = selection(age).and_then(|row| row.number(&COLUMN_LATEST)).or(given.number(fields.latest));
        let origins = (0..triangle.rows.len()).rev().filter(|&origin| has_pair(origin, age)).skip(skipped);
        let mut origins = origins.take(latest.map_or(usize::MAX, |count| count as usize));
        origins.next().map_or(0..0, |newest| origins.last().unwrap_or(newest)..newest + 1)
    };
    let windows: Vec<_> = (0..steps).map(window).collect();
    let counts =
        |origin: usize, age: usize| has_pair(origin, age) && windows[age].contains(&origin) && !excluded(origin, age);

    let ratio_unit = if fields.chained { unit } else { unit.places(unit.places.max(4)) };
    let mut ratios = Vec::new();
    let mut from_zero = Vec::new();
    let with_pairs = (0..triangle.rows.len())
        .rfind(|&origin| (0..steps).any(|age| has_pair(origin, age)))
        .map_or(0, |last| last + 1);
    for (origin, (name, row)) in triangle.origins.iter().zip(&triangle.rows).enumerate().take(with_pairs) {
        let growth = match of_ratios {
            true => grid.show(name, *row),
            false => grid.row(
                "link_ratio",
                name,
                "Link ratio",
                ratio_unit,
                row.lead(1) / row.only(|age| row.at(age).is_nonzero()),
            ),
        };
        ratios.push(growth);
        for age in (0..steps).filter(|&age| has_pair(origin, age)) {
            let out = excluded(origin, age);
            let label = if out { "Put this ratio back" } else { "Leave this ratio out" };
            let matching = vec![(RATIO_ORIGIN.key, name.as_str().into()), (FROM_AGE.key, ages[age].into())];
            let toggle = Action { label, table: fields.excluded.key, matching, add: (!out).then(Vec::new) };
            let look = if out {
                Look::Struck
            } else if !windows[age].contains(&origin) {
                Look::Faded
            } else {
                Look::Plain
            };
            grid.style(age, look, Some(toggle));
            if growth.at(age).is_blank() && counts(origin, age) {
                from_zero.push(format!("{name} at {}", spans[age]));
            }
        }
    }
    if !from_zero.is_empty() {
        let listed =
            from_zero[..from_zero.len().min(6)].join(", ") + if from_zero.len() > 6 { " and others" } else { "" };
        sheet.note(&format!("The link ratio for {listed} is undefined, as it starts from zero. Only the volume-weighted average counts it; the others leave it out."));
    }

    let counted: Vec<Column> = (0..steps)
        .map(|age| sheet.each(ratios.len(), |origin| ratios[origin].at(age)).only(|origin| counts(origin, age)))
        .collect();
    if given.is(&COMPARE, "recent") {
        for (name, label, count) in
            [("three_year_average", "3-year average", 3), ("four_year_average", "4-year average", 4)]
        {
            grid.line(name, label, unit, sheet.each(steps, |age| latest_average(counted[age], count)));
        }
    }

    // Ratios alone have no volumes to be weighted by.
    let possible = |average: &'static str| if of_ratios && average == "volume-weighted" { "simple" } else { average };
    let general = possible(given.choice(fields.average));
    let own_factors = sheet.each(steps, |age| selection(age).map_or(sheet.blank(), |row| row.figure(&OWN_FACTOR)));
    let mut chosen = own_factors;
    for (Choice(option, ..), (name, label)) in AVERAGE.options().iter().zip(NAMES).skip(usize::from(of_ratios)) {
        let average = sheet.each(steps, |age| match *option {
            "simple" => counted[age].average(),
            "geometric" if counted[age].values().iter().any(|ratio| *ratio <= 0.0) => sheet.blank(),
            "geometric" => counted[age].geometric_mean(),
            "excluding-high-low" => without_extremes(counted[age]),
            _ => {
                let total = |at: usize| amounts[at].only(|origin| counts(origin, age)).sum();
                Some(total(age))
                    .filter(|start| start.is_nonzero())
                    .map_or(sheet.blank(), |start| total(age + 1) / start)
            }
        });
        let average = grid.line(name, label, unit, average);
        let picked = |age: usize| {
            selection(age)
                .map(|row| possible(row.choice(&COLUMN_AVERAGE)))
                .filter(|own| !own.is_empty())
                .unwrap_or(general)
                == *option
        };
        for (age, &months) in ages.iter().enumerate().take(steps) {
            let add = (*option != general).then(|| vec![(COLUMN_AVERAGE.key, (*option).into())]);
            let select = Action {
                label: "Select this average",
                table: fields.selections.key,
                matching: vec![(FROM_AGE.key, months.into())],
                add,
            };
            let in_use = picked(age) && own_factors.at(age).is_blank();
            grid.style(age, if in_use { Look::Shaded } else { Look::Plain }, (!in_use).then_some(select));
        }
        chosen = chosen.or(average.only(picked));
    }
    let is_ratio = |row: &Givens| {
        let origin = triangle.origins.iter().position(|origin| *origin == row.text(&RATIO_ORIGIN));
        let age = ages[..steps].iter().position(|age| Some(*age) == row.number(&FROM_AGE));
        origin.zip(age).is_some_and(|(origin, age)| has_pair(origin, age))
    };
    for row in given.rows(fields.excluded).iter().filter(|row| !is_ratio(row)) {
        row.warn(
            &FROM_AGE,
            &format!("Nothing is left out for {}: no link ratio starts at that year and age.", row.key()),
        );
    }
    for row in selections.iter().filter(|row| !row.number(&FROM_AGE).is_some_and(|age| ages[..steps].contains(&age))) {
        row.warn(
            &FROM_AGE,
            &format!("The selection for age {} is not used: no column of link ratios starts at that age.", row.key()),
        );
    }
    (chosen.or(sheet.fitted(f64::NAN, "there is no link ratio to average").repeat(steps)), ratios)
}

/// Figure names and labels, in the order of the options of [`AVERAGE`].
const NAMES: [(&str, &str); 4] = [
    ("volume_weighted", "Volume-weighted average"),
    ("simple_average", "Simple average"),
    ("geometric_average", "Geometric average"),
    ("excluding_high_low", "Average excluding high and low"),
];

/// Drops nothing from fewer than three ratios.
pub fn without_extremes(ratios: Column<'_>) -> Figure<'_> {
    match ratios.iter().filter(|ratio| !ratio.is_blank()).count() {
        0..3 => ratios.average(),
        count => (ratios.sum() - ratios.largest() - ratios.smallest()) / (count - 2) as f64,
    }
}

/// The simple average over so many of the latest years.
pub fn latest_average(ratios: Column<'_>, years: usize) -> Figure<'_> {
    let end = ratios.last_row().map_or(0, |last| last + 1);
    ratios.slice(end.saturating_sub(years)..end).average()
}
