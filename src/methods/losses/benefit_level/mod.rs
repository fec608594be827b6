//! Factors that bring past losses to the current benefit level. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{BASIS, DAY_COUNT, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::premium::fields::{DATE_COLUMN, FISCAL_YEAR, MONTH, PERIOD_LENGTH, QUARTER, SIZE};
use crate::ingredients::premium::{parallelogram, subject::Subject};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "benefit-level",
    title: "Benefit level factors",
    source: "Werner & Modlin, chapter 6",
    summary: "Restate accident or policy period losses for a change in benefits, on new policies or on all new accidents.",
    guide: Guide {
        use_when: "A law or coverage change falls during or after the experience period, and its size is known.",
        assumes: "Policies are written, and accidents happen, evenly through time.",
        fails_when: "The change also alters how people claim, or the loss trend was fitted to data that already hold the change.",
    },
    form: &[
        Section::new("Policies", &[&BASIS, &POLICY_TERM, &PERIOD_LENGTH, &FISCAL_YEAR, &DAY_COUNT]),
        Section::new("Benefit changes", &[&BENEFIT_CHANGES]),
        Section::new("Experience", &[&EXPERIENCE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written, and accidents happen, evenly through time.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

pub static APPLIES_TO: Field = Field::choice(
    "applies_to",
    "Applies to",
    &[Choice("new-policies", "Policies written from then", ""), Choice("all-in-force", "All accidents from then", "")],
);
pub static BENEFIT_CHANGES: Field =
    Field::table("benefit_changes", "Benefit changes", &[&DATE_COLUMN, &SIZE, &APPLIES_TO])
        .help("The effect of each on losses. Include changes made after the experience period.")
        .rows(1, 200);
static LOSSES: Field = Field::money("losses", "Ultimate losses").optional();
static EXPERIENCE: Field =
    Field::table("experience", "Experience", &[&YEAR_COLUMN, &QUARTER, &MONTH, &LOSSES]).rows(1, 600);

pub static BENEFITS: Subject = Subject {
    changes: &BENEFIT_CHANGES,
    kind: "benefit",
    amounts: "losses",
    year: "AY",
    portion: "benefit_portion",
    factor: ("benefit_level_factor", "Benefit level factor"),
    restated: ("adjusted_losses", "Losses at current benefits"),
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    parallelogram::restate_periods(sheet, given, &BENEFITS, &EXPERIENCE, &LOSSES)
}
