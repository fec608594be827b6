//! Problems and mistakes.

use super::{MOST_DOWN, MOST_UP};
use crate::ingredients::book::groups;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let up = draft.choose(&MOST_UP, [0.1, 0.12, 0.15, 0.2]);
    let (two_steps, three_steps) = (up * draft.number(1.5, 1.9, 0.1), up * draft.number(2.6, 3.2, 0.1));
    if draft.level == Level::WarmUp {
        groups::draw(draft, &[two_steps]);
        draft.ask("renewal_change/A/Renewal 2");
        draft.question = "Calculate the insured's percentage change at the second renewal.".into();
        return;
    }
    let fall = draft.number(-0.25, -0.15, 0.01);
    groups::draw(draft, &[three_steps, two_steps, fall][..draft.by_level([1, 2, 3])]);
    if draft.level == Level::Hard {
        draft.choose(&MOST_DOWN, [0.05, 0.06]);
    }
    draft.ask("book_premium/Renewal 2");
    draft.question = "Calculate the total premium written at the second renewal.".into();
}

/// Miscalculates each rising premium at the second renewal, from today's premium, the proposed one and the limit.
fn second_renewal(slip: &mut Slip, wrong: fn(f64, f64, f64) -> f64) -> Option<()> {
    let up = slip.given(&MOST_UP)?;
    slip.replace_each("renewal_premium", &|slip, key, _| {
        let group = key.strip_suffix("/Renewal 2")?;
        let (current, proposed) = (slip.at("current", group)?, slip.at("proposed", group)?);
        (proposed > current * (1.0 + up)).then(|| wrong(current, proposed, up))
    })
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Subtracted the limit from the full change",
        make: |slip| {
            second_renewal(slip, |current, proposed, up| {
                current * (1.0 + up) * (proposed / current - up).min(1.0 + up)
            })?;
            Some("Changes compound. What remains is the proposed premium divided by the premium just paid.".into())
        },
    },
    Mistake {
        name: "Limited only the first renewal",
        make: |slip| {
            second_renewal(slip, |_, proposed, _| proposed)?;
            Some("The limit applies at every renewal, so a large change takes more than two to work through.".into())
        },
    },
    Mistake {
        name: "Let decreases through at once",
        make: |slip| {
            slip.clear(&MOST_DOWN)?;
            Some("This rule limits decreases as well as increases.".into())
        },
    },
];
