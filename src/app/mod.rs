//! The shell: it provides the context, draws the frame, and opens the page that a route names.

mod components;
mod context;
mod frame;
mod pages;
mod platform;
pub mod route;

use components::{Failure, rebuilt};
use context::{Dialogs, Navigator, Store, Toasts};
use frame::{Banners, Header, OpenDialog};
use leptos::ev;
use leptos::prelude::*;
use pages::compare::ComparePage;
use pages::concepts::ConceptsPage;
use pages::directions::DirectionsPage;
use pages::exam::{ExamPage, PaperPage};
use pages::exhibits::ExhibitPage;
use pages::formulas::FormulasPage;
use pages::home::HomePage;
use pages::practice::{CasePage, FreshProblemPage, LinkedProblemPage, PracticePage};
use pages::progress::ProgressPage;
use pages::saved::SavedPage;
use pages::sets::SetPage;
use pages::solve::{LinkedScenarioPage, MethodPage, SavedScenarioPage};
use platform::{clock, dom, host, window};
use route::Route;

pub use platform::worker::solve_packed;

/// Starts the app in the page.
pub fn mount() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        if window::exists() {
            host::crashed();
        }
    }));
    // A worker loads this same module only to call `solve_packed`.
    if window::exists() {
        leptos::mount::mount_to_body(App);
    }
}

#[component]
fn App() -> impl IntoView {
    let (navigator, store) = (Navigator::at_the_address(), Store::default());
    let (dialogs, toasts) = (Dialogs::default(), Toasts::default());
    provide_context(navigator);
    provide_context(store);
    provide_context(dialogs);
    provide_context(toasts);

    window::listen(ev::hashchange, move |_| {
        dialogs.close();
        navigator.follow_address();
        // Focusing scrolls, so the page goes to its top afterwards.
        clock::soon(|| {
            let _ = dom::select("main").filter(|main| !dom::holds_focus(main)).map(|main| main.focus());
            window::scroll_to_top();
        });
    });
    window::listen(ev::storage, move |_| store.changed_elsewhere());
    window::listen(ev::pagehide, move |_| navigator.flush());
    let opened = rebuilt(move || {
        let route = navigator.opened();
        window::set_title("");
        untrack(|| page(route))
    });
    view! {
        <Header />
        <Banners />
        <main tabindex="-1" on:focusout=move |_| navigator.flush()>{opened}</main>
        <OpenDialog />
        <p class="toast" role="status">{move || toasts.message()}</p>
    }
}

fn page(route: Route) -> AnyView {
    match route {
        Route::Home => view! { <HomePage /> }.into_any(),
        Route::Solve { method, start } => view! { <MethodPage method start /> }.into_any(),
        Route::Scenario(code) => view! { <LinkedScenarioPage code /> }.into_any(),
        Route::SavedScenario(id) => view! { <SavedScenarioPage id /> }.into_any(),
        Route::Practice => view! { <PracticePage /> }.into_any(),
        Route::FreshProblem { method, level } => view! { <FreshProblemPage method level /> }.into_any(),
        Route::Drill { method, mistake } => view! { <FreshProblemPage method mistake /> }.into_any(),
        Route::Case(which) => view! { <CasePage which /> }.into_any(),
        Route::Exhibit { which, seed } => view! { <ExhibitPage which seed /> }.into_any(),
        Route::Set => view! { <SetPage /> }.into_any(),
        Route::Problem(code) => view! { <LinkedProblemPage code /> }.into_any(),
        Route::Concepts { which, within } => view! { <ConceptsPage which within /> }.into_any(),
        Route::Directions(seed) => view! { <DirectionsPage seed /> }.into_any(),
        Route::Exam => view! { <ExamPage /> }.into_any(),
        Route::Paper(code) => view! { <PaperPage code /> }.into_any(),
        Route::Progress => view! { <ProgressPage /> }.into_any(),
        Route::Formulas => view! { <FormulasPage /> }.into_any(),
        Route::Saved => view! { <SavedPage /> }.into_any(),
        Route::Compare(first, second) => view! { <ComparePage first second /> }.into_any(),
        Route::Unknown(_) => {
            view! { <Failure message="There is no such page. The link may be damaged or cut short." /> }.into_any()
        }
    }
}
