//! One concept question, before and after it is marked.

use super::exhibit::{CellPicker, bars_html};
use super::wording::{in_points, points};
use super::{Button, Markup};
use crate::app::context::{Store, Toasts};
use crate::app::platform::clock;
use crate::practice::concepts::{Concept, Form, Table};
use crate::practice::exam::Reply;
use crate::records::Attempt;
use leptos::prelude::*;

pub const MODEL_WRITTEN: &str = "Concept questions are model-written, and only those on Werner & Modlin were checked \
    against their source. If one seems wrong, trust the source named with it.";

/// A question that is marked on the spot, and goes into the student's history.
#[component]
pub fn PracticeConcept(
    /// The question.
    concept: Concept,
    /// Heads a part of a question.
    #[prop(optional)]
    letter: String,
    /// The question's exhibit.
    tables: Vec<Table>,
    /// Runs once it is marked.
    #[prop(into)]
    on_marked: Callback<()>,
) -> AnyView {
    let (store, toasts) = (Store::from_context(), Toasts::from_context());
    let (reply, marked) = (RwSignal::new(Reply::default()), RwSignal::new(false));
    let (id, began, asked) = (clock::new_id(), clock::now(), concept.clone());
    // A short answer's points change as it is marked, so the one attempt is written again.
    Effect::new(move || {
        if marked.get() {
            let attempt = Attempt {
                subject: asked.id.clone(),
                topic: asked.topic.clone(),
                points: asked.mark(&reply.read().picked),
                out_of: asked.points(),
                seconds: ((clock::now() - began) / 1000.0) as u32,
                ..Attempt::default()
            };
            store.keep(&id, &attempt);
        }
    });
    let check = move || {
        if reply.with_untracked(|reply| reply.picked.iter().all(Option::is_none) && reply.written.trim().is_empty()) {
            return toasts.say("Give an answer first.");
        }
        marked.set(true);
        on_marked.run(());
    };
    view! {
        <ConceptCard concept letter tables reply marked />
        <div class="row" hidden=move || marked.get()><Button class="primary" label="Check" on_press=check /></div>
    }
    .into_any()
}

#[component]
pub fn ConceptCard(
    /// The question.
    concept: Concept,
    /// Heads a part of an exam question.
    #[prop(optional)]
    letter: String,
    /// The question's exhibit, whose cells may be the options.
    #[prop(optional)]
    tables: Vec<Table>,
    /// What the student has picked or written.
    reply: RwSignal<Reply>,
    /// Whether the key is shown.
    #[prop(into)]
    marked: Signal<bool>,
) -> AnyView {
    let group = format!("{}{letter}", concept.id);
    let options = |options: &[String], several: bool, is_right: &dyn Fn(usize) -> Option<bool>| {
        let option = |(at, label): (usize, &String)| {
            let (group, label, right) = (group.clone(), label.clone(), is_right(at));
            view! { <OptionBox group at label several right reply marked /> }
        };
        options.iter().enumerate().map(option).collect_view()
    };
    let pairings = |items: &[String], options: &[String], right: &[usize]| {
        let pairing = |(at, (item, &right)): (usize, (&String, &usize))| {
            view! { <Pairing at item=item.clone() options=options.to_vec() right reply marked /> }
        };
        items.iter().zip(right).enumerate().map(pairing).collect_view().into_any()
    };
    let body = match &concept.form {
        Form::Choice { options: listed, right } => options(listed, false, &|at| Some(at == *right)).into_any(),
        Form::Selection { options: listed, right } => {
            let boxes = options(listed, true, &|at| Some(right.contains(&at)));
            view! { <p class="hint">"Select all that apply."</p>{boxes} }.into_any()
        }
        Form::Matching { items, options, right } => pairings(items, options, right),
        Form::Ordering { items, right } => {
            pairings(&(1..=items.len()).map(|place| format!("Place {place}")).collect::<Vec<_>>(), items, right)
        }
        Form::Cells { cells, right } => {
            view! { <CellPicker tables cells=cells.clone() right=right.clone() reply marked /> }.into_any()
        }
        Form::Short { key_points, needed } => {
            let lead =
                format!("Mark it yourself: tick each key point that your answer makes. Any {needed} earn full credit.");
            view! {
                <textarea
                    rows="4"
                    aria-label="Your answer"
                    maxlength="4000"
                    readonly=move || marked.get()
                    prop:value=move || reply.with(|reply| reply.written.clone())
                    on:input=move |event| reply.write().written = event_target_value(&event)
                ></textarea>
                <div class="options" hidden=move || !marked.get() || reply.read().written.trim().is_empty()>
                    <p class="hint">{lead}</p>
                    {options(key_points, true, &|_| None)}
                </div>
            }
            .into_any()
        }
    };
    let (prompt, worth) = (format!("{letter} {}", concept.prompt), concept.points());
    let feedback = move || {
        let earned = marked.get().then(|| reply.with(|reply| concept.mark(&reply.picked)))?;
        let class = if earned < worth { "notice warn" } else { "notice" };
        let source = if concept.source.is_empty() { String::new() } else { format!(" ({})", concept.source) };
        let answer = (!concept.answer.is_empty())
            .then(|| view! { <p><strong>"A model answer: "</strong>{concept.answer.clone()}</p> });
        Some(view! {
            {answer}
            <p class=class role="status">
                <strong>{format!("{} of {}.", points(earned), in_points(worth))}</strong>
                {format!(" {}{source}", concept.explanation)}
            </p>
            {concept.bars.as_ref().map(|bars| view! { <Markup html=bars_html(bars) /> })}
        })
    };
    view! {
        <fieldset class="options">
            <legend>{prompt}<small>{format!(" {} pt", points(worth))}</small></legend>
            {body}
            {feedback}
        </fieldset>
    }
    .into_any()
}

#[component]
fn OptionBox(
    /// The name that the options of one question share.
    group: String,
    /// Its place among them.
    at: usize,
    /// Its words.
    label: String,
    /// Whether several may be ticked.
    several: bool,
    /// Whether it belongs to the key; `None` for a key point, which the student ticks after marking.
    right: Option<bool>,
    /// What the student has picked.
    reply: RwSignal<Reply>,
    /// Whether the key is shown.
    marked: Signal<bool>,
) -> impl IntoView {
    let picked = move || reply.with(|reply| reply.picked.contains(&Some(at)));
    let pick = move |event| {
        let picked = &mut reply.write().picked;
        picked.retain(|other| several && *other != Some(at));
        picked.extend(event_target_checked(&event).then_some(Some(at)));
    };
    let verdict = move || match right.filter(|_| marked.get()) {
        Some(true) => ("option right", "✓ Right"),
        Some(false) if picked() => ("option wrong", "✕ Wrong"),
        _ => ("option", ""),
    };
    view! {
        <label class=move || verdict().0>
            <input
                type=if several { "checkbox" } else { "radio" }
                name=group
                prop:checked=picked
                disabled=move || marked.get() && right.is_some()
                on:change=pick
            />
            <span>{label}</span>
            <strong>{move || verdict().1}</strong>
        </label>
    }
}

/// One item of a matching question.
#[component]
fn Pairing(
    /// Its place among the items.
    at: usize,
    /// Its words.
    item: String,
    /// What it may be matched with.
    options: Vec<String>,
    /// The place of its match.
    right: usize,
    /// What the student has picked.
    reply: RwSignal<Reply>,
    /// Whether the key is shown.
    marked: Signal<bool>,
) -> impl IntoView {
    let picked = move || reply.with(|reply| reply.picked.get(at).copied().flatten());
    let pick = move |event| {
        let picked = &mut reply.write().picked;
        picked.resize(picked.len().max(at + 1), None);
        picked[at] = event_target_value(&event).parse().ok();
    };
    let is_right = move || marked.get().then(|| picked() == Some(right));
    let correction = format!("✕ The match is: {}", options.get(right).map_or("", String::as_str));
    let option = |(option, label): (usize, String)| {
        view! { <option value=option prop:selected=move || picked() == Some(option)>{label}</option> }
    };
    view! {
        <label
            class="option matching"
            class:right=move || is_right() == Some(true)
            class:wrong=move || is_right() == Some(false)
        >
            <span>{item}</span>
            <select disabled=move || marked.get() on:change=pick>
                <option value="">"Choose"</option>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
            <strong>{move || is_right().map(|right| if right { "✓ Right".into() } else { correction.clone() })}</strong>
        </label>
    }
}
