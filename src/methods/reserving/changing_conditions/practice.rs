//! Problems and mistakes on the simulated book.

use super::{ADEQUACY, CLAIM_RATIO, SPEED};
use crate::method::prelude::*;
use crate::methods::reserving::estimate;
use crate::methods::reserving::panel::TECHNIQUES;

pub fn generate(draft: &mut Draft) {
    let turn = |draft: &mut Draft, dial: &Field| {
        let change = draft.pick([-1.0, 1.0]) * draft.number(0.1, 0.3, 0.01);
        draft.set(dial, change)
    };
    let technique = match draft.level {
        Level::WarmUp => {
            turn(draft, &CLAIM_RATIO);
            draft.pick([3, 4])
        }
        Level::Exam => {
            let (dial, technique) = draft.pick([(&ADEQUACY, 0), (&SPEED, 1)]);
            turn(draft, dial);
            technique
        }
        Level::Hard => {
            turn(draft, &CLAIM_RATIO);
            let (dial, technique) = draft.pick([(&ADEQUACY, 3), (&SPEED, 4), (&ADEQUACY, 5)]);
            turn(draft, dial);
            technique
        }
    };
    let Choice(id, name, _) = TECHNIQUES[technique];
    draft.ask(&format!("{id}.ultimate/2024"));
    draft.question = format!("{name}: calculate this technique's estimate of ultimate claims for accident year 2024.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Updated the expected claim ratio",
        make: |slip| {
            slip.given(&CLAIM_RATIO)?;
            estimate::confuse(slip, "expected", "truth")?;
            Some("The actuary does not know that claims have changed, so expected claims stay at 70% of premium. That is why the technique lags.".into())
        },
    },
    Mistake {
        name: "Kept the old development factors",
        make: |slip| {
            let (dial, name) =
                if slip.given(&ADEQUACY).is_some() { (&ADEQUACY, "reported.link") } else { (&SPEED, "paid.link") };
            slip.given(dial)?;
            let unchanged = slip.rework(dial, 0)?;
            slip.copy_from(&unchanged, name)?;
            Some("The change also moves the latest link ratio at every age. It distorts the factors as well as the amount that they apply to.".into())
        },
    },
];
