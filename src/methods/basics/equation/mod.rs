//! The fundamental insurance equation. Werner & Modlin, chapters 1 and 7.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE, variable_permissible};

pub static METHOD: Method = Method {
    id: "fundamental-equation",
    title: "Fundamental insurance equation",
    source: "Werner & Modlin, chapters 1 and 7",
    summary: "Premium = losses + LAE + underwriting expenses + profit, solved for the premium or for the profit.",
    guide: Guide {
        use_when: "You know the expected costs of a policy and want the premium that covers them, or the profit that a given premium leaves.",
        assumes: "Every amount is what is expected in the period when the premium will be charged.",
        fails_when: "Past amounts are used unadjusted. A book that balances overall can also be out of balance by class.",
    },
    form: &[
        Section::new("Costs of a policy", &[&LOSSES, &LAE_RATIO, &FIXED, &VARIABLE_EXPENSE]),
        Section::new("Balance", &[&UNKNOWN, &TARGET, &PREMIUM]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static LOSSES: Field = Field::money("losses", "Expected losses").unit(CENTS).says("Expected losses are {} per policy.");
static LAE_RATIO: Field = Field::share("lae_ratio", "LAE")
    .optional()
    .help("As a share of losses. Leave it empty if they hold LAE.")
    .says("LAE is {} of losses.");
static FIXED: Field =
    Field::money("fixed_expense", "Fixed expense").unit(CENTS).default(0.0).says("Fixed expenses are {} per policy.");
static UNKNOWN: Field =
    Field::choice("solve_for", "Find the", &[Choice("premium", "Premium", ""), Choice("profit", "Profit", "")]);
static TARGET: Field = PROFIT.when(|raw| raw.is(&UNKNOWN, "premium"));
static PREMIUM: Field = Field::money("current_premium", "Premium")
    .unit(CENTS)
    .above(0.0)
    .says("The premium is {} per policy.")
    .when(|raw| raw.is(&UNKNOWN, "profit"));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (variable, target, mut premium) =
        (given.figure(&VARIABLE_EXPENSE), given.figure(&TARGET), given.figure(&PREMIUM));
    let (losses, fixed) = (given.figure(&LOSSES), given.figure(&FIXED));
    let with_lae = losses * (1.0 + given.figure(&LAE_RATIO));
    let losses = sheet.figure("loss_and_lae", "", "Loss and LAE", CENTS, with_lae).marked().or(losses);
    if premium.is_blank() {
        sheet.step(
            "Solve for the premium",
            "Variable expenses and profit are shares of the premium itself. The dollar costs must be paid out of the share that they leave.",
        );
        let costs = sheet.show(losses) + sheet.show(fixed);
        let left = variable_permissible(given, sheet.show(variable), sheet.show(target))?;
        let left = sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, left).marked();
        premium = sheet.line("premium", "Premium", CENTS, costs / left).marked();
        sheet.answer(premium);
    }
    sheet.step(
        "See where the premium goes",
        "Premium = losses + LAE + underwriting expenses + underwriting profit. Profit is whatever the costs leave.",
    );
    let rest = sheet.show(premium) - sheet.show(losses) - sheet.show(fixed);
    let expense = sheet.line("variable_expense", "Variable expense in dollars", CENTS, variable * premium).marked();
    let profit = sheet.line("profit", "Underwriting profit", CENTS, rest - expense).marked();
    if target.is_blank() {
        sheet.answer(sheet.line("profit_ratio", "Profit as a share of premium", PERCENT, profit / premium));
    } else if premium.is_nonzero() {
        sheet.answer(sheet.line(
            "total_permissible",
            "Total permissible loss ratio",
            PERCENT,
            1.0 - variable - target - fixed / premium,
        ));
    }
    sheet.answer(profit);
    let parts = ["Loss and LAE", "Fixed expense", "Variable expense", "Profit"].map(String::from);
    let amounts = [losses, fixed, expense, profit].map(Figure::value);
    sheet.chart(Plot::by_category("The parts of the premium", "", &parts, MONEY).each(
        "Per policy",
        Mark::Bars,
        &amounts,
    ));
    Ok(())
}
