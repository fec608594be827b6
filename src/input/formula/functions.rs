//! The functions that candidates use, with Excel's treatment of blanks, text and errors.

use super::lookups;
use super::value::{Block, Fault, Value, divide, power, serial};
use crate::worksheet::expression::{Function, normal_cdf, normal_quantile};
use crate::worksheet::unit::round;
use Rule::*;
use chrono::{Datelike, NaiveDate};

type Number = Result<f64, Fault>;

/// A name, the fewest and most arguments, and what it does.
pub struct Builtin(&'static str, u8, u8, Rule);

enum Rule {
    /// Of numbers, element by element.
    Each(fn(&[f64]) -> Number),
    /// Of any values, element by element.
    Choose(fn(&[Value]) -> Result<Value, Fault>),
    /// Of all the numbers among the arguments.
    All(fn(&[f64]) -> Number),
    /// Of the arguments as they are.
    Whole(fn(&[Block]) -> Result<Value, Fault>),
}

const MANY: u8 = u8::MAX;

static BUILTINS: [Builtin; 58] = [
    Builtin("SUM", 1, MANY, All(|all| Ok(all.iter().sum()))),
    Builtin("PRODUCT", 1, MANY, All(|all| or_zero(Function::Product, all))),
    Builtin("MIN", 1, MANY, All(|all| or_zero(Function::Smallest, all))),
    Builtin("MAX", 1, MANY, All(|all| or_zero(Function::Largest, all))),
    Builtin("AVERAGE", 1, MANY, All(mean)),
    Builtin("GEOMEAN", 1, MANY, All(|all| Ok(Function::GeometricMean.apply(positive(all)?)))),
    Builtin("MEDIAN", 1, MANY, All(median)),
    Builtin("VAR.P", 1, MANY, All(|all| variance(all, 0.0))),
    Builtin("VAR.S", 1, MANY, All(|all| variance(all, 1.0))),
    Builtin("STDEV.P", 1, MANY, All(|all| Ok(variance(all, 0.0)?.sqrt()))),
    Builtin("STDEV.S", 1, MANY, All(|all| Ok(variance(all, 1.0)?.sqrt()))),
    Builtin("COUNT", 1, MANY, Whole(count)),
    Builtin("SUMPRODUCT", 1, MANY, Whole(sum_product)),
    Builtin("SLOPE", 2, 2, Whole(|blocks| Value::finite(fit(Function::Slope, &points(blocks)?)?))),
    Builtin("INTERCEPT", 2, 2, Whole(|blocks| Value::finite(fit(Function::Intercept, &points(blocks)?)?))),
    Builtin("RSQ", 2, 2, Whole(|blocks| Value::finite(fit(Function::RSquared, &points(blocks)?)?))),
    Builtin("LINEST", 1, 2, Whole(|blocks| Value::finite(estimate(blocks, false)?))),
    Builtin("LOGEST", 1, 2, Whole(|blocks| Value::finite(estimate(blocks, true)?.exp()))),
    Builtin("ABS", 1, 1, Each(|x| Ok(x[0].abs()))),
    Builtin("SQRT", 1, 1, Each(|x| Ok(x[0].sqrt()))),
    Builtin("EXP", 1, 1, Each(|x| Ok(x[0].exp()))),
    Builtin("LN", 1, 1, Each(|x| Ok(x[0].ln()))),
    Builtin("LOG", 1, 2, Each(|x| divide(positive(x)?[0].log10(), x.get(1).map_or(1.0, |base| base.log10())))),
    Builtin("POWER", 2, 2, Each(|x| power(x[0], x[1]))),
    Builtin("INT", 1, 1, Each(|x| Ok(x[0].floor()))),
    Builtin("ROUND", 2, 2, Each(|x| Ok(round(x[0], x[1].clamp(-300.0, 300.0) as i32)))),
    Builtin("NORM.S.INV", 1, 1, Each(quantile)),
    Builtin("NORMSINV", 1, 1, Each(quantile)),
    Builtin("NORM.S.DIST", 2, 2, Each(normal)),
    Builtin("NORMSDIST", 1, 1, Each(normal)),
    Builtin("DATE", 3, 3, Each(|x| date(x[0], x[1], x[2]).ok_or(Fault::Number))),
    Builtin("YEAR", 1, 1, Each(|x| Ok(day_of(x[0])?.year().into()))),
    Builtin("MONTH", 1, 1, Each(|x| Ok(day_of(x[0])?.month().into()))),
    Builtin("DAY", 1, 1, Each(|x| Ok(day_of(x[0])?.day().into()))),
    Builtin("YEARFRAC", 2, 2, Each(|x| Ok(year_fraction(day_of(x[0].min(x[1]))?, day_of(x[0].max(x[1]))?)))),
    Builtin("LARGE", 2, 2, Whole(|blocks| ranked(blocks, -1.0))),
    Builtin("SMALL", 2, 2, Whole(|blocks| ranked(blocks, 1.0))),
    Builtin("VLOOKUP", 3, 4, Whole(|blocks| lookups::in_table(blocks, true))),
    Builtin("HLOOKUP", 3, 4, Whole(|blocks| lookups::in_table(blocks, false))),
    Builtin("LOOKUP", 3, 3, Whole(lookups::lookup)),
    Builtin("XLOOKUP", 3, 5, Whole(lookups::xlookup)),
    Builtin("MATCH", 2, 3, Whole(lookups::matching)),
    Builtin("INDEX", 2, 3, Whole(lookups::index)),
    Builtin("CHOOSE", 2, MANY, Whole(lookups::choose)),
    Builtin("SUMIF", 2, 3, Whole(|blocks| Value::finite(lookups::meeting_one(blocks)?.iter().sum()))),
    Builtin("AVERAGEIF", 2, 3, Whole(|blocks| Value::finite(mean(&lookups::meeting_one(blocks)?)?))),
    Builtin("COUNTIF", 2, 2, Whole(lookups::count_meeting)),
    Builtin("SUMIFS", 3, MANY, Whole(|blocks| Value::finite(lookups::meeting_all(blocks)?.iter().sum()))),
    Builtin("AVERAGEIFS", 3, MANY, Whole(|blocks| Value::finite(mean(&lookups::meeting_all(blocks)?)?))),
    Builtin("MINIFS", 3, MANY, Whole(|blocks| extreme_meeting(Function::Smallest, blocks))),
    Builtin("MAXIFS", 3, MANY, Whole(|blocks| extreme_meeting(Function::Largest, blocks))),
    Builtin("COUNTIFS", 2, MANY, Whole(lookups::count_meeting)),
    Builtin("LOG10", 1, 1, Each(|x| Ok(x[0].log10()))),
    Builtin("IF", 2, 3, Choose(|x| Ok(x.get(if x[0].truth()? { 1 } else { 2 }).map_or(Value::Truth(false), filled)))),
    Builtin("IFERROR", 2, 2, Choose(if_error)),
    Builtin("NOT", 1, 1, Choose(|x| Ok(Value::Truth(!x[0].truth()?)))),
    Builtin("AND", 1, MANY, Whole(|blocks| Ok(Value::Truth(!truths(blocks)?.contains(&false))))),
    Builtin("OR", 1, MANY, Whole(|blocks| Ok(Value::Truth(truths(blocks)?.contains(&true))))),
];

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.0
    }

    pub(super) fn named(name: &str) -> Option<&'static Self> {
        BUILTINS.iter().find(|builtin| builtin.0 == name)
    }

    /// The rules index their arguments on the strength of this check.
    pub(super) fn accepts(&self, count: usize) -> Result<(), String> {
        let Self(name, fewest, most, _) = *self;
        Err(match (fewest, most) {
            _ if (usize::from(fewest)..=usize::from(most)).contains(&count) => return Ok(()),
            (1, 1) => format!("{name} takes one number."),
            _ if fewest == most => format!("{name} takes {most} arguments."),
            _ => format!("{name} takes from {fewest} to {most} arguments."),
        })
    }

    pub(super) fn call(&self, blocks: &[Block]) -> Block {
        let value = match self.3 {
            Each(rule) => {
                return Block::each(blocks, &|values| Value::finite(rule(&numbers(&mut values.iter())?)?));
            }
            Choose(rule) => return Block::each(blocks, &rule),
            All(rule) => numbers(&mut counted(blocks)).and_then(|all| rule(&all)).and_then(Value::finite),
            Whole(rule) => rule(blocks),
        };
        Block::single(value.unwrap_or_else(Value::Error))
    }
}

fn numbers(values: &mut dyn Iterator<Item = &Value>) -> Result<Vec<f64>, Fault> {
    values.map(Value::number).collect()
}

/// Blanks, text and truth values in a range are passed over.
fn counted(blocks: &[Block]) -> impl Iterator<Item = &Value> {
    blocks.iter().flat_map(|block| {
        block.values.iter().filter(|value| block.direct || matches!(value, Value::Number(_) | Value::Error(_)))
    })
}

fn count(blocks: &[Block]) -> Result<Value, Fault> {
    Value::finite(counted(blocks).filter(|value| value.number().is_ok()).count() as f64)
}

fn or_zero(function: Function, all: &[f64]) -> Number {
    Ok(if all.is_empty() { 0.0 } else { function.apply(all) })
}

fn positive(all: &[f64]) -> Result<&[f64], Fault> {
    if all.iter().all(|number| *number > 0.0) { Ok(all) } else { Err(Fault::Number) }
}

fn mean(all: &[f64]) -> Number {
    divide(all.iter().sum(), all.len() as f64)
}

fn median(all: &[f64]) -> Number {
    let mut sorted = all.to_vec();
    sorted.sort_by(f64::total_cmp);
    mean(sorted.get(all.len().saturating_sub(1) / 2..=all.len() / 2).ok_or(Fault::Number)?)
}

/// A sample's variance has one degree of freedom `lost`.
fn variance(all: &[f64], lost: f64) -> Number {
    let mean = mean(all)?;
    divide(all.iter().map(|number| (number - mean).powi(2)).sum(), all.len() as f64 - lost)
}

/// The value if it is a number. Only an error stops the function.
pub(super) fn strict(value: &Value) -> Result<Option<f64>, Fault> {
    match value {
        Value::Number(number) => Ok(Some(*number)),
        Value::Error(fault) => Err(*fault),
        _ => Ok(None),
    }
}

fn sum_product(blocks: &[Block]) -> Result<Value, Fault> {
    let mut products = vec![1.0; blocks[0].values.len()];
    for block in blocks {
        if (block.columns, block.values.len()) != (blocks[0].columns, products.len()) {
            return Err(Fault::Value);
        }
        for (product, value) in products.iter_mut().zip(&block.values) {
            *product *= strict(value)?.unwrap_or(0.0);
        }
    }
    Value::finite(products.iter().sum())
}

/// The ys and then the xs, without any pair that lacks a number.
fn points(blocks: &[Block]) -> Result<Vec<f64>, Fault> {
    if blocks[0].values.len() != blocks[1].values.len() {
        return Err(Fault::NotAvailable);
    }
    let (mut ys, mut xs) = (Vec::new(), Vec::new());
    for (y, x) in blocks[0].values.iter().zip(&blocks[1].values) {
        if let (Some(y), Some(x)) = (strict(y)?, strict(x)?) {
            ys.push(y);
            xs.push(x);
        }
    }
    Ok([ys, xs].concat())
}

fn fit(function: Function, points: &[f64]) -> Number {
    let xs = &points[points.len() / 2..];
    let varies = xs.iter().any(|x| *x != xs[0]);
    Some(function.apply(points)).filter(|fitted| varies && fitted.is_finite()).ok_or(Fault::DivideByZero)
}

/// The slope of LINEST, or of LOGEST on logs. They allow no gaps, and the xs are 1, 2, 3, … if left out.
fn estimate(blocks: &[Block], on_logs: bool) -> Number {
    let complete = |block: &Block| -> Result<Vec<f64>, Fault> {
        block.values.iter().map(|value| strict(value)?.ok_or(Fault::Value)).collect()
    };
    let mut ys = complete(&blocks[0])?;
    let xs = match blocks.get(1) {
        Some(xs) if (xs.columns, xs.values.len()) != (blocks[0].columns, ys.len()) => return Err(Fault::Reference),
        Some(xs) => complete(xs)?,
        None => (1..=ys.len()).map(|x| x as f64).collect(),
    };
    if on_logs {
        ys = positive(&ys)?.iter().map(|y| y.ln()).collect();
    }
    fit(Function::Slope, &[ys, xs].concat())
}

fn quantile(x: &[f64]) -> Number {
    Ok(if x[0] == 0.5 { 0.0 } else { normal_quantile(x[0]) })
}

fn normal(x: &[f64]) -> Number {
    let density = (-x[0] * x[0] / 2.0).exp() / std::f64::consts::TAU.sqrt();
    Ok(if x.get(1) == Some(&0.0) { density } else { normal_cdf(x[0]) })
}

/// Months and days run on into the next year and month. A year before 1900 counts from 1900.
fn date(year: f64, month: f64, day: f64) -> Option<f64> {
    let year = Some(year.trunc()).filter(|year| (0.0..1e4).contains(year))?;
    let months = (12.0 * if year < 1900.0 { year + 1900.0 } else { year } + month.trunc() - 1.0) as u32;
    let first = NaiveDate::from_ymd_opt((months / 12) as i32, months % 12 + 1, 1)?;
    Some(serial(first) + day.trunc() - 1.0).filter(|serial| (0.0..=2_958_465.0).contains(serial))
}

fn day_of(serial: f64) -> Result<NaiveDate, Fault> {
    let day = Some(serial).filter(|serial| (61.0..3e6).contains(serial));
    day.and_then(|serial| NaiveDate::from_num_days_from_ce_opt(serial as i32 + 693_594)).ok_or(Fault::Number)
}

/// Years of twelve 30-day months, by the US rule that Excel takes unless told otherwise.
fn year_fraction(from: NaiveDate, to: NaiveDate) -> f64 {
    let ends_february = |date: NaiveDate| date.month() == 2 && date.succ_opt().is_some_and(|next| next.month() == 3);
    let first = if ends_february(from) { 30 } else { from.day().min(30) };
    let is_month_end = ends_february(from) && ends_february(to) || to.day() == 31 && from.day() >= 30;
    let days = |date: NaiveDate, day: u32| f64::from(date.year()) * 360.0 + f64::from(date.month() * 30 + day);
    (days(to, if is_month_end { 30 } else { to.day() }) - days(from, first)) / 360.0
}

/// The number at a rank: from the smallest up, or with a `sign` of −1 from the largest down.
fn ranked(blocks: &[Block], sign: f64) -> Result<Value, Fault> {
    let mut all = numbers(&mut counted(&blocks[..1]))?;
    all.sort_by(|a, b| (a * sign).total_cmp(&(b * sign)));
    let at = (blocks[1].values[0].number()?.ceil() as usize).checked_sub(1);
    Value::finite(*at.and_then(|at| all.get(at)).ok_or(Fault::Number)?)
}

fn extreme_meeting(function: Function, blocks: &[Block]) -> Result<Value, Fault> {
    Value::finite(or_zero(function, &lookups::meeting_all(blocks)?)?)
}

fn filled(value: &Value) -> Value {
    if *value == Value::Blank { Value::Number(0.0) } else { value.clone() }
}

/// Catches Excel's errors only: a cycle or an unreadable formula must stay in sight.
fn if_error(values: &[Value]) -> Result<Value, Fault> {
    let caught = matches!(values[0], Value::Error(fault) if Fault::EXCELS.contains(&fault));
    Ok(filled(&values[usize::from(caught)]))
}

fn truths(blocks: &[Block]) -> Result<Vec<bool>, Fault> {
    let mut truths = Vec::new();
    for block in blocks {
        for value in block.values.iter().filter(|value| block.direct || !matches!(value, Value::Blank | Value::Text(_)))
        {
            truths.push(value.truth()?);
        }
    }
    if truths.is_empty() { Err(Fault::Value) } else { Ok(truths) }
}
