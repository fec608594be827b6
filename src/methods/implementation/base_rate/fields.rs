//! The inputs of a base rate derivation.

use crate::ingredients::book::manual::{CELLS, CURRENT, EXPOSURE, LEVEL, NAME, PROPOSED};
use crate::ingredients::book::premium::BASE_RATE;
use crate::method::prelude::*;

pub const EXTENSION: &str = "extension-of-exposures";
pub const AVERAGE: &str = "approximated-average-differential";
pub const CHANGE_IN_AVERAGE: &str = "approximated-change-in-differential";
pub const UNCHANGED: &str = "unchanged-differentials";
pub const BY_PREMIUM: &str = "variable-premium-at-base";

pub static FORM: &[Section] = &[
    Section::new("Approach", &[&APPROACH, &WEIGHTS]),
    Section::new("Target", &[&TARGET, &TARGET_CHANGE, &TARGET_PREMIUM, &STATED_BASE]),
    Section::new("Rates", &[&CURRENT_BASE, &CURRENT_AVERAGE, &CURRENT_FEE, &PROPOSED_FEE, &SEED, &MINIMUM]),
    Section::new("Rating plan and book", &[&VARIABLES, &REBASE, &DISCOUNTS, &CELLS])
        .when(|raw| !raw.is(&APPROACH, UNCHANGED)),
];

fn approximates(raw: Raw) -> bool {
    raw.is(&APPROACH, AVERAGE) || raw.is(&APPROACH, CHANGE_IN_AVERAGE)
}

pub static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice(EXTENSION, "Extension of exposures", "Use extension of exposures."),
        Choice(AVERAGE, "Approximated average differential", "Use the approximated average rate differential method."),
        Choice(
            CHANGE_IN_AVERAGE,
            "Approximated change in average differential",
            "Use the approximated change in average rate differential method.",
        ),
        Choice(UNCHANGED, "Differentials unchanged", "No rate differential is changing."),
    ],
)
.infer(|raw| {
    let is_one_way = raw.rows(&VARIABLES).any(|variable| variable.has_column(&LEVELS, &EXPOSURE));
    if is_one_way && !raw.has(&CELLS) { AVERAGE } else { EXTENSION }
});
pub static WEIGHTS: Field = Field::choice(
    "weights",
    "Weight levels by",
    &[
        Choice("exposure", "Exposure", "Weight each variable's levels by exposure."),
        Choice(
            BY_PREMIUM,
            "Variable premium at base level",
            "Weight each variable's levels by current variable premium at base level.",
        ),
    ],
)
.when(approximates);

pub static TARGET: Field = Field::choice(
    "target",
    "The target is",
    &[
        Choice("change", "An overall change", ""),
        Choice("average-premium", "An average premium", ""),
        Choice("none", "Not set: find the change in premium", ""),
    ],
)
.infer(|raw| if raw.has(&TARGET_PREMIUM) && !raw.has(&TARGET_CHANGE) { "average-premium" } else { "change" });
pub static TARGET_CHANGE: Field = Field::change("target_change", "Target change")
    .says("The target change in average premium is {}.")
    .when(|raw| raw.is(&TARGET, "change"));
pub static TARGET_PREMIUM: Field = Field::number("target_average_premium", "Target average premium", CENTS)
    .above(0.0)
    .says("The target average premium is {} per exposure, including any fee.")
    .when(|raw| raw.is(&TARGET, "average-premium"));

pub static STATED_BASE: Field = BASE_RATE
    .renamed("new_base_rate", "Proposed base rate")
    .help("Leave it empty if the base rate stays as it is.")
    .says("The proposed base rate is {}.")
    .when(|raw| raw.is(&TARGET, "none"));
pub static MINIMUM: Field = Field::money("minimum_premium", "New minimum premium")
    .optional()
    .rare()
    .help("For one exposure, with its fee. It needs exposures by cell.")
    .says("A minimum premium of {} per exposure is to be introduced.")
    .when(|raw| raw.has(&CELLS) && !raw.is(&APPROACH, UNCHANGED));
pub static REBASE: Field = Field::choice(
    "rebase",
    "Proposed differentials are",
    &[
        Choice("as-given", "Filed as given", ""),
        Choice(
            "rebased",
            "Rebased to the current base levels",
            "The base levels stay the same, so the differentials filed for them must be 1.",
        ),
    ],
)
.rare();

pub static CURRENT_BASE: Field = BASE_RATE;
pub static CURRENT_AVERAGE: Field = Field::number("current_average_premium", "Current average premium", CENTS)
    .above(0.0)
    .optional()
    .help("Including the fee. Leave it empty to rerate the book at current rates.")
    .says("The current average premium is {} per exposure, including any fee.");
pub static CURRENT_FEE: Field = Field::money("current_fee", "Current fee")
    .unit(CENTS)
    .default(0.0)
    .says("The current expense fee is {} per exposure.");
pub static PROPOSED_FEE: Field = Field::money("proposed_fee", "Proposed fee")
    .unit(CENTS)
    .default(0.0)
    .says("The proposed expense fee is {} per exposure.");
pub static SEED: Field = Field::number("seed_base_rate", "Seed base rate", CENTS)
    .above(0.0)
    .optional()
    .rare()
    .help("Any trial value gives the same answer. Left empty, it is the current base rate, or $100.")
    .says("Start from a seed base rate of {}.")
    .when(|raw| raw.is(&APPROACH, EXTENSION));

static CURRENT_DISCOUNT: Field = PROPOSED_DISCOUNT.renamed("current", "Current discount").optional();
static PROPOSED_DISCOUNT: Field = Field::share("proposed", "Proposed discount").unit(PERCENT.places(2)).at_least(-1.0);
pub static LEVEL_EXPOSURE: Field = EXPOSURE
    .optional()
    .rare()
    .help("For an approximation without exposures by cell.")
    .when(|raw| approximates(raw) && !raw.has(&CELLS) && !raw.is(&WEIGHTS, BY_PREMIUM));
pub static LEVEL_PREMIUM: Field = Field::money("variable_premium", "Current variable premium")
    .optional()
    .help("At current rates, without fees. For an approximation without exposures by cell.")
    .when(|raw| approximates(raw) && !raw.has(&CELLS) && raw.is(&WEIGHTS, BY_PREMIUM));
pub static LEVELS: Field =
    Field::table("levels", "Levels", &[&LEVEL, &LEVEL_EXPOSURE, &LEVEL_PREMIUM, &CURRENT, &PROPOSED])
        .says("multiplicative differentials")
        .rows(1, 100);
static DISCOUNT_LEVELS: Field =
    Field::table("levels", "Levels", &[&LEVEL, &LEVEL_EXPOSURE, &CURRENT_DISCOUNT, &PROPOSED_DISCOUNT])
        .says("a discount, added to any other and then subtracted from 1")
        .rows(1, 100);
pub static VARIABLES: Field = Field::groups("variables", "Multiplicative variables", &[&NAME, &LEVELS]).rows(1, 12);
pub static DISCOUNTS: Field = Field::groups("discounts", "Additive discounts", &[&NAME, &DISCOUNT_LEVELS])
    .help("Premium is base rate × differentials × (1 − the sum of these) + fee. A surcharge is a negative discount.")
    .rows(1, 20)
    .optional()
    .rare();
