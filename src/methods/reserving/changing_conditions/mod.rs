//! A simulated book whose true ultimate is known, and each technique's error on it. Friedland, chapters 7 to 15.

mod practice;
mod simulate;
#[cfg(test)]
mod tests;

use super::berquist_sherman::adequacy::Data;
use super::panel;
use super::panel::{Inputs, TECHNIQUES, plain_factors};
use crate::ingredients::claims::fields::{PAID, REPORTED};
use crate::ingredients::counts::Counts;
use crate::ingredients::expected::levels::Levels;
use crate::ingredients::triangles::diagonal;
use crate::method::prelude::*;
use simulate::{Simulated, simulate};

pub static METHOD: Method = Method {
    id: "changing-conditions",
    title: "What changes do to each technique",
    source: "Friedland, chapter 15",
    summary: "Move the claim ratio, case adequacy, settlement speed, growth and mix of a simulated book, and see which techniques go wrong.",
    guide: Guide {
        use_when: "You must say whether a technique overstates, understates or is unaffected, and which to use instead.",
        assumes: "The book has no noise and no trend, so every error comes from the changes. Factors are all-year volume-weighted, and the expected claim ratio is never updated.",
        fails_when: "Sizes are carried to a real book. The directions carry over; the amounts depend on the patterns and on how long ago the change began.",
    },
    form: &[Section::new("What has changed", &[&CLAIM_RATIO, &ADEQUACY, &SPEED, &GROWTH, &MIX])],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Before any change, accident years 2020 to 2024 each earn $10,000,000 at a 70% claim ratio, which stays the expected ratio. At 12 to 60 months, claims are 60%, 82%, 93%, 98% and 100% reported, and 25%, 55%, 78%, 92% and 100% paid. The valuation is at the end of 2024, with all-year volume-weighted factors.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const fn dial(key: &'static str, label: &'static str, least: f64, most: f64) -> Field {
    Field::number(key, label, CHANGE.places(0)).at_least(least).at_most(most).default(0.0).slider(0.01)
}

static CLAIM_RATIO: Field = dial("claim_ratio_change", "Claim ratio", -0.3, 0.5)
    .help("More or fewer claims in the latest two accident years.")
    .says("Claims in accident years 2023 and 2024 change by {} at every age.");
static ADEQUACY: Field = dial("case_adequacy_change", "Case adequacy", -0.5, 0.5)
    .help("Stronger or weaker case outstanding on the latest diagonal.")
    .says("In 2024, case outstanding on all open claims changes by {}, with no effect on what will be paid.");
static SPEED: Field = dial("settlement_speed_change", "Settlement speed", -0.5, 0.5)
    .help("How much of a year's closings and payments the latest diagonal is ahead or behind.")
    .says("In 2024, the percent paid of each year under 60 months moves {} of the way to the next age's (if negative, the previous age's). Reported claims are unchanged.");
static GROWTH: Field = dial("growth", "Growth", -0.4, 1.0)
    .help("Growth through the latest year, which moves its average accident date later. Growth at a steady rate would distort nothing.")
    .says("Premium grows by {} in 2024, evenly through the year. With growth g, the share emerged at 12 months is multiplied by 1 − g ÷ (3 + 3g).");
static MIX: Field = dial("mix_shift", "Shift to a slower line", 0.0, 0.8)
    .unit(PERCENT.places(0))
    .help("The share that a slower-developing line reaches by the latest year, from none in the first.")
    .says("A slower line grows in equal steps from none of 2020 to {} of 2024. It is 35%, 60%, 80%, 93% and 100% reported, and 10%, 30%, 55%, 80% and 100% paid.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let Simulated { premium, expected, truth, reported, paid, counts, closed } = simulate(sheet, given);
    let [reported_factor, paid_factor] = [(&reported, &REPORTED), (&paid, &PAID)]
        .map(|(triangle, source)| plain_factors(triangle, source.id, source.name, sheet.blank()));
    let inputs = Inputs { reported_factor, paid_factor, expected, levels: Levels::unadjusted(sheet, premium, false) };
    let none = diagonal(&paid, sheet.list(&[]));
    let counts = Counts { reported: counts, closed, given_open: none.clone() };
    let data = Data { reported: &reported, paid: &paid, case: &none, counts: &counts };
    let ultimates = panel::ultimates(given, data, &inputs)?;

    sheet.step(
        "Measure each technique's error",
        "The error is the estimate less the truth, so a positive one overstates. It is the same in dollars for ultimate claims, IBNR and unpaid claims.",
    );
    let years = &paid.origins;
    let true_total = sheet.figure("true_total", "", "True ultimate claims", MONEY, truth.sum());
    let grid = panel::grid(sheet, years);
    grid.show("Truth", panel::with_total(sheet, (truth, true_total)));
    grid.strong();
    let true_unpaid = sheet.line("true_unpaid", "True unpaid claims", MONEY, true_total - paid.latest().sum());
    let summary =
        sheet.grid("Technique", &["IBNR", "Unpaid claims", "Error", "Share of true unpaid"].map(String::from));
    let mut shares = Vec::new();
    for (technique, ultimates) in TECHNIQUES.iter().zip(ultimates) {
        let named = panel::name(sheet, technique, years, ultimates);
        grid.show(technique.1, panel::with_total(sheet, named));
        let row = sheet.part(technique.0, technique.1, || {
            let ibnr = sheet.figure("ibnr", "", "IBNR", MONEY, named.1 - reported.latest().sum());
            let unpaid = sheet.figure("unpaid", "", "Unpaid claim estimate", MONEY, named.1 - paid.latest().sum());
            let error = sheet.figure("error", "", "Error", MONEY, named.1 - true_total);
            [
                ibnr,
                unpaid,
                error,
                sheet.figure("error_share", "", "Error in unpaid claims", CHANGE, error / true_unpaid),
            ]
        });
        summary.show(technique.1, sheet.list(&row));
        shares.push(row[3]);
    }
    // Reported and paid development, reported Bornhuetter-Ferguson, and Cape Cod.
    sheet.answers(sheet.list(&[shares[0], shares[1], shares[3], shares[6]]));
    sheet.opening_chart(errors(&shares));
    Ok(())
}

/// A bar for each technique, lying down so that its name can be read.
fn errors(shares: &[Figure]) -> Diagram {
    // The scale moves in steps, so that the bars are seen to grow as a dial turns.
    let widest = shares.iter().filter_map(|share| share.get()).fold(0.0, |widest, share| share.abs().max(widest));
    let reach = (widest / 0.4).ceil().max(1.0) * 0.4;
    let rows = shares.len() as f64;
    let mut diagram = Diagram::new("Error in the unpaid claim estimate", (-reach, 0.0), (reach, rows));
    diagram.tall = true;
    for (at, (share, technique)) in shares.iter().zip(&TECHNIQUES).enumerate() {
        let (middle, error) = (rows - at as f64 - 0.5, share.get().unwrap_or(0.0));
        // Too slim to hold a label of its own.
        let (low, high) = (middle - 0.18, middle + 0.18);
        diagram.area(vec![(0.0, low), (error, low), (error, high), (0.0, high)], 1.0, "", *share);
        // The value goes across the axis from its bar, where there is always room.
        diagram.texts.push(((reach * if error < -1e-9 { 0.32 } else { -0.32 }, middle), CHANGE.show(error)));
        diagram.y_labels.push((middle, technique.1.into()));
    }
    diagram.lines.push((Stroke::Frame, vec![(0.0, 0.0), (0.0, rows)]));
    diagram.x_labels = [-1.0, 0.0, 1.0].map(|place| (place * reach, CHANGE.places(0).show(place * reach))).to_vec();
    diagram
}
