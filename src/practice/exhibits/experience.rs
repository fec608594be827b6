//! Reading the experience behind an indication: records, trends, expenses and unusual years.

use super::writer::{Finding, Writer, when, year};
use crate::worksheet::unit::{CHANGE, COUNT, FACTOR, PERCENT};

const QUERY: &str = "Check the record against the claim file, correct it, and test all the data for the same fault";
const RECORDS: [Finding; 4] = [
    Finding(
        "A claim was reported before its accident",
        "One report date is earlier than its accident date.",
        QUERY,
        "A wrong date can put the claim in the wrong year, and distorts report lags",
    ),
    Finding(
        "An accident falls outside its policy's term",
        "One accident is more than a year after its policy took effect.",
        QUERY,
        "The claim is not covered or is tied to the wrong policy, so losses and premium do not match",
    ),
    Finding(
        "One claim has been entered twice",
        "Two records agree in every date and amount, and differ only in their numbers.",
        QUERY,
        "A duplicate overstates both frequency and losses, and so the indication",
    ),
    Finding(
        "A closed claim still has a case reserve",
        "One claim is marked closed, yet has a case reserve.",
        QUERY,
        "Either the status is wrong or reported losses are overstated",
    ),
];

pub fn claim_records(w: &mut Writer) {
    let (planted, order, number) = (w.below(4), w.order(7), 1000 + w.below(8000));
    let (odd, twin) = (order[0], order[1]);
    let date = |month: usize, day: usize| format!("{}-{:02}-{:02}", year(month / 12, 3), month % 12 + 1, day);
    w.setting = "These claims, all on annual policies, are a sample of the data for a rate review.".into();
    let headers = ["Claim", "Policy effective", "Accident", "Reported", "Paid", "Case reserve", "Status"];
    w.table("Claim records", &headers, 7, &mut |w, at| {
        let has = |fault| at == odd && planted == fault;
        let (start, day, is_closed) = (w.below(12), 1 + w.below(14), has(3) || w.below(2) == 0);
        let accident = start + if has(1) { 14 + w.below(3) } else { 2 + w.below(9) };
        let report = if has(0) { accident - 1 } else { accident + w.below(3) };
        let case = if is_closed && !has(3) { 0 } else { 500 * (1 + w.below(30)) };
        vec![
            (number + at).to_string(),
            date(start, 1),
            date(accident, day),
            date(report, day + w.below(14)),
            COUNT.show(w.between(300.0, 20e3)),
            COUNT.show(case as f64),
            if is_closed { "Closed" } else { "Open" }.into(),
        ]
    });
    if planted == 2 {
        let rows = &mut w.exhibit[0].rows;
        rows[twin] = [&rows[twin][..1], &rows[odd][1..]].concat();
    }
    w.judge("What is wrong with the data?", &RECORDS, planted);
    let cells: Vec<_> = (0..7).map(|at| ([0, at, 0], at == odd || at == twin && planted == 2)).collect();
    let prompt = if planted == 2 { "Pick the 2 claims at fault." } else { "Pick the claim at fault." };
    w.cells(prompt, &cells, RECORDS[planted].1);
    w.advise("Say what you would do about it, and why it matters.", &RECORDS[planted]);
}

const PREMIUMS: [Finding; 4] = [
    Finding(
        "Neither rates nor the mix of business changed",
        "The two series are the same, and both are flat.",
        "Use the premium as it stands, with no on-level factor and no trend",
        "Past premium is already what the same exposures would pay in the future",
    ),
    Finding(
        "Rates changed, but the mix of business did not",
        "Premium as charged steps up, while premium at current rates is flat.",
        "Put premium on level, and apply no premium trend",
        "A trend fitted to premium as charged would count the rate change a second time",
    ),
    Finding(
        "The mix of business changed, but rates did not",
        "The two series are the same, so rates did not change, and yet both climb.",
        "Trend the premium; it needs no on-level factor",
        "The drift raises future premium without a rate change, so leaving it out overstates the indication",
    ),
    Finding(
        "Both rates and the mix of business changed",
        "Premium at current rates climbs steadily, and premium as charged takes an extra step up to meet it.",
        "Put premium on level, and trend it at the rate seen in the series at current rates",
        "That series is free of rate changes, so each effect is counted once",
    ),
];

pub fn average_premium(w: &mut Writer) {
    let (planted, size, changed, rise) = (w.below(4), w.between(600.0, 1500.0), 2 + w.below(3), w.between(1.1, 1.18));
    let drift = if planted >= 2 { (2 + w.below(3)) as f64 / 100.0 } else { 0.0 };
    w.setting = "A homeowners insurer is preparing premium for a loss ratio indication.".into();
    w.table("Average written premium ($)", &["Year", "As charged", "At current rates"], 6, &mut |w, at| {
        let current = size * (1.0 + drift).powi(at as i32) * w.noise(0.002);
        vec![year(at, 6), COUNT.show(current / when(planted % 2 == 1 && at < changed, rise)), COUNT.show(current)]
    });
    w.judge("What happened to average premium?", &PREMIUMS, planted);
    let why = "Premium trend is measured at current rates, so that rate changes are not counted twice.";
    w.number("Which annual premium trend does the data support?", CHANGE.places(0), drift, 0.02, why);
    w.advise("Say how you would adjust the premium, and why.", &PREMIUMS[planted]);
}

const TRENDS: [Finding; 4] = [
    Finding(
        "One steady trend runs through all the years",
        "Each year's change is about the same.",
        "Fit an exponential trend to all the years",
        "Nothing breaks the series, so the longest fit is the most stable",
    ),
    Finding(
        "The trend itself changed part of the way through",
        "The last four changes agree with each other, and differ from the first four.",
        "Fit the latest five years, and consider two-step trending for the older experience",
        "A fit to all the years would blend in a rate that no longer applies",
    ),
    Finding(
        "The level shifted once, and the old trend resumed",
        "One change is far larger than the others, and is never reversed.",
        "Restate the earlier years for the shift before fitting, or fit only the years on one side of it",
        "A one-time change, such as a new benefit level, will not recur and is not trend",
    ),
    Finding(
        "One year is an outlier from a steady trend",
        "One large rise is reversed in the next year, and the series returns to its path.",
        "Leave that year out of the fit, or remove its large losses",
        "It is a chance event, and would tilt the fitted line",
    ),
];

pub fn trend(w: &mut Writer) {
    let (planted, odd, size) = (w.below(4), 5 + w.below(2), w.between(3e3, 12e3));
    let rate = (3 + w.below(5)) as f64 / 100.0;
    let earlier = if planted == 1 { rate + [-0.05, 0.05][w.below(2)] } else { rate };
    let mut last: Option<f64> = None;
    w.setting = "An actuary is selecting a severity trend. Each year has several thousand claims.".into();
    w.table("Paid severity", &["Year", "Severity ($)", "Change"], 9, &mut |w, at| {
        let path = (1.0 + if at < 4 { earlier } else { rate }).powi(at as i32 - 4);
        let severity =
            (size * path * when([false, false, at >= odd, at == odd][planted], 1.2) * w.noise(0.003)).round();
        let change = last.replace(severity).map(|last| CHANGE.show(severity / last - 1.0));
        vec![year(at, 9), COUNT.show(severity), change.unwrap_or_default()]
    });
    w.judge("Which best describes the series?", &TRENDS, planted);
    let why = "Project the rate at which severity is now moving, apart from any one-time event.";
    w.number("Which annual trend is best supported for the future?", CHANGE.places(0), rate, 0.03, why);
    w.advise("Say how you would fit the trend, and why.", &TRENDS[planted]);
}

const EXPENSES: [Finding; 4] = [
    Finding(
        "Costs and premium have both been steady",
        "Expense and premium per exposure are both level, so the ratio is too.",
        "Select the average of all the years",
        "Nothing suggests that the future will differ, and the average smooths out chance",
    ),
    Finding(
        "One year bore a cost that did not recur",
        "Expense per exposure jumps in one year, and then returns to its old level.",
        "Leave that year out, or spread its extra cost over several years",
        "Rates should provide for expected future costs, and a plain average overstates them",
    ),
    Finding(
        "The insurer made a lasting cut in its costs",
        "Expense per exposure drops and stays down, while premium per exposure is level.",
        "Select the ratio of the latest two years",
        "The earlier years reflect costs that the insurer no longer has",
    ),
    Finding(
        "A rate increase lowered the ratio, with costs unchanged",
        "Expense per exposure is level. The ratio falls because premium per exposure rises.",
        "Restate the ratios at current rates, or project the expense per exposure",
        "Fixed expenses do not rise with rates, so the older ratios overstate them",
    ),
];

pub fn expense_ratio(w: &mut Writer) {
    let (planted, odd, size) = (w.below(4), 1 + w.below(3), w.between(20e3, 60e3));
    let (average, ratio) = (w.between(0.6, 1.2), w.between(0.07, 0.12));
    w.setting = "An actuary is selecting a provision for general expenses. Inflation has been negligible.".into();
    let headers = ["Year", "Exposures", "Earned premium ($000)", "General expenses ($000)", "Ratio"];
    w.table("Expense history", &headers, 5, &mut |w, at| {
        let exposures = size * 1.05f64.powi(at as i32) * w.noise(0.02);
        let premium = (exposures * average * when(planted == 3 && at >= 3, 1.25) * w.noise(0.005)).round();
        let cost = [1.0, when(at == odd, 1.4), when(at >= 3, 0.8), 1.0][planted] * w.noise(0.01);
        let expense = (exposures * average * ratio * cost).round();
        let [exposures, shown, spent] = [exposures, premium, expense].map(|amount| COUNT.show(amount));
        vec![year(at, 5), exposures, shown, spent, PERCENT.show(expense / premium)]
    });
    w.judge("Which best explains the ratios?", &EXPENSES, planted);
    w.advise("Recommend a provision, and justify it.", &EXPENSES[planted]);
}

const UNUSUAL: [Finding; 4] = [
    Finding(
        "One year had a single very large loss",
        "Severity jumps in one year while frequency does not, and its largest claim accounts for the jump.",
        "Cap or remove the loss, and load every year for excess losses from a long period",
        "Otherwise rates would be too high after such a loss and too low at other times",
    ),
    Finding(
        "One year had a catastrophe with many claims",
        "Frequency jumps in one year, and one event accounts for the extra claims.",
        "Remove the event's losses, and add a catastrophe provision from a model or a long period",
        "A few years cannot measure how often such events happen",
    ),
    Finding(
        "One year had a passing lull in claims, as in a pandemic",
        "Frequency drops in one year, and then returns to its old level.",
        "Exclude, adjust or give little weight to that year, in both the experience and the trend",
        "It is not expected to recur, so it would understate future costs",
    ),
    Finding(
        "Frequency moved to a new level and stayed there",
        "Frequency rises and stays up, with no single event or claim behind it.",
        "Find the cause, and restate the earlier years to the new level or rely on the later ones",
        "The change has lasted, so removing it as unusual would understate future costs",
    ),
];

pub fn unusual_year(w: &mut Writer) {
    let (planted, odd, usual, size) = (w.below(4), 2 + w.below(2), w.between(900.0, 1500.0), w.between(5e3, 9e3));
    w.setting = "A book has had 20,000 exposures each year. Losses are developed, and trended to one date.".into();
    let headers = ["Year", "Claims", "Severity ($)", "Largest claim ($000)", "Most claims from one event"];
    w.table("Experience", &headers, 6, &mut |w, at| {
        let has = |finding| at == odd && planted == finding;
        let level = when(has(2), 0.65) * when(planted == 3 && at >= odd, 1.3);
        let event = if has(1) { usual * w.between(0.5, 0.8) } else { w.between(3.0, 15.0) };
        let largest = if has(0) { usual * size * w.between(0.4, 0.6) } else { w.between(90e3, 200e3) };
        let claims = usual * level * w.noise(0.025) + event;
        let amounts = [claims, size * w.noise(0.025) + largest / claims, largest / 1e3, event];
        [year(at, 6)].into_iter().chain(amounts.map(|amount| COUNT.show(amount))).collect()
    });
    w.judge("Which best describes the experience?", &UNUSUAL, planted);
    w.advise("Say how you would treat it in the indication, and why.", &UNUSUAL[planted]);
}

const FACTORS: [Finding; 4] = [
    Finding(
        "All three sets of factors are plausible",
        "On-level and trend factors are largest for the oldest year, and development factors for the latest.",
        "Keep the factors, and go on to check that the projected loss ratios are in line",
        "Old years are furthest from future rates and costs, and new years are the least mature",
    ),
    Finding(
        "The on-level factors have been inverted",
        "Rates have only risen, yet the on-level factors are below 1.",
        "Divide the current rate level by each year's average level",
        "As it stands premium is understated, so the indication is too high",
    ),
    Finding(
        "The development factors are in reverse order",
        "The oldest year has the largest development factor, though it is the most mature.",
        "Give each year the factor for its own age, with the largest for the latest year",
        "As it stands the latest years' losses are understated, and the oldest years' overstated",
    ),
    Finding(
        "The trend factors are in reverse order",
        "The latest year has the largest trend factor, though it is the nearest to the future period.",
        "Trend each year from its own average accident date to the future one",
        "As it stands the oldest years' losses are understated, and the latest years' overstated",
    ),
];

pub fn indication(w: &mut Writer) {
    let (planted, rates, trend) = (w.below(4), w.between(1.02, 1.06), w.between(1.03, 1.07));
    let unreported = w.between(0.25, 0.45);
    w.setting = "You are reviewing a loss ratio indication. Rates and claim costs have both risen every year.".into();
    w.table("Factors applied", &["Accident year", "On-level", "Development", "Loss trend"], 5, &mut |w, at| {
        let age = |fault| if planted == fault { at } else { 4 - at } as i32;
        let on_level = (rates.powi(5 - at as i32) * w.noise(0.004)).powi(if planted == 1 { -1 } else { 1 });
        let factors = [on_level, 1.0 / (1.0 - unreported * 0.5f64.powi(age(2))), trend.powi(age(3) + 2)];
        [year(at, 5)].into_iter().chain(factors.map(|factor| FACTOR.places(3).show(factor))).collect()
    });
    w.judge("What does your review find?", &FACTORS, planted);
    w.advise("Say what you would do, and why.", &FACTORS[planted]);
}
