//! The sheet that a method writes on.

use super::calendar::DayCount;
use super::chart::Chart;
use super::expression::{BLANK, Function, NodeId, Term};
use super::figure::{Column, Figure, FigureRef};
use super::record::{Block, Heading, Named, Origin, Step, Warning, Worksheet};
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
    overrides: Overrides,
    rounding: Rounding,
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
                work.warnings.push(Warning { field: format!("overrides.{id}"), message });
            }
        }
        work
    }

    pub fn day_count(&self) -> DayCount {
        self.work.borrow().day_count
    }

    pub fn blank(&self) -> Figure<'_> {
        Figure { sheet: self, node: BLANK }
    }

    /// A plain number in a formula. Anything that a student could vary is a given instead.
    pub fn constant(&self, value: f64) -> Figure<'_> {
        Figure { sheet: self, node: self.work.borrow_mut().graph.push(Term::Constant, value) }
    }

    pub fn constants(&self, values: &[f64]) -> Column<'_> {
        self.each(values.len(), |row| self.constant(values[row]))
    }

    /// A column made row by row.
    pub fn each<'s>(&'s self, rows: usize, mut figure: impl FnMut(usize) -> Figure<'s>) -> Column<'s> {
        self.each_dyn(rows, &mut figure)
    }

    // Not generic, so that the many closures share one body in the download.
    #[inline(never)]
    fn each_dyn<'s>(&'s self, rows: usize, figure: &mut dyn FnMut(usize) -> Figure<'s>) -> Column<'s> {
        let mut nodes = vec![BLANK; rows];
        for (row, node) in nodes.iter_mut().enumerate() {
            *node = figure(row).node;
        }
        Column { sheet: self, span: self.work.borrow_mut().graph.push_list(&nodes) }
    }

    /// A column of these figures.
    pub fn list<'s>(&'s self, figures: &[Figure<'s>]) -> Column<'s> {
        self.each(figures.len(), |row| figures[row])
    }

    pub(super) fn call(&self, function: Function, arguments: &[NodeId]) -> Figure<'_> {
        Figure { sheet: self, node: self.work.borrow_mut().graph.call(function, arguments) }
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
        let (warning, warnings) =
            (Warning { field: field.into(), message: message.into() }, &mut self.work.borrow_mut().warnings);
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    /// Declares a result. The first is the headline, and what a practice problem asks for by default.
    pub fn answer(&self, figure: Figure<'_>) {
        if let Some(FigureRef(index)) = figure.reference() {
            let answers = &mut self.work.borrow_mut().answers;
            if !answers.contains(&index) {
                answers.push(index);
            }
        }
    }

    pub fn answers(&self, column: Column<'_>) {
        column.iter().for_each(|figure| self.answer(figure));
    }

    /// Names a figure without placing it, for an exhibit to show later. Its id is `name`, or `name/key`.
    pub fn figure<'s>(&'s self, name: &str, key: &str, label: &str, unit: Unit, formula: Figure<'s>) -> Figure<'s> {
        self.name(self.heading(name, label, unit), key, formula)
    }

    /// Names each row of a column without placing it.
    pub fn figures<'s>(
        &'s self,
        name: &str,
        keys: &[String],
        label: &str,
        unit: Unit,
        formula: Column<'s>,
    ) -> Column<'s> {
        let heading = self.heading(name, label, unit);
        self.each(keys.len(), |row| self.name(heading, &keys[row], formula.at(row)))
    }

    /// A result of heavy numerics on plain numbers, ready to be named. `how` stands in for its formula.
    pub fn fitted(&self, value: f64, how: &'static str) -> Figure<'_> {
        let figure = self.constant(value);
        self.work.borrow_mut().fitted.push((figure.node, how.into()));
        figure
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

    fn add_heading(&self, name: &str, label: &str, part: &str, unit: Unit) -> usize {
        let headings = &mut self.work.borrow_mut().headings;
        // Figures named one at a time must still be seen as one kind.
        let same = |known: &Heading| {
            known.name.len() == name.len()
                && (&*known.name, &*known.label, &*known.part, known.unit) == (name, label, part, unit)
        };
        headings.iter().rposition(same).unwrap_or_else(|| {
            headings.push(Heading { name: name.into(), label: label.into(), part: part.into(), unit });
            headings.len() - 1
        })
    }

    /// Records an input. Its id is its path in the scenario.
    pub fn given(
        &self,
        heading: usize,
        path: String,
        key: &str,
        value: f64,
        date: Option<chrono::NaiveDate>,
    ) -> Figure<'_> {
        self.record(Named::new(path, heading, key, value, Origin::Given(date.map(|date| date.to_epoch_days()))))
    }

    /// The figure that an earlier call recorded.
    pub fn recall(&self, figure: FigureRef) -> Figure<'_> {
        Figure { sheet: self, node: self.work.borrow().figures.get(figure.0).map_or(BLANK, |named| named.node) }
    }

    pub(super) fn name<'s>(&'s self, heading: usize, key: &str, formula: Figure<'s>) -> Figure<'s> {
        let work = self.work.borrow();
        let Heading { name, unit, .. } = &work.headings[heading];
        if formula.is_blank() {
            return formula;
        }
        let id = if key.is_empty() { name.clone() } else { [name, "/", key].concat() };
        let exact = work.graph.node(formula.node).value;
        let computed = if self.rounding == Rounding::EachStep { unit.round(exact) } else { exact };
        let own = self.overrides.get(&id).copied();
        let origin = Origin::Computed { formula: formula.node, replaced: own.map(|_| computed) };
        drop(work);
        self.record(Named::new(id, heading, key, own.unwrap_or(computed), origin))
    }

    fn record(&self, mut named: Named) -> Figure<'_> {
        let work = &mut *self.work.borrow_mut();
        named.node = work.graph.push(Term::Named(work.figures.len()), named.value);
        named.step = work.steps.len().saturating_sub(1);
        let node = named.node;
        work.figures.push(named);
        Figure { sheet: self, node }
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
