//! A rating manual, current and proposed, and the exposures that it rates cell by cell.

use crate::method::prelude::*;

pub static NAME: Field = Field::text("name", "Name").identifies();
pub static LEVEL: Field = Field::text("level", "Level").identifies();
pub static CURRENT: Field = Field::number("current", "Current differential", FACTOR).above(0.0).optional();
pub static PROPOSED: Field = Field::number("proposed", "Proposed differential", FACTOR).above(0.0);
/// A method declares these three keys with the further columns that it needs.
static LEVELS: Field = Field::table("levels", "Levels", &[]);
static VARIABLES: Field = Field::groups("variables", "Multiplicative variables", &[]);
static DISCOUNTS: Field = Field::groups("discounts", "Additive discounts", &[]);
static CELL_LEVEL: Field = Field::text("level", "Level");
pub static CELL_LEVELS: Field =
    Field::keyed("levels", |raw| [raw.texts(&VARIABLES, &NAME), raw.texts(&DISCOUNTS, &NAME)].concat(), &CELL_LEVEL)
        .identifies();
pub static EXPOSURE: Field = Field::count("exposure", "Exposures");
pub static CELLS: Field = Field::table("exposures", "In-force exposures", &[&CELL_LEVELS, &EXPOSURE])
    .help("One row for each combination of levels.")
    .rows(1, 1000)
    .optional();

/// A multiplicative rating variable, or an additive discount.
pub struct Variable<'s> {
    pub name: &'s str,
    pub is_discount: bool,
    pub levels: Rows<'s>,
    /// For each cell of the book, its row among the levels.
    pub level_of: Vec<usize>,
    /// By level, the differentials to be filed.
    pub proposed: Column<'s>,
}

pub struct Book<'s> {
    pub sheet: &'s Sheet,
    pub variables: Vec<Variable<'s>>,
    pub keys: Vec<String>,
    pub exposure: Column<'s>,
    /// Whether every level has a current differential.
    pub has_current: bool,
}

/// The book under one set of differentials.
#[derive(Clone, Copy)]
pub struct Rated<'s> {
    pub differential: Column<'s>,
    pub average_premium: Figure<'s>,
}

impl<'s> Variable<'s> {
    /// Each level's differential or discount. `side` is [`CURRENT`] or [`PROPOSED`].
    pub fn by_level(&self, side: &Field) -> Column<'s> {
        if side.key == PROPOSED.key { self.proposed } else { self.levels.column(side) }
    }
}

impl<'s> Book<'s> {
    pub fn read(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Self> {
        let (cells, mut variables) = (given.rows(&CELLS), Vec::<Variable>::new());
        for (list, is_discount) in [(&VARIABLES, false), (&DISCOUNTS, true)] {
            for group in given.rows(list).iter() {
                let (name, levels) = (group.key(), group.rows(&LEVELS));
                let distinct = variables.iter().all(|earlier| earlier.name != name);
                group.require(distinct, &NAME, &format!("{name} names both a variable and a discount."))?;
                let mut level_of = Vec::new();
                for cell in cells.iter() {
                    let level = cell.keyed_text(&CELL_LEVELS, name);
                    level_of.push(levels.iter().position(|row| row.key() == level).ok_or_else(|| {
                        let message = format!("{name} has no level “{level}”. It has {}.", levels.keys().join(", "));
                        FieldError::new(&cell.keyed_path(&CELL_LEVELS, name), &message)
                    })?);
                }
                variables.push(Variable { name, is_discount, proposed: levels.column(&PROPOSED), levels, level_of });
            }
        }
        let has_current = variables.iter().all(|variable| variable.levels.iter().all(|row| row.has(&CURRENT)));
        let book = Self { sheet, variables, keys: cells.keys(), exposure: cells.column(&EXPOSURE), has_current };
        let exposed = cells.is_empty() || book.exposure.sum().is_nonzero();
        given.require(exposed, &CELLS, "In-force exposures cannot all be zero.")?;
        for side in [&CURRENT, &PROPOSED] {
            if let Some(cell) = book.after_discounts(side).iter().position(|left| left.value() <= 1e-9) {
                return given.refuse(&DISCOUNTS, &format!("The discounts of {} add to 100% or more.", book.keys[cell]));
            }
        }
        Ok(book)
    }

    /// The step that divides each variable's proposed differentials by that of the level whose current one is 1.
    pub fn rebase(&mut self, given: Givens<'s>) -> Outcome {
        let sheet = self.sheet;
        sheet.step("Rebase the proposed differentials", "The base rate is the rate of the base levels, so each of those must stay at 1. Dividing a whole variable by one number keeps its levels in proportion.");
        for variable in self.variables.iter_mut().filter(|variable| !variable.is_discount) {
            let Some(base) = variable.levels.numbers(&CURRENT).iter().position(|current| *current == 1.0) else {
                let message =
                    format!("{} needs a level with a current differential of 1, to be its base.", variable.name);
                return given.refuse(&VARIABLES, &message);
            };
            let table = sheet.table(variable.name, &variable.levels.keys());
            let rebased = table.show(variable.proposed) / variable.proposed.at(base);
            variable.proposed = sheet.part(variable.name, variable.name, || {
                table.column("rebased", "Rebased differential", FACTOR, rebased)
            });
        }
        Ok(())
    }

    pub fn has_cells(&self) -> bool {
        !self.keys.is_empty()
    }

    /// Refuses a plan that lacks a current differential.
    pub fn require_current(&self, why: &str) -> Outcome {
        self.variables.iter().try_for_each(|variable| variable.levels.complete(&CURRENT, why).map(drop))
    }

    /// Each cell's differential or discount for one variable. `side` is [`CURRENT`] or [`PROPOSED`].
    pub fn by_cell(&self, variable: &Variable<'s>, side: &Field) -> Column<'s> {
        let by_level = variable.by_level(side);
        self.sheet.each(self.keys.len(), |cell| by_level.at(variable.level_of[cell]))
    }

    /// One minus each cell's discounts; blank in a plan without any.
    pub fn after_discounts(&self, side: &Field) -> Column<'s> {
        let discounts = self.variables.iter().filter(|variable| variable.is_discount);
        let left = discounts.fold(None, |left: Option<Column>, discount| {
            let discount = self.by_cell(discount, side);
            Some(left.map_or_else(|| 1.0 - discount, |left| left - discount))
        });
        left.unwrap_or(self.sheet.list(&[]))
    }

    /// What multiplies the base rate: each variable, then the discounts as one.
    pub fn factors(&self, side: &Field) -> Vec<(&'s str, Column<'s>)> {
        let multiplicative = self.variables.iter().filter(|variable| !variable.is_discount);
        let factors = multiplicative.map(|variable| (variable.name, self.by_cell(variable, side)));
        factors.chain([("1 − discounts", self.after_discounts(side))]).filter(|factor| !factor.1.is_blank()).collect()
    }

    /// Shows how each cell's differentials combine. `name` begins the figures' names, and `label` their labels.
    pub fn differentials(&self, side: &Field, name: &str, label: &str) -> (Table<'s>, Column<'s>) {
        let table = self.table();
        for variable in &self.variables {
            table.show_as(variable.name, self.by_cell(variable, side));
        }
        let product = self.factors(side).into_iter().map(|factor| factor.1).reduce(|a, b| a * b);
        let (name, label) = (format!("{name}_differential"), format!("{label} differential"));
        (table, table.column(&name, &label, FACTOR, product.unwrap_or(self.sheet.list(&[]))))
    }

    /// Begins an exhibit with a row for each cell.
    pub fn table(&self) -> Table<'s> {
        let names: Vec<&str> = self.variables.iter().map(|variable| variable.name).collect();
        let table = self.sheet.table(&names.join(" · "), &self.keys);
        table.show(self.exposure);
        table
    }

    /// Adds each cell's premium to an exhibit, and gives the average per exposure.
    pub fn premium(&self, table: Table<'s>, name: &str, label: &str, rate: Column<'s>) -> Figure<'s> {
        let premium = table.column(name, label, CENTS, rate * self.exposure);
        let total = table.total(premium);
        table.footer(premium, "Average", total / self.exposure.sum())
    }
}
