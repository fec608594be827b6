//! How the simpler expense methods misprice. Werner & Modlin, chapter 7.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE, variable_permissible};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "expense-distortion",
    title: "Expense method distortions",
    source: "Werner & Modlin, chapter 7",
    summary: "How far the all-variable and premium-based methods stray from the correct premium.",
    guide: Guide {
        use_when: "You must say who is overcharged or undercharged, and by how much, when fixed dollars are loaded as a share of premium.",
        assumes: "The fixed expense really is the same number of dollars for every risk.",
        fails_when: "Expense constants or premium discounts already correct for size, or the supposedly fixed costs vary by risk.",
    },
    form: &[
        Section::new("Method", &[&EXPENSE_METHOD]),
        Section::new("The average risk", &[&LOSS_COST, &FIXED, &VARIABLE_EXPENSE, &PROFIT, &PAST_PREMIUM]),
        Section::new("Other risks", &[&RISKS]).when(all_variable),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static EXPENSE_METHOD: Field = Field::choice(
    "expense_method",
    "Expense method",
    &[
        Choice(
            "all-variable",
            "All variable",
            "The company treats all expenses as variable, at their ratio to the correct average premium.",
        ),
        Choice(
            "premium-based",
            "Premium-based",
            "The company applies its historical fixed expense ratio to current premium, which is at the correct level.",
        ),
    ],
);
static LOSS_COST: Field = Field::money("average_loss_cost", "Loss and LAE")
    .unit(CENTS)
    .above(0.0)
    .says("The average loss and LAE per policy is {}.");
static FIXED: Field =
    Field::money("fixed_expense", "Fixed expense").unit(CENTS).says("Fixed expenses are {} per policy.");
static PAST_PREMIUM: Field = Field::money("historical_average_premium", "Historical average premium")
    .unit(CENTS)
    .above(0.0)
    .says("The fixed expense ratio was measured when average premium was {}.")
    .when(|raw| !all_variable(raw));
static RISK: Field = Field::text("risk", "Risk").identifies();
static RISK_COST: Field = Field::money("loss_cost", "Loss and LAE").unit(CENTS).above(0.0);
static RISKS: Field = Field::table("risks", "Risks", &[&RISK, &RISK_COST]).rows(1, 100);

fn all_variable(raw: Raw) -> bool {
    raw.is(&EXPENSE_METHOD, "all-variable")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step(
        "Price the average risk correctly",
        "Fixed expenses are dollars, so they join the losses. Only variable expenses and profit are shares of premium.",
    );
    let [losses, fixed, variable, profit] =
        [&LOSS_COST, &FIXED, &VARIABLE_EXPENSE, &PROFIT].map(|field| sheet.show(given.figure(field)));
    let left = variable_permissible(given, variable, profit)?;
    let average = sheet.line("average_premium", "Correct average premium", CENTS, (losses + fixed) / left).marked();
    let past = given.figure(&PAST_PREMIUM);
    let why = match past.is_blank() {
        true => {
            "A ratio that is right for the average risk collects too little from small risks and too much from large ones."
        }
        false => {
            "The ratio was measured on an earlier premium. Premium has moved since and the fixed dollars have not, so the ratio no longer gives them back."
        }
    };
    sheet.step("Load fixed expenses as a ratio", why);
    let ratio = fixed / sheet.show(past).or(average);
    let ratio = sheet.line("fixed_ratio", "Fixed expense ratio", PERCENT.places(2), ratio).marked();
    if !past.is_blank() {
        let projected = sheet.line("projected_fixed", "Projected fixed expense", CENTS, ratio * average).marked();
        let charged = sheet.line("charged_premium", "Premium charged", CENTS, (losses + projected) / left);
        sheet.answer(charged);
        sheet.answer(sheet.line("difference", "Difference from correct", CHANGE, charged / average - 1.0));
        return Ok(());
    }
    let risks = given.rows(&RISKS).sorted_by(&RISK_COST);
    let table = sheet.table("Risk", &risks.keys());
    let cost = table.show(risks.column(&RISK_COST));
    let correct = table.column("correct_premium", "Correct premium", CENTS, (cost + fixed) / left).marked();
    let charged = table.column("charged_premium", "All-variable premium", CENTS, cost / (left - ratio)).marked();
    sheet.answers(table.column("difference", "Difference from correct", CHANGE, charged / correct - 1.0));
    let xs = [0.0, 1.2 * cost.last().value().max(losses.value())];
    let line = |fixed: f64, left: f64| xs.map(|cost| (cost + fixed) / left);
    sheet.chart(
        Plot::new("The two premiums cross at the average risk", "Loss and LAE", MONEY, MONEY)
            .with("Correct", Mark::Curve, &xs, &line(fixed.value(), left.value()))
            .with("All variable", Mark::Dashed, &xs, &line(0.0, left.value() - ratio.value())),
    );
    Ok(())
}
