//! The first page: what this is, an example, and the methods by topic.

use crate::app::components::backup::BackupReminder;
use crate::app::components::methods::{MethodsByTopic, TileGroup};
use crate::app::components::search::{Found, find_examples};
use crate::app::components::share::LinkOpener;
use crate::app::components::{Link, TextBox, Tile, rebuilt};
use crate::app::route::{Route, Start};
use leptos::prelude::*;

const MOST_EXAMPLES: usize = 18;

#[component]
pub fn HomePage() -> impl IntoView {
    let query = RwSignal::new(String::new());
    let examples = rebuilt(move || {
        let query = Some(query.get()).filter(|query| !query.trim().is_empty())?;
        let tile = |Found { title, detail, route }| view! { <Tile title detail to=route /> };
        let tiles: Vec<_> = find_examples(&query).take(MOST_EXAMPLES).map(tile).collect();
        (!tiles.is_empty()).then(|| view! { <TileGroup title="Examples">{tiles}</TileGroup> })
    });
    let exam_problem = Route::Solve { method: "overall-indication".into(), start: Start::FirstExample };
    view! {
        <div class="page stack">
            <div class="hero stack">
                <h1>"Ratemaking and reserving, worked line by line"</h1>
                <p class="lead">
                    "Type a CAS Exam 5 problem and see every step, or practice on fresh ones and learn which line "
                    "went wrong and why. It all runs in your browser, online or off."
                </p>
                <div class="row">
                    <Link class="button primary" label="See a past exam problem worked" to=exam_problem />
                    <Link class="button" label="Practice" to=Route::Practice />
                    <Link class="button" label="Formula sheet" to=Route::Formulas />
                </div>
            </div>
            <BackupReminder />
            <div class="filter"><TextBox label="Search the methods" value=query /></div>
            <MethodsByTopic query route_to=Callback::new(Route::method) />
            {examples}
            <footer class="stack">
                <LinkOpener />
                <p class="hint">
                    "OnLevel is not affiliated with or endorsed by the Casualty Actuarial Society. "
                    "Its explanations are model-written; check them against the syllabus texts."
                </p>
            </footer>
        </div>
    }
}
