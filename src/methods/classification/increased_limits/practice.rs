//! Problems and mistakes for increased limit factors.

use super::{ALAE, BASIC_LIMIT, CENSORED, DATA, LIMIT, LIMITS, POLICY_LIMIT};
use crate::method::prelude::*;
use crate::methods::classification::sizes::{CLAIMS, LOSSES, LOWER, REPEATS, SIZE, UPPER};
use crate::methods::classification::{curve, sizes};

pub fn generate(draft: &mut Draft) {
    let edges = draft.pick([[0.0, 100e3, 250e3, 500e3], [0.0, 50e3, 100e3, 250e3], [0.0, 250e3, 500e3, 1e6]]);
    let data = draft.choose(
        &DATA,
        draft.by_level([
            ["bands", "claims", "mixed"],
            ["censored", "censored", "claims"],
            ["censored", "censored", "curve"],
        ]),
    );
    let highest = if data == "censored" { draft.by_level([2, 2, 3]) } else { draft.int(2, 3) as usize };
    draft.set(&BASIC_LIMIT, edges[1]);
    draft.push(&LIMITS, row![LIMIT: edges[highest]]);
    match data {
        "curve" => curve::draw(draft, edges[1]),
        "censored" => {
            for limit in 1..edges.len() {
                for at in 0..limit {
                    let (from, to, mut claims, mut losses) = sizes::draw_band(draft, &edges, at);
                    if at + 1 == limit {
                        let capped = round(claims * 0.6, -1);
                        (claims, losses) = (claims + capped, losses + capped * edges[limit]);
                    }
                    draft.push(
                        &CENSORED,
                        row![POLICY_LIMIT: edges[limit], LOWER: from, UPPER: to, CLAIMS: claims, LOSSES: losses],
                    );
                }
            }
        }
        "mixed" => {
            sizes::draw(draft, &edges[..3], true);
            draft.inputs[sizes::BANDS.key].as_array_mut().map(Vec::pop);
            for size in [1.2, 1.7, 2.6, 4.5] {
                let (size, claims) = (draft.near(edges[2] * size, 0.1, 5e3), draft.int(5, 20));
                draft.push(&sizes::CLAIM_LIST, row![SIZE: size, REPEATS: claims]);
            }
        }
        _ => sizes::draw(draft, &edges, data == "bands"),
    }
    if draft.level == Level::Hard && draft.chance(0.5) {
        draft.draw(&ALAE, edges[1] / 10.0, edges[1] / 5.0, 1_000.0);
    }
    draft.question = format!("Calculate the increased limit factor for {}.", MONEY.say(edges[highest]));
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Used policies whose limit is below the layer",
        make: |slip| {
            slip.replace_each("layer_claims", &|slip, _, _| slip.value("claims/total"))?;
            Some("Claims on lower-limit policies might have reached this layer, but the data cannot show it. Leave them out of the count.".into())
        },
    },
    Mistake {
        name: "Left out the chance of reaching the layer",
        make: |slip| {
            slip.replace_each("layer_severity", &|slip, key, _| slip.at("conditional_severity", key))?;
            Some("That is the average for claims that reach the layer. Spread it over all claims on the policies that cover the layer.".into())
        },
    },
    Mistake {
        name: "Left ALAE out of the factor",
        make: |slip| {
            slip.given(&ALAE)?;
            slip.clear(&ALAE)?;
            Some(
                "ALAE is the same at both limits, but it does not cancel from a ratio. Add it to both severities."
                    .into(),
            )
        },
    },
];
