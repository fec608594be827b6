//! The page of direction questions.

use crate::app::components::{Button, Failure, Markup, Page, Segmented, rebuilt};
use crate::app::context::{Navigator, Store};
use crate::app::platform::clock;
use crate::app::route::Route;
use crate::practice::directions::draw;
use crate::records::Attempt;
use crate::render::{self, solution::answer_of};
use crate::scenario::Scenario;
use leptos::prelude::*;

const WORTH: f64 = 0.25;

#[component]
pub fn DirectionsPage(
    /// Which question; without one, a fresh one is drawn.
    seed: Option<u64>,
) -> AnyView {
    let (navigator, store) = (Navigator::from_context(), Store::from_context());
    let seed = seed.unwrap_or_else(clock::random_seed);
    let Some((key, direction)) = draw(seed).and_then(|direction| Some((direction.key()?, direction))) else {
        return view! { <Failure message="No question could be drawn. Try again." /> }.into_any();
    };
    navigator.replace(Route::Directions(Some(seed)), String::new());
    let (chosen, method) = (RwSignal::new(None), direction.runs[0].1.method());
    let on_choose = Callback::new(move |option: Option<usize>| {
        if chosen.get_untracked().is_none() {
            chosen.set(option);
            let points = if option == Some(key) { WORTH } else { 0.0 };
            let attempt = Attempt { topic: method.topic().id.into(), points, out_of: WORTH, ..Attempt::default() };
            store.keep(&clock::new_id(), &attempt);
        }
    });
    let options = direction.options.into_iter().enumerate().map(|(at, words)| (Some(at), words)).collect();
    let html = render::statement::html(&direction.statement);
    let explanation = rebuilt(move || {
        let (class, lead) = if chosen.get()? == key { ("notice", "Right.") } else { ("notice bad", "Not so.") };
        let run = |(caption, scenario)| view! { <Run caption scenario figure=direction.figure.clone() /> };
        Some(view! {
            <p class=class role="status">
                <strong>{format!("{lead} {}.", direction.options[key])}</strong>" "{direction.explanation.clone()}
            </p>
            <div class="tiles">{direction.runs.iter().cloned().map(run).collect_view()}</div>
        })
    });
    view! {
        <Page title="Which way?" lead="Reason it out. The key comes from working the case both ways.">
            <div class="card stack narrow">
                <p class="eyebrow">{method.title}</p>
                <Markup html />
                <div class="row"><Segmented label="Your answer" options chosen on_choose /></div>
                {explanation}
                <div class="row">
                    <Button label="Next question" on_press=move || navigator.go(&Route::Directions(None)) />
                </div>
            </div>
        </Page>
    }
    .into_any()
}

/// One of the two ways that the case was worked.
#[component]
fn Run(
    /// Says which way.
    caption: String,
    /// The case.
    scenario: Scenario,
    /// The id of the figure that is compared.
    figure: String,
) -> impl IntoView {
    let navigator = Navigator::from_context();
    let html = scenario.solve().ok().and_then(|work| Some(answer_of(&work, work.find(&figure)?))).unwrap_or_default();
    view! {
        <div class="run-card">
            <h2>{caption}</h2>
            <Markup class="answer" html />
            <Button class="link" label="Open this run" on_press=move || navigator.open_scenario(scenario.clone()) />
        </div>
    }
}
