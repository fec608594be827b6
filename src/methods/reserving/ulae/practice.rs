//! Problems and mistakes for unpaid ULAE.

use super::counts::{
    COST_TREND, FUTURE, NEWLY_REPORTED, OPEN_NOW, OPENED_WEIGHT, SETTLED_COUNT, STAFF_COST, UNIT_COST, WORKLOAD,
};
use super::fields::{
    AGE, ALL_ULTIMATE, APPROACH, CALENDAR_YEAR, CASE, CLOSING, EXPECTED, HISTORY, IBNR, INCURRED, KNOWN_SHARE,
    LATEST_SHARE, LATEST_ULTIMATE, OPENED, OPENING, PAID_CLAIMS, PAID_SHARE, PAID_ULAE, PATTERN, PURE_SHARE, SELECT,
    SETTLED, UNREPORTED, YEAR_ULTIMATE,
};
use crate::method::prelude::*;

/// A run-off of claim counts, priced by weights or by the staff that it needs.
fn draw_counts(draft: &mut Draft) {
    let (first, open) = (draft.year() + 3, draft.number(800.0, 2_000.0, 100.0));
    if draft.choose(&APPROACH, ["weighted-counts", "staffing"]) == "staffing" {
        draft.draw(&STAFF_COST, 80_000.0, 120_000.0, 5_000.0);
        draft.draw(&WORKLOAD, 300.0, 600.0, 50.0);
    } else {
        draft.draw(&UNIT_COST, 120.0, 300.0, 10.0);
        draft.choose(&OPENED_WEIGHT, [2, 3]);
    }
    draft.draw(&COST_TREND, 0.03, 0.06, 0.01);
    let mut left = draft.set(&OPEN_NOW, open);
    for (year, (late, settled)) in (first..).zip([(0.4, 0.6), (0.1, 0.7), (0.0, 1.0)]) {
        let opened = draft.near(open * late, 0.15, 10.0);
        let closed = round((left + opened) * settled, -1);
        left += opened - closed;
        draft.push(&FUTURE, row![CALENDAR_YEAR: year, NEWLY_REPORTED: opened, SETTLED_COUNT: closed]);
    }
}

pub fn generate(draft: &mut Draft) {
    if draft.level == Level::Hard && draft.chance(0.25) {
        return draw_counts(draft);
    }
    let options = draft.by_level([
        ["classical"; 3],
        ["classical", "kittel", "kittel"],
        ["mango-allen", "generalized", "simplified"],
    ]);
    let approach = draft.choose(&APPROACH, options);
    let (first, ratio, growth) = (draft.year(), draft.number(0.06, 0.14, 0.01), draft.number(1.1, 1.3, 0.05));
    let (mut size, mut total) = (draft.number(4e6, 12e6, 5e5), 0.0);
    for (year, paid_share) in (first..).zip([0.45, 0.6, 0.7]) {
        size = draft.near(size * growth, 0.03, 1e5);
        total += size;
        let (paid, opened) = (draft.near(size * paid_share, 0.05, 5e4), draft.near(size * 0.88, 0.04, 5e4));
        let (ulae, closed) = (draft.near(ratio * (size + paid) / 2.0, 0.06, 5e3), draft.near(paid * 0.8, 0.05, 5e4));
        draft.push(&HISTORY, row![CALENDAR_YEAR: year, PAID_ULAE: ulae, PAID_CLAIMS: paid, INCURRED: size, EXPECTED: size, OPENED: opened, SETTLED: closed, YEAR_ULTIMATE: size]);
    }
    if draft.level == Level::Exam {
        draft.leave_open(&SELECT);
    }
    match approach {
        "mango-allen" => {
            for (age, share) in [(12, 0.4), (24, 0.7), (36, 0.9)] {
                let share = draft.near(share, 0.08, 0.05);
                draft.push(&PATTERN, row![AGE: age, PAID_SHARE: share]);
            }
        }
        "generalized" => {
            draft.choose(&OPENING, [0.5, 0.6]);
            draft.choose(&CLOSING, [0.1, 0.15]);
            draft.set(&ALL_ULTIMATE, total);
            return;
        }
        "simplified" => drop(draft.choose(&OPENING, [0.6, 0.7])),
        _ => {}
    }
    let (case, ibnr) = (draft.near(total * 0.22, 0.15, 1e5), draft.near(total * 0.17, 0.15, 1e5));
    draft.set(&CASE, case);
    draft.set(&IBNR, ibnr);
    if draft.level > Level::WarmUp {
        draft.choose(&UNREPORTED, ["share", "known-share", "latest-year", "claims-made"]);
        draft.choose(&PURE_SHARE, [0.2, 0.3, 0.4, 0.6]);
        draft.choose(&KNOWN_SHARE, [0.3, 0.4, 0.6, 0.7]);
        draft.choose(&LATEST_SHARE, [0.05, 0.08, 0.1]);
        draft.set(&LATEST_ULTIMATE, size);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Gave full weight to development on known claims",
        make: |slip| {
            slip.value("pure_ibnr").filter(|_| !slip.raw().is(&UNREPORTED, "all"))?;
            slip.set(&UNREPORTED, "all");
            Some("Only claims not yet reported still have to be opened. The rest of IBNR is on open claims, and is weighted like case outstanding.".into())
        },
    },
    Mistake {
        name: "Gave full weight to all unpaid claims",
        make: |slip| {
            slip.replace("work_left", slip.value("pure_ibnr")? + slip.value("known_claims")?)?;
            Some("The cost of opening the known claims has been paid already, so only the rest of the ratio applies to them.".into())
        },
    },
    Mistake {
        name: "Treated unreported claims as open",
        make: |slip| {
            let unpaid = slip.value("pure_ibnr")? + slip.value("known_claims")?;
            slip.replace("work_left", (1.0 - slip.value(OPENING.key)?) * unpaid)?;
            Some("Nothing has been spent yet on claims that are not reported, so they take the whole ratio.".into())
        },
    },
    Mistake {
        name: "Set ULAE against paid claims alone",
        make: |slip| {
            slip.replace_each("claims_basis", &|slip, year, _| slip.at(PAID_CLAIMS.key, year))?;
            Some("That is the classical ratio. In a growing book it runs high, because claims are opened well before they are paid.".into())
        },
    },
];
