//! Problems and mistakes for the fundamental equation.

use super::{FIXED, LAE_RATIO, LOSSES, PREMIUM, TARGET, UNKNOWN};
use crate::method::prelude::*;
use crate::methods::fields::VARIABLE_EXPENSE;

pub fn generate(draft: &mut Draft) {
    let costs = draft.draw(&LOSSES, 150.0, 900.0, 10.0) * 1.1 + draft.draw(&FIXED, 25.0, 90.0, 5.0);
    let variable = draft.draw(&VARIABLE_EXPENSE, 0.12, 0.25, 0.01);
    if draft.level > Level::WarmUp {
        draft.draw(&LAE_RATIO, 0.08, 0.16, 0.01);
    }
    if draft.level > Level::WarmUp && draft.chance(0.4) {
        draft.set(&UNKNOWN, "profit");
        let premium = round(costs / (1.0 - variable - draft.pick([-0.06, 0.08, 0.12])), -1);
        draft.set(&PREMIUM, premium);
    } else {
        draft.draw(&TARGET, 0.03, 0.08, 0.01);
        if draft.level == Level::Hard {
            draft.ask("premium");
            draft.ask("total_permissible");
        }
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Marked costs up instead of dividing",
        make: |slip| {
            let left = slip.value("variable_permissible")?;
            slip.replace("premium", slip.value("premium")? * left * (2.0 - left))?;
            Some(
                "Variable expenses and profit are shares of premium, not of costs. Divide by one minus those shares."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Left fixed expenses outside the division",
        make: |slip| {
            let fixed = slip.given(&FIXED)?;
            slip.replace("premium", slip.value("premium")? - fixed / slip.value("variable_permissible")? + fixed)?;
            Some(format!(
                "Variable expenses and profit are taken from the {} too, so it goes in the numerator.",
                CENTS.quote(fixed)
            ))
        },
    },
    Mistake {
        name: "Left out LAE",
        make: |slip| {
            let ratio = slip.given(&LAE_RATIO)?;
            slip.replace("loss_and_lae", slip.given(&LOSSES)?)?;
            Some(format!(
                "Settling claims costs a further {} of losses, which the premium must pay.",
                PERCENT.quote(ratio)
            ))
        },
    },
];
