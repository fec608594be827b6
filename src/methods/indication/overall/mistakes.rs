//! Mistakes in the overall indication.

use super::expenses::{FIXED_PER_EXPOSURE, FIXED_RATIO};
use super::fields::APPROACH;
use super::projected;
use crate::ingredients::credibility::{CLAIM_COUNT, FULL_STANDARD};
use crate::ingredients::expenses::provision::PROFIT;
use crate::ingredients::loads::catastrophe;
use crate::ingredients::loads::lae::ULAE_RATIO;
use crate::method::prelude::*;

/// The figure that the fundamental equation gives, before credibility, with the equation's terms.
fn equation(slip: &Slip) -> Option<(&'static str, [f64; 3])> {
    let first = |ids: &[&'static str]| ids.iter().find_map(|id| Some((*id, slip.value(id)?)));
    let (id, _) = first(&["experience_indication", "indicated_rate", "indicated_change"])?;
    let losses = [
        "weighted_loss_ratio",
        "loss_and_lae_ratio",
        "pure_premium_with_lae",
        "selected_loss_ratio",
        "selected_pure_premium",
        projected::LOSS_RATIO.key,
        projected::PURE_PREMIUM.key,
    ];
    let fixed = match slip.raw().is(&APPROACH, "loss-ratio") {
        true => first(&[FIXED_RATIO.key, "fixed_expense_provision"]),
        false => first(&["trended_fixed_expense", FIXED_PER_EXPOSURE.key, "fixed_expense_amount"]),
    };
    let treaty = first(&["reinsurance_ratio", "reinsurance_per_exposure"]).map_or(0.0, |found| found.1);
    Some((id, [first(&losses)?.1 + treaty, fixed?.1, 1.0 - slip.value("variable_permissible")?]))
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Treated fixed expenses as variable",
        make: |slip| {
            slip.only(&APPROACH, "loss-ratio")?;
            let (id, [losses, fixed, variable]) = equation(slip)?;
            slip.replace(id, losses / (1.0 - variable - fixed) - 1.0)?;
            Some(format!(
                "The {} of fixed expenses does not move with the rate, so it belongs in the numerator with the losses.",
                PERCENT.quote(round(fixed, 4))
            ))
        },
    },
    Mistake {
        name: "Loaded expenses on top of losses",
        make: |slip| {
            let (id, [losses, fixed, variable]) = equation(slip)?;
            slip.replace(
                id,
                (losses + fixed) * (1.0 + variable) - if slip.raw().is(&APPROACH, "loss-ratio") { 1.0 } else { 0.0 },
            )?;
            let share = PERCENT.quote(round(variable, 4));
            Some(format!(
                "Variable expenses and profit are {share} of premium, not of losses. Divide by one minus that share; do not multiply by one plus it."
            ))
        },
    },
    Mistake {
        name: "Left out the profit provision",
        make: |slip| {
            let profit = slip.given(&PROFIT)?;
            slip.set(&PROFIT, 0.0);
            Some(format!(
                "The {} profit provision comes out of each premium dollar too, so it belongs in the denominator with variable expenses.",
                PERCENT.quote(profit)
            ))
        },
    },
    Mistake {
        name: "Left out ULAE",
        make: |slip| {
            let ulae = slip.given(&ULAE_RATIO)?;
            let id = ["loss_and_lae_ratio", "pure_premium_with_lae"].into_iter().find(|id| slip.value(id).is_some())?;
            slip.replace(id, slip.value(id)? / (1.0 + ulae))?;
            Some(format!("The losses hold ALAE only. They still need the {} load for ULAE.", PERCENT.quote(ulae)))
        },
    },
    Mistake {
        name: "Put no ULAE on the catastrophe load",
        make: |slip| {
            let (ulae, load) = (slip.given(&ULAE_RATIO)?, slip.given(&catastrophe::PER_EXPOSURE)?);
            let (id, share) = slip
                .value("catastrophe_ratio")
                .map_or(("pure_premium_with_lae", load), |ratio| ("loss_and_lae_ratio", ratio));
            slip.replace(id, slip.value(id)? - share * ulae)?;
            Some(format!(
                "The {} load is loss and ALAE only. Add it to the other losses first, then apply the {} for ULAE to the sum.",
                CENTS.quote(load),
                PERCENT.quote(ulae)
            ))
        },
    },
    Mistake {
        name: "Did not turn the catastrophe load into a ratio",
        make: |slip| {
            let load = slip.given(&catastrophe::PER_EXPOSURE)?;
            slip.replace(
                "catastrophe_ratio",
                load * slip.series("catastrophe_losses").len().saturating_sub(1) as f64
                    / slip.value("projected_premium/total")?,
            )?;
            Some(format!(
                "The {} is a pure premium: a cost for every exposure, not for the year. Multiply by exposures before dividing by projected premium.",
                CENTS.quote(load)
            ))
        },
    },
    Mistake {
        name: "Left premium at historical rates",
        make: |slip| {
            slip.replace_each("on_level_factor", &|_, _, _| Some(1.0))?;
            Some("The indication is a change from current rates, so past premium must first be restated for the rate changes already taken.".into())
        },
    },
    Mistake {
        name: "Left losses undeveloped",
        make: |slip| {
            slip.replace_each("to_ultimate", &|_, _, _| Some(1.0))?;
            Some("The latest diagonal is not yet ultimate. Trend moves losses to future cost levels but does not replace development.".into())
        },
    },
    Mistake {
        name: "Took expected losses from on-level premium",
        make: |slip| {
            slip.replace_each("expected_losses", &|slip, year, losses| {
                Some(losses * slip.at("on_level_factor", year)?)
            })?;
            Some("The expected loss ratio is to premium as it was charged. Later rate changes did not add to a past year's losses.".into())
        },
    },
    Mistake {
        name: "Trended inside Bornhuetter-Ferguson",
        make: |slip| {
            slip.replace_each("expected_losses", &|slip, year, losses| {
                Some(losses * slip.at("loss_trend_factor", year)?)
            })?;
            Some("Reported and unreported losses are added at the year's own cost level. Their sum is trended afterward, once.".into())
        },
    },
    Mistake {
        name: "Took no square root for credibility",
        make: |slip| {
            let share = slip.given(&CLAIM_COUNT)? / slip.given(&FULL_STANDARD)?;
            slip.replace("classical_credibility", share.min(1.0))?;
            Some(format!(
                "The claims are {} of the standard. Partial credibility is the square root of that share.",
                PERCENT.show(share)
            ))
        },
    },
    Mistake {
        name: "Applied credibility year by year",
        make: |slip| {
            let years = slip.series("loss_trend_factor").len().max(1) as f64;
            let claims = slip.given(&CLAIM_COUNT).filter(|_| years > 1.0)?;
            slip.set(&CLAIM_COUNT, claims / years);
            Some(format!(
                "Credibility belongs to the experience as a whole, with all {} claims. One year's claims at a time understate it.",
                COUNT.show(claims)
            ))
        },
    },
];
