//! A workbook as plain data.

pub use crate::practice::scratch::address;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Book {
    pub sheets: Vec<BookSheet>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BookSheet {
    pub name: String,
    /// In characters, from the first column.
    pub widths: Vec<f64>,
    pub rows: Vec<Vec<BookCell>>,
}

/// Its content, its style and its number format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BookCell(pub Content, pub Style, pub String);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Content {
    #[default]
    Empty,
    /// Always written as text, whatever it starts with.
    Text(String),
    Number(f64),
    /// The formula without its `=`, and its stored result.
    Formula(String, Option<f64>),
    /// An address, and the words that stand for it.
    Link(String, String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Style {
    #[default]
    Plain,
    Title,
    Heading,
    Remark,
    /// Over the row labels.
    Corner,
    Header,
    Strong,
    /// An input that the formulas follow.
    Given,
    /// An input that is shown for the record only.
    Fixed,
}

/// Days since the end of 1899, as spreadsheets count them.
pub const SERIAL_OF_1970: i32 = 25_569;
