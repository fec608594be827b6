//! Restating reported claims at the latest diagonal's case adequacy.

use super::settlement::Settled;
use crate::ingredients::claims::fields::CASE_PER_OPEN;
use crate::ingredients::counts::{CLOSED, Counts};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{derive, heat_map, is_blank, mark_all, per, years_back};
use crate::method::prelude::*;
use crate::methods::reserving::fields::SEVERITY_TREND;

/// The triangles of a book.
#[derive(Clone, Copy)]
pub struct Data<'a, 's> {
    pub reported: &'a Triangle<'s>,
    pub paid: &'a Triangle<'s>,
    /// Blank unless given.
    pub case: &'a Triangle<'s>,
    pub counts: &'a Counts<'s>,
}

/// The steps to adjusted reported claims, as far as there are paid claims and open counts.
/// With `settled`, they stand at today's settlement speed too.
pub fn restate<'s>(given: Givens<'s>, data: Data<'_, 's>, settled: Option<&Settled<'s>>) -> Triangle<'s> {
    let Data { reported, paid, case, counts } = data;
    let (sheet, scale) = (paid.sheet, Scale::of(paid.sheet, given));
    sheet.step(
        "Restate average case outstanding",
        "Keep the latest diagonal, which shows today's adequacy. Take it back up each column at the severity trend, as if claims had always been reserved so.",
    );
    let open = if counts.has_open() { counts.open() } else { counts.given_open.clone() };
    if open.rows.iter().flat_map(|row| row.values()).any(|open| open < 0.0) {
        sheet.warn(CLOSED.id, "More claims are closed than reported at some age, which leaves a negative open count.");
    }
    let case = |at: usize| case.rows[at].or(reported.rows[at] - paid.rows[at]);
    let average = match given.has(&CASE_PER_OPEN) {
        true => given.triangle(&CASE_PER_OPEN),
        false => heat_map(paid, "average_case", "Average case outstanding", MONEY, &|at| {
            scale.averages(per(case(at), open.rows[at]))
        }),
    };
    let known = paid
        .with_rows((0..paid.rows.len()).map(|at| paid.rows[at].or(data.case.rows[at]).or(average.rows[at])).collect());
    let (back, trend) = (years_back(&paid.origins, &paid.ages), given.figure(&SEVERITY_TREND));
    let diagonal: Vec<usize> = (0..paid.ages.len()).map(|age| known.column(age).last_row().unwrap_or(0)).collect();
    let detrended = |at: usize| {
        sheet.each(diagonal.len(), |age| match (average.rows[diagonal[age]].at(age), back[at] - back[diagonal[age]]) {
            _ if known.rows[at].at(age).is_blank() => sheet.blank(),
            (latest, years) if years != 0.0 && trend.is_nonzero() => latest / (1.0 + trend).pow(years),
            (latest, _) => latest,
        })
    };
    let adjusted = derive(paid, "adjusted_average", "Adjusted average case outstanding", MONEY, &detrended);
    mark_all(&adjusted);
    if (0..diagonal.len()).any(|age| adjusted.column(age).is_blank() && !average.column(age).is_blank()) {
        sheet.note("Where the latest diagonal has no open claims there is no average to restate to, so that age keeps its case outstanding.");
    }

    if is_blank(paid) || !counts.has_open() {
        return paid.clone();
    }
    let why = match settled {
        Some(_) => {
            "Restating closed counts changes the open counts too. Adjusted reported claims are adjusted paid claims, plus the adjusted average on each adjusted open claim."
        }
        None => {
            "Adjusted reported claims are paid claims, plus the adjusted average case outstanding on each open claim."
        }
    };
    sheet.step("Rebuild reported claims", why);
    let (open, paid) = match settled {
        Some(settled) => {
            // A year cannot close claims that it has not yet reported.
            let left = |at: usize| (counts.reported.rows[at] - settled.closed.rows[at]).max(0.0);
            (derive(paid, "adjusted_open", "Adjusted open claim count", NUMBER.places(1), &left), &settled.paid)
        }
        None => (open, paid),
    };
    let rebuilt = |at: usize| {
        let restated =
            (scale.totals(adjusted.rows[at] * open.rows[at]) + paid.rows[at]).only(|age| diagonal[age] != at);
        restated.or(reported.rows[at])
    };
    let rebuilt = derive(paid, "adjusted_reported", "Adjusted reported claims", MONEY, &rebuilt);
    mark_all(&rebuilt);
    rebuilt
}
