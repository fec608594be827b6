//! Formulas as Excel reads them, in a field or on the scratch sheet.

mod figures;
mod functions;
mod lookups;
mod parse;
mod reference;
mod value;

pub use figures::Keyed;
pub use parse::Misread;
pub use reference::{Area, Reference};
pub use value::{Fault, Value};

use functions::Builtin;
use value::{Block, Operator};

/// Evaluates a field's formula, given without its `=`. It may not refer to cells.
pub fn evaluate(text: &str) -> Result<f64, String> {
    let formula = Formula::parse(text, 0, 0).map_err(|misread| misread.why)?;
    formula.value(&|_, _| Value::Blank).answer()
}

/// A formula in postfix order, so that working it out needs no recursion.
pub struct Formula(Vec<Step>);

enum Step {
    Constant(Value),
    Cells(Area),
    /// A figure of the worksheet, or a column of them, by its id.
    Figure(String),
    /// The result that a workbook stored for a formula which cannot be worked out here.
    Stored(f64),
    Operator(Operator),
    /// A function and how many arguments it was given.
    Call(&'static Builtin, usize),
}

impl Formula {
    /// Stands in for a formula that reads these cells and gave this result elsewhere.
    pub fn stored(result: f64, areas: Vec<Area>) -> Self {
        Self(areas.into_iter().map(Step::Cells).chain([Step::Stored(result)]).collect())
    }

    /// Its operators and functions alone, which the cells of one fill share. Empty for a bare number or reference.
    pub fn shape(&self) -> String {
        let name = |step: &Step| match step {
            Step::Operator(operator) => format!("{operator:?} "),
            Step::Call(builtin, _) => format!("{} ", builtin.name()),
            Step::Stored(_) => "? ".into(),
            _ => String::new(),
        };
        self.0.iter().map(name).collect()
    }

    /// The cells that it reads.
    pub fn areas(&self) -> impl Iterator<Item = Area> {
        self.0.iter().filter_map(|step| if let Step::Cells(area) = step { Some(*area) } else { None })
    }

    /// The most values that working it out can touch.
    pub fn cost(&self) -> usize {
        let widest = |size: fn(Area) -> usize| self.areas().map(size).max().unwrap_or(1);
        self.0.len().saturating_mul(widest(|area| area.rows)).saturating_mul(widest(|area| area.columns))
    }

    /// Works it out, given the value of the cell at a row and column.
    pub fn value(&self, cell: &dyn Fn(usize, usize) -> Value) -> Value {
        self.traced(cell, &mut |_, _| ())
    }

    /// Like [`Self::value`], but tells of each number on the way, and whether it was typed or worked out.
    pub fn traced(&self, cell: &dyn Fn(usize, usize) -> Value, seen: &mut dyn FnMut(f64, bool)) -> Value {
        let mut stack: Vec<Block> = Vec::new();
        for step in &self.0 {
            let mut take = |count: usize| stack.split_off(stack.len().saturating_sub(count));
            let block = match step {
                Step::Constant(value) => Block::single(value.clone()),
                Step::Stored(result) => Block::single(Value::Number(*result)),
                Step::Figure(_) => Block::single(Value::Error(Fault::Name)),
                Step::Cells(area) => Block {
                    columns: area.columns,
                    values: area.places().map(|(row, column)| cell(row, column)).collect(),
                    direct: false,
                },
                Step::Operator(operator) => Block::each(&take(2), &|pair| operator.apply(&pair[0], &pair[1])),
                Step::Call(builtin, count) => builtin.call(&take(*count)),
            };
            if let ([Value::Number(number)], true) = (&block.values[..], block.direct) {
                seen(*number, matches!(step, Step::Constant(_)));
            }
            stack.push(block);
        }
        match stack.last().map(|block| &block.values[..]) {
            Some([value]) => value.clone(),
            _ => Value::Error(Fault::Spill),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_excel() {
        for (text, value) in [
            ("1+2*3", 7.0),
            ("-2^2", 4.0),
            ("2^3^2", 64.0),
            ("2^-1", 0.5),
            ("200 * (1 + 50%)", 300.0),
            ("$1,000/8", 125.0),
            ("sqrt(max(4,100))", 10.0),
        ] {
            assert_eq!(evaluate(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn says_what_is_wrong() {
        assert_eq!(evaluate("1/(2-2)").unwrap_err(), "The formula divides by zero.");
        assert_eq!(evaluate("(1+2").unwrap_err(), "The formula is missing a closing parenthesis.");
        assert_eq!(evaluate("1+").unwrap_err(), "The formula is not finished.");
        assert_eq!(evaluate(&"(".repeat(400)).unwrap_err(), "The formula nests more than 50 deep.");
    }

    #[test]
    fn a_field_takes_only_a_number() {
        assert_eq!(evaluate("A1*2").unwrap_err(), "“A1” is a cell, and there is no sheet here.");
        for text in ["1<2", "true", "\"5\"", "sum()", "sqrt(1,2)", "1,5"] {
            assert!(evaluate(text).is_err(), "{text}");
        }
    }
}
