//! The lettered parts of a question.

use super::concepts::{Concept, Form};
use super::problem::{Problem, ProblemStep, share};
use super::syllabus::{self, Task};
use crate::scenario::{Errors, MOST_PARTS, refusal};
use crate::worksheet::Worksheet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PartKind {
    #[default]
    Calculate,
    Explain,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct QuestionPart {
    /// Its letter, which need not be that of a part of the scenario.
    pub id: String,
    pub question: String,
    pub points: f64,
    pub kind: PartKind,
    /// The ids of the figures that a calculation asks for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub asks: Vec<String>,
    /// The figures of the problem's steps that earn its points.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub key_points: Vec<String>,
    /// How many key points earn full credit, at half a point each.
    #[serde(skip_serializing_if = "is_zero")]
    pub needed: usize,
    /// A model answer to an explain part.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub answer: String,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl QuestionPart {
    /// The letter of the part at this place.
    pub fn letter(at: usize) -> String {
        char::from(b'a' + (at % 26) as u8).into()
    }

    /// `a. (1.5 points) Calculate ...`
    pub fn posed(&self) -> String {
        format!("{}. ({} point{}) {}", self.id, self.points, if self.points > 1.0 { "s" } else { "" }, self.question)
    }

    /// Deals its points out over these steps. Where there are more steps than quarters, the kinds of figure that
    /// repeat most are thinned first, and a selection last.
    pub(super) fn take_steps(&mut self, mut steps: Vec<ProblemStep>, work: &Worksheet) -> Vec<ProblemStep> {
        let kind = |step: &ProblemStep| work.find(&step.figure).map(|figure| work.figures[figure].heading);
        while steps.len() as f64 > 4.0 * self.points {
            let spare = (0..steps.len()).rev().filter(|&at| !self.asks.contains(&steps[at].figure));
            let repeats = |at: usize| steps.iter().filter(|step| kind(step) == kind(&steps[at])).count();
            let Some(at) = spare.max_by_key(|&at| (repeats(at), !steps[at].figure.contains("selected"))) else { break };
            steps.remove(at);
        }
        share(self.points, steps.iter_mut().collect());
        self.steps = steps.iter().map(|step| step.figure.clone()).collect();
        steps
    }

    /// An explain part as a short-answer question.
    pub fn as_concept(&self) -> Option<Concept> {
        let form = Form::Short { key_points: self.key_points.clone(), needed: self.needed };
        let (id, prompt, answer) = (self.id.clone(), self.question.clone(), self.answer.clone());
        (self.kind == PartKind::Explain).then(|| Concept { id, prompt, form, answer, ..Concept::default() })
    }
}

impl Problem {
    /// With those of its explain parts.
    pub fn total_points(&self) -> f64 {
        self.points() + self.explain_parts().map(|(part, _)| part.points).sum::<f64>()
    }

    /// In the order of a student's replies.
    pub fn explain_parts(&self) -> impl Iterator<Item = (&QuestionPart, Concept)> {
        self.parts.iter().filter_map(|part| Some((part, part.as_concept()?)))
    }

    /// Its own task, or else its method's.
    pub fn outline_task(&self) -> Option<&'static Task> {
        self.task.as_deref().and_then(syllabus::task).or_else(|| syllabus::task_of(self.scenario.method()))
    }

    /// Refuses parts whose points are not those that marking would give.
    pub(super) fn check_parts(&self) -> Result<(), Errors> {
        let refused = |message: &str| Err(refusal("parts", message));
        if self.parts.len() > MOST_PARTS {
            return refused("A question has at most 26 parts.");
        }
        for part in &self.parts {
            let steps = self.steps.iter().filter(|step| part.steps.contains(&step.figure));
            let worth = part.as_concept().map_or_else(|| steps.map(|step| step.points).sum(), |short| short.points());
            if (worth - part.points).abs() > 1e-9 {
                let (id, points) = (&part.id, part.points);
                return refused(&format!(
                    "Part {id} is for {points} points, but its steps or key points earn {worth}."
                ));
            }
        }
        let owners = |id: &String| self.parts.iter().filter(|part| part.steps.contains(id)).count();
        match self.steps.iter().find(|step| !self.parts.is_empty() && owners(&step.figure) != 1) {
            Some(step) => refused(&format!("The step “{}” must belong to exactly one part.", step.figure)),
            None => Ok(()),
        }
    }
}
