//! What one step of a manual does to one risk.

use super::{CAP, CHARGE, CREDIT, DEBIT, LEVEL, RELATIVITY, RISK_AMOUNT, TABLE};
use crate::input::number;
use crate::method::prelude::*;

/// One of the two figures is blank.
pub struct Adjustment<'s> {
    pub entry: String,
    pub factor: Figure<'s>,
    pub charge: Figure<'s>,
    /// Whether the factor stands for a credit or a debit, of which only the change from 1 can be added to another.
    pub is_change: bool,
}

pub fn look_up<'s>(sheet: &'s Sheet, step: Givens<'s>, chosen: &Field) -> Outcome<Adjustment<'s>> {
    let (rows, name, level) = (step.rows(&TABLE), step.key(), step.text(chosen));
    let holds = |field: &Field| rows.iter().any(|row| row.has(field));
    let kinds = [holds(&RELATIVITY), holds(&CREDIT) || holds(&DEBIT), holds(&CHARGE)];
    let message = format!("The table for {name} must hold one kind of entry: factors, credits and debits, or charges.");
    step.require(kinds.iter().filter(|kind| **kind).count() == 1, &TABLE, &message)?;
    step.require(
        level.is_empty() || !step.has(&RISK_AMOUNT),
        &RISK_AMOUNT,
        &format!("Give {name} a level or an amount, not both."),
    )?;
    // A credit counts as positive here.
    let value = |row: &Givens<'s>| {
        let (credit, debit) = (row.figure(&CREDIT), row.figure(&DEBIT));
        let value = row.figure(&RELATIVITY).or(row.figure(&CHARGE)).or((credit - debit).or(credit).or(-debit));
        row.require(!value.is_blank(), &LEVEL, &format!("{} has no entry in the table for {name}.", row.key()))
            .map(|()| value)
    };
    let (entry, found) = if step.has(&RISK_AMOUNT) {
        (step.text(&RISK_AMOUNT), interpolate(sheet, step, &rows, &value)?)
    } else if level.is_empty() {
        let all = sheet.list(&rows.iter().map(value).collect::<Outcome<Vec<_>>>()?);
        let entry = if rows.len() > 3 { format!("All {} items", rows.len()) } else { rows.keys().join(", ") };
        (entry, if kinds[0] { all.product() } else { all.sum() })
    } else {
        match rows.iter().find(|row| row.key().eq_ignore_ascii_case(&level)) {
            Some(row) => (level, value(row)?),
            None => return step.refuse(chosen, &format!("“{level}” is not a level in the table for {name}.")),
        }
    };
    let cap = step.figure(&CAP);
    if kinds[2] && !cap.is_blank() {
        step.warn(
            &CAP,
            &format!("The cap on {name} is not used: it limits credits and debits, and this step holds flat charges."),
        );
    }

    let factor = match kinds {
        [true, ..] => found.min(1.0 + cap).max(1.0 - cap).or(found),
        [_, true, _] => 1.0 - found.min(cap).max(-cap).or(found),
        _ => return Ok(Adjustment { entry, factor: sheet.blank(), charge: found, is_change: false }),
    };
    step.require(factor.value() >= 0.0, &TABLE, &format!("{name} takes off more than the whole premium."))?;
    Ok(Adjustment { entry, factor, charge: sheet.blank(), is_change: kinds[1] })
}

/// Along the line through the nearest two levels, which also carries on past the last.
fn interpolate<'s>(
    sheet: &'s Sheet,
    step: Givens<'s>,
    rows: &Rows<'s>,
    value: &dyn Fn(&Givens<'s>) -> Outcome<Figure<'s>>,
) -> Outcome<Figure<'s>> {
    let mut points = Vec::new();
    for row in rows.iter() {
        match number::parse(row.key(), COUNT) {
            Ok(level) => points.push((level, row)),
            Err(_) => return row.refuse(&LEVEL, "A level must be a number if amounts are to be interpolated."),
        }
    }
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.dedup_by_key(|point| point.0);
    let amount = step.figure(&RISK_AMOUNT);
    if let Some(exact) = points.iter().find(|point| point.0 == amount.value()) {
        return value(exact.1);
    }
    let above = points.partition_point(|point| point.0 < amount.value());
    let message = format!("The table for {} needs two levels, the first no higher than this amount.", step.key());
    step.require(above > 0 && points.len() > 1, &RISK_AMOUNT, &message)?;
    if above == points.len() {
        sheet.note(&format!("The amount is beyond the table for {}, so its last increment is carried on.", step.key()));
    }
    let (low, high) = (points[above.min(points.len() - 1) - 1], points[above.min(points.len() - 1)]);
    let (start, end) = (value(low.1)?, value(high.1)?);
    Ok(start + (end - start) * (amount - low.0) / (high.0 - low.0))
}
