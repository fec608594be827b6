//! Policies, blocks and their changes as entries that each add an amount from a date to the end of a term.
//!
//! Which period an entry is booked in, and whether it is in force, go by the calendar date: December 31 and January 1
//! are one instant for earning, but not for those.

use super::fields::{
    BLOCK_FROM, BLOCK_MONTH, BLOCK_QUARTER, BLOCK_TO, BLOCK_YEAR, BLOCKS, CHANGE_DATE, CHANGE_KIND, CHANGED_POLICY,
    CHANGES, EFFECTIVE, EXPIRATION, FIRST_MONTH, NEW_PREMIUM, NEW_UNITS, OWN_TERM, PATTERN, PERIOD_LENGTH, POLICIES,
    SEASON_MONTH, SEASON_WEIGHT, SEGMENT, TERM, UNIT_PREMIUM, VALUATION,
};
use crate::method::prelude::*;
use crate::worksheet::calendar::{DayCount, MONTH_NAMES};
use chrono::{Datelike, Months, NaiveDate};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Entry<'s> {
    /// The policy or block.
    pub policy: Givens<'s>,
    pub effective: NaiveDate,
    pub booked: NaiveDate,
    /// The first day of this entry's cover, and the first day after the term.
    pub from: NaiveDate,
    pub until: NaiveDate,
    /// The rows whose full-term amounts apply from now on and applied before: none for a cancellation and a new policy.
    pub new: Option<Givens<'s>>,
    pub old: Option<Givens<'s>>,
    /// The row that names its territory or class.
    pub segment: Givens<'s>,
    /// Whether it is one half of a move between two of those.
    pub is_move: bool,
    /// How many months its writings are spread over. The dates above are those of the first month's.
    pub months: u32,
}

impl Entry<'_> {
    /// The like entries of each month's writings, which take equal shares.
    pub fn pieces(&self) -> impl Iterator<Item = Self> {
        std::iter::once(Self { months: 1, ..*self }).chain((1..self.months).map(|month| {
            let later = |date: NaiveDate| date.checked_add_months(Months::new(month)).unwrap_or(date);
            let [effective, booked, from, until] = [self.effective, self.booked, self.from, self.until].map(later);
            Self { effective, booked, from, until, months: 1, ..*self }
        }))
    }
}

/// The day at whose start a date falls as a boundary: a month's last day stands for its end.
pub fn boundary(date: NaiveDate) -> NaiveDate {
    date.succ_opt().filter(|next| next.day() == 1).unwrap_or(date)
}

/// In order of policy, and without those booked after the valuation date.
pub fn entries<'s>(given: Givens<'s>, of_premium: bool) -> Outcome<Vec<Entry<'s>>> {
    let new_amount = if of_premium && !given.has(&UNIT_PREMIUM) { &NEW_PREMIUM } else { &NEW_UNITS };
    let changes = given.rows(&CHANGES);
    let mut by_policy: BTreeMap<String, Vec<Givens>> = BTreeMap::new();
    changes.iter().for_each(|change| by_policy.entry(change.text(&CHANGED_POLICY)).or_default().push(*change));
    let rows = given.rows(if given.has(&BLOCKS) { &BLOCKS } else { &POLICIES });
    let mut entries = Vec::with_capacity(rows.len() + changes.len());
    for &policy in rows.iter() {
        let term = Months::new(policy.number(&OWN_TERM).or_else(|| given.number(&TERM)).unwrap_or(12.0) as u32);
        let effective = policy.date(&EFFECTIVE).or_else(|| middle_of_block(policy)).unwrap_or_default();
        // An expiration date is the last day covered, unless it is the anniversary itself.
        let until = match policy.date(&EXPIRATION) {
            Some(last) if last.day() == effective.day() => Some(last),
            Some(last) => last.succ_opt().filter(|next| next.day() == effective.day()).or(Some(boundary(last))),
            None => effective.checked_add_months(term),
        };
        let until = until.unwrap_or_default();
        policy.require(until > boundary(effective), &EXPIRATION, "A policy must expire after it takes effect.")?;
        let mut entry = Entry {
            policy,
            effective,
            booked: effective,
            from: effective,
            until,
            new: Some(policy),
            old: None,
            segment: policy,
            is_move: false,
            months: months_written(policy)?,
        };
        entries.push(entry);
        let mut own = by_policy.remove(policy.key()).unwrap_or_default();
        own.sort_by_key(|change| change.date(&CHANGE_DATE));
        for change in own {
            let booked = change.date(&CHANGE_DATE).unwrap_or_default();
            let in_term = entry.new.is_some() && (effective..until).contains(&booked);
            change.require(in_term, &CHANGE_DATE, "The policy is not in force on this date.")?;
            let new = change.is(&CHANGE_KIND, "change").then_some(change);
            let (from, old) = (if booked == effective { booked } else { boundary(booked) }, entry.new);
            // A change that gives no new amount of this kind leaves it as it was.
            let changes_amount = new.is_none() || change.has(new_amount);
            if new.is_some() && change.has(&SEGMENT) {
                entries.push(Entry { booked, from, new: None, old, is_move: true, ..entry });
                let new = if changes_amount { new } else { old };
                entry = Entry { booked, from, new, old: None, segment: change, is_move: true, ..entry };
                entries.push(entry);
            } else if changes_amount {
                entry = Entry { booked, from, new, old, is_move: false, ..entry };
                entries.push(entry);
            }
        }
    }
    if let Some((name, change)) = by_policy.iter().find_map(|(name, changes)| Some((name, changes.first()?))) {
        return change.refuse(&CHANGED_POLICY, &format!("There is no policy “{name}” in the list."));
    }
    if let Some(valuation) = given.date(&VALUATION) {
        entries.retain(|entry| entry.booked <= valuation);
    }
    given.require(!entries.is_empty(), &VALUATION, "No policy had been written by the valuation date.")?;
    Ok(entries)
}

fn months_written(block: Givens<'_>) -> Outcome<u32> {
    let Some((from, to)) = block.date(&BLOCK_FROM).zip(block.date(&BLOCK_TO).map(boundary)) else { return Ok(1) };
    block.require(from.day() == 1, &BLOCK_FROM, "A period must begin on the first of a month.")?;
    let months = 12 * (to.year() - from.year()) + to.month() as i32 - from.month() as i32;
    let message = "A period must end with a month, after it begins and within 20 years.";
    block.require(to.day() == 1 && (1..=240).contains(&months), &BLOCK_TO, message).map(|()| months as u32)
}

/// For a period of several months, the middle of the first.
fn middle_of_block(block: Givens<'_>) -> Option<NaiveDate> {
    if let Some(from) = block.date(&BLOCK_FROM) {
        return from.with_day(15);
    }
    let month = block.number(&BLOCK_MONTH).or(block.number(&BLOCK_QUARTER).map(|quarter| 3.0 * quarter - 1.0))?;
    NaiveDate::from_ymd_opt(block.number(&BLOCK_YEAR)? as i32, month as u32, 15)
}

/// Measures time as it earns: in months, or in percent of a year's risk if earning is seasonal.
pub struct Clock {
    day_count: DayCount,
    season: Option<[f64; 12]>,
}

impl Clock {
    pub fn new(given: Givens<'_>, day_count: DayCount) -> Outcome<Self> {
        let (rows, mut season) = (given.rows(&PATTERN), [0.0; 12]);
        for (month, weight) in rows.numbers(&SEASON_MONTH).into_iter().zip(rows.numbers(&SEASON_WEIGHT)) {
            season[(month as usize + 11) % 12] = 100.0 * weight;
        }
        let whole = rows.is_empty() || (season.iter().sum::<f64>() - 100.0).abs() < 1e-4;
        given.require(whole, &PATTERN, "The shares of seasonal earning must total 100%.")?;
        Ok(Self { day_count, season: (!rows.is_empty()).then_some(season) })
    }

    pub fn at(&self, date: NaiveDate) -> f64 {
        let Some(season) = &self.season else { return 12.0 * self.day_count.time(date) };
        let (year, month) = (f64::from(date.year()), date.month0() as usize);
        let part = 12.0 * (DayCount::Twelfths.time(date) - year) - month as f64;
        year * season.iter().sum::<f64>() + season[..month].iter().sum::<f64>() + season[month] * part
    }
}

/// Years, fiscal years, quarters or months, numbered from year zero.
#[derive(Clone, Copy)]
pub struct Calendar {
    months: i32,
    offset: i32,
}

impl Calendar {
    pub fn new(given: Givens<'_>) -> Self {
        let months = match given.choice(&PERIOD_LENGTH) {
            "quarter" => 3,
            "month" => 1,
            _ => 12,
        };
        Self { months, offset: given.number(&FIRST_MONTH).map_or(0, |month| month as i32 - 1) }
    }

    pub fn period(self, date: NaiveDate) -> i32 {
        (12 * date.year() + date.month0() as i32 - self.offset) / self.months
    }

    pub fn start(self, period: i32) -> NaiveDate {
        let month = period * self.months + self.offset;
        NaiveDate::from_ymd_opt(month / 12, month as u32 % 12 + 1, 1).unwrap_or_default()
    }

    pub fn key(self, period: i32) -> String {
        let start = self.start(period);
        match (self.months, self.offset, start.year()) {
            (12, 0, year) => year.to_string(),
            (12, _, year) => format!("{year}–{:02}", (year + 1) % 100),
            (3, _, year) => format!("Q{} {year}", start.month0() / 3 + 1),
            (_, _, year) => format!("{:.3} {year}", MONTH_NAMES[start.month0() as usize]),
        }
    }
}
