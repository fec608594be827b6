//! Reviewing a reserve analysis: its data, its tail, and how it has held up.

use super::book::{PAID, REPORTED};
use super::conditions::Condition;
use super::diagnosis::{RAW, Study};
use super::writer::{Finding, Writer, when, year};
use crate::worksheet::unit::{COUNT, FACTOR, PERCENT};

const QUERY: &str = "Reconcile the cell to the claim system or the last review's data, and correct it";
const QUERY_REASON: &str = "Left in, it distorts the factors or ratios at its age, and so the younger years";
const ERRORS: [Finding; 4] = [
    Finding(
        "An incremental amount is in a cumulative triangle",
        "One paid amount is far below the one before it, and is about the size of one year's payments.",
        QUERY,
        QUERY_REASON,
    ),
    Finding(
        "An amount has been keyed with an extra digit",
        "One reported amount is about ten times its neighbors, with no change in counts or payments.",
        QUERY,
        QUERY_REASON,
    ),
    Finding(
        "More claims are closed than have been reported",
        "One closed count is above the reported count for the same year and age, which cannot happen.",
        QUERY,
        QUERY_REASON,
    ),
    Finding(
        "A paid and a reported amount have changed places",
        "At one year and age paid is above reported, and each would fit in the other's triangle.",
        QUERY,
        QUERY_REASON,
    ),
];

pub fn triangle_error(w: &mut Writer) {
    Study::new(w, &[Condition::Steady]).show(w, &RAW, 5);
    w.setting = "These cumulative triangles, with ages in months, hold one error. There are no recoveries.".into();
    let (planted, column) = (w.below(4), 3 + w.below(2));
    let row = w.below(6 - column);
    let read = |table: usize, column: usize| w.exhibit[table].rows[row][column].replace(',', "").parse().unwrap_or(0.0);
    let changes: Vec<(usize, f64)> = match planted {
        0 => vec![(0, read(0, column) - read(0, column - 1))],
        1 => vec![(1, read(1, column) * 10.0)],
        2 => vec![(2, read(3, column) * 1.08)],
        _ => vec![(0, read(1, column)), (1, read(0, column))],
    };
    for (table, value) in &changes {
        w.exhibit[*table].rows[row][column] = COUNT.show(*value);
    }
    w.judge("What is the error?", &ERRORS, planted);
    let all = (0..4).flat_map(|table| (0..5).flat_map(move |row| (1..6 - row).map(move |at| [table, row, at])));
    let cells: Vec<_> = all.map(|cell| (cell, changes.iter().any(|change| cell == [change.0, row, column]))).collect();
    let prompt = if changes.len() == 1 { "Pick the cell that is wrong." } else { "Pick the 2 cells that are wrong." };
    w.cells(prompt, &cells, ERRORS[planted].1);
    w.advise("Say what you would do about it, and why it matters.", &ERRORS[planted]);
}

const TAILS: [Finding; 4] = [
    Finding(
        "Neither paid nor reported claims need a tail",
        "Both sets of factors have reached 1.000, and nothing is left in case outstanding.",
        "Select 1.000 for both, after checking that claims do not reopen later",
        "The oldest year is fully paid and has stopped developing",
    ),
    Finding(
        "Paid claims need a tail, but reported claims do not",
        "Reported factors have settled at 1.000, but the oldest year still has case outstanding to pay.",
        "Take the paid tail from the oldest year's ratio of reported to paid claims",
        "Reported claims are at ultimate, so that ratio measures what is left to pay",
    ),
    Finding(
        "Both need a tail above 1, and the paid tail is the larger",
        "Reported factors are still well above 1 at the last age, and case outstanding remains.",
        "Take a reported tail from a benchmark or a fitted curve, and derive the paid tail from it",
        "The triangle ends before development does, so it cannot supply the tail itself",
    ),
    Finding(
        "The paid tail is above 1, and the reported tail below 1",
        "Reported factors stay below 1 as claims settle for less than their case estimates, yet payments go on.",
        "Extend the reported factors by a curve or a benchmark, and derive the paid tail from the result",
        "The remaining case outstanding is likely to be only partly paid",
    ),
];

pub fn tail(w: &mut Writer) {
    let (planted, size, paid) = (w.below(4), w.noise(0.25), w.between(4e3, 9e3).round());
    let (factor, case) = (FACTOR.places(3), if planted == 0 { 0.0 } else { (paid * 0.12 * size).round() });
    w.setting = "A triangle ends at 96 months. These are its last factors, and its oldest year at that age.".into();
    w.table("Age-to-age factors", &["Months", "Paid", "Reported"], 4, &mut |_, at| {
        let fading = size * 0.7f64.powi(at as i32);
        let ending = size * [0.02, 0.006, 0.0, 0.0][at];
        let paid = if planted == 0 { 2.0 * ending } else { 0.14 * fading };
        let reported = [ending, ending, 0.06 * fading, -0.03 * fading][planted];
        vec![format!("{}-{}", 48 + 12 * at, 60 + 12 * at), factor.show(1.0 + paid), factor.show(1.0 + reported)]
    });
    w.table("The oldest year ($000)", &["Months", "Paid", "Case outstanding"], 1, &mut |_, _| {
        vec!["96".into(), COUNT.show(paid), COUNT.show(case)]
    });
    w.judge("What does the exhibit suggest about development after 96 months?", &TAILS, planted);
    if planted > 0 {
        let selected = [1.0, 1.0, 1.04, 0.98][planted];
        let prompt = format!("With a reported tail of {}, what paid tail is consistent?", factor.show(selected));
        let why = "Both must reach one ultimate, so the paid tail is reported × the reported tail ÷ paid.";
        w.number(&prompt, factor, (paid + case) * selected / paid, 0.02, why);
    }
    w.advise("Say how you would select the tails, and why.", &TAILS[planted]);
}

const EMERGENCE: [Finding; 4] = [
    Finding(
        "Every year emerged close to what was expected",
        "Each year's new reported claims are within a few percent of the expected amount.",
        "Keep the selected ultimates and roll the estimate forward",
        "Differences this small, with no pattern, are chance",
    ),
    Finding(
        "Every year emerged well above what was expected",
        "Each year's new reported claims are a quarter or more above the expected amount.",
        "Ask whether case practice changed and compare payments; if it did not, raise the ultimates",
        "A gap in every year is a calendar year effect: either stronger case or a real rise in cost",
    ),
    Finding(
        "Every year emerged well below what was expected",
        "Each year's new reported claims are a fifth or more below the expected amount.",
        "Ask about weaker case or a backlog and compare payments, before lowering the ultimates",
        "A gap in every year is a calendar year effect, which may be delay and not savings",
    ),
    Finding(
        "One year emerged far above it, and the others close to it",
        "One year's new reported claims are about twice the expected amount, and the others are near it.",
        "Look for a large claim in that year, and revise that year alone",
        "The other years bear the pattern out, so there is no case for changing it",
    ),
];

pub fn emergence(w: &mut Writer) {
    let (planted, odd, size, shares) = (w.below(4), w.below(4), w.between(8e3, 30e3), REPORTED[0]);
    let ibnr = [3, 2, 1, 0].map(|age| (size * (1.0 - shares[age]) * w.noise(0.1)).round());
    let expected = |at: usize| ibnr[at] * (shares[4 - at] - shares[3 - at]) / (1.0 - shares[3 - at]);
    w.setting = "A year has passed since the last review. Amounts are in thousands.".into();
    let headers = ["Accident year", "IBNR then", "Expected % then", "Expected % now", "Reported since"];
    w.table("The review's IBNR and its reporting pattern", &headers, 4, &mut |w, at| {
        let actual = expected(at) * [1.0, 1.35, 0.7, when(at == odd, 2.0)][planted] * w.noise(0.03);
        let [then, now] = [3, 4].map(|age| PERCENT.places(0).show(shares[age - at]));
        vec![year(at, 5), COUNT.show(ibnr[at]), then, now, COUNT.show(actual)]
    });
    w.judge("How do the claims reported since compare with those expected?", &EMERGENCE, planted);
    let prompt = format!("How much of {}'s IBNR was expected to be reported in the year?", year(3, 5));
    let why = "It is IBNR × (expected % now − expected % then) ÷ (1 − expected % then).";
    w.number(&prompt, COUNT, expected(3), ibnr[3] * 0.12, why);
    w.advise("Say what you would do next, and why.", &EMERGENCE[planted]);
}

const ADVERSE: &str = "Say that the earlier years were underestimated, and that correcting them lowers earnings";
const FAVORABLE: &str = "Say that the earlier years were overestimated, and that correcting them raises earnings";
const GREW: &str = "Explain that most of the rise is the larger new year, which is volume and not a misestimate";
const SHRANK: &str = "Explain that the fall comes from payments outrunning a smaller new year, which is only volume";
const ROLLED: [Finding; 4] = [
    Finding(
        "Unpaid claims rose, and earlier years developed adversely",
        "Each earlier ultimate went up.",
        ADVERSE,
        GREW,
    ),
    Finding(
        "Unpaid claims rose, and earlier years developed favorably",
        "Each earlier ultimate went down.",
        FAVORABLE,
        GREW,
    ),
    Finding(
        "Unpaid claims fell, and earlier years developed adversely",
        "Each earlier ultimate went up.",
        ADVERSE,
        SHRANK,
    ),
    Finding(
        "Unpaid claims fell, and earlier years developed favorably",
        "Each earlier ultimate went down.",
        FAVORABLE,
        SHRANK,
    ),
];

pub fn roll_forward(w: &mut Writer) {
    let (planted, size, mut revision) = (w.below(4), w.between(8e3, 30e3), 0.0);
    w.setting = "Management asks why the estimate of unpaid claims has changed since last year.".into();
    let headers = ["Accident year", "Ultimate then", "Paid then", "Ultimate now", "Paid now"];
    w.table("Claims ($000)", &headers, 5, &mut |w, at| {
        let then = (size * w.noise(0.04)).round();
        let change = if at < 4 { [0.03, -0.03][planted % 2] * w.noise(0.3) } else { [0.55, -0.5][planted / 2] };
        let now = (then * (1.0 + change)).round();
        let mut row =
            vec![year(at, 5), String::new(), String::new(), COUNT.show(now), COUNT.show(now * PAID[0][4 - at])];
        if at < 4 {
            revision += now - then;
            (row[1], row[2]) = (COUNT.show(then), COUNT.show(then * PAID[0][3 - at]));
        }
        row
    });
    w.judge("What happened over the year?", &ROLLED, planted);
    let why = "Add the changes in the earlier years' ultimates. Payments and the new year are not development.";
    w.number("By how much did the earlier years develop, in thousands?", COUNT, revision, revision * 0.25, why);
    w.advise("Give management two points that explain the change.", &ROLLED[planted]);
}
