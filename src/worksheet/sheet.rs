//! The sheet that a method writes on.

use super::calendar::DayCount;
use super::chart::Chart;
use super::heading::Heading;
use super::record::{Block, Step, Warning, Worksheet};
use super::unit::Unit;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// The user's own values for computed figures, by figure id.
pub type Overrides = BTreeMap<String, f64>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    #[default]
    Full,
    /// Each named figure is rounded to its shown places before it is used.
    EachStep,
}

pub struct Sheet {
    pub(super) work: RefCell<Worksheet>,
    pub(super) overrides: Overrides,
    pub(super) rounding: Rounding,
    /// The id prefix and label suffix of the part being written.
    part: RefCell<(String, String)>,
}

impl Sheet {
    pub fn new(overrides: Overrides, rounding: Rounding, day_count: DayCount) -> Self {
        let work = RefCell::new(Worksheet { day_count, ..Worksheet::default() });
        Self { work, overrides, rounding, part: RefCell::default() }
    }

    pub fn finish(self) -> Worksheet {
        let mut work = self.work.into_inner();
        work.explain_undefined();
        for id in self.overrides.keys() {
            if !work.find(id).is_some_and(|figure| work.figures[figure].overridden()) {
                let message = format!("Your own value for “{id}” is not used: this solution computes no such figure.");
                work.warnings.push(Warning::new(&format!("overrides.{id}"), &message));
            }
        }
        work
    }

    pub fn day_count(&self) -> DayCount {
        self.work.borrow().day_count
    }

    /// Begins a numbered step. `why` is a sentence on the idea, and the first hint in practice: give no result in it.
    pub fn step(&self, title: &str, why: &str) {
        let title = format!("{title}{}", self.part.borrow().1);
        self.work.borrow_mut().steps.push(Step { title, why: why.into(), blocks: Vec::new() });
    }

    /// Writes a reusable piece a second time without clashing: inside `part("paid", "paid", ..)` the figure
    /// `ultimate/2013` has the id `paid.ultimate/2013`, and labels and step titles end in "(paid)".
    pub fn part<T>(&self, id: &str, label: &str, write: impl FnOnce() -> T) -> T {
        let outer = self.enter(id, label);
        let written = write();
        self.part.replace(outer);
        written
    }

    fn enter(&self, id: &str, label: &str) -> (String, String) {
        let outer = self.part.borrow().clone();
        let suffix = if label.is_empty() { outer.1.clone() } else { format!("{} ({label})", outer.1) };
        self.part.replace((format!("{}{id}.", outer.0), suffix))
    }

    /// A remark under the latest exhibit.
    pub fn note(&self, text: &str) {
        self.push(Block::Note(text.into()));
    }

    pub fn chart(&self, chart: impl Into<Chart>) {
        self.push(Block::Chart(chart.into()));
    }

    /// Adds a chart to the first step, for a result that should be seen before the working that leads to it.
    pub fn opening_chart(&self, chart: impl Into<Chart>) {
        if let Some(first) = self.work.borrow_mut().steps.first_mut() {
            first.blocks.push(Block::Chart(chart.into()));
        }
    }

    /// Flags input that is legal but suspicious. `field` is its path, or empty.
    pub fn warn(&self, field: &str, message: &str) {
        self.add_warning(Warning::new(field, message));
    }

    pub fn add_warning(&self, warning: Warning) {
        let warnings = &mut self.work.borrow_mut().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// The heading that figures of one kind share.
    pub(super) fn heading(&self, name: &str, label: &str, unit: Unit) -> usize {
        let (prefix, suffix) = &*self.part.borrow();
        self.add_heading(&[prefix, name].concat(), label, suffix, unit)
    }

    /// A heading for givens, which belong to no part. Cells of one input column share it.
    pub fn given_heading(&self, key: &str, label: &str, unit: Unit) -> usize {
        self.add_heading(key, label, "", unit)
    }

    fn add_heading(&self, name: &str, label: &str, suffix: &str, unit: Unit) -> usize {
        let headings = &mut self.work.borrow_mut().headings;
        // Figures named one at a time must still be seen as one kind.
        let same = |known: &Heading| {
            known.name.len() == name.len()
                && (&*known.name, &*known.label, &*known.suffix, known.declared) == (name, label, suffix, unit)
        };
        headings.iter().rposition(same).unwrap_or_else(|| {
            headings.push(Heading::new(name, label, suffix, unit));
            headings.len() - 1
        })
    }

    /// Adds a block to the current step and gives its place.
    pub(super) fn push(&self, block: Block) -> (usize, usize) {
        let steps = &mut self.work.borrow_mut().steps;
        if steps.is_empty() {
            steps.push(Step::default());
        }
        let step = steps.len() - 1;
        steps[step].blocks.push(block);
        (step, steps[step].blocks.len() - 1)
    }
}
