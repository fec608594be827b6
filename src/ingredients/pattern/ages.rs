//! Selections typed by age, set beside the ages of a triangle.

use super::fields::AGE;
use crate::ingredients::triangles::ages_reached;
use crate::method::prelude::*;

/// A column of a table by [`AGE`], laid out under a triangle's ages.
pub fn at_ages<'s>(given: Givens<'s>, table: &Field, column: &Field, like: &Triangle<'s>) -> Column<'s> {
    let rows = given.rows(table);
    for row in rows.iter().filter(|row| !row.number(&AGE).is_some_and(|age| like.ages.contains(&age))) {
        row.warn(&AGE, &format!("The selection for age {} is not used: the triangles have no such age.", row.key()));
    }
    let row = |age: usize| rows.iter().find(|row| row.number(&AGE) == Some(like.ages[age]));
    like.sheet.each(like.ages.len(), |age| row(age).map_or(like.sheet.blank(), |row| row.figure(column)))
}

fn typed(given: Givens, tables: &[&Field]) -> Vec<f64> {
    tables.iter().flat_map(|table| given.rows(table).numbers(&AGE)).collect()
}

/// A triangle's ages together with those of some tables by [`AGE`], in order.
pub fn with_ages_of(given: Givens, tables: &[&Field], like: &Triangle) -> Vec<f64> {
    let mut ages = [&like.ages[..], &typed(given, tables)].concat();
    ages.sort_by(f64::total_cmp);
    ages.dedup();
    ages
}

/// How many of a triangle's ages its amounts or these tables reach.
pub fn ages_selected(given: Givens, tables: &[&Field], like: &Triangle) -> usize {
    let typed = typed(given, tables);
    ages_reached(like).max(like.ages.iter().rposition(|age| typed.contains(age)).map_or(0, |last| last + 1))
}
