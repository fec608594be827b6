//! Practice: choosing a problem, and opening one.

mod problem;

use crate::app::components::methods::MethodsByTopic;
use crate::app::components::{Button, Page, Segmented, TextBox, Tile, or_failure};
use crate::app::context::Navigator;
use crate::app::platform::clock;
use crate::app::route::{Route, slug};
use crate::catalog::catalog;
use crate::method::Level;
use crate::practice::{Problem, generate, generate_inviting};
use crate::scenario::{link, method_named, refusal};
use leptos::prelude::*;
use problem::ProblemPage;

#[component]
pub fn PracticePage() -> impl IntoView {
    let navigator = Navigator::from_context();
    let (query, level) = (RwSignal::new(String::new()), RwSignal::new(Level::Exam));
    let options = vec![(Level::WarmUp, "Warm-up"), (Level::Exam, "Exam"), (Level::Hard, "Hard")];
    let on_choose = Callback::new(move |chosen| level.set(chosen));
    let surprise = move || {
        if let Some(method) = catalog().nth(clock::random_seed() as usize % catalog().count()) {
            navigator.go(&Route::fresh_problem(method, level.get_untracked()));
        }
    };
    let lead = "Every problem is new. Work it in the sheet your own way: any sound route earns full marks, \
        and a slip is charged only once.";
    view! {
        <Page title="Practice" lead>
            <div class="tiles">
                <Tile
                    title="Concept questions"
                    detail="What is not arithmetic: both books, the principles and the standards."
                    to=Route::concepts("")
                />
                <Tile
                    title="Which way?"
                    detail="Does it overstate or understate? Reason it out, then see both runs."
                    to=Route::Directions(None)
                />
                <Tile title="Today's queue" detail="What is due for review, and what to meet next." to=Route::Progress />
            </div>
            <div class="row controls">
                <TextBox label="Search the methods" value=query />
                <Segmented label="Level" options chosen=level on_choose />
                <Button class="primary" label="Surprise me" on_press=surprise />
            </div>
            <MethodsByTopic query route_to=Callback::new(move |method| Route::fresh_problem(method, level.get())) />
        </Page>
    }
}

#[component]
pub fn FreshProblemPage(
    /// The id of the method to draw a problem of.
    method: String,
    /// How hard it should be.
    #[prop(optional)]
    level: Level,
    /// The slug of a mistake that it should invite.
    #[prop(optional)]
    mistake: String,
) -> AnyView {
    let (navigator, seed) = (Navigator::from_context(), clock::random_seed());
    let drawn = method_named(&method).and_then(|method| {
        let problem = match method.mistakes().find(|listed| slug(listed.name) == mistake) {
            Some(mistake) => generate_inviting(method, mistake, seed)?,
            None => generate(method, level, seed)?,
        };
        // The address carries the problem itself, so a reload or a link shows the same one.
        let route = Route::carrying(Route::Problem, &problem.to_json());
        navigator.replace(route.ok_or_else(|| refusal("", "That problem is too large for a link."))?, String::new());
        Ok(problem)
    });
    or_failure(drawn, |problem| view! { <ProblemPage problem /> }.into_any())
}

#[component]
pub fn LinkedProblemPage(
    /// The link code that carries the problem.
    code: String,
) -> AnyView {
    let opened = link::decode(&code).and_then(|json| Problem::from_json(&json));
    or_failure(opened, |problem| view! { <ProblemPage problem /> }.into_any())
}
