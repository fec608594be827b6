//! Problems, their statements, and marking them from a sheet or line by line.

pub mod answering;
pub mod cases;
pub mod concepts;
pub mod directions;
pub mod exam;
pub mod exhibits;
pub mod formulas;
mod generate;
mod grading;
mod marking;
pub mod narrowing;
mod parts;
mod problem;
mod problem_json;
mod repeats;
pub mod report;
mod reversed;
mod routes;
pub mod scratch;
mod selections;
pub mod sets;
mod setting;
pub mod statement;
pub mod syllabus;
#[cfg(test)]
pub mod tests;
mod tolerance;
mod worked;

pub use answering::Work;
pub use generate::{generate, generate_inviting};
pub use grading::{CellSlip, Graded, grade};
pub use marking::{Allowance, Diagnosis, Marks, StepMark, Verdict, mark};
pub use parts::{PartKind, QuestionPart};
pub use problem::{Answers, Problem, ProblemStep};
