//! Loss adjustment expense.

use crate::ingredients::experience::YEAR_COLUMN;
use crate::method::prelude::*;

pub static PAID_LOSSES: Field = Field::money("paid_losses", "Paid loss and ALAE").above(0.0);
pub static PAID_ULAE: Field = Field::money("paid_ulae", "Paid ULAE");
pub static HISTORY: Field =
    Field::table("ulae_history", "Calendar year payments", &[&YEAR_COLUMN, &PAID_LOSSES, &PAID_ULAE]).rows(1, 200);
pub static AVERAGE: Field = Field::choice(
    "ulae_average",
    "Average",
    &[
        Choice("weighted", "Weighted", "Select the weighted average ULAE ratio."),
        Choice("straight", "Straight", "Select the straight average ULAE ratio."),
    ],
)
.defensible(&["weighted", "straight"]);
pub static LATEST: Field = Field::count("ulae_years", "Latest years of ULAE")
    .whole()
    .at_least(1.0)
    .optional()
    .help("Leave it empty for all.")
    .says("Only the latest {} years of ULAE are typical of the future.");

/// The step from [`HISTORY`] to the selected ratio.
pub fn ulae_ratio<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.step(
        "Select the ULAE ratio",
        "ULAE belongs to no one claim or accident year, so it is measured against what was paid on claims in the same calendar years.",
    );
    let history = given.rows(&HISTORY).sorted_by(&YEAR_COLUMN);
    let table = sheet.table("Year", &history.keys());
    let (losses, ulae) = (table.show(history.column(&PAID_LOSSES)), table.show(history.column(&PAID_ULAE)));
    let ratios = table.column("paid_ulae_ratio", "ULAE ratio", PERCENT, ulae / losses);
    if ulae.sum().value() > losses.sum().value() {
        given.warn(
            &HISTORY,
            "Paid ULAE exceeds paid losses. Check that the columns are not swapped, and are in the same units.",
        );
    }

    let first = given.number(&LATEST).map_or(0, |count| history.len().saturating_sub(count as usize));
    (0..first).for_each(|row| table.style(row, Look::Faded, None));
    let all_years = table.footer(ratios, "Total", table.total(ulae) / table.total(losses));
    let used = |column: Column<'s>| column.slice(first..history.len());
    let selected = match () {
        () if given.is(&AVERAGE, "straight") => used(ratios).average(),
        () if first == 0 => all_years,
        () => used(ulae).sum() / used(losses).sum(),
    };
    sheet.line("selected_ulae_ratio", "Selected ULAE ratio", PERCENT, selected)
}

/// The same step, on to the factor.
pub fn ulae_factor<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.line("ulae_factor", "ULAE factor", FACTOR.places(3), 1.0 + ulae_ratio(sheet, given))
}
