//! Problems and mistakes.

use super::fields::{
    APPROACH, AVERAGE, BY_PREMIUM, CHANGE_IN_AVERAGE, CURRENT_AVERAGE, CURRENT_BASE, CURRENT_FEE, DISCOUNTS, EXTENSION,
    LEVELS, PROPOSED_FEE, SEED, STATED_BASE, TARGET, TARGET_CHANGE, TARGET_PREMIUM, UNCHANGED, VARIABLES, WEIGHTS,
};
use crate::ingredients::book::manual::{CELL_LEVELS, CELLS, CURRENT, EXPOSURE, LEVEL, NAME, PROPOSED};
use crate::method::prelude::*;
use serde_json::Value;

pub fn generate(draft: &mut Draft) {
    let approach = match draft.level {
        Level::WarmUp => draft.choose(&APPROACH, [UNCHANGED, EXTENSION]),
        _ => draft.choose(&APPROACH, [EXTENSION, AVERAGE, CHANGE_IN_AVERAGE]),
    };
    let hard = draft.level == Level::Hard;
    let by_premium = hard && approach != EXTENSION && draft.chance(0.6);
    if by_premium {
        draft.set(&WEIGHTS, BY_PREMIUM);
    }
    let base = draft.draw(&CURRENT_BASE, 200.0, 600.0, 10.0);
    let fee = draft.draw(&CURRENT_FEE, 20.0, 60.0, 5.0);
    let rise = draft.pick([0.0, 10.0, 15.0]);
    draft.set(&PROPOSED_FEE, fee + rise);
    let is_forward = draft.level == Level::Exam && draft.chance(0.25);
    if is_forward {
        draft.set(&TARGET, "none");
        draft.set(&STATED_BASE, base + 20.0);
        draft.question = "Calculate the change in average premium that the proposed rates produce.".into();
    } else if draft.chance(0.7) {
        draft.draw(&TARGET_CHANGE, 0.04, 0.15, 0.005);
    } else {
        let target = draft.near(base * 1.25 + fee, 0.05, 5.0);
        draft.set(&TARGET_PREMIUM, target);
    }
    if approach == UNCHANGED {
        let average = draft.near(base * 1.12 + fee, 0.05, 1.0);
        draft.set(&CURRENT_AVERAGE, average);
        return;
    }
    if approach == EXTENSION && !is_forward {
        draft.set(&SEED, (base / 100.0).ceil() * 100.0);
    }
    let mut plan: Vec<(&str, &[&str])> = vec![("Class", &["A", "B", "C"])];
    if draft.level > Level::WarmUp {
        plan[0].1 = &plan[0].1[..if by_premium { 3 } else { 2 }];
        plan.push(("Territory", &["North", "South"]));
    }
    for &(name, levels) in &plan {
        let level = |(at, level): (usize, &&str)| {
            let current = if at == 0 { 1.0 } else { 1.0 + draft.nonzero(-0.3, 0.6, 0.05) };
            let proposed = if at == 0 { 1.0 } else { current + draft.nonzero(-0.1, 0.3, 0.05) };
            row![LEVEL: *level, CURRENT: round(current, 2), PROPOSED: round(proposed, 2)]
        };
        let levels: Value = levels.iter().enumerate().map(level).collect();
        draft.push(&VARIABLES, row![NAME: name, LEVELS: levels]);
    }
    if hard && !by_premium {
        let (current, proposed) = draft.pick([(0.05, 0.1), (0.1, 0.15), (0.15, 0.05)]);
        let levels =
            vec![row![LEVEL: "No", CURRENT: 0, PROPOSED: 0], row![LEVEL: "Yes", CURRENT: current, PROPOSED: proposed]];
        draft.push(&DISCOUNTS, row![NAME: "Claim-free", LEVELS: levels]);
        plan.push(("Claim-free", &["No", "Yes"]));
    }
    for mut cell in 0..plan.iter().map(|variable| variable.1.len()).product() {
        let level = |&(name, levels): &(&str, &[&str])| {
            let level = levels[cell % levels.len()];
            cell /= levels.len();
            (name.to_string(), level.to_string())
        };
        let (levels, exposure): (Value, _) = (plan.iter().map(level).collect(), draft.number(50.0, 900.0, 50.0));
        draft.push(&CELLS, row![CELL_LEVELS: levels, EXPOSURE: exposure]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left out the fee when rerating",
        make: |slip| {
            slip.given(&TARGET_CHANGE)?;
            let average =
                slip.value("current_premium/total")? / slip.series("exposure").iter().map(|cell| cell.1).sum::<f64>();
            slip.replace("current_premium/average", average - slip.given(&CURRENT_FEE)?)?;
            Some(
                "The overall change applies to everything that the insured pays now, and that includes the fee.".into(),
            )
        },
    },
    Mistake {
        name: "Left the fee in the target",
        make: |slip| {
            let fee = slip.given(&PROPOSED_FEE)?;
            let target = slip.given(&TARGET_PREMIUM).or(slip.value("proposed_average_premium"))?;
            slip.replace("target_variable_premium", target)?;
            Some(format!(
                "The {} fee is charged on top of the base rate, so it would be collected twice.",
                CENTS.quote(fee)
            ))
        },
    },
    Mistake {
        name: "Kept the current fee",
        make: |slip| {
            let fee = slip.given(&CURRENT_FEE).filter(|fee| Some(*fee) != slip.given(&PROPOSED_FEE))?;
            slip.set(&PROPOSED_FEE, fee);
            Some("The fee is changing. The proposed fee comes out of the target, and the current one out of current premium.".into())
        },
    },
    Mistake {
        name: "Applied the overall change to variable premium alone",
        make: |slip| {
            slip.given(&CURRENT_FEE)?;
            let wrong = slip.value("current_variable_premium")? * (1.0 + slip.given(&TARGET_CHANGE)?);
            slip.replace("target_variable_premium", wrong)?;
            Some("That works only if the fee changes by the same percentage. Change the whole premium, then subtract the proposed fee.".into())
        },
    },
    Mistake {
        name: "Weighted by exposure instead of premium",
        make: |slip| {
            slip.only(&WEIGHTS, BY_PREMIUM)?;
            slip.set(&WEIGHTS, "exposure");
            Some("The weights asked for are variable premium at base level, which also reflects the other variable's differentials.".into())
        },
    },
    Mistake {
        name: "Inverted the off-balance",
        make: |slip| {
            slip.replace("off_balance", slip.value("differential_change_factor")?)?;
            Some("The base rate has to offset the change in differentials, so divide by that change.".into())
        },
    },
    Mistake {
        name: "Left out the off-balance",
        make: |slip| {
            slip.replace("off_balance", 1.0)?;
            Some("The new differentials move average premium on their own. Without an offset, the book misses its target.".into())
        },
    },
];
