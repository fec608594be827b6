//! Figures, the expressions behind them, and the exhibits and charts that show them.

pub mod calendar;
pub mod chart;
pub mod exhibit;
pub mod expression;
mod extent;
mod figure;
mod focus;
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
mod waiting;

pub use expression::FigureRef;
pub use extent::qualify;
pub use figure::{Column, Figure};
pub use layout::{Grid, Table};
#[cfg(test)]
pub use record::Step;
pub use record::{Block, Fix, Named, Need, Needs, Origin, Warning, Worksheet};
pub use sheet::{Overrides, Rounding, Sheet};
pub use waiting::{Doubt, Trial, is_within};
