//! The editor as one part's form sees it. Paths here are the part's own; names are qualified with its id.

use crate::app::pages::solve::editor::Editor;
use crate::input::path::Path;
use crate::input::{Raw, reference};
use crate::method::Method;
use crate::scenario::{Change, Part};
use leptos::prelude::*;
use serde_json::Value;

#[derive(Clone, Copy)]
pub struct PartEditor {
    pub editor: Editor,
    /// The part's place in the scenario.
    pub at: usize,
    pub method: &'static Method,
    /// Whether rare options are shown.
    pub unfolded: RwSignal<bool>,
    /// Whether inputs that cannot affect the question are shown.
    pub showing_idle: RwSignal<bool>,
    /// What goes before a path to qualify it.
    prefix: StoredValue<String>,
}

impl PartEditor {
    pub fn new(editor: Editor, at: usize) -> Self {
        let (method, prefix) = editor.peek(|scenario| (scenario.parts[at].method, scenario.parts[at].qualify("")));
        let (unfolded, showing_idle) = (RwSignal::new(false), RwSignal::new(false));
        Self { editor, at, method, unfolded, showing_idle, prefix: StoredValue::new(prefix) }
    }

    /// Whether there is an earlier part to refer to.
    pub fn can_refer(self) -> bool {
        self.at > 0
    }

    /// The qualified name of a path or an id.
    pub fn name(self, own: &dyn std::fmt::Display) -> String {
        format!("{}{own}", self.prefix.read_value())
    }

    /// Reads the part without listening. A form can outlive its part for a moment, and then reads a blank one.
    pub fn peek<T>(self, read: impl FnOnce(&Part) -> T) -> T {
        self.editor.peek(|scenario| match scenario.parts.get(self.at) {
            Some(part) => read(part),
            None => read(&Part::blank(self.method)),
        })
    }

    /// Reads the part's title, asks or unknowns.
    pub fn details<T>(self, read: impl FnOnce(&Part) -> T) -> T {
        self.editor.details(|_| ());
        self.peek(read)
    }

    /// Reads which fields apply, the choices made and the column names.
    pub fn outline<T>(self, read: impl FnOnce(Raw) -> T) -> T {
        self.editor.watch_outline();
        let resolved = self.editor.resolved.read_untracked();
        self.peek(|part| read(Raw(resolved.get(self.at).and_then(Option::as_ref).unwrap_or(&part.inputs))))
    }

    pub fn watch(self, path: &Path) {
        self.editor.watch(&self.name(&path.top_key()));
    }

    /// Reads an input as it is stored, and watches it.
    pub fn read<T>(self, path: &Path, read: impl FnOnce(&Value) -> T) -> T {
        self.watch(path);
        self.peek(|part| read(path.get(&part.inputs).unwrap_or(&Value::Null)))
    }

    /// The id that an input refers to, if it is a reference.
    pub fn target(self, path: &Path) -> Option<String> {
        self.read(path, |value| reference::target(value).map(String::from))
    }

    /// What a reference now comes to.
    pub fn resolved(self, path: &Path) -> Value {
        let value = self.editor.resolved.with(|resolved| path.get(resolved.get(self.at)?.as_ref()?).cloned());
        value.filter(|value| reference::target(value).is_none()).unwrap_or_default()
    }

    pub fn setting(self, path: Path, value: Value) -> Change {
        Change::Input(self.at, path, value)
    }

    /// Sets an input, as one entry in the history.
    pub fn set(self, path: Path, value: Value) {
        self.editor.change(self.setting(path, value));
    }
}
