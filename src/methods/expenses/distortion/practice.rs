//! Problems and mistakes for expense distortions.

use super::{EXPENSE_METHOD, FIXED, LOSS_COST, PAST_PREMIUM, RISK, RISK_COST, RISKS};
use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let losses = draft.draw(&LOSS_COST, 200.0, 600.0, 20.0);
    let fixed = draft.draw(&FIXED, 40.0, 100.0, 5.0);
    let left = 1.0 - draft.draw(&VARIABLE_EXPENSE, 0.14, 0.24, 0.01) - draft.draw(&PROFIT, 0.03, 0.06, 0.01);
    if draft.level == Level::WarmUp || draft.level == Level::Exam && draft.chance(0.5) {
        draft.set(&EXPENSE_METHOD, "premium-based");
        let past = round((losses + fixed) / left * draft.pick([0.75, 0.8, 1.25]), -1);
        draft.set(&PAST_PREMIUM, past);
        draft.question = "Calculate the average premium that the company's method indicates.".into();
        return;
    }
    let (both, small) = (draft.level == Level::Hard, draft.chance(0.5));
    for (name, size) in [("Small", 0.5), ("Large", 2.0)].into_iter().filter(|risk| both || (risk.1 < 1.0) == small) {
        draft.push(&RISKS, row![RISK: name, RISK_COST: round(losses * size, -1)]);
        draft.ask(&format!("difference/{name}"));
    }
    draft.question =
        "For each risk shown, calculate the percentage by which the company's premium differs from the correct one."
            .into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Added fixed expenses after dividing",
        make: |slip| {
            let (fixed, left) =
                (slip.given(&FIXED)?, 1.0 - slip.value(VARIABLE_EXPENSE.key)? - slip.value(PROFIT.key)?);
            slip.replace("average_premium", slip.given(&LOSS_COST)? / left + fixed)?;
            Some(format!(
                "Commission and profit are taken from the whole premium, so the {} must be grossed up too.",
                CENTS.quote(fixed)
            ))
        },
    },
    Mistake {
        name: "Took the fixed ratio to losses",
        make: |slip| {
            slip.replace("fixed_ratio", slip.given(&FIXED)? / slip.given(&LOSS_COST)?)?;
            Some("An expense ratio is a share of premium, not of losses.".into())
        },
    },
];
