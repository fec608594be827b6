//! Averages of one variable at a time, and how far they stray from extension of exposures.

use super::Target;
use super::fields::{
    APPROACH, AVERAGE, BY_PREMIUM, CURRENT_BASE, CURRENT_FEE, DISCOUNTS, LEVEL_EXPOSURE, LEVEL_PREMIUM, PROPOSED_FEE,
    VARIABLES, WEIGHTS,
};
use crate::ingredients::book::manual::{Book, CELLS, CURRENT, PROPOSED, Variable};
use crate::method::prelude::*;

pub fn has_one_way_exposures(book: &Book<'_>) -> bool {
    let is_exposed = |variable: &Variable| variable.levels.iter().any(|level| level.has(&LEVEL_EXPOSURE));
    !book.variables.is_empty() && book.variables.iter().all(is_exposed)
}

/// The current average premium, from each variable's own exposures.
pub fn current_premium<'s>(book: &Book<'s>, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let sheet = book.sheet;
    sheet.step(
        "Estimate the current average premium",
        "Without exposures by cell, each variable's average differential goes through the rating algorithm as if it described one risk.",
    );
    let mut averages = Vec::new();
    for variable in &book.variables {
        let exposure = variable.levels.complete(&LEVEL_EXPOSURE, "where exposures by cell are not given")?;
        averages.push(variable.by_level(&CURRENT).weighted_average(exposure));
    }
    let names: Vec<String> = book.variables.iter().map(|variable| variable.name.into()).collect();
    let label = "Average current differential or discount";
    let averages = sheet.table("Variable", &names).column("current_one_way", label, FACTOR, sheet.list(&averages));
    let of_kind = |is_discount: bool| averages.only(|at| book.variables[at].is_discount == is_discount);
    let product = of_kind(false).product();
    let differential = (product * (1.0 - of_kind(true).sum())).or(product);
    let differential = sheet.line("current_average_differential", "Average current differential", FACTOR, differential);
    let premium = given.figure(&CURRENT_BASE) * differential + given.figure(&CURRENT_FEE);
    Ok(sheet.line("estimated_current_premium", "Current average premium", CENTS, premium).marked())
}

/// The approximate average differential, or with `as_change` the approximate factor by which it changes.
pub fn one_way<'s>(book: &Book<'s>, given: Givens<'s>, current: Column<'s>, as_change: bool) -> Outcome<Figure<'s>> {
    let (sheet, by_premium) = (book.sheet, given.is(&WEIGHTS, BY_PREMIUM));
    sheet.step(
        "Average each variable on its own",
        match by_premium {
            true => "Variable premium, with this variable's own differential divided out, still carries the other variables. As a weight, it allows for most of the overlap between them.",
            false => "Exposure weights need only one-way totals, but they treat the variables as if they were independent.",
        },
    );
    let (mut factors, mut current_left, mut proposed_left) = (Vec::new(), None, None);
    for variable in &book.variables {
        let (before, after) = sheet.part(variable.name, variable.name, || -> Outcome<_> {
            let table = sheet.table(variable.name, &variable.levels.keys());
            let weight = weights(book, given, variable, table, current)?;
            let total = table.total(weight);
            let message = format!("The weights of {} cannot all be zero.", variable.name);
            given.require(total.is_nonzero(), &VARIABLES, &message)?;
            let average = |side: &Field| {
                let column = table.show(variable.by_level(side));
                table.footer(column, "Average", column.sum_product(weight) / total)
            };
            let before = if as_change { average(&CURRENT) } else { sheet.blank() };
            let after = average(&PROPOSED);
            if !variable.is_discount {
                let change = sheet.line("change_factor", "Change in average differential", FACTOR, after / before);
                factors.push(change.or(after).marked());
            }
            Ok((before, after))
        })?;
        if variable.is_discount {
            current_left = Some(current_left.map_or(1.0 - before, |left| left - before));
            proposed_left = Some(proposed_left.map_or(1.0 - after, |left| left - after));
        }
    }
    if as_change && by_premium {
        sheet.note("Weighting each level's proposed ÷ current ratio by its variable premium gives the same change.");
    }
    sheet.step(
        "Combine the averages",
        "Put the averages through the rating algorithm as if they described a single risk.",
    );
    if let (Some(before), Some(after)) = (current_left, proposed_left) {
        let before = sheet.line("current_discount_factor", "One minus average current discounts", FACTOR, before);
        let after = sheet.line("proposed_discount_factor", "One minus average proposed discounts", FACTOR, after);
        let positive = after.value() > 0.0 && before.get().is_none_or(|before| before > 0.0);
        given.require(positive, &DISCOUNTS, "The average discounts add to 100% or more.")?;
        let change = sheet.line("discount_change_factor", "Change in discount factor", FACTOR, after / before);
        factors.push(change.or(after).marked());
    }
    let (name, label) = match as_change {
        true => ("differential_change_factor", "Change factor for all differentials"),
        false => ("average_differential", "Average proposed differential"),
    };
    Ok(sheet.line(name, label, FACTOR, sheet.list(&factors).product()).marked())
}

/// A variable's weights by level, shown in its exhibit. `current` is each cell's current differential.
fn weights<'s>(
    book: &Book<'s>,
    given: Givens<'s>,
    variable: &Variable<'s>,
    table: Table<'s>,
    current: Column<'s>,
) -> Outcome<Column<'s>> {
    let (sheet, levels, why) = (book.sheet, &variable.levels, "where exposures by cell are not given");
    let by_level = |total: &dyn Fn(Column<'s>) -> Figure<'s>| {
        sheet.each(levels.len(), |level| {
            total(book.exposure.only(|cell| variable.level_of[cell] == level)).or(sheet.constant(0.0))
        })
    };
    if !given.is(&WEIGHTS, BY_PREMIUM) {
        return Ok(match book.has_cells() {
            true => table.column("level_exposure", "Exposures", COUNT, by_level(&Column::sum)),
            false => table.show(levels.complete(&LEVEL_EXPOSURE, why)?),
        });
    }
    let premium =
        |differential: Column<'s>| given.figure(&CURRENT_BASE) * by_level(&|cells| cells.sum_product(differential));
    let at_base = if variable.is_discount {
        given.require(book.has_cells(), &CELLS, "Premium weights for additive discounts need exposures by cell.")?;
        // The discounts act as one factor, so its base level is no discount at all.
        premium(current / book.after_discounts(&CURRENT))
    } else {
        let premium = match book.has_cells() {
            true => table.column("level_premium", "Current variable premium", MONEY, premium(current)),
            false => table.show(levels.complete(&LEVEL_PREMIUM, why)?),
        };
        premium
            / if given.is(&APPROACH, AVERAGE) { table.show(levels.column(&CURRENT)) } else { levels.column(&CURRENT) }
    };
    Ok(table.column("premium_at_base", "Variable premium at base level", MONEY, at_base))
}

/// Every approach on the same book.
pub fn compare<'s>(book: &Book<'s>, given: Givens<'s>, [current, proposed]: [Column<'s>; 2], target: &Target<'s>) {
    let sheet = book.sheet;
    sheet.step(
        "Compare the approaches",
        "One-way averages miss whatever correlation there is between variables. The more the book leans, the more they miss.",
    );
    let (before, after) = (book.factors(&CURRENT), book.factors(&PROPOSED));
    let names: Vec<String> = after.iter().map(|factor| factor.0.into()).collect();
    let table = sheet.table("Variable", &names).titled("Average differentials");
    let average = |name: &str, label: &str, side: &[(&str, Column<'s>)], by_premium: bool| {
        let averages = sheet.each(names.len(), |at| {
            let weight = if by_premium { book.exposure * current / before[at].1 } else { book.exposure };
            side[at].1.weighted_average(weight)
        });
        let column = table.column(name, label, FACTOR, averages);
        table.footer(column, "Product", column.product())
    };
    let current_by_exposure = average("current_by_exposure", "Current, by exposure", &before, false);
    let by_exposure = average("proposed_by_exposure", "Proposed, by exposure", &after, false);
    let current_by_premium = average("current_by_premium", "Current, by premium at base", &before, true);
    let by_premium = average("proposed_by_premium", "Proposed, by premium at base", &after, true);
    let exact = proposed.weighted_average(book.exposure);
    let exact = sheet.line("exact_differential", "Exact average proposed differential", FACTOR, exact);

    let scaled = given.figure(&CURRENT_BASE) * target.variable / target.current_variable;
    let rates = sheet.list(&[
        target.variable / exact,
        target.variable / by_exposure,
        target.variable / by_premium,
        scaled * current_by_exposure / by_exposure,
        scaled * current_by_premium / by_premium,
    ]);
    let approaches = [
        "Extension of exposures",
        "Average, by exposure",
        "Average, by premium",
        "Change, by exposure",
        "Change, by premium",
    ]
    .map(String::from);
    let table = sheet.table("Approach", &approaches);
    let rate = table.column("compared_base_rate", "Base rate", CENTS, rates);
    let premium =
        table.column("compared_premium", "Average premium", CENTS, rate * exact + given.figure(&PROPOSED_FEE));
    let error =
        table.column("compared_error", "Error against target", CHANGE.places(3), premium / target.average - 1.0);
    sheet.note("“Average” approximates the average differential, and “Change” the change in it. Each premium comes from rerating the whole book.");
    if error.largest().value() - error.smallest().value() > 1e-6 {
        let plot = Plot::by_category("How far each approach misses the target", "", &approaches, CHANGE.places(2));
        sheet.chart(plot.each("Error", Mark::Bars, &error.values()));
    }
}
