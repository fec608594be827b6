//! A book by accident year: premium or exposure, claims to date and factors to ultimate, typed or from triangles.

use super::estimate::estimate;
use super::fields::{
    ACCIDENT_YEAR, ANY_PAID, ANY_REPORTED, BASIS, PAID, PAID_FACTOR, PAID_TO_DATE, REPORTED, REPORTED_FACTOR,
    REPORTED_TO_DATE, Source, uses_paid, uses_reported,
};
use super::triangles::{alongside, derive, mean_of, need, same_years};
use crate::method::prelude::*;
use crate::methods::fields::{EARNED_EXPOSURE, EARNED_PREMIUM};

pub static DATA: Field = Field::choice(
    "data",
    "Claims are given as",
    &[Choice("latest", "Amounts to date, with factors", ""), Choice("triangles", "Triangles", "")],
)
.infer(|raw| if raw.has(&ANY_REPORTED) || raw.has(&ANY_PAID) { "triangles" } else { "latest" });
pub static BASE: Field = Field::choice(
    "base",
    "Measure claims against",
    &[Choice("premium", "Premium, as a claim ratio", ""), Choice("exposure", "Exposure, as a pure premium", "")],
);

pub fn has_triangles(raw: Raw) -> bool {
    raw.is(&DATA, "triangles")
}

pub fn by_premium(raw: Raw) -> bool {
    raw.is(&BASE, "premium")
}

pub static PREMIUM: Field = EARNED_PREMIUM.when(by_premium);
pub static EXPOSURE: Field = EARNED_EXPOSURE.when(|raw| !by_premium(raw));
pub static TYPED_REPORTED: Field = REPORTED_TO_DATE.when(|raw| !has_triangles(raw));
pub static TYPED_PAID: Field = PAID_TO_DATE.when(|raw| !has_triangles(raw));
pub static TYPED_REPORTED_FACTOR: Field = REPORTED_FACTOR.when(|raw| !has_triangles(raw) && uses_reported(raw));
pub static TYPED_PAID_FACTOR: Field = PAID_FACTOR.when(|raw| !has_triangles(raw) && uses_paid(raw));
pub static TRIANGLES: [&Field; 2] = [&ANY_REPORTED, &ANY_PAID];

/// Reported or paid claims by year. The factors are blank unless this side is developed.
#[derive(Clone, Copy)]
pub struct Side<'s> {
    pub amount: Column<'s>,
    pub factor: Column<'s>,
}

pub struct Book<'s> {
    pub years: Rows<'s>,
    pub keys: Vec<String>,
    pub reported: Side<'s>,
    pub paid: Side<'s>,
}

/// The two claim triangles, of which one may be empty.
pub fn claim_triangles(given: Givens<'_>) -> Outcome<(Triangle<'_>, Triangle<'_>)> {
    let first = if given.has(&ANY_REPORTED) { &ANY_REPORTED } else { &ANY_PAID };
    given.require(given.has(first), &ANY_REPORTED, "Give a triangle of reported claims, or of paid claims.")?;
    let shape = given.triangle(first);
    Ok((alongside(given, &ANY_REPORTED, &shape)?, alongside(given, &ANY_PAID, &shape)?))
}

impl<'s> Book<'s> {
    /// `basis` says which sides need factors: `reported`, `paid`, `both`, or `""` for neither.
    pub fn read(given: Givens<'s>, table: &Field, basis: &str) -> Outcome<Self> {
        let years = given.rows(table).sorted_by(&ACCIDENT_YEAR);
        let triangles = if given.is(&DATA, "latest") { None } else { Some(claim_triangles(given)?) };
        let side = |source: &'static Source, triangle: Option<&Triangle<'s>>, amount: &Field, factor: &Field| {
            let developed = [source.id, "both"].contains(&basis);
            let none = years.column(factor).only(|_| false);
            match triangle {
                Some(triangle) => {
                    same_years(given, table, &years, triangle)?;
                    if !developed {
                        return Ok(Side { amount: triangle.latest(), factor: none });
                    }
                    need(given, &source.triangle)?;
                    Ok(Side { amount: triangle.latest(), factor: source.factors(given, triangle)? })
                }
                None if developed => {
                    let why = format!("to work from {}", source.name);
                    Ok(Side { amount: years.complete(amount, &why)?, factor: years.complete(factor, &why)? })
                }
                None => Ok(Side { amount: all_or_none(&years, amount)?, factor: none }),
            }
        };
        let reported = side(&REPORTED, triangles.as_ref().map(|both| &both.0), &REPORTED_TO_DATE, &REPORTED_FACTOR)?;
        let paid = side(&PAID, triangles.as_ref().map(|both| &both.1), &PAID_TO_DATE, &PAID_FACTOR)?;
        Ok(Self { keys: years.keys(), years, reported, paid })
    }

    /// The side that a technique works from, and the word for what has not yet emerged on it.
    pub fn side(&self, given: Givens) -> (Side<'s>, &'static str) {
        if given.is(&BASIS, "paid") { (self.paid, "unpaid") } else { (self.reported, "unreported") }
    }

    pub fn base(&self) -> Column<'s> {
        self.years.column(&PREMIUM).or(self.years.column(&EXPOSURE))
    }

    pub fn estimate(&self, sheet: &'s Sheet, ultimate: Column<'s>) {
        estimate(sheet, &self.keys, self.reported.amount, self.paid.amount, ultimate);
    }
}

/// An optional column that feeds a total, which a gap would silently understate.
pub fn all_or_none<'s>(years: &Rows<'s>, field: &Field) -> Outcome<Column<'s>> {
    let column = years.column(field);
    if column.is_blank() { Ok(column) } else { years.complete(field, "as other years have it") }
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
    table.column(name, label, MONEY, mean_of(reported, paid))
}
