//! Experience rating: in general form, and under the ISO and NCCI plans. Werner & Modlin, chapter 15.

mod fields;
mod general;
mod iso;
mod ncci;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::credibility::buhlmann;
use crate::method::prelude::*;
use fields::{CREDIBILITY, FORM, HIGHEST_MOD, K, LOWEST_MOD, MANUAL_PREMIUM, PLAN, POLICY_YEAR, RATING_YEAR};

pub static METHOD: Method = Method {
    id: "experience-rating",
    title: "Experience rating",
    source: "Werner & Modlin, chapter 15",
    summary: "A risk's experience modification: in general form, under the ISO general liability plan, or under the NCCI split plan.",
    guide: Guide {
        use_when: "A risk is large enough that its own losses say something that the manual rate does not.",
        assumes: "Actual and expected losses are alike in maturity, cost level, limits and treatment of ALAE.",
        fails_when: "The risk has changed since the experience period, or schedule rating credits the same feature again.",
    },
    form: FORM,
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const RATIO: Unit = FACTOR.places(3);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (lowest, highest) = (given.figure(&LOWEST_MOD), given.figure(&HIGHEST_MOD));
    let ordered = (highest - lowest).get().is_none_or(|range| range >= 0.0);
    given.require(ordered, &HIGHEST_MOD, "Highest modification cannot be below the lowest.")?;
    let formula = match given.choice(&PLAN) {
        "iso" => iso::modification(sheet, given)?,
        "ncci" => ncci::modification(sheet, given)?,
        _ => general::modification(sheet, given)?,
    };
    let mut factor = formula;
    if !lowest.or(highest).is_blank() {
        factor = sheet.line("unlimited_mod", "Modification before its limits", RATIO, factor).marked();
        factor = factor.max(sheet.show(lowest)).or(factor);
        factor = factor.min(sheet.show(highest)).or(factor);
    }
    let factor = sheet.line("mod", "Experience modification factor", RATIO, factor).marked();
    sheet.answer(factor);
    let premium = sheet.show(given.figure(&MANUAL_PREMIUM)) * factor;
    sheet.answer(sheet.line("modified_premium", "Modified premium", MONEY, premium));
    Ok(())
}

/// Shows the risk's credibility: as given, or from its expected losses.
fn credibility<'s>(sheet: &'s Sheet, given: Givens<'s>, expected: Figure<'s>) -> Figure<'s> {
    let z = buhlmann(expected.repeat(1), given.figure(&K)).at(0);
    sheet.line("buhlmann_credibility", "Credibility", RATIO, z).marked().or(sheet.show(given.figure(&CREDIBILITY)))
}

/// The years from each row's policy to the one being rated.
fn years_back<'s>(given: Givens<'s>, rows: &Rows<'s>) -> Outcome<Column<'s>> {
    given.require(given.has(&RATING_YEAR), &RATING_YEAR, "Policy year being rated is needed to apply a trend.")?;
    let years = given.figure(&RATING_YEAR) - rows.column(&POLICY_YEAR);
    given.require(
        years.smallest().value() > 0.0,
        &RATING_YEAR,
        "Policy year being rated must come after the experience.",
    )?;
    Ok(years)
}

/// Shows an amount under the id that it has where it is the total of a column.
fn total<'s>(sheet: &'s Sheet, name: &str, label: &str, amount: Figure<'s>) -> Figure<'s> {
    sheet.show(sheet.figure(name, "total", label, MONEY, amount))
}

/// Each amount, held to a limit if there is one.
fn limited<'s>(amounts: Column<'s>, limit: Figure<'s>) -> Column<'s> {
    amounts.min(limit).or(amounts)
}

fn compare_chart(sheet: &Sheet, title: &str, keys: &[String], actual: Column, expected: Column) {
    let plot = Plot::by_category("Actual and expected losses", title, keys, MONEY).each(
        "Actual",
        Mark::Bars,
        &actual.values(),
    );
    sheet.chart(plot.each("Expected", Mark::Bars, &expected.values()));
}
