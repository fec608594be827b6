//! Headings that say amounts are in thousands or millions.

use super::choices::{Log, Matter, options};
use crate::input::Field;
use crate::input::number::to_json;
use crate::worksheet::unit::Measure;
use serde_json::Value;

fn tokens(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace("us$", "$").replace("usd", "$").replace(['€', '£'], "$").replace("$ ", "$");
    let parts = text.split(|letter: char| letter.is_whitespace() || "()[]_:;".contains(letter));
    parts
        .map(|part| part.trim_matches(['.', ',', '*']).replace(['\'', '’'], ""))
        .filter(|part| !part.is_empty())
        .collect()
}

fn power_of(token: &str) -> Option<i32> {
    match (token.trim_matches('$'), token.contains('$')) {
        ("000" | "000s" | "1,000s" | "1000s" | "thousand" | "thousands" | "k", _) => Some(3),
        ("000,000" | "000,000s" | "000000" | "million" | "millions", _) | ("m" | "mm" | "mn" | "mil", true) => Some(6),
        ("billion" | "billions", _) | ("b" | "bn", true) => Some(9),
        ("" | "dollars", _) => Some(0),
        _ => None,
    }
}

/// The power of ten that a title or heading states: 3 for `($000)`, and 0 for plain dollars.
pub fn stated(text: &str) -> Option<i32> {
    let tokens = tokens(text);
    let at = |at: usize| {
        let (token, before) = (tokens[at].as_str(), at.checked_sub(1).map_or("", |before| &tokens[before]));
        // "Per thousand" and "$5 million" are amounts, not units; but "2023 ($000)" is a year and a unit.
        let is_amount =
            before.trim_start_matches('$').parse::<f64>().is_ok() && !text.contains(['(', '[']) && !token.contains('$');
        match token.trim_matches('$') {
            _ if before == "per" || is_amount => None,
            "k" if token == "k" && !text.to_lowercase().contains("(k)") => None,
            "1,000" | "1000" if before == "in" || before == "x" => Some(3),
            _ => power_of(token),
        }
    };
    (0..tokens.len()).filter_map(at).max()
}

/// Whether a cell holds nothing but a unit, as in a row of them under the headings.
pub fn is_unit(text: &str) -> bool {
    let tokens = tokens(text);
    let known =
        |token: &String| power_of(token).is_some() || ["in", "of", "%", "#", "omitted"].contains(&token.as_str());
    !tokens.is_empty() && tokens.iter().all(known)
}

/// The power of ten by which a column is scaled. Its own heading speaks for any amount, a title for money only.
pub fn power(field: &Field, heading: Option<i32>, title: Option<i32>) -> i32 {
    let stated_in = match field.unit.measure {
        Measure::Money => heading.or(title),
        Measure::Number => heading,
        _ => None,
    };
    stated_in.map_or(0, |power| power - stated(field.label).unwrap_or(0))
}

/// Asks whether to scale, if any of these headings calls for it, and notes what is done.
pub fn settle(powers: &[(String, i32)], log: &mut Log) -> bool {
    let asked = powers.iter().any(|(_, power)| *power != 0).then(|| {
        log.ask(Matter::Scale, "Thousands and millions", options(&["Multiply out", "Keep as written"]), Some(0))
    });
    let scaling = asked == Some(Some(0));
    for (what, power) in powers.iter().filter(|(_, power)| *power != 0) {
        let size = format!("1{}", ",000".repeat(power.unsigned_abs() as usize / 3));
        log.note(match (scaling, *power > 0) {
            (true, true) => format!("{what}: multiplied by {size}, for the units that the file states."),
            (true, false) => format!("{what}: divided by {size}, for the units that the file states."),
            (false, _) => format!("{what}: kept as written, though the file states other units."),
        });
    }
    scaling
}

/// Shifting in the text keeps 1.1 thousand exactly 1,100.
pub fn shifted(number: f64, power: i32) -> Value {
    to_json(if power == 0 { number } else { format!("{number}e{power}").parse().unwrap_or(number) })
}
