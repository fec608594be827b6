//! Problems and mistakes for expected claims.

use crate::ingredients::claims::fields::{BASIS, PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE};
use crate::ingredients::expected::fields::{
    BASE, BY_YEAR, CLAIM_TREND, COUNT_TREND, EXPECTED_RATIO, EXPOSURE, LEFT_OUT, PREMIUM, RATIO_FROM, SELECT, TORT,
};
use crate::ingredients::expected::reform::{REFORM_CHANGE, REFORM_DATE, REFORMS};
use crate::ingredients::premium::yearly::{ON_LEVEL, RATE_CHANGE};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate};
use crate::methods::reserving::fields::overlook;

/// Writes a sample's years, with factors for `basis` if it names a side, and adjustments up to `depth`: 1 for trend,
/// 2 for rate changes too and 3 for tort reform too.
pub fn put_years(draft: &mut Draft, sample: &Sample, basis: &str, depth: usize) {
    let by_exposure = Raw(&draft.inputs).is(&BASE, "exposure");
    let (reform, saving) = (draft.int(1, sample.paid.len() as i32 - 1) as usize, draft.pick([0.75, 0.8, 0.85, 0.9]));
    let dated = depth >= 3 && draft.chance(0.5);
    if dated {
        let date = Draft::date(sample.first_year + reform as i32, draft.pick([1, 1, 7]));
        draft.push(&REFORMS, row![REFORM_DATE: date, REFORM_CHANGE: round(saving - 1.0, 2)]);
    }
    for (at, year) in sample.years() {
        let (reported, paid) = sample.to_date(at);
        let change = (depth >= 2 && at > 0 && !by_exposure).then(|| draft.number(0.03, 0.1, 0.01));
        draft.push(
            &BY_YEAR,
            row![
                ACCIDENT_YEAR: year,
                PREMIUM: (!by_exposure).then_some(sample.premium[at]),
                EXPOSURE: by_exposure.then_some(sample.premium[at] / 500.0),
                REPORTED_TO_DATE: reported,
                PAID_TO_DATE: paid,
                REPORTED.factor: (basis == "reported").then_some(sample.reported_factors[at]),
                PAID.factor: (basis == "paid").then_some(sample.paid_factors[at]),
                RATE_CHANGE: change,
                TORT: (depth >= 3 && !dated).then_some(if at < reform { saving } else { 1.0 }),
            ],
        );
    }
    if !basis.is_empty() {
        draft.set(&BASIS, basis);
    }
    if depth >= 1 {
        draft.draw(&CLAIM_TREND, 0.03, 0.07, 0.01);
    }
    if depth == 2 && draft.chance(0.3) {
        draft.choose(&COUNT_TREND, [-0.02, -0.015, 0.02]);
    }
}

/// An expected claim ratio some way from what the latest year will cost.
pub fn put_ratio(draft: &mut Draft, sample: &Sample) {
    let last = sample.premium.len() - 1;
    let ratio = sample.ultimate[last] / sample.premium[last] + draft.pick([-0.08, 0.06, 0.1]);
    draft.set(&EXPECTED_RATIO, round(ratio, 2));
}

pub fn generate(draft: &mut Draft) {
    let years = draft.by_level([3, 4, 4]);
    let sample = Sample::steady(draft, years);
    if draft.level == Level::WarmUp {
        draft.set(&RATIO_FROM, "latest-level");
        put_years(draft, &sample, "", 1);
        put_ratio(draft, &sample);
        return ask_estimate(draft, sample.last_year - 1, 0.0);
    }
    draft.set(&RATIO_FROM, "history");
    if draft.level == Level::Exam {
        draft.choose(&BASE, ["premium", "exposure"]);
    }
    draft.choose(&SELECT, ["simple", "weighted"]);
    if draft.chance(0.6) {
        draft.set(&LEFT_OUT, 1);
    }
    let (basis, depth) = (draft.pick(["reported", "paid"]), draft.by_level([1, 2, 3]));
    put_years(draft, &sample, basis, depth);
    ask_estimate(draft, sample.last_year - draft.by_level([0, 0, 1]), 0.0);
}

pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Left the claims undeveloped",
    make: |slip| {
        slip.replace_each("developed", &|slip, year, right| {
            Some(right / slip.at(REPORTED.factor.key, year).or(slip.at(PAID.factor.key, year))?)
        })?;
        Some(
            "Claims to date are only part of each year's cost. Develop them to ultimate before taking the ratio."
                .into(),
        )
    },
}];

/// Those that Cape Cod invites too.
pub static ADJUSTING: &[Mistake] = &[
    Mistake {
        name: "Left out the claim trend",
        make: |slip| {
            let trend = slip.given(&CLAIM_TREND)?;
            slip.set(&CLAIM_TREND, 0);
            Some(format!("Costs move by {} a year, so each year stands at its own cost level.", CHANGE.quote(trend)))
        },
    },
    Mistake {
        name: "Left premium at its old rate level",
        make: |slip| {
            overlook(slip, &BY_YEAR, &[&RATE_CHANGE, &ON_LEVEL])?;
            Some("Claims at the latest level must be set against premium at the latest rates.".into())
        },
    },
    Mistake {
        name: "Ignored the tort reform",
        make: |slip| {
            overlook(slip, &BY_YEAR, &[&TORT]).or(slip.clear(&REFORMS))?;
            Some("Claims from before the reform must be restated to what they would cost under the present law.".into())
        },
    },
    Mistake {
        name: "Used the latest level for an earlier year",
        make: |slip| {
            let selected = slip.value("selected_ratio")?;
            slip.replace_each("year_ratio", &|_, _, _| Some(selected))?;
            Some("The selection stands at the latest year's rates, costs and law. Undo those adjustments before applying it to an earlier year.".into())
        },
    },
];
