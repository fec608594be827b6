//! A paper's page: its cover, then one question at a time under the clock, then the report.

use super::question::QuestionPage;
use super::report::Report;
use super::sitting::OpenSitting;
use super::tools::{PaperTools, save_paper};
use crate::app::components::concept_card::MODEL_WRITTEN;
use crate::app::components::wording::{duration, points};
use crate::app::components::{Button, Link, Page, or_failure, rebuilt};
use crate::app::context::{Dialogs, Navigator, OpenWork};
use crate::app::platform::{address, window};
use crate::app::route::Route;
use crate::practice::exam::{Paper, Question};
use crate::scenario::link;
use leptos::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Cover,
    Question { at: usize, finished: bool },
    Report,
}

#[component]
pub fn PaperPage(
    /// The link code that carries the paper.
    code: String,
) -> AnyView {
    or_failure(link::decode(&code).and_then(|json| Paper::from_json(&json)), |paper| {
        window::set_title(&paper.title);
        let exam = OpenSitting::new(paper);
        Navigator::from_context().hold(OpenWork {
            flush: Callback::new(move |()| exam.keep()),
            save_file: Some(Callback::new(move |()| save_paper(exam))),
        });
        let stage = Memo::new(move |_| {
            exam.sitting.with(|sitting| match sitting.finished.is_some() {
                _ if sitting.started <= 0.0 => Stage::Cover,
                true if !exam.reviewing.get() => Stage::Report,
                finished => Stage::Question { at: sitting.current, finished },
            })
        });
        rebuilt(move || {
            exam.reloads.track();
            match stage.get() {
                Stage::Cover => view! { <Cover exam /> }.into_any(),
                Stage::Report => view! { <Report exam /> }.into_any(),
                Stage::Question { at, finished } => {
                    view! { <div class="sitting"><QuestionBar exam finished /><QuestionPage exam at finished /></div> }
                        .into_any()
                }
            }
        })
    })
}

#[component]
fn Cover(
    /// The sitting, not yet begun.
    exam: OpenSitting,
) -> impl IntoView {
    let (title, lead) = exam.paper.with_value(|paper| {
        let (questions, worth) = (paper.questions.len(), points(paper.points()));
        (paper.title.clone(), format!("{questions} questions, {worth} points, {} minutes.", paper.minutes))
    });
    let link = |(at, question): (usize, &Question)| {
        let Question::Calculation(problem) = question else { return None };
        let to = Route::carrying(Route::Problem, &problem.to_json())?;
        Some(view! { <Link class="button" label=format!("Question {}", at + 1) to /> })
    };
    let untimed: Vec<_> = exam.paper.read_value().questions.iter().enumerate().filter_map(link).collect();
    view! {
        <Page title lead>
            <div class="card stack narrow">
                <p>
                    "Work each calculation in its sheet, laid out as you like, or ask for its lines and fill them in. "
                    "To sit the same paper as your study group, send them this page's link or the file."
                </p>
                <p class="hint">{MODEL_WRITTEN}</p>
                <div class="row">
                    <Button class="primary" label="Start the clock" on_press=move || exam.start() />
                    <PaperTools exam />
                </div>
                <details>
                    <summary>"Or practice its calculations, without the clock"</summary>
                    <div class="row">{untimed}</div>
                </details>
            </div>
        </Page>
    }
}

/// A button for each question, the clock, and the way out.
#[component]
fn QuestionBar(
    /// The sitting.
    exam: OpenSitting,
    /// Whether it has been handed in.
    finished: bool,
) -> impl IntoView {
    let dialogs = Dialogs::from_context();
    let hand_in = move || {
        dialogs.close();
        exam.finish();
    };
    let confirmation = move || {
        let responses = exam.sitting.read_untracked().responses.clone();
        let blank: Vec<_> =
            (0..responses.len()).filter(|&at| !responses[at].is_begun()).map(|at| (at + 1).to_string()).collect();
        let blank = match &blank[..] {
            [] => "You have begun every question.".into(),
            [only] => format!("You have not begun question {only}."),
            [others @ .., last] => format!("You have not begun questions {} and {last}.", others.join(", ")),
        };
        view! {
            <p>{blank}" Once you hand in, your answers are final."</p>
            <div class="row"><Button class="primary" label="Hand in now" on_press=hand_in /></div>
        }
    };
    let ending = match finished {
        true => view! { <Button class="primary" label="Back to the report" on_press=address::back /> }.into_any(),
        false => view! {
            <span role="timer">{move || format!("{} left", duration(exam.seconds_left()))}</span>
            <Button label="Hand in" on_press=move || dialogs.open("Hand in your paper?", confirmation) />
        }
        .into_any(),
    };
    view! {
        <div class="navigator row">
            <nav class="row" aria-label="Questions">
                {(0..exam.questions()).map(|at| view! { <QuestionButton exam at /> }).collect_view()}
            </nav>
            {ending}
        </div>
    }
}

#[component]
fn QuestionButton(
    /// The sitting.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
) -> impl IntoView {
    let begun = move || exam.sitting.read().responses.get(at).is_some_and(|response| response.is_begun());
    let flagged = move || exam.sitting.read().responses.get(at).is_some_and(|response| response.flagged);
    let label = move || {
        let (begun, flagged) = (if begun() { ", begun" } else { "" }, if flagged() { ", flagged" } else { "" });
        format!("Question {}{begun}{flagged}", at + 1)
    };
    view! {
        <button
            class:begun=begun
            class:flagged=flagged
            aria-current=move || (exam.sitting.read().current == at).then_some("step")
            aria-label=label
            on:click=move |_| exam.turn_to(at)
        >
            {at + 1}
        </button>
    }
}
