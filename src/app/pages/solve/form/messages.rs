//! What there is to say under some inputs.

use super::part_editor::PartEditor;
use crate::input::path::Path;
use crate::input::reference;
use crate::scenario::pointing::source_in_words;
use leptos::prelude::*;
use serde_json::Value;

const MOST_OF_A_KIND: usize = 4;

/// The id of the messages under the run or table whose first input has this qualified path.
pub fn messages_id(name: &str) -> String {
    format!("about-{}", name.replace(' ', "_"))
}

/// The distinct ids that a value refers to, however deep. A long table is not searched to its end.
fn collect_targets(value: &Value, targets: &mut Vec<String>) {
    match (reference::target(value), value) {
        (Some(target), _) if !targets.iter().any(|known| known == target) => targets.push(target.into()),
        (None, Value::Array(items)) => items.iter().take(60).for_each(|item| collect_targets(item, targets)),
        (None, Value::Object(entries)) => entries.values().for_each(|entry| collect_targets(entry, targets)),
        _ => {}
    }
}

/// Errors and warnings, unused givens, where references come from, and how the text being typed was read.
#[component]
pub fn Messages(
    /// The part that the inputs belong to.
    part: PartEditor,
    /// The inputs.
    paths: Vec<Path>,
    /// Whether it also speaks for the cells within them.
    #[prop(optional)]
    within: bool,
    /// Whether it says where references come from.
    #[prop(default = true)]
    sources: bool,
) -> AnyView {
    let (editor, names) = (part.editor, paths.iter().map(|path| part.name(path)).collect::<Vec<_>>());
    let id = messages_id(names.first().map_or("", String::as_str));
    let owns = move |name: &str| {
        let rests = names.iter().filter_map(|own| name.strip_prefix(own.as_str()));
        rests.into_iter().any(|rest| rest.is_empty() || within && rest.starts_with(['[', '.']))
    };
    let targets = Memo::new(move |_| {
        let mut targets = Vec::new();
        if sources && part.can_refer() {
            paths.iter().for_each(|path| part.read(path, |value| collect_targets(value, &mut targets)));
        }
        targets
    });
    let lines = Memo::new(move |_| {
        let mut lines: Vec<(&'static str, String)> = Vec::new();
        // Nobody is scolded for a box that they have not come to yet.
        let errors = editor.errors.get().into_iter().filter(|error| owns(&error.field));
        let errors = errors.filter(|error| !error.is_missing() || editor.is_touched(&error.field));
        lines
            .extend(errors.take(MOST_OF_A_KIND).map(|it| (if it.is_missing() { "hint" } else { "error" }, it.message)));
        if lines.is_empty() {
            let warnings = editor.warnings.get().into_iter().filter(|warning| owns(&warning.field));
            lines.extend(warnings.take(MOST_OF_A_KIND).map(|warning| ("warning", warning.message)));
        }
        match editor.unused.with(|unused| unused.iter().filter(|name| owns(name)).count()) {
            0 => {}
            1 => lines.push(("warning", "The marked given reaches no answer.".into())),
            _ => lines.push(("warning", "The marked givens reach no answer.".into())),
        }
        for target in targets.get().iter().take(2 * MOST_OF_A_KIND) {
            let work = editor.solution.get().unwrap_or_default();
            lines.push(("source", editor.peek(|scenario| format!("↳ {}", source_in_words(scenario, &work, target)))));
        }
        let typing = editor.typing.get().filter(|typing| owns(&typing.name));
        lines
            .extend(typing.and_then(|typing| typing.reading()).map(|read| ("hint reading", format!("Read as {read}"))));
        lines
    });
    // Patched in place, so that a reading that changes with each keystroke costs only its text.
    let said = move || lines.get().into_iter().map(|(class, line)| view! { <p class=class>{line}</p> }).collect_view();
    view! { <div id=id class="messages" aria-live="polite">{said}</div> }.into_any()
}
