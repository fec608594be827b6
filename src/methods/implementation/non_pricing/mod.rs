//! Balancing the fundamental insurance equation without a rate change. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE, variable_permissible};

pub static METHOD: Method = Method {
    id: "non-pricing-solutions",
    title: "Balancing without a rate change",
    source: "Werner & Modlin, chapter 14",
    summary: "The loss, fixed expense or variable expense at which today's premium earns the target profit.",
    guide: Guide {
        use_when: "Rates are inadequate, but regulation or competition rules out the indicated increase.",
        assumes: "One cost changes at a time, and average premium stays where it is.",
        fails_when: "The action moves premium too, as when tighter underwriting changes the mix of business.",
    },
    form: &[
        Section::new("Per exposure", &[&PREMIUM, &LOSSES, &FIXED]),
        Section::new("Provisions", &[&VARIABLE_EXPENSE, &PROFIT]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static PREMIUM: Field = Field::number("average_premium", "Average premium", CENTS)
    .above(0.0)
    .says("Projected average premium at current rates is {}, and rates cannot be changed.");
static LOSSES: Field =
    Field::money("pure_premium", "Loss and LAE").unit(CENTS).says("Expected loss and LAE is {} per exposure.");
pub static FIXED: Field =
    Field::money("fixed_expense", "Fixed expense").unit(CENTS).says("Fixed expenses are {} per exposure.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let [premium, losses, fixed, variable, profit] =
        [&PREMIUM, &LOSSES, &FIXED, &VARIABLE_EXPENSE, &PROFIT].map(|field| given.figure(field));
    let permissible = variable_permissible(given, variable, profit)?;
    sheet.step(
        "Measure the imbalance",
        "If premium stays below the indicated level and no cost falls, profit takes up the gap.",
    );
    let indicated = sheet.line("indicated_premium", "Indicated average premium", CENTS, (losses + fixed) / permissible);
    let achieved = 1.0 - variable - (losses + fixed) / premium;
    let achieved = sheet.line("achieved_profit", "Underwriting profit ratio at current rates", PERCENT, achieved);

    sheet.step(
        "Solve for one cost at a time",
        "Hold premium and the target profit fixed, and ask what each cost would have to be.",
    );
    let room =
        sheet.line("available", "Premium left for losses and fixed expenses", CENTS, premium * permissible).marked();
    let new_losses = sheet.line("balancing_losses", "Loss and LAE that balances", CENTS, room - fixed);
    let new_fixed = sheet.line("balancing_fixed_expense", "Fixed expense that balances", CENTS, room - losses);
    let new_variable = 1.0 - profit - (losses + fixed) / premium;
    let new_variable =
        sheet.line("balancing_variable_expense", "Variable expense ratio that balances", PERCENT, new_variable);
    let balancing = sheet.list(&[new_losses, new_fixed, new_variable]);
    if balancing.smallest().value() < 0.0 {
        sheet.note("A negative result means that removing that cost entirely would still not close the gap.");
    }
    if new_losses.value() < 0.0 {
        given.warn(&FIXED, "Expenses and profit alone exceed the premium, so no cut in losses could balance it.");
    }

    sheet.answers(balancing);
    sheet.answer(achieved);

    sheet.step("Prove it", "Each solution, taken alone, restores the target profit.");
    let options = ["Do nothing", "Change rates", "Change losses", "Change fixed expense", "Change variable expense"]
        .map(String::from);
    let table = sheet.table("Action", &options);
    let vary = |header: &str, now: Figure<'s>, at: usize, new: Figure<'s>| {
        let column = table.show_as(header, sheet.each(options.len(), |row| if row == at { new } else { now }));
        table.style(at, Look::Shaded, None);
        column
    };
    let premium = vary("Premium", premium, 1, indicated);
    let costs = vary("Loss and LAE", losses, 2, new_losses) + vary("Fixed expense", fixed, 3, new_fixed);
    let variable = vary("Variable expense", variable, 4, new_variable);
    table.column("profit_ratio", "Profit ratio", PERCENT, 1.0 - variable - costs / premium);
    Ok(())
}
