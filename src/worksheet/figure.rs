//! The handles that methods compute with: a [`Figure`] is one number and a [`Column`] is a run of them.
//!
//! Arithmetic mixes figures, columns and plain numbers freely, cell by cell. An empty cell is *blank*: arithmetic on
//! it is blank, totals and averages pass over it, and reading past the end of a column gives one.

use super::expression::{BLANK, FigureRef, Function, Graph, NodeId, Operator, Span, Term};
use super::sheet::Sheet;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};

#[derive(Clone, Copy)]
pub struct Figure<'s> {
    pub(super) sheet: &'s Sheet,
    pub(super) node: NodeId,
}

#[derive(Clone, Copy)]
pub struct Column<'s> {
    pub(super) sheet: &'s Sheet,
    pub(super) span: Span,
}

impl Sheet {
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

    fn call(&self, function: Function, arguments: &[NodeId]) -> Figure<'_> {
        Figure { sheet: self, node: self.work.borrow_mut().graph.call(function, arguments) }
    }
}

impl<'s> Figure<'s> {
    /// The number, for deciding structure and drawing charts; NaN if blank or undefined.
    pub fn value(self) -> f64 {
        let work = self.sheet.work.borrow();
        self.sheet.look_at(&[self.node], work.figures.len());
        work.graph.node(self.node).value
    }

    /// The number, unless the figure is blank or undefined.
    pub fn get(self) -> Option<f64> {
        Some(self.value()).filter(|value| value.is_finite())
    }

    pub fn is_blank(self) -> bool {
        self.node == BLANK
    }

    /// Whether this holds a number other than zero: the test for showing an optional load.
    pub fn is_nonzero(self) -> bool {
        self.get().is_some_and(|value| value != 0.0)
    }

    /// This figure, or the other where this one is blank.
    pub fn or(self, other: Self) -> Self {
        if self.is_blank() { other } else { self }
    }

    pub fn reference(self) -> Option<FigureRef> {
        match self.sheet.work.borrow().graph.node(self.node).term {
            Term::Named(index) => Some(FigureRef(index)),
            _ => None,
        }
    }

    /// A named figure's value as it reads in a sentence.
    pub fn say(self) -> String {
        self.reference().map_or_else(|| self.value().to_string(), |figure| self.sheet.work.borrow().say(figure.0))
    }

    /// Makes this named figure a line that a practice problem marks.
    pub fn marked(self) -> Self {
        if let Some(FigureRef(index)) = self.reference() {
            self.sheet.work.borrow_mut().figures[index].marked = true;
        }
        self
    }

    /// A column that holds this figure in every row.
    pub fn repeat(self, rows: usize) -> Column<'s> {
        Column { sheet: self.sheet, span: self.sheet.work.borrow_mut().graph.push_list(&vec![self.node; rows]) }
    }

    fn apply(self, function: Function) -> Self {
        if self.is_blank() { self } else { self.sheet.call(function, &[self.node]) }
    }

    fn binary(self, operator: Operator, other: Self) -> Self {
        Self { node: self.sheet.work.borrow_mut().graph.binary(operator, self.node, other.node), ..self }
    }
}

impl<'s> Column<'s> {
    pub fn len(self) -> usize {
        self.span.len as usize
    }

    /// The figure in a row; blank past the end.
    pub fn at(self, row: usize) -> Figure<'s> {
        Figure { sheet: self.sheet, node: self.sheet.work.borrow().graph.at(self.span, row) }
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Figure<'s>> + ExactSizeIterator {
        (0..self.len()).map(move |row| self.at(row))
    }

    /// The numbers, with NaN where blank or undefined.
    pub fn values(self) -> Vec<f64> {
        let work = self.sheet.work.borrow();
        self.sheet.look_at(work.graph.list(self.span), work.figures.len());
        work.graph.values(work.graph.list(self.span))
    }

    /// Whether no row holds a figure.
    pub fn is_blank(self) -> bool {
        self.iter().all(Figure::is_blank)
    }

    /// The last row that holds a figure.
    pub fn last_row(self) -> Option<usize> {
        self.iter().rposition(|figure| !figure.is_blank())
    }

    /// The last figure that is not blank.
    pub fn last(self) -> Figure<'s> {
        self.at(self.last_row().unwrap_or(0))
    }

    /// The rows in a range, cut to those that exist.
    pub fn slice(self, rows: Range<usize>) -> Self {
        let end = rows.end.min(self.len());
        let start = rows.start.min(end);
        Self { span: Span { start: self.span.start + start as u32, len: (end - start) as u32 }, ..self }
    }

    /// The column with the rows that fail a test made blank.
    pub fn only(self, keep: impl Fn(usize) -> bool) -> Self {
        self.sheet.each(self.len(), |row| if keep(row) { self.at(row) } else { self.sheet.blank() })
    }

    /// Each row's figure from so many rows above; blank at the top.
    pub fn lag(self, rows: usize) -> Self {
        self.sheet.each(self.len(), |row| self.at(row.wrapping_sub(rows)))
    }

    /// Each row's figure from so many rows below; blank at the bottom.
    pub fn lead(self, rows: usize) -> Self {
        self.sheet.each(self.len(), |row| self.at(row.saturating_add(rows)))
    }

    /// This column, with its blanks filled from the other.
    pub fn or(self, other: Self) -> Self {
        self.sheet.each(self.len().max(other.len()), |row| self.at(row).or(other.at(row)))
    }

    /// Makes each named figure here a line that a practice problem marks.
    pub fn marked(self) -> Self {
        for figure in self.iter() {
            figure.marked();
        }
        self
    }

    /// Says what the rows' keys are, for labels where a bare number would puzzle.
    pub fn keyed_by(self, word: &str) -> Self {
        if let Some(FigureRef(first)) = self.iter().find_map(Figure::reference).filter(|_| !word.is_empty()) {
            let work = &mut *self.sheet.work.borrow_mut();
            work.key_words.insert(work.figures[first].heading, super::print::in_sentence(word));
        }
        self
    }

    pub fn sum(self) -> Figure<'s> {
        self.reduce(Function::Sum)
    }

    pub fn product(self) -> Figure<'s> {
        self.reduce(Function::Product)
    }

    pub fn average(self) -> Figure<'s> {
        self.reduce(Function::Average)
    }

    pub fn geometric_mean(self) -> Figure<'s> {
        self.reduce(Function::GeometricMean)
    }

    pub fn smallest(self) -> Figure<'s> {
        self.reduce(Function::Smallest)
    }

    pub fn largest(self) -> Figure<'s> {
        self.reduce(Function::Largest)
    }

    /// The sum of products, over the rows where both columns have a figure.
    pub fn sum_product(self, other: Self) -> Figure<'s> {
        self.reduce_pairs(Function::SumProduct, other)
    }

    pub fn weighted_average(self, weights: Self) -> Figure<'s> {
        self.sum_product(weights) / weights.only(|row| !self.at(row).is_blank()).sum()
    }

    /// The least-squares slope of this column on `x`.
    pub fn slope(self, x: Self) -> Figure<'s> {
        self.reduce_pairs(Function::Slope, x)
    }

    pub fn intercept(self, x: Self) -> Figure<'s> {
        self.reduce_pairs(Function::Intercept, x)
    }

    pub fn r_squared(self, x: Self) -> Figure<'s> {
        self.reduce_pairs(Function::RSquared, x)
    }

    /// Like the totals above, this is blank when every row is, and a lone figure stands for itself.
    fn reduce(self, function: Function) -> Figure<'s> {
        let mut nodes = self.sheet.work.borrow().graph.list(self.span).to_vec();
        nodes.retain(|&node| node != BLANK);
        match nodes[..] {
            [node] => Figure { sheet: self.sheet, node },
            _ => self.sheet.call(function, &nodes),
        }
    }

    fn reduce_pairs(self, function: Function, other: Self) -> Figure<'s> {
        let graph = &mut self.sheet.work.borrow_mut().graph;
        let (mut nodes, mut second) = (Vec::with_capacity(2 * self.len()), Vec::with_capacity(self.len()));
        for row in 0..self.len() {
            let pair = (graph.at(self.span, row), graph.at(other.span, row));
            if pair.0 != BLANK && pair.1 != BLANK {
                nodes.push(pair.0);
                second.push(pair.1);
            }
        }
        nodes.append(&mut second);
        Figure { sheet: self.sheet, node: graph.call(function, &nodes) }
    }

    fn apply(self, function: Function) -> Self {
        self.derived(self.len(), &|graph, row| match graph.at(self.span, row) {
            BLANK => BLANK,
            node => graph.call(function, &[node]),
        })
    }

    fn binary(self, operator: Operator, other: Self) -> Self {
        self.derived(self.len().max(other.len()), &|graph, row| {
            graph.binary(operator, graph.at(self.span, row), graph.at(other.span, row))
        })
    }

    /// Works on the graph itself: most of a solve is spent here, and a build made for size inlines nothing.
    fn derived(self, rows: usize, node: &dyn Fn(&mut Graph, usize) -> NodeId) -> Self {
        let graph = &mut self.sheet.work.borrow_mut().graph;
        let mut nodes = vec![BLANK; rows];
        for (row, made) in nodes.iter_mut().enumerate() {
            *made = node(graph, row);
        }
        Self { span: graph.push_list(&nodes), ..self }
    }
}

/// Cell-by-cell arithmetic between any two of figure, column and plain number.
pub trait Combine<Other> {
    type Output;
    fn combine(self, operator: Operator, other: Other) -> Self::Output;
}

macro_rules! arithmetic {
    ($($left:ty, $right:ty => $output:ty, |$a:ident, $b:ident| $operands:expr;)*) => {$(
        impl<'s> Combine<$right> for $left {
            type Output = $output;
            #[inline(never)]
            fn combine(self, operator: Operator, $b: $right) -> $output {
                let $a = self;
                let (left, right): ($output, $output) = $operands;
                left.binary(operator, right)
            }
        }
        arithmetic!(@operators $left, $right, $output, Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);
    )*};
    (@operators $left:ty, $right:ty, $output:ty, $($name:ident $method:ident $operator:ident),*) => {$(
        impl<'s> $name<$right> for $left {
            type Output = $output;
            fn $method(self, other: $right) -> $output {
                self.combine(Operator::$operator, other)
            }
        }
    )*};
}

arithmetic! {
    Figure<'s>, Figure<'s> => Figure<'s>, |a, b| (a, b);
    Figure<'s>, f64 => Figure<'s>, |a, b| (a, a.sheet.constant(b));
    f64, Figure<'s> => Figure<'s>, |a, b| (b.sheet.constant(a), b);
    Column<'s>, Column<'s> => Column<'s>, |a, b| (a, b);
    Column<'s>, Figure<'s> => Column<'s>, |a, b| (a, b.repeat(a.len()));
    Figure<'s>, Column<'s> => Column<'s>, |a, b| (a.repeat(b.len()), b);
    Column<'s>, f64 => Column<'s>, |a, b| (a, a.sheet.constant(b).repeat(a.len()));
    f64, Column<'s> => Column<'s>, |a, b| (b.sheet.constant(a).repeat(b.len()), b);
}

macro_rules! functions {
    ($($handle:ident),*) => {$(
        impl $handle<'_> {
            pub fn pow<T>(self, exponent: T) -> <Self as Combine<T>>::Output where Self: Combine<T> {
                self.combine(Operator::Power, exponent)
            }
            /// The smaller of the two: a cap.
            pub fn min<T>(self, other: T) -> <Self as Combine<T>>::Output where Self: Combine<T> {
                self.combine(Operator::Min, other)
            }
            /// The larger of the two: a floor.
            pub fn max<T>(self, other: T) -> <Self as Combine<T>>::Output where Self: Combine<T> {
                self.combine(Operator::Max, other)
            }
            pub fn exp(self) -> Self {
                self.apply(Function::Exp)
            }
            pub fn ln(self) -> Self {
                self.apply(Function::Ln)
            }
            pub fn sqrt(self) -> Self {
                self.apply(Function::Sqrt)
            }
            pub fn abs(self) -> Self {
                self.apply(Function::Abs)
            }
            /// Rounding that is part of the calculation, as in a rating manual.
            pub fn round(self, decimals: i8) -> Self {
                self.apply(Function::Round(decimals))
            }
            pub fn normal_cdf(self) -> Self {
                self.apply(Function::NormalCdf)
            }
            pub fn normal_quantile(self) -> Self {
                self.apply(Function::NormalQuantile)
            }
        }
        impl Neg for $handle<'_> {
            type Output = Self;
            fn neg(self) -> Self {
                self.apply(Function::Negate)
            }
        }
    )*};
}

functions!(Figure, Column);
