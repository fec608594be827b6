//! Input that solves but cannot support its answer gets a warning that names the cause.

use super::testing::{case, example};
use serde_json::Value;

/// Each case gives its inputs, or changes those of the example whose title begins as it says.
#[test]
fn each_doubtful_case_is_warned_of() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("warnings.json")).unwrap();
    for listed in cases {
        let (method, inputs) = (listed["method"].as_str().unwrap(), listed["inputs"].clone());
        let doubtful = match listed["example"].as_str() {
            Some(title) => example(method, title).with(inputs),
            None => case(method, inputs),
        };
        println!("{method}");
        doubtful.warns(listed["warns"].as_str().unwrap());
    }
}
