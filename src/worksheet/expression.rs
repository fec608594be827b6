//! The expression graph: how each number arose.

use super::unit::round;
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, SQRT_2};

pub type NodeId = u32;

/// The node of an empty cell. Arithmetic on it is empty too, and totals pass over it.
pub const BLANK: NodeId = 0;

/// A named figure as charts refer to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FigureRef(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

/// Each has a spreadsheet function of the same meaning. Those of two ranges hold them end to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Function {
    Negate,
    Sum,
    Product,
    Average,
    GeometricMean,
    Smallest,
    Largest,
    SumProduct,
    Slope,
    Intercept,
    RSquared,
    Exp,
    Ln,
    Sqrt,
    Abs,
    Round(i8),
    NormalCdf,
    NormalQuantile,
}

/// A run of node ids in [`Graph::lists`].
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub len: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Term {
    Blank,
    Constant,
    /// A named figure, by its place in the worksheet.
    Named(usize),
    Binary(Operator, NodeId, NodeId),
    Call(Function, Span),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Node {
    pub term: Term,
    pub value: f64,
}

/// Nodes in the order they were made, so that operands always come first.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub lists: Vec<NodeId>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut nodes = Vec::with_capacity(1024);
        nodes.push(Node { term: Term::Blank, value: f64::NAN });
        Self { nodes, lists: Vec::with_capacity(1024) }
    }
}

impl Graph {
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    pub fn list(&self, span: Span) -> &[NodeId] {
        &self.lists[span.start as usize..][..span.len as usize]
    }

    pub fn push(&mut self, term: Term, value: f64) -> NodeId {
        // One undefined value, so that an infinity cannot turn finite again further on.
        self.nodes.push(Node { term, value: if value.is_finite() { value } else { f64::NAN } });
        self.nodes.len() as NodeId - 1
    }

    pub fn push_list(&mut self, ids: &[NodeId]) -> Span {
        let start = self.lists.len() as u32;
        self.lists.extend_from_slice(ids);
        Span { start, len: ids.len() as u32 }
    }

    pub fn binary(&mut self, operator: Operator, left: NodeId, right: NodeId) -> NodeId {
        if left == BLANK || right == BLANK {
            return BLANK;
        }
        self.push(Term::Binary(operator, left, right), operator.apply(self.node(left).value, self.node(right).value))
    }

    pub fn call(&mut self, function: Function, arguments: &[NodeId]) -> NodeId {
        let value = match *arguments {
            [] => return BLANK,
            [only] => function.apply(&[self.node(only).value]),
            _ => function.apply(&self.values(arguments)),
        };
        let span = self.push_list(arguments);
        self.push(Term::Call(function, span), value)
    }

    pub fn values(&self, ids: &[NodeId]) -> Vec<f64> {
        let mut values = vec![0.0; ids.len()];
        for (at, value) in values.iter_mut().enumerate() {
            *value = self.nodes[ids[at] as usize].value;
        }
        values
    }

    /// The node in a row of a list; blank past the end.
    pub fn at(&self, span: Span, row: usize) -> NodeId {
        if row < span.len as usize { self.lists[span.start as usize + row] } else { BLANK }
    }

    /// The named figures that an expression mentions, in reading order, each once.
    pub fn mentions(&self, root: NodeId) -> Vec<usize> {
        let (mut found, mut pending) = (Vec::new(), vec![root]);
        let mut seen = std::collections::BTreeSet::new();
        while let Some(id) = pending.pop() {
            match self.node(id).term {
                _ if !seen.insert(id) => {}
                Term::Named(figure) => found.push(figure),
                Term::Binary(_, left, right) => pending.extend([right, left]),
                Term::Call(_, span) => pending.extend(self.list(span).iter().rev()),
                Term::Blank | Term::Constant => {}
            }
        }
        found
    }
}

impl Operator {
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            _ if left.is_nan() || right.is_nan() => f64::NAN,
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Power => left.powf(right),
            Self::Min => left.min(right),
            Self::Max => left.max(right),
        }
    }
}

impl Function {
    pub fn takes_pairs(self) -> bool {
        matches!(self, Self::SumProduct | Self::Slope | Self::Intercept | Self::RSquared)
    }

    pub fn apply(self, values: &[f64]) -> f64 {
        let (Some(&x), false) = (values.first(), values.iter().any(|value| value.is_nan())) else {
            return f64::NAN;
        };
        let (ys, xs) = values.split_at(values.len() / 2);
        let all = values.iter().copied();
        match self {
            Self::Negate => -x,
            Self::Sum => all.sum(),
            Self::Product => all.product(),
            Self::Average => mean(values),
            Self::GeometricMean => (all.map(f64::ln).sum::<f64>() / values.len() as f64).exp(),
            Self::Smallest => all.fold(x, f64::min),
            Self::Largest => all.fold(x, f64::max),
            Self::SumProduct => ys.iter().zip(xs).map(|(y, x)| y * x).sum(),
            Self::Slope | Self::Intercept | Self::RSquared => self.of_line(ys, xs),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Round(decimals) => round(x, i32::from(decimals)),
            Self::NormalCdf => normal_cdf(x),
            Self::NormalQuantile => normal_quantile(x),
        }
    }

    /// A statistic of the least-squares line.
    fn of_line(self, ys: &[f64], xs: &[f64]) -> f64 {
        let (mean_y, mean_x) = (mean(ys), mean(xs));
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for at in 0..ys.len() {
            let (x, y) = (xs[at] - mean_x, ys[at] - mean_y);
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }
        match self {
            Self::Slope => xy / xx,
            Self::Intercept => mean_y - mean_x * xy / xx,
            _ => xy * xy / (xx * yy),
        }
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn normal_cdf(z: f64) -> f64 {
    libm::erfc(-z / SQRT_2) / 2.0
}

/// Newton's method on the log of the lower tail, which is concave and so converges from any start.
pub fn normal_quantile(probability: f64) -> f64 {
    if !(probability > 0.0 && probability < 1.0) {
        return f64::NAN;
    }
    let tail = probability.min(1.0 - probability);
    let mut z = -(-2.0 * tail.ln()).sqrt();
    for _ in 0..12 {
        let density = (-z * z / 2.0).exp() / (2.0 * PI).sqrt();
        z -= (normal_cdf(z) / tail).ln() * normal_cdf(z) / density;
    }
    if probability > 0.5 { -z } else { z }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normal_quantiles_match_the_tables() {
        assert!((normal_quantile(0.95) - 1.644_853_627).abs() < 1e-9);
        assert!((normal_quantile(0.025) + 1.959_963_985).abs() < 1e-9);
        assert!(normal_quantile(0.5).abs() < 1e-12);
    }

    #[test]
    fn a_line_through_three_points() {
        // By hand: Sxy = 3, Sxx = 2, Syy = 14/3.
        let points = [1.0, 2.0, 4.0, 0.0, 1.0, 2.0];
        assert_eq!(Function::Slope.apply(&points), 1.5);
        assert!((Function::Intercept.apply(&points) - 5.0 / 6.0).abs() < 1e-12);
        assert!((Function::RSquared.apply(&points) - 27.0 / 28.0).abs() < 1e-12);
    }

    #[test]
    fn an_undefined_value_stays_undefined() {
        assert!(Operator::Min.apply(f64::NAN, 1.0).is_nan());
        assert!(Operator::Power.apply(f64::NAN, 0.0).is_nan());
    }
}
