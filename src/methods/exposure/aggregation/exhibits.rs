//! The exhibits that spread a tally over periods, dates, and territories or classes.

use super::fields::{
    BLOCK_EXPOSURE, BLOCK_FROM, BLOCK_TO, BLOCKS, FEE, IN_FORCE_COUNT, PREMIUM, RATE_CHANGE, RATE_CHANGES, RATE_DATE,
    SEGMENT, UNIT_PREMIUM, UNITS, VALUATION,
};
use super::ledger::Entry;
use super::tally::{Tally, policy_count};
use crate::ingredients::book::cells::Variable;
use crate::method::prelude::*;

/// So much of a whole term.
pub struct Share {
    pub part: f64,
    pub whole: f64,
}

/// Hands each of an entry's shares, with its column, to a function.
type Spread<'a> = dyn Fn(&Entry, &mut dyn FnMut(usize, Share)) + 'a;

/// What an entry's amounts are multiplied by; blank for nothing.
type Factor<'a, 's> = dyn Fn(&Entry) -> Figure<'s> + 'a;

impl<'s> Tally<'_, 's> {
    /// Writes the exhibit of one `kind` of amount: written, earned or in_force. Gives its totals.
    pub fn spread(&self, kind: &str, corner: &str, keys: &[String], spread: &Spread) -> Column<'s> {
        let label = format!("{}{} {}", kind[..1].to_uppercase(), kind[1..].replace('_', "-"), self.what);
        self.exhibit([&format!("{kind}_{}", self.what), &label, corner], keys, spread, &|_| self.sheet.blank())
    }

    /// Writes the exhibit of earned premium with each policy at current rates.
    pub fn rerated(&self, corner: &str, keys: &[String], earn: &Spread) -> Column<'s> {
        let changes = self.given.rows(&RATE_CHANGES);
        let factors = 1.0 + changes.column(&RATE_CHANGE);
        let later = |entry: &Entry| factors.only(|row| changes[row].date(&RATE_DATE) > Some(entry.effective)).product();
        self.exhibit(["on_level_earned_premium", "Earned premium at current rates", corner], keys, earn, &later)
    }

    /// An entry's writings month by month, as far as the valuation date.
    fn pieces(&self, entry: &Entry<'s>) -> Vec<Entry<'s>> {
        let valuation = self.given.date(&VALUATION);
        entry.pieces().filter(|piece| valuation.is_none_or(|last| piece.booked <= last)).collect()
    }

    fn exhibit(
        &self,
        [name, label, corner]: [&str; 3],
        keys: &[String],
        spread: &Spread,
        factor: &Factor<'_, 's>,
    ) -> Column<'s> {
        let (sheet, in_force, zero) = (self.sheet, name.starts_with("in_force"), self.sheet.constant(0.0));
        let mut rows = Vec::new();
        let grid = sheet.grid("", keys).titled(corner);
        for (entry, (key, full_term, standing)) in self.entries.iter().zip(&self.items) {
            let (amount, mut cells) = (if in_force { *standing } else { *full_term }, vec![sheet.blank(); keys.len()]);
            // Months at the same rates are taken together, so that a formula stays short.
            for run in self.pieces(entry).chunk_by(|a, b| factor(a).get() == factor(b).get()) {
                let (amount, mut shares) = ((amount * factor(&run[0])).or(amount), vec![(0.0, 0.0); keys.len()]);
                for piece in run {
                    spread(piece, &mut |at, Share { part, whole }| {
                        let (so_far, first) = shares[at];
                        let scale = if first > 0.0 { first } else { whole };
                        shares[at] = (so_far + part.max(0.0) * (scale / whole), scale);
                    });
                }
                for (at, (part, whole)) in shares.into_iter().enumerate().filter(|(_, share)| share.0 > 1e-9) {
                    let whole = whole * f64::from(entry.months);
                    let share = if whole - part < 1e-9 { amount } else { amount * round(part, 9) / round(whole, 9) };
                    cells[at] = (cells[at] + share).or(share);
                }
            }
            rows.push(grid.row(&format!("{name}_by_policy"), key, label, self.unit, sheet.list(&cells)));
        }
        let totals = |counts: &dyn Fn(usize) -> bool| {
            if self.is_itemized() {
                return sheet
                    .each(keys.len(), |at| sheet.each(rows.len(), |row| rows[row].at(at)).only(counts).sum().or(zero));
            }
            let totals = self.plain_totals(keys.len(), in_force, spread, factor, counts);
            sheet.each(keys.len(), |at| sheet.fitted(totals[at], "summed over every policy in the list"))
        };
        if self.entries.iter().any(|entry| entry.segment.has(&SEGMENT)) {
            let named = |entry: &Entry| {
                Some(entry.segment.text(&SEGMENT)).filter(|name| !name.is_empty()).unwrap_or("Other".into())
            };
            let segments = Variable::of(sheet, "", self.entries.iter().map(named).collect());
            for (at, segment) in segments.levels.iter().enumerate() {
                let subtotals = totals(&|entry| segments.of_row[entry] == at);
                grid.row(
                    &format!("{name}_by_segment"),
                    segment,
                    &format!("{label} by territory or class"),
                    self.unit,
                    subtotals,
                );
                grid.strong();
            }
        }
        let totals = grid.show("Total", sheet.figures(name, keys, label, self.unit, totals(&|_| true)));
        grid.strong();
        if self.is_itemized() { totals.marked() } else { totals }
    }

    /// The step that sets the units written in each period of writings against those that expired in it.
    pub fn renewals(&self) {
        let sheet = self.sheet;
        if !self.is_itemized() {
            return;
        }
        sheet.step("Count what came up for renewal", "Retention is measured in policies, not in years of cover. A period's writings are new business, and renewals of what expired in it.");
        let keys: Vec<String> = self.items.iter().map(|item| item.0.clone()).collect();
        let table = sheet.table("Block", &keys);
        let units = table.show(sheet.each(keys.len(), |at| self.items[at].2));
        let expiring = |at: usize| {
            let period = self.entries[at].policy;
            let within =
                |piece: &Entry| (period.date(&BLOCK_FROM)..=period.date(&BLOCK_TO)).contains(&Some(piece.until));
            let expired = sheet.each(keys.len(), |row| {
                let (entry, own) = (&self.entries[row], units.at(row));
                match entry.pieces().filter(within).count() as u32 {
                    _ if entry.policy.text(&SEGMENT) != period.text(&SEGMENT) => sheet.blank(),
                    0 => sheet.blank(),
                    months if months == entry.months => own,
                    months => own * f64::from(months) / f64::from(entry.months),
                }
            });
            expired.sum().or(sheet.constant(0.0))
        };
        table.column("expiring_units", "Units that expired", NUMBER, sheet.each(keys.len(), expiring));
    }

    fn plain_totals(
        &self,
        columns: usize,
        in_force: bool,
        spread: &Spread,
        factor: &Factor<'_, 's>,
        counts: &dyn Fn(usize) -> bool,
    ) -> Vec<f64> {
        let (of_premium, blocks) = (self.what == "premium", self.given.has(&BLOCKS));
        let count = if in_force { self.given.choice(&IN_FORCE_COUNT) } else { "written" };
        let each = self.given.number(&UNIT_PREMIUM).filter(|_| of_premium);
        let field = if of_premium && each.is_none() {
            &PREMIUM
        } else if blocks {
            &BLOCK_EXPOSURE
        } else {
            &UNITS
        };
        let (mut totals, valuation) = (vec![0.0; columns], self.given.date(&VALUATION));
        for (_, entry) in self.entries.iter().enumerate().filter(|(at, _)| counts(*at)) {
            let fee = entry.policy.number(&FEE).filter(|_| of_premium).unwrap_or(0.0);
            let level = |row: Option<Givens>| {
                row.map_or(0.0, |row| row.number(field).unwrap_or(1.0) * each.unwrap_or(1.0) + fee)
            };
            let change = level(entry.new) - level(entry.old);
            let amount = match (count, blocks) {
                _ if of_premium => change,
                ("policies", _) => policy_count(entry),
                ("written", false) => change * self.years(entry),
                ("", true) => change / self.years(entry),
                _ => change,
            };
            for piece in entry.pieces().filter(|piece| valuation.is_none_or(|last| piece.booked <= last)) {
                let amount = amount * factor(&piece).get().unwrap_or(1.0) / f64::from(entry.months);
                spread(&piece, &mut |at, share| totals[at] += amount * share.part.max(0.0) / share.whole);
            }
        }
        totals
    }
}
