//! The workers compensation premium discount and expense constant. Werner & Modlin, chapter 11.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::PROFIT;

pub static METHOD: Method = Method {
    id: "premium-discount",
    title: "Premium discount and expense constant",
    source: "Werner & Modlin, chapter 11",
    summary: "The graduated workers compensation discount for large risks, and the flat charge that small ones need.",
    guide: Guide {
        use_when: "Rates load all expenses as a share of premium, which overcharges large policies and undercharges small ones.",
        assumes: "Production and general expenses fall by layer of premium, while taxes and profit stay a flat share.",
        fails_when: "The expense scale is out of date. It also does nothing about losses that differ by size of risk.",
    },
    form: &[
        Section::new("Policy", &[&STANDARD_PREMIUM, &EXPENSE_CONSTANT]),
        Section::new("Expenses", &[&LAYERS, &TAXES.when(from_expenses), &PROFIT.when(from_expenses)]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Each expense ratio applies to the premium within its layer.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static STANDARD_PREMIUM: Field = Field::money("standard_premium", "Standard premium")
    .above(0.0)
    .says("A workers compensation policy has a standard premium of {}.");
static EXPENSE_CONSTANT: Field = Field::money("expense_constant", "Expense constant")
    .optional()
    .says("Every policy pays an expense constant of {}, which is not discounted.");
static FROM: Field = Field::money("from", "Premium above").identifies();
static PRODUCTION: Field = Field::share("production", "Production").when(from_expenses);
static GENERAL: Field = Field::share("general", "General").when(from_expenses);
static STATED: Field = Field::share("stated_discount", "Or the discount").optional().rare();
static LAYERS: Field =
    Field::table("layers", "Expenses by layer of premium", &[&FROM, &PRODUCTION, &GENERAL, &STATED]).rows(1, 50);
static TAXES: Field = Field::share("taxes", "Taxes").usual(0.0, 0.2).says("Taxes are {} of premium.");

fn from_expenses(raw: Raw) -> bool {
    !raw.has_column(&LAYERS, &STATED)
}

fn discount_rates<'s>(sheet: &'s Sheet, given: Givens<'s>, rows: &Rows<'s>) -> Outcome<Column<'s>> {
    let (from, keys, premium) = (rows.column(&FROM), rows.keys(), given.figure(&STANDARD_PREMIUM));
    let kept = 1.0 - given.figure(&TAXES) - given.figure(&PROFIT);
    given.require(kept.value() > 1e-9, &TAXES, "Taxes plus profit must be less than 100%.")?;

    sheet.step("Find each layer's discount", "The rate carries the first layer's expenses. A saving against those also saves the taxes and profit charged on it.");
    let table = sheet.table("Premium above", &keys);
    let expenses = table.column(
        "expenses",
        "Production and general",
        PERCENT,
        table.show(rows.column(&PRODUCTION)) + table.show(rows.column(&GENERAL)),
    );
    let reduction = table.column("reduction", "Expense reduction", PERCENT, expenses.at(0) - expenses);
    if reduction.smallest().value() < -1e-9 {
        given.warn(&LAYERS, "A later layer has higher expenses than the first, so its discount is a surcharge.");
    }

    let rate = table.column("discount_rate", "Discount rate", PERCENT, reduction / kept);
    rate.only(|row| row > 0 && from.at(row).value() < premium.value()).marked();

    Ok(rate)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (rows, premium) = (given.rows(&LAYERS).sorted_by(&FROM), given.figure(&STANDARD_PREMIUM));
    let (from, keys) = (rows.column(&FROM), rows.keys());
    given.require(from.at(0).value() == 0.0, &LAYERS, "The first layer of premium must start at zero.")?;
    let rate = if given.has(&TAXES) {
        discount_rates(sheet, given, &rows)?
    } else {
        rows.complete(&STATED, "as other layers have it")?
    };

    sheet.step(
        "Discount the premium layer by layer",
        "As with tax brackets, each rate applies only to the premium inside its layer.",
    );
    let in_layers = |premium: Figure<'s>| (from.lead(1).min(premium).or(premium.repeat(keys.len())) - from).max(0.0);
    let table = sheet.table("Premium above", &keys);
    let layered = table.column("layer_premium", "Premium in the layer", MONEY, in_layers(premium));
    table.total(layered);
    let discount =
        table.total(table.column("discount", "Premium discount", MONEY, layered * table.show(rate))).marked();
    let constant = given.figure(&EXPENSE_CONSTANT);
    let charged = |premium: Figure<'s>, discount: Figure<'s>| (premium - discount + constant).or(premium - discount);
    sheet.answer(discount);
    sheet.answer(sheet.line("average_discount", "Average discount", PERCENT, discount / premium));
    sheet.answer(sheet.line("final_premium", "Premium charged", MONEY, charged(premium, discount)));

    let most = 1.5 * from.last().value().max(premium.value());
    let sizes: Vec<f64> = (1..=60).map(|at| most * f64::from(at) / 60.0).collect();
    let average = sheet.each(sizes.len(), |at| in_layers(sheet.constant(sizes[at])).sum_product(rate) / sizes[at]);
    sheet.chart(
        Plot::new("The average discount grows with size", "Standard premium", MONEY, PERCENT)
            .with("Average discount", Mark::Curve, &sizes, &average.values())
            .with("This policy", Mark::Points, &[premium.value()], &[discount.value() / premium.value()]),
    );
    Ok(())
}
