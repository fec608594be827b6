//! A rated book: cells or one-way totals; premium, or a manual with exposures; and losses in any of their shapes.

pub mod cells;
pub mod groups;
pub mod losses;
pub mod manual;
pub mod practice;
pub mod premium;
