//! Problems and mistakes.

use super::{CLASS, CLASSES, COST, CURRENT, HORIZON, IF_NOT, PROJECT_COST, PROPOSED, RISKS, SHIFT};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (typical, mut classes) = (draft.number(600.0, 1500.0, 50.0), Vec::new());
    let (mut premium, mut count) = (0.0, 0.0);
    for (class, size, shift) in
        [("A", 0.8, 0.35), ("B", 1.0, -0.05), ("C", 1.15, -0.1)].into_iter().take(draft.by_level([2, 2, 3]))
    {
        let cost = draft.near(typical * size, 0.03, 10.0);
        let (risks, proposed) = (draft.number(20_000.0, 60_000.0, 5_000.0), draft.near(cost * 1.08, 0.01, 5.0));
        let shift = if draft.level == Level::WarmUp && shift < 0.0 { 0.0 } else { draft.near(shift, 0.4, 0.05) };
        (premium, count) = (premium + risks * proposed, count + risks);
        classes.push((class, risks, cost, proposed, shift));
    }
    // The new rates are about revenue neutral, so that the gain comes from the shift in mix.
    let rate = (premium / count).round();
    let drifts = draft.level == Level::Hard && draft.chance(0.5);
    for (class, risks, cost, proposed, shift) in classes {
        let kept = drifts.then(|| round(risks * (1.0 - shift / 2.0), -2));
        draft.push(
            &CLASSES,
            row![CLASS: class, RISKS: risks, COST: cost, CURRENT: rate, PROPOSED: proposed, SHIFT: shift, IF_NOT: kept],
        );
    }
    draft.question = "Calculate the incremental profit from rating by class.".into();
    if draft.level > Level::WarmUp {
        draft.draw(&PROJECT_COST, 200_000.0, 1_200_000.0, 50_000.0);
        draft.question = "Calculate the benefit of rating by class, net of its cost.".into();
    }
    if draft.level == Level::Hard {
        draft.choose(&HORIZON, [2, 3]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Ignored the shift in mix",
        make: |slip| {
            slip.replace("shifted.profit/total", slip.value("rerated.profit/total")?)?;
            Some(
                "The new rates change how many risks each class has. Use the new counts for both premium and costs."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Counted all the new profit as benefit",
        make: |slip| {
            slip.replace("incremental_profit", slip.value("shifted.profit/total")?)?;
            Some("The current profit would be earned anyway, so subtract it.".into())
        },
    },
];
