//! The form, built from the declarations of each part's method.

mod asks;
mod control;
mod fields;
mod grid;
mod grid_cursor;
mod importing;
mod messages;
mod own_lines;
mod part;
mod part_editor;
mod unknowns;

use super::continuing::ContinueButtons;
use super::editor::Editor;
use crate::app::components::{Button, Glyph, Icon, rebuilt};
use crate::app::context::Navigator;
use crate::app::platform::host;
use crate::app::route::{Route, Start};
use crate::scenario::{Change, MOST_NOTES, MOST_TITLE, Scenario, examples};
use leptos::prelude::*;
use part::PartForm;
use part_editor::PartEditor;

#[component]
pub fn Form(
    /// Holds the scenario.
    editor: Editor,
) -> impl IntoView {
    let parts = rebuilt(move || {
        editor.rearranged.track();
        Effect::new(host::mark_far_sections);
        let count = editor.peek(|scenario| scenario.parts.len());
        let forms = (0..count).map(|at| view! { <PartForm part=PartEditor::new(editor, at) /> });
        view! { <Header editor /><div class="stack parts">{forms.collect_view()}</div> }
    });
    view! {
        {parts}
        <ContinueButtons editor />
        <label class="field">
            <span>"Notes"</span>
            <textarea
                rows="3"
                maxlength=MOST_NOTES
                prop:value=move || editor.details(|scenario| scenario.notes.clone())
                on:input=move |event| editor.keystroke(Change::Notes(event_target_value(&event)))
            ></textarea>
        </label>
    }
}

/// The title, the question if there is one, other starts, and undo.
#[component]
fn Header(
    /// Holds the scenario.
    editor: Editor,
) -> impl IntoView {
    let navigator = Navigator::from_context();
    let (method, parts, stated) =
        editor.peek(|scenario| (scenario.method(), scenario.parts.len(), !scenario.statement.is_empty()));
    let kind = if parts > 1 { format!("A problem in {parts} parts") } else { method.title.into() };
    let source = move || {
        let source = editor.peek(|scenario| scenario.source.clone());
        (!source.is_empty() && !editor.can_undo.get() && !editor.can_redo.get()).then(|| format!(" · {source}"))
    };
    let option = |Scenario { title, .. }| {
        let route = Route::example(method, &title).to_string();
        view! { <option value=route>{title}</option> }
    };
    let open_example = move |event| navigator.go(&Route::parse(&event_target_value(&event)));
    let statement = stated.then(|| {
        view! {
            <textarea
                class="stated"
                aria-label="The problem as stated"
                maxlength=MOST_NOTES
                prop:value=move || editor.details(|scenario| scenario.statement.clone())
                on:input=move |event| editor.keystroke(Change::Statement(event_target_value(&event)))
            ></textarea>
        }
    });
    view! {
        <div>
            <h1 class="eyebrow">{kind}{source}</h1>
            <textarea
                class="title"
                rows="1"
                aria-label="Title"
                placeholder="Untitled"
                maxlength=MOST_TITLE
                prop:value=move || editor.details(|scenario| scenario.title.clone())
                on:input=move |event| editor.keystroke(Change::Title(event_target_value(&event).replace('\n', " ")))
            ></textarea>
            <div class="row starts">
                <select aria-label="Open an example" on:change=open_example>
                    <option value="" selected disabled>"Examples"</option>
                    {examples(method).into_iter().map(option).collect_view()}
                </select>
                <Button label="Start blank" on_press=move || navigator.go(&Route::solve(method, Start::Blank)) />
                <HistoryButton label="Undo" icon=Icon::Undo enabled=editor.can_undo on_press=move || editor.undo() />
                <HistoryButton label="Redo" icon=Icon::Redo enabled=editor.can_redo on_press=move || editor.redo() />
            </div>
            {statement}
        </div>
    }
}

#[component]
fn HistoryButton(
    /// Names it for screen readers and the tooltip.
    label: &'static str,
    /// The picture on it.
    icon: Icon,
    /// Whether there is anything for it to do.
    enabled: RwSignal<bool>,
    /// Undoes or redoes.
    #[prop(into)]
    on_press: Callback<()>,
) -> impl IntoView {
    let press = move |_| on_press.run(());
    view! {
        <button class="icon" aria-label=label title=label disabled=move || !enabled.get() on:click=press>
            <Glyph icon />
        </button>
    }
}
