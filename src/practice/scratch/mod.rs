//! The student's spreadsheet, which calculates as Excel does: the one beside a problem, or a workbook's sheets.

mod editing;
#[cfg(test)]
mod tests;

pub use editing::{one_edit_from, rewritten, shifted, with_givens};

use crate::input::formula::{Area, Fault, Formula, Misread, Reference, Value};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The size of the sheet beside a problem.
pub const ROWS: usize = 150;
pub const COLUMNS: usize = 26;

/// The most values that a sheet's formulas may touch, so that no sheet can freeze the page.
const BUDGET: usize = 1_000_000;

/// Text as typed, by an address such as `B7`.
pub type Cells = BTreeMap<String, String>;

/// A row and a column, counted from zero.
pub type Place = (usize, usize);

/// `B7` for row 6 and column 1.
pub fn address(row: usize, column: usize) -> String {
    format!("{}{}", letters(column), row.saturating_add(1))
}

pub fn letters(column: usize) -> String {
    let digits: Vec<usize> = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1)).collect();
    digits.iter().rev().map(|rest| char::from(b'A' + (rest % 26) as u8)).collect()
}

/// The place of an address on the sheet beside a problem.
pub fn place(address: &str) -> Option<Place> {
    let (Reference { row, column, .. }, rest) = Reference::read(address)?;
    (rest.is_empty() && row < ROWS && column < COLUMNS).then_some((row, column))
}

/// A sheet with every cell worked out. A workbook's sheets stand one under another.
#[derive(Clone, Default, PartialEq)]
pub struct Scratch {
    cells: BTreeMap<Place, Cell>,
    /// How many rows and columns a formula may refer to.
    size: (usize, usize),
    /// The name and first row of each sheet of a workbook.
    sheets: Vec<(String, usize)>,
    /// The cells whose stored result stands in for a formula that cannot be worked out here, and why not.
    stored: BTreeMap<Place, String>,
}

#[derive(Clone)]
struct Cell {
    typed: String,
    value: Value,
    formula: Option<Arc<Formula>>,
    /// Why its formula cannot be read.
    misread: Option<String>,
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        (&self.typed, &self.value) == (&other.typed, &other.value)
    }
}

static EMPTY: Cell = Cell { typed: String::new(), value: Value::Blank, formula: None, misread: None };

fn within(formula: Formula, budget: &mut usize) -> Result<Formula, Misread> {
    let fault = Fault::TooMuch;
    *budget = budget.checked_sub(formula.cost()).ok_or_else(|| Misread { fault, why: fault.why().into() })?;
    Ok(formula)
}

impl Scratch {
    pub fn new(typed: &Cells) -> Self {
        let entries = typed.iter().filter_map(|(address, text)| Some((place(address)?, (text.clone(), None))));
        Self::of_sheets(entries.collect(), (ROWS, COLUMNS), Vec::new())
    }

    /// From each cell's text and, for a formula, any result that its workbook stored.
    pub fn of_sheets(
        entries: BTreeMap<Place, (String, Option<f64>)>,
        (rows, columns): (usize, usize),
        sheets: Vec<(String, usize)>,
    ) -> Self {
        let (mut sheet, mut budget) = (Self { sheets, size: (rows, columns), ..Self::default() }, BUDGET);
        let mut results = BTreeMap::new();
        for (at, (typed, result)) in entries {
            results.extend(result.map(|result| (at, result)));
            let read = |text: &str| {
                let parsed = Formula::parse(text, rows, columns).or_else(|misread| {
                    let Some(result) = result else { return Err(misread) };
                    sheet.stored.insert(at, misread.why);
                    Ok(Formula::stored(result, editing::areas_in(text, rows, columns)))
                });
                within(parsed?, &mut budget)
            };
            let cell = match typed.trim().strip_prefix('=').map(read) {
                None => Cell { value: Value::typed(&typed), typed, ..EMPTY.clone() },
                // Only a cycle can read a formula's cell before it is worked out.
                Some(Ok(formula)) => {
                    Cell { typed, value: Value::Error(Fault::Cycle), formula: Some(Arc::new(formula)), misread: None }
                }
                Some(Err(Misread { fault, why })) => {
                    Cell { typed, value: Value::Error(fault), formula: None, misread: Some(why) }
                }
            };
            sheet.cells.insert(at, cell);
        }
        sheet.work_out(&results);
        sheet
    }

    /// Works out each formula after those that it reads. The path is a list, as a chain may be thousands long.
    fn work_out(&mut self, stored: &BTreeMap<Place, f64>) {
        let formulas = self.cells.iter().filter_map(|(at, cell)| Some((*at, cell.formula.clone()?)));
        let mut waiting: BTreeMap<Place, Arc<Formula>> = formulas.collect();
        while let Some((first, formula)) = waiting.pop_first() {
            let mut path = vec![(first, formula, self.reads(first), 0)];
            while let Some((at, formula, reads, seen)) = path.last_mut() {
                if let Some(&read) = reads.get(*seen) {
                    *seen += 1;
                    path.extend(waiting.remove(&read).map(|formula| (read, formula, self.reads(read), 0)));
                    continue;
                }
                // COUNT, or a branch not taken, would otherwise hide a cycle.
                let cycle = Value::Error(Fault::Cycle);
                let is_cycle = reads.iter().any(|read| *self.value(*read) == cycle);
                let value = match (if is_cycle { cycle } else { self.value_of(formula) }, stored.get(at)) {
                    (Value::Error(fault), Some(&result)) => {
                        self.stored.insert(*at, fault.why().into());
                        Value::Number(result)
                    }
                    (Value::Blank, _) => Value::Number(0.0),
                    (value, _) => value,
                };
                self.cells.entry(*at).and_modify(|cell| cell.value = value);
                path.pop();
            }
        }
    }

    fn cell(&self, at: Place) -> &Cell {
        self.cells.get(&at).unwrap_or(&EMPTY)
    }

    pub fn value(&self, at: Place) -> &Value {
        &self.cell(at).value
    }

    fn value_of(&self, formula: &Formula) -> Value {
        formula.value(&|row, column| self.value((row, column)).clone())
    }

    pub fn formula(&self, at: Place) -> Option<&Formula> {
        self.cell(at).formula.as_deref()
    }

    /// The filled cells that a cell's formula refers to.
    pub fn reads(&self, at: Place) -> Vec<Place> {
        let places = self.formula(at).into_iter().flat_map(Formula::areas).flat_map(Area::places);
        places.filter(|place| self.cells.contains_key(place)).collect()
    }

    /// Every cell that holds a number, in reading order.
    pub fn numbers(&self) -> impl Iterator<Item = (Place, f64)> {
        self.cells.iter().filter_map(|(at, cell)| Some((*at, cell.value.answer().ok()?)))
    }

    pub fn has_sheets(&self) -> bool {
        self.sheets.len() > 1
    }

    /// A cell's address as its owner knows it: `B7`, or `'Q 3'!B7` in a workbook of several sheets.
    pub fn name(&self, (row, column): Place) -> String {
        match self.sheets.iter().rfind(|sheet| sheet.1 <= row).filter(|_| self.has_sheets()) {
            Some((name, top)) if name.chars().all(char::is_alphanumeric) => {
                format!("{name}!{}", address(row - top, column))
            }
            Some((name, top)) => format!("'{}'!{}", name.replace('\'', "''"), address(row - top, column)),
            None => address(row, column),
        }
    }

    /// A sentence on each of the first few stored results that were used.
    pub fn notes(&self) -> Vec<String> {
        const MOST: usize = 5;
        let note = |(at, why): (&Place, &String)| format!("{}: {why} Its stored value was used.", self.name(*at));
        let more = self.stored.len().checked_sub(MOST).filter(|more| *more > 0);
        let more = more.map(|more| format!("Stored values were used for {more} more."));
        self.stored.iter().take(MOST).map(note).chain(more).collect()
    }

    /// As the sheet beside a problem would hold it, if it fits.
    pub fn to_cells(&self) -> Option<Cells> {
        let entry = |(&(row, column), cell): (&Place, &Cell)| {
            let stored = cell.value.answer().ok().filter(|_| self.stored.contains_key(&(row, column)));
            let text = stored.map_or_else(|| cell.typed.clone(), |number| number.to_string());
            (row < ROWS && column < COLUMNS).then(|| (address(row, column), text))
        };
        self.cells.iter().map(entry).collect()
    }

    /// The rows and columns in use.
    pub fn extent(&self) -> (usize, usize) {
        self.cells.keys().fold((0, 0), |most, at| (most.0.max(at.0 + 1), most.1.max(at.1 + 1)))
    }

    pub fn typed(&self, at: Place) -> &str {
        &self.cell(at).typed
    }

    /// A constant as typed, a result to eight significant digits, or an error's code.
    pub fn show(&self, at: Place) -> String {
        match self.cell(at) {
            Cell { typed, formula: None, misread: None, .. } => typed.strip_prefix('\'').unwrap_or(typed).into(),
            Cell { value, .. } => value.show(8),
        }
    }

    /// A sentence on the cell's error, if it has one.
    pub fn why(&self, at: Place) -> Option<&str> {
        match self.cell(at) {
            Cell { misread: Some(why), .. } => Some(why),
            Cell { value: Value::Error(fault), .. } => Some(fault.why()),
            _ => None,
        }
    }

    /// Evaluates an answer box's formula, given without its `=`.
    pub fn evaluate(&self, formula: &str) -> Result<f64, String> {
        let formula =
            Formula::parse(formula, self.size.0, self.size.1).and_then(|formula| within(formula, &mut { BUDGET }));
        self.value_of(&formula.map_err(|misread| misread.why)?).answer()
    }
}
