//! Finding, focusing and mending the page's elements.

use crate::render::patch::{self, Target};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::{Event, Node};

pub use web_sys::{Element, HtmlElement, HtmlInputElement};

pub fn select(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn select_input(selector: &str) -> Option<HtmlInputElement> {
    select(selector)?.dyn_into().ok()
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

/// Whether there was such an element to focus.
pub fn focus(selector: &str) -> bool {
    select(selector).is_some_and(|element| element.focus().is_ok())
}

/// Focuses a control with all of its text selected, so that typing replaces it.
pub fn focus_to_replace(selector: &str) -> bool {
    select_input(selector).inspect(HtmlInputElement::select);
    focus(selector)
}

pub fn focus_element(element: Element) -> Option<()> {
    element.dyn_into::<HtmlElement>().ok()?.focus().ok()
}

pub fn holds_focus(element: &Element) -> bool {
    element.contains(document().active_element().as_deref())
}

/// The nearest element at or above an event's target that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// An attribute of the nearest element at or above an event's target that has it.
pub fn closest_attribute(event: &Event, name: &str) -> Option<String> {
    closest(event, &format!("[{name}]"))?.get_attribute(name)
}

/// The text box that an event happened in.
pub fn input_of(event: &Event) -> Option<HtmlInputElement> {
    event.target()?.dyn_into().ok()
}

pub fn children(parent: &Element) -> impl Iterator<Item = Element> + use<> {
    std::iter::successors(parent.first_element_child(), Element::next_element_sibling)
}

/// How many elements come before this one in its parent.
pub fn position(element: &Element) -> usize {
    std::iter::successors(element.previous_element_sibling(), Element::previous_element_sibling).count()
}

/// Edits an element in place, which spares the browser most of its layout and paint. `None` if it must be replaced.
pub fn mend(root: &Element, stale: &str, fresh: &str) -> Option<()> {
    let patch = patch::between(stale, fresh)?;
    // Something else, such as a page translator, may have rebuilt it; a number must never land in the wrong cell.
    let within = root.query_selector_all("*").ok().filter(|within| within.length() + 1 == patch.elements)?;
    for edit in patch.edits {
        let element: Element = match edit.element.checked_sub(1) {
            Some(at) => within.item(at)?.unchecked_into(),
            None => root.clone(),
        };
        match edit.target {
            Target::Attribute(name) => element.set_attribute(name, edit.value).ok()?,
            Target::Text => {
                let text = element.first_child().filter(|node| node.node_type() == Node::TEXT_NODE)?;
                text.set_node_value(Some(edit.value));
            }
        }
    }
    Some(())
}

/// The key of a keyboard event; empty for any other.
pub fn key_of(event: &Event) -> String {
    event.dyn_ref::<web_sys::KeyboardEvent>().map(web_sys::KeyboardEvent::key).unwrap_or_default()
}

/// Types text over a box's selection, and leaves the caret after it.
pub fn insert_at_caret(input: &HtmlInputElement, text: &str) {
    let start = input.selection_start().ok().flatten().unwrap_or(0);
    let caret = start + text.encode_utf16().count() as u32;
    let _ = input.set_range_text(text).and_then(|()| input.set_selection_range(caret, caret));
}
