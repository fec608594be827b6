//! Problems and mistakes.

use super::{
    EXPOSURE, FIXED, FIXED_DIFFERENCE, LEVEL, LOSS_COST, LOSS_DIFFERENCE, OURS, OWN_PROFIT, SEGMENTS, SOURCE,
    THEIR_BASE, THEIR_FEE, THEIR_PROFIT, THEIR_VARIABLE, THEIRS, VARIABLE,
};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let variable = draft.draw(&VARIABLE, 0.18, 0.28, 0.01);
    let profit = draft.draw(&OWN_PROFIT, 0.03, 0.06, 0.01);
    if draft.level > Level::WarmUp && draft.chance(0.25) {
        draft.set(&SOURCE, "bureau");
        draft.draw(&LOSS_COST, 200.0, 600.0, 10.0);
        draft.draw(&FIXED, 20.0, 60.0, 5.0);
    } else {
        draft.draw(&THEIR_BASE, 300.0, 900.0, 10.0);
        draft.draw(&THEIR_FEE, 25.0, 80.0, 5.0);
        let gap = draft.pick([-0.06, -0.04, 0.03, 0.05]);
        draft.set(&THEIR_VARIABLE, round(variable + gap, 2));
        draft.set(&THEIR_PROFIT, profit);
        draft.choose(&FIXED_DIFFERENCE, [-0.2, -0.15, -0.1, 0.1, 0.15]);
    }
    if draft.level > Level::WarmUp {
        draft.draw(&LOSS_DIFFERENCE, 0.04, 0.12, 0.01);
    }
    if draft.level == Level::Hard {
        let (relativity, cut) = (draft.number(1.2, 1.6, 0.05), draft.number(0.1, 0.2, 0.05));
        for (level, theirs, ours) in [("Rural", 1.0, 1.0), ("Urban", relativity, round(relativity - cut, 2))] {
            let exposure = draft.number(1000.0, 6000.0, 500.0);
            draft.push(&SEGMENTS, row![LEVEL: level, EXPOSURE: exposure, THEIRS: theirs, OURS: ours]);
        }
    }
    draft.ask("base_rate");
    draft.ask("fee");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Inverted the expense factor",
        make: |slip| {
            slip.replace("expense_factor", slip.value("permissible")? / slip.value("competitor_permissible")?)?;
            Some("Multiply by the competitor's permissible ratio to uncover its costs, then divide by your own to load them.".into())
        },
    },
    Mistake {
        name: "Did not load the fee for variable expenses",
        make: |slip| {
            let adjusted = slip.given(&THEIR_FEE).map(|fee| fee * (1.0 + slip.given(&FIXED_DIFFERENCE).unwrap_or(0.0)));
            slip.replace("fee", adjusted.or(slip.given(&FIXED))?)?;
            Some("The fee bears variable expenses and profit too, so it takes the same factor as the base rate.".into())
        },
    },
    Mistake {
        name: "Left out the off-balance",
        make: |slip| {
            slip.replace("off_balance", 1.0)?;
            Some("Changing a relativity does not change the losses, so the base rate must offset it.".into())
        },
    },
];
