//! What is wrong with an input.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ErrorKind {
    /// Nothing is typed there yet, which is no fault.
    Missing,
    Invalid,
    /// The key is not one of the method's, so the form has no box for it.
    UnknownKey,
}

/// `field` is the input's path, such as `experience[1].year`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FieldError {
    pub field: String,
    pub message: String,
    pub kind: ErrorKind,
}

impl FieldError {
    /// For input that is there and wrong.
    pub fn new(field: &str, message: &str) -> Self {
        Self { field: field.into(), message: message.into(), kind: ErrorKind::Invalid }
    }

    pub fn missing(field: &str, message: &str) -> Self {
        Self { kind: ErrorKind::Missing, ..Self::new(field, message) }
    }

    pub fn is_missing(&self) -> bool {
        self.kind == ErrorKind::Missing
    }

    /// As the command prints it.
    pub fn to_json(&self) -> Value {
        json!({"field": self.field, "message": self.message})
    }
}

/// "is" or "are", to follow a label: "Variable expense is", but "Claims by year are" and "Exposures observed are".
pub fn is_or_are(label: &str) -> &'static str {
    const ENDS_SUBJECT: [&str; 13] =
        ["of", "by", "for", "in", "at", "to", "per", "on", "from", "with", "over", "before", "that"];
    let clause = label.split([',', '(']).next().unwrap_or(label);
    let subject = clause.split_whitespace().take_while(|word| !ENDS_SUBJECT.contains(word));
    // A label such as "Losses valued at" names what follows it.
    let is_lead_in = clause.split_whitespace().last().is_some_and(|word| ENDS_SUBJECT.contains(&word));
    let trails = |word: &&str| word.ends_with("ed") || ["written", "paid", "open", "lost"].contains(word);
    match subject.filter(|word| !trails(word)).last() {
        _ if is_lead_in => "is",
        Some(noun) if noun.ends_with('s') && !["ss", "is", "us"].iter().any(|end| noun.ends_with(end)) => "are",
        _ => "is",
    }
}
