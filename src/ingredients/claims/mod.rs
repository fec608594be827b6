//! Claims: triangles or amounts to date; cumulative or incremental; any two of reported, paid and case outstanding, or
//! severities with counts; less ceded claims and large ones.

pub mod adjustments;
pub mod book;
pub mod fields;
pub mod practice;

use super::counts::{CLOSED, COUNTS, Counts, OPEN, is_incremental};
use super::pattern::Source;
use super::pattern::select::Pattern;
use super::scale::Scale;
use super::triangles::{accumulate, alongside, derive, diagonal, increments, is_blank};
use super::years::{LATEST_AGE, YEARS_TABLE, Years};
use crate::ingredients::triangles::need;
use crate::input::date;
use crate::method::prelude::*;
use adjustments::{
    ADJUSTMENT_FIELDS, CLAIM_ULTIMATE, SET_ASIDE_AS, SetAside, Sides, at_new_adequacy, at_new_costs, net_of_ceded,
};
use fields::{
    AMOUNT_FIELDS, CASE, CASE_PER_OPEN, CASE_TO_DATE, CLOSING_SEVERITY, DATA, PAID, PAID_SEVERITY, PAID_TO_DATE,
    REPORTED, REPORTED_TO_DATE, SEVERITY, includes,
};

/// Cumulative claims, ready to be developed. Amounts to date fill just the latest diagonal, and a triangle that is
/// neither given nor follows from the others has blank rows.
pub struct Claims<'s> {
    pub reported: Triangle<'s>,
    pub paid: Triangle<'s>,
    pub counts: Counts<'s>,
    /// Blank unless given and still true of the other two: see [`Self::case`].
    pub given_case: Triangle<'s>,
    /// The latest reported and paid claims before any were set aside or restated.
    pub whole: [Column<'s>; 2],
    pub to_date: ToDate<'s>,
}

/// What an estimate of ultimate claims is set against, by year.
#[derive(Clone)]
pub struct ToDate<'s> {
    pub keys: Vec<String>,
    pub reported: Column<'s>,
    pub paid: Column<'s>,
    /// What an ultimate from the adjusted claims leaves out: large claims, less any restatement of past payments.
    pub addition: Column<'s>,
    /// Whether a triangle lists a year with no amounts, which is more likely a slip than a problem's silence.
    pub has_empty_rows: bool,
}

impl<'s> ToDate<'s> {
    pub fn new(keys: &[String], reported: Column<'s>, paid: Column<'s>) -> Self {
        Self { keys: keys.into(), reported, paid, addition: paid.slice(0..0), has_empty_rows: false }
    }

    /// The same for other years.
    pub fn of(&self, years: &Years<'s>) -> Self {
        let [reported, paid, addition] =
            [self.reported, self.paid, self.addition].map(|column| years.pick(&self.keys, column));
        Self { keys: years.keys.clone(), reported, paid, addition, ..*self }
    }
}

impl<'s> Claims<'s> {
    /// The steps from whatever shape is given. Nothing is demanded here: see [`Self::need`].
    pub fn read(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Self> {
        let triangles = AMOUNT_FIELDS.into_iter().chain([&COUNTS.triangle, &CLOSED.triangle, &OPEN]);
        let columns = [&REPORTED_TO_DATE, &PAID_TO_DATE, &CASE_TO_DATE];
        let first = triangles.clone().find(|field| given.has(field));
        let frame = match first {
            Some(field) => given.triangle(field),
            None => {
                let years = Years::listed(sheet, given, &YEARS_TABLE);
                let is_short = years.keys.last().and_then(|key| date::period(key)).is_some_and(|last| last.1 < 1.0);
                let by_age = given.has(&REPORTED.by_age) || given.has(&PAID.by_age);
                if is_short && by_age && given.number(&LATEST_AGE) == Some(12.0) {
                    given.warn(&LATEST_AGE, "The latest period is taken to be 12 months old. A half-year that has just ended is 6 months old, and a quarter 3.");
                }
                years.frame(columns.iter().fold(sheet.list(&[]), |any, column| any.or(years.column(column))))
            }
        };
        let frame = Triangle { unit: MONEY, ..frame };
        let mut counts = Counts::read(given, &frame)?;
        let read = |field: &Field| alongside(given, field, &frame);
        let (mut reported, mut paid, mut case) = (read(&REPORTED.triangle)?, read(&PAID.triangle)?, read(&CASE)?);
        let adds_up = [(&REPORTED, &reported), (&PAID, &paid)]
            .map(|(source, triangle)| is_incremental(given, source.id) && !is_blank(triangle));
        if adds_up.contains(&true) {
            sheet.step(
                "Accumulate the triangles",
                "A cumulative amount is the sum of a year's increments up to that age.",
            );
        }
        if adds_up[0] {
            reported = accumulate(given, &REPORTED.triangle, REPORTED.name, reported)?;
        }
        if adds_up[1] {
            paid = accumulate(given, &PAID.triangle, PAID.name, paid)?;
        }
        paid = paid_from_severities(given, &frame, &counts.closed)?.unwrap_or(paid);
        if given.has(&SEVERITY.triangle) && !is_blank(&counts.reported) {
            sheet.step(
                "Find reported claims",
                "The average reported claim times the number reported is all that has been reported.",
            );
            let (severity, scale) = (read(&SEVERITY.triangle)?, Scale::of(sheet, given));
            reported = derive(&frame, REPORTED.id, "Reported claims", MONEY, &|at| {
                scale.totals(severity.rows[at] * counts.reported.rows[at])
            });
        }
        if given.has(&CASE_PER_OPEN) && counts.has_open() {
            sheet.step(
                "Find case outstanding",
                "Only open claims carry case outstanding, so the average applies to the open count.",
            );
            let (average, scale) = (read(&CASE_PER_OPEN)?, Scale::of(sheet, given));
            counts.given_open = counts.open();
            case = derive(&frame, "case", "Case outstanding", MONEY, &|at| {
                scale.totals(average.rows[at] * counts.given_open.rows[at])
            });
        }
        let years = Years::among(sheet, given, &YEARS_TABLE, &frame.origins);
        // Beside two triangles the third follows from them, and a column of the table may belong to another book.
        let known = [&reported, &paid, &case].iter().filter(|triangle| !is_blank(triangle)).count();
        for (triangle, column) in [&mut reported, &mut paid, &mut case].into_iter().zip(columns) {
            if known < 2 && is_blank(triangle) {
                *triangle = diagonal(&frame, years.column(column));
            }
        }
        let sides = net_of_ceded(given, complete(given, [reported, paid], &case))?;
        let whole = [sides[0].latest(), sides[1].latest()];
        let mut to_date = ToDate::new(&frame.origins, whole[0], whole[1]);
        to_date.has_empty_rows = first.is_some() && frame.rows.iter().any(|row| row.is_blank());
        let [reported, paid] = adjust(given, sides, &mut to_date)?;
        if ADJUSTMENT_FIELDS.iter().any(|field| given.has(field)) {
            case = diagonal(&frame, sheet.list(&[]));
        }
        Ok(Self { reported, paid, counts, given_case: case, whole, to_date })
    }

    pub fn has_case(&self) -> bool {
        !is_blank(&self.given_case) || !is_blank(&self.reported) && !is_blank(&self.paid)
    }

    /// Case outstanding as given, or else worked out in the current step.
    pub fn case(&self) -> Triangle<'s> {
        match is_blank(&self.given_case) {
            true => {
                derive(&self.paid, "case", "Case outstanding", MONEY, &|at| self.reported.rows[at] - self.paid.rows[at])
            }
            false => self.given_case.clone(),
        }
    }

    /// The triangle of [`REPORTED`] or [`PAID`]. Refuses to go on without it, at an input that would supply it.
    pub fn need(&self, given: Givens<'s>, source: &Source) -> Outcome<&Triangle<'s>> {
        let (triangle, column, other) = match source.id == REPORTED.id {
            true => (&self.reported, &REPORTED_TO_DATE, &PAID),
            false => (&self.paid, &PAID_TO_DATE, &REPORTED),
        };
        match given.choice(&DATA) {
            _ if !is_blank(triangle) => {}
            "latest" => Years::listed(triangle.sheet, given, &YEARS_TABLE).lacks(
                0,
                column,
                &format!("to work from {}", source.name),
            )?,
            shape if includes(shape, source.id) => need(given, &source.triangle)?,
            "severity" => need(given, &SEVERITY.triangle).and(self.counts.need(given, &COUNTS))?,
            "paid-severity" => need(given, &PAID_SEVERITY).and(self.counts.need(given, &CLOSED))?,
            "closing-severity" => need(given, &CLOSING_SEVERITY).and(self.counts.need(given, &CLOSED))?,
            "average-case" => {
                need(given, &CASE_PER_OPEN).and(need(given, &PAID.triangle)).and(self.counts.need_open(given))?
            }
            _ => need(given, &CASE).and(need(given, &other.triangle))?,
        }
        Ok(triangle)
    }

    /// The steps to the pattern of [`REPORTED`] or [`PAID`] claims.
    pub fn pattern(&self, given: Givens<'s>, source: &'static Source) -> Outcome<Pattern<'s>> {
        source.develop_against(given, self.need(given, source)?, self.whole[usize::from(source.id == PAID.id)])
    }
}

/// The step that multiplies paid severities by closed counts, if both are given.
fn paid_from_severities<'s>(
    given: Givens<'s>,
    frame: &Triangle<'s>,
    closed: &Triangle<'s>,
) -> Outcome<Option<Triangle<'s>>> {
    let field = [&PAID_SEVERITY, &CLOSING_SEVERITY].into_iter().find(|field| given.has(field));
    let Some(field) = field.filter(|_| !is_blank(closed)) else { return Ok(None) };
    let (sheet, severity) = (frame.sheet, alongside(given, field, frame)?);
    sheet.step("Find paid claims", "Payments are the number of claims closed times their average cost.");
    let cost = |at: usize, counts: Column<'s>| Scale::of(sheet, given).totals(severity.rows[at] * counts);
    if field.key == PAID_SEVERITY.key {
        return Ok(Some(derive(frame, PAID.id, "Paid claims", MONEY, &|at| cost(at, closed.rows[at]))));
    }
    let payments =
        derive(frame, "closing_cost", "Paid in the period", MONEY, &|at| cost(at, increments(closed.rows[at])));
    let to_date =
        |row: Column<'s>| sheet.each(row.len(), |age| row.slice(0..age + 1).sum()).only(|age| !row.at(age).is_blank());
    Ok(Some(derive(frame, PAID.id, "Paid claims", MONEY, &|at| to_date(payments.rows[at]))))
}

/// The step that finds reported or paid claims from the other and case outstanding.
fn complete<'s>(given: Givens<'s>, [reported, paid]: Sides<'s>, case: &Triangle<'s>) -> Sides<'s> {
    let step = || {
        case.sheet.step(
            "Complete the claims",
            "Reported claims are paid claims plus case outstanding, so any two give the third.",
        )
    };
    match [&reported, &paid, case].map(is_blank) {
        [true, false, false] => {
            step();
            [derive(case, REPORTED.id, "Reported claims", MONEY, &|at| paid.rows[at] + case.rows[at]), paid]
        }
        [false, true, false] => {
            step();
            let paid = derive(case, PAID.id, "Paid claims", MONEY, &|at| reported.rows[at] - case.rows[at]);
            [reported, paid]
        }
        _ => {
            let apart = |at: usize| {
                ((paid.rows[at] + case.rows[at] - reported.rows[at]).abs() - reported.rows[at].abs() * 0.002)
                    .largest()
                    .value()
                    > 0.0
            };
            if let Some(at) = (0..case.rows.len()).find(|&at| !case.rows[at].is_blank() && apart(at)) {
                given.warn(
                    &DATA,
                    &format!(
                        "Paid claims and case outstanding for {} do not add up to its reported claims.",
                        case.origins[at]
                    ),
                );
            }
            [reported, paid]
        }
    }
}

/// The steps that set large claims aside and restate payments. `to_date` learns what the estimate must then add back.
fn adjust<'s>(given: Givens<'s>, mut sides: Sides<'s>, to_date: &mut ToDate<'s>) -> Outcome<Sides<'s>> {
    let sheet = sides[0].sheet;
    if sides.iter().all(is_blank) {
        return Ok(sides);
    }
    if let Some(large) = SetAside::begin(given, &sides[0])? {
        sides = [
            large.remove(&sides[0], &REPORTED_TO_DATE, "ordinary_reported", "Reported claims without the large ones"),
            large.remove(&sides[1], &PAID_TO_DATE, "ordinary_paid", "Paid claims without the large ones"),
        ];
        match given.is(&SET_ASIDE_AS, "left-out") {
            true => (to_date.reported, to_date.paid) = (sides[0].latest(), sides[1].latest()),
            false => {
                to_date.addition =
                    large.totals(sheet, &to_date.keys, &[&CLAIM_ULTIMATE, &REPORTED_TO_DATE, &PAID_TO_DATE])
            }
        }
    }
    sides[0] = at_new_adequacy(given, &sides)?;
    let Some(restated) = at_new_costs(given, &sides)? else { return Ok(sides) };
    let undone = sides[1].latest() - restated[1].latest();
    to_date.addition = (to_date.addition + undone).or(undone);
    Ok(restated)
}
