//! Expected losses from the older years of the experience.

use super::fields::{APPROACH, BASE_TO};
use super::sources::Book;
use super::ultimates::{BASE_FROM, EXPECTED_TREND};
use crate::ingredients::experience::{YEAR_COLUMN, annual_growth};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// The step that carries the base years' average to the rate and cost level of each year that wants it.
pub fn expected_ratios<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    book: &Book<'s>,
    developed: Column<'s>,
    wanted: &dyn Fn(Column<'s>) -> Column<'s>,
) -> Outcome<Column<'s>> {
    let (years, keys) = (experience.column(&YEAR_COLUMN), experience.keys());
    let row_of = |field: &Field| match years.iter().position(|year| year.get() == given.number(field)) {
        Some(row) => Ok(row),
        None => given.refuse(field, &format!("{} must be one of the experience years.", field.label)),
    };
    let (first, last) = (row_of(&BASE_FROM)?, row_of(&BASE_TO)?);
    given.require(first <= last, &BASE_TO, "Last base year cannot come before the first.")?;
    sheet.step(
        "Find the expected losses from older years",
        "The base years are put on the footing of the last of them and averaged. That average then moves to each later year's own rate and cost level, not to the current one.",
    );
    let (what, unit) =
        if given.is(&APPROACH, "loss-ratio") { ("loss ratio", PERCENT.places(2)) } else { ("pure premium", CENTS) };
    let (growth, levels) = (annual_growth(given, given.figure(&EXPECTED_TREND)), book.rate_levels);

    let table = sheet.table("Base year", &keys[first..=last]);
    let of_base = |column: Column<'s>| column.slice(first..last + 1);
    let amounts = table.show(of_base(book.charged));
    let own = table.column("base_ultimate", "Ultimate losses", MONEY, of_base(developed)) / amounts;
    let own = if given.is(&APPROACH, "loss-ratio") { own } else { Scale::of(sheet, given).averages(own) };
    let own = table.column("base_ratio", &format!("Own {what}"), unit, own);
    let rates = table.column(
        "base_rate_adjustment",
        "Rate level adjustment",
        FACTOR,
        levels.at(last) / table.show(of_base(levels)),
    );
    let trend =
        table.column("base_trend_factor", "Net trend factor", FACTOR, growth.pow(years.at(last) - of_base(years)));
    let label = format!("Restated {what}");
    let restated = table.column("restated_base_ratio", &label, unit, (own / rates).or(own) * trend);
    let average = table.footer(restated, "Average", restated.average()).marked();

    let start = wanted(years).iter().position(|year| !year.is_blank()).unwrap_or(0);
    let (table, later) = (sheet.table("Year", &keys[start..]), |column: Column<'s>| wanted(column).lead(start));
    let rates = table.column(
        "expected_rate_adjustment",
        "Rate level adjustment",
        FACTOR,
        table.show(later(levels)) / levels.at(last),
    );
    let trend =
        table.column("expected_trend_factor", "Net trend factor", FACTOR, growth.pow(later(years) - years.at(last)));
    let expected = table.column(
        "expected_ratio",
        &format!("Expected {what}"),
        unit,
        (average * trend / rates).or(average * trend),
    );
    Ok(sheet.each(keys.len(), |row| expected.at(row.wrapping_sub(start))))
}
