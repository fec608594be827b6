//! What trending losses and trending premium have in common: the dates, and one step, two, or one for each dated rate.

use super::fields::{FROM_DATE, LOSS_PIVOT, LOSS_TREND, NEW_TREND, PREMIUM_PIVOT};
use crate::ingredients::experience::{
    COMPOUNDING, EFFECTIVE_DATE, RATES_IN_EFFECT, check_effective_after, require_effective_date,
};
use crate::ingredients::premium::geometry::Period;
use crate::ingredients::premium::periods::periods;
use crate::method::prelude::*;

/// By experience year.
pub struct Trending<'s> {
    pub factor: Column<'s>,
    /// The trend period, where there is one step.
    pub period: Column<'s>,
    /// The annual trend that carries on into the future.
    pub projected_trend: Figure<'s>,
    /// The lines on the way to the factor, for a problem on trend alone to mark.
    pub working: Vec<Column<'s>>,
    pub table: Table<'s>,
}

pub struct Trender<'s> {
    pub sheet: &'s Sheet,
    pub given: Givens<'s>,
    /// "loss" or "premium", which begins each figure's name.
    pub subject: &'static str,
    pub experience: Rows<'s>,
    /// What is averaged: "accident" or "written".
    pub event: &'static str,
    /// How long the future period runs past the last policy written, in years.
    pub run_off: f64,
}

impl<'s> Trender<'s> {
    fn continuous(&self) -> bool {
        self.given.is(&COMPOUNDING, "continuous")
    }

    pub fn combined(&self, parts @ [frequency, severity, whole]: [Figure<'s>; 3]) -> Figure<'s> {
        if whole.is_nonzero() && (frequency.is_nonzero() || severity.is_nonzero()) {
            self.given.warn(&LOSS_TREND, "Loss trend is applied on top of the frequency and severity trends. If it is their total, leave it empty.");
        }
        self.compound("annual_loss_trend", "Annual loss trend", parts)
    }

    pub fn compound(&self, name: &str, label: &str, parts: [Figure<'s>; 3]) -> Figure<'s> {
        let parts = self.sheet.list(&parts);
        match parts.iter().filter(|part| !part.is_blank()).count() {
            0 | 1 => parts.sum(),
            _ => self.sheet.line(
                name,
                label,
                CHANGE.places(2),
                if self.continuous() { parts.sum() } else { (1.0 + parts).product() - 1.0 },
            ),
        }
    }

    fn growth(&self, trend: Figure<'s>, period: Column<'s>) -> Column<'s> {
        if self.continuous() { (trend * period).exp() } else { (1.0 + trend).pow(period) }
    }

    fn name(&self, pattern: &str) -> String {
        pattern.replace('*', self.subject)
    }

    /// The date given, the one that a given period leads to, or else the one so many months after the effective date.
    pub fn future_date(&self, from: Column<'s>, stated: [&Field; 2], months_on: Figure<'s>) -> Outcome<Figure<'s>> {
        let [date, years] = stated.map(|field| self.given.figure(field));
        let mut to = date.or(from.last() + years);
        if to.is_blank() {
            require_effective_date(self.given)?;
            to = self.given.figure(&EFFECTIVE_DATE) + months_on / 12.0;
        } else if !date.is_blank() && date.value() < from.last().value() {
            self.given.warn(stated[0], "This date comes before the latest experience, which is then trended backward.");
        }
        Ok(self.sheet.line(&self.name("*_trend_to"), &format!("Future average {} date", self.event), DATE, to))
    }

    fn past_dates(&self, from: Column<'s>) -> Column<'s> {
        let label = format!("Average {} date", self.event);
        self.sheet.figures(&self.name("*_trend_from"), &self.experience.keys(), &label, DATE, from)
    }

    fn total_factor(&self, table: Table<'s>, formula: Column<'s>) -> Column<'s> {
        let label = if self.subject == "loss" { "Loss trend factor" } else { "Premium trend factor" };
        table.column(&self.name("*_trend_factor"), label, FACTOR, formula).marked()
    }

    pub fn one_step(&self, from: Column<'s>, to: Figure<'s>, trend: Figure<'s>) -> Trending<'s> {
        let from = self.past_dates(from);
        self.timeline(from, &[to]);
        let table = self.sheet.table("Year", &self.experience.keys());
        table.show(from);
        let period = table.column(&self.name("*_trend_period"), "Trend period", YEARS, to - from);
        let factor = self.total_factor(table, self.growth(trend, period));
        Trending { factor, period, projected_trend: trend, working: vec![period], table }
    }

    /// `first` is the trend up to the earliest date in `changes`.
    pub fn by_dated_rates(&self, from: Column<'s>, to: Figure<'s>, first: Figure<'s>, changes: &Field) -> Trending<'s> {
        let (sheet, from, keys) = (self.sheet, self.past_dates(from), self.experience.keys());
        let changes = self.given.rows(changes).sorted_by(&FROM_DATE);
        let (dates, later) = (changes.column(&FROM_DATE), changes.column(&NEW_TREND));
        let trends = sheet.each(changes.len() + 1, |span| later.at(span.wrapping_sub(1)).or(first));
        let held_to_span = |date: Figure<'s>| {
            sheet.each(trends.len(), |span| {
                let begun = date.max(dates.at(span.wrapping_sub(1))).or(date);
                begun.min(dates.at(span)).or(begun)
            })
        };
        let mut spans = vec!["At first".to_string()];
        spans.extend(changes.keys().iter().map(|date| format!("From {}", date.replace('/', "-"))));
        self.timeline(from, &[to]);
        let grid = sheet.grid("Year", &spans).titled("Years at each trend");
        let factors = sheet.each(keys.len(), |row| {
            let years = held_to_span(to) - held_to_span(from.at(row));
            let years = grid.row(&self.name("*_trend_span"), &keys[row], "Years at the trend", YEARS, years);
            sheet.each(trends.len(), |span| self.growth(trends.at(span), years).at(span)).product()
        });
        grid.show(NEW_TREND.label, trends);
        grid.strong();
        let table = sheet.table("Year", &keys);
        table.show(from);
        let factor = self.total_factor(table, factors);
        Trending { factor, period: sheet.list(&[]), projected_trend: trends.last(), working: Vec::new(), table }
    }

    pub fn current_by_rate(&self, table: Table<'s>, period: Column<'s>, trend: Figure<'s>) -> Vec<Column<'s>> {
        let period = table.column(&self.name("current_*_trend_period"), "Current trend period", YEARS, period);
        vec![
            period,
            table.column(
                &self.name("current_*_trend_factor"),
                "Current trend factor",
                FACTOR,
                self.growth(trend, period),
            ),
        ]
    }

    /// `first_step` writes its columns from the periods up to the pivot; the last is its factor.
    pub fn two_steps(
        &self,
        from: Column<'s>,
        pivot: Figure<'s>,
        to: Figure<'s>,
        trend: Figure<'s>,
        first_step: &dyn Fn(Table<'s>, Column<'s>) -> Vec<Column<'s>>,
    ) -> Trending<'s> {
        let (sheet, from) = (self.sheet, self.past_dates(from));
        let pivot = sheet.line(&self.name("*_trend_pivot"), "Date of the latest data", DATE, pivot.or(from.last()));
        let period =
            sheet.line(&self.name("projected_*_trend_period"), "Projected trend period", YEARS, to - pivot).repeat(1);
        let projected = sheet.line(
            &self.name("projected_*_trend_factor"),
            "Projected trend factor",
            FACTOR,
            self.growth(trend, period).at(0),
        );
        if pivot.value() > to.value() || pivot.value() < from.at(0).value() {
            let field = if self.subject == "loss" { &LOSS_PIVOT } else { &PREMIUM_PIVOT };
            self.given.warn(field, "The date of the latest data does not lie between the experience and the future period, so one step trends backward.");
        }
        self.timeline(from, &[pivot, to]);
        let table = sheet.table("Year", &self.experience.keys());
        table.show(from);
        let mut working = first_step(table, pivot - from);
        let factor = self.total_factor(table, working[working.len() - 1] * projected);
        working.extend([period, projected.repeat(1)]);
        Trending { factor, period: sheet.list(&[]), projected_trend: trend, working, table }
    }

    fn timeline(&self, from: Column<'s>, later: &[Figure<'s>]) {
        let (given, periods) = (self.given, periods(self.given, &self.experience));
        let to = later.last().map_or(0.0, |date| date.value());
        let reach = (given.number(&RATES_IN_EFFECT).unwrap_or(12.0) / 12.0 + self.run_off) / 2.0;
        let future = (to - reach, to + reach);
        let lane = |(period, from): (&Period, Figure)| {
            let stops: Vec<f64> = std::iter::once(from.value()).chain(later.iter().map(|date| date.value())).collect();
            // Each period is drawn around its average date, with the half term that shifts it.
            let half = period.length / 2.0 + (from.value() - period.start - period.length / 2.0).abs();
            let captions = stops.windows(2).map(|pair| YEARS.quote(round(pair[1] - pair[0], 3))).collect();
            Lane {
                name: period.key.clone(),
                periods: vec![(stops[0] - half, stops[0] + half), future],
                stops,
                captions,
            }
        };
        let lanes = periods.iter().zip(from.iter()).skip(self.experience.len().saturating_sub(6)).map(lane).collect();
        self.sheet.chart(Timeline {
            title: format!("From each year's average {} date to the future one", self.event),
            lanes,
        });
        check_effective_after(given, periods.last().map_or(0.0, |last| last.start + last.length));
    }
}
