//! Problems and mistakes.

use super::{EXPENSE, LOSSES, POLICY_YEAR, PREMIUM, PROJECTION, RATE, RENEWAL, VARIABLE, assumptions};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let premium = draft.number(600.0, 1500.0, 50.0);
    let is_assumed = draft.level > Level::WarmUp && draft.chance(0.35);
    if is_assumed {
        draft.set(&assumptions::HORIZON, 3);
        draft.set(&assumptions::PREMIUM, premium);
        draft.draw(&assumptions::PREMIUM_GROWTH, 0.02, 0.05, 0.01);
        draft.set(&assumptions::LOSSES, round(premium * 0.68, -1));
        draft.draw(&assumptions::LOSS_GROWTH, -0.05, -0.01, 0.01);
        draft.set(&assumptions::EXPENSE, round(premium * 0.22, -1));
        draft.draw(&assumptions::RENEWAL_EXPENSE, 15.0, 40.0, 5.0);
        draft.draw(&assumptions::RETENTION, 0.7, 0.9, 0.05);
        draft.draw(&VARIABLE, 0.1, 0.15, 0.01);
    }
    for year in (1..=draft.by_level([3, 3, 4])).filter(|_| !is_assumed) {
        let premium = if draft.level == Level::Hard {
            draft.near(premium * (0.96 + 0.04 * f64::from(year)), 0.0, 10.0)
        } else {
            premium
        };
        let losses = draft.near(premium * (0.92 - 0.07 * f64::from(year)), 0.02, 10.0);
        let expense = draft.near(premium * if year == 1 { 0.2 } else { 0.06 }, 0.0, 5.0);
        let renewal = if year == 1 { 1.0 } else { draft.number(0.7, 0.9, 0.05) };
        draft.push(
            &PROJECTION,
            row![POLICY_YEAR: year, PREMIUM: premium, LOSSES: losses, EXPENSE: expense, RENEWAL: renewal],
        );
    }
    draft.draw(&RATE, 0.04, 0.1, 0.01);
    draft.ask("pv_profit/total");
    draft.question = "Calculate the expected present value of the insured's profit.".into();
    if draft.level > Level::WarmUp {
        draft.ask("profit_ratio/total");
        draft.question =
            "Calculate the expected present value of profit, in dollars and as a percentage of that of premium.".into();
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not accumulate persistency",
        make: |slip| {
            slip.replace_each("persistency", &|slip, year, _| slip.at(RENEWAL.key, year))?;
            Some(
                "Each probability is for an insured who is still there, so multiply it by all the earlier ones.".into(),
            )
        },
    },
    Mistake {
        name: "Discounted the first year",
        make: |slip| {
            let rate = slip.given(&RATE)?;
            slip.replace_each("accumulation", &|_, _, right| Some(right * (1.0 + rate)))?;
            Some("Cash flows fall at the start of each year, so the first is not discounted and the second is for one year.".into())
        },
    },
    Mistake {
        name: "Divided by unadjusted premium",
        make: |slip| {
            slip.replace_each("pv_premium", &|slip, year, _| slip.at(PREMIUM.key, year))?;
            Some("Premium must be weighted by persistency and discounted, as profit was.".into())
        },
    },
];
