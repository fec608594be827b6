//! The inputs that the indication's steps share.

use crate::ingredients::expenses::fields::{self as expenses, EXPENSE_FIELDS, EXPENSE_TREND_FIELDS};
use crate::ingredients::expenses::provision::VARIABLE_EXPENSE;
use crate::ingredients::experience::{EARNED_EXPOSURE, EARNED_PREMIUM, YEAR_COLUMN};
use crate::ingredients::loads::{catastrophe, lae, large};
use crate::ingredients::premium::{fields::RATE_CHANGES, writings::WRITINGS};
use crate::ingredients::trend::fields::{LOSS_TREND_FIELDS, PREMIUM_TREND_FIELDS};
use crate::ingredients::trend::fit;
use crate::method::prelude::*;
use crate::methods::expenses::reinsurance;
use crate::methods::exposure::aggregation::fields as policy;
use crate::methods::exposure::trend as exposure_trend;
use crate::methods::losses::chain_ladder::{
    AVERAGE, COMPARE, EXCLUDED, FACTOR_PLACES, LATEST, LOSSES, SELECTIONS, TAIL,
};
use crate::methods::losses::{aggregation, benefit_change};
use crate::methods::premium::development;
use crate::methods::premium::extension;

pub fn by_loss_ratio(raw: Raw) -> bool {
    raw.is(&APPROACH, "loss-ratio")
}

pub fn by_pure_premium(raw: Raw) -> bool {
    !by_loss_ratio(raw)
}

pub fn from_experience(raw: Raw) -> bool {
    raw.is(&DATA, "experience")
}

pub fn needs_premium(raw: Raw) -> bool {
    from_experience(raw) && by_loss_ratio(raw)
}

pub fn expenses_from_history(raw: Raw) -> bool {
    from_experience(raw) && raw.is(&EXPENSE_SOURCE, "history")
}

pub static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("loss-ratio", "Loss ratio", "Use the loss ratio method."),
        Choice("pure-premium", "Pure premium", "Use the pure premium method."),
    ],
);
pub static DATA: Field = Field::choice(
    "data",
    "Start from",
    &[Choice("experience", "Raw experience", ""), Choice("projected", "Projected figures", "")],
)
.infer(|raw| {
    if !raw.has(&EXPERIENCE) && (raw.has(&PROJECTED_LOSS_RATIO) || raw.has(&PROJECTED_PURE_PREMIUM)) {
        "projected"
    } else {
        "experience"
    }
});

pub static PREMIUM: Field = EARNED_PREMIUM.above(0.0).when(|raw| {
    // Once the book is rerated, only expected losses still rest on premium as it was charged.
    by_loss_ratio(raw) && !from_policies(raw) && (!extends(raw) || needs_expected(raw))
});
pub static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).optional().when(|raw| !from_policies(raw));
pub static ULTIMATE_LOSSES: Field =
    Field::money("ultimate_losses", "Ultimate loss and ALAE").when(|raw| raw.is(&LOSS_SOURCE, "ultimate"));
pub static PREMIUM_DEVELOPMENT: Field =
    Field::number("premium_development_factor", "Premium development factor", FACTOR)
        .above(0.0)
        .default(1.0)
        .when(|raw| by_loss_ratio(raw) && raw.is(&PREMIUM_STATUS, "developing"));
pub static REPORTED_LOSSES: Field = Field::money("reported_losses", "Reported loss and ALAE").when(|raw| {
    raw.is(&LOSS_SOURCE, "factors") || raw.is(&LOSS_SOURCE, "triangle") && raw.is(&TRIANGLE_USE, "pattern")
});
pub static DEVELOPMENT_FACTOR: Field = Field::number("development_factor", "Factor to ultimate", FACTOR)
    .above(0.0)
    .when(|raw| raw.is(&LOSS_SOURCE, "factors"));
pub static WEIGHT: Field = Field::share("weight", "Weight").optional().when(|raw| raw.is(&YEAR_WEIGHTS, "given"));
pub static EXPERIENCE: Field = Field::table(
    "experience",
    "Experience",
    &[
        &YEAR_COLUMN,
        &PREMIUM,
        &PREMIUM_DEVELOPMENT,
        &EXPOSURE,
        &ULTIMATE_LOSSES,
        &REPORTED_LOSSES,
        &DEVELOPMENT_FACTOR,
        &ESTIMATE,
        &WEIGHT,
    ],
)
.help("If premium is already on level, give no rate changes.")
.rows(1, 200);
pub static LOSS_SOURCE: Field = Field::choice(
    "loss_source",
    "Losses come as",
    &[
        Choice("triangle", "A triangle", ""),
        Choice("ultimate", "Ultimates", ""),
        Choice("factors", "Reported, with factors", ""),
        Choice("transactions", "Claim transactions", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&LOSSES) => "triangle",
    () if raw.has(&aggregation::TRANSACTIONS) => "transactions",
    () if raw.has_column(&EXPERIENCE, &ULTIMATE_LOSSES) => "ultimate",
    () if raw.has_column(&EXPERIENCE, &DEVELOPMENT_FACTOR) => "factors",
    () => "triangle",
});
pub static LATEST_YEARS: Field = Field::count("latest_years", "Years in the indication")
    .whole()
    .at_least(1.0)
    .optional()
    .rare()
    .help("Older years then serve only to study development and trend. Leave it empty for all.")
    .says("Base the indication on the latest {} years.");
pub static PREMIUM_STATUS: Field = Field::choice(
    "premium_status",
    "Premium is",
    &[
        Choice("final", "Final", ""),
        Choice("developing", "Still developing", ""),
        Choice("audits", "Awaiting audits", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has_column(&EXPERIENCE, &PREMIUM_DEVELOPMENT) => "developing",
    () if raw.has(&development::AUDIT_CHANGE) => "audits",
    () => "final",
})
.rare()
.when(by_loss_ratio);
pub static EXPOSURE_TREND: Field = exposure_trend::TREND.optional().rare();
pub static REPORTED: Field = LOSSES
    .renamed("losses", "Reported loss and ALAE")
    .says("Cumulative reported loss and ALAE")
    .when(|raw| raw.is(&LOSS_SOURCE, "triangle"));
pub static YEAR_WEIGHTS: Field = Field::choice(
    "year_weights",
    "Weight years",
    &[
        Choice("volume", "By volume", "Combine the years in total, so that each counts by its volume."),
        Choice("equal", "Equally", "Give the years equal weight."),
        Choice("given", "As given", "Weight the years as shown."),
    ],
)
.defensible(&["volume", "equal"]);

pub static TREND_PURE_PREMIUM: Field = Field::money("value", "Pure premium").unit(CENTS).optional();
pub static CLAIM_COUNTS: Field = Field::triangle("claim_counts", "Reported claim counts", COUNT)
    .help("For a net trend: severity, and claims per dollar of on-level premium. Give no premium trend with it.")
    .says("Cumulative reported claim counts")
    .optional()
    .rare()
    .when(by_loss_ratio);
pub static LOSS_TREND_DATA: Field = Field::table(
    "loss_trend_data",
    "Loss trend data",
    &[&fit::PERIOD, &fit::EXPOSURE, &fit::CLAIMS, &fit::LOSSES, &TREND_PURE_PREMIUM],
)
.help("Oldest first: exposures and losses, or pure premiums. The fitted pure premium trend is used if you give no trend of your own.")
.rows(2, 600)
.optional()
.rare();
pub static LOSS_DATA_SPACING: Field =
    fit::SPACING.renamed("loss_trend_spacing", "Points are").when(|raw| raw.has(&LOSS_TREND_DATA));
pub static LOSS_DATA_LATEST: Field = fit::LATEST_POINTS
    .renamed("loss_trend_points", "Latest points")
    .says("Fit the loss trend to the latest {} points.")
    .when(|raw| raw.has(&LOSS_TREND_DATA));
pub static PREMIUM_TREND_DATA: Field =
    Field::table("premium_trend_data", "Premium trend data", &[&fit::PERIOD, &fit::EXPOSURE, &fit::PREMIUM])
        .help("Written premium and exposure, oldest first. The fitted trend is used if you give no trend of your own.")
        .rows(2, 600)
        .optional()
        .rare();
pub static PREMIUM_DATA_SPACING: Field =
    fit::SPACING.renamed("premium_trend_spacing", "Points are").when(|raw| raw.has(&PREMIUM_TREND_DATA));
pub static PREMIUM_DATA_LATEST: Field = fit::LATEST_POINTS
    .renamed("premium_trend_points", "Latest points")
    .says("Fit the premium trend to the latest {} points.")
    .when(|raw| raw.has(&PREMIUM_TREND_DATA));

pub static CATASTROPHE_PER_EXPOSURE: Field = Field::money("catastrophe_per_exposure", "Catastrophe per exposure")
    .unit(CENTS)
    .optional()
    .help("Projected catastrophe loss and ALAE. Leave catastrophes out of the losses above.")
    .says("The losses shown exclude catastrophes. The projected catastrophe load, with ALAE, is {} per exposure.");
pub static ULAE_RATIO: Field = Field::share("ulae_ratio", "ULAE")
    .optional()
    .help("As a share of loss and ALAE.")
    .says("ULAE is {} of loss and ALAE.")
    .when(|raw| !raw.has(&ULAE_HISTORY));
pub static ULAE_HISTORY: Field = lae::HISTORY.renamed("ulae_history", "ULAE history").optional().rare();
pub static EXCESS_FACTOR: Field = Field::number("excess_loss_factor", "Excess loss factor", FACTOR)
    .at_least(1.0)
    .optional()
    .rare()
    .help("For losses that are capped.")
    .says("The losses shown are capped, and the excess loss factor is {}.")
    .when(|raw| !raw.has(&LARGE_LOSS_HISTORY));
pub static LARGE_LOSS_HISTORY: Field = large::HISTORY
    .help("For the excess loss factor. The experience losses must be capped at the same amount.")
    .optional()
    .rare();
pub static CATASTROPHE_HISTORY: Field = catastrophe::HISTORY.optional().rare();
pub static CEDED_PREMIUM: Field = reinsurance::CEDED.optional().rare();

pub static PROJECTED_LOSS_RATIO: Field = Field::number("projected_loss_ratio", "Loss and LAE ratio", PERCENT)
    .at_least(0.0)
    .usual(0.1, 2.5)
    .says("The projected loss and LAE ratio at current rates is {}.")
    .when(by_loss_ratio);
pub static PROJECTED_PURE_PREMIUM: Field = Field::money("projected_pure_premium", "Pure premium with LAE")
    .unit(CENTS)
    .says("The projected pure premium, with LAE, is {}.")
    .when(by_pure_premium);

pub static EXPENSE_SOURCE: Field = Field::choice(
    "expense_source",
    "Expenses come as",
    &[Choice("provisions", "Provisions", ""), Choice("history", "A history by category", "")],
)
.infer(|raw| if raw.has(&expenses::CATEGORIES) { "history" } else { "provisions" })
.rare()
.when(from_experience);
/// Beside a history it stays on the form while it holds a ratio, since the history may be of fixed expenses alone.
pub static VARIABLE_RATIO: Field = VARIABLE_EXPENSE.when(|raw| {
    !expenses_from_history(raw) || raw.number(&VARIABLE_EXPENSE).is_some_and(|ratio| (0.0..1.0).contains(&ratio))
});
pub static FIXED_EXPENSE_RATIO: Field = Field::share("fixed_expense_ratio", "Fixed expense")
    .default(0.0)
    .says("Fixed expenses are {} of premium.")
    .when(|raw| by_loss_ratio(raw) && !expenses_from_history(raw));
pub static FIXED_EXPENSE_PER_EXPOSURE: Field = Field::money("fixed_expense_per_exposure", "Fixed per exposure")
    .unit(CENTS)
    .default(0.0)
    .says("Projected fixed expenses are {} per exposure.")
    .when(|raw| by_pure_premium(raw) && !expenses_from_history(raw));
pub static CURRENT_AVERAGE_PREMIUM: Field = Field::money("current_average_premium", "Current average premium")
    .unit(CENTS)
    .above(0.0)
    .optional()
    .help("Projected, at current rates. It turns the indicated rate into a change.")
    .says("The projected average premium at current rates is {}.")
    .when(by_pure_premium);

pub static PREMIUM_SOURCE: Field = Field::choice(
    "premium_source",
    "Premium and exposure come as",
    &[Choice("totals", "Totals by year", ""), Choice("policies", "A list of policies", "")],
)
.infer(|raw| if raw.has(&policy::POLICIES) { "policies" } else { "totals" })
.rare();

pub static ON_LEVEL_METHOD: Field = Field::choice(
    "on_level_method",
    "Put premium on level by",
    &[
        Choice("parallelogram", "Parallelogram", ""),
        Choice("extension", "Extension of exposures", "Put premium on level by extension of exposures."),
    ],
)
.infer(|raw| if raw.has(&BLOCKS) { "extension" } else { "parallelogram" })
.rare()
.when(by_loss_ratio);
pub static BLOCKS: Field = Field::table(
    "rerated_blocks",
    "Earned exposures to rerate",
    &[&YEAR_COLUMN, &extension::CLASS.identifies(), &extension::EXPOSURES, &extension::POLICY_COUNT],
)
.help("A row for each year and class. A fee is charged for each policy earned, or once if the row gives no count.");

pub fn from_policies(raw: Raw) -> bool {
    raw.is(&PREMIUM_SOURCE, "policies")
}

pub fn extends(raw: Raw) -> bool {
    raw.is(&ON_LEVEL_METHOD, "extension")
}

pub static TRIANGLE_USE: Field = Field::choice(
    "triangle_use",
    "The triangle gives",
    &[
        Choice("losses", "The losses and their pattern", ""),
        Choice("pattern", "The pattern only", "The triangle is of a larger book. Use it only for development factors."),
    ],
)
.infer(|raw| if raw.has_column(&EXPERIENCE, &REPORTED_LOSSES) { "pattern" } else { "losses" })
.rare()
.when(|raw| raw.is(&LOSS_SOURCE, "triangle"));
pub static DEVELOPMENT_METHOD: Field = Field::choice(
    "development_method",
    "Develop by",
    &[
        Choice("chain-ladder", "Chain ladder", ""),
        Choice("bornhuetter-ferguson", "Bornhuetter-Ferguson", "Develop losses by the Bornhuetter-Ferguson method."),
        Choice(
            "by-year",
            "A method for each year",
            "Estimate each year as shown, but never below its reported losses.",
        ),
    ],
)
.rare();
pub static ESTIMATE: Field = Field::choice(
    "estimate",
    "Ultimate by",
    &[
        Choice("reported", "Reported", ""),
        Choice("paid", "Paid", ""),
        Choice("paid-reported", "Paid and reported, averaged", ""),
        Choice("expected", "Bornhuetter-Ferguson", ""),
        Choice("reported-expected", "Reported and B-F, averaged", ""),
    ],
)
.when(by_year);

pub fn by_year(raw: Raw) -> bool {
    !raw.is(&LOSS_SOURCE, "ultimate") && raw.is(&DEVELOPMENT_METHOD, "by-year")
}

pub fn needs_expected(raw: Raw) -> bool {
    raw.is(&DEVELOPMENT_METHOD, "bornhuetter-ferguson")
        || by_year(raw) && raw.rows(&EXPERIENCE).any(|row| row.choice(&ESTIMATE).contains("expected"))
}
