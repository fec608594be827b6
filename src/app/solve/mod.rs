//! The solve page: givens on the left, the worked solution on the right.

pub mod background;
mod backwards;
mod cards;
mod editor;
mod exports;
mod field;
mod form;
mod grid;
mod importing;
mod inspector;
mod keeping;
mod results;
pub mod steps;

use super::shell::Shell;
use super::widgets::*;
use super::{browser, route, storage};
use crate::input::grid::Grid;
use crate::input::path::Path;
use crate::input::{Kind, Raw, fields_applying};
use crate::records::Kept;
use crate::scenario::{self, Errors, Scenario, examples, link, refusal};
use editor::Editor;
use keeping::Keeper;
use leptos::prelude::*;
use std::cell::RefCell;

thread_local! {
    /// A scenario on its way to this page that is too large for a link.
    static HANDED_OVER: RefCell<Option<Scenario>> = const { RefCell::new(None) };
}

/// Opens a scenario of any size.
pub fn hand_over(shell: Shell, scenario: Scenario) {
    let address = route::to_document("s", &scenario.to_json()).unwrap_or_else(|| {
        let address = format!("{}/large", route::to_method(scenario.method));
        HANDED_OVER.set(Some(scenario));
        address
    });
    shell.go(&address);
}

pub fn open_method(shell: Shell, method: &str, which: Option<&str>) -> Result<AnyView, Errors> {
    let method = scenario::method_named(method)?;
    let found = match which {
        Some("blank") => Some(Scenario::blank(method)),
        Some("large") => {
            let lost = || {
                refusal(
                    "",
                    "That scenario was too large to keep in the address. Open its file again from the Saved page.",
                )
            };
            Some(HANDED_OVER.take().ok_or_else(lost)?)
        }
        _ => examples(method).into_iter().find(|example| which.is_none_or(|slug| slug == route::slug(&example.title))),
    };
    Ok(page(shell, found.ok_or_else(|| refusal("", "This method has no such example."))?, None))
}

pub fn open_link(shell: Shell, code: &str) -> Result<AnyView, Errors> {
    Ok(page(shell, Scenario::from_json(&link::decode(code)?)?, None))
}

pub fn load_saved(id: &str) -> Result<Scenario, Errors> {
    let kept =
        storage::load::<Kept>(id).ok_or_else(|| refusal("", "This browser has no saved scenario at that address."))?;
    Scenario::from_json(&kept.data.scenario)
}

pub fn open_saved(shell: Shell, id: &str) -> Result<AnyView, Errors> {
    Ok(page(shell, load_saved(id)?, Some(id)))
}

fn page(shell: Shell, scenario: Scenario, saved_as: Option<&str>) -> AnyView {
    let editor = Editor::new(shell, scenario);
    let keeper = Keeper::new(editor, saved_as);
    Effect::new(move || {
        editor.details(|scenario| {
            browser::set_title(if scenario.title.is_empty() { scenario.method.title } else { &scenario.title })
        })
    });
    let undo_keys = window_event_listener(leptos::ev::keydown, move |event| {
        let key = event.key().to_lowercase();
        let elsewhere = browser::closest(&event, "dialog, .jump, .inspector").is_some();
        if (event.ctrl_key() || event.meta_key()) && (key == "z" || key == "y") && !elsewhere {
            event.prevent_default();
            editor.travel(key == "z" && !event.shift_key());
        }
    });
    on_cleanup(move || undo_keys.remove());
    editor.pane.set(usize::from(editor.errors.with_untracked(Vec::is_empty)));
    panes(
        ["Givens", "Solution"],
        editor.pane,
        results::pinned(editor),
        [form::view(editor), results::view(editor, keeper)],
        if editor.peek(has_wide_table) { "panes solve roomy" } else { "panes solve" },
    )
}

/// Whether a table that it opens with would overflow the usual width of the givens.
fn has_wide_table(scenario: &Scenario) -> bool {
    const CHARACTERS: usize = 44;
    let inputs = &scenario.inputs;
    let tables = fields_applying(scenario.method.form, Raw(inputs))
        .filter(|field| matches!(field.kind, Kind::Table(_) | Kind::Triangle));
    tables
        .map(|field| Grid::of(field, &Path::default().key(field.key), inputs, false))
        .any(|grid| grid.rows > 0 && grid.width(inputs) > CHARACTERS)
}
