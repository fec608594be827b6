//! What stands between the answer and the steps: errors, warnings, unused givens and the student's own values.

use super::editor::{Editor, top_key};
use crate::app::components::{Button, rebuilt};
use crate::input::number::to_json;
use crate::input::{ErrorKind, FieldError};
use crate::scenario::{Change, Scenario};
use crate::worksheet::Warning;
use leptos::prelude::*;
use serde_json::Value;

const MOST_LISTED: usize = 8;

#[component]
pub fn Notices(
    /// Holds what there is to say.
    editor: Editor,
    /// Whether the scenario is too large for the address.
    too_large: RwSignal<bool>,
) -> impl IntoView {
    let warnings = rebuilt(move || {
        // An override that is no longer used is listed with the others.
        let listed = editor.warnings.get().into_iter().filter(|warning| !warning.field.contains("overrides."));
        listed.take(MOST_LISTED).map(|warning| view! { <WarningNotice editor warning /> }).collect_view()
    });
    view! {
        <div class="stack notices">
            <Show when=move || editor.working.get()>
                <label class="notice row" role="status">"Working through the data…"<progress></progress></label>
            </Show>
            <Errors editor />
            {warnings}
            <Unused editor />
            <OwnValues editor />
            <Show when=move || too_large.get()>
                <p class="notice warn">
                    "This scenario is too large for a link, so a reload would lose it. "
                    "Export it as a scenario file to keep or send it."
                </p>
            </Show>
        </div>
    }
}

/// The label of the top-level input that holds a qualified path, with its part's letter if there are several.
fn input_label(scenario: &Scenario, name: &str) -> Option<String> {
    let (part, key) = scenario.locate(top_key(name))?;
    let label = scenario.parts[part].method.fields().find(|field| field.key == key)?.label;
    Some(if scenario.parts.len() > 1 { format!("({}) {label}", scenario.parts[part].id) } else { label.into() })
}

/// Invalid inputs. Those that are merely missing are asked for by the steps that wait on them.
#[component]
fn Errors(
    /// Holds the errors.
    editor: Editor,
) -> AnyView {
    let entry = move |FieldError { field, message, kind }: FieldError| {
        let stray = editor.peek(|scenario| scenario.path_of(&field)).filter(|_| kind == ErrorKind::UnknownKey);
        match stray {
            Some((part, path)) => {
                let remove = move || editor.change(Change::Input(part, path.clone(), Value::Null));
                view! {
                    <div class="row"><p>{message}</p><Button class="link" label="Remove it" on_press=remove /></div>
                }
                .into_any()
            }
            None if editor.peek(|scenario| input_label(scenario, &field)).is_some() => {
                view! { <Button class="link" label=message on_press=move || editor.reveal(&field) /> }.into_any()
            }
            None => view! { <p>{message}</p> }.into_any(),
        }
    };
    rebuilt(move || {
        let invalid = editor.errors.get().into_iter().filter(|error| !error.is_missing());
        let entries: Vec<_> = invalid.take(MOST_LISTED).map(entry).collect();
        (!entries.is_empty()).then(|| {
            view! {
                <div class="notice bad problems" role="status">
                    <strong>"The solution cannot follow the givens until this is mended:"</strong>
                    {entries}
                </div>
            }
        })
    })
}

#[component]
fn WarningNotice(
    /// Takes the fix, if there is one.
    editor: Editor,
    /// What is doubted.
    warning: Warning,
) -> impl IntoView {
    let Warning { field, message, fix } = warning;
    let fix = fix.and_then(|fix| {
        let change = editor.peek(|scenario| scenario.change_at(&field, to_json(fix.value)))?;
        Some(view! { <Button label=fix.label on_press=move || editor.change(change.clone()) /> })
    });
    view! { <div class="notice warn remark"><p>{message}</p>{fix}</div> }
}

#[component]
fn Unused(
    /// Holds the givens that reach no answer.
    editor: Editor,
) -> AnyView {
    rebuilt(move || {
        let mut unused = editor.unused.get();
        unused.dedup_by(|a, b| top_key(a) == top_key(b));
        let link = |name: String| {
            let label = editor.peek(|scenario| input_label(scenario, &name))?;
            let label = if top_key(&name) == name { label } else { format!("Some of {label}") };
            Some(view! { <Button class="link" label on_press=move || editor.reveal(&name) /> })
        };
        let links: Vec<_> = unused.into_iter().filter_map(link).collect();
        (!links.is_empty()).then(|| view! { <div class="notice warn row"><p>"Given, but not used:"</p>{links}</div> })
    })
}

/// The figures that the student has overridden.
#[component]
fn OwnValues(
    /// Holds the overrides.
    editor: Editor,
) -> AnyView {
    rebuilt(move || {
        let overrides: Vec<(String, f64)> = editor.details(|scenario| {
            let qualified =
                scenario.parts.iter().flat_map(|part| part.overrides.iter().map(|(id, own)| (part.qualify(id), *own)));
            qualified.take(20).collect()
        });
        let work = (!overrides.is_empty()).then(|| editor.solution.get())??;
        let notice = |(id, value): (String, f64)| {
            let said = match work.find(&id) {
                Some(figure) => format!("{} is {}", work.full_label(figure), work.say(figure)),
                None => format!("{value} for “{id}”, which this solution no longer uses"),
            };
            let put_back = move || editor.change(Change::Override(id.clone(), None));
            view! {
                <div class="notice row">
                    <p>{format!("Your own value: {said}.")}</p>
                    <Button class="link" label="Put it back" on_press=put_back />
                </div>
            }
        };
        Some(overrides.into_iter().map(notice).collect_view())
    })
}
