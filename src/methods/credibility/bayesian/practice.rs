//! Problems and mistakes for the Bayesian estimate.

use super::{CLAIMS, DISTRIBUTION, MEAN, PERIODS, PRIOR, TYPE, TYPES};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let poisson = draft.level > Level::WarmUp && draft.chance(0.7);
    draft.set(&DISTRIBUTION, if poisson { "poisson" } else { "bernoulli" });
    let (high, middle) = (draft.number(0.1, 0.35, 0.05), draft.by_level([0.0, 0.0, 0.3]));
    for (name, share, least) in [("Low", 1.0 - high - middle, 0.1), ("Medium", middle, 0.25), ("High", high, 0.45)] {
        if share > 0.0 {
            let frequency = draft.number(least, least + 0.1, 0.05);
            draft.push(&TYPES, row![TYPE: name, PRIOR: round(share, 2), MEAN: frequency]);
        }
    }
    let years = draft.draw(&PERIODS, 2.0, draft.by_level([3.0, 4.0, 5.0]), 1.0);
    draft.draw(&CLAIMS, 0.0, years.min(3.0), 1.0);
    draft.question = "Calculate the Bayesian estimate of this risk's annual frequency.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Treated the types as equally common",
        make: |slip| {
            slip.replace_each("joint", &|slip, key, _| slip.at("likelihood", key))?;
            Some("Multiply each type's likelihood by its share of risks before comparing the types.".into())
        },
    },
    Mistake {
        name: "Did not rescale the joint probabilities",
        make: |slip| {
            slip.replace_each("posterior", &|slip, key, _| slip.at("joint", key))?;
            Some("The posterior probabilities must add up to one. Divide each joint probability by their total.".into())
        },
    },
    Mistake {
        name: "Treated the claims as one year's",
        make: |slip| {
            slip.only(&DISTRIBUTION, "poisson")?;
            let years = slip.given(&PERIODS)?;
            slip.set(&PERIODS, 1);
            Some(format!(
                "The claims arose over {years} years, so the Poisson mean is {years} times the annual frequency."
            ))
        },
    },
];
