//! Which drafts may go. Only slight edits of examples ever do: anything more is kept until the student deletes it.

use super::{Kept, Stamped};
use crate::scenario::{Scenario, examples, method_named};
use serde_json::Value;

pub const MOST_SLIGHT: usize = 30;
/// A draft that differs from an example, or from a blank form, in no more boxes than this is slight.
const FEW_CHANGES: usize = 2;
/// Typing this many characters counts as one more change.
const CHARACTERS_A_CHANGE: usize = 8;

/// The ids of the slight drafts beyond the latest [`MOST_SLIGHT`], from records that come latest first.
pub fn surplus(kept: &[Stamped<Kept>]) -> Vec<&str> {
    let drafts = kept.iter().filter(|kept| kept.data.draft);
    if drafts.clone().count() <= MOST_SLIGHT {
        return Vec::new();
    }
    drafts.filter(|draft| is_slight(&draft.data.scenario)).skip(MOST_SLIGHT).map(|draft| draft.id.as_str()).collect()
}

pub fn is_slight(document: &Value) -> bool {
    let Some(Ok(method)) = document["method"].as_str().map(method_named) else { return false };
    let mut starts = examples(method).into_iter().chain([Scenario::blank(method)]);
    starts.any(|start| changes(&start.to_json(), document) <= FEW_CHANGES)
}

/// How many values were typed in getting from one document to the other. Emptying a box types nothing.
fn changes(before: &Value, after: &Value) -> usize {
    match after {
        _ if before == after => 0,
        Value::Null => 0,
        Value::Array(items) => items.iter().enumerate().map(|(at, item)| changes(&before[at], item)).sum(),
        Value::Object(entries) => entries.iter().map(|(key, entry)| changes(&before[key], entry)).sum(),
        Value::String(text) => {
            let kept = before.as_str().unwrap_or("").bytes().zip(text.bytes()).take_while(|(was, is)| was == is);
            1 + (text.len() - kept.count()) / CHARACTERS_A_CHANGE
        }
        Value::Bool(_) | Value::Number(_) => 1,
    }
}
