//! The right-hand pane: the answer, what is wrong, and the steps.

use super::editor::{Editor, top_key};
use super::keeping::Keeper;
use super::{backwards, exports, steps};
use crate::app::widgets::*;
use crate::app::{practice, route};
use crate::method::Level;
use crate::practice::Problem;
use crate::render::solution::Beside;
use crate::scenario::Change;
use crate::worksheet::Rounding;
use leptos::prelude::*;

/// The answer as it stays in sight on a phone.
pub fn pinned(editor: Editor) -> AnyView {
    let answer = move || {
        let work = editor.solution.get()?;
        let headline = *work.answers.first()?;
        Some(view! { <p class="hint">{work.label(headline)}</p><p class="value">{work.say(headline)}</p> })
    };
    view! { <div class="pinned-answer" class:stale=move || !editor.errors.with(Vec::is_empty)>{answer}</div> }
        .into_any()
}

pub fn view(editor: Editor, keeper: Keeper) -> AnyView {
    let rounded =
        Signal::derive(move || usize::from(editor.details(|scenario| scenario.rounding == Rounding::EachStep)));
    let precision =
        segmented("Precision", vec!["Full precision".into(), "Round each step".into()], rounded, move |at| {
            editor.change(Change::Rounding([Rounding::Full, Rounding::EachStep][at]));
        });
    let practice = move || {
        if editor.peek(|scenario| scenario.is_slow()) {
            editor.shell.say("That much data cannot be worked by hand, so here is a problem on the same method.");
            return editor.shell.go(&practice::to_fresh(editor.method, Level::Exam));
        }
        let problem = editor.solved().and_then(|_| editor.peek(Problem::from_scenario).ok());
        problem
            .and_then(|problem| route::to_document("p", &problem.to_json()))
            .iter()
            .for_each(|address| editor.shell.go(address));
    };
    let actions = group(
        "row actions",
        vec![
            precision,
            button("", "Practice this", practice),
            button("", "Solve backwards", move || backwards::open(editor)),
            button("", "Save", move || keeper.save()),
            exports::menu(editor),
        ],
    );
    let too_large = move || {
        let message = "This scenario is too large for a link, so the address does not hold it. Export it as a scenario file to keep or send it.";
        keeper.too_large.get().then(|| view! { <p class="notice warn" data-too-large="">{message}</p> })
    };
    let working = move || {
        editor.working.get().then(|| view! { <label class="notice row" role="status">"Working through the data…"<progress></progress></label> })
    };
    let notices = group(
        "stack notices",
        vec![working.into_any(), live(move || errors(editor)), live(move || remarks(editor)), too_large.into_any()],
    );
    let stale = Signal::derive(move || editor.working.get() || !editor.errors.with(Vec::is_empty));
    steps::view(
        steps::Solution { shell: editor.shell, work: editor.solution, editor: Some(editor), stale },
        Beside::new(),
        actions,
        notices,
    )
}

fn errors(editor: Editor) -> AnyView {
    let errors = editor.errors.get();
    if errors.is_empty() {
        return nothing();
    }
    let fresh = editor.solution.with(Option::is_none);
    let gentle = errors.iter().all(|error| editor.is_only_missing(&error.message));
    let lead = match (fresh, gentle) {
        (true, true) => "The solution appears as soon as the givens are in.",
        (true, false) => "These givens cannot be solved yet.",
        _ => "The solution is out of date until this is mended:",
    };
    let entry = |error: &crate::input::FieldError| {
        let path = error.field.clone();
        let known = editor.method.fields().any(|field| top_key(&path) == field.key)
            && !error.message.contains("not a known input");
        let stray = editor
            .peek(|scenario| crate::input::path::Path::find(&path, &scenario.inputs))
            .filter(|_| error.message.contains("not a known input"));
        match stray {
            Some(stray) => group(
                "row",
                vec![
                    text("", &error.message),
                    button("link", "Remove it", move || {
                        editor.change(Change::Input(stray.clone(), serde_json::Value::Null))
                    }),
                ],
            ),
            None if known => button("link", &error.message, move || editor.reveal(&path)),
            None => text("", &error.message),
        }
    };
    let entries: Vec<_> = errors.iter().take(8).map(entry).collect();
    view! { <div class=if gentle { "notice problems" } else { "notice bad problems" } role="status"><strong>{lead}</strong>{entries}</div> }.into_any()
}

/// Warnings, and the figures that the student has overridden.
fn remarks(editor: Editor) -> AnyView {
    let overridden = editor.details(|scenario| !scenario.overrides.is_empty());
    let warnings = editor.warnings.get();
    let warnings = warnings.iter().filter(|warning| !warning.field.starts_with("overrides.")).take(5);
    let warnings = warnings.map(|warning| text("notice warn", &warning.message));
    let Some(work) = overridden.then(|| editor.solution.get()).flatten() else {
        return group("stack", warnings.collect());
    };
    let own = |(id, value): (&String, &f64)| {
        let said = work.find(id).map_or_else(
            || format!("{value} for “{id}”, which this solution no longer uses"),
            |figure| format!("{} is {}", work.label(figure), work.say(figure)),
        );
        let id = id.clone();
        group(
            "notice row",
            vec![
                text("", &format!("Your own value: {said}.")),
                button("link", "Put it back", move || editor.change(Change::Override(id.clone(), None))),
            ],
        )
    };
    group("stack", editor.peek(|scenario| warnings.chain(scenario.overrides.iter().take(20).map(own)).collect()))
}
