//! Concept questions, for what the exam asks that is not arithmetic. They are model-written.

#[cfg(test)]
mod tests;

use super::statement::Part;
use super::syllabus::{self, Task};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

/// A released paper is written out again byte for byte, so each field that it lacks is skipped when empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Concept {
    /// Permanent, since a student's history refers to it.
    pub id: String,
    /// The id of a topic in the catalog.
    pub topic: String,
    pub source: String,
    pub prompt: String,
    pub form: Form,
    pub explanation: String,
    /// The id of a task in the outline; empty if the question is off the syllabus.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub task: String,
    /// What the student is told before the exhibit. Like the exhibit, it serves the question's later parts too.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub setting: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exhibit: Vec<Table>,
    /// A model answer to a short question.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub answer: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bars: Option<Bars>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub caption: String,
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn to_part(&self) -> Part {
        let Self { caption, headers, rows } = self.clone();
        Part::Table { caption, headers, rows }
    }
}

/// Estimates to chart once the question is answered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bars {
    pub title: String,
    pub labels: Vec<String>,
    pub values: Vec<f64>,
    /// What they all estimate.
    pub truth: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// One option is right.
    Choice { options: Vec<String>, right: usize },
    /// Some of the options are right, and never all.
    Selection { options: Vec<String>, right: Vec<usize> },
    /// `right` holds the option for each item.
    Matching { items: Vec<String>, options: Vec<String>, right: Vec<usize> },
    /// The student writes an answer and ticks the key points that it made. So many are `needed` for full credit.
    Short { key_points: Vec<String>, needed: usize },
    /// The cells that may be picked, each a table, row and column of the question's exhibit. `right` indexes them.
    Cells { cells: Vec<[usize; 3]>, right: Vec<usize> },
    /// `right` holds the item for each place.
    Ordering { items: Vec<String>, right: Vec<usize> },
}

impl Default for Form {
    fn default() -> Self {
        Self::Short { key_points: Vec::new(), needed: 0 }
    }
}

impl Form {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Choice { .. } => "choice",
            Self::Selection { .. } => "selection",
            Self::Matching { .. } => "matching",
            Self::Short { .. } => "short",
            Self::Cells { .. } => "cells",
            Self::Ordering { .. } => "ordering",
        }
    }
}

const FILES: [&str; 3] =
    [include_str!("data/ratemaking.json"), include_str!("data/reserving.json"), include_str!("data/standards.json")];

/// Every question, by source and chapter.
pub fn bank() -> &'static [Concept] {
    static BANK: LazyLock<Vec<Concept>> = LazyLock::new(|| {
        FILES.iter().flat_map(|file| serde_json::from_str::<Vec<Concept>>(file).unwrap_or_default()).collect()
    });
    &BANK
}

/// The id is mixed in, so that one seed does not draw alike for every question.
pub(super) fn seeded(id: &str, seed: u64) -> fastrand::Rng {
    fastrand::Rng::with_seed(
        id.bytes().fold(seed, |mixed, byte| (mixed ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)),
    )
}

/// No question is worth more, whatever a link says.
const MOST_QUARTERS: usize = 12;

impl Concept {
    /// A released paper's questions carry no task, so theirs is that of the bank's question with the same id.
    pub fn outline_task(&self) -> Option<&'static Task> {
        syllabus::task(&self.task).or_else(|| syllabus::task(&bank().iter().find(|own| own.id == self.id)?.task))
    }

    /// The same question with its options in another order. Replies index the options, so this is for dealing a
    /// question, and never for one that a paper already holds.
    pub fn shuffled(&self, seed: u64) -> Self {
        let mut dealt = self.clone();
        let (options, right) = match &mut dealt.form {
            Form::Choice { options, right } => (options, std::slice::from_mut(right)),
            Form::Selection { options, right }
            | Form::Matching { options, right, .. }
            | Form::Ordering { items: options, right } => (options, &mut right[..]),
            Form::Short { .. } | Form::Cells { .. } => return dealt,
        };
        let mut rng = seeded(&self.id, seed);
        // Drawn as u32, since a usize draws differently in the browser.
        let mut order: Vec<(u32, usize)> = (0..options.len()).map(|at| (rng.u32(..), at)).collect();
        order.sort_unstable();
        *options = order.iter().map(|(_, from)| options[*from].clone()).collect();
        for key in right {
            *key = order.iter().position(|(_, from)| from == key).unwrap_or(*key);
        }
        if let Form::Selection { right, .. } = &mut dealt.form {
            right.sort_unstable();
        }
        dealt
    }

    /// Half a point for a choice, cells or an order; otherwise a quarter for each right option or item, and a half for
    /// each key point.
    pub fn points(&self) -> f64 {
        self.quarters() as f64 / 4.0
    }

    fn quarters(&self) -> usize {
        match &self.form {
            Form::Choice { .. } | Form::Cells { .. } | Form::Ordering { .. } => 2,
            Form::Selection { right, .. } => right.len().max(2),
            Form::Matching { items, .. } => items.len(),
            Form::Short { key_points, needed } => 2 * key_points.len().min(*needed),
        }
        .clamp(1, MOST_QUARTERS)
    }

    /// The points earned, rounded down to a quarter. `picked` holds the options or cells chosen, an option or none for
    /// each item to match, an item or none for each place, or the key points ticked.
    pub fn mark(&self, picked: &[Option<usize>]) -> f64 {
        let among = |count: usize| (0..count).filter(|at| picked.contains(&Some(*at))).collect::<Vec<_>>();
        // Each wrong tick cancels a right one.
        let net = |count: usize, right: &[usize]| {
            let ticked = among(count);
            let hits = ticked.iter().filter(|at| right.contains(at)).count();
            (if ticked.len() == count { 0 } else { hits.saturating_sub(ticked.len() - hits) }, right.len())
        };
        let placed = |right: &[usize]| right.iter().zip(picked).filter(|(key, at)| **at == Some(**key)).count();
        let (earned, out_of) = match &self.form {
            Form::Choice { options, right } => (usize::from(among(options.len()) == [*right]), 1),
            Form::Selection { options, right } => net(options.len(), right),
            Form::Cells { cells, right } => net(cells.len(), right),
            Form::Matching { items, right, .. } | Form::Ordering { items, right } => (placed(right), items.len()),
            Form::Short { key_points, needed } => (among(key_points.len()).len(), key_points.len().min(*needed)),
        };
        (self.quarters() * earned.min(out_of) / out_of.max(1)) as f64 / 4.0
    }
}
