//! Problems and mistakes for classical credibility.

use super::{
    CLAIMS, COMPLEMENT, COMPLEMENT_RATIO, EXPOSURES, FREQUENCY, FULL_CLAIMS, MEASURE, OBSERVED_RATIO, PROBABILITY,
    STANDARD, TOLERANCE, VARIATION, VOLUME,
};
use crate::method::prelude::*;
use crate::methods::credibility::weighting::OBSERVED;

pub fn generate(draft: &mut Draft) {
    if draft.level == Level::WarmUp && draft.chance(0.5) {
        draft.set(&STANDARD, "given");
        draft.choose(&FULL_CLAIMS, [384, 663, 1082, 1537]);
    } else {
        draft.choose(&PROBABILITY, [0.9, 0.95, 0.99]);
        draft.choose(&TOLERANCE, [0.04, 0.05, 0.06, 0.075]);
        draft.fact("Normal percentiles: 90th 1.282, 95th 1.645, 97.5th 1.960, 99th 2.326, 99.5th 2.576.");
        if draft.level == Level::Hard {
            draft.choose(&VARIATION, [0.5, 0.75, 1.5, 2.0]);
        } else {
            draft.fact("Every claim costs the same.");
        }
    }
    let claims = draft.number(60.0, 360.0, 10.0);
    if draft.level > Level::WarmUp && draft.chance(0.6) {
        draft.set(&VOLUME, "exposures");
        let frequency = draft.draw(&FREQUENCY, 0.02, 0.1, 0.005);
        draft.set(&EXPOSURES, round(claims / frequency, -2));
    } else {
        draft.set(&CLAIMS, claims);
    }
    if draft.chance(0.35) {
        draft.set(&MEASURE, "ratio");
        draft.draw(&OBSERVED_RATIO, 0.75, 0.95, 0.005);
        draft.draw(&COMPLEMENT_RATIO, 0.55, 0.68, 0.01);
        draft.question = "Calculate the credibility-weighted loss ratio.".into();
    } else {
        let observed = draft.draw(&OBSERVED, 150.0, 600.0, 10.0);
        let factor = draft.pick([0.6, 0.7, 1.3, 1.5]);
        draft.set(&COMPLEMENT, round(observed * factor, 0));
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Used a one-sided z",
        make: |slip| {
            let p = slip.given(&PROBABILITY)?;
            let one_sided = slip.rework(&PROBABILITY, 2.0 * p - 1.0)?;
            slip.copy_from(&one_sided, "z")?;
            Some(format!(
                "The experience can miss on either side, so read the normal table at (1 + p) ÷ 2, not at {}.",
                PERCENT.quote(p)
            ))
        },
    },
    Mistake {
        name: "Left out the square root",
        make: |slip| {
            slip.replace("credibility", slip.value("credibility")?.powi(2))?;
            Some("Credibility is the square root of volume over the standard, not that ratio itself.".into())
        },
    },
    Mistake {
        name: "Ignored the variation in claim size",
        make: |slip| {
            slip.given(&VARIATION)?;
            slip.clear(&VARIATION)?;
            Some("Claims of varying size add noise. Multiply the standard by 1 + CV².".into())
        },
    },
    Mistake {
        name: "Held exposures against a standard in claims",
        make: |slip| {
            slip.replace("exposure_standard", slip.value("claim_standard")?)?;
            Some("The volume is in exposures, so divide the claim standard by the expected frequency.".into())
        },
    },
];
