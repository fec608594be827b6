//! Problems and mistakes for loss aggregation.

use super::dates::{ACCIDENT_DATE, CLAIM, POLICY_DATE, REPORT_DATE};
use super::ledger::{CLAIMS, DATE_COLUMN, OF_CLAIM, PAYMENT, RESERVE, RESERVE_CHANGE, TRANSACTIONS};
use super::{BASIS, VALUATION};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let year = draft.year();
    let basis = match draft.level {
        Level::WarmUp => draft.choose(&BASIS, ["accident-year", "calendar-year"]),
        _ => draft.choose(&BASIS, ["accident-year", "calendar-year", "policy-year", "report-year"]),
    };
    let by_change = draft.level > Level::WarmUp && draft.chance(0.3);
    // Months from January of the year asked about, so that the claims straddle its ends.
    let spans = [(-8, -2), (2, 7), (11, 12), (13, 15), (4, 10)];
    for (at, (low, high)) in spans.into_iter().enumerate().take(draft.by_level([2, 4, 5])) {
        let (name, accident) = ((at + 1).to_string(), draft.int(low, high));
        let (policy, mut month) = (accident - draft.int(2, 9), accident + draft.int(0, 3));
        let dates = [policy, accident, month].map(|month| Draft::date(year, month));
        draft.push(
            &CLAIMS,
            row![CLAIM: &*name, POLICY_DATE: &*dates[0], ACCIDENT_DATE: &*dates[1], REPORT_DATE: &*dates[2]],
        );
        let mut reserve = draft.number(8_000.0, 30_000.0, 1_000.0);
        for step in 0..3 {
            let payment = if step == 0 { 0.0 } else { draft.near(reserve * 0.6, 0.4, 500.0) };
            let before = if step == 0 { 0.0 } else { reserve };
            reserve = [reserve, draft.near(reserve * 0.6, 0.4, 500.0), 0.0][step];
            draft.push(
                &TRANSACTIONS,
                row![OF_CLAIM: &*name, DATE_COLUMN: Draft::date(year, month), PAYMENT: payment, RESERVE: (!by_change).then_some(reserve), RESERVE_CHANGE: by_change.then_some(reserve - before)],
            );
            month += draft.int(4, 10);
        }
    }
    let valuation = if draft.level == Level::Hard { draft.pick(["03-31", "06-30"]) } else { "12-31" };
    draft.set(&VALUATION, format!("{}-{valuation}", year + i32::from(draft.level > Level::WarmUp)));
    draft.ask(&format!("reported_losses/{year}"));
    draft.question = format!("Calculate the reported losses for {} {year}.", basis.replace('-', " "));
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Added the closing reserve, not its change",
        make: |slip| {
            slip.replace_each("reserve_change", &|slip, year, _| slip.at("case_reserves", year))?;
            Some("The reserves held at the start of the year were counted in earlier years. Only their change belongs to this one.".into())
        },
    },
    Mistake {
        name: "Left out case reserves",
        make: |slip| {
            let zero = |_: &Slip, _: &str, _| Some(0.0);
            slip.replace_each("reserve_change", &zero).or_else(|| slip.replace_each("case_reserves", &zero))?;
            Some("Payments alone are paid losses. Reported losses take in the case reserves too.".into())
        },
    },
    Mistake {
        name: "Grouped claims by the wrong date",
        make: |slip| {
            let (wrong, date) = match slip.raw().choice(&BASIS) {
                "accident-year" => ("report-year", "the date of its accident, however late it is reported"),
                "policy-year" => {
                    ("accident-year", "the date on which its policy took effect, not by that of the accident")
                }
                "report-year" => ("accident-year", "the date on which it was reported, not by that of the accident"),
                _ => return None,
            };
            slip.set(&BASIS, wrong);
            Some(format!("Here each claim is placed by {date}."))
        },
    },
];
