//! Claims by accident year, with the factors to ultimate of the sides that are developed.

use super::fields::{BASIS, DATA, PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE};
use super::{Claims, ToDate};
use crate::ingredients::pattern::Source;
use crate::ingredients::premium::yearly::{EARNED, UNITS, earning_years};
use crate::ingredients::triangles::{is_blank, mean_of};
use crate::ingredients::years::{YEARS_TABLE, Years};
use crate::input::date;
use crate::method::prelude::*;

/// Reported or paid claims by year. The factors are blank unless this side is developed.
#[derive(Clone, Copy)]
pub struct Side<'s> {
    pub amount: Column<'s>,
    pub factor: Column<'s>,
}

pub struct Book<'s> {
    /// The years of the table, or else of the triangles.
    pub years: Years<'s>,
    pub reported: Side<'s>,
    pub paid: Side<'s>,
    pub to_date: ToDate<'s>,
}

/// Which years of a side that is developed must have claims to date.
#[derive(Clone, Copy, PartialEq)]
pub enum Demand {
    EveryYear,
    /// The table may end in years that have no claims yet.
    PastYears,
    /// Every year or none, as a stated pattern gives factors without them.
    AllOrNone,
}

impl<'s> Book<'s> {
    /// `basis` says which sides need factors: `reported`, `paid`, `both`, or `""` for neither.
    pub fn develop(given: Givens<'s>, claims: &Claims<'s>, basis: &str, demand: Demand) -> Outcome<Self> {
        let looks_ahead = demand == Demand::PastYears;
        let (sheet, origins) = (claims.paid.sheet, &claims.paid.origins);
        let mut years = earning_years(sheet, given)?;
        if years.keys.is_empty() {
            years = Years::among(sheet, given, &YEARS_TABLE, origins);
        }
        let is_future = |key: &String| {
            looks_ahead
                && origins.last().is_some_and(|last| {
                    date::period(key).zip(date::period(last)).map_or(key > last, |(key, last)| key > last)
                })
        };
        if let Some(stray) = years.keys.iter().find(|key| !origins.contains(key) && !is_future(key)) {
            return given.refuse(&YEARS_TABLE, &format!("The table has a row for {stray}, which the triangles lack."));
        }
        let side = |source: &'static Source, triangle: &Triangle<'s>, column: &Field| {
            let amount = years.pick(origins, triangle.latest());
            if ![source.id, "both"].contains(&basis) {
                return Ok(Side { amount, factor: amount.only(|_| false) });
            }
            let is_stated = !["triangle", "implied"].contains(&given.choice(&source.shape));
            if demand == Demand::AllOrNone && is_stated && is_blank(triangle) && !years.keys.is_empty() {
                return Ok(Side { amount, factor: source.factors(given, &years.frame(amount))? });
            }
            let needed = if looks_ahead { amount.last_row().unwrap_or(0) } else { amount.len() };
            // The first years may be listed for their rate changes alone.
            let first =
                amount.or(years.column(&EARNED)).or(years.column(&UNITS)).iter().position(|known| !known.is_blank());
            let gap = (first.unwrap_or(0)..needed).find(|&at| amount.at(at).is_blank());
            if let Some(gap) = gap.filter(|_| given.is(&DATA, "latest")) {
                return years.lacks(gap, column, &format!("to work from {}", source.name));
            }
            let factors = source.for_rows(&claims.pattern(given, source)?, triangle);
            Ok(Side { amount, factor: years.pick(origins, factors) })
        };
        let (reported, paid) =
            (side(&REPORTED, &claims.reported, &REPORTED_TO_DATE)?, side(&PAID, &claims.paid, &PAID_TO_DATE)?);
        if let Some(at) = (paid.factor - reported.factor).iter().position(|gap| gap.value() < -0.05) {
            sheet.warn(
                "",
                &format!(
                    "The paid factor for {} is below the reported one, as if more were paid than reported. Check that they are not swapped.",
                    years.keys[at]
                ),
            );
        }
        Ok(Self { to_date: claims.to_date.of(&years), years, reported, paid })
    }

    /// The side that a technique works from, and the word for what has not yet emerged on it.
    pub fn side(&self, given: Givens) -> (Side<'s>, &'static str) {
        if given.is(&BASIS, "paid") { (self.paid, "unpaid") } else { (self.reported, "unreported") }
    }
}

/// Adds each developed side to a table, with its ultimate. Gives the one ultimate, or the average of the two.
pub fn developed<'s>(table: Table<'s>, reported: Side<'s>, paid: Side<'s>, name: &str, label: &str) -> Column<'s> {
    let both = !reported.factor.is_blank() && !paid.factor.is_blank();
    let [reported, paid] = [(reported, &REPORTED), (paid, &PAID)].map(|(side, source)| {
        if side.factor.is_blank() {
            return side.factor;
        }
        let product =
            table.show_as(source.triangle.label, side.amount) * table.show_as("Factor to ultimate", side.factor);
        let (name, label) = (format!("{}_ultimate", source.id), format!("Developed {}", source.name));
        if both { table.column(&name, &label, MONEY, product).marked() } else { product }
    });
    table.column("paid_less_reported", "Paid less reported estimate", MONEY, paid - reported);
    table.column(name, label, MONEY, mean_of(reported, paid))
}
