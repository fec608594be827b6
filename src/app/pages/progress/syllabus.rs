//! The map of the syllabus: each task of the outline with its reading, methods, questions and mastery.

use crate::app::components::{Card, Link};
use crate::app::route::Route;
use crate::catalog::catalog;
use crate::method::Level;
use crate::practice::concepts::bank;
use crate::practice::exhibits::FAMILIES;
use crate::practice::syllabus::{CAVEAT, Domain, OUTLINE, task_of};
use crate::records::progress::{History, TaskMastery};
use crate::scenario::method_named;
use crate::worksheet::unit::PERCENT;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn SyllabusMap(
    /// Every attempt so far.
    history: Arc<History>,
) -> impl IntoView {
    let tasks = history.by_task();
    let domain = |domain: Domain| {
        let rows = tasks.iter().filter(|own| own.task.domain() == domain).map(task_row).collect_view();
        view! { <h3>{domain.title()}</h3><div class="list">{rows}</div> }
    };
    let domains = Domain::ALL.map(domain).into_iter().collect_view();
    let off: Vec<&str> = catalog().filter(|method| task_of(method).is_none()).map(|method| method.title).collect();
    let off = format!(
        "Off the syllabus: chapter 2 of Werner & Modlin{}.",
        off.iter().map(|title| format!("; {title}")).collect::<String>()
    );
    view! {
        <Card title="The syllabus, task by task">
            <p class="hint">
                "Your share of the points on first tries, with recent ones counting most. "
                "It describes your practice; it does not predict the exam."
            </p>
            {domains}
            <p class="hint">{format!("From the {OUTLINE}. {CAVEAT}")}</p>
            <p class="hint">{off}" Our references to its chapters and tables are to the 4th edition."</p>
        </Card>
    }
}

fn task_row(&TaskMastery { task, attempts, share, methods_tried, .. }: &TaskMastery) -> AnyView {
    let method = |id: &&str| {
        let method = method_named(id).ok()?;
        Some(view! { <Link label=method.title to=Route::fresh_problem(method, Level::Exam) /> })
    };
    let questions = bank().iter().filter(|concept| concept.task == task.id).count();
    let exhibits: Vec<&str> = FAMILIES.iter().filter(|one| one.task == task.id).map(|one| one.title).collect();
    let tried = format!("Methods tried: {methods_tried} of {}.", task.methods.len());
    let ways = [
        (!task.methods.is_empty(), "An exam-style question".into(), Route::Case(task.id.into())),
        (!exhibits.is_empty(), "Read an exhibit".into(), Route::exhibit(task.id)),
        (questions > 0, format!("{questions} concept questions"), Route::concepts(task.id)),
    ];
    let ways = ways.into_iter().filter(|way| way.0).map(|(_, label, to)| view! { <Link class="button" label to /> });
    let about = format!("About {} of the exam · attempts: {attempts}", PERCENT.quote(task.share()));
    view! {
        <details class="task">
            <summary class="item">
                <div><p><strong>{task.id}</strong>" "{task.title}</p><p class="hint">{about}</p></div>
                <progress aria-label=task.title max="1" value=share.unwrap_or(0.0)></progress>
                <strong class="share">{share.map_or("—".into(), |share| PERCENT.places(0).show(share))}</strong>
            </summary>
            <div class="stack">
                <p class="hint">{format!("Reading: {}", task.reading)}</p>
                <div class="row">{ways.collect_view()}</div>
                <p class="hint" hidden=exhibits.is_empty()>{format!("Exhibits: {}.", exhibits.join("; "))}</p>
                <div class="row" hidden=task.methods.is_empty()>
                    <span class="hint">{tried}</span>
                    {task.methods.iter().filter_map(method).collect_view()}
                </div>
            </div>
        </details>
    }
    .into_any()
}
