//! Tables as people really save them.
//!
//! Text is split into cells (`split`), the table is found among titles and footnotes (`layout`), its numbers and dates
//! are read by the conventions that the table itself shows (`values`), and its columns are matched to a grid
//! (`mapping`). What the table leaves in doubt is asked, never guessed.

mod headers;
mod layout;
pub mod mapping;
mod split;
#[cfg(test)]
mod tests;
mod values;

use serde::{Deserialize, Serialize};
use serde_json::Value;
pub use split::block;
use split::split;

pub const MOST_ROWS: usize = 200_100;
pub const MOST_COLUMNS: usize = 300;
pub const MOST_CELLS: usize = 4_000_000;

pub fn too_large() -> String {
    format!("The table is too large. The limits are 200,000 rows, {MOST_COLUMNS} columns and 4,000,000 cells.")
}

/// Rows of cells, each text, a number or null.
pub type Cells = Vec<Vec<Value>>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    /// `legacy` if it was not Unicode, and so was read in a code page.
    Text {
        text: String,
        legacy: bool,
    },
    Sheets(Vec<(String, Cells)>),
}

/// The user's answers to what a file leaves in doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Conventions {
    pub sheet: Option<usize>,
    pub decimal_comma: Option<bool>,
    pub day_first: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doubt {
    Sheet,
    Decimal,
    DateOrder,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub message: String,
    /// The question whose answer would settle it.
    pub doubt: Option<Doubt>,
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { message, doubt: None }
    }
}

/// A clean table: numbers as numbers, dates as `2013-10-01`, and every row as wide as the headers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// As written; empty where the file has none.
    pub headers: Vec<String>,
    pub rows: Cells,
    /// By column, whether any cell had a percent sign.
    pub percents: Vec<bool>,
    /// What was left out or assumed.
    pub notes: Vec<String>,
}

impl Source {
    pub fn table(&self, conventions: Conventions) -> Result<Table, Refusal> {
        match self {
            Self::Text { text, .. } => {
                let (cells, delimiter) = split(text)?;
                values::read(layout::find(cells)?, delimiter, conventions)
            }
            Self::Sheets(sheets) => {
                let found =
                    |sheet: usize| layout::find(sheets.get(sheet).map(|sheet| sheet.1.clone()).unwrap_or_default());
                // A cover sheet of notes is no rival to the one table.
                let tables: Vec<usize> = (0..sheets.len())
                    .filter(|&sheet| sheets.len() == 1 || found(sheet).is_ok_and(|found| found.has_values()))
                    .collect();
                let sheet = match (conventions.sheet, &tables[..]) {
                    (Some(sheet), _) | (None, &[sheet]) => sheet,
                    (None, []) => 0,
                    _ => {
                        let names: Vec<String> = tables.iter().map(|&sheet| format!("“{}”", sheets[sheet].0)).collect();
                        return Err(Refusal {
                            message: format!("Several sheets hold tables: {}. Choose one.", names.join(", ")),
                            doubt: Some(Doubt::Sheet),
                        });
                    }
                };
                values::read(found(sheet)?, '\t', conventions)
            }
        }
    }
}

impl Table {
    /// Each column's name in a standard spelling, such as `accident_year`, distinct from the others.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for (at, header) in self.headers.iter().enumerate() {
            let name = headers::words(header).join("_");
            names.push(if name.is_empty() || names.contains(&name) { format!("column_{}", at + 1) } else { name });
        }
        names
    }
}
