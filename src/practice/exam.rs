//! Mock exams: a paper, and marking a sitting of it.

use super::concepts::{Concept, Form};
use super::syllabus::Task;
use super::{Marks, Problem, Work};
use crate::catalog::{TOPICS, Topic};
use crate::scenario::{Errors, FORMAT, document, refusal, text_entry};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The exam allows four hours for about 55 points.
pub const SECONDS_A_POINT: f64 = 4.0 * 3600.0 / FULL_POINTS;
pub(super) const FULL_POINTS: f64 = 55.0;
pub(super) const MOST_QUESTIONS: usize = 100;
pub(super) const MOST_TITLE: usize = 200;
const MOST_MINUTES: u32 = 1_440;

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    Calculation(Box<Problem>),
    /// The lettered parts of one question.
    Concepts(Vec<Concept>),
}

impl Question {
    pub fn points(&self) -> f64 {
        match self {
            Self::Calculation(problem) => problem.total_points(),
            Self::Concepts(parts) => parts.iter().map(Concept::points).sum(),
        }
    }

    /// `None` if it is off the syllabus.
    pub fn task(&self) -> Option<&'static Task> {
        match self {
            Self::Calculation(problem) => problem.outline_task(),
            Self::Concepts(parts) => parts.first()?.outline_task(),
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

impl Paper {
    /// At the exam's pace.
    pub(super) fn timed(title: &str, questions: Vec<Question>) -> Self {
        let minutes = (questions.iter().map(Question::points).sum::<f64>() * SECONDS_A_POINT / 60.0).ceil() as u32;
        Self { title: title.into(), minutes: minutes.min(MOST_MINUTES), questions }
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

    /// With each question's task, points and statement, which a link can do without.
    pub fn to_printed_json(&self) -> Result<Value, Errors> {
        let mut json = self.to_json();
        for (at, question) in self.questions.iter().enumerate() {
            let printed = &mut json["questions"][at];
            printed["task"] = question.task().map(|task| task.id).into();
            printed["points"] = question.points().into();
            if let Question::Calculation(problem) = question {
                printed["problem"] = problem.to_printed_json()?;
            }
        }
        Ok(json)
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
        let minutes = json["minutes"]
            .as_u64()
            .filter(|minutes| (1..=MOST_MINUTES.into()).contains(minutes))
            .ok_or_else(damaged)? as u32;
        Ok(Self {
            title: text_entry(object, "title", MOST_TITLE)?,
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
            || self.replies.iter().chain(&self.work.replies).any(|reply| *reply != Reply::default())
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

/// How one calculation, one explain part of a case, or one part of a concept question went.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    pub question: usize,
    /// A method's id, or a concept question's.
    pub subject: String,
    pub topic: &'static str,
    pub task: Option<&'static Task>,
    /// The letter of a case's explain part. Its subject is the case's method, whose calculation has its own outcome.
    pub part: Option<String>,
    pub points: f64,
    pub out_of: f64,
    pub seconds: f64,
    pub mistakes: Vec<&'static str>,
    pub attempted: bool,
    /// A short answer that the student has not yet held against its key points.
    pub awaits_marking: bool,
}

impl Question {
    /// A question's time is shared among its outcomes by their points.
    pub fn outcomes(&self, question: usize, response: &Response) -> Vec<Outcome> {
        let pace = f64::from(response.work.seconds) / self.points().max(0.25);
        let blank = |subject: &str, out_of: f64| Outcome {
            question,
            subject: subject.into(),
            topic: self.topic().id,
            task: self.task(),
            out_of,
            seconds: pace * out_of,
            ..Outcome::default()
        };
        let replied = |subject: &str, part: &Concept, reply: Option<&Reply>| {
            let reply = reply.cloned().unwrap_or_default();
            let is_written = matches!(part.form, Form::Short { .. }) && !reply.written.trim().is_empty();
            Outcome {
                points: part.mark(&reply.picked),
                attempted: reply != Reply::default(),
                awaits_marking: is_written && reply.picked.is_empty(),
                ..blank(subject, part.points())
            }
        };
        match self {
            Self::Calculation(problem) => {
                let (work, method) = (&response.work, problem.scenario.method().id);
                let marks = work.score(problem, &work.typed).ok().map(|graded| graded.marks);
                let calculation = Outcome {
                    mistakes: marks.iter().flat_map(Marks::mistakes).collect(),
                    points: marks.map_or(0.0, |marks| marks.points),
                    attempted: !work.typed.is_empty() || !work.scratch.is_empty(),
                    ..blank(method, problem.points())
                };
                let explained = problem.explain_parts().enumerate().map(|(at, (part, short))| Outcome {
                    part: Some(part.id.clone()),
                    ..replied(method, &short, work.replies.get(at))
                });
                std::iter::once(calculation).chain(explained).collect()
            }
            Self::Concepts(parts) => {
                let outcome = |(at, part): (usize, &Concept)| Outcome {
                    task: part.outline_task(),
                    ..replied(&part.id, part, response.replies.get(at))
                };
                parts.iter().enumerate().map(outcome).collect()
            }
        }
    }
}
