//! The student's records. When storage is full or blocked the app says so and goes on.

use crate::app::platform::{clock, files, host, storage};
use crate::records::backups::{self, LastBackup};
use crate::records::{Kept, PREFIX, Record, Settings, Stamped};
use crate::scenario::{Errors, Scenario, refusal};
use leptos::prelude::*;
use serde_json::Value;

/// The id of a record of which there is only one.
const OWN: &str = "own";

#[derive(Clone, Copy, Default)]
pub struct Store {
    /// Tells of a write, from any tab.
    written: Trigger,
    refused: RwSignal<bool>,
    asked_to_persist: StoredValue<bool>,
}

impl Store {
    pub fn from_context() -> Self {
        expect_context()
    }

    /// Whether the last write failed.
    pub fn is_refused(self) -> bool {
        self.refused.get()
    }

    pub fn changed_elsewhere(self) {
        self.written.notify();
    }

    fn wrote(self, stored: bool) {
        self.refused.set(!stored);
        self.written.notify();
    }

    /// Every readable record of a kind, latest first, and how many others are damaged. Listens for writes.
    pub fn all<T: Record>(self) -> (Vec<Stamped<T>>, usize) {
        self.written.track();
        storage::load_all()
    }

    /// Stores a record, and gives the time of writing.
    pub fn keep<T: Record>(self, id: &str, record: &T) -> Option<f64> {
        let written = storage::save(id, record);
        self.wrote(written.is_some());
        if record.is_work() {
            self.ask_to_persist();
        }
        written
    }

    /// Asks the browser, once a visit, not to clear what is stored.
    pub fn ask_to_persist(self) {
        if !std::mem::replace(&mut *self.asked_to_persist.write_value(), true) {
            host::request_persistence();
        }
    }

    /// Removes a record, and gives the entry that would put it back.
    pub fn remove<T: Record>(self, id: &str) -> Option<(String, String)> {
        let key = T::key(id);
        let text = storage::text(&key)?;
        storage::remove(&key);
        self.wrote(true);
        Some((key, text))
    }

    /// Writes keys and texts as they are, and gives how many were stored.
    pub fn put_back(self, entries: &[(String, String)]) -> usize {
        let written = entries.iter().filter(|(key, text)| storage::set_text(key, text)).count();
        self.wrote(written == entries.len());
        written
    }

    pub fn scenario(self, id: &str) -> Result<Scenario, Errors> {
        let missing = || refusal("", "This browser has no saved scenario at that address.");
        Scenario::from_json(&storage::load::<Kept>(id).ok_or_else(missing)?.data.scenario)
    }

    pub fn settings(self) -> Settings {
        storage::load(OWN).map(|stored| stored.data).unwrap_or_default()
    }

    pub fn set_settings(self, settings: &Settings) {
        self.keep(OWN, settings);
    }

    pub fn last_backup(self) -> LastBackup {
        self.written.track();
        storage::load(OWN).map(|stored| stored.data).unwrap_or_default()
    }

    pub fn is_backup_due(self) -> bool {
        self.last_backup().is_due(&storage::entries(PREFIX), clock::now())
    }

    pub fn back_up(self) {
        files::save("onlevel-backup", "json", backups::backup(storage::entries(PREFIX)).to_string().as_bytes());
        self.keep(OWN, &LastBackup { made: Some(clock::now()), put_off: None });
    }

    pub fn put_off_backup(self) {
        self.keep(OWN, &LastBackup { put_off: Some(clock::now()), ..untrack(|| self.last_backup()) });
    }

    /// Gives how many records were written.
    pub fn restore(self, backup: &Value) -> Result<usize, Errors> {
        self.ask_to_persist();
        Ok(self.put_back(&backups::restore(backup, &storage::text)?))
    }
}
