//! The parallelogram diagram.

use super::geometry::{Geometry, Group, Period, Region};
use super::subject::Subject;
use crate::method::prelude::*;

pub fn draw(
    subject: &Subject,
    geometry: &Geometry,
    periods: &[Period],
    regions: &[Vec<Region>],
    groups: &[Group],
    portions: &[Column],
) -> Diagram {
    let lean = |slanted: bool| if slanted { geometry.term } else { 0.0 };
    let start = periods.iter().map(|period| period.start).fold(f64::MAX, f64::min);
    let end =
        periods.iter().map(|period| period.start + period.length + lean(geometry.by_policy)).fold(f64::MIN, f64::max);
    // Reach back to a change that is still earning in, so that its line is seen from its foot.
    let reaching =
        geometry.changes.iter().filter(|change| change.time + lean(!change.in_force && !geometry.by_policy) > start);
    let left = reaching.map(|change| change.time).fold(start, f64::min).max(start - 2.0 * (end - start));
    let title = format!("Share of each period's {} at each {} level", subject.amounts, subject.kind);
    let mut diagram = Diagram::new(&title, (left, 0.0), (end, 1.0));
    for ((period, regions), portions) in periods.iter().zip(regions).zip(portions) {
        let placed = |corners: &[Point]| corners.iter().map(|&(x, y)| (period.start + x, y)).collect::<Vec<_>>();
        for region in regions {
            let at = groups.binary_search(&region.group).unwrap_or_default();
            diagram.area(
                placed(&region.corners),
                at as f64 / (groups.len() - 1).max(2) as f64,
                &region.group.name(),
                portions.at(at),
            );
        }
        let mut outline = placed(&geometry.outline(period));
        outline.extend(outline.first().copied());
        diagram.lines.push((Stroke::Frame, outline));
        let basis = if period.length < 1.0 {
            ""
        } else if geometry.by_policy {
            "PY"
        } else {
            subject.year
        };
        diagram
            .x_labels
            .push((period.start + period.length / 2.0, format!("{basis} {}", period.key).trim_start().into()));
    }
    for change in &geometry.changes {
        let run = lean(!change.in_force);
        let height = |x: f64, upright: f64| if run == 0.0 { upright } else { (x - change.time) / run };
        let (from, to) = (change.time.max(left), (change.time + run).min(end));
        if from <= to && from < end {
            diagram.lines.push((Stroke::Accent, vec![(from, height(from, 0.0)), (to, height(to, 1.0))]));
        }
        if (left..=end).contains(&change.time) {
            diagram.events.push((change.time, change.caption.clone()));
        }
    }
    diagram.y_labels = vec![(0.0, "0%".into()), (1.0, "100%".into())];
    diagram
}
