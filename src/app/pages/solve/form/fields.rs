//! A section of the form, and lists of small forms within it.

use super::control::LabeledControl;
use super::grid::GridInput;
use super::messages::{Messages, messages_id};
use super::part_editor::PartEditor;
use crate::app::components::{Button, rebuilt};
use crate::app::pages::solve::editor::top_key;
use crate::app::pages::solve::pointing::{Aim, Pointer, Purpose, Reach};
use crate::app::platform::{clock, dom};
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind, Section, is_empty};
use crate::scenario::pointing::source_in_words;
use leptos::prelude::*;
use serde_json::Value;

fn is_single(field: &Field) -> bool {
    matches!(field.kind, Kind::Number | Kind::Date | Kind::Text | Kind::Choice(_))
}

#[component]
pub fn SectionForm(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its title and fields.
    section: &'static Section,
) -> AnyView {
    let editor = part.editor;
    // Once shown, a rare field stays, so that emptying it does not snatch it away.
    let seen = StoredValue::new(Vec::<&str>::new());
    let shown = Memo::new(move |_| {
        let (errors, idle) = (editor.errors.read(), editor.idle.read());
        let is_unknown = |field: &Field| part.details(|part| part.unknowns.iter().any(|it| it.input == field.key));
        part.outline(|raw| {
            let is_wanted = |field: &Field| errors.iter().any(|error| top_key(&error.field) == part.name(&field.key));
            for field in section.fields.iter().filter(|field| field.rare) {
                if !seen.read_value().contains(&field.key) && (raw.has(field) || is_wanted(field) || is_unknown(field))
                {
                    seen.write_value().push(field.key);
                }
            }
            // What is being typed in is never folded, even if the keystroke has left it idle.
            let is_folded = |field: &Field| {
                let name = part.name(&field.key);
                let typed_in =
                    || editor.typing.with(|typing| typing.as_ref().is_some_and(|it| top_key(&it.name) == name));
                idle.contains(&name) && !part.showing_idle.get() && !is_wanted(field) && !typed_in()
            };
            let is_unfolded =
                |field: &Field| !field.rare || part.unfolded.get() || seen.read_value().contains(&field.key);
            let visible = section.applying(raw).filter(|field| is_unfolded(field) && !is_folded(field));
            visible.map(|field| field.key).collect::<Vec<_>>()
        })
    });
    view! {
        <div class="section" role="group" aria-label=section.title hidden=move || shown.with(Vec::is_empty)>
            <h2>{section.title}</h2>
            <Fields part fields=section.fields title=section.title shown />
        </div>
    }
    .into_any()
}

/// Runs of single inputs share a row and its messages; each table stands alone. A field is built when it first applies.
#[component]
fn Fields(
    /// The part that they belong to.
    part: PartEditor,
    /// Their declarations.
    fields: &'static [&'static Field],
    /// The path of the group that holds them, if they are not at the top.
    #[prop(optional)]
    holder: Path,
    /// The heading over them, which a field's label need not repeat.
    #[prop(optional)]
    title: &'static str,
    /// The keys of those to show.
    shown: Memo<Vec<&'static str>>,
) -> AnyView {
    let when_shown = |field: &'static Field, build: Box<dyn Fn() -> AnyView + Send>| {
        let visible = Memo::new(move |_| shown.with(|shown| shown.contains(&field.key)));
        rebuilt(move || visible.get().then(&build))
    };
    let tables = fields.iter().filter(|field| !is_single(field)).count();
    let run = |run: &'static [&'static Field]| {
        let (field, path) = (run[0], holder.key(run[0].key));
        if !is_single(field) {
            let titled = field.label != title && (tables > 1 || fields[0].key != field.key);
            return when_shown(
                field,
                Box::new(move || view! { <Table part field path=path.clone() titled /> }.into_any()),
            );
        }
        let about = messages_id(&part.name(&path));
        let control = |&field: &&'static Field| {
            let (path, about) = (holder.key(field.key), about.clone());
            let show_label = field.label != title || field.key != fields[0].key;
            let build =
                move || view! { <LabeledControl part field path=path.clone() about=about.clone() show_label /> };
            when_shown(field, Box::new(move || build().into_any()))
        };
        let paths = run.iter().map(|field| holder.key(field.key)).collect();
        let controls = run.iter().map(control).collect_view();
        view! { <div class="run"><div class="fields">{controls}</div><Messages part paths /></div> }.into_any()
    };
    view! { <div class="runs">{fields.chunk_by(|a, b| is_single(a) && is_single(b)).map(run).collect_view()}</div> }
        .into_any()
}

/// A table, a triangle or a list of groups; or, where it is a reference, where it comes from.
#[component]
fn Table(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    field: &'static Field,
    /// Where it is stored.
    path: Path,
    /// Whether it needs its own heading.
    titled: bool,
) -> AnyView {
    let path = StoredValue::new(path);
    let target = Memo::new(move |_| part.target(&path.read_value()));
    rebuilt(move || match (target.get(), field.kind, path.get_value()) {
        (Some(target), _, path) => view! { <ReferencedTable part field path target /> }.into_any(),
        (None, Kind::Groups(_), path) => view! { <Groups part list=field path /> }.into_any(),
        (None, _, path) => view! { <GridInput part field path titled /> }.into_any(),
    })
}

#[component]
fn ReferencedTable(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    field: &'static Field,
    /// Where the reference is stored.
    path: Path,
    /// What it refers to.
    target: String,
) -> impl IntoView {
    let (pointer, name, paths) = (Pointer::from_context(), part.name(&path), vec![path.clone()]);
    let source = move || {
        let work = part.editor.solution.get().unwrap_or_default();
        part.editor.peek(|scenario| format!("↳ {}", source_in_words(scenario, &work, &target)))
    };
    let path = StoredValue::new(path);
    let change = move || {
        let purpose = Purpose::Refer { part: part.at, places: vec![(Reach::Whole, path.get_value())] };
        pointer
            .arm_and_turn(Aim {
                prompt: format!("Click a figure of an earlier part for “{}”.", field.label), purpose
            });
    };
    let unlink = move || part.set(path.get_value(), untrack(|| part.resolved(&path.read_value())));
    view! {
        <div class="grid" data-input=name>
            <h3>{field.label}</h3>
            <div class="row under">
                <p class="chip source">{source}</p>
                <Button class="link" label="Change" on_press=change />
                <Button class="link" label="Type my own" on_press=unlink />
            </div>
            <Messages part paths within=true sources=false />
        </div>
    }
}

/// A list of small forms, such as rating variables.
#[component]
fn Groups(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    list: &'static Field,
    /// Where it is stored.
    path: Path,
) -> AnyView {
    let (name, paths, path) = (part.name(&path), vec![path.clone()], StoredValue::new(path));
    let members =
        move || untrack(|| part.read(&path.read_value(), |value| value.as_array().cloned().unwrap_or_default()));
    let count = Memo::new(move |_| {
        part.read(&path.read_value(), |value| value.as_array().map_or(0, Vec::len).clamp(1, list.rows.1))
    });
    let shown = Memo::new(move |_| {
        part.watch(&path.read_value());
        part.outline(|raw| {
            let is_unfolded = |field: &Field| !field.rare || part.unfolded.get() || raw.has_column(list, field);
            let visible = list.children().iter().filter(|field| field.applies(raw) && is_unfolded(field));
            visible.map(|field| field.key).collect::<Vec<_>>()
        })
    });
    let member = move |at: usize| {
        let remove = move || {
            let kept = members().into_iter().enumerate().filter(|member| member.0 != at).map(|member| member.1);
            part.set(path.get_value(), kept.collect::<Value>());
        };
        view! {
            <div class="member">
                <Fields part fields=list.children() holder=path.read_value().index(at) shown />
                <Button class="link" label="Remove" on_press=remove />
            </div>
        }
    };
    let add = move || {
        let mut members = members();
        if members.last().is_some_and(|last| !is_empty(last)) {
            members.push(Inputs::new().into());
            part.set(path.get_value(), members.into());
        }
        let first = list.children().first().map_or("", |field| field.key);
        let first = part.name(&path.read_value().index(count.get_untracked() - 1).key(first));
        clock::soon(move || _ = dom::focus(&dom::with_attribute("data-input", &first)));
    };
    view! {
        <div class="runs" data-input=name>
            {rebuilt(move || view! { <div class="runs">{(0..count.get()).map(member).collect_view()}</div> })}
            <Messages part paths sources=false />
            <Button class="link" label="Add another" on_press=add />
        </div>
    }
    .into_any()
}
