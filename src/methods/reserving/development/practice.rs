//! Problems and mistakes for the development technique.

use super::tail::{TAIL_METHOD, TAIL_PERIODS};
use super::{BETWEEN, BETWEEN_BY, PAID_TAIL, REPORTED_TAIL};
use crate::ingredients::claims::fields::{EITHER_BASIS, PAID, REPORTED};
use crate::ingredients::counts::AMOUNTS;
use crate::ingredients::pattern::fields::AVERAGE;
use crate::method::prelude::*;
use crate::methods::reserving::draw::{Sample, ask_estimate, incremental};

pub fn generate(draft: &mut Draft) {
    let years = draft.by_level([3, 4, 4]);
    let sample = Sample::steady(draft, years);
    sample.put_claims(draft);
    draft.choose(&EITHER_BASIS, ["reported", "paid"]);
    draft.choose(&AVERAGE, ["volume-weighted", "simple"]);
    match (draft.level, draft.int(0, 2)) {
        (Level::Hard, 0) => {
            draft.set(&TAIL_METHOD, "exponential");
            draft.set(&TAIL_PERIODS, 3);
        }
        (Level::Hard, _) => {
            draft.set(&TAIL_METHOD, "bondy");
            draft.set(&AMOUNTS, "incremental");
            sample.put(draft, &REPORTED.triangle, &incremental(&sample.reported));
            sample.put(draft, &PAID.triangle, &incremental(&sample.paid));
        }
        (Level::Exam, 0) => {
            sample.put_tails(draft);
            draft.choose(&BETWEEN, [15, 18, 21]);
            draft.ask(&format!("{}.interpolated", Raw(&draft.inputs).choice(&EITHER_BASIS)));
            return;
        }
        _ => sample.put_tails(draft),
    }
    ask_estimate(draft, sample.last_year, 0.5);
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left out the tail",
        make: |slip| {
            slip.set(&TAIL_METHOD, "given");
            slip.set(&REPORTED_TAIL, 1);
            slip.set(&PAID_TAIL, 1);
            Some("The triangle stops short of ultimate. Every year, even the oldest, still needs the tail.".into())
        },
    },
    Mistake {
        name: "Developed the other triangle",
        make: |slip| {
            let basis = slip.raw().choice(&EITHER_BASIS);
            let other = slip.rework(&EITHER_BASIS, if basis == "paid" { "reported" } else { "paid" })?;
            slip.copy_from(&other, "ultimate")?;
            Some("Reported and paid claims each have their own pattern and give their own ultimate. Check which the problem asks for.".into())
        },
    },
    Mistake {
        name: "Interpolated the factors themselves",
        make: |slip| {
            slip.only(&BETWEEN_BY, "percent")?;
            slip.set(&BETWEEN_BY, "factor");
            Some("Turn each factor into a percent developed, interpolate that, and turn it back.".into())
        },
    },
];
