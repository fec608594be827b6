//! Expenses and profit: ratios or dollars, by category or in total, per exposure, or as a permissible loss ratio.

pub mod categories;
pub mod fields;
pub mod inflation;
mod measure;
pub mod practice;
pub mod provision;
pub mod reinsurance;
