//! Claims with their dated payments and reserves.

use super::dates::{ACCIDENT_DATE, CLAIM, POLICY_DATE, REPORT_DATE, year_of};
use super::snapshot;
use crate::method::prelude::*;
use chrono::{Datelike, NaiveDate};

pub static LEDGER: Field = Field::choice(
    "claims_as",
    "Claims come as",
    &[
        Choice("balances", "Transactions, with reserve balances", ""),
        Choice("changes", "Transactions, with reserve changes", ""),
        Choice("snapshot", "A listing at the valuation date", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&snapshot::LISTING) => "snapshot",
    () if raw.has_column(&TRANSACTIONS, &RESERVE_CHANGE) => "changes",
    () => "balances",
})
.rare();
pub static CLAIMS: Field = Field::table("claims", "Claims", &[&CLAIM, &POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE]);
pub static OF_CLAIM: Field = Field::text("claim", "Claim").names_row();
pub static DATE_COLUMN: Field = Field::date("date", "Date").names_row();
pub static PAYMENT: Field = Field::number("payment", "Payment", MONEY).default(0.0);
static RECOVERY: Field = Field::money("recovery", "Recovered").optional().rare();
static ALAE: Field = Field::number("alae", "ALAE paid", MONEY).optional().rare();
pub static RESERVE: Field =
    Field::money("case_reserve", "Case reserve after it").when(|raw| !raw.is(&LEDGER, "changes"));
pub static RESERVE_CHANGE: Field = Field::number("reserve_change", "Change in case reserve", MONEY)
    .default(0.0)
    .when(|raw| raw.is(&LEDGER, "changes"));
pub static TRANSACTIONS: Field = Field::table(
    "transactions",
    "Transactions",
    &[&OF_CLAIM, &DATE_COLUMN, &PAYMENT, &ALAE, &RECOVERY, &RESERVE, &RESERVE_CHANGE],
)
.help(
    "Salvage, subrogation or a deductible that is recovered comes off the payments. It may be typed as a negative one.",
);

pub struct Claim<'s> {
    /// The year that it is grouped in; unused for calendar years.
    pub year: i32,
    /// In date order.
    pub transactions: Vec<(NaiveDate, Givens<'s>)>,
}

/// The payments after one date and through another, on the claims of one year or of all.
pub fn paid<'s>(sheet: &'s Sheet, claims: &[&Claim<'s>], after: NaiveDate, through: NaiveDate) -> Figure<'s> {
    let within =
        claims.iter().flat_map(|claim| &claim.transactions).filter(|(date, _)| *date > after && *date <= through);
    total(
        sheet,
        within.flat_map(|(_, row)| [row.figure(&PAYMENT), row.figure(&ALAE), -row.figure(&RECOVERY)]).collect(),
    )
}

pub fn reserves<'s>(sheet: &'s Sheet, claims: &[&Claim<'s>], on: NaiveDate) -> Figure<'s> {
    let latest = claims.iter().filter_map(|claim| claim.transactions.iter().rfind(|(date, _)| *date <= on));
    let moves = claims.iter().flat_map(|claim| &claim.transactions).filter(|(date, _)| *date <= on);
    total(
        sheet,
        latest.map(|(_, row)| row.figure(&RESERVE)).chain(moves.map(|(_, row)| row.figure(&RESERVE_CHANGE))).collect(),
    )
}

fn total<'s>(sheet: &'s Sheet, mut amounts: Vec<Figure<'s>>) -> Figure<'s> {
    amounts.retain(|amount| amount.is_nonzero());
    sheet.list(&amounts).sum().or(sheet.constant(0.0))
}

pub fn read<'s>(given: Givens<'s>, basis: &str) -> Outcome<Vec<Claim<'s>>> {
    let (rows, mut claims) = (given.rows(&CLAIMS), Vec::new());
    for row in rows.iter() {
        claims.push(Claim { year: year_of(*row, basis)?, transactions: Vec::new() });
    }
    let message = "Claims are needed, with the dates that put each in its year.";
    given.require(!rows.is_empty() || basis == "calendar-year", &CLAIMS, message)?;
    let mut names = rows.keys();
    for row in given.rows(&TRANSACTIONS).iter() {
        let (name, date) = (row.text(&OF_CLAIM), row.date(&DATE_COLUMN));
        if rows.is_empty() && !names.contains(&name) {
            names.push(name.clone());
            claims.push(Claim { year: 0, transactions: Vec::new() });
        }
        let Some(at) = names.iter().position(|known| *known == name) else {
            return row.refuse(&OF_CLAIM, &format!("There is no claim “{name}” in the list."));
        };
        let dates = [&POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE];
        let known = rows.get(at).is_none_or(|claim| dates.iter().all(|field| claim.date(field) <= date));
        row.require(known, &DATE_COLUMN, "This transaction comes before its claim was reported.")?;
        claims[at].transactions.push((date.unwrap_or_default(), *row));
    }
    claims.iter_mut().for_each(|claim| claim.transactions.sort_by_key(|transaction| transaction.0));
    for claim in &claims {
        let mut balance = 0.0;
        for (_, row) in &claim.transactions {
            balance += row.number(&RESERVE_CHANGE).unwrap_or(0.0);
            if balance < -1e-6 {
                row.warn(&RESERVE_CHANGE, "This change takes the claim's case reserve below zero.");
            }
        }
    }
    Ok(claims)
}

/// The date in `valued`, or else the end of the year of the last transaction.
pub fn valuation(given: Givens<'_>, claims: &[Claim], valued: &Field) -> NaiveDate {
    let last = claims.iter().filter_map(|claim| claim.transactions.last()).map(|(date, _)| date.year()).max();
    given.date(valued).or_else(|| NaiveDate::from_ymd_opt(last?, 12, 31)).unwrap_or_default()
}
