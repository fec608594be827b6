//! What the app keeps between visits.
//!
//! Each record has a key of its own, `onlevel.KIND.ID`, and holds `{"format": 1, "at": milliseconds, "data": ..}`.
//! So two tabs write different keys, and a damaged record costs only itself.

pub mod backups;
pub mod drafts;
pub mod progress;
#[cfg(test)]
mod tests;

use crate::method::Level;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

pub const PREFIX: &str = "onlevel.";
/// A scenario with a longer table would overflow a link and the browser's storage, so it is not even tried.
pub const MOST_KEPT_ROWS: usize = 40_000;
/// The version of records and backups. It does not follow that of the scenarios in them.
const FORMAT: u64 = 1;

/// A kind of record; its name is part of every key.
pub trait Record: Serialize + for<'a> Deserialize<'a> {
    const KIND: &'static str;

    fn key(id: &str) -> String {
        format!("{PREFIX}{}.{id}", Self::KIND)
    }

    /// Whether the student would mind losing it.
    fn is_work(&self) -> bool {
        true
    }
}

/// A scenario that the student saved by name, or a draft kept for them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Kept {
    pub draft: bool,
    pub scenario: Value,
}

impl Record for Kept {
    const KIND: &'static str = "scenario";

    fn is_work(&self) -> bool {
        !self.draft
    }
}

impl Record for crate::practice::Work {
    const KIND: &'static str = "work";
}

impl Record for crate::practice::exam::Sitting {
    const KIND: &'static str = "exam";
}

/// One marking of a problem or a question.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    /// A method's id, or a concept question's; empty for a direction question.
    pub subject: String,
    pub topic: String,
    pub level: Option<Level>,
    pub points: f64,
    pub out_of: f64,
    pub mistakes: Vec<String>,
    pub seconds: u32,
    /// A second try at the same problem, which says little about mastery.
    pub retry: bool,
}

impl Record for Attempt {
    const KIND: &'static str = "attempt";
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    Light,
    Dark,
    #[default]
    #[serde(rename = "", other)]
    System,
}

impl Theme {
    /// The opposite of what it shows.
    pub fn switched(self, system_is_dark: bool) -> Self {
        if self == Self::Dark || self == Self::System && system_is_dark { Self::Light } else { Self::Dark }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: Theme,
    /// `2027-04-28`, or empty.
    pub exam_date: String,
}

impl Record for Settings {
    const KIND: &'static str = "settings";

    fn is_work(&self) -> bool {
        false
    }
}

/// A record with its id, and when it was written in milliseconds since 1970.
#[derive(Clone, Debug, PartialEq)]
pub struct Stamped<T> {
    pub id: String,
    pub at: f64,
    pub data: T,
}

pub fn pack(data: Value, at: f64) -> String {
    json!({"format": FORMAT, "at": at, "data": data}).to_string()
}

/// The time and data of stored text; `None` if it is damaged or from a newer release.
pub fn open(text: &str) -> Option<(f64, Value)> {
    let mut stored: Value = serde_json::from_str(text).ok().filter(|stored: &Value| stored["format"] == FORMAT)?;
    Some((stored["at"].as_f64()?, stored.get_mut("data")?.take()))
}

pub fn unpack<T: Record>(id: &str, text: &str) -> Option<Stamped<T>> {
    let (at, data) = open(text)?;
    Some(Stamped { id: id.into(), at, data: T::deserialize(data).ok()? })
}

/// A short id for a document, such as a problem, that is the same on every visit. (FNV-1a.)
pub fn fingerprint(text: &str) -> String {
    format!(
        "{:016x}",
        text.bytes()
            .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    )
}
