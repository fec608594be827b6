//! The lines of a student's work: a box each, with hints before marking and verdicts after.

use super::controls::Button;
use super::layout::Markup;
use super::marking::Marking;
use super::reactive::rebuilt;
use super::wording::points;
use crate::app::context::Dialogs;
use crate::app::platform::{dom, window};
use crate::charts;
use crate::input::limits;
use crate::practice::answering::{HINTS, hint, hint_cost};
use crate::practice::{Allowance, ProblemStep, StepMark, Verdict};
use crate::scenario::Scenario;
use crate::worksheet::Block;
use crate::worksheet::unit::{FACTOR, Measure};
use leptos::ev;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn AnswerLines(
    /// The problem and the work on it.
    marking: Marking,
    /// Whether hints may be taken.
    #[prop(optional)]
    hints_allowed: bool,
    /// Whether the work can no longer be changed, so that the key may stand beside it.
    frozen: bool,
    /// Runs on Enter in the last box.
    #[prop(into, default = Callback::new(|()| ()))]
    on_finish: Callback<()>,
) -> AnyView {
    rebuilt(move || {
        let steps = marking.posed.get().steps;
        let line = |(at, step): (usize, &ProblemStep)| {
            let next = steps.get(at + 1).map(|next| next.figure.clone());
            view! { <AnswerLine marking at step=step.clone() next hints_allowed frozen on_finish /> }
        };
        view! { <div class="lines-of-work">{steps.iter().enumerate().map(line).collect_view()}</div> }
    })
}

#[component]
fn AnswerLine(
    /// The problem and the work on it.
    marking: Marking,
    /// Its place among the lines.
    at: usize,
    /// The figure that it asks for.
    step: ProblemStep,
    /// The figure of the line below.
    next: Option<String>,
    /// Whether hints may be taken.
    hints_allowed: bool,
    /// Whether the work can no longer be changed.
    frozen: bool,
    /// Runs on Enter, if there is no line below.
    on_finish: Callback<()>,
) -> impl IntoView {
    let (id, worth) = (StoredValue::new(step.figure.clone()), step.points);
    let typed =
        Memo::new(move |_| marking.work.with(|work| work.typed.get(&*id.read_value()).cloned().unwrap_or_default()));
    let hints = Memo::new(move |_| marking.work.with(|work| work.hints.get(&*id.read_value()).copied().unwrap_or(0)));
    // A verdict lasts only while the box holds what was marked.
    let mark = Memo::new(move |_| {
        let same = marking.work.with(|work| {
            work.marked
                .as_ref()
                .is_some_and(|marked| marked.get(&*id.read_value()) == work.typed.get(&*id.read_value()))
        });
        marking.marks.with(|marks| marks.as_ref()?.steps.get(at).cloned()).filter(|_| same)
    });
    let focused = RwSignal::new(false);
    let unreadable =
        Memo::new(move |_| marking.read(&id.read_value()).and_then(Result::err).filter(|_| !focused.get()));
    let type_in = move |event| {
        let (text, mut work) = (event_target_value(&event), marking.work.write());
        // A box that refers to the problem's tables needs them kept with the work.
        if work.scratch.is_empty() && text.starts_with('=') && text.contains(char::is_alphabetic) {
            work.scratch = marking.givens.get_value();
        }
        if text.trim().is_empty() {
            work.typed.remove(&id.get_value())
        } else {
            work.typed.insert(id.get_value(), text)
        };
    };
    let keys = move |event: ev::KeyboardEvent| {
        // Tab passes over the next line's hint, which costs points. Shift+Tab reaches a line's own.
        let goes_on = || next.as_ref().is_some_and(|next| dom::focus(&dom::with_attribute("data-step", next)));
        match event.key().as_str() {
            "Tab" if !event.shift_key() && goes_on() => event.prevent_default(),
            "Enter" if !goes_on() => {
                focused.set(false);
                on_finish.run(());
            }
            _ => {}
        }
    };
    let look = move || match mark.get().map(|mark| mark.verdict) {
        Some(Verdict::Right) => ("line right", "✓", "Right"),
        Some(Verdict::FollowThrough) => ("line follows", "↳", "Follows from your earlier work"),
        Some(Verdict::Wrong) => ("line wrong", "✕", "Wrong"),
        Some(Verdict::Blank) => ("line", "–", "Blank"),
        None => ("line", "", ""),
    };
    let hint_button = rebuilt(move || {
        let taken = Some(hints.get()).filter(|taken| *taken < HINTS && hints_allowed)?;
        let cost = hint_cost(taken + 1, worth) - hint_cost(taken, worth);
        let cost = if cost > 0.0 { format!(" (−{})", points(cost)) } else { String::new() };
        let (label, level) = match mark.get().map(|mark| mark.verdict) {
            Some(Verdict::Wrong | Verdict::Blank) => ("Show the value".into(), HINTS),
            Some(_) => return None,
            None => (format!("{}{cost}", ["Hint", "Formula", "Value"][usize::from(taken)]), taken + 1),
        };
        let take = move || _ = marking.work.write().hints.insert(id.get_value(), level);
        Some(view! { <Button class="link" label on_press=take /> })
    });
    let feedback = rebuilt(move || {
        let verdict = mark.with(|mark| mark.as_ref().map(|mark| mark.verdict));
        let is_answer = marking.posed.read_untracked().asks.contains(&id.read_value());
        let shows_key = hints.get() < HINTS
            && (frozen && verdict != Some(Verdict::Right) || is_answer && verdict == Some(Verdict::FollowThrough));
        let solution = (marking.marks)
            .with(|marks| marks.as_ref().filter(|_| shows_key || hints.get() > 0)?.solution.solve().ok());
        let right = solution.map_or_else(|| marking.right.get_value(), Arc::new);
        let figure = right.find(&id.read_value())?;
        let first = if hints.get() >= HINTS { 2 } else { 1 };
        let mut notes: Vec<_> =
            (first..=hints.get().min(HINTS)).map(|level| ("hint", hint(&right, figure, level))).collect();
        notes.extend(shows_key.then(|| ("key", format!("The right value is {}.", right.say(figure)))));
        notes.extend(unreadable.get().map(|why| ("error", why)));
        notes.extend(mark.get().and_then(|mark| mark.found).map(|(cell, value)| {
            ("hint", format!("Taken from cell {cell} of your sheet: {}.", right.unit(figure).show(value)))
        }));
        Some(view! {
            <div class="feedback">
                {notes.into_iter().map(|(class, note)| view! { <p class=class>{note}</p> }).collect_view()}
                {mark.get().map(|mark| view! { <Diagnosis marking mark figure=id.get_value() /> })}
            </div>
        })
    });
    let reading = move || {
        let (value, right) = (marking.read(&id.read_value())?.ok()?, marking.right.read_value());
        let unit = right.unit(right.find(&id.read_value())?);
        // Before marking, a bare number's reading as a percent would hint at the answer's size.
        let shown = if unit.is_percent() && mark.with(Option::is_none) { FACTOR.show(value) } else { unit.show(value) };
        typed
            .with(|typed| typed.contains(['=', '*', '/', '^']) && unit.measure != Measure::Date)
            .then(|| format!("= {shown}"))
    };
    view! {
        <div class=move || look().0>
            <span class="verdict">
                <span aria-hidden="true">{move || look().1}</span>
                <span class="unseen">{move || look().2}</span>
            </span>
            <label for=format!("line-{at}")>{step.label}<small>{points(worth)}</small></label>
            <span class="aid">{hint_button}<span class="hint">{reading}</span></span>
            <input
                id=format!("line-{at}")
                type="text"
                autocomplete="off"
                spellcheck="false"
                maxlength=limits::TEXT
                data-step=step.figure
                aria-describedby=format!("feedback-{at}")
                aria-invalid=move || unreadable.with(Option::is_some).then_some("true")
                prop:value=move || typed.get()
                on:input=type_in
                on:keydown=keys
                on:focus=move |_| focused.set(true)
                on:blur=move |_| _ = focused.try_set(false)
            />
            <div id=format!("feedback-{at}") class="below">{feedback}</div>
        </div>
    }
}

/// What there is to say about a line that is not simply right.
#[component]
fn Diagnosis(
    /// The problem and the work on it.
    marking: Marking,
    /// How the line was marked.
    mark: StepMark,
    /// The id of the line's figure.
    figure: String,
) -> AnyView {
    let dialogs = Dialogs::from_context();
    let notice = |class: &'static str, words: &'static str| view! { <p class=class>{words}</p> }.into_any();
    match (mark.verdict, mark.diagnosis) {
        _ if mark.allowance.is_some() => notice(
            "hint",
            match mark.allowance {
                Some(Allowance::Selection) => "The data support your selection. The rest is marked against it.",
                Some(Allowance::Route) => "Not our figure, but you used it soundly: another route to the same place.",
                Some(Allowance::Repeat) => "The same slip as above, so no further points are lost.",
                _ => "Your sheet does this inside a later step.",
            },
        ),
        (Verdict::FollowThrough, _) => notice("hint", "Right, given your earlier figures. No further points lost."),
        (Verdict::Wrong, None) => notice("notice bad", "Not right, and not a mistake that we can name."),
        (Verdict::Wrong, Some(found)) => {
            let right = marking.marks.with_untracked(|marks| marks.as_ref().map(|marks| marks.solution.clone()));
            let pictures =
                found.scenario.zip(right).and_then(|(mistaken, right)| both_charts(&mistaken, &right, &figure));
            let compare = pictures.map(|html| {
                let html = StoredValue::new(html);
                let body = move || view! { <Markup class="stack" html=html.get_value() /> };
                let open = move || dialogs.open("Your diagram and the right one", body);
                view! { <Button class="link" label="See both diagrams" on_press=open /> }
            });
            view! {
                <div class="notice bad">
                    "Likely mistake: "<strong>{found.name}". "</strong>{found.explanation}" "{compare}
                </div>
            }
            .into_any()
        }
        _ => ().into_any(),
    }
}

/// The first chart up to a figure's step that the mistake changes, as the student drew it and as it should be.
fn both_charts(mistaken: &Scenario, right: &Scenario, id: &str) -> Option<String> {
    let width = (window::width() - 90.0).min(700.0);
    let charts = |scenario: &Scenario| {
        let work = scenario.solve().ok()?;
        let blocks = work.steps.get(..=work.figures[work.find(id)?].step)?.iter().flat_map(|step| &step.blocks);
        Some(
            blocks
                .filter_map(
                    |block| if let Block::Chart(chart) = block { Some(charts::svg(chart, &work, width)) } else { None },
                )
                .collect::<Vec<_>>(),
        )
    };
    let (yours, right) = charts(mistaken)?.into_iter().zip(charts(right)?).find(|(yours, right)| yours != right)?;
    Some(
        [("As you worked it", yours), ("As it should be", right)]
            .map(|(caption, svg)| format!(r#"<figure class="chart"><figcaption>{caption}</figcaption>{svg}</figure>"#))
            .concat(),
    )
}
