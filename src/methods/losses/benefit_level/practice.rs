//! Problems and mistakes for benefit level factors.

use super::{APPLIES_TO, BENEFIT_CHANGES, EXPERIENCE, LOSSES};
use crate::ingredients::experience::{BASIS, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::premium::fields::{DATE_COLUMN, PERIOD_LENGTH, QUARTER, SIZE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let year = draft.year();
    if draft.level > Level::WarmUp {
        draft.choose(&BASIS, ["calendar-accident-year", "policy-year"]);
        draft.choose(&POLICY_TERM, [12, 12, 6]);
    }
    let mut row = row![YEAR_COLUMN: year, LOSSES: draft.number(400_000.0, 5_000_000.0, 20_000.0)];
    let (mut key, mut date) = (year.to_string(), Draft::date(year, draft.pick([4, 7, 10])));
    if draft.level == Level::Hard && draft.chance(0.5) {
        let quarter = draft.int(1, 4);
        draft.set(&PERIOD_LENGTH, "quarter");
        row[QUARTER.key] = quarter.into();
        (key, date) = (format!("Q{quarter} {year}"), format!("{year}-{:02}-15", 3 * quarter - 1));
    }
    draft.push(&EXPERIENCE, row);
    let mut dates = vec![date];
    if draft.level == Level::Hard || draft.level == Level::Exam && draft.chance(0.5) {
        dates.push(Draft::date(year + 1, draft.pick([1, 4, 7])));
    }
    for date in dates {
        let (size, scope) =
            (draft.pick([-0.2, -0.1, 0.08, 0.1, 0.15, 0.2]), draft.pick(["new-policies", "all-in-force"]));
        draft.push(&BENEFIT_CHANGES, row![DATE_COLUMN: date, SIZE: size, APPLIES_TO: scope]);
    }
    draft.ask(&format!("adjusted_losses/{key}"));
    draft.question = format!("Calculate the {key} losses at the current benefit level.");
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Mixed up new policies and new accidents",
        make: |slip| {
            for row in slip.rows(&BENEFIT_CHANGES)?.iter_mut().filter_map(|row| row.as_object_mut()) {
                let other = if Raw(row).is(&APPLIES_TO, "new-policies") { "all-in-force" } else { "new-policies" };
                row.insert(APPLIES_TO.key.into(), other.into());
            }
            Some("A change on policies written from a date is a slanted line. One on all accidents from a date is vertical.".into())
        },
    },
    Mistake {
        name: "Applied the whole change to all losses",
        make: |slip| {
            slip.replace_each("average_benefit_level", &|_, _, _| Some(1.0))?;
            Some("Some of the period's losses already had the new benefits. Divide the current level by the period's average level.".into())
        },
    },
    Mistake {
        name: "Inverted the benefit level factor",
        make: |slip| {
            slip.replace_each("benefit_level_factor", &|_, _, factor| Some(1.0 / factor))?;
            Some("Losses are restated to the current level, so that level goes on top.".into())
        },
    },
];
