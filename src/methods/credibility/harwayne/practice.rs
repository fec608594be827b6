//! Problems and mistakes for Harwayne's complement.

use super::{CLASS, COUNTRYWIDE, EXPERIENCE, EXPOSURE, LOSSES, STATE, SUBJECT_CLASS, SUBJECT_STATE};
use crate::ingredients::credibility::FULL_EXPOSURES;
use crate::method::prelude::*;
use crate::methods::credibility::weighting;

pub fn generate(draft: &mut Draft) {
    let classes = &["1", "2", "3"][..draft.by_level([2, 2, 3])];
    let countrywide = draft.level > Level::WarmUp && draft.chance(0.4);
    let states = if countrywide { 1 } else { draft.by_level([2, 3, 3]) };
    let subject = draft.pick(["1", "2"]);
    draft.set(&SUBJECT_STATE, "A");
    draft.set(&SUBJECT_CLASS, subject);
    let base = draft.number(80.0, 300.0, 10.0);
    for state in &["A", "B", "C"][..states] {
        let level = draft.number(0.7, 1.4, 0.05);
        for (class, relativity) in classes.iter().zip([1.0, 1.8, 1.4]) {
            let exposure = draft.number(100.0, 900.0, 50.0);
            let losses = exposure * draft.near(base * level * relativity, 0.25, 1.0);
            draft.push(&EXPERIENCE, row![STATE: *state, CLASS: *class, EXPOSURE: exposure, LOSSES: losses]);
            if countrywide {
                let others = draft.number(1_000.0, 2_500.0, 100.0);
                let more = others * draft.near(base * relativity, 0.25, 1.0);
                draft.push(&COUNTRYWIDE, row![CLASS: *class, EXPOSURE: exposure + others, LOSSES: losses + more]);
            }
        }
    }
    let weighted = draft.level == Level::Hard && draft.chance(0.5);
    if weighted && draft.chance(0.5) {
        draft.draw(&FULL_EXPOSURES, 2_000.0, 6_000.0, 500.0);
    } else if weighted {
        draft.draw(&weighting::CREDIBILITY, 0.2, 0.5, 0.05);
    }
    let wanted = if weighted { "credibility-weighted pure premium" } else { "complement of credibility" };
    draft.question = format!("Calculate the {wanted} for class {subject} in state A.");
}

/// The figure of one name for a state's row in the subject class.
fn of_class(slip: &Slip, name: &str, state: &str) -> Option<f64> {
    slip.at(name, &format!("{state} · {}", slip.raw().text(&SUBJECT_CLASS)))
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left the subject state in the pool",
        make: |slip| {
            let subject = slip.raw().text(&SUBJECT_STATE);
            if slip.raw().has(&COUNTRYWIDE) {
                slip.replace_each("other_exposure", &|slip, class, _| slip.at("exposure", class))?;
                slip.replace_each("other_losses", &|slip, class, _| slip.at("losses", class))?;
            } else {
                let (mut losses, mut exposure) =
                    (of_class(slip, "losses", &subject)?, of_class(slip, "exposure", &subject)?);
                for (state, cost) in slip.series("adjusted") {
                    let weight = of_class(slip, "exposure", state)?;
                    (losses, exposure) = (losses + weight * cost, exposure + weight);
                }
                slip.replace("complement", losses / exposure)?;
            }
            Some(format!("State {subject} is the subject. Its experience must stay out of its own complement."))
        },
    },
    Mistake {
        name: "Averaged each state on its own mix",
        make: |slip| {
            slip.replace_each("reweighted", &|slip, state, _| {
                let total = |field: &Field| -> f64 {
                    slip.raw()
                        .rows(&EXPERIENCE)
                        .filter(|row| row.text(&STATE) == state)
                        .filter_map(|row| row.number(field))
                        .sum()
                };
                Some(total(&LOSSES) / total(&EXPOSURE))
            })?;
            Some("A state's own average reflects its mix of classes. Weight its pure premiums by the subject state's exposures.".into())
        },
    },
    Mistake {
        name: "Turned the adjustment upside down",
        make: |slip| {
            slip.replace_each("adjustment", &|_, _, right| Some(1.0 / right))?;
            Some("The factor brings another state to the subject's level, so the subject's average goes on top.".into())
        },
    },
];
