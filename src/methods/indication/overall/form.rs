//! The indication's form, section by section.

use super::fields::{
    APPROACH, CATASTROPHE_HISTORY, CATASTROPHE_PER_EXPOSURE, CEDED_PREMIUM, CLAIM_COUNTS, DATA, EXCESS_FACTOR,
    EXPERIENCE, EXPOSURE_TREND, LARGE_LOSS_HISTORY, LATEST_YEARS, LOSS_SOURCE, PATTERN, PREMIUM_STATUS,
    PROJECTED_LOSS_RATIO, PROJECTED_PURE_PREMIUM, REPORTED, TOTAL_EXPOSURE, TOTAL_LOSSES, TOTAL_PREMIUM, ULAE_HISTORY,
    ULAE_RATIO, YEAR_WEIGHTS, by_loss_ratio, develops, extends, from_experience, from_policies, has_pattern,
    has_yearly_losses, needs_premium,
};
use super::{complement, expenses, sources, ultimates};
use crate::ingredients::claims::adjustments::LEFT_OUT;
use crate::ingredients::credibility;
use crate::ingredients::expenses::fields::{EXPENSE_FIELDS, EXPENSE_TREND_FIELDS, can_trend};
use crate::ingredients::experience::{BASIS, COMPOUNDING, DAY_COUNT, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::ingredients::loads::{catastrophe, lae, large, recoveries};
use crate::ingredients::pattern::fields::{AVERAGE, COMPARE, FACTOR_PLACES, LATEST, SKIPPED};
use crate::ingredients::premium::fields::{
    FLAT_RATE, FLAT_RATE_DATE, ON_LEVEL_METHOD, RATE_CHANGES, RATE_COVERS, SOURCE, WRITTEN, comes_as,
};
use crate::ingredients::premium::writings::WRITINGS;
use crate::ingredients::scale::SCALE;
use crate::ingredients::trend::fields::{
    LOSS_SERIES_FIELDS, LOSS_TREND_FIELDS, PREMIUM_SERIES_FIELDS, PREMIUM_TREND_FIELDS, losses_by_rate, premium_by_rate,
};
use crate::ingredients::years::LATEST_AGE;
use crate::method::prelude::*;
use crate::methods::expenses::reinsurance;
use crate::methods::losses::{aggregation, benefit_change};

fn has_recovery_pattern(raw: Raw) -> bool {
    has_yearly_losses(raw) && recoveries::are_developing(raw)
}

fn averages_link_ratios(raw: Raw) -> bool {
    let has_side_triangle = raw.has(&ultimates::PAID) || raw.has(&CLAIM_COUNTS);
    has_pattern(raw) && (PATTERN.averages(raw) || has_side_triangle)
        || has_recovery_pattern(raw) && recoveries::PATTERN.averages(raw)
}

// A further study opens with one rare field, and its other fields appear once that holds something.
pub static FORM: &[Section] = &[
    Section::new(
        "Approach",
        &[&APPROACH, &DATA, &SCALE.when(|raw| !raw.is(&DATA, "projected") || expenses::by_category(raw))],
    ),
    Section::new(
        "New rates",
        &[
            &EFFECTIVE_DATE.optional().help("Needed only if something is trended."),
            &RATES_IN_EFFECT,
            &POLICY_TERM,
            &COMPOUNDING,
            &DAY_COUNT,
        ],
    )
    .when(from_experience),
    Section::new(
        "Experience",
        &[
            &BASIS.rare(),
            &EXPERIENCE,
            &LOSS_SOURCE,
            &YEAR_WEIGHTS,
            &LATEST_YEARS,
            &SOURCE,
            &WRITTEN,
            &ON_LEVEL_METHOD.when(by_loss_ratio),
            &PREMIUM_STATUS,
            &EXPOSURE_TREND,
        ],
    )
    .when(from_experience),
    Section::new("Policies", &sources::POLICY_FIELDS).when(|raw| from_experience(raw) && from_policies(raw)),
    Section::new("Premium audits", &sources::AUDIT_FIELDS)
        .when(|raw| needs_premium(raw) && raw.is(&PREMIUM_STATUS, "audits")),
    Section::new(
        "Rates",
        &[
            &FLAT_RATE,
            &FLAT_RATE_DATE,
            &RATE_COVERS.when(|raw| extends(raw) || raw.is(&ON_LEVEL_METHOD, "rate") || comes_as(raw, "averages")),
        ],
    )
    .when(needs_premium),
    Section::new("Rate changes", &[&RATE_CHANGES, &WRITINGS.when(|raw| raw.is(&ON_LEVEL_METHOD, "parallelogram"))])
        .when(|raw| needs_premium(raw) && ["parallelogram", "rate"].contains(&raw.choice(&ON_LEVEL_METHOD))),
    Section::new("Extension of exposures", &sources::EXTENSION_FIELDS).when(|raw| needs_premium(raw) && extends(raw)),
    Section::new("Claims", &[&sources::LOSS_VALUATION, &aggregation::CLAIMS, &aggregation::TRANSACTIONS])
        .when(|raw| from_experience(raw) && raw.is(&LOSS_SOURCE, "transactions")),
    Section::new("Reported loss and ALAE", &[&REPORTED, &LEFT_OUT]).when(has_pattern),
    Section::new(
        "Development",
        &[
            &PATTERN.shape.rare(),
            &PATTERN.industry,
            &PATTERN.link_ratios,
            &PATTERN.by_age,
            &PATTERN.tail,
            &PATTERN.selections,
            &PATTERN.excluded,
        ],
    )
    .when(has_pattern),
    Section::new("Averages", &[&AVERAGE, &LATEST.rare(), &SKIPPED, &FACTOR_PLACES, &COMPARE])
        .when(averages_link_ratios),
    Section::new("Ultimate losses", &ultimates::FIELDS).when(develops),
    Section::new("Recoveries", &[&recoveries::SHAPE, &recoveries::RATIO]).when(has_yearly_losses),
    Section::new("Development of recoveries", &recoveries::PATTERN.fields()).when(has_recovery_pattern),
    Section::new("Valuation", &[&LATEST_AGE])
        .when(|raw| has_recovery_pattern(raw) || has_pattern(raw) && raw.is(&LOSS_SOURCE, "latest")),
    Section::new(
        "Projected totals",
        &[
            &TOTAL_LOSSES,
            &TOTAL_PREMIUM.when(|raw| raw.is(&DATA, "totals")),
            &TOTAL_EXPOSURE.when(|raw| raw.is(&DATA, "totals")),
        ],
    ),
    Section::new("Benefit changes", &[&sources::BENEFIT_CHANGES, &sources::BENEFIT_STUDY]).when(has_yearly_losses),
    Section::new("Coverage", &sources::COVERAGE_FIELDS).when(|raw| sources::studies(raw, "coverage")),
    Section::new("Wage benefits", &benefit_change::WAGE_FIELDS).when(|raw| sources::studies(raw, "wages")),
    Section::new("Annual loss trend", &LOSS_TREND_FIELDS).when(has_yearly_losses),
    Section::new("Loss trend data", &LOSS_SERIES_FIELDS).when(|raw| has_yearly_losses(raw) && losses_by_rate(raw)),
    Section::new("Net trend", &[&CLAIM_COUNTS]).when(|raw| has_yearly_losses(raw) && losses_by_rate(raw)),
    Section::new("Annual premium trend", &PREMIUM_TREND_FIELDS).when(needs_premium),
    Section::new("Premium trend data", &PREMIUM_SERIES_FIELDS).when(|raw| needs_premium(raw) && premium_by_rate(raw)),
    Section::new(
        "Loads on losses",
        &[
            &CATASTROPHE_PER_EXPOSURE,
            &lae::ALAE_RATIO,
            &ULAE_RATIO,
            &lae::ULAE_OF_LOSSES,
            &ULAE_HISTORY,
            &EXCESS_FACTOR,
            &LARGE_LOSS_HISTORY,
            &CATASTROPHE_HISTORY,
            &catastrophe::RATIO,
            &catastrophe::MODELED.rare(),
        ],
    )
    .when(from_experience),
    Section::new(
        "Large losses",
        &[&large::THRESHOLD, &large::DETAIL, &large::CLAIMS, &large::TREND, &large::CAP_LEVEL],
    )
    .when(|raw| from_experience(raw) && raw.has(&LARGE_LOSS_HISTORY)),
    Section::new(
        "Non-modeled catastrophes",
        &[&catastrophe::BASE, &catastrophe::AVERAGE, &catastrophe::PROJECTED_AIY, &catastrophe::AIY_TREND],
    )
    .when(|raw| from_experience(raw) && (raw.has(&CATASTROPHE_HISTORY) || raw.has(&catastrophe::RATIO))),
    Section::new("Reinsurance", &[&CEDED_PREMIUM]).when(from_experience),
    Section::new(
        "Treaty",
        &[&reinsurance::RECOVERIES, &reinsurance::TREATY_DATE, &reinsurance::TREATY_TERM, &reinsurance::GROWTH],
    )
    .when(|raw| from_experience(raw) && raw.has(&CEDED_PREMIUM)),
    Section::new("Projected losses", &[&PROJECTED_LOSS_RATIO, &PROJECTED_PURE_PREMIUM])
        .when(|raw| raw.is(&DATA, "projected")),
    Section::new("Expenses and profit", &expenses::FIELDS),
    Section::new("Expense categories", &EXPENSE_FIELDS).when(expenses::by_category),
    Section::new("Annual expense trend", &EXPENSE_TREND_FIELDS)
        .when(|raw| from_experience(raw) && expenses::by_category(raw) && can_trend(raw)),
    Section::new("Credibility", &credibility::FIELDS).when(|raw| !expenses::is_implied(raw)),
    Section::new("Complement of credibility", &complement::FIELDS).when(|raw| !expenses::is_implied(raw)),
];
