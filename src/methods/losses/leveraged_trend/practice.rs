//! Problems and mistakes for leveraged trend.

use super::{AMOUNT, CLAIM_COUNT, CLAIMS, DEDUCTIBLE, LIMIT, TREND, TREND_YEARS};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    draft.draw(&TREND, 0.06, 0.12, 0.01);
    let by_deductible = draft.level > Level::WarmUp && draft.chance(0.35);
    let point = if by_deductible {
        draft.choose(&DEDUCTIBLE, [1_000.0, 2_500.0])
    } else {
        draft.choose(&LIMIT, [25_000.0, 50_000.0, 100_000.0])
    };
    for (size, spread) in [(0.5, 0.3), (0.97, 0.02), (1.4, 0.15), (2.2, 0.2)] {
        let (amount, count) =
            (draft.near(point * size, spread, point / 50.0), (draft.level == Level::Hard).then(|| draft.int(1, 8) * 5));
        draft.push(&CLAIMS, row![AMOUNT: amount, CLAIM_COUNT: count]);
    }
    if draft.level == Level::Hard {
        draft.choose(&TREND_YEARS, [2, 3]);
    }
    let (name, what) = match () {
        () if by_deductible => ("net", "losses net of the deductible"),
        () if draft.level > Level::WarmUp && draft.chance(0.7) => ("excess", "losses in excess of the basic limit"),
        () => ("basic", "basic limits losses"),
    };
    draft.ask(&format!("{name}_trend/total"));
    draft.question = format!("Calculate the percentage change that trend makes in total {what}.");
}

/// Miscalculates each row of each layer after trend, from its amount before and after.
fn retrend(slip: &mut Slip, wrong: &dyn Fn(f64, f64) -> f64) -> Option<()> {
    let each = |name| {
        slip.replace_each(&format!("trended_{name}_losses"), &|slip, row, after| {
            Some(wrong(slip.at(&format!("{name}_losses"), row)?, after))
        })
    };
    ["basic", "net", "excess"].map(each).into_iter().flatten().next()
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Trended the layer, not the whole loss",
        make: |slip| {
            let growth = (1.0 + slip.given(&TREND)?).powf(slip.given(&TREND_YEARS).unwrap_or(1.0));
            retrend(slip, &|before, _| before * growth)?;
            Some("Trend the ground-up loss first, and then apply the limit or deductible, which does not grow.".into())
        },
    },
    Mistake {
        name: "Missed a loss that trend carries into the layer",
        make: |slip| {
            retrend(slip, &|before, after| if before == 0.0 { 0.0 } else { after })?;
            Some("A loss just below the layer enters it once trended. Every loss must be trended, not only those already there.".into())
        },
    },
];
