//! A sitting of a paper: its clock, its answers, and keeping both.

use crate::app::context::{Store, Toasts};
use crate::app::platform::{address, clock, storage, window};
use crate::practice::exam::{Paper, Response, Sitting};
use crate::records::{Attempt, fingerprint};
use leptos::ev;
use leptos::prelude::*;

/// The state of the history's entry for a question under review, so that Back leads to the report.
const REVIEWING: &str = "reviewing";

#[derive(Clone, Copy)]
pub struct OpenSitting {
    pub paper: StoredValue<Paper>,
    pub sitting: RwSignal<Sitting>,
    /// After the end, whether a question is on show in place of the report.
    pub reviewing: RwSignal<bool>,
    /// Counts the times that another tab's work has replaced this one's.
    pub reloads: RwSignal<u32>,
    id: StoredValue<String>,
    now: RwSignal<f64>,
    store: Store,
    toasts: Toasts,
}

impl OpenSitting {
    /// Takes up the stored sitting of a paper, if there is one, and runs its clock.
    pub fn new(paper: Paper) -> Self {
        let (id, count) = (fingerprint(&paper.to_json().to_string()), paper.questions.len());
        let load = move |id: &str| {
            let mut sitting = storage::load::<Sitting>(id)?.data;
            sitting.responses.resize(count, Response::default());
            Some(Sitting { current: sitting.current.min(count - 1), ..sitting })
        };
        let exam = Self {
            sitting: RwSignal::new(load(&id).unwrap_or_default()),
            paper: StoredValue::new(paper),
            reviewing: RwSignal::new(address::state() == REVIEWING),
            reloads: RwSignal::new(0),
            id: StoredValue::new(id.clone()),
            now: RwSignal::new(clock::now()),
            store: Store::from_context(),
            toasts: Toasts::from_context(),
        };
        // The same paper open in two tabs is one sitting.
        window::listen(ev::storage, move |event| {
            if let Some(sitting) = event.key().filter(|key| key.ends_with(&id)).and_then(|_| load(&id)) {
                exam.sitting.set(sitting);
                exam.reloads.update(|count| *count += 1);
            }
        });
        window::listen(ev::popstate, move |_| _ = exam.reviewing.try_set(address::state() == REVIEWING));
        clock::every_second(move || exam.tick());
        exam.tick();
        exam
    }

    pub fn questions(self) -> usize {
        self.paper.read_value().questions.len()
    }

    pub fn seconds_left(self) -> u32 {
        ((self.deadline() - self.now.get()) / 1000.0).max(0.0) as u32
    }

    pub fn turn_to(self, question: usize) {
        self.update(|sitting| sitting.current = question);
    }

    pub fn review(self, question: usize) {
        self.turn_to(question);
        address::push_state(REVIEWING);
        self.reviewing.set(true);
    }

    pub fn keep(self) {
        self.sitting
            .with_untracked(|sitting| (sitting.started > 0.0).then(|| self.store.keep(&self.id.read_value(), sitting)));
    }

    pub fn update(self, change: impl FnOnce(&mut Sitting)) {
        self.sitting.update(change);
        self.keep();
    }

    fn deadline(self) -> f64 {
        self.sitting.with_untracked(|sitting| sitting.started)
            + 60_000.0 * f64::from(self.paper.with_value(|paper| paper.minutes))
    }

    /// The clock goes by the time of day, so that it survives a reload.
    fn tick(self) {
        if self.sitting.try_with_untracked(|sitting| sitting.started > 0.0 && sitting.finished.is_none()) != Some(true)
        {
            return;
        }
        let elapsed = clock::now() - self.now.get_untracked();
        self.now.set(clock::now());
        if clock::now() >= self.deadline() {
            self.toasts.say("Time is up, and your paper has been handed in.");
            self.finish();
        } else if !window::is_hidden() && elapsed > 500.0 {
            self.sitting.update_untracked(|sitting| sitting.responses[sitting.current].work.seconds += 1);
        }
    }

    pub fn finish(self) {
        let end = clock::now().min(self.deadline());
        self.update(|sitting| {
            sitting.finished = Some(end);
            sitting.responses.iter_mut().for_each(|response| response.work.marked = Some(response.work.typed.clone()));
        });
        (0..self.paper.with_value(|paper| paper.questions.len())).for_each(|question| self.record(question));
    }

    /// Each attempt's id is its place in this sitting, so marking a short answer writes the same one again.
    pub fn record(self, question: usize) {
        let (sitting, paper) = (self.sitting.read_untracked(), self.paper.read_value());
        for (part, outcome) in
            paper.questions[question].outcomes(question, &sitting.responses[question]).into_iter().enumerate()
        {
            let mistakes = outcome.mistakes.iter().map(|name| name.to_string()).collect();
            let attempt = Attempt {
                topic: outcome.topic.into(),
                points: outcome.points,
                out_of: outcome.out_of,
                seconds: outcome.seconds as u32,
                mistakes,
                subject: outcome.subject,
                ..Attempt::default()
            };
            // An explanation is self-marked, and says nothing of when its method needs review.
            if outcome.attempted && !outcome.awaits_marking && outcome.part.is_none() {
                self.store.keep(&format!("{:x}-{question}-{part}", sitting.started as u64), &attempt);
            }
        }
    }

    pub fn start(self) {
        let (paper, responses) =
            self.paper.with_value(|paper| (paper.to_json(), vec![Response::default(); paper.questions.len()]));
        self.now.set(clock::now());
        self.reviewing.set(false);
        self.update(|sitting| *sitting = Sitting { paper, started: clock::now(), responses, ..Sitting::default() });
    }
}
