//! Routes. All live in the fragment, so that any static host and `file://` work and nothing typed reaches a server.

use crate::method::Method;
use crate::scenario::Scenario;

/// The parts of an address between its slashes: `#/solve/parallelogram` gives `solve` and `parallelogram`.
pub fn parts(hash: &str) -> Vec<&str> {
    hash.trim_start_matches('#').split('/').filter(|part| !part.is_empty()).collect()
}

/// The route in a pasted link, or for a bare code the scenario route.
pub fn pasted(text: &str) -> Option<String> {
    let text: String = text.split_whitespace().collect();
    match text.split_once("#/") {
        Some((_, route)) => Some(format!("#/{route}")),
        None => (text.len() > 20 && text.split_once('.')?.0.parse::<u8>().is_ok()).then(|| format!("#/s/{text}")),
    }
}

pub fn slug(title: &str) -> String {
    let lower = title.to_lowercase();
    lower
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(12)
        .collect::<Vec<_>>()
        .join("-")
}

pub fn to_method(method: &Method) -> String {
    format!("#/solve/{}", method.id)
}

pub fn to_example(example: &Scenario) -> String {
    format!("#/solve/{}/{}", example.method.id, slug(&example.title))
}

/// `None` if the document is too large for a link.
pub fn to_document(kind: &str, document: &serde_json::Value) -> Option<String> {
    Some(format!("#/{kind}/{}", crate::scenario::link::encode(document)?))
}
