//! The base rate that gives a target average premium. Werner & Modlin, chapter 14.

mod approximate;
mod fields;
mod impact;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::manual::{Book, CELLS, CURRENT, PROPOSED, Rated};
use crate::method::prelude::*;
use fields::{
    APPROACH, AVERAGE, BY_PREMIUM, CHANGE_IN_AVERAGE, CURRENT_AVERAGE, CURRENT_BASE, CURRENT_FEE, EXTENSION, FORM,
    MINIMUM, PROPOSED_FEE, REBASE, SEED, TARGET, TARGET_CHANGE, TARGET_PREMIUM, UNCHANGED, VARIABLES, WEIGHTS,
};

pub static METHOD: Method = Method {
    id: "base-rate",
    title: "Proposed base rate",
    source: "Werner & Modlin, chapter 14",
    summary: "The base rate that meets a target premium, by extension of exposures or by an approximated average differential and off-balance.",
    guide: Guide {
        use_when: "The overall change, the differentials and the fee are selected, and only the base rate is left to set.",
        assumes: "The in-force book stays as it is after the change. The approximations also take the variables one at a time.",
        fails_when: "Large changes drive some customers away, or strongly correlated variables are averaged by exposure.",
    },
    form: FORM,
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

/// Averages per exposure.
struct Target<'s> {
    average: Figure<'s>,
    variable: Figure<'s>,
    current_variable: Figure<'s>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (mut book, approach) = (Book::read(sheet, given)?, given.choice(&APPROACH));
    check(&book, given)?;
    if given.is(&REBASE, "rebased") {
        book.rebase(given)?;
    }
    flag_unintended(&book, given);
    let (current_base, fee) = (given.figure(&CURRENT_BASE), given.figure(&PROPOSED_FEE));
    let current = rate_current(&book, given)?;
    if given.is(&TARGET, "none") {
        return impact::of_new_rates(&book, given, current);
    }
    let target = target(sheet, given, current.average_premium)?;
    let scale = target.variable / target.current_variable;

    let mut proposed = None;
    let (formula, adjustment);
    match approach {
        EXTENSION => {
            sheet.step(
                "Rerate the book at a seed base rate",
                "Any trial base rate will do. Rating every cell with it shows what the proposed differentials and fee produce.",
            );
            let seed = given.figure(&SEED).or(current_base).or(sheet.constant(100.0));
            let seed = sheet.line("seed", "Base rate tried", CENTS, seed);
            let (table, differential) = book.differentials(&PROPOSED, "proposed", "Proposed");
            let at_seed = book.premium(table, "seed_premium", "Premium at the seed", seed * differential + fee);
            if given.has(&SEED) {
                at_seed.marked();
            }
            proposed = Some(differential);
            sheet.step(
                "Solve for the base rate",
                "Only variable premium moves with the base rate, so scale the seed with the fee taken out.",
            );
            formula = seed * target.variable / (at_seed - fee);
        }
        AVERAGE => {
            let average = approximate::one_way(&book, given, current.differential, false)?;
            sheet.step(
                "Solve for the base rate",
                "Average variable premium is the base rate times the average differential.",
            );
            formula = target.variable / average;
        }
        CHANGE_IN_AVERAGE => {
            let change = approximate::one_way(&book, given, current.differential, true)?;
            sheet.step(
                "Solve for the base rate",
                "The off-balance factor undoes what the new differentials would add on their own. The base rate supplies the rest.",
            );
            let off_balance = sheet.line("off_balance", "Off-balance factor", FACTOR, 1.0 / change);
            adjustment = sheet.line("base_rate_adjustment", "Base rate adjustment", FACTOR, scale * off_balance);
            formula = current_base * adjustment.marked();
        }
        _ => {
            sheet.step(
                "Solve for the base rate",
                "With the differentials fixed, the base rate moves in step with variable premium.",
            );
            formula = current_base * scale;
        }
    }
    let base = sheet.line("proposed_base_rate", "Proposed base rate", CENTS, formula);
    sheet.answer(base);
    sheet.answer(sheet.line("base_rate_change", "Base rate change", CHANGE.places(2), base / current_base - 1.0));

    if approach != UNCHANGED && !book.has_cells() {
        sheet.note(
            "Without exposures by cell the book cannot be rerated, so the error of this approximation is unknown.",
        );
        return Ok(());
    }
    sheet.step("Prove it", "Charge the book the new rates, and hold its average premium against the target.");
    let achieved = if approach == UNCHANGED {
        let rerated = target.current_variable * base / current_base + fee;
        sheet.line("rerated_average", "Average premium at proposed rates", CENTS, rerated)
    } else {
        let (table, differential) = match proposed {
            Some(differential) => {
                let table = book.table();
                (table, table.show(differential))
            }
            None => book.differentials(&PROPOSED, "proposed", "Proposed"),
        };
        proposed = Some(differential);
        book.premium(table, "proposed_premium", "Premium at proposed rates", base * differential + fee)
    };
    sheet.line("miss", "Average premium over (under) target", CENTS, achieved - target.average);
    if let Some(differential) = proposed.filter(|_| given.has(&MINIMUM)) {
        impact::offset_minimum(&book, given, base, differential);
    }
    // With one variable there is nothing for an approximation to miss.
    if let Some(proposed) = proposed.filter(|_| book.variables.len() > 1 && !current.differential.is_blank()) {
        approximate::compare(&book, given, [current.differential, proposed], &target);
    }
    Ok(())
}

/// Refuses inputs that leave out something that the chosen approach needs.
fn check<'s>(book: &Book<'s>, given: Givens<'s>) -> Outcome {
    let (approach, by_premium) = (given.choice(&APPROACH), given.is(&WEIGHTS, BY_PREMIUM));
    let extends = approach != EXTENSION || book.has_cells();
    given.require(extends, &CELLS, "In-force exposures by cell are needed for extension of exposures.")?;
    let scales = approach == UNCHANGED || approach == CHANGE_IN_AVERAGE;
    let is_forward = given.is(&TARGET, "none");
    let rerates = (scales || is_forward || given.has(&TARGET_CHANGE)) && !given.has(&CURRENT_AVERAGE);
    let message = "Current average premium is needed, as there are no exposures by cell to rerate.";
    given.require(
        !rerates || book.has_cells() || approximate::has_one_way_exposures(book),
        &CURRENT_AVERAGE,
        message,
    )?;
    if scales || rerates || by_premium {
        book.require_current("to start from current rates")?;
    }
    let needs_base = scales || is_forward || rerates || by_premium && book.has_cells();
    given.require(!needs_base || given.has(&CURRENT_BASE), &CURRENT_BASE, "Current base rate is needed.")
}

/// Set-ups that are legitimate, but more often a slip.
fn flag_unintended<'s>(book: &Book<'s>, given: Givens<'s>) {
    for variable in book.variables.iter().filter(|variable| !variable.is_discount) {
        if !given.is(&REBASE, "rebased") && !variable.levels.numbers(&PROPOSED).contains(&1.0) {
            given.warn(&VARIABLES, &format!("No level of {} has a proposed differential of 1, so the base rate is not the rate of any level. Rebase the differentials if it should be.", variable.name));
        }
    }
    if given.number(&CURRENT_FEE) > Some(0.0) && given.number(&PROPOSED_FEE) == Some(0.0) {
        given.warn(&PROPOSED_FEE, "There is a current fee but no proposed fee, so the base rate makes up for it. If the fee stays, enter it again.");
    }
}

/// The book at current rates, where the inputs allow; a given average premium takes precedence.
fn rate_current<'s>(book: &Book<'s>, given: Givens<'s>) -> Outcome<Rated<'s>> {
    let (sheet, stated) = (book.sheet, given.figure(&CURRENT_AVERAGE));
    let (can_rate, differential) = (book.has_current && given.has(&CURRENT_BASE), sheet.list(&[]));
    let is_wanted = !given.has(&TARGET_PREMIUM) || given.is(&APPROACH, CHANGE_IN_AVERAGE);
    if can_rate && is_wanted && stated.is_blank() && approximate::has_one_way_exposures(book) {
        return Ok(Rated { differential, average_premium: approximate::current_premium(book, given)? });
    }
    if !(book.has_cells() && can_rate) {
        return Ok(Rated { differential, average_premium: stated });
    }
    sheet.step(
        "Rate the book at current rates",
        "A cell's rate is the base rate times its differentials, plus the fee. No differential applies to the fee.",
    );
    let (table, differential) = book.differentials(&CURRENT, "current", "Current");
    let rate = given.figure(&CURRENT_BASE) * differential + given.figure(&CURRENT_FEE);
    let rerated = book.premium(table, "current_premium", "Premium at current rates", rate).marked();
    if (stated.value() / rerated.value() - 1.0).abs() > 0.005 {
        let message = format!("Current average premium is used as given, but the book rerates to {}.", rerated.say());
        given.warn(&CURRENT_AVERAGE, &message);
    }
    Ok(Rated { differential, average_premium: stated.or(rerated) })
}

fn target<'s>(sheet: &'s Sheet, given: Givens<'s>, current: Figure<'s>) -> Outcome<Target<'s>> {
    sheet.step(
        "Take the fee out of the target",
        "The target is for the whole premium. The fee is already set, so variable premium must bring in the rest.",
    );
    let changed = sheet.show(current) * (1.0 + sheet.show(given.figure(&TARGET_CHANGE)));
    let changed = sheet.line("proposed_average_premium", "Proposed average premium", CENTS, changed).marked();
    let average = changed.or(sheet.show(given.figure(&TARGET_PREMIUM)));
    let variable = average - sheet.show(given.figure(&PROPOSED_FEE));
    let variable = sheet.line("target_variable_premium", "Proposed average variable premium", CENTS, variable).marked();
    given.require(
        variable.value() > 0.0,
        &PROPOSED_FEE,
        "Proposed fee must be less than the target average premium.",
    )?;
    let current_variable = current - given.figure(&CURRENT_FEE);
    let current_variable =
        sheet.line("current_variable_premium", "Current average variable premium", CENTS, current_variable).marked();
    let positive = current_variable.get().is_none_or(|premium| premium > 0.0);
    given.require(positive, &CURRENT_FEE, "Current fee must be less than the current average premium.")?;
    Ok(Target { average, variable, current_variable })
}
