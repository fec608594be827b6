//! Problems and mistakes.

use super::fields::{
    ACCIDENT_LIMIT, AGE, ALLOWANCE, AMOUNT, BASIC_RATIO, CHARGE, CLAIMS, CONVERSION, EXCESS_FACTOR, HIGHEST, LIMITED,
    LOSS_RATIO, LOWEST, NET_CHARGE, SAVINGS, STANDARD, TAX, VALUATIONS, VALUED,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let standard = draft.draw(&STANDARD, 500_000.0, 1_500_000.0, 50_000.0);
    draft.draw(&CONVERSION, 1.08, 1.2, 0.01);
    draft.draw(&TAX, 1.03, 1.06, 0.005);
    draft.draw(&LOWEST, 0.5, 0.7, 0.05);
    draft.draw(&HIGHEST, 1.25, 1.5, 0.05);
    if draft.level == Level::WarmUp {
        draft.draw(&BASIC_RATIO, 0.2, 0.35, 0.01);
    } else {
        draft.draw(&ALLOWANCE, 0.18, 0.25, 0.01);
        draft.draw(&LOSS_RATIO, 0.6, 0.7, 0.01);
        if draft.chance(0.3) {
            draft.draw(&NET_CHARGE, 0.1, 0.25, 0.01);
        } else {
            draft.draw(&CHARGE, 0.2, 0.4, 0.01);
            draft.draw(&SAVINGS, 0.02, 0.07, 0.01);
        }
        draft.ask("basic_premium");
    }
    let outcome = draft.by_level([[0.1, 0.45, 0.6, 1.3], [0.4, 0.5, 0.6, 1.2], [0.1, 0.2, 0.25, 0.3]]);
    let outcome = draft.pick(outcome);
    let losses = draft.near(standard * outcome, 0.1, 5_000.0);
    if draft.level == Level::Exam && draft.chance(0.25) {
        for (age, share) in [(18, 0.6), (30, 1.0)] {
            draft.push(&VALUATIONS, row![AGE: age, VALUED: losses * share]);
            draft.ask(&format!("retrospective_premium/{age}"));
        }
        draft.question = "Calculate the basic premium, and the retrospective premium at each valuation.".into();
        return;
    }
    draft.set(&LIMITED, losses);
    if draft.level == Level::Hard {
        let limit = draft.choose(&ACCIDENT_LIMIT, [75_000.0, 100_000.0]);
        for size in [1.8, 0.6, 1.3] {
            let loss = draft.near(limit * size, 0.2, 5_000.0);
            draft.push(&CLAIMS, row![AMOUNT: loss]);
        }
        if draft.chance(0.5) {
            draft.draw(&EXCESS_FACTOR, 0.04, 0.08, 0.01);
        }
    }
    draft.ask("retrospective_premium");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not convert the insurance charge",
        make: |slip| {
            slip.replace("net_charge", slip.value("net_charge")? / slip.given(&CONVERSION)?)?;
            Some("The charge and savings are shares of expected losses. Multiply by the expected loss ratio and the loss conversion factor.".into())
        },
    },
    Mistake {
        name: "Charged for loss expenses twice",
        make: |slip| {
            slip.replace("expense_in_conversion", 0.0)?;
            Some("The loss conversion factor already collects the expenses that vary with losses, so they come out of the allowance.".into())
        },
    },
    Mistake {
        name: "Ignored the accident limit",
        make: |slip| {
            slip.clear(&ACCIDENT_LIMIT)?;
            Some(
                "Each accident counts only up to the limit. The insured has paid for that protection in advance."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Ignored the minimum or maximum",
        make: |slip| {
            slip.clear(&LOWEST).or(slip.clear(&HIGHEST))?;
            Some("The formula gives a premium outside the plan's bounds, so the bound applies.".into())
        },
    },
    Mistake {
        name: "Applied tax after the bounds",
        make: |slip| {
            let tax = slip.given(&TAX)?;
            slip.set(&LOWEST, slip.given(&LOWEST)? * tax);
            slip.set(&HIGHEST, slip.given(&HIGHEST)? * tax);
            Some(
                "The minimum and maximum already include tax. Apply the tax multiplier first, and the bounds last."
                    .into(),
            )
        },
    },
];
