//! A family's named numbers, its formulas, and the text that quotes them.
//!
//! A formula is the sheet's, once names, draws and figures have been replaced by their values.

use crate::input::formula;
use crate::method::{Draft, Level};
use crate::scenario::{Errors, Part, Scenario};
use crate::worksheet::Worksheet;
use crate::worksheet::calendar::MONTH_NAMES;
use crate::worksheet::unit::{CENTS, CHANGE, COUNT, FACTOR, MONEY, PERCENT, round};
use std::collections::BTreeMap;

/// The error says why a draw cannot be used.
pub type Drawn<T = ()> = Result<T, String>;

pub struct Values {
    draft: Draft,
    /// A number is one row of one, a list is one row, and a triangle has several.
    pub named: BTreeMap<&'static str, Vec<Vec<f64>>>,
    parts: Vec<Part>,
    /// The parts as last solved.
    work: Option<Worksheet>,
}

/// Splits at a mark, except within brackets or quotes.
pub fn split(text: &str, mark: char) -> Vec<&str> {
    let (mut depth, mut quoted) = (0, false);
    let is_cut = |next: char| {
        quoted ^= next == '"';
        depth += i32::from("([{".contains(next)) - i32::from(")]}".contains(next));
        next == mark && depth == 0 && !quoted
    };
    text.split(is_cut).map(str::trim).collect()
}

/// What the opening bracket of a text encloses, and what follows it.
pub fn enclosed(text: &str) -> Drawn<(&str, &str)> {
    let mut depth = 0;
    let end = text.find(|next| {
        depth += i32::from("([{".contains(next)) - i32::from(")]}".contains(next));
        depth == 0
    });
    end.and_then(|end| text.get(1..end).zip(text.get(end + 1..))).ok_or_else(|| "a bracket is not closed".into())
}

impl Values {
    pub fn new(seed: u64) -> Self {
        Self { draft: Draft::new(Level::Exam, seed), named: BTreeMap::new(), parts: Vec::new(), work: None }
    }

    pub fn set(&mut self, name: &'static str, value: f64) {
        self.named.insert(name, vec![vec![value]]);
    }

    /// To change them, so they are solved afresh.
    pub fn parts(&mut self) -> &mut Vec<Part> {
        self.work = None;
        &mut self.parts
    }

    pub fn scenario(&self) -> Scenario {
        Scenario::of(self.parts.clone())
    }

    pub fn work(&mut self) -> Drawn<&Worksheet> {
        let work = self.work.take().map_or_else(|| self.scenario().solve(), Ok);
        let said = |errors: Errors| errors.iter().map(|error| error.to_json().to_string()).collect::<String>();
        Ok(self.work.insert(work.map_err(said)?))
    }

    pub fn number(&mut self, mut text: &str) -> Drawn<f64> {
        let mut plain = String::new();
        while let Some(at) = text.find(|next: char| next.is_ascii_lowercase() || next == '[') {
            let (before, from) = text.split_at(at);
            let length = from.find(|next: char| !next.is_ascii_alphanumeric() && next != '_').unwrap_or(from.len());
            let (name, after) = from.split_at(length);
            let (inside, rest) = if after.starts_with(['(', '[']) { enclosed(after)? } else { ("", after) };
            // An entry that is not there spoils only a formula that comes to use it.
            let written = |value: &f64| if value.is_finite() { format!("({value})") } else { "(1/0)".into() };
            plain += before;
            plain += &self.term(name, inside)?.iter().map(written).collect::<Vec<_>>().join(",");
            text = rest;
        }
        formula::evaluate(&format!("0+({plain}{text})"))
    }

    /// A figure, a draw, an entry of a list or a triangle, or all that a name holds.
    fn term(&mut self, name: &str, inside: &str) -> Drawn<Vec<f64>> {
        if name.is_empty() {
            let id = self.text(inside)?;
            return Ok(vec![self.work()?.value(&id).ok_or(format!("there is no figure {id}"))?]);
        }
        let arguments = split(inside, ',').into_iter().filter(|argument| !argument.is_empty());
        let arguments: Vec<f64> = arguments.map(|argument| self.number(argument)).collect::<Drawn<_>>()?;
        let entry = |rows: &[Vec<f64>], row: f64, at: f64| {
            let found = rows.get(row as usize).and_then(|row| row.get(at as usize));
            found.filter(|_| row >= 0.0 && at >= 0.0).copied().unwrap_or(f64::NAN)
        };
        Ok(vec![match (name, self.named.get(name), &arguments[..]) {
            ("draw", _, &[low, high, step]) => self.draft.number(low, high, step),
            ("near", _, &[value, spread, step]) => self.draft.near(value, spread, step),
            ("pick", _, [_, ..]) => arguments[self.draft.int(0, arguments.len() as i32 - 1) as usize],
            (_, Some(rows), []) => return Ok(rows.concat()),
            (_, Some(rows), &[at]) => entry(rows, 0.0, at),
            (_, Some(rows), &[row, at]) => entry(rows, row, at),
            _ => return Err(format!("“{name}” is not known")),
        }])
    }

    /// Fills in each `{...}`.
    pub fn text(&mut self, mut template: &str) -> Drawn<String> {
        let mut text = String::new();
        while let Some(at) = template.find('{') {
            let (before, from) = template.split_at(at);
            let (inside, rest) = enclosed(from)?;
            text = text + before + &self.quote(inside)?;
            template = rest;
        }
        Ok(text + template)
    }

    fn quote(&mut self, inside: &str) -> Drawn<String> {
        let (style, formula) = inside.split_once(' ').unwrap_or(("", inside));
        if style == "?" {
            let (which, options) = formula.split_once(": ").ok_or("a choice needs a colon")?;
            let option = split(options, '|').get(self.number(which)? as usize).copied();
            return self.text(option.ok_or("a choice has too few options")?);
        }
        let value = self.number(formula)?;
        shown(style, value)
    }
}

/// A date is held as its months since the year 0, and is the first of its month.
pub fn shown(style: &str, value: f64) -> Drawn<String> {
    let (year, month) = ((value / 12.0).floor(), value.rem_euclid(12.0) as usize % 12);
    Ok(match style {
        "" => round(value, 9).to_string(),
        "$" => MONEY.say(value),
        "$$" => CENTS.say(value),
        "#" => COUNT.say(value),
        "%" => PERCENT.quote(round(value, 3)),
        "%%" => PERCENT.say(value),
        "+" => CHANGE.quote(round(value, 3)),
        "++" => CHANGE.say(value),
        "f2" => FACTOR.places(2).say(value),
        "f3" => FACTOR.places(3).say(value),
        "date" => format!("{} 1, {year}", MONTH_NAMES[month]),
        "iso" => Draft::date(year as i32, month as i32 + 1),
        _ => return Err(format!("“{style}” is no style")),
    })
}
