//! Rate changes tested against a retention curve. Werner & Modlin, chapter 13.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::VARIABLE_EXPENSE;

pub static METHOD: Method = Method {
    id: "price-scenarios",
    title: "Price scenarios",
    source: "Werner & Modlin, chapter 13",
    summary: "Volume, premium and profit at several rate changes under a retention curve: the first step toward price optimization.",
    guide: Guide {
        use_when: "You have a model of how renewals respond to price, and a goal for profit or volume.",
        assumes: "Those who leave cost the same as those who stay, and competitors hold their rates.",
        fails_when: "The best risks leave first, or regulation forbids rates that depart from cost.",
    },
    form: &[
        Section::new("Renewal book", &[&POLICIES, &PREMIUM, &COST, &VARIABLE]),
        Section::new("Scenarios", &[&CURVE, &BASE_RETENTION, &SENSITIVITY, &SCENARIOS, &FLOOR]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static POLICIES: Field =
    Field::number("policies", "Policies", COUNT).above(0.0).says("{} policies are up for renewal.");
static PREMIUM: Field =
    Field::money("average_premium", "Current average premium").says("The current average premium is {}.");
static COST: Field = Field::money("cost_per_policy", "Loss and fixed expense per policy")
    .says("Losses, LAE and fixed expenses are {} for each policy that renews.");
static VARIABLE: Field = VARIABLE_EXPENSE.default(0.0);
static CURVE: Field = Field::choice(
    "curve",
    "Retention is",
    &[Choice("table", "Given for each change", ""), Choice("logistic", "A logistic curve", "")],
);
static BASE_RETENTION: Field = Field::share("base_retention", "Retention with no change")
    .above(0.0)
    .below(1.0)
    .says("With no rate change, retention is {}.")
    .when(|raw| raw.is(&CURVE, "logistic"));
static SENSITIVITY: Field = Field::number("sensitivity", "Price sensitivity", NUMBER)
    .at_least(0.0)
    .at_most(100.0)
    .help("The odds of lapsing are multiplied by exp(sensitivity × change).")
    .says("A rate change multiplies the odds of lapsing by exp(k × change), where k is {}.")
    .when(|raw| raw.is(&CURVE, "logistic"));
static RATE_CHANGE: Field = Field::change("change", "Rate change").identifies();
static RETENTION: Field = Field::share("retention", "Retention").when(|raw| raw.is(&CURVE, "table"));
static SCENARIOS: Field = Field::table("scenarios", "Scenarios", &[&RATE_CHANGE, &RETENTION]).rows(1, 100);
static FLOOR: Field = Field::share("minimum_retention", "Lowest acceptable retention")
    .optional()
    .says("Management will not accept retention below {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let scenarios = given.rows(&SCENARIOS).sorted_by(&RATE_CHANGE);
    let change = scenarios.column(&RATE_CHANGE);
    sheet.step(
        "Project each scenario",
        "A higher price earns more on each policy but keeps fewer. A policy that lapses takes its costs with it.",
    );
    let table = sheet.table("Rate change", &scenarios.keys());
    let base = given.figure(&BASE_RETENTION);
    let retention = match base.is_blank() {
        true => table.show(scenarios.column(&RETENTION)),
        false => {
            let odds = (1.0 - base) / base * (given.figure(&SENSITIVITY) * change).exp();
            table.column("modeled_retention", "Retention", PERCENT.places(2), 1.0 / (1.0 + odds))
        }
    };
    if !retention.values().iter().rev().is_sorted() {
        given.warn(&SCENARIOS, "Retention rises with the rate change somewhere. Check that these are retention ratios and not lapse ratios.");
    }

    let renewed = table.column("renewed", "Policies renewed", COUNT, given.figure(&POLICIES) * retention);
    let rate = table.column("rate", "Average premium", CENTS, given.figure(&PREMIUM) * (1.0 + change));
    let margin = table.column(
        "margin",
        "Profit per policy",
        CENTS,
        rate * (1.0 - given.figure(&VARIABLE)) - given.figure(&COST),
    );
    table.column("premium", "Premium", MONEY, renewed * rate);
    let profit = table.column("profit", "Profit", MONEY, renewed * margin).marked();

    sheet.step("Choose among them", "The best scenario is the most profitable of those that keep enough of the book.");
    let floor = sheet.show(given.figure(&FLOOR)).get().unwrap_or(0.0);
    let allowed = profit.only(|row| retention.at(row).value() >= floor);
    let most = allowed.largest();
    let Some(best) = allowed.iter().position(|profit| profit.value() == most.value()) else {
        return given.refuse(&FLOOR, "No scenario reaches the lowest acceptable retention.");
    };
    table.style(best, Look::Shaded, None);
    (0..change.len()).filter(|&row| allowed.at(row).is_blank()).for_each(|row| table.style(row, Look::Faded, None));
    sheet.answer(sheet.line("best_profit", "Highest acceptable profit", MONEY, most));
    sheet.answer(sheet.line("best_change", "Rate change that earns it", CHANGE, change.at(best)));
    let changes = change.values();
    let plot = Plot::new("Profit", "Rate change", CHANGE, MONEY).with("Profit", Mark::Line, &changes, &profit.values());
    sheet.chart(plot.with("Best acceptable", Mark::Points, &[changes[best]], &[most.value()]));
    let plot = Plot::new("Retention", "Rate change", CHANGE, PERCENT).with(
        "Retention",
        Mark::Line,
        &changes,
        &retention.values(),
    );
    sheet.chart(if floor > 0.0 {
        plot.with("Lowest acceptable", Mark::Dashed, &changes, &vec![floor; changes.len()])
    } else {
        plot
    });
    Ok(())
}
