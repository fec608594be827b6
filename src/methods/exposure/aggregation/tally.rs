//! Adds entries up: row by row with formulas for a short list, and on plain numbers for a long one.

use super::fields::{
    BLOCK_EXPOSURE, BLOCK_FROM, BLOCK_MONTH, BLOCK_QUARTER, BLOCK_TO, BLOCKS, FEE, IN_FORCE_COUNT, PREMIUM, SEGMENT,
    UNIT_PREMIUM, UNITS,
};
use super::ledger::Entry;
use crate::method::prelude::*;
use crate::worksheet::calendar::{MONTH_NAMES, show_date};
use chrono::Datelike;

/// The most entries that are shown one by one.
const MOST_ITEMIZED: usize = 60;

pub struct Tally<'a, 's> {
    pub sheet: &'s Sheet,
    pub given: Givens<'s>,
    /// "exposure" or "premium".
    pub what: &'static str,
    pub entries: &'a [Entry<'s>],
    /// Each entry's name, and its amounts for a full term and in force; empty for a long list.
    pub items: Vec<(String, Figure<'s>, Figure<'s>)>,
    pub unit: Unit,
}

impl<'a, 's> Tally<'a, 's> {
    /// For a short list, writes the step on each entry's full-term amount.
    pub fn new(sheet: &'s Sheet, given: Givens<'s>, what: &'static str, entries: &'a [Entry<'s>]) -> Self {
        let (of_premium, blocks) = (what == "premium", given.has(&BLOCKS));
        let mut tally = Self {
            sheet,
            given,
            what,
            entries,
            items: Vec::new(),
            unit: if of_premium { CENTS } else { NUMBER.places(3) },
        };
        if entries.len() > MOST_ITEMIZED {
            return tally;
        }
        let why = match (blocks, of_premium) {
            (true, _) if entries.iter().any(|entry| entry.months > 1) => {
                "Writings are even, so each month of a period takes an equal share, written on average at its middle."
            }
            (true, _) => "Writings are spread through each block, so on average they take effect at its middle.",
            (_, true) => {
                "A change or cancellation adds the difference in full-term premium, for the part of the term that is left."
            }
            _ => {
                "One unit insured for a year is one exposure. A change or cancellation adds the difference, for the part of the term that is left."
            }
        };
        sheet.step(&format!("Lay out the policies' {what}"), why);
        let mut keys: Vec<String> = Vec::new();
        for entry in entries {
            let mut key = name(entry);
            if blocks && entry.policy.has(&SEGMENT) {
                key = format!("{key}, {}", entry.policy.text(&SEGMENT));
            }
            while keys.contains(&key) {
                key.push('*');
            }
            keys.push(key);
        }
        let table = sheet.table(if blocks { "Block" } else { "Policy" }, &keys);
        let dates = |date: fn(&Entry) -> Option<chrono::NaiveDate>| {
            entries.iter().map(|entry| show_date(date(entry))).collect::<Vec<_>>()
        };
        if entries.iter().all(|entry| entry.months == 1) {
            table.text("From", &dates(|entry| Some(entry.from)));
            table.text("Through", &dates(|entry| entry.until.pred_opt()));
        }
        let level = |row: Option<Givens<'s>>, entry: &Entry<'s>| {
            let Some(row) = row else { return sheet.blank() };
            match of_premium {
                true => {
                    let rated = row.figure(&UNITS).or(sheet.constant(1.0)) * given.figure(&UNIT_PREMIUM);
                    let premium = row.figure(&PREMIUM).or(rated);
                    (premium + entry.policy.figure(&FEE)).or(premium)
                }
                false => row.figure(&BLOCK_EXPOSURE).or(row.figure(&UNITS)).or(sheet.constant(1.0)),
            }
        };
        let changes = sheet.each(entries.len(), |at| {
            let (new, old) = (level(entries[at].new, &entries[at]), level(entries[at].old, &entries[at]));
            (new - old).or(new).or(-old)
        });
        let months = sheet.each(entries.len(), |at| sheet.constant(round(12.0 * tally.years(&entries[at]), 8)));
        let years = table.column("term_months", "Term in months", NUMBER, months) / 12.0;
        let (full_term, units) = match (of_premium, blocks) {
            (true, _) => (table.column("full_term_premium", "Full-term premium", CENTS, changes), sheet.list(&[])),
            (_, true) => (table.show(changes), table.column("insured_units", "Units insured", NUMBER, changes / years)),
            _ => {
                let units = table.column("insured_units", "Units insured", NUMBER, changes);
                (table.column("full_term_exposure", "Full-term exposure", tally.unit, units * years), units)
            }
        };
        for (at, key) in keys.into_iter().enumerate() {
            let in_force = match given.choice(&IN_FORCE_COUNT) {
                "policies" => sheet.constant(policy_count(&entries[at])),
                "written" => full_term.at(at),
                _ => units.at(at).or(full_term.at(at)),
            };
            tally.items.push((key, full_term.at(at), in_force));
        }
        tally
    }

    pub fn is_itemized(&self) -> bool {
        !self.items.is_empty()
    }

    pub fn years(&self, entry: &Entry) -> f64 {
        self.sheet.day_count().time(entry.until) - self.sheet.day_count().time(entry.effective)
    }
}

/// What an entry adds to the number of policies in force.
pub fn policy_count(entry: &Entry) -> f64 {
    f64::from(i8::from(entry.new.is_some()) - i8::from(entry.old.is_some()))
}

fn name(entry: &Entry) -> String {
    let (policy, year) = (entry.policy, entry.effective.year());
    match (entry.old, entry.new) {
        _ if policy.has(&BLOCK_MONTH) => format!("{:.3} {year}", MONTH_NAMES[entry.effective.month0() as usize]),
        _ if policy.has(&BLOCK_QUARTER) => format!("Q{} {year}", policy.text(&BLOCK_QUARTER)),
        _ if policy.has(&BLOCK_FROM) => format!("{} to {}", policy.text(&BLOCK_FROM), policy.text(&BLOCK_TO)),
        (None, _) if entry.is_move => format!("{} moved in", policy.key()),
        _ if entry.is_move => format!("{} moved out", policy.key()),
        (None, _) => policy.key().into(),
        (_, None) => format!("{} canceled", policy.key()),
        _ => format!("{} changed", policy.key()),
    }
}
