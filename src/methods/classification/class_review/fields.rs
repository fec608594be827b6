//! The inputs of a class review.

use crate::ingredients::book::cells::{self, LEVEL, RELATIVITY};
use crate::ingredients::book::{losses, premium};
use crate::ingredients::credibility;
use crate::ingredients::expenses::provision;
use crate::method::prelude::*;

pub static FORM: &[Section] = &[
    Section::new("Approach", &[&APPROACH]),
    Section::new("Losses", &losses::FIELDS),
    Section::new("Experience", &[&premium::SHAPE.when(needs_premium), &OTHER_LEVELS, &CLASSES, &BASE_CLASS, &WEIGHTS]),
    Section::new(
        "Credibility",
        &[&CREDIBILITY, &FULL_CLAIMS, &PROBABILITY, &MARGIN, &FREQUENCY, &FULL_EXPOSURES, &K, &COMPLEMENT],
    ),
    Section::new(
        "Rate level",
        &[&OVERALL_CHANGE, &BASE_RATE, &FEE, &VARIABLE_EXPENSE, &PROFIT, &LAE, &FIXED_EXPENSE, &FIXED_IN],
    ),
];

pub static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("pure-premium", "Pure premium", "Use the pure premium approach."),
        Choice(
            "loss-ratio",
            "Loss ratio",
            "Use the loss ratio approach, with no change as the complement of credibility.",
        ),
    ],
);
pub static CLASS: Field = Field::text("class", "Class").identifies();
pub static EXPOSURE: Field = cells::EXPOSURE.when(|raw| needs_exposure(raw) && !raw.has(&OTHER_LEVELS));
pub static OTHER_LEVELS: Field =
    Field::table("other_levels", "Relativities of another variable", &[&LEVEL, &RELATIVITY])
        .help("To adjust exposures for it. Each of its levels gets a column of exposures.")
        .rows(1, 30)
        .optional()
        .rare();
static CELL: Field = Field::count("exposure", "Exposure");
pub static SPLIT_EXPOSURE: Field =
    Field::keyed("exposures", |raw| raw.texts(&OTHER_LEVELS, &LEVEL), &CELL).when(|raw| raw.has(&OTHER_LEVELS));
pub static OTHER_AVERAGE: Field = RELATIVITY
    .renamed("other_relativity", "Average relativity of other variables")
    .optional()
    .rare()
    .when(|raw| needs_exposure(raw) && !raw.has(&OTHER_LEVELS));
pub static PREMIUM: Field = premium::AMOUNT.when(|raw| needs_premium(raw) && premium::AMOUNT.applies(raw));
pub static CLAIMS: Field = Field::count("claims", "Claims").when(|raw| raw.choice(&CREDIBILITY).starts_with("claims"));
pub static OWN_Z: Field = Field::share("class_credibility", "Credibility").when(|raw| raw.is(&CREDIBILITY, "given"));
pub static CURRENT: Field = RELATIVITY.renamed("current", "Current relativity").optional();
pub static OUTSIDE: Field = RELATIVITY
    .renamed("outside_relativity", "Competitor's or industry's relativity")
    .when(|raw| COMPLEMENT.applies(raw) && raw.is(&COMPLEMENT, "outside"));
pub static SELECTED: Field =
    CURRENT.renamed("selected", "Selected relativity").optional().help("Leave it empty to select the indication.");
pub static CLASSES: Field = Field::table(
    "classes",
    "Experience by class",
    &[
        &CLASS,
        &EXPOSURE,
        &SPLIT_EXPOSURE,
        &OTHER_AVERAGE,
        &PREMIUM,
        &premium::HISTORICAL.when(is_historical),
        &premium::ON_LEVEL.when(is_historical),
        &losses::AMOUNT,
        &losses::LOSS_COST,
        &losses::LOSS_RATIO,
        &losses::FREQUENCY,
        &losses::SEVERITY,
        &losses::BY_COMPONENT,
        &losses::EXCLUDED,
        &losses::LOSS_FACTOR,
        &CLAIMS,
        &OWN_Z,
        &CURRENT,
        &OUTSIDE,
        &SELECTED,
    ],
)
.rows(2, 500);
pub static BASE_CLASS: Field = Field::text("base_class", "Base class")
    .optional()
    .help("Leave it empty for the class whose current relativity is 1.")
    .says("The base class is {}.");
pub static WEIGHTS: Field = Field::choice(
    "weights",
    "Average relativities by",
    &[
        Choice("exposure", "Exposure", ""),
        Choice(
            "premium-at-base",
            "Premium at base level",
            "Average relativities with premium at the base level as weights.",
        ),
        Choice(
            "adjusted",
            "Exposure adjusted for other variables",
            "Average relativities with adjusted exposures as weights.",
        ),
    ],
)
.infer(|raw| if raw.has(&OTHER_LEVELS) || raw.has_column(&CLASSES, &OTHER_AVERAGE) { "adjusted" } else { "exposure" })
.when(is_pure_premium)
.rare();
pub static CREDIBILITY: Field = Field::choice(
    "credibility",
    "Standard in",
    &[
        Choice("claims", "Claims", "Partial credibility follows the square root rule."),
        Choice("exposures", "Exposures", "Partial credibility follows the square root rule."),
        Choice(
            "exposures-from-claims",
            "Claims ÷ frequency",
            "Credibility follows the square root rule, on exposures.",
        ),
        Choice("exposures-and-k", "Exposures, with Bühlmann's k", "Use Bühlmann credibility, on exposures."),
        Choice("claims-and-k", "Claims, with Bühlmann's k", "Use Bühlmann credibility, on claims."),
        Choice("given", "None: given by class", ""),
        Choice("none", "None: all fully credible", "Every class is fully credible."),
    ],
);
pub static FULL_CLAIMS: Field = Field::count("full_claims", "Claims for full credibility")
    .above(0.0)
    .when(|raw| counts_claims(raw) && !raw.has(&PROBABILITY))
    .says("The standard for full credibility is {} claims.");
pub static PROBABILITY: Field = credibility::PROBABILITY.when(counts_claims);
pub static MARGIN: Field = credibility::MARGIN.when(|raw| counts_claims(raw) && raw.has(&PROBABILITY));
pub static K: Field = credibility::K.when(|raw| raw.choice(&CREDIBILITY).ends_with("and-k"));
pub static FREQUENCY: Field = Field::number("frequency", "Expected frequency", PERCENT)
    .above(0.0)
    .when(|raw| raw.is(&CREDIBILITY, "exposures-from-claims"))
    .says("The expected frequency is {}.");
pub static FULL_EXPOSURES: Field = Field::count("full_exposures", "Exposures for full credibility")
    .above(0.0)
    .when(|raw| raw.is(&CREDIBILITY, "exposures"))
    .says("The standard for full credibility is {} exposures.");
pub static COMPLEMENT: Field = Field::choice(
    "complement",
    "Complement",
    &[
        Choice("current", "Current relativities", "The complement of credibility is the current relativities."),
        Choice(
            "all-classes",
            "All classes' pure premium",
            "The complement of credibility is the pure premium of all classes.",
        ),
        Choice(
            "outside",
            "A competitor's or the industry's",
            "The complement of credibility is the outside relativities.",
        ),
    ],
)
.when(|raw| is_pure_premium(raw) && !raw.is(&CREDIBILITY, "none"));
pub static OVERALL_CHANGE: Field = Field::change("overall_change", "Overall rate change")
    .optional()
    .help("Leave it empty for a revenue-neutral change.")
    .says("The overall rate level is to change by {}.");

pub static BASE_RATE: Field = premium::BASE_RATE.help("To work out the new base rate too.").rare();
pub static FEE: Field = Field::money("current_fee", "Current fee")
    .unit(CENTS)
    .optional()
    .rare()
    .help("It is in addition to any premium given by class.")
    .says("A fee of {} is added for each exposure.");
pub static VARIABLE_EXPENSE: Field = provision::VARIABLE_EXPENSE
    .optional()
    .rare()
    .help("To find the book's profit, and the rates that its costs call for.");
pub static PROFIT: Field = provision::PROFIT.optional().when(is_costed);
pub static LAE: Field = Field::share("lae_ratio", "LAE").optional().says("LAE is {} of losses.").when(is_costed);
pub static FIXED_EXPENSE: Field = Field::money("fixed_expense", "Fixed expense per exposure")
    .unit(CENTS)
    .optional()
    .says("Fixed expenses are {} per exposure.")
    .when(is_costed);
pub static FIXED_IN: Field = Field::choice(
    "fixed_expense_in",
    "Recover fixed expense in",
    &[Choice("rate", "The base rate", ""), Choice("fee", "A fee", "A fee is to carry all the fixed expenses.")],
)
.infer(|raw| if raw.has(&FEE) { "fee" } else { "rate" })
.when(|raw| is_costed(raw) && raw.has(&FIXED_EXPENSE));

fn is_pure_premium(raw: Raw) -> bool {
    raw.is(&APPROACH, "pure-premium")
}

fn is_costed(raw: Raw) -> bool {
    raw.has(&VARIABLE_EXPENSE)
}

fn counts_claims(raw: Raw) -> bool {
    raw.choice(&CREDIBILITY).ends_with("claims")
}

fn is_historical(raw: Raw) -> bool {
    needs_premium(raw) && premium::is_historical(raw)
}

fn needs_premium(raw: Raw) -> bool {
    !is_pure_premium(raw) || raw.is(&WEIGHTS, "premium-at-base") || losses::LOSS_RATIO.applies(raw)
}

fn needs_exposure(raw: Raw) -> bool {
    let to_rate = premium::is_rated(raw) || raw.has(&FEE) || FIXED_IN.applies(raw);
    is_pure_premium(raw) || raw.choice(&CREDIBILITY).starts_with("exposures") || losses::needs_exposure(raw) || to_rate
}
