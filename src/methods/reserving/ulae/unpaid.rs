//! The work that is left on unpaid claims, to which the ULAE ratio applies.

use super::fields::{
    ALL_ULTIMATE, BY_YEAR, CASE, FORM, IBNR, KNOWN_AMOUNT, KNOWN_SHARE, LATEST_SHARE, LATEST_ULTIMATE, OPENING,
    OWN_IBNR, OWN_ULTIMATE, PURE_AMOUNT, PURE_SHARE, UNREPORTED,
};
use crate::ingredients::claims::fields::{CASE_TO_DATE, PAID_TO_DATE, REPORTED_TO_DATE};
use crate::ingredients::years::Years;
use crate::method::prelude::*;

/// The step from amounts by accident year to total case outstanding and IBNR. Also gives the latest ultimate.
fn from_years<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<[Figure<'s>; 3]> {
    let years = Years::listed(sheet, given, &BY_YEAR);
    sheet.step(
        "Add up the unpaid claims",
        "Case outstanding is reported less paid claims, and IBNR is ultimate less reported claims.",
    );
    let table = sheet.table("Year", &years.keys);
    let [paid, reported, ultimate] =
        [&PAID_TO_DATE, &REPORTED_TO_DATE, &OWN_ULTIMATE].map(|field| table.show(years.column(field)));
    let case = table.column("year_case", "Case outstanding", MONEY, years.column(&CASE_TO_DATE).or(reported - paid));
    let reported = reported.or(paid + case);
    let ibnr = table.column("year_ibnr", "IBNR", MONEY, years.column(&OWN_IBNR).or(ultimate - reported));
    for (column, field, why) in [
        (case, &CASE_TO_DATE, "unless it has reported and paid claims"),
        (ibnr, &OWN_IBNR, "unless it has ultimate and reported claims"),
    ] {
        if let Some(gap) = column.iter().position(Figure::is_blank) {
            return years.lacks(gap, field, why);
        }
    }
    Ok([
        table.total(case).marked(),
        table.total(ibnr).marked(),
        ultimate.or(reported + ibnr).at(years.keys.len().saturating_sub(1)),
    ])
}

/// The step that applies the ratio to the work left on unpaid claims.
pub fn from_unpaid<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    ratio: Figure<'s>,
    latest_ultimate: Figure<'s>,
) -> Outcome<Figure<'s>> {
    let [case, ibnr, last_year] = match given.has(&BY_YEAR) {
        true => from_years(sheet, given)?,
        false => [given.figure(&CASE), given.figure(&IBNR), sheet.blank()],
    };
    sheet.step(
        "Apply it to the work that is left",
        "Claims not yet reported need all of the work. Known claims, with any development on them, are already open and need only the rest.",
    );
    let (case, ibnr) = (sheet.show(case), sheet.show(ibnr));
    let (development, latest_ultimate) = (sheet.show(given.figure(&KNOWN_AMOUNT)), latest_ultimate.or(last_year));
    let pure = match given.choice(&UNREPORTED) {
        "all" => ibnr,
        "known-amount" => ibnr - development,
        "known-share" => (1.0 - given.figure(&KNOWN_SHARE)) * ibnr,
        "amount" | "apart" => given.figure(&PURE_AMOUNT),
        "share" => given.figure(&PURE_SHARE) * ibnr,
        "latest-year" => given.figure(&LATEST_SHARE) * given.figure(&LATEST_ULTIMATE).or(latest_ultimate),
        _ => sheet.constant(0.0),
    };
    let pure = sheet.line("pure_ibnr", "Pure IBNR", MONEY, pure).marked();
    given.require(!pure.is_blank(), &LATEST_ULTIMATE, "The latest year's ultimate claims are needed.")?;
    let known = sheet
        .line("known_claims", "Unpaid on known claims", MONEY, (case + ibnr - pure).or(case + development))
        .marked();
    given.require(known.value() >= 0.0, &UNREPORTED, "Pure IBNR cannot exceed case outstanding and IBNR together.")?;
    if pure.value() < 0.0 {
        given.warn(
            &UNREPORTED,
            "Pure IBNR is negative, though claims not yet reported cannot be. Give it as an amount.",
        );
    }

    let left = pure + (1.0 - sheet.show(given.figure(&OPENING))) * known;
    Ok(sheet.show(ratio) * sheet.line("work_left", "Unpaid claims, weighted by the work left", MONEY, left).marked())
}

/// The step with the generalized approach's three estimates. `totals` are paid ULAE and the claims basis.
pub fn from_ultimate<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    ratio: Figure<'s>,
    (ulae, basis): (Figure<'s>, Figure<'s>),
) -> Figure<'s> {
    sheet.step(
        "Apply it to the work that is left",
        "Ultimate claims measure all the work, and the claims basis to date the part that is done. The three estimates agree when the selected ratio is the all-year average.",
    );
    let ultimate = sheet.show(given.figure(&ALL_ULTIMATE));
    if ultimate.value() < basis.value() {
        given
            .warn(&ALL_ULTIMATE, "Ultimate claims are less than the claims basis to date, so unpaid ULAE is negative.");
    }
    let estimates = [
        sheet.line(
            "by_bornhuetter_ferguson",
            "In the manner of Bornhuetter-Ferguson",
            MONEY,
            ratio * (ultimate - basis.marked()),
        ),
        sheet.line("by_expected", "In the manner of expected claims", MONEY, ratio * ultimate - ulae),
        sheet.line("by_development", "In the manner of development", MONEY, ulae * (ultimate / basis - 1.0)),
    ];
    estimates[FORM.options().iter().position(|option| given.is(&FORM, option.0)).unwrap_or(0)]
}
