//! Losses by year from a listing of where each claim stands.

use super::dates::{ACCIDENT_DATE, CLAIM, POLICY_DATE, REPORT_DATE, Totals, year_of};
use crate::method::prelude::*;
use chrono::NaiveDate;

static PAID: Field = Field::money("paid", "Paid to date").default(0.0);
static CASE: Field = Field::money("case_reserve", "Case reserve").default(0.0);
static RECOVERED: Field = Field::money("recovered", "Recovered").optional();
pub static LISTING: Field = Field::table("listing", "Claims at the valuation date", &[&CLAIM, &POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE, &PAID, &CASE, &RECOVERED])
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
