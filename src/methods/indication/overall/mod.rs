//! The overall rate level indication, by loss ratio or by pure premium. Werner & Modlin, chapter 8.

mod base;
mod complement;
mod expenses;
mod experience;
mod fields;
mod form;
mod loads;
mod net_trend;
mod practice;
mod projection;
mod sources;
#[cfg(test)]
mod tests;
mod ultimates;

use crate::ingredients::scale::Scale;
use crate::ingredients::{self, credibility};
use crate::method::prelude::*;
use crate::methods::expenses::reinsurance;
use crate::methods::losses::chain_ladder;
use expenses::CURRENT_AVERAGE_PREMIUM;
use fields::{
    APPROACH, CEDED_PREMIUM, DATA, PROJECTED_LOSS_RATIO, PROJECTED_PURE_PREMIUM, TOTAL_EXPOSURE, TOTAL_LOSSES,
    TOTAL_PREMIUM,
};
use form::FORM;
use projection::Projection;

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
        practice::MISTAKES,
        ingredients::premium::practice::MISTAKES,
        chain_ladder::practice::MISTAKES,
        ingredients::trend::practice::MISTAKES,
        ingredients::expenses::practice::MISTAKES,
    ],
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (by_loss_ratio, none) = (given.is(&APPROACH, "loss-ratio"), sheet.blank());
    let projection = match given.is(&DATA, "experience") {
        true => experience::project(sheet, given, by_loss_ratio)?,
        false => projected(sheet, given, by_loss_ratio)?,
    };
    let mut treaty = none;
    if given.has(&CEDED_PREMIUM) {
        treaty = reinsurance::net_cost(sheet, given, projection.latest_year, projection.latest_exposure);
        if by_loss_ratio {
            treaty =
                sheet.line("reinsurance_ratio", "Net reinsurance ratio", PERCENT, treaty / projection.average_premium);
        }
    }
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
    if !given.is(&credibility::METHOD, "full") && !complement::is_on_losses(given) {
        let own = sheet.line("experience_indication", "Indication from experience", unit, indication).marked();
        let complement = complement::complement(sheet, given, &projection)?;
        indication = credibility::weigh(sheet, given, [own, complement], &|| projection.exposure.clone())?;
    }
    let indication = sheet.line(name, label, unit, indication);
    sheet.answer(indication);
    let current = if by_loss_ratio { none } else { sheet.show(projection.average_premium) };
    sheet.answer(sheet.line("indicated_change", "Indicated rate change", CHANGE, indication / current - 1.0));
    Ok(())
}

/// The projection of a review that starts from projected figures or totals.
fn projected<'s>(sheet: &'s Sheet, given: Givens<'s>, by_loss_ratio: bool) -> Outcome<Projection<'s>> {
    let (none, scale) = (sheet.blank(), Scale::of(sheet, given));
    let mut projection = Projection {
        loss_and_lae: given.figure(&PROJECTED_LOSS_RATIO).or(given.figure(&PROJECTED_PURE_PREMIUM)),
        total_base: none,
        average_premium: given.figure(&CURRENT_AVERAGE_PREMIUM),
        latest_year: none,
        latest_exposure: none,
        loss_trend: none,
        premium_trend: none,
        exposure: given.refuse(&credibility::VOLUME, "The exposures observed are needed for credibility."),
    };
    if !given.is(&DATA, "totals") {
        return Ok(projection);
    }
    let base = if by_loss_ratio { &TOTAL_PREMIUM } else { &TOTAL_EXPOSURE };
    given.require(given.has(base), base, &format!("{} is needed for this approach.", base.label))?;
    sheet.step("Turn the totals into averages", "The loss ratio method sets losses against premium at current rates, and the pure premium method against exposures. From the same totals they agree.");
    let [losses, premium, exposure] =
        [&TOTAL_LOSSES, &TOTAL_PREMIUM, &TOTAL_EXPOSURE].map(|field| sheet.show(given.figure(field)));
    projection.loss_and_lae = match by_loss_ratio {
        true => sheet.line("loss_and_lae_ratio", "Loss and LAE ratio", PERCENT, losses / premium),
        false => sheet.line("pure_premium_with_lae", "Pure premium with LAE", CENTS, scale.average(losses / exposure)),
    }
    .marked();
    projection.average_premium =
        sheet.line("projected_average_premium", "Projected average premium", CENTS, scale.average(premium / exposure));
    projection.total_base = given.figure(base);
    if !exposure.is_blank() {
        projection.exposure = Ok(exposure);
    }
    Ok(projection)
}
