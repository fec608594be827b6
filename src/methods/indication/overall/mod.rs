//! The overall rate level indication, by loss ratio or by pure premium. Werner & Modlin, chapter 8.

mod amounts;
mod base;
mod complement;
mod expected;
mod expenses;
mod experience;
mod fields;
mod form;
mod loads;
mod mistakes;
mod net_trend;
mod practice;
mod projected;
mod projection;
#[cfg(test)]
mod shape_tests;
mod sources;
#[cfg(test)]
mod tests;
mod treaty;
mod ultimates;

use crate::ingredients::{self, credibility};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder;
use fields::{APPROACH, DATA};
use form::FORM;

pub static METHOD: Method = Method {
    id: "overall-indication",
    title: "Overall indication",
    source: "Werner & Modlin, chapter 8",
    summary: "The indicated rate change or rate, by loss ratio or pure premium, from raw data or projected figures.",
    guide: Guide {
        use_when: "You need to know whether rates are adequate overall. Use loss ratios where exposures are unclear, and pure premiums for a new product or where premium cannot be put on level.",
        assumes: "Adjusted past experience stands for the future, and premium, losses and expenses are all projected to the same period.",
        fails_when: "Experience is too thin to be credible, catastrophes are left in the data, or a change is counted twice, as with premium trend taken from premium that is not on level.",
    },
    form: FORM,
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[
        mistakes::MISTAKES,
        ingredients::premium::practice::MISTAKES,
        chain_ladder::practice::MISTAKES,
        ingredients::trend::practice::MISTAKES,
        ingredients::expenses::practice::MISTAKES,
    ],
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (by_loss_ratio, none) = (given.is(&APPROACH, "loss-ratio"), sheet.blank());
    let mut projection = match given.is(&DATA, "experience") {
        true => experience::project(sheet, given, by_loss_ratio)?,
        false => projected::project(sheet, given, by_loss_ratio)?,
    };
    let weighted = complement::weigh_losses(sheet, given, &projection)?;
    projection.loss_and_lae = weighted.or(projection.loss_and_lae);
    let treaty = treaty::provision(sheet, given, by_loss_ratio, &projection)?;
    let (fixed, variable) = expenses::fixed_and_variable(sheet, given, by_loss_ratio, &projection)?;
    if expenses::states_indication(given) {
        expenses::work_back(sheet, given, [projection.loss_and_lae, treaty, fixed]);
        return Ok(());
    }

    let (title, why) = match by_loss_ratio {
        true => (
            "Indicate the rate change",
            "Losses and fixed expenses must fit in the share of premium that variable expenses and profit leave. The change is how far they overrun it.",
        ),
        false => (
            "Indicate the rate",
            "The rate must pay for losses and fixed expenses out of the share that variable expenses and profit leave.",
        ),
    };
    sheet.step(title, why);
    let costs = sheet.list(&[projection.loss_and_lae, treaty, fixed].map(|cost| sheet.show(cost)));
    let needed = costs.sum() / expenses::permissible(sheet, given, variable)?;
    let (name, label, unit, mut indication) = match by_loss_ratio {
        true => ("indicated_change", "Indicated rate change", CHANGE, needed - 1.0),
        false => ("indicated_rate", "Indicated average rate", CENTS, needed),
    };
    if !given.is(&credibility::METHOD, "full") && !complement::is_on_losses(given) && weighted.is_blank() {
        let own = sheet.line("experience_indication", "Indication from experience", unit, indication).marked();
        let complement = complement::complement(sheet, given, &projection)?;
        indication = credibility::weigh(sheet, given, [own, complement], &|| projection.volume.clone())?;
    }
    let indication = sheet.line(name, label, unit, indication);
    sheet.answer(indication);
    let current = if by_loss_ratio { none } else { sheet.show(projection.average_premium) };
    sheet.answer(sheet.line("indicated_change", "Indicated rate change", CHANGE, indication / current - 1.0));
    Ok(())
}
