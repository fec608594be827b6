//! Numbers as people type them.

use super::literal::literal;
pub use super::literal::plain;
use super::{formula, limits};
use crate::worksheet::unit::{NUMBER, Unit};

/// Reads `1,870,000`, `$1.87M`, `(500)`, `+4.5%`, `6 months` or `=1.045*1.025`.
///
/// In a percent field `5` and `5%` are alike; a formula there gives a fraction, as it would in a spreadsheet.
pub fn parse(text: &str, unit: Unit) -> Result<f64, String> {
    if text.len() > limits::TEXT * 4 {
        return Err(format!("That is longer than {} characters.", limits::TEXT));
    }
    let text = text.trim().replace(['−', '–', '‒'], "-");
    let value = match (text.strip_prefix('='), literal(&text, unit)) {
        (Some(expression), _) => formula::evaluate(expression)?,
        (None, Some(value)) => value,
        (None, None) => return Err(advice(&text)),
    };
    if value.abs() <= limits::MAGNITUDE { Ok(value + 0.0) } else { Err("That number is too large.".into()) }
}

/// A number for a scenario. Whole numbers are written without a decimal point, which keeps links short.
pub fn to_json(number: f64) -> serde_json::Value {
    if number.fract() == 0.0 && number.abs() <= limits::MAGNITUDE { (number as i64).into() } else { number.into() }
}

fn advice(text: &str) -> String {
    let quoted: String = text.chars().take(40).collect();
    if text.contains(',') && literal(&text.replace(',', ""), NUMBER).is_some() {
        format!("“{quoted}” is unclear: use a point for decimals, and commas only between thousands.")
    } else if formula::evaluate(text).is_ok() {
        format!("Start a calculation with =, as in ={quoted}.")
    } else {
        format!("“{quoted}” is not a number.")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::worksheet::unit::*;

    #[test]
    fn reads_what_people_type() {
        for (text, unit, value) in [
            ("1,870,000", MONEY, 1_870_000.0),
            ("$1.87M", MONEY, 1_870_000.0),
            (" 1 870 000 ", MONEY, 1_870_000.0),
            ("(500)", MONEY, -500.0),
            ("$(1,500.25)", MONEY, -1500.25),
            ("−$5k", MONEY, -5000.0),
            ("+4.5%", CHANGE, 0.045),
            ("4.5", CHANGE, 0.045),
            ("(2)%", CHANGE, -0.02),
            ("105%", FACTOR, 1.05),
            (".5", FACTOR, 0.5),
            ("1.5E+3", COUNT, 1500.0),
            ("6m", MONTHS, 6.0),
            ("2 years", MONTHS, 24.0),
            ("=1.045*1.025", FACTOR, 1.045 * 1.025),
            ("=1/4", PERCENT, 0.25),
        ] {
            assert_eq!(parse(text, unit), Ok(value), "{text}");
        }
    }

    #[test]
    fn refuses_what_could_be_misread() {
        for text in
            ["", "-", "1,5", "0,125", "1,2345", "1.2.3", "--5", "(-5)", "5%%", "nan", "inf", "1e999", "5 apples", "1*2"]
        {
            assert!(parse(text, NUMBER).is_err(), "{text}");
        }
        assert!(parse("1,5", NUMBER).unwrap_err().contains("use a point"));
        assert_eq!(parse("1*2", NUMBER).unwrap_err(), "Start a calculation with =, as in =1*2.");
    }
}
