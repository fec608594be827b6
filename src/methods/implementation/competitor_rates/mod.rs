//! Rates for a new product, from a competitor's rates or a bureau's loss costs. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE, variable_permissible};

pub static METHOD: Method = Method {
    id: "competitor-rates",
    title: "Rates from a competitor or bureau",
    source: "Werner & Modlin, chapter 14",
    summary: "A base rate and fee for a new product, adjusted from a competitor's rates or a bureau's loss costs.",
    guide: Guide {
        use_when: "You are entering a market and have no experience of your own.",
        assumes: "The rates that you start from are adequate, and your book will resemble the one behind them.",
        fails_when: "The competitor's results rest on underwriting rules that its manual does not show.",
    },
    form: &[
        Section::new("Starting point", &[&SOURCE]),
        Section::new("Competitor", &[&THEIR_BASE, &THEIR_FEE, &THEIR_VARIABLE, &THEIR_PROFIT, &FIXED_DIFFERENCE])
            .when(|raw| raw.is(&SOURCE, "competitor")),
        Section::new("Bureau", &[&LOSS_COST, &FIXED]).when(|raw| raw.is(&SOURCE, "bureau")),
        Section::new("Company", &[&VARIABLE, &OWN_PROFIT, &LOSS_DIFFERENCE, &SEGMENTS]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static SOURCE: Field = Field::choice(
    "start_from",
    "Start from",
    &[Choice("competitor", "A competitor's rates", ""), Choice("bureau", "A bureau's loss costs", "")],
);
static THEIR_BASE: Field = Field::number("competitor_base_rate", "Competitor's base rate", CENTS)
    .above(0.0)
    .says("A new product will be based on a competitor's rates. Its base rate is {}.");
static THEIR_FEE: Field = Field::money("competitor_fee", "Competitor's fee")
    .unit(CENTS)
    .optional()
    .says("The competitor's expense fee is {}.");
static THEIR_VARIABLE: Field = VARIABLE_EXPENSE
    .renamed("competitor_variable_expense", "Competitor's variable expense")
    .says("The competitor's variable expenses are {} of premium.");
static THEIR_PROFIT: Field =
    PROFIT.renamed("competitor_profit", "Competitor's profit").says("The competitor's profit provision is {}.");
static FIXED_DIFFERENCE: Field = Field::change("fixed_expense_difference", "Difference in fixed expense")
    .default(0.0)
    .says("The company's fixed expenses will differ from the competitor's by {}.");
static LOSS_COST: Field = Field::number("bureau_loss_cost", "Bureau loss cost", CENTS)
    .above(0.0)
    .says("A new product will be based on a bureau's base loss cost of {}, which includes LAE.");
static FIXED: Field = super::non_pricing::FIXED.optional();
static VARIABLE: Field = VARIABLE_EXPENSE.says("The company's variable expenses will be {} of premium.");
static OWN_PROFIT: Field = PROFIT.says("The company's profit provision is {}.");
static LOSS_DIFFERENCE: Field = Field::change("loss_difference", "Difference in loss costs")
    .default(0.0)
    .says("Relative to that source, the company expects a difference of {} in loss costs.");
static LEVEL: Field = Field::text("level", "Territory or class").identifies();
static EXPOSURE: Field = Field::number("exposure", "Expected exposures", COUNT).above(0.0);
static THEIRS: Field = Field::number("original", "Original relativity", FACTOR).above(0.0);
static OURS: Field = Field::number("selected", "Company's relativity", FACTOR).above(0.0);
static SEGMENTS: Field = Field::table("segments", "Target segments", &[&LEVEL, &EXPOSURE, &THEIRS, &OURS])
    .says("The company will change these relativities to attract a segment, and offset the change in its base rate.")
    .optional()
    .rare();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (variable, losses) = (given.figure(&VARIABLE), 1.0 + given.figure(&LOSS_DIFFERENCE));
    sheet.step(
        "Load for the company's own expenses",
        "Every dollar of premium, fee included, must leave enough for costs after the company's variable expenses and profit.",
    );
    let own = variable_permissible(given, variable, given.figure(&OWN_PROFIT))?;
    let own = sheet.line("permissible", "Company's variable permissible loss ratio", PERCENT, own);
    let theirs = 1.0 - given.figure(&THEIR_VARIABLE) - given.figure(&THEIR_PROFIT);
    let message = "The competitor's variable expense plus profit must be less than 100%.";
    given.require(theirs.get().is_none_or(|left| left > 1e-9), &THEIR_VARIABLE, message)?;
    let theirs = sheet.line("competitor_permissible", "Competitor's variable permissible loss ratio", PERCENT, theirs);
    let factor =
        sheet.line("expense_factor", "Expense and profit factor", FACTOR, (theirs / own).or(1.0 / own)).marked();

    sheet.step(
        "Adjust the base rate and the fee",
        "A difference in losses belongs in the base rate, and a difference in fixed expenses in the fee.",
    );
    let start = given.figure(&THEIR_BASE).or(given.figure(&LOSS_COST));
    let (mut base, mut mix) = (start * losses * factor, sheet.blank());
    let segments = given.rows(&SEGMENTS);
    if !segments.is_empty() {
        let table = sheet.table("Level", &segments.keys());
        let exposure = table.show(segments.column(&EXPOSURE));
        let [before, after] = [&THEIRS, &OURS].map(|field| {
            let column = table.show(segments.column(field));
            table.footer(column, "Average", column.weighted_average(exposure))
        });
        base = base * sheet.line("off_balance", "Off-balance factor", FACTOR, before / after).marked();
        mix = after / before;
    }
    let base = sheet.line("base_rate", "Company's base rate", CENTS, base);
    let flat = (given.figure(&THEIR_FEE) * (1.0 + given.figure(&FIXED_DIFFERENCE))).or(given.figure(&FIXED));
    if flat.is_blank() && given.figure(&FIXED_DIFFERENCE).is_nonzero() {
        given.warn(
            &FIXED_DIFFERENCE,
            "The difference in fixed expense is not used: it adjusts the competitor's fee, and none is given.",
        );
    }

    let fee = sheet.line("fee", "Company's expense fee", CENTS, flat * factor);
    sheet.answers(sheet.list(&[base, fee]));

    sheet.step("Prove it", "Per unit of the original relativities, the new rates must earn the company's target on the costs that it expects.");
    let plus = |amount: Figure<'s>, extra: Figure<'s>| (amount + extra).or(amount);
    let premium = sheet.line("premium", "Premium", CENTS, plus((base * mix).or(base), fee));
    let costs = plus(start * losses, flat);
    let costs = sheet.line("costs", "Losses and fixed expenses", CENTS, (costs * theirs).or(costs));
    sheet.line("profit_ratio", "Profit ratio", PERCENT, 1.0 - variable - costs / premium);
    let target = sheet.line("target_premium", "Premium that earns the target profit", CENTS, costs / own);
    sheet.line("miss", "Premium over (under) target", CENTS, premium - target);
    Ok(())
}
