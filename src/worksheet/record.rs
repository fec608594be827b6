//! A finished worksheet: what a method leaves behind, and all that the rest of the app reads.

use super::calendar::{DayCount, show_date};
use super::chart::Chart;
use super::exhibit::Exhibit;
use super::expression::{BLANK, Graph, NodeId, Operator, Term};
use super::extent::{Extent, qualify};
use super::heading::Heading;
use super::unit::{Measure, Unit};
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Origin {
    /// An input; a date remembers the day as typed (counted from 1970), since June 30 and July 1 share a value.
    Given(Option<i32>),
    /// An input that refers to a figure of an earlier part.
    Linked(NodeId, Option<i32>),
    /// `replaced` is what the formula gives, where the user's own value stands instead.
    Computed { formula: NodeId, replaced: Option<f64> },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Named {
    pub id: String,
    pub heading: usize,
    pub(super) unit: Unit,
    /// Which one of its kind: `2013`, `2013/12–24`, or empty.
    pub key: String,
    /// NaN where undefined.
    pub value: f64,
    pub origin: Origin,
    pub node: NodeId,
    pub step: usize,
    /// Whether a practice problem marks this line.
    pub marked: bool,
    /// Whether it stands under its column, as a total does.
    pub footer: bool,
    pub needs: Needs,
}

/// A set of [`Worksheet::needs`], a bit for each.
pub type Needs = u64;

/// An input that figures wait on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Need {
    pub field: String,
    pub message: String,
}

impl Need {
    /// The set of just the need at this place in the list. All past the 63rd go together.
    pub fn bit(at: usize) -> Needs {
        1 << at.min(63)
    }
}

impl Named {
    pub(super) fn new(id: String, heading: usize, unit: Unit, key: &str, value: f64, origin: Origin) -> Self {
        Self {
            id,
            heading,
            unit,
            key: key.into(),
            value,
            origin,
            node: BLANK,
            step: 0,
            marked: false,
            footer: false,
            needs: 0,
        }
    }

    pub fn given(&self) -> bool {
        matches!(self.origin, Origin::Given(_))
    }

    /// Whether it stands for a box of the form, typed in or referred.
    pub fn is_input(&self) -> bool {
        !matches!(self.origin, Origin::Computed { .. })
    }

    /// Whether it has no value yet, for want of an input.
    pub fn waits(&self) -> bool {
        self.needs != 0
    }

    pub fn overridden(&self) -> bool {
        matches!(self.origin, Origin::Computed { replaced: Some(_), .. })
    }

    pub fn formula(&self) -> Option<NodeId> {
        match self.origin {
            Origin::Computed { formula, .. } | Origin::Linked(formula, _) => Some(formula),
            Origin::Given(_) => None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Block {
    Exhibit(Exhibit),
    Chart(Chart),
    Note(String),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Step {
    pub title: String,
    pub why: String,
    pub blocks: Vec<Block>,
    pub part: usize,
    /// How many figures had been named before it.
    pub(super) began: usize,
    /// What the rest of it waits on.
    pub needs: Needs,
}

impl Step {
    pub fn exhibits(&self) -> impl Iterator<Item = &Exhibit> {
        self.blocks.iter().filter_map(|block| if let Block::Exhibit(exhibit) = block { Some(exhibit) } else { None })
    }

    /// The figures that its exhibits show.
    pub fn figures(&self) -> impl Iterator<Item = usize> {
        self.exhibits().flat_map(Exhibit::figures)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    pub field: String,
    pub message: String,
    pub fix: Option<Fix>,
}

/// The value that was more likely meant for a warning's field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fix {
    /// The words on its button: "Use 22%".
    pub label: String,
    pub value: f64,
}

impl Warning {
    pub fn new(field: &str, message: &str) -> Self {
        Self { field: field.into(), message: message.into(), fix: None }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Worksheet {
    pub graph: Graph,
    pub headings: Vec<Heading>,
    /// In working order.
    pub figures: Vec<Named>,
    pub steps: Vec<Step>,
    pub parts: Vec<Extent>,
    /// Those of each part in turn.
    pub answers: Vec<usize>,
    pub warnings: Vec<Warning>,
    pub needs: Vec<Need>,
    /// For each warning of a method's own, its place in the list, its part and how many figures had been named.
    #[serde(skip)]
    pub(super) warned_at: Vec<(usize, usize, usize)>,
    /// Warnings that concern only some figures, with those figures.
    #[serde(skip)]
    pub(super) warned_of: Vec<(Warning, Vec<usize>)>,
    /// By node, how many figures had been named when the method first looked at its value.
    #[serde(skip)]
    pub(super) looked_at: Vec<u32>,
    /// By heading, the word that a bare number in a label needs before it: "level 2", "age 12".
    pub(super) key_words: BTreeMap<usize, String>,
    /// Constants that came from heavy numerics, with how; in node order.
    pub(super) fitted: Vec<(NodeId, Cow<'static, str>)>,
    #[serde(skip)]
    pub(super) index: OnceLock<BTreeMap<String, usize>>,
}

impl Worksheet {
    pub fn find(&self, id: &str) -> Option<usize> {
        let index = || self.figures.iter().enumerate().map(|(at, figure)| (figure.id.clone(), at)).collect();
        self.index.get_or_init(index).get(id).copied()
    }

    /// A figure's value, if it exists and is defined.
    pub fn value(&self, id: &str) -> Option<f64> {
        self.find(id).map(|figure| self.figures[figure].value).filter(|value| value.is_finite())
    }

    pub fn heading(&self, figure: usize) -> &Heading {
        &self.headings[self.figures[figure].heading]
    }

    pub fn unit(&self, figure: usize) -> Unit {
        self.figures[figure].unit
    }

    /// The figures that share a name, such as `a:ultimate`, without their total. Results come before givens so named.
    pub fn column(&self, name: &str) -> Vec<usize> {
        let is_it = |heading: &Heading| qualify(&self.parts[heading.part].id, &heading.name) == name;
        let headings: Vec<bool> = self.headings.iter().map(is_it).collect();
        let is_row =
            |figure: &Named| headings[figure.heading] && !figure.footer && !["", "total"].contains(&&*figure.key);
        let (inputs, results): (Vec<usize>, Vec<usize>) = (0..self.figures.len())
            .filter(|&at| is_row(&self.figures[at]))
            .partition(|&at| self.figures[at].is_input());
        if results.is_empty() { inputs } else { results }
    }

    pub fn part_of(&self, figure: usize) -> usize {
        self.heading(figure).part
    }

    /// How a timeline's dates are counted: in actual days if any part counts so.
    pub fn finest_day_count(&self) -> DayCount {
        self.parts.iter().map(|part| part.day_count).find(|count| *count == DayCount::Actual).unwrap_or_default()
    }

    pub fn day_count(&self, figure: usize) -> DayCount {
        self.parts[self.part_of(figure)].day_count
    }

    /// A date's day: as typed, or the nearest.
    pub fn date(&self, figure: usize) -> Option<NaiveDate> {
        match self.figures[figure].origin {
            Origin::Given(Some(day)) | Origin::Linked(_, Some(day)) => NaiveDate::from_epoch_days(day),
            _ => self.day_count(figure).date(self.figures[figure].value),
        }
    }

    /// The figure that a referring input stands for.
    pub fn referent(&self, figure: usize) -> Option<usize> {
        let Origin::Linked(source, _) = self.figures[figure].origin else { return None };
        self.graph.mentions(source).pop()
    }

    pub fn needs_in(&self, needs: Needs) -> impl Iterator<Item = &Need> {
        self.needs.iter().enumerate().filter(move |(at, _)| needs & Need::bit(*at) != 0).map(|(_, need)| need)
    }

    /// The label, with its part where there are several: `(b) Ultimate losses, 2024`.
    pub fn full_label(&self, figure: usize) -> String {
        match self.parts.len() {
            1 => self.label(figure),
            _ => format!("({}) {}", self.parts[self.part_of(figure)].id, self.label(figure)),
        }
    }

    /// `On-level factor, 2015`.
    pub fn label(&self, figure: usize) -> String {
        let (Heading { label, suffix, .. }, key) = (self.heading(figure), &self.figures[figure].key);
        match self.key_words.get(&self.figures[figure].heading).filter(|_| key.len() < 4 && key.parse::<u32>().is_ok())
        {
            Some(word) => format!("{label}{suffix}, {word} {key}"),
            None if key.is_empty() => format!("{label}{suffix}"),
            None => format!("{label}{suffix}, {}", key.replace('/', ", ")),
        }
    }

    /// The value as an exhibit shows it. What the user typed is shown in full.
    pub fn show(&self, figure: usize) -> String {
        let (named, unit) = (&self.figures[figure], self.unit(figure));
        match self.referent(figure) {
            _ if named.waits() => unit.show(f64::NAN),
            _ if unit.measure == Measure::Date => show_date(self.date(figure)),
            Some(source) if self.unit(source).measure == unit.measure => self.show(source),
            _ if named.is_input() || named.overridden() => {
                // A value that never ends, such as a third, gets just two more places.
                let fitting = unit.fitting(named.value);
                (if fitting.places < 8 { fitting } else { unit.places(unit.places + 2) }).show(named.value)
            }
            _ => unit.show(named.value),
        }
    }

    /// The value as it reads in a sentence.
    pub fn say(&self, figure: usize) -> String {
        let (named, unit) = (&self.figures[figure], self.unit(figure));
        if named.given() && unit.measure != Measure::Date {
            unit.quote(named.value)
        } else {
            unit.dress(self.show(figure))
        }
    }

    /// How a fitted figure was found; `None` for one with a formula.
    pub fn fitted(&self, figure: usize) -> Option<&str> {
        let formula = self.figures[figure].formula()?;
        self.fitted.binary_search_by_key(&formula, |entry| entry.0).ok().map(|at| &*self.fitted[at].1)
    }

    /// The figures that this one's formula mentions.
    pub fn sources(&self, figure: usize) -> Vec<usize> {
        self.figures[figure].formula().map_or_else(Vec::new, |formula| self.graph.mentions(formula))
    }

    /// The figures whose formulas mention this one.
    pub fn uses(&self, figure: usize) -> Vec<usize> {
        let mut mentions = vec![false; self.graph.nodes.len()];
        for (at, node) in self.graph.nodes.iter().enumerate() {
            mentions[at] = match node.term {
                Term::Named(named) => named == figure,
                Term::Binary(_, left, right) => mentions[left as usize] || mentions[right as usize],
                Term::Call(_, span) => self.graph.list(span).iter().any(|&id| mentions[id as usize]),
                Term::Blank | Term::Constant => false,
            };
        }
        let uses = |at: &usize| self.figures[*at].formula().is_some_and(|formula| mentions[formula as usize]);
        (0..self.figures.len()).filter(uses).collect()
    }

    /// For each figure, whether any target rests on it. Targets count; what an override hides does not.
    pub fn upstream(&self, targets: &[usize]) -> Vec<bool> {
        let mut needed = vec![false; self.figures.len()];
        targets.iter().for_each(|&target| needed[target] = true);
        for figure in (0..self.figures.len()).rev() {
            if needed[figure] && !self.figures[figure].overridden() {
                self.sources(figure).into_iter().for_each(|source| needed[source] = true);
            }
        }
        needed
    }

    /// Every figure's value when each, other than an overridden one, is passed through `adjust` before it is used.
    pub fn recompute(&self, adjust: &mut dyn FnMut(usize, f64) -> f64) -> Vec<f64> {
        let values = self.recompute_nodes(adjust);
        self.figures.iter().map(|figure| values[figure.node as usize]).collect()
    }

    /// Like [`Self::recompute`], for every node of the graph.
    pub fn recompute_nodes(&self, adjust: &mut dyn FnMut(usize, f64) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.graph.nodes.len());
        let mut arguments = Vec::new();
        for node in &self.graph.nodes {
            values.push(match node.term {
                Term::Named(figure) => match self.figures[figure].origin {
                    _ if self.figures[figure].waits() => f64::NAN,
                    Origin::Computed { formula, replaced: None } => adjust(figure, values[formula as usize]),
                    Origin::Linked(source, _) => values[source as usize],
                    Origin::Given(_) => adjust(figure, node.value),
                    Origin::Computed { .. } => node.value,
                },
                Term::Binary(operator, left, right) => operator.apply(values[left as usize], values[right as usize]),
                Term::Call(function, span) => {
                    arguments.clear();
                    arguments.extend(self.graph.list(span).iter().map(|&id| values[id as usize]));
                    function.apply(&arguments)
                }
                Term::Blank | Term::Constant => node.value,
            });
        }
        values
    }

    /// Why a figure has no value, traced to the first figure that failed and, if it can be, to an input.
    pub fn why_undefined(&self, mut figure: usize) -> Warning {
        if let Some(need) = self.needs_in(self.figures[figure].needs).next() {
            return Warning::new(&need.field, &format!("“{}” is waiting. {}", self.label(figure), need.message));
        }
        while let Some(source) = self.sources(figure).into_iter().find(|&source| self.figures[source].value.is_nan()) {
            figure = source;
        }
        let mut node = self.figures[figure].formula().unwrap_or(BLANK);
        let undefined = |id: &NodeId| self.graph.node(*id).value.is_nan();
        let mut divisor = None;
        loop {
            let inner = match self.graph.node(node).term {
                Term::Binary(operator, left, right) => {
                    divisor = (operator == Operator::Divide && self.graph.node(right).value == 0.0).then_some(right);
                    [left, right].into_iter().find(undefined)
                }
                Term::Call(_, span) => self.graph.list(span).iter().copied().find(undefined),
                _ => None,
            };
            let Some(inner) = inner else { break };
            (node, divisor) = (inner, None);
        }
        let suspects = self.graph.mentions(divisor.unwrap_or(node));
        let upstream = self.upstream(&suspects);
        let givens: Vec<usize> =
            (0..self.figures.len()).filter(|&at| upstream[at] && self.figures[at].given()).collect();
        let culprit = givens.iter().find(|&&at| self.figures[at].value <= 0.0).or(givens.first());
        let cause =
            if divisor.is_some() { "it would divide by zero" } else { "its formula has no value for these numbers" };
        let advice = culprit.map_or(String::new(), |&at| format!(" Check “{}”.", self.label(at)));
        Warning {
            field: culprit.map_or(String::new(), |&at| self.figures[at].id.clone()),
            message: format!("“{}” cannot be worked out: {cause}.{advice}", self.label(figure)),
            fix: None,
        }
    }

    /// Gives each step that holds an undefined figure a note on the cause.
    pub(super) fn explain_undefined(&mut self) {
        let mut explained = usize::MAX;
        for figure in 0..self.figures.len() {
            let Named { value, step, .. } = self.figures[figure];
            if value.is_nan() && step != explained {
                explained = step;
                let note = Block::Note(self.why_undefined(figure).message);
                if let Some(step) = self.steps.get_mut(step) {
                    step.blocks.push(note);
                }
            }
        }
    }
}
