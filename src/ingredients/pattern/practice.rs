//! Restating a drawn problem's pattern in another shape, and the mistakes that those shapes invite.

use super::Source;
use super::fields::{AGE, LINK};
use crate::ingredients::years::YEARS_TABLE;
use crate::method::prelude::*;

/// Beyond the warm-up, often turns a factor for each year into percentages, age-to-age factors or a developed ultimate.
/// `to_date` is the column of the amounts that the factors apply to.
pub fn vary_pattern(draft: &mut Draft, source: &Source, to_date: &Field) {
    let raw = Raw(&draft.inputs);
    let years: Vec<(f64, f64)> =
        raw.rows(&YEARS_TABLE).filter_map(|row| row.number(&source.factor).zip(row.number(to_date))).collect();
    if draft.level == Level::WarmUp || years.len() < 2 || draft.chance(0.5) {
        return;
    }
    let shape =
        draft.choose(&source.shape, ["percent-by-year", "percent-by-year", "age-to-age", "age-to-age", "implied"]);
    let remaining = shape == "percent-by-year" && draft.chance(0.5);
    if remaining {
        draft.set(&source.percent_is, "remaining");
    }
    let rows = draft.inputs.get_mut(YEARS_TABLE.key).and_then(|rows| rows.as_array_mut()).into_iter().flatten();
    for (row, (factor, amount)) in rows.filter_map(|row| row.as_object_mut()).zip(&years) {
        row.remove(source.factor.key);
        match shape {
            "percent-by-year" if remaining => row.insert(source.share.key.into(), round(1.0 - 1.0 / factor, 2).into()),
            "percent-by-year" => row.insert(source.share.key.into(), round(1.0 / factor, 2).into()),
            "implied" => row.insert(source.developed.key.into(), round(amount * factor, -3).into()),
            _ => None,
        };
    }
    if shape == "age-to-age" {
        for (pair, age) in years.windows(2).rev().zip(1..) {
            draft.push(&source.by_age, row![AGE: 12 * age, LINK: round(pair[1].0 / pair[0].0, 2)]);
        }
        draft.set(&source.tail, years[0].0);
    }
}

/// Takes each age-to-age factor for the factor to ultimate.
pub fn stop_at_next_age(slip: &mut Slip, source: &Source) -> Option<String> {
    slip.only(&source.shape, "age-to-age")?;
    let links = slip.series(&format!("{}.selected", source.id));
    let link = |age: &str| links.iter().find(|link| link.0.split('–').next() == Some(age)).map(|link| link.1);
    slip.replace_each(&format!("{}.to_ultimate", source.id), &|_, age, _| link(age))?;
    Some(
        "An age-to-age factor carries claims one age on. Reaching ultimate takes every later factor too, and the tail."
            .into(),
    )
}
