//! Problems and mistakes for the overall indication.

use super::complement::{COMPLEMENT_CHANGE, COMPLEMENT_RATE, PRIOR_INDICATION};
use super::fields::{
    APPROACH, CATASTROPHE_PER_EXPOSURE, DATA, DEVELOPMENT_FACTOR, DEVELOPMENT_METHOD, EXPERIENCE, EXPOSURE, PREMIUM,
    PROJECTED_LOSS_RATIO, PROJECTED_PURE_PREMIUM, REPORTED, REPORTED_LOSSES, ULAE_RATIO, ULTIMATE_LOSSES, YEAR_WEIGHTS,
    by_loss_ratio,
};
use super::ultimates::EXPECTED_LOSS_RATIO;
use crate::ingredients::credibility::{CLAIM_COUNT, FULL_STANDARD};
use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE};
use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::{expenses, premium, trend};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder;

use super::expenses::{FIXED_PER_EXPOSURE, FIXED_RATIO};
use crate::ingredients::pattern::fields::{AVERAGE, TAIL};
use trend::fields::{PREMIUM_STEPS, PREMIUM_TREND};

pub fn generate(draft: &mut Draft) {
    let by_loss_ratio = draft.choose(&APPROACH, ["loss-ratio", "loss-ratio", "pure-premium"]) == "loss-ratio";
    let average_premium = draft.number(400.0, 1_600.0, 50.0);
    let variable = draft.draw(&VARIABLE_EXPENSE, 0.15, 0.26, 0.01);
    let profit = draft.draw(&PROFIT, 0.03, 0.07, 0.01);
    let fixed = draft.number(0.04, 0.1, 0.005);
    match by_loss_ratio {
        true => draft.set(&FIXED_RATIO, fixed),
        false => draft.set(&FIXED_PER_EXPOSURE, round(fixed * average_premium, 0)),
    };
    // Losses are drawn so that the indication comes out at a believable size.
    let loss_ratio = (1.0 - variable - profit) * draft.pick([0.88, 0.92, 1.08, 1.12, 1.16]) - fixed;
    if draft.level == Level::WarmUp && draft.chance(0.5) {
        draft.set(&DATA, "projected");
        let loss_ratio = draft.near(loss_ratio, 0.03, 0.005);
        match by_loss_ratio {
            true => draft.set(&PROJECTED_LOSS_RATIO, loss_ratio),
            false => draft.set(&PROJECTED_PURE_PREMIUM, round(loss_ratio * average_premium, 0)),
        };
    } else {
        draw_experience(draft, by_loss_ratio, average_premium, loss_ratio);
    }
    if draft.level == Level::Hard && by_loss_ratio && draft.chance(0.5) {
        for field in [&VARIABLE_EXPENSE, &FIXED_RATIO] {
            draft.inputs.remove(field.key);
        }
        let year = Raw(&draft.inputs).rows(&EXPERIENCE).find_map(|row| row.number(&YEAR_COLUMN)).unwrap_or_default();
        expenses::practice::draw_history(draft, year as i32, 3, "premium-based", average_premium, true);
    } else if draft.level == Level::Hard {
        draft.draw(&CLAIM_COUNT, 300.0, 800.0, 10.0);
        match by_loss_ratio {
            true if draft.chance(0.5) => draft.draw(&PRIOR_INDICATION, 0.06, 0.14, 0.01),
            true => draft.draw(&COMPLEMENT_CHANGE, 0.01, 0.04, 0.005),
            false => draft.set(&COMPLEMENT_RATE, round(average_premium * 1.02, -1)),
        };
    }
    if draft.level > Level::WarmUp && draft.chance(0.3) {
        let retention = draft.number(0.8, 0.92, 0.01);
        draft.fact(&format!("The retention ratio is {}.", PERCENT.quote(retention)));
    }
}

fn draw_experience(draft: &mut Draft, by_loss_ratio: bool, average_premium: f64, mut loss_ratio: f64) {
    let (year, years, simple) = (draft.year(), draft.by_level([2, 3, 3]), draft.level == Level::WarmUp);
    let month = draft.pick([1, 7, 4, 10]);
    draft.set(&EFFECTIVE_DATE, Draft::date(year + years + i32::from(month < 7), month));
    if !simple {
        draft.choose(&POLICY_TERM, [6, 12, 12]);
    }
    trend::practice::draw_loss_trend(draft);
    loss_ratio /= (1.0 + draft.draw(&ULAE_RATIO, 0.05, 0.12, 0.01)) * 1.2;
    if by_loss_ratio && !simple {
        premium::practice::draw_rate_changes(draft, year, years, 2);
        loss_ratio *= 1.07;
        if draft.chance(0.6) {
            loss_ratio *= (1.0 + draft.draw(&PREMIUM_TREND, 0.02, 0.04, 0.005)).powi(3);
        }
    }
    let catastrophes = !simple && draft.chance(0.5);
    if catastrophes {
        let load = draft.near(average_premium * 0.12, 0.3, 5.0);
        loss_ratio -= draft.set(&CATASTROPHE_PER_EXPOSURE, load) / average_premium / 1.2;
    }
    let exposure = draft.number(1_200.0, 4_000.0, 100.0);
    let by_expected = !simple && by_loss_ratio && draft.chance(0.35);
    let from_triangle = !simple && !by_expected && draft.chance(0.7);
    if by_expected {
        draft.set(&DEVELOPMENT_METHOD, "bornhuetter-ferguson");
        let expected = draft.near(loss_ratio, 0.08, 0.01);
        draft.set(&EXPECTED_LOSS_RATIO, expected);
    }
    if from_triangle {
        let tail = draft.choose(&TAIL, [1.0, 1.0, 1.03, 1.05]);
        let mut rows = chain_ladder::practice::draw_triangle(draft, 3, 3, 1_000_000.0, 0.04);
        let scale = exposure * average_premium * loss_ratio / (rows[0][2] * tail);
        rows.iter_mut().flatten().for_each(|amount| *amount = round(*amount * scale, -3));
        draft.triangle(&REPORTED, year, 12, &rows);
        draft.leave_open(&AVERAGE);
    }
    for at in 0..years {
        let exposure = draft.near(exposure * 1.04f64.powi(at), 0.02, 10.0);
        let premium = draft.near(exposure * average_premium * 1.04f64.powi(at), 0.01, 1_000.0);
        let losses = draft.near(premium * loss_ratio, 0.05, 1_000.0);
        let factor = by_expected.then(|| draft.near([1.2, 1.6, 2.5][at as usize % 3], 0.08, 0.05));
        let reported = factor.map(|factor| round(losses / factor, -3));
        let (exposure, losses) =
            ((catastrophes || !by_loss_ratio).then_some(exposure), (!from_triangle && !by_expected).then_some(losses));
        let premium = by_loss_ratio.then_some(premium);
        draft.push(
            &EXPERIENCE,
            row![YEAR_COLUMN: year + at, PREMIUM: premium, EXPOSURE: exposure, ULTIMATE_LOSSES: losses, REPORTED_LOSSES: reported, DEVELOPMENT_FACTOR: factor],
        );
    }
    if !simple {
        draft.leave_open(&YEAR_WEIGHTS);
    }
    // Without a premium trend, or exposures to average over, there is no choice of steps to state or to leave open.
    if by_loss_ratio && draft.inputs.contains_key(PREMIUM_TREND.key) && catastrophes {
        draft.leave_open(&PREMIUM_STEPS);
    }
}

/// The figure that the fundamental equation gives, before credibility, with the equation's terms.
fn equation(slip: &Slip) -> Option<(&'static str, [f64; 3])> {
    let first = |ids: &[&'static str]| ids.iter().find_map(|id| Some((*id, slip.value(id)?)));
    let (id, _) = first(&["experience_indication", "indicated_rate", "indicated_change"])?;
    let losses = [
        "loss_and_lae_ratio",
        "pure_premium_with_lae",
        "selected_loss_ratio",
        "selected_pure_premium",
        PROJECTED_LOSS_RATIO.key,
        PROJECTED_PURE_PREMIUM.key,
    ];
    let fixed = match slip.raw().is(&APPROACH, "loss-ratio") {
        true => first(&[FIXED_RATIO.key, "fixed_expense_provision"]),
        false => first(&[FIXED_PER_EXPOSURE.key, "fixed_expense_amount"]),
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
            let (ulae, load) = (slip.given(&ULAE_RATIO)?, slip.given(&CATASTROPHE_PER_EXPOSURE)?);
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
            let load = slip.given(&CATASTROPHE_PER_EXPOSURE)?;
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
