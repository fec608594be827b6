//! The formula sheet: the few formulas of each topic that are worth learning. It is model-written.

use serde::Deserialize;
use std::sync::LazyLock;

#[derive(Debug, Deserialize)]
pub struct Formula {
    /// The id of a topic in the catalog.
    pub topic: String,
    pub name: String,
    /// Here and in a symbol, `_{..}` is a subscript and `^{..}` an exponent.
    pub formula: String,
    /// Each with its meaning.
    pub symbols: Vec<(String, String)>,
    /// The id of the method that works it, and the title of one of that method's examples.
    pub method: String,
    pub example: String,
}

pub fn sheet() -> &'static [Formula] {
    static SHEET: LazyLock<Vec<Formula>> =
        LazyLock::new(|| serde_json::from_str(include_str!("formulas.json")).unwrap_or_default());
    &SHEET
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Script {
    Plain,
    Below,
    Above,
}

/// A formula or a symbol, split where it leaves the line.
pub fn runs(text: &str) -> Vec<(Script, &str)> {
    let mut runs = Vec::new();
    for piece in text.split('}') {
        match (piece.split_once("_{"), piece.split_once("^{")) {
            (Some((plain, below)), _) => runs.extend([(Script::Plain, plain), (Script::Below, below)]),
            (_, Some((plain, above))) => runs.extend([(Script::Plain, plain), (Script::Above, above)]),
            _ => runs.push((Script::Plain, piece)),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::TOPICS;
    use crate::scenario::{examples, method_named};

    #[test]
    fn every_topic_has_formulas_and_each_has_its_worked_example() {
        let counts = TOPICS.iter().map(|topic| sheet().iter().filter(|formula| formula.topic == topic.id).count());
        assert!(counts.clone().all(|count| count >= 2) && counts.sum::<usize>() == sheet().len());
        for Formula { name, formula, symbols, method, example, .. } in sheet() {
            assert!(examples(method_named(method).unwrap()).iter().any(|each| each.title == *example), "{name}");
            let mut texts = symbols.iter().map(|symbol| &symbol.0).chain([formula]);
            assert!(texts.all(|text| runs(text).iter().all(|run| !run.1.contains(['_', '^', '{']))), "{name}");
            assert!(!symbols.is_empty() && symbols.iter().all(|symbol| !symbol.1.contains('{')), "{name}");
        }
    }

    #[test]
    fn subscripts_and_exponents_leave_the_line() {
        use Script::{Above, Below, Plain};
        assert_eq!(
            runs("E_{F} × t^{n} + 1"),
            [(Plain, "E"), (Below, "F"), (Plain, " × t"), (Above, "n"), (Plain, " + 1")]
        );
    }
}
