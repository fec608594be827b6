//! Backups, and when to remind the student to make one.

use super::progress::DAY;
use super::{FORMAT, Kept, PREFIX, Record, Settings, fingerprint, open};
use crate::scenario::{Errors, document, refusal};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// Safari clears a site's storage after seven days without a visit, so the reminder comes before that.
const PATIENCE: f64 = 5.0 * DAY;
const FEWEST_RECORDS: usize = 3;
/// So much work is worth a reminder on the day that it is done.
const MANY_RECORDS: usize = 40;

/// It describes this browser, so it goes into no backup. Times are in milliseconds since 1970.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LastBackup {
    pub made: Option<f64>,
    /// When the reminder was put off for a week.
    pub put_off: Option<f64>,
}

impl Record for LastBackup {
    const KIND: &'static str = "backup";

    fn is_work(&self) -> bool {
        false
    }
}

impl LastBackup {
    /// Whether enough of these stored keys and texts have waited long enough for a backup.
    pub fn is_due(&self, entries: &[(String, String)], now: f64) -> bool {
        let (own, settings) = (Self::key(""), Settings::key(""));
        let work = entries.iter().filter(|(key, _)| !key.starts_with(&own) && !key.starts_with(&settings));
        let waiting: Vec<f64> =
            work.filter_map(|(_, text)| Some(open(text)?.0)).filter(|at| Some(*at) > self.made).collect();
        let overdue = waiting.len() >= FEWEST_RECORDS && waiting.iter().any(|at| now - at > PATIENCE);
        self.put_off.is_none_or(|at| now - at > 7.0 * DAY) && (overdue || waiting.len() >= MANY_RECORDS)
    }
}

/// Every record exactly as stored, damaged ones too, so that a backup loses nothing.
pub fn backup(entries: Vec<(String, String)>) -> Value {
    let kept = entries.into_iter().filter(|(key, _)| !key.starts_with(&LastBackup::key("")));
    json!({"format": FORMAT, "backup": kept.collect::<Value>()})
}

/// The entries to write in order to restore a backup. Nothing already here is lost: of two versions of a scenario both
/// are kept, and of any other record the later.
pub fn restore(file: &Value, stored: &dyn Fn(&str) -> Option<String>) -> Result<Vec<(String, String)>, Errors> {
    let not_a_backup = || refusal("file", "That file is not an OnLevel backup.");
    let entries = file.get("backup").and_then(Value::as_object).ok_or_else(not_a_backup)?;
    document(file, "backup", &["format", "backup"])?;
    let written_at = |text: &str| open(text).map(|(at, _)| at);
    let entry = |(key, text): (&String, &Value)| {
        let text = text.as_str().filter(|_| key.starts_with(PREFIX))?;
        let key = match stored(key) {
            None => key.clone(),
            Some(here) if here == text => return None,
            Some(_) if key.starts_with(&Kept::key("")) => Kept::key(&fingerprint(text)),
            Some(here) => (written_at(&here) < written_at(text)).then(|| key.clone())?,
        };
        Some((key, text.to_string()))
    };
    Ok(entries.iter().filter_map(entry).collect())
}
