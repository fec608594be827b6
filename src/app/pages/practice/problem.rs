//! The page for one problem: its statement, the student's work, and afterwards the worked solution.

use crate::app::components::attempt::AttemptPanes;
use crate::app::components::marking::Marking;
use crate::app::components::wording::{duration, in_points, points};
use crate::app::components::{Button, or_failure, rebuilt};
use crate::app::context::{Navigator, OpenWork, Store, Toasts};
use crate::app::platform::{clock, dom, host, storage, window};
use crate::app::route::Route;
use crate::method::Level;
use crate::practice::exam::SECONDS_A_POINT;
use crate::practice::{Problem, Work};
use crate::records::{Attempt, fingerprint};
use crate::render;
use leptos::prelude::*;

#[component]
pub fn ProblemPage(
    /// The problem. Work that is stored for it is taken up again.
    problem: Problem,
) -> AnyView {
    let (work, seconds) = stored_work(fingerprint(&problem.to_json().to_string()));
    or_failure(Marking::new(problem, work), |marking| view! { <Practicing marking seconds /> }.into_any())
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
fn Practicing(
    /// The problem and the work on it.
    marking: Marking,
    /// The time spent so far.
    seconds: RwSignal<u32>,
) -> impl IntoView {
    let (navigator, store, toasts) = (Navigator::from_context(), Store::from_context(), Toasts::from_context());
    let (method, level, out_of) =
        marking.posed.with_untracked(|posed| (posed.scenario.method(), posed.level, posed.points()));
    // A question in parts leaves the technique to the student, so it goes by its task.
    let (task, is_case, total) =
        marking.posed.with_untracked(|posed| (posed.outline_task(), !posed.parts.is_empty(), posed.total_points()));
    let title = if is_case { "Exam-style question" } else { method.title };
    window::set_title(&format!("Practice: {title}"));
    let hand_in = move || {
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
                mistakes: marks.mistakes().map(String::from).collect(),
                seconds: seconds.get_untracked(),
                retry: before.is_some(),
            };
            store.keep(&clock::new_id(), &attempt);
        }
    };
    let check = move || {
        if !marking.work.read_untracked().is_begun(&marking.givens.read_value()) {
            return toasts.say("There is nothing to check yet. Work the problem first.");
        }
        hand_in();
        clock::soon(|| _ = dom::focus("[aria-invalid]") || dom::focus(".line.wrong input") || dom::focus(".score"));
    };
    let shows_solution = RwSignal::new(false);
    let marked = Memo::new(move |_| marking.marks.with(Option::is_some));
    let reveal = move || {
        // Seeing the solution ends the attempt, so that copying it earns no mastery.
        if !marked.get_untracked() {
            hand_in();
        }
        shows_solution.set(marked.get_untracked());
    };
    let allowed = (total * SECONDS_A_POINT / 30.0).round() as u32 * 30;
    let score = move || match marking.earned() {
        Some(earned) => format!("{} of {} points", points(earned), points(total)),
        None => format!("{} of {}", duration(seconds.get()), duration(allowed)),
    };
    let another = move || match task.filter(|_| is_case) {
        Some(task) => navigator.go(&Route::Case(task.id.into())),
        None => navigator.go(&Route::fresh_problem(method, level.unwrap_or(Level::Exam))),
    };
    let buttons = move || {
        let (check_class, another_class, check_label, reveal_label) = match marked.get() {
            true => ("", "primary", "Check again", "Worked solution"),
            false => ("primary", "", "Check my work", "Give up"),
        };
        view! {
            <Button class=check_class label=check_label on_press=check />
            <Button class=another_class label="Another like this" on_press=another />
            <Button label=reveal_label on_press=reveal />
        }
    };
    let actions = move || {
        view! {
            <div class="stack hand-in">
                <p class="score" class:marked=move || marked.get() tabindex="-1">{score}</p>
                <div class="row">{rebuilt(buttons)}</div>
            </div>
        }
    };
    let about = match level {
        _ if is_case => task.map_or("Your own set".into(), |task| task.domain().title().to_string()),
        Some(level) => format!("{} · {} level", method.topic().title, level.name()),
        None => format!("{} · your own scenario", method.topic().title),
    };
    let print = move || host::print(&render::statement::html(&marking.statement.read_value()));
    let heading = view! {
        <div>
            <p class="eyebrow">
                {format!("{about} · {}", in_points(total))}{(is_case && level.is_some()).then_some(" · model-written")}
            </p>
            <div class="row spread"><h1>{title}</h1><Button class="link" label="Print" on_press=print /></div>
        </div>
    }
    .into_any();
    view! { <AttemptPanes marking heading actions shows_solution is_practice=true on_finish=check /> }
}
