//! Problems and mistakes for one-way relativities.

use super::{APPROACH, CELLS, CURRENT, PREMIUM, REVIEW, VARIABLES};
use crate::ingredients::book::cells::{BASE, EXPOSURE, LEVEL, LEVELS, LOSSES, NAME, RELATIVITY};
use crate::ingredients::book::losses::LOSS_FACTOR;
use crate::ingredients::book::practice::{CLASSES, TERRITORIES, draw, restate_losses};
use crate::ingredients::book::premium;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let approach = draft.choose(
        &APPROACH,
        draft.by_level([["pure-premium", "loss-ratio"], ["loss-ratio", "adjusted"], ["adjusted"; 2]]),
    );
    let (territories, classes) = draft.by_level([(2, 2), (3, 2), (3, 3)]);
    let by_territory = [1.0, draft.number(1.15, 1.5, 0.05), draft.number(0.7, 0.9, 0.05)];
    let by_class = [1.0, draft.number(1.5, 2.0, 0.1), draft.number(0.6, 0.8, 0.1)];
    for (name, levels, current) in
        [("Territory", &TERRITORIES[..territories], by_territory), ("Class", &CLASSES[..classes], by_class)]
    {
        let current: Vec<_> =
            levels.iter().zip(current).map(|(level, relativity)| row![LEVEL: *level, RELATIVITY: relativity]).collect();
        let (reviewed, given) = (name == "Territory", approach != "pure-premium");
        draft
            .push(&VARIABLES, row![NAME: name, BASE: reviewed.then_some(levels[0]), CURRENT: given.then_some(current)]);
    }
    let cells = draw(draft, territories, classes);
    let base_rate = round(cells[0].pure_premium * 1.5, -1);
    let is_rated = approach == "loss-ratio" && draft.level > Level::WarmUp && draft.chance(0.5);
    if is_rated {
        draft.set(&premium::SHAPE, "manual");
        draft.set(&premium::BASE_RATE, base_rate);
    }
    let by_component = draft.level == Level::Hard && draft.chance(0.5);
    for cell in cells {
        let premium = (approach == "loss-ratio" && !is_rated)
            .then(|| round(cell.exposure * base_rate * by_territory[cell.at.0] * by_class[cell.at.1], 0));
        let factor = (draft.level == Level::Hard && !by_component).then(|| [1.05, 1.2, 1.1][cell.at.1]);
        let losses = cell.exposure * cell.pure_premium;
        draft.push(
            &CELLS,
            row![LEVELS: cell.levels, EXPOSURE: cell.exposure, LOSSES: losses, PREMIUM: premium, LOSS_FACTOR: factor],
        );
    }
    if by_component || draft.level == Level::Exam && draft.chance(0.3) {
        restate_losses(draft, &CELLS, by_component);
    }
    draft.set(&REVIEW, "Territory");
    for territory in &TERRITORIES[1..territories] {
        draft.ask(&format!("{approach}.to_base/{territory}"));
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Ignored the correlation of exposures",
        make: |slip| {
            slip.replace_each("adjusted.average_relativity", &|_, _, _| Some(1.0))?;
            Some("The levels have different mixes of the other variables, and raw exposures would count that difference twice. Adjust them first.".into())
        },
    },
    Mistake {
        name: "Left the relativities on the total",
        make: |slip| {
            let approach = slip.raw().choice(&APPROACH);
            slip.replace_each(&format!("{approach}.to_base"), &|slip, level, _| {
                slip.at(&format!("{approach}.indicated"), level)
            })?;
            Some(
                "The base level must have a relativity of 1. Divide each indicated relativity by the base level's."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Took the change factor as the relativity",
        make: |slip| {
            slip.replace_each("loss-ratio.indicated", &|slip, level, _| slip.at("loss-ratio.change_factor", level))?;
            Some("Premium already holds the current relativity, so a loss ratio gives only the change to it. Multiply the two.".into())
        },
    },
];
