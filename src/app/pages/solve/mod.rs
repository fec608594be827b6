//! The solve page: givens on the left, the worked solution on the right.

mod backwards;
mod checking;
mod continuing;
mod editor;
mod export;
mod figure_tools;
mod form;
mod keeping;
mod notices;
mod pointing;
mod results;

use crate::app::components::{Pane, Panes, or_failure};
use crate::app::context::{Navigator, Store};
use crate::app::platform::{dom, window};
use crate::app::route::{Start, slug};
use crate::input::grid::Grid;
use crate::input::path::Path;
use crate::input::{Kind, Raw, fields_applying};
use crate::scenario::{Part, Scenario, examples, examples_in_parts, link, method_named, refusal};
use editor::Editor;
use form::Form;
use keeping::Keeper;
use leptos::ev;
use leptos::prelude::*;
use pointing::{Pointer, PointingBanner};
use results::{PinnedAnswer, Results};

#[component]
pub fn MethodPage(
    /// The method's id.
    method: String,
    /// What its form opens on.
    start: Start,
) -> AnyView {
    let no_example = || refusal("", "This method has no such example.");
    let opened = method_named(&method).and_then(|method| match start {
        Start::Blank => Ok(Scenario::blank(method)),
        Start::FirstExample => examples(method).into_iter().next().ok_or_else(no_example),
        Start::Example(wanted) => {
            let named = |examples: Vec<Scenario>| examples.into_iter().find(|example| slug(&example.title) == wanted);
            named(examples(method)).or_else(|| named(examples_in_parts())).ok_or_else(no_example)
        }
        Start::Large => Navigator::from_context().take_large_scenario().ok_or_else(|| {
            refusal("", "That scenario was too large to keep in the address. Open its file again from the Saved page.")
        }),
    });
    or_failure(opened, |scenario| view! { <SolvePage scenario /> }.into_any())
}

#[component]
pub fn LinkedScenarioPage(
    /// The link code that carries the scenario.
    code: String,
) -> AnyView {
    let opened = link::decode(&code).and_then(|json| Scenario::from_json(&json));
    or_failure(opened, |scenario| view! { <SolvePage scenario /> }.into_any())
}

#[component]
pub fn SavedScenarioPage(
    /// The id of its record.
    id: String,
) -> AnyView {
    or_failure(Store::from_context().scenario(&id), |scenario| view! { <SolvePage scenario saved_as=id /> }.into_any())
}

#[component]
fn SolvePage(
    /// What it opens on.
    scenario: Scenario,
    /// The id of the record that it was opened from.
    #[prop(optional)]
    saved_as: Option<String>,
) -> AnyView {
    let class = if scenario.parts.iter().any(has_wide_table) { "panes solve roomy" } else { "panes solve" };
    let editor = Editor::new(scenario);
    let keeper = Keeper::new(editor, saved_as.as_deref());
    provide_context(Pointer::new(editor));
    Effect::new(move || editor.details(|scenario| window::set_title(&scenario.heading())));
    window::listen(ev::keydown, move |event| {
        let elsewhere = dom::closest(&event, "dialog, .combobox, .inspector").is_some();
        match event.key().to_lowercase().as_str() {
            _ if elsewhere || !(event.ctrl_key() || event.meta_key()) => return,
            "z" if !event.shift_key() => editor.undo(),
            "z" | "y" => editor.redo(),
            _ => return,
        }
        event.prevent_default();
    });
    editor.pane.set(if editor.errors.with_untracked(Vec::is_empty) { Pane::Right } else { Pane::Left });
    let left = view! { <Form editor /> }.into_any();
    let pinned = view! { <PinnedAnswer editor /> }.into_any();
    view! {
        <Panes class left_name="Givens" right_name="Solution" shown=editor.pane pinned left>
            <Results editor keeper />
        </Panes>
        <PointingBanner />
    }
    .into_any()
}

/// Whether a table that it opens with would overflow the usual width of the givens.
fn has_wide_table(part: &Part) -> bool {
    const CHARACTERS: usize = 44;
    let tables = fields_applying(part.method.form, Raw(&part.inputs))
        .filter(|field| matches!(field.kind, Kind::Table(_) | Kind::Triangle) && !part.is_own_lines());
    tables
        .map(|field| Grid::of(field, &Path::default().key(field.key), &part.inputs, false))
        .any(|grid| grid.rows > 0 && grid.width(&part.inputs) > CHARACTERS)
}
