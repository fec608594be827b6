//! Problems and mistakes for the extension of exposures.

use super::{FACTORS, FROM, NAME, POLICIES, RATES};
use crate::ingredients::premium::extension::{CLASS, EXPOSURES, FEE, POLICY_COUNT, RATE, WRITTEN};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, blocks) = (draft.year(), draft.level > Level::WarmUp);
    let (mut rate, mut fee, mut factor) =
        (draft.number(300.0, 900.0, 25.0), draft.number(40.0, 80.0, 10.0), draft.number(1.2, 1.5, 0.05));
    for at in 0..draft.by_level([2, 3, 3]) {
        let mut row = row![FROM: Draft::date(year, 1 + 9 * at), RATE: rate, FEE: fee];
        row[FACTORS.key]["X"] = 1.into();
        row[FACTORS.key]["Y"] = factor.into();
        draft.push(&RATES, row);
        (rate, fee, factor) =
            (rate + draft.number(25.0, 75.0, 5.0), fee + 10.0, round(factor + draft.pick([0.1, 0.15, 0.2]), 2));
    }
    for at in 0..draft.by_level([2, 3, 4]) {
        let count = blocks.then(|| draft.int(4, 30) * 10);
        let exposures = count.unwrap_or(1) * draft.int(2, 3);
        let written = (draft.level == Level::Hard).then(|| Draft::date(year, [3, 6, 11, 12][at]));
        let (name, class) = (["A", "B", "C", "D"][at], ["Y", "X"][at % 2]);
        draft.push(
            &POLICIES,
            row![NAME: name, WRITTEN: written, CLASS: class, EXPOSURES: exposures, POLICY_COUNT: count.unwrap_or(1)],
        );
    }
    draft.ask("on_level_premium/total");
    if draft.level == Level::Hard {
        draft.ask("on_level_factor");
    }
}

/// Edits the current row of the rate history, with the first row to hand.
fn misread_current(slip: &mut Slip, edit: fn(&mut serde_json::Value, &serde_json::Value)) -> Option<()> {
    let [first, .., current] = &mut slip.rows(&RATES)?[..] else { return None };
    current.is_object().then(|| edit(current, first))
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left out the fee when rerating",
        make: |slip| {
            misread_current(slip, |current, _| current[FEE.key] = 0.into())?;
            Some("The fee is part of the premium, so the current one belongs in the rerated amount.".into())
        },
    },
    Mistake {
        name: "Kept the old class factors",
        make: |slip| {
            misread_current(slip, |current, first| current[FACTORS.key] = first[FACTORS.key].clone())?;
            Some("Every part of the manual is brought up to date, the class factors as well as the rate.".into())
        },
    },
    Mistake {
        name: "Charged the fee for each exposure",
        make: |slip| {
            for policy in slip.rows(&POLICIES)?.iter_mut().filter(|policy| policy.is_object()) {
                policy[POLICY_COUNT.key] = policy[EXPOSURES.key].clone();
            }
            Some("The fee is charged once for each policy, however many exposures it has.".into())
        },
    },
];
