//! Problems and mistakes.

use super::{BASE_LEVEL, CAP, CURRENT, LEVEL, LEVELS, LOSS_RATIO, OVERALL, PERMISSIBLE, PREMIUM, SELECTED};
use crate::method::prelude::*;

fn from_loss_ratios(draft: &mut Draft) {
    let permissible = draft.draw(&PERMISSIBLE, 0.6, 0.72, 0.01);
    for (level, need) in [("A", 1.3), ("B", 1.02), ("C", 0.92)] {
        let (premium, ratio) =
            (draft.number(200_000.0, 900_000.0, 50_000.0), draft.near(permissible * need, 0.04, 0.01));
        draft.push(&LEVELS, row![LEVEL: level, PREMIUM: premium, LOSS_RATIO: ratio]);
    }
    draft.choose(&CAP, [0.15, 0.2]);
    draft.ask("final_change/C");
    draft.question = "Calculate the rate change for level C, after capping.".into();
}

pub fn generate(draft: &mut Draft) {
    if draft.level == Level::Exam && draft.chance(0.25) {
        return from_loss_ratios(draft);
    }
    let overall = draft.draw(&OVERALL, 0.05, 0.15, 0.01);
    let (on_base, hard) = (draft.level > Level::WarmUp && draft.chance(0.4), draft.level == Level::Hard);
    let (mut total, mut changed, mut factors) = (0.0, 0.0, Vec::new());
    // Cuts elsewhere are what push the base level over the cap.
    let moves = if on_base { [-0.25, 0.0, -0.15, -0.2] } else { [0.25, 0.0, if hard { 0.11 } else { -0.05 }, -0.08] };
    for (at, level) in ["A", "B", "C", "D"].into_iter().enumerate().take(draft.by_level([3, 3, 4])) {
        let premium = draft.number(100_000.0, 700_000.0, 10_000.0);
        let current = if at == 1 { 1.0 } else { draft.near([0.75, 1.0, 1.25, 1.6][at], 0.08, 0.05) };
        let selected = if at == 1 { 1.0 } else { draft.near(current * (1.0 + moves[at]), 0.03, 0.01) };
        draft.push(&LEVELS, row![LEVEL: level, PREMIUM: premium, CURRENT: current, SELECTED: selected]);
        (total, changed) = (total + premium, changed + premium * selected / current);
        factors.push(selected / current);
    }
    if draft.level == Level::WarmUp {
        draft.question = "Calculate the base rate change that achieves the overall change.".into();
        return;
    }
    let change = |at: usize| factors[at] * total / changed * (1.0 + overall) - 1.0;
    // A hard cap sits just above level C, so that spreading A's shortfall pushes C over too.
    let cap = match (on_base, hard) {
        (false, true) => change(2).max(overall + 0.02) + 0.006,
        _ => overall + 0.5 * (change(usize::from(on_base)) - overall),
    };
    draft.set(&CAP, round(cap, 2));
    draft.set(&BASE_LEVEL, "B");
    draft.ask("base_rate_change");
    draft.ask("final_relativity/A");
    draft.question = "Calculate the base rate change and level A's final relativity, after capping.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Weighted the levels equally",
        make: |slip| {
            let changes: Vec<f64> =
                slip.series("relativity_change").iter().filter(|row| row.0 != "total").map(|row| row.1).collect();
            slip.replace("relativity_change/total", changes.iter().sum::<f64>() / changes.len() as f64)?;
            Some(
                "A level moves the total in proportion to its premium, so weight the relativity changes by premium."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Inverted the off-balance",
        make: |slip| {
            slip.given(&CAP).is_none().then_some(())?;
            slip.replace("off_balance", 1.0 + slip.value("relativity_change/total")?)?;
            Some("The base rate has to offset the average relativity change, so divide by one plus that change.".into())
        },
    },
    Mistake {
        name: "Let the base rate lift a capped level",
        make: |slip| {
            slip.replace_each("final_relativity", &|slip, level, _| slip.at("relativity_at_cap", level))?;
            Some("The base rate adjustment reaches every level. Divide a capped relativity by it, or that level misses the cap.".into())
        },
    },
    Mistake {
        name: "Did not recover the shortfall",
        make: |slip| {
            slip.replace("shortfall_load", 1.0)?;
            Some("Capping alone leaves the book short of the overall change. The uncapped levels must make up the difference.".into())
        },
    },
    Mistake {
        name: "Let the lower base rate reach the other levels",
        make: |slip| {
            slip.replace("relativity_adjustment", slip.value("shortfall_load")?)?;
            Some("Capping the base level cuts the base rate for everyone. The other relativities must also be divided by that cut.".into())
        },
    },
    Mistake {
        name: "Stopped after one pass",
        make: |slip| {
            slip.replace("pass2.shortfall_load", 1.0)?;
            Some("Spreading the first shortfall pushes another level over the cap. Cap that one too, and spread its shortfall.".into())
        },
    },
];
