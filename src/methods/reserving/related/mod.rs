//! Amounts that follow claims: salvage and subrogation, and ALAE. Each is developed alone or as a ratio to paid claims.

pub mod alae;
mod fields;
mod practice;
mod ratio;
pub mod salvage;
#[cfg(test)]
mod tests;

use super::estimate::{add_back, check_estimate, total_or_latest};
use crate::ingredients::claims::ToDate;
use crate::ingredients::claims::adjustments::SetAside;
use crate::ingredients::counts::AMOUNTS;
use crate::ingredients::expected::steps::from_amounts;
use crate::ingredients::pattern::Source;
use crate::ingredients::triangles::{accumulate, alongside, derive, diagonal, is_blank};
use crate::ingredients::years::{YEARS_TABLE, Years};
use crate::method::prelude::*;
use fields::{APPROACH, GIVEN_AS, PAID_CLAIMS, RATIO, REPORTED_AMOUNT, Subject, TO_DATE, ULTIMATE_AMOUNT};
use ratio::through_ratio;

/// The subject's own amounts, without any large claims.
pub struct Amounts<'s> {
    pub paid: Triangle<'s>,
    /// The latest paid amounts with the large claims still in.
    pub whole: Column<'s>,
    /// The triangles' years, and then any later ones of the table.
    pub years: Years<'s>,
    pub large: Option<SetAside<'s>>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>, subject: &Subject) -> Outcome {
    let (paid, reported) = read(sheet, given, subject)?;
    let years = years_of(given, &paid)?;
    let mut to_date = ToDate::new(&years.keys, reported.latest(), paid.latest().or(years.column(&TO_DATE)));
    to_date.has_empty_rows = !given.has(&RATIO.triangle)
        && paid.rows.iter().zip(&reported.rows).any(|(paid, reported)| paid.or(*reported).is_blank());
    let (mut amounts, mut ordinary) =
        (Amounts { whole: paid.latest(), large: SetAside::begin(given, &paid)?, paid, years }, reported.clone());
    if let Some(large) = &amounts.large {
        amounts.paid = large.remove(&amounts.paid, &TO_DATE, "ordinary_paid", "Paid amounts without the large claims");
        ordinary =
            large.remove(&reported, &REPORTED_AMOUNT, "ordinary_reported", "Reported amounts without the large claims");
        to_date.addition = large.totals(sheet, &to_date.keys, &[&ULTIMATE_AMOUNT, &REPORTED_AMOUNT, &TO_DATE]);
    }
    let label = format!("Ultimate {}", subject.name);
    let (table, ultimate, claims) = match given.choice(&APPROACH) {
        "reported" => develop(given, subject.reported, &ordinary, reported.latest())?,
        "paid" | "expected" => develop(given, subject.paid, &amounts.paid, amounts.whole)?,
        _ => through_ratio(given, subject, &amounts)?,
    };
    let ultimate = add_back(sheet, &to_date, table.column("ultimate", &label, MONEY, ultimate).marked());

    sheet.step(
        "Estimate what is still to come",
        "Take the amounts to date from the ultimate. Against reported amounts, what is left is IBNR.",
    );
    let table = sheet.table("Year", &to_date.keys);
    let total = |column: Column<'s>| total_or_latest(table, &to_date, column, ultimate);
    let (reported, paid) = (table.show(to_date.reported), table.show(to_date.paid));
    total(reported);
    total(paid);
    let whole = table.total(table.show(ultimate));
    let ibnr = total(table.column("ibnr", "IBNR", MONEY, ultimate - reported));
    let remaining = total(table.column("unpaid", subject.remaining, MONEY, ultimate - paid));
    sheet.answers(sheet.list(&[remaining, ibnr, whole]));
    check_estimate(sheet, &to_date, ultimate);
    let plot = Plot::by_category(&format!("{label}, and the amount to date"), "Accident year", &to_date.keys, MONEY);
    sheet.chart(plot.each("To date", Mark::Bars, &paid.values()).each("Ultimate", Mark::Bars, &ultimate.values()));
    if !claims.is_blank() {
        (subject.with_claims)(sheet, &to_date.keys, claims, ultimate);
    }
    Ok(())
}

/// Paid and reported amounts, which fill just the latest diagonal if they are amounts to date.
fn read<'s>(sheet: &'s Sheet, given: Givens<'s>, subject: &Subject) -> Outcome<(Triangle<'s>, Triangle<'s>)> {
    let fields = [&subject.paid.triangle, &subject.reported.triangle];
    if given.is(&GIVEN_AS, "latest") {
        let years = Years::listed(sheet, given, &YEARS_TABLE);
        let (paid, reported) = (years.column(&TO_DATE), years.column(&REPORTED_AMOUNT));
        if paid.or(reported).is_blank() {
            return years.lacks(0, &TO_DATE, "to develop it");
        }
        let frame = years.frame(paid.or(reported));
        return Ok((diagonal(&frame, paid), diagonal(&frame, reported)));
    }
    if given.has(&RATIO.triangle) && !given.has(fields[0]) {
        let ratios = given.triangle(&RATIO.triangle);
        let (claims, reported) = (alongside(given, &PAID_CLAIMS, &ratios)?, alongside(given, fields[1], &ratios)?);
        if is_blank(&claims) {
            return Ok((claims, reported));
        }
        sheet.step("Find the amounts to date", "Each ratio times the paid claims gives the amount behind it.");
        let paid = derive(&ratios, subject.paid.id, fields[0].label, MONEY, &|at| ratios.rows[at] * claims.rows[at]);
        return Ok((paid, reported));
    }
    let Some(first) = fields.into_iter().find(|field| given.has(field)) else {
        return given.refuse(fields[0], &format!("{} {} needed.", fields[0].label, fields[0].verb()));
    };
    let frame = given.triangle(first);
    let (paid, reported) = (alongside(given, fields[0], &frame)?, alongside(given, fields[1], &frame)?);
    if !given.is(&AMOUNTS, "incremental") {
        return Ok((paid, reported));
    }
    sheet.step("Accumulate the triangles", "A cumulative amount is the sum of a year's increments up to that age.");
    Ok((
        accumulate(given, fields[0], subject.paid.name, paid)?,
        accumulate(given, fields[1], subject.reported.name, reported)?,
    ))
}

/// A ratio can also be applied to years that come after the triangles.
fn years_of<'s>(given: Givens<'s>, like: &Triangle<'s>) -> Outcome<Years<'s>> {
    let later = Years::listed(like.sheet, given, &YEARS_TABLE)
        .keys
        .into_iter()
        .filter(|key| !like.origins.contains(key) && Some(key) > like.origins.last());
    let by_ratio = ["ratio", "additive"].contains(&given.choice(&APPROACH));
    let origins = like.origins.iter().cloned().chain(later.filter(|_| by_ratio)).collect();
    Years::beside(given, &YEARS_TABLE, &Triangle { origins, ..like.clone() })
}

/// The last table, the ultimate amounts still to be named in it, and the ultimate claims behind them, if any.
pub type Projection<'s> = (Table<'s>, Column<'s>, Column<'s>);

fn develop<'s>(
    given: Givens<'s>,
    source: &'static Source,
    triangle: &Triangle<'s>,
    whole: Column<'s>,
) -> Outcome<Projection<'s>> {
    let (sheet, none) = (triangle.sheet, triangle.sheet.list(&[]));
    let factors = source.for_rows(&source.develop_against(given, triangle, whole)?, triangle);
    if !given.is(&APPROACH, "expected") {
        sheet.step(
            "Develop to ultimate",
            "Each year's latest amount grows by the factor to ultimate for its age, just as claims do.",
        );
        let table = sheet.table("Year", &triangle.origins);
        return Ok((table, table.show(triangle.latest()) * table.show_as("Factor to ultimate", factors), none));
    }
    let years = Years::among(sheet, given, &YEARS_TABLE, &triangle.origins);
    let expected = from_amounts(sheet, given, &years)?;
    sheet.step(
        "Add the expected unpaid amounts",
        "What has been paid is taken as it is. The share still to come, 1 − 1 ÷ the factor to ultimate, is taken from the expected amount.",
    );
    let table = sheet.table("Year", &triangle.origins);
    let left = table.column("share_left", "Percent unpaid", PERCENT, 1.0 - 1.0 / table.show(factors)).marked();
    Ok((table, table.show(triangle.latest()) + table.show(expected) * left, none))
}
