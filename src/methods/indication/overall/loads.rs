//! From the selected losses to all loss and LAE: credibility on losses, catastrophes, LAE and recoveries.

use super::complement;
use super::projected::require_average;
use crate::ingredients::credibility;
use crate::ingredients::experience::times;
use crate::ingredients::loads::catastrophe::{self, Load, MODELED, PER_EXPOSURE};
use crate::ingredients::loads::lae::{OF_PREMIUM, ULAE_OF_LOSSES, ULAE_RATIO, lae_factor};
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
    /// At current rates; blank where it is not known.
    pub average_premium: Figure<'s>,
    /// Turns a catastrophe load per exposure into a ratio to premium.
    pub as_ratio: &'a dyn Fn(Figure<'s>) -> Outcome<Figure<'s>>,
    /// What credibility counts.
    pub volume: &'a Outcome<Figure<'s>>,
}

pub fn has_catastrophes_per_exposure(given: Givens<'_>) -> bool {
    given.has(&PER_EXPOSURE) || given.has(&MODELED) || given.is(&catastrophe::BASE, "amount-of-insurance")
}

pub fn apply<'s>(sheet: &'s Sheet, given: Givens<'s>, selection: &Selection<'_, 's>) -> Outcome<Figure<'s>> {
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
                selection.volume.clone()
            })?;
        selected = sheet.line("weighted_pure_premium", "Credibility-weighted pure premium", CENTS, weighted).marked();
    }
    Ok(net(loaded(sheet, given, &Selection { selected, alae, ..*selection })?, recovered))
}

/// The step that adds catastrophes and any LAE that the selection lacks.
fn loaded<'s>(sheet: &'s Sheet, given: Givens<'s>, selection: &Selection<'_, 's>) -> Outcome<Figure<'s>> {
    let Selection { selected, alae, unit, average_premium, .. } = *selection;
    let (by_loss_ratio, none) = (unit.is_percent(), sheet.blank());
    // Catastrophe loads hold their ALAE already, so they take ULAE as a share of loss and ALAE.
    let restated_ulae = given.figure(&ULAE_OF_LOSSES) / (1.0 + selection.alae);
    let nonzero = |field: &Field| Some(given.figure(field)).filter(|figure| figure.is_nonzero()).unwrap_or(none);
    let (load, modeled) = (nonzero(&PER_EXPOSURE), nonzero(&MODELED));
    let late_ulae = if selection.ulae.is_blank() { nonzero(&ULAE_RATIO) } else { none };
    let mut non_modeled = None;
    if given.has(&catastrophe::HISTORY) || given.has(&catastrophe::RATIO) {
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
        (false, false) if given.has(&OF_PREMIUM) => (
            "Load for LAE",
            "This LAE is measured against premium, so it is added to the losses and does not multiply them.",
        ),
        (false, false) => return Ok(selected),
    };
    sheet.step(title, why);
    let share = if load.is_blank() || !by_loss_ratio { load } else { (selection.as_ratio)(load)? };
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
        if by_loss_ratio { sheet.line(name, label, PERCENT, amount / average_premium) } else { amount }
    };
    let non_modeled = match non_modeled {
        Some(Load::PerExposure(amount)) => on_basis("non_modeled_ratio", "Non-modeled catastrophe ratio", amount),
        Some(Load::OfLosses(ratio)) => {
            sheet.line("non_modeled_load", "Non-modeled catastrophe load", unit, ratio * with_lae)
        }
        Some(Load::OfPremium(ratio)) if by_loss_ratio => sheet.show(ratio),
        Some(Load::OfPremium(ratio)) => catastrophe::per_exposure(
            sheet,
            ratio,
            require_average(given, average_premium, "the catastrophe ratio into dollars")?,
        ),
        None => none,
    };
    let mut lae = sheet.show(given.figure(&OF_PREMIUM));
    if !by_loss_ratio && !lae.is_blank() {
        lae = lae * sheet.show(require_average(given, average_premium, "the LAE ratio into dollars")?);
    }
    let total = sheet
        .list(&[ordinary, lae, non_modeled, on_basis("modeled_ratio", "Modeled catastrophe ratio", modeled)])
        .sum();
    let (name, label) = if by_loss_ratio {
        ("loss_and_lae_ratio", "Loss and LAE ratio")
    } else {
        ("pure_premium_with_lae", "Pure premium with LAE")
    };
    Ok(sheet.line(name, label, unit, total).marked())
}
