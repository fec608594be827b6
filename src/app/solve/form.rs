//! The form, built from a method's declarations.

use super::editor::Editor;
use super::{field, grid};
use crate::app::widgets::*;
use crate::app::{browser, route};
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind, Section, fields_applying, is_empty};
use crate::scenario::{Change, MOST_NOTES, MOST_TITLE, examples};
use leptos::prelude::*;
use serde_json::Value;

pub fn view(editor: Editor) -> AnyView {
    let method = editor.method;
    Effect::new(browser::host::mark_far_sections);
    let any_rare = move || {
        let rare = |field: &Field| field.rare || field.children().iter().any(|column| column.rare);
        editor.outline(|raw| fields_applying(method.form, raw).any(rare))
    };
    let guide = [
        ("Use it when", method.guide.use_when),
        ("It assumes", method.guide.assumes),
        ("It fails when", method.guide.fails_when),
    ];
    let guide = guide.map(|(lead, sentence)| view! { <p><strong>{lead}": "</strong>{sentence}</p> }.into_any());
    view! {
        {header(editor)}
        {method.form.iter().map(|each| section(editor, each)).collect_view()}
        <button
            class="link"
            hidden=move || !any_rare()
            aria-expanded=move || editor.unfolded.get().to_string()
            on:click=move |_| editor.unfolded.update(|unfolded| *unfolded = !*unfolded)
        >
            {move || if editor.unfolded.get() { "Fewer options" } else { "More options" }}
        </button>
        <label class="field">
            <span>"Notes"</span>
            <textarea
                rows="3"
                maxlength=MOST_NOTES
                prop:value=move || editor.details(|scenario| scenario.notes.clone())
                on:input=move |event| editor.keystroke(Change::Notes(event_target_value(&event)))
            ></textarea>
        </label>
        {folded("About this method", guide.into_iter().chain([text("hint", &format!("Model-written. See {}.", method.source))]).collect())}
    }
    .into_any()
}

fn header(editor: Editor) -> AnyView {
    let method = editor.method;
    let option = |example: &crate::scenario::Scenario| view! { <option value=route::to_example(example)>{example.title.clone()}</option> };
    let history = |back: bool, label: &'static str, icon: Icon| {
        let disabled = move || !editor.can_travel.get()[usize::from(!back)];
        view! { <button class="icon" aria-label=label title=label disabled=disabled on:click=move |_| editor.travel(back)>{icon.view()}</button> }
    };
    let source = move || {
        let edited = editor.can_travel.get().contains(&true);
        editor.peek(|scenario| if edited { String::new() } else { scenario.source.clone() })
    };
    view! {
        <div>
            <h1 class="eyebrow">{method.title}{move || Some(source()).filter(|source| !source.is_empty()).map(|source| format!(" · {source}"))}</h1>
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
                <select aria-label="Open an example" on:change=move |event| editor.shell.go(&event_target_value(&event))>
                    <option value="" selected disabled>"Examples"</option>
                    {examples(method).iter().map(option).collect_view()}
                </select>
                {button("", "Start blank", move || editor.shell.go(&format!("{}/blank", route::to_method(method))))}
                {history(true, "Undo", Icon::Undo)}
                {history(false, "Redo", Icon::Redo)}
            </div>
        </div>
    }
    .into_any()
}

fn is_single(field: &Field) -> bool {
    matches!(field.kind, Kind::Number | Kind::Date | Kind::Text | Kind::Choice(_))
}

fn section(editor: Editor, section: &'static Section) -> AnyView {
    // Once shown, a rare field stays, so that emptying it does not snatch it away.
    let seen = StoredValue::new(Vec::<&str>::new());
    let shown = Memo::new(move |_| {
        editor.outline(|raw| {
            let in_error =
                |field: &Field| editor.errors.with(|errors| errors.iter().any(|error| error.field == field.key));
            for field in section.fields.iter().filter(|field| field.rare && (raw.has(field) || in_error(field))) {
                if !seen.read_value().contains(&field.key) {
                    seen.write_value().push(field.key);
                }
            }
            let visible =
                |field: &&Field| !field.rare || editor.unfolded.get() || seen.read_value().contains(&field.key);
            section.applying(raw).filter(visible).map(|field| field.key).collect::<Vec<_>>()
        })
    });
    let shown = Signal::derive(move || shown.get());
    view! {
        <div class="section" role="group" aria-label=section.title hidden=move || shown.with(Vec::is_empty)>
            <h2>{section.title}</h2>
            {fields(editor, section.fields, Path::default(), section.title, shown)}
        </div>
    }
    .into_any()
}

/// Runs of single inputs share a row and its messages; each table stands alone. A field is built when it first applies.
fn fields(
    editor: Editor,
    fields: &'static [&'static Field],
    holder: Path,
    title: &'static str,
    shown: Signal<Vec<&'static str>>,
) -> AnyView {
    let when_shown = |field: &'static Field, build: Box<dyn Fn() -> AnyView + Send + Sync>| {
        let visible = Memo::new(move |_| shown.with(|shown| shown.contains(&field.key)));
        live(move || if visible.get() { untrack(&build) } else { nothing() })
    };
    let run = |run: &'static [&'static Field]| {
        let (first, path) = (run[0], holder.key(run[0].key));
        let titled = first.label != title;
        if !is_single(first) {
            let build = move || match first.kind {
                Kind::Groups(_) => groups(editor, first, path.clone()),
                _ => grid::view(
                    editor,
                    first,
                    path.clone(),
                    titled
                        && (fields.iter().filter(|field| !is_single(field)).count() > 1 || fields[0].key != first.key),
                ),
            };
            return when_shown(first, Box::new(build));
        }
        let about = field::messages_id(&path.to_string());
        let control = |field: &&'static Field| {
            let (field, path, about) = (*field, holder.key(field.key), about.clone());
            when_shown(
                field,
                Box::new(move || {
                    field::labeled(
                        editor,
                        field,
                        path.clone(),
                        &about,
                        field.label != title || field.key != fields[0].key,
                    )
                }),
            )
        };
        let controls = group("fields", run.iter().map(control).collect());
        let names: Vec<String> = run.iter().map(|field| holder.key(field.key).to_string()).collect();
        let paths: Vec<Path> = run.iter().map(|field| holder.key(field.key)).collect();
        let field_at = move |path: &Path| paths.iter().position(|own| own == path).map(|at| *run[at]);
        group(
            "run",
            vec![controls, field::messages(editor, about, move |name| names.iter().any(|own| own == name), field_at)],
        )
    };
    group("runs", fields.chunk_by(|a, b| is_single(a) && is_single(b)).map(run).collect())
}

/// A list of small forms, such as rating variables.
fn groups(editor: Editor, list: &'static Field, path: Path) -> AnyView {
    let (name, path) = (path.to_string(), StoredValue::new(path));
    let members =
        move || untrack(|| editor.read(&path.read_value(), |value| value.as_array().cloned().unwrap_or_default()));
    let count = Memo::new(move |_| {
        editor.read(&path.read_value(), |value| value.as_array().map_or(0, Vec::len).clamp(1, list.rows.1))
    });
    let applying = Memo::new(move |_| {
        editor.watch(&path.read_value());
        editor.outline(|raw| {
            let filled = |field: &Field| raw.has_column(list, field);
            let visible =
                |field: &&&Field| field.applies(raw) && (!field.rare || editor.unfolded.get() || filled(field));
            list.children().iter().filter(visible).map(|field| field.key).collect::<Vec<_>>()
        })
    });
    let member = move |at: usize| {
        let remove = move || {
            let kept: Vec<Value> =
                members().into_iter().enumerate().filter(|member| member.0 != at).map(|member| member.1).collect();
            editor.change(Change::Input(path.get_value(), kept.into()));
        };
        let body = fields(editor, list.children(), path.read_value().index(at), "", applying.into());
        group("member", vec![body, button("link", "Remove", remove)])
    };
    let add = move || {
        let mut members = members();
        if members.last().is_some_and(|last| !is_empty(last)) {
            members.push(Inputs::new().into());
            editor.change(Change::Input(path.get_value(), members.into()));
        }
        let first = path
            .read_value()
            .index(count.get_untracked() - 1)
            .key(list.children().first().map_or("", |field| field.key));
        browser::soon(move || _ = browser::focus(&browser::with_attribute("data-input", &first.to_string())));
    };
    let own = name.clone();
    view! {
        <div class="runs" data-input=name.clone()>
            {live(move || group("runs", (0..count.get()).map(|at| untrack(|| member(at))).collect()))}
            {field::messages(editor, field::messages_id(&name), move |name| name == own, |_| None)}
            {button("link", "Add another", add)}
        </div>
    }
    .into_any()
}
