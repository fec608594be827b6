//! A sheet as its reader sees it: formulas worked out, formats applied and merged cells spread.

use crate::exchange::source::{Cells, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Page, Place};
use crate::input::formula::{self, Formula};
use crate::input::number::to_json;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// The cells, and the places of formulas that have no stored result and cannot be worked out.
pub fn seen(page: &Page) -> (Cells, Vec<Place>) {
    let mut page = page.clone();
    let unworked = work_out(&mut page);
    for (at, shown) in std::mem::take(&mut page.shown) {
        page.put(at, json!([page.get(at), shown]));
    }
    let (height, mut room) = (page.cells.len(), MOST_CELLS);
    for (first, last) in std::mem::take(&mut page.merged) {
        let value = page.get(first).clone();
        let across = first.1..=last.1.min(MOST_COLUMNS - 1);
        let covered = (first.0..height.min(last.0 + 1)).flat_map(|row| across.clone().map(move |column| (row, column)));
        for at in covered.take(if value.is_null() { 0 } else { room }) {
            page.put(at, value.clone());
            room -= 1;
        }
    }
    for cell in page.cells.iter_mut().flatten().filter(|cell| cell.as_str().is_some_and(|text| text.trim().is_empty()))
    {
        *cell = Value::Null;
    }
    (page.cells, unworked)
}

/// Programs that write formulas without calculating them store nothing, empty text or zero.
fn work_out(page: &mut Page) -> Vec<Place> {
    let mut formulas = std::mem::take(&mut page.formulas);
    for (at, _) in formulas.iter().filter(|(_, text)| !text.contains("\"\"")) {
        if page.get(*at) == "" {
            page.put(*at, Value::Null);
        }
    }
    formulas.retain(|(at, _)| page.get(*at).is_null() || page.get(*at).as_f64() == Some(0.0));
    let parsed =
        formulas.iter().filter_map(|(at, text)| Some((*at, Formula::parse(text, MOST_ROWS, MOST_COLUMNS).ok()?)));
    let mut waiting: Vec<(Place, Formula)> = parsed.collect();
    let mut unknown: BTreeSet<Place> = formulas.iter().map(|(at, _)| *at).collect();
    let (mut budget, mut before) = (5 * MOST_CELLS, usize::MAX);
    while waiting.len() < before {
        before = waiting.len();
        waiting.retain(|(at, formula)| {
            budget = budget.saturating_sub(formula.cost());
            if budget == 0 || formula.areas().flat_map(|area| area.places()).any(|place| unknown.contains(&place)) {
                return true;
            }
            let result = formula.value(&|row, column| match page.get((row, column)) {
                Value::String(text) => formula::Value::Text(text.as_str().into()),
                cell => cell.as_f64().map_or(formula::Value::Blank, formula::Value::Number),
            });
            match result {
                formula::Value::Number(number) => page.put(*at, to_json(number)),
                formula::Value::Text(text) => page.put(*at, (*text).into()),
                formula::Value::Blank => {}
                _ => return false,
            }
            unknown.remove(at);
            false
        });
    }
    let unworked: Vec<Place> = unknown.into_iter().filter(|at| page.get(*at).is_null()).collect();
    // Each holds its place, so that the table around it is found whole.
    unworked.iter().for_each(|at| page.put(*at, 0.into()));
    unworked
}
