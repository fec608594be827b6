//! How a rate change falls on the book. Werner & Modlin, chapter 13.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::book::groups::{self, CURRENT, GROUPS, POLICIES, PROPOSED};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "dislocation",
    title: "Policyholder dislocation",
    source: "Werner & Modlin, chapter 13",
    summary: "A histogram of the rate changes across a book, and the share of insureds above a threshold.",
    guide: Guide {
        use_when: "Relativities are changing, so that the overall change says little about what any one insured will see.",
        assumes: "All policies in a row get the same change, and their characteristics stay the same at renewal.",
        fails_when: "Rows are broad averages, which hide the extremes within them.",
    },
    form: &[Section::new("Book", &[&GROUPS]), Section::new("Summary", &[&THRESHOLD, &WIDTH])],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const MOST_BANDS: f64 = 24.0;

static THRESHOLD: Field = Field::change("threshold", "Largest acceptable change")
    .default(0.1)
    .says("Management expects to lose insureds whose change is more than {}.");
static WIDTH: Field = Field::share("band_width", "Width of each band").at_least(0.001).default(0.05).rare();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let groups = given.rows(&GROUPS);
    sheet.step(
        "Find each change",
        "The overall change compares total premiums, so a large policy counts for more than a small one.",
    );
    let book = groups::changes(sheet, &groups);
    let policies = groups.column(&POLICIES);
    // Nudged down so that a change of exactly 10% is not "more than 10%".
    let changes = (groups.column(&PROPOSED) / groups.column(&CURRENT) - (1.0 + 1e-12)).values();
    let count = |test: &dyn Fn(f64) -> bool| policies.only(|row| test(changes[row])).sum().or(sheet.constant(0.0));

    sheet.step(
        "Count policies by size of change",
        "Insureds react to their own change, so here each policy counts once, whatever its premium.",
    );
    let (low, high) =
        changes.iter().fold((f64::MAX, f64::MIN), |(low, high), &change| (low.min(change), high.max(change)));
    let asked = given.number(&WIDTH).unwrap_or(0.05);
    let width = asked * ((high - low) / asked / MOST_BANDS).ceil().max(1.0);
    let first = (low / width).floor();
    let band = |change: f64| ((change / width).floor() - first).min(MOST_BANDS + 1.0) as usize;
    let edge = |at: usize| CHANGE.quote(round((first + at as f64) * width, 6));
    let bands: Vec<String> = (0..=band(high)).map(|at| format!("{} to {}", edge(at), edge(at + 1))).collect();
    let table = sheet.table("Change", &bands);
    let counts = table.column(
        "band_policies",
        "Policies",
        COUNT,
        sheet.each(bands.len(), |at| count(&|change| band(change) == at)),
    );
    let shares = table.column("band_share", "Share of policies", PERCENT, counts / book.policies);
    sheet.note(match width > asked {
        true => "Each band includes its upper end. The bands are widened to fit the range of changes.",
        false => "Each band includes its upper end.",
    });
    sheet.chart(Plot::by_category("Policies by size of change", "Change", &bands, PERCENT).each(
        "Share of policies",
        Mark::Bars,
        &shares.values(),
    ));
    let threshold = sheet.show(given.figure(&THRESHOLD)).value();
    let above =
        sheet.line("policies_above", "Policies above the threshold", COUNT, count(&|change| change > threshold));
    let share = sheet.line("share_above", "Share of policies above the threshold", PERCENT, above / book.policies);
    sheet.answers(sheet.list(&[share, book.change]));
    Ok(())
}
