//! The window: its title, size, theme and events.

use crate::records::Theme;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use leptos::ev::EventDescriptor;
use leptos::prelude::{StoredValue, document, on_cleanup, window, window_event_listener};
use wasm_bindgen::JsCast;

/// False in a worker.
pub fn exists() -> bool {
    web_sys::window().is_some()
}

/// Listens for as long as the calling component lives.
pub fn listen<E: EventDescriptor<EventType: JsCast> + 'static>(event: E, hear: impl Fn(E::EventType) + 'static) {
    let listener = window_event_listener(event, hear);
    on_cleanup(move || listener.remove());
}

pub fn set_title(title: &str) {
    document().set_title(&if title.is_empty() { "OnLevel".into() } else { format!("{title} · OnLevel") });
}

/// In CSS pixels, without the scroll bar.
pub fn width() -> f64 {
    document().body().map_or(0, |body| body.client_width()).into()
}

pub fn height() -> f64 {
    window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0)
}

pub fn scroll_to_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

pub fn scroll_down(pixels: f64) {
    window().scroll_by_with_x_and_y(0.0, pixels);
}

/// Whether another tab or program is in front.
pub fn is_hidden() -> bool {
    document().hidden()
}

pub fn confirm(question: &str) -> bool {
    window().confirm_with_message(question) == Ok(true)
}

pub fn prefers_dark() -> bool {
    window().match_media("(prefers-color-scheme: dark)").ok().flatten().is_some_and(|query| query.matches())
}

pub fn apply_theme(theme: Theme) {
    let name = match theme {
        Theme::Light => "light",
        Theme::Dark => "dark",
        Theme::System => "",
    };
    let _ = document().document_element().map(|root| root.set_attribute("data-theme", name));
}

/// Hears of an event before any element does, for as long as the calling component lives.
pub fn intercept(event: &'static str, hear: impl FnMut(&web_sys::Event) + 'static) {
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    StoredValue::new_local(EventListener::new_with_options(&window(), event, options, hear));
}
