//! Exhibits: the tables that show a step's figures.

use serde::{Deserialize, Serialize};
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layout {
    /// Numbered columns with their formulas underneath.
    Table,
    /// One figure a line, with its formula beside it.
    Lines,
    /// Rows of like figures under plain headings, such as a triangle.
    Grid,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Exhibit {
    pub layout: Layout,
    pub title: String,
    /// The heading over the row labels.
    pub corner: String,
    pub headers: Vec<String>,
    pub rows: Vec<Row>,
    /// Whether cells are shaded by their size within their column.
    pub heat_map: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row {
    pub label: String,
    pub cells: Vec<Cell>,
    /// A total, a selection or a result.
    pub strong: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cell {
    pub content: Content,
    pub look: Look,
    #[serde(skip)]
    pub action: Option<Box<Action>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Content {
    #[default]
    Empty,
    Text(String),
    Figure(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Look {
    #[default]
    Plain,
    /// Selected, or covered.
    Shaded,
    /// Left out.
    Struck,
    /// Shown, but outside what is used.
    Faded,
}

/// What a click on a cell does: it edits one row of an input table.
#[derive(Clone, Debug, PartialEq)]
pub struct Action {
    /// Such as "Leave this ratio out".
    pub label: &'static str,
    pub table: &'static str,
    /// Rows that match all these cells are removed.
    pub matching: Vec<(&'static str, Value)>,
    /// Then, if this is set, a row of the matching cells and these is added.
    pub add: Option<Vec<(&'static str, Value)>>,
}

impl Exhibit {
    pub fn figures(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().flat_map(Row::figures)
    }

    /// Leaves out the columns whose figures all fail a test.
    pub(super) fn keep_columns(&mut self, keep: &dyn Fn(usize) -> bool) {
        for column in (0..self.headers.len()).rev() {
            let figures = || self.rows.iter().filter_map(|row| row.cells[column].figure());
            if figures().next().is_some() && !figures().any(keep) {
                self.headers.remove(column);
                self.rows.iter_mut().for_each(|row| _ = row.cells.remove(column));
            }
        }
    }
}

impl Row {
    pub fn figures(&self) -> impl Iterator<Item = usize> {
        self.cells.iter().filter_map(Cell::figure)
    }
}

impl Cell {
    pub fn figure(&self) -> Option<usize> {
        match self.content {
            Content::Figure(figure) => Some(figure),
            _ => None,
        }
    }
}
