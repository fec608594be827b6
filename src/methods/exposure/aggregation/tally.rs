//! Adds entries up: row by row with formulas for a short list, and on plain numbers for a long one.

use super::fields::{BLOCK_EXPOSURE, BLOCK_MONTH, BLOCK_QUARTER, BLOCKS, FEE, IN_FORCE_COUNT, PREMIUM, UNITS};
use super::ledger::Entry;
use super::tally;
use crate::method::prelude::*;
use crate::worksheet::calendar::{MONTH_NAMES, show_date};
use chrono::Datelike;

/// The most entries that are shown one by one.
const MOST_ITEMIZED: usize = 60;

/// So much of a whole term.
pub struct Share {
    pub part: f64,
    pub whole: f64,
}

/// Hands each of an entry's shares, with its column, to a function.
type Spread<'a> = dyn Fn(&Entry, &mut dyn FnMut(usize, Share)) + 'a;

pub struct Tally<'a, 's> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    /// "exposure" or "premium".
    what: &'static str,
    entries: &'a [Entry<'s>],
    /// Each entry's name, and its amounts for a full term and in force; empty for a long list.
    items: Vec<(String, Figure<'s>, Figure<'s>)>,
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
            while keys.contains(&key) {
                key.push('*');
            }
            keys.push(key);
        }
        let table = sheet.table(if blocks { "Block" } else { "Policy" }, &keys);
        let dates = |date: fn(&Entry) -> Option<chrono::NaiveDate>| {
            entries.iter().map(|entry| show_date(date(entry))).collect::<Vec<_>>()
        };
        table.text("From", &dates(|entry| Some(entry.from)));
        table.text("Through", &dates(|entry| entry.until.pred_opt()));
        let level = |row: Option<Givens<'s>>, entry: &Entry<'s>| {
            let Some(row) = row else { return sheet.blank() };
            match of_premium {
                true => (row.figure(&PREMIUM) + entry.policy.figure(&FEE)).or(row.figure(&PREMIUM)),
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

    fn years(&self, entry: &Entry) -> f64 {
        self.sheet.day_count().time(entry.until) - self.sheet.day_count().time(entry.effective)
    }

    /// Writes the exhibit of one `kind` of amount: written, earned or in_force. Gives its totals.
    pub fn spread(&self, kind: &str, corner: &str, keys: &[String], spread: &Spread) -> Column<'s> {
        let (sheet, what, in_force) = (self.sheet, self.what, kind == "in_force");
        let name = format!("{kind}_{what}");
        let label = format!("{}{} {what}", kind[..1].to_uppercase(), kind[1..].replace('_', "-"));
        if !self.is_itemized() {
            let totals = self.plain_totals(keys.len(), in_force, spread);
            let totals = sheet.each(keys.len(), |at| sheet.fitted(totals[at], "summed over every policy in the list"));
            return sheet.table(corner, keys).column(&name, &label, self.unit, totals);
        }
        let grid = sheet.grid("", keys).titled(corner);
        let mut rows = Vec::new();
        for (entry, (key, full_term, standing)) in self.entries.iter().zip(&self.items) {
            let (amount, mut cells) = (if in_force { *standing } else { *full_term }, vec![sheet.blank(); keys.len()]);
            spread(entry, &mut |at, Share { part, whole }| {
                if part > 1e-9 {
                    cells[at] = if whole - part < 1e-9 { amount } else { amount * round(part, 9) / round(whole, 9) };
                }
            });
            rows.push(grid.row(&format!("{name}_by_policy"), key, &label, self.unit, sheet.list(&cells)));
        }
        let totals =
            sheet.each(keys.len(), |at| sheet.each(rows.len(), |row| rows[row].at(at)).sum().or(sheet.constant(0.0)));
        let totals = grid.show("Total", sheet.figures(&name, keys, &label, self.unit, totals));
        grid.strong();
        totals.marked()
    }

    fn plain_totals(&self, columns: usize, in_force: bool, spread: &Spread) -> Vec<f64> {
        let (of_premium, blocks) = (self.what == "premium", self.given.has(&BLOCKS));
        let count = if in_force { self.given.choice(&IN_FORCE_COUNT) } else { "written" };
        let field = if of_premium {
            &PREMIUM
        } else if blocks {
            &BLOCK_EXPOSURE
        } else {
            &UNITS
        };
        let mut totals = vec![0.0; columns];
        for entry in self.entries {
            let fee = entry.policy.number(&FEE).filter(|_| of_premium).unwrap_or(0.0);
            let level = |row: Option<Givens>| row.map_or(0.0, |row| row.number(field).unwrap_or(1.0) + fee);
            let change = level(entry.new) - level(entry.old);
            let amount = match (count, blocks) {
                _ if of_premium => change,
                ("policies", _) => policy_count(entry),
                ("written", false) => change * self.years(entry),
                ("", true) => change / self.years(entry),
                _ => change,
            };
            spread(entry, &mut |at, share| totals[at] += amount * share.part.max(0.0) / share.whole);
        }
        totals
    }
}

/// What an entry adds to the number of policies in force.
fn policy_count(entry: &Entry) -> f64 {
    f64::from(i8::from(entry.new.is_some()) - i8::from(entry.old.is_some()))
}

fn name(entry: &Entry) -> String {
    let (policy, year) = (entry.policy, entry.effective.year());
    match (entry.old, entry.new) {
        _ if policy.has(&BLOCK_MONTH) => format!("{:.3} {year}", MONTH_NAMES[entry.effective.month0() as usize]),
        _ if policy.has(&BLOCK_QUARTER) => format!("Q{} {year}", policy.text(&BLOCK_QUARTER)),
        (None, _) => policy.key().into(),
        (_, None) => format!("{} canceled", policy.key()),
        _ => format!("{} changed", policy.key()),
    }
}
