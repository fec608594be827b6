//! Problems and mistakes.

use super::{BASE, GROUPS, MINIMUM, OLD_MINIMUM, PREMIUM};
use crate::ingredients::book::groups::{GROUP, POLICIES};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let minimum = draft.draw(&MINIMUM, 200.0, 500.0, 25.0);
    let sizes: &[f64] = draft.by_level([&[0.6, 1.4, 2.5], &[0.5, 0.8, 1.5, 2.5], &[0.35, 0.65, 0.85, 1.5, 2.5]]);
    for (size, group) in sizes.iter().zip(["A", "B", "C", "D", "E"]) {
        let (policies, premium) = (draft.number(100.0, 900.0, 50.0), draft.near(minimum * size, 0.1, 5.0));
        draft.push(&GROUPS, row![GROUP: group, POLICIES: policies, PREMIUM: premium]);
    }
    if draft.level == Level::Hard {
        let old = draft.near(minimum * 0.55, 0.05, 25.0);
        draft.set(&OLD_MINIMUM, old);
    }
    draft.question = "Calculate the base rate offset factor for the effect of the new minimum.".into();
    if draft.level > Level::WarmUp {
        draft.draw(&BASE, 300.0, 800.0, 10.0);
        draft.question =
            "Calculate the base rate after applying the offset factor for the effect of the new minimum.".into();
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Subtracted the effect",
        make: |slip| {
            slip.replace("offset_factor", 1.0 - slip.value("effect")?)?;
            Some("An increase is undone by dividing by one plus it. Subtracting it takes off too much.".into())
        },
    },
    Mistake {
        name: "Raised the base rate by the effect",
        make: |slip| {
            slip.replace("offset_factor", 1.0 + slip.value("effect")?)?;
            Some("The minimum already raises premium. The base rate has to come down to make up for it.".into())
        },
    },
    Mistake {
        name: "Overlooked the current minimum",
        make: |slip| {
            slip.clear(&OLD_MINIMUM)?;
            Some(
                "The smallest policies already pay the current minimum, so only the rise above it is new premium."
                    .into(),
            )
        },
    },
];
