//! The overall rate level indication, by loss ratio or by pure premium. Werner & Modlin, chapter 8.

mod complement;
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

use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE, variable_permissible};
use crate::ingredients::{credibility, expenses, premium, trend};
use crate::method::prelude::*;
use crate::methods::expenses::reinsurance;
use crate::methods::losses::chain_ladder;

use fields::{
    APPROACH, CEDED_PREMIUM, CURRENT_AVERAGE_PREMIUM, DATA, EXPENSE_SOURCE, FIXED_EXPENSE_PER_EXPOSURE,
    FIXED_EXPENSE_RATIO, PROJECTED_LOSS_RATIO, PROJECTED_PURE_PREMIUM, by_loss_ratio,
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
        premium::practice::MISTAKES,
        chain_ladder::practice::MISTAKES,
        trend::practice::MISTAKES,
        expenses::practice::MISTAKES,
    ],
};

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (by_loss_ratio, none) = (given.is(&APPROACH, "loss-ratio"), sheet.blank());
    let projection = match given.is(&DATA, "experience") {
        true => experience::project(sheet, given, by_loss_ratio)?,
        false => Projection {
            loss_and_lae: given.figure(&PROJECTED_LOSS_RATIO).or(given.figure(&PROJECTED_PURE_PREMIUM)),
            average_premium: none,
            latest_year: none,
            latest_exposure: none,
            loss_trend: none,
            premium_trend: none,
            exposure: given.refuse(&credibility::VOLUME, "The exposures observed are needed for credibility."),
        },
    };
    let mut treaty = none;
    if given.has(&CEDED_PREMIUM) {
        treaty = reinsurance::net_cost(sheet, given, projection.latest_year, projection.latest_exposure);
        if by_loss_ratio {
            treaty =
                sheet.line("reinsurance_ratio", "Net reinsurance ratio", PERCENT, treaty / projection.average_premium);
        }
    }
    let (fixed, variable) = expenses(sheet, given, by_loss_ratio, projection.average_premium)?;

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
    let (variable, profit) = (sheet.show(variable), sheet.show(given.figure(&PROFIT)));
    let left = variable_permissible(given, variable, profit).map_err(|error| match given.has(&VARIABLE_EXPENSE) {
        true => error,
        false => FieldError::new(PROFIT.key, &error.message),
    })?;
    let needed = costs.sum() / sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, left);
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
    let current = sheet.show(given.figure(&CURRENT_AVERAGE_PREMIUM));
    sheet.answer(sheet.line("indicated_change", "Indicated rate change", CHANGE, indication / current - 1.0));
    Ok(())
}

/// The fixed provision, on the same basis as the losses, and the variable one.
fn expenses<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    by_loss_ratio: bool,
    average_premium: Figure<'s>,
) -> Outcome<(Figure<'s>, Figure<'s>)> {
    if !given.is(&EXPENSE_SOURCE, "history") {
        let fixed = given.figure(&FIXED_EXPENSE_RATIO).or(given.figure(&FIXED_EXPENSE_PER_EXPOSURE));
        return Ok((fixed, given.figure(&VARIABLE_EXPENSE)));
    }
    let current = given.figure(&CURRENT_AVERAGE_PREMIUM);
    let found = expenses::categories::provisions(sheet, given, average_premium.or(current))?;
    let needed = "Current average premium is needed to turn the fixed expense ratio into dollars.";
    given.require(
        by_loss_ratio || !current.is_blank() || !found.fixed_ratio.is_nonzero(),
        &CURRENT_AVERAGE_PREMIUM,
        needed,
    )?;
    Ok((
        if by_loss_ratio { found.fixed_ratio } else { found.fixed_per_exposure },
        variable_beside_history(given, found.variable),
    ))
}

/// A history of fixed expenses alone leaves the variable ratio to be typed.
fn variable_beside_history<'s>(given: Givens<'s>, measured: Figure<'s>) -> Figure<'s> {
    match (measured.is_nonzero(), given.has(&VARIABLE_EXPENSE)) {
(false, true) => return given.figure(&VARIABLE_EXPENSE),
(false, false) => given.warn(&EXPENSE_SOURCE, "Every expense in the history is fixed, so the rate provides for no variable expense, such as commission."),
(true, true) => given.warn(&VARIABLE_EXPENSE, &format!("This variable expense ratio is not used: the expense history gives {}. Clear it, or add it to the history as a category.", measured.say())),
(true, false) => {}
}
    measured
}
