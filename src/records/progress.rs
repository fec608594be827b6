//! Progress, worked out afresh from the attempts, so that it is never out of step with them or missing from a backup.

use super::{Attempt, Stamped};
use crate::catalog::catalog;
use crate::method::Method;
use crate::practice::concepts::bank;
use crate::practice::exhibits::family_of;
use crate::practice::syllabus::{self, TASKS, Task};
use chrono::DateTime;
use rs_fsrs::{Card, FSRS, Parameters, Rating, Seed, State};
use std::collections::BTreeMap;

pub const DAY: f64 = 86_400_000.0;
/// An attempt counts half as much once this many later ones on its topic or task have been made.
const HALF_LIFE: f64 = 8.0;
/// New methods a day where no exam date sets the pace.
const USUAL_PACE: usize = 3;
/// A task cannot be wholly mastered on fewer recent points than this.
const ENOUGH_POINTS: f64 = 4.0;
const SUGGESTED_TASKS: usize = 3;

/// First tries, oldest first.
pub struct History(Vec<Stamped<Attempt>>);

pub struct TaskMastery {
    pub task: &'static Task,
    pub attempts: usize,
    /// The share of points earned, with recent attempts counting most.
    pub share: Option<f64>,
    /// That share, cut back while few points have been tried for or some of the task's methods are untried.
    pub mastery: f64,
    pub methods_tried: usize,
}

impl TaskMastery {
    /// The share of the whole exam that mastering the task would add.
    pub fn to_gain(&self) -> f64 {
        self.task.share() * (1.0 - self.mastery)
    }
}

/// The tasks that an attempt at a subject counts for. A method counts for each task that it serves.
fn tasks_of(subject: &str) -> Vec<&'static Task> {
    let asked = family_of(subject).map(|family| family.task);
    match asked.or_else(|| Some(&bank().iter().find(|concept| concept.id == subject)?.task)) {
        Some(task) => syllabus::task(task).into_iter().collect(),
        None => TASKS.iter().filter(|task| task.methods.contains(&subject)).collect(),
    }
}

/// The points earned and possible, with each attempt fading as later ones are made.
fn recent_points(attempts: &[&Attempt]) -> (f64, f64) {
    let fade = 0.5f64.powf(1.0 / HALF_LIFE);
    attempts.iter().fold((0.0, 0.0), |(earned, possible), attempt| {
        (earned * fade + attempt.points, possible * fade + attempt.out_of)
    })
}

#[derive(Debug, PartialEq)]
pub struct Queue {
    /// Methods, concept questions and families of exhibit question, the most overdue first.
    pub due: Vec<String>,
    /// Methods not yet tried, enough a day to meet them all before the exam, and those with most to gain first.
    pub new: Vec<&'static Method>,
    /// The tasks with the most to gain, whether or not they have methods.
    pub tasks: Vec<&'static Task>,
    /// When the next review falls due, in milliseconds.
    pub next: Option<f64>,
}

impl History {
    pub fn new(mut attempts: Vec<Stamped<Attempt>>) -> Self {
        attempts.retain(|attempt| !attempt.data.retry && attempt.data.out_of > 0.0);
        attempts.sort_by(|a, b| a.at.total_cmp(&b.at));
        Self(attempts)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn has_tried(&self, method: &Method) -> bool {
        self.0.iter().any(|attempt| attempt.data.subject == method.id)
    }

    /// In the outline's order. Tasks are found from subjects, so records that predate them count too.
    pub fn by_task(&self) -> Vec<TaskMastery> {
        let served: Vec<_> = self.0.iter().map(|attempt| (&attempt.data, tasks_of(&attempt.data.subject))).collect();
        let of_task = |task: &'static Task| {
            let serves = |tasks: &[&Task]| tasks.iter().any(|served| served.id == task.id);
            let attempts: Vec<&Attempt> = served.iter().filter(|each| serves(&each.1)).map(|each| each.0).collect();
            let (earned, possible) = recent_points(&attempts);
            let methods_tried =
                task.methods.iter().filter(|id| attempts.iter().any(|attempt| attempt.subject == **id)).count();
            let breadth = (1 + methods_tried) as f64 / (1 + task.methods.len()) as f64;
            TaskMastery {
                task,
                attempts: attempts.len(),
                share: (possible > 0.0).then(|| earned / possible),
                mastery: (breadth * earned / possible.max(ENOUGH_POINTS)).clamp(0.0, 1.0),
                methods_tried,
            }
        };
        TASKS.iter().map(of_task).collect()
    }

    /// Each method and mistake with how often it was made, the most frequent first.
    pub fn mistakes(&self) -> Vec<(&str, &str, usize)> {
        let mut counts: BTreeMap<(&str, &str), usize> = BTreeMap::new();
        for Stamped { data, .. } in &self.0 {
            data.mistakes.iter().for_each(|name| *counts.entry((&data.subject, name)).or_default() += 1);
        }
        let mut counted: Vec<_> = counts.into_iter().map(|((subject, name), count)| (subject, name, count)).collect();
        counted.sort_by_key(|counted| std::cmp::Reverse(counted.2));
        counted
    }

    /// Each subject, time, points and points possible. A day's parts of an exhibit family are one review of it.
    fn reviews(&self) -> Vec<(&str, f64, f64, f64)> {
        let mut reviews: Vec<(&str, f64, f64, f64)> = Vec::new();
        for Stamped { at, data, .. } in &self.0 {
            let family = family_of(&data.subject).map(|family| family.id);
            let mut that_day = reviews.iter_mut().rev().take_while(|review| at - review.1 < DAY / 2.0);
            match that_day.find(|review| Some(review.0) == family) {
                Some(review) => (review.2, review.3) = (review.2 + data.points, review.3 + data.out_of),
                None => reviews.push((family.unwrap_or(&data.subject), *at, data.points, data.out_of)),
            }
        }
        reviews
    }

    /// When each subject is next due by FSRS. With an exam ahead, no gap is over half the time that then remains.
    fn due_dates(&self, exam: Option<f64>) -> BTreeMap<&str, f64> {
        let mut cards: BTreeMap<&str, (Card, f64)> = BTreeMap::new();
        let scheduler = FSRS::new(Parameters { enable_short_term: false, seed: Seed::Empty, ..Parameters::default() });
        for (subject, at, points, out_of) in self.reviews() {
            // A time far outside real use could overflow the scheduler's dates.
            let Some(time) = DateTime::from_timestamp_millis(at as i64).filter(|_| (0.0..1e13).contains(&at)) else {
                continue;
            };
            let fresh = Card {
                due: time,
                stability: 0.0,
                difficulty: 0.0,
                elapsed_days: 0,
                scheduled_days: 0,
                reps: 0,
                lapses: 0,
                state: State::New,
                last_review: time,
            };
            let rating = match points / out_of {
                ..0.5 => Rating::Again,
                ..0.9 => Rating::Hard,
                _ => Rating::Good,
            };
            let card = scheduler.next(cards.remove(subject).map_or(fresh, |known| known.0), time, rating).card;
            let latest = exam.filter(|exam| *exam > at).map_or(f64::MAX, |exam| at + ((exam - at) / 2.0).max(DAY));
            let due = (card.due.timestamp_millis() as f64).min(latest);
            cards.insert(subject, (card, due));
        }
        cards.into_iter().map(|(subject, (_, due))| (subject, due)).collect()
    }

    /// `today` and `exam` are the starts of those days, in milliseconds.
    pub fn queue(&self, today: f64, exam: Option<f64>) -> Queue {
        let mut dates: Vec<(&str, f64)> = self.due_dates(exam).into_iter().collect();
        dates.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (due, later) = dates.split_at(dates.partition_point(|date| date.1 < today + DAY));
        let first_tried =
            |method: &Method| self.0.iter().find(|attempt| attempt.data.subject == method.id).map(|attempt| attempt.at);
        let begun_today = catalog().filter(|method| first_tried(method).is_some_and(|at| at >= today)).count();
        let untried: Vec<_> = catalog().filter(|method| !self.has_tried(method)).collect();
        // The last quarter of the time is left for review alone.
        let pace = exam.filter(|exam| *exam > today).map_or(USUAL_PACE, |exam| {
            ((untried.len() + begun_today) as f64 / (0.75 * (exam - today) / DAY).max(1.0)).ceil() as usize
        });
        let mut tasks = self.by_task();
        tasks.sort_by(|a, b| b.to_gain().total_cmp(&a.to_gain()));
        Queue {
            due: due.iter().map(|date| date.0.into()).collect(),
            new: by_gain(untried, &tasks).take(pace.saturating_sub(begun_today)).collect(),
            tasks: tasks.iter().take(SUGGESTED_TASKS).map(|each| each.task).collect(),
            next: later.first().map(|date| date.1),
        }
    }
}

/// A task's second untried method is reckoned at half of its gain, and so on, so that one task does not fill the day.
fn by_gain(untried: Vec<&'static Method>, tasks: &[TaskMastery]) -> impl Iterator<Item = &'static Method> + use<> {
    let gain = |method: &Method| {
        let from_task = |each: &TaskMastery| {
            let mut waiting = each.task.methods.iter().filter(|id| untried.iter().any(|other| other.id == **id));
            Some(each.to_gain() / (1 + waiting.position(|id| *id == method.id)?) as f64)
        };
        tasks.iter().filter_map(from_task).fold(0.0, f64::max)
    };
    let mut ranked: Vec<_> = untried.iter().map(|method| (gain(method), *method)).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.into_iter().map(|each| each.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    const START: f64 = 20_000.0 * DAY;

    /// Each is a day, a subject and the points earned of 2.
    fn history(attempts: &[(f64, &str, f64)]) -> History {
        let attempt = |&(day, subject, points): &(f64, &str, f64)| {
            let mistakes = if points < 2.0 { vec!["Slipped".into()] } else { Vec::new() };
            let data = Attempt {
                subject: subject.into(),
                topic: "premium".into(),
                points,
                out_of: 2.0,
                mistakes,
                ..Attempt::default()
            };
            Stamped { id: String::new(), at: START + day * DAY, data }
        };
        History::new(attempts.iter().map(attempt).collect())
    }

    #[test]
    fn a_miss_comes_back_sooner_than_a_success() {
        let tried = history(&[(0.0, "missed", 0.0), (0.0, "known", 2.0)]);
        assert!(tried.queue(START, None).due.is_empty());
        assert_eq!(tried.queue(START + DAY, None).due, ["missed"]);
        assert_eq!(tried.queue(START + 10.0 * DAY, None).due, ["missed", "known"]);
    }

    #[test]
    fn an_exam_date_pulls_reviews_in_and_sets_the_pace() {
        let known = history(&[(0.0, "known", 2.0), (4.0, "known", 2.0), (20.0, "known", 2.0)]);
        assert!(known.queue(START + 25.0 * DAY, None).due.is_empty());
        let queue = known.queue(START + 26.0 * DAY, Some(START + 30.0 * DAY));
        assert_eq!((queue.due.len(), queue.new.len()), (1, catalog().count().div_ceil(3)));
    }

    #[test]
    fn methods_questions_and_exhibits_count_for_their_tasks() {
        let subjects = ["parallelogram", "wm05-02", "ex-average-premium.b", "wm02-02", "unknown", ""];
        let tasks = history(&subjects.map(|subject| (0.0, subject, 1.0))).by_task();
        let tried: Vec<_> = tasks.iter().filter(|each| each.attempts > 0).collect();
        assert_eq!(tried.iter().map(|each| (each.task.id, each.attempts)).collect::<Vec<_>>(), [("A7", 3)]);
        // Half of the points, with one of three methods tried.
        assert_eq!((tried[0].share, tried[0].mastery), (Some(0.5), 0.5 * 2.0 / 4.0));
        let once = history(&[(0.0, "sop-01", 2.0)]).by_task();
        assert_eq!(once.iter().map(|each| each.mastery).sum::<f64>(), 0.5);
    }

    #[test]
    fn new_work_goes_where_most_is_to_be_gained() {
        let first = |history: History| {
            let queue = history.queue(START + DAY, None);
            (queue.tasks[0].id, queue.new[0].id)
        };
        assert_eq!(first(history(&[])), ("B9", "development-technique"));
        let techniques = &syllabus::task("B9").unwrap().methods[..5];
        let scoring = |points| history(&techniques.iter().map(|id| (0.0, *id, points)).collect::<Vec<_>>());
        assert_eq!(first(scoring(2.0)), ("A14", "one-way-relativities"));
        assert_eq!(first(scoring(0.0)), ("B9", "case-outstanding"));
    }

    #[test]
    fn the_parts_of_an_exhibit_question_are_reviewed_as_one() {
        let tried = history(&[(0.0, "ex-trend.a", 0.0), (0.001, "ex-trend.b", 0.0), (0.002, "ex-trend.c", 2.0)]);
        assert_eq!(tried.reviews(), [("ex-trend", START, 2.0, 6.0)]);
        assert_eq!(tried.queue(START + DAY, None).due, ["ex-trend"]);
    }

    #[test]
    fn mastery_leans_on_recent_attempts() {
        let tried = history(&[(0.0, "parallelogram", 0.0), (1.0, "parallelogram", 2.0)]);
        let premium = tried.by_task().into_iter().find(|mastery| mastery.task.id == "A7").unwrap();
        assert!((premium.share.unwrap() - 1.0 / (1.0 + 0.5f64.powf(0.125))).abs() < 1e-12);
        assert_eq!((premium.methods_tried, tried.mistakes()), (1, vec![("parallelogram", "Slipped", 1)]));
    }
}
