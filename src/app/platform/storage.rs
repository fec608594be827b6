//! Records in the browser's local storage.

use super::clock;
use crate::records::{self, PREFIX, Record, Stamped};
use leptos::prelude::window;

fn local() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

pub fn text(key: &str) -> Option<String> {
    local()?.get_item(key).ok()?
}

/// Whether the text was stored.
pub fn set_text(key: &str, text: &str) -> bool {
    local().is_some_and(|storage| storage.set_item(key, text).is_ok())
}

pub fn remove(key: &str) {
    let _ = local().map(|storage| storage.remove_item(key));
}

/// The keys and texts under a prefix.
pub fn entries(prefix: &str) -> Vec<(String, String)> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?);
    keys.filter(|key| key.starts_with(prefix) && key.starts_with(PREFIX))
        .filter_map(|key| text(&key).map(|text| (key, text)))
        .collect()
}

pub fn load<T: Record>(id: &str) -> Option<Stamped<T>> {
    records::unpack(id, &text(&T::key(id))?)
}

/// Every readable record of a kind, latest first, and how many others are damaged.
pub fn load_all<T: Record>() -> (Vec<Stamped<T>>, usize) {
    let prefix = T::key("");
    let stored = entries(&prefix);
    let mut found: Vec<Stamped<T>> =
        stored.iter().filter_map(|(key, text)| records::unpack(&key[prefix.len()..], text)).collect();
    found.sort_by(|a, b| b.at.total_cmp(&a.at));
    let damaged = stored.len() - found.len();
    (found, damaged)
}

/// The time of writing, or `None` if storage refused.
pub fn save<T: Record>(id: &str, record: &T) -> Option<f64> {
    let at = clock::now();
    set_text(&T::key(id), &records::pack(serde_json::json!(record), at)).then_some(at)
}
