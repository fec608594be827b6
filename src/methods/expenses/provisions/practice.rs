//! Problems and mistakes for expense provisions.

use super::{PURE_PREMIUM, TARGET_PROFIT};
use crate::ingredients::expenses::fields::{
    CATEGORIES, EXPENSE_METHOD, INCURRED, PRICE_TREND, SALARY_SHARE, TREND, WAGE_TREND,
};
use crate::ingredients::expenses::practice::{draw_history, draw_ratios};
use crate::ingredients::experience::EFFECTIVE_DATE;
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let method = match draft.level {
        Level::WarmUp => draft.choose(&EXPENSE_METHOD, ["all-variable", "premium-based"]),
        Level::Exam => draft.choose(&EXPENSE_METHOD, ["premium-based", "premium-based", "exposure-based"]),
        Level::Hard => draft.set(&EXPENSE_METHOD, "exposure-based"),
    };
    let (year, average_premium) = (draft.year(), draft.number(400.0, 900.0, 50.0));
    let one_off = draft.level > Level::WarmUp && draft.chance(0.5);
    if draft.level == Level::WarmUp && method == "premium-based" && draft.chance(0.4) {
        draw_ratios(draft);
    } else {
        draw_history(draft, year, if one_off { 3 } else { 2 }, method, average_premium, one_off);
    }
    draft.draw(&TARGET_PROFIT, 0.03, 0.07, 0.01);
    if method == "exposure-based" {
        let losses = draft.near(average_premium * 0.65, 0.1, 5.0);
        draft.set(&PURE_PREMIUM, losses);
    }
    if draft.level == Level::Hard {
        let month = draft.pick([1, 7]);
        draft.set(&EFFECTIVE_DATE, Draft::date(year + 4, month));
        if draft.chance(0.5) {
            draft.draw(&TREND, 0.03, 0.06, 0.005);
        } else {
            draft.draw(&WAGE_TREND, 0.04, 0.07, 0.01);
            draft.draw(&PRICE_TREND, 0.02, 0.03, 0.01);
            draft.choose(&SALARY_SHARE, [0.4, 0.5, 0.6]);
        }
    }
}

/// Has every category that is incurred one way taken as incurred another.
fn retime(slip: &mut Slip, from: &str, to: &str) -> Option<()> {
    let rows = slip.rows(&CATEGORIES)?.iter_mut().filter_map(|row| row.as_object_mut());
    rows.filter(|row| Raw(row).is(&INCURRED, from)).fold(None, |_, row| {
        row.insert(INCURRED.key.into(), to.into());
        Some(())
    })
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Divided general expenses by written amounts",
        make: |slip| {
            retime(slip, "over-term", "at-inception")?;
            Some("An expense that runs through the term matches what was earned. In a growing book, written amounts make it look too small.".into())
        },
    },
    Mistake {
        name: "Divided commission by earned premium",
        make: |slip| {
            retime(slip, "at-inception", "over-term")?;
            Some("An expense paid at inception matches what was written. In a growing book, earned premium makes it look too large.".into())
        },
    },
    Mistake {
        name: "Left fixed expenses untrended",
        make: |slip| {
            [&TREND, &WAGE_TREND].into_iter().find_map(|field| slip.given(field))?;
            let one = |_: &Slip, _: &str, _| Some(1.0);
            slip.replace_each("term_expense_trend_factor", &one).or(slip.replace_each("expense_trend_factor", &one))?;
            Some("Dollars per exposure do not rise with premium as a ratio does. They must be trended to the future period.".into())
        },
    },
];
