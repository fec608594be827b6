//! Trends fitted to the series on a form, to stand in for any that it does not select.

use super::fields::{
    FREQUENCY_POINTS, LOSS_DATA_LATEST, LOSS_DATA_SPACING, LOSS_TREND_DATA, PREMIUM_DATA_LATEST, PREMIUM_DATA_SPACING,
    PREMIUM_TREND_DATA, SEVERITY_POINTS, TREND_PURE_PREMIUM,
};
use super::fit::{FREQUENCY, Fit, SEVERITY};
use crate::method::prelude::*;

/// Either the whole is fitted or its parts are; the rest is blank.
#[derive(Clone, Copy)]
pub struct Fitted<'s> {
    pub frequency: Figure<'s>,
    pub severity: Figure<'s>,
    pub whole: Figure<'s>,
}

pub fn losses<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Fitted<'s>> {
    let (points, none) = (given.rows(&LOSS_TREND_DATA), sheet.blank());
    let has = |column: &Field| points.iter().any(|row| row.has(column));
    let fit = |part: &str, measure: &'static str, window: &'static Field| {
        let latest = if given.has(window) { window } else { &LOSS_DATA_LATEST };
        let fit = Fit { points: &LOSS_TREND_DATA, spacing: &LOSS_DATA_SPACING, latest, measure, linear: false };
        sheet.part(part, &format!("{part} trend"), || fit.work(sheet, given))
    };
    let ready = has(&FREQUENCY) || has(&SEVERITY);
    if !ready && !given.has(&FREQUENCY_POINTS) && !given.has(&SEVERITY_POINTS) {
        let measure = if has(&TREND_PURE_PREMIUM) { "value" } else { "pure-premium" };
        let whole = if points.is_empty() { none } else { fit("loss", measure, &LOSS_DATA_LATEST)? };
        return Ok(Fitted { frequency: none, severity: none, whole });
    }
    let part = |column: &'static Field, window| {
        if ready && !has(column) && !given.has(window) { Ok(none) } else { fit(column.key, column.key, window) }
    };
    Ok(Fitted {
        frequency: part(&FREQUENCY, &FREQUENCY_POINTS)?,
        severity: part(&SEVERITY, &SEVERITY_POINTS)?,
        whole: none,
    })
}

/// The fitted trend and the latest point; blank without data.
pub fn premium<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
    if !given.has(&PREMIUM_TREND_DATA) {
        return Ok((sheet.blank(), sheet.blank()));
    }
    let fit = Fit {
        points: &PREMIUM_TREND_DATA,
        spacing: &PREMIUM_DATA_SPACING,
        latest: &PREMIUM_DATA_LATEST,
        measure: "average-premium",
        linear: false,
    };
    sheet.part("premium", "premium trend", || fit.study(sheet, given))
}
