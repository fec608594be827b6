//! Problems and mistakes for salvage and subrogation, and for ALAE.

use super::fields::{ADDITIVE_TAIL, APPROACH, OWN_ULTIMATE, RATIO, Subject};
use crate::ingredients::claims::fields::PAID;
use crate::ingredients::pattern::fields::AVERAGE;
use crate::ingredients::years::{ORIGIN, YEARS_TABLE};
use crate::method::prelude::*;
use crate::methods::reserving::draw::Sample;
use crate::methods::reserving::estimate;

/// `other` is an approach that the harder levels mix with the multiplicative ratio.
pub(super) fn generate(draft: &mut Draft, subject: &Subject, other: &'static str) {
    let years = draft.by_level([3, 3, 4]);
    let sample = Sample::steady(draft, years);
    let (ratio, lag) = (draft.number(0.12, 0.3, 0.01), draft.number(0.3, 0.5, 0.01));
    let mut amounts = sample.paid.clone();
    for (age, amount) in amounts.iter_mut().flat_map(|row| row.iter_mut().enumerate()) {
        *amount = draft.near(*amount * ratio * (1.0 - lag * 0.5f64.powi(age as i32)), 0.03, 1_000.0);
    }
    sample.put(draft, &subject.paid.triangle, &amounts);
    draft.set(&AVERAGE, "simple");
    if draft.level == Level::WarmUp {
        draft.set(&APPROACH, "paid");
        draft.draw(&subject.paid.tail, 1.1, 1.3, 0.05);
    } else {
        sample.put(draft, &PAID.triangle, &sample.paid);
        match draft.choose(&APPROACH, ["ratio", other]) {
            "ratio" => draft.draw(&RATIO.tail, 1.02, 1.08, 0.01),
            _ => draft.draw(&ADDITIVE_TAIL, 0.005, 0.015, 0.005),
        };
        if draft.level == Level::Exam && draft.chance(0.3) {
            let ratio = |(amount, claims): (&f64, &f64)| round(amount / claims, 3);
            let ratios: Vec<Vec<f64>> =
                amounts.iter().zip(&sample.paid).map(|(row, paid)| row.iter().zip(paid).map(ratio).collect()).collect();
            draft.inputs.remove(subject.paid.triangle.key);
            sample.put(draft, &RATIO.triangle, &ratios);
        }
        if draft.level == Level::Hard {
            draft.set(&PAID.tail, sample.paid_factors[0]);
        } else {
            for (at, year) in sample.years() {
                draft.push(&YEARS_TABLE, row![ORIGIN: year.to_string(), OWN_ULTIMATE: sample.ultimate[at]]);
            }
        }
    }
    let figure = draft.pick(["unpaid", "unpaid", "ultimate"]);
    draft.ask(&format!("{figure}/{}", sample.last_year));
}

fn latest_ratio(slip: &Slip, year: &str) -> Option<f64> {
    latest(slip, "paid_ratio", year).or(latest(slip, RATIO.id, year))
}

/// The last figure of one year in a triangle.
fn latest(slip: &Slip, name: &str, year: &str) -> Option<f64> {
    slip.series(name).iter().rfind(|cell| cell.0.split_once('/').is_some_and(|key| key.0 == year)).map(|cell| cell.1)
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Gave the ultimate for what is still to come",
        make: |slip| {
            estimate::confuse(slip, "unpaid", "ultimate")?;
            Some("That is the ultimate amount. Take off what has already changed hands.".into())
        },
    },
    Mistake {
        name: "Left the ratio undeveloped",
        make: |slip| {
            slip.replace_each("ultimate_ratio", &|slip, year, _| latest_ratio(slip, year))?;
            Some("These amounts lag the claim payments, so the ratio itself still has to develop.".into())
        },
    },
    Mistake {
        name: "Applied the ratio to paid claims",
        make: |slip| {
            slip.replace_each("ultimate", &|slip, year, _| {
                Some(slip.at("ultimate_ratio", year)? * latest(slip, PAID.id, year)?)
            })?;
            Some("The ultimate ratio belongs with ultimate claims, not with claims paid to date.".into())
        },
    },
];

pub static ADDING: &[Mistake] = &[Mistake {
    name: "Multiplied by the additions",
    make: |slip| {
        slip.only(&APPROACH, "additive")?;
        slip.replace_each("ultimate_ratio", &|slip, year, right| {
            latest_ratio(slip, year).map(|now| now * (1.0 + right - now))
        })?;
        Some("Additive development is in points of the ratio. Add it to the latest ratio.".into())
    },
}];
