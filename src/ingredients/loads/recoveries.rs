//! Salvage and subrogation, as ratios to gross losses.

use crate::ingredients::experience::EXPERIENCE_TABLE;
use crate::ingredients::pattern::fields::BY_AGE;
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::years::Years;
use crate::method::prelude::*;

pub static SHAPE: Field = Field::choice("recoveries_as", "Salvage and subrogation", &[
Choice("none", "Already netted, or none", ""),
Choice("ratio", "One ratio to gross losses", "Losses are gross of salvage and subrogation, and LAE is a share of gross losses."),
Choice("ultimate", "Ultimate ratios by year", "Losses are gross of salvage and subrogation, and LAE is a share of gross losses."),
Choice("developing", "Ratios to date, with a pattern", "Losses are gross of salvage and subrogation, and LAE is a share of gross losses. The recovery ratios are still developing."),
]).infer(|raw| match () {
() if PATTERN.fields().iter().any(|field| raw.has(field)) => "developing",
() if raw.has_column(&EXPERIENCE_TABLE, &BY_YEAR) => "ultimate",
() if raw.has(&RATIO) => "ratio",
() => "none",
}).rare();
pub static RATIO: Field = Field::share("recovery_ratio", "Recovery ratio")
    .says("Recoveries are {} of gross losses.")
    .when(|raw| raw.is(&SHAPE, "ratio"));
/// A column of the experience.
pub static BY_YEAR: Field = RATIO.when(|raw| raw.is(&SHAPE, "ultimate") || are_developing(raw));
pub static PATTERN: Source = Source {
    usual: |_| "age-to-age",
    chained: true,
    ..source!(PATTERN, "recovery", "recovery_", "the recovery ratio", BY_YEAR, BY_AGE.split_at(1).1)
};

pub fn are_developing(raw: Raw) -> bool {
    raw.is(&SHAPE, "developing")
}

/// Each year's ultimate ratio of recoveries to gross losses, after any steps that develop it; blank if there are none.
pub fn ultimate_ratios<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>) -> Outcome<Column<'s>> {
    let ratios = years.column(&BY_YEAR).or(given.figure(&RATIO).repeat(years.len()));
    if !given.is(&SHAPE, "developing") {
        return Ok(ratios);
    }
    let factors =
        PATTERN.factors(given, &Years::among(sheet, given, &EXPERIENCE_TABLE, &years.keys()).frame(ratios))?;
    sheet.step(
        "Develop the recovery ratio",
        "Recoveries come in after the claims are paid, so a young year's ratio has yet to reach its ultimate level.",
    );
    let table = sheet.table("Year", &years.keys());
    Ok(table
        .column("ultimate_recovery_ratio", "Ultimate recovery ratio", PERCENT, table.show(ratios) * table.show(factors))
        .marked())
}
