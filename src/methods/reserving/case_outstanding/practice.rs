//! Problems and mistakes for case outstanding development.

use super::run_off::{FINAL_RATIO, RATIO_AVERAGE};
use super::{APPROACH, BY_YEAR};
use crate::ingredients::claims::fields::{CASE, CASE_TO_DATE, PAID, REPORTED};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate, difference};
use crate::methods::reserving::estimate;

pub fn generate(draft: &mut Draft) {
    let years = draft.by_level([2, 3, 4]);
    let sample = Sample::steady(draft, years);
    if draft.level == Level::WarmUp || draft.level == Level::Exam && draft.chance(0.3) {
        draft.set(&APPROACH, "benchmark");
        for (at, year) in sample.years() {
            let (reported, paid) = sample.to_date(at);
            let (to_reported, to_paid) = (sample.reported_factors[at], sample.paid_factors[at]);
            draft.push(&BY_YEAR, row![ACCIDENT_YEAR: year, CASE_TO_DATE: reported - paid, REPORTED.factor: to_reported, PAID.factor: to_paid]);
        }
        return draft.ask(&format!("unpaid/{}", if years > 2 { "total".into() } else { sample.last_year.to_string() }));
    }
    if draft.chance(0.5) {
        sample.put(draft, &CASE, &difference(&sample.reported, &sample.paid));
        sample.put(draft, &PAID.triangle, &sample.paid);
    } else {
        sample.put_claims(draft);
    }
    draft.choose(&RATIO_AVERAGE, ["simple", "volume-weighted"]);
    draft.draw(&FINAL_RATIO, 1.05, 1.25, 0.05);
    ask_estimate(draft, sample.last_year, 0.0);
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Applied the reported factor to case outstanding",
        make: |slip| {
            estimate::confuse(slip, "case_factor", REPORTED.factor.key)?;
            Some("The reported factor develops paid claims and case outstanding together. Case outstanding alone needs a factor from both patterns.".into())
        },
    },
    Mistake {
        name: "Applied the paid factor to case outstanding",
        make: |slip| {
            estimate::confuse(slip, "case_factor", PAID.factor.key)?;
            Some("The paid factor develops paid claims. Case outstanding takes the share unpaid over the share that is case outstanding.".into())
        },
    },
    Mistake {
        name: "Paid out of the closing case outstanding",
        make: |slip| {
            slip.replace_each("payments", &|slip, key, right| {
                Some(right * slip.at("selected_case_ratio", key.rsplit('/').next()?)?)
            })?;
            Some("The paid ratio applies to the case outstanding at the previous age, not at the same age.".into())
        },
    },
    Mistake {
        name: "Left the last case outstanding unpaid",
        make: |slip| {
            slip.given(&FINAL_RATIO)?;
            slip.set(&FINAL_RATIO, 0);
            Some("Case outstanding that remains at the last age must still be paid.".into())
        },
    },
];
