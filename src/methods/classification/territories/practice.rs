//! Problems and mistakes for territories.

use super::{
    CLUSTERING, COUNT_WANTED, EAST, FOCUS, FULL_EXPOSURE, LOSS_COST, NORTH, POWER, RADIUS, RINGS, SMOOTHING, UNIT,
    UNITS,
};
use crate::ingredients::book::cells::EXPOSURE;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let smoothing = draft.choose(
        &SMOOTHING,
        draft.by_level([["none", "adjacency"], ["distance", "adjacency"], ["distance", "adjacency"]]),
    );
    let (cost, rows) = (draft.number(150.0, 400.0, 10.0), draft.by_level([2, 2, 3]));
    for (at, unit) in (0..3 * rows).zip('A'..) {
        let (east, north) = (at % 3, at / 3);
        let (exposure, cost) =
            (draft.number(100.0, 900.0, 50.0), draft.near(cost * (1.0 + 0.25 * f64::from(east + north)), 0.3, 1.0));
        draft.push(
            &UNITS,
            row![UNIT: unit.to_string(), EAST: 2 * east, NORTH: 2 * north, EXPOSURE: exposure, LOSS_COST: cost],
        );
    }
    if smoothing == "none" {
        draft.set(&CLUSTERING, "equal-count");
        let count = draft.choose(&COUNT_WANTED, [2, 3]);
        draft.ask(&format!("relativity/{count}"));
        draft.question = format!("Calculate the relativity of territory {count} to the total.");
        return;
    }
    draft.set(&CLUSTERING, "none");
    draft.choose(&FOCUS, ["A", "B", "E", "F"]);
    draft.choose(&FULL_EXPOSURE, [2_000, 2_500, 4_000]);
    draft.fact("The units are squares, two miles on a side.");
    if smoothing == "distance" {
        draft.choose(&RADIUS, draft.by_level([[3, 3], [3, 3], [3, 4]]));
        draft.choose(&POWER, [1, 2]);
    } else {
        draft.set(&RINGS, draft.by_level([1, 2, 2]));
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Ignored the neighbors' exposures",
        make: |slip| {
            slip.replace_each("weight", &|slip, unit, right| Some(1_000.0 * right / slip.at("exposure", unit)?))?;
            Some("A neighbor with more exposure has a more reliable loss cost, so its weight is in proportion to its exposure.".into())
        },
    },
    Mistake {
        name: "Counted far neighbors as much as near ones",
        make: |slip| {
            slip.replace_each("weight", &|slip, unit, _| slip.at("exposure", unit))?;
            Some(
                "A unit's influence falls as it gets further away. Scale each exposure down by its distance or ring."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Averaged a territory's units without weights",
        make: |slip| {
            slip.only(&SMOOTHING, "none").filter(|()| slip.raw().has(&COUNT_WANTED))?;
            for unit in slip.rows(&UNITS)? {
                unit.as_object_mut()?.insert(EXPOSURE.key.into(), 1.into());
            }
            Some("A territory's loss cost is its losses over its exposure, so weight each unit by its exposure.".into())
        },
    },
];
