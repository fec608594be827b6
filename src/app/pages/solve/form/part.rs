//! The form of one part.

use super::asks::Asks;
use super::fields::SectionForm;
use super::own_lines::OwnLines;
use super::part_editor::PartEditor;
use super::unknowns::{AddUnknown, Unknowns};
use crate::app::components::Button;
use crate::input::{Field, fields_applying};
use crate::method::Method;
use crate::scenario::{Change, MOST_TITLE, Scenario};
use leptos::prelude::*;

#[component]
pub fn PartForm(
    /// The part.
    part: PartEditor,
) -> AnyView {
    let is_lettered = part.editor.peek(|scenario| scenario.parts.len() > 1);
    let body = match part.peek(|part| part.is_own_lines()) {
        true => view! { <OwnLines part /> }.into_any(),
        false => view! {
            <Asks part />
            {part.method.form.iter().map(|section| view! { <SectionForm part section /> }).collect_view()}
            <Unknowns part />
            <div class="row folds">
                <MoreOptions part />
                <AddUnknown part />
                <About method=part.method />
            </div>
        }
        .into_any(),
    };
    view! { <div class="part stack">{is_lettered.then(|| view! { <PartHeading part /> })}{body}</div> }.into_any()
}

/// A part's letter and name, and moving or removing it.
#[component]
fn PartHeading(
    /// The part.
    part: PartEditor,
) -> impl IntoView {
    let PartEditor { editor, at, method, .. } = part;
    let (id, is_last) = editor.peek(|scenario| (scenario.parts[at].id.clone(), at + 1 == scenario.parts.len()));
    let rearrange =
        move |change: &dyn Fn(&Scenario) -> Option<Change>| _ = editor.peek(change).map(|it| editor.change(it));
    let up = move || rearrange(&|scenario| scenario.moving(at, at - 1));
    let down = move || rearrange(&|scenario| scenario.moving(at, at + 1));
    let remove = move || rearrange(&|scenario| scenario.removing(at));
    let renamed = move || part.details(|part| !part.title.is_empty());
    view! {
        <div class="part-heading">
            <span class="badge">{id.clone()}</span>
            <input
                type="text"
                class="part-name"
                aria-label=format!("Name of part {id}")
                placeholder=method.title
                maxlength=MOST_TITLE
                prop:value=move || part.details(|part| part.title.clone())
                on:input=move |event| editor.keystroke(Change::PartTitle(at, event_target_value(&event)))
            />
            <details class="dropdown">
                <summary class="button icon" aria-label=format!("Move or remove part {id}")>"⋯"</summary>
                <div class="menu">
                    {(at > 0).then(|| view! { <Button label="Move up" on_press=up /> })}
                    {(!is_last).then(|| view! { <Button label="Move down" on_press=down /> })}
                    <Button label="Remove this part" on_press=remove />
                </div>
            </details>
            <p class="hint" hidden=move || !renamed()>{method.title}</p>
        </div>
    }
}

#[component]
fn MoreOptions(
    /// The part whose rare options it shows.
    part: PartEditor,
) -> impl IntoView {
    let is_rare = |field: &Field| field.rare || field.children().iter().any(|column| column.rare);
    view! {
        <button
            class="link"
            hidden=move || !part.outline(|raw| fields_applying(part.method.form, raw).any(is_rare))
            aria-expanded=move || part.unfolded.get().to_string()
            on:click=move |_| part.unfolded.update(|unfolded| *unfolded = !*unfolded)
        >
            {move || if part.unfolded.get() { "Fewer options" } else { "More options" }}
        </button>
    }
}

#[component]
fn About(
    /// The method whose guide it shows.
    method: &'static Method,
) -> impl IntoView {
    view! {
        <details>
            <summary>"About this method"</summary>
            <div class="stack">
                <p><strong>"Use it when: "</strong>{method.guide.use_when}</p>
                <p><strong>"It assumes: "</strong>{method.guide.assumes}</p>
                <p><strong>"It fails when: "</strong>{method.guide.fails_when}</p>
                <p class="hint">{format!("Model-written. See {}.", method.source)}</p>
            </div>
        </details>
    }
}
