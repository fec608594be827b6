//! The steps from expense history to the provisions.

use super::fields::{
    AMOUNTS, CATEGORIES, EARNED_EXPOSURE, EARNED_PREMIUM, EXPENSE_METHOD, FIXED_SHARE, HISTORY, INCURRED, NAME,
    ONE_OFF, PRICE_TREND, SALARY_SHARE, SELECTION, STATE_EXPOSURE, STATE_PREMIUM, TREND, TREND_TO, WAGE_TREND,
    WRITTEN_EXPOSURE, WRITTEN_PREMIUM, by_exposure,
};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::experience::{annual_growth, check_effective_date, future_earned_date, future_written_date};
use crate::method::prelude::*;

/// A fixed provision is blank if all expenses are variable, or if it would need an average premium that is blank.
pub struct Provisions<'s> {
    pub fixed_ratio: Figure<'s>,
    pub fixed_per_exposure: Figure<'s>,
    pub variable: Figure<'s>,
}

/// Trend factors by year.
#[derive(Clone, Copy)]
struct Factors<'s> {
    at_inception: Column<'s>,
    over_term: Column<'s>,
}

/// What one category's exhibit gives. The columns, by year, are blank unless fixed expenses go by exposure.
struct Category<'s> {
    ratio: Figure<'s>,
    fixed: Figure<'s>,
    per_exposure: Column<'s>,
    projected: Column<'s>,
}

pub fn provisions<'s>(sheet: &'s Sheet, given: Givens<'s>, average_premium: Figure<'s>) -> Outcome<Provisions<'s>> {
    let (categories, history) = (given.rows(&CATEGORIES), given.rows(&HISTORY).sorted_by(&YEAR_COLUMN));
    let by_exposure = given.is(&EXPENSE_METHOD, "exposure-based");
    let factors = trend_factors(sheet, given, &categories, &history)?;
    sheet.step(
        "Measure each expense",
        "An expense paid when a policy is issued is set against written amounts, and one that runs through the term against earned amounts.",
    );
    let mut measured = Vec::new();
    for category in categories.iter() {
        let name = category.key();
        measured.push(sheet.part(name, name, || measure(sheet, *category, &history, by_exposure, factors))?);
    }
    let selected = |figure: fn(&Category<'s>) -> Figure<'s>| sheet.each(measured.len(), |row| figure(&measured[row]));

    let why = match given.choice(&EXPENSE_METHOD) {
        "all-variable" => "Every expense is taken to move with premium, so the selected ratios are simply added.",
        "exposure-based" => {
            "Fixed expenses stay dollars per exposure, which no rate change can distort. Only the variable part is a share of premium."
        }
        _ => {
            "Each selected ratio is split by its fixed share, because only the variable part will move when rates change."
        }
    };
    sheet.step("Total the expense provisions", why);
    if by_exposure && measured.len() > 1 {
        let table = sheet.table("Year", &history.keys());
        let total = |name: &str, label: &str, column: fn(&Category<'s>) -> Column<'s>| {
            let sum = |year| sheet.each(measured.len(), |row| column(&measured[row]).at(year)).sum();
            let totals = table.column(name, label, CENTS, sheet.each(history.len(), sum));
            table.footer(totals, "Average", totals.average());
        };
        total("total_fixed_per_exposure", "All fixed expense per exposure", |category| category.per_exposure);
        total("total_projected_fixed", "All projected fixed expense", |category| category.projected);
    }
    let table = sheet.table("Category", &categories.keys());
    let ratio = selected(|category| category.ratio);
    let (fixed, variable) = match given.choice(&EXPENSE_METHOD) {
        "premium-based" => {
            let (ratio, share) = (table.show_as("Selected ratio", ratio), table.show(categories.column(&FIXED_SHARE)));
            let fixed = table.column("fixed_part", "Fixed", PERCENT, ratio * share);
            (fixed, table.column("variable_part", "Variable", PERCENT, ratio * (1.0 - share)))
        }
        _ => {
            (table.show_as("Fixed per exposure", selected(|category| category.fixed)), table.show_as("Variable", ratio))
        }
    };
    if !given.is(&EXPENSE_METHOD, "all-variable") && !categories.column(&FIXED_SHARE).sum().is_nonzero() {
        given.warn(&CATEGORIES, "No category has a fixed share, so every expense is treated as variable.");
    }

    let ratio_line = |ratio| sheet.line("fixed_expense_provision", "Fixed expense ratio", PERCENT, ratio).marked();
    let amount_line = |amount| sheet.line("fixed_expense_amount", "Fixed expense per exposure", CENTS, amount).marked();
    let (fixed_ratio, fixed_per_exposure) = if by_exposure {
        let amount = amount_line(fixed.sum());
        (ratio_line(amount / average_premium), amount)
    } else {
        let ratio = ratio_line(fixed.sum());
        (ratio, amount_line(ratio * average_premium))
    };
    let variable = sheet.line("variable_expense_provision", "Variable expense ratio", PERCENT, variable.sum()).marked();
    Ok(Provisions { fixed_ratio, fixed_per_exposure, variable })
}

fn trend_factors<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    categories: &Rows<'s>,
    history: &Rows<'s>,
) -> Outcome<Factors<'s>> {
    let blend = [&WAGE_TREND, &PRICE_TREND, &SALARY_SHARE];
    if blend.iter().any(|field| given.has(field)) {
        for field in blend {
            given.require(given.has(field), field, &format!("{} is needed to blend the two indices.", field.label))?;
        }
    } else if !given.has(&TREND) {
        return Ok(Factors { at_inception: sheet.list(&[]), over_term: sheet.list(&[]) });
    }
    sheet.step(
        "Trend fixed expenses",
        "Fixed dollars grow with inflation. They move from the middle of each year to the future average written date, or to the average earned date if they run through the term.",
    );
    let [wages, prices, share] = blend.map(|field| sheet.show(given.figure(field)));
    let blended = wages * share + prices * (1.0 - share);
    let blended = sheet.line("blended_expense_trend", "Blend of the two indices", CHANGE, blended).marked();
    let trend = sheet.show(given.figure(&TREND)).or(blended);
    let table = sheet.table("Year", &history.keys());
    let factors = |name: &str, date: &str, to: Figure<'s>| {
        let period = to - (history.column(&YEAR_COLUMN) + 0.5);
        let period =
            table.column(&format!("{name}_period"), &format!("Years to the average {date} date"), YEARS, period);
        table.column(
            &format!("{name}_factor"),
            &format!("Trend factor, {date}"),
            FACTOR,
            annual_growth(given, trend).pow(period),
        )
    };
    check_effective_date(given, history);
    let at_inception = factors("expense_trend", "written", future_written_date(given));
    let apart = !given.is(&TREND_TO, "written") && categories.iter().any(|row| row.is(&INCURRED, "over-term"));
    let over_term =
        if apart { factors("term_expense_trend", "earned", future_earned_date(given)) } else { at_inception };
    Ok(Factors { at_inception, over_term })
}

fn measure<'s>(
    sheet: &'s Sheet,
    category: Givens<'s>,
    history: &Rows<'s>,
    by_exposure: bool,
    factors: Factors<'s>,
) -> Outcome<Category<'s>> {
    let name = category.key();
    let (premium, exposure, factor) = match category.choice(&INCURRED) {
        "over-term" => (&EARNED_PREMIUM, &EARNED_EXPOSURE, factors.over_term),
        "state" => (&STATE_PREMIUM, &STATE_EXPOSURE, factors.at_inception),
        _ => (&WRITTEN_PREMIUM, &WRITTEN_EXPOSURE, factors.at_inception),
    };
    let years: Vec<usize> =
        (0..history.len()).filter(|&year| !history[year].keyed_figure(&AMOUNTS, name).is_blank()).collect();
    let keys: Vec<String> = years.iter().map(|&year| history[year].key().into()).collect();
    let one_off = years.iter().position(|&year| history[year].number(&YEAR_COLUMN) == category.number(&ONE_OFF));
    let message = format!("{name} needs an expense in the history, in a year without a one-off cost.");
    category.require(years.len() > usize::from(one_off.is_some()), &NAME, &message)?;
    if one_off.is_none() && category.has(&ONE_OFF) {
        category.warn(&ONE_OFF, &format!("{name} has no expense in the year given for its one-off cost."));
    }

    let table = sheet.table("Year", &keys).titled(name);
    let expense = table.show(sheet.each(years.len(), |row| history[years[row]].keyed_figure(&AMOUNTS, name)));
    let base = |field: &Field| {
        if let Some(row) = years.iter().map(|&year| history[year]).find(|row| !row.has(field)) {
            return row.refuse(field, &format!("{} for {} is needed to measure {name}.", field.label, row.key()));
        }
        Ok(table.show(sheet.each(years.len(), |row| history[years[row]].figure(field))))
    };
    // Takes the selection from the latest column; `amounts` over `base` is its weighted average.
    let select = |ratios: Column<'s>, amounts: Column<'s>, base: Column<'s>| {
        one_off.inspect(|&row| table.style(row, Look::Struck, None));
        let kept = |column: Column<'s>| column.only(|row| Some(row) != one_off);
        let selected = match category.choice(&SELECTION) {
            "latest" => kept(ratios).last(),
            "weighted" => kept(amounts).sum() / kept(base).sum(),
            _ => kept(ratios).average(),
        };
        table.footer(ratios, "Selected", selected).marked()
    };
    let (premium, none) = (base(premium)?, sheet.list(&[]));
    let share = if by_exposure { category.figure(&FIXED_SHARE) } else { sheet.blank() };
    let (variable, label) =
        if share.is_nonzero() { (expense * (1.0 - share), "Variable ratio") } else { (expense, "Expense ratio") };
    let ratio = select(table.column("expense_ratio", label, PERCENT, variable / premium), variable, premium);
    if !share.is_nonzero() {
        return Ok(Category { ratio, fixed: sheet.blank(), per_exposure: none, projected: none });
    }
    let exposure = base(exposure)?;
    let per_exposure = table.column("fixed_per_exposure", "Fixed per exposure", CENTS, expense * share / exposure);
    let factor = table.show(sheet.each(years.len(), |row| factor.at(years[row])));
    let projected = table.column("projected_fixed", "Projected fixed", CENTS, per_exposure * factor);
    let chosen = projected.or(per_exposure);
    let fixed = select(chosen, chosen * exposure, exposure);
    let by_year = |column: Column<'s>| {
        sheet.each(history.len(), |year| years.binary_search(&year).map_or(sheet.blank(), |row| column.at(row)))
    };
    Ok(Category { ratio, fixed, per_exposure: by_year(per_exposure), projected: by_year(projected) })
}
