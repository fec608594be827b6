//! Origins, valuations and ages as people write them. Time is counted in months from the year 0.

use super::cell::date_in;
use super::{headers, units};
use crate::input::{date, limits};
use crate::worksheet::calendar::DayCount;
use chrono::{Datelike, NaiveDate};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Period {
    Day(NaiveDate),
    /// Its start, and its length in months.
    Span(i32, i32),
}

/// The runs of letters and of digits in a text, in lower case.
fn pieces(text: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in text.to_lowercase().chars() {
        spaced.extend((letter.is_ascii_digit() != previous.is_ascii_digit()).then_some(' '));
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(String::from).collect()
}

impl Period {
    /// Reads a date, `2020`, `AY 2020`, `202306`, `2023-06`, `Jun-23`, `2023Q2`, `2Q23` or `H1 2023`.
    pub fn read(text: &str, day_first: bool) -> Option<Self> {
        const LEADS: [&str; 15] = [
            "ay", "py", "cy", "ry", "fy", "uy", "x", "accident", "policy", "report", "calendar", "year", "as", "of",
            "at",
        ];
        if text.len() > 40 || !text.contains(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
        let bare = text.trim_start_matches(|letter: char| !letter.is_ascii_digit());
        let dated = |text: &str| date_in(text, day_first).or_else(|| date_in(text, !day_first));
        if let Some(date) = dated(text).or_else(|| dated(bare)) {
            return Some(Self::Day(date));
        }
        let pieces = pieces(text.strip_suffix(".0").unwrap_or(text));
        let pieces: Vec<&str> = pieces.iter().map(String::as_str).skip_while(|piece| LEADS.contains(piece)).collect();
        let year = |text: &str| text.parse::<i32>().ok().filter(|year| limits::YEARS.contains(year));
        let short_year = |text: &str| match text.parse::<i32>() {
            Ok(short) if text.len() == 2 => Some(short + if short < 50 { 2000 } else { 1900 }),
            _ => year(text),
        };
        let part = |year: Option<i32>, number: &str, length: i32| {
            let number = number.parse::<i32>().ok().filter(|number| (1..=12 / length).contains(number))?;
            Some(Self::Span(12 * year? + (number - 1) * length, length))
        };
        let length = |mark: &str| match mark {
            "m" => Some(1),
            "q" | "qtr" | "quarter" => Some(3),
            "h" => Some(6),
            _ => None,
        };
        let named = |name: &str, year: &str| part(short_year(year), &date::month_named(name)?.to_string(), 1);
        match pieces[..] {
            [packed] if packed.len() == 6 && packed.is_ascii() => part(year(&packed[..4]), &packed[4..], 1),
            [only] => part(year(only), "1", 12),
            [first, second] => named(first, second)
                .or_else(|| named(second, first))
                .or_else(|| part(year(first), second, 1).filter(|_| !text.contains('.') || second.len() == 2))
                .or_else(|| part(year(second), first, 1).filter(|_| !text.contains(['.', ',']))),
            [first, second, third] => match (length(first), length(second)) {
                (Some(length), _) => part(short_year(third), second, length),
                (_, Some(length)) if first.len() == 1 => part(short_year(third), first, length),
                (_, length) => part(short_year(first), third, length?),
            },
            _ => None,
        }
    }

    /// The end of a month counts as the start of the next.
    pub fn start(self) -> i32 {
        match self {
            Self::Day(date) => (12.0 * DayCount::Twelfths.time(date)).round() as i32,
            Self::Span(start, _) => start,
        }
    }

    pub fn is_first_of_month(self) -> bool {
        matches!(self, Self::Day(date) if date.day() == 1)
    }

    pub fn is_end_of_month(self) -> bool {
        matches!(self, Self::Day(date) if date.day() == u32::from(date.num_days_in_month()))
    }
}

/// What heads a wide triangle's column, or stands beside an amount in a long one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Development {
    /// With the months in its unit, if it names one.
    Age(f64, Option<i32>),
    Valuation(Period),
}

impl Development {
    /// Reads a period, `12`, `12 months`, `X12`, `Dev 1`, or a link ratio's `12-24`, which is the age it starts from.
    pub fn read(text: &str, day_first: bool) -> Option<Self> {
        const FILLERS: [&str; 17] = [
            "x",
            "v",
            "d",
            "dy",
            "age",
            "lag",
            "dev",
            "devt",
            "development",
            "at",
            "as",
            "of",
            "period",
            "to",
            "ult",
            "ultimate",
            "maturity",
        ];
        if let Some(period) = Period::read(text, day_first) {
            return Some(Self::Valuation(period));
        }
        if let Ok(age) = text.parse::<f64>() {
            return age.is_finite().then_some(Self::Age(age, None));
        }
        let (mut numbers, mut unit) = (Vec::new(), None);
        let bare =
            text.split_once(" (").filter(|(_, rest)| units::stated(rest).is_some()).map_or(text, |(bare, _)| bare);
        if bare.len() > 40 || bare.contains(['$', '%', ',']) {
            return None;
        }
        for piece in pieces(bare) {
            match (piece.parse::<u16>(), piece.as_str()) {
                (Ok(number), _) => numbers.push(number),
                (_, "m" | "mo" | "mos" | "mth" | "mths" | "month" | "months") => unit = Some(1),
                (_, "q" | "qtr" | "qtrs" | "quarter" | "quarters") => unit = Some(3),
                (_, "y" | "yr" | "yrs" | "year" | "years") => unit = Some(12),
                (_, filler) if FILLERS.contains(&filler) => {}
                _ => return None,
            }
        }
        let joined = text.contains(['-', '–', '—', ':', '/', '_', '.']) || text.contains("to");
        match numbers[..] {
            [age] => Some(Self::Age(age.into(), unit)),
            [age, later] if joined && age < later => Some(Self::Age(age.into(), unit)),
            _ => None,
        }
    }

    /// For putting developments of one kind in order.
    pub fn rank(self) -> f64 {
        match self {
            Self::Age(age, _) => age,
            Self::Valuation(period) => period.start().into(),
        }
    }
}

/// The months in the unit of time that a heading names.
pub fn unit_named(heading: &str) -> Option<i32> {
    let units: [(&[&str], i32); 4] =
        [(&["month", "months"], 1), (&["quarter", "quarters"], 3), (&["half"], 6), (&["year"], 12)];
    units.iter().find(|(names, _)| headers::mentions(heading, names)).map(|unit| unit.1)
}

/// The longest step on which all these times lie; zero if they are all one.
pub fn spacing(times: &[i32]) -> i32 {
    let divisor = |mut first: i32, mut second: i32| {
        while second != 0 {
            (first, second) = (second, first % second);
        }
        first
    };
    times.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0, divisor)
}
