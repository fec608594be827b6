//! The student's own lines: a label and a formula each, built by clicking figures.

use super::control::Control;
use super::messages::{Messages, messages_id};
use super::part_editor::PartEditor;
use crate::app::components::{Button, rebuilt};
use crate::app::pages::solve::pointing::{Aim, PointButton, Pointer, Purpose};
use crate::app::platform::{clock, dom};
use crate::input::path::Path;
use crate::input::{Field, limits};
use leptos::prelude::*;
use serde_json::{Value, json};

#[component]
pub fn OwnLines(
    /// The part that holds them.
    part: PartEditor,
) -> impl IntoView {
    let table = part.method.fields().next()?;
    let path = move || Path::default().key(table.key);
    let lines = move || part.peek(|part| part.inputs.get(table.key)?.as_array().cloned()).unwrap_or_default();
    let count = Memo::new(move |_| part.read(&path(), |lines| lines.as_array().map_or(0, Vec::len).min(table.rows.1)));
    let add = move || {
        let mut lines = lines();
        // A name is an id that later formulas hold, so it is never reused while its line stands.
        let mut names = (1..).map(|number| format!("line_{number}"));
        lines.push(json!({"name": names.find(|name| lines.iter().all(|line| line["name"] != *name))}));
        let label = part.name(&path().index(lines.len() - 1).key("label"));
        part.set(path(), lines.into());
        clock::soon(move || _ = dom::focus(&dom::with_attribute("data-input", &label)));
    };
    let line = move |at: usize| {
        let remove = move || {
            let kept = lines().into_iter().enumerate().filter(|line| line.0 != at).map(|line| line.1);
            part.set(path(), kept.collect::<Value>());
        };
        view! { <OwnLine part table path=path().index(at) number=at + 1 remove /> }
    };
    Some(view! {
        <div class="runs" data-input=part.name(&table.key)>
            {rebuilt(move || (0..count.get()).map(line).collect_view())}
            <Messages part paths=vec![path()] />
            <Button class="link" label="Add a line" on_press=add />
        </div>
    })
}

#[component]
fn OwnLine(
    /// The part that holds it.
    part: PartEditor,
    /// The declaration of the list of lines.
    table: &'static Field,
    /// Where it is stored.
    path: Path,
    /// Counted from 1.
    number: usize,
    /// Takes it out of the list.
    #[prop(into)]
    remove: Callback<()>,
) -> impl IntoView {
    let about = messages_id(&part.name(&path));
    let control = |key: &str| {
        let field = **table.children().iter().find(|field| field.key == key)?;
        let (path, label, about) = (path.key(key), format!("{} of line {number}", field.label), about.clone());
        Some(view! { <label class="field"><span>{field.label}</span><Control part field path label about /></label> })
    };
    let (label, unit) = (control("label"), control("unit"));
    let (formula, paths) = (path.key("formula"), vec![path.clone()]);
    view! {
        <div class="member own-line">
            {label}
            {unit}
            <Formula part path=formula number about />
            <Messages part paths within=true />
            <Button class="link" label="Remove" on_press=remove />
        </div>
    }
}

/// While it has the focus, a click on an earlier figure puts that in at the caret.
#[component]
fn Formula(
    /// The part that holds it.
    part: PartEditor,
    /// Where it is stored.
    path: Path,
    /// The number of its line.
    number: usize,
    /// The id of the element that holds its messages.
    about: String,
) -> impl IntoView {
    let (pointer, editor, input) = (Pointer::from_context(), part.editor, NodeRef::<leptos::html::Input>::new());
    let (name, path) = (StoredValue::new(part.name(&path)), StoredValue::new(path));
    let text = Memo::new(move |_| part.read(&path.read_value(), |text| text.as_str().unwrap_or("").to_string()));
    let aim = StoredValue::new(None::<Aim>);
    let arm = move || aim.get_value().into_iter().for_each(|aim| pointer.arm(aim));
    let insert = Callback::new(move |id: String| {
        let Some(input) = input.get_untracked() else { return };
        let lead = if input.value().trim().is_empty() { "=" } else { "" };
        dom::insert_at_caret(&input, &format!("{lead}[{id}]"));
        part.set(path.get_value(), input.value().into());
        arm();
        clock::soon(move || _ = input.focus());
    });
    aim.set_value(Some(Aim {
        prompt: "Click a figure to put it in the formula.".into(),
        purpose: Purpose::Figure(insert),
    }));
    let in_words = move || {
        let (text, work) = (text.get(), editor.solution.get()?);
        let mut pieces = text.split('[');
        let first = pieces.next().filter(|_| text.contains('['))?;
        let named = pieces.map(|piece| {
            let (id, rest) = piece.split_once(']').unwrap_or((piece, ""));
            format!("{}{rest}", work.find(id).map_or(id.into(), |figure| work.full_label(figure)))
        });
        Some(format!("{first}{}", named.collect::<String>()))
    };
    let type_in = move |event| editor.keystroke(part.setting(path.get_value(), event_target_value(&event).into()));
    let leave = move |_| {
        editor.leave();
        pointer.cancel();
    };
    let point =
        aim.get_value().map(|aim| view! { <PointButton what="a term" aim=Callback::new(move |()| aim.clone()) /> });
    view! {
        <label class="field wide">
            <span>"Formula"</span>
            <input
                node_ref=input
                type="text"
                class="words"
                autocomplete="off"
                spellcheck="false"
                maxlength=limits::TEXT
                placeholder="Click figures; type + − * / between them"
                data-input=name.get_value()
                aria-label=format!("Formula of line {number}")
                aria-invalid=move || editor.is_invalid(&name.read_value()).then_some("true")
                aria-describedby=about
                prop:value=move || text.get()
                on:input=type_in
                on:focus=move |_| arm()
                on:blur=leave
            />
            {point}
        </label>
        <p class="hint in-words">{in_words}</p>
    }
}
