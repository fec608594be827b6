//! Problems and mistakes.

use super::{COMPETITORS, DIRECTION, NAME, OWN, QUOTES, RISKS, SEGMENT, SEGMENTS};
use crate::method::prelude::*;

const RIVAL: &str = "Alder";

pub fn generate(draft: &mut Draft) {
    let names = &[RIVAL, "Birch", "Cedar"][..draft.by_level([1, 1, 3])];
    names.iter().for_each(|name| draft.push(&COMPETITORS, row![NAME: *name]));
    let level = draft.pick([0.9, 1.1]);
    for segment in ["A", "B", "C", "D", "E"].into_iter().take(draft.by_level([3, 5, 4])) {
        let (risks, own) = (draft.number(100.0, 1500.0, 100.0), draft.number(500.0, 1800.0, 50.0));
        let quotes: serde_json::Value =
            names.iter().map(|name| (name.to_string(), draft.near(own * level, 0.2, 10.0))).collect();
        draft.push(&SEGMENTS, row![SEGMENT: segment, RISKS: risks, OWN: own, QUOTES: quotes]);
    }
    let more = draft.by_level([
        "",
        ", and the win rate",
        ", and the company's average rank among all four insurers (1 is cheapest)",
    ]);
    draft.ask("Alder.percent_position/average");
    match draft.level {
        Level::WarmUp => {}
        Level::Exam => draft.ask("Alder.win_rate"),
        Level::Hard => draft.ask("rank/average"),
    }
    draft.question = format!(
        "Calculate the percent competitive position against {RIVAL}, from average premiums over all risks{more}."
    );
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Measured from the other side",
        make: |slip| {
            slip.only(&DIRECTION, "competitor-over-company")?;
            slip.set(&DIRECTION, "company-over-competitor");
            Some(
                "Here the competitor's premium goes on top, so a positive position means that the company is cheaper."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Counted segments instead of risks",
        make: |slip| {
            for row in slip.rows(&SEGMENTS)? {
                row.as_object_mut()?.remove(RISKS.key);
            }
            Some("The segments differ in size, so weight each by its number of risks.".into())
        },
    },
];
