//! The dates that put a claim in a year.

use crate::method::prelude::*;
use chrono::Datelike;

pub static CLAIM: Field = Field::text("claim", "Claim").identifies();
pub static POLICY_DATE: Field = Field::date("policy_date", "Policy effective").optional();
pub static ACCIDENT_DATE: Field = Field::date("accident_date", "Accident").optional();
pub static REPORT_DATE: Field = Field::date("report_date", "Reported").optional();
/// For a problem that gives years and no dates.
pub static POLICY_YEAR: Field = Field::year("policy_year", "Or policy year").optional().rare();
pub static ACCIDENT_YEAR: Field = POLICY_YEAR.renamed("accident_year", "Or accident year");
pub static REPORT_YEAR: Field = POLICY_YEAR.renamed("report_year", "Or report year");

/// A claim's policy, accident and report years, so far as they are given.
pub fn years_of(claim: Givens<'_>) -> [Option<i32>; 3] {
    [(&POLICY_DATE, &POLICY_YEAR), (&ACCIDENT_DATE, &ACCIDENT_YEAR), (&REPORT_DATE, &REPORT_YEAR)]
        .map(|(date, year)| claim.date(date).map(|date| date.year()).or_else(|| Some(claim.number(year)? as i32)))
}

/// The last table, with what is paid and what must be added to make it reported.
pub type Totals<'s> = (Table<'s>, Column<'s>, Column<'s>);

/// The year that a claim is grouped in on this basis; zero for calendar years.
pub fn year_of(claim: Givens<'_>, basis: &str) -> Outcome<i32> {
    let dates = [&POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE].map(|field| claim.date(field));
    let years = years_of(claim);
    claim.require(
        dates.iter().flatten().is_sorted() && years.iter().flatten().is_sorted(),
        &CLAIM,
        "A claim's policy, accident and report dates must come in that order.",
    )?;
    let (field, year) = match basis {
        "accident-year" => (&ACCIDENT_DATE, years[1]),
        "policy-year" => (&POLICY_DATE, years[0]),
        "report-year" => (&REPORT_DATE, years[2]),
        _ => return Ok(0),
    };
    year.map_or_else(|| claim.refuse(field, &format!("Claim {} needs this date to be put in a year.", claim.key())), Ok)
}
