//! Problems and mistakes for premium development.

use super::{AGE, AUDIT_CHANGE, AUDIT_LAG, BOOKED, MONTHLY, TERM};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let monthly = draft.draw(&MONTHLY, 100_000.0, 900_000.0, 50_000.0);
    draft.draw(&AUDIT_CHANGE, 0.06, 0.15, 0.01);
    let lag = draft.choose(&AUDIT_LAG, [3, 4, 6, 9]);
    let term = if draft.level == Level::Hard { draft.choose(&TERM, [6, 12]) } else { 12 };
    let age = if draft.level == Level::WarmUp { 24 } else { (term + lag + draft.int(3, 10)) / 3 * 3 };
    draft.set(&AGE, age);
    if draft.level > Level::WarmUp {
        let booked = draft.near(monthly * 14.0, 0.1, 10_000.0);
        draft.set(&BOOKED, booked);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Audited policies as they expired",
        make: |slip| {
            let lag = slip.given(&AUDIT_LAG)?;
            slip.replace_each("months_audited", &|_, _, months| Some((months + lag).min(12.0)))?;
            Some(format!(
                "An audit is booked {} after its policy expires, so fewer months have been audited by then.",
                MONTHS.quote(lag)
            ))
        },
    },
    Mistake {
        name: "Took the whole audit change as the factor",
        make: |slip| {
            slip.replace("to_ultimate", 1.0 + slip.given(&AUDIT_CHANGE)?)?;
            Some("Some policies have been audited already. Only the rest have the change still to come.".into())
        },
    },
];
