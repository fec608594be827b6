//! The steps from expense history to the provisions.

use super::fields::{
    CATEGORIES, EXPENSE_METHOD, FIGURES, FIXED_SHARE, HISTORY, INCURRED, KIND, OWN_PER_EXPOSURE, PRICE_TREND,
    RATIO_HISTORY, SALARY_SHARE, TREND, TREND_TO, WAGE_TREND,
};
use super::measure::{Category, Factors, measure, measure_once, select_ratio};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::experience::require_effective_date;
use crate::ingredients::experience::{annual_growth, check_effective_date, future_earned_date, future_written_date};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// A fixed provision is blank if all expenses are variable, or if it would need an average premium that is blank.
pub struct Provisions<'s> {
    pub fixed_ratio: Figure<'s>,
    pub fixed_per_exposure: Figure<'s>,
    pub variable: Figure<'s>,
}

pub fn provisions<'s>(sheet: &'s Sheet, given: Givens<'s>, average_premium: Figure<'s>) -> Outcome<Provisions<'s>> {
    let (categories, history) = (given.rows(&CATEGORIES), given.rows(&HISTORY).sorted_by(&YEAR_COLUMN));
    let by_exposure = given.is(&EXPENSE_METHOD, "exposure-based");
    let factors = trend_factors(sheet, given, &categories, &history)?;
    let message = "The exposure-based method needs expenses as amounts, with their exposures.";
    given.require(!(by_exposure && given.is(&FIGURES, "ratios")), &EXPENSE_METHOD, message)?;
    let scale = Scale::of(sheet, given);
    sheet.step(
        "Measure each expense",
        "An expense paid when a policy is issued is set against written amounts, and one that runs through the term against earned amounts.",
    );
    let mut measured = Vec::new();
    for category in categories.iter() {
        let name = category.key();
        measured.push(sheet.part(name, name, || match given.choice(&FIGURES) {
            "ratios" => select_ratio(sheet, *category, &given.rows(&RATIO_HISTORY).sorted_by(&YEAR_COLUMN)),
            "single" => measure_once(sheet, given, *category, by_exposure),
            _ => measure(sheet, *category, &history, by_exposure.then_some(scale), factors),
        })?);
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
    if by_exposure && measured.len() > 1 && !history.is_empty() {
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
    if !given.is(&EXPENSE_METHOD, "all-variable")
        && !categories.column(&FIXED_SHARE).sum().is_nonzero()
        && categories.column(&OWN_PER_EXPOSURE).is_blank()
    {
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
    let variable = sheet
        .line("variable_expense_provision", "Variable expense ratio", PERCENT, variable.sum().or(sheet.constant(0.0)))
        .marked();
    if !by_exposure {
        let is_adjustment = |row: usize| categories[row].is(&KIND, "adjustment");
        let has_adjustment = (0..categories.len()).any(is_adjustment);
        if has_adjustment || given.is(&EXPENSE_METHOD, "premium-based") {
            let underwriting = ratio.only(|row| !is_adjustment(row)).sum();
            let underwriting =
                sheet.line("underwriting_expense_ratio", "Underwriting expense ratio", PERCENT, underwriting);
            sheet.line(
                "operating_expense_ratio",
                "Operating expense ratio",
                PERCENT,
                underwriting + ratio.only(is_adjustment).sum(),
            );
        }
    }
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
            given.require(
                given.has(field),
                field,
                &format!("{} {} needed to blend the two indices.", field.label, field.verb()),
            )?;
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
    require_effective_date(given)?;
    check_effective_date(given, history);
    let at_inception = factors("expense_trend", "written", future_written_date(given));
    let apart = !given.is(&TREND_TO, "written") && categories.iter().any(|row| row.is(&INCURRED, "over-term"));
    let over_term =
        if apart { factors("term_expense_trend", "earned", future_earned_date(given)) } else { at_inception };
    Ok(Factors { at_inception, over_term })
}
