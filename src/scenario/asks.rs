//! What each part answers: the figures that it asks for, or else its method's own.

use super::kinds;
use super::model::{Part, Scenario};
use super::settle::Settled;
use crate::input::{FieldError, unknown_key};
use crate::worksheet::{Need, Needs, Worksheet};

/// What one part is after.
#[derive(Default)]
pub struct Aim {
    /// The figures that its steps must lead to. For an ask that is not worked yet, those of its kind.
    pub targets: Vec<usize>,
    /// The asks that have no figure yet, with what they wait on. An empty id is the headline.
    pub unreached: Vec<(String, Needs)>,
    /// All that its answers wait on.
    pub needs: Needs,
    /// Whether the targets are known well enough to leave the rest out.
    pub is_narrow: bool,
}

/// The figure with this id, or all those under this name with their total first.
pub fn figures_asked(work: &Worksheet, id: &str) -> Vec<usize> {
    if let Some(figure) = work.find(id).filter(|&figure| !work.figures[figure].waits()) {
        return vec![figure];
    }
    let is_under = |figure: &usize| {
        work.figures[*figure].id.strip_prefix(id).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    };
    let mut figures: Vec<usize> = (0..work.figures.len()).filter(is_under).collect();
    figures.sort_by_key(|&figure| work.figures[figure].key != "total");
    figures
}

impl Settled {
    fn add(&mut self, error: FieldError) -> Needs {
        self.work.needs.push(Need { field: error.field.clone(), message: error.message.clone() });
        self.errors.push(error);
        Need::bit(self.errors.len() - 1)
    }

    fn needs_of(&self, figures: &[usize]) -> Needs {
        figures.iter().fold(0, |needs, &figure| needs | self.work.figures[figure].needs)
    }

    /// Sets a part's answers.
    pub fn aim(&mut self, scenario: &Scenario, at: usize) -> Aim {
        let part = &scenario.parts[at];
        let mut aim = if part.asks.is_empty() { self.usual_aim(scenario, at) } else { self.asked_aim(scenario, at) };
        let (work, mut seen) = (&mut self.work, std::collections::BTreeSet::new());
        work.parts[at].answers.retain(|&answer| seen.insert(&work.figures[answer].id));
        let is_undefined = |figure: &&usize| work.figures[**figure].value.is_nan() && !work.figures[**figure].waits();
        let must_have_values = if part.is_own_lines() { usize::MAX } else { 1 };
        if let Some(&undefined) = work.parts[at].answers.iter().take(must_have_values).find(is_undefined) {
            let why = work.why_undefined(undefined);
            let field = if why.field.is_empty() { part.qualify("inputs") } else { why.field };
            aim.needs |= self.add(FieldError::new(&field, &why.message));
        }
        aim
    }

    fn usual_aim(&mut self, scenario: &Scenario, at: usize) -> Aim {
        let (part, answers) = (&scenario.parts[at], self.work.parts[at].answers.clone());
        let mut aim = Aim { needs: self.needs_of(&answers[..answers.len().min(1)]), ..Aim::default() };
        if answers.is_empty() {
            aim.needs = if self.needs[at] == 0 { self.too_few(part) } else { self.needs[at] };
            aim.unreached.push((String::new(), aim.needs));
        } else if part.is_own_lines() {
            aim.needs = if self.courses[at].finished { self.needs_of(&answers) } else { self.needs[at] };
        } else if part.id.is_empty() {
            // Format 1 has always been complete only with all that is required.
            aim.needs = self.needs[at];
        }
        aim
    }

    /// For a method that requires no one input, and so can be sent only to the start of its form.
    fn too_few(&mut self, part: &Part) -> Needs {
        let needs = self
            .add(FieldError::missing(&part.qualify("inputs"), "These inputs are not enough to work out an answer."));
        if let Some((need, first)) = self.work.needs.last_mut().zip(part.method.fields().next()) {
            need.field = part.qualify(first.key);
        }
        needs
    }

    fn asked_aim(&mut self, scenario: &Scenario, at: usize) -> Aim {
        let part = &scenario.parts[at];
        let (mut aim, mut answers) = (Aim { is_narrow: true, ..Aim::default() }, Vec::new());
        for ask in &part.asks {
            let (id, name) = (part.qualify(ask), ask.split('/').next().unwrap_or(ask));
            let found = figures_asked(&self.work, &id);
            if found.is_empty() {
                let alike = figures_asked(&self.work, &part.qualify(name));
                let needs = match (self.needs_of(&alike), self.courses[at].finished) {
                    (0, true) => self.lacks(scenario, at, ask, alike.is_empty()),
                    (0, false) => self.needs[at],
                    (needs, _) => needs,
                };
                (aim.needs, aim.is_narrow) = (aim.needs | needs, aim.is_narrow && !alike.is_empty());
                aim.unreached.push((id, needs));
                aim.targets.extend(alike);
            }
            answers.extend(found);
        }
        aim.needs |= self.needs_of(&answers);
        aim.targets.extend(&answers);
        (self.work.parts[at].answers, self.work.parts[at].asked) = (answers, true);
        aim
    }

    /// Why a part that ran to its end has no figure for an ask.
    fn lacks(&mut self, scenario: &Scenario, at: usize, ask: &str, lacks_kind: bool) -> Needs {
        let (part, name) = (&scenario.parts[at], ask.split('/').next().unwrap_or(ask));
        let lacking = lacks_kind.then(|| kinds::lacking(part, &scenario.resolved(&self.work)[at], name)).flatten();
        let message = match lacking {
            Some(errors) if !errors.is_empty() => {
                return errors.into_iter().fold(0, |needs, error| needs | self.add(error));
            }
            _ if self.needs[at] != 0 => return self.needs[at],
            Some(_) => format!("These givens do not lead to “{ask}”."),
            None => {
                let own = self
                    .work
                    .figures
                    .iter()
                    .filter(|figure| !figure.is_input())
                    .filter_map(|figure| scenario.locate(&figure.id));
                unknown_key("figure", ask, &mut own.filter(|found| found.0 == at).map(|found| found.1).take(2_000))
            }
        };
        self.add(FieldError::new(&part.qualify("asks"), &message))
    }
}
