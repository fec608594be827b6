//! Problems and mistakes for the chain ladder.

use super::LOSSES;
use crate::ingredients::pattern::fields::{AVERAGE, LATEST, TAIL};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, ages) = (draft.year() - 2, draft.by_level([3, 4, 4]));
    let years = ages + if draft.level == Level::Hard { 2 } else { 0 };
    let (first_age, size) = (draft.pick([12, 12, 15]), draft.number(400_000.0, 3_000_000.0, 100_000.0));
    let rows = draw_triangle(draft, years, ages, size, 0.15);
    draft.triangle(&LOSSES, year, first_age, &rows);
    if draft.level > Level::WarmUp {
        draft.draw(&TAIL, 1.01, 1.08, 0.01);
    }
    let level = draft.level;
    match level {
        Level::Hard => {
            draft.choose(&AVERAGE, ["volume-weighted", "simple", "excluding-high-low"]);
            draft.set(&LATEST, 3);
        }
        Level::Exam if draft.chance(0.5) => draft.leave_open(&AVERAGE),
        _ => drop(draft.choose(&AVERAGE, ["volume-weighted", "simple"])),
    }
    let latest = year + years as i32 - 1;
    if draft.level > Level::WarmUp && draft.chance(0.4) {
        let premium = draft.near(size * 3.0, 0.1, 50_000.0);
        draft.fact(&format!("Earned premium for {latest} is {}.", MONEY.say(premium)));
    }
    match draft.int(0, draft.by_level([0, 1, 2])) {
        0 => draft.ask(&format!("ultimate/{latest}")),
        1 => draft.ask("ultimate/total"),
        _ => {
            draft.ask(&format!("development/{latest}"));
            draft.question = format!("Calculate how much more the losses of {latest} will develop.");
        }
    }
}

/// A cumulative triangle that starts near `size`. `noise` is how far a year's growth strays from the pattern.
pub fn draw_triangle(draft: &mut Draft, years: usize, ages: usize, size: f64, noise: f64) -> Vec<Vec<f64>> {
    let (growth, decay) = (draft.number(0.25, 0.8, 0.01), draft.number(0.35, 0.55, 0.01));
    let step = 10f64.powf(size.log10().floor() - 2.0).min(5_000.0);
    let row = |year: usize| {
        let mut amounts = vec![draft.near(size * 1.06f64.powi(year as i32), 0.06, step)];
        for age in 1..ages.min(years - year) {
            let increase = draft.near(amounts[age - 1] * growth * decay.powi(age as i32 - 1), noise, step);
            amounts.push(amounts[age - 1] + increase);
        }
        amounts
    };
    (0..years).map(row).collect()
}

/// Those that carry into an indication.
pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Added the development factors",
        make: |slip| {
            let selected = slip.series("selected");
            let ages = slip.series("to_ultimate");
            // Factors to ultimate are worked out from the oldest age back.
            for (count, (age, _)) in ages.iter().enumerate() {
                let added: f64 = selected.iter().rev().take(count + 1).map(|(_, factor)| factor - 1.0).sum();
                slip.replace(&format!("to_ultimate/{age}"), 1.0 + added)?;
            }
            let (first, second) = (FACTOR.show(selected.first()?.1), FACTOR.show(selected.get(1)?.1));
            Some(format!(
                "Development compounds: each factor applies to losses that have already grown. Multiply {first} by {second}; do not add their increases."
            ))
        },
    },
    Mistake {
        name: "Left out the tail",
        make: |slip| {
            let tail = slip.given(&TAIL).filter(|tail| *tail != 1.0)?;
            slip.set(&TAIL, 1.0);
            Some(format!(
                "The triangle stops short of ultimate. Every year, even the oldest, still needs the tail factor of {}.",
                FACTOR.quote(tail)
            ))
        },
    },
];

pub static MISTAKES_ALONE: &[Mistake] = &[
    Mistake {
        name: "Developed to the next age only",
        make: |slip| {
            let selected = slip.series("selected");
            // At the last two ages this could not be told from leaving out the tail.
            for ((age, _), (_, factor)) in slip.series("to_ultimate").into_iter().zip(selected.iter().rev()).skip(2) {
                slip.replace(&format!("to_ultimate/{age}"), *factor)?;
            }
            Some(format!(
                "The {} factor carries losses one age on. Reaching ultimate takes the product of all later factors too.",
                selected.first()?.0
            ))
        },
    },
    Mistake {
        name: "Averaged all years",
        make: |slip| {
            let latest = slip.given(&LATEST)?;
            slip.clear(&LATEST)?;
            Some(format!(
                "The problem asks for only the latest {latest} link ratios at each age. Older ones stay out of the average."
            ))
        },
    },
];
