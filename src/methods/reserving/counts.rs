//! Ultimate claim counts and disposal rates, which the disposal rate technique and Berquist-Sherman share.

use super::draw::Sample;
use super::fields::{ANY_COUNTS, CLOSED, COUNTS, ORIGIN};
use super::triangles::{by_age, column_for, fill, per};
use crate::method::prelude::*;

pub static ULTIMATE_COUNT: Field = Field::count("count", "Ultimate claim count").above(0.0);
pub static ULTIMATE_COUNTS: Field =
    Field::table("ultimate_counts", "Ultimate claim counts", &[&ORIGIN, &ULTIMATE_COUNT])
        .optional()
        .help("Leave it empty to develop them from reported claim counts.");

/// Ultimate counts as given, or else the steps that develop them from reported counts.
pub fn ultimate_counts<'s>(given: Givens<'s>, counts: &Triangle<'s>) -> Outcome<Column<'s>> {
    if given.has(&ULTIMATE_COUNTS) {
        let own = column_for(given, &ULTIMATE_COUNTS, &ULTIMATE_COUNT, counts)?;
        let message = "Ultimate claim counts must have a row for each year of the triangles.";
        return given.require(!own.iter().any(Figure::is_blank), &ULTIMATE_COUNTS, message).map(|()| own);
    }
    given.require(given.has(&ANY_COUNTS), &ANY_COUNTS, "Give reported claim counts, or ultimate claim counts.")?;
    let factors = COUNTS.factors(given, counts)?;
    counts
        .sheet
        .step("Develop claim counts", "Disposal rates are shares of all the claims that a year will ever have.");
    let table = counts.sheet.table("Year", &counts.origins);
    let developed = table.show(counts.latest()) * table.show(factors);
    Ok(table.column("ultimate_count", "Ultimate claim count", NUMBER.places(1), developed).marked())
}

/// The step that selects the share of claims closed by each age: the latest diagonal's, or an average.
pub fn disposal_rates<'s>(closed: &Triangle<'s>, ultimate: Column<'s>, average: bool) -> Column<'s> {
    closed.sheet.step(
        "Select disposal rates",
        "A disposal rate is closed claims over ultimate claims. A rise down a column shows that claims are settling sooner.",
    );
    let grid = closed.sheet.grid("Year", &closed.age_keys()).heat_map();
    let rate = |at: usize| per(closed.rows[at], ultimate.at(at).repeat(closed.ages.len()));
    let rates = fill(grid, closed, "disposal_rate", "Disposal rate", FACTOR, &rate);
    if rates.latest().largest().value() > 1.005 {
        closed
            .sheet
            .warn(CLOSED.id, "A year has closed more claims than its ultimate count, so its disposal rate is above 1.");
    }
    let selected = by_age(&rates, &|rates| if average { rates.average() } else { rates.last() });
    let selected = grid.line("selected_disposal", "Selected disposal rate", FACTOR, selected).marked();
    grid.strong();
    selected
}

pub fn put_ultimate_counts(draft: &mut Draft, sample: &Sample) {
    for (at, year) in sample.years() {
        draft.push(&ULTIMATE_COUNTS, row![ORIGIN: year.to_string(), ULTIMATE_COUNT: sample.ultimate_counts[at]]);
    }
}
