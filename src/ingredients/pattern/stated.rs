//! Patterns that a problem states, or implies, with no link ratios to average.

use super::Source;
use super::fields::{AGE, FROM_AGE, LINK, OWN_FACTOR, SHARE, TO_ULTIMATE};
use super::select::{Pattern, factor_unit, multiply_out, spans, with_next};
use crate::ingredients::triangles::{per, years_back};
use crate::ingredients::years::{YEARS_TABLE, Years};
use crate::method::prelude::*;

pub fn from_links<'s>(sheet: &'s Sheet, given: Givens<'s>, source: &Source) -> Pattern<'s> {
    sheet.step(
        "Multiply out to ultimate",
        "An age-to-age factor carries an amount one age on. Reaching ultimate takes that factor, every later one and the tail.",
    );
    let rows = given.rows(&source.by_age).sorted_by(&AGE);
    let (ages, links) = (with_next(&rows.numbers(&AGE)), rows.column(&LINK));
    let factors = sheet.each(ages.len(), |age| links.at(age).or(given.figure(&source.tail)));
    multiply_out(sheet, sheet.grid("Age", &spans(&ages)), &ages, factors, factor_unit(given), source.chained)
}

pub fn by_age<'s>(sheet: &'s Sheet, given: Givens<'s>, source: &Source) -> Outcome<Pattern<'s>> {
    let rows = given.rows(&source.by_age).sorted_by(&AGE);
    let (ages, mut factors) = (rows.column(&AGE), rows.column(&TO_ULTIMATE));
    if factors.is_blank() {
        sheet.step("Turn percentages into factors", INVERSE);
        let table = sheet.table("Age", &rows.keys());
        let shares = table.show(rows.column(&SHARE));
        let emerged = emerged(sheet, given, source, shares, &|at| 0..at + 1)?;
        factors = table.column(name(given, source), "Factor to ultimate", FACTOR, 1.0 / emerged);
    }
    Ok(conclude(sheet, given, source, ages, factors))
}

/// The share of ultimate to date, whatever the percentages measure. `so_far` gives the rows up to a row's age.
fn emerged<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    source: &Source,
    shares: Column<'s>,
    so_far: &dyn Fn(usize) -> std::ops::Range<usize>,
) -> Outcome<Column<'s>> {
    let emerged = match given.choice(&source.percent_is) {
        "remaining" => 1.0 - shares,
        "incremental" => sheet.each(shares.len(), |at| shares.slice(so_far(at)).sum()),
        _ => shares,
    };
    let message = "These percentages leave nothing emerged at some age, so there is no factor to ultimate. Check what they measure.";
    given.require(!emerged.values().iter().any(|share| *share <= 0.0), &source.percent_is, message)?;
    Ok(emerged)
}

const INVERSE: &str = "The factor to ultimate is one over the share of ultimate that has emerged.";

/// From the columns of the table by year, each year standing for the age that it has reached.
pub fn by_year<'s>(
    given: Givens<'s>,
    source: &Source,
    own: &Triangle<'s>,
    to_date: Column<'s>,
) -> Outcome<Pattern<'s>> {
    let (sheet, shape) = (own.sheet, given.choice(&source.shape));
    let years = Years::among(sheet, given, &YEARS_TABLE, &own.origins);
    let [factor, share, developed, remaining] =
        [&source.factor, &source.share, &source.developed, &source.remaining].map(|field| years.column(field));
    let implied = per(developed.or(to_date + remaining), to_date);
    let factors = factor.or(1.0 / emerged(sheet, given, source, share, &|at| at..share.len())?).or(implied);
    let wanted = match shape {
        "by-year" => &source.factor,
        "implied" => &source.developed,
        _ => &source.share,
    };
    let why = format!("to work from {}", source.name);
    let Some(known) = (0..own.rows.len()).find_map(|at| Some((at, own.rows[at].last_row()?))) else {
        return given.refuse(&YEARS_TABLE, &format!("Amounts to date are needed {why}."));
    };
    if let Some(at) = (0..own.rows.len()).find(|&at| factors.at(at).is_blank() && !own.rows[at].is_blank()) {
        return years.lacks(at, if developed.at(at).is_blank() { wanted } else { &source.factor }, &why);
    }
    // A year may have a factor and no amount. It is then placed from one that has both.
    let back = years_back(&own.origins, &own.ages);
    let age = |at: usize| {
        own.rows[at].last_row().map_or(own.ages[known.1] + 12.0 * (back[at] - back[known.0]), |last| own.ages[last])
    };
    let mut order: Vec<usize> = (0..own.rows.len()).rev().filter(|&at| !factors.at(at).is_blank()).collect();
    order.sort_by(|a, b| age(*a).total_cmp(&age(*b)));
    order.dedup_by(|a, b| age(*a) == age(*b));
    let in_order = |column: Column<'s>| sheet.each(order.len(), |at| column.at(order[at]));
    let ages = sheet.each(order.len(), |at| sheet.constant(age(order[at])));
    let mut factors = in_order(factors);
    if shape != "by-year" {
        match shape {
            "implied" => sheet.step(
                "Find the pattern behind the ultimates",
                "A developed ultimate is the amount to date times the factor to ultimate, so dividing gives the factor back.",
            ),
            _ => sheet.step("Turn percentages into factors", INVERSE),
        }
        let table = sheet.table("Age", &ages.values().into_iter().map(|age| NUMBER.quote(age)).collect::<Vec<_>>());
        table.text("Year", &order.iter().map(|&at| own.origins[at].clone()).collect::<Vec<_>>());
        for column in [share, to_date.only(|at| !implied.at(at).is_blank()), developed, remaining] {
            table.show(in_order(column));
        }
        factors = table.column(name(given, source), "Factor to ultimate", FACTOR, factors);
    }
    Ok(conclude(sheet, given, source, ages, factors))
}

/// Factors that are about to be revised leave the usual name to the revised ones.
fn name(given: Givens, source: &Source) -> &'static str {
    if given.has(&source.selections) { "stated_to_ultimate" } else { "to_ultimate" }
}

/// The pattern of these factors to ultimate, after the step that replaces any of its link ratios.
fn conclude<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    source: &Source,
    ages: Column<'s>,
    to_ultimate: Column<'s>,
) -> Pattern<'s> {
    let (links, months) = ((to_ultimate / to_ultimate.lead(1)).or(to_ultimate), ages.values());
    if months.len() > 1 && to_ultimate.last().value() > 1.1 * to_ultimate.at(0).value().max(1.0) {
        given.warn(
            &source.shape,
            &format!(
                "The factors to ultimate of {} rise with age, where they usually fall. Check their order.",
                source.name
            ),
        );
    }
    let selections = given.rows(&source.selections);
    if selections.is_empty() {
        return Pattern { ages, selected: links, to_ultimate };
    }
    sheet.step(
        "Revise the link ratios",
        "One age's factor to ultimate over the next age's is the link ratio between them. Replace a link ratio, and multiply out again.",
    );
    for row in selections
        .iter()
        .filter(|row| !row.has(&OWN_FACTOR) || !row.number(&FROM_AGE).is_some_and(|age| months.contains(&age)))
    {
        row.warn(
            &FROM_AGE,
            &format!(
                "The selection for age {} is not used: it needs your own factor, at an age of the pattern.",
                row.key()
            ),
        );
    }
    let (grid, unit) = (sheet.grid("Age", &spans(&months)), factor_unit(given));
    let links = grid.line("implied_link", "Link ratio in the pattern", unit, links);
    let own = |age: usize| selections.iter().find(|row| row.number(&FROM_AGE) == Some(months[age]));
    let own = sheet.each(months.len(), |age| own(age).map_or(sheet.blank(), |row| row.figure(&OWN_FACTOR)));
    multiply_out(sheet, grid, &months, own.or(links), unit, source.chained)
}
