//! From the selected losses to all loss and LAE: credibility on losses, catastrophes and ULAE.

use super::complement;
use super::fields::{
    CATASTROPHE_HISTORY, CATASTROPHE_PER_EXPOSURE, CEDED_PREMIUM, CURRENT_AVERAGE_PREMIUM, ULAE_RATIO, by_loss_ratio,
    by_year,
};
use crate::ingredients::credibility;
use crate::ingredients::expenses::fields::EXPENSE_METHOD;
use crate::ingredients::experience::times;
use crate::ingredients::loads::catastrophe::{self, Load, MODELED};
use crate::method::prelude::*;

pub struct Selection<'a, 's> {
    /// A loss ratio or a pure premium, in `unit`.
    pub selected: Figure<'s>,
    pub unit: Unit,
    /// The ULAE factor if `selected` already holds it; else blank.
    pub ulae: Figure<'s>,
    pub base: Column<'s>,
    pub total_base: Figure<'s>,
    /// Blank for a pure premium, or where [`has_amounts_per_exposure`] is false.
    pub average_premium: Figure<'s>,
    /// Before any trend; blank where it is not known.
    pub earned_exposure: Column<'s>,
    /// Combines the years as the losses were, from the figures by year and their pooled one.
    pub weighted: &'a dyn Fn(Column<'s>, Figure<'s>) -> Figure<'s>,
    /// Projected exposures by year, or a refusal that ends with the reason given.
    pub exposure: &'a dyn Fn(&str) -> Outcome<Column<'s>>,
}

/// Whether a loss ratio indication needs an average premium.
pub fn has_amounts_per_exposure(given: Givens<'_>) -> bool {
    given.has(&MODELED)
        || given.has(&CEDED_PREMIUM)
        || given.is(&catastrophe::BASE, "amount-of-insurance")
        || given.is(&EXPENSE_METHOD, "exposure-based")
}

pub fn apply<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    selection: &Selection<'_, 's>,
) -> Outcome<Figure<'s>> {
    let Selection { mut selected, unit, average_premium, .. } = *selection;
    let (by_loss_ratio, none) = (unit.is_percent(), sheet.blank());
    if complement::is_on_losses(given) {
        let weighted =
            credibility::weigh(sheet, given, [selected, given.figure(&complement::COMPLEMENT_LOSSES)], &|| {
                Ok(selection.earned_exposure.sum())
            })?;
        selected = sheet.line("weighted_pure_premium", "Credibility-weighted pure premium", CENTS, weighted).marked();
    }
    let nonzero = |field: &Field| Some(given.figure(field)).filter(|figure| figure.is_nonzero()).unwrap_or(none);
    let (load, modeled) = (nonzero(&CATASTROPHE_PER_EXPOSURE), nonzero(&MODELED));
    let late_ulae = if selection.ulae.is_blank() { nonzero(&ULAE_RATIO) } else { none };
    let mut non_modeled = None;
    if given.has(&CATASTROPHE_HISTORY) {
        non_modeled = Some(catastrophe::non_modeled(sheet, given, selection.ulae.or(1.0 + late_ulae))?);
    }
    let (title, why) = match (!load.is_blank() || !modeled.is_blank() || non_modeled.is_some(), !late_ulae.is_blank()) {
        (true, true) => (
            "Load for catastrophes and ULAE",
            "The catastrophe load is put on the same basis as the other losses and added. Catastrophe claims need handling too, so ULAE applies to any load that lacks it.",
        ),
        (true, false) => (
            "Load for catastrophes",
            "A few years say little about catastrophes, so an expected load, on the same basis as the other losses, stands in for them.",
        ),
        (false, true) => {
            ("Load for ULAE", "Claim costs that belong to no one claim are taken as a share of loss and ALAE.")
        }
        (false, false) => return Ok(selected),
    };
    sheet.step(title, why);
    let share =
        if load.is_blank() || !by_loss_ratio { load } else { catastrophe_ratio(sheet, load, experience, selection)? };
    let share = times(sheet.show(share), if share.is_blank() { none } else { sheet.show(selection.ulae) });
    let ordinary = (sheet.show(selected) + share).or(selected);
    let ordinary = times(ordinary, 1.0 + sheet.show(late_ulae));
    // These two come with their own ULAE.
    let on_basis = |name: &str, label: &str, amount: Figure<'s>| {
        let amount = sheet.show(amount);
        sheet.line(name, label, PERCENT, amount / average_premium).or(amount)
    };
    let non_modeled = match non_modeled {
        Some(Load::PerExposure(amount)) => on_basis("non_modeled_ratio", "Non-modeled catastrophe ratio", amount),
        Some(Load::OfLosses(ratio)) => sheet.line(
            "non_modeled_load",
            "Non-modeled catastrophe load",
            unit,
            ratio * times(selected, 1.0 + late_ulae),
        ),
        Some(Load::OfPremium(ratio)) if by_loss_ratio => sheet.show(ratio),
        Some(Load::OfPremium(ratio)) => {
            let needed = "Current average premium is needed to turn the catastrophe ratio into dollars.";
            given.require(given.has(&CURRENT_AVERAGE_PREMIUM), &CURRENT_AVERAGE_PREMIUM, needed)?;
            catastrophe::per_exposure(sheet, ratio, given.figure(&CURRENT_AVERAGE_PREMIUM))
        }
        None => none,
    };
    let total =
        sheet.list(&[ordinary, non_modeled, on_basis("modeled_ratio", "Modeled catastrophe ratio", modeled)]).sum();
    let (name, label) = if by_loss_ratio {
        ("loss_and_lae_ratio", "Loss and LAE ratio")
    } else {
        ("pure_premium_with_lae", "Pure premium with LAE")
    };
    Ok(sheet.line(name, label, unit, total).marked())
}

fn catastrophe_ratio<'s>(
    sheet: &'s Sheet,
    load: Figure<'s>,
    experience: &Rows<'s>,
    selection: &Selection<'_, 's>,
) -> Outcome<Figure<'s>> {
    let exposure = (selection.exposure)("to turn the catastrophe load into a ratio")?;
    let table = sheet.table("Year", &experience.keys());
    table.show(selection.earned_exposure);
    let expected = table.column("catastrophe_losses", "Expected catastrophe losses", MONEY, load * exposure);
    let by_year =
        table.column("catastrophe_ratio", "Catastrophe ratio", PERCENT, expected / table.show(selection.base));
    let pooled = table.total(expected) / table.under(selection.base, "Total", selection.total_base);
    let ratio = (selection.weighted)(by_year, pooled);
    Ok(sheet.figure("catastrophe_ratio", "", "Catastrophe ratio", PERCENT, ratio).marked())
}
