//! Sets: a student's own scenarios, each with its statement and points, as one paper.

use super::exam::{MOST_QUESTIONS, MOST_TITLE, Paper, Question};
use super::problem::question_for;
use super::statement::{self, Part};
use super::{Problem, ProblemStep, QuestionPart};
use crate::input::FieldError;
use crate::scenario::{Errors, Scenario, refusal};
use crate::worksheet::Worksheet;

pub const MOST_POINTS: f64 = 20.0;
const MOST_QUESTION: usize = 2_000;

/// One question of a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// Its `statement` is what the student reads.
    pub scenario: Scenario,
    /// Whether the scenario's inputs are printed under the statement. They always are if it is empty.
    pub prints_givens: bool,
    /// One for each part of the scenario that has an answer.
    pub parts: Vec<Asked>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Asked {
    pub question: String,
    pub points: f64,
}

/// A problem's answers and steps, by the part of its scenario that they lead to.
fn lettered(problem: &Problem, work: &Worksheet) -> Vec<(QuestionPart, Vec<ProblemStep>)> {
    let (mut parts, mut last) = (Vec::<(QuestionPart, Vec<ProblemStep>)>::new(), None);
    for (answer, lines) in problem.lines_by_answer(work) {
        let id = &problem.steps[answer].figure;
        // A problem that runs backwards is one question, however many parts lead to its stated answer.
        let owner = Some(work.find(id).filter(|_| problem.unknown.is_none()).map(|figure| work.part_of(figure)));
        if std::mem::replace(&mut last, owner) != owner {
            parts.push((QuestionPart { id: QuestionPart::letter(parts.len()), ..Default::default() }, Vec::new()));
        }
        if let Some((part, steps)) = parts.last_mut() {
            part.asks.push(id.clone());
            steps.extend(lines.iter().map(|&line| problem.steps[line].clone()));
        }
    }
    parts
}

impl Entry {
    /// With the questions and points that practice would give it, for the setter to change.
    pub fn new(scenario: Scenario) -> Result<Self, Errors> {
        let problem = Problem::from_scenario(&scenario)?;
        let work = problem.scenario.solve()?;
        let asked = |(part, steps): (QuestionPart, Vec<ProblemStep>)| {
            let figures: Vec<usize> = part.asks.iter().filter_map(|id| work.find(id)).collect();
            let question = match problem.unknown {
                Some(_) => problem.question.clone(),
                None => question_for(&work, &figures, false),
            };
            Asked { question, points: steps.iter().map(|step| step.points).sum::<f64>().min(MOST_POINTS) }
        };
        let parts = lettered(&problem, &work).into_iter().map(asked).collect();
        Ok(Self { prints_givens: scenario.statement.trim().is_empty(), scenario, parts })
    }

    pub fn problem(&self) -> Result<Problem, Errors> {
        let mut problem = Problem::from_scenario(&self.scenario)?;
        let work = problem.scenario.solve()?;
        let (parts, mut steps) = (lettered(&problem, &work), Vec::new());
        if parts.len() != self.parts.len() {
            let message = format!("It has answers in {} parts, but points for {}.", parts.len(), self.parts.len());
            return Err(refusal("parts", &message));
        }
        for ((mut part, own), asked) in parts.into_iter().zip(&self.parts) {
            let least = part.asks.len() as f64 / 4.0;
            if !(least..=MOST_POINTS).contains(&asked.points) || (4.0 * asked.points).fract() != 0.0 {
                let message = format!("Part {} must be worth {least} to {MOST_POINTS} points, in quarters.", part.id);
                return Err(refusal("points", &message));
            }
            if !(1..=MOST_QUESTION).contains(&asked.question.trim().chars().count()) {
                let message = format!("Part {} needs a question of at most 2,000 characters.", part.id);
                return Err(refusal("question", &message));
            }
            (part.question, part.points) = (asked.question.trim().into(), asked.points);
            steps.extend(part.take_steps(own, &work));
            problem.parts.push(part);
        }
        steps.sort_by_key(|step| problem.steps.iter().position(|own| own.figure == step.figure));
        problem.steps = steps;
        problem.given = read(&self.scenario.statement);
        if self.prints_givens && !problem.given.is_empty() {
            problem.given.extend(statement::printed(&problem)?.into_iter().skip(1));
        }
        problem.completed()
    }
}

/// Pasted text as paragraphs, and as a table wherever lines in a row have cells parted by tabs or wide gaps.
fn read(text: &str) -> Vec<Part> {
    let cells = |line: &str| -> Vec<String> {
        let cut: Vec<&str> = match line.contains('\t') {
            true => line.trim_end().split('\t').collect(),
            false => line.split("  ").filter(|cell| !cell.trim().is_empty()).collect(),
        };
        cut.into_iter().map(|cell| cell.trim().into()).collect()
    };
    // Two spaces after a full stop are prose.
    let is_row = |line: &str| cells(line).len() > 1 && !line.contains(".  ");
    let (lines, mut parts) = (text.lines().collect::<Vec<_>>(), Vec::new());
    for block in lines.chunk_by(|one, next| is_row(one) && is_row(next)) {
        let mut rows: Vec<Vec<String>> = block.iter().map(|line| cells(line)).collect();
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        match block {
            [line] if line.trim().is_empty() => {}
            [line] => parts.push(Part::Paragraph(line.trim().into())),
            _ => parts.push(Part::Table { caption: String::new(), headers: rows.remove(0), rows }),
        }
    }
    parts
}

/// The set as a paper, timed at the exam's pace. An error's field is `questions.N.FIELD`, counted from 0.
pub fn paper(title: &str, entries: &[Entry]) -> Result<Paper, Errors> {
    if !(1..=MOST_TITLE).contains(&title.trim().chars().count()) {
        return Err(refusal("title", "A set needs a title of at most 200 characters."));
    }
    if !(1..=MOST_QUESTIONS).contains(&entries.len()) {
        return Err(refusal("questions", "A set holds 1 to 100 questions."));
    }
    let (mut questions, mut errors) = (Vec::new(), Vec::new());
    for (at, entry) in entries.iter().enumerate() {
        let placed = |error: FieldError| {
            FieldError::new(
                &format!("questions.{at}.{}", error.field),
                &format!("Question {}: {}", at + 1, error.message),
            )
        };
        match entry.problem() {
            Ok(problem) => questions.push(Question::Calculation(Box::new(problem))),
            Err(found) => errors.extend(found.into_iter().map(placed)),
        }
    }
    if errors.is_empty() { Ok(Paper::timed(title.trim(), questions)) } else { Err(errors) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::testing::example;
    use crate::practice::mark;
    use crate::scenario::{examples_in_parts, link};

    fn entries() -> Vec<Entry> {
        let lone = example("parallelogram", "Annual").0;
        examples_in_parts().into_iter().chain([lone]).map(|scenario| Entry::new(scenario).unwrap()).collect()
    }

    #[test]
    fn a_set_carries_its_own_points_through_a_link() {
        let mut entries = entries();
        entries.iter_mut().flat_map(|entry| &mut entry.parts).for_each(|part| part.points = 2.75);
        let set = paper(" Study group ", &entries).unwrap();
        assert_eq!(set.points(), 2.75 * entries.iter().map(|entry| entry.parts.len()).sum::<usize>() as f64);
        assert_eq!(Paper::from_json(&link::decode(&link::encode(&set.to_json()).unwrap()).unwrap()).as_ref(), Ok(&set));
        for problem in entries.iter().map(|entry| entry.problem().unwrap()) {
            let work = problem.scenario.solve().unwrap();
            let key = problem.steps.iter().map(|step| (step.figure.clone(), work.value(&step.figure).unwrap()));
            assert_eq!(mark(&problem, &key.collect()).unwrap().points, 2.75 * problem.parts.len() as f64);
            assert!(problem.steps.iter().all(|step| step.points > 0.0 && (4.0 * step.points).fract() == 0.0));
        }
    }

    #[test]
    fn a_pasted_statement_keeps_its_table() {
        let mut entry = entries().pop().unwrap();
        entry.scenario.statement =
            "Rates rose.  Twice.\n\nYear   12 months   24\n2023   1,000   1,500\n2024   900".into();
        entry.prints_givens = false;
        let given = entry.problem().unwrap().given;
        assert_eq!((given.len(), &given[0]), (2, &Part::Paragraph("Rates rose.  Twice.".into())));
        assert!(
            matches!(&given[1], Part::Table { headers, rows, .. } if headers[1] == "12 months" && rows[1][2].is_empty())
        );
    }

    #[test]
    fn a_refusal_names_the_question() {
        let mut entries = entries();
        assert_eq!(paper("", &entries).unwrap_err()[0].field, "title");
        assert_eq!(paper("Set", &[]).unwrap_err()[0].field, "questions");
        for points in [0.0, 1.1, 21.0, f64::NAN] {
            entries[1].parts[0].points = points;
            assert_eq!(paper("Set", &entries).unwrap_err()[0].field, "questions.1.points");
        }
    }
}
