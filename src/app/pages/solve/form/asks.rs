//! What a part is asked to find.

use super::part_editor::PartEditor;
use crate::app::components::combobox::{Combobox, Suggestion};
use crate::app::components::search::matches;
use crate::app::components::{Button, rebuilt};
use crate::app::pages::solve::editor::Editor;
use crate::input::fields_applying;
use crate::scenario::Change;
use crate::scenario::kinds::{self, FigureKind};
use leptos::prelude::*;

const MOST_SUGGESTED: usize = 60;

/// A figure, or a whole column, that can be chosen by name.
pub struct Findable {
    pub label: String,
    /// Its id within its part.
    pub id: String,
    /// Whether it stands for all the rows of its kind.
    pub whole: bool,
}

fn kinds_of(editor: Editor, part: usize) -> Vec<FigureKind> {
    let work = editor.solution.get_untracked().unwrap_or_default();
    editor.peek(|scenario| if part < scenario.parts.len() { kinds::of(scenario, part, &work) } else { Vec::new() })
}

/// The figures of a part that a query matches. Single rows are listed once something has been typed.
pub fn findable(editor: Editor, part: usize, query: &str) -> Vec<Findable> {
    let mut found = Vec::new();
    for kind in kinds_of(editor, part) {
        let rows = kind.keys.iter().filter(|key| !key.is_empty());
        let whole = rows.clone().next().is_some();
        if kind.matches(query) {
            found.push(Findable { label: kind.label.clone(), id: kind.name.clone(), whole });
        }
        let rows = rows.filter(|_| !query.trim().is_empty()).rev().map(|key| Findable {
            label: format!("{}, {}", kind.label, key.replace('/', ", ")),
            id: kind.ask(key),
            whole: false,
        });
        found.extend(rows.filter(|row| matches(query, &row.label)).take(12));
    }
    found
}

/// A figure's id within its part, in words.
pub fn in_words(editor: Editor, part: usize, id: &str) -> String {
    let (name, key) = id.split_once('/').unwrap_or((id, ""));
    let label =
        kinds_of(editor, part).into_iter().find(|kind| kind.name == name).map_or(name.into(), |kind| kind.label);
    if key.is_empty() { label } else { format!("{label}, {}", key.replace('/', ", ")) }
}

#[component]
pub fn Asks(
    /// The part.
    part: PartEditor,
) -> impl IntoView {
    let PartEditor { editor, at, .. } = part;
    let asks = Memo::new(move |_| part.details(|part| part.asks.clone()));
    let without = move |id: &str| asks.get_untracked().into_iter().filter(|ask| ask != id).collect::<Vec<_>>();
    let search = Callback::new(move |query: String| {
        let suggestion = |Findable { label, id, whole }| {
            let ask = move || editor.change(Change::Asks(at, [without(&id), vec![id.clone()]].concat()));
            Suggestion::new(label, if whole { "Every row".into() } else { String::new() }, ask)
        };
        findable(editor, at, &query).into_iter().take(MOST_SUGGESTED).map(suggestion).collect()
    });
    let chip = move |id: String| {
        let label = in_words(editor, at, &id);
        let remove = move |_| editor.change(Change::Asks(at, without(&id)));
        view! {
            <span class="chip">
                {label.clone()}
                <button aria-label=format!("Stop asking for {label}") on:click=remove>"×"</button>
            </span>
        }
    };
    let id = format!("find-{at}");
    view! {
        <div class="asks">
            <label for=id.clone()>"Find"</label>
            <div class="row">
                {rebuilt(move || asks.get().into_iter().map(chip).collect_view())}
                <Combobox id label="Find" placeholder="Search this method's figures" search />
            </div>
            <FoldedInputs part />
        </div>
    }
}

/// Says that inputs which cannot affect the question are folded away, and unfolds them.
#[component]
fn FoldedInputs(
    /// The part.
    part: PartEditor,
) -> AnyView {
    let count = Memo::new(move |_| {
        let idle = part.editor.idle.read();
        let is_idle = |key: &str| idle.contains(&part.name(&key));
        part.outline(|raw| {
            fields_applying(part.method.form, raw)
                .filter(|field| is_idle(field.key) && (!field.rare || raw.has(field)))
                .count()
        })
    });
    rebuilt(move || {
        let inputs = match count.get() {
            0 => return None,
            1 => "1 input".into(),
            count => format!("{count} inputs"),
        };
        let (showing, words) = (part.showing_idle.get(), format!("{inputs} cannot affect this. "));
        let label = if showing { "Fold away" } else { "Show" };
        let toggle = move || part.showing_idle.set(!showing);
        Some(view! { <p class="hint">{words}<Button class="link" label on_press=toggle /></p> })
    })
}
