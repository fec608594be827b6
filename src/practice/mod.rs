//! Problems, their statements, and marking them line by line.

pub mod answering;
pub mod concepts;
pub mod directions;
pub mod exam;
pub mod formulas;
mod generate;
mod marking;
mod problem;
mod reversed;
pub mod scratch;
mod slips;
pub mod statement;
#[cfg(test)]
pub mod tests;
mod tolerance;
mod worked;

pub use answering::Work;
pub use generate::{generate, generate_inviting};
pub use marking::{Marks, StepMark, Verdict, mark, mark_with_sheet};
pub use problem::{Answers, Problem, ProblemStep};
pub use slips::Diagnosis;
