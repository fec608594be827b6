//! Loss elimination from losses that are already net of their policies' deductibles.

use super::{AT_BASE, AT_NEW, BASE_DEDUCTIBLE, DATA, Elimination, NET, POLICY_DEDUCTIBLE, REPORTED};
use crate::method::prelude::*;
use crate::methods::classification::sizes::REPEATS;

static OWN_DEDUCTIBLE: Field = Field::money("policy_deductible", "Policy deductible");
static PAYMENT: Field = Field::money("payment", "Payment, net of it");
pub static CLAIMS: Field =
    Field::table("net_claims", "Claims net of their deductibles", &[&OWN_DEDUCTIBLE, &PAYMENT, &REPEATS])
        .when(|raw| raw.is(&DATA, "net-listed"));

pub fn from_totals<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Elimination<'s>> {
    let rows = given.rows(&NET).sorted_by(&POLICY_DEDUCTIBLE);
    let usable = rows.iter().take_while(|row| row.number(&POLICY_DEDUCTIBLE) <= given.number(&BASE_DEDUCTIBLE)).count();
    given.require(usable > 0, &NET, "No policy has a deductible at or below the base deductible.")?;
    for row in &rows[..usable] {
        let ordered = row.has(&AT_NEW) && row.number(&AT_BASE) >= row.number(&AT_NEW);
        let message = format!(
            "Policies with a deductible of {} need losses net of both deductibles, and the higher one cannot leave more.",
            row.key()
        );
        row.require(ordered, &AT_BASE, &message)?;
    }
    sheet.step("Use the policies that show the whole layer", "A policy with a deductible above the base hides the small claims that the change would remove, so it is left out.");
    let table = sheet.table("Policy deductible", &rows.keys());
    table.show(rows.column(&REPORTED));
    let [before, after] = [&AT_BASE, &AT_NEW].map(|field| {
        let column = table.show(rows.column(field));
        (usable..rows.len()).for_each(|row| table.style(row, Look::Struck, None));
        column.only(|row| row < usable)
    });
    let removed = table.column("removed", "Losses removed", MONEY, before - after);
    Ok((table.total(removed), table.total(before), MONEY))
}

pub fn from_claims<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    base: Figure<'s>,
    deductible: Figure<'s>,
) -> Outcome<Elimination<'s>> {
    let rows = given.rows(&CLAIMS);
    let is_usable = |row: usize| rows[row].number(&OWN_DEDUCTIBLE) <= given.number(&BASE_DEDUCTIBLE);
    given.require(
        (0..rows.len()).any(is_usable),
        &CLAIMS,
        "No policy has a deductible at or below the base deductible.",
    )?;
    sheet.step("Restate each claim under both deductibles", "Adding back its own deductible gives a claim's full size. Policies with a deductible above the base hide their small claims, so they are left out.");
    let table = sheet.table("Row", &rows.keys());
    let [own, payment, count] = [&OWN_DEDUCTIBLE, &PAYMENT, &REPEATS].map(|field| table.show(rows.column(field)));
    let size = table.column("ground_up", "Ground-up size", MONEY, (own + payment).only(is_usable));
    let net_of = |name: &str, label: &str, deductible: Figure<'s>| {
        let each = (size - deductible).max(0.0);
        table.total(table.column(name, label, MONEY, (each * count).or(each)))
    };
    let (before, after) = (net_of("at_base", AT_BASE.label, base), net_of("at_deductible", AT_NEW.label, deductible));
    Ok((before - after, before, MONEY))
}
