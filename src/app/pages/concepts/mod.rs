//! The page that deals out concept questions.

use crate::app::components::concept_card::{ConceptCard, MODEL_WRITTEN};
use crate::app::components::{Button, Failure, Page, Picker};
use crate::app::context::{Navigator, Store};
use crate::app::platform::{clock, storage};
use crate::app::route::Route;
use crate::catalog::TOPICS;
use crate::practice::concepts::{Concept, bank};
use crate::practice::exam::Reply;
use crate::records::Attempt;
use leptos::prelude::*;

#[component]
pub fn ConceptsPage(
    /// A question's id, a topic's id, or empty for any.
    which: String,
    /// The id of the topic that the next question comes from, or empty.
    within: String,
) -> AnyView {
    let (navigator, store) = (Navigator::from_context(), Store::from_context());
    let topic = TOPICS.iter().find(|topic| topic.id == which || topic.id == within).map_or("", |topic| topic.id);
    let named = bank().iter().find(|concept| concept.id == which);
    let Some(concept) = named.or_else(|| (which.is_empty() || which == topic).then(|| least_seen(topic))?) else {
        return view! { <Failure message="There is no such question." /> }.into_any();
    };
    navigator.replace(Route::Concepts { which: concept.id.clone(), within: topic.into() }, String::new());

    let (reply, marked) = (RwSignal::new(Reply::default()), RwSignal::new(false));
    let (id, began) = (clock::new_id(), clock::now());
    // A short answer's points change as it is marked, so the one attempt is written again.
    Effect::new(move || {
        if marked.get() {
            let attempt = Attempt {
                subject: concept.id.clone(),
                topic: concept.topic.clone(),
                points: reply.with(|reply| concept.mark(&reply.picked)),
                out_of: concept.points(),
                seconds: ((clock::now() - began) / 1000.0) as u32,
                ..Attempt::default()
            };
            store.keep(&id, &attempt);
        }
    });
    let next = move || navigator.go(&Route::concepts(topic));
    let unmarked = move || {
        view! {
            <Button class="primary" label="Check" on_press=move || marked.set(true) />
            <Button label="Skip" on_press=next />
        }
    };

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
                <ConceptCard concept=concept.clone() reply marked />
                <div class="row">
                    <Show when=move || marked.get() fallback=unmarked>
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
        .filter(|concept| topic.is_empty() || concept.topic == topic)
        .min_by_key(|concept| (tries(concept), rng.u32(..)))
}
