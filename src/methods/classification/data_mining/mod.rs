//! A regression tree and principal components, on the same data as a GLM. Werner & Modlin, chapter 10.

mod components;
mod practice;
#[cfg(test)]
mod tests;
mod tree;

use super::book::{self, Book, LEVELS, TOTAL, WEIGHT};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "data-mining",
    title: "Regression trees and principal components",
    source: "Werner & Modlin, chapter 10",
    summary: "Data mining: CART finds the if-then rules that matter most, and factor analysis folds correlated variables into a few scores.",
    guide: Guide {
        use_when: "You are preparing a GLM. A tree suggests variables, groupings and interactions, and components shorten a list of correlated variables.",
        assumes: "A tree judges splits by weighted squared error. Components treat levels as numbers, or as ranks in the order in which they first appear.",
        fails_when: "A deep tree fits noise. Components ignore losses altogether, and mean nothing for levels that have no order.",
    },
    form: &[
        Section::new("Technique", &[&TECHNIQUE, &DEPTH, &SMALLEST, &DATA]),
        Section::new("Simulated book", &book::SIMULATION).when(|raw| raw.is(&DATA, "simulated")),
        Section::new("Table", &[&book::VARIABLES, &ROWS]).when(|raw| raw.is(&DATA, "table")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Weight every row by its exposure.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static TECHNIQUE: Field = Field::choice(
    "technique",
    "Technique",
    &[
        Choice("tree", "Regression tree", "A regression tree takes the split that most reduces the squared error."),
        Choice("components", "Principal components", "The principal components are those of the correlation matrix."),
    ],
);
static DEPTH: Field = Field::count("depth", "Depth")
    .whole()
    .at_least(1.0)
    .at_most(4.0)
    .default(3.0)
    .when(is_tree)
    .says("The tree has a depth of {}.");
static SMALLEST: Field = Field::share("smallest_leaf", "Smallest leaf")
    .at_most(0.5)
    .optional()
    .when(is_tree)
    .help("The least share of all exposure that a leaf may hold.")
    .says("Every leaf must hold at least {} of the exposure.");
static DATA: Field = Field::choice("data", "Data", &[book::SIMULATED, book::TABLE]);
/// The GLM's table, whose totals only a tree needs.
static ROWS: Field = Field::table(
    "rows",
    "Rows",
    &[&LEVELS, &WEIGHT, &TOTAL.when(is_tree), &book::OFFSET.when(|_| false), &book::PERIOD.when(|_| false)],
)
.rows(2, book::MOST_ROWS);

fn is_tree(raw: Raw) -> bool {
    raw.is(&TECHNIQUE, "tree")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let book = Book::read(given)?;
    if given.is(&TECHNIQUE, "tree") {
        tree::grow(sheet, given, &book)
    } else {
        components::extract(sheet, given, &book)
    }
}
