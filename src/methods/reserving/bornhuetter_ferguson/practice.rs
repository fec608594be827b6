//! Problems and mistakes for Bornhuetter-Ferguson and Benktander.

use super::TECHNIQUE;
use crate::ingredients::claims::fields::BASIS;
use crate::ingredients::expected::fields::{BY_YEAR, PREMIUM, RATIO_FROM};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate};
use crate::methods::reserving::estimate;
use crate::methods::reserving::expected::practice::{put_ratio, put_years};

pub fn generate(draft: &mut Draft) {
    let years = draft.by_level([2, 3, 3]);
    let sample = Sample::steady(draft, years);
    let basis = if draft.level == Level::WarmUp { "reported" } else { draft.pick(["reported", "paid"]) };
    if draft.level == Level::Hard && draft.chance(0.6) {
        sample.put_claims(draft);
        sample.put_tails(draft);
        draft.set(&BASIS, basis);
        for (at, year) in sample.years() {
            draft.push(&BY_YEAR, row![ACCIDENT_YEAR: year, PREMIUM: sample.premium[at]]);
        }
    } else {
        let depth = draft.by_level([0, 0, 2]);
        draft.set(&RATIO_FROM, if depth > 0 { "latest-level" } else { "given" });
        put_years(draft, &sample, basis, depth);
    }
    put_ratio(draft, &sample);
    if draft.level > Level::WarmUp && draft.chance(0.45) {
        draft.set(&TECHNIQUE, "benktander");
    }
    ask_estimate(draft, sample.last_year, 0.5);
}

pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Stopped at Bornhuetter-Ferguson",
    make: |slip| {
        estimate::confuse(slip, "ultimate", "first_pass")?;
        Some("Benktander goes round once more, with the Bornhuetter-Ferguson ultimate as the expected claims.".into())
    },
}];

/// Those that Cape Cod invites too.
pub static BLENDING: &[Mistake] = &[
    Mistake {
        name: "Used the share already emerged",
        make: |slip| {
            slip.replace_each("share_left", &|_, _, left| Some(1.0 - left))?;
            Some(
                "One over the factor to ultimate is the share that has emerged. Expected claims stand in for the rest."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Took the factor less 1 as the share to come",
        make: |slip| {
            slip.replace_each("share_left", &|_, _, left| Some(left / (1.0 - left)))?;
            Some("The factor less 1 is growth on claims to date. As a share of ultimate claims, what is to come is 1 − 1 ÷ the factor.".into())
        },
    },
];
