//! Variable expense and profit as shares of premium.

use crate::method::prelude::*;

pub static VARIABLE_EXPENSE: Field = Field::share("variable_expense_ratio", "Variable expense")
    .usual(0.0, 0.6)
    .says("Variable expenses are {} of premium.");
pub static PROFIT: Field = Field::number("profit_provision", "Profit", PERCENT)
    .above(-1.0)
    .usual(-0.25, 0.3)
    .says("The target underwriting profit is {} of premium.");

pub static PERMISSIBLE: Field = Field::share("permissible_loss_ratio", "Permissible loss ratio").above(0.0).usual(0.3, 1.0)
.help("One less variable expense and profit. If all expenses are treated as variable, it is the total permissible loss ratio.")
.says("The variable permissible loss ratio is {}.");

/// The share of premium left for losses and fixed expenses, 1 − V − Q. Refuses provisions that leave none.
pub fn variable_permissible<'s>(given: Givens<'s>, variable: Figure<'s>, profit: Figure<'s>) -> Outcome<Figure<'s>> {
    let left = 1.0 - variable - profit;
    let message = "Variable expense plus profit must be less than 100%, or no premium could cover the losses.";
    given.require(left.value() > 1e-9, &VARIABLE_EXPENSE, message)?;
    Ok(left)
}
