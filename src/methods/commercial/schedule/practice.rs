//! Problems and mistakes.

use super::{CATEGORIES, CATEGORY, EXPERIENCE_MOD, IN_EXPERIENCE, JUDGED, MANUAL, MAXIMUM, RANGE};
use crate::method::prelude::*;

pub fn generate(draft: &mut Draft) {
    let (sign, hard) = (draft.pick([-1.0, 1.0]), draft.level == Level::Hard);
    let generous = draft.chance(0.4);
    let categories = [("Premises", 0.1), ("Medical facilities", 0.05), ("Safety program", 0.15), ("Employees", 0.15)];
    for (at, (category, range)) in categories.into_iter().enumerate().take(draft.by_level([3, 4, 4])) {
        let size =
            if generous { draft.number(range - 0.03, range, 0.01) } else { draft.nonzero(-0.04, range + 0.05, 0.01) };
        let judged = round(sign * size, 2);
        let counted = (hard && at == 2).then_some("yes");
        draft.push(&CATEGORIES, row![CATEGORY: category, RANGE: range, JUDGED: judged, IN_EXPERIENCE: counted]);
    }
    draft.choose(&MAXIMUM, [0.2, 0.25]);
    draft.draw(&MANUAL, 40_000.0, 400_000.0, 5_000.0);
    if draft.level > Level::WarmUp {
        let departure = draft.pick([-1.0, 1.0]) * draft.number(0.08, 0.25, 0.01);
        draft.set(&EXPERIENCE_MOD, round(1.0 + departure, 2));
    }
}

/// Gives every category the same entry in one column.
fn set_all(slip: &mut Slip, column: &Field, value: serde_json::Value) -> Option<()> {
    let rows = slip.rows(&CATEGORIES)?.iter_mut().filter_map(|row| row.as_object_mut());
    rows.filter(|row| row.contains_key(column.key)).for_each(|row| drop(row.insert(column.key.into(), value.clone())));
    Some(())
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Ignored a category's range",
        make: |slip| {
            set_all(slip, &RANGE, 1.into())?;
            Some("Each category is held to its own range before the categories are added.".into())
        },
    },
    Mistake {
        name: "Ignored the overall maximum",
        make: |slip| {
            slip.set(&MAXIMUM, 1);
            Some("The categories add to more than the plan allows in total.".into())
        },
    },
    Mistake {
        name: "Counted a feature twice",
        make: |slip| {
            set_all(slip, &IN_EXPERIENCE, "no".into())?;
            Some("A feature that already shows in the experience modification gets no schedule credit or debit.".into())
        },
    },
];
