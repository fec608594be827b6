//! Problems and mistakes for expected and actual emergence.

use super::{BY_YEAR, ELAPSED, PATTERN, PRIOR_REPORTED, PRIOR_ULTIMATE, REPORTED_NOW};
use crate::ingredients::pattern::fields::{AGE, SHARE, TO_ULTIMATE};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::Sample;

pub fn generate(draft: &mut Draft) {
    let sample = Sample::steady(draft, 4);
    let in_percent = draft.level > Level::WarmUp && draft.chance(0.4);
    for (at, factor) in sample.reported_factors.iter().rev().enumerate() {
        let (share, factor) = (in_percent.then(|| round(1.0 / factor, 2)), (!in_percent).then_some(*factor));
        draft.push(&PATTERN.by_age, row![AGE: 12 * (at + 1), TO_ULTIMATE: factor, SHARE: share]);
    }
    let elapsed = if draft.level == Level::Hard { draft.choose(&ELAPSED, [3.0, 6.0, 9.0]) } else { 12.0 };
    for (at, year) in sample.years().skip(draft.by_level([3, 2, 2])) {
        let (prior, ultimate) = (sample.to_date(at).0, draft.near(sample.ultimate[at] * 1.07, 0.03, 10_000.0));
        let emerged = draft.near((ultimate - prior) * 0.05 * elapsed, 0.3, 5_000.0);
        let now = (draft.level > Level::WarmUp).then_some(prior + emerged);
        draft.push(
            &BY_YEAR,
            row![ACCIDENT_YEAR: year, PRIOR_ULTIMATE: ultimate, PRIOR_REPORTED: prior, REPORTED_NOW: now],
        );
    }

    match (draft.level, draft.chance(0.5)) {
        (Level::WarmUp, _) => draft.ask(&format!("expected/{}", sample.last_year)),
        (_, true) => {
            draft.ask("ibnr/total");
            draft.question = "Calculate the total IBNR at the new valuation.".into();
        }
        _ => draft.ask("difference/total"),
    }
}

/// The rise in the share emerged over the period.
fn rise(slip: &Slip, year: &str) -> Option<f64> {
    Some(slip.at("new_share", year)? - slip.at("prior_share", year)?)
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Did not divide by the share still to emerge",
        make: |slip| {
            slip.replace_each("period_share", &|slip, year, _| rise(slip, year))?;
            Some("The rise in the pattern is a share of ultimate claims. As a share of what is left, it is divided by 1 less the prior percent.".into())
        },
    },
    Mistake {
        name: "Expected a whole year's emergence",
        make: |slip| {
            let months = slip.given(&ELAPSED).filter(|months| *months < 12.0)?;
            slip.set(&ELAPSED, 12);
            Some(format!(
                "The valuations are only {} apart, so the pattern must be interpolated.",
                MONTHS.quote(months)
            ))
        },
    },
];
