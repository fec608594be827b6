//! A file's contents as plain data, before any table is looked for.

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub const MOST_ROWS: usize = 200_100;
pub const MOST_COLUMNS: usize = 300;
pub const MOST_CELLS: usize = 4_000_000;

pub fn too_large() -> String {
    format!("The table is too large. The limits are 200,000 rows, {MOST_COLUMNS} columns and 4,000,000 cells.")
}

/// Rows of cells, each text, a number or null.
pub type Cells = Vec<Vec<Value>>;

/// A row and a column, counted from zero.
pub type Place = (usize, usize);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Source {
    /// `legacy` if it was not Unicode, and so was read in a code page.
    Text {
        text: String,
        legacy: bool,
    },
    Sheets(Vec<Page>),
}

/// One sheet of a workbook.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Page {
    pub name: String,
    /// As stored: a formula's cell holds its last result, if any.
    pub cells: Cells,
    /// Without the `=`.
    pub formulas: Vec<(Place, String)>,
    /// How a number shows, where its format says something: `5%`, `007`, `1.10`.
    pub shown: Vec<(Place, String)>,
    /// The first and last cell of each merged range.
    pub merged: Vec<(Place, Place)>,
    /// Whether date serials count from 1904.
    pub from_1904: bool,
    /// It passed a limit, and so was not read. That matters only if it is the sheet that is wanted.
    pub too_large: bool,
    #[serde(skip)]
    count: usize,
}

impl Page {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Stores a cell. A sheet that passes a limit is emptied and marked.
    pub fn put(&mut self, (row, column): Place, value: Value) {
        self.count += (column + 1).saturating_sub(self.cells.get(row).map_or(0, Vec::len));
        if self.too_large || row >= MOST_ROWS || column >= MOST_COLUMNS || self.count > MOST_CELLS {
            *self = Self { too_large: true, ..Self::named(&self.name) };
            return;
        }
        self.cells.resize(self.cells.len().max(row + 1), Vec::new());
        let row = &mut self.cells[row];
        row.resize(row.len().max(column + 1), Value::Null);
        row[column] = value;
    }

    pub fn get(&self, (row, column): Place) -> &Value {
        self.cells.get(row).and_then(|row| row.get(column)).unwrap_or(&Value::Null)
    }

    /// How many cells it has room for.
    pub fn size(&self) -> usize {
        self.count
    }
}
