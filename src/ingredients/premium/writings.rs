//! Portions weighted by the exposures that were really written, where writings are uneven.

use super::geometry::{Group, Period};
use super::term_change::{Era, NEW_TERM, TERM_DATE};
use crate::ingredients::experience::{BASIS, POLICY_TERM};
use crate::method::prelude::*;

pub static FROM: Field = Field::date("from", "From").identifies();
pub static TO: Field = Field::date("to", "To");
pub static WRITTEN: Field = Field::count("written_exposure", "Written exposure");
pub static WRITINGS: Field = Field::table("writings", "Uneven writings", &[&FROM, &TO, &WRITTEN])
    .help("Exposures written in each stretch of time, evenly within it. Start a full term before the experience, unless the book is new.")
    .says("Exposures written, evenly within each stretch")
    .rows(1, 240)
    .optional()
    .rare();

/// Refuses stretches that overlap, or that leave a period with nothing earned.
pub fn check_writings(given: Givens<'_>, periods: &[Period]) -> Outcome {
    let rows = given.rows(&WRITINGS).sorted_by(&FROM);
    let (from, to) = (rows.numbers(&FROM), rows.numbers(&TO));
    for (at, row) in rows.iter().enumerate() {
        row.require(to[at] > from[at], &TO, "A stretch of writings must end after it begins.")?;
        row.require(at == 0 || from[at] >= to[at - 1], &FROM, "This stretch of writings begins before the last ends.")?;
    }
    let term = given.number(&POLICY_TERM).unwrap_or(12.0) / 12.0;
    let (change, written) = (given.number(&TERM_DATE).zip(given.number(&NEW_TERM)), rows.numbers(&WRITTEN));
    // When the first policy that a period earns from was written.
    let earliest = |period: &Period| match change {
        _ if given.is(&BASIS, "policy-year") => period.start,
        Some((date, months)) if period.start - term >= date => date.max(period.start - months / 12.0),
        _ => period.start - term,
    };
    for period in periods.iter().filter(|_| !rows.is_empty()) {
        let overlap = |at: usize| to[at].min(period.start + period.length) - from[at].max(earliest(period));
        let earns = (0..rows.len()).any(|at| written[at] > 0.0 && overlap(at) > 1e-4);
        given.require(earns, &WRITINGS, &format!("None of the writings is earned in {}.", period.key))?;
    }
    for period in periods.iter().filter(|_| !rows.is_empty()) {
        let (start, end) = (earliest(period), period.start + period.length);
        let covered: f64 = (0..rows.len()).map(|at| (to[at].min(end) - from[at].max(start)).max(0.0)).sum();
        // Each stretch may end a day short of the next.
        if end - start - covered > 0.005 * rows.len() as f64 {
            given.warn(&WRITINGS, &format!("The writings do not cover all the time in which the policies of {} were written, so none is taken to be written in the rest. If the book is new, enter that stretch with zero.", period.key));
            break;
        }
    }
    Ok(())
}

/// Each group's share of what each period earns.
pub fn portions<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    eras: &[Era],
    periods: &[Period],
    groups: &[Group],
    name: &str,
) -> Vec<Column<'s>> {
    let writings = given.rows(&WRITINGS);
    let (from, to, written) = (writings.numbers(&FROM), writings.numbers(&TO), writings.column(&WRITTEN));
    let names: Vec<String> = groups.iter().map(|group| group.name()).collect();
    let grid = sheet.grid("Period", &names).titled("Exposures earned at each level");
    let mut portions = Vec::new();
    for (place, period) in periods.iter().enumerate() {
        let share = |group: Group, at: usize| {
            let earned: f64 = eras.iter().map(|era| era.earned((place, period), group, (from[at], to[at]))).sum();
            Some(round(earned / (to[at] - from[at]), 10)).filter(|share| *share > 0.0)
        };
        let earned =
            sheet.each(groups.len(), |group| {
                if !eras.iter().flat_map(|era| &era.regions[place]).any(|region| region.group == groups[group]) {
                    return sheet.blank();
                }
                written.sum_product(sheet.each(from.len(), |at| {
                    share(groups[group], at).map_or(sheet.blank(), |share| sheet.constant(share))
                }))
            });
        let earned = grid.row(&format!("{name}_exposure"), &period.key, "Earned exposure", NUMBER, earned);
        let keys: Vec<String> = names.iter().map(|group| format!("{}/{group}", period.key)).collect();
        portions.push(sheet.figures(name, &keys, "Portion", FACTOR, earned / earned.sum()));
    }
    portions
}
