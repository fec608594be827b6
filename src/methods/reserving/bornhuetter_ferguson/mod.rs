//! The Bornhuetter-Ferguson technique, and Benktander's iteration of it. Friedland, chapter 9.

pub mod practice;
#[cfg(test)]
mod tests;

use super::estimate;
use super::estimate::estimate;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::adjustments::ADJUSTMENT_FIELDS;
use crate::ingredients::claims::book::{Book, Demand};
use crate::ingredients::claims::fields::{
    BASIS, CLAIM_FIELDS, PAID, REPORTED, TRIANGLES, has_averages, has_triangles, uses_paid, uses_reported,
};
use crate::ingredients::claims::practice::{FACTOR_MISTAKES, vary_factors};
use crate::ingredients::expected::fields::{BASE_FIELDS, BY_YEAR, EXPECTED_FIELDS, RATIO_FROM};
use crate::ingredients::expected::levels::levels;
use crate::ingredients::expected::steps::expected_claims;
use crate::ingredients::pattern::fields::AVERAGING;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "bornhuetter-ferguson",
    title: "Bornhuetter-Ferguson and Benktander",
    source: "Friedland, chapter 9",
    summary: "Claims to date plus the expected claims still to emerge, on reported or paid claims, and Benktander's second pass.",
    guide: Guide {
        use_when: "A year is immature, or its data thin or volatile, so that development factors alone would swing the estimate.",
        assumes: "Claims still to emerge follow expected claims, whatever has emerged so far.",
        fails_when: "The expected claim ratio is stale, or the pattern is distorted. It responds to real change only as the year matures.",
    },
    form: &[
        Section::new("Claims", &CLAIM_FIELDS),
        Section::new("Triangles", &TRIANGLES).when(has_triangles),
        Section::new("Premium or exposure", &BASE_FIELDS),
        Section::new("Experience", &[&BY_YEAR]),
        Section::new("Adjustments to claims", &ADJUSTMENT_FIELDS),
        Section::new("Technique", &[&BASIS, &TECHNIQUE, &ITERATIONS, &BELOW_ONE]),
        Section::new("Expected claims", &EXPECTED_FIELDS),
        Section::new("Reported development", &REPORTED.fields()).when(uses_reported),
        Section::new("Paid development", &PAID.fields()).when(uses_paid),
        Section::new("Averages", &AVERAGING).when(has_averages),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: |draft| {
        practice::generate(draft);
        vary_factors(draft);
    },
    mistakes: &[practice::MISTAKES, practice::BLENDING, estimate::MISTAKES, FACTOR_MISTAKES],
};

static TECHNIQUE: Field = Field::choice(
    "technique",
    "Technique",
    &[
        Choice("bornhuetter-ferguson", "Bornhuetter-Ferguson", "Use the Bornhuetter-Ferguson technique."),
        Choice("benktander", "Benktander", "Use the Benktander technique."),
    ],
);
static ITERATIONS: Field = Field::count("iterations", "Passes after the first")
    .whole()
    .at_least(1.0)
    .at_most(1_000.0)
    .optional()
    .rare()
    .help("Benktander makes one. Many lead to the development technique.")
    .says("Make {} passes after the Bornhuetter-Ferguson estimate.")
    .when(|raw| raw.is(&TECHNIQUE, "benktander"));
pub static BELOW_ONE: Field = Field::choice(
    "factors_below_one",
    "Factors below 1",
    &[
        Choice("keep", "Use as they are", ""),
        Choice("floor", "Raise to 1", "Raise any factor to ultimate below 1 to 1."),
    ],
)
.rare();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let iterate = given.is(&TECHNIQUE, "benktander");
    let needs_claims = iterate || ["history", "implied"].contains(&given.choice(&RATIO_FROM));
    let demand = if needs_claims { Demand::EveryYear } else { Demand::AllOrNone };
    let book = Book::develop(given, &Claims::read(sheet, given)?, given.choice(&BASIS), demand)?;
    let expected = expected_claims(sheet, given, &book, &levels(sheet, given, &book.years)?)?;
    let (name, label) =
        if iterate { ("first_pass", "Bornhuetter-Ferguson ultimate") } else { ("ultimate", "Ultimate claims") };
    let (left, first) = blend(sheet, given, &book, expected, name, label);
    let side = book.side(given).0;
    if side.amount.is_blank() {
        return Ok(());
    }
    let mut ultimate = first.marked();
    if iterate {
        sheet.step(
            "Go round again",
            "Benktander takes the Bornhuetter-Ferguson ultimate as the expected claims. Each pass gives actual claims more weight.",
        );
        let table = sheet.table("Year", &book.years.keys);
        let (amount, left, first) = (table.show(side.amount), table.show(left), table.show(first));
        let passes = given.figure(&ITERATIONS);
        let formula = if passes.value() > 1.0 {
            // The passes sum as a geometric series.
            amount * (1.0 - left.pow(passes)) / (1.0 - left) + left.pow(passes) * first
        } else {
            amount + left * first
        };
        ultimate = table.column("ultimate", "Ultimate claims", MONEY, formula);
    }
    let developed: Vec<f64> = side.amount.iter().zip(side.factor.iter()).map(|(a, b)| a.value() * b.value()).collect();
    sheet.chart(
        Plot::by_category(
            "The estimate lies between expected and developed claims",
            "Accident year",
            &book.years.keys,
            MONEY,
        )
        .each("Estimate", Mark::Line, &ultimate.values())
        .each("Expected", Mark::Dashed, &expected.values())
        .each("Developed", Mark::Dashed, &developed),
    );
    estimate(sheet, &book.to_date, ultimate);
    Ok(())
}

/// Factors to ultimate, raised to 1 if that is asked for.
pub fn limited<'s>(given: Givens<'s>, factors: Column<'s>) -> Column<'s> {
    if given.is(&BELOW_ONE, "floor") { factors.max(1.0) } else { factors }
}

/// The step that adds expected emergence to claims to date. Gives the share still to emerge, and the ultimate.
pub fn blend<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    book: &Book<'s>,
    expected: Column<'s>,
    name: &str,
    label: &str,
) -> (Column<'s>, Column<'s>) {
    let (side, word) = book.side(given);
    sheet.step(
        &format!("Add the expected {word} claims"),
        "What has emerged is taken as it is. The share still to come, 1 − 1 ÷ the factor to ultimate, is taken from expected claims.",
    );
    let table = sheet.table("Year", &book.years.keys);
    let (expected, factor) = (table.show(expected), limited(given, table.show(side.factor)));
    let left = table.column("share_left", &format!("Percent {word}"), PERCENT, 1.0 - 1.0 / factor).marked();
    let to_come = table.column("to_emerge", &format!("Expected {word} claims"), MONEY, expected * left);
    if side.amount.is_blank() {
        let (name, label) = if word == "unpaid" { ("unpaid", "Unpaid claim estimate") } else { ("ibnr", "IBNR") };
        sheet.answer(table.total(table.column(name, label, MONEY, to_come)));
        sheet.note("Ultimate claims need the claims to date as well.");
    }
    let ultimate = table.column(name, label, MONEY, table.show(side.amount) + to_come);
    if left.values().iter().any(|share| *share < 0.0) {
        sheet.note("A factor below 1 makes the share still to come negative. The formula still works, but it is no longer a weighted average of developed and expected claims; some actuaries raise such factors to 1.");
    }
    (left, ultimate)
}
