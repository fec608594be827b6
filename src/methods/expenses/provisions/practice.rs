//! Problems and mistakes for expense provisions.

use super::fields::{
    AMOUNTS, CATEGORIES, EARNED_EXPOSURE, EARNED_PREMIUM, EXPENSE_METHOD, FIXED_SHARE, HISTORY, INCURRED, NAME,
    ONE_OFF, PRICE_TREND, SALARY_SHARE, SELECTION, TREND, WAGE_TREND, WRITTEN_EXPOSURE, WRITTEN_PREMIUM,
};
use super::{PURE_PREMIUM, TARGET_PROFIT};
use crate::method::prelude::*;
use crate::methods::fields::{EFFECTIVE_DATE, YEAR_COLUMN};

pub fn generate(draft: &mut Draft) {
    let method = match draft.level {
        Level::WarmUp => draft.choose(&EXPENSE_METHOD, ["all-variable", "premium-based"]),
        Level::Exam => draft.choose(&EXPENSE_METHOD, ["premium-based", "premium-based", "exposure-based"]),
        Level::Hard => draft.set(&EXPENSE_METHOD, "exposure-based"),
    };
    let (year, average_premium) = (draft.year(), draft.number(400.0, 900.0, 50.0));
    let one_off = draft.level > Level::WarmUp && draft.chance(0.5);
    draw_history(draft, year, if one_off { 3 } else { 2 }, method, average_premium, one_off);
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

/// General expenses and commission, about 25% of premium in all, for a book that is growing fast.
pub fn draw_history(draft: &mut Draft, year: i32, years: i32, method: &str, average_premium: f64, one_off: bool) {
    let odd_year = one_off.then(|| year + draft.int(0, years - 1));
    let share = (method != "all-variable").then(|| draft.pick([0.6, 0.75, 0.8]));
    let names = ["General", "Commission"];
    draft.push(
        &CATEGORIES,
        row![NAME: names[0], INCURRED: "over-term", FIXED_SHARE: share, SELECTION: "straight", ONE_OFF: odd_year],
    );
    draft.push(&CATEGORIES, row![NAME: names[1], INCURRED: "at-inception", SELECTION: "straight"]);
    let (general, commission) = (draft.number(0.11, 0.14, 0.005), draft.number(0.1, 0.15, 0.01));
    let size = draft.number(4_000.0, 20_000.0, 1_000.0);
    for at in 0..years {
        let exposure = draft.near(size * 1.3f64.powi(at), 0.02, 100.0);
        let earned = draft.near(exposure * average_premium, 0.02, 10_000.0);
        let written = draft.near(earned * 1.17, 0.02, 10_000.0);
        let spike = if odd_year == Some(year + at) { 1.7 } else { 1.0 };
        let mut row = row![YEAR_COLUMN: year + at, WRITTEN_PREMIUM: written, EARNED_PREMIUM: earned];
        row[AMOUNTS.key][names[0]] = draft.near(earned * general * spike, 0.03, 1_000.0).into();
        row[AMOUNTS.key][names[1]] = round(written * commission, 0).into();
        if method == "exposure-based" {
            row[EARNED_EXPOSURE.key] = exposure.into();
            row[WRITTEN_EXPOSURE.key] = round(exposure * 1.15, -2).into();
        }
        draft.push(&HISTORY, row);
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

/// Those that carry into an indication.
pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Kept a one-off expense",
    make: |slip| {
        let rows = slip.rows(&CATEGORIES)?.iter_mut();
        let year = rows.filter_map(|row| row.as_object_mut()?.remove(ONE_OFF.key)?.as_f64()).last()?;
        Some(format!(
            "The one-off cost in {year} will not recur, so future policies should not pay for it. Leave that year out of its category's selection."
        ))
    },
}];

pub static MISTAKES_ALONE: &[Mistake] = &[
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
