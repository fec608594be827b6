//! Fixed and variable expense provisions by the three methods of Werner & Modlin, chapter 7.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::expenses;
use crate::ingredients::expenses::categories::{Provisions, provisions};
use crate::ingredients::expenses::fields::{
    CATEGORIES, EXPENSE_FIELDS, EXPENSE_METHOD, EXPENSE_TREND_FIELDS, HISTORY, TREND, WAGE_TREND, can_trend,
};
use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::ingredients::scale::SCALE;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "expense-provisions",
    title: "Expense provisions",
    source: "Werner & Modlin, chapter 7",
    summary: "Fixed and variable provisions by the all-variable, premium-based or exposure-based method, with trend and permissible loss ratios.",
    guide: Guide {
        use_when: "You have past expenses by category. Treat all as variable where fixed costs are small, and use exposures where average premium is moving.",
        assumes: "Variable expenses keep their ratio to premium, and fixed ones their ratio to premium or to exposure, by the method chosen.",
        fails_when: "A year holds a one-off cost, the book gains economies of scale, or rate changes move the premium under a fixed expense ratio.",
    },
    form: &[
        Section::new("Expenses", &EXPENSE_FIELDS),
        Section::new("Annual expense trend", &EXPENSE_TREND_FIELDS).when(can_trend),
        Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM])
            .when(|raw| can_trend(raw) && (raw.has(&TREND) || raw.has(&WAGE_TREND))),
        Section::new("Premium and profit", &[&AVERAGE_PREMIUM, &TARGET_PROFIT, &PURE_PREMIUM, &SCALE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[expenses::practice::MISTAKES, practice::MISTAKES],
};

static AVERAGE_PREMIUM: Field = Field::money("projected_average_premium", "Projected average premium")
    .unit(CENTS)
    .above(0.0)
    .optional()
    .help("It turns a fixed expense ratio into an amount per exposure, or the reverse.")
    .says("The projected average premium at current rates is {}.")
    .when(|raw| !raw.is(&EXPENSE_METHOD, "all-variable"));
static TARGET_PROFIT: Field = PROFIT.optional();
static PURE_PREMIUM: Field = Field::money("projected_pure_premium", "Pure premium with LAE")
    .unit(CENTS)
    .optional()
    .says("The projected pure premium, with LAE, is {}.")
    .when(|raw| raw.has(&PROFIT));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let Provisions { fixed_ratio, fixed_per_exposure, variable } =
        provisions(sheet, given, given.figure(&AVERAGE_PREMIUM))?;
    let profit = given.figure(&TARGET_PROFIT);
    if !profit.is_blank() {
        sheet.step(
            "Find the permissible loss ratios",
            "What variable expenses and profit leave of each premium dollar can pay for losses and fixed expenses. Take those out too, and the rest is for losses and LAE.",
        );
        let left = 1.0 - variable - sheet.show(profit);
        given.require(left.value() > 1e-9, &PROFIT, "Variable expense plus profit must be less than 100%.")?;
        let left = sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, left).marked();
        let total = sheet.line("total_permissible", "Total permissible loss ratio", PERCENT, left - fixed_ratio);
        if total.value() <= 0.0 {
            given.warn(
                if given.has(&HISTORY) { &HISTORY } else { &CATEGORIES },
                "Expenses and profit take the whole premium, and leave nothing for losses.",
            );
        }

        let losses = sheet.show(given.figure(&PURE_PREMIUM));
        let convertible = losses.is_blank() || fixed_ratio.is_blank() || !fixed_per_exposure.is_blank();
        let needed = "Projected average premium is needed to turn the fixed expense ratio into dollars.";
        given.require(convertible, &AVERAGE_PREMIUM, needed)?;
        let rate = (losses + fixed_per_exposure).or(losses) / left;
        sheet.answer(sheet.line("indicated_rate", "Indicated average rate", CENTS, rate));
        sheet.answers(sheet.list(&[total, left]));
    }
    sheet.answers(sheet.list(&[fixed_per_exposure, fixed_ratio, variable]));
    Ok(())
}
