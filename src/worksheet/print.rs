//! Prints a formula in words or in numbers.

use super::expression::{BLANK, Function, NodeId, Operator, Term};
use super::record::Worksheet;
use super::unit::NUMBER;

/// Longer lists are shortened to their ends.
const MOST_TERMS: usize = 12;
/// Deeper formulas are cut short, so that printing never overflows the stack.
const MOST_DEPTH: usize = 60;

/// A formula laid out for the page, or for flattening to text.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// A figure, and what stands for it.
    Figure(usize, String),
    /// Parentheses that only a one-line form needs.
    Grouped(Vec<Piece>),
    Fraction(Vec<Piece>, Vec<Piece>),
    Exponent(Vec<Piece>),
}

pub fn flatten(pieces: &[Piece]) -> String {
    let text = |piece: &Piece| match piece {
        Piece::Text(text) | Piece::Figure(_, text) => text.clone(),
        Piece::Grouped(inner) => format!("({})", flatten(inner)),
        Piece::Fraction(top, bottom) => format!("{} ÷ {}", flatten(top), flatten(bottom)),
        Piece::Exponent(exponent) => format!("^{}", flatten(exponent)),
    };
    pieces.iter().map(text).collect()
}

/// A label inside a sentence: its first letter is lowered unless it begins an acronym or a name.
pub fn in_sentence(label: &str) -> String {
    const NAMES: [&str; 10] = [
        "Bornhuetter",
        "Benktander",
        "Berquist",
        "Bühlmann",
        "Bayes",
        "Cape Cod",
        "Harwayne",
        "Kittel",
        "Mango",
        "Bondy",
    ];
    let mut letters = label.chars();
    match (letters.next(), letters.clone().next()) {
        (Some(first), Some(second)) if second.is_lowercase() && !NAMES.iter().any(|name| label.starts_with(name)) => {
            first.to_lowercase().chain(letters).collect()
        }
        _ => label.into(),
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

struct Printer<'a> {
    work: &'a Worksheet,
    /// What stands for one figure.
    one: &'a dyn Fn(usize) -> String,
    /// What stands for a whole column of them; without it, lists are spelled out.
    kind: Option<&'a dyn Fn(usize) -> String>,
    /// By figure, whether its own formula is printed in its place. Those past the end are not.
    unfolded: &'a [bool],
    depth: usize,
}

fn text(text: &str) -> Piece {
    Piece::Text(text.into())
}

impl Printer<'_> {
    fn bound(&mut self, node: NodeId, least: Binding) -> Vec<Piece> {
        let (pieces, binding) = self.print(node);
        if binding < least { [vec![text("(")], pieces, vec![text(")")]].concat() } else { pieces }
    }

    fn grouped(&mut self, node: NodeId, least: Binding) -> Vec<Piece> {
        let (pieces, binding) = self.print(node);
        if binding < least { vec![Piece::Grouped(pieces)] } else { pieces }
    }

    fn print(&mut self, node: NodeId) -> (Vec<Piece>, Binding) {
        let atom = |shown: &str| if shown.starts_with(['−', '+']) { Binding::Sum } else { Binding::Atom };
        let node = self.work.graph.node(node);
        self.depth += 1;
        let printed = match node.term {
            _ if self.depth > MOST_DEPTH => (vec![text("…")], Binding::Atom),
            Term::Blank | Term::Constant => {
                let unit = NUMBER.places(0).fitting(node.value);
                let shown = unit.places(unit.places.min(4)).show(node.value);
                // Years read better without a separator.
                let shown = if (1000.0..10_000.0).contains(&node.value) { shown.replace(',', "") } else { shown };
                (vec![text(&shown)], atom(&shown))
            }
            Term::Named(figure) if self.unfolded.get(figure) == Some(&true) => {
                self.print(self.work.figures[figure].formula().unwrap_or(BLANK))
            }
            Term::Named(figure) => {
                let shown = (self.one)(figure);
                let binding = atom(&shown);
                (vec![Piece::Figure(figure, shown)], binding)
            }
            Term::Binary(operator, left, right) => self.binary(operator, left, right),
            Term::Call(function, span) => self.call(function, self.work.graph.list(span)),
        };
        self.depth -= 1;
        printed
    }

    fn binary(&mut self, operator: Operator, left: NodeId, right: NodeId) -> (Vec<Piece>, Binding) {
        let (sign, binding) = match operator {
            Operator::Add => (" + ", Binding::Sum),
            Operator::Subtract => (" − ", Binding::Sum),
            Operator::Multiply => (" × ", Binding::Product),
            Operator::Divide => {
                let fraction =
                    Piece::Fraction(self.grouped(left, Binding::Product), self.grouped(right, Binding::Power));
                return (vec![fraction], Binding::Product);
            }
            Operator::Power => {
                let exponent = Piece::Exponent(self.grouped(right, Binding::Atom));
                return ([self.bound(left, Binding::Atom), vec![exponent]].concat(), Binding::Power);
            }
            Operator::Min => return self.applied("min", &[left, right]),
            Operator::Max => return self.applied("max", &[left, right]),
        };
        ([self.bound(left, binding), vec![text(sign)], self.bound(right, Binding::Product)].concat(), binding)
    }

    fn joined(&mut self, count: usize, sign: &str, item: &mut dyn FnMut(&mut Self, usize) -> Vec<Piece>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for at in 0..count {
            let hidden = count > MOST_TERMS && (3..count - 2).contains(&at);
            if at > 0 && (!hidden || at == 3) {
                pieces.push(text(sign));
            }
            match hidden {
                false => pieces.extend(item(self, at)),
                true if at == 3 => pieces.push(text("…")),
                true => {}
            }
        }
        pieces
    }

    fn applied(&mut self, name: &str, arguments: &[NodeId]) -> (Vec<Piece>, Binding) {
        let list = self.joined(arguments.len(), "; ", &mut |printer, at| printer.print(arguments[at]).0);
        ([vec![text(name), text("(")], list, vec![text(")")]].concat(), Binding::Atom)
    }

    /// The one name for a list of like figures.
    fn kind_of(&self, nodes: &[NodeId]) -> Option<String> {
        let logged = |node: &NodeId| match self.work.graph.node(*node).term {
            Term::Call(Function::Ln, span) => self.work.graph.list(span).first().copied(),
            _ => None,
        };
        if let Some(inner) = nodes.iter().map(logged).collect::<Option<Vec<_>>>().filter(|inner| !inner.is_empty()) {
            return self.kind_of(&inner).map(|kind| format!("ln({kind})"));
        }
        let named = |node: &NodeId| match self.work.graph.node(*node).term {
            Term::Named(figure) => Some(figure),
            _ => None,
        };
        let first = named(nodes.first()?)?;
        let alike = |node| named(node).is_some_and(|figure| self.work.heading(figure) == self.work.heading(first));
        nodes.iter().all(alike).then_some(self.kind?(first))
    }

    fn call(&mut self, function: Function, nodes: &[NodeId]) -> (Vec<Piece>, Binding) {
        let name = match function {
            Function::Negate => {
                return ([vec![text("−")], self.bound(nodes[0], Binding::Product)].concat(), Binding::Sum);
            }
            Function::Round(decimals) => {
                let (inner, places) = (self.print(nodes[0]).0, format!("; {decimals} places)"));
                return ([vec![text("round(")], inner, vec![text(&places)]].concat(), Binding::Atom);
            }
            Function::Sum | Function::SumProduct => "sum",
            Function::Product => "product",
            Function::Average => "average",
            Function::GeometricMean => "geometric mean",
            Function::Smallest => "min",
            Function::Largest => "max",
            Function::Slope => "slope",
            Function::Intercept => "intercept",
            Function::RSquared => "R²",
            Function::Exp => return self.applied("exp", nodes),
            Function::Ln => return self.applied("ln", nodes),
            Function::Sqrt => return self.applied("√", nodes),
            Function::Abs => return self.applied("abs", nodes),
            Function::NormalCdf => return self.applied("Φ", nodes),
            Function::NormalQuantile => return self.applied("Φ⁻¹", nodes),
        };
        if function.takes_pairs() {
            return self.pairs(function, name, nodes);
        }
        if let Some(kind) = self.kind_of(nodes) {
            return (vec![text(&format!("{name} of {kind}"))], Binding::Power);
        }
        let (sign, binding) = match function {
            Function::Sum => (" + ", Binding::Sum),
            Function::Product => (" × ", Binding::Product),
            _ => return self.applied(name, nodes),
        };
        (self.joined(nodes.len(), sign, &mut |printer, at| printer.bound(nodes[at], Binding::Product)), binding)
    }

    fn pairs(&mut self, function: Function, name: &str, nodes: &[NodeId]) -> (Vec<Piece>, Binding) {
        let (first, second) = nodes.split_at(nodes.len() / 2);
        let kinds = self.kind_of(first).zip(self.kind_of(second));
        if function == Function::SumProduct {
            if let Some((first, second)) = kinds {
                return (vec![text(&format!("sum of [{first} × {second}]"))], Binding::Power);
            }
            let mut product =
                |printer: &mut Self, at: usize| printer.binary(Operator::Multiply, first[at], second[at]).0;
            return (self.joined(first.len(), " + ", &mut product), Binding::Sum);
        }
        let mut side = |nodes: &[NodeId]| match self.kind_of(nodes) {
            Some(kind) => vec![text(&kind)],
            None => self.applied("", nodes).0,
        };
        ([vec![text(name), text(" of ")], side(first), vec![text(" on ")], side(second)].concat(), Binding::Sum)
    }
}

impl Worksheet {
    pub(super) fn printed(
        &self,
        figure: usize,
        one: &dyn Fn(usize) -> String,
        kind: Option<&dyn Fn(usize) -> String>,
    ) -> Vec<Piece> {
        match (self.figures[figure].formula(), self.fitted(figure)) {
            _ if self.figures[figure].waits() => Vec::new(),
            (_, Some(how)) => vec![text(how)],
            (Some(formula), None) => Printer { work: self, one, kind, unfolded: &[], depth: 0 }.print(formula).0,
            (None, None) => Vec::new(),
        }
    }

    pub(super) fn kind_in_words(&self, figure: usize, reader: usize) -> String {
        let heading = self.heading(figure);
        match (in_sentence(&heading.label), self.heading(reader)) {
            (kind, own) if heading.part != own.part => {
                format!("{kind}{} from ({})", heading.suffix, self.parts[heading.part].id)
            }
            (kind, own) if heading.suffix != own.suffix => kind + &heading.suffix,
            (kind, _) => kind,
        }
    }

    /// A source's name as seen from the figure that uses it: a shared year goes without saying.
    pub(super) fn source_in_words(&self, source: usize, reader: usize) -> String {
        let (kind, own) = (self.kind_in_words(source, reader), &self.figures[reader].key);
        let key = self.figures[source]
            .key
            .split('/')
            .filter(|part| !part.is_empty() && !own.split('/').any(|own| own == *part));
        match key.collect::<Vec<_>>().join(", ").as_str() {
            "" => kind,
            "total" => format!("total {kind}"),
            key => format!("{kind} [{key}]"),
        }
    }

    /// `current rate level ÷ average rate level`; empty for a given.
    pub fn in_words(&self, figure: usize) -> Vec<Piece> {
        self.printed(
            figure,
            &|source| self.source_in_words(source, figure),
            Some(&|source| self.kind_in_words(source, figure)),
        )
    }

    /// A figure's formula in numbers, unfolded down to the givens that these letters stand for:
    /// `(65.0% + 6.5%) ÷ (1 − 25.0% − x) − 1`. `None` where that would be too long to read, or would not hold them.
    pub fn in_terms_of(&self, figure: usize, letters: &[(usize, &str)]) -> Option<String> {
        const MOST_UNFOLDED: usize = 60;
        let letter = |source: usize| letters.iter().find(|letter| letter.0 == source).map(|letter| letter.1);
        // For each figure, how many times a letter appears once its formula is unfolded.
        let mut appearances = vec![0; self.figures.len()];
        for at in 0..=figure {
            let sources = if self.figures[at].overridden() { Vec::new() } else { self.sources(at) };
            let inner: usize = sources.iter().map(|&source| appearances[source]).sum();
            appearances[at] = (inner + usize::from(letter(at).is_some())).min(MOST_UNFOLDED);
        }
        let unfolded: Vec<bool> = (0..=figure).map(|at| appearances[at] > 0 && letter(at).is_none()).collect();
        let upstream = self.upstream(&[figure]);
        let count = (0..=figure).filter(|&at| unfolded[at] && upstream[at]).count();
        let one = |source: usize| letter(source).map_or_else(|| self.show(source).replace('+', ""), String::from);
        let mut printer = Printer { work: self, one: &one, kind: None, unfolded: &unfolded, depth: 0 };
        ((1..=12).contains(&appearances[figure]) && count <= MOST_UNFOLDED / 3)
            .then(|| flatten(&printer.print(self.figures[figure].node).0))
            .filter(|formula| formula.chars().count() <= 320)
    }

    /// `1.0711 ÷ 1.0581`; empty for a given or a fitted figure.
    pub fn in_numbers(&self, figure: usize) -> Vec<Piece> {
        if self.fitted(figure).is_some() {
            return Vec::new();
        }
        self.printed(figure, &|source| self.show(source).trim_start_matches('+').into(), None)
    }
}
