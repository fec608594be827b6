//! A generated exhibit, and its questions one at a time, since a later one may hint at an earlier.

use crate::app::components::concept_card::{MODEL_WRITTEN, PracticeConcept};
use crate::app::components::exhibit::Exhibit;
use crate::app::components::{Button, Failure, Page};
use crate::app::context::Navigator;
use crate::app::platform::clock;
use crate::app::route::Route;
use crate::practice::QuestionPart;
use crate::practice::concepts::Concept;
use crate::practice::exhibits::{FAMILIES, draw};
use leptos::prelude::*;

#[component]
pub fn ExhibitPage(
    /// A family's id, a task's, or empty for any.
    which: String,
    /// `None` draws afresh.
    seed: Option<u64>,
) -> AnyView {
    let (navigator, seed) = (Navigator::from_context(), seed.unwrap_or_else(|| clock::random_seed() % 1_000_000_000));
    let families = FAMILIES.iter().filter(|family| ["", "any", family.id, family.task].contains(&which.as_str()));
    let family = fastrand::Rng::with_seed(seed).choice(families.collect::<Vec<_>>());
    let Some((first, parts)) =
        family.and_then(|family| draw(family.id, seed)).and_then(|all| Some((all.first()?.clone(), all)))
    else {
        return view! { <Failure message="There is no such exhibit." /> }.into_any();
    };
    // The family's name would give the answer away, so the address keeps only what was asked for.
    let which = if which.is_empty() { "any".into() } else { which };
    navigator.replace(Route::Exhibit { which: which.clone(), seed: Some(seed) }, String::new());
    let (answered, count) = (RwSignal::new(0), parts.len());
    let part = |(at, concept): (usize, Concept)| {
        let (letter, tables) = (format!("{}.", QuestionPart::letter(at)), first.exhibit.clone());
        let on_marked = move || answered.set(at + 1);
        view! {
            <div class="card stack" hidden=move || { at > answered.get() }>
                <PracticeConcept concept letter tables on_marked />
            </div>
        }
    };
    let cards = parts.into_iter().enumerate().map(part).collect_view();
    let next = move || navigator.go(&Route::Exhibit { which: which.clone(), seed: None });
    view! {
        <Page title="Read the exhibit" lead=MODEL_WRITTEN>
            <div class="beside">
                <div class="card"><Exhibit concept=first /></div>
                <div class="stack">
                    {cards}
                    <div class="row" class:finished=move || answered.get() == count>
                        <Button label="Another exhibit" on_press=next />
                    </div>
                </div>
            </div>
        </Page>
    }
    .into_any()
}
