//! Keeping edits: in the address, as a draft, and by name.

use super::editor::Editor;
use super::export::save_file;
use crate::app::context::{Navigator, OpenWork, Store, Toasts};
use crate::app::platform::clock::{self, Timeout};
use crate::app::platform::{address, storage};
use crate::app::route::{Route, Start};
use crate::records::{Kept, MOST_KEPT_ROWS, drafts};
use leptos::prelude::*;
use serde_json::Value;

/// Safari refuses more than a hundred changes of address in thirty seconds.
const PAUSE_MS: u32 = 320;
/// After so many keystrokes a draft is work that the browser should be asked to keep.
const EDITS_WORTH_KEEPING: u32 = 20;

/// A stored record that this page may write, and when it last saw it.
#[derive(Clone)]
struct Claim {
    id: String,
    seen: Option<f64>,
}

impl Claim {
    fn on(id: &str) -> Self {
        Self { id: id.into(), seen: storage::load::<Kept>(id).map(|kept| kept.at) }
    }

    /// Moves to a new record if another tab has written this one since. Tells whether it did.
    fn yield_to_others(&mut self) -> bool {
        let taken = Self::on(&self.id).seen.is_some_and(|at| Some(at) != self.seen);
        if taken {
            *self = Self::on(&clock::new_id());
        }
        taken
    }
}

#[derive(Clone, Copy)]
pub struct Keeper {
    /// Whether the scenario is too large for the address to hold.
    pub too_large: RwSignal<bool>,
    editor: Editor,
    draft: StoredValue<Claim>,
    saved: StoredValue<Claim>,
    /// The count of edits that the address holds.
    flushed: StoredValue<u32>,
    navigator: Navigator,
    store: Store,
    toasts: Toasts,
}

impl Keeper {
    /// `opened` is the id of the record that the scenario came from.
    pub fn new(editor: Editor, opened: Option<&str>) -> Self {
        // After a reload the page goes on with the records that it had, if they still hold what it shows.
        let resumed = address::state();
        let ids: Vec<&str> = opened.into_iter().chain(resumed.split(' ')).filter(|id| !id.is_empty()).collect();
        let shown = (!ids.is_empty()).then(|| editor.peek(|scenario| scenario.to_json()));
        let claim = |draft: bool| {
            let ours = |id: &&&str| {
                storage::load::<Kept>(id)
                    .is_some_and(|kept| kept.data.draft == draft && Some(&kept.data.scenario) == shown.as_ref())
            };
            StoredValue::new(Claim::on(&ids.iter().find(ours).map_or_else(clock::new_id, |id| id.to_string())))
        };
        let navigator = Navigator::from_context();
        let keeper = Self {
            too_large: RwSignal::new(!navigator.current().holds_its_page()),
            editor,
            draft: claim(true),
            saved: claim(false),
            flushed: StoredValue::new(0),
            navigator,
            store: Store::from_context(),
            toasts: Toasts::from_context(),
        };
        if opened.is_some() {
            keeper.write_address(shown.as_ref());
        }
        navigator.hold(OpenWork {
            flush: Callback::new(move |()| keeper.flush()),
            save_file: Some(Callback::new(move |()| save_file(editor))),
        });
        // Dropping the last timer cancels it.
        Effect::new(move |_: Option<Timeout>| {
            editor.edits.track();
            Timeout::new(PAUSE_MS, move || keeper.flush())
        });
        keeper
    }

    fn write_address(self, json: Option<&Value>) {
        let linked = json.and_then(|json| Route::carrying(Route::Scenario, json));
        self.too_large.set(linked.is_none());
        let route =
            linked.unwrap_or_else(|| Route::solve(self.editor.peek(|scenario| scenario.method()), Start::Large));
        self.navigator.replace(route, format!("{} {}", self.draft.get_value().id, self.saved.get_value().id));
    }

    /// The document, unless it is plainly too large for a link or for storage.
    fn document(self) -> Option<Value> {
        self.editor.peek(|scenario| (scenario.rows() <= MOST_KEPT_ROWS).then(|| scenario.to_json()))
    }

    /// Whether it had to move to a new record; `None` if storage refused it.
    fn write(self, claim: StoredValue<Claim>, kept: &Kept) -> Option<bool> {
        let mut claim = claim.write_value();
        let moved = claim.yield_to_others();
        claim.seen = Some(self.store.keep(&claim.id, kept)?);
        Some(moved)
    }

    fn flush(self) {
        let unflushed = |edits: &u32| Some(*edits) != self.flushed.try_get_value();
        let Some(edits) = self.editor.edits.try_get_untracked().filter(unflushed) else { return };
        self.flushed.set_value(edits);
        let (json, is_new) = (self.document(), self.draft.read_value().seen.is_none());
        let stored = json.clone().and_then(|scenario| self.write(self.draft, &Kept { draft: true, scenario }));
        // Older drafts go only once the new one is safe.
        if is_new && stored.is_some() {
            drafts::surplus(&storage::load_all().0).into_iter().for_each(|id| _ = self.store.remove::<Kept>(id));
        }
        if edits >= EDITS_WORTH_KEEPING {
            self.store.ask_to_persist();
        }
        self.write_address(json.as_ref());
    }

    pub fn save(self) {
        self.flush();
        let json = self.document();
        let Some(scenario) = json.clone() else {
            return self.toasts.say("This is too large for the browser to keep. Export it as a scenario file.");
        };
        let Some(moved) = self.write(self.saved, &Kept { draft: false, scenario }) else { return };
        let mut draft = self.draft.get_value();
        draft.yield_to_others();
        self.store.remove::<Kept>(&draft.id);
        self.draft.set_value(Claim::on(&clock::new_id()));
        self.write_address(json.as_ref());
        self.toasts.say(match moved {
            true => "Another tab had changed this, so yours is saved as a separate copy.",
            false => "Saved. Find it under Saved by its title.",
        });
    }
}
