//! Reported, closed and open claim counts.

use super::ledger::{Claim, LEDGER, read, valuation};
use super::{BASIS, VALUATION, ages, snapshot, years, years_before};
use crate::method::prelude::*;
use chrono::NaiveDate;

const KINDS: [(&str, &str); 3] =
    [("reported_count", "Reported claims"), ("closed_count", "Closed claims"), ("open_count", "Open claims")];

/// How many of these claims are reported, closed and open on a date.
fn standing(claims: &[&Claim], on: NaiveDate) -> [f64; 3] {
    let reported = claims.iter().filter(|claim| claim.is_reported(on)).count() as f64;
    let closed = claims.iter().filter(|claim| claim.is_closed(on)).count() as f64;
    [reported, closed, reported - closed]
}

/// The step that counts the claims of each year in `keys`.
pub fn count<'s>(sheet: &'s Sheet, given: Givens<'s>, keys: &[String], reported_losses: Column<'s>) -> Outcome {
    let (basis, mut age_keys, mut by_age) = (given.choice(&BASIS), Vec::new(), Vec::new());
    let mut counts = snapshot::counts(given, basis, keys);
    if !given.is(&LEDGER, "snapshot") {
        let (claims, by_calendar) = (read(given, basis)?, basis == "calendar-year");
        let (valued, first) =
            (valuation(given, &claims, &VALUATION), years(given, &claims, by_calendar, &VALUATION)?.0);
        for (at, year) in (first..).take(keys.len()).enumerate() {
            let own: Vec<&Claim> = claims.iter().filter(|claim| by_calendar || claim.year == year).collect();
            if by_calendar {
                let end =
                    |year: i32| standing(&own, NaiveDate::from_ymd_opt(year, 12, 31).unwrap_or_default().min(valued));
                let (before, now) = (end(year - 1), end(year));
                counts[at] = [now[0] - before[0], now[1] - before[1], now[2]];
            } else {
                counts[at] = standing(&own, valued);
                by_age
                    .push((0..keys.len() - at).rev().map(|back| standing(&own, years_before(valued, back))).collect());
            }
        }
        age_keys.extend(ages(sheet, valued, keys.len()).into_iter().map(|age| NUMBER.quote(age)));
    }
    show(sheet, keys, &counts, (&age_keys, &by_age), reported_losses);
    Ok(())
}

/// Each year's counts, after their triangles if `by_age` has them.
fn show<'s>(
    sheet: &'s Sheet,
    keys: &[String],
    counts: &[[f64; 3]],
    (ages, by_age): (&[String], &[Vec<[f64; 3]>]),
    reported_losses: Column<'s>,
) {
    sheet.step(
        "Count the claims",
        "A claim counts once, however many payments it has. It is open from its report until it has no case reserve left.",
    );
    let of_kind = |counts: &[[f64; 3]], kind: usize| sheet.each(counts.len(), |at| sheet.constant(counts[at][kind]));
    for (kind, (name, label)) in KINDS.into_iter().enumerate().filter(|_| !by_age.is_empty()) {
        let grid = sheet.grid("Year", ages).titled(&format!("{label} by age in months"));
        for (key, row) in keys.iter().zip(by_age) {
            grid.row(&format!("{name}_to_date"), key, &format!("{label} to date"), COUNT, of_kind(row, kind));
        }
    }
    let table = sheet.table("Year", keys);
    let [reported, ..] = [0, 1, 2].map(|kind| table.column(KINDS[kind].0, KINDS[kind].1, COUNT, of_kind(counts, kind)));
    let severity = reported_losses / reported.only(|year| counts[year][0] > 0.0);
    table.column("reported_severity", "Reported severity", MONEY, severity);
    sheet.answers(reported.marked().slice(0..6));
    sheet.answer(table.total(reported));
}
