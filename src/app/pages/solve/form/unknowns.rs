//! Inputs that are whatever makes a figure equal a stated value.

use super::asks::{Findable, findable, in_words};
use super::messages::Messages;
use super::part_editor::PartEditor;
use crate::app::components::combobox::{Combobox, Suggestion};
use crate::app::components::{Alert, Button, InlineForm, TextBox, rebuilt};
use crate::app::context::{Dialogs, Toasts};
use crate::app::pages::solve::editor::Editor;
use crate::app::pages::solve::pointing::{Aim, Pointer, Purpose};
use crate::app::platform::dom;
use crate::input::{number, reference};
use crate::scenario::{Change, MOST_UNKNOWNS, Unknown};
use crate::worksheet::unit::{NUMBER, Unit};
use leptos::prelude::*;
use serde_json::{Value, json};

/// What a box is called on the page.
fn label_of_box(name: &str) -> String {
    let input = dom::select(&format!("input{}", dom::with_attribute("data-input", name)));
    input.and_then(|input| input.get_attribute("aria-label")).unwrap_or_else(|| name.into())
}

/// A figure's label and unit. An id without a part is one of `part`.
fn figure_named(part: PartEditor, id: &str) -> (String, Unit) {
    let editor = part.editor;
    let (qualified, work) = (if id.contains(':') { id.into() } else { part.name(&id) }, editor.solution.get());
    let solved = work.and_then(|work| work.find(&qualified).map(|figure| (work.full_label(figure), work.unit(figure))));
    solved.unwrap_or_else(|| {
        let (at, own) = editor.peek(|scenario| scenario.locate(&qualified)).unwrap_or((part.at, id));
        (in_words(editor, at, own), NUMBER)
    })
}

#[component]
pub fn Unknowns(
    /// The part whose inputs they are.
    part: PartEditor,
) -> AnyView {
    let unknowns = Memo::new(move |_| part.details(|part| part.unknowns.clone()));
    let row = move |(at, unknown): (usize, Unknown)| {
        let remove = move || {
            let mut kept = unknowns.get_untracked();
            kept.remove(at);
            part.editor.change(Change::Unknowns(part.at, kept));
        };
        let sentence = move || {
            let (name, work) = (part.name(&unknown.input), part.editor.solution.get());
            let input = work.and_then(|work| work.find(&name).map(|figure| work.label(figure)));
            let (figure, unit) = figure_named(part, &unknown.so_that);
            let value = match (reference::target(&unknown.is), &unknown.is) {
                (Some(target), _) => format!("“{}”", figure_named(part, target).0),
                (None, Value::String(typed)) => typed.clone(),
                (None, value) => unit.quote(value.as_f64().unwrap_or(f64::NAN)),
            };
            format!("“{}” is whatever makes “{figure}” equal {value}.", input.unwrap_or_else(|| label_of_box(&name)))
        };
        view! {
            <div class="notice remark"><p>{sentence}</p><Button class="link" label="Remove" on_press=remove /></div>
        }
    };
    rebuilt(move || {
        let rows: Vec<_> = unknowns.get().into_iter().enumerate().map(row).collect();
        let messages =
            view! { <Messages part paths=vec![crate::input::path::Path::default().key("unknowns")] within=true /> };
        (!rows.is_empty()).then(|| view! { <div class="runs unknowns"><h2>"Unknowns"</h2>{rows}{messages}</div> })
    })
}

#[component]
pub fn AddUnknown(
    /// The part that it stands under. The box that is clicked may be any part's.
    part: PartEditor,
) -> impl IntoView {
    let (pointer, dialogs, toasts) = (Pointer::from_context(), Dialogs::from_context(), Toasts::from_context());
    let editor = part.editor;
    let take = Callback::new(move |name: String| {
        let title = format!("Unknown: {}", label_of_box(&name));
        dialogs.open(&title, move || view! { <Condition editor name=name.clone() /> });
    });
    let begin = move || {
        if editor.peek(|scenario| scenario.parts.iter().map(|part| part.unknowns.len()).sum::<usize>()) >= MOST_UNKNOWNS
        {
            return toasts.say(&format!("A problem can have at most {MOST_UNKNOWNS} unknowns."));
        }
        pointer.arm(Aim { prompt: "Click the box whose value is unknown.".into(), purpose: Purpose::Box(take) });
    };
    view! { <Button class="link" label="Add an unknown" on_press=begin /> }
}

/// Asks what settles an unknown, and stores it.
#[component]
fn Condition(
    /// Takes the unknown.
    editor: Editor,
    /// The qualified path of the input.
    name: String,
) -> impl IntoView {
    let dialogs = Dialogs::from_context();
    let (figure, other) = (RwSignal::new(None::<String>), RwSignal::new(None::<String>));
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let unknown = move || -> Result<Change, String> {
        let so_that = figure.get_untracked().ok_or("Choose the figure whose value the problem states.")?;
        let (part, input) = editor.peek(|scenario| scenario.locate(&name)).ok_or("That box is gone.")?;
        let unit = editor.solution.get_untracked().and_then(|work| work.find(&so_that).map(|at| work.unit(at)));
        let is = match (other.get_untracked(), typed.get_untracked()) {
            (Some(other), _) => json!({"from": other}),
            (None, typed) if typed.trim().is_empty() => return Err("Type the value, or choose another figure.".into()),
            (None, typed) => number::to_json(number::parse(&typed, unit.unwrap_or(NUMBER))?),
        };
        let mut unknowns = editor.peek(|scenario| scenario.parts[part].unknowns.clone());
        unknowns.retain(|known| known.input != input);
        unknowns.push(Unknown { input: input.into(), so_that, is });
        Ok(Change::Unknowns(part, unknowns))
    };
    let solve = move || match unknown() {
        Ok(change) => {
            dialogs.close();
            editor.change(change);
        }
        Err(why) => error.set(why),
    };
    view! {
        <div class="stack condition">
            <FigureChoice editor id="so-that" label="It is whatever makes this figure" chosen=figure />
            <InlineForm action="Solve for it" on_submit=solve>
                <TextBox label="Equal this value" value=typed />
                <FigureChoice editor id="equals" label="Or equal another figure" chosen=other />
            </InlineForm>
            <Alert message=error />
        </div>
    }
}

/// Chooses a single figure of any part, worked yet or not.
#[component]
fn FigureChoice(
    /// Holds the parts.
    editor: Editor,
    /// The id of its box.
    id: &'static str,
    /// The words over it.
    label: &'static str,
    /// The figure's qualified id.
    chosen: RwSignal<Option<String>>,
) -> AnyView {
    let words = RwSignal::new(String::new());
    let search = Callback::new(move |query: String| {
        let parts = editor
            .peek(|scenario| scenario.parts.iter().map(|part| (part.qualify(""), part.name())).collect::<Vec<_>>());
        let mut suggestions = Vec::new();
        for (at, (prefix, part)) in parts.iter().enumerate().rev() {
            for Findable { label, id, .. } in findable(editor, at, &query).into_iter().filter(|found| !found.whole) {
                let (id, said) = (format!("{prefix}{id}"), label.clone());
                let choose = move || _ = (chosen.set(Some(id.clone())), words.set(said.clone()));
                suggestions.push(Suggestion::new(
                    label,
                    if parts.len() > 1 { part.clone() } else { String::new() },
                    choose,
                ));
            }
        }
        suggestions
    });
    let unchosen = move || view! { <Combobox id label placeholder="Search the figures" search /> };
    view! {
        <div class="field">
            <span>{label}</span>
            <Show when=move || chosen.with(Option::is_some) fallback=unchosen>
                <div class="chip">
                    {words}
                    <button type="button" aria-label="Choose another" on:click=move |_| chosen.set(None)>"×"</button>
                </div>
            </Show>
        </div>
    }
    .into_any()
}
