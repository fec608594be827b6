//! A number written out, with its signs, separators and scale words.

use super::limits;
use crate::worksheet::unit::{Measure, NUMBER, Unit};

/// Reads a number that is no formula, without the cost of saying what is wrong.
pub fn plain(text: &str) -> Option<f64> {
    let simple = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let value = if simple { text.parse().ok() } else { literal(&text.replace(['−', '–', '‒'], "-"), NUMBER) };
    value.filter(|value| value.abs() <= limits::MAGNITUDE).map(|value| value + 0.0)
}

pub(super) fn literal(text: &str, unit: Unit) -> Option<f64> {
    let lower = text.to_lowercase();
    let mut rest = lower.as_str();
    let mut signs = 0;
    let mut negative = false;
    let mut percent = false;
    // Signs, currency and parentheses come in any order: -$5, $(5), (5%), (5)%.
    loop {
        rest = rest.trim();
        if let Some(inner) = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).or(rest.strip_prefix('-'))
        {
            (rest, negative, signs) = (inner, true, signs + 1);
        } else if let Some(inner) = rest.strip_prefix('+') {
            (rest, signs) = (inner, signs + 1);
        } else if let Some(inner) = rest.strip_prefix(['$', '€', '£']) {
            rest = inner;
        } else if let (Some(inner), false) = (rest.strip_suffix('%'), percent) {
            (rest, percent) = (inner, true);
        } else {
            break;
        }
    }
    let digits = rest.trim_end_matches(|letter: char| letter.is_alphabetic() || letter.is_whitespace());
    let (shift, scale) = match (rest[digits.len()..].trim(), unit.measure) {
        ("", _) => (if percent || unit.is_percent() { -2 } else { 0 }, 1.0),
        _ if percent || unit.is_percent() => return None,
        ("m" | "mo" | "mos" | "month" | "months", Measure::Months) => (0, 1.0),
        ("y" | "yr" | "yrs" | "year" | "years", Measure::Months) => (0, 12.0),
        ("m" | "mo" | "mos" | "month" | "months", Measure::Years) => (0, 1.0 / 12.0),
        ("y" | "yr" | "yrs" | "year" | "years", Measure::Years) => (0, 1.0),
        ("k" | "thousand", _) => (3, 1.0),
        ("m" | "mm" | "million", _) => (6, 1.0),
        ("b" | "bn" | "billion", _) => (9, 1.0),
        _ => return None,
    };
    let size = decimal(digits, shift).filter(|_| signs <= 1)? * scale;
    Some(if negative { -size } else { size })
}

/// Digits with optional thousands separators, times a power of ten. Shifting in the text keeps 4.5% exactly 0.045.
pub(super) fn decimal(digits: &str, shift: i32) -> Option<f64> {
    let (mantissa, exponent) = match digits.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
        None => (digits, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split([',', ' ', '\u{a0}', '\u{202f}']).collect();
    let in_thousands = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let whole = groups.concat();
    let only_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if !only_digits || groups.len() > 1 && !in_thousands || whole.is_empty() && fraction.is_empty() {
        return None;
    }
    format!("0{whole}.{fraction}0e{}", i32::from(exponent) + shift).parse().ok()
}
