//! A book of business before and after a rate change.

use crate::method::prelude::*;

pub static GROUP: Field = Field::text("group", "Group").identifies();
pub static POLICIES: Field = Field::number("policies", "Policies", COUNT).above(0.0).default(1.0);
pub static CURRENT: Field = Field::number("current", "Current premium", MONEY).above(0.0);
pub static PROPOSED: Field = Field::number("proposed", "Proposed premium", MONEY).above(0.0);
pub static GROUPS: Field = Field::table("groups", "Premium per policy", &[&GROUP, &POLICIES, &CURRENT, &PROPOSED])
    .help("A row is one policy, or a group of like policies.")
    .rows(1, 1000);

pub struct Totals<'s> {
    pub policies: Figure<'s>,
    pub current: Figure<'s>,
    pub proposed: Figure<'s>,
    pub change: Figure<'s>,
}

/// Shows each group's change, and that of the whole book.
pub fn changes<'s>(sheet: &'s Sheet, groups: &Rows<'s>) -> Totals<'s> {
    let table = sheet.table("Group", &groups.keys());
    let [policies, current, proposed] = [&POLICIES, &CURRENT, &PROPOSED].map(|field| table.show(groups.column(field)));
    table.column("change", "Change", CHANGE, proposed / current - 1.0);
    let current = sheet.line("current_total", "Book at current rates", MONEY, policies.sum_product(current)).marked();
    let proposed =
        sheet.line("proposed_total", "Book at proposed rates", MONEY, policies.sum_product(proposed)).marked();
    let change = sheet.line("overall_change", "Overall change", CHANGE, proposed / current - 1.0);
    Totals { policies: table.total(policies), current, proposed, change }
}

/// Draws a group for each change, in order.
pub fn draw(draft: &mut Draft, changes: &[f64]) {
    for (change, group) in changes.iter().zip(["A", "B", "C", "D", "E", "F", "G"]) {
        let policies = (changes.len() > 1).then(|| draft.number(100.0, 1500.0, 50.0));
        let current = draft.number(400.0, 2000.0, 50.0);
        let proposed = draft.near(current * (1.0 + change), 0.015, 5.0);
        draft.push(&GROUPS, row![GROUP: group, POLICIES: policies, CURRENT: current, PROPOSED: proposed]);
    }
}
