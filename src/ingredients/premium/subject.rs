//! What is changing: rates or benefits.

use super::fields::RATE_CHANGES;
use crate::method::prelude::*;

/// What is changing, and the names that go with it.
pub struct Subject {
    pub changes: &'static Field,
    /// "rate" or "benefit".
    pub kind: &'static str,
    /// "premium" or "losses".
    pub amounts: &'static str,
    /// What a calendar year is called on the diagram.
    pub year: &'static str,
    pub portion: &'static str,
    /// A figure name and its label.
    pub factor: (&'static str, &'static str),
    pub restated: (&'static str, &'static str),
}

pub static RATES: Subject = Subject {
    changes: &RATE_CHANGES,
    kind: "rate",
    amounts: "premium",
    year: "CY",
    portion: "portion",
    factor: ("on_level_factor", "On-level factor"),
    restated: ("on_level_premium", "On-level premium"),
};

impl Subject {
    pub fn level(&self) -> String {
        format!("{}{} level", self.kind[..1].to_uppercase(), &self.kind[1..])
    }
}
