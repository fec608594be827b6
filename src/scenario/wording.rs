//! Telling from their names whether a result is the thing that an input wants.

use crate::worksheet::unit::{Measure, Unit};

/// The books' different words for one thing.
const SYNONYMS: [(&str, &str); 13] = [
    ("losses", "loss"),
    ("claims", "claim"),
    ("incurred", "reported"),
    ("developed", "ultimate"),
    ("development", "ultimate"),
    ("target", "indicated"),
    ("overall", "indicated"),
    ("expenses", "expense"),
    ("exposures", "exposure"),
    ("counts", "count"),
    ("differential", "relativity"),
    ("provision", "ratio"),
    ("proposed", "selected"),
];
/// Words that tell nothing of what a thing is.
const FILLER: [&str; 13] =
    ["of", "the", "to", "and", "per", "by", "at", "in", "for", "a", "cumulative", "projected", "annual"];
/// Words that by themselves could name many things.
const VAGUE: [&str; 10] = ["loss", "factor", "ratio", "change", "rate", "amount", "value", "premium", "total", "count"];
/// Words that make a result something else than its other words name.
const CONTRARY: [&str; 25] = [
    "full",
    "force",
    "ceded",
    "net",
    "excess",
    "incremental",
    "calendar",
    "average",
    "future",
    "less",
    "miss",
    "case",
    "expected",
    "complement",
    "remaining",
    "severity",
    "elimination",
    "permissible",
    "discount",
    "constant",
    "layer",
    "larger",
    "shortfall",
    "forgone",
    "profit",
];

pub struct Words(Vec<String>);

pub enum Likeness {
    None,
    /// The input's name is so general that it would fit many results.
    Vague,
    /// With the share of the result's words that the input's name has.
    Close(f64),
}

impl Words {
    pub fn of(name: &str, unit: Unit) -> Self {
        let (name, mut words) = (name.to_lowercase(), Vec::<String>::new());
        for word in name
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty() && !FILLER.contains(word))
        {
            let word = SYNONYMS.iter().find(|pair| pair.0 == word).map_or(word, |pair| pair.1);
            // Friedland's claims are Werner and Modlin's losses, unless they are counted.
            let word = if word == "claim" && unit.measure != Measure::Number { "loss" } else { word };
            words.extend((!words.iter().any(|known| known == word)).then(|| word.into()));
        }
        let implied = match unit.measure {
            Measure::Money if words.iter().any(|word| ["ultimate", "reported", "paid"].contains(&word.as_str())) => {
                "loss"
            }
            Measure::Factor => "factor",
            Measure::Percent => "ratio",
            _ => "",
        };
        words.extend((!implied.is_empty() && !words.iter().any(|word| word == implied)).then(|| implied.into()));
        // Relativities to the base level are ready to be filed.
        if ["relativity", "base"].iter().all(|word| words.iter().any(|known| known == word)) {
            words.push("selected".into());
        }
        Self(words)
    }

    /// How well this result answers to an input's name.
    pub fn likeness(&self, input: &Self) -> Likeness {
        let is_contrary = |word: &String| CONTRARY.contains(&word.as_str()) && !input.0.contains(word);
        match input.0.iter().all(|word| self.0.contains(word)) && !self.0.iter().any(is_contrary) {
            false => Likeness::None,
            true if input.0.iter().all(|word| VAGUE.contains(&word.as_str())) && input.0.len() < 2 => Likeness::Vague,
            true => Likeness::Close(input.0.len() as f64 / self.0.len() as f64),
        }
    }
}
