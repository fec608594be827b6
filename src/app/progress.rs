//! Progress: today's queue, mastery by topic, and the most frequent mistakes.

use super::practice::{to_drill, to_fresh};
use super::shell::Shell;
use super::widgets::*;
use super::{browser, storage};
use crate::input::date;
use crate::method::Level;
use crate::practice::concepts::bank;
use crate::records::Settings;
use crate::records::progress::{DAY, History, Mastery};
use crate::scenario::method_named;
use crate::worksheet::calendar::{iso_date, show_date};
use crate::worksheet::unit::PERCENT;
use chrono::Datelike;
use leptos::prelude::*;

const MOST_LISTED: usize = 12;

/// The start of a day in the user's time zone, in milliseconds.
fn start_of(day: chrono::NaiveDate) -> f64 {
    js_sys::Date::new_with_year_month_day(day.year() as u32, day.month0() as i32, day.day() as i32).get_time()
}

pub fn page(shell: Shell) -> AnyView {
    let exam = RwSignal::new(date::parse(&shell.settings().exam_date).ok());
    let (typed, error) = (
        RwSignal::new(exam.get_untracked().map_or(String::new(), |day| show_date(Some(day)))),
        RwSignal::new(String::new()),
    );
    let set_date = move || match typed
        .with_untracked(|typed| (!typed.trim().is_empty()).then(|| date::parse(typed)).transpose())
    {
        Ok(day) => {
            shell.keep("own", &Settings { exam_date: day.map(iso_date).unwrap_or_default(), ..shell.settings() });
            exam.set(day);
            error.set(String::new());
        }
        Err(why) => error.set(why),
    };
    let cards = live(move || {
        shell.stored.track();
        let history = History::new(storage::load_all().0);
        let mistakes: Vec<_> = history.mistakes().into_iter().take(8).filter_map(mistake).collect();
        let about = "Your share of the points on first tries, with recent ones counting most. It describes your practice; it does not predict the exam.";
        let none = if history.is_empty() {
            "Work a few problems and the mistakes that you make most will be listed here."
        } else {
            "No known mistake so far."
        };
        group(
            "stack",
            vec![
                group("card stack", today(&history, exam.get().map(start_of))),
                group(
                    "card stack",
                    vec![
                        heading("Mastery by topic"),
                        text("hint", about),
                        group("list", history.mastery().iter().map(mastery).collect()),
                    ],
                ),
                group(
                    "card stack",
                    vec![
                        heading("Your most frequent mistakes"),
                        if mistakes.is_empty() { text("hint", none) } else { group("list", mistakes) },
                    ],
                ),
            ],
        )
    });
    let date_form = group(
        "",
        vec![form(vec![text_box("Your exam date", typed)], "Set", set_date), live(move || text("error", &error.get()))],
    );
    sheet(
        "Progress",
        "From the problems and questions that you have had marked in this browser. A backup on the Saved page includes it.",
        vec![date_form, cards],
    )
}

fn today(history: &History, exam: Option<f64>) -> Vec<AnyView> {
    let today = browser::day_of(browser::now()).map_or(0.0, start_of);
    let queue = history.queue(today, exam);
    let review = |subject: &String| match method_named(subject) {
        Ok(method) => Some(super::home::tile(method.title, "Due for review", &to_fresh(method, Level::Exam))),
        Err(_) => bank().iter().find(|concept| concept.id == *subject).map(|concept| {
            super::home::tile(&concept.source, "Concept question, due for review", &format!("#/concepts/{subject}"))
        }),
    };
    let due: Vec<_> = queue.due.iter().filter_map(review).collect();
    let countdown = exam
        .filter(|exam| *exam >= today)
        .map_or(String::new(), |exam| format!("Days to your exam: {:.0}. ", (exam - today) / DAY));
    let next = queue
        .next
        .filter(|_| due.is_empty())
        .map_or(String::new(), |next| format!(" The next review is on {}.", show_date(browser::day_of(next))));
    let summary = format!(
        "{countdown}{} to review and {} new.{next} Reviews are spaced by FSRS, and come sooner as the exam nears.",
        due.len(),
        queue.new.len()
    );
    let new = queue
        .new
        .iter()
        .take(MOST_LISTED)
        .map(|method| super::home::tile(method.title, "New", &to_fresh(method, Level::WarmUp)));
    vec![
        heading("Today"),
        text("hint", &summary),
        group("tiles", due.into_iter().take(MOST_LISTED).chain(new).collect()),
    ]
}

fn mastery(mastery: &Mastery) -> AnyView {
    let about = format!(
        "Attempts: {} · methods tried: {} of {}",
        mastery.attempts,
        mastery.methods_tried,
        mastery.topic.methods.len()
    );
    view! {
        <div class="item">
            <div>{text("", mastery.topic.title)}{text("hint", &about)}</div>
            <progress aria-label=mastery.topic.title max="1" value=mastery.share.unwrap_or(0.0)></progress>
            <strong class="share">{mastery.share.map_or("—".into(), |share| PERCENT.places(0).show(share))}</strong>
        </div>
    }
    .into_any()
}

fn mistake((subject, name, count): (&str, &str, usize)) -> Option<AnyView> {
    let about = format!(
        "{} · {}",
        method_named(subject).ok()?.title,
        if count == 1 { "once".into() } else { format!("{count} times") }
    );
    Some(group(
        "item",
        vec![
            group("", vec![text("", name), text("hint", &about)]),
            link("button", "Drill it", &to_drill(subject, name)),
        ],
    ))
}
