//! A formula of figures, worked on the sheet so that it is traced like any other.

use super::value::Operator;
use super::{Formula, Step, Value};
use crate::worksheet::{Column, Figure, Sheet};

/// A column of figures with their keys, or one figure with an empty key.
pub type Keyed<'s> = Vec<(String, Figure<'s>)>;

/// The most figures that one formula may make.
const MOST_WORK: usize = 20_000;

enum Operand<'s> {
    /// Kept apart until it meets a figure, so that `-5%` is one number.
    Number(f64),
    Figures(Keyed<'s>),
}

impl Formula {
    /// The ids in its brackets.
    pub fn figure_ids(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|step| if let Step::Figure(id) = step { Some(id.as_str()) } else { None })
    }

    /// Works it out. Columns are matched by their keys, and a single figure goes with every row.
    pub fn figures<'s>(
        &self,
        sheet: &'s Sheet,
        find: &dyn Fn(&str) -> Result<Keyed<'s>, String>,
    ) -> Result<Keyed<'s>, String> {
        let figures = |operand: Operand<'s>| match operand {
            Operand::Number(number) => vec![(String::new(), sheet.constant(number))],
            Operand::Figures(figures) => figures,
        };
        let (mut stack, mut work): (Vec<Operand>, usize) = (Vec::new(), 0);
        for step in &self.0 {
            let count = match step {
                Step::Operator(_) => 2,
                Step::Call(_, count) => *count,
                _ => 0,
            };
            let operands = stack.split_off(stack.len().saturating_sub(count));
            let result = match (step, &operands[..]) {
                (Step::Constant(Value::Number(number)), _) => Operand::Number(*number),
                (Step::Figure(id), _) => Operand::Figures(find(id)?),
                (Step::Operator(Operator::Divide), [Operand::Number(percent), Operand::Number(100.0)]) => {
                    Operand::Number(percent / 100.0)
                }
                (Step::Operator(Operator::Multiply), [Operand::Number(number), Operand::Number(-1.0)]) => {
                    Operand::Number(-number)
                }
                (Step::Operator(Operator::Multiply), [Operand::Figures(figures), Operand::Number(-1.0)]) => {
                    Operand::Figures(each(figures, &|figure| -figure))
                }
                (Step::Call(builtin, _), [Operand::Figures(figures), Operand::Number(places)])
                    if builtin.name() == "ROUND" =>
                {
                    Operand::Figures(each(figures, &|figure| figure.round(places.clamp(-15.0, 15.0) as i8)))
                }
                (Step::Operator(operator), _) => {
                    Operand::Figures(operate(*operator, &operands.into_iter().map(figures).collect::<Vec<_>>())?)
                }
                (Step::Call(builtin, _), _) => Operand::Figures(call(
                    sheet,
                    builtin.name(),
                    &operands.into_iter().map(figures).collect::<Vec<_>>(),
                )?),
                _ => return Err("A line can hold only numbers, figures and arithmetic.".into()),
            };
            work += if let Operand::Figures(figures) = &result { figures.len() } else { 0 };
            if work > MOST_WORK {
                return Err("The formula has too much to work out.".into());
            }
            stack.push(result);
        }
        Ok(stack.pop().map(figures).unwrap_or_default())
    }
}

fn each<'s>(figures: &Keyed<'s>, rule: &dyn Fn(Figure<'s>) -> Figure<'s>) -> Keyed<'s> {
    figures.iter().map(|(key, figure)| (key.clone(), rule(*figure))).collect()
}

fn operate<'s>(operator: Operator, operands: &[Keyed<'s>]) -> Result<Keyed<'s>, String> {
    let rule: fn(Figure<'s>, Figure<'s>) -> Figure<'s> = match operator {
        Operator::Add => |left, right| left + right,
        Operator::Subtract => |left, right| left - right,
        Operator::Multiply => |left, right| left * right,
        Operator::Divide => |left, right| left / right,
        Operator::Power => |left, right| left.pow(right),
        Operator::Join | Operator::Compare(_) => return Err("A line cannot compare or join values.".into()),
    };
    let [left, right] = operands else { return Err("The formula is not finished.".into()) };
    match (&left[..], &right[..]) {
        ([(key, only)], _) if key.is_empty() => Ok(each(right, &|right| rule(*only, right))),
        (_, [(key, only)]) if key.is_empty() => Ok(each(left, &|left| rule(left, *only))),
        _ => {
            let matched = |(key, left): &(String, Figure<'s>)| {
                right.iter().find(|right| right.0 == *key).map(|right| (key.clone(), rule(*left, right.1)))
            };
            let all = left.iter().map(matched).collect::<Option<Keyed>>().filter(|all| all.len() == right.len());
            all.ok_or_else(|| "The formula's columns do not have the same rows.".into())
        }
    }
}

fn call<'s>(sheet: &'s Sheet, name: &str, arguments: &[Keyed<'s>]) -> Result<Keyed<'s>, String> {
    let of_all = |arguments: &[Keyed<'s>], rule: fn(Column<'s>) -> Figure<'s>| {
        let all: Vec<Figure> = arguments.iter().flatten().map(|keyed| keyed.1).collect();
        vec![(String::new(), rule(sheet.list(&all)))]
    };
    Ok(match (name, arguments) {
        ("SUM", _) => of_all(arguments, Column::sum),
        ("PRODUCT", _) => of_all(arguments, Column::product),
        ("AVERAGE", _) => of_all(arguments, Column::average),
        ("GEOMEAN", _) => of_all(arguments, Column::geometric_mean),
        ("MIN", _) => of_all(arguments, Column::smallest),
        ("MAX", _) => of_all(arguments, Column::largest),
        ("SUMPRODUCT", [_, _]) => of_all(&[operate(Operator::Multiply, arguments)?], Column::sum),
        ("POWER", _) => operate(Operator::Power, arguments)?,
        ("ABS", [only]) => each(only, &Figure::abs),
        ("SQRT", [only]) => each(only, &Figure::sqrt),
        ("EXP", [only]) => each(only, &Figure::exp),
        ("LN", [only]) => each(only, &Figure::ln),
        ("NORM.S.INV" | "NORMSINV", [only]) => each(only, &Figure::normal_quantile),
        ("NORMSDIST", [only]) => each(only, &Figure::normal_cdf),
        _ => return Err(format!("{name} cannot be used so in a line.")),
    })
}
