//! The loss cost indication's form.

use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN};
use crate::ingredients::loads::lae;
use crate::method::prelude::*;
use crate::methods::exposure::trend::{LEVEL_CHANGE, TREND};

pub static FORM: &[Section] = &[
    Section::new("New loss costs", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM]).when(from_experience),
    Section::new("Premium", &[&PREMIUMS, &PAYROLL_TREND, &EXPECTED_MOD]).when(from_experience),
    Section::new("Development", &[&FACTORS, &INDEMNITY_RATIOS, &MEDICAL_RATIOS, &ALAE_RATIOS]).when(from_experience),
    Section::new("Indemnity", &[&INDEMNITY, &FUTURE_BENEFIT_CHANGE, &WAGE_IMPACT_TREND]).when(from_experience),
    Section::new("Medical", &[&MEDICAL, &FUTURE_FEE_CHANGE, &MEDICAL_TREND]).when(from_experience),
    Section::new("Adjustment expense", &[&ALAE, &ULAE_HISTORY, &lae::LATEST]).when(from_experience),
    Section::new("Company", &[&INDUSTRY_CHANGE, &CURRENT_DEVIATION]),
    Section::new("Company expenses", &[&EXPENSES, &PROFIT, &LOSS_DIFFERENCE]).when(|raw| raw.has(&CURRENT_DEVIATION)),
];

pub static PREMIUM: Field = Field::money("loss_cost_premium", "Loss cost premium").above(0.0);
pub static PAYROLL_CHANGE: Field = LEVEL_CHANGE.renamed("level_change", "Payroll level change");
pub static AVERAGE_MOD: Field = factor("experience_mod", "Average experience mod").optional();
pub static PREMIUMS: Field = Field::table(
    "experience",
    "Premium at current loss costs",
    &[&YEAR_COLUMN, &PREMIUM, &PAYROLL_CHANGE, &AVERAGE_MOD],
)
.rows(1, 50);
pub static PAYROLL_TREND: Field = TREND
    .renamed("exposure_trend", "Future payroll trend")
    .says("From the latest year on, payroll levels change by {} a year.");
pub static EXPECTED_MOD: Field = factor("expected_mod", "Expected experience mod")
    .says("The average experience mod is expected to be {}.")
    .when(|raw| raw.has_column(&PREMIUMS, &AVERAGE_MOD));

pub static AGE: Field = Field::months("age", "From age").identifies();
pub static INDEMNITY_FACTOR: Field = factor("indemnity", "Indemnity").optional();
pub static MEDICAL_FACTOR: Field = factor("medical", "Medical").optional();
pub static ALAE_FACTOR: Field = factor("alae", "Paid ALAE").optional();
pub static FACTORS: Field = Field::table("link_ratios", "Selected link ratios", &[&AGE, &INDEMNITY_FACTOR, &MEDICAL_FACTOR, &ALAE_FACTOR])
    .help("Twelve months apart, from the latest year's age. The last row is the tail. An empty cell takes the average of its history below, excluding high and low.")
    .says("Selected link ratios, from the latest year's age; the last row is the tail")
    .rows(1, 360);
pub static INDEMNITY_RATIOS: Field = history("indemnity_link_ratios", "Indemnity link ratios");
pub static MEDICAL_RATIOS: Field = history("medical_link_ratios", "Medical link ratios");
pub static ALAE_RATIOS: Field = history("alae_link_ratios", "Paid ALAE link ratios");

pub static REPORTED: Field = Field::money("reported_losses", "Reported losses");
pub static BENEFIT_CHANGE: Field = Field::change("benefit_change", "Benefit change").default(0.0);
pub static WAGE_IMPACT: Field = Field::change("wage_impact", "Effect of wages on benefits").default(0.0);
pub static INDEMNITY: Field =
    Field::table("indemnity", "Indemnity", &[&YEAR_COLUMN, &REPORTED, &BENEFIT_CHANGE, &WAGE_IMPACT]).rows(1, 50);
pub static FUTURE_BENEFIT_CHANGE: Field = Field::change("future_benefit_change", "Later benefit change")
    .default(0.0)
    .says("Indemnity benefits change by {} after the latest year.");
pub static WAGE_IMPACT_TREND: Field = Field::trend("wage_impact_trend", "Annual effect of wages")
    .says("From the latest year on, wages change indemnity benefits by {} a year.");

pub static FEE_CHANGE: Field = Field::change("fee_schedule_change", "Fee schedule change").default(0.0);
pub static OTHER_CHANGE: Field = Field::change("other_medical_change", "Other medical change").default(0.0);
pub static FEE_SHARE: Field = Field::share("fee_schedule_share", "Share under the schedule").default(0.0);
pub static MEDICAL: Field =
    Field::table("medical", "Medical", &[&YEAR_COLUMN, &REPORTED, &FEE_CHANGE, &OTHER_CHANGE, &FEE_SHARE])
        .help("The latest year's share goes on into the future.")
        .says("Medical; the latest share under the fee schedule will hold")
        .rows(1, 50);
pub static FUTURE_FEE_CHANGE: Field = Field::change("future_fee_schedule_change", "Later fee schedule change")
    .default(0.0)
    .says("The fee schedule changes by {} after the latest year.");
pub static MEDICAL_TREND: Field = Field::trend("other_medical_trend", "Future other medical trend")
    .says("From the latest year on, medical costs outside the schedule change by {} a year.");

pub static PAID_ALAE: Field = Field::money("paid_alae", "Paid ALAE");
pub static ALAE: Field =
    Field::table("alae", "ALAE by accident year", &[&YEAR_COLUMN, &PAID_ALAE]).rows(1, 50).optional();
pub static ULAE_HISTORY: Field = Field::table(
    lae::HISTORY.key,
    "Calendar year payments",
    &[&YEAR_COLUMN, &lae::PAID_LOSSES.renamed("paid_losses", "Paid losses"), &lae::PAID_ULAE],
)
.rows(1, 50)
.optional();

pub static INDUSTRY_CHANGE: Field = Field::change("industry_change", "Loss cost change, if given")
    .optional()
    .rare()
    .help("The industry's experience is then not needed.")
    .says("The advisory loss costs change by {}.");
pub static CURRENT_DEVIATION: Field = factor("current_deviation", "Current deviation")
    .optional()
    .help("The multiplier that a company now applies to the loss costs. Leave it empty for the industry change alone.")
    .says("A company now multiplies the loss costs by {}.");
pub static CATEGORY: Field = Field::text("name", "Category").identifies();
pub static EXPENSE_RATIO: Field = Field::share("ratio", "Share of premium");
pub static EXPENSES: Field =
    Field::table("company_expenses", "Company expenses", &[&CATEGORY, &EXPENSE_RATIO]).rows(1, 50);
pub static LOSS_DIFFERENCE: Field = Field::change("loss_cost_difference", "Losses against the industry's")
    .default(0.0)
    .says("The company expects its losses to differ from the industry's by {}.");

fn from_experience(raw: Raw) -> bool {
    !raw.has(&INDUSTRY_CHANGE)
}

const fn factor(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, FACTOR.places(3)).above(0.0)
}

const fn history(key: &'static str, label: &'static str) -> Field {
    Field::triangle(key, label, FACTOR.places(3)).help("Each under the age that it starts from.").optional().rare()
}
