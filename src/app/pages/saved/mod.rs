//! Saved scenarios and drafts, scenario files, and backups.

use crate::app::components::backup::BackupReminder;
use crate::app::components::share::LinkOpener;
use crate::app::components::{Alert, Button, Card, FileButton, Link, Page, TextBox, first_message, rebuilt, search};
use crate::app::context::{Navigator, Store, Toasts};
use crate::app::platform::files::{self, File};
use crate::app::platform::{clock, host};
use crate::app::route::Route;
use crate::records::drafts::MOST_SLIGHT;
use crate::records::{Kept, Stamped};
use crate::scenario::{Errors, Scenario, method_named, refusal};
use crate::worksheet::calendar::show_date;
use leptos::prelude::*;
use serde_json::Value;

const JSON_FILES: &str = ".json,application/json";

/// What the student has done to the lists on this visit.
#[derive(Clone, Copy, Default)]
struct Selection {
    /// The keys and texts of deleted records, latest last.
    deleted: RwSignal<Vec<(String, String)>>,
    /// The ids ticked for comparing.
    ticked: RwSignal<Vec<String>>,
}

#[component]
pub fn SavedPage() -> impl IntoView {
    let (store, navigator, toasts) = (Store::from_context(), Navigator::from_context(), Toasts::from_context());
    let (selection, query, error) = (Selection::default(), RwSignal::new(String::new()), RwSignal::new(String::new()));
    // An exam paper, a backup or a scenario, whichever the file is.
    let take = move |json: Value| -> Result<(), Errors> {
        if json.get("questions").is_some() {
            navigator.go(&Route::carrying(Route::Paper, &json).ok_or_else(|| refusal("", "That paper is too large."))?);
        } else if json.get("backup").is_some() {
            toasts.say(&format!("Restored {} record(s). Nothing that was here has been lost.", store.restore(&json)?));
        } else {
            navigator.open_scenario(Scenario::from_json(&json)?);
        }
        Ok(())
    };
    let on_file = Callback::new(move |file: File| {
        leptos::task::spawn_local(async move {
            error.try_set(first_message(files::read_json(&file).await.and_then(take)));
        });
    });
    let stored = Memo::new(move |_| store.all::<Kept>());
    let damaged = move || {
        let count = Some(stored.read().1).filter(|count| *count > 0)?;
        let words =
            format!("{count} stored scenario(s) could not be read. They are left as they are, and go into backups.");
        Some(view! { <p class="notice warn">{words}</p> })
    };
    let list = move |draft: bool, when_empty: String| {
        rebuilt(move || {
            let (stored, query) = (stored.read(), query.get());
            let words =
                |kept: &Stamped<Kept>| format!("{} {} {}", title(kept), methods(kept), kept.data.scenario["notes"]);
            let rows: Vec<_> = (stored.0.iter())
                .filter(|kept| kept.data.draft == draft && search::matches(&query, &words(kept)))
                .map(|kept| view! { <SavedRow kept=kept.clone() selection /> })
                .collect();
            let searched = !stored.0.is_empty() && !query.trim().is_empty();
            let empty = if searched { "Nothing matches.".into() } else { when_empty.clone() };
            match rows.is_empty() {
                true => view! { <p class="hint">{empty}</p> }.into_any(),
                false => view! { <div class="list">{rows}</div> }.into_any(),
            }
        })
    };
    let saved = list(false, "Nothing yet. Press Save on any solution to keep it here by its title.".into());
    let drafts = list(true, "Nothing yet.".into());
    let about_drafts = format!(
        "Whatever you edit is kept here until you delete it. Of examples with only a box or two changed, \
        the latest {MOST_SLIGHT} are kept."
    );
    let lead = "Kept in this browser only. A backup holds your scenarios, practice and progress.";
    view! {
        <Page title="Saved work" lead>
            <div class="stack">
                <div class="row controls">
                    <TextBox label="Search" value=query />
                    <FileButton label="Open a file" accept=JSON_FILES on_file />
                    <Button label="Back up everything" on_press=move || store.back_up() />
                    <FileButton label="Restore a backup" accept=JSON_FILES on_file />
                </div>
                <Safety />
            </div>
            <BackupReminder />
            <Alert message=error />
            <SelectionActions selection />
            {damaged}
            <Card title="Saved">{saved}</Card>
            <Card title="Drafts"><p class="hint">{about_drafts}</p>{drafts}</Card>
            <LinkOpener />
        </Page>
    }
}

/// When the last backup was, and whether the browser may clear its storage.
#[component]
fn Safety() -> impl IntoView {
    let (store, persists) = (Store::from_context(), RwSignal::new(None));
    leptos::task::spawn_local(async move { _ = persists.try_set(Some(host::storage_persists().await)) });
    let words = move || {
        let last = store.last_backup().made.map(|at| format!("Last backup: {}.", show_date(clock::day_of(at))));
        let promise = match persists.get() {
            Some(true) => "This browser has agreed to keep your work.",
            Some(false) => "This browser has not promised to keep your work.",
            None => "",
        };
        format!("{} {promise}", last.as_deref().unwrap_or("No backup has been made from here."))
    };
    view! { <p class="hint">{words}</p> }
}

/// Undoing a deletion, and comparing what is ticked.
#[component]
fn SelectionActions(
    /// What has been deleted and ticked.
    selection: Selection,
) -> impl IntoView {
    let store = Store::from_context();
    let undelete = move || {
        let last = selection.deleted.write().pop();
        store.put_back(last.as_slice());
    };
    let compare = rebuilt(move || match &selection.ticked.get()[..] {
        [first, second] => {
            let to = Route::Compare(first.clone(), second.clone());
            view! { <div class="row"><Link class="button primary" label="Compare the two" to /></div> }.into_any()
        }
        [_] => view! { <p class="hint">"Tick a second scenario to compare them figure by figure."</p> }.into_any(),
        _ => ().into_any(),
    });
    view! {
        <Show when=move || !selection.deleted.with(Vec::is_empty)>
            <div class="notice row"><p>"Deleted."</p><Button label="Undo" on_press=undelete /></div>
        </Show>
        {compare}
    }
}

fn title(kept: &Stamped<Kept>) -> &str {
    kept.data.scenario["title"].as_str().unwrap_or("Untitled")
}

/// The titles of its methods. The document is not read whole, as one from a newer release should still be listed.
fn methods(kept: &Stamped<Kept>) -> String {
    let document = &kept.data.scenario;
    let parts = document["parts"].as_array().map_or(std::slice::from_ref(document), Vec::as_slice);
    let titles = parts.iter().filter_map(|part| Some(method_named(part["method"].as_str()?).ok()?.title));
    titles.collect::<Vec<_>>().join(", ")
}

#[component]
fn SavedRow(
    /// The stored scenario.
    kept: Stamped<Kept>,
    /// What has been deleted and ticked.
    selection: Selection,
) -> impl IntoView {
    let store = Store::from_context();
    let (id, name) = (StoredValue::new(kept.id.clone()), title(&kept).to_string());
    let about = format!("{} · {}", methods(&kept), show_date(clock::day_of(kept.at)));
    let mut copy = Kept { draft: false, ..kept.data };
    if let Some(scenario) = copy.scenario.as_object_mut() {
        scenario.insert("title".into(), format!("{name:.480} (copy)").into());
    }
    let untick = move || selection.ticked.write().retain(|ticked| *ticked != id.get_value());
    let delete = move || {
        untick();
        let removed = store.remove::<Kept>(&id.get_value());
        selection.deleted.write().extend(removed);
    };
    let tick = move |event| {
        untick();
        let mut ticked = selection.ticked.write();
        ticked.extend(event_target_checked(&event).then(|| id.get_value()));
        if ticked.len() > 2 {
            ticked.remove(0);
        }
    };
    view! {
        <div class="item">
            <input
                type="checkbox"
                aria-label=format!("Compare {name}")
                prop:checked=move || selection.ticked.read().contains(&id.get_value())
                on:change=tick
            />
            <div>
                <Link label=name.clone() to=Route::SavedScenario(kept.id) />
                <p class="hint">{about}</p>
            </div>
            <Button class="link" label="Duplicate" on_press=move || _ = store.keep(&clock::new_id(), &copy) />
            <Button class="link" label="Delete" on_press=delete />
        </div>
    }
}
