//! The base rate offset for a minimum premium. Werner & Modlin, chapter 14.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::groups::{GROUP, POLICIES};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "minimum-premium",
    title: "Minimum premium offset",
    source: "Werner & Modlin, chapter 14",
    summary: "What a minimum premium adds to the book, and the base rate offset that gives it back.",
    guide: Guide {
        use_when: "A minimum premium is introduced or raised, and total premium is meant to stay the same.",
        assumes: "The policies that are raised to the minimum all renew.",
        fails_when: "Much of the book sits at the minimum. Those policies ignore the base rate, so the simple offset gives back too little.",
    },
    form: &[Section::new("Minimum", &[&MINIMUM, &OLD_MINIMUM, &BASE]), Section::new("Book", &[&GROUPS])],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static MINIMUM: Field =
    Field::money("minimum_premium", "Minimum premium").says("The proposed minimum premium is {} per policy.");
static OLD_MINIMUM: Field = Field::money("current_minimum", "Current minimum")
    .optional()
    .rare()
    .says("The current minimum premium is {} per policy.");
static BASE: Field =
    Field::number("base_rate", "Base rate", CENTS).above(0.0).optional().says("The base rate before any offset is {}.");
static PREMIUM: Field = Field::number("premium", "Premium per policy", MONEY).above(0.0);
static GROUPS: Field =
    Field::table("groups", "Premium before any minimum", &[&GROUP, &POLICIES, &PREMIUM]).rows(1, 500);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (groups, minimum) = (given.rows(&GROUPS), given.figure(&MINIMUM));
    sheet.step(
        "Rate the book with and without the minimum",
        "The minimum applies policy by policy, so it cannot be judged from the average premium.",
    );
    let table = sheet.table("Group", &groups.keys());
    let (policies, premium) = (table.show(groups.column(&POLICIES)), table.show(groups.column(&PREMIUM)));
    let charged = premium.max(given.figure(&OLD_MINIMUM)).or(premium);
    let before = table.column("premium_without", "Premium without the new minimum", MONEY, policies * charged);
    let after = table.column("premium_with", "Premium with the new minimum", MONEY, policies * premium.max(minimum));
    let (before, after) = (table.total(before).marked(), table.total(after).marked());

    sheet.step(
        "Offset the base rate",
        "The minimum is a rate increase in disguise. Dividing the base rate by one plus its effect gives that back.",
    );
    let effect = sheet.line("effect", "Effect of the minimum", CHANGE.places(2), after / before - 1.0).marked();
    let offset = sheet.line("offset_factor", "Base rate offset factor", FACTOR, 1.0 / (1.0 + effect)).marked();
    sheet.answer(sheet.line("offset_base_rate", "Base rate after the offset", CENTS, given.figure(&BASE) * offset));
    sheet.answers(sheet.list(&[offset, effect]));

    sheet.step("Prove it", "Policies at the minimum do not share in the lower base rate, so the rerated book shows what the offset misses.");
    let table = sheet.table("Group", &groups.keys());
    table.show(policies);
    let rate = table.column("rerated_rate", "Rerated premium per policy", CENTS, (premium * offset).max(minimum));
    let rerated = table.total(table.column("rerated_premium", "Rerated premium", MONEY, policies * rate));
    sheet.line("miss", "Premium over (under) target", CHANGE.places(2), rerated / before - 1.0);
    match exact_offset(policies, premium, minimum, before) {
        Some(exact) => {
            sheet.line("exact_offset", "Offset that balances exactly", FACTOR, exact);
            sheet.note("The exact offset takes the whole cut from the policies that stay above the minimum.");
        }
        None => given.warn(&MINIMUM, "No offset can balance this book: the minimum alone brings in the whole target."),
    }
    let plot = Plot::by_category("Premium per policy", "Group", &groups.keys(), MONEY)
        .each("Before", Mark::Bars, &charged.values())
        .each("After minimum and offset", Mark::Bars, &rate.values());
    sheet.chart(plot.each("Minimum", Mark::Dashed, &minimum.repeat(groups.len()).values()));
    Ok(())
}

/// Each cut in the base rate may drop more policies to the minimum, so solve again until none does.
fn exact_offset<'s>(
    policies: Column<'s>,
    premium: Column<'s>,
    minimum: Figure<'s>,
    target: Figure<'s>,
) -> Option<Figure<'s>> {
    let (rates, mut floored) = (premium.values(), vec![false; premium.len()]);
    for _ in 0..=rates.len() {
        let left = (target - minimum * policies.only(|row| floored[row]).sum()).or(target);
        let offset = left / policies.only(|row| !floored[row]).sum_product(premium);
        let factor = offset.get()?;
        let now: Vec<bool> =
            (0..rates.len()).map(|row| floored[row] || rates[row] * factor < minimum.value()).collect();
        if now == floored {
            return Some(offset);
        }
        floored = now;
    }
    None
}
