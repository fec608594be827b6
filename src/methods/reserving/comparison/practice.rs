//! Problems and mistakes for selecting among techniques.

use super::{BY_YEAR, CHOICES, TECHNIQUE};
use crate::ingredients::expected::fields::PREMIUM;
use crate::ingredients::years::{ACCIDENT_YEAR, ORIGIN};
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate};
use crate::methods::reserving::estimate;
use crate::methods::reserving::expected::practice::put_ratio;

pub fn generate(draft: &mut Draft) {
    let adequacy = draft.pick([0.3, -0.25]);
    let sample = Sample::changed(draft, 3, adequacy, 0.0);
    sample.put_claims(draft);
    sample.put_tails(draft);
    put_ratio(draft, &sample);
    for (at, year) in sample.years() {
        draft.push(&BY_YEAR, row![ACCIDENT_YEAR: year, PREMIUM: sample.premium[at]]);
    }
    if draft.level == Level::WarmUp {
        return ask_estimate(draft, sample.last_year, 0.0);
    }
    let options = draft.by_level([["paid_bf"; 2], ["paid_bf", "reported_bf"], ["cape_cod", "benktander"]]);
    let latest = draft.pick(options);
    draft.push(&CHOICES, row![ORIGIN: sample.last_year.to_string(), TECHNIQUE: latest]);
    if draft.level == Level::Hard {
        draft.push(&CHOICES, row![ORIGIN: (sample.last_year - 1).to_string(), TECHNIQUE: "paid_bf"]);
    }
    ask_estimate(draft, sample.last_year, 1.0);
}

pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Used reported development throughout",
    make: |slip| {
        estimate::confuse(slip, "ultimate", "reported_development.ultimate")?;
        Some("Reported development is only one of the estimates. Each year takes the technique, or the average, selected for it.".into())
    },
}];
