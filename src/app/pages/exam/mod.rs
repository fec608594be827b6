//! Mock exams: choosing a paper, sitting it, and the report.

mod paper;
mod printing;
mod question;
mod report;
mod sitting;
mod tools;

pub use paper::PaperPage;

use crate::app::components::{Alert, Button, Card, FileButton, Link, Page, Segmented, first_message, rebuilt};
use crate::app::context::{Navigator, Store};
use crate::app::platform::files::{self, File};
use crate::app::platform::{clock, window};
use crate::app::route::Route;
use crate::catalog::{TOPICS, Topic};
use crate::practice::exam::{Paper, Sitting};
use crate::records::Stamped;
use crate::scenario::{Errors, refusal};
use crate::worksheet::calendar::show_date;
use leptos::prelude::*;
use serde_json::Value;

/// A paper's address carries the paper, so its link is the one to share.
fn open(navigator: Navigator, paper: &Value) -> Result<(), Errors> {
    navigator.go(&Route::carrying(Route::Paper, paper).ok_or_else(|| refusal("", "That paper is too large."))?);
    Ok(())
}

#[component]
pub fn ExamPage() -> impl IntoView {
    let (navigator, store, error) = (Navigator::from_context(), Store::from_context(), RwSignal::new(String::new()));
    let sit = move |paper: Result<Paper, Errors>| {
        error.try_set(first_message(paper.and_then(|paper| open(navigator, &paper.to_json()))));
    };
    let set_full_paper = move || sit(Ok(Paper::full(clock::random_seed())));
    let on_file = Callback::new(move |file: File| {
        leptos::task::spawn_local(async move {
            sit(files::read_json(&file).await.and_then(|json| Paper::from_json(&json)))
        });
    });
    let sittings = rebuilt(move || {
        let rows: Vec<_> = store.all::<Sitting>().0.into_iter().map(|stored| view! { <SittingRow stored /> }).collect();
        (!rows.is_empty()).then(|| view! { <Card title="Your papers"><div class="list">{rows}</div></Card> })
    });
    let lead = "Timed, with no feedback until you hand in. The clock keeps running if you reload or leave.";
    view! {
        <Page title="Mock exam" lead>
            <Card title="A full paper">
                <p>
                    "Four hours, about 25 questions and 55 points, half ratemaking and half reserving, "
                    "weighted as the outline is, with two thirds of the points for calculation."
                </p>
                <div class="row">
                    <Button class="primary" label="Set a full paper" on_press=set_full_paper />
                    <FileButton label="Open a paper from a file" accept=".json" on_file />
                </div>
            </Card>
            <Alert message=error />
            <QuizChooser on_set=Callback::new(move |quiz| sit(Ok(quiz))) />
            <Card title="Your own set">
                <p>"Collect problems that you have typed in, each with its statement and points, and share them."</p>
                <div class="row"><Link class="button" label="Make a set" to=Route::Set /></div>
            </Card>
            {sittings}
        </Page>
    }
}

#[component]
fn QuizChooser(
    /// Takes the quiz that was set.
    on_set: Callback<Paper>,
) -> impl IntoView {
    let (ticked, questions) = (RwSignal::new([false; TOPICS.len()]), RwSignal::new(3usize));
    let set = move || {
        let ticked = ticked.get_untracked();
        let topics = TOPICS.iter().zip(ticked).filter(|(_, tick)| *tick || !ticked.contains(&true));
        let topics: Vec<_> = topics.map(|(topic, _)| topic).collect();
        on_set.run(Paper::quiz(&topics, questions.get_untracked(), clock::random_seed()));
    };
    let topic = move |(at, topic): (usize, &Topic)| {
        let tick = move |event| ticked.write()[at] = event_target_checked(&event);
        view! { <label class="option"><input type="checkbox" on:change=tick />{topic.title}</label> }
    };
    let options = vec![(3, "3 questions"), (6, "6"), (10, "10")];
    let on_choose = Callback::new(move |count| questions.set(count));
    view! {
        <Card title="A short quiz">
            <p class="hint">"Tick the topics, or none for all."</p>
            <div class="tiles close">{TOPICS.iter().enumerate().map(topic).collect_view()}</div>
            <div class="row">
                <Segmented label="Length" options chosen=questions on_choose />
                <Button class="primary" label="Set a quiz" on_press=set />
            </div>
        </Card>
    }
}

#[component]
fn SittingRow(
    /// A paper that has been begun.
    stored: Stamped<Sitting>,
) -> impl IntoView {
    let (navigator, store) = (Navigator::from_context(), Store::from_context());
    let Stamped { id, data: sitting, .. } = stored;
    let state = if sitting.finished.is_some() { "handed in" } else { "in progress" };
    let about = format!("{} · {state}", show_date(clock::day_of(sitting.started)));
    let label = sitting.paper["title"].as_str().unwrap_or("Paper").to_string();
    let delete = move || {
        if window::confirm("Delete this paper and your answers to it?") {
            store.remove::<Sitting>(&id);
        }
    };
    view! {
        <div class="item">
            <div>
                <Button class="link" label on_press=move || _ = open(navigator, &sitting.paper) />
                <p class="hint">{about}</p>
            </div>
            <Button class="link" label="Delete" on_press=delete />
        </div>
    }
}
