//! Problems and mistakes.

use super::THRESHOLD;
use crate::ingredients::book::groups;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let threshold = draft.choose(&THRESHOLD, [0.1, 0.15]);
    let mut changes = [0.03, 0.12, -0.2, 0.05, -0.04, -0.13, 0.04].map(|gap| threshold + gap);
    let changes = &mut changes[..draft.by_level([3, 5, 7])];
    changes.rotate_left(draft.int(0, 2) as usize);
    groups::draw(draft, changes);
    draft.question = "Calculate the share of policies that management expects to lose.".into();
    if draft.level > Level::WarmUp {
        draft.ask("overall_change");
        draft.question = "Calculate the overall change on the current book, and the share of policies that management expects to lose.".into();
    }
    draft.ask("share_above");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Averaged the changes by policy count",
        make: |slip| {
            let sum: f64 = slip
                .series("change")
                .iter()
                .filter_map(|(group, change)| Some(change * slip.at("policies", group)?))
                .sum();
            slip.replace("overall_change", sum / slip.value("policies/total")?)?;
            Some("The overall change is the change in total premium, which weights each group by its premium.".into())
        },
    },
    Mistake {
        name: "Counted groups instead of policies",
        make: |slip| {
            let (changes, threshold) = (slip.series("change"), slip.given(&THRESHOLD)?);
            let above = changes.iter().filter(|change| change.1 > threshold + 1e-12).count();
            slip.replace("share_above", above as f64 / changes.len() as f64)?;
            Some("The groups differ in size. Add up the policies in those that pass the threshold.".into())
        },
    },
];
