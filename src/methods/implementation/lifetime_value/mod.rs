//! An insured's profit over several years, allowing for lapses and interest. Werner & Modlin, chapter 13.

mod assumptions;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::expenses::provision::VARIABLE_EXPENSE;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "lifetime-value",
    title: "Customer lifetime value",
    source: "Werner & Modlin, chapter 13",
    summary: "The present value of an insured's profit over several years, weighted by persistency.",
    guide: Guide {
        use_when: "First-year results mislead, because expenses are front-loaded or the risk improves or worsens with time.",
        assumes: "Renewal probabilities are known, and each year's cash flows fall at its start.",
        fails_when: "The horizon is too short to show the turn in profit, or those who lapse differ from those who stay.",
    },
    form: &[
        Section::new("Projection", &[&SHAPE, &PROJECTION, &CHANCES]),
        Section::new("Assumptions", &assumptions::FIELDS).when(|raw| raw.is(&SHAPE, "assumptions")),
        Section::new("Costs and interest", &[&LAE, &VARIABLE, &RENEWAL_VARIABLE, &RATE, &TIMING]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static POLICY_YEAR: Field = Field::number("year", "Year", YEAR).whole().at_least(0.0).at_most(2200.0).identifies();
static PREMIUM: Field = Field::number("premium", "Premium", MONEY).above(0.0);
static LOSSES: Field = Field::money("losses", "Losses");
static EXPENSE: Field = Field::money("expense", "Expense").default(0.0);
static RENEWAL: Field = Field::share("renewal_probability", "Probability of renewing into the year").default(1.0);
static PROJECTION: Field =
    Field::table("years", "Projection for one insured", &[&POLICY_YEAR, &PREMIUM, &LOSSES, &EXPENSE, &RENEWAL])
        .rows(1, 100)
        .when(|raw| raw.is(&SHAPE, "years"));
static SHAPE: Field = Field::choice(
    "projection_as",
    "The years are given",
    &[Choice("years", "One by one", ""), Choice("assumptions", "As a first year and its growth", "")],
)
.infer(|raw| if raw.has(&assumptions::HORIZON) { "assumptions" } else { "years" });
static CHANCES: Field = Field::choice(
    "probabilities_are",
    "Each probability is of",
    &[
        Choice("renewal", "That one renewal", ""),
        Choice("cumulative", "Staying since the start", "The probabilities are cumulative."),
    ],
)
.rare()
.when(|raw| raw.is(&SHAPE, "years"));
static TIMING: Field = Field::choice(
    "cash_flows_at",
    "Cash flows fall at each year's",
    &[
        Choice("start", "Start", "All of a year's cash flows occur at its start."),
        Choice("middle", "Middle", "All of a year's cash flows occur at its middle."),
        Choice("end", "End", "All of a year's cash flows occur at its end."),
    ],
)
.rare();
static LAE: Field = Field::share("lae_ratio", "LAE").optional().rare().says("LAE is {} of losses.");
static VARIABLE: Field = VARIABLE_EXPENSE.optional().rare();
static RENEWAL_VARIABLE: Field = VARIABLE
    .renamed("renewal_variable_expense_ratio", "Variable expense on renewals")
    .says("On renewals, variable expenses are {} of premium.");
static RATE: Field =
    Field::share("discount_rate", "Discount rate").usual(0.0, 0.3).default(0.0).says("The annual discount rate is {}.");

/// One insured's cash flows, by year.
struct Years<'s> {
    keys: Vec<String>,
    premium: Column<'s>,
    losses: Column<'s>,
    expense: Column<'s>,
    renewal: Column<'s>,
}

fn as_listed(given: Givens<'_>) -> Outcome<Years<'_>> {
    let years = given.rows(&PROJECTION).sorted_by(&POLICY_YEAR);
    let consecutive = years.numbers(&POLICY_YEAR).windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    given.require(consecutive, &PROJECTION, "The projection's years must follow one another without a gap.")?;
    let [premium, losses, expense, renewal] = [&PREMIUM, &LOSSES, &EXPENSE, &RENEWAL].map(|field| years.column(field));
    if renewal.at(0).value() < 1.0 {
        years[0].warn(&RENEWAL, "The first year is not certain to be insured. Each probability is that of renewing into its year, not out of it.");
    }
    Ok(Years { keys: years.keys(), premium, losses, expense, renewal })
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let Years { keys, premium, losses, expense, renewal } =
        if given.is(&SHAPE, "years") { as_listed(given)? } else { assumptions::project(sheet, given) };
    sheet.step(
        "Find each year's profit and persistency",
        "To be insured in a year, the customer must have renewed every time before it.",
    );
    let table = sheet.table("Year", &keys);
    let [premium, losses, expense] = [premium, losses, expense].map(|column| table.show(column));
    let losses = table.column("loss_and_lae", "Losses and LAE", CENTS, losses * (1.0 + given.figure(&LAE))).or(losses);
    let (first, later) = (given.figure(&VARIABLE), given.figure(&RENEWAL_VARIABLE));
    let ratio = sheet.each(keys.len(), |row| if row == 0 { first } else { later.or(first) });
    let left = (premium - table.column("variable_expense", "Variable expense", CENTS, premium * ratio)).or(premium);
    let profit = table.column("profit", "Profit", MONEY, left - losses - expense);
    table.total(profit);
    table.show(renewal);
    let persistency = table.running("persistency", "Cumulative persistency", PERCENT, |row, above| {
        if given.is(&CHANCES, "cumulative") { renewal.at(row) } else { (above * renewal.at(row)).or(renewal.at(row)) }
    });

    sheet.step("Weight and discount", "Premium is weighted and discounted just as profit is, so that their ratio is a margin.  Values are as of the day that the first policy starts.");
    let interest = 1.0 + sheet.show(given.figure(&RATE));
    let table = sheet.table("Year", &keys);
    let delay = match given.choice(&TIMING) {
        "middle" => 0.5,
        "end" => 1.0,
        _ => 0.0,
    };
    let accumulated = sheet.each(keys.len(), |row| interest.pow(row as f64 + delay));
    let accumulated = table.column("accumulation", "Accumulation factor", FACTOR.places(6), accumulated);
    let expected = table.column("adjusted_profit", "Adjusted profit", CENTS, profit * persistency);
    let value = table.column("pv_profit", "Present value of profit", CENTS, expected / accumulated).marked();
    let paid = table.column("pv_premium", "Present value of premium", CENTS, premium * persistency / accumulated);
    let ratio = table.column("profit_ratio", "Profit ratio", PERCENT, value / paid);
    let total = table.total(value).marked();
    sheet.answer(table.footer(ratio, "Total", total / table.total(paid).marked()));
    sheet.answer(total);
    let plot = Plot::by_category("Profit by year", "Year", &keys, MONEY).each(
        "If still insured",
        Mark::Bars,
        &profit.values(),
    );
    sheet.chart(plot.each("Expected present value", Mark::Bars, &value.values()));
    Ok(())
}
