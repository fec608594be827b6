mod continuing;
mod kinds;
mod parts;
mod waiting;

use super::*;
use serde_json::{Value, json};

fn message(json: Value) -> String {
    Scenario::from_json(&json).unwrap_err().remove(0).message
}

#[test]
fn a_bad_document_says_what_to_change() {
    assert!(message(json!({"format": 3, "new": 1})).contains("Update the app"));
    assert_eq!(message(json!({"format": 1, "metod": ""})), "“metod” is not a known key. Did you mean “method”?");
    assert_eq!(message(json!({"format": 1, "method": "chain-ladder"})), "A scenario needs “inputs”.");
    assert!(message(json!({"format": 1, "method": "chainladder", "inputs": {}})).contains("“chain-ladder”"));
}

#[test]
fn a_damaged_link_never_opens_as_other_numbers() {
    let json = examples(method_named("overall-indication").unwrap())[0].to_json();
    let code = link::encode(&json).unwrap();
    for at in 0..code.len() {
        assert!(link::decode(&code[..at]).is_err(), "cut at {at}");
        let swapped = format!("{}{}{}", &code[..at], if &code[at..=at] == "A" { "B" } else { "A" }, &code[at + 1..]);
        assert!(link::decode(&swapped).ok().is_none_or(|opened| opened == json), "changed at {at}");
    }
}

#[test]
fn limits_are_refused() {
    use base64::Engine;
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; link::MOST_BYTES + 1], 6);
    let code = format!("1.{}", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb));
    assert!(link::decode(&code).unwrap_err()[0].message.contains("more than 2 MB"));
    assert!(parse_json("[".repeat(200).as_bytes()).unwrap_err()[0].message.contains("recursion limit"));
    assert!(link::decode("3.abc").unwrap_err()[0].message.contains("newer"));
}

#[test]
fn files_open_in_any_unicode_form() {
    let utf16: Vec<u8> = "\u{feff}[\"é\"]".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(parse_json(&utf16), Ok(json!(["é"])));
    assert_eq!(parse_json("\u{feff}[\"é\"]".as_bytes()), Ok(json!(["é"])));
}
