//! Concept questions: one as a card, and the page that deals them out.

use crate::app::shell::Shell;
use crate::app::widgets::*;
use crate::app::{browser, storage};
use crate::catalog::TOPICS;
use crate::practice::concepts::{Concept, Form, bank};
use crate::practice::exam::Reply;
use crate::records::Attempt;
use crate::scenario::{Errors, refusal};
use leptos::prelude::*;

pub const MODEL_WRITTEN: &str = "Concept questions are model-written, and only those on Werner & Modlin were checked against their source. If one seems wrong, trust the source named with it.";

/// `which` is a question's id, a topic's id, or empty for any.
pub fn page(shell: Shell, which: &str, within: &str) -> Result<AnyView, Errors> {
    let topic = TOPICS.iter().find(|topic| topic.id == which || topic.id == within).map_or("", |topic| topic.id);
    let concept = bank()
        .iter()
        .find(|concept| concept.id == which)
        .or_else(|| (which.is_empty() || which == topic).then(|| least_seen(topic)).flatten());
    let concept = concept.ok_or_else(|| refusal("", "There is no such question."))?;
    browser::replace_address(format!("#/concepts/{}/{topic}", concept.id).trim_end_matches('/'), "");
    let (reply, marked, id, began) =
        (RwSignal::new(Reply::default()), RwSignal::new(false), browser::new_id(), browser::now());
    // A short answer's points change as it is marked, so the one attempt is written again.
    Effect::new(move || {
        if marked.get() {
            let (points, seconds) =
                (reply.with(|reply| concept.mark(&reply.picked)), ((browser::now() - began) / 1000.0) as u32);
            shell.keep(
                &id,
                &Attempt {
                    subject: concept.id.clone(),
                    topic: concept.topic.clone(),
                    points,
                    out_of: concept.points(),
                    seconds,
                    ..Attempt::default()
                },
            );
        }
    });
    let next = move || shell.go(format!("#/concepts/{topic}").trim_end_matches('/'));
    let buttons = live(move || match marked.get() {
        true => group("row", vec![button("primary", "Next question", next)]),
        false => group("row", vec![button("primary", "Check", move || marked.set(true)), button("", "Skip", next)]),
    });
    let chosen = RwSignal::new(TOPICS.iter().position(|each| each.id == topic).map_or(0, |at| at + 1));
    let change = move |at: &usize, _: Option<&usize>, _| {
        shell.go(&format!("#/concepts/{}", TOPICS.get(at.wrapping_sub(1)).map_or("", |topic| topic.id)))
    };
    Effect::watch(move || chosen.get(), change, false);
    let topics = picker(
        "Topic",
        std::iter::once("All topics").chain(TOPICS.iter().map(|topic| topic.title)).map(String::from).collect(),
        chosen,
    );
    Ok(sheet(
        "Concept questions",
        MODEL_WRITTEN,
        vec![
            group("row controls", vec![topics]),
            group("card stack narrow", vec![card(concept, "", reply, marked.into()), buttons]),
        ],
    ))
}

/// One of the questions that has been tried the fewest times.
fn least_seen(topic: &str) -> Option<&'static Concept> {
    let (attempts, mut rng) = (storage::load_all::<Attempt>().0, fastrand::Rng::with_seed(browser::random_seed()));
    let tries = |concept: &Concept| attempts.iter().filter(|attempt| attempt.data.subject == concept.id).count();
    bank()
        .iter()
        .filter(|concept| topic.is_empty() || concept.topic == topic)
        .min_by_key(|concept| (tries(concept), rng.u32(..)))
}

/// `letter` heads a part of an exam question.
pub fn card(concept: &Concept, letter: &str, reply: RwSignal<Reply>, marked: Signal<bool>) -> AnyView {
    let name = format!("{}{letter}", concept.id);
    let option = |at: usize, label: &str, kind: &'static str, right: Option<bool>| {
        let picked = move || reply.with(|reply| reply.picked.contains(&Some(at)));
        let pick = move |event| {
            let picked = &mut reply.write().picked;
            picked.retain(|other| kind == "checkbox" && *other != Some(at));
            picked.extend(event_target_checked(&event).then_some(Some(at)));
        };
        let verdict = move || match right.filter(|_| marked.get()) {
            Some(true) => ("option right", "✓ Right"),
            Some(false) if picked() => ("option wrong", "✕ Wrong"),
            _ => ("option", ""),
        };
        view! {
            <label class=move || verdict().0>
                <input type=kind name=name.clone() prop:checked=picked disabled=move || marked.get() && right.is_some() on:change=pick />
                <span>{label.to_string()}</span><strong>{move || verdict().1}</strong>
            </label>
        }
        .into_any()
    };
    let options = |options: &[String], kind, right: &dyn Fn(usize) -> Option<bool>| {
        options.iter().enumerate().map(|(at, label)| option(at, label, kind, right(at))).collect::<Vec<_>>()
    };
    let body = match &concept.form {
        Form::Choice { options: listed, right } => options(listed, "radio", &|at| Some(at == *right)),
        Form::Selection { options: listed, right } => [text("hint", "Select all that apply.")]
            .into_iter()
            .chain(options(listed, "checkbox", &|at| Some(right.contains(&at))))
            .collect(),
        Form::Matching { items, options, right } => items
            .iter()
            .zip(right)
            .enumerate()
            .map(|(at, (item, right))| matching(at, item, options, *right, reply, marked))
            .collect(),
        Form::Short { key_points, needed } => {
            let written = view! {
                <textarea rows="4" aria-label="Your answer" maxlength="4000" readonly=move || marked.get()
                    prop:value=move || reply.with(|reply| reply.written.clone()) on:input=move |event| reply.write().written = event_target_value(&event)></textarea>
            };
            let lead = text(
                "hint",
                &format!(
                    "Mark it yourself: tick each key point that your answer makes. Any {needed} earn full credit."
                ),
            );
            let key_points = options(key_points, "checkbox", &|_| None);
            vec![
                written.into_any(),
                view! { <div class="options" hidden=move || !marked.get()>{lead}{key_points}</div> }.into_any(),
            ]
        }
    };
    let (own, prompt) = (concept.clone(), format!("{letter} {}", concept.prompt));
    let feedback = live(move || {
        let earned = || {
            format!(
                "{} of {} point{}.",
                points(reply.with(|reply| own.mark(&reply.picked))),
                points(own.points()),
                if own.points() == 1.0 { "" } else { "s" }
            )
        };
        if marked.get() {
            view! { <p class=if reply.with(|reply| own.mark(&reply.picked)) < own.points() { "notice warn" } else { "notice" } role="status"><strong>{earned()}</strong>{format!(" {} ({})", own.explanation, own.source)}</p> }.into_any()
        } else {
            nothing()
        }
    });
    view! { <fieldset class="options"><legend>{prompt}<small>{format!(" {} pt", points(concept.points()))}</small></legend>{body}{feedback}</fieldset> }.into_any()
}

fn matching(
    at: usize,
    item: &str,
    options: &[String],
    right: usize,
    reply: RwSignal<Reply>,
    marked: Signal<bool>,
) -> AnyView {
    let picked = move || reply.with(|reply| reply.picked.get(at).copied().flatten());
    let pick = move |event| {
        let picked = &mut reply.write().picked;
        picked.resize(picked.len().max(at + 1), None);
        picked[at] = event_target_value(&event).parse().ok();
    };
    let answer = format!("✕ The match is: {}", options.get(right).map_or("", String::as_str));
    let listed = options.iter().enumerate().map(|(option, label)| view! { <option value=option prop:selected=move || picked() == Some(option)>{label.clone()}</option> });
    view! {
        <label class="option matching" class:right=move || marked.get() && picked() == Some(right) class:wrong=move || marked.get() && picked() != Some(right)>
            <span>{item.to_string()}</span>
            <select disabled=move || marked.get() on:change=pick><option value="">"Choose"</option>{listed.collect_view()}</select>
            <strong>{move || marked.get().then(|| if picked() == Some(right) { "✓ Right".into() } else { answer.clone() })}</strong>
        </label>
    }
    .into_any()
}
