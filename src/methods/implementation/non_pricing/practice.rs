//! Problems and mistakes.

use super::{FIXED, LOSSES, PREMIUM};
use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE};

pub fn generate(draft: &mut Draft) {
    let losses = draft.draw(&LOSSES, 200.0, 700.0, 10.0);
    let fixed = draft.draw(&FIXED, 50.0, 90.0, 5.0);
    let loads = draft.draw(&VARIABLE_EXPENSE, 0.14, 0.25, 0.01) + draft.draw(&PROFIT, 0.03, 0.07, 0.01);
    let premium = draft.near(0.945 * (losses + fixed) / (1.0 - loads), 0.02, 5.0);
    draft.set(&PREMIUM, premium);
    let (figure, cost) = match draft.level {
        Level::WarmUp => ("balancing_losses", "loss and LAE per exposure"),
        _ => draft.pick([
            ("balancing_fixed_expense", "fixed expense per exposure"),
            ("balancing_variable_expense", "variable expense ratio"),
            ("balancing_losses", "loss and LAE per exposure"),
        ]),
    };
    let mut first = "";
    if draft.level == Level::Hard {
        draft.ask("achieved_profit");
        first = "the underwriting profit ratio if nothing changes, and ";
    }
    draft.ask(figure);
    draft.question = format!("Calculate {first}the {cost} that would, on its own, achieve the target profit.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Balanced to break even",
        make: |slip| {
            slip.given(&PROFIT)?;
            slip.set(&PROFIT, 0);
            Some("The equation balances when premium covers the target profit as well as the costs.".into())
        },
    },
    Mistake {
        name: "Cut a cost by the whole premium gap",
        make: |slip| {
            let gap = slip.value("indicated_premium")? - slip.given(&PREMIUM)?;
            slip.replace("available", slip.given(&LOSSES)? + slip.given(&FIXED)? - gap)?;
            Some("Part of the missing premium would have gone to variable expenses and profit, so costs need to fall by less than the gap.".into())
        },
    },
];
