//! Keeping edits: in the address, as a draft, and by name.

use super::editor::Editor;
use crate::app::{browser, route, storage};
use crate::records::{Kept, Record};
use gloo::timers::callback::Timeout;
use leptos::prelude::*;

/// Safari refuses more than a hundred changes of address in thirty seconds.
const PAUSE_MS: u32 = 320;
const MOST_DRAFTS: usize = 30;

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
            *self = Self::on(&browser::new_id());
        }
        taken
    }
}

#[derive(Clone, Copy)]
pub struct Keeper {
    editor: Editor,
    draft: StoredValue<Claim>,
    saved: StoredValue<Claim>,
    /// The count of edits that the address holds.
    flushed: StoredValue<u32>,
    /// The address as this page left it. Any other means that the user has moved on.
    address: StoredValue<String>,
    pub too_large: RwSignal<bool>,
}

impl Keeper {
    pub fn new(editor: Editor, opened: Option<&str>) -> Self {
        // After a reload the page goes on with the records that it had, if they still hold what it shows.
        let resumed = browser::address_state().unwrap_or_default();
        let ids: Vec<&str> = opened.into_iter().chain(resumed.split(' ')).filter(|id| !id.is_empty()).collect();
        let shown = (!ids.is_empty()).then(|| editor.peek(|scenario| scenario.to_json()));
        let claim = |draft: bool| {
            let ours = |id: &&&str| {
                storage::load::<Kept>(id)
                    .is_some_and(|kept| kept.data.draft == draft && Some(&kept.data.scenario) == shown.as_ref())
            };
            StoredValue::new(Claim::on(&ids.iter().find(ours).map_or_else(browser::new_id, |id| id.to_string())))
        };
        let keeper = Self {
            editor,
            draft: claim(true),
            saved: claim(false),
            flushed: StoredValue::new(0),
            address: StoredValue::new(browser::hash()),
            too_large: RwSignal::new(browser::hash().ends_with("/large")),
        };
        if opened.is_some() {
            keeper.write_address(shown.as_ref());
        }
        editor.shell.flush.set_value(Some(Callback::new(move |()| keeper.flush())));
        // Dropping the last timer cancels it.
        Effect::new(move |_: Option<Timeout>| {
            editor.edits.track();
            Timeout::new(PAUSE_MS, move || keeper.flush())
        });
        keeper
    }

    fn write_address(self, json: Option<&serde_json::Value>) {
        if browser::hash() != self.address.get_value() {
            return;
        }
        let link = json.and_then(|json| route::to_document("s", json));
        self.too_large.set(link.is_none());
        let address = link.unwrap_or_else(|| format!("{}/large", route::to_method(self.editor.method)));
        browser::replace_address(&address, &format!("{} {}", self.draft.get_value().id, self.saved.get_value().id));
        self.address.set_value(browser::hash());
    }

    /// The document, unless it is plainly too large for a link or for storage.
    fn document(self) -> Option<serde_json::Value> {
        self.editor.peek(|scenario| (scenario.rows() < 40_000).then(|| scenario.to_json()))
    }

    fn write(self, claim: StoredValue<Claim>, kept: &Kept) -> Option<bool> {
        let mut claim = claim.write_value();
        let moved = claim.yield_to_others();
        claim.seen = Some(self.editor.shell.keep(&claim.id, kept)?);
        Some(moved)
    }

    fn flush(self) {
        let Some(edits) =
            self.editor.edits.try_get_untracked().filter(|edits| Some(*edits) != self.flushed.try_get_value())
        else {
            return;
        };
        self.flushed.set_value(edits);
        let json = self.document();
        if let Some(scenario) = json.clone() {
            if self.draft.get_value().seen.is_none() {
                let drafts = storage::load_all::<Kept>().0.into_iter().filter(|kept| kept.data.draft);
                drafts.skip(MOST_DRAFTS - 1).for_each(|old| storage::remove(&Kept::key(&old.id)));
            }
            self.write(self.draft, &Kept { draft: true, scenario });
        }
        self.write_address(json.as_ref());
    }

    pub fn save(self) {
        self.flush();
        let (shell, json) = (self.editor.shell, self.document());
        let Some(scenario) = json.clone() else {
            return shell.say("This is too large for the browser to keep. Export it as a scenario file.");
        };
        let Some(moved) = self.write(self.saved, &Kept { draft: false, scenario }) else { return };
        let mut draft = self.draft.get_value();
        draft.yield_to_others();
        storage::remove(&Kept::key(&draft.id));
        self.draft.set_value(Claim::on(&browser::new_id()));
        self.write_address(json.as_ref());
        shell.say(if moved {
            "Another tab had changed this, so yours is saved as a separate copy."
        } else {
            "Saved. Find it under Saved by its title."
        });
    }
}
