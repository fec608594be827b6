//! The indication's form, section by section.

use super::fields::{
    APPROACH, CATASTROPHE_HISTORY, CATASTROPHE_PER_EXPOSURE, CEDED_PREMIUM, CLAIM_COUNTS, CURRENT_AVERAGE_PREMIUM,
    DATA, EXCESS_FACTOR, EXPENSE_SOURCE, EXPERIENCE, EXPOSURE_TREND, FIXED_EXPENSE_PER_EXPOSURE, FIXED_EXPENSE_RATIO,
    LARGE_LOSS_HISTORY, LATEST_YEARS, LOSS_DATA_LATEST, LOSS_DATA_SPACING, LOSS_SOURCE, LOSS_TREND_DATA,
    ON_LEVEL_METHOD, PREMIUM_DATA_LATEST, PREMIUM_DATA_SPACING, PREMIUM_SOURCE, PREMIUM_STATUS, PREMIUM_TREND_DATA,
    PROJECTED_LOSS_RATIO, PROJECTED_PURE_PREMIUM, REPORTED, ULAE_HISTORY, ULAE_RATIO, VARIABLE_RATIO, YEAR_WEIGHTS,
    expenses_from_history, extends, from_experience, from_policies, needs_premium,
};
use super::{complement, sources, ultimates};
use crate::ingredients::credibility;
use crate::ingredients::expenses::fields::{self as expenses, EXPENSE_FIELDS, EXPENSE_TREND_FIELDS};
use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::experience::{BASIS, COMPOUNDING, DAY_COUNT, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::ingredients::loads::{catastrophe, lae, large};
use crate::ingredients::premium::{fields::RATE_CHANGES, writings::WRITINGS};
use crate::ingredients::trend::fields::{LOSS_TREND_FIELDS, PREMIUM_TREND_FIELDS};
use crate::ingredients::trend::fit;
use crate::method::prelude::*;
use crate::methods::expenses::reinsurance;
use crate::methods::exposure::trend as exposure_trend;
use crate::methods::losses::chain_ladder::{
    AVERAGE, COMPARE, EXCLUDED, FACTOR_PLACES, LATEST, LOSSES, SELECTIONS, TAIL,
};
use crate::methods::losses::{aggregation, benefit_change};
use crate::methods::premium::development;

// A further study opens with one rare field, and its other fields appear once that holds something.
pub static FORM: &[Section] = &[
    Section::new("Approach", &[&APPROACH, &DATA]),
    Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM, &COMPOUNDING, &DAY_COUNT])
        .when(from_experience),
    Section::new(
        "Experience",
        &[
            &BASIS.rare(),
            &EXPERIENCE,
            &LOSS_SOURCE,
            &YEAR_WEIGHTS,
            &LATEST_YEARS,
            &PREMIUM_SOURCE,
            &ON_LEVEL_METHOD,
            &PREMIUM_STATUS,
            &EXPOSURE_TREND,
        ],
    )
    .when(from_experience),
    Section::new("Policies", &sources::POLICY_FIELDS).when(|raw| from_experience(raw) && from_policies(raw)),
    Section::new("Premium audits", &sources::AUDIT_FIELDS)
        .when(|raw| needs_premium(raw) && raw.is(&PREMIUM_STATUS, "audits")),
    Section::new("Rate changes", &[&RATE_CHANGES, &WRITINGS]).when(|raw| needs_premium(raw) && !extends(raw)),
    Section::new("Extension of exposures", &sources::EXTENSION_FIELDS).when(|raw| needs_premium(raw) && extends(raw)),
    Section::new("Claims", &[&sources::LOSS_VALUATION, &aggregation::CLAIMS, &aggregation::TRANSACTIONS])
        .when(|raw| from_experience(raw) && raw.is(&LOSS_SOURCE, "transactions")),
    Section::new(
        "Reported loss and ALAE",
        &[&REPORTED, &AVERAGE, &LATEST.rare(), &TAIL, &FACTOR_PLACES, &SELECTIONS, &EXCLUDED, &COMPARE],
    )
    .when(|raw| from_experience(raw) && (raw.is(&LOSS_SOURCE, "triangle") || raw.is(&LOSS_SOURCE, "transactions"))),
    Section::new("Ultimate losses", &ultimates::FIELDS)
        .when(|raw| from_experience(raw) && !raw.is(&LOSS_SOURCE, "ultimate")),
    Section::new("Benefit changes", &[&sources::BENEFIT_CHANGES, &sources::BENEFIT_STUDY]).when(from_experience),
    Section::new("Coverage", &sources::COVERAGE_FIELDS).when(|raw| sources::studies(raw, "coverage")),
    Section::new("Wage benefits", &benefit_change::WAGE_FIELDS).when(|raw| sources::studies(raw, "wages")),
    Section::new("Annual loss trend", &LOSS_TREND_FIELDS).when(from_experience),
    Section::new("Loss trend data", &[&LOSS_TREND_DATA, &LOSS_DATA_SPACING, &LOSS_DATA_LATEST, &CLAIM_COUNTS])
        .when(from_experience),
    Section::new("Annual premium trend", &PREMIUM_TREND_FIELDS).when(needs_premium),
    Section::new("Premium trend data", &[&PREMIUM_TREND_DATA, &PREMIUM_DATA_SPACING, &PREMIUM_DATA_LATEST])
        .when(needs_premium),
    Section::new(
        "Loads on losses",
        &[
            &CATASTROPHE_PER_EXPOSURE,
            &ULAE_RATIO,
            &ULAE_HISTORY,
            &EXCESS_FACTOR,
            &LARGE_LOSS_HISTORY,
            &CATASTROPHE_HISTORY,
            &catastrophe::MODELED.rare(),
        ],
    )
    .when(from_experience),
    Section::new("Large losses", &[&large::THRESHOLD, &large::DETAIL, &large::CLAIMS, &large::TREND])
        .when(|raw| from_experience(raw) && raw.has(&LARGE_LOSS_HISTORY)),
    Section::new("Non-modeled catastrophes", &[&catastrophe::BASE, &catastrophe::AVERAGE, &catastrophe::PROJECTED_AIY])
        .when(|raw| from_experience(raw) && raw.has(&CATASTROPHE_HISTORY)),
    Section::new("Reinsurance", &[&CEDED_PREMIUM]).when(from_experience),
    Section::new(
        "Treaty",
        &[&reinsurance::RECOVERIES, &reinsurance::TREATY_DATE, &reinsurance::TREATY_TERM, &reinsurance::GROWTH],
    )
    .when(|raw| from_experience(raw) && raw.has(&CEDED_PREMIUM)),
    Section::new("Projected losses", &[&PROJECTED_LOSS_RATIO, &PROJECTED_PURE_PREMIUM])
        .when(|raw| !from_experience(raw)),
    Section::new(
        "Expenses and profit",
        &[
            &EXPENSE_SOURCE,
            &FIXED_EXPENSE_RATIO,
            &FIXED_EXPENSE_PER_EXPOSURE,
            &VARIABLE_RATIO,
            &PROFIT,
            &CURRENT_AVERAGE_PREMIUM,
        ],
    ),
    Section::new("Expense history", &EXPENSE_FIELDS).when(expenses_from_history),
    Section::new("Annual expense trend", &EXPENSE_TREND_FIELDS)
        .when(|raw| expenses_from_history(raw) && expenses::by_exposure(raw)),
    Section::new("Credibility", &credibility::FIELDS),
    Section::new("Complement of credibility", &complement::FIELDS),
];
