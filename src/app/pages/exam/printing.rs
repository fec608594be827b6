//! A paper for print, with its answer key on the pages after it.

use crate::app::components::exhibit::exhibit_parts;
use crate::app::components::wording::points;
use crate::practice::concepts::{Concept, Form, Table};
use crate::practice::exam::{Paper, Question};
use crate::practice::statement::{self, Part};
use crate::practice::{ProblemStep, QuestionPart};
use crate::render::{self, Html};

pub fn with_key(paper: &Paper) -> String {
    let mut html = Html::default();
    for key in [false, true] {
        html.element(
            "h1",
            if key { "new-page" } else { "" },
            &format!("{}{}", paper.title, if key { ": answer key" } else { "" }),
        );
        for (at, question) in paper.questions.iter().enumerate() {
            html.open("section", "card stack whole").element(
                "h2",
                "",
                &format!("{}. ({} points)", at + 1, points(question.points())),
            );
            html.markup(&render::statement::html(&parts(question, key))).close("section");
        }
    }
    html.finish()
}

fn parts(question: &Question, key: bool) -> Vec<Part> {
    match (question, key) {
        (Question::Calculation(problem), false) => statement::of(problem).unwrap_or_default(),
        (Question::Calculation(problem), true) => {
            let Ok(work) = problem.scenario.solve() else { return Vec::new() };
            let line = |step: &ProblemStep| Some(format!("{}: {}", step.label, work.say(work.find(&step.figure)?)));
            let explained =
                problem.explain_parts().flat_map(|(part, short)| concept_parts(&short, &part.id, &[], true));
            [Part::Facts(problem.steps.iter().filter_map(line).collect())].into_iter().chain(explained).collect()
        }
        (Question::Concepts(concepts), _) => {
            let Some(first) = concepts.first() else { return Vec::new() };
            let lettered = |(at, concept)| concept_parts(concept, &QuestionPart::letter(at), &first.exhibit, key);
            exhibit_parts(first)
                .into_iter()
                .filter(|_| !key)
                .chain(concepts.iter().enumerate().flat_map(lettered))
                .collect()
        }
    }
}

fn concept_parts(concept: &Concept, letter: &str, tables: &[Table], key: bool) -> [Part; 2] {
    let named = |options: &[String], at: usize| options.get(at).cloned().unwrap_or_default();
    let listed = match (&concept.form, key) {
        (Form::Choice { options, .. } | Form::Selection { options, .. }, false) => options.clone(),
        (Form::Matching { items, options, .. }, false) => {
            items.iter().cloned().chain([format!("Match with: {}", options.join("; "))]).collect()
        }
        (Form::Ordering { items, .. }, false) => items.clone(),
        (Form::Ordering { items, right }, true) => right.iter().map(|at| named(items, *at)).collect(),
        (Form::Cells { cells, right }, true) => {
            let cell = |at: &usize| {
                let &[table, row, column] = cells.get(*at)?;
                let (table, row) = (tables.get(table)?, tables.get(table)?.rows.get(row)?);
                Some(format!("{}: {}, {}", table.caption, row.first()?, table.headers.get(column)?))
            };
            right.iter().filter_map(cell).collect()
        }
        (Form::Short { .. } | Form::Cells { .. }, false) => Vec::new(),
        (Form::Choice { options, right }, true) => vec![named(options, *right)],
        (Form::Selection { options, right }, true) => right.iter().map(|at| named(options, *at)).collect(),
        (Form::Matching { items, options, right }, true) => {
            items.iter().zip(right).map(|(item, at)| format!("{item}: {}", named(options, *at))).collect()
        }
        (Form::Short { key_points, .. }, true) => key_points.clone(),
    };
    let several = if matches!(concept.form, Form::Selection { .. }) && !key { " Select all that apply." } else { "" };
    [
        Part::Paragraph(format!("{letter}. {}{several}", if key { &concept.explanation } else { &concept.prompt })),
        Part::Facts(listed),
    ]
}
