//! Trend in a fixed expense that is given for one past year.

use crate::ingredients::experience::{annual_growth, future_earned_date, future_written_date, require_effective_date};
use crate::method::prelude::*;

pub static TREND: Field = Field::change("fixed_expense_trend", "Fixed expense trend")
    .usual(-0.3, 0.3)
    .optional()
    .rare()
    .help("If the fixed expense is that of a past year.")
    .says("That fixed expense is not yet trended, and grows by {} a year.");
pub static SPENT_IN: Field = Field::year("fixed_expense_year", "From the year").says("It is at the level of {}.");
pub static INCURRED: Field = Field::choice(
    "fixed_expense_incurred",
    "It is incurred",
    &[
        Choice("at-inception", "At inception", "Fixed expenses are incurred when a policy is written."),
        Choice("over-term", "Through the term", "Fixed expenses are incurred evenly through the policy term."),
    ],
);

/// The step to the trend factor; blank without a trend.
pub fn factor<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    if !given.has(&TREND) {
        return Ok(sheet.blank());
    }
    require_effective_date(given)?;
    sheet.step(
        "Trend fixed expenses",
        "Fixed dollars grow with inflation. They move from the middle of their year to the future average written date, or to the average earned date if they run through the term.",
    );
    let to = if given.is(&INCURRED, "over-term") { future_earned_date(given) } else { future_written_date(given) };
    let period = sheet.line("fixed_trend_period", "Expense trend period", YEARS, to - (given.figure(&SPENT_IN) + 0.5));
    let growth = annual_growth(given, sheet.show(given.figure(&TREND)));
    Ok(sheet.line("fixed_trend_factor", "Expense trend factor", FACTOR, growth.pow(period)).marked())
}
