//! Restating a drawn problem's claims and counts in other shapes, and the mistakes that those shapes invite.

use super::fields::{CASE, DATA, PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE};
use crate::ingredients::counts::{AMOUNTS, CLOSED, COUNTS, OPEN};
use crate::ingredients::pattern::practice::{stop_at_next_age, vary_pattern};
use crate::method::prelude::*;

/// Beyond the warm-up, sometimes gives case outstanding in place of reported claims.
pub fn vary_claims(draft: &mut Draft) {
    give_difference(draft, [&REPORTED.triangle, &PAID.triangle, &CASE], &REPORTED.triangle);
}

/// Beyond the warm-up, sometimes gives open counts in place of closed ones.
pub fn vary_counts(draft: &mut Draft) {
    give_difference(draft, [&COUNTS.triangle, &CLOSED.triangle, &OPEN], &CLOSED.triangle);
}

/// Restates the factors by year of whichever side is developed.
pub fn vary_factors(draft: &mut Draft) {
    vary_pattern(draft, &REPORTED, &REPORTED_TO_DATE);
    vary_pattern(draft, &PAID, &PAID_TO_DATE);
}

fn give_difference(draft: &mut Draft, [whole, part, rest]: [&Field; 3], withheld: &Field) {
    let raw = Raw(&draft.inputs);
    let possible = raw.has(whole) && raw.has(part) && !raw.is(&AMOUNTS, "incremental");
    if draft.level == Level::WarmUp || !possible || draft.chance(0.65) {
        return;
    }
    let (mut left, taken) = (draft.inputs[whole.key].clone(), &draft.inputs[part.key]);
    for (at, row) in left["rows"].as_array_mut().into_iter().flatten().enumerate() {
        for (age, amount) in row["values"].as_array_mut().into_iter().flatten().enumerate() {
            *amount =
                amount.as_f64().zip(taken["rows"][at]["values"][age].as_f64()).map(|(whole, part)| whole - part).into();
        }
    }
    draft.inputs.remove(withheld.key);
    draft.set(rest, left);
}

pub static CASE_MISTAKES: &[Mistake] = &[Mistake {
    name: "Took case outstanding for reported claims",
    make: |slip| {
        slip.only(&DATA, "case-paid")?;
        slip.replace_each(REPORTED.id, &|slip, key, _| slip.at(CASE.key, key))?;
        Some(
            "Case outstanding is only the unpaid part of reported claims. Add cumulative paid claims to it first."
                .into(),
        )
    },
}];

pub static COUNT_MISTAKES: &[Mistake] = &[Mistake {
    name: "Took open counts for closed counts",
    make: |slip| {
        slip.replace_each(CLOSED.id, &|slip, key, _| slip.at(OPEN.key, key))?;
        Some("The counts given are of claims still open. Closed claims are the reported ones less those.".into())
    },
}];

pub static FACTOR_MISTAKES: &[Mistake] = &[Mistake {
    name: "Used an age-to-age factor as the factor to ultimate",
    make: |slip| stop_at_next_age(slip, &REPORTED).or_else(|| stop_at_next_age(slip, &PAID)),
}];
