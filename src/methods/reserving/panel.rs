//! Every technique's ultimate claims on one data set, for comparing them.

use super::berquist_sherman::adequacy::Data;
use super::berquist_sherman::{adequacy, settlement};
use super::case_outstanding::benchmark::case_factors;
use super::frequency_severity::disposal::close_out;
use super::frequency_severity::reported_severities;
use crate::ingredients::claims::fields::{PAID, REPORTED, SEVERITY};
use crate::ingredients::counts::COUNTS;
use crate::ingredients::expected::levels::Levels;
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{is_blank, scaled};
use crate::method::prelude::*;

/// A technique's stored value, which also begins the ids of its figures, and its name. The last four need counts.
pub const TECHNIQUES: [Choice; 12] = [
    Choice("reported_development", "Reported development", ""),
    Choice("paid_development", "Paid development", ""),
    Choice("expected_claims", "Expected claims", ""),
    Choice("reported_bf", "Reported Bornhuetter-Ferguson", ""),
    Choice("paid_bf", "Paid Bornhuetter-Ferguson", ""),
    Choice("benktander", "Reported Benktander", ""),
    Choice("cape_cod", "Cape Cod", ""),
    Choice("case_outstanding", "Case outstanding", ""),
    Choice("frequency_severity", "Frequency-severity", ""),
    Choice("disposal_rate", "Disposal rate", ""),
    Choice("reported_bs", "Reported Berquist-Sherman", ""),
    Choice("paid_bs", "Paid Berquist-Sherman", ""),
];

/// By year.
pub struct Inputs<'s> {
    pub reported_factor: Column<'s>,
    pub paid_factor: Column<'s>,
    pub expected: Column<'s>,
    pub levels: Levels<'s>,
}

/// A step with a triangle's volume-weighted factors and no choices. Gives each origin's factor to ultimate.
pub fn plain_factors<'s>(triangle: &Triangle<'s>, id: &str, name: &str, tail: Figure<'s>) -> Column<'s> {
    let (sheet, keys) = (triangle.sheet, triangle.age_keys());
    sheet.part(id, name, || {
        sheet.step("Find development factors", "All-year volume-weighted link ratios, multiplied out to ultimate.");
        let last = triangle.rows.iter().filter_map(|row| row.last_row()).max().unwrap_or(0);
        let link = |age: usize| {
            let (from, to) = (triangle.column(age), triangle.column(age + 1));
            let total = |column: Column<'s>| column.only(|at| !from.at(at).is_blank() && !to.at(at).is_blank()).sum();
            if age < last && total(from).is_nonzero() {
                total(to) / total(from)
            } else if age < last {
                sheet.constant(1.0)
            } else {
                tail.or(sheet.constant(1.0))
            }
        };
        let grid = sheet.grid("From age", &keys[..=last]);
        let links = grid.line("link", "Age-to-age factor", FACTOR, sheet.each(last + 1, link)).marked();
        let products = sheet.each(last + 1, |age| links.slice(age..last + 1).product());
        triangle.at_latest(grid.line("to_ultimate", "Factor to ultimate", FACTOR, products).marked())
    })
}

/// The supporting steps, and the unnamed ultimates of each of [`TECHNIQUES`] that the data allow.
pub fn ultimates<'s>(given: Givens<'s>, data: Data<'_, 's>, inputs: &Inputs<'s>) -> Outcome<Vec<Column<'s>>> {
    let Inputs { reported_factor, paid_factor, expected, levels } = *inputs;
    let (sheet, reported, paid) = (data.paid.sheet, data.reported.latest(), data.paid.latest());
    sheet.step(
        "Find what is still to emerge",
        "The blended techniques fill the unreported or unpaid share with expected claims. Cape Cod takes its own ratio from reported claims and the premium that they have used up.",
    );
    let table = sheet.table("Year", &data.paid.origins);
    let unreported = table.column("unreported", "Percent unreported", PERCENT, 1.0 - 1.0 / table.show(reported_factor));
    let unpaid = table.column("unpaid_share", "Percent unpaid", PERCENT, 1.0 - 1.0 / table.show(paid_factor));
    let used_up = table.column("used_up", "Used-up base", levels.base_unit, levels.adjusted_base / reported_factor);
    // Patterns that leave no case outstanding say nothing of how it develops.
    let case_factor = case_factors(reported_factor, paid_factor).or(sheet.constant(1.0).repeat(paid.len()));
    let case_factor = table.column("case_factor", "Case outstanding factor", FACTOR, case_factor);
    let ratio = levels.ratio(scaled(reported, levels.claim_factor).sum(), table.total(used_up));
    let ratio = sheet.line("cape_cod_ratio", &format!("Cape Cod {}", levels.measure), levels.unit, ratio).marked();
    let blended = reported + expected * unreported;
    let mut ultimates = vec![
        reported * reported_factor,
        paid * paid_factor,
        expected,
        blended,
        paid + expected * unpaid,
        reported + blended * unreported,
        reported + levels.claims(levels.restate(ratio)) * unreported,
        paid + (reported - paid) * case_factor,
    ];
    if is_blank(&data.counts.reported) || is_blank(&data.counts.closed) {
        return Ok(ultimates);
    }

    let (reported_tail, paid_tail) = (given.figure(&REPORTED.tail), given.figure(&PAID.tail));
    let count_factors = plain_factors(&data.counts.reported, COUNTS.id, COUNTS.name, sheet.blank());
    let table = sheet.table("Year", &data.paid.origins);
    let counts = table.show(data.counts.reported.latest()) * table.show_as("Factor to ultimate", count_factors);
    let counts = table.column("ultimate_count", "Ultimate claim count", NUMBER.places(1), counts);
    let severities = reported_severities(given, data.reported, &data.counts.reported);
    let severity = severities.latest() * plain_factors(&severities, SEVERITY.id, SEVERITY.name, reported_tail);
    ultimates.push(Scale::of(sheet, given).totals(counts * severity).or(reported));
    ultimates
        .push(sheet.part("disposal", "disposal rate technique", || {
            close_out(given, data.paid, &data.counts.closed, counts)
        })?);
    let (settled, restated) = sheet.part("restated", "Berquist-Sherman", || {
        let settled = settlement::restate(given, data.paid, &data.counts.closed, counts);
        let restated = adequacy::restate(given, data, Some(&settled));
        (settled, restated)
    });
    ultimates.push(reported * plain_factors(&restated, "adjusted_reported", "adjusted reported claims", reported_tail));
    ultimates.push(paid * plain_factors(&settled.paid, "adjusted_paid", "adjusted paid claims", paid_tail));
    Ok(ultimates)
}

/// Names a technique's ultimates, as `reported_bf.ultimate/2024`, and their total.
pub fn name<'s>(
    sheet: &'s Sheet,
    technique: &Choice,
    years: &[String],
    ultimates: Column<'s>,
) -> (Column<'s>, Figure<'s>) {
    sheet.part(technique.0, technique.1, || {
        let named = sheet.figures("ultimate", years, "Ultimate claims", MONEY, ultimates).marked();
        (named, sheet.figure("total", "", "Total ultimate claims", MONEY, named.sum()))
    })
}

/// Begins the exhibit with a row for each technique: its years, then its total.
pub fn grid<'s>(sheet: &'s Sheet, years: &[String]) -> Grid<'s> {
    sheet.grid("Technique", &[years, &["Total".into()]].concat()).titled("Ultimate claims")
}

pub fn with_total<'s>(sheet: &'s Sheet, (years, total): (Column<'s>, Figure<'s>)) -> Column<'s> {
    sheet.each(years.len() + 1, |at| if at < years.len() { years.at(at) } else { total })
}
