//! Losses by year from a listing of where each claim stands.

use super::coverage::{Coverage, DEDUCTIBLE, LIMIT};
use super::dates::{
    ACCIDENT_DATE, ACCIDENT_YEAR, CLAIM, POLICY_DATE, POLICY_YEAR, REPORT_DATE, REPORT_YEAR, Totals, year_of,
};
use crate::method::prelude::*;
use chrono::NaiveDate;

static PAID: Field = Field::money("paid", "Paid to date").default(0.0);
static CASE: Field = Field::money("case_reserve", "Case reserve").default(0.0);
static RECOVERED: Field = Field::money("recovered", "Recovered").optional();
pub static LISTING: Field = Field::table("listing", "Claims at the valuation date", &[&CLAIM, &POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE, &POLICY_YEAR, &ACCIDENT_YEAR, &REPORT_YEAR, &PAID, &CASE, &RECOVERED, &DEDUCTIBLE, &LIMIT])
.help("Recoveries, from reinsurers or by salvage and subrogation, come off what is paid. Leave them empty for gross losses.");

/// The years, and their totals.
pub fn totals<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    basis: &str,
    valuation: NaiveDate,
) -> Outcome<(Vec<String>, Totals<'s>)> {
    let claims = given.rows(&LISTING);
    let of_claims = claims.iter().map(|claim| year_of(*claim, basis)).collect::<Outcome<Vec<i32>>>()?;
    for claim in claims.iter() {
        let known = [&ACCIDENT_DATE, &REPORT_DATE].iter().all(|field| claim.date(field) <= Some(valuation));
        claim.require(known, &CLAIM, "This claim was not yet reported at the valuation date.")?;
    }
    let mut years = of_claims.clone();
    years.sort_unstable();
    years.dedup();
    let keys: Vec<String> = years.iter().map(i32::to_string).collect();
    sheet.step("Put each claim in its year", "A claim belongs to one year, by the date that the basis names, and brings all that has been paid, recovered and reserved on it.");
    let table = sheet.table("Claim", &claims.keys());
    table.text("Year", &of_claims.iter().map(i32::to_string).collect::<Vec<_>>());
    let paid = table.show(claims.column(&PAID));
    let paid = table
        .column("net_paid", "Paid, net of recoveries", MONEY, paid - table.show(claims.column(&RECOVERED)))
        .or(paid);
    let case = table.show(claims.column(&CASE));
    let coverages: Vec<_> = claims.iter().map(|claim| Coverage::of(given, *claim)).collect();
    let (mut paid, mut case) = (paid, case);
    if coverages.iter().any(Option::is_some) {
        let borne = |losses: Column<'s>| {
            sheet.each(claims.len(), |at| coverages[at].map_or(losses.at(at), |terms| terms.bears(losses.at(at))))
        };
        let reported = borne(paid + case);
        paid = table.column("covered_paid", "Paid by the insurer", MONEY, borne(paid));
        case = table.column("covered_case", "Reserved by the insurer", MONEY, reported - paid);
    }
    let table = sheet.table("Year", &keys);
    let total = |name: &str, label: &str, amounts: Column<'s>| {
        table.column(
            name,
            label,
            MONEY,
            sheet.each(years.len(), |year| amounts.only(|claim| of_claims[claim] == years[year]).sum()),
        )
    };
    let totals = (table, total("paid_losses", "Paid losses", paid), total("case_reserves", "Case reserves", case));
    Ok((keys, totals))
}

/// The reported, closed and open claims of each year.
pub fn counts(given: Givens<'_>, basis: &str, keys: &[String]) -> Vec<[f64; 3]> {
    let mut counts = vec![[0.0; 3]; keys.len()];
    for claim in given.rows(&LISTING).iter() {
        let year = year_of(*claim, basis).unwrap_or_default().to_string();
        if let Some(at) = keys.iter().position(|key| *key == year) {
            counts[at][0] += 1.0;
            counts[at][if claim.number(&CASE) > Some(0.0) { 2 } else { 1 }] += 1.0;
        }
    }
    counts
}
