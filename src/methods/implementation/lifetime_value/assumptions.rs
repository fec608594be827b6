//! An insured's years, projected from the first.

use super::Years;
use crate::method::prelude::*;

pub static FIELDS: [&Field; 11] = [
    &HORIZON,
    &PREMIUM,
    &PREMIUM_GROWTH,
    &LOSSES,
    &LOSS_RATIO,
    &LOSS_GROWTH,
    &EXPENSE,
    &RENEWAL_EXPENSE,
    &EXPENSE_GROWTH,
    &RETENTION,
    &RETENTION_GAIN,
];

pub static HORIZON: Field = Field::number("horizon_years", "Years, with the first", YEARS.places(0))
    .whole()
    .at_least(1.0)
    .at_most(100.0)
    .says("The horizon is {}, starting with a new policy.");
pub static PREMIUM: Field = amount("first_premium", "First-year premium", "The first year's premium is {}.").above(0.0);
pub static PREMIUM_GROWTH: Field =
    Field::trend("premium_growth", "Growth in premium").says("Premium changes by {} a year.");
pub static LOSSES: Field = amount("first_losses", "First-year losses", "The first year's expected losses are {}.")
    .when(|raw| !raw.has(&LOSS_RATIO));
static LOSS_RATIO: Field = Field::number("first_loss_ratio", "Or first-year loss ratio", PERCENT)
    .at_least(0.0)
    .optional()
    .rare()
    .says("The first year's loss ratio is {}.");
pub static LOSS_GROWTH: Field = Field::trend("loss_growth", "Growth in losses").says("Losses change by {} a year.");
pub static EXPENSE: Field =
    amount("first_expense", "Fixed expense, first year", "Fixed expenses are {} on a new policy.").default(0.0);
pub static RENEWAL_EXPENSE: Field =
    amount("renewal_expense", "Fixed expense, renewals", "Fixed expenses are {} on a renewal.")
        .optional()
        .help("If empty, the same as in the first year.");
static EXPENSE_GROWTH: Field = Field::trend("expense_growth", "Growth in fixed expense")
    .rare()
    .says("Fixed expenses are stated at the first year's level, and change by {} a year.");
pub static RETENTION: Field = Field::share("retention", "Chance of renewing").says("The chance of renewing is {}.");
static RETENTION_GAIN: Field = Field::change("retention_gain", "Added to it at each later renewal")
    .optional()
    .rare()
    .says("At each later renewal, {} is added to that chance.");

const fn amount(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::money(key, label).unit(CENTS).says(says)
}

pub fn project<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Years<'s> {
    let count = given.number(&HORIZON).unwrap_or(1.0) as usize;
    let keys: Vec<String> = (1..=count).map(|year| year.to_string()).collect();
    sheet.step("Project the years", "Each amount grows from the first year at its own rate, for an insured who stays.");
    let table = sheet.table("Year", &keys);
    let grown = |name: &str, label: &str, [first, later]: [Figure<'s>; 2], growth: &Field| {
        let amount =
            |year: usize| if year == 0 { first } else { later * (1.0 + given.figure(growth)).pow(year as f64) };
        table.column(name, label, CENTS, sheet.each(count, amount))
    };
    let [premium, expense, retention] = [&PREMIUM, &EXPENSE, &RETENTION].map(|field| given.figure(field));
    let losses = given.figure(&LOSSES).or(premium * given.figure(&LOSS_RATIO));
    let chance = |year: usize| match year {
        0 => sheet.constant(1.0),
        _ => (retention + given.figure(&RETENTION_GAIN) * (year - 1) as f64).min(1.0).max(0.0).or(retention),
    };
    Years {
        premium: grown("projected_premium", "Premium", [premium; 2], &PREMIUM_GROWTH),
        losses: grown("projected_losses", "Losses", [losses; 2], &LOSS_GROWTH),
        expense: grown(
            "projected_expense",
            "Fixed expense",
            [expense, given.figure(&RENEWAL_EXPENSE).or(expense)],
            &EXPENSE_GROWTH,
        ),
        renewal: table.column(
            "renewal_chance",
            "Probability of renewing into the year",
            PERCENT,
            sheet.each(count, chance),
        ),
        keys,
    }
}
