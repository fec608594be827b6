//! Problems and mistakes.

use super::{ACCEPTED, APPLICANTS, CANCELED, EXPIRING, NOT_OFFERED, OPENING, QUOTES, RENEWED};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (quotes, expiring) =
        (draft.draw(&QUOTES, 20_000.0, 60_000.0, 1_000.0), draft.draw(&EXPIRING, 20_000.0, 40_000.0, 1_000.0));
    let (accepted, renewed) = (draft.near(quotes * 0.26, 0.3, 100.0), draft.near(expiring * 0.82, 0.08, 100.0));
    draft.set(&ACCEPTED, accepted);
    draft.set(&RENEWED, renewed);
    if draft.level == Level::Hard {
        let applicants = draft.near(quotes * 0.7, 0.1, 500.0);
        draft.set(&APPLICANTS, applicants);
        draft.draw(&NOT_OFFERED, 600.0, 1_500.0, 100.0);
        draft.question = "Calculate the close ratio counting one quote per applicant, the retention ratio excluding the company's non-renewals, and policy growth.".into();
    }
    draft.ask(draft.by_level(["close_ratio", "close_ratio", "close_ratio_by_applicant"]));
    draft.ask(draft.by_level(["retention_ratio", "retention_ratio", "retention_of_offers"]));
    if draft.level > Level::WarmUp {
        let opening = draft.near(expiring * 2.0, 0.1, 1_000.0);
        draft.set(&OPENING, opening);
        draft.draw(&CANCELED, 500.0, 2_000.0, 100.0);
        draft.ask("growth");
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Gave the lapse ratio for retention",
        make: |slip| {
            slip.replace("retention_ratio", 1.0 - slip.given(&RENEWED)? / slip.given(&EXPIRING)?)?;
            Some("Retention counts the policies that stayed, not those that left.".into())
        },
    },
    Mistake {
        name: "Left out mid-term cancellations",
        make: |slip| {
            slip.clear(&CANCELED)?;
            Some("A lost policy is one that was canceled or not renewed.".into())
        },
    },
    Mistake {
        name: "Measured growth on the closing count",
        make: |slip| {
            slip.replace("growth", 1.0 - slip.given(&OPENING)? / slip.value("closing_policies")?)?;
            Some("Growth is relative to the policies in force at the start of the period.".into())
        },
    },
];
