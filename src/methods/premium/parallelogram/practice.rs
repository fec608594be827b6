//! Problems and mistakes for the parallelogram method.

use super::{EXPERIENCE, PREMIUM};
use crate::ingredients::experience::{BASIS, POLICY_TERM, YEAR_COLUMN};
use crate::ingredients::premium::fields::{APPLIES_TO, DATE_COLUMN, RATE_CHANGES, SIZE};
use crate::ingredients::premium::practice::{draw_rate_changes, draw_written};
use crate::ingredients::premium::writings::{FROM, TO, WRITINGS, WRITTEN};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (year, years) = (draft.year(), if draft.level == Level::Hard { 2 } else { 1 });
    let by_policy = draft.level > Level::WarmUp && draft.chance(0.3);
    draft.set(&BASIS, if by_policy { "policy-year" } else { "calendar-accident-year" });
    match draft.level {
        Level::WarmUp => draft.set(&POLICY_TERM, 12),
        Level::Exam => draft.choose(&POLICY_TERM, [6, 6, 12]),
        Level::Hard => draft.choose(&POLICY_TERM, [6, 12, 24]),
    };
    draw_rate_changes(draft, year, years, draft.by_level([2, 3, 3]));
    if draft.level == Level::Hard && draft.chance(0.3) {
        let mut written = draft.number(1_000.0, 3_000.0, 500.0);
        for year in year - 2..year + years {
            draft.push(&WRITINGS, row![FROM: Draft::date(year, 1), TO: format!("{year}-12-31"), WRITTEN: written]);
            written *= draft.pick([2.0, 3.0]);
        }
    } else if draft.level == Level::Hard {
        let (date, size) = (Draft::date(year, draft.pick([5, 7, 11])), draft.nonzero(-0.1, 0.1, 0.02));
        draft.push(&RATE_CHANGES, row![DATE_COLUMN: date, SIZE: size, APPLIES_TO: "all-in-force"]);
        if let Some(changes) = draft.inputs[RATE_CHANGES.key].as_array_mut() {
            changes.sort_by_key(|change| change[DATE_COLUMN.key].to_string());
        }
    }
    let premium = draft.number(400_000.0, 5_000_000.0, 20_000.0);
    let is_written = draft.level == Level::Exam && !by_policy && draft.chance(0.25);
    if is_written {
        draw_written(draft, year, years, premium);
    }
    for year in year..year + years {
        let premium = (!is_written).then(|| draft.near(premium, 0.1, 10_000.0));
        draft.push(&EXPERIENCE, row![YEAR_COLUMN: year, PREMIUM: premium]);
    }
    if draft.level > Level::WarmUp && !is_written && draft.chance(0.4) {
        let written = draft.near(premium * 1.06, 0.03, 10_000.0);
        draft.fact(&format!("Written premium in {year} was {}.", MONEY.say(written)));
    }
    draft.ask(&format!("on_level_premium/{}", if years == 1 { year.to_string() } else { "total".into() }));
    draft.question = match years {
        1 => format!("Calculate {year} earned premium at current rate level."),
        _ => format!("Calculate the total of {year} and {} earned premium at current rate level.", year + 1),
    };
}

/// Marks every change as applying one way; `None` if they all did already.
fn apply_all_to(slip: &mut Slip, policies: &str) -> Option<()> {
    slip.raw().rows(&RATE_CHANGES).find(|row| row.has(&SIZE) && !row.is(&APPLIES_TO, policies))?;
    let rows = slip.rows(&RATE_CHANGES)?.iter_mut().filter_map(|row| row.as_object_mut());
    rows.filter(|row| row.contains_key(SIZE.key))
        .for_each(|row| drop(row.insert(APPLIES_TO.key.into(), policies.into())));
    Some(())
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Assumed even writings",
        make: |slip| {
            slip.only(&BASIS, "calendar-accident-year")?;
            slip.clear(&WRITINGS)?;
            Some("Plain areas give every day's policies the same weight. Here each area must be weighted by the exposures written in it.".into())
        },
    },
    Mistake {
        name: "Weighted rate levels by time in effect",
        make: |slip| {
            slip.only(&BASIS, "calendar-accident-year")?;
            apply_all_to(slip, "all-in-force")?;
            Some("A policy in force keeps its old rate until it renews. Weight by the areas under a slanted line, not by the months before and after the date.".into())
        },
    },
    Mistake {
        name: "Applied a law change only at renewal",
        make: |slip| {
            let law = slip.raw().rows(&RATE_CHANGES).find(|row| row.is(&APPLIES_TO, "all-in-force"))?;
            let size = CHANGE.quote(law.number(&SIZE)?);
            apply_all_to(slip, "new-policies")?;
            Some(format!(
                "The {size} change applies to all policies in force, so its line is vertical: everything earned after that date has it."
            ))
        },
    },
    Mistake {
        name: "Used calendar year areas for a policy year",
        make: |slip| {
            slip.only(&BASIS, "policy-year")?;
            slip.set(&BASIS, "calendar-accident-year");
            Some("A policy year is a parallelogram, not a square. It holds only policies written in the year, so no earlier rate level earns in it.".into())
        },
    },
    Mistake {
        name: "Left out a later rate change",
        make: |slip| {
            let end = slip.raw().rows(&EXPERIENCE).filter_map(|row| row.number(&YEAR_COLUMN)).fold(0.0, f64::max) + 1.0;
            let mut changes = slip.series("date").into_iter().zip(slip.series("change"));
            let ((date, _), (_, size)) = changes.next_back().filter(|((_, time), _)| *time >= end)?;
            slip.replace("current_rate_level", slip.value("current_rate_level")? / (1.0 + size))?;
            Some(format!(
                "The current rate level includes the {date} change, although it comes after the experience period."
            ))
        },
    },
];
