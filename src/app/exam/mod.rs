//! Mock exams: choosing a paper, sitting it, and the report.

mod printing;
mod report;
mod sitting;

use super::shell::Shell;
use super::widgets::*;
use super::{browser, route, storage};
use crate::catalog::TOPICS;
use crate::practice::exam::{Paper, Sitting};
use crate::records::{Record, Stamped};
use crate::scenario::{Errors, link, refusal};
use crate::worksheet::calendar::show_date;
use leptos::prelude::*;
use serde_json::Value;

/// A paper's address carries the paper, so its link is the one to share.
pub fn go_to(shell: Shell, paper: &Value) -> Result<(), Errors> {
    shell.go(&route::to_document("e", paper).ok_or_else(|| refusal("", "That paper is too large."))?);
    Ok(())
}

pub fn open_link(shell: Shell, code: &str) -> Result<AnyView, Errors> {
    Ok(sitting::page(shell, Paper::from_json(&link::decode(code)?)?))
}

pub fn page(shell: Shell) -> AnyView {
    let (ticked, length, error) =
        (RwSignal::new([false; TOPICS.len()]), RwSignal::new(0), RwSignal::new(String::new()));
    let report = move |outcome: Result<(), Errors>| _ = error.try_set(complaint(outcome));
    let full = move || report(go_to(shell, &Paper::full(browser::random_seed()).to_json()));
    let quiz = move || {
        let ticked = ticked.get_untracked();
        let topics: Vec<_> = TOPICS
            .iter()
            .zip(ticked)
            .filter(|(_, tick)| *tick || !ticked.contains(&true))
            .map(|(topic, _)| topic)
            .collect();
        report(go_to(
            shell,
            &Paper::quiz(&topics, [3, 6, 10][length.get_untracked()], browser::random_seed()).to_json(),
        ));
    };
    let open = move |file: web_sys::File| {
        leptos::task::spawn_local(async move {
            let json = browser::read_json(&file).await;
            report(json.and_then(|json| go_to(shell, &Paper::from_json(&json)?.to_json())));
        });
    };
    let topic = |(at, topic): (usize, &crate::catalog::Topic)| {
        view! { <label class="option"><input type="checkbox" on:change=move |event| ticked.write()[at] = event_target_checked(&event) />{topic.title}</label> }.into_any()
    };
    let lengths =
        segmented("Length", ["3 questions", "6", "10"].map(String::from).to_vec(), length.into(), move |at| {
            length.set(at)
        });
    let about = "Four hours, about 25 questions and 55 points, half ratemaking and half reserving, with calculations and concepts mixed.";
    let sittings = live(move || {
        shell.stored.track();
        let rows: Vec<_> = storage::load_all::<Sitting>().0.into_iter().map(|sitting| row(shell, sitting)).collect();
        if rows.is_empty() { nothing() } else { group("card stack", vec![heading("Your papers"), group("list", rows)]) }
    });
    sheet(
        "Mock exam",
        "Timed, with no feedback until you hand in. The clock keeps running if you reload or leave.",
        vec![
            group(
                "card stack",
                vec![
                    heading("A full paper"),
                    text("", about),
                    group(
                        "row",
                        vec![
                            button("primary", "Set a full paper", full),
                            file_button("", "Open a paper from a file", ".json", Box::new(open)),
                        ],
                    ),
                ],
            ),
            live(move || Some(error.get()).filter(|error| !error.is_empty()).map_or(nothing(), |error| alert(&error))),
            group(
                "card stack",
                vec![
                    heading("A short quiz"),
                    text("hint", "Tick the topics, or none for all."),
                    group("tiles close", TOPICS.iter().enumerate().map(topic).collect()),
                    group("row", vec![lengths, button("primary", "Set a quiz", quiz)]),
                ],
            ),
            sittings,
        ],
    )
}

fn row(shell: Shell, Stamped { id, data: sitting, .. }: Stamped<Sitting>) -> AnyView {
    let state = if sitting.finished.is_some() { "handed in" } else { "in progress" };
    let about = text("hint", &format!("{} · {state}", show_date(browser::day_of(sitting.started))));
    let title = sitting.paper["title"].as_str().unwrap_or("Paper").to_string();
    let delete = move || {
        if window().confirm_with_message("Delete this paper and your answers to it?") == Ok(true) {
            storage::remove(&Sitting::key(&id));
            shell.stored_or_not(true);
        }
    };
    group(
        "item",
        vec![
            group("", vec![button("link", &title, move || _ = go_to(shell, &sitting.paper)), about]),
            button("link", "Delete", delete),
        ],
    )
}
