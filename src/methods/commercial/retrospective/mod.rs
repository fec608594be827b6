//! Retrospective premium. Werner & Modlin, chapter 15.

mod fields;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::times;
use crate::method::prelude::*;
use fields::{
    ACCIDENT_LIMIT, AGE, ALLOWANCE, AMOUNT, BASIC_AMOUNT, BASIC_RATIO, CHARGE, CHARGE_IS, CLAIMS, CONVERSION,
    DEVELOPMENT, EXCESS_FACTOR, FORM, HIGHEST, HIGHEST_AMOUNT, LIMITED, LOSS_RATIO, LOWEST, LOWEST_AMOUNT, NET_AMOUNT,
    NET_CHARGE, PAID, SAVINGS, STANDARD, TAX, TAX_RATE, VALUATIONS, VALUED,
};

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
    form: FORM,
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

fn bounds<'s>(sheet: &'s Sheet, lowest: Figure<'s>, highest: Figure<'s>) -> (Figure<'s>, Figure<'s>) {
    (
        sheet.line("minimum_premium", "Minimum premium", MONEY, lowest),
        sheet.line("maximum_premium", "Maximum premium", MONEY, highest),
    )
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let [standard, conversion, tax, lowest, highest] =
        [&STANDARD, &CONVERSION, &TAX, &LOWEST, &HIGHEST].map(|field| given.figure(field));
    let (lowest, highest) =
        ((lowest * standard).or(given.figure(&LOWEST_AMOUNT)), (highest * standard).or(given.figure(&HIGHEST_AMOUNT)));
    let ordered = (highest - lowest).get().is_none_or(|range| range >= 0.0);
    given.require(
        ordered,
        if given.has(&HIGHEST) { &HIGHEST } else { &HIGHEST_AMOUNT },
        "The maximum premium cannot be below the minimum.",
    )?;

    sheet.step(
        "Find the basic premium",
        "It pays for the expenses that the loss conversion factor and tax multiplier do not, and for the net cost of the maximum and minimum.",
    );
    let loss_ratio = given.figure(&LOSS_RATIO);
    let share = |name: &str, label: &str, formula: Figure<'s>| sheet.line(name, label, PERCENT.places(3), formula);
    let allowance = sheet.show(given.figure(&ALLOWANCE));
    let converted_expense =
        share("expense_in_conversion", "Expense provided through loss conversion", loss_ratio * (conversion - 1.0));
    let net = given.figure(&NET_CHARGE).or(given.figure(&CHARGE) - given.figure(&SAVINGS));
    let net_charge = match given.choice(&CHARGE_IS) {
        "converted" => net,
        "unconverted" => net * conversion,
        "amount" => given.figure(&NET_AMOUNT) / standard,
        _ => net * loss_ratio * conversion,
    };
    let net_charge = share("net_charge", "Net insurance charge", net_charge);
    let ratio = (allowance - converted_expense + net_charge.marked()).or(sheet.show(given.figure(&BASIC_RATIO)));
    let basic = sheet
        .line("basic_premium", "Basic premium", MONEY, (ratio * standard).or(given.figure(&BASIC_AMOUNT)))
        .marked();
    if basic.value() < 0.0 {
        given.warn(&ALLOWANCE, "Basic premium is negative. Check the expense allowance against the loss conversion factor and the savings.");
    }
    let excess = given.figure(&EXCESS_FACTOR) * standard * conversion;
    let fixed = (basic + sheet.line("excess_loss_premium", "Excess loss premium", MONEY, excess).marked()).or(basic);

    let tax = tax.or(sheet.line("implied_tax_multiplier", TAX.label, FACTOR, 1.0 / (1.0 - given.figure(&TAX_RATE))));
    if given.has(&VALUATIONS) {
        sheet.step("Price each valuation", "The same formula is applied each time, with the bounds after tax. The insured pays or gets back the change since the last.");
        let rows = given.rows(&VALUATIONS).sorted_by(&AGE);
        let (minimum, maximum) = bounds(sheet, lowest, highest);
        let table = sheet.table("Months", &rows.keys());
        let losses = table.show(rows.column(&VALUED));
        let losses = (losses * table.show(rows.column(&DEVELOPMENT))).or(losses);
        let converted = table.column("converted_losses", "Converted losses", MONEY, losses * conversion);
        let unbounded =
            table.column("unbounded_premium", "Premium before the bounds", MONEY, (fixed + converted) * tax).marked();
        let raised = unbounded.max(minimum).or(unbounded);
        let premium =
            table.column("retrospective_premium", "Retrospective premium", MONEY, raised.min(maximum).or(raised));
        let before = premium.lag(1).or(given.figure(&PAID).repeat(1));
        sheet.answers(premium.marked());
        sheet.answers(table.column("adjustment", "Premium adjustment due", MONEY, premium - before));
        return Ok(());
    }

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
    losses = times(losses, sheet.show(given.figure(&DEVELOPMENT)));
    let converted = sheet.line("converted_losses", "Converted losses", MONEY, losses * conversion).marked();

    sheet.step(
        "Add tax, then apply the bounds",
        "The minimum and maximum are bounds on the final premium, so they come after the tax multiplier.",
    );
    let unbounded =
        sheet.line("unbounded_premium", "Premium before the bounds", MONEY, (fixed + converted) * tax).marked();
    let (minimum, maximum) = bounds(sheet, lowest, highest);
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
