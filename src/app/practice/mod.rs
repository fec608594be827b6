//! Practice: choosing a problem, and the page where it is worked.

pub mod concepts;
pub mod directions;
pub mod lines;
pub mod problem;
mod scratch;

use super::shell::Shell;
use super::widgets::*;
use super::{browser, home, route};
use crate::catalog::catalog;
use crate::method::{Level, Method};
use crate::practice::{Problem, generate, generate_inviting};
use crate::scenario::{Errors, link, method_named, refusal};
use leptos::prelude::*;

pub fn to_fresh(method: &Method, level: Level) -> String {
    format!("#/practice/{}/{}", method.id, level.name())
}

/// A fresh problem that invites a mistake.
pub fn to_drill(method: &str, mistake: &str) -> String {
    format!("#/practice/{method}/drill/{}", route::slug(mistake))
}

pub fn open(shell: Shell, parts: &[&str]) -> Result<AnyView, Errors> {
    let [method, rest @ ..] = parts else { return Ok(chooser(shell)) };
    let level = rest.first().and_then(|level| Level::named(level)).unwrap_or_default();
    let (method, seed) = (method_named(method)?, browser::random_seed());
    let drilled = method.mistakes().find(|mistake| rest == ["drill", &route::slug(mistake.name)]);
    let problem =
        drilled.map_or_else(|| generate(method, level, seed), |mistake| generate_inviting(method, mistake, seed))?;
    // The address carries the problem itself, so a reload or a link shows the same one.
    let address = route::to_document("p", &problem.to_json())
        .ok_or_else(|| refusal("", "That problem is too large for a link."))?;
    browser::replace_address(&address, "");
    problem::page(shell, problem)
}

pub fn open_link(shell: Shell, code: &str) -> Result<AnyView, Errors> {
    problem::page(shell, Problem::from_json(&link::decode(code)?)?)
}

fn chooser(shell: Shell) -> AnyView {
    let (query, level) = (RwSignal::new(String::new()), RwSignal::new(1));
    let levels =
        segmented("Level", vec!["Warm-up".into(), "Exam".into(), "Hard".into()], level.into(), move |at| level.set(at));
    let surprise = move || {
        if let Some(method) = catalog().nth(browser::random_seed() as usize % catalog().count()) {
            shell.go(&to_fresh(method, Level::ALL[level.get_untracked()]));
        }
    };
    sheet(
        "Practice",
        "Every problem is new. Your work is marked line by line, a slip is charged only once, and a known mistake is named.",
        vec![
            group(
                "tiles",
                vec![
                    home::tile(
                        "Concept questions",
                        "What is not arithmetic: both books, the principles and the standards.",
                        "#/concepts",
                    ),
                    home::tile(
                        "Which way?",
                        "Does it overstate or understate? Reason it out, then see both runs.",
                        "#/directions",
                    ),
                    home::tile("Today's queue", "What is due for review, and what to meet next.", "#/progress"),
                ],
            ),
            group(
                "row controls",
                vec![text_box("Search the methods", query), levels, button("primary", "Surprise me", surprise)],
            ),
            home::methods_by_topic(query, move |method| to_fresh(method, Level::ALL[level.get()])),
        ],
    )
}
