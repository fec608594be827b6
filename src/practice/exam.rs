//! Mock exams: putting a paper together, and marking a sitting of it.

use super::concepts::{Concept, Form, bank};
use super::{Marks, Problem, Work, generate};
use crate::catalog::{TOPICS, Topic};
use crate::method::{Level, Method};
use crate::scenario::{Errors, FORMAT, document, refusal, text_entry};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The exam allows four hours for about 55 points.
pub const SECONDS_A_POINT: f64 = 4.0 * 3600.0 / FULL_POINTS;
const FULL_POINTS: f64 = 55.0;
/// A little over half of the points are for calculation.
const CALCULATION_SHARE: f64 = 0.55;
const MOST_QUESTIONS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    Calculation(Box<Problem>),
    /// The lettered parts of one question.
    Concepts(Vec<Concept>),
}

impl Question {
    pub fn points(&self) -> f64 {
        match self {
            Self::Calculation(problem) => problem.points(),
            Self::Concepts(parts) => parts.iter().map(Concept::points).sum(),
        }
    }

    pub fn topic(&self) -> &'static Topic {
        match self {
            Self::Calculation(problem) => problem.scenario.method().topic(),
            Self::Concepts(parts) => TOPICS
                .iter()
                .find(|topic| parts.first().is_some_and(|part| part.topic == topic.id))
                .unwrap_or(&TOPICS[0]),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Paper {
    pub title: String,
    pub minutes: u32,
    pub questions: Vec<Question>,
}

/// Draws questions without repeats.
struct Setter {
    rng: fastrand::Rng,
    methods: Vec<&'static Method>,
    concepts: Vec<&'static Concept>,
}

impl Setter {
    fn new(topics: &[&'static Topic], seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut methods: Vec<_> = topics.iter().flat_map(|topic| topic.methods.iter().copied()).collect();
        let mut concepts: Vec<_> =
            bank().iter().filter(|concept| topics.iter().any(|topic| topic.id == concept.topic)).collect();
        rng.shuffle(&mut methods);
        rng.shuffle(&mut concepts);
        Self { rng, methods, concepts }
    }

    fn calculation(&mut self) -> Option<Question> {
        let level = if self.rng.u8(..4) == 0 { Level::Hard } else { Level::Exam };
        generate(self.methods.pop()?, level, self.rng.u64(..))
            .ok()
            .map(|problem| Question::Calculation(Box::new(problem)))
    }

    /// Parts on one topic, worth at most so many points together.
    fn concepts(&mut self, most: f64) -> Option<Question> {
        let (mut parts, mut left) = (Vec::<Concept>::new(), most);
        while let Some(at) = self.concepts.iter().rposition(|next| {
            next.points() <= left && parts.len() < 5 && parts.first().is_none_or(|first| first.topic == next.topic)
        }) {
            left -= self.concepts[at].points();
            parts.push(self.concepts.remove(at).shuffled(self.rng.u64(..)));
        }
        (!parts.is_empty()).then_some(Question::Concepts(parts))
    }

    fn half_of_a_paper(mut self) -> Vec<Question> {
        // Every paper asks for an indication.
        self.methods.sort_by_key(|method| method.id == "overall-indication");
        let (mut questions, half) = (Vec::new(), FULL_POINTS / 2.0);
        let total = |questions: &[Question]| questions.iter().map(Question::points).sum::<f64>();
        while total(&questions) < half * CALCULATION_SHARE - 1.0 && !self.methods.is_empty() {
            questions.extend(self.calculation());
        }
        while let Some(left @ 1.0..) = Some(half - total(&questions)) {
            let Some(question) = self.concepts(if left < 3.5 { left } else { 2.5 }) else { break };
            questions.push(question);
        }
        self.rng.shuffle(&mut questions);
        questions.sort_by_key(|question| TOPICS.iter().position(|topic| topic.id == question.topic().id));
        questions
    }
}

impl Paper {
    /// Four hours: ratemaking, then reserving.
    pub fn full(seed: u64) -> Self {
        let (reserving, ratemaking): (Vec<_>, Vec<_>) = TOPICS.iter().partition(|topic| topic.id == "reserving");
        let questions =
            [ratemaking, reserving].iter().flat_map(|topics| Setter::new(topics, seed).half_of_a_paper()).collect();
        Self { title: "Full paper".into(), minutes: 240, questions }
    }

    /// Calculations and concepts in turn, at the exam's pace.
    pub fn quiz(topics: &[&'static Topic], count: usize, seed: u64) -> Self {
        let mut setter = Setter::new(topics, seed);
        let next = |at: usize| {
            if at.is_multiple_of(2) {
                setter.calculation().or_else(|| setter.concepts(1.5))
            } else {
                setter.concepts(1.5).or_else(|| setter.calculation())
            }
        };
        let mut paper = Self {
            title: "Quiz".into(),
            minutes: 0,
            questions: (0..count.min(MOST_QUESTIONS)).filter_map(next).collect(),
        };
        if let [topic] = topics {
            paper.title = format!("Quiz: {}", topic.title);
        }
        paper.minutes = (paper.points() * SECONDS_A_POINT / 60.0).ceil() as u32;
        paper
    }

    pub fn points(&self) -> f64 {
        self.questions.iter().map(Question::points).sum()
    }

    /// It carries the questions themselves, so it stays the same paper in every release.
    pub fn to_json(&self) -> Value {
        let question = |question: &Question| match question {
            Question::Calculation(problem) => json!({"problem": problem.to_json()}),
            Question::Concepts(parts) => json!({"concepts": parts}),
        };
        json!({"format": FORMAT, "title": self.title, "minutes": self.minutes, "questions": self.questions.iter().map(question).collect::<Value>()})
    }

    pub fn from_json(json: &Value) -> Result<Self, Errors> {
        let object = document(json, "paper", &["format", "title", "minutes", "questions"])?;
        let damaged = || refusal("questions", "This is not an exam paper, or it is damaged.");
        let question = |json: &Value| match json.get("problem") {
            Some(problem) => Ok(Question::Calculation(Box::new(Problem::from_json(problem)?))),
            None => Vec::deserialize(&json["concepts"])
                .ok()
                .filter(|parts| (1..=26).contains(&parts.len()))
                .map(Question::Concepts)
                .ok_or_else(damaged),
        };
        let questions = json["questions"]
            .as_array()
            .filter(|questions| (1..=MOST_QUESTIONS).contains(&questions.len()))
            .ok_or_else(damaged)?;
        let minutes =
            json["minutes"].as_u64().filter(|minutes| (1..=1_440).contains(minutes)).ok_or_else(damaged)? as u32;
        Ok(Self {
            title: text_entry(object, "title", 200)?,
            minutes,
            questions: questions.iter().map(question).collect::<Result<_, _>>()?,
        })
    }
}

/// An answer to a concept question.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Reply {
    /// The options chosen; for a short answer, the key points that the student found in it.
    pub picked: Vec<Option<usize>>,
    pub written: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Response {
    /// For a calculation. Its seconds count for either kind of question.
    pub work: Work,
    pub replies: Vec<Reply>,
    pub flagged: bool,
}

impl Response {
    pub fn is_begun(&self) -> bool {
        !self.work.typed.is_empty()
            || !self.work.scratch.is_empty()
            || self.replies.iter().any(|reply| *reply != Reply::default())
    }
}

/// One student's go at a paper. Times are milliseconds since 1970.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sitting {
    pub paper: Value,
    pub started: f64,
    pub finished: Option<f64>,
    pub current: usize,
    pub responses: Vec<Response>,
}

impl Sitting {
    /// When its time is up, if it is under way.
    pub fn deadline(&self) -> Option<f64> {
        let minutes = self.paper["minutes"].as_f64().filter(|_| self.started > 0.0 && self.finished.is_none())?;
        Some(self.started + 60_000.0 * minutes)
    }
}

/// How one calculation, or one part of a concept question, went.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub question: usize,
    /// A method's id, or a concept question's.
    pub subject: String,
    pub topic: &'static str,
    pub points: f64,
    pub out_of: f64,
    pub seconds: f64,
    pub mistakes: Vec<&'static str>,
    pub attempted: bool,
    /// A short answer that the student has not yet held against its key points.
    pub awaits_marking: bool,
}

impl Question {
    pub fn outcomes(&self, question: usize, response: &Response) -> Vec<Outcome> {
        let (topic, seconds) = (self.topic().id, f64::from(response.work.seconds));
        let blank = Outcome {
            question,
            subject: String::new(),
            topic,
            points: 0.0,
            out_of: self.points(),
            seconds,
            mistakes: Vec::new(),
            attempted: response.is_begun(),
            awaits_marking: false,
        };
        match self {
            Self::Calculation(problem) => {
                let marks = response.work.score(problem, &response.work.typed).ok().map(|graded| graded.marks);
                let mistakes = marks.iter().flat_map(Marks::mistakes).collect();
                vec![Outcome {
                    subject: problem.scenario.method().id.into(),
                    points: marks.map_or(0.0, |marks| marks.points),
                    mistakes,
                    ..blank
                }]
            }
            Self::Concepts(parts) => {
                let outcome = |(at, part): (usize, &Concept)| {
                    let reply = response.replies.get(at).cloned().unwrap_or_default();
                    Outcome {
                        subject: part.id.clone(),
                        points: part.mark(&reply.picked),
                        out_of: part.points(),
                        seconds: seconds * part.points() / blank.out_of.max(0.25),
                        attempted: reply != Reply::default(),
                        awaits_marking: matches!(part.form, Form::Short { .. })
                            && !reply.written.trim().is_empty()
                            && reply.picked.is_empty(),
                        ..blank.clone()
                    }
                };
                parts.iter().enumerate().map(outcome).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_paper_is_shaped_like_the_exam() {
        for seed in 0..12 {
            let paper = Paper::full(seed);
            let points = |wanted: &dyn Fn(&Question) -> bool| {
                paper.questions.iter().filter(|question| wanted(question)).map(Question::points).sum::<f64>()
            };
            assert!((21..=30).contains(&paper.questions.len()), "{} questions", paper.questions.len());
            assert!((53.0..=55.0).contains(&paper.points()), "{} points", paper.points());
            assert!((26.0..=28.0).contains(&points(&|question| question.topic().id == "reserving")));
            assert!((17.0..=27.5).contains(&points(&|question| matches!(question, Question::Concepts(_)))));
            assert_eq!(Paper::from_json(&paper.to_json()), Ok(paper));
        }
    }

    #[test]
    fn a_quiz_keeps_to_its_topics_and_a_blank_earns_nothing() {
        let paper = Paper::quiz(&[&TOPICS[7]], 6, 1);
        assert_eq!(paper.questions.len(), 6);
        for question in &paper.questions {
            assert_eq!(question.topic().id, "credibility");
            assert!(
                question
                    .outcomes(0, &Response::default())
                    .iter()
                    .all(|outcome| outcome.points == 0.0 && !outcome.attempted)
            );
        }
    }
}
