//! What surrounds every page: the top bar, banners and the dialog.

use super::components::search::JumpBox;
use super::components::share::{CopyLink, SaveFileButton};
use super::components::wording::duration;
use super::components::{Button, Glyph, Icon, Link, rebuilt};
use super::context::{Dialogs, Navigator, Store};
use super::platform::{clock, host, storage, window};
use super::route::Route;
use crate::practice::exam::Sitting;
use crate::records::Settings;
use leptos::ev;
use leptos::prelude::*;

/// The route of the tab that a page belongs under.
fn tab_of(route: &Route) -> Option<Route> {
    Some(match route {
        Route::Home | Route::Solve { .. } | Route::Scenario(_) | Route::Formulas => Route::Home,
        Route::Practice
        | Route::FreshProblem { .. }
        | Route::Drill { .. }
        | Route::Case(_)
        | Route::Exhibit { .. }
        | Route::Problem(_)
        | Route::Concepts { .. }
        | Route::Directions(_) => Route::Practice,
        Route::Exam | Route::Paper(_) | Route::Set => Route::Exam,
        Route::Progress => Route::Progress,
        Route::Saved | Route::SavedScenario(_) | Route::Compare(..) => Route::Saved,
        Route::Unknown(_) => return None,
    })
}

#[component]
pub fn Header() -> impl IntoView {
    let navigator = Navigator::from_context();
    let tabs = [
        ("Solve", Route::Home),
        ("Practice", Route::Practice),
        ("Exam", Route::Exam),
        ("Progress", Route::Progress),
        ("Saved", Route::Saved),
    ];
    let tab = |(label, route): (&'static str, Route)| {
        let href = route.to_string();
        let current = move || (tab_of(&navigator.opened()).as_ref() == Some(&route)).then_some("page");
        view! { <a href=href aria-current=current>{label}</a> }
    };
    view! {
        <header class="bar">
            <a class="brand" href=Route::Home.to_string()><Glyph icon=Icon::Logo />"OnLevel"</a>
            <nav aria-label="Main">{tabs.into_iter().map(tab).collect_view()}</nav>
            <JumpBox />
            <ThemeSwitch />
            <CopyLink />
        </header>
    }
}

#[component]
fn ThemeSwitch() -> impl IntoView {
    let store = Store::from_context();
    let theme = StoredValue::new(store.settings().theme);
    window::apply_theme(theme.get_value());
    let switch = move |_| {
        theme.set_value(theme.get_value().switched(window::prefers_dark()));
        window::apply_theme(theme.get_value());
        store.set_settings(&Settings { theme: theme.get_value(), ..store.settings() });
    };
    view! {
        <button class="icon" aria-label="Switch between light and dark" title="Light or dark" on:click=switch>
            <Glyph icon=Icon::Theme />
        </button>
    }
}

/// News of a new version, and of storage that refuses to be written.
#[component]
pub fn Banners() -> impl IntoView {
    let (navigator, store, dialogs) = (Navigator::from_context(), Store::from_context(), Dialogs::from_context());
    let update_waiting = RwSignal::new(false);
    host::on_update(move || update_waiting.set(true));
    let update = move || {
        if navigator.survives_reload() {
            return host::apply_update();
        }
        dialogs.open("Save this first", || {
            view! {
                <p>"Updating reloads the page, and the address does not hold what is on it now."</p>
                <div class="row">
                    <SaveFileButton />
                    <Button label="Update anyway" on_press=host::apply_update />
                </div>
            }
        });
    };
    view! {
        <RunningExam />
        <Show when=move || update_waiting.get()>
            <div class="banner notice" role="status">
                "A new version is ready. Your saved work will be kept. "
                <Button label="Update now" on_press=update />
            </div>
        </Show>
        <Show when=move || store.is_refused()>
            <p class="banner notice warn" role="status">
                "This browser's storage is full or blocked, so your work is not being kept between visits. "
                "Everything else works: use links or files to keep it."
            </p>
        </Show>
    }
}

/// The clock of a paper that is under way, on every page but a paper's.
#[component]
fn RunningExam() -> impl IntoView {
    let (navigator, now) = (Navigator::from_context(), RwSignal::new(clock::now()));
    let running = Memo::new(move |_| {
        let sittings = (!matches!(navigator.opened(), Route::Paper(_))).then(|| storage::load_all::<Sitting>().0)?;
        let under_way = sittings.into_iter().find(|stored| stored.data.deadline() > Some(clock::now()))?.data;
        Some((under_way.deadline()?, Route::carrying(Route::Paper, &under_way.paper)?))
    });
    clock::every_second(move || now.set(clock::now()));
    rebuilt(move || {
        let (deadline, to) = running.get()?;
        let left =
            move || format!("A mock exam is under way: {} left. ", duration(((deadline - now.get()) / 1000.0) as u32));
        Some(view! {
            <p class="banner notice warn">
                <span role="timer">{left}</span><Link class="button" label="Resume" to />
            </p>
        })
    })
}

#[component]
pub fn OpenDialog() -> impl IntoView {
    let dialogs = Dialogs::from_context();
    rebuilt(move || {
        let (title, body) = dialogs.shown()?;
        let element = NodeRef::<leptos::html::Dialog>::new();
        Effect::new(move || _ = element.get().map(|dialog| dialog.show_modal()));
        let closed = move |_: ev::Event| dialogs.close();
        Some(view! {
            <dialog node_ref=element class="card stack" aria-labelledby="dialog-title" on:close=closed>
                <div class="row spread">
                    <h2 id="dialog-title">{title}</h2>
                    <Button label="Close" on_press=move || _ = element.get_untracked().map(|dialog| dialog.close()) />
                </div>
                {untrack(|| body.run())}
            </dialog>
        })
    })
}
