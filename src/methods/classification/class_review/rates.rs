//! From the selected relativities to the book's profit, its fee and its base rate.

use super::Review;
use super::fields::{BASE_RATE, FEE, FIXED_EXPENSE, FIXED_IN, LAE, OVERALL_CHANGE, PROFIT, VARIABLE_EXPENSE};
use crate::ingredients::book::premium;
use crate::ingredients::expenses::provision::variable_permissible;
use crate::ingredients::experience::times;
use crate::method::prelude::*;

/// The steps that the base rate and the expenses allow, if either is given.
pub fn price<'s>(review: &Review<'s>, selected: Column<'s>) -> Outcome {
    let Review { sheet, given, current, .. } = *review;
    let premium = review.premium.only(|_| !given.is(&premium::SHAPE, "manual"));
    let [base, variable, fixed] = [&BASE_RATE, &VARIABLE_EXPENSE, &FIXED_EXPENSE].map(|field| given.figure(field));
    if base.or(variable).is_blank() {
        return Ok(());
    }
    let (exposure, mut fee) = (review.exposure.sum(), given.figure(&FEE));
    let plus = |amount: Figure<'s>, each: Figure<'s>| (amount + each * exposure).or(amount);
    // What the base rate is multiplied by, apart from this variable.
    let units = (premium / current / base).or(review.adjusted);
    sheet.step("Add up the book at current rates", "Premium is the base rate times the relativities, plus any fee. What its costs leave of it is underwriting profit.");
    let charged = plus(premium.sum().or(base * units.sum_product(current)), fee);
    let charged = sheet.line("book_premium", "Premium at current rates", MONEY, charged);
    let costs = plus(times(review.losses.sum(), 1.0 + given.figure(&LAE)), fixed);
    let costs = if variable.is_blank() {
        variable
    } else {
        sheet.line("book_costs", "Losses, LAE and fixed expenses", MONEY, costs)
    };
    let profit = sheet.line("profit", "Underwriting profit", MONEY, charged * (1.0 - variable) - costs);
    sheet.answers(
        sheet.list(&[profit, sheet.line("profit_ratio", "Profit as a share of premium", PERCENT, profit / charged)]),
    );

    let is_indicated = given.has(&PROFIT) && !given.has(&OVERALL_CHANGE);
    if units.is_blank() || charged.is_blank() && !is_indicated {
        return Ok(());
    }
    sheet.step("Set the base rate", "The fee brings in its part of the premium needed. The base rate, at the selected relativities, must bring in the rest.");
    let mut needed = times(charged, 1.0 + given.figure(&OVERALL_CHANGE));
    if given.has(&PROFIT) {
        let permissible = variable_permissible(given, variable, given.figure(&PROFIT))?;
        needed = if is_indicated { costs / permissible } else { needed };
        if given.is(&FIXED_IN, "fee") {
            fee = sheet.line("indicated_fee", "Indicated fee", CENTS, fixed / permissible).marked();
            sheet.answer(fee);
        }
    }
    let needed = sheet.line("premium_needed", "Premium needed", MONEY, needed).marked();
    if is_indicated {
        sheet.line("overall_indication", "Indicated overall change", CHANGE, needed / charged - 1.0);
    }
    let rate = (needed - fee * exposure).or(needed) / units.sum_product(selected);
    let rate = sheet.line("proposed_base_rate", "Proposed base rate", CENTS, rate).marked();
    sheet.answer(rate);
    let table = sheet.table("Class", &review.rows.keys());
    let by_class = rate * table.show(selected);
    table.column("class_rate", "Proposed rate, with any fee", CENTS, (by_class + fee).or(by_class));
    Ok(())
}
