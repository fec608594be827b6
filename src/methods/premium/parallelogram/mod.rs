//! On-level factors by the parallelogram method. Werner & Modlin, chapter 5.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{BASIS, DAY_COUNT, EARNED_EXPOSURE, EARNED_PREMIUM, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::premium;
use crate::ingredients::premium::fields::{
    AVERAGE_PREMIUM, FISCAL_YEAR, HISTORY_AS, MONTH, PERIOD_LENGTH, QUARTER, RATE_CHANGES, RATE_COVERS, WRITTEN,
    YEARLY_SOURCE, comes_as,
};
use crate::ingredients::premium::parallelogram::restate_periods;
use crate::ingredients::premium::subject::RATES;
use crate::ingredients::premium::term_change::{NEW_TERM, TERM_DATE};
use crate::ingredients::premium::writings::WRITINGS;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "parallelogram",
    title: "Parallelogram method",
    source: "Werner & Modlin, chapter 5",
    summary: "On-level factors that restate earned premium at the current rate level.",
    guide: Guide {
        use_when: "You have total premium and the history of overall rate changes, but cannot rerate each policy.",
        assumes: "Policies are written evenly through each period, and each change moved all policies alike.",
        fails_when: "Writings are seasonal or growing fast and you do not give them, or changes differed by class, as in a classification review.",
    },
    form: &[
        Section::new(
            "Policies",
            &[&BASIS, &POLICY_TERM, &NEW_TERM, &TERM_DATE, &PERIOD_LENGTH, &FISCAL_YEAR, &DAY_COUNT],
        ),
        Section::new("Rate changes", &[&HISTORY_AS, &RATE_CHANGES]),
        Section::new(
            "Experience",
            &[&YEARLY_SOURCE, &EXPERIENCE, &WRITTEN, &RATE_COVERS.when(|raw| comes_as(raw, "averages")), &WRITINGS],
        ),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Unless stated otherwise, policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[premium::practice::MISTAKES, practice::MISTAKES],
};

static PREMIUM: Field = EARNED_PREMIUM.optional().when(|raw| comes_as(raw, "totals"));
static EXPOSURE: Field = EARNED_EXPOSURE.when(|raw| comes_as(raw, "averages"));
static EXPERIENCE: Field =
    Field::table("experience", "Experience", &[&YEAR_COLUMN, &QUARTER, &MONTH, &PREMIUM, &EXPOSURE, &AVERAGE_PREMIUM])
        .rows(1, 600);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    restate_periods(sheet, given, &RATES, &EXPERIENCE, &PREMIUM)
}
