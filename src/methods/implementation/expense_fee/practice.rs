//! Problems and mistakes.

use super::{FIXED, PER_POLICY, PREMIUM, RATIO, WAIVED};
use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE};

pub fn generate(draft: &mut Draft) {
    if draft.level == Level::WarmUp {
        draft.draw(&FIXED, 20.0, 80.0, 1.0);
    } else {
        draft.draw(&RATIO, 0.05, 0.12, 0.005);
        draft.draw(&PREMIUM, 300.0, 1200.0, 25.0);
    }
    draft.draw(&VARIABLE_EXPENSE, 0.15, 0.26, 0.01);
    draft.draw(&PROFIT, 0.03, 0.07, 0.01);
    let hard = draft.level == Level::Hard;
    if hard {
        draft.draw(&WAIVED, 0.08, 0.12, 0.01);
    }
    if hard || draft.level == Level::Exam && draft.chance(0.4) {
        draft.draw(&PER_POLICY, 1.2, 2.4, 0.1);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Left profit out of the fee",
        make: |slip| {
            slip.given(&PROFIT)?;
            slip.set(&PROFIT, 0);
            Some("The target profit is a share of all premium, and the fee is premium.".into())
        },
    },
    Mistake {
        name: "Marked up instead of grossing up",
        make: |slip| {
            let fixed = slip.given(&FIXED).or(slip.value("average_fixed_expense"))?;
            slip.replace("fee", fixed * (2.0 - slip.value("variable_permissible")?))?;
            Some("The provisions are shares of the fee, not of the expense. Divide by 1 − V − Q.".into())
        },
    },
    Mistake {
        name: "Charged commission on the fee",
        make: |slip| {
            slip.clear(&WAIVED)?;
            Some("No commission is paid on this fee, so take it out of the variable expense ratio.".into())
        },
    },
];
