//! Retrospective premium. Werner & Modlin, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "retrospective-rating",
    title: "Retrospective rating",
    source: "Werner & Modlin, chapter 15",
    summary: "Premium from the policy's own losses, with the basic premium built up and a minimum and maximum.",
    guide: Guide {
        use_when: "A large insured wants its premium to follow its own losses, but only within limits.",
        assumes: "The insurance charge and savings fit this risk's size and the chosen minimum and maximum.",
        fails_when: "An early valuation is taken as final: premium keeps moving as the losses develop.",
    },
    form: &[
        Section::new("Plan", &[&STANDARD, &CONVERSION, &TAX, &LOWEST, &HIGHEST]),
        Section::new(
            "Basic premium",
            &[&BASIC_IS, &BASIC_RATIO, &ALLOWANCE, &LOSS_RATIO, &CHARGE, &SAVINGS, &EXCESS_FACTOR],
        ),
        Section::new("Losses", &[&LIMITED, &CLAIMS, &ACCIDENT_LIMIT, &PAID]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

const fn factor(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::number(key, label, FACTOR.places(2)).at_least(0.0).says(says)
}

fn built_up(raw: Raw) -> bool {
    raw.is(&BASIC_IS, "built-up")
}

static STANDARD: Field =
    Field::number("standard_premium", "Standard premium", MONEY).above(0.0).says("Standard premium is {}.");
static CONVERSION: Field =
    factor("loss_conversion_factor", "Loss conversion factor", "The loss conversion factor is {}.").at_least(1.0);
static TAX: Field = factor("tax_multiplier", "Tax multiplier", "The tax multiplier is {}.").at_least(1.0);
static LOWEST: Field =
    factor("minimum_ratio", "Minimum premium ratio", "The minimum premium is {} of standard premium.")
        .unit(PERCENT)
        .optional();
static HIGHEST: Field =
    LOWEST.renamed("maximum_ratio", "Maximum premium ratio").says("The maximum premium is {} of standard premium.");
static BASIC_IS: Field = Field::choice(
    "basic_premium_is",
    "Basic premium is",
    &[Choice("built-up", "Built up from its parts", ""), Choice("given", "A given ratio", "")],
)
.infer(|raw| if raw.has(&BASIC_RATIO) { "given" } else { "built-up" });
static BASIC_RATIO: Field = Field::share("basic_ratio", "Basic premium ratio")
    .says("Basic premium is {} of standard premium.")
    .when(|raw| !built_up(raw));
static ALLOWANCE: Field = Field::share("expense_allowance", "Expense allowance")
    .says("The expense allowance, which includes LAE and profit but not tax, is {} of standard premium.")
    .when(built_up);
static LOSS_RATIO: Field =
    Field::share("expected_loss_ratio", "Expected loss ratio").says("The expected loss ratio is {}.").when(built_up);
static CHARGE: Field =
    factor("insurance_charge", "Insurance charge", "The insurance charge is {} times expected losses.").when(built_up);
static SAVINGS: Field =
    CHARGE.renamed("insurance_savings", "Insurance savings").says("The insurance savings is {} times expected losses.");
static EXCESS_FACTOR: Field = Field::share("excess_loss_factor", "Expected losses above the accident limit")
    .optional()
    .rare()
    .help("As a share of standard premium. Leave it empty if the insurance charge already covers the accident limit.")
    .says("The accident limit is charged for separately. Expected losses above it, before conversion, are {} of standard premium.");
static LIMITED: Field = Field::money("limited_losses", "Limited reported losses")
    .optional()
    .says("Reported losses, already limited, are {}.");
static AMOUNT: Field = Field::money("loss", "Reported loss");
static CLAIMS: Field = Field::table("claims", "Accidents", &[&AMOUNT])
    .says("Accidents before the limit, in addition to any losses stated as limited")
    .help("Before the accident limit. They add to the losses above.")
    .optional()
    .rare();
static ACCIDENT_LIMIT: Field = Field::money("accident_limit", "Accident limit")
    .optional()
    .says("Losses are limited to {} per accident.")
    .when(|raw| raw.has(&CLAIMS));
static PAID: Field = Field::money("premium_paid", "Premium paid so far")
    .optional()
    .rare()
    .says("The insured has so far paid {} in premium.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let [standard, conversion, tax, lowest, highest] =
        [&STANDARD, &CONVERSION, &TAX, &LOWEST, &HIGHEST].map(|field| given.figure(field));
    let ordered = (highest - lowest).get().is_none_or(|range| range >= 0.0);
    given.require(ordered, &HIGHEST, "Maximum premium ratio cannot be below the minimum.")?;

    sheet.step(
        "Find the basic premium",
        "It pays for the expenses that the loss conversion factor and tax multiplier do not, and for the net cost of the maximum and minimum.",
    );
    let loss_ratio = given.figure(&LOSS_RATIO);
    let share = |name: &str, label: &str, formula: Figure<'s>| sheet.line(name, label, PERCENT.places(3), formula);
    let allowance = sheet.show(given.figure(&ALLOWANCE));
    let converted_expense =
        share("expense_in_conversion", "Expense provided through loss conversion", loss_ratio * (conversion - 1.0));
    let net_charge = share(
        "net_charge",
        "Net insurance charge",
        (given.figure(&CHARGE) - given.figure(&SAVINGS)) * loss_ratio * conversion,
    );
    let ratio = (allowance - converted_expense + net_charge.marked()).or(sheet.show(given.figure(&BASIC_RATIO)));
    let basic = sheet.line("basic_premium", "Basic premium", MONEY, ratio * standard).marked();
    if basic.value() < 0.0 {
        given.warn(&ALLOWANCE, "Basic premium is negative. Check the expense allowance against the loss conversion factor and the savings.");
    }
    let excess = given.figure(&EXCESS_FACTOR) * standard * conversion;
    let fixed = (basic + sheet.line("excess_loss_premium", "Excess loss premium", MONEY, excess).marked()).or(basic);

    sheet.step(
        "Convert the losses",
        "Each accident is limited first. The loss conversion factor then adds the expenses that vary with losses.",
    );
    let (claims, mut losses) = (given.rows(&CLAIMS), given.figure(&LIMITED));
    if claims.is_empty() {
        given.require(
            !sheet.show(losses).is_blank(),
            &LIMITED,
            "Give reported losses, even if zero, or list the accidents.",
        )?;
    } else {
        let table = sheet.table("Accident", &claims.keys());
        let amount = table.show(claims.column(&AMOUNT));
        let listed = table.total(table.column(
            "limited",
            "Limited loss",
            MONEY,
            amount.min(given.figure(&ACCIDENT_LIMIT)).or(amount),
        ));
        losses = (listed + sheet.show(losses)).or(listed);
    }
    let converted = sheet.line("converted_losses", "Converted losses", MONEY, losses * conversion).marked();

    sheet.step(
        "Add tax, then apply the bounds",
        "The minimum and maximum are bounds on the final premium, so they come after the tax multiplier.",
    );
    let unbounded =
        sheet.line("unbounded_premium", "Premium before the bounds", MONEY, (fixed + converted) * tax).marked();
    let minimum = sheet.line("minimum_premium", "Minimum premium", MONEY, lowest * standard);
    let maximum = sheet.line("maximum_premium", "Maximum premium", MONEY, highest * standard);
    if maximum.value() <= (fixed * tax).value() {
        given.warn(
            &HIGHEST,
            "The maximum premium is reached with no losses at all, so losses have no effect on the premium.",
        );
    }

    let bounded = |premium: Figure<'s>| {
        let raised = premium.max(minimum).or(premium);
        raised.min(maximum).or(raised)
    };
    let premium = sheet.line("retrospective_premium", "Retrospective premium", MONEY, bounded(unbounded)).marked();
    let due = sheet.line("adjustment", "Premium adjustment due", MONEY, premium - sheet.show(given.figure(&PAID)));
    sheet.answers(sheet.list(&[premium, basic, due]));

    sheet.step(
        "See how premium follows losses",
        "Between the bounds, the insured pays for each dollar of limited loss with its conversion and tax.",
    );
    sheet.line("marginal_cost", "Premium per dollar of loss", FACTOR, conversion * tax);
    let reached_at = |name: &str, label: &str, bound: Figure<'s>| {
        sheet.line(name, label, MONEY, ((bound / tax - fixed) / conversion).max(0.0)).get()
    };
    let mut corners = vec![0.0];
    corners.extend(reached_at("losses_at_minimum", "Losses up to which the minimum applies", minimum));
    corners.extend(reached_at("losses_at_maximum", "Losses from which the maximum applies", maximum));
    if corners.len() > 1 {
        sheet.note("Where the line is flat, another dollar of loss falls on the insurer alone.");
    }
    corners
        .push(1.2 * corners.iter().fold(losses.value().max(0.6 * standard.value()), |most, corner| most.max(*corner)));
    let premiums: Vec<f64> =
        corners.iter().map(|&losses| bounded((fixed + losses * conversion) * tax).value()).collect();
    sheet.chart(
        Plot::new("Premium against losses", "Limited losses", MONEY, MONEY)
            .with("Retrospective premium", Mark::Curve, &corners, &premiums)
            .with("Standard premium", Mark::Dashed, &corners, &vec![standard.value(); corners.len()])
            .with("This policy", Mark::Points, &[losses.value()], &[premium.value()]),
    );
    Ok(())
}
