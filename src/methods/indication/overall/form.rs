//! The indication's form: a section for each ingredient.

use super::fields::{
    APPROACH, BLOCKS, CLAIM_COUNTS, DATA, EXPERIENCE, EXPOSURE_TREND, LATEST_YEARS, LOSS_SOURCE, PATTERN,
    PREMIUM_STATUS, REPORTED, TOTAL_LOSSES, YEAR_WEIGHTS, by_loss_ratio, develops, extends, from_experience,
    from_policies, has_pattern, has_yearly_losses, needs_premium,
};
use super::{amounts, complement, expenses, projected, sources, ultimates};
use crate::ingredients::claims::adjustments::LEFT_OUT;
use crate::ingredients::credibility;
use crate::ingredients::expenses::fields::{EXPENSE_FIELDS, EXPENSE_TREND_FIELDS, TREND, WAGE_TREND, can_trend};
use crate::ingredients::expenses::reinsurance;
use crate::ingredients::experience::{
    BASIS, COMPOUNDING, DAY_COUNT, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_END,
};
use crate::ingredients::loads::{catastrophe, lae, large, recoveries};
use crate::ingredients::pattern::fields::{AVERAGE, COMPARE, FACTOR_PLACES, LATEST, SKIPPED};
use crate::ingredients::premium::fields::{
    FLAT_RATE, FLAT_RATE_DATE, HISTORY_AS, ON_LEVEL_METHOD, RATE_CHANGES, RATE_COVERS, SOURCE, WRITTEN, comes_as,
};
use crate::ingredients::premium::writings::WRITINGS;
use crate::ingredients::scale::SCALE;
use crate::ingredients::trend::fields::{LOSS_TREND_FIELDS, PREMIUM_TREND_FIELDS, losses_by_rate};
use crate::ingredients::years::LATEST_AGE;
use crate::method::prelude::*;
use crate::methods::losses::{aggregation, benefit_change};
use crate::methods::premium::development;

/// A field that applies only where this test holds as well as its own.
macro_rules! only {
    ($field:expr, $test:expr) => {
        &$field.when(|raw| $test(raw) && $field.applies(raw))
    };
}

fn has_recovery_pattern(raw: Raw) -> bool {
    has_yearly_losses(raw) && recoveries::are_developing(raw)
}

fn averages_link_ratios(raw: Raw) -> bool {
    let has_side_triangle = raw.has(&ultimates::PAID) || raw.has(&CLAIM_COUNTS);
    has_pattern(raw) && (PATTERN.averages(raw) || has_side_triangle)
        || has_recovery_pattern(raw) && recoveries::PATTERN.averages(raw)
}

fn by_parallelogram(raw: Raw) -> bool {
    by_loss_ratio(raw) && raw.is(&ON_LEVEL_METHOD, "parallelogram")
}

fn by_one_rate(raw: Raw) -> bool {
    by_loss_ratio(raw) && raw.is(&ON_LEVEL_METHOD, "rate")
}

fn rerates(raw: Raw) -> bool {
    by_loss_ratio(raw) && extends(raw)
}

fn awaits_audits(raw: Raw) -> bool {
    by_loss_ratio(raw) && raw.is(&PREMIUM_STATUS, "audits")
}

fn from_transactions(raw: Raw) -> bool {
    from_experience(raw) && raw.is(&LOSS_SOURCE, "transactions")
}

fn takes_loads(raw: Raw) -> bool {
    !projected::is(raw, "loaded")
}

/// Projected figures need no dates, unless a load, an expense or the complement is still to be trended.
fn needs_dates(raw: Raw) -> bool {
    let projects_aiy =
        catastrophe::is_measured(raw) && catastrophe::by_aiy(raw) && !raw.has(&catastrophe::PROJECTED_AIY);
    from_experience(raw)
        || takes_loads(raw) && (projects_aiy || large::has_history(raw) && raw.is(&large::CAP_LEVEL, "future"))
        || expenses::trends_fixed(raw)
        || expenses::by_category(raw) && can_trend(raw) && (raw.has(&TREND) || raw.has(&WAGE_TREND))
        || complement::by_present_rates(raw)
}

pub static FORM: &[Section] = &[
    Section::new("Approach", &[&APPROACH, &DATA, &SCALE.when(|raw| takes_loads(raw) || expenses::by_category(raw))]),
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
    .when(needs_dates),
    Section::new(
        "Experience",
        &[
            &BASIS.rare(),
            // Lists of policies and claims, and payroll levels, go by calendar year.
            &YEAR_END.when(|raw| !from_policies(raw) && !from_transactions(raw) && !raw.has(&EXPOSURE_TREND)),
            &EXPERIENCE,
            &LOSS_SOURCE,
            &amounts::STATED_AS,
            &YEAR_WEIGHTS,
            &LATEST_YEARS,
        ],
    )
    .when(from_experience),
    Section::new(
        "Premium and exposure",
        &[
            &SOURCE,
            only!(ON_LEVEL_METHOD, by_loss_ratio),
            &PREMIUM_STATUS,
            &EXPOSURE_TREND,
            only!(development::AUDIT_CHANGE, awaits_audits),
            only!(development::AUDIT_LAG, awaits_audits),
            only!(sources::PREMIUM_VALUATION, awaits_audits),
            only!(FLAT_RATE, by_loss_ratio),
            only!(FLAT_RATE_DATE, by_loss_ratio),
            &RATE_COVERS
                .when(|raw| rerates(raw) || by_one_rate(raw) || by_loss_ratio(raw) && comes_as(raw, "averages")),
            &WRITTEN,
            only!(sources::POLICIES, from_policies),
            only!(sources::CHANGES, from_policies),
            &HISTORY_AS.when(|raw| by_parallelogram(raw) || by_one_rate(raw)),
            &RATE_CHANGES.when(|raw| by_parallelogram(raw) || by_one_rate(raw)),
            only!(WRITINGS, by_parallelogram),
            only!(BLOCKS, rerates),
            only!(sources::CURRENT_RATES, rerates),
        ],
    )
    .when(from_experience),
    Section::new(
        "Losses",
        &[
            &projected::SHAPE,
            &projected::LOSS_RATIO,
            &projected::PURE_PREMIUM,
            &projected::UNLOADED_RATIO,
            &projected::UNLOADED_PURE_PREMIUM,
            &projected::FREQUENCY,
            &projected::SEVERITY,
            &TOTAL_LOSSES,
            &projected::TOTAL_PREMIUM,
            &projected::TOTAL_EXPOSURE,
            only!(sources::LOSS_VALUATION, from_transactions),
            only!(aggregation::CLAIMS, from_transactions),
            only!(aggregation::TRANSACTIONS, from_transactions),
            only!(REPORTED, has_pattern),
            only!(LEFT_OUT, has_pattern),
        ],
    ),
    Section::new(
        "Development",
        &[
            &PATTERN.shape.rare().when(has_pattern),
            only!(PATTERN.industry, has_pattern),
            only!(PATTERN.link_ratios, has_pattern),
            only!(PATTERN.by_age, has_pattern),
            only!(AVERAGE, averages_link_ratios),
            &LATEST.rare().when(averages_link_ratios),
            only!(PATTERN.tail, has_pattern),
            &LATEST_AGE.when(|raw| has_recovery_pattern(raw) || has_pattern(raw) && raw.is(&LOSS_SOURCE, "latest")),
            only!(SKIPPED, averages_link_ratios),
            only!(FACTOR_PLACES, averages_link_ratios),
            only!(COMPARE, averages_link_ratios),
            only!(PATTERN.selections, has_pattern),
            only!(PATTERN.excluded, has_pattern),
        ],
    ),
    Section::new("Ultimate losses", &ultimates::FIELDS).when(develops),
    Section::new(
        "Recoveries",
        &[
            &recoveries::SHAPE,
            &recoveries::RATIO,
            only!(recoveries::PATTERN.shape, has_recovery_pattern),
            only!(recoveries::PATTERN.industry, has_recovery_pattern),
            only!(recoveries::PATTERN.link_ratios, has_recovery_pattern),
            only!(recoveries::PATTERN.by_age, has_recovery_pattern),
            only!(recoveries::PATTERN.tail, has_recovery_pattern),
            only!(recoveries::PATTERN.selections, has_recovery_pattern),
            only!(recoveries::PATTERN.excluded, has_recovery_pattern),
        ],
    )
    .when(has_yearly_losses),
    Section::new("Benefit changes", &[&sources::BENEFIT_CHANGES, &sources::BENEFIT_STUDY]).when(has_yearly_losses),
    Section::new("Coverage", &sources::COVERAGE_FIELDS).when(|raw| sources::studies(raw, "coverage")),
    Section::new("Wage benefits", &benefit_change::WAGE_FIELDS).when(|raw| sources::studies(raw, "wages")),
    Section::new("Annual loss trend", &LOSS_TREND_FIELDS).when(has_yearly_losses),
    Section::new("Net trend", &[&CLAIM_COUNTS]).when(|raw| has_yearly_losses(raw) && losses_by_rate(raw)),
    Section::new("Annual premium trend", &PREMIUM_TREND_FIELDS).when(needs_premium),
    Section::new("Large losses", &large::FIELDS).when(takes_loads),
    Section::new("Catastrophes", &catastrophe::FIELDS).when(takes_loads),
    Section::new("Loss adjustment expense", &lae::FIELDS).when(takes_loads),
    Section::new("Reinsurance", &reinsurance::FIELDS).when(takes_loads),
    Section::new("Expenses and profit", &expenses::FIELDS),
    Section::new("Expense categories", &EXPENSE_FIELDS).when(expenses::by_category),
    Section::new("Annual expense trend", &EXPENSE_TREND_FIELDS)
        .when(|raw| expenses::by_category(raw) && can_trend(raw)),
    Section::new("Credibility", &credibility::FIELDS).when(|raw| !expenses::is_implied(raw)),
    Section::new("Complement of credibility", &complement::FIELDS).when(|raw| !expenses::is_implied(raw)),
];
