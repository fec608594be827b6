//! Cases: questions in lettered parts on one book of business.

use super::syllabus::{TASKS, Task};
use super::{Problem, generate};
use crate::catalog::Topic;
use crate::method::{Level, Method};
use crate::scenario::{Errors, method_named, refusal};

/// A case on a task drawn by its weight in the outline.
pub fn draw(seed: u64, topic: Option<&Topic>) -> Result<Problem, Errors> {
    let within = |id: &&str| topic.is_none_or(|topic| topic.methods.iter().any(|method| method.id == *id));
    let weighted = TASKS.iter().flat_map(|task| std::iter::repeat_n(task.methods, task.weight as usize)).flatten();
    let ids: Vec<&str> = weighted.copied().filter(within).collect();
    let id = fastrand::Rng::with_seed(seed).choice(ids).ok_or_else(|| refusal("topic", "This topic has no cases."))?;
    generate(method_named(id)?, Level::Exam, seed)
}

/// `None` where no family of case uses the method.
pub fn draw_for_method(_method: &Method, _seed: u64) -> Option<Problem> {
    None
}

/// `None` where no family of case is set on the task.
pub fn draw_for_task(_task: &Task, _seed: u64) -> Option<Problem> {
    None
}
