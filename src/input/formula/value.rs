//! What a cell can hold, and Excel's rules for turning one kind into another.

use crate::input::{date, limits, literal};
use crate::worksheet::unit::{NUMBER, round};
use chrono::{Datelike, NaiveDate};
use std::cmp::Ordering;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Blank,
    /// Always finite.
    Number(f64),
    Text(Arc<str>),
    Truth(bool),
    Error(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    DivideByZero,
    Value,
    Reference,
    Name,
    Number,
    NotAvailable,
    Spill,
    Cycle,
    Syntax,
    TooMuch,
}

impl Fault {
    /// Those that Excel lets a formula spell out.
    pub const EXCELS: [Self; 6] =
        [Self::DivideByZero, Self::Value, Self::Reference, Self::Name, Self::Number, Self::NotAvailable];

    pub fn code(self) -> &'static str {
        self.words().0
    }

    pub fn why(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::DivideByZero => ("#DIV/0!", "The formula divides by zero."),
            Self::Value => ("#VALUE!", "The formula has text where it needs a number, or ranges of unlike shapes."),
            Self::Reference => ("#REF!", "The formula refers to a cell that is not there."),
            Self::Name => ("#NAME?", "The formula depends on a name that is not known here."),
            Self::Number => ("#NUM!", "The formula has no value for these numbers."),
            Self::NotAvailable => ("#N/A", "A value is missing. Check that the ranges are the same size."),
            Self::Spill => ("#SPILL!", "The formula gives several values. Sum them, or write it for one and fill."),
            Self::Cycle => ("#CYCLE!", "The formula depends on a cell that refers back to itself."),
            Self::Syntax => ("#ERROR!", "The formula depends on one that cannot be read."),
            Self::TooMuch => ("#LIMIT!", "The sheet has too much to work out. Use smaller ranges."),
        }
    }
}

impl Value {
    /// Reads a constant as a cell would: a number, a date, a truth value, or else text.
    pub fn typed(text: &str) -> Self {
        match text.trim() {
            "" => Self::Blank,
            text => numeral(text).map(Self::Number).or(Self::truth_named(text)).unwrap_or(Self::Text(text.into())),
        }
    }

    pub(super) fn truth_named(name: &str) -> Option<Self> {
        let truth = name.eq_ignore_ascii_case("true");
        (truth || name.eq_ignore_ascii_case("false")).then_some(Self::Truth(truth))
    }

    pub(super) fn finite(number: f64) -> Result<Self, Fault> {
        if number.is_finite() { Ok(Self::Number(number + 0.0)) } else { Err(Fault::Number) }
    }

    /// The number that a field or an answer box is given, or why there is none.
    pub fn answer(&self) -> Result<f64, String> {
        Err(match self {
            Self::Number(number) => return Ok(*number),
            Self::Blank => "The formula refers to an empty cell.",
            Self::Text(_) => "The formula gives text, not a number.",
            Self::Truth(_) => "The formula gives TRUE or FALSE, not a number.",
            Self::Error(fault) => fault.why(),
        }
        .into())
    }

    /// The value in arithmetic.
    pub(super) fn number(&self) -> Result<f64, Fault> {
        match self {
            Self::Blank => Ok(0.0),
            Self::Number(number) => Ok(*number),
            Self::Text(text) => numeral(text.trim()).ok_or(Fault::Value),
            Self::Truth(truth) => Ok(f64::from(*truth)),
            Self::Error(fault) => Err(*fault),
        }
    }

    /// The value as a condition.
    pub(super) fn truth(&self) -> Result<bool, Fault> {
        match self {
            Self::Text(text) => Ok(Self::truth_named(text).ok_or(Fault::Value)? == Self::Truth(true)),
            _ => Ok(self.number()? != 0.0),
        }
    }

    /// The value in words, a number to at most so many significant digits, though never short of its units.
    pub fn show(&self, digits: i32) -> String {
        match self {
            Self::Blank => String::new(),
            Self::Number(number) => significant(*number, digits),
            Self::Text(text) => text.to_string(),
            Self::Truth(truth) => if *truth { "TRUE" } else { "FALSE" }.into(),
            Self::Error(fault) => fault.code().into(),
        }
    }

    /// Numbers come before text and text before truth values. A blank is the other side's kind of nothing.
    pub(super) fn order(&self, other: &Self) -> Result<Ordering, Fault> {
        let rank = |value: &Self| matches!(value, Self::Text(_)) as u8 + 2 * matches!(value, Self::Truth(_)) as u8;
        Ok(match (self, other) {
            (Self::Text(left), Self::Text(right)) => left.to_lowercase().cmp(&right.to_lowercase()),
            (Self::Text(text), Self::Blank) => text.len().cmp(&0),
            (Self::Blank, Self::Text(text)) => 0.cmp(&text.len()),
            _ if rank(self) != rank(other) && *self != Self::Blank && *other != Self::Blank => {
                rank(self).cmp(&rank(other))
            }
            _ => add(self.number()?, -other.number()?).total_cmp(&0.0),
        })
    }
}

fn numeral(text: &str) -> Option<f64> {
    if text.len() > 40 || text.starts_with('=') {
        return None;
    }
    literal::plain(text).or_else(|| date::parse(text).ok().map(serial))
}

/// Excel's number for a date. It counts a February 29, 1900, that never was.
pub(super) fn serial(date: NaiveDate) -> f64 {
    let days = date.num_days_from_ce() - 693_595;
    f64::from(if days < 60 { days } else { days + 1 })
}

fn significant(number: f64, digits: i32) -> String {
    let power = if number == 0.0 { 0 } else { number.abs().log10().floor() as i32 };
    let trimmed = |shown: String| match shown.contains('.') {
        true => shown.trim_end_matches('0').trim_end_matches('.').to_string(),
        false => shown,
    };
    if (-7..15).contains(&power) {
        return trimmed(NUMBER.places((digits - 1 - power).max(0) as u8).show(number));
    }
    let mantissa = round(number / 10f64.powi(power / 2) / 10f64.powi(power - power / 2), digits - 1);
    let (mantissa, power) = if mantissa.abs() < 10.0 { (mantissa, power) } else { (mantissa / 10.0, power + 1) };
    format!("{}E{power:+03}", trimmed(NUMBER.places(digits as u8 - 1).show(mantissa)))
}

/// A sum that cancels to 15 digits is zero, so that 0.1 + 0.2 equals 0.3 as it does in a spreadsheet.
fn add(left: f64, right: f64) -> f64 {
    if (left + right).abs() <= left.abs() * 1e-15 { 0.0 } else { left + right }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Join,
    /// Whether it holds when the left is less, equal and greater.
    Compare([bool; 3]),
}

impl Operator {
    pub fn apply(self, left: &Value, right: &Value) -> Result<Value, Fault> {
        match (self, left, right) {
            (_, Value::Error(fault), _) | (Self::Join | Self::Compare(_), _, Value::Error(fault)) => Err(*fault),
            (Self::Compare(holds), ..) => Ok(Value::Truth(holds[(left.order(right)? as i8 + 1) as usize])),
            (Self::Join, ..) => {
                let plain = |value: &Value| match value {
                    Value::Number(_) => value.show(15).replace(',', "").replace('−', "-"),
                    _ => value.show(15),
                };
                let joined = plain(left) + &plain(right);
                if joined.len() > limits::TEXT { Err(Fault::Value) } else { Ok(Value::Text(joined.into())) }
            }
            (Self::Add, ..) => Value::finite(add(left.number()?, right.number()?)),
            (Self::Subtract, ..) => Value::finite(add(left.number()?, -right.number()?)),
            (Self::Multiply, ..) => Value::finite(left.number()? * right.number()?),
            (Self::Divide, ..) => Value::finite(divide(left.number()?, right.number()?)?),
            (Self::Power, ..) => Value::finite(power(left.number()?, right.number()?)?),
        }
    }
}

pub(super) fn divide(top: f64, bottom: f64) -> Result<f64, Fault> {
    if bottom == 0.0 { Err(Fault::DivideByZero) } else { Ok(top / bottom) }
}

pub(super) fn power(base: f64, exponent: f64) -> Result<f64, Fault> {
    if base == 0.0 && exponent <= 0.0 {
        return Err(if exponent == 0.0 { Fault::Number } else { Fault::DivideByZero });
    }
    let is_odd_root = (1.0 / exponent).abs() % 2.0 == 1.0;
    Ok(if base < 0.0 && is_odd_root { -(-base).powf(exponent) } else { base.powf(exponent) })
}

/// A rectangle of values in reading order, never empty: a range, or what was worked out from one.
pub(super) struct Block {
    pub columns: usize,
    pub values: Vec<Value>,
    /// One value that is not a reference. SUM and its kin read text and truth values only from these.
    pub direct: bool,
}

impl Block {
    pub fn single(value: Value) -> Self {
        Self { columns: 1, values: vec![value], direct: true }
    }

    pub fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    /// Applies a rule element by element. A single row or column repeats to match the others.
    pub fn each(blocks: &[Self], rule: &dyn Fn(&[Value]) -> Result<Value, Fault>) -> Self {
        let rows = blocks.iter().map(Self::rows).max().unwrap_or(1);
        let columns = blocks.iter().map(|block| block.columns).max().unwrap_or(1);
        let mut arguments = Vec::new();
        let element = |at: usize| {
            arguments.clear();
            arguments.extend(blocks.iter().map(|block| block.at(at / columns, at % columns)));
            rule(&arguments).unwrap_or_else(Value::Error)
        };
        Self { columns, values: (0..rows * columns).map(element).collect(), direct: rows * columns == 1 }
    }

    pub fn at(&self, row: usize, column: usize) -> Value {
        let (row, column) = (if self.rows() == 1 { 0 } else { row }, if self.columns == 1 { 0 } else { column });
        let value = self.values.get(row * self.columns + column).filter(|_| column < self.columns);
        value.cloned().unwrap_or(Value::Error(Fault::NotAvailable))
    }
}
