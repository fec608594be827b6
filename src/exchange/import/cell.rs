//! What one cell holds. A workbook's number whose format matters is the pair `[number, "as shown"]`.

use crate::exchange::book::SERIAL_OF_1970;
use crate::input::{date, number};
use chrono::NaiveDate;
use serde_json::Value;

/// The number that a workbook stored, or that has been read.
pub fn number(cell: &Value) -> Option<f64> {
    cell.as_f64().or_else(|| cell[0].as_f64())
}

/// As the file shows it.
pub fn written(cell: &Value) -> String {
    match cell.as_str().or(cell[1].as_str()) {
        Some(text) => text.trim().into(),
        None if cell.is_null() => String::new(),
        None => cell.to_string(),
    }
}

/// As written, without the marks by which a spreadsheet keeps `007` text.
pub fn code(cell: &Value) -> String {
    let text = written(cell);
    let quoted = text.strip_prefix("=\"").and_then(|quoted| quoted.strip_suffix('"'));
    quoted.or(text.strip_prefix('\'').filter(|rest| is_simple(rest))).unwrap_or(&text).into()
}

pub fn is_percent(cell: &Value) -> bool {
    cell.as_str().or(cell[1].as_str()).is_some_and(|text| text.contains('%'))
}

/// A value, or a mark that stands in for one.
pub fn is_entry(cell: &Value) -> bool {
    is_value(cell) || cell.as_str().is_some_and(|text| is_dash(text) || is_missing(text))
}

pub fn is_words(cell: &Value) -> bool {
    cell.is_string() && !is_entry(cell)
}

pub fn is_dash(text: &str) -> bool {
    let bare = text.trim_matches(|letter: char| letter.is_whitespace() || "$€£".contains(letter));
    ["-", "--", "–", "—", "−"].contains(&bare)
}

pub fn is_missing(text: &str) -> bool {
    ["n/a", "na", "#n/a", "null", "nan"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Digits with at most one point: most cells, and quick to read.
pub fn is_simple(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && text.bytes().filter(|byte| *byte == b'.').count() < 2
}

/// One word such as a policy number, which is plainly no value.
pub fn is_label(text: &str) -> bool {
    let coded = |code: &&str| text.starts_with(*code) || text.eq_ignore_ascii_case(code);
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !["USD", "EUR", "na", "null", "nan"].iter().any(coded)
}

/// A number's text without footnote marks, with its sign and currency in front; `None` if it cannot be a number.
pub fn tidy(text: &str) -> Option<String> {
    let text = text.trim_start_matches('\'').trim_end_matches(['*', '†', ' ', '\u{a0}']);
    let text = text.strip_prefix("=\"").and_then(|quoted| quoted.strip_suffix('"')).unwrap_or(text);
    let text = ["USD", "EUR", "US$"]
        .iter()
        .fold(text, |text, code| text.trim_start_matches(code).trim_end_matches(code))
        .trim();
    let plain = |letter: char| letter.is_ascii_digit() || letter.is_whitespace() || ".,'’+-−–()%$€£eE".contains(letter);
    (text.contains(|letter: char| letter.is_ascii_digit()) && text.chars().all(plain)).then(|| {
        let text = text.trim_end_matches(['$', '€', '£', ' ', '\u{a0}']).replace(['\'', '’'], " ");
        text.strip_suffix('-').map_or_else(|| text.clone(), |size| format!("-{size}"))
    })
}

pub fn number_in(tidied: &str, decimal_comma: bool) -> Option<f64> {
    let swapped = |letter| match letter {
        ',' => '.',
        '.' => ',',
        other => other,
    };
    if decimal_comma { number::plain(&tidied.chars().map(swapped).collect::<String>()) } else { number::plain(tidied) }
}

/// The three numbers of a date such as 03/04/2021, whose order may be in doubt.
pub fn date_parts(text: &str) -> Option<[&str; 3]> {
    let mut parts = without_time(text).split(['/', '-', '.']);
    let found = [parts.next()?, parts.next()?, parts.next()?];
    let digits = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    (parts.next().is_none()
        && found.iter().all(digits)
        && found[0].len() <= 2
        && found[1].len() <= 2
        && [2, 4].contains(&found[2].len()))
    .then_some(found)
}

fn without_time(text: &str) -> &str {
    text.find(':').and_then(|colon| text[..colon].rfind([' ', 'T'])).map_or(text, |end| &text[..end])
}

pub fn date_in(text: &str, day_first: bool) -> Option<NaiveDate> {
    match date_parts(text) {
        Some([day, month, year]) if day_first => date::parse(&[month, day, year].join("/")).ok(),
        Some(parts) => date::parse(&parts.join("/")).ok(),
        // Three spaced numbers are three numbers.
        _ if !text.contains(|letter: char| letter.is_alphabetic() || "/-.".contains(letter)) => None,
        _ => date::parse(without_time(text)).ok(),
    }
}

/// Whether a cell is a number or a date under some convention.
pub fn is_value(cell: &Value) -> bool {
    let either = |read: &dyn Fn(bool) -> bool| read(false) || read(true);
    number(cell).is_some()
        || cell.as_str().is_some_and(|text| {
            text.contains(|letter: char| letter.is_ascii_digit())
                && (is_simple(text)
                    || tidy(text).is_some_and(|tidied| either(&|comma| number_in(&tidied, comma).is_some()))
                    || either(&|day_first| date_in(text, day_first).is_some()))
        })
}

/// A spreadsheet's serial number from 1927 on, so that a year is never taken for one; or 20131001.
pub fn date_from_number(number: f64, from_1904: bool) -> Option<NaiveDate> {
    const SERIAL_OF_1904: i32 = 1_462;
    match number as i32 {
        serial @ 10_000..110_000 => {
            NaiveDate::from_epoch_days(serial - SERIAL_OF_1970 + if from_1904 { SERIAL_OF_1904 } else { 0 })
        }
        packed @ 19_000_101..22_010_101 => {
            NaiveDate::from_ymd_opt(packed / 10_000, (packed / 100 % 100) as u32, (packed % 100) as u32)
        }
        _ => None,
    }
}
