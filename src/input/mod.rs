//! Field declarations, and reading what people type into them.

pub mod date;
mod doubts;
mod error;
mod field;
pub mod formula;
mod givens;
pub mod grid;
mod literal;
mod locate;
pub mod number;
mod outline;
pub mod path;
mod read;
pub mod reference;
pub mod stand_in;
pub mod suggest;
#[cfg(test)]
mod tests;
mod usage;

pub use error::{ErrorKind, FieldError, is_or_are};
pub use field::{Choice, Field, Kind, Raw, Section, fields_applying, fields_of, is_empty};
pub use givens::{Givens, Rows, Triangle};
pub use locate::locate;
pub use outline::Outline;
pub use read::{Record, read, read_scalar, unknown_key};
pub use usage::Usage;

/// A scenario's inputs, as stored. A value is a number, or text as it was typed.
pub type Inputs = serde_json::Map<String, serde_json::Value>;

/// Limits, all well above real use.
pub mod limits {
    /// Rows in a table, unless its declaration allows more.
    pub const ROWS: usize = 2_000;
    /// Rows, and ages, in a triangle.
    pub const TRIANGLE: usize = 240;
    /// Characters in one field.
    pub const TEXT: usize = 500;
    /// Parentheses and signs within one another in a formula.
    pub const NESTING: usize = 50;
    /// The size of any number.
    pub const MAGNITUDE: f64 = 1e15;
    pub const YEARS: std::ops::RangeInclusive<i32> = 1900..=2200;
}
