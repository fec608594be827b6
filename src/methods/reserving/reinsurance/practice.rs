//! Problems and mistakes for gross, ceded and net claims.

use super::treaties::{
    ATTACHMENT, BY_YEAR, CLAIM_YEAR, GROSS_REPORTED, GROSS_TO_DATE, GROSS_ULTIMATE, LARGE, LIMIT, RETENTION, SHARE,
};
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use crate::methods::reserving::draw::Sample;
use crate::methods::reserving::estimate;
use crate::methods::reserving::fields::overlook;

pub fn generate(draft: &mut Draft) {
    let sample = Sample::steady(draft, 2);
    let (quota, excess, stop) = match draft.level {
        Level::WarmUp => (true, false, false),
        Level::Exam => draft.pick([(false, true, false), (false, false, true), (true, false, true)]),
        Level::Hard => (true, true, draft.chance(0.5)),
    };
    let retention = round(sample.ultimate[0] * 0.05, -4);
    if excess {
        draft.set(&RETENTION, retention);
        draft.set(&LIMIT, 2.0 * retention);
    }
    for (at, year) in sample.years() {
        let (reported, paid) = sample.to_date(at);
        let share = quota.then(|| draft.pick([0.2, 0.25, 0.3, 0.4]));
        let kept = sample.ultimate[at] * (1.0 - share.unwrap_or(0.0)) * if excess { 0.87 } else { 1.0 };
        let attachment = stop.then(|| draft.near(kept * 0.85, 0.08, 50_000.0));
        draft.push(&BY_YEAR, row![ACCIDENT_YEAR: year, GROSS_ULTIMATE: sample.ultimate[at], GROSS_REPORTED: reported, GROSS_TO_DATE: paid, SHARE: share, ATTACHMENT: attachment]);
        if excess {
            let size = draft.near(retention * [3.8, 2.4][at], 0.1, 5_000.0);
            let (reported, paid) = (draft.near(size * 0.7, 0.1, 5_000.0), draft.near(size * 0.35, 0.3, 5_000.0));
            draft.push(
                &LARGE,
                row![CLAIM_YEAR: year, GROSS_ULTIMATE: size, GROSS_REPORTED: reported, GROSS_TO_DATE: paid],
            );
        }
    }
    let figure = draft.pick(["net_ibnr", "net_unpaid", "net_unpaid", "ceded_unpaid"]);
    draft.ask(&format!("{figure}/total"));
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Kept the share that is ceded",
        make: |slip| {
            slip.raw().has_column(&BY_YEAR, &SHARE).then_some(())?;
            for row in slip.rows(&BY_YEAR)?.iter_mut().filter_map(|row| row.get_mut(SHARE.key)) {
                *row = (1.0 - row.as_f64()?).into();
            }
            Some("The quota share is the reinsurer's part. The insurer keeps 1 less that share.".into())
        },
    },
    Mistake {
        name: "Ignored the limit of the layer",
        make: |slip| {
            slip.clear(&LIMIT)?;
            Some("The treaty pays no more than its limit on one occurrence. What lies above the layer comes back to the insurer.".into())
        },
    },
    Mistake {
        name: "Ignored the stop loss",
        make: |slip| {
            overlook(slip, &BY_YEAR, &[&ATTACHMENT])?;
            Some("The stop loss caps each year's net claims, so what passes it is ceded.".into())
        },
    },
    Mistake {
        name: "Gave net ultimate claims for unpaid",
        make: |slip| {
            estimate::confuse(slip, "net_unpaid", "net_ultimate")?;
            Some("Net unpaid claims are net ultimate claims less net paid claims.".into())
        },
    },
];
