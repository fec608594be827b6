//! The dates that put a claim in a year.

use crate::method::prelude::*;
use chrono::Datelike;

pub static CLAIM: Field = Field::text("claim", "Claim").identifies();
pub static POLICY_DATE: Field = Field::date("policy_date", "Policy effective").optional();
pub static ACCIDENT_DATE: Field = Field::date("accident_date", "Accident").optional();
pub static REPORT_DATE: Field = Field::date("report_date", "Reported").optional();

/// The last table, with what is paid and what must be added to make it reported.
pub type Totals<'s> = (Table<'s>, Column<'s>, Column<'s>);

/// The year that a claim is grouped in on this basis; zero for calendar years.
pub fn year_of(claim: Givens<'_>, basis: &str) -> Outcome<i32> {
    let dates = [&POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE].map(|field| claim.date(field));
    claim.require(
        dates.iter().flatten().is_sorted(),
        &CLAIM,
        "A claim's policy, accident and report dates must come in that order.",
    )?;
    let field = match basis {
        "accident-year" => &ACCIDENT_DATE,
        "policy-year" => &POLICY_DATE,
        "report-year" => &REPORT_DATE,
        _ => return Ok(0),
    };
    claim.date(field).map_or_else(
        || claim.refuse(field, &format!("Claim {} needs this date to be put in a year.", claim.key())),
        |date| Ok(date.year()),
    )
}
