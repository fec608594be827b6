//! Reserving beyond one gross triangle: segments, adjustment expenses and reinsurance.

use super::book::REPORTED;
use super::writer::{Finding, Writer, texts, when, year};
use crate::worksheet::unit::{COUNT, FACTOR, PERCENT};

const APART: &str = "Analyze the two segments apart";
const COMBINED: [Finding; 4] = [
    Finding(
        "It understates, as the slower segment is gaining share",
        "The patterns differ, and the segment with the higher factors is a growing share of the book.",
        APART,
        "Combined factors reflect an older, faster mix, and are too low for the latest year",
    ),
    Finding(
        "It overstates, as the faster segment is gaining share",
        "The patterns differ, and the segment with the lower factors is a growing share of the book.",
        APART,
        "Combined factors reflect an older, slower mix, and are too high for the latest year",
    ),
    Finding(
        "It is about right, as the two patterns are alike",
        "The mix is moving, but the two segments have nearly the same factors.",
        "Combine the segments",
        "They develop alike, so pooling adds credibility at no cost in homogeneity",
    ),
    Finding(
        "It is about right, as the mix has been steady",
        "The patterns differ, but each segment's share has hardly moved.",
        "Either keep them apart, or combine them and watch the mix",
        "Combined factors hold only for as long as the mix does",
    ),
];

pub fn combining(w: &mut Writer) {
    let (planted, slow, size) = (w.below(4), w.below(2), w.between(10e3, 40e3));
    w.setting = "Two segments have the same claim ratio. An analyst develops their combined reported claims.".into();
    w.table("Reported factors to ultimate", &["Months", "Segment A", "Segment B"], 4, &mut |w, age| {
        let [a, b] = [0, 1].map(|at| w.noise(0.005) / REPORTED[usize::from(at == slow && planted != 2)][age]);
        vec![(12 * age + 12).to_string(), FACTOR.places(3).show(a), FACTOR.places(3).show(b)]
    });
    w.table("Earned premium ($000)", &["Year", "Segment A", "Segment B"], 5, &mut |w, at| {
        let share = 0.5 + [0.1, -0.1, 0.1, 0.0][planted] * (at as f64 - 2.0);
        let total = size * 1.06f64.powi(at as i32);
        let [a, b] = [0, 1].map(|of| total * w.noise(0.01) * if of == slow { share } else { 1.0 - share });
        vec![year(at, 5), COUNT.show(a), COUNT.show(b)]
    });
    w.judge("How good is the combined estimate of the latest year?", &COMBINED, planted);
    w.advise("Recommend whether to combine the segments, and justify it.", &COMBINED[planted]);
}

const ALAE: [Finding; 4] = [
    Finding(
        "The link between ALAE and claims is stable",
        "The ratio rises with age, as is usual, but is level down each column.",
        "Develop the ratios, and apply them to ultimate claims",
        "The history is stable, and the ratio ties ALAE to the claims that drive it",
    ),
    Finding(
        "More was spent on defense in the latest calendar year, at all ages",
        "The whole latest diagonal is high, and the cells before it are not.",
        "Ask whether the spending will last, and select the development of the ratio to suit",
        "A calendar year change touches every open year, and factors that end on that diagonal are inflated",
    ),
    Finding(
        "Claims from the latest two accident years cost more to defend",
        "The latest two rows are high from 12 months on, and older years are not, even on the latest diagonal.",
        "Develop those years' own ratios, and do not select the older years' ultimate ratio for them",
        "The level has changed by accident year, so the historical ratio would understate their ALAE",
    ),
    Finding(
        "One older accident year had unusually costly litigation",
        "One older row is high from 24 months on, and the years after it are back at the usual level.",
        "Leave that year out of the selected factors, and estimate its large case apart",
        "It is not typical, and would inflate the development of the younger years",
    ),
];

pub fn alae(w: &mut Writer) {
    let (planted, odd, level) = (w.below(4), w.below(2), w.between(0.06, 0.12));
    let noise: Vec<f64> = (0..25).map(|_| w.noise(0.015)).collect();
    w.setting = "A liability insurer estimates ALAE as a ratio to claims. Ages are in months.".into();
    w.triangle("Paid ALAE ÷ paid claims", 4, PERCENT, &|at, age| {
        let is_high = [false, at + age == 4, at >= 3, at == odd && age > 0][planted];
        level * [1.0, 1.25, 1.4, 1.5][age] * when(is_high, 1.3) * noise[5 * at + age]
    });
    w.judge("Which best explains the triangle?", &ALAE, planted);
    w.advise("Recommend how to estimate ultimate ALAE, and justify it.", &ALAE[planted]);
}

const ULAE: [Finding; 4] = [
    Finding(
        "The classical paid-to-paid technique",
        "Paid and incurred claims are level and about equal, and the work is split evenly between opening and closing.",
        "Apply the ratio of paid ULAE to paid claims to IBNR and half of case outstanding",
        "The book is in the steady state that the classical technique assumes",
    ),
    Finding(
        "The Kittel refinement",
        "The book is growing fast, and incurred claims run well ahead of paid claims.",
        "Divide paid ULAE by the average of paid and incurred claims",
        "ULAE is spent on opening claims before they are paid, so a paid-to-paid ratio is too high",
    ),
    Finding(
        "The Mango-Allen refinement",
        "Actual claims swing widely about the expected amount, while ULAE is steady.",
        "Divide paid ULAE by expected claims in place of actual claims",
        "A few large payments make the actual ratio erratic without changing the work done",
    ),
    Finding(
        "The generalized approach of Conger and Nolibos",
        "Much of the work goes on maintaining claims, so it is not split evenly between opening and closing.",
        "Weight claims reported, paid and closed by the shares from the time study",
        "The other techniques assume that half of ULAE is spent on opening and half on closing",
    ),
];

pub fn ulae(w: &mut Writer) {
    let (planted, size, ratio, swings) = (w.below(4), w.between(8e3, 30e3), w.between(0.06, 0.12), w.order(4));
    w.setting = "An insurer must choose a technique for its unpaid ULAE. Incurred claims include IBNR.".into();
    let headers = ["Calendar year", "Paid ULAE", "Paid claims", "Incurred claims", "Expected paid claims"];
    w.table("Amounts ($000)", &headers, 4, &mut |w, at| {
        let expected = size * when(planted == 1, 1.3).powi(at as i32);
        let (ahead, swing) = (when(planted == 1, 1.6), when(planted == 2, [0.35, 0.7, 1.2, 1.9][swings[at]]));
        let amounts = [ratio * (1.0 + ahead) / 2.0, swing, swing * ahead].map(|share| share * w.noise(0.02));
        let shown = amounts.into_iter().chain([1.0]).map(|share| COUNT.show(expected * share));
        [year(at, 4)].into_iter().chain(shown).collect()
    });
    w.table(
        "A time study of the claims department",
        &["Work on claims", "Opening", "Maintaining", "Closing"],
        1,
        &mut |_, _| texts(&if planted == 3 { ["Share", "25%", "60%", "15%"] } else { ["Share", "49%", "2%", "49%"] }),
    );
    w.judge("Which is the simplest technique that suits this insurer?", &ULAE, planted);
    w.advise("Say how that technique forms or applies its ratio, and why that suits the data.", &ULAE[planted]);
}

const NET: [Finding; 4] = [
    Finding(
        "A quota share with the same percentage in every year",
        "Net claims are the same share of gross in every cell.",
        "Apply the retained share to gross ultimate claims",
        "A quota share scales every amount alike, so net and gross factors are the same",
    ),
    Finding(
        "A quota share whose percentage changed between years",
        "Net ÷ gross is level along each row, but steps to a new level in the later years.",
        "Apply each year's own retained share to its gross ultimate claims",
        "Each row is only scaled, so the gross pattern holds, but one share would not fit all years",
    ),
    Finding(
        "Excess of loss cover on each claim, at a steady retention",
        "Net ÷ gross falls along each row, as large claims grow past the retention.",
        "Develop net claims with their own factors, and check the implied ceded claims",
        "Net claims are capped and develop less, so gross factors would overstate them",
    ),
    Finding(
        "A stop loss that has been reached in one year",
        "Net equals gross, except in one year whose net claims stop at a fixed amount while gross claims go on.",
        "Develop gross claims, and then cap each year at the stop loss",
        "The capped year's flat net amounts would pull the factors down for years that are not capped",
    ),
];

pub fn gross_and_net(w: &mut Writer) {
    let (planted, size, step) = (w.below(4), w.between(8e3, 30e3), 2 + w.below(2));
    let (kept, bad) = ((12 + w.below(5)) as f64 / 20.0, w.below(2));
    let sizes = [0, 1, 2, 3, 4].map(|at| size * w.noise(0.06) * when(at == bad, 1.6));
    let gross = |at: usize, age: usize| (sizes[at] * REPORTED[0][age]).round();
    w.setting = "An insurer has one reinsurance treaty in each year. Ages are in months.".into();
    w.triangle("Gross reported claims ($000)", 5, COUNT, &gross);
    w.triangle("Net reported claims ($000)", 5, COUNT, &|at, age| match planted {
        0 => gross(at, age) * kept,
        1 => gross(at, age) * if at < step { kept } else { kept - 0.2 },
        2 => gross(at, age) * (1.0 - 0.25 * REPORTED[0][age] - 0.003 * at as f64),
        _ => gross(at, age).min((size * 0.012).round() * 100.0),
    });
    w.judge("Which reinsurance best explains the two triangles?", &NET, planted);
    w.advise("Recommend how to estimate net ultimate claims, and justify it.", &NET[planted]);
}
