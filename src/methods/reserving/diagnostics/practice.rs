//! Problems and mistakes for triangle diagnostics.

use super::BY_YEAR;
use crate::ingredients::claims::fields::REPORTED;
use crate::ingredients::counts::{AMOUNTS, CLOSED, COUNTS};
use crate::ingredients::experience::EARNED_PREMIUM;
use crate::ingredients::premium::yearly::{ON_LEVEL, RATE_CHANGE};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, incremental};
use crate::methods::reserving::fields::overlook;

pub fn generate(draft: &mut Draft) {
    let (adequacy, speed) = draft.pick([(0.25, 0.0), (0.0, 0.3), (-0.2, 0.0), (0.2, -0.2)]);
    let years = draft.by_level([3, 3, 4]);
    let sample = Sample::changed(draft, years, adequacy, speed);
    let (year, before) = (sample.last_year, sample.last_year - 1);
    let topic = draft.int(0, 2);
    if topic == 2 {
        sample.put(draft, &REPORTED.triangle, &sample.reported);
        for (at, year) in sample.years() {
            let change = (at > 0).then(|| draft.nonzero(0.03, 0.12, 0.01));
            draft.push(&BY_YEAR, row![ACCIDENT_YEAR: year, EARNED_PREMIUM: sample.premium[at], RATE_CHANGE: change]);
        }
        if draft.level == Level::Hard {
            draft.set(&AMOUNTS, "incremental");
            sample.put(draft, &REPORTED.triangle, &incremental(&sample.reported));
        }
        let (first, age) = (sample.first_year, draft.by_level([12, 24, 24]));
        draft.ask(&format!("reported_to_premium/{first}/{age}"));
        draft.question = format!(
            "Calculate the ratio of reported claims to premium at the {year} rate level, for accident year {first} at {age} months."
        );
        return;
    }
    sample.put_claims(draft);
    sample.put_counts(draft);
    let (average, change, words) = [
        ("average_case", "case_change", "average case outstanding"),
        ("average_paid", "paid_change", "average paid claim"),
    ][topic as usize];
    if draft.level == Level::WarmUp {
        draft.ask(&format!("{average}/{before}/24"));
        draft.question = format!("Calculate the {words} for accident year {before} at 24 months.");
    } else {
        // The change alone would hide a wrong count that is wrong alike in both years.
        draft.ask(&format!("{average}/{year}/12"));
        draft.ask(&format!("{change}/{year}/12"));
        draft.question =
            format!("Calculate the {words} at 12 months for accident year {year}, and its change from {before}.");
    }
}

/// Takes an average over the reported counts in place of others.
fn over_reported_counts(slip: &mut Slip, average: &str, counts: &str) -> Option<()> {
    slip.replace_each(average, &|slip, key, right| Some(right * slip.at(counts, key)? / slip.at(COUNTS.id, key)?))
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Spread case outstanding over all claims",
        make: |slip| {
            over_reported_counts(slip, "average_case", "open")?;
            Some("Only open claims carry case outstanding. Divide by reported counts less closed counts.".into())
        },
    },
    Mistake {
        name: "Divided paid claims by reported counts",
        make: |slip| {
            over_reported_counts(slip, "average_paid", CLOSED.id)?;
            Some(
                "Payments go with the claims that have closed, so the average paid claim is over closed counts.".into(),
            )
        },
    },
    Mistake {
        name: "Left premium at its old rate level",
        make: |slip| {
            overlook(slip, &BY_YEAR, &[&RATE_CHANGE, &ON_LEVEL])?;
            Some("Rate changes would pass for a change in claims. Multiply each year's premium by all the changes after it.".into())
        },
    },
    Mistake {
        name: "Read increments as cumulative",
        make: |slip| {
            slip.only(&AMOUNTS, "incremental")?;
            slip.set(&AMOUNTS, "cumulative");
            Some("The triangle holds each period's increment. Add along the row first.".into())
        },
    },
];
