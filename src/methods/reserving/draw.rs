//! A small, plausible book of claims for the problem generators.

use crate::ingredients::claims::fields::{PAID, REPORTED};
use crate::ingredients::counts::{CLOSED, COUNTS, ULTIMATE_COUNT, ULTIMATE_COUNTS};
use crate::ingredients::years::ORIGIN;
use crate::method::prelude::*;

/// Cumulative rows, oldest year first.
pub type Amounts = Vec<Vec<f64>>;

pub struct Sample {
    pub first_year: i32,
    pub last_year: i32,
    pub premium: Vec<f64>,
    pub ultimate: Vec<f64>,
    pub ultimate_counts: Vec<f64>,
    pub reported: Amounts,
    pub paid: Amounts,
    pub counts: Amounts,
    pub closed: Amounts,
    /// By year, for the age that each has reached.
    pub reported_factors: Vec<f64>,
    pub paid_factors: Vec<f64>,
}

impl Sample {
    pub fn steady(draft: &mut Draft, years: usize) -> Self {
        Self::changed(draft, years, 0.0, 0.0)
    }

    /// On the latest diagonal case outstanding is stronger by `adequacy`, and claims close `speed` of a year sooner.
    pub fn changed(draft: &mut Draft, years: usize, adequacy: f64, speed: f64) -> Self {
        let first_year = draft.year() - 1;
        let (claims, severity) = (draft.number(400.0, 1_200.0, 50.0), draft.number(3_000.0, 8_000.0, 250.0));
        let (unreported, unpaid) = (draft.number(0.35, 0.5, 0.01), draft.number(0.68, 0.78, 0.01));
        let (open, uncounted) = (draft.number(0.48, 0.58, 0.01), draft.number(0.12, 0.22, 0.01));
        let share = |left: f64, decay: f64, age: f64| 1.0 - left * decay.powf(age);
        let (ratio, growth) = (draft.number(0.6, 0.75, 0.01), draft.number(1.02, 1.08, 0.01));
        let (premium, ultimate, ultimate_counts, reported_factors, paid_factors) = Default::default();
        let rows = || vec![Vec::new(); years];
        let mut sample = Self {
            first_year,
            last_year: first_year + years as i32 - 1,
            premium,
            ultimate,
            ultimate_counts,
            reported: rows(),
            paid: rows(),
            counts: rows(),
            closed: rows(),
            reported_factors,
            paid_factors,
        };
        for year in 0..years {
            let count = draft.near(claims * growth.powi(year as i32), 0.04, 10.0);
            let ultimate = draft.near(count * severity * 1.05f64.powi(year as i32), 0.04, 10_000.0);
            let last = years - 1 - year;
            for age in 0..=last {
                let (time, changed) = (age as f64, f64::from(age == last));
                let settled = time + speed * changed;
                let paid = draft.near(ultimate * share(unpaid, 0.5, settled), 0.025, 5_000.0);
                let case = (ultimate * share(unreported, 0.4, time) - paid) * (1.0 + adequacy * changed);
                sample.paid[year].push(paid);
                sample.reported[year].push(paid + draft.near(case, 0.06, 5_000.0));
                sample.counts[year].push(draft.near(count * share(uncounted, 0.25, time), 0.005, 1.0));
                sample.closed[year].push(draft.near(count * share(open, 0.45, settled), 0.01, 1.0));
            }
            sample.premium.push(draft.near(ultimate / ratio, 0.08, 50_000.0));
            sample.ultimate.push(ultimate);
            sample.ultimate_counts.push(count);
            sample.reported_factors.push(round(1.0 / share(unreported, 0.4, last as f64), 2));
            sample.paid_factors.push(round(1.0 / share(unpaid, 0.5, last as f64), 2));
        }
        sample
    }

    /// Each year's place, and the year.
    pub fn years(&self) -> impl Iterator<Item = (usize, i32)> + use<> {
        (self.first_year..=self.last_year).enumerate()
    }

    /// Reported and paid claims to date.
    pub fn to_date(&self, year: usize) -> (f64, f64) {
        let age = self.paid[year].len() - 1;
        (self.reported[year][age], self.paid[year][age])
    }

    pub fn put(&self, draft: &mut Draft, field: &Field, rows: &[Vec<f64>]) {
        draft.triangle(field, self.first_year, 12, rows);
    }

    pub fn put_claims(&self, draft: &mut Draft) {
        self.put(draft, &REPORTED.triangle, &self.reported);
        self.put(draft, &PAID.triangle, &self.paid);
    }

    pub fn put_counts(&self, draft: &mut Draft) {
        self.put(draft, &COUNTS.triangle, &self.counts);
        self.put(draft, &CLOSED.triangle, &self.closed);
    }

    /// Draws tails that agree with the oldest year's case outstanding.
    pub fn put_tails(&self, draft: &mut Draft) {
        draft.set(&REPORTED.tail, self.reported_factors[0]);
        draft.set(&PAID.tail, self.paid_factors[0]);
    }
}

/// One triangle less another.
pub fn difference(whole: &Amounts, part: &Amounts) -> Amounts {
    whole.iter().zip(part).map(|(whole, part)| whole.iter().zip(part).map(|(a, b)| a - b).collect()).collect()
}

pub fn incremental(rows: &Amounts) -> Amounts {
    let earlier = rows.iter().map(|row| [&[0.0], &row[..]].concat()).collect();
    difference(rows, &earlier)
}

/// Asks for the ultimate, IBNR or unpaid claims of a year, or, so often, of all years.
pub fn ask_estimate(draft: &mut Draft, year: i32, chance_of_total: f64) {
    let figure = draft.pick(["ultimate", "ibnr", "ibnr", "unpaid", "unpaid"]);
    let total = draft.level > Level::WarmUp && draft.chance(chance_of_total);
    draft.ask(&if total { format!("{figure}/total") } else { format!("{figure}/{year}") });
}

pub fn put_ultimate_counts(draft: &mut Draft, sample: &Sample) {
    for (at, year) in sample.years() {
        draft.push(&ULTIMATE_COUNTS, row![ORIGIN: year.to_string(), ULTIMATE_COUNT: sample.ultimate_counts[at]]);
    }
}
