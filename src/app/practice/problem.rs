//! The page for one problem: its statement, the student's lines, and afterwards the worked solution.

use super::lines::Desk;
use super::to_fresh;
use crate::app::browser::{self, host};
use crate::app::shell::Shell;
use crate::app::solve::steps::{self, Solution};
use crate::app::widgets::*;
use crate::app::{solve, storage};
use crate::method::Level;
use crate::practice::exam::SECONDS_A_POINT;
use crate::practice::{Problem, Verdict, Work, statement};
use crate::records::{Attempt, fingerprint};
use crate::render::{self, solution::Beside};
use crate::scenario::Errors;
use gloo::timers::callback::Interval;
use leptos::prelude::*;
use std::sync::Arc;

pub fn page(shell: Shell, problem: Problem) -> Result<AnyView, Errors> {
    let (method, level, out_of) = (problem.scenario.method, problem.level, problem.points());
    let stated = render::statement::html(&statement::of(&problem)?);
    let id = StoredValue::new(fingerprint(&problem.to_json().to_string()));
    let work = RwSignal::new(storage::load::<Work>(&id.get_value()).map(|stored| stored.data).unwrap_or_default());
    let desk = Desk::new(problem, work, true)?;
    browser::set_title(&format!("Practice: {}", method.title));

    let seconds = RwSignal::new(work.with_untracked(|work| work.seconds));
    let keep = move || {
        let work = Work { seconds: seconds.get_untracked(), ..work.get_untracked() };
        if work != (Work { seconds: work.seconds, ..Work::default() }) {
            shell.keep(&id.get_value(), &work);
        }
    };
    Effect::watch(move || work.track(), move |(), _, _| keep(), false);
    shell.flush.set_value(Some(Callback::new(move |()| keep())));
    let tick = move || {
        if !document().hidden() && work.try_with_untracked(|work| work.marked.is_none()) == Some(true) {
            seconds.update(|seconds| *seconds += 1);
        }
    };
    StoredValue::new_local(Interval::new(1_000, tick));

    let (revealed, pane) = (RwSignal::new(false), RwSignal::new(0));
    let check = Callback::new(move |()| {
        let before = desk.marks.get_untracked();
        let retry = before.is_some();
        if !desk.hand_in() {
            return shell.say("One of your lines cannot be read yet.");
        }
        if let Some(marks) = desk.marks.get_untracked().filter(|marks| Some(marks) != before.as_ref()) {
            let mistakes = marks.steps.iter().filter_map(|step| Some(step.diagnosis.as_ref()?.name.into())).collect();
            let (subject, topic, seconds) = (method.id.into(), method.topic().id.into(), seconds.get_untracked());
            shell.keep(
                &browser::new_id(),
                &Attempt { subject, topic, level, points: marks.points, out_of, mistakes, seconds, retry },
            );
        }
        browser::soon(|| _ = browser::focus(".line.wrong input") || browser::focus(".score"));
    });
    let reveal = move || {
        // Seeing the solution ends the attempt, so that copying it earns no mastery.
        if work.with_untracked(|work| work.marked.is_none()) {
            check.run(());
        }
        revealed.set(work.with_untracked(|work| work.marked.is_some()));
        request_animation_frame(|| _ = browser::select(".solution").map(|solution| solution.scroll_into_view()));
    };

    let final_only = Signal::derive(move || usize::from(work.with(|work| work.final_only)));
    let mode = segmented("Answer", vec!["Step by step".into(), "Final answer only".into()], final_only, move |at| {
        work.write().final_only = at == 1
    });
    let difficulty = level.map_or("your own scenario".into(), |level| format!("{} level", level.name()));
    let printed = stated.clone();
    let left = view! {
        <div>
            {text("eyebrow", &format!("{} · {difficulty} · {} point{}", method.topic().title, points(out_of), if out_of == 1.0 { "" } else { "s" }))}
            <h1>{method.title}</h1>
        </div>
        {markup("", stated)}
        {group("row spread", vec![mode, button("link", "Print", move || host::print(&printed))])}
    };
    let score = move || match desk.marks.get() {
        Some(marks) => format!("{} of {} points", points(marks.points), points(out_of)),
        None => format!("{} of {}", clock(seconds.get()), clock((out_of * SECONDS_A_POINT / 30.0).round() as u32 * 30)),
    };
    let marked = Memo::new(move |_| desk.marks.with(Option::is_some));
    let buttons = live(move || {
        let (first, second) = if marked.get() { ("", "primary") } else { ("primary", "") };
        let another =
            button(second, "Another like this", move || shell.go(&to_fresh(method, level.unwrap_or(Level::Exam))));
        let solution =
            button("", if marked.get() { "Open the worked solution" } else { "Give up and see the solution" }, reveal);
        group(
            "row",
            vec![
                button(first, if marked.get() { "Check again" } else { "Check my work" }, move || check.run(())),
                another,
                solution,
            ],
        )
    });
    let right = view! {
        <div class="card stack">
            <div class="row spread"><h2>"Your work"</h2><p class="score" class:marked=move || marked.get() tabindex="-1">{score}</p></div>
            {desk.view(shell, check)}
            {buttons}
        </div>
        {desk.scratch_sheet()}
        {live(move || if revealed.get() { worked_solution(shell, desk) } else { nothing() })}
    };
    Ok(panes(["Problem", "Your work"], pane, nothing(), [left.into_any(), right.into_any()], "panes practice"))
}

/// The solution under the student's selections, with their figures beside the right ones.
pub fn worked_solution(shell: Shell, desk: Desk) -> AnyView {
    let Some((marks, work)) = desk.marks.get().and_then(|marks| marks.solution.solve().ok().map(|work| (marks, work)))
    else {
        return nothing();
    };
    let (posed, answers) = (desk.posed.get_untracked(), desk.answers());
    let beside = posed.steps.iter().zip(&marks.steps).filter_map(|(step, marked)| {
        let shown = work
            .unit(work.find(&step.figure)?)
            .show(*answers.get(&step.figure).or(marked.found.as_ref().map(|found| &found.1))?);
        Some((step.figure.clone(), (shown, marked.verdict != Verdict::Wrong)))
    });
    let beside: Beside = beside.collect();
    let solution = Solution { shell, work: RwSignal::new(Some(Arc::new(work))), editor: None, stale: false.into() };
    let edit = button("", "Open it to edit", move || solve::hand_over(shell, marks.solution.clone()));
    untrack(|| steps::view(solution, beside, group("row actions", vec![edit]), nothing()))
}
