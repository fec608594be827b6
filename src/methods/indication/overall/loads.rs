//! From the selected losses to all loss and LAE: credibility on losses, catastrophes, LAE and recoveries.

use super::complement;
use super::expenses::{CURRENT_AVERAGE_PREMIUM, FIXED_PER_EXPOSURE};
use super::fields::{CATASTROPHE_HISTORY, CATASTROPHE_PER_EXPOSURE, CEDED_PREMIUM, ULAE_RATIO};
use crate::ingredients::credibility;
use crate::ingredients::expenses::fields::EXPENSE_METHOD;
use crate::ingredients::experience::times;
use crate::ingredients::loads::catastrophe::{self, Load, MODELED};
use crate::ingredients::loads::lae::{ULAE_OF_LOSSES, lae_factor};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub struct Selection<'a, 's> {
    /// A loss ratio or a pure premium, in `unit`.
    pub selected: Figure<'s>,
    pub unit: Unit,
    /// The ULAE factor if `selected` already holds it; else blank.
    pub ulae: Figure<'s>,
    /// The share of losses still to be added for ALAE, and the recoveries to come off in `unit`; each may be blank.
    pub alae: Figure<'s>,
    pub recovered: Figure<'s>,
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
        || given.number(&FIXED_PER_EXPOSURE).is_some_and(|fixed| fixed != 0.0)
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
    let Selection { mut selected, mut alae, mut recovered, unit, .. } = *selection;
    let net = |gross: Figure<'s>, recovered: Figure<'s>| {
        let (name, label) = if unit.is_percent() {
            ("net_loss_ratio", "Loss and LAE ratio, net of recoveries")
        } else {
            ("net_of_recoveries", "Pure premium, net of recoveries")
        };
        sheet.line(name, label, unit, gross - recovered).marked().or(gross)
    };
    // The complement holds all LAE and is net, so the experience must be too before they meet.
    if complement::is_on_losses(given) {
        let factor = lae_factor(sheet, given, std::mem::replace(&mut alae, sheet.blank()), sheet.blank());
        selected = sheet.line("pure_premium_with_alae", "Pure premium with ALAE", unit, selected * factor).or(selected);
        selected = net(selected, std::mem::replace(&mut recovered, sheet.blank()));
        let weighted =
            credibility::weigh(sheet, given, [selected, given.figure(&complement::COMPLEMENT_LOSSES)], &|| {
                Ok(selection.earned_exposure.sum())
            })?;
        selected = sheet.line("weighted_pure_premium", "Credibility-weighted pure premium", CENTS, weighted).marked();
    }
    Ok(net(loaded(sheet, given, experience, &Selection { selected, alae, ..*selection })?, recovered))
}

/// The step that adds catastrophes and any LAE that the selection lacks.
fn loaded<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    selection: &Selection<'_, 's>,
) -> Outcome<Figure<'s>> {
    let Selection { selected, alae, unit, average_premium, .. } = *selection;
    let (by_loss_ratio, none) = (unit.is_percent(), sheet.blank());
    // Catastrophe loads hold their ALAE already, so they take ULAE as a share of loss and ALAE.
    let restated_ulae = given.figure(&ULAE_OF_LOSSES) / (1.0 + selection.alae);
    let nonzero = |field: &Field| Some(given.figure(field)).filter(|figure| figure.is_nonzero()).unwrap_or(none);
    let (load, modeled) = (nonzero(&CATASTROPHE_PER_EXPOSURE), nonzero(&MODELED));
    let late_ulae = if selection.ulae.is_blank() { nonzero(&ULAE_RATIO) } else { none };
    let mut non_modeled = None;
    if given.has(&CATASTROPHE_HISTORY) || given.has(&catastrophe::RATIO) {
        non_modeled =
            Some(catastrophe::non_modeled(sheet, given, selection.ulae.or(1.0 + late_ulae.or(restated_ulae)))?);
    }
    let (title, why) = match (!load.is_blank() || !modeled.is_blank() || non_modeled.is_some(), !late_ulae.is_blank()) {
        (false, _) if !alae.is_blank() => (
            "Load for ALAE and ULAE",
            "The losses have no adjustment expense yet. ULAE compounds with ALAE only if it is stated as a share of both loss and ALAE.",
        ),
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
    let share = if load.is_blank() || !by_loss_ratio {
        load
    } else {
        catastrophe_ratio(sheet, given, load, experience, selection)?
    };
    let share = times(sheet.show(share), if share.is_blank() { none } else { sheet.show(selection.ulae) });
    sheet.show(selected);
    let factor = lae_factor(sheet, given, alae, late_ulae);
    let (with_lae, ordinary) = match factor.is_blank() {
        true => (times(selected, 1.0 + late_ulae), times((selected + share).or(selected), 1.0 + sheet.show(late_ulae))),
        false => {
            (selected * factor, sheet.list(&[selected * factor, times(share, 1.0 + late_ulae.or(restated_ulae))]).sum())
        }
    };
    // These two come with their own ULAE.
    let on_basis = |name: &str, label: &str, amount: Figure<'s>| {
        let amount = sheet.show(amount);
        sheet.line(name, label, PERCENT, amount / average_premium).or(amount)
    };
    let non_modeled = match non_modeled {
        Some(Load::PerExposure(amount)) => on_basis("non_modeled_ratio", "Non-modeled catastrophe ratio", amount),
        Some(Load::OfLosses(ratio)) => {
            sheet.line("non_modeled_load", "Non-modeled catastrophe load", unit, ratio * with_lae)
        }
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
    given: Givens<'s>,
    load: Figure<'s>,
    experience: &Rows<'s>,
    selection: &Selection<'_, 's>,
) -> Outcome<Figure<'s>> {
    let exposure = (selection.exposure)("to turn the catastrophe load into a ratio")?;
    let table = sheet.table("Year", &experience.keys());
    table.show(selection.earned_exposure);
    let expected = table.column(
        "catastrophe_losses",
        "Expected catastrophe losses",
        MONEY,
        Scale::of(sheet, given).totals(load * exposure),
    );
    let by_year =
        table.column("catastrophe_ratio", "Catastrophe ratio", PERCENT, expected / table.show(selection.base));
    let pooled = table.total(expected) / table.under(selection.base, "Total", selection.total_base);
    let ratio = (selection.weighted)(by_year, pooled);
    Ok(sheet.figure("catastrophe_ratio", "", "Catastrophe ratio", PERCENT, ratio).marked())
}
