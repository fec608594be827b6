//! Draws and mistakes for a rated book.

use super::cells::{BASE, LOSSES, NAME, VARIABLES};
use super::losses::{BY_COMPONENT, COMPONENT, COMPONENTS, DEVELOPMENT, LOSS_COST, TREND, TREND_YEARS};
use crate::method::prelude::*;
use serde_json::Value;

/// A cell of a drawn problem.
pub struct Drawn {
    pub levels: serde_json::Value,
    /// Its place among the territories, and among the classes.
    pub at: (usize, usize),
    pub exposure: f64,
    pub pure_premium: f64,
}

pub const TERRITORIES: [&str; 3] = ["North", "South", "West"];
pub const CLASSES: [&str; 3] = ["A", "B", "C"];

/// Cells by territory and class, with a mix of classes that differs by territory. The first of each is the base.
pub fn draw(draft: &mut Draft, territories: usize, classes: usize) -> Vec<Drawn> {
    let base = draft.number(100.0, 400.0, 20.0);
    let by_territory = [1.0, draft.number(1.2, 1.6, 0.05), draft.number(0.6, 0.85, 0.05)];
    let by_class = [1.0, draft.number(1.5, 2.2, 0.1), draft.number(0.5, 0.8, 0.1)];
    let cell = |place: usize| {
        let at @ (territory, class) = (place / classes, place % classes);
        let names = [("Territory", TERRITORIES[territory]), ("Class", CLASSES[class])];
        Drawn {
            levels: names.into_iter().collect(),
            at,
            exposure: draft.near(if territory == class { 400.0 } else { 150.0 }, 0.4, 10.0),
            pure_premium: draft.near(base * by_territory[territory] * by_class[class], 0.15, 5.0),
        }
    };
    (0..territories * classes).map(cell).collect()
}

/// Declares the two variables of [`draw`].
pub fn draw_variables(draft: &mut Draft) {
    draft.push(&VARIABLES, row![NAME: "Territory", BASE: TERRITORIES[0]]);
    draft.push(&VARIABLES, row![NAME: "Class", BASE: CLASSES[0]]);
}

/// Restates a drawn table's losses as pure premiums, or as two components with their own development and trend.
pub fn restate_losses(draft: &mut Draft, table: &Field, by_component: bool) {
    let mut rows = draft.inputs.remove(table.key).unwrap_or_default();
    for row in rows.as_array_mut().into_iter().flatten().filter_map(Value::as_object_mut) {
        let losses = row.remove(LOSSES.key).and_then(|losses| losses.as_f64()).unwrap_or_default();
        if by_component {
            let medical = round(losses * draft.number(0.2, 0.7, 0.05), -2);
            let parts = [("Indemnity", round(losses - medical, -2)), ("Medical", medical)];
            row.insert(BY_COMPONENT.key.into(), parts.into_iter().collect());
        } else {
            let exposure = row.get("exposure").and_then(Value::as_f64).unwrap_or(1.0);
            row.insert(LOSS_COST.key.into(), round(losses / exposure, 0).into());
        }
    }
    draft.set(table, rows);
    if by_component {
        for (name, factor, trend) in [("Indemnity", 1.2, 0.02), ("Medical", 1.8, 0.07)] {
            let (factor, trend) = (draft.near(factor, 0.1, 0.05), draft.near(trend, 0.4, 0.005));
            draft.push(&COMPONENTS, row![COMPONENT: name, DEVELOPMENT: factor, TREND: trend]);
        }
        draft.draw(&TREND_YEARS, 2.0, 3.5, 0.25);
    }
}

pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Added the components before projecting them",
    make: |slip| {
        slip.replace_each("component_factor", &|_, _, _| Some(1.0))?;
        Some("The components develop and trend at different rates, and their mix differs by class, so the factors do not cancel. Project each one first.".into())
    },
}];
