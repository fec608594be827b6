//! Changes in the law that act on accidents from a date, such as tort reform.

use super::fields::TORT;
use crate::ingredients::triangles::as_periods;
use crate::ingredients::years::Years;
use crate::method::prelude::*;

pub static REFORM_DATE: Field = Field::date("date", "Accidents from").identifies();
pub static REFORM_CHANGE: Field = Field::change("change", "Change in claim costs");
pub static REFORMS: Field = Field::table("reforms", "Tort reform or law changes", &[&REFORM_DATE, &REFORM_CHANGE])
    .help("In place of a tort reform factor for each year. A saving of 20% is −20%.")
    .says("Changes in the law, each of which acts on all accidents from its date")
    .rows(1, 20)
    .optional()
    .rare();

/// Each year's factor to the latest law: as typed, or else from the step that works it out. Blank with neither.
pub fn tort_factors<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Outcome<Column<'s>> {
    let (reforms, own) = (given.rows(&REFORMS).sorted_by(&REFORM_DATE), years.column(&TORT));
    if reforms.is_empty() {
        return Ok(own);
    }
    let Some(periods) = as_periods(&years.keys) else {
        return given.refuse(
            &REFORMS,
            "The rows of the experience must be years, half-years or quarters, to be placed against these dates.",
        );
    };
    sheet.step(
        "Restate each year under the latest law",
        "A change reaches only the accidents after its date. The latest cost level over a year's average level restates that year's claims.",
    );
    let table = sheet.table("Accidents from", &reforms.keys());
    let steps = 1.0 + table.show(reforms.column(&REFORM_CHANGE));
    let levels = sheet.each(steps.len(), |at| steps.slice(0..at + 1).product());
    let levels = table.column("law_level", "Cost level", FACTOR, levels);
    let dates = reforms.numbers(&REFORM_DATE);
    let average = |year: usize| {
        let before = |change: usize| {
            dates.get(change).map_or(1.0, |date| ((date - periods[year].0) / periods[year].1).clamp(0.0, 1.0))
        };
        let part = |span: usize| match span.checked_sub(1) {
            None => (before(0), sheet.constant(1.0)),
            Some(change) => (before(span) - before(change), levels.at(change)),
        };
        let weighted = |span: usize| match part(span) {
            (share, _) if share <= 0.0 => sheet.blank(),
            (share, level) if share >= 1.0 => level,
            (share, level) => round(share, 9) * level,
        };
        sheet.each(dates.len() + 1, weighted).sum()
    };
    let table = sheet.table("Year", &years.keys);
    let averages = table.column("average_law_level", "Average cost level", FACTOR, sheet.each(periods.len(), average));
    Ok(table.column("reform_factor", TORT.label, FACTOR, own.or(levels.last() / averages)).marked())
}
