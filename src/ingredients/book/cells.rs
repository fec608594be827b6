//! Experience by cell, and the rating variables that sort the cells into levels.

use crate::method::prelude::*;

pub static NAME: Field = Field::text("name", "Variable").identifies();
pub static BASE: Field = Field::text("base", "Base level")
    .optional()
    .help("Leave it empty for the level with the most exposure.")
    .says("The base level is {}.");
pub static LEVEL: Field = Field::text("level", "Level").identifies();
pub static RELATIVITY: Field = Field::number("relativity", "Relativity", FACTOR).above(0.0);
/// A method that knows more of each variable declares groups under the same key.
pub static VARIABLES: Field = Field::table("variables", "Rating variables", &[&NAME, &BASE]).rows(1, 12);
pub static LEVELS: Field = Field::keyed("levels", |raw| raw.texts(&VARIABLES, &NAME), &LEVEL).identifies();
pub static EXPOSURE: Field = Field::count("exposure", "Exposure").above(0.0);
pub static LOSSES: Field = Field::money("losses", "Losses");
pub static CELLS: Field = Field::table("cells", "Experience", &[&LEVELS, &EXPOSURE, &LOSSES]).rows(2, 500);

/// A way of sorting rows into levels.
pub struct Variable<'s> {
    sheet: &'s Sheet,
    pub name: String,
    /// In the order in which they first appear.
    pub levels: Vec<String>,
    /// Each row's level.
    pub of_row: Vec<usize>,
    pub base: usize,
}

impl<'s> Variable<'s> {
    pub fn of(sheet: &'s Sheet, name: &str, texts: Vec<String>) -> Self {
        let mut levels = Vec::new();
        let of_row = texts.into_iter().map(|text| place_of(&mut levels, text)).collect();
        Self { sheet, name: name.into(), levels, of_row, base: 0 }
    }

    /// The level that a text input names.
    pub fn find(&self, given: Givens<'s>, field: &Field) -> Outcome<usize> {
        named(&self.levels, &self.name, given, field)
    }

    /// A column by row, added up by level.
    pub fn sums(&self, by_row: Column<'s>) -> Column<'s> {
        self.sheet.list(&self.parted(by_row).into_iter().map(Column::sum).collect::<Vec<_>>())
    }

    pub fn averages(&self, by_row: Column<'s>, weights: Column<'s>) -> Column<'s> {
        let (values, weights) = (self.parted(by_row), self.parted(weights));
        self.sheet.each(values.len(), |level| values[level].weighted_average(weights[level]))
    }

    /// Each level's rows of a column.
    fn parted(&self, by_row: Column<'s>) -> Vec<Column<'s>> {
        let mut parts = vec![Vec::new(); self.levels.len()];
        self.of_row.iter().enumerate().for_each(|(row, level)| parts[*level].push(by_row.at(row)));
        parts.iter().map(|part| self.sheet.list(part)).collect()
    }

    /// A column by level, laid out by row.
    pub fn spread(&self, by_level: Column<'s>) -> Column<'s> {
        self.sheet.each(self.of_row.len(), |row| by_level.at(self.of_row[row]))
    }

    /// The values that a table of [`LEVEL`] and `value` gives for each level; blank if there is no such table.
    pub fn lookup(&self, given: Givens<'s>, table: &Field, value: &Field) -> Outcome<Column<'s>> {
        let rows = given.rows(table);
        let find = |level: &String| rows.iter().find(|row| row.key() == level);
        match self.levels.iter().find(|level| !rows.is_empty() && find(level).is_none()) {
            Some(level) => given.refuse(table, &format!("{} needs a row for {} {level}.", table.label, self.name)),
            None => Ok(self.sheet.each(self.levels.len(), |at| {
                find(&self.levels[at]).map_or(self.sheet.blank(), |row| row.figure(value))
            })),
        }
    }

    /// Declares as answers a column's figures other than the base level's.
    pub fn answers(&self, by_level: Column<'s>) {
        self.sheet.answers(by_level.only(|level| level != self.base));
    }
}

/// A text's place in a list, to which it is added if new.
pub fn place_of(list: &mut Vec<String>, text: String) -> usize {
    list.iter().position(|known| *known == text).unwrap_or_else(|| {
        list.push(text);
        list.len() - 1
    })
}

/// The place of the name that a text input holds. `list` says where the names come from.
pub fn named(names: &[String], list: &str, given: Givens<'_>, field: &Field) -> Outcome<usize> {
    let text = given.text(field);
    let message = format!("{}: “{text}” does not appear in {list}.", field.label);
    names.iter().position(|name| *name == text).map_or_else(|| given.refuse(field, &message), Ok)
}

/// The place of the largest value, and of the first where they tie.
pub fn largest(values: &[f64]) -> usize {
    (0..values.len()).fold(0, |best, at| if values[at] > values[best] { at } else { best })
}

/// The variables of [`CELLS`], each with its base level.
pub fn variables<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Vec<Variable<'s>>> {
    let cells = given.rows(&CELLS);
    let read = |declared: &Givens<'s>| {
        let name = declared.text(&NAME);
        let variable = Variable::of(sheet, &name, cells.iter().map(|cell| cell.keyed_text(&LEVELS, &name)).collect());
        let sized = (2..=60).contains(&variable.levels.len());
        given.require(sized, &CELLS, &format!("{name} must have from 2 to 60 levels in the experience."))?;
        if let Some(level) = variable.sums(cells.column(&LOSSES)).iter().position(|losses| losses.value() == 0.0) {
            given.warn(
                &CELLS,
                &format!(
                    "{name} {} has no losses, so its relativity is zero. Merge it with another level.",
                    variable.levels[level]
                ),
            );
        }
        let base = match declared.has(&BASE) {
            true => variable.find(*declared, &BASE)?,
            false => largest(&variable.sums(cells.column(&EXPOSURE)).values()),
        };
        Ok(Variable { base, ..variable })
    };
    given.rows(&VARIABLES).iter().map(read).collect()
}
