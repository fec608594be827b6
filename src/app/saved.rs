//! Saved scenarios and drafts, scenario files, and backups.

use super::browser::{self, host};
use super::shell::Shell;
use super::widgets::*;
use super::{search, share, solve, storage};
use crate::records::{self, Kept, PREFIX, Record, Stamped};
use crate::scenario::{Errors, Scenario, method_named};
use crate::worksheet::calendar::show_date;
use leptos::prelude::*;
use serde_json::Value;

#[derive(Clone, Copy)]
struct Page {
    shell: Shell,
    /// The keys and texts of deleted records, latest last.
    deleted: RwSignal<Vec<(String, String)>>,
    /// The ids ticked for comparing.
    ticked: RwSignal<Vec<String>>,
    error: RwSignal<String>,
}

pub fn page(shell: Shell) -> AnyView {
    let page = Page { shell, deleted: RwSignal::default(), ticked: RwSignal::default(), error: RwSignal::default() };
    let query = RwSignal::new(String::new());
    let back_up =
        || host::download("onlevel-backup.json", records::backup(storage::entries(PREFIX)).to_string().as_bytes());
    let open = move |label| file_button("", label, ".json,application/json", Box::new(move |file| page.open(file)));
    let stored = Memo::new(move |_| {
        shell.stored.track();
        storage::load_all::<Kept>()
    });
    let lists = live(move || {
        let stored = stored.read();
        let (mut kept, damaged) = (Vec::from_iter(&stored.0), stored.1);
        let (query, total) = (query.get(), kept.len());
        kept.retain(|kept| {
            search::matches(&query, &format!("{} {} {}", title(kept), method_title(kept), kept.data.scenario["notes"]))
        });
        let list = |name: &str, draft: bool, empty: &str| {
            let rows: Vec<_> = kept.iter().filter(|kept| kept.data.draft == draft).map(|kept| page.row(kept)).collect();
            let empty = if total > 0 && !query.trim().is_empty() { "Nothing matches." } else { empty };
            group(
                "card stack",
                vec![heading(name), if rows.is_empty() { text("hint", empty) } else { group("list", rows) }],
            )
        };
        let warning =
            format!("{damaged} stored scenario(s) could not be read. They are left as they are, and go into backups.");
        group(
            "stack",
            vec![
                if damaged > 0 { text("notice warn", &warning) } else { nothing() },
                list("Saved", false, "Nothing yet. Press Save on any solution to keep it here by its title."),
                list("Drafts", true, "Whatever you edit is kept here by itself, up to the latest thirty."),
            ],
        )
    });
    let status = live(move || {
        let undo = (!page.deleted.with(Vec::is_empty))
            .then(|| group("notice row", vec![text("", "Deleted."), button("", "Undo", move || page.undelete())]));
        let compare = match &page.ticked.get()[..] {
            [first, second] => Some(group(
                "row",
                vec![link("button primary", "Compare the two", &format!("#/compare/{first}/{second}"))],
            )),
            [_] => Some(text("hint", "Tick a second scenario to compare them figure by figure.")),
            _ => None,
        };
        let error = Some(page.error.get()).filter(|error| !error.is_empty()).map(|error| alert(&error));
        group("stack", [error, undo, compare].into_iter().flatten().collect())
    });
    let tools = group(
        "row controls",
        vec![
            text_box("Search", query),
            open("Open a file"),
            button("", "Back up everything", back_up),
            open("Restore a backup"),
        ],
    );
    sheet(
        "Saved work",
        "Kept in this browser only. A backup holds your scenarios, practice and progress.",
        vec![tools, status, lists, share::opener(shell)],
    )
}

fn title(kept: &Stamped<Kept>) -> &str {
    kept.data.scenario["title"].as_str().unwrap_or("Untitled")
}

fn method_title(kept: &Stamped<Kept>) -> &'static str {
    method_named(kept.data.scenario["method"].as_str().unwrap_or("")).map_or("", |method| method.title)
}

impl Page {
    fn row(self, kept: &Stamped<Kept>) -> AnyView {
        let (id, name) = (StoredValue::new(kept.id.clone()), title(kept).to_string());
        let mut copy = kept.data.clone();
        if let Some(scenario) = copy.scenario.as_object_mut() {
            scenario.insert("title".into(), format!("{:.480} (copy)", name).into());
        }
        let duplicate = move || _ = self.shell.keep(&browser::new_id(), &Kept { draft: false, ..copy.clone() });
        let delete = move || {
            let key = Kept::key(&id.get_value());
            self.deleted.write().extend(storage::text(&key).map(|text| (key.clone(), text)));
            self.ticked.write().retain(|ticked| *ticked != id.get_value());
            storage::remove(&key);
            self.shell.stored_or_not(true);
        };
        let tick = move |event| {
            let mut ticked = self.ticked.write();
            ticked.retain(|ticked| *ticked != id.get_value());
            ticked.extend(event_target_checked(&event).then(|| id.get_value()));
            if ticked.len() > 2 {
                ticked.remove(0);
            }
        };
        view! {
            <div class="item">
                <input type="checkbox" aria-label=format!("Compare {name}") prop:checked=move || self.ticked.read().contains(&id.get_value()) on:change=tick />
                <div>
                    {link("", &name, &format!("#/saved/{}", kept.id))}
                    {text("hint", &format!("{} · {}", method_title(kept), show_date(browser::day_of(kept.at))))}
                </div>
                {button("link", "Duplicate", duplicate)}
                {button("link", "Delete", delete)}
            </div>
        }
        .into_any()
    }

    fn undelete(self) {
        if let Some((key, text)) = self.deleted.write().pop() {
            self.shell.stored_or_not(storage::set_text(&key, &text));
        }
    }

    fn open(self, file: web_sys::File) {
        leptos::task::spawn_local(async move {
            let json = browser::read_json(&file).await;
            self.error.try_set(complaint(json.and_then(|json| self.take(&json))));
        });
    }

    /// An exam paper, a scenario or a backup, whichever the file is.
    fn take(self, json: &Value) -> Result<(), Errors> {
        if json.get("questions").is_some() {
            return super::exam::go_to(self.shell, json);
        }
        if json.get("backup").is_none() {
            solve::hand_over(self.shell, Scenario::from_json(json)?);
            return Ok(());
        }
        let entries = records::restore(json, &storage::text)?;
        let written = entries.iter().filter(|(key, text)| storage::set_text(key, text)).count();
        self.shell.stored_or_not(written == entries.len());
        self.shell.say(&format!("Restored {written} record(s). Nothing that was here has been lost."));
        Ok(())
    }
}
