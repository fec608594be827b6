//! Problems and mistakes for the frequency-severity approaches.

use super::APPROACH;
use super::disposal::{LAW_CHANGE, TAIL_FROM};
use super::exposure::{BY_YEAR, EXPOSURE, EXPOSURE_TREND, FREQUENCY_TREND};
use crate::ingredients::claims::fields::{PAID, REPORTED, SEVERITY};
use crate::ingredients::counts::{CLOSED, COUNTS, MIXED_AMOUNTS};
use crate::ingredients::pattern::fields::AVERAGE;
use crate::ingredients::years::ORIGIN;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate, incremental, put_ultimate_counts};
use crate::methods::reserving::fields::SEVERITY_TREND;

pub fn generate(draft: &mut Draft) {
    let approach = match draft.level {
        Level::WarmUp => "development",
        _ => draft.pick(["development", "exposure", "exposure", "disposal", "disposal", "disposal"]),
    };
    let hard = draft.level == Level::Hard;
    let sample = Sample::steady(draft, if hard && approach == "disposal" { 4 } else { 3 });
    sample.put_claims(draft);
    if draft.set(&APPROACH, approach) != "development" {
        draft.draw(&SEVERITY_TREND, 0.04, 0.07, 0.01);
    }
    if approach == "disposal" {
        sample.put(draft, &CLOSED.triangle, &sample.closed);
        put_ultimate_counts(draft, &sample);
        if hard {
            draft.set(&TAIL_FROM, 36);
        } else if draft.chance(0.5) {
            draft.set(&MIXED_AMOUNTS, "paid");
            sample.put(draft, &PAID.triangle, &incremental(&sample.paid));
        }
        if draft.chance(0.6) {
            draft.choose(&LAW_CHANGE, [-0.2, -0.15, -0.1, 0.1]);
        }
    } else {
        if approach == "development" && draft.level > Level::WarmUp {
            draft.inputs.remove(REPORTED.triangle.key);
            sample.put(draft, &CLOSED.triangle, &sample.closed);
            draft.draw(&CLOSED.tail, 1.08, 1.14, 0.01);
        } else {
            sample.put(draft, &COUNTS.triangle, &sample.counts);
        }
        draft.set(&AVERAGE, "simple");
        draft.draw(&SEVERITY.tail, 1.03, 1.08, 0.01);
    }
    if approach == "exposure" {
        for (at, year) in sample.years() {
            let exposure = draft.near(sample.ultimate_counts[at] * 16.0, 0.03, 100.0);
            draft.push(&BY_YEAR, row![ORIGIN: year.to_string(), EXPOSURE: exposure]);
        }
        draft.choose(&FREQUENCY_TREND, [-0.03, -0.02, 0.02]);
        if hard {
            draft.choose(&EXPOSURE_TREND, [0.025, 0.035]);
        }
    }
    match Raw(&draft.inputs).has(&REPORTED.triangle) {
        true => ask_estimate(draft, sample.last_year, 0.0),
        false => draft.ask(&format!("unpaid/{}", sample.last_year)),
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left the severity undeveloped",
        make: |slip| {
            let latest = |slip: &Slip, year: &str, _| {
                let of_year = |cell: &&(&str, f64)| cell.0.split('/').next() == Some(year);
                slip.series("reported_severity").iter().rfind(of_year).map(|cell| cell.1)
            };
            slip.replace_each("ultimate_severity", &latest)?;
            Some("The average reported claim develops too. It needs its own factors to ultimate.".into())
        },
    },
    Mistake {
        name: "Left out the severity trend",
        make: |slip| {
            let trend = CHANGE.quote(slip.given(&SEVERITY_TREND)?);
            slip.set(&SEVERITY_TREND, 0);
            Some(format!("Older years' severities are at older prices. Trend them at {trend} a year before averaging."))
        },
    },
    Mistake {
        name: "Left out the claim count trend",
        make: |slip| {
            slip.given(&FREQUENCY_TREND)?;
            slip.set(&FREQUENCY_TREND, 0);
            Some(
                "Each earlier year's counts must be trended to the latest year before the frequencies are averaged."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Applied the law change to past payments",
        make: |slip| {
            let law = slip.given(&LAW_CHANGE)?;
            slip.replace_each("ultimate", &|slip, year, right| {
                Some(right + law * (right - slip.at("after_law_change", year)?))
            })?;
            Some("What has been paid stays paid. The change acts on future payments only.".into())
        },
    },
    Mistake {
        name: "Dropped the claims that close after the last age",
        make: |slip| {
            slip.replace_each("closing", &|_, key, _| key.ends_with("Later").then_some(0.0))?;
            Some("The last disposal rate is below 1, so some claims close later still, at the tail severity.".into())
        },
    },
];
