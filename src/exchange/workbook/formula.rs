//! Prints a figure's formula with cell addresses.

use crate::exchange::book::address;
use crate::worksheet::expression::{Function, NodeId, Operator, Term};
use crate::worksheet::unit::Measure;
use crate::worksheet::{Rounding, Worksheet};
use std::collections::BTreeMap;

/// Excel's limits on a formula: its length, with room to be rounded, its nesting and a function's arguments.
const LONGEST: usize = 8_000;
const DEEPEST: usize = 250;
const MOST_ARGUMENTS: usize = 250;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Whether it is on the sheet of givens.
    pub given: bool,
    pub row: usize,
    pub column: usize,
}

impl std::fmt::Display for Place {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}{}", if self.given { "Givens!" } else { "" }, address(self.row, self.column))
    }
}

/// Whether a formula takes a function of a whole range, and so must be entered as an array formula.
pub fn works_on_arrays(formula: &str) -> bool {
    formula.contains("CHOOSE({") || ["SLOPE(LN(", "INTERCEPT(LN(", "RSQ(LN("].iter().any(|call| formula.contains(call))
}

pub struct Printer<'a> {
    pub work: &'a Worksheet,
    pub homes: &'a [Option<Place>],
    /// Where figures are shown in the formula's own exhibit. A person would point at those.
    pub near: &'a BTreeMap<usize, Vec<Place>>,
    /// Where each figure was last shown before this exhibit.
    pub recent: &'a [Option<Place>],
    pub from: Place,
    pub rounding: Rounding,
}

/// From loosest to tightest.
const SUM: u8 = 0;
const PRODUCT: u8 = 1;
const POWER: u8 = 2;
const ATOM: u8 = 3;

/// A straight run of cells, from first to last.
type Run = (Place, Place);

impl Printer<'_> {
    /// A figure's own formula. `None` for one that stands as a value, or is too long.
    pub fn formula(&self, figure: usize) -> Option<String> {
        self.worked(figure, 0)
    }

    fn worked(&self, figure: usize, depth: usize) -> Option<String> {
        let (named, unit) = (&self.work.figures[figure], self.work.unit(figure));
        let formula =
            named.formula().filter(|_| !named.overridden() && !named.waits() && self.work.fitted(figure).is_none())?;
        let printed = self.print(formula, SUM, Some(depth + 1).filter(|depth| *depth < DEEPEST)?)?;
        let rounds = self.rounding == Rounding::EachStep && unit.measure != Measure::Date && !named.is_input();
        Some(if rounds { format!("ROUND({printed},{})", unit.decimals()) } else { printed })
    }

    fn place(&self, node: NodeId) -> Option<Place> {
        let Term::Named(figure) = self.work.graph.node(node).term else { return None };
        let near = self.near.get(&figure).map(|places| {
            places.binary_search_by_key(&self.from.row, |place| place.row).map_or(places[0], |at| places[at])
        });
        near.or(self.homes[figure])
    }

    fn print(&self, node: NodeId, least: u8, depth: usize) -> Option<String> {
        let print = |node, least| self.print(node, least, Some(depth + 1).filter(|depth| *depth < DEEPEST)?);
        let value = self.work.graph.node(node).value;
        let (text, binding) = match self.work.graph.node(node).term {
            Term::Named(figure) => match self.place(node) {
                Some(place) => (place.to_string(), ATOM),
                // A figure that no exhibit shows, such as a reference, is worked out where it is used.
                None if self.work.figures[figure].formula().is_some()
                    && !self.work.figures[figure].overridden()
                    && self.work.fitted(figure).is_none() =>
                {
                    let worked = self.worked(figure, depth)?;
                    let binding = if worked.contains(['+', '-', '*', '/', '^']) { SUM } else { ATOM };
                    (worked, binding)
                }
                None => (value.is_finite().then(|| value.to_string())?, if value < 0.0 { SUM } else { ATOM }),
            },
            Term::Blank | Term::Constant => {
                (value.is_finite().then(|| value.to_string())?, if value < 0.0 { SUM } else { ATOM })
            }
            Term::Binary(operator, left, right) => {
                let infix = |sign: &str, binding: u8, first: u8| {
                    Some((format!("{}{sign}{}", print(left, first)?, print(right, binding + 1)?), binding))
                };
                match operator {
                    Operator::Add => infix("+", SUM, SUM)?,
                    Operator::Subtract => infix("-", SUM, SUM)?,
                    Operator::Multiply => infix("*", PRODUCT, PRODUCT)?,
                    Operator::Divide => infix("/", PRODUCT, PRODUCT)?,
                    Operator::Power => infix("^", POWER, ATOM)?,
                    Operator::Min => (format!("MIN({},{})", print(left, SUM)?, print(right, SUM)?), ATOM),
                    Operator::Max => (format!("MAX({},{})", print(left, SUM)?, print(right, SUM)?), ATOM),
                }
            }
            Term::Call(function, span) => self.call(function, self.work.graph.list(span), &print)?,
        };
        Some(if binding < least { format!("({text})") } else { text }).filter(|text| text.len() < LONGEST)
    }

    fn call(
        &self,
        function: Function,
        nodes: &[NodeId],
        print: &dyn Fn(NodeId, u8) -> Option<String>,
    ) -> Option<(String, u8)> {
        let name = match function {
            Function::Negate => return Some((format!("-{}", print(nodes[0], ATOM)?), SUM)),
            Function::Round(decimals) => return Some((format!("ROUND({},{decimals})", print(nodes[0], SUM)?), ATOM)),
            Function::Sum => "SUM",
            Function::Product => "PRODUCT",
            Function::Average => "AVERAGE",
            Function::GeometricMean => "GEOMEAN",
            Function::Smallest => "MIN",
            Function::Largest => "MAX",
            Function::SumProduct => "SUMPRODUCT",
            Function::Slope => "SLOPE",
            Function::Intercept => "INTERCEPT",
            Function::RSquared => "RSQ",
            Function::Exp => "EXP",
            Function::Ln => "LN",
            Function::Sqrt => "SQRT",
            Function::Abs => "ABS",
            Function::NormalCdf => "NORMSDIST",
            Function::NormalQuantile => "NORMSINV",
        };
        let each =
            |nodes: &[NodeId], least: u8| nodes.iter().map(|node| print(*node, least)).collect::<Option<Vec<_>>>();
        if !function.takes_pairs() {
            let arguments = match self.runs(nodes).into_iter().min_by_key(Vec::len) {
                Some(runs) => runs.into_iter().map(range).collect(),
                None => each(nodes, SUM)?,
            };
            return (arguments.len() <= MOST_ARGUMENTS).then(|| (format!("{name}({})", arguments.join(",")), ATOM));
        }
        let (first, second) = nodes.split_at(nodes.len() / 2);
        let (firsts, seconds) = (self.ranges(first, function != Function::SumProduct), self.ranges(second, false));
        match firsts.iter().find_map(|first| Some((first, seconds.iter().find(|second| second.1 == first.1)?))) {
            Some((first, second)) => Some((format!("{name}({},{})", first.0, second.0), ATOM)),
            _ if function == Function::SumProduct => {
                let products: Vec<_> =
                    each(first, PRODUCT)?.iter().zip(each(second, POWER)?).map(|(a, b)| format!("{a}*{b}")).collect();
                Some((products.join("+"), SUM))
            }
            _ => {
                let places: Vec<String> = (1..=first.len()).map(|at| at.to_string()).collect();
                let gathered =
                    |nodes| Some(format!("CHOOSE({{{}}},{})", places.join(","), each(nodes, SUM)?.join(",")));
                (first.len() <= MOST_ARGUMENTS)
                    .then_some((format!("{name}({},{})", gathered(first)?, gathered(second)?), ATOM))
            }
        }
    }

    /// The cells of named figures as straight runs, in each place where they are shown, the nearest first.
    fn runs(&self, nodes: &[NodeId]) -> Vec<Vec<Run>> {
        let among = |places: &[Option<Place>], node: NodeId| {
            if let Term::Named(figure) = self.work.graph.node(node).term { places[figure] } else { None }
        };
        let joined = |place: &dyn Fn(NodeId) -> Option<Place>| {
            let mut runs: Vec<Run> = Vec::new();
            for node in nodes {
                let place = place(*node)?;
                let continues = |(first, last): &&mut Run| {
                    let down = place == Place { row: last.row + 1, ..*last } && first.column == last.column;
                    down || place == Place { column: last.column + 1, ..*last } && first.row == last.row
                };
                match runs.last_mut().filter(continues) {
                    Some(run) => run.1 = place,
                    None => runs.push((place, place)),
                }
            }
            Some(runs)
        };
        [
            joined(&|node| self.place(node)),
            joined(&|node| among(self.recent, node)),
            joined(&|node| among(self.homes, node)),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// The single ranges that hold these figures, or their logarithms, each with whether it runs down.
    fn ranges(&self, nodes: &[NodeId], logarithms: bool) -> Vec<(String, bool)> {
        let logged = |node: &NodeId| match self.work.graph.node(*node).term {
            Term::Call(Function::Ln, span) if logarithms => Some(self.work.graph.list(span)[0]),
            _ => None,
        };
        if let Some(inner) = nodes.iter().map(logged).collect::<Option<Vec<_>>>() {
            return self
                .ranges(&inner, false)
                .into_iter()
                .map(|(range, down)| (format!("LN({range})"), down))
                .collect();
        }
        let whole = self
            .runs(nodes)
            .into_iter()
            .filter_map(|runs| runs.first().copied().filter(|run| runs.len() == 1 && run.0 != run.1));
        whole.map(|run| (range(run), run.0.column == run.1.column)).collect()
    }
}

fn range((first, last): Run) -> String {
    if first == last { first.to_string() } else { format!("{first}:{}", address(last.row, last.column)) }
}
