//! Dates as people type them.

use super::limits;
use crate::worksheet::calendar::MONTH_NAMES;
use chrono::NaiveDate;

/// The start and the length in years of a year, half-year or quarter: `2024`, `2024H1`, `2024 Q3`, `Q3-2024`.
pub fn period(text: &str) -> Option<(f64, f64)> {
    let text = text.to_uppercase().replace([' ', '-', '/'], "");
    let (year, part, parts) = match text.split_once(['H', 'Q']) {
        None => (&text[..], "1", 1),
        Some((before, after)) => {
            let (part, year) = if before.is_empty() { after.split_at_checked(1)? } else { (after, before) };
            (year, part, if text.contains('H') { 2 } else { 4 })
        }
    };
    let year = year.parse().ok().filter(|year| limits::YEARS.contains(year))?;
    let part: i32 = part.parse().ok().filter(|part| (1..=parts).contains(part))?;
    Some((f64::from(year) + f64::from(part - 1) / f64::from(parts), 1.0 / f64::from(parts)))
}

/// Reads `10/1/2013` (month first, as on the exam), `Oct 1, 2013`, `1 October 2013` and `2013-10-01`.
/// A two-digit year is from 1950 to 2049.
pub fn parse(text: &str) -> Result<NaiveDate, String> {
    if let Some(date) = stored(text) {
        return Ok(date);
    }
    let unreadable = || format!("“{:.40}” is not a date. Try 10/1/2013 or Oct 1, 2013.", text.trim());
    let lower = text.to_lowercase();
    let parts: Vec<&str> =
        lower.split(|c: char| c.is_whitespace() || "/-.,".contains(c)).filter(|part| !part.is_empty()).collect();
    let [first, second, third] = parts[..] else { return Err(unreadable()) };
    let (year, month, day) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (third, Some(month), second),
        (_, named) if first.len() == 4 && digits(first).is_some() => (first, named.or(digits(second)), third),
        (_, Some(month)) => (third, Some(month), first),
        // Those who write points mostly put the day first.
        _ if lower.contains('.') => {
            return Err(format!(
                "“{:.40}” could have the day or the month first. Try 10/1/2013 or Oct 1, 2013.",
                text.trim()
            ));
        }
        _ => (third, digits(first), second),
    };
    let day = digits(["st", "nd", "rd", "th"].iter().find_map(|ending| day.strip_suffix(ending)).unwrap_or(day));
    let year = match (digits(year), year.len()) {
        (Some(year), 2) => Some(year + if year < 50 { 2000 } else { 1900 }),
        (year, 4) => year,
        _ => None,
    };
    let (Some(year), Some(month), Some(day)) = (year, month, day) else { return Err(unreadable()) };
    if !limits::YEARS.contains(&(year as i32)) {
        return Err(format!("The year must be from {} to {}.", limits::YEARS.start(), limits::YEARS.end()));
    }
    NaiveDate::from_ymd_opt(year as i32, month, day).ok_or_else(|| {
        match MONTH_NAMES.get((month as usize).wrapping_sub(1)) {
            Some(name) => format!("{name} {year} has no day {day}."),
            None => format!("There is no month {month}. Put the month first, as in 10/1/2013."),
        }
    })
}

/// The form that scenarios store, read quickly, as a list of policies has it in every row.
pub fn stored(text: &str) -> Option<NaiveDate> {
    let mut parts = text.as_bytes().split(|byte| *byte == b'-');
    let mut number = |lengths: [usize; 2]| {
        let part = parts.next().filter(|part| lengths.contains(&part.len()))?;
        part.iter().try_fold(0, |number, digit| digit.is_ascii_digit().then(|| number * 10 + u32::from(digit - b'0')))
    };
    let (year, month, day) = (number([4, 4])? as i32, number([1, 2])?, number([1, 2])?);
    NaiveDate::from_ymd_opt(year, month, day).filter(|_| parts.next().is_none() && limits::YEARS.contains(&year))
}

fn digits(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text.len() <= 4 && !text.starts_with('+'))
}

/// The number of a month named by three or more of its letters, in lower case.
pub fn month_named(text: &str) -> Option<u32> {
    let month = MONTH_NAMES.iter().position(|name| {
        text.len() >= 3 && name.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
    })?;
    Some(month as u32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for text in
            ["10/1/2013", "10/01/13", "Oct 1, 2013", "october 1st 2013", "1 Oct. 2013", "01-Oct-13", "2013-10-01"]
        {
            assert_eq!(parse(text).ok(), NaiveDate::from_ymd_opt(2013, 10, 1), "{text}");
        }
    }

    #[test]
    fn refuses_impossible_dates() {
        assert_eq!(parse("2/29/2021").unwrap_err(), "February 2021 has no day 29.");
        assert!(parse("13/1/2021").unwrap_err().contains("month first"));
        for text in ["", "2013", "10/1/201", "1/1/0001", "0/0/2000", "01.07.2010", "soon"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
