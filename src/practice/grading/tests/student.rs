//! A simulated student, who works a solution in a sheet of their own layout and by routes of their own.

use crate::practice::Problem;
use crate::practice::scratch::{COLUMNS, Cells, Place, ROWS, address};
use crate::worksheet::Worksheet;
use crate::worksheet::expression::{Function, NodeId, Operator, Term};
use crate::worksheet::unit::Measure;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Habit {
    /// A cell for each figure.
    Plain,
    /// Some figures are worked inside the formulas that use them, and products and quotients are turned round.
    Merging,
    /// Factors are rounded to four places as they are found.
    Rounding,
    /// Givens are typed into the formulas.
    Typing,
}

pub struct Student<'a> {
    work: &'a Worksheet,
    habit: Habit,
    rng: fastrand::Rng,
    free: Vec<Place>,
    pub cells: Cells,
    /// The cell of each figure that has one.
    pub homes: BTreeMap<usize, Place>,
    asked: Vec<usize>,
}

impl<'a> Student<'a> {
    /// `None` for work that no spreadsheet formula does, such as fitting a model, or that fills the sheet.
    pub fn work(problem: &Problem, work: &'a Worksheet, habit: Habit, seed: u64) -> Option<Self> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut free: Vec<Place> = (0..ROWS * COLUMNS).map(|at| (at / COLUMNS, at % COLUMNS)).collect();
        rng.shuffle(&mut free);
        let asked: Vec<usize> = problem.asks.iter().filter_map(|id| work.find(id)).collect();
        let upstream = work.upstream(&asked);
        let is_manual = |at: usize| !upstream[at] || work.fitted(at).is_none();
        let is_small = upstream.iter().filter(|needed| **needed).count() < 600;
        (is_small && (0..work.figures.len()).all(is_manual)).then_some(())?;
        let mut student =
            Self { work, habit, rng, free, cells: Cells::new(), homes: BTreeMap::new(), asked: asked.clone() };
        asked.into_iter().for_each(|figure| _ = student.figure(figure));
        Some(student)
    }

    fn figure(&mut self, figure: usize) -> String {
        let (own, unit) = (&self.work.figures[figure], self.work.unit(figure));
        if let Some(home) = self.homes.get(&figure) {
            return address(home.0, home.1);
        }
        // A selection of their own comes after the data that it is chosen from.
        for source in self.work.sources(figure).into_iter().filter(|_| own.overridden()) {
            self.figure(source);
        }
        let text = match own.formula().filter(|_| !own.overridden()) {
            None if self.habit == Habit::Typing && !own.overridden() => return format!("({})", own.value),
            None => own.value.to_string(),
            Some(formula) => {
                let formula = self.formula(formula);
                let is_asked = self.asked.contains(&figure);
                match self.habit {
                    Habit::Merging if !is_asked && formula.len() < 120 && self.rng.u8(..3) == 0 => return formula,
                    Habit::Rounding if unit.measure == Measure::Factor && own.value.abs() > 0.3 => {
                        format!("=ROUND({formula},4)")
                    }
                    _ => format!("={formula}"),
                }
            }
        };
        let home = self.free.pop().unwrap();
        self.homes.insert(figure, home);
        self.cells.insert(address(home.0, home.1), text);
        address(home.0, home.1)
    }

    fn formula(&mut self, node: NodeId) -> String {
        let work = self.work;
        match work.graph.node(node).term {
            Term::Named(figure) => self.figure(figure),
            Term::Blank | Term::Constant => format!("({})", work.graph.node(node).value),
            Term::Binary(operator, left, right) => {
                let (left, right, turns) = (self.formula(left), self.formula(right), self.habit == Habit::Merging);
                match operator {
                    Operator::Add => format!("({left}+{right})"),
                    Operator::Subtract => format!("({left}-{right})"),
                    Operator::Multiply if turns => format!("({right}*{left})"),
                    Operator::Multiply => format!("({left}*{right})"),
                    Operator::Divide if turns => format!("(1/{right}*{left})"),
                    Operator::Divide => format!("({left}/{right})"),
                    Operator::Power => format!("({left}^{right})"),
                    Operator::Min => format!("MIN({left},{right})"),
                    Operator::Max => format!("MAX({left},{right})"),
                }
            }
            Term::Call(function, list) => {
                let all: Vec<String> = work.graph.list(list).iter().map(|&node| self.formula(node)).collect();
                self.call(function, &all)
            }
        }
    }

    fn call(&mut self, function: Function, all: &[String]) -> String {
        let (ys, xs) = all.split_at(all.len() / 2);
        let products = |a: &[String], b: &[String]| {
            format!("({})", a.iter().zip(b).map(|(a, b)| format!("{a}*{b}")).collect::<Vec<_>>().join("+"))
        };
        let mut noted = |formula: String| {
            let home = self.free.pop().unwrap();
            self.cells.insert(address(home.0, home.1), format!("={formula}"));
            address(home.0, home.1)
        };
        let mean = |all: &[String]| format!("AVERAGE({})", all.join(","));
        let name = match function {
            Function::Negate => return format!("(0-{})", all[0]),
            Function::Round(places) => return format!("ROUND({},{places})", all[0]),
            Function::SumProduct => return products(ys, xs),
            Function::Slope | Function::Intercept | Function::RSquared => {
                let (mean_y, mean_x) = (noted(mean(ys)), noted(mean(xs)));
                let mut centered = |all: &[String], mean: &str| {
                    all.iter().map(|one| noted(format!("{one}-{mean}"))).collect::<Vec<_>>()
                };
                let (ys, xs) = (centered(ys, &mean_y), centered(xs, &mean_x));
                let slope = format!("({}/{})", products(&ys, &xs), products(&xs, &xs));
                return match function {
                    Function::Slope => slope,
                    Function::Intercept => format!("({mean_y}-{mean_x}*{slope})"),
                    _ => format!("({slope}*{}/{})", products(&ys, &xs), products(&ys, &ys)),
                };
            }
            Function::Sum => "SUM",
            Function::Product => "PRODUCT",
            Function::Average => "AVERAGE",
            Function::GeometricMean => "GEOMEAN",
            Function::Smallest => "MIN",
            Function::Largest => "MAX",
            Function::Exp => "EXP",
            Function::Ln => "LN",
            Function::Sqrt => "SQRT",
            Function::Abs => "ABS",
            Function::NormalCdf => "NORMSDIST",
            Function::NormalQuantile => "NORMSINV",
        };
        format!("{name}({})", all.join(","))
    }

    /// Spoils one worked cell as a slip of the hand would, and gives its place.
    pub fn slip(&mut self, figure: usize) -> Option<Place> {
        let home = *self.homes.get(&figure)?;
        let text = self.cells.get_mut(&address(home.0, home.1)).filter(|text| text.starts_with('='))?;
        let swapped = [('*', "/"), ('+', "-"), ('/', "*"), ('-', "+")].into_iter().find(|sign| text.contains(sign.0));
        *text = match (self.rng.u8(..3), swapped) {
            (0, Some((sign, other))) => text.replacen(sign, other, 1),
            (1, _) => format!("{text}*0.87"),
            _ => format!("{text}*1.21"),
        };
        Some(home)
    }
}
