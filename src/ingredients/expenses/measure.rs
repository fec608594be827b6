//! One category's ratio to premium, and its fixed cost per exposure, from whatever is given of it.

use super::fields::{
    AMOUNTS, EARNED_EXPOSURE, EARNED_PREMIUM, FIXED_SHARE, INCURRED, LATEST, NAME, ONE_OFF, OWN_AMOUNT,
    OWN_PER_EXPOSURE, OWN_RATIO, RATIOS, SELECTION, STATE_EXPOSURE, STATE_PREMIUM, WRITTEN_EXPOSURE, WRITTEN_PREMIUM,
};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// Trend factors by year.
#[derive(Clone, Copy)]
pub struct Factors<'s> {
    pub at_inception: Column<'s>,
    pub over_term: Column<'s>,
}

/// What one category's exhibit gives. The columns, by year, are blank unless fixed expenses go by exposure.
pub struct Category<'s> {
    pub ratio: Figure<'s>,
    pub fixed: Figure<'s>,
    pub per_exposure: Column<'s>,
    pub projected: Column<'s>,
}

pub fn measure<'s>(
    sheet: &'s Sheet,
    category: Givens<'s>,
    history: &Rows<'s>,
    by_exposure: Option<Scale<'s>>,
    factors: Factors<'s>,
) -> Outcome<Category<'s>> {
    let name = category.key();
    let (premium, exposure, factor) = match category.choice(&INCURRED) {
        "over-term" => (&EARNED_PREMIUM, &EARNED_EXPOSURE, factors.over_term),
        "state" => (&STATE_PREMIUM, &STATE_EXPOSURE, factors.at_inception),
        _ => (&WRITTEN_PREMIUM, &WRITTEN_EXPOSURE, factors.at_inception),
    };
    let Recorded { years, amounts: expense, table, one_off } = recorded(sheet, category, history, &AMOUNTS)?;
    let base = |field: &Field| {
        if let Some(row) = years.iter().map(|&year| history[year]).find(|row| !row.has(field)) {
            return row.refuse(
                field,
                &format!("{} for {} {} needed to measure {name}.", field.label, row.key(), field.verb()),
            );
        }
        Ok(table.show(sheet.each(years.len(), |row| history[years[row]].figure(field))))
    };
    let select = |ratios, amounts, base| select(category, table, one_off, ratios, (amounts, base));
    let premium = base(premium)?;
    let share = if by_exposure.is_some() { category.figure(&FIXED_SHARE) } else { sheet.blank() };
    let (variable, label) =
        if share.is_nonzero() { (expense * (1.0 - share), "Variable ratio") } else { (expense, "Expense ratio") };
    let ratio = select(table.column("expense_ratio", label, PERCENT, variable / premium), variable, premium);
    let Some(scale) = by_exposure.filter(|_| share.is_nonzero()) else { return Ok(Category::all_ratio(sheet, ratio)) };
    let exposure = base(exposure)?;
    let per_exposure =
        table.column("fixed_per_exposure", "Fixed per exposure", CENTS, scale.averages(expense * share / exposure));
    let factor = table.show(sheet.each(years.len(), |row| factor.at(years[row])));
    let projected = table.column("projected_fixed", "Projected fixed", CENTS, per_exposure * factor);
    let chosen = projected.or(per_exposure);
    let fixed = select(chosen, chosen * exposure, exposure);
    let by_year = |column: Column<'s>| {
        sheet.each(history.len(), |year| years.binary_search(&year).map_or(sheet.blank(), |row| column.at(row)))
    };
    Ok(Category { ratio, fixed, per_exposure: by_year(per_exposure), projected: by_year(projected) })
}

impl<'s> Category<'s> {
    fn all_ratio(sheet: &'s Sheet, ratio: Figure<'s>) -> Self {
        Self { ratio, fixed: sheet.blank(), per_exposure: sheet.list(&[]), projected: sheet.list(&[]) }
    }
}

/// The start of a category's exhibit: the rows of the history that have it, and the place among them of its one-off year.
struct Recorded<'s> {
    years: Vec<usize>,
    amounts: Column<'s>,
    table: Table<'s>,
    one_off: Option<usize>,
}

fn recorded<'s>(sheet: &'s Sheet, category: Givens<'s>, history: &Rows<'s>, column: &Field) -> Outcome<Recorded<'s>> {
    let name = category.key();
    let years: Vec<usize> =
        (0..history.len()).filter(|&year| !history[year].keyed_figure(column, name).is_blank()).collect();
    let keys: Vec<String> = years.iter().map(|&year| history[year].key().into()).collect();
    let one_off = years.iter().position(|&year| history[year].number(&YEAR_COLUMN) == category.number(&ONE_OFF));
    let message = format!("{name} needs an expense in the history, in a year without a one-off cost.");
    category.require(years.len() > usize::from(one_off.is_some()), &NAME, &message)?;
    if one_off.is_none() && category.has(&ONE_OFF) {
        category.warn(&ONE_OFF, &format!("{name} has no expense in the year given for its one-off cost."));
    }
    let table = sheet.table("Year", &keys).titled(name);
    let amounts = table.show(sheet.each(years.len(), |row| history[years[row]].keyed_figure(column, name)));
    Ok(Recorded { years, amounts, table, one_off })
}

/// Takes the selection from the table's latest column; `amounts` over `base` is its weighted average.
fn select<'s>(
    category: Givens<'s>,
    table: Table<'s>,
    one_off: Option<usize>,
    ratios: Column<'s>,
    (amounts, base): (Column<'s>, Column<'s>),
) -> Figure<'s> {
    one_off.inspect(|&row| table.style(row, Look::Struck, None));
    let usable = || (0..ratios.len()).filter(|&row| Some(row) != one_off);
    let first = category.number(&LATEST).and_then(|count| usable().nth_back(count as usize - 1)).unwrap_or(0);
    let kept = |column: Column<'s>| column.only(|row| row >= first && Some(row) != one_off);
    let selected = match category.choice(&SELECTION) {
        "latest" => kept(ratios).last(),
        "weighted" => kept(amounts).sum() / kept(base).sum(),
        _ => kept(ratios).average(),
    };
    table.footer(ratios, "Selected", selected).marked()
}

pub fn select_ratio<'s>(sheet: &'s Sheet, category: Givens<'s>, history: &Rows<'s>) -> Outcome<Category<'s>> {
    category.require(
        !category.is(&SELECTION, "weighted"),
        &SELECTION,
        "A weighted average needs amounts and premium, not only ratios.",
    )?;
    let Recorded { amounts, table, one_off, .. } = recorded(sheet, category, history, &RATIOS)?;
    let ratios = table.column("expense_ratio", "Expense ratio", PERCENT, amounts);
    Ok(Category::all_ratio(sheet, select(category, table, one_off, ratios, (ratios, ratios))))
}

/// A category with one amount, set against the form's own premium and exposure, or with one ratio.
pub fn measure_once<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    category: Givens<'s>,
    by_exposure: bool,
) -> Outcome<Category<'s>> {
    let name = category.key();
    let ways: Vec<_> =
        [&OWN_AMOUNT, &OWN_RATIO, &OWN_PER_EXPOSURE].into_iter().filter(|way| category.has(way)).collect();
    match ways[..] {
        [] => return category.refuse(&OWN_AMOUNT, &format!("{name} needs an amount or a ratio.")),
        [_, second, ..] => return category.refuse(second, &format!("Give {name} in one way only.")),
        [_] if category.has(&OWN_PER_EXPOSURE) => {
            let fixed =
                sheet.line("fixed_per_exposure", "Fixed per exposure", CENTS, category.figure(&OWN_PER_EXPOSURE));
            return Ok(Category { fixed, ..Category::all_ratio(sheet, sheet.blank()) });
        }
        [_] => {}
    }
    let (premium, exposure) = if category.is(&INCURRED, "over-term") {
        (&EARNED_PREMIUM, &EARNED_EXPOSURE)
    } else {
        (&WRITTEN_PREMIUM, &WRITTEN_EXPOSURE)
    };
    let base = |field: &Field| {
        given
            .require(given.has(field), field, &format!("{} {} needed to measure {name}.", field.label, field.verb()))
            .map(|()| given.figure(field))
    };
    let amount = category.figure(&OWN_AMOUNT);
    let ratio = if amount.is_blank() { category.figure(&OWN_RATIO) } else { amount / base(premium)? };
    let share = category.figure(&FIXED_SHARE);
    if !by_exposure || !share.is_nonzero() {
        let ratio = sheet.line("expense_ratio", "Expense ratio", PERCENT, ratio);
        return Ok(Category::all_ratio(sheet, if amount.is_blank() { ratio } else { ratio.marked() }));
    }
    let variable = sheet.line("expense_ratio", "Variable ratio", PERCENT, ratio * (1.0 - share)).marked();
    let fixed = Scale::of(sheet, given).average(amount.or(ratio * base(premium)?) * share / base(exposure)?);
    Ok(Category {
        fixed: sheet.line("fixed_per_exposure", "Fixed per exposure", CENTS, fixed).marked(),
        ..Category::all_ratio(sheet, variable)
    })
}
