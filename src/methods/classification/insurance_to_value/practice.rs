//! Problems and mistakes for insurance to value.

use super::{BANDS, FACE, FREQUENCY, PERMISSIBLE, SHARE, SIZES, TOTAL_SHARE, VALUE};
use crate::method::prelude::*;
use crate::methods::classification::sizes::{LOWER, UPPER};

pub fn generate(draft: &mut Draft) {
    let value = draft.draw(&VALUE, 200e3, 800e3, 100e3);
    draft.draw(&FREQUENCY, 0.01, 0.04, 0.005);
    let uniform = draft.level == Level::Exam && draft.chance(0.4);
    let insured =
        if draft.level == Level::Hard || uniform { draft.pick([0.6, 0.7, 0.8]) } else { draft.pick([0.5, 0.75]) };
    draft.set(&FACE, round(value * insured, 0));
    if uniform {
        draft.set(&SIZES, "uniform");
        if draft.chance(0.5) {
            draft.draw(&TOTAL_SHARE, 0.05, 0.25, 0.05);
        }
    } else {
        let (first, last) = (draft.number(0.35, 0.55, 0.05), draft.number(0.05, 0.15, 0.05));
        for (at, share) in [first, 0.8 - first - last, 0.2, last].into_iter().enumerate() {
            let from = value * at as f64 / 4.0;
            draft.push(&BANDS, row![LOWER: from, UPPER: from + value / 4.0, SHARE: round(share, 2)]);
        }
    }
    if draft.level == Level::Hard {
        draft.draw(&PERMISSIBLE, 0.6, 0.75, 0.05);
    } else {
        draft.fact("There are no expenses or profit.");
    }
    draft.question = "Calculate the rate per $1,000 of insurance.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not cap losses at the amount of insurance",
        make: |slip| {
            slip.replace_each("payment", &|slip, key, _| slip.at("loss", key))?;
            Some(format!("The policy pays at most {}, however large the loss.", slip.say("face")?))
        },
    },
    Mistake {
        name: "Divided by the value of the property",
        make: |slip| {
            slip.replace("rate", slip.value("rate")? * slip.given(&FACE)? / slip.given(&VALUE)?)?;
            Some("The rate is charged on the amount of insurance, so divide the pure premium by that.".into())
        },
    },
];
