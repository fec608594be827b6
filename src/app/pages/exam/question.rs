//! One question of a paper, being answered or reviewed.

use super::sitting::OpenSitting;
use crate::app::components::attempt::AttemptPanes;
use crate::app::components::concept_card::ConceptCard;
use crate::app::components::exhibit::Exhibit;
use crate::app::components::marking::Marking;
use crate::app::components::wording::{in_points, points};
use crate::app::components::{Alert, Button};
use crate::practice::concepts::{Concept, Table};
use crate::practice::exam::{Question, Reply};
use crate::practice::{Problem, Work};
use leptos::prelude::*;

#[component]
pub fn QuestionPage(
    /// The sitting.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
    /// Whether the paper has been handed in.
    finished: bool,
) -> AnyView {
    match exam.paper.with_value(|paper| paper.questions[at].clone()) {
        Question::Calculation(problem) => view! { <Calculation exam at finished problem=*problem /> }.into_any(),
        Question::Concepts(concepts) => {
            let first = concepts.first().cloned().unwrap_or_default();
            let part =
                |(part, concept)| view! { <ConceptPart exam at finished part concept tables=first.exhibit.clone() /> };
            let parts = concepts.into_iter().enumerate().map(part).collect_view();
            view! {
                <div class="page stack narrow">
                    <Heading exam at finished />
                    <Exhibit concept=first />
                    {parts}
                    <NextQuestion exam at />
                </div>
            }
            .into_any()
        }
    }
}

#[component]
fn Heading(
    /// The sitting.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
    /// Whether the paper has been handed in.
    finished: bool,
) -> impl IntoView {
    let worth = exam.paper.with_value(|paper| paper.questions[at].points());
    let flagged = move || exam.sitting.with(|sitting| sitting.responses[at].flagged);
    let toggle = move |_| exam.update(|sitting| sitting.responses[at].flagged ^= true);
    view! {
        <div class="row spread">
            <h1>{format!("Question {}", at + 1)}<small>{format!(" {}", in_points(worth))}</small></h1>
            <button hidden=finished aria-pressed=move || flagged().to_string() on:click=toggle>
                {move || if flagged() { "⚑ Flagged" } else { "Flag for review" }}
            </button>
        </div>
    }
}

#[component]
fn NextQuestion(
    /// The sitting.
    exam: OpenSitting,
    /// The place of the question on show.
    at: usize,
) -> impl IntoView {
    (at + 1 < exam.questions()).then(|| {
        let next = move || exam.turn_to(at + 1);
        view! { <div class="row"><Button class="primary" label="Next question" on_press=next /></div> }
    })
}

#[component]
fn ConceptPart(
    /// The sitting.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
    /// Whether the paper has been handed in.
    finished: bool,
    /// The part's place in the question.
    part: usize,
    /// What it asks.
    concept: Concept,
    /// The question's exhibit.
    tables: Vec<Table>,
) -> impl IntoView {
    let reply =
        RwSignal::new(exam.sitting.read_untracked().responses[at].replies.get(part).cloned().unwrap_or_default());
    let keep = move |reply: &Reply, _: Option<&_>, _| {
        exam.update(|sitting| {
            let replies = &mut sitting.responses[at].replies;
            replies.resize(replies.len().max(part + 1), Reply::default());
            replies[part] = reply.clone();
        });
        finished.then(|| exam.record(at))
    };
    Effect::watch(move || reply.get(), keep, false);
    let letter = ('a'..).nth(part).map(|letter| format!("{letter}.")).unwrap_or_default();
    view! { <div class="card"><ConceptCard concept letter tables reply marked=finished /></div> }
}

#[component]
fn Calculation(
    /// The sitting.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
    /// Whether the paper has been handed in.
    finished: bool,
    /// What it asks.
    problem: Problem,
) -> AnyView {
    let work = RwSignal::new(exam.sitting.read_untracked().responses[at].work.clone());
    let keep = move |work: &Work, _: Option<&_>, _| {
        exam.update(|sitting| {
            let kept = &mut sitting.responses[at].work;
            // Once it is handed in, only the ticks on key points change.
            let work = if finished { Work { replies: work.replies.clone(), ..kept.clone() } } else { work.clone() };
            *kept = Work { seconds: kept.seconds, ..work };
        });
        finished.then(|| exam.record(at))
    };
    Effect::watch(move || work.get(), keep, false);
    let Ok(marking) = Marking::new(problem, work) else {
        return view! { <Alert message="This question cannot be solved." /> }.into_any();
    };
    let heading = view! { <Heading exam at finished /> }.into_any();
    let actions = move || {
        let score = move || {
            Some(format!("{} of {}", points(marking.earned()?), in_points(marking.posed.read().total_points())))
        };
        view! { <p class="score marked" hidden=!finished>{score}</p><NextQuestion exam at /> }
    };
    view! { <AttemptPanes marking heading actions shows_solution=RwSignal::new(false) frozen=finished /> }.into_any()
}
