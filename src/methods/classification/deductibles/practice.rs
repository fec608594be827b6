//! Problems and mistakes for deductibles.

use super::{
    AT_BASE, AT_NEW, BASE_DEDUCTIBLE, DATA, DEDUCTIBLE, LIMIT, LIMIT_IS, NET, POLICY_DEDUCTIBLE, PREMIUM, REPORTED,
};
use crate::method::prelude::*;
use crate::methods::classification::{curve, sizes};

pub fn generate(draft: &mut Draft) {
    let edges =
        draft.pick([[0.0, 250.0, 500.0, 1e3, 2.5e3], [0.0, 500.0, 1e3, 2.5e3, 5e3], [0.0, 100.0, 250.0, 500.0, 1e3]]);
    let data = draft.choose(
        &DATA,
        draft.by_level([["bands", "claims", "bands"], ["bands", "net", "claims"], ["net", "curve", "claims"]]),
    );
    let base = if data == "net" { draft.by_level([1, 1, 2]) } else { draft.by_level([0, 1, 1]) };
    let step = if data == "net" { 1 } else { draft.int(1, 2) as usize };
    draft.set(&DEDUCTIBLE, edges[base + step]);
    if base == 0 {
        draft.fact("The base rate is for full coverage.");
    } else {
        draft.set(&BASE_DEDUCTIBLE, edges[base]);
    }
    match data {
        "curve" => curve::draw(draft, edges[4]),
        "net" => {
            for (at, deductible) in edges.into_iter().enumerate().take(base + 2) {
                let ground_up = draft.number(500e3, 3e6, 50e3);
                let kept = draft.number(0.84, 0.92, 0.005);
                let net = |edge: usize| (edge >= at).then(|| round(ground_up * kept.powi(edge as i32), -3));
                draft.push(
                    &NET,
                    row![POLICY_DEDUCTIBLE: deductible, REPORTED: net(at), AT_BASE: net(base), AT_NEW: net(base + 1)],
                );
            }
        }
        _ => sizes::draw(draft, &edges, data == "bands"),
    }
    if data != "net" && data != "curve" && draft.level > Level::WarmUp && draft.chance(0.3) {
        draft.set(&LIMIT, edges[4]);
        draft.choose(&LIMIT_IS, ["on-loss", "in-base"]);
    }
    match draft.int(0, 2) {
        0 => draft.ask("ler"),
        1 => draft.ask("relativity"),
        _ => {
            draft.draw(&PREMIUM, 400.0, 1_500.0, 50.0);
            draft.ask("credit");
        }
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Divided by ground-up losses",
        make: |slip| {
            let base = slip.given(&BASE_DEDUCTIBLE)?;
            let total =
                ["losses/total", "claim_losses/total", "mean_severity"].into_iter().find_map(|id| slip.value(id))?;
            slip.replace("covered", total)?;
            Some(format!(
                "The base rate already reflects a deductible of {}. Divide by the losses net of it.",
                MONEY.say(base)
            ))
        },
    },
    Mistake {
        name: "Used policies with a higher deductible",
        make: |slip| {
            let (base, raw) = (slip.raw().number(&BASE_DEDUCTIBLE), slip.raw());
            let higher = raw.rows(&NET).filter(|row| row.number(&POLICY_DEDUCTIBLE) > base);
            let hidden: f64 = higher.filter_map(|row| row.number(&REPORTED)).sum();
            slip.replace("covered", slip.value("net_at_base/total")? + hidden)?;
            Some(
                "Their losses net of the base deductible are unknown, so they belong in neither part of the ratio."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Gave the credit as the relativity",
        make: |slip| {
            slip.replace("relativity", slip.value("ler")?)?;
            Some("The loss elimination ratio is what is taken off. The relativity is what remains: 1 − LER.".into())
        },
    },
];
