//! The scenario being edited, its history, and its latest solution.

use crate::app::components::{History, Pane, set_if_changed};
use crate::app::context::Toasts;
use crate::app::platform::{clock, dom, worker};
use crate::input::grid::{shown, stored};
use crate::input::path::Path;
use crate::input::{Field, FieldError, Inputs, Outline, Raw};
use crate::scenario::{Change, Errors, Scenario, Solution};
use crate::worksheet::{Warning, Worksheet};
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A large scenario is solved only once typing has paused this long.
const TYPING_PAUSE_MS: u32 = 500;
/// A solve that takes this long leaves too little of its frame for the steps.
const SLOW_SOLVE_MS: f64 = 5.0;

/// A long form would be slow if all of it heard of every edit, so each piece listens only for what it shows.
#[derive(Clone, Copy)]
pub struct Editor {
    scenario: StoredValue<Scenario>,
    /// All that could be worked the last time that no input was invalid.
    pub solution: RwSignal<Option<Arc<Worksheet>>>,
    pub warnings: RwSignal<Vec<Warning>>,
    /// Invalid inputs, and the missing ones that the answers wait on.
    pub errors: RwSignal<Errors>,
    /// The paths of givens that reach no answer.
    pub unused: RwSignal<Vec<String>>,
    /// The top-level inputs that cannot affect what is asked.
    pub idle: RwSignal<Vec<String>>,
    /// By part, its inputs with references replaced by their values, where it has any.
    pub resolved: RwSignal<Vec<Option<Inputs>>>,
    /// Whether a worker is still solving the latest edit.
    pub working: RwSignal<bool>,
    pub typing: RwSignal<Option<Typing>>,
    /// How many edits have been made.
    pub edits: RwSignal<u32>,
    pub can_undo: RwSignal<bool>,
    pub can_redo: RwSignal<bool>,
    /// On a phone, which pane is shown.
    pub pane: RwSignal<Pane>,
    /// Tells that parts have come, gone or moved.
    pub rearranged: Trigger,
    /// Tells of a change to anything but the inputs.
    details: Trigger,
    outlines: RwSignal<Vec<Outline>>,
    /// By the qualified key of a top-level input.
    listeners: StoredValue<BTreeMap<String, Listeners>>,
    history: StoredValue<History<Vec<Change>>>,
    /// Whether the next keystroke joins the last edit in the history.
    joining: StoredValue<bool>,
    last_solve_ms: StoredValue<f64>,
    toasts: Toasts,
}

/// The box being typed in.
#[derive(Clone)]
pub struct Typing {
    /// Its qualified path.
    pub name: String,
    pub field: Field,
    /// The box's own text, which it shows as typed until it is left.
    pub text: ArcRwSignal<Option<String>>,
}

impl Typing {
    /// How the text was read, where that is not plain from the text itself.
    pub fn reading(&self) -> Option<String> {
        let typed = self.text.get()?;
        let read = shown(&self.field, &stored(&self.field, &typed));
        (read != typed && read.replace(',', "") != typed.trim()).then_some(read)
    }
}

/// What tells the boxes of one top-level input that its value, or its errors, changed.
#[derive(Clone, Default)]
struct Listeners {
    value: ArcTrigger,
    errors: ArcTrigger,
    edited: bool,
}

/// The top-level input that holds a qualified path.
pub fn top_key(name: &str) -> &str {
    name.split(['[', '.']).next().unwrap_or_default()
}

impl Editor {
    pub fn new(scenario: Scenario) -> Self {
        let editor = Self {
            scenario: StoredValue::new(scenario),
            solution: RwSignal::default(),
            warnings: RwSignal::default(),
            errors: RwSignal::default(),
            unused: RwSignal::default(),
            idle: RwSignal::default(),
            resolved: RwSignal::default(),
            working: RwSignal::default(),
            typing: RwSignal::default(),
            edits: RwSignal::default(),
            can_undo: RwSignal::default(),
            can_redo: RwSignal::default(),
            pane: RwSignal::default(),
            rearranged: Trigger::new(),
            details: Trigger::new(),
            outlines: RwSignal::default(),
            listeners: StoredValue::default(),
            history: StoredValue::default(),
            joining: StoredValue::default(),
            last_solve_ms: StoredValue::default(),
            toasts: Toasts::from_context(),
        };
        editor.solve();
        editor
    }

    /// Reads the scenario without listening for changes.
    pub fn peek<T>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.scenario.with_value(read)
    }

    /// Reads anything but the inputs.
    pub fn details<T>(self, read: impl FnOnce(&Scenario) -> T) -> T {
        self.details.track();
        self.peek(read)
    }

    /// Listens for changes to what an [`Outline`] holds.
    pub fn watch_outline(self) {
        self.outlines.track();
    }

    fn listeners(self, name: &str) -> Listeners {
        let known = self.listeners.read_value().get(top_key(name)).cloned();
        known.unwrap_or_else(|| self.listeners.write_value().entry(top_key(name).into()).or_default().clone())
    }

    /// Listens for changes to an input, other than a keystroke that takes a box from one value to another.
    pub fn watch(self, name: &str) {
        self.listeners(name).value.track();
    }

    /// Whether the input at a qualified path holds something wrong.
    pub fn is_invalid(self, name: &str) -> bool {
        self.listeners(name).errors.track();
        self.errors.with_untracked(|errors| errors.iter().any(|error| error.field == name && !error.is_missing()))
    }

    /// Whether the student has typed in this input, or in the table that holds it.
    pub fn is_touched(self, name: &str) -> bool {
        self.listeners(name).edited
    }

    /// Whether the solution on show no longer follows from the givens.
    pub fn is_stale(self) -> bool {
        self.working.get() || !self.errors.with(|errors| errors.iter().all(FieldError::is_missing))
    }

    /// Whether someone is typing on a slow device, or into a large problem.
    pub fn is_behind(self) -> bool {
        self.typing.with_untracked(Option::is_some) && self.last_solve_ms.get_value() >= SLOW_SOLVE_MS
    }

    /// The solution if it is whole and up to date; if not, the student is told why there is none.
    pub fn solved(self) -> Option<Arc<Worksheet>> {
        self.toasts.say(match self.errors.with_untracked(|errors| errors.first().map(FieldError::is_missing)) {
            _ if self.working.get_untracked() => "Still working.",
            Some(true) => "The answer is still waiting on some givens.",
            Some(false) => "Mend the givens first.",
            None => return self.solution.get_untracked(),
        });
        None
    }

    fn solve(self) {
        if !self.peek(Scenario::is_heavy) {
            set_if_changed(self.working, false);
            let (start, solution) = (clock::now(), self.peek(Scenario::attempt));
            self.last_solve_ms.set_value(clock::now() - start);
            return self.show(solution);
        }
        set_if_changed(self.working, true);
        self.refresh_outlines();
        let edit = self.edits.get_untracked();
        let is_current = move || self.edits.try_get_untracked() == Some(edit);
        clock::after(if self.typing.with_untracked(Option::is_some) { TYPING_PAUSE_MS } else { 0 }, move || {
            let Some(solving) = is_current().then(|| self.peek(worker::solve)) else { return };
            leptos::task::spawn_local(async move {
                if let Some(solution) = solving.await.filter(|_| is_current()) {
                    solution.map_or_else(|errors| self.errors.set(errors), |solution| self.show(solution));
                    self.working.set(false);
                }
            });
        });
    }

    fn show(self, Solution { work, errors, unused, idle, inputs, .. }: Solution) {
        set_if_changed(self.resolved, inputs);
        self.refresh_outlines();
        if errors.iter().all(FieldError::is_missing) || self.solution.with_untracked(Option::is_none) {
            set_if_changed(self.warnings, work.warnings.clone());
            set_if_changed(self.unused, unused);
            set_if_changed(self.idle, idle);
            self.solution.set(Some(Arc::new(work)));
        }
        if self.errors.with_untracked(|shown| *shown != errors) {
            let before = std::mem::replace(&mut *self.errors.write(), errors.clone());
            before.iter().chain(&errors).for_each(|error| self.listeners(&error.field).errors.notify());
        }
    }

    fn refresh_outlines(self) {
        let (scenario, resolved) = (self.scenario.read_value(), self.resolved.read_untracked());
        let outlines = scenario.parts.iter().enumerate().map(|(at, part)| {
            Outline::of(part.method.form, Raw(resolved.get(at).and_then(Option::as_ref).unwrap_or(&part.inputs)))
        });
        set_if_changed(self.outlines, outlines.collect());
    }

    fn edited(self) {
        set_if_changed(self.can_undo, !self.history.read_value().past.is_empty());
        set_if_changed(self.can_redo, !self.history.read_value().future.is_empty());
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
        self.keystroke_unannounced(change, Vec::new());
    }

    /// Like [`Self::keystroke`], where no other box shows anything that it changes. `along` are edits that go with it.
    pub fn keystroke_unannounced(self, change: Change, along: Vec<Change>) {
        if let Change::Input(part, path, _) = &change {
            self.listeners.write_value().entry(self.top_name(*part, path)).or_default().edited = true;
        }
        along.iter().for_each(|change| self.announce(change));
        let undo = {
            let mut scenario = self.scenario.write_value();
            // Emptying a box must not switch the form under the user.
            let choices = matches!(change, Change::Input(..)).then(|| scenario.inferred_choices());
            let mut undo: Vec<Change> =
                [change].into_iter().chain(along).map(|change| scenario.apply(change)).collect();
            let kept = choices.map(|choices| scenario.keep_choices(&choices)).unwrap_or_default();
            undo.extend(kept.into_iter().map(|change| scenario.apply(change)));
            undo
        };
        self.history.update_value(|history| match history.past.last_mut() {
            Some(last) if self.joining.get_value() && undo[0].continues(&last[0]) => {
                last.extend(undo.into_iter().skip(1))
            }
            _ => history.record(undo),
        });
        self.joining.set_value(true);
        self.edited();
    }

    fn top_name(self, part: usize, path: &Path) -> String {
        self.peek(|scenario| scenario.parts.get(part).map(|part| part.qualify(path.top_key())).unwrap_or_default())
    }

    /// Tells whatever shows the target of a change to read it again.
    pub fn announce(self, change: &Change) {
        match change {
            Change::Input(part, path, _) => return self.listeners(&self.top_name(*part, path)).value.notify(),
            Change::Parts(_) => {
                // The old solution's ids and parts may mean something else now.
                self.solution.update_untracked(|solution| *solution = None);
                self.resolved.update_untracked(Vec::clear);
                self.rearranged.notify();
            }
            _ => {}
        }
        self.details.notify();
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

    pub fn undo(self) {
        self.retrace(|history| (&mut history.past, &mut history.future));
    }

    pub fn redo(self) {
        self.retrace(|history| (&mut history.future, &mut history.past));
    }

    /// Makes the last edit on one side of the history, and puts its reverse on the other.
    fn retrace(self, sides: fn(&mut History<Vec<Change>>) -> (&mut Edits, &mut Edits)) {
        self.leave();
        let Some(changes) = sides(&mut self.history.write_value()).0.pop() else { return };
        changes.iter().for_each(|change| self.announce(change));
        let reverse = changes.into_iter().map(|change| self.scenario.write_value().apply(change)).collect();
        sides(&mut self.history.write_value()).1.push(reverse);
        self.edited();
    }

    /// Takes the user to an input, or to the table that holds it.
    pub fn reveal(self, name: &str) {
        self.pane.set(Pane::Left);
        let (own, holder) = (dom::with_attribute("data-input", name), dom::with_attribute("data-input", top_key(name)));
        clock::soon(move || {
            let _ = dom::focus(&format!(":is(input, select){own}"))
                || dom::focus(&format!("{holder} tr:not(.ages) :is(input, select)"))
                || dom::focus(&format!("{holder} :is(input, select, button)"));
        });
    }
}

type Edits = Vec<Vec<Change>>;
