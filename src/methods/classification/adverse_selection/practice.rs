//! Problems and mistakes for adverse selection.

use super::{COST, LEVEL, LEVELS, REFINED_RISKS, SHOPPING, SIMPLE_RISKS, YEARS_AHEAD};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let low = draft.number(100.0, 400.0, 20.0);
    let count = draft.by_level([2, 2, 3]);
    for (level, multiple) in [("High", 2.2), ("Low", 1.0), ("Medium", 1.2)].into_iter().take(count) {
        let (cost, simple) = (draft.near(low * multiple, 0.08, 10.0), draft.number(10e3, 40e3, 5e3));
        let refined = if draft.level == Level::WarmUp { simple } else { draft.number(10e3, 40e3, 5e3) };
        draft.push(&LEVELS, row![LEVEL: level, COST: cost, SIMPLE_RISKS: simple, REFINED_RISKS: refined]);
    }
    draft.choose(&SHOPPING, [0.1, 0.2, 0.25]);
    let years = draft.choose(&YEARS_AHEAD, draft.by_level([[1, 1], [1, 2], [2, 3]]));
    draft.question = format!("Calculate Simple's premium less its expected costs in year {years}.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Never repriced",
        make: |slip| {
            slip.replace_each("rate", &|slip, _, _| slip.value("starting_rate"))?;
            Some("After a year of losses Simple raises its rate to that year's average cost.".into())
        },
    },
    Mistake {
        name: "Moved only the risks that leave",
        make: |slip| {
            let (level, start) = slip
                .series("simple_risks")
                .into_iter()
                .find(|(level, start)| slip.at("simple", &format!("year 1/{level}")) > Some(*start))?;
            slip.replace(&format!("simple/year 1/{level}"), start)?;
            Some(format!("Shopping works both ways: Refined's {level} risks find Simple's rate lower, and move to it."))
        },
    },
];
