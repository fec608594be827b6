//! Inputs that several reserving methods share.

use crate::method::prelude::*;

pub static SEVERITY_TREND: Field =
    Field::trend("severity_trend", "Severity trend").says("The severity trend is {} a year.");

/// For a mistake that overlooks columns of a table; `None` if it has none of them.
pub fn overlook(slip: &mut Slip, table: &Field, columns: &[&Field]) -> Option<()> {
    let mut found = None;
    for row in slip.rows(table)?.iter_mut().filter_map(|row| row.as_object_mut()) {
        columns.iter().for_each(|column| found = row.remove(column.key).map(drop).or(found));
    }
    found
}

/// The most ages or years for which future periods are laid out one by one: more than that, nobody reads.
pub const MOST_PROJECTED: usize = 20;
