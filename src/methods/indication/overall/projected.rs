//! A review that starts from projected figures or totals.

use super::expenses::CURRENT_AVERAGE_PREMIUM;
use super::fields::{DATA, TOTAL_LOSSES, by_loss_ratio, by_pure_premium};
use super::loads::{self, Selection};
use super::projection::Projection;
use crate::ingredients::credibility;
use crate::ingredients::experience::times;
use crate::ingredients::loads::{lae, large};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static SHAPE: Field = Field::choice(
    "projected_as",
    "Projected losses are",
    &[
        Choice("loaded", "Complete, with all LAE", ""),
        Choice("unloaded", "Still to be loaded", ""),
        Choice("frequency", "Frequency and severity", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&UNLOADED_RATIO) || raw.has(&UNLOADED_PURE_PREMIUM) => "unloaded",
    () if raw.has(&FREQUENCY) => "frequency",
    () => "loaded",
})
.rare()
.when(|raw| raw.is(&DATA, "projected"));
pub static LOSS_RATIO: Field = Field::number("projected_loss_ratio", "Loss and LAE ratio", PERCENT)
    .at_least(0.0)
    .usual(0.1, 2.5)
    .says("The projected loss and LAE ratio at current rates is {}.")
    .when(|raw| is(raw, "loaded") && by_loss_ratio(raw));
pub static PURE_PREMIUM: Field = Field::money("projected_pure_premium", "Pure premium with LAE")
    .unit(CENTS)
    .says("The projected pure premium, with LAE, is {}.")
    .when(|raw| is(raw, "loaded") && by_pure_premium(raw));
pub static UNLOADED_RATIO: Field = LOSS_RATIO
    .renamed("unloaded_loss_ratio", "Loss ratio, before loads")
    .says("The projected loss ratio at current rates is {}, before any load stated here.")
    .when(|raw| is(raw, "unloaded") && by_loss_ratio(raw));
pub static UNLOADED_PURE_PREMIUM: Field = PURE_PREMIUM
    .renamed("unloaded_pure_premium", "Pure premium, before loads")
    .says("The projected pure premium is {}, before any load stated here.")
    .when(|raw| is(raw, "unloaded") && by_pure_premium(raw));
pub static FREQUENCY: Field = Field::number("projected_frequency", "Frequency", FACTOR)
    .at_least(0.0)
    .says("The projected frequency is {} claims per exposure.")
    .when(|raw| is(raw, "frequency"));
pub static SEVERITY: Field = Field::money("projected_severity", "Severity")
    .says("The projected severity is {}.")
    .when(|raw| is(raw, "frequency"));
pub static TOTAL_PREMIUM: Field = Field::money("total_premium", "Premium at current rates")
    .above(0.0)
    .optional()
    .says("Projected premium at current rates totals {}.")
    .when(|raw| raw.is(&DATA, "totals"));
pub static TOTAL_EXPOSURE: Field = Field::count("total_exposure", "Earned exposures")
    .above(0.0)
    .optional()
    .says("There are {} earned exposures in all.")
    .when(|raw| raw.is(&DATA, "totals"));

pub fn is(raw: Raw, shape: &str) -> bool {
    raw.is(&DATA, "projected") && raw.is(&SHAPE, shape)
}

pub fn is_given(raw: Raw) -> bool {
    [&LOSS_RATIO, &PURE_PREMIUM, &UNLOADED_RATIO, &UNLOADED_PURE_PREMIUM, &FREQUENCY].iter().any(|field| raw.has(field))
}

/// The average premium, or a refusal at the input that would give it. `purpose` follows "is needed to turn".
pub fn require_average<'s>(given: Givens<'s>, average: Figure<'s>, purpose: &str) -> Outcome<Figure<'s>> {
    let field = match given.is(&DATA, "totals") {
        true if given.has(&TOTAL_PREMIUM) => &TOTAL_EXPOSURE,
        true => &TOTAL_PREMIUM,
        false => &CURRENT_AVERAGE_PREMIUM,
    };
    given.require(
        !average.is_blank(),
        field,
        &format!("{} {} needed to turn {purpose}.", field.label, field.verb()),
    )?;
    Ok(average)
}

pub fn project<'s>(sheet: &'s Sheet, given: Givens<'s>, by_loss_ratio: bool) -> Outcome<Projection<'s>> {
    let (none, scale) = (sheet.blank(), Scale::of(sheet, given));
    let (name, label, unit) = match by_loss_ratio {
        true => ("selected_loss_ratio", "Projected loss ratio", PERCENT),
        false => ("selected_pure_premium", "Projected pure premium", CENTS),
    };
    let stated = [&LOSS_RATIO, &PURE_PREMIUM, &UNLOADED_RATIO, &UNLOADED_PURE_PREMIUM];
    let mut selected = stated.iter().fold(none, |found, field| found.or(given.figure(field)));
    let (mut average_premium, mut total_base, exposure) =
        (given.figure(&CURRENT_AVERAGE_PREMIUM), none, given.figure(&TOTAL_EXPOSURE));
    if given.is(&DATA, "totals") {
        let base = if by_loss_ratio { &TOTAL_PREMIUM } else { &TOTAL_EXPOSURE };
        given.require(given.has(base), base, &format!("{} {} needed for this approach.", base.label, base.verb()))?;
        sheet.step("Turn the totals into averages", "The loss ratio method sets losses against premium at current rates, and the pure premium method against exposures. From the same totals they agree.");
        let [losses, premium, exposure] =
            [&TOTAL_LOSSES, &TOTAL_PREMIUM, &TOTAL_EXPOSURE].map(|field| sheet.show(given.figure(field)));
        let per_base = if by_loss_ratio { losses / premium } else { scale.average(losses / exposure) };
        selected = sheet.line(name, label, unit, per_base).marked();
        average_premium = sheet.line(
            "projected_average_premium",
            "Projected average premium",
            CENTS,
            scale.average(premium / exposure),
        );
        total_base = given.figure(base);
    } else if given.has(&FREQUENCY) {
        sheet.step(
            "Find the cost per exposure",
            "Claims per exposure times the cost of each claim is the pure premium.",
        );
        selected = sheet.show(given.figure(&FREQUENCY)) * sheet.show(given.figure(&SEVERITY));
        if by_loss_ratio {
            selected = selected / sheet.show(require_average(given, average_premium, "a pure premium into a ratio")?);
        }
        selected = sheet.line(name, label, unit, selected).marked();
    }

    let (excess, alae) = (large::excess_factor(sheet, given)?.0, lae::alae_ratio(sheet, given)?);
    let ulae = if given.has(&lae::HISTORY) { lae::ulae_factor(sheet, given) } else { none };
    if !excess.is_blank() || !ulae.is_blank() {
        sheet.step("Apply the load factors", "Each factor restores a cost that the projected losses leave out.");
        let loaded = times(times(sheet.show(selected), sheet.show(excess)), sheet.show(ulae));
        selected = sheet.line("losses_with_factors", &format!("{label}, loaded"), unit, loaded).marked();
    }
    if by_loss_ratio && loads::has_catastrophes_per_exposure(given) {
        require_average(given, average_premium, "a catastrophe load per exposure into a ratio")?;
    }
    let as_ratio = |load: Figure<'s>| {
        Ok(sheet.figure("catastrophe_ratio", "", "Catastrophe ratio", PERCENT, load / average_premium).marked())
    };
    let volume = match exposure.is_blank() {
        true => given.refuse(&credibility::VOLUME, "The exposures observed are needed for credibility."),
        false => Ok(exposure),
    };
    let selection = Selection {
        selected,
        unit,
        ulae,
        alae,
        recovered: none,
        average_premium,
        as_ratio: &as_ratio,
        volume: &volume,
    };
    Ok(Projection {
        loss_and_lae: loads::apply(sheet, given, &selection)?,
        total_base,
        average_premium,
        latest_start: none,
        latest_exposure: exposure,
        loss_trend: none,
        premium_trend: none,
        volume,
    })
}
