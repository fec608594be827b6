//! Problems and mistakes.

use super::{COST, FLOOR, POLICIES, PREMIUM, RATE_CHANGE, RETENTION, SCENARIOS, VARIABLE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    draft.draw(&POLICIES, 5_000.0, 40_000.0, 1_000.0);
    let premium = draft.draw(&PREMIUM, 600.0, 1500.0, 50.0);
    let variable = if draft.level == Level::WarmUp { 0.0 } else { draft.draw(&VARIABLE, 0.12, 0.2, 0.01) };
    let cost = draft.near(premium * (0.88 - variable), 0.04, 10.0);
    draft.set(&COST, cost);
    let mut retention = draft.number(0.88, 0.94, 0.01);
    for step in 0..draft.by_level([2, 3, 4]) {
        draft.push(&SCENARIOS, row![RATE_CHANGE: round(0.05 * f64::from(step), 2), RETENTION: round(retention, 2)]);
        if step == 2 && draft.level == Level::Hard {
            draft.set(&FLOOR, round(retention - 0.02, 2));
        }
        retention -= draft.number(0.03, 0.07, 0.01) * f64::from(step + 1);
    }
    draft.question = "Calculate the total profit under the best scenario open to the company.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Assumed that every policy renews",
        make: |slip| {
            let policies = slip.given(&POLICIES)?;
            slip.replace_each("renewed", &|_, _, _| Some(policies))?;
            Some(
                "Only the policies that renew bring premium and costs, and their number falls as the price rises."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Held variable expenses at today's dollars",
        make: |slip| {
            let costs = slip.given(&VARIABLE)? * slip.given(&PREMIUM)? + slip.given(&COST)?;
            slip.replace_each("margin", &|slip, key, _| Some(slip.at("rate", key)? - costs))?;
            Some("Variable expenses are a share of the new premium, so they take part of any increase.".into())
        },
    },
];
