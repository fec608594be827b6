//! Triangles that can be developed, but seldom as they were meant.

use crate::method::prelude::*;

/// Warns at `field` of a shape or amounts that the factors cannot be trusted on. `selected` ends with the tail.
pub fn check_triangle<'s>(given: Givens<'s>, field: &Field, triangle: &Triangle<'s>, selected: Column<'s>) {
    let warn = |message: String| given.warn(field, &message);
    let ends: Vec<_> = triangle
        .origins
        .iter()
        .zip(&triangle.rows)
        .filter_map(|(origin, row)| Some((origin, row.last_row()?, row.last().value())))
        .collect();
    if selected.len() == 1 && selected.at(0).value() == 1.0 {
        warn("The triangle has one age and no tail, so nothing is developed.".into());
    }
    if let Some(pair) = ends.windows(2).find(|pair| pair[1].1 > pair[0].1) {
        warn(format!(
            "{} has reached a later age than {}, which comes before it. Check the order of the rows, and for a missing amount.",
            pair[1].0, pair[0].0
        ));
    }
    if triangle.unit.is_ratio() {
        return;
    }
    if let Some((origin, ..)) =
        ends.iter().find(|end| end.2 <= 0.0 && selected.slice(end.1..selected.len()).product().value() != 1.0)
    {
        warn(format!(
            "The latest amount for {origin} is not above zero, so no factor can project what is still to come."
        ));
    }
    let falls = |row: &Column| row.last().value() < 0.6 * row.largest().value();
    if ends.first().is_some_and(|oldest| oldest.1 > 0)
        && triangle.rows.iter().find(|row| !row.is_blank()).is_some_and(falls)
        && selected.smallest().value() < 0.8
    {
        warn(
            "The amounts fall steeply with age, as increments do. They are developed as if they were cumulative."
                .into(),
        );
    }
}
