//! The inputs of the three experience rating plans.

use crate::ingredients::credibility;
use crate::method::prelude::*;

pub static FORM: &[Section] = &[
    Section::new("Plan", &[&PLAN, &DETAIL, &RATING_YEAR, &CREDIBILITY, &K]),
    Section::new(
        "Experience",
        &[&COMPARE, &EXPERIENCE, &LOSS_RATE, &CURRENT_EXPOSURE, &LOSS_TREND, &EXPOSURE_TREND, &AGGREGATE_CAP],
    )
    .when(|raw| raw.is(&PLAN, "general") && by_year(raw)),
    Section::new(
        "Totals",
        &[&ACTUAL, &EXPECTED, &TOTAL_D_RATIO, &EXPECTED_PRIMARY, &SUBJECT, &TOTAL_UNREPORTED, &UNREPORTED_AMOUNT],
    )
    .when(|raw| !by_year(raw)),
    Section::new("Expected losses", &[&PERIODS.when(by_year), &EER]).when(|raw| raw.is(&PLAN, "iso")),
    Section::new(
        "Expected losses and credibility",
        &[&PAYROLLS.when(by_year), &FORMULA, &BALLAST, &WEIGHT, &PRIMARY_Z, &EXCESS_Z],
    )
    .when(|raw| raw.is(&PLAN, "ncci")),
    Section::new("Claims", &[&CLAIMS, &REPORTED, &ACTUAL_PRIMARY, &ACTUAL_EXCESS, &BASIC_LIMIT, &SPLIT, &SINGLE_LIMIT])
        .when(|raw| by_year(raw) || !raw.is(&PLAN, "general")),
    Section::new("Premium", &[&MANUAL_PREMIUM, &LOWEST_MOD, &HIGHEST_MOD]),
];

pub static PLAN: Field = Field::choice(
    "plan",
    "Plan",
    &[
        Choice("general", "General form", "The modification is Z × actual ÷ expected + (1 − Z)."),
        Choice(
            "iso",
            "ISO general liability",
            "The risk is rated under the ISO general liability experience rating plan.",
        ),
        Choice("ncci", "NCCI workers compensation", "The risk is rated under the NCCI experience rating plan."),
    ],
);
pub static RATING_YEAR: Field = Field::year("rating_year", "Policy year being rated")
    .optional()
    .help("Needed for trend. All policies are annual and start on the same day of the year.")
    .says("The annual policy being rated is for policy year {}.")
    .when(|raw| !raw.is(&PLAN, "ncci") && by_year(raw));
pub static CREDIBILITY: Field = Field::number("credibility", "Credibility", FACTOR.places(2))
    .at_least(0.0)
    .at_most(1.0)
    .says("The risk's credibility is {}.")
    .when(|raw| !raw.is(&PLAN, "ncci") && !raw.has(&K));
pub static K: Field = credibility::K
    .optional()
    .rare()
    .help("In place of a credibility, which is then expected losses ÷ (expected losses + k).")
    .says("Credibility is expected losses over expected losses plus {}.")
    .when(|raw| !raw.is(&PLAN, "ncci"));

static DETAIL: Field = Field::choice(
    "experience_is",
    "Experience is given",
    &[Choice("by-year", "By year", ""), Choice("totals", "In total", "The totals cover the whole experience period.")],
)
.infer(|raw| if raw.has(&EXPECTED) || raw.has(&SUBJECT) { "totals" } else { "by-year" });
pub static ACTUAL: Field = Field::money("actual_losses", "Actual losses")
    .says("Actual losses, on the plan's basis, are {}.")
    .when(|raw| raw.is(&PLAN, "general"));
pub static EXPECTED: Field = Field::money("expected_losses", "Expected losses")
    .above(0.0)
    .says("Expected losses are {}.")
    .when(|raw| !raw.is(&PLAN, "iso"));
pub static TOTAL_D_RATIO: Field =
    D_RATIO.says("The D-ratio is {}.").when(|raw| raw.is(&PLAN, "ncci") && !raw.has(&EXPECTED_PRIMARY));
pub static EXPECTED_PRIMARY: Field = Field::money("expected_primary_losses", "Or expected primary losses")
    .optional()
    .says("Expected primary losses are {}.")
    .when(|raw| raw.is(&PLAN, "ncci"));
pub static SUBJECT: Field = Field::money("subject_loss_cost", "Subject loss and ALAE cost")
    .above(0.0)
    .says("The company subject loss and ALAE cost, at basic limits, is {}.")
    .when(|raw| raw.is(&PLAN, "iso"));
pub static TOTAL_UNREPORTED: Field = UNREPORTED
    .says("{} of losses and ALAE are expected to be unreported.")
    .when(|raw| raw.is(&PLAN, "iso") && !raw.has(&UNREPORTED_AMOUNT));
pub static UNREPORTED_AMOUNT: Field = Field::money("unreported_losses", "Or expected unreported losses")
    .optional()
    .says("Expected unreported losses and ALAE are {}.")
    .when(|raw| raw.is(&PLAN, "iso"));
pub static ACTUAL_PRIMARY: Field = Field::money("primary_losses", "Actual primary losses")
    .optional()
    .rare()
    .help("In addition to any claims listed one by one.")
    .says("Actual primary losses are {}.")
    .when(|raw| raw.is(&PLAN, "ncci"));
pub static ACTUAL_EXCESS: Field =
    ACTUAL_PRIMARY.renamed("excess_losses", "Actual excess losses").says("Actual excess losses are {}.");

fn by_year(raw: Raw) -> bool {
    raw.is(&DETAIL, "by-year")
}

pub static COMPARE: Field = Field::choice(
    "compare",
    "Compare",
    &[
        Choice(
            "ultimate",
            "Ultimate losses",
            "The plan compares projected ultimate losses with those expected, at each year's own cost level.",
        ),
        Choice(
            "reported",
            "Reported losses to date",
            "The losses are reported amounts. The plan compares them with the losses expected to be reported by now.",
        ),
        Choice(
            "paid",
            "Paid losses to date",
            "The losses are paid amounts. The plan compares them with the losses expected to be paid by now.",
        ),
        Choice(
            "current-level",
            "Ultimate losses at current level",
            "The plan compares ultimate losses with those expected, at the cost and exposure level of the policy being rated.",
        ),
    ],
);
pub static POLICY_YEAR: Field = Field::year("year", "Policy year").identifies();
pub static EXPOSURE: Field = Field::number("exposure", "Exposures", COUNT).above(0.0);
pub static LOSSES: Field = Field::money("losses", "Losses");
pub static TO_ULTIMATE: Field =
    Field::number("to_ultimate", "Factor to ultimate", FACTOR.places(3)).above(0.0).default(1.0);
pub static EXPERIENCE: Field =
    Field::table("experience", "Experience", &[&POLICY_YEAR, &EXPOSURE, &LOSSES, &TO_ULTIMATE]).rows(1, 50);
pub static LOSS_RATE: Field = Field::number("expected_loss_rate", "Expected loss rate", CENTS)
    .above(0.0)
    .help("Ultimate losses per exposure for the policy being rated, under the same caps as actual losses.")
    .says("For the policy being rated, expected ultimate losses are {} per exposure, after any caps.");
pub static CURRENT_EXPOSURE: Field = Field::number("current_exposure", "Current exposures", COUNT)
    .above(0.0)
    .says("The policy being rated has {} exposures.")
    .when(|raw| raw.is(&COMPARE, "current-level"));
pub static LOSS_TREND: Field = Field::trend("loss_trend", "Loss trend").says("The annual loss trend is {}.");
pub static EXPOSURE_TREND: Field = Field::trend("exposure_trend", "Exposure trend")
    .rare()
    .help("For an inflation-sensitive base, such as payroll.")
    .says("The exposure base has an annual trend of {}.");
pub static AGGREGATE_CAP: Field = Field::money("aggregate_cap", "Cap on a year's losses")
    .optional()
    .rare()
    .says("Each year's losses are capped at {} before development.");

pub static COVERAGE: Field = Field::text("coverage", "Coverage").identifies().optional();
pub static CURRENT_COST: Field = Field::number("current_cost", "Current basic limits loss and ALAE cost", MONEY)
    .above(0.0)
    .when(|raw| !raw.has_column(&PERIODS, &YEAR_SUBJECT));
pub static YEAR_SUBJECT: Field =
    Field::money("subject_loss_cost", "Or subject cost, already detrended").above(0.0).optional().rare();
pub static YEAR_FACTOR: Field =
    Field::number("to_ultimate", "Or factor to ultimate", FACTOR.places(3)).at_least(1.0).optional().rare();
pub static DETREND: Field = Field::number("detrend_factor", "Detrend factor", FACTOR.places(3)).above(0.0).optional();
pub static ANNUAL_TREND: Field =
    Field::change("trend", "Annual trend").optional().help("Used where no detrend factor is given.");
pub static UNREPORTED: Field = Field::share("unreported", "Expected share unreported");
pub static PERIODS: Field = Field::table(
    "periods",
    "Experience period",
    &[
        &POLICY_YEAR,
        &COVERAGE,
        &CURRENT_COST,
        &DETREND,
        &ANNUAL_TREND,
        &YEAR_SUBJECT,
        &UNREPORTED.when(|raw| !raw.has_column(&PERIODS, &YEAR_FACTOR)),
        &YEAR_FACTOR,
    ],
)
.rows(1, 100);
pub static EER: Field = Field::number("expected_experience_ratio", "Expected experience ratio", FACTOR.places(3))
    .above(0.0)
    .says("The expected experience ratio is {}.");

pub static CLASS: Field = Field::text("class", "Class").identifies().optional().rare();
pub static PAYROLL: Field = Field::number("payroll", "Payroll", MONEY).above(0.0);
pub static RATE_PER_100: Field = Field::number("loss_rate", "Expected loss rate per $100", NUMBER).above(0.0);
pub static D_RATIO: Field = Field::share("d_ratio", "D-ratio").unit(FACTOR.places(2));
pub static PAYROLLS: Field =
    Field::table("payrolls", "Payroll", &[&POLICY_YEAR.optional(), &CLASS, &PAYROLL, &RATE_PER_100, &D_RATIO])
        .rows(1, 200);
pub static FORMULA: Field = Field::choice(
    "formula",
    "Credibility is given as",
    &[
        Choice("ballast", "Ballast and weighting values", ""),
        Choice("credibilities", "Primary and excess credibilities", ""),
    ],
);
pub static BALLAST: Field =
    Field::money("ballast", "Ballast value").says("The ballast value is {}.").when(|raw| raw.is(&FORMULA, "ballast"));
pub static WEIGHT: Field = Field::share("weighting_value", "Weighting value")
    .unit(FACTOR.places(2))
    .says("The weighting value is {}.")
    .when(|raw| raw.is(&FORMULA, "ballast"));
pub static PRIMARY_Z: Field = CREDIBILITY
    .renamed("primary_credibility", "Primary credibility")
    .says("Primary credibility is {}.")
    .when(|raw| raw.is(&FORMULA, "credibilities"));
pub static EXCESS_Z: Field =
    PRIMARY_Z.renamed("excess_credibility", "Excess credibility").says("Excess credibility is {}.");

pub static CLAIM_YEAR: Field = Field::year("year", "Policy year").when(|raw| raw.is(&PLAN, "general"));
pub static AMOUNT: Field = Field::money("loss", "Loss");
pub static ALAE: Field = Field::money("alae", "ALAE").default(0.0).when(|raw| raw.is(&PLAN, "iso"));
pub static CLAIM_FACTOR: Field = Field::share("share_counted", "Share that counts")
    .optional()
    .rare()
    .help("Such as 30% for a medical-only claim. It applies after the split.")
    .when(|raw| raw.is(&PLAN, "ncci"));
pub static CLAIMS: Field = Field::table("claims", "Individual claims", &[&CLAIM_YEAR, &AMOUNT, &ALAE, &CLAIM_FACTOR])
    .says("Individual claims, before any limit")
    .help("Before any limit. In the general form, list just the large claims; each is also part of its year's losses.")
    .optional();
pub static REPORTED: Field = Field::money("limited_losses", "Limited reported loss and ALAE")
    .optional()
    .help("In addition to any claims listed one by one.")
    .says("Reported loss and ALAE, already limited under the plan, is {}.")
    .when(|raw| raw.is(&PLAN, "iso"));
pub static BASIC_LIMIT: Field = Field::money("basic_limit", "Basic limit")
    .optional()
    .says("The basic limit is {} per occurrence.")
    .when(|raw| raw.is(&PLAN, "iso"));
pub static SPLIT: Field = Field::money("split_point", "Split point")
    .default(5000.0)
    .says("The split point between primary and excess losses is {}.")
    .when(|raw| raw.is(&PLAN, "ncci"));
pub static SINGLE_LIMIT: Field =
    Field::money("maximum_single_loss", "Maximum single loss").optional().says("The maximum single loss is {}.");

pub static MANUAL_PREMIUM: Field =
    Field::money("manual_premium", "Manual premium").optional().says("Manual premium is {}.");
pub static LOWEST_MOD: Field = Field::number("minimum_mod", "Lowest modification", FACTOR)
    .above(0.0)
    .optional()
    .rare()
    .says("The modification cannot be below {}.");
pub static HIGHEST_MOD: Field =
    LOWEST_MOD.renamed("maximum_mod", "Highest modification").says("The modification cannot be above {}.");
