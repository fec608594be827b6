//! Naming figures: a name gives a number an id, a label and its places, and lets the user override it.

use super::expression::{BLANK, FigureRef, Term};
use super::figure::{Column, Figure};
use super::record::{Named, Origin};
use super::sheet::{Rounding, Sheet};
use super::unit::Unit;
use chrono::NaiveDate;

impl Sheet {
    /// Declares a result. The first is the headline, and what a practice problem asks for by default.
    pub fn answer(&self, figure: Figure<'_>) {
        if let Some(FigureRef(index)) = figure.reference()
            && let Some(part) = self.work.borrow_mut().parts.last_mut()
            && !part.answers.contains(&index)
        {
            part.answers.push(index);
        }
    }

    pub fn answers(&self, column: Column<'_>) {
        column.iter().for_each(|figure| self.answer(figure));
    }

    /// Names a figure without placing it, for an exhibit to show later. Its id is `name`, or `name/key`.
    pub fn figure<'s>(&'s self, name: &str, key: &str, label: &str, unit: Unit, formula: Figure<'s>) -> Figure<'s> {
        self.name_as(self.heading(name, label, unit), key, formula, true)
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
        formula.slice(0..keys.len()).gauge(heading);
        self.each(keys.len(), |row| self.name(heading, &keys[row], formula.at(row)))
    }

    /// A result of heavy numerics on plain numbers, ready to be named. `how` stands in for its formula.
    pub fn fitted(&self, value: f64, how: &'static str) -> Figure<'_> {
        let figure = self.constant(value);
        self.work.borrow_mut().fitted.push((figure.node, how.into()));
        figure
    }

    /// Records an input. Its id is its path in the scenario.
    pub fn given(&self, heading: usize, path: String, key: &str, value: f64, date: Option<NaiveDate>) -> Figure<'_> {
        let (unit, day) = (self.work.borrow().headings[heading].unit, date.map(|date| date.to_epoch_days()));
        let source = self.links.borrow().get(&path).map(|&source| self.recall(FigureRef(source)).node);
        let (value, origin) = match source {
            Some(source) => (self.work.borrow().graph.node(source).value, Origin::Linked(source, day)),
            None => (value, Origin::Given(day)),
        };
        self.record(Named::new(self.qualify(&path), heading, unit, key, value, origin))
    }

    /// Records a given that its own part left without a figure, as something else now refers to it.
    pub fn adopt(&self, part: usize, id: &str, label: &str, unit: Unit, value: f64, date: Option<NaiveDate>) -> usize {
        let (heading, day) = (self.add_heading("", label, "", part, unit), date.map(|date| date.to_epoch_days()));
        self.record(Named::new(id.into(), heading, unit, "", value, Origin::Given(day)));
        self.moment() - 1
    }

    /// The figure that an earlier call recorded.
    pub fn recall(&self, figure: FigureRef) -> Figure<'_> {
        Figure { sheet: self, node: self.work.borrow().figures.get(figure.0).map_or(BLANK, |named| named.node) }
    }

    pub(super) fn name<'s>(&'s self, heading: usize, key: &str, formula: Figure<'s>) -> Figure<'s> {
        self.name_as(heading, key, formula, false)
    }

    /// `apart` is for a figure that is not one of its heading's column.
    pub(super) fn name_as<'s>(&'s self, heading: usize, key: &str, formula: Figure<'s>, apart: bool) -> Figure<'s> {
        if formula.is_blank() {
            return formula;
        }
        let work = self.work.borrow();
        let (name, unit) =
            (&work.headings[heading].name, work.headings[heading].unit_of(&work.graph, formula.node, apart));
        let id = if key.is_empty() { name.clone() } else { [name, "/", key].concat() };
        let id = if work.parts.last().is_some_and(|part| !part.id.is_empty()) { self.qualify(&id) } else { id };
        let exact = work.graph.node(formula.node).value;
        let computed = if self.rounding == Rounding::EachStep { unit.round(exact) } else { exact };
        let own = self.overrides.get(&id).copied();
        let origin = Origin::Computed { formula: formula.node, replaced: own.map(|_| computed) };
        drop(work);
        self.record(Named::new(id, heading, unit, key, own.unwrap_or(computed), origin))
    }

    fn record(&self, mut named: Named) -> Figure<'_> {
        let work = &mut *self.work.borrow_mut();
        named.node = work.graph.push(Term::Named(work.figures.len()), named.value);
        // What comes before a part's first step belongs with that step.
        let has_begun = work.steps.last().is_some_and(|step| step.part + 1 == work.parts.len());
        named.step = work.steps.len() - usize::from(has_begun);
        let node = named.node;
        work.figures.push(named);
        Figure { sheet: self, node }
    }
}

impl Column<'_> {
    /// Settles a heading's places by the scale of these figures, which are about to be named under it.
    pub(super) fn gauge(self, heading: usize) {
        let work = &mut *self.sheet.work.borrow_mut();
        work.headings[heading].gauge(&work.graph, work.graph.list(self.span));
    }
}
