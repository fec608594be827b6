//! The report on a finished paper: by task, by time per point, and by mistake.

use super::sitting::OpenSitting;
use super::tools::PaperTools;
use crate::app::components::methods::TaskTile;
use crate::app::components::wording::{duration, points};
use crate::app::components::{Button, Card, Link, Page, PlainTable};
use crate::app::route::Route;
use crate::practice::exam::{Outcome, Question, SECONDS_A_POINT};
use crate::practice::report::{TaskResult, by_task, to_practice};
use crate::worksheet::unit::PERCENT;
use leptos::prelude::*;

const MOST_TO_PRACTICE: usize = 3;

#[derive(Default)]
struct Totals {
    earned: f64,
    possible: f64,
    seconds: f64,
}

impl Totals {
    fn of<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> Self {
        outcomes.fold(Self::default(), |sum, outcome| Self {
            earned: sum.earned + outcome.points,
            possible: sum.possible + outcome.out_of,
            seconds: sum.seconds + outcome.seconds,
        })
    }

    fn score(&self) -> String {
        format!("{} of {}", points(self.earned), points(self.possible))
    }

    /// Seconds a point.
    fn pace(&self) -> f64 {
        self.seconds / self.possible.max(0.25)
    }
}

#[component]
pub fn Report(
    /// The sitting, handed in.
    exam: OpenSitting,
) -> impl IntoView {
    let (paper, sitting) = (exam.paper.read_value(), exam.sitting.get_untracked());
    let answered = paper.questions.iter().zip(&sitting.responses).enumerate();
    let outcomes: Vec<Outcome> =
        answered.flat_map(|(at, (question, response))| question.outcomes(at, response)).collect();
    let title = format!("Report: {}", paper.title);
    let score = format!("{} points", Totals::of(outcomes.iter()).score());
    let time = format!(
        "In {}. The exam allows {} a point.",
        duration(((sitting.finished.unwrap_or_default() - sitting.started) / 1000.0) as u32),
        duration(SECONDS_A_POINT as u32)
    );
    let unmarked = outcomes.iter().find(|outcome| outcome.awaits_marking).map(|&Outcome { question, .. }| {
        view! {
            <div class="notice warn row">
                <p>"Short answers earn nothing until you mark them against their key points."</p>
                <Button label="Mark the next one" on_press=move || exam.review(question) />
            </div>
        }
    });
    let outcomes = StoredValue::new(outcomes);
    let questions = (0..exam.questions()).map(move |at| view! { <QuestionRow exam at outcomes /> });
    view! {
        <Page title>
            <div class="card"><p class="score marked total">{score}</p><p class="hint">{time}</p></div>
            {unmarked}
            <ByTask outcomes />
            <Card title="By question"><div class="list">{questions.collect_view()}</div></Card>
            <ByMistake outcomes />
            <div class="row">
                <Button label="Sit it again" on_press=move || exam.start() />
                <Link class="button" label="Another paper" to=Route::Exam />
                <PaperTools exam />
            </div>
        </Page>
    }
}

#[component]
fn ByTask(
    /// Every marked part of the paper.
    outcomes: StoredValue<Vec<Outcome>>,
) -> impl IntoView {
    let row = |TaskResult { task, points, out_of, seconds }| {
        let totals = Totals { earned: points, possible: out_of, seconds };
        let share = PERCENT.places(0).show(points / out_of);
        vec![format!("{} {}", task.id, task.title), totals.score(), share, duration(totals.pace() as u32)]
    };
    let rows = by_task(&outcomes.read_value()).into_iter().map(row).collect();
    let headers = ["Task of the outline", "Points", "Share", "Time per point"].map(String::from).to_vec();
    let weak: Vec<_> = to_practice(&outcomes.read_value())
        .into_iter()
        .take(MOST_TO_PRACTICE)
        .map(|task| view! { <TaskTile task /> })
        .collect();
    view! {
        {(!weak.is_empty()).then(|| view! { <Card title="Practice next"><div class="tiles">{weak}</div></Card> })}
        <Card title="By task"><PlainTable headers rows /></Card>
    }
}

#[component]
fn QuestionRow(
    /// The sitting, handed in.
    exam: OpenSitting,
    /// The question's place in the paper.
    at: usize,
    /// Every marked part of the paper.
    outcomes: StoredValue<Vec<Outcome>>,
) -> impl IntoView {
    let outcomes = outcomes.read_value();
    let own = || outcomes.iter().filter(|outcome| outcome.question == at);
    let totals = Totals::of(own());
    let label = match &exam.paper.read_value().questions[at] {
        Question::Calculation(problem) => format!("{}. {}", at + 1, problem.scenario.method().title),
        concepts => format!("{}. Concepts: {}", at + 1, concepts.topic().title),
    };
    let remarks = [
        (totals.pace() > 1.25 * SECONDS_A_POINT, " · slower than the exam allows"),
        (own().any(|outcome| outcome.awaits_marking), " · short answer to mark"),
        (exam.sitting.read_untracked().responses[at].flagged, " · flagged"),
    ];
    let remarks: String = remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect();
    let about =
        format!("{} taken, {} a point{remarks}", duration(totals.seconds as u32), duration(totals.pace() as u32));
    view! {
        <div class="item">
            <div><Button class="link" label on_press=move || exam.review(at) /><p class="hint">{about}</p></div>
            <p>{totals.score()}</p>
        </div>
    }
}

#[component]
fn ByMistake(
    /// Every marked part of the paper.
    outcomes: StoredValue<Vec<Outcome>>,
) -> impl IntoView {
    let row = |outcome: &Outcome, name: &'static str| {
        view! {
            <div class="item">
                <div><p>{name}</p><p class="hint">{format!("Question {}", outcome.question + 1)}</p></div>
                <Link class="button" label="Drill it" to=Route::drill(&outcome.subject, name) />
            </div>
        }
    };
    let outcomes = outcomes.read_value();
    let rows: Vec<_> =
        outcomes.iter().flat_map(|outcome| outcome.mistakes.iter().map(move |name| row(outcome, name))).collect();
    (!rows.is_empty()).then(|| view! { <Card title="By mistake"><div class="list">{rows}</div></Card> })
}
