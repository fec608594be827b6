//! The inputs that the indication's steps share.

use super::{amounts, projected};
use crate::ingredients::credibility::YEARLY_CLAIMS;
use crate::ingredients::experience::{EARNED_EXPOSURE, EARNED_PREMIUM, YEAR_COLUMN};
use crate::ingredients::loads::recoveries;
use crate::ingredients::pattern::fields::BY_AGE;
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::premium::extension;
use crate::ingredients::premium::fields::{AVERAGE_PREMIUM, ON_LEVEL_FACTOR, ON_LEVEL_METHOD, comes_as};
use crate::ingredients::trend::fields::{LOSS_FACTOR, PREMIUM_FACTOR, losses_by_rate, premium_by_rate};
use crate::method::prelude::*;
use crate::methods::exposure::trend as exposure_trend;
use crate::methods::losses::aggregation;
use crate::methods::losses::chain_ladder::LOSSES;
use crate::methods::premium::development;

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
    &[
        Choice("experience", "Raw experience", ""),
        Choice("projected", "Projected figures", ""),
        Choice("totals", "Projected totals", "All development, trending and on-leveling is done."),
    ],
)
.infer(|raw| {
    if !raw.has(&EXPERIENCE) && projected::is_given(raw) {
        "projected"
    } else if !raw.has(&EXPERIENCE) && raw.has(&TOTAL_LOSSES) {
        "totals"
    } else {
        "experience"
    }
});

pub static PREMIUM: Field = EARNED_PREMIUM.above(0.0).when(|raw| {
    // Once the book is rerated, only expected losses still rest on premium as it was charged.
    by_loss_ratio(raw) && comes_as(raw, "totals") && needs_charged(raw) && !amounts::need_no_premium(raw)
});
pub static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).optional().when(|raw| !from_policies(raw));
pub static ULTIMATE_LOSSES: Field = Field::money("ultimate_losses", "Ultimate losses")
    .when(|raw| raw.is(&LOSS_SOURCE, "ultimate") && amounts::are(raw, "totals"));
pub static PREMIUM_DEVELOPMENT: Field =
    Field::number("premium_development_factor", "Premium development factor", FACTOR)
        .above(0.0)
        .default(1.0)
        .when(|raw| by_loss_ratio(raw) && raw.is(&PREMIUM_STATUS, "developing"));
pub static REPORTED_LOSSES: Field = Field::money("reported_losses", "Reported losses").when(|raw| {
    !raw.is(&LOSS_SOURCE, "ultimate") && amounts::are(raw, "totals")
        || raw.is(&LOSS_SOURCE, "triangle") && raw.is(&TRIANGLE_USE, "pattern")
});
pub static DEVELOPMENT_FACTOR: Field = Field::number("development_factor", "Factor to ultimate", FACTOR)
    .above(0.0)
    .when(|raw| raw.is(&LOSS_SOURCE, "factors"));
pub static WEIGHT: Field =
    Field::share("weight", "Weight").optional().when(|raw| has_yearly_losses(raw) && raw.is(&YEAR_WEIGHTS, "given"));
pub static EXPERIENCE: Field = Field::table(
    "experience",
    "Experience",
    &[
        &YEAR_COLUMN,
        &PREMIUM,
        &AVERAGE_PREMIUM.when(|raw| by_loss_ratio(raw) && comes_as(raw, "averages") && needs_charged(raw)),
        &ON_LEVEL_FACTOR.when(|raw| by_loss_ratio(raw) && raw.is(&ON_LEVEL_METHOD, "factors")),
        &PREMIUM_FACTOR.when(|raw| by_loss_ratio(raw) && !premium_by_rate(raw)),
        &PREMIUM_DEVELOPMENT,
        &EXPOSURE,
        &ULTIMATE_LOSSES,
        &REPORTED_LOSSES,
        &amounts::PAID,
        &amounts::CASE,
        &amounts::CLAIMS,
        &amounts::FREQUENCY,
        &amounts::SEVERITY,
        &amounts::PURE_PREMIUM,
        &amounts::LOSS_RATIO,
        &amounts::ALAE,
        &amounts::EXCLUDED,
        &DEVELOPMENT_FACTOR,
        &ESTIMATE,
        &LOSS_FACTOR.when(|raw| has_yearly_losses(raw) && !losses_by_rate(raw)),
        &recoveries::BY_YEAR.when(|raw| has_yearly_losses(raw) && recoveries::BY_YEAR.applies(raw)),
        &amounts::ADJUSTMENT,
        &YEARLY_CLAIMS,
        &WEIGHT,
    ],
)
.help("Losses include ALAE unless it is given apart. If premium is already on level, give no rate changes.")
.rows(1, 200);
pub static LOSS_SOURCE: Field = Field::choice(
    "loss_source",
    "Losses come as",
    &[
        Choice("triangle", "A triangle", ""),
        Choice("ultimate", "Ultimates", ""),
        Choice("factors", "Reported, with factors", ""),
        Choice("latest", "Reported, with a pattern by age", ""),
        Choice("transactions", "Claim transactions", ""),
        Choice("total", "One projected total", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&LOSSES) => "triangle",
    () if raw.has(&aggregation::TRANSACTIONS) => "transactions",
    () if raw.has_column(&EXPERIENCE, &ULTIMATE_LOSSES) => "ultimate",
    () if raw.has_column(&EXPERIENCE, &DEVELOPMENT_FACTOR) => "factors",
    () if (raw.has_column(&EXPERIENCE, &REPORTED_LOSSES) || amounts::usual_shape(raw) != "totals")
        && (raw.has(&PATTERN.by_age) || raw.has(&PATTERN.link_ratios) || raw.has(&PATTERN.industry)) =>
    {
        "latest"
    }
    () if amounts::usual_shape(raw) != "totals" => "ultimate",
    () if raw.has(&TOTAL_LOSSES) => "total",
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
    .renamed("losses", "Reported losses")
    .says("Cumulative reported losses")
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
.defensible(&["volume", "equal"])
.when(has_yearly_losses);

pub static CLAIM_COUNTS: Field = Field::triangle("claim_counts", "Reported claim counts", COUNT)
    .help("For a net trend: severity, and claims per dollar of on-level premium. Give no premium trend with it.")
    .says("Cumulative reported claim counts")
    .optional()
    .rare()
    .when(by_loss_ratio);

pub static BLOCKS: Field = Field::table(
    "rerated_blocks",
    "Earned exposures to rerate",
    &[
        &YEAR_COLUMN,
        &extension::CLASS.identifies(),
        &extension::TERRITORY.identifies(),
        &extension::EXPOSURES,
        &extension::POLICY_COUNT,
    ],
)
.help("A row for each year and class. A fee is charged for each policy earned, or once if the row gives no count.");

pub fn from_policies(raw: Raw) -> bool {
    comes_as(raw, "policies")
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
    develops(raw) && raw.is(&DEVELOPMENT_METHOD, "by-year")
}

pub fn needs_expected(raw: Raw) -> bool {
    raw.is(&DEVELOPMENT_METHOD, "bornhuetter-ferguson")
        || by_year(raw) && raw.rows(&EXPERIENCE).any(|row| row.choice(&ESTIMATE).contains("expected"))
}

/// Whether premium as it was charged is needed: to put on level, or for expected losses to rest on.
fn needs_charged(raw: Raw) -> bool {
    !extends(raw) && !raw.is(&ON_LEVEL_METHOD, "rate") || needs_expected(raw)
}

pub fn has_yearly_losses(raw: Raw) -> bool {
    from_experience(raw) && !raw.is(&LOSS_SOURCE, "total")
}

pub fn develops(raw: Raw) -> bool {
    has_yearly_losses(raw) && !raw.is(&LOSS_SOURCE, "ultimate")
}

pub fn has_pattern(raw: Raw) -> bool {
    develops(raw) && !raw.is(&LOSS_SOURCE, "factors")
}

pub static PATTERN: Source = Source {
    usual: |raw| if raw.is(&LOSS_SOURCE, "latest") { "age-to-age" } else { "triangle" },
    chained: true,
    ..source!(PATTERN, "", "", "losses", REPORTED, BY_AGE)
};

pub static TOTAL_LOSSES: Field = Field::money("total_losses", "Projected losses, in total")
    .help("Developed and trended, with LAE unless a load for it is given.")
    .says("Projected ultimate losses, with any LAE that is not stated apart, total {}.")
    .when(|raw| raw.is(&DATA, "totals") || from_experience(raw) && raw.is(&LOSS_SOURCE, "total"));

pub static EXPECTED_SOURCE: Field = Field::choice(
    "expected_source",
    "Expected losses are",
    &[
        Choice("given", "Given", ""),
        Choice(
            "base-years",
            "From older years",
            "Expected losses come from the average of the base years, restated at each year's own rate and cost level.",
        ),
    ],
)
.infer(|raw| if raw.has(&BASE_TO) { "base-years" } else { "given" })
.when(needs_expected);
pub static BASE_TO: Field = Field::year("last_base_year", "Last base year")
    .says("The last base year is {}.")
    .when(|raw| expected_is(raw, "base-years"));
pub fn expected_is(raw: Raw, source: &str) -> bool {
    needs_expected(raw) && raw.is(&EXPECTED_SOURCE, source)
}
