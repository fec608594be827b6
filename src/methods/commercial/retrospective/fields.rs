//! The inputs of a retrospective rating plan.

use crate::method::prelude::*;

pub static FORM: &[Section] = &[
    Section::new(
        "Plan",
        &[&STANDARD, &CONVERSION, &TAX, &TAX_RATE, &LOWEST, &HIGHEST, &LOWEST_AMOUNT, &HIGHEST_AMOUNT],
    ),
    Section::new(
        "Basic premium",
        &[
            &BASIC_IS,
            &BASIC_RATIO,
            &BASIC_AMOUNT,
            &ALLOWANCE,
            &LOSS_RATIO,
            &CHARGE_IS,
            &NET_CHARGE,
            &NET_AMOUNT,
            &CHARGE,
            &SAVINGS,
            &EXCESS_FACTOR,
        ],
    ),
    Section::new("Losses", &[&LIMITED, &CLAIMS, &ACCIDENT_LIMIT, &DEVELOPMENT, &PAID, &VALUATIONS]),
];

const fn factor(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::number(key, label, FACTOR.places(2)).at_least(0.0).says(says)
}

fn built_up(raw: Raw) -> bool {
    raw.is(&BASIC_IS, "built-up")
}

pub static STANDARD: Field =
    Field::number("standard_premium", "Standard premium", MONEY).above(0.0).says("Standard premium is {}.");
pub static CONVERSION: Field =
    factor("loss_conversion_factor", "Loss conversion factor", "The loss conversion factor is {}.").at_least(1.0);
pub static TAX: Field = factor("tax_multiplier", "Tax multiplier", "The tax multiplier is {}.")
    .at_least(1.0)
    .when(|raw| !raw.has(&TAX_RATE));
pub static TAX_RATE: Field = Field::share("tax_rate", "Or the tax rate")
    .below(1.0)
    .optional()
    .rare()
    .says("Taxes and assessments are {} of premium.");
pub static LOWEST_AMOUNT: Field =
    Field::money("minimum_amount", "Or minimum premium").optional().rare().says("The minimum premium is {}.");
pub static HIGHEST_AMOUNT: Field =
    LOWEST_AMOUNT.renamed("maximum_amount", "Or maximum premium").says("The maximum premium is {}.");
pub static LOWEST: Field =
    factor("minimum_ratio", "Minimum premium ratio", "The minimum premium is {} of standard premium.")
        .unit(PERCENT)
        .optional();
pub static HIGHEST: Field =
    LOWEST.renamed("maximum_ratio", "Maximum premium ratio").says("The maximum premium is {} of standard premium.");
pub static BASIC_IS: Field = Field::choice(
    "basic_premium_is",
    "Basic premium is",
    &[
        Choice("built-up", "Built up from its parts", ""),
        Choice("given", "A given ratio", ""),
        Choice("amount", "A given amount", ""),
    ],
)
.infer(|raw| {
    if raw.has(&BASIC_RATIO) {
        "given"
    } else if raw.has(&BASIC_AMOUNT) {
        "amount"
    } else {
        "built-up"
    }
});
pub static BASIC_RATIO: Field = Field::share("basic_ratio", "Basic premium ratio")
    .says("Basic premium is {} of standard premium.")
    .when(|raw| raw.is(&BASIC_IS, "given"));
pub static BASIC_AMOUNT: Field =
    Field::money("basic_amount", "Basic premium").says("Basic premium is {}.").when(|raw| raw.is(&BASIC_IS, "amount"));
pub static CHARGE_IS: Field = Field::choice(
    "net_charge_is",
    "Net insurance charge is",
    &[
        Choice("parts", "From the charge and savings", ""),
        Choice(
            "converted",
            "A share of standard premium",
            "The net insurance charge is a share of standard premium, and already includes loss conversion.",
        ),
        Choice(
            "unconverted",
            "A share of standard premium, before conversion",
            "The net insurance charge is a share of standard premium, before loss conversion.",
        ),
        Choice(
            "of-losses",
            "A share of expected losses",
            "The net insurance charge is a share of expected losses, before loss conversion.",
        ),
        Choice("amount", "A given amount", ""),
    ],
)
.infer(|raw| {
    if raw.has(&NET_CHARGE) {
        "converted"
    } else if raw.has(&NET_AMOUNT) {
        "amount"
    } else {
        "parts"
    }
})
.when(built_up);
pub static NET_CHARGE: Field = Field::number("net_insurance_charge", "Net insurance charge", PERCENT)
    .usual(-0.3, 0.8)
    .says("The net insurance charge is {}.")
    .when(|raw| built_up(raw) && !["parts", "amount"].contains(&raw.choice(&CHARGE_IS)));
pub static NET_AMOUNT: Field = Field::number("net_charge_amount", "Net insurance charge", MONEY)
    .says("The net insurance charge, with loss conversion, is {}.")
    .when(|raw| built_up(raw) && raw.is(&CHARGE_IS, "amount"));
pub static ALLOWANCE: Field = Field::share("expense_allowance", "Expense allowance")
    .says("The expense allowance, which includes LAE and profit but not tax, is {} of standard premium.")
    .when(built_up);
pub static LOSS_RATIO: Field =
    Field::share("expected_loss_ratio", "Expected loss ratio").says("The expected loss ratio is {}.").when(built_up);
pub static CHARGE: Field =
    factor("insurance_charge", "Insurance charge", "The insurance charge is {} times expected losses.")
        .when(|raw| built_up(raw) && raw.is(&CHARGE_IS, "parts"));
pub static SAVINGS: Field =
    CHARGE.renamed("insurance_savings", "Insurance savings").says("The insurance savings is {} times expected losses.");
pub static EXCESS_FACTOR: Field = Field::share("excess_loss_factor", "Expected losses above the accident limit")
    .optional()
    .rare()
    .help("As a share of standard premium. Leave it empty if the insurance charge already covers the accident limit.")
    .says("The accident limit is charged for separately. Expected losses above it, before conversion, are {} of standard premium.");
pub static LIMITED: Field = Field::money("limited_losses", "Limited reported losses")
    .optional()
    .says("Reported losses, already limited, are {}.");
pub static AMOUNT: Field = Field::money("loss", "Reported loss");
pub static CLAIMS: Field = Field::table("claims", "Accidents", &[&AMOUNT])
    .says("Accidents before the limit, in addition to any losses stated as limited")
    .help("Before the accident limit. They add to the losses above.")
    .optional()
    .rare();
pub static ACCIDENT_LIMIT: Field = Field::money("accident_limit", "Accident limit")
    .optional()
    .says("Losses are limited to {} per accident.")
    .when(|raw| raw.has(&CLAIMS));
pub static PAID: Field = Field::money("premium_paid", "Premium paid so far")
    .optional()
    .rare()
    .says("The insured has so far paid {} in premium.");

pub static DEVELOPMENT: Field =
    factor("development_factor", "Loss development factor", "The plan develops the limited losses by a factor of {}.")
        .optional()
        .rare();
pub static AGE: Field = Field::months("age", "Months from inception").identifies();
pub static VALUED: Field = Field::money("losses", "Limited reported losses");
pub static VALUATIONS: Field =
    Field::table("valuations", "Or losses at several valuations", &[&AGE, &VALUED, &DEVELOPMENT])
        .says("Losses at each valuation, already limited")
        .rows(1, 40)
        .optional()
        .rare();
