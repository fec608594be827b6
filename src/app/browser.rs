//! Small things that the browser does for us.

use crate::scenario::{Errors, parse_json, refusal};
use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

/// What `web/host.js` provides: the parts that must work even when this module cannot.
pub mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(js_namespace = onlevelHost)]
    extern "C" {
        /// Shows the way back after a panic.
        pub fn crashed();
        /// Calls back when a newer build is waiting.
        #[wasm_bindgen(js_name = onUpdate)]
        pub fn on_update(callback: &JsValue);
        #[wasm_bindgen(js_name = applyUpdate)]
        pub fn apply_update();
        /// Resolves to whether the clipboard took the text.
        pub fn copy(text: &str) -> js_sys::Promise;
        pub fn download(name: &str, bytes: &[u8]);
        #[wasm_bindgen(js_name = downloadPng)]
        pub fn download_png(name: &str, svg: &str);
        /// From now on, marks the sections of the form in the page that are scrolled out of sight.
        #[wasm_bindgen(js_name = markFarSections)]
        pub fn mark_far_sections();
        /// Prints this markup in place of the page.
        pub fn print(html: &str);
        /// Calls a module's export in a worker. Resolves to its bytes.
        #[wasm_bindgen(js_name = inWorker)]
        pub fn in_worker(module: &str, export: &str, argument: &[u8]) -> js_sys::Promise;
    }
}

/// Milliseconds since 1970.
pub fn now() -> f64 {
    js_sys::Date::now()
}

pub fn random_seed() -> u64 {
    (js_sys::Math::random() * 2f64.powi(53)) as u64
}

/// An id that no other tab will draw.
pub fn new_id() -> String {
    format!("{:x}-{:x}", now() as u64, random_seed() >> 21)
}

pub fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn go(hash: &str) {
    let _ = window().location().set_hash(hash);
}

/// Changes the address without a new entry in the history. `state` comes back after a reload, or on Back.
pub fn replace_address(hash: &str, state: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&state.into(), "", Some(hash));
    }
}

pub fn address_state() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string().filter(|state| !state.is_empty())
}

pub fn set_title(title: &str) {
    document().set_title(&if title.is_empty() { "OnLevel".into() } else { format!("{title} · OnLevel") });
}

pub fn select(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn select_all(selector: &str) -> Vec<Element> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|at| found.item(at)?.dyn_into().ok()).collect()
}

/// A selector for an attribute with exactly this value, whatever characters it holds.
pub fn with_attribute(name: &str, value: &str) -> String {
    let escaped: String = value
        .chars()
        .map(|letter| if letter.is_alphanumeric() { letter.into() } else { format!("\\{:x} ", letter as u32) })
        .collect();
    format!("[{name}=\"{escaped}\"]")
}

pub fn focus(selector: &str) -> bool {
    select(selector).is_some_and(|element| element.focus().is_ok())
}

/// Runs once the page has caught up with the signals just set.
pub fn soon(task: impl FnOnce() + 'static) {
    gloo::timers::callback::Timeout::new(0, task).forget();
}

/// The nearest element at or above an event's target that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub async fn bytes_of(promise: js_sys::Promise) -> Result<Vec<u8>, String> {
    match wasm_bindgen_futures::JsFuture::from(promise).await {
        Ok(bytes) => Ok(js_sys::Uint8Array::new(&bytes).to_vec()),
        Err(why) => Err(why.as_string().unwrap_or("That could not be read.".into())),
    }
}

/// A file's bytes; one past the size limit is refused without being read.
pub async fn read_file(file: &web_sys::File) -> Result<Vec<u8>, String> {
    let most = crate::scenario::MOST_FILE_BYTES;
    if file.size() > most as f64 {
        return Err(format!("The file is larger than {} MB, the limit.", most >> 20));
    }
    bytes_of(file.array_buffer()).await
}

/// The document in a JSON file.
pub async fn read_json(file: &web_sys::File) -> Result<serde_json::Value, Errors> {
    parse_json(&read_file(file).await.map_err(|why| refusal("", &why))?)
}

/// A title as a file name.
pub fn file_name(title: &str, extension: &str) -> String {
    let slug = super::route::slug(title);
    format!("{}.{extension}", if slug.is_empty() { "onlevel" } else { &slug })
}

/// The day of a moment, in the user's time zone.
pub fn day_of(milliseconds: f64) -> Option<chrono::NaiveDate> {
    let date = js_sys::Date::new(&milliseconds.into());
    chrono::NaiveDate::from_ymd_opt(date.get_full_year() as i32, date.get_month() + 1, date.get_date())
}
