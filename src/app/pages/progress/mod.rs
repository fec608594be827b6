//! Progress: today's queue, the map of the syllabus, and the most frequent mistakes.

mod syllabus;

use crate::app::components::backup::BackupReminder;
use crate::app::components::methods::TaskTile;
use crate::app::components::{Card, InlineForm, Link, Page, TextBox, Tile, rebuilt};
use crate::app::context::Store;
use crate::app::platform::clock;
use crate::app::route::Route;
use crate::input::date;
use crate::method::Level;
use crate::practice::concepts::bank;
use crate::practice::exhibits::family_of;
use crate::records::Settings;
use crate::records::progress::{DAY, History};
use crate::scenario::method_named;
use crate::worksheet::calendar::{iso_date, show_date};
use chrono::NaiveDate;
use leptos::prelude::*;
use std::sync::Arc;
use syllabus::SyllabusMap;

const MOST_LISTED: usize = 12;
const MOST_MISTAKES: usize = 8;

#[component]
pub fn ProgressPage() -> impl IntoView {
    let store = Store::from_context();
    let exam = RwSignal::new(date::parse(&store.settings().exam_date).ok());
    let cards = rebuilt(move || {
        let history = Arc::new(History::new(store.all().0));
        view! {
            <div class="stack">
                <Today history=history.clone() exam=exam.get() />
                <SyllabusMap history=history.clone() />
                <FrequentMistakes history />
            </div>
        }
    });
    let lead = "From the problems and questions that you have had marked in this browser. \
        A backup on the Saved page includes it.";
    view! { <Page title="Progress" lead><BackupReminder /><ExamDate exam />{cards}</Page> }
}

#[component]
fn ExamDate(
    /// The day that is set, which it also stores.
    exam: RwSignal<Option<NaiveDate>>,
) -> impl IntoView {
    let store = Store::from_context();
    let typed = RwSignal::new(exam.get_untracked().map(|day| show_date(Some(day))).unwrap_or_default());
    let error = RwSignal::new(String::new());
    let set = move || {
        let read = typed.with_untracked(|typed| (!typed.trim().is_empty()).then(|| date::parse(typed)).transpose());
        if let Ok(day) = read {
            store.set_settings(&Settings { exam_date: day.map(iso_date).unwrap_or_default(), ..store.settings() });
            exam.set(day);
        }
        error.set(read.err().unwrap_or_default());
    };
    view! {
        <div>
            <InlineForm action="Set" on_submit=set><TextBox label="Your exam date" value=typed /></InlineForm>
            <p class="error">{error}</p>
        </div>
    }
}

#[component]
fn Today(
    /// Every attempt so far.
    history: Arc<History>,
    /// The day of the exam, if it is set.
    exam: Option<NaiveDate>,
) -> impl IntoView {
    let (today, exam) = (clock::day_of(clock::now()).map_or(0.0, clock::start_of), exam.map(clock::start_of));
    let queue = history.queue(today, exam);
    let review = |subject: &String| match method_named(subject) {
        Ok(method) => Some((method.title, "Due for review", Route::Case(method.id.into()))),
        Err(_) if family_of(subject).is_some() => {
            family_of(subject).map(|family| ("An exhibit to read", "Due for review", Route::exhibit(family.task)))
        }
        Err(_) => (bank().iter().find(|concept| concept.id == *subject))
            .map(|concept| (&*concept.source, "Concept question, due for review", Route::concepts(subject))),
    };
    let due: Vec<_> = queue.due.iter().filter_map(review).collect();
    let countdown = exam
        .filter(|exam| *exam >= today)
        .map_or(String::new(), |exam| format!("Days to your exam: {:.0}. ", (exam - today) / DAY));
    let next = (queue.next.filter(|_| due.is_empty()))
        .map_or(String::new(), |next| format!(" The next review is on {}.", show_date(clock::day_of(next))));
    let summary = format!(
        "{countdown}{} to review and {} new.{next} Reviews are spaced by FSRS, and come sooner as the exam nears.",
        due.len(),
        queue.new.len()
    );
    let new = queue.new.iter().map(|method| (method.title, "New", Route::fresh_problem(method, Level::WarmUp)));
    let tiles = (due.into_iter().take(MOST_LISTED).chain(new.take(MOST_LISTED)))
        .map(|(title, detail, to)| view! { <Tile title detail to /> })
        .collect_view();
    let tasks = queue.tasks.iter().map(|&task| view! { <TaskTile task /> }).collect_view();
    view! {
        <Card title="Today">
            <h3>"Where you have the most points to gain"</h3>
            <div class="tiles">{tasks}</div>
            <p class="hint">{summary}</p>
            <div class="tiles">{tiles}</div>
        </Card>
    }
}

#[component]
fn FrequentMistakes(
    /// Every attempt so far.
    history: Arc<History>,
) -> impl IntoView {
    let row = |(subject, name, count): (&str, &str, usize)| {
        let times = if count == 1 { "once".into() } else { format!("{count} times") };
        let about = format!("{} · {times}", method_named(subject).ok()?.title);
        Some(view! {
            <div class="item">
                <div><p>{name.to_string()}</p><p class="hint">{about}</p></div>
                <Link class="button" label="Drill it" to=Route::drill(subject, name) />
            </div>
        })
    };
    let rows: Vec<_> = history.mistakes().into_iter().take(MOST_MISTAKES).filter_map(row).collect();
    let none = match history.is_empty() {
        true => "Work a few problems and the mistakes that you make most will be listed here.",
        false => "No known mistake so far.",
    };
    let body = match rows.is_empty() {
        true => view! { <p class="hint">{none}</p> }.into_any(),
        false => view! { <div class="list">{rows}</div> }.into_any(),
    };
    view! { <Card title="Your most frequent mistakes">{body}</Card> }
}
