//! The versioned document that holds a student's inputs, and working it: its parts in turn, on one worksheet.

mod asks;
pub mod backwards;
mod continuing;
mod edit;
mod format;
mod format_1;
mod json;
pub mod kinds;
pub mod link;
mod model;
mod own_lines;
pub mod pointing;
mod references;
mod roots;
mod run;
mod sequels;
mod settle;
mod slots;
mod solution;
#[cfg(test)]
mod tests;
mod unknowns;
mod wording;

pub use continuing::continuations;
pub use edit::Change;
pub use format::{examples, examples_in_parts, method_named};
pub use json::{Errors, FORMAT, MOST_FILE_BYTES, document, parse_json, refusal, text_entry};
pub use model::{MOST_NOTES, MOST_PARTS, MOST_TITLE, MOST_UNKNOWNS, Part, Scenario, Unknown};
pub use solution::Solution;
