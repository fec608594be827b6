//! Cases: questions in lettered parts on one book of business. The families are model-written.
//!
//! A family is a few lines of text that draw the numbers, state them, hand them to the methods and derive the key.

mod script;
#[cfg(test)]
mod tests;
mod values;

use super::Problem;
use super::syllabus::{TASKS, Task};
use crate::catalog::Topic;
use crate::method::Method;
use crate::scenario::{Errors, refusal};
use fastrand::Rng;
use std::sync::LazyLock;

const FILES: [&str; 6] = [
    include_str!("families/premium.txt"),
    include_str!("families/losses.txt"),
    include_str!("families/indication.txt"),
    include_str!("families/pricing.txt"),
    include_str!("families/techniques.txt"),
    include_str!("families/reviews.txt"),
];
const MOST_DRAWS: usize = 60;

pub struct Family {
    pub id: &'static str,
    /// Empty for a piece, which families share.
    pub task: &'static str,
    lines: Vec<String>,
}

fn blocks() -> &'static [Family] {
    static BLOCKS: LazyLock<Vec<Family>> = LazyLock::new(|| {
        let mut blocks: Vec<Family> = Vec::new();
        for line in FILES.iter().flat_map(|file| file.lines()).filter(|line| !line.is_empty()) {
            let lines = blocks.last_mut().map(|block| &mut block.lines);
            match (line.split_once(' ').unwrap_or((line, "")), lines) {
                (("#", _), _) => {}
                (("case" | "piece", name), _) => {
                    let (id, task) = name.split_once(' ').unwrap_or((name, ""));
                    blocks.push(Family { id, task, lines: Vec::new() });
                }
                // An indented line carries on the one before.
                (("", more), Some(lines)) => {
                    lines.last_mut().into_iter().for_each(|last| last.extend([" ", more.trim()]))
                }
                (_, lines) => lines.into_iter().for_each(|lines| lines.push(line.into())),
            }
        }
        blocks
    });
    &BLOCKS
}

fn piece(id: &str) -> Option<&'static [String]> {
    blocks().iter().find(|block| block.id == id && block.task.is_empty()).map(|block| &block.lines[..])
}

pub fn families() -> impl Iterator<Item = &'static Family> {
    blocks().iter().filter(|block| !block.task.is_empty())
}

impl Family {
    /// The ids of its methods.
    fn methods(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().filter_map(|line| line.strip_prefix("work ")).filter(|id| *id != "lines")
    }

    /// A case is filed under its first method.
    pub fn is_on(&self, topic: &Topic) -> bool {
        self.methods().take(1).any(|id| topic.methods.iter().any(|method| method.id == id))
    }

    /// Draws until the numbers fit the story.
    pub fn draw(&'static self, seed: u64) -> Result<Problem, Errors> {
        let (mut seeds, mut why) = (Rng::with_seed(seed), String::new());
        for _ in 0..MOST_DRAWS {
            match script::set(self, seeds.u64(..)) {
                Ok(problem) => return Ok(problem),
                Err(flaw) => why = flaw,
            }
        }
        Err(refusal("seed", &format!("The case “{}” could not be drawn: {why}.", self.id)))
    }
}

/// A task by its weight in the outline, then one of its families that fit.
pub(super) fn choose(rng: &mut Rng, fits: &dyn Fn(&Family) -> bool) -> Option<&'static Family> {
    let of = |task: &Task| families().filter(|family| family.task == task.id && fits(family)).collect::<Vec<_>>();
    let tasks = TASKS.iter().filter(|task| !of(task).is_empty());
    let task =
        rng.choice(tasks.flat_map(|task| std::iter::repeat_n(task, task.weight as usize)).collect::<Vec<_>>())?;
    rng.choice(of(task))
}

fn draw_among(seed: u64, fits: &dyn Fn(&Family) -> bool) -> Option<Result<Problem, Errors>> {
    let mut rng = Rng::with_seed(seed);
    Some(choose(&mut rng, fits)?.draw(rng.u64(..)))
}

/// A case on a task drawn by its weight in the outline.
pub fn draw(seed: u64, topic: Option<&Topic>) -> Result<Problem, Errors> {
    draw_among(seed, &|family| topic.is_none_or(|topic| family.is_on(topic)))
        .unwrap_or_else(|| Err(refusal("topic", "This topic has no cases.")))
}

/// `None` where no family of case uses the method.
pub fn draw_for_method(method: &Method, seed: u64) -> Option<Problem> {
    draw_among(seed, &|family| family.methods().any(|id| id == method.id))?.ok()
}

/// `None` where no family of case is set on the task.
pub fn draw_for_task(task: &Task, seed: u64) -> Option<Problem> {
    draw_among(seed, &|family| family.task == task.id)?.ok()
}
