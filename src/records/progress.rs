//! Progress, worked out afresh from the attempts, so that it is never out of step with them or missing from a backup.

use super::{Attempt, Stamped};
use crate::catalog::{TOPICS, Topic, catalog};
use crate::method::Method;
use chrono::DateTime;
use rs_fsrs::{Card, FSRS, Parameters, Rating, Seed, State};
use std::collections::BTreeMap;

pub const DAY: f64 = 86_400_000.0;
/// An attempt counts half as much once this many later ones on its topic have been made.
const HALF_LIFE: f64 = 8.0;
/// New methods a day where no exam date sets the pace.
const USUAL_PACE: usize = 3;

/// First tries, oldest first.
pub struct History(Vec<Stamped<Attempt>>);

pub struct Mastery {
    pub topic: &'static Topic,
    pub attempts: usize,
    /// The share of points earned, with recent attempts counting most.
    pub share: Option<f64>,
    pub methods_tried: usize,
}

#[derive(Debug, PartialEq)]
pub struct Queue {
    /// Methods and concept questions, the most overdue first.
    pub due: Vec<String>,
    /// Methods not yet tried, enough a day to meet them all before the exam.
    pub new: Vec<&'static Method>,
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

    pub fn mastery(&self) -> Vec<Mastery> {
        let of_topic = |topic: &'static Topic| {
            let attempts: Vec<&Attempt> =
                self.0.iter().map(|attempt| &attempt.data).filter(|attempt| attempt.topic == topic.id).collect();
            let fade = 0.5f64.powf(1.0 / HALF_LIFE);
            let (earned, possible) = attempts.iter().fold((0.0, 0.0), |(earned, possible), attempt| {
                (earned * fade + attempt.points, possible * fade + attempt.out_of)
            });
            let methods_tried = topic.methods.iter().filter(|method| self.has_tried(method)).count();
            Mastery {
                topic,
                attempts: attempts.len(),
                share: (possible > 0.0).then(|| earned / possible),
                methods_tried,
            }
        };
        TOPICS.iter().map(of_topic).collect()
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

    /// When each subject is next due by FSRS. With an exam ahead, no gap is over half the time that then remains.
    fn due_dates(&self, exam: Option<f64>) -> BTreeMap<&str, f64> {
        let mut cards: BTreeMap<&str, (Card, f64)> = BTreeMap::new();
        let scheduler = FSRS::new(Parameters { enable_short_term: false, seed: Seed::Empty, ..Parameters::default() });
        for Stamped { at, data, .. } in &self.0 {
            // A time far outside real use could overflow the scheduler's dates.
            let Some(time) = DateTime::from_timestamp_millis(*at as i64).filter(|_| (0.0..1e13).contains(at)) else {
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
            let rating = match data.points / data.out_of {
                ..0.5 => Rating::Again,
                ..0.9 => Rating::Hard,
                _ => Rating::Good,
            };
            let card =
                scheduler.next(cards.remove(data.subject.as_str()).map_or(fresh, |known| known.0), time, rating).card;
            let latest = exam.filter(|exam| exam > at).map_or(f64::MAX, |exam| at + ((exam - at) / 2.0).max(DAY));
            let due = (card.due.timestamp_millis() as f64).min(latest);
            cards.insert(&data.subject, (card, due));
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
        let new = untried.into_iter().take(pace.saturating_sub(begun_today)).collect();
        Queue { due: due.iter().map(|date| date.0.into()).collect(), new, next: later.first().map(|date| date.1) }
    }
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
    fn mastery_leans_on_recent_attempts() {
        let tried = history(&[(0.0, "parallelogram", 0.0), (1.0, "parallelogram", 2.0)]);
        let premium = tried.mastery().into_iter().find(|mastery| mastery.topic.id == "premium").unwrap();
        assert!((premium.share.unwrap() - 1.0 / (1.0 + 0.5f64.powf(0.125))).abs() < 1e-12);
        assert_eq!((premium.methods_tried, tried.mistakes()), (1, vec![("parallelogram", "Slipped", 1)]));
    }
}
