//! Draws and mistakes for expenses by category.

use super::fields::{
    AMOUNTS, CATEGORIES, EARNED_EXPOSURE, EARNED_PREMIUM, FIXED_SHARE, HISTORY, INCURRED, NAME, ONE_OFF, OWN_RATIO,
    SELECTION, WRITTEN_EXPOSURE, WRITTEN_PREMIUM,
};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::method::prelude::*;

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

/// Four categories, each as one ratio to premium with its fixed share; about 27% in all.
pub fn draw_ratios(draft: &mut Draft) {
    let categories =
        [("General", 0.07, 0.75), ("Other acquisition", 0.05, 0.5), ("Commission", 0.12, 0.0), ("Taxes", 0.025, 0.0)];
    for (name, usual, share) in categories {
        let (ratio, share) = (draft.near(usual, 0.2, 0.005), draft.near(share, 0.2, 0.05));
        draft.push(&CATEGORIES, row![NAME: name, OWN_RATIO: ratio, FIXED_SHARE: share]);
    }
}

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
