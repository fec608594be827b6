//! The report on a finished paper: by topic, by time per point, and by mistake.

use super::sitting::Hall;
use crate::app::practice::to_drill;
use crate::app::widgets::*;
use crate::catalog::TOPICS;
use crate::practice::exam::{Outcome, Question, SECONDS_A_POINT};
use crate::practice::statement::Part;
use crate::render;
use crate::worksheet::unit::PERCENT;
use leptos::prelude::*;

/// Points earned, points possible and seconds taken.
fn totals<'a>(outcomes: impl Iterator<Item = &'a Outcome>) -> [f64; 3] {
    outcomes.fold([0.0; 3], |[earned, possible, seconds], outcome| {
        [earned + outcome.points, possible + outcome.out_of, seconds + outcome.seconds]
    })
}

pub fn view(hall: Hall) -> AnyView {
    let (paper, sitting) = (hall.paper.read_value(), hall.sitting.get_untracked());
    let outcomes: Vec<Outcome> = paper
        .questions
        .iter()
        .zip(&sitting.responses)
        .enumerate()
        .flat_map(|(at, (question, response))| question.outcomes(at, response))
        .collect();
    let [earned, possible, _] = totals(outcomes.iter());
    let by_topic = TOPICS.iter().filter_map(|topic| {
        let [earned, possible, seconds] = totals(outcomes.iter().filter(|outcome| outcome.topic == topic.id));
        let score = format!("{} of {}", points(earned), points(possible));
        (possible > 0.0).then(|| {
            vec![
                topic.title.into(),
                score,
                PERCENT.places(0).show(earned / possible),
                clock((seconds / possible) as u32),
            ]
        })
    });
    let headers = ["Topic", "Points", "Share", "Time per point"].map(String::from).to_vec();
    let by_topic = markup(
        "",
        render::statement::html(&[Part::Table { caption: String::new(), headers, rows: by_topic.collect() }]),
    );

    let review = move |at: usize| {
        hall.update(|sitting| sitting.current = at);
        hall.reviewing.set(true);
    };
    let question = |(at, question): (usize, &Question)| {
        let own = || outcomes.iter().filter(|outcome| outcome.question == at);
        let [earned, possible, seconds] = totals(own());
        let subject = if let Question::Calculation(problem) = question {
            problem.scenario.method.title.into()
        } else {
            format!("Concepts: {}", question.topic().title)
        };
        let pace = seconds / possible.max(0.25);
        let remarks = [
            (pace > 1.25 * SECONDS_A_POINT, " · slower than the exam allows"),
            (own().any(|outcome| outcome.awaits_marking), " · short answer to mark"),
            (sitting.responses[at].flagged, " · flagged"),
        ];
        let remarks: String = remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect();
        let about = text("hint", &format!("{} taken, {} a point{remarks}", clock(seconds as u32), clock(pace as u32)));
        group(
            "item",
            vec![
                group("", vec![button("link", &format!("{}. {subject}", at + 1), move || review(at)), about]),
                text("", &format!("{} of {}", points(earned), points(possible))),
            ],
        )
    };
    let mistakes = outcomes.iter().flat_map(|outcome| outcome.mistakes.iter().map(move |name| (outcome, name)));
    let mistake = |(outcome, name): (&Outcome, &&str)| {
        group(
            "item",
            vec![
                group("", vec![text("", name), text("hint", &format!("Question {}", outcome.question + 1))]),
                link("button", "Drill it", &to_drill(&outcome.subject, name)),
            ],
        )
    };
    let mistakes: Vec<_> = mistakes.map(mistake).collect();
    let unmarked =
        outcomes.iter().find(|outcome| outcome.awaits_marking).map_or(nothing(), |&Outcome { question, .. }| {
            group(
                "notice warn row",
                vec![
                    text("", "Short answers earn nothing until you mark them against their key points."),
                    button("", "Mark the next one", move || review(question)),
                ],
            )
        });
    let taken = clock(((sitting.finished.unwrap_or_default() - sitting.started) / 1000.0) as u32);
    let lead = format!(
        "{} of {} points in {taken}. The exam allows {} a point.",
        points(earned),
        points(possible),
        clock(SECONDS_A_POINT as u32)
    );
    let again = [button("", "Sit it again", move || hall.start()), link("button", "Another paper", "#/exam")];
    sheet(
        &format!("Report: {}", paper.title),
        &lead,
        vec![
            unmarked,
            group("card stack", vec![heading("By topic"), by_topic]),
            group(
                "card stack",
                vec![heading("By question"), group("list", paper.questions.iter().enumerate().map(question).collect())],
            ),
            group(
                "card stack",
                vec![
                    heading("By mistake"),
                    if mistakes.is_empty() {
                        text("hint", "No known mistake was found in your work.")
                    } else {
                        group("list", mistakes)
                    },
                ],
            ),
            group("row", again.into_iter().chain(hall.paper_tools()).collect()),
        ],
    )
}
