//! Adding a part: a method that takes up earlier results, any other method, or the student's own lines.

use super::editor::Editor;
use crate::app::components::search::describes;
use crate::app::components::{Button, Pane, TextBox, rebuilt};
use crate::app::context::{Dialogs, Toasts};
use crate::app::platform::{clock, dom};
use crate::catalog::catalog;
use crate::scenario::{MOST_PARTS, Part, continuations};
use leptos::prelude::*;

/// More are found by searching.
const MOST_OFFERED: usize = 12;

fn add_part(editor: Editor, toasts: Toasts, mut part: Part) {
    if part.is_own_lines() {
        part.inputs.insert("lines".into(), serde_json::json!([{"name": "line_1"}]));
    }
    let Some(change) = editor.peek(|scenario| scenario.adding(part)) else {
        return toasts.say(&format!("A problem can have at most {MOST_PARTS} parts."));
    };
    editor.change(change);
    editor.pane.set(Pane::Left);
    clock::soon(|| {
        let _ = dom::focus(".part:last-of-type .own-line input") || dom::focus(".part:last-of-type .part-name");
        dom::select(".part:last-of-type").iter().for_each(|part| part.scroll_into_view());
    });
}

#[component]
pub fn ContinueButtons(
    /// Takes the new part.
    editor: Editor,
) -> AnyView {
    let (dialogs, toasts) = (Dialogs::from_context(), Toasts::from_context());
    let choose = move || dialogs.open("Continue with…", move || view! { <Continuations editor /> });
    view! {
        <div class="row continue">
            <Button label="Continue with…" on_press=choose />
            <Button label="Add my own line" on_press=move || add_part(editor, toasts, Part::own_lines()) />
        </div>
    }
    .into_any()
}

#[component]
fn Continuations(
    /// Takes the new part.
    editor: Editor,
) -> impl IntoView {
    let (dialogs, toasts, query) = (Dialogs::from_context(), Toasts::from_context(), RwSignal::new(String::new()));
    // Each method is offered once, on the latest part that it can take up.
    let mut offers: Vec<(Part, String)> = Vec::new();
    if let Some(work) = editor.solution.get_untracked() {
        editor.peek(|scenario| {
            for next in (0..scenario.parts.len()).rev().flat_map(|part| continuations(scenario, &work, part)) {
                if !offers.iter().any(|(known, _)| known.method == next.part.method) {
                    offers.push((next.part, next.takes));
                }
            }
        });
    }
    let tile = move |(part, detail): (Part, String)| {
        let title = part.method.title;
        let add = move |_| {
            dialogs.close();
            add_part(editor, toasts, part.clone());
        };
        view! { <button class="tile" on:click=add><strong>{title}</strong><span>{detail}</span></button> }
    };
    let tiles = rebuilt(move || {
        let query = query.get();
        let searching = !query.trim().is_empty();
        let linked = offers.iter().filter(|(part, _)| describes(&query, part.method)).cloned();
        let blank = catalog()
            .filter(|method| searching && describes(&query, method))
            .map(|method| (Part::blank(method), "Starts blank.".to_string()));
        let tiles: Vec<_> = linked.chain(blank).take(MOST_OFFERED).map(tile).collect();
        let none =
            if searching { "No method matches." } else { "No method takes these results as they are. Search for one." };
        match tiles.is_empty() {
            true => view! { <p class="hint">{none}</p> }.into_any(),
            false => view! { <div class="tiles">{tiles}</div> }.into_any(),
        }
    });
    view! { <TextBox label="Search all methods" value=query />{tiles} }
}
