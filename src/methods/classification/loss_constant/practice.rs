//! Problems and mistakes for the loss constant.

use super::{CHARGE, LOSSES, POLICIES, PREMIUM, SIZE, SIZES, TARGET};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let target = draft.number(0.6, 0.7, 0.01);
    for (size, average, excess) in [("Small", 1_000.0, draft.number(0.06, 0.15, 0.01)), ("Large", 8_000.0, 0.0)] {
        let policies = draft.number(400.0, 2_000.0, 100.0);
        let premium = policies * draft.near(average, 0.4, 100.0);
        draft.push(
            &SIZES,
            row![SIZE: size, POLICIES: policies, PREMIUM: premium, LOSSES: round(premium * (target + excess), 0)],
        );
    }
    match draft.level {
        Level::WarmUp => _ = draft.set(&TARGET, target),
        Level::Exam => draft.fact("Small risks are to reach the loss ratio of large risks."),
        Level::Hard => _ = draft.set(&CHARGE, "all-risks"),
    }
    draft.question = "Calculate the loss constant that a small risk pays.".into();
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Took the excess losses as the shortfall",
        make: |slip| {
            slip.replace_each("shortfall", &|slip, _, right| Some(right * slip.value("target")?))?;
            Some("The constant is premium, and only part of premium pays for losses. Divide losses by the target, then subtract the premium.".into())
        },
    },
    Mistake {
        name: "Spread the shortfall over all policies",
        make: |slip| {
            let policies: f64 = slip.series("policies").iter().map(|size| size.1).sum();
            slip.replace_each("loss_constant", &|slip, key, _| Some(slip.at("shortfall", key)? / policies))?;
            Some("Only the risks that fall short pay the constant, so divide by their policies alone.".into())
        },
    },
    Mistake {
        name: "Forgot that large risks pay it too",
        make: |slip| {
            slip.only(&CHARGE, "all-risks")?;
            let small = *slip
                .rework(&CHARGE, "by-size")?
                .figures
                .iter()
                .find(|figure| figure.id.starts_with("loss_constant/"))
                .map(|figure| &figure.value)?;
            slip.replace("loss_constant", small)?;
            Some(
                "The constant lowers the large risks' loss ratio as well, so the small risks have further to go."
                    .into(),
            )
        },
    },
];
