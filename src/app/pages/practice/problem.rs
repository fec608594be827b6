//! The page for one problem: its statement, the student's lines, and afterwards the worked solution.

use crate::app::components::answer_lines::AnswerLines;
use crate::app::components::marking::{Marking, WorkedSolution};
use crate::app::components::scratch::ScratchSheet;
use crate::app::components::wording::{duration, in_points, points};
use crate::app::components::{Button, Markup, Panes, Segmented, or_failure, rebuilt};
use crate::app::context::{Navigator, OpenWork, Store, Toasts};
use crate::app::platform::{clock, dom, host, storage, window};
use crate::app::route::Route;
use crate::method::{Level, Method};
use crate::practice::exam::SECONDS_A_POINT;
use crate::practice::{Problem, Work, statement};
use crate::records::{Attempt, fingerprint};
use crate::render;
use leptos::prelude::*;

#[component]
pub fn ProblemPage(
    /// The problem. Work that is stored for it is taken up again.
    problem: Problem,
) -> AnyView {
    let (method, level, out_of) = (problem.scenario.method(), problem.level, problem.points());
    let (work, seconds) = stored_work(fingerprint(&problem.to_json().to_string()));
    let opened = statement::of(&problem).and_then(|stated| Ok((stated, Marking::new(problem, work)?)));
    or_failure(opened, |(stated, marking)| {
        window::set_title(&format!("Practice: {}", method.title));
        let html = render::statement::html(&stated);
        let left = view! { <Statement method level out_of html work /> }.into_any();
        view! {
            <Panes class="panes practice" left_name="Problem" right_name="Your work" left>
                <Answering method level out_of marking seconds />
            </Panes>
        }
        .into_any()
    })
}

/// The work on a problem and the seconds spent on it, both kept in storage as they change.
fn stored_work(id: String) -> (RwSignal<Work>, RwSignal<u32>) {
    let work = RwSignal::new(storage::load::<Work>(&id).map(|stored| stored.data).unwrap_or_default());
    let (store, seconds) = (Store::from_context(), RwSignal::new(work.with_untracked(|work| work.seconds)));
    let keep = Callback::new(move |()| {
        let work = Work { seconds: seconds.get_untracked(), ..work.get_untracked() };
        if work != (Work { seconds: work.seconds, ..Work::default() }) {
            store.keep(&id, &work);
        }
    });
    Effect::watch(move || work.track(), move |(), _, _| keep.run(()), false);
    Navigator::from_context().hold(OpenWork { flush: keep, save_file: None });
    clock::every_second(move || {
        if !window::is_hidden() && work.try_with_untracked(|work| work.marked.is_none()) == Some(true) {
            seconds.update(|seconds| *seconds += 1);
        }
    });
    (work, seconds)
}

#[component]
fn Statement(
    /// The method that the problem is on.
    method: &'static Method,
    /// `None` for a problem made from a scenario.
    level: Option<Level>,
    /// The points that it is worth.
    out_of: f64,
    /// The statement as markup.
    html: String,
    /// Holds whether only the final answer is asked for.
    work: RwSignal<Work>,
) -> impl IntoView {
    let difficulty = level.map_or("your own scenario".into(), |level| format!("{} level", level.name()));
    let options = vec![(false, "Step by step"), (true, "Final answer only")];
    let chosen = Signal::derive(move || work.with(|work| work.final_only));
    let on_choose = Callback::new(move |final_only| work.write().final_only = final_only);
    view! {
        <div>
            <p class="eyebrow">{format!("{} · {difficulty} · {}", method.topic().title, in_points(out_of))}</p>
            <h1>{method.title}</h1>
        </div>
        <Markup html=html.clone() />
        <div class="row spread">
            <Segmented label="Answer" options chosen on_choose />
            <Button class="link" label="Print" on_press=move || host::print(&html) />
        </div>
    }
}

#[component]
fn Answering(
    /// The method that the problem is on.
    method: &'static Method,
    /// `None` for a problem made from a scenario.
    level: Option<Level>,
    /// The points that it is worth.
    out_of: f64,
    /// The problem and the work on it.
    marking: Marking,
    /// The time spent so far.
    seconds: RwSignal<u32>,
) -> impl IntoView {
    let (navigator, store, toasts) = (Navigator::from_context(), Store::from_context(), Toasts::from_context());
    let check = move || {
        let before = marking.marks.get_untracked();
        if !marking.hand_in() {
            return toasts.say("One of your lines cannot be read yet.");
        }
        if let Some(marks) = marking.marks.get_untracked().filter(|marks| Some(marks) != before.as_ref()) {
            let attempt = Attempt {
                subject: method.id.into(),
                topic: method.topic().id.into(),
                level,
                points: marks.points,
                out_of,
                mistakes: marks.steps.iter().filter_map(|step| Some(step.diagnosis.as_ref()?.name.into())).collect(),
                seconds: seconds.get_untracked(),
                retry: before.is_some(),
            };
            store.keep(&clock::new_id(), &attempt);
        }
        clock::soon(|| _ = dom::focus(".line.wrong input") || dom::focus(".score"));
    };
    let revealed = RwSignal::new(false);
    let reveal = move || {
        let is_handed_in = || marking.work.with_untracked(|work| work.marked.is_some());
        // Seeing the solution ends the attempt, so that copying it earns no mastery.
        if !is_handed_in() {
            check();
        }
        revealed.set(is_handed_in());
        request_animation_frame(|| _ = dom::select(".solution").map(|solution| solution.scroll_into_view()));
    };
    let allowed = (out_of * SECONDS_A_POINT / 30.0).round() as u32 * 30;
    let score = move || match marking.marks.get() {
        Some(marks) => format!("{} of {} points", points(marks.points), points(out_of)),
        None => format!("{} of {}", duration(seconds.get()), duration(allowed)),
    };
    let marked = Memo::new(move |_| marking.marks.with(Option::is_some));
    let another = move || navigator.go(&Route::fresh_problem(method, level.unwrap_or(Level::Exam)));
    let buttons = rebuilt(move || {
        let (check_class, another_class, check_label, reveal_label) = match marked.get() {
            true => ("", "primary", "Check again", "Open the worked solution"),
            false => ("primary", "", "Check my work", "Give up and see the solution"),
        };
        view! {
            <Button class=check_class label=check_label on_press=check />
            <Button class=another_class label="Another like this" on_press=another />
            <Button label=reveal_label on_press=reveal />
        }
    });
    view! {
        <div class="card stack">
            <div class="row spread">
                <h2>"Your work"</h2>
                <p class="score" class:marked=move || marked.get() tabindex="-1">{score}</p>
            </div>
            <AnswerLines marking hints_allowed=true on_finish=check />
            <div class="row">{buttons}</div>
        </div>
        <ScratchSheet work=marking.work tables=marking.tables.get_value() />
        <Show when=move || revealed.get()><WorkedSolution marking /></Show>
    }
}
