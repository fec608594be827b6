//! What marking found in a sheet: each answer's cell and points, and the slips.

use super::concept_card::ConceptCard;
use super::marking::Marking;
use super::wording::points;
use super::{Button, Link, rebuilt};
use crate::app::route::Route;
use crate::method::Method;
use crate::practice::concepts::Concept;
use crate::practice::exam::Reply;
use crate::practice::{CellSlip, Graded, QuestionPart, Verdict};
use leptos::prelude::*;

/// A question's lettered parts, each with its box to write in or, beside the sheet, its answers' cells and points.
#[component]
pub fn QuestionParts(
    /// The problem and the work on it.
    marking: Marking,
    /// Whether the work can no longer be changed.
    frozen: bool,
    /// Whether the calculations are answered on the guided lines.
    guided: Memo<bool>,
) -> AnyView {
    let cells = move |asks: Option<Vec<String>>| {
        rebuilt(move || {
            let posed = marking.posed.read();
            let is_own = |line: usize| asks.as_ref().is_none_or(|asks| asks.contains(&posed.steps[line].figure));
            let answers = posed.lines_by_answer(&marking.right.read_value()).into_iter().filter(|one| is_own(one.0));
            let rows = answers.map(|(line, lines)| view! { <AnswerCell marking frozen line lines /> });
            (!guided.get()).then(|| view! { <div class="list answer-cells">{rows.collect_view()}</div> })
        })
    };
    let (parts, mut explained) = (marking.posed.read_untracked().parts.clone(), 0..);
    if parts.is_empty() {
        return cells(None);
    }
    let lettered = |part: QuestionPart| match part.as_concept().and_then(|short| Some((short, explained.next()?))) {
        Some((concept, at)) => view! { <Explanation marking at concept letter=format!("{}.", part.id) /> }.into_any(),
        None => view! {
            <p class="lettered">
                {format!("{}. {}", part.id, part.question)}<small>{format!(" {} pt", points(part.points))}</small>
            </p>
            {cells(Some(part.asks))}
        }
        .into_any(),
    };
    let parts = parts.into_iter().map(lettered).map(|part| view! { <div class="question-part">{part}</div> });
    parts.collect_view().into_any()
}

#[component]
fn Explanation(
    /// The problem and the work on it.
    marking: Marking,
    /// Its place among the explain parts.
    at: usize,
    /// What it asks.
    concept: Concept,
    /// Its letter.
    letter: String,
) -> impl IntoView {
    let reply = RwSignal::new(marking.work.read_untracked().replies.get(at).cloned().unwrap_or_default());
    let keep = move |reply: &Reply, _: Option<&_>, _| {
        let replies = &mut marking.work.write().replies;
        replies.resize(replies.len().max(at + 1), Reply::default());
        replies[at] = reply.clone();
    };
    Effect::watch(move || reply.get(), keep, false);
    // In practice the calculations may be checked first, so the key waits until this is answered.
    let is_handed_in = Memo::new(move |_| {
        marking.again.track();
        marking.marks.read().is_some() && !reply.read_untracked().written.trim().is_empty()
    });
    let marked = Signal::derive(move || is_handed_in.get() || marking.is_closed.get());
    view! { <ConceptCard concept letter reply marked /> }
}

#[component]
fn AnswerCell(
    /// The problem and the work on it.
    marking: Marking,
    /// Whether the work can no longer be changed.
    frozen: bool,
    /// The place of the answer among the problem's lines.
    line: usize,
    /// The places of the lines that count toward it.
    lines: Vec<usize>,
) -> impl IntoView {
    let posed = marking.posed.get_untracked();
    let (id, label) = (StoredValue::new(posed.steps[line].figure.clone()), posed.steps[line].label.clone());
    let is_alone = posed.parts.iter().any(|part| part.asks == [id.get_value()]);
    let worth: f64 = lines.iter().map(|&at| posed.steps[at].points).sum();
    let pointed = Memo::new(move |_| marking.work.with(|work| work.pointed.get(&*id.read_value()).cloned()));
    let outcome = move || {
        let marks = marking.graded.get()?.marks;
        let (own, earned) = (
            marks.steps.get(line)?,
            lines.iter().filter_map(|&at| marks.steps.get(at)).map(|mark| mark.points).sum::<f64>(),
        );
        let right = marks.solution.solve().ok().and_then(|right| Some(right.say(right.find(&id.read_value())?)))?;
        let place = own.found.as_ref().map_or(String::new(), |found| format!(" in {}", found.0));
        let said = match own.verdict {
            Verdict::Right if earned < worth => {
                format!("Your answer{place} is right, but not all of the work is shown.")
            }
            Verdict::Right => format!("Your answer{place} is right."),
            Verdict::FollowThrough => format!("Your answer{place} follows from a slip. The right one is {right}."),
            Verdict::Wrong => format!("Your answer{place} is not right. The right one is {right}."),
            Verdict::Blank => "No cell seems to hold this answer.".into(),
        };
        let class = if earned >= worth { "earned" } else { "lost" };
        Some(view! {
            <p class=class><strong>{format!("{} of {}", points(earned), points(worth))}</strong>" · "{said}</p>
        })
    };
    let pointing = rebuilt(move || {
        let point = move || marking.pointing.set(Some(id.get_value()));
        let forget = move || _ = marking.work.write().pointed.remove(&id.get_value());
        let is_armed = marking.pointing.with(|armed| armed.as_ref() == Some(&*id.read_value()));
        (!frozen).then(|| match pointed.get() {
            _ if is_armed => view! {
                <span role="status">"Click its cell, or move there and press Enter."</span>
            }
            .into_any(),
            Some(cell) => view! {
                {format!("You pointed at {cell}. ")}<Button class="link" label="Forget that" on_press=forget />
            }
            .into_any(),
            None => view! {
                "Marking finds its cell. "<Button class="link" label="Point at it myself" on_press=point />
            }
            .into_any(),
        })
    });
    view! {
        <div class="item">
            <div><p class="asked" hidden=is_alone>{label}</p>{outcome}<p class="hint">{pointing}</p></div>
        </div>
    }
}

/// The slips in working order, and the selections that were accepted.
#[component]
pub fn SlipList(
    /// Nothing is shown until there is a marking.
    #[prop(into)]
    graded: Signal<Option<Graded>>,
    /// The method whose mistakes can be drilled.
    method: &'static Method,
) -> AnyView {
    let slip = move |CellSlip { cell, title, explanation, mistake, .. }| {
        let mistake = mistake.filter(|name| method.mistakes().any(|listed| listed.name == *name));
        let drill = mistake.map(|name| view! { <Link label="Drill this mistake" to=Route::drill(method.id, name) /> });
        view! {
            <div class="notice bad slip"><strong>{format!("{cell}: {title}.")}</strong>" "{explanation}" "{drill}</div>
        }
    };
    rebuilt(move || {
        let Graded { slips, selections, .. } = graded.get()?;
        let accepted = (!selections.is_empty()).then(|| {
            view! { <p class="hint">{format!("Marked against your own selections. {}.", selections.join("; "))}</p> }
        });
        Some(view! { {slips.into_iter().map(slip).collect_view()}{accepted} })
    })
}
