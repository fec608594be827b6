//! Dollars, thousands or millions. Totals stay in the stated scale, and amounts per claim or exposure are in dollars.

use crate::method::prelude::*;

pub static SCALE: Field = Field::choice(
    "scale",
    "Totals are in",
    &[
        Choice("dollars", "Dollars", ""),
        Choice("thousands", "Thousands", "Totals are in thousands, and amounts per claim or exposure are in dollars."),
        Choice("millions", "Millions", "Totals are in millions, and amounts per claim or exposure are in dollars."),
    ],
)
.help("Amounts per claim or per exposure are then in dollars. Leave it at dollars to keep them in the units of the totals.")
.rare();

#[derive(Clone, Copy)]
pub struct Scale<'s> {
    /// Dollars in one unit of a total; blank for dollars, so that it leaves no trace in the formulas.
    dollars: Figure<'s>,
}

impl<'s> Scale<'s> {
    pub fn of(sheet: &'s Sheet, given: Givens<'s>) -> Self {
        let dollars = match given.choice(&SCALE) {
            "thousands" => sheet.constant(1e3),
            "millions" => sheet.constant(1e6),
            _ => sheet.blank(),
        };
        Self { dollars }
    }

    /// Totals over counts or exposures, as dollars for each.
    pub fn averages(self, ratios: Column<'s>) -> Column<'s> {
        (ratios * self.dollars).or(ratios)
    }

    pub fn average(self, ratio: Figure<'s>) -> Figure<'s> {
        (ratio * self.dollars).or(ratio)
    }

    /// Dollar amounts, such as counts times severities, in the scale of the totals.
    pub fn totals(self, dollars: Column<'s>) -> Column<'s> {
        (dollars / self.dollars).or(dollars)
    }
}
