//! The grammar, with Excel's precedence.
//!
//! ```text
//! compare = join (("=" | "<>" | "<" | "<=" | ">" | ">=") join)*
//! join    = sum ("&" sum)*
//! sum     = product (("+" | "-") product)*
//! product = power (("*" | "/") power)*
//! power   = signed ("^" signed)*          left to right, and -2^2 is 4
//! signed  = ("+" | "-") signed | atom "%"*
//! atom    = "$"? number | text | TRUE | FALSE | error | cell (":" cell)? | "[" id "]"
//!         | "$"? "(" compare ")" | name "(" compare? ("," compare?)* ")"
//! ```

use super::value::Operator::{self, *};
use super::{Area, Builtin, Fault, Formula, Reference, Step, Value};
use crate::input::{limits, literal};

/// Each sign and how tightly it binds. A sign comes before any that it starts with.
const OPERATORS: [(&str, Operator, u8); 15] = [
    ("<>", Compare([true, false, true]), 0),
    ("<=", Compare([true, true, false]), 0),
    (">=", Compare([false, true, true]), 0),
    ("<", Compare([true, false, false]), 0),
    ("=", Compare([false, true, false]), 0),
    (">", Compare([false, false, true]), 0),
    ("&", Join, 1),
    ("+", Add, 2),
    ("-", Subtract, 2),
    ("−", Subtract, 2),
    ("*", Multiply, 3),
    ("×", Multiply, 3),
    ("/", Divide, 3),
    ("÷", Divide, 3),
    ("^", Power, 4),
];

/// Why a formula cannot be read: the error for its cell, and a sentence.
pub struct Misread {
    pub fault: Fault,
    pub why: String,
}

fn misread<T>(why: String) -> Result<T, Misread> {
    Err(Misread { fault: Fault::Syntax, why })
}

impl Formula {
    /// Reads a formula, without its `=`, for a sheet of this size. A field's sheet has no rows.
    pub fn parse(text: &str, rows: usize, columns: usize) -> Result<Self, Misread> {
        Self::read(text, rows, columns, false)
    }

    /// Reads a formula, without its `=`, that refers to figures by their ids in brackets.
    pub fn parse_with_figures(text: &str) -> Result<Self, Misread> {
        Self::read(text, 0, 0, true)
    }

    fn read(text: &str, rows: usize, columns: usize, has_figures: bool) -> Result<Self, Misread> {
        if text.len() > limits::TEXT * 4 {
            return misread("The formula is too long.".into());
        }
        let mut parser = Parser { rest: text, rows, columns, has_figures, depth: 0, in_call: false, steps: Vec::new() };
        parser.expression()?;
        if parser.rest.is_empty() { Ok(Self(parser.steps)) } else { parser.unexpected() }
    }
}

struct Parser<'a> {
    rest: &'a str,
    rows: usize,
    columns: usize,
    has_figures: bool,
    depth: usize,
    /// Between a function's parentheses a comma parts arguments; elsewhere it parts thousands.
    in_call: bool,
    steps: Vec<Step>,
}

impl<'a> Parser<'a> {
    fn take(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn run(&mut self, end: usize) -> &'a str {
        let (run, rest) = self.rest.split_at(end);
        self.rest = rest;
        run
    }

    fn unexpected<T>(&self) -> Result<T, Misread> {
        misread(match self.rest.chars().next() {
            Some(extra) => format!("The formula has an unexpected “{extra}”."),
            None => "The formula is not finished.".into(),
        })
    }

    /// Reads operands joined by signs. Each sign waits until the next one binds no more tightly.
    fn expression(&mut self) -> Result<(), Misread> {
        let mut waiting: Vec<(&str, Operator, u8)> = Vec::new();
        loop {
            self.signed()?;
            let next = OPERATORS.iter().find(|sign| self.take(sign.0));
            while let Some(sign) = waiting.pop_if(|sign| next.is_none_or(|next| next.2 <= sign.2)) {
                self.steps.push(Step::Operator(sign.1));
            }
            let Some(next) = next else { return Ok(()) };
            waiting.push(*next);
        }
    }

    fn signed(&mut self) -> Result<(), Misread> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return misread(format!("The formula nests more than {} deep.", limits::NESTING));
        }
        if self.take("-") || self.take("−") {
            self.signed()?;
            self.steps.extend([Step::Constant(Value::Number(-1.0)), Step::Operator(Multiply)]);
        } else if let Some((first, second, rest)) = Reference::read_range(self.rest) {
            self.cells(first, second.unwrap_or(first), rest)?;
        } else if self.take("+") || self.take("$") {
            self.signed()?;
        } else {
            self.atom()?;
        }
        while self.take("%") {
            self.steps.extend([Step::Constant(Value::Number(100.0)), Step::Operator(Divide)]);
        }
        self.depth -= 1;
        Ok(())
    }

    fn cells(&mut self, first: Reference, second: Reference, rest: &str) -> Result<(), Misread> {
        let typed = self.run(self.rest.len() - rest.len());
        if self.rows == 0 {
            return misread(format!("“{typed}” is a cell, and there is no sheet here."));
        }
        let second =
            Reference { row: if second.row == Reference::LAST_ROW { self.rows - 1 } else { second.row }, ..second };
        let on_sheet = first.row.max(second.row) < self.rows && first.column.max(second.column) < self.columns;
        let off_sheet = Step::Constant(Value::Error(Fault::Reference));
        self.steps.push(if on_sheet { Step::Cells(Area::between(first, second)) } else { off_sheet });
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Misread> {
        if self.take("(") {
            self.expression()?;
            return self.close();
        }
        let value = match self.rest.chars().next() {
            Some('0'..='9' | '.') => self.number()?,
            Some('[') if self.has_figures => return self.figure(),
            Some('"') => self.text()?,
            Some(letter) if letter.is_ascii_alphabetic() => return self.call(),
            _ => match Fault::EXCELS.into_iter().find(|fault| self.take(fault.code())) {
                Some(fault) => Value::Error(fault),
                None => return self.unexpected(),
            },
        };
        self.steps.push(Step::Constant(value));
        Ok(())
    }

    /// A given's id holds brackets of its own.
    fn figure(&mut self) -> Result<(), Misread> {
        let mut open = 0;
        let closes = |byte: u8| {
            open += i32::from(byte == b'[') - i32::from(byte == b']');
            open == 0
        };
        let Some(end) = self.rest.bytes().position(closes) else {
            return misread("The formula is missing a closing bracket.".into());
        };
        let id = self.run(end + 1)[1..end].trim();
        self.steps.push(Step::Figure(id.into()));
        Ok(())
    }

    fn close(&mut self) -> Result<(), Misread> {
        match self.take(")") {
            true => Ok(()),
            false if self.rest.is_empty() => misread("The formula is missing a closing parenthesis.".into()),
            false => self.unexpected(),
        }
    }

    fn number(&mut self) -> Result<Value, Misread> {
        let bytes = self.rest.as_bytes();
        let belongs = |at: &usize| match bytes[*at] {
            b'0'..=b'9' | b'.' | b'e' | b'E' => true,
            b',' => !self.in_call,
            b'+' | b'-' => bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            _ => false,
        };
        let digits = self.run((0..bytes.len()).take_while(belongs).count());
        match literal::decimal(digits, 0) {
            Some(number) => Ok(Value::finite(number).unwrap_or_else(Value::Error)),
            None => misread(format!("“{digits}” is not a number.")),
        }
    }

    /// Within text, a doubled quotation mark stands for one.
    fn text(&mut self) -> Result<Value, Misread> {
        let mut pieces = Vec::new();
        while let Some(inner) = self.rest.strip_prefix('"') {
            let Some((piece, rest)) = inner.split_once('"') else {
                return misread("The formula is missing a closing quotation mark.".into());
            };
            pieces.push(piece);
            self.rest = rest;
        }
        Ok(Value::Text(pieces.join("\"").into()))
    }

    fn call(&mut self) -> Result<(), Misread> {
        let name = self.run(self.rest.chars().take_while(|next| Reference::is_in_word(*next)).count()).to_uppercase();
        let opened = self.take("(");
        if let Some(truth) = Value::truth_named(&name).filter(|_| !opened || self.take(")")) {
            self.steps.push(Step::Constant(truth));
            return Ok(());
        }
        let builtin = match Builtin::named(&name) {
            Some(builtin) if opened => builtin,
            Some(_) => return Err(Misread { fault: Fault::Name, why: format!("{name} needs parentheses.") }),
            None => {
                return Err(Misread { fault: Fault::Name, why: format!("“{name}” is not a function known here.") });
            }
        };
        let count = self.arguments()?;
        builtin.accepts(count).or_else(misread)?;
        self.steps.push(Step::Call(builtin, count));
        Ok(())
    }

    /// Reads through the closing parenthesis, and counts the arguments. One left out is zero.
    fn arguments(&mut self) -> Result<usize, Misread> {
        if self.take(")") {
            return Ok(0);
        }
        let outer = std::mem::replace(&mut self.in_call, true);
        let mut count = 0;
        while count == 0 || self.take(",") {
            if self.rest.trim_start().starts_with([',', ')']) {
                self.steps.push(Step::Constant(Value::Blank));
            } else {
                self.expression()?;
            }
            count += 1;
        }
        self.in_call = outer;
        self.close().map(|()| count)
    }
}
