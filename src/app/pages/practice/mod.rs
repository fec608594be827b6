//! Practice: choosing a problem, and opening one.

mod problem;

use crate::app::components::methods::MethodsByTopic;
use crate::app::components::{Button, Card, Page, Picker, Segmented, TextBox, Tile, or_failure};
use crate::app::context::Navigator;
use crate::app::platform::clock;
use crate::app::route::{Route, slug};
use crate::catalog::{TOPICS, catalog};
use crate::method::Level;
use crate::practice::{Problem, cases, generate, generate_inviting, syllabus};
use crate::scenario::{Errors, link, method_named, refusal};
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
    let topic = RwSignal::new(0usize);
    let topics = ["Any, weighted as the exam is"].into_iter().chain(TOPICS.iter().map(|topic| topic.title));
    let topics = topics.map(String::from).collect();
    let start = move || {
        let chosen = TOPICS.get(topic.get_untracked().wrapping_sub(1));
        navigator.go(&Route::Case(chosen.map_or("", |topic| topic.id).into()));
    };
    let lead = "Every problem is new. Work it in the sheet your own way: any sound route earns full marks, \
        and a slip is charged only once.";
    view! {
        <Page title="Practice" lead>
            <Card title="An exam-style question">
                <p>"Two to four parts on one book of business: calculate, build on it, then explain or recommend."</p>
                <div class="row controls">
                    <Picker label="Topic" options=topics chosen=topic />
                    <Button class="primary" label="Start a question" on_press=start />
                </div>
            </Card>
            <div class="tiles">
                <Tile
                    title="Read the exhibit"
                    detail="Say what is happening in the data, what shows it, and what to use."
                    to=Route::exhibit("")
                />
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
                <Tile
                    title="Today's queue"
                    detail="What is due for review, and what to meet next."
                    to=Route::Progress
                />
            </div>
            <h2>"Or drill one technique"</h2>
            <div class="row controls">
                <TextBox label="Search the methods" value=query />
                <Segmented label="Level" options chosen=level on_choose />
                <Button label="Surprise me" on_press=surprise />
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
    let seed = clock::random_seed();
    opened(method_named(&method).and_then(
        |method| match method.mistakes().find(|listed| slug(listed.name) == mistake) {
            Some(mistake) => generate_inviting(method, mistake, seed),
            None => generate(method, level, seed),
        },
    ))
}

#[component]
pub fn CasePage(
    /// The id of a task, a topic or a method, or empty for any.
    which: String,
) -> AnyView {
    let (seed, task) = (clock::random_seed(), syllabus::task(&which));
    let topic = TOPICS.iter().find(|topic| topic.id == which);
    if which.is_empty() || topic.is_some() {
        return opened(cases::draw(seed, topic));
    }
    opened(task.and_then(|task| cases::draw_for_task(task, seed)).map(Ok).unwrap_or_else(|| {
        let method = method_named(task.and_then(|task| task.methods.first().copied()).unwrap_or(&which))?;
        cases::draw_for_method(method, seed).map_or_else(|| generate(method, Level::Exam, seed), Ok)
    }))
}

/// The address carries the problem itself, so a reload or a link shows the same one.
fn opened(drawn: Result<Problem, Errors>) -> AnyView {
    let carried = drawn.and_then(|problem| {
        let route = Route::carrying(Route::Problem, &problem.to_json());
        let route = route.ok_or_else(|| refusal("", "That problem is too large for a link."))?;
        Navigator::from_context().replace(route, String::new());
        Ok(problem)
    });
    or_failure(carried, |problem| view! { <ProblemPage problem /> }.into_any())
}

#[component]
pub fn LinkedProblemPage(
    /// The link code that carries the problem.
    code: String,
) -> AnyView {
    let opened = link::decode(&code).and_then(|json| Problem::from_json(&json));
    or_failure(opened, |problem| view! { <ProblemPage problem /> }.into_any())
}
