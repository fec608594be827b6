//! A book of many rows, typed or simulated, held as plain numbers so that it leaves no figures.

mod simulate;

use crate::ingredients::book::cells::{self, BASE, LEVEL, NAME};
use crate::method::prelude::*;

pub const MOST_ROWS: usize = 200_000;
const MOST_VARIABLES: usize = 12;
const MOST_LEVELS: usize = 60;
const MOST_PERIODS: usize = 12;

pub const SIMULATED: Choice = Choice("simulated", "A simulated book", "The book is simulated.");
pub const TABLE: Choice = Choice("table", "A table of rows", "");
/// Each method declares this key itself, and a GLM has a third option.
pub static DATA: Field =
    Field::choice("data", "Data", &[SIMULATED, TABLE, Choice("output", "A model's printed output", "")]);
pub static SIMULATION: [&Field; 5] =
    [&simulate::RESPONSE, &simulate::ROWS, &simulate::VARIABLES, &simulate::SEED, &BASES];
pub use simulate::RESPONSE;

static BASES: Field = Field::table("bases", "Base levels", &[&NAME, &BASE]).optional().rare();
pub static VARIABLES: Field = cells::VARIABLES.rows(1, MOST_VARIABLES);
static CELL: Field = Field::text(LEVEL.key, LEVEL.label);
pub static LEVELS: Field = Field::keyed("levels", |raw| raw.texts(&VARIABLES, &NAME), &CELL);
pub static WEIGHT: Field =
    Field::count("weight", "Exposure").default(1.0).help("The weight of the row. For a severity model, its claims.");
pub static TOTAL: Field =
    Field::number("total", "Claims or losses", NUMBER).help("The row's total. The model is of this over the weight.");
pub static OFFSET: Field = Field::number("offset", "Offset", FACTOR)
    .optional()
    .rare()
    .help("A known effect, added to the linear predictor. With a log link, it is the log of a fixed relativity.");
pub static PERIOD: Field = Field::text("period", "Year")
    .optional()
    .help("For the consistency test. Without it, the rows are split in two at random.");
pub static ROWS: Field = Field::table("rows", "Rows", &[&LEVELS, &WEIGHT, &TOTAL, &OFFSET, &PERIOD]).rows(2, MOST_ROWS);

#[derive(Clone, Copy, Default)]
pub struct Row {
    pub levels: [u8; MOST_VARIABLES],
    pub period: u8,
    /// A random number from 0 to 1, for holding rows out.
    pub lot: f32,
    pub offset: f64,
    pub weight: f64,
    pub total: f64,
}

pub struct Variable {
    pub name: String,
    pub levels: Vec<String>,
    pub base: usize,
    /// The relativities from which a simulated book was drawn.
    pub truth: Vec<f64>,
}

pub struct Book {
    pub variables: Vec<Variable>,
    pub periods: Vec<String>,
    /// Rows with some weight, sorted so that like ones are together.
    pub rows: Vec<Row>,
}

impl Book {
    pub fn read(given: Givens<'_>) -> Outcome<Self> {
        let mut book = if given.has(&ROWS) { Self::from_table(given)? } else { simulate::book(given) };
        let mut rng = fastrand::Rng::with_seed(0);
        for row in &mut book.rows {
            row.lot = rng.f32();
            if book.periods.len() < 2 {
                row.period = rng.u8(..2);
            }
        }
        if book.periods.len() < 2 {
            book.periods = vec!["One half".into(), "The other half".into()];
        }
        book.rows.sort_unstable_by(|a, b| a.levels.cmp(&b.levels).then(a.offset.total_cmp(&b.offset)));
        for at in 0..book.variables.len() {
            book.variables[at].base = cells::largest(&book.by_level(&book.rows, at, &|row| row.weight));
        }
        for declared in
            given.rows(&VARIABLES).iter().chain(given.rows(&BASES).iter()).filter(|declared| declared.has(&BASE))
        {
            let at = book.find(*declared, &NAME)?;
            let variable = &mut book.variables[at];
            variable.base = cells::named(&variable.levels, &variable.name, *declared, &BASE)?;
        }
        Ok(book)
    }

    fn from_table(given: Givens<'_>) -> Outcome<Self> {
        let variable = |name| Variable { name, levels: Vec::new(), base: 0, truth: Vec::new() };
        let mut book = Self {
            variables: given.rows(&VARIABLES).keys().into_iter().map(variable).collect(),
            periods: Vec::new(),
            rows: Vec::new(),
        };
        for typed in given.rows(&ROWS).iter() {
            let [weight, total, offset] = [&WEIGHT, &TOTAL, &OFFSET].map(|field| typed.number(field).unwrap_or(0.0));
            let mut row = Row { weight, total, offset, ..Row::default() };
            for (variable, level) in book.variables.iter_mut().zip(&mut row.levels) {
                *level = cells::place_of(&mut variable.levels, typed.keyed_text(&LEVELS, &variable.name)) as u8;
                if variable.levels.len() > MOST_LEVELS {
                    return given.refuse(
                        &ROWS,
                        &format!("{} has more than {MOST_LEVELS} levels. Group them into bands.", variable.name),
                    );
                }
            }
            row.period = cells::place_of(&mut book.periods, typed.text(&PERIOD)) as u8;
            typed.require(book.periods.len() <= MOST_PERIODS, &PERIOD, "The rows may span at most 12 years.")?;
            typed.require(weight > 0.0 || total == 0.0, &WEIGHT, "A row with claims or losses needs some exposure.")?;
            if weight > 0.0 {
                book.rows.push(row);
            }
        }
        given.require(book.rows.len() > 1, &ROWS, "At least two rows need some exposure.")?;
        given.require(
            book.periods.len() == 1 || !book.periods.contains(&String::new()),
            &ROWS,
            "Give a year for every row, or for none.",
        )?;
        book.sort_numbered_levels();
        Ok(book)
    }

    /// Levels that are all numbers read best in their own order, whatever order the rows came in.
    fn sort_numbered_levels(&mut self) {
        for (at, variable) in self.variables.iter_mut().enumerate() {
            let Some(numbers) = variable.numbers() else { continue };
            let mut order: Vec<usize> = (0..numbers.len()).collect();
            order.sort_by(|a, b| numbers[*a].total_cmp(&numbers[*b]));
            let mut places = vec![0; order.len()];
            order.iter().zip(0..).for_each(|(old, new)| places[*old] = new);
            variable.levels = order.iter().map(|old| variable.levels[*old].clone()).collect();
            self.rows.iter_mut().for_each(|row| row.levels[at] = places[usize::from(row.levels[at])]);
        }
    }

    pub fn names(&self) -> Vec<String> {
        self.variables.iter().map(|variable| variable.name.clone()).collect()
    }

    /// The variable that a text input names.
    pub fn find(&self, given: Givens<'_>, field: &Field) -> Outcome<usize> {
        cells::named(&self.names(), "the rating variables", given, field)
    }

    /// Some of the rows, with those alike in every level and offset added together. A fit to these cells has the same
    /// coefficients as a fit to the rows.
    pub fn cells(&self, keep: &dyn Fn(&Row) -> bool) -> Vec<Row> {
        let mut cells: Vec<Row> = Vec::new();
        for row in self.rows.iter().filter(|row| keep(row)) {
            match cells.last_mut().filter(|cell| cell.levels == row.levels && cell.offset == row.offset) {
                Some(cell) => (cell.weight, cell.total) = (cell.weight + row.weight, cell.total + row.total),
                None => cells.push(*row),
            }
        }
        cells
    }

    /// Adds up an amount for each level of a variable.
    pub fn by_level(&self, rows: &[Row], variable: usize, amount: &dyn Fn(&Row) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.variables[variable].levels.len()];
        rows.iter().for_each(|row| sums[usize::from(row.levels[variable])] += amount(row));
        sums
    }
}

impl Variable {
    /// The levels as numbers, if they all are.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        self.levels.iter().map(|level| crate::input::number::parse(level, NUMBER).ok()).collect()
    }
}

/// Results of plain numerics as a column, blank where there is none.
pub fn fitted<'s>(sheet: &'s Sheet, values: &[f64], how: &'static str) -> Column<'s> {
    sheet.each(values.len(), |at| if values[at].is_finite() { sheet.fitted(values[at], how) } else { sheet.blank() })
}

/// Places enough for a frequency, or for a dollar amount, of about this size.
pub fn unit_for(average: f64) -> Unit {
    NUMBER.places(if average.abs() < 10.0 { 4 } else { 2 })
}

/// Rows that another language can reproduce, from the minimal standard generator. `extra` is added to each total.
#[cfg(test)]
pub fn sample(extra: u64) -> Vec<serde_json::Value> {
    let mut state = 1;
    let mut next = |below: u64| {
        state = state * 48_271 % 2_147_483_647;
        state % below
    };
    let row = |_| {
        let a = next(3);
        let (b, weight, c) = ((a + next(3)) % 4, 1 + next(5), next(4));
        let total = next(4 + 3 * a + b) * weight / 3 + extra;
        serde_json::json!({"levels": {"A": a, "B": b, "C": c}, "weight": weight, "total": total, "offset": c as f64 / 10.0})
    };
    (0..240).map(row).collect()
}
