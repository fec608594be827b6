//! Claims with their dated payments and reserves.

use super::coverage::{Coverage, DEDUCTIBLE, LIMIT};
use super::dates::{
    ACCIDENT_DATE, ACCIDENT_YEAR, CLAIM, POLICY_DATE, POLICY_YEAR, REPORT_DATE, REPORT_YEAR, year_of, years_of,
};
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
pub static CLAIMS: Field = Field::table(
    "claims",
    "Claims",
    &[
        &CLAIM,
        &POLICY_DATE,
        &ACCIDENT_DATE,
        &REPORT_DATE,
        &POLICY_YEAR,
        &ACCIDENT_YEAR,
        &REPORT_YEAR,
        &DEDUCTIBLE,
        &LIMIT,
    ],
);
pub static OF_CLAIM: Field = Field::text("claim", "Claim").names_row();
pub static DATE_COLUMN: Field =
    Field::date("date", "Date").names_row().when(|raw| !raw.has_column(&TRANSACTIONS, &YEAR_MADE));
static YEAR_MADE: Field = Field::year("year", "Or calendar year")
    .names_row()
    .optional()
    .rare()
    .help("For a year's payments, with the case reserve at its end.");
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
    &[&OF_CLAIM, &DATE_COLUMN, &YEAR_MADE, &PAYMENT, &ALAE, &RECOVERY, &RESERVE, &RESERVE_CHANGE],
)
.help(
    "Salvage, subrogation or a deductible that is recovered comes off the payments. It may be typed as a negative one.",
);

pub struct Claim<'s> {
    /// The year that it is grouped in; unused for calendar years.
    pub year: i32,
    /// In date order.
    pub transactions: Vec<(NaiveDate, Givens<'s>)>,
    pub report_date: Option<NaiveDate>,
    coverage: Option<Coverage<'s>>,
}

impl<'s> Claim<'s> {
    fn rows(&self, after: NaiveDate, through: NaiveDate) -> impl Iterator<Item = Givens<'s>> {
        self.transactions.iter().filter(move |(date, _)| *date > after && *date <= through).map(|(_, row)| *row)
    }

    /// Its payments to a date, net of recoveries and without ALAE.
    fn loss_paid(&self, sheet: &'s Sheet, on: NaiveDate) -> Figure<'s> {
        let rows = self.rows(NaiveDate::MIN, on);
        total(sheet, rows.flat_map(|row| [row.figure(&PAYMENT), -row.figure(&RECOVERY)]).collect())
    }

    /// The amounts that add up to its case reserve on a date.
    fn reserve(&self, on: NaiveDate) -> Vec<Figure<'s>> {
        let balance = self.rows(NaiveDate::MIN, on).last().map(|row| row.figure(&RESERVE));
        balance.into_iter().chain(self.rows(NaiveDate::MIN, on).map(|row| row.figure(&RESERVE_CHANGE))).collect()
    }

    fn has_begun(&self, on: NaiveDate) -> bool {
        self.rows(NaiveDate::MIN, on).next().is_some()
    }

    pub fn is_reported(&self, on: NaiveDate) -> bool {
        self.has_begun(on) || self.report_date.is_some_and(|date| date <= on)
    }

    pub fn is_closed(&self, on: NaiveDate) -> bool {
        self.has_begun(on) && self.reserve(on).iter().filter_map(|amount| amount.get()).sum::<f64>() < 1e-6
    }
}

/// The payments after one date and through another, on the claims of one year or of all.
pub fn paid<'s>(sheet: &'s Sheet, claims: &[&Claim<'s>], after: NaiveDate, through: NaiveDate) -> Figure<'s> {
    let mut amounts = Vec::new();
    for claim in claims {
        let rows = claim.rows(after, through);
        let Some(coverage) = claim.coverage else {
            amounts.extend(rows.flat_map(|row| [row.figure(&PAYMENT), row.figure(&ALAE), -row.figure(&RECOVERY)]));
            continue;
        };
        // The terms act on all that has been paid on a claim, and not on each payment.
        let borne = |on| if claim.has_begun(on) { coverage.bears(claim.loss_paid(sheet, on)) } else { sheet.blank() };
        amounts.push((borne(through) - borne(after)).or(borne(through)));
        amounts.extend(rows.map(|row| row.figure(&ALAE)));
    }
    total(sheet, amounts)
}

pub fn reserves<'s>(sheet: &'s Sheet, claims: &[&Claim<'s>], on: NaiveDate) -> Figure<'s> {
    let reserve = |claim: &&Claim<'s>| match claim.coverage.filter(|_| claim.has_begun(on)) {
        Some(coverage) => {
            let paid = claim.loss_paid(sheet, on);
            vec![coverage.bears(paid + total(sheet, claim.reserve(on))) - coverage.bears(paid)]
        }
        None => claim.reserve(on),
    };
    total(sheet, claims.iter().flat_map(reserve).collect())
}

fn total<'s>(sheet: &'s Sheet, mut amounts: Vec<Figure<'s>>) -> Figure<'s> {
    amounts.retain(|amount| amount.is_nonzero());
    sheet.list(&amounts).sum().or(sheet.constant(0.0))
}

pub fn read<'s>(given: Givens<'s>, basis: &str) -> Outcome<Vec<Claim<'s>>> {
    let (rows, mut claims) = (given.rows(&CLAIMS), Vec::new());
    for row in rows.iter() {
        let report_date = row.date(&REPORT_DATE).or_else(|| year_end(*row, &REPORT_YEAR));
        let (year, coverage) = (year_of(*row, basis)?, Coverage::of(given, *row));
        claims.push(Claim { year, transactions: Vec::new(), report_date, coverage });
    }
    let message = "Claims are needed, with the dates that put each in its year.";
    given.require(!rows.is_empty() || basis == "calendar-year", &CLAIMS, message)?;
    let mut names = rows.keys();
    for row in given.rows(&TRANSACTIONS).iter() {
        let (name, date) = (row.text(&OF_CLAIM), row.date(&DATE_COLUMN).or_else(|| year_end(*row, &YEAR_MADE)));
        row.require(date.is_some(), &YEAR_MADE, "The calendar year is needed, as other transactions have one.")?;
        if rows.is_empty() && !names.contains(&name) {
            names.push(name.clone());
            claims.push(Claim {
                year: 0,
                transactions: Vec::new(),
                report_date: None,
                coverage: Coverage::of(given, given),
            });
        }
        let Some(at) = names.iter().position(|known| *known == name) else {
            return row.refuse(&OF_CLAIM, &format!("There is no claim “{name}” in the list."));
        };
        let dates = [&POLICY_DATE, &ACCIDENT_DATE, &REPORT_DATE];
        let known = rows.get(at).is_none_or(|claim| {
            dates.iter().all(|field| claim.date(field) <= date)
                && years_of(*claim).iter().all(|year| *year <= date.map(|date| date.year()))
        });
        row.require(
            known,
            if row.has(&YEAR_MADE) { &YEAR_MADE } else { &DATE_COLUMN },
            "This transaction comes before its claim was reported.",
        )?;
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

fn year_end(row: Givens<'_>, year: &Field) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(row.number(year)? as i32, 12, 31)
}

/// Whether the transactions are by year, and so tell nothing of where a claim stood within one.
pub fn is_yearly(given: Givens<'_>) -> bool {
    given.rows(&TRANSACTIONS).iter().any(|row| row.has(&YEAR_MADE))
}

/// The date in `valued`, or else the end of the year of the last transaction.
pub fn valuation(given: Givens<'_>, claims: &[Claim], valued: &Field) -> NaiveDate {
    let last = claims.iter().filter_map(|claim| claim.transactions.last()).map(|(date, _)| date.year()).max();
    given.date(valued).or_else(|| NaiveDate::from_ymd_opt(last?, 12, 31)).unwrap_or_default()
}
