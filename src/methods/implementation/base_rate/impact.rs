//! What stated rates, or a minimum premium, do to the book's premium.

use super::approximate;
use super::fields::{
    APPROACH, AVERAGE, CURRENT_BASE, CURRENT_FEE, EXTENSION, MINIMUM, PROPOSED_FEE, STATED_BASE, UNCHANGED,
};
use crate::ingredients::book::manual::{Book, PROPOSED, Rated};
use crate::method::prelude::*;

/// The change in average premium at a base rate that is already set.
pub fn of_new_rates<'s>(book: &Book<'s>, given: Givens<'s>, current: Rated<'s>) -> Outcome {
    let (sheet, fee, current_base) = (book.sheet, given.figure(&PROPOSED_FEE), given.figure(&CURRENT_BASE));
    let base = given.figure(&STATED_BASE).or(current_base);
    let at_new_base = (current.average_premium - given.figure(&CURRENT_FEE)) * base / current_base;
    let proposed = match given.choice(&APPROACH) {
        EXTENSION => {
            sheet.step(
                "Rerate the book at proposed rates",
                "Every cell is charged the new base rate, differentials and fee.",
            );
            let (table, differential) = book.differentials(&PROPOSED, "proposed", "Proposed");
            let rate = base * differential + fee;
            book.premium(
                table,
                "proposed_premium",
                "Premium at proposed rates",
                rate.max(given.figure(&MINIMUM)).or(rate),
            )
        }
        AVERAGE => base * approximate::one_way(book, given, current.differential, false)? + fee,
        UNCHANGED => at_new_base + fee,
        _ => at_new_base * approximate::one_way(book, given, current.differential, true)? + fee,
    };
    sheet.step(
        "Compare the average premiums",
        "The change is in all that insureds pay, so both averages include their fee.",
    );
    let current = sheet.show(current.average_premium);
    let proposed = sheet.line("proposed_average_premium", "Proposed average premium", CENTS, proposed).marked();
    let change = sheet.line("premium_change", "Change in average premium", CHANGE.places(2), proposed / current - 1.0);
    sheet.answers(sheet.list(&[change, proposed]));
    Ok(())
}

pub fn offset_minimum<'s>(book: &Book<'s>, given: Givens<'s>, base: Figure<'s>, differential: Column<'s>) {
    let (sheet, fee) = (book.sheet, given.figure(&PROPOSED_FEE));
    sheet.step(
        "Offset the minimum premium",
        "Raising the cheapest cells to the minimum collects more than the target. Dividing the base rate by one plus that effect gives it back.",
    );
    let table = book.table();
    let rate = table.column("proposed_rate", "Proposed rate", CENTS, base * differential + fee);
    let floored =
        book.premium(table, "premium_with_minimum", "Premium with the minimum", rate.max(given.figure(&MINIMUM)));
    let effect = floored / rate.weighted_average(book.exposure) - 1.0;
    let effect = sheet.line("minimum_effect", "Effect of the minimum", CHANGE.places(2), effect).marked();
    sheet.answer(sheet.line("offset_base_rate", "Base rate after the offset", CENTS, base / (1.0 + effect)));
}
