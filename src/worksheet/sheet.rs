//! The sheet that a method writes on.

use super::calendar::DayCount;
use super::chart::Chart;
use super::expression::NodeId;
use super::extent::{Extent, qualify};
use super::heading::Heading;
use super::record::{Block, Step, Warning, Worksheet};
use super::unit::Unit;
use std::cell::{Ref, RefCell};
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
    /// The id prefix and label suffix of the piece being written.
    part: RefCell<(String, String)>,
    /// By path, the figure that each referring input of the present part stands for.
    pub(super) links: RefCell<BTreeMap<String, usize>>,
    looked_at: RefCell<Vec<u32>>,
}

impl Sheet {
    /// It is ready for writing once a part has begun.
    pub fn new(overrides: Overrides, rounding: Rounding) -> Self {
        let (work, part, links, looked_at) = Default::default();
        Self { work, overrides, rounding, part, links, looked_at }
    }

    /// Begins the next part of the problem. The ids of its figures and inputs start with `id` and a colon.
    pub fn begin(&self, id: &str, title: &str, day_count: DayCount) {
        let work = &mut *self.work.borrow_mut();
        let first_figure = work.figures.len();
        work.parts.push(Extent { id: id.into(), title: title.into(), day_count, first_figure, ..Extent::default() });
        self.links.take();
    }

    /// Makes an input of the present part stand for an earlier figure.
    pub fn link(&self, path: &str, source: usize) {
        self.links.borrow_mut().insert(path.into(), source);
    }

    /// What has been written so far. Nothing can be added while it is held.
    pub fn written(&self) -> Ref<'_, Worksheet> {
        self.work.borrow_mut().index.take();
        self.work.borrow()
    }

    /// How many figures have been named. What is read now can affect none of them.
    pub fn moment(&self) -> usize {
        self.work.borrow().figures.len()
    }

    /// Notes that the method saw these values, and so may have chosen its structure by them.
    pub(super) fn look_at(&self, nodes: &[NodeId], moment: usize) {
        let looked_at = &mut *self.looked_at.borrow_mut();
        for &node in nodes {
            looked_at.resize(looked_at.len().max(node as usize + 1), u32::MAX);
            looked_at[node as usize] = looked_at[node as usize].min(moment as u32);
        }
    }

    pub(super) fn present_part(&self) -> usize {
        self.work.borrow().parts.len().saturating_sub(1)
    }

    /// An id or a path of the present part, as the whole worksheet knows it.
    pub fn qualify(&self, local: &str) -> String {
        qualify(self.work.borrow().parts.last().map_or("", |part| &part.id), local)
    }

    pub fn finish(self) -> Worksheet {
        let mut work = self.work.into_inner();
        (work.index, work.looked_at) = (Default::default(), self.looked_at.into_inner());
        work.gather_answers();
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
        self.work.borrow().parts.last().map(|part| part.day_count).unwrap_or_default()
    }

    /// Begins a numbered step. `why` is a sentence on the idea, and the first hint in practice: give no result in it.
    pub fn step(&self, title: &str, why: &str) {
        let title = format!("{title}{}", self.part.borrow().1);
        let step = Step { title, why: why.into(), part: self.present_part(), began: self.moment(), ..Step::default() };
        self.work.borrow_mut().steps.push(step);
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
        let part = self.present_part();
        if let Some(first) = self.work.borrow_mut().steps.iter_mut().find(|step| step.part == part) {
            first.blocks.push(Block::Chart(chart.into()));
        }
    }

    /// Flags input that is legal but suspicious. `field` is its path, or empty.
    pub fn warn(&self, field: &str, message: &str) {
        let (place, part, moment) = (self.work.borrow().warnings.len(), self.present_part(), self.moment());
        self.add_warning(Warning::new(field, message));
        let work = &mut *self.work.borrow_mut();
        work.warned_at.extend((work.warnings.len() > place).then_some((place, part, moment)));
    }

    /// Warns if there are any such named figures, unless a part that asks for certain figures rests on none of them.
    pub fn warn_of(&self, figures: super::Column, field: &str, message: &str) {
        let figures: Vec<usize> = figures.iter().filter_map(|figure| Some(figure.reference()?.0)).collect();
        if !figures.is_empty() {
            self.warn(field, message);
            let warning = Warning::new(&if field.is_empty() { String::new() } else { self.qualify(field) }, message);
            self.work.borrow_mut().warned_of.push((warning, figures));
        }
    }

    /// Adds one that came of reading the inputs, before the method ran.
    pub fn add_warning(&self, mut warning: Warning) {
        if !warning.field.is_empty() {
            warning.field = self.qualify(&warning.field);
        }
        let warnings = &mut self.work.borrow_mut().warnings;
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// The heading that figures of one kind share.
    pub(super) fn heading(&self, name: &str, label: &str, unit: Unit) -> usize {
        let (prefix, suffix) = &*self.part.borrow();
        self.add_heading(&[prefix, name].concat(), label, suffix, self.present_part(), unit)
    }

    /// A heading for givens, which take no prefix or suffix. Cells of one input column share it.
    pub fn given_heading(&self, key: &str, label: &str, unit: Unit) -> usize {
        self.add_heading(key, label, "", self.present_part(), unit)
    }

    pub(super) fn add_heading(&self, name: &str, label: &str, suffix: &str, part: usize, unit: Unit) -> usize {
        let headings = &mut self.work.borrow_mut().headings;
        // Figures named one at a time must still be seen as one kind.
        let same = |known: &Heading| {
            (known.name.len(), known.part) == (name.len(), part)
                && (&*known.name, &*known.label, &*known.suffix, known.declared) == (name, label, suffix, unit)
        };
        headings.iter().rposition(same).unwrap_or_else(|| {
            headings.push(Heading::new(name, label, suffix, part, unit));
            headings.len() - 1
        })
    }

    /// Adds a block to the current step and gives its place.
    pub(super) fn push(&self, block: Block) -> (usize, usize) {
        let part = self.present_part();
        let steps = &mut self.work.borrow_mut().steps;
        if steps.last().is_none_or(|step| step.part != part) {
            steps.push(Step { part, ..Step::default() });
        }
        let step = steps.len() - 1;
        steps[step].blocks.push(block);
        (step, steps[step].blocks.len() - 1)
    }
}
