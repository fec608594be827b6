//! A book whose policies move to a new term as they renew.

use super::fields::comes_as;
use super::geometry::{Geometry, Group, Period, Region, written_between};
use super::writings::WRITINGS;
use crate::ingredients::experience::term_in_words;
use crate::method::prelude::*;

pub static NEW_TERM: Field = Field::months("new_term_months", "New policy term")
    .when(|raw| comes_as(raw, "totals"))
    .at_least(1.0)
    .usual(1.0, 60.0)
    .optional()
    .rare()
    .help("Each insured moves to it at its next renewal. Unless you give the writings, the number insured stays level.")
    .says("The policy term changes to {}.");
pub static TERM_DATE: Field = Field::date("term_change_date", "Start of the new term")
    .says("The new term applies to policies written from {}.")
    .when(|raw| raw.has(&NEW_TERM) && NEW_TERM.applies(raw));

/// The policies of one term.
pub struct Era {
    pub geometry: Geometry,
    /// When they were written.
    pub span: (f64, f64),
    /// By period, the regions that they earn in.
    pub regions: Vec<Vec<Region>>,
}

impl Era {
    /// One, or two where the term changes.
    pub fn all(given: Givens, geometry: &Geometry, periods: &[Period]) -> Vec<Self> {
        let era = |term: f64, span: (f64, f64)| {
            let geometry = Geometry { term, ..geometry.clone() };
            let regions = |period: &Period| {
                let mut regions = geometry.regions(period);
                regions.retain(|region| written_between(region, period, term, span) > 0.0);
                regions
            };
            Self { regions: periods.iter().map(regions).collect(), geometry, span }
        };
        let (first, last) = (0.0, 9999.0);
        match given.number(&NEW_TERM).zip(given.number(&TERM_DATE)) {
            Some((months, date)) => vec![era(geometry.term, (first, date)), era(months / 12.0, (date, last))],
            None => vec![era(geometry.term, (first, last))],
        }
    }

    /// What a period earns at one level from its policies of a stretch in which one exposure is written a year.
    pub fn earned(&self, period: (usize, &Period), group: Group, (from, to): (f64, f64)) -> f64 {
        let stretch = (from.max(self.span.0), to.min(self.span.1));
        let region = self.regions[period.0].iter().find(|region| region.group == group);
        region.map_or(0.0, |region| written_between(region, period.1, self.geometry.term, stretch))
    }
}

/// Each group's share of what each period earns, where the number insured stays level across the change.
pub fn portions<'s>(
    sheet: &'s Sheet,
    [old, new]: [&Era; 2],
    periods: &[Period],
    groups: &[Group],
    name: &str,
) -> Vec<Column<'s>> {
    let (date, before, after) = (new.span.0, old.geometry.term, new.geometry.term);
    let names: Vec<String> = groups.iter().map(|group| group.name()).collect();
    let grid = sheet.grid("Period and term", &names).titled("Exposure at each level, for each one insured");
    let mut portions = Vec::new();
    for (at, period) in periods.iter().enumerate() {
        // The book converts over one old term, and each round of renewals repeats that stretch a new term later.
        let first = ((period.start - after - before - date) / after).floor().max(0.0) as usize;
        let starts = (first..).map(|round| date + after * round as f64);
        let starts = starts.take_while(|start| *start < period.start + period.length);
        let renewed = |group: Group| {
            let rounds = starts.clone().map(|start| new.earned((at, period), group, (start, start + before)));
            rounds.sum::<f64>() * after / before
        };
        let row = |era: &Era, which: &str, earned: &dyn Fn(Group) -> f64| {
            let earned = |group: usize| Some(round(earned(groups[group]), 10)).filter(|earned| *earned > 0.0);
            let cells = sheet.each(groups.len(), |group| earned(group).map_or(sheet.blank(), |e| sheet.constant(e)));
            let key = format!("{}, {which}{}", period.key, term_in_words(round(12.0 * era.geometry.term, 6)));
            if cells.is_blank() { cells } else { grid.row("term_exposure", &key, "Exposure", FACTOR, cells) }
        };
        let first = row(old, "", &|group| old.earned((at, period), group, old.span));
        let second = row(new, "then ", &renewed);
        let earned = (first + second).or(first).or(second);
        let keys: Vec<String> = names.iter().map(|group| format!("{}/{group}", period.key)).collect();
        portions.push(sheet.figures(name, &keys, "Portion", FACTOR, earned / earned.sum()));
    }
    sheet.note(&format!(
        "The number insured is taken to stay level, each insured moving to the new term at its first renewal from the change. Otherwise fill in “{}”.",
        WRITINGS.label
    ));
    portions
}
