//! Figures, the expressions behind them, and the exhibits and charts that show them.

pub mod calendar;
pub mod chart;
pub mod exhibit;
pub mod expression;
mod figure;
mod heading;
mod layout;
mod naming;
mod notes;
pub mod print;
mod record;
mod sheet;
#[cfg(test)]
mod tests;
pub mod unit;

pub use expression::FigureRef;
pub use figure::{Column, Figure};
pub use layout::{Grid, Table};
pub use record::{Block, Fix, Origin, Warning, Worksheet};
pub use sheet::{Overrides, Rounding, Sheet};
