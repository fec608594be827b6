//! The scenario being edited, its history, and its latest solution.

use super::background;
use crate::app::browser;
use crate::app::shell::Shell;
use crate::input::grid::stored;
use crate::input::path::Path;
use crate::input::{Field, FieldError, Outline, Raw, is_empty};
use crate::method::Method;
use crate::scenario::{Change, Errors, Scenario};
use crate::worksheet::{Warning, Worksheet};
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;

const MOST_UNDO: usize = 200;
/// A large scenario is solved only once typing has paused this long.
const TYPING_PAUSE_MS: u32 = 500;
/// A solve that takes this long leaves too little of its frame for the steps.
const SLOW_SOLVE_MS: f64 = 5.0;

/// A long form would be slow if all of it heard of every edit, so each part listens only for what it shows.
#[derive(Clone, Copy)]
pub struct Editor {
    pub shell: Shell,
    pub method: &'static Method,
    scenario: StoredValue<Scenario>,
    /// The last good solution. It is stale while there are errors.
    pub solution: RwSignal<Option<Arc<Worksheet>>>,
    pub warnings: RwSignal<Vec<Warning>>,
    pub errors: RwSignal<Errors>,
    /// Whether a worker is still solving the latest edit.
    pub working: RwSignal<bool>,
    pub typing: RwSignal<Option<Typing>>,
    /// How many edits have been made.
    pub edits: RwSignal<u32>,
    /// The edits that can be undone, and those that can be redone.
    history: StoredValue<[Vec<Vec<Change>>; 2]>,
    /// Whether there is any of each.
    pub can_travel: RwSignal<[bool; 2]>,
    /// Whether rare options are shown.
    pub unfolded: RwSignal<bool>,
    /// On a phone, which pane is shown.
    pub pane: RwSignal<usize>,
    last_solve_ms: StoredValue<f64>,
    outline: RwSignal<Outline>,
    /// Tells of a change to anything but the inputs.
    details: Trigger,
    listeners: StoredValue<Vec<Listeners>>,
    /// Whether the next keystroke joins the last edit in the history.
    joining: StoredValue<bool>,
}

/// The box being typed in.
#[derive(Clone)]
pub struct Typing {
    pub path: Path,
    /// The box's own text, which it shows as typed until it is left.
    pub text: ArcRwSignal<Option<String>>,
}

/// What tells the boxes of one top-level input that its value, or its errors, changed.
struct Listeners {
    key: &'static str,
    value: ArcTrigger,
    errors: ArcTrigger,
}

/// Sets a signal, and wakes its readers only if that changes it.
pub fn renew<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.with_untracked(|held| *held != value) {
        signal.set(value);
    }
}

/// The top-level input that holds a path.
pub fn top_key(path: &str) -> &str {
    path.split(['[', '.']).next().unwrap_or_default()
}

impl Editor {
    pub fn new(shell: Shell, scenario: Scenario) -> Self {
        let method = scenario.method;
        let listeners =
            |field: &Field| Listeners { key: field.key, value: ArcTrigger::new(), errors: ArcTrigger::new() };
        let editor = Self {
            shell,
            method,
            outline: RwSignal::new(Outline::of(method.form, Raw(&scenario.inputs))),
            scenario: StoredValue::new(scenario),
            solution: RwSignal::new(None),
            warnings: RwSignal::default(),
            errors: RwSignal::default(),
            working: RwSignal::new(false),
            typing: RwSignal::new(None),
            edits: RwSignal::new(0),
            history: StoredValue::default(),
            can_travel: RwSignal::default(),
            unfolded: RwSignal::new(false),
            pane: RwSignal::new(0),
            last_solve_ms: StoredValue::new(0.0),
            details: Trigger::new(),
            listeners: StoredValue::new(method.fields().map(listeners).collect()),
            joining: StoredValue::new(false),
        };
        editor.solve();
        editor
    }

    /// Reads the scenario without listening for changes.
    pub fn peek<T>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.scenario.with_value(read)
    }

    /// Reads the title, notes, precision or overrides.
    pub fn details<T>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.details.track();
        self.peek(read)
    }

    /// Reads what an [`Outline`] holds.
    pub fn outline<T>(self, read: impl FnOnce(Raw) -> T) -> T {
        self.outline.track();
        self.peek(|scenario| read(Raw(&scenario.inputs)))
    }

    /// Listens for changes to an input, other than a keystroke that takes a box from one value to another.
    pub fn watch(self, path: &Path) {
        self.with_listeners(path.top_key(), |listeners| listeners.value.track());
    }

    /// Reads an input, and watches it.
    pub fn read<T>(self, path: &Path, read: impl FnOnce(&Value) -> T) -> T {
        self.watch(path);
        self.peek(|scenario| read(path.get(&scenario.inputs).unwrap_or(&Value::Null)))
    }

    /// Whether the input at a path holds something wrong.
    pub fn is_invalid(self, path: &str) -> bool {
        self.with_listeners(top_key(path), |listeners| listeners.errors.track());
        let wrong = |error: &FieldError| error.field == path && !self.is_only_missing(&error.message);
        self.errors.with_untracked(|errors| errors.iter().any(wrong))
    }

    fn with_listeners(self, key: &str, act: fn(&Listeners)) {
        self.listeners.with_value(|all| all.iter().find(|listeners| listeners.key == key).map(act));
    }

    fn solve(self) {
        if !self.peek(Scenario::is_heavy) {
            renew(self.working, false);
            let (start, solved) = (browser::now(), self.peek(Scenario::solve));
            self.last_solve_ms.set_value(browser::now() - start);
            return self.show(solved);
        }
        renew(self.working, true);
        let edit = self.edits.get_untracked();
        let current = move || self.edits.try_get_untracked() == Some(edit);
        let pause = if self.typing.with_untracked(Option::is_some) { TYPING_PAUSE_MS } else { 0 };
        let start = move || {
            let Some(solving) = current().then(|| self.peek(background::solve)) else { return };
            leptos::task::spawn_local(async move {
                if let Some(solved) = solving.await.filter(|_| current()) {
                    self.show(solved);
                    self.working.set(false);
                }
            });
        };
        gloo::timers::callback::Timeout::new(pause, start).forget();
    }

    /// Whether someone is typing on a slow device, or into a large problem.
    pub fn is_behind(self) -> bool {
        self.typing.with_untracked(Option::is_some) && self.last_solve_ms.get_value() >= SLOW_SOLVE_MS
    }

    /// The solution if it is up to date; if not, the student is told why there is none.
    pub fn solved(self) -> Option<Arc<Worksheet>> {
        let (working, sound) = (self.working.get_untracked(), self.errors.with_untracked(Vec::is_empty));
        if working || !sound {
            self.shell.say(if working { "Still working." } else { "Mend the givens first." });
        }
        self.solution.get_untracked().filter(|_| sound && !working)
    }

    fn show(self, solved: Result<Worksheet, Errors>) {
        let keep = |work: Worksheet| {
            renew(self.warnings, work.warnings.clone());
            self.solution.set(Some(Arc::new(work)));
        };
        let errors = solved.map(keep).err().unwrap_or_default();
        if self.errors.with_untracked(|shown| *shown != errors) {
            let before = std::mem::replace(&mut *self.errors.write(), errors.clone());
            for error in before.iter().chain(&errors) {
                self.with_listeners(top_key(&error.field), |listeners| listeners.errors.notify());
            }
        }
    }

    fn edited(self) {
        renew(self.outline, self.peek(|scenario| Outline::of(self.method.form, Raw(&scenario.inputs))));
        renew(self.can_travel, self.history.read_value().each_ref().map(|edits| !edits.is_empty()));
        self.edits.update(|edits| *edits += 1);
        self.solve();
    }

    /// One edit, as one entry in the history.
    pub fn change(self, change: Change) {
        self.leave();
        self.keystroke(change);
        self.joining.set_value(false);
    }

    /// An edit that undoes together with the keystrokes before it in the same box.
    pub fn keystroke(self, change: Change) {
        self.announce(&change);
        self.apply(change);
    }

    /// A keystroke in the box of an input.
    pub fn type_in(self, field: &Field, typing: Typing, text: String) {
        let (path, value) = (typing.path.clone(), stored(field, &text));
        self.enter(typing, text);
        // A table's shape depends on which cells are filled, and a slider on the number itself.
        let filled = self.peek(|scenario| path.get(&scenario.inputs).is_some_and(|before| !is_empty(before)));
        match filled && !is_empty(&value) && field.slider.is_none() {
            true => self.apply(Change::Input(path, value)),
            false => self.keystroke(Change::Input(path, value)),
        }
    }

    fn apply(self, change: Change) {
        let undo = {
            let mut scenario = self.scenario.write_value();
            let choices = scenario.inferred_choices();
            let mut undo = vec![scenario.apply(change)];
            undo.extend(scenario.keep_choices(&choices).into_iter().map(|change| scenario.apply(change)));
            undo
        };
        self.history.update_value(|[past, future]| {
            future.clear();
            match past.last_mut() {
                Some(last) if self.joining.get_value() && undo[0].continues(&last[0]) => {
                    last.extend(undo.into_iter().skip(1))
                }
                _ => past.push(undo),
            }
            past.drain(..past.len().saturating_sub(MOST_UNDO));
        });
        self.joining.set_value(true);
        self.edited();
    }

    /// Has a box show this text until it is left.
    pub fn enter(self, typing: Typing, text: String) {
        let text_of_box = typing.text.clone();
        if self.typing.with_untracked(|now| now.as_ref().is_none_or(|now| now.text != typing.text)) {
            self.leave();
            self.typing.set(Some(typing));
        }
        text_of_box.set(Some(text));
    }

    /// Ends a run of typing. A box can lose focus as its page is being removed.
    pub fn leave(self) {
        self.joining.try_set_value(false);
        if let Some(typing) = self.typing.try_get_untracked().flatten() {
            self.typing.set(None);
            typing.text.set(None);
        }
    }

    fn announce(self, change: &Change) {
        match change {
            Change::Input(path, _) => self.with_listeners(path.top_key(), |listeners| listeners.value.notify()),
            _ => self.details.notify(),
        }
    }

    /// Undoes the last edit, or redoes the last undone.
    pub fn travel(self, back: bool) {
        self.leave();
        let Some(changes) = self.history.write_value()[usize::from(!back)].pop() else { return };
        changes.iter().for_each(|change| self.announce(change));
        let reverse = {
            let mut scenario = self.scenario.write_value();
            changes.into_iter().map(|change| scenario.apply(change)).collect()
        };
        self.history.write_value()[usize::from(back)].push(reverse);
        self.edited();
    }

    /// An untouched form is not scolded for being empty.
    pub fn is_only_missing(self, message: &str) -> bool {
        (message.ends_with(" is needed.") || message.contains(" needs ")) && self.solution.with(Option::is_none)
    }

    /// Takes the user to an input, or to the table that holds it.
    pub fn reveal(self, path: &str) {
        self.pane.set(0);
        let path = path.to_string();
        browser::soon(move || {
            let holder = browser::with_attribute("data-input", top_key(&path));
            let _ = browser::focus(&format!(":is(input, select){}", browser::with_attribute("data-input", &path)))
                || browser::focus(&format!("{holder} :is(input, select, button)"));
        });
    }
}
