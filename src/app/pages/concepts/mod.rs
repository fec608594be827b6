//! The page that deals out concept questions.

use crate::app::components::concept_card::{MODEL_WRITTEN, PracticeConcept};
use crate::app::components::exhibit::Exhibit;
use crate::app::components::{Button, Failure, Page, Picker};
use crate::app::context::Navigator;
use crate::app::platform::{clock, storage};
use crate::app::route::Route;
use crate::catalog::TOPICS;
use crate::practice::concepts::{Concept, bank};
use crate::practice::syllabus::TASKS;
use crate::records::Attempt;
use leptos::prelude::*;

#[component]
pub fn ConceptsPage(
    /// A question's id, a topic's or a task's, or empty for any.
    which: String,
    /// The id of the topic or task that the next question comes from, or empty.
    within: String,
) -> AnyView {
    let navigator = Navigator::from_context();
    let mut groups = TOPICS.iter().map(|topic| topic.id).chain(TASKS.iter().map(|task| task.id));
    let topic = groups.find(|id| *id == which || *id == within).unwrap_or("");
    let named = bank().iter().find(|concept| concept.id == which);
    let Some(concept) = named.or_else(|| (which.is_empty() || which == topic).then(|| least_seen(topic))?) else {
        return view! { <Failure message="There is no such question." /> }.into_any();
    };
    navigator.replace(Route::Concepts { which: concept.id.clone(), within: topic.into() }, String::new());

    let (concept, marked) = (concept.shuffled(clock::random_seed()), RwSignal::new(false));
    let next = move || navigator.go(&Route::concepts(topic));
    let skip = move || view! { <Button class="link" label="Skip" on_press=next /> };

    let chosen = RwSignal::new(TOPICS.iter().position(|each| each.id == topic).map_or(0, |at| at + 1));
    let change_topic = move |at: &usize, _: Option<&usize>, _| {
        navigator.go(&Route::concepts(TOPICS.get(at.wrapping_sub(1)).map_or("", |topic| topic.id)));
    };
    Effect::watch(move || chosen.get(), change_topic, false);
    let options = ["All topics"].into_iter().chain(TOPICS.iter().map(|topic| topic.title)).map(String::from).collect();
    view! {
        <Page title="Concept questions" lead=MODEL_WRITTEN>
            <div class="row controls"><Picker label="Topic" options chosen /></div>
            <div class="card stack narrow">
                <Exhibit concept=concept.clone() />
                <PracticeConcept tables=concept.exhibit.clone() concept on_marked=move || marked.set(true) />
                <div class="row">
                    <Show when=move || marked.get() fallback=skip>
                        <Button class="primary" label="Next question" on_press=next />
                    </Show>
                </div>
            </div>
        </Page>
    }
    .into_any()
}

/// One of the questions that has been tried the fewest times.
fn least_seen(topic: &str) -> Option<&'static Concept> {
    let (attempts, mut rng) = (storage::load_all::<Attempt>().0, fastrand::Rng::with_seed(clock::random_seed()));
    let tries = |concept: &Concept| attempts.iter().filter(|attempt| attempt.data.subject == concept.id).count();
    bank()
        .iter()
        .filter(|concept| topic.is_empty() || concept.topic == topic || concept.task == topic)
        .min_by_key(|concept| (tries(concept), rng.u32(..)))
}
