//! The additive expense fee. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE, variable_permissible};

pub static METHOD: Method = Method {
    id: "expense-fee",
    title: "Expense fee",
    source: "Werner & Modlin, chapter 14",
    summary: "The flat fee, per exposure or per policy, that recovers fixed expenses.",
    guide: Guide {
        use_when: "The rating algorithm adds a flat charge, so that small and large risks pay the same for fixed expenses.",
        assumes: "The fee is premium like any other: it bears variable expenses and earns the target profit.",
        fails_when: "Expenses called fixed in fact grow with the size of the risk, or exposures per policy vary widely.",
    },
    form: &[
        Section::new("Fixed expense", &[&STATED_AS, &FIXED, &RATIO, &PREMIUM, &PER_POLICY]),
        Section::new("Provisions", &[&VARIABLE_EXPENSE, &WAIVED, &PROFIT]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static STATED_AS: Field = Field::choice(
    "fixed_expense_as",
    "Fixed expense is",
    &[Choice("amount", "Dollars per exposure", ""), Choice("ratio", "A ratio to premium", "")],
)
.infer(|raw| if raw.has(&RATIO) { "ratio" } else { "amount" });
static FIXED: Field = super::non_pricing::FIXED.when(|raw| raw.is(&STATED_AS, "amount"));
static RATIO: Field = Field::share("fixed_expense_ratio", "Fixed expense ratio")
    .says("Fixed expenses are {} of premium.")
    .when(|raw| raw.is(&STATED_AS, "ratio"));
static PREMIUM: Field = Field::money("average_premium", "Projected average premium")
    .unit(CENTS)
    .says("Projected average premium is {} per exposure.")
    .when(|raw| raw.is(&STATED_AS, "ratio"));
static PER_POLICY: Field = Field::number("exposures_per_policy", "Exposures per policy", NUMBER)
    .above(0.0)
    .optional()
    .rare()
    .says("The average policy has {} exposures.");
static WAIVED: Field = Field::share("commission_not_on_fee", "Commission not paid on the fee")
    .optional()
    .rare()
    .says("Variable expenses include commission of {} of premium, which is not paid on the fee.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step(
        "Gross up the fixed expense",
        "Variable expenses and profit are taken from every dollar of premium, so the fee must exceed the expense that it recovers.",
    );
    let from_ratio = sheet.show(given.figure(&RATIO)) * sheet.show(given.figure(&PREMIUM));
    let fixed = sheet.line("average_fixed_expense", "Fixed expense per exposure", CENTS, from_ratio).marked();
    let fixed = fixed.or(sheet.show(given.figure(&FIXED)));
    let all = sheet.show(given.figure(&VARIABLE_EXPENSE));
    let variable =
        sheet.line("variable_on_fee", "Variable expense on the fee", PERCENT, all - given.figure(&WAIVED)).or(all);
    given.require(
        variable.value() >= 0.0,
        &WAIVED,
        "Commission is part of variable expense, so it cannot be larger.",
    )?;
    let profit = sheet.show(given.figure(&PROFIT));
    let permissible = variable_permissible(given, variable, profit)?;
    let permissible =
        sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, permissible).marked();
    let fee = sheet.line("fee", "Expense fee per exposure", CENTS, fixed / permissible).marked();
    sheet.answer(sheet.line("policy_fee", "Expense fee per policy", CENTS, fee * given.figure(&PER_POLICY)));
    sheet.answer(fee);

    sheet.step("Prove it", "What remains of the fee after its own variable expense and profit is the fixed expense.");
    let spent = sheet.line("fee_variable_expense", "Variable expense paid from the fee", CENTS, fee * variable);
    let earned = sheet.line("fee_profit", "Profit on the fee", CENTS, fee * profit);
    let left = sheet.line("fee_remainder", "Left for fixed expense", CENTS, fee - spent - earned);
    sheet.line("miss", "Over (under) the fixed expense", CENTS, left - sheet.show(fixed));
    Ok(())
}
