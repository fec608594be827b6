//! The policy diagram: time runs across, and each policy climbs from none of its term expired to all of it.

use super::fields::{BASIS, BLOCKS, IN_FORCE_DATE, IN_FORCE_DATES};
use super::ledger::{Calendar, Entry};
use crate::method::prelude::*;
use crate::worksheet::calendar::DayCount;
use std::ops::RangeInclusive;

pub fn draw(
    given: Givens<'_>,
    day_count: DayCount,
    entries: &[Entry],
    calendar: Calendar,
    periods: RangeInclusive<i32>,
) -> Diagram {
    let time = |date| day_count.time(date);
    let entries: Vec<&Entry> = entries.iter().filter(|entry| !entry.is_move).collect();
    let edge = |period: i32| time(calendar.start(period));
    let policies: Vec<&Entry> = entries.iter().copied().filter(|entry| entry.old.is_none()).collect();
    let longest = policies.iter().map(|policy| time(policy.until) - time(policy.effective)).fold(0.0, f64::max);
    let lean = if given.is(&BASIS, "policy-year") { longest } else { 0.0 };
    let (left, count) = (edge(*periods.start()), periods.clone().count());
    let right = policies.iter().map(|policy| time(policy.until)).fold(edge(periods.end() + 1) + lean, f64::max);
    let mut diagram = Diagram::new("Share of each policy's term expired", (left, 0.0), (right, 1.0));
    for period in periods {
        let (start, end) = (edge(period), edge(period + 1));
        diagram.lines.push((
            Stroke::Frame,
            vec![(start, 0.0), (end, 0.0), (end + lean, 1.0), (start + lean, 1.0), (start, 0.0)],
        ));
        if (period as usize).is_multiple_of(count.div_ceil(8)) {
            diagram.x_labels.push(((start + end) / 2.0, calendar.key(period)));
        }
    }
    for (at, entry) in entries.iter().enumerate() {
        let point =
            |date| (time(date), (time(date) - time(entry.effective)) / (time(entry.until) - time(entry.effective)));
        let next = entries.get(at + 1).filter(|next| next.old.is_some());
        let stroke = if entry.new.is_some() { Stroke::Accent } else { Stroke::Dashed };
        diagram.lines.push((stroke, vec![point(entry.from), point(next.map_or(entry.until, |next| next.from))]));
        if entry.old.is_none() && policies.len() <= 12 && !given.has(&BLOCKS) {
            diagram.events.push((time(entry.effective), entry.policy.key().into()));
        }
    }
    for row in given.rows(&IN_FORCE_DATES).iter() {
        let date = row.number(&IN_FORCE_DATE).filter(|date| (left..=right).contains(date));
        diagram.lines.extend(date.map(|date| (Stroke::Dashed, vec![(date, 0.0), (date, 1.0)])));
    }
    diagram.y_labels = vec![(0.0, "0%".into()), (1.0, "100%".into())];
    diagram
}
