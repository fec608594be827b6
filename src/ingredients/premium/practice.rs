//! Draws and mistakes for premium at current rate level.

use super::fields::{DATE_COLUMN, RATE_CHANGES, SIZE, WRITTEN, WRITTEN_PREMIUM};
use crate::ingredients::experience::{POLICY_TERM, YEAR_COLUMN, term_in_words};
use crate::method::prelude::*;

/// Changes at the start of quarters, spread from just before the experience to just after it.
pub fn draw_rate_changes(draft: &mut Draft, first_year: i32, years: i32, count: i32) {
    let quarters = 4 * years + 5;
    for at in 0..count {
        let quarter = draft.int(at * quarters / count, (at + 1) * quarters / count - 1) - 2;
        let size = if draft.chance(0.2) { draft.number(-0.08, -0.03, 0.01) } else { draft.number(0.04, 0.12, 0.005) };
        draft.push(&RATE_CHANGES, row![DATE_COLUMN: Draft::date(first_year, 1 + 3 * quarter), SIZE: size]);
    }
}

/// Written premium for a growing book, from the year before the experience.
pub fn draw_written(draft: &mut Draft, first_year: i32, years: i32, premium: f64) {
    for at in -1..years {
        let written = draft.near(premium * 1.06f64.powi(at), 0.02, 2_000.0);
        draft.push(&WRITTEN, row![YEAR_COLUMN: first_year + at, WRITTEN_PREMIUM: written]);
    }
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Drew the diagram for annual policies",
        make: |slip| {
            let term = slip.given(&POLICY_TERM).filter(|term| *term != 12.0)?;
            let annual = slip.rework(&POLICY_TERM, 12)?;
            slip.copy_from(&annual, "average_rate_level")?;
            let (kind, time) = (term_in_words(term), MONTHS.quote(term));
            Some(format!("These are {kind} policies, so a rate change is fully earned after {time}, not after a year."))
        },
    },
    Mistake {
        name: "Inverted the on-level factor",
        make: |slip| {
            slip.replace_each("on_level_factor", &|_, _, factor| Some(1.0 / factor))?;
            Some("Past premium was charged at the average level and is restated to the current one, so the current level goes on top.".into())
        },
    },
];
