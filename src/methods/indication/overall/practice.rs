//! Problems for the overall indication.

use super::complement::{COMPLEMENT_CHANGE, COMPLEMENT_RATE, COMPLEMENT_RATIO, PRIOR_INDICATION};
use super::expenses::{FIXED_PER_EXPOSURE, FIXED_RATIO, FIXED_TOTAL};
use super::fields::{
    APPROACH, DATA, DEVELOPMENT_FACTOR, DEVELOPMENT_METHOD, EXPERIENCE, EXPOSURE, PATTERN, PREMIUM, REPORTED,
    REPORTED_LOSSES, TOTAL_LOSSES, ULTIMATE_LOSSES, YEAR_WEIGHTS,
};
use super::projected;
use super::ultimates::EXPECTED_LOSS_RATIO;
use crate::ingredients::credibility::{CLAIM_COUNT, FULL_EXPOSURES};
use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE};
use crate::ingredients::expenses::{self, inflation, reinsurance};
use crate::ingredients::experience::{BASIS, EFFECTIVE_DATE, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::loads::catastrophe;
use crate::ingredients::loads::practice::{draw_lae, draw_long_run_load};
use crate::ingredients::pattern::fields::{AGE, AVERAGE, LINK, TAIL};
use crate::ingredients::premium::fields::{ON_LEVEL_FACTOR, RATE_CHANGES};
use crate::ingredients::premium::practice::{draw_rate_changes, draw_written};
use crate::ingredients::trend::fields::{PREMIUM_PIVOT, PREMIUM_STEPS, PREMIUM_TREND, PROJECTED_PREMIUM_TREND};
use crate::ingredients::trend::practice::{draw_loss_trend, draw_second_loss_trend};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder;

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
        return draw_projected(draft, by_loss_ratio, average_premium, [loss_ratio, fixed]);
    }
    let year = draft.year();
    draw_experience(draft, year, by_loss_ratio, average_premium, loss_ratio);
    if draft.level == Level::WarmUp {
        return;
    }
    if !by_loss_ratio && draft.chance(0.3) {
        draft.draw(&inflation::TREND, 0.02, 0.05, 0.005);
        draft.set(&inflation::SPENT_IN, year + 2);
    } else if !by_loss_ratio && draft.chance(0.3) {
        draft.draw(&reinsurance::PER_EXPOSURE, 15.0, 40.0, 1.0);
    }
    if draft.level == Level::Hard && by_loss_ratio && draft.chance(0.5) {
        for field in [&VARIABLE_EXPENSE, &FIXED_RATIO] {
            draft.inputs.remove(field.key);
        }
        match draft.chance(0.25) {
            true => expenses::practice::draw_ratios(draft),
            false => expenses::practice::draw_history(draft, year, 3, "premium-based", average_premium, true),
        }
    } else if draft.level == Level::Hard {
        draw_credibility(draft, by_loss_ratio, average_premium, 1.0 - variable - profit - fixed);
    }
    if draft.chance(0.3) {
        let retention = draft.number(0.8, 0.92, 0.01);
        draft.fact(&format!("The retention ratio is {}.", PERCENT.quote(retention)));
    }
}

fn draw_projected(draft: &mut Draft, by_loss_ratio: bool, average_premium: f64, [mut loss_ratio, fixed]: [f64; 2]) {
    let shape = draft.pick(["loaded", "loaded", "unloaded", "totals"]);
    if shape == "totals" {
        let exposure = draft.number(2_000.0, 9_000.0, 500.0);
        let premium = exposure * average_premium;
        draft.inputs.retain(|key, _| key != FIXED_RATIO.key && key != FIXED_PER_EXPOSURE.key);
        draft.set(&TOTAL_LOSSES, round(premium * loss_ratio, -3));
        draft.set(&FIXED_TOTAL, round(premium * fixed, -3));
        match by_loss_ratio {
            true => draft.set(&projected::TOTAL_PREMIUM, premium),
            false => draft.set(&projected::TOTAL_EXPOSURE, exposure),
        };
        return;
    }
    draft.set(&DATA, "projected");
    if shape == "unloaded" {
        loss_ratio /= draw_lae(draft);
    }
    let loss_ratio = draft.near(loss_ratio, 0.03, 0.005);
    match (by_loss_ratio, shape) {
        (true, "loaded") => draft.set(&projected::LOSS_RATIO, loss_ratio),
        (true, _) => draft.set(&projected::UNLOADED_RATIO, loss_ratio),
        (false, "loaded") => draft.set(&projected::PURE_PREMIUM, round(loss_ratio * average_premium, 0)),
        (false, _) => {
            let frequency = draft.draw(&projected::FREQUENCY, 0.04, 0.12, 0.005);
            draft.set(&projected::SEVERITY, round(loss_ratio * average_premium / frequency, -2))
        }
    };
}

fn draw_credibility(draft: &mut Draft, by_loss_ratio: bool, average_premium: f64, permissible: f64) {
    if Raw(&draft.inputs).has_column(&EXPERIENCE, &EXPOSURE) && draft.chance(0.3) {
        draft.draw(&FULL_EXPOSURES, 15_000.0, 30_000.0, 2_500.0);
    } else {
        draft.draw(&CLAIM_COUNT, 300.0, 800.0, 10.0);
    }
    match by_loss_ratio {
        true if draft.inputs.contains_key(RATE_CHANGES.key) && draft.chance(0.5) => {
            draft.draw(&PRIOR_INDICATION, 0.06, 0.14, 0.01)
        }
        true if draft.chance(0.4) => draft.set(&COMPLEMENT_RATIO, round(permissible * 1.03, 2)),
        true => draft.draw(&COMPLEMENT_CHANGE, 0.01, 0.04, 0.005),
        false => draft.set(&COMPLEMENT_RATE, round(average_premium * 1.02, -1)),
    };
}

fn draw_experience(draft: &mut Draft, year: i32, by_loss_ratio: bool, average_premium: f64, mut loss_ratio: f64) {
    let (years, simple) = (draft.by_level([2, 3, 3]), draft.level == Level::WarmUp);
    let (month, by_policy) = (draft.pick([1, 7, 4, 10]), !simple && draft.chance(0.25));
    draft.set(&EFFECTIVE_DATE, Draft::date(year + years + i32::from(month < 7 || by_policy), month));
    if !simple {
        draft.choose(&POLICY_TERM, [6, 12, 12]);
    }
    if by_policy {
        draft.set(&BASIS, "policy-year");
    }
    draw_loss_trend(draft);
    let two_steps = !simple && draft.chance(0.3);
    if two_steps {
        draw_second_loss_trend(
            draft,
            &Draft::date(year + years - 1 + i32::from(by_policy), if by_policy { 1 } else { 7 }),
            [0.0, 0.02],
        );
    }
    loss_ratio /= draw_lae(draft) * if two_steps { 1.1 } else { 1.2 };
    let shape = if by_loss_ratio && !simple {
        draft.pick(["dated", "dated", "dated", "dated", "factors", "written"])
    } else {
        ""
    };
    if !shape.is_empty() {
        if shape != "factors" {
            draw_rate_changes(draft, year, years, 2);
        }
        loss_ratio *= 1.07;
        if draft.chance(0.6) {
            loss_ratio *= (1.0 + draft.draw(&PREMIUM_TREND, 0.02, 0.04, 0.005)).powi(3);
            if two_steps {
                draft.set(&PREMIUM_STEPS, "two-step");
                draft.draw(&PROJECTED_PREMIUM_TREND, 0.045, 0.06, 0.005);
                draft.set(&PREMIUM_PIVOT, format!("{}-11-15", year + years - 1));
            }
        }
    }
    let catastrophes = !simple && draft.chance(0.45);
    if catastrophes {
        let load = draft.near(average_premium * 0.12, 0.3, 5.0);
        loss_ratio -= draft.set(&catastrophe::PER_EXPOSURE, load) / average_premium / 1.2;
    } else if !simple && draft.chance(0.4) {
        loss_ratio /= draw_long_run_load(draft);
    }
    let exposure = draft.number(1_200.0, 4_000.0, 100.0);
    let source = match simple {
        true => "ultimate",
        false if by_loss_ratio && draft.chance(0.3) => "expected",
        false if by_policy => "ultimate",
        false => draft.pick(["triangle", "triangle", "triangle", "triangle", "latest", "ultimate"]),
    };
    let to_ultimate = draw_development(draft, source, year, loss_ratio, exposure * average_premium);
    if shape == "written" {
        draw_written(draft, year, years, exposure * average_premium);
    }
    for at in 0..years {
        let exposure = draft.near(exposure * 1.04f64.powi(at), 0.02, 10.0);
        let premium = draft.near(exposure * average_premium * 1.04f64.powi(at), 0.01, 1_000.0);
        let (losses, factor) = (draft.near(premium * loss_ratio, 0.05, 1_000.0), to_ultimate.get(at as usize).copied());
        let on_level = (shape == "factors").then(|| draft.near(1.11 - 0.04 * f64::from(at), 0.012, 0.005));
        draft.push(
            &EXPERIENCE,
            row![
                YEAR_COLUMN: year + at,
                PREMIUM: (by_loss_ratio && shape != "written").then_some(premium),
                ON_LEVEL_FACTOR: on_level,
                EXPOSURE: (catastrophes || !by_loss_ratio).then_some(exposure),
                ULTIMATE_LOSSES: (source == "ultimate").then_some(losses),
                REPORTED_LOSSES: factor.map(|factor| round(losses / factor, -3)),
                DEVELOPMENT_FACTOR: factor.filter(|_| source == "expected"),
            ],
        );
    }
    if !simple {
        draft.leave_open(&YEAR_WEIGHTS);
    }
    // Without a premium trend, or exposures to average over, there is no choice of steps to state or to leave open.
    if draft.inputs.contains_key(PREMIUM_TREND.key) && catastrophes && !two_steps {
        draft.leave_open(&PREMIUM_STEPS);
    }
}

/// Gives the three years' factors to ultimate, if their losses are to be stated as reported.
fn draw_development(draft: &mut Draft, source: &str, year: i32, loss_ratio: f64, premium: f64) -> Vec<f64> {
    match source {
        "expected" => {
            draft.set(&DEVELOPMENT_METHOD, "bornhuetter-ferguson");
            let expected = draft.near(loss_ratio, 0.08, 0.01);
            draft.set(&EXPECTED_LOSS_RATIO, expected);
            [1.2, 1.6, 2.5].map(|factor| draft.near(factor, 0.08, 0.05)).into()
        }
        "latest" => {
            let links = [1.5, 1.2, 1.06].map(|link| draft.near(link, 0.03, 0.01));
            for (link, age) in links.into_iter().zip([12, 24, 36]) {
                draft.push(&PATTERN.by_age, row![AGE: age, LINK: link]);
            }
            (0..3).rev().map(|age| links[age..].iter().product()).collect()
        }
        "triangle" => {
            let tail = draft.choose(&TAIL, [1.0, 1.0, 1.03, 1.05]);
            let mut rows = chain_ladder::practice::draw_triangle(draft, 3, 3, 1_000_000.0, 0.04);
            let scale = premium * loss_ratio / (rows[0][2] * tail);
            rows.iter_mut().flatten().for_each(|amount| *amount = round(*amount * scale, -3));
            draft.triangle(&REPORTED, year, 12, &rows);
            draft.leave_open(&AVERAGE);
            Vec::new()
        }
        _ => Vec::new(),
    }
}
