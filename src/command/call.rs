//! A call once its arguments are read, and the files that it names.

use crate::scenario::{self, Errors, Scenario, refusal};
use serde_json::Value;
use std::io::Read;

pub const USAGE: &str = "Usage: onlevel solve FILE | time FILE | methods | examples | problem METHOD --seed N [--level warm-up|exam|hard] \
    | problem --from FILE | case --seed N [--topic ID] | paper --seed N \
    | mark PROBLEM ANSWERS | mark PROBLEM --sheet FILE \
    | questions | export FILE OUT.xlsx|OUT.html | table FILE [--sheet NAME] \
    [--decimal point|comma] [--dates month-first|day-first] [--code-page NAME]. Any FILE may be - for standard input.";

#[derive(Default)]
pub struct Call {
    pub name: String,
    /// Each operand or option by its name, with its value.
    pub arguments: Vec<(String, String)>,
}

impl Call {
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.arguments.iter().filter(move |argument| argument.0 == name).map(|argument| argument.1.as_str())
    }

    pub fn get(&self, name: &'static str) -> Option<&str> {
        self.all(name).last()
    }

    pub fn bytes(&self, name: &'static str) -> Result<Vec<u8>, Errors> {
        let (file, mut bytes, most) = (self.get(name).unwrap_or(""), Vec::new(), scenario::MOST_FILE_BYTES as u64 + 1);
        let read = match file {
            "-" => std::io::stdin().take(most).read_to_end(&mut bytes),
            _ => std::fs::File::open(file).and_then(|opened| opened.take(most).read_to_end(&mut bytes)),
        };
        read.map(|_| bytes).map_err(|error| refusal("file", &format!("{file} cannot be read: {error}.")))
    }

    pub fn json(&self, name: &'static str) -> Result<Value, Errors> {
        scenario::parse_json(&self.bytes(name)?)
    }

    pub fn scenario(&self, name: &'static str) -> Result<Scenario, Errors> {
        Scenario::from_json(&self.json(name)?)
    }

    pub fn seed(&self) -> Result<u64, Errors> {
        self.get("seed")
            .unwrap_or("0")
            .parse()
            .map_err(|_| refusal("seed", "The seed must be a whole number, zero or more."))
    }
}
