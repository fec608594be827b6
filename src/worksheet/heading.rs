//! What the figures of one kind share, and the places that their scale calls for.

use super::expression::{Function, Graph, NodeId, Operator, Term};
use super::unit::{MONEY, Unit};
use serde::{Deserialize, Serialize};

/// What the figures of one column, or one line, have in common.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub name: String,
    pub label: String,
    /// " (paid)" inside [`Sheet::part`](super::Sheet::part), else empty.
    pub suffix: String,
    /// The part of the problem that it belongs to.
    pub part: usize,
    /// The declared unit, with more places if its figures are too small for the usual ones.
    pub unit: Unit,
    pub(super) declared: Unit,
    /// Whether the places are settled.
    gauged: bool,
}

impl Heading {
    pub(super) fn new(name: &str, label: &str, suffix: &str, part: usize, unit: Unit) -> Self {
        Self {
            name: name.into(),
            label: label.into(),
            suffix: suffix.into(),
            part,
            unit,
            declared: unit,
            gauged: false,
        }
    }

    /// The first column whose scale tells settles the places for all, so that a table lines up.
    pub(super) fn gauge(&mut self, graph: &Graph, formulas: &[NodeId]) {
        if let Some(unit) = (!self.gauged).then(|| self.unit_at_scale(graph, formulas)).flatten() {
            (self.unit, self.gauged) = (unit, true);
        }
    }

    /// The unit of one figure: its column's, unless it stands apart, as an average does, and is smaller still.
    pub(super) fn unit_of(&self, graph: &Graph, formula: NodeId, apart: bool) -> Unit {
        let own = (apart || !self.gauged).then(|| self.unit_at_scale(graph, &[formula])).flatten();
        own.filter(|own| own.places > self.unit.places).unwrap_or(self.unit)
    }

    /// `None` for values that are small but show in full as they are, such as a count of 3.
    fn unit_at_scale(&self, graph: &Graph, formulas: &[NodeId]) -> Option<Unit> {
        let values = || formulas.iter().map(|&formula| significant_value(graph, formula));
        let size = values().map(f64::abs).fold(0.0, f64::max);
        let mut unit = self.declared.for_scale(size);
        // $35.000 would be misread as thousands, and a sum or a difference loses nothing by stopping at cents.
        let is_sum = |formula: &NodeId| {
            matches!(graph.node(*formula).term, Term::Binary(Operator::Subtract, ..) | Term::Call(Function::Sum, _))
        };
        if unit == MONEY.places(3) && unit != self.declared && formulas.iter().all(is_sum) {
            unit.places = 2;
        }
        let is_rounded = |value: f64| (self.declared.round(value) - value).abs() > 1e-12 * value.abs();
        (size > 0.0 && (unit == self.declared || values().any(is_rounded))).then_some(unit)
    }
}

/// Zero where two amounts cancel but for the error of floating point, which is no scale at all.
fn significant_value(graph: &Graph, formula: NodeId) -> f64 {
    let node = graph.node(formula);
    let size = |id: NodeId| graph.node(id).value.abs();
    let terms = match node.term {
        Term::Binary(Operator::Add | Operator::Subtract, left, right) => size(left).max(size(right)),
        Term::Call(_, span) => graph.list(span).iter().map(|&id| size(id)).fold(0.0, f64::max),
        _ => 0.0,
    };
    if node.value.abs() < (1e-10 * terms).max(1e-9) { 0.0 } else { node.value }
}
