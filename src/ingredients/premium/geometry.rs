//! The shapes of the parallelogram diagram: calendar time runs across, and the share of a policy's term expired runs up.

use crate::method::prelude::*;
use crate::worksheet::calendar::MONTH_NAMES;

/// Lengths and areas below this are rounding error in the dates.
const SLIVER: f64 = 1e-9;

pub struct Period {
    pub key: String,
    pub start: f64,
    /// In years.
    pub length: f64,
}

impl Period {
    pub fn year(year: f64) -> Self {
        Self { key: YEAR.show(year), start: year, length: 1.0 }
    }

    pub fn quarter(year: f64, quarter: f64) -> Self {
        Self { key: format!("Q{quarter} {year}"), start: year + (quarter - 1.0) / 4.0, length: 0.25 }
    }

    pub fn month(year: f64, month: f64) -> Self {
        let name = MONTH_NAMES.get((month as usize).wrapping_sub(1)).unwrap_or(&"");
        Self { key: format!("{name:.3} {year}"), start: year + (month - 1.0) / 12.0, length: 1.0 / 12.0 }
    }
}

#[derive(Clone)]
pub struct Change {
    pub time: f64,
    /// Whether it applies in mid-term, as a law change may.
    pub in_force: bool,
    pub caption: String,
}

/// A rate level group: the first so many changes, and so many law changes that came after those.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Group {
    pub changes: usize,
    pub later_laws: usize,
}

impl Group {
    /// A, B, C and on to AA, with a prime for each later law.
    pub fn name(self) -> String {
        let letter = |at: usize| char::from(b'A' + (at % 26) as u8);
        let first = (self.changes >= 26).then(|| letter(self.changes / 26 - 1));
        first.into_iter().chain([letter(self.changes)]).chain(std::iter::repeat_n('′', self.later_laws)).collect()
    }
}

/// The part of a period that is earned at one rate level.
pub struct Region {
    pub group: Group,
    /// Across is measured from the period's start.
    pub corners: Vec<Point>,
}

#[derive(Clone)]
pub struct Geometry {
    /// In date order.
    pub changes: Vec<Change>,
    /// The policy term in years.
    pub term: f64,
    pub by_policy: bool,
}

impl Geometry {
    /// A calendar period is a rectangle, and a policy period a parallelogram.
    pub fn outline(&self, period: &Period) -> Vec<Point> {
        let lean = if self.by_policy { self.term } else { 0.0 };
        vec![(0.0, 0.0), (period.length, 0.0), (period.length + lean, 1.0), (lean, 1.0)]
    }

    /// Cuts a period along each change's line.
    pub fn regions(&self, period: &Period) -> Vec<Region> {
        let mut regions = vec![Region { group: Group { changes: 0, later_laws: 0 }, corners: self.outline(period) }];
        for (at, change) in self.changes.iter().enumerate() {
            let lean = if change.in_force { 0.0 } else { self.term };
            let past_line = |(x, y): Point| x - lean * y - (change.time - period.start);
            for Region { group, corners } in std::mem::take(&mut regions) {
                let changed = match group {
                    Group { changes, later_laws: 0 } if changes == at => Group { changes: at + 1, later_laws: 0 },
                    _ => Group { later_laws: group.later_laws + 1, ..group },
                };
                for (group, side) in [(group, -1.0), (changed, 1.0)] {
                    let corners = clip(&corners, &|corner| side * past_line(corner));
                    if area(&corners) > SLIVER * period.length {
                        regions.push(Region { group, corners });
                    }
                }
            }
        }
        regions
    }

    /// The places in `changes` of a group's later laws.
    pub fn laws_after(&self, group: Group) -> impl Iterator<Item = usize> {
        (group.changes..self.changes.len()).filter(|&at| self.changes[at].in_force).take(group.later_laws)
    }
}

fn edges(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

fn area(corners: &[Point]) -> f64 {
    edges(corners).map(|(from, to)| from.0 * to.1 - to.0 * from.1).sum::<f64>() / 2.0
}

/// The area of a region that belongs to the policies written in a stretch of time: a slanted band, whose whole area is
/// its width.
pub fn written_between(region: &Region, period: &Period, term: f64, (from, to): (f64, f64)) -> f64 {
    let date = |(x, y): Point| period.start + x - term * y;
    let inside = area(&clip(&clip(&region.corners, &|corner| date(corner) - from), &|corner| to - date(corner)));
    if inside > SLIVER * period.length { inside } else { 0.0 }
}

/// The part of a convex polygon where `inside` is not negative.
fn clip(corners: &[Point], inside: &dyn Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (from, to) in edges(corners) {
        let (start, end) = (inside(from), inside(to));
        if start >= 0.0 {
            kept.push(from);
        }
        if start * end < 0.0 {
            let share = start / (start - end);
            kept.push((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
        }
    }
    kept
}

/// A region cut into level slices, each with its lower width, upper width and height.
fn slices(corners: &[Point], period: &Period) -> Vec<[f64; 3]> {
    let mut heights: Vec<f64> = corners.iter().map(|corner| corner.1).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup_by(|a, b| *a - *b < SLIVER);
    let width = |y: f64| {
        let crossing = |(from, to): (Point, Point)| match (y - from.1) / (to.1 - from.1) {
            _ if (from.1 - y).abs() < SLIVER => Some(from.0),
            share => (0.0..=1.0).contains(&share).then_some(from.0 + share * (to.0 - from.0)),
        };
        let (left, right) = edges(corners)
            .filter_map(crossing)
            .fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));
        (right - left) / period.length
    };
    heights.windows(2).map(|pair| [width(pair[0]), width(pair[1]), pair[1] - pair[0]]).collect()
}

/// Each group's share of a period, written as a student would find it: triangles, bands and trapezoids by their
/// formulas, and one awkward shape as what is left.
pub fn portions<'s>(sheet: &'s Sheet, period: &Period, regions: &[Region], groups: &[Group], name: &str) -> Column<'s> {
    // The dates are near 2000, so their differences are good to about twelve places.
    let length = |value: f64| sheet.constant(round(value, 12));
    let formula = |&[lower, upper, height]: &[f64; 3]| match () {
        () if lower.min(upper) < SLIVER => 0.5 * length(lower.max(upper)) * length(height),
        () if (lower - upper).abs() < SLIVER => length(lower) * length(height),
        () => 0.5 * (length(lower) + length(upper)) * length(height),
    };
    let name = |at: usize, formula| {
        sheet.figure(name, &format!("{}/{}", period.key, regions[at].group.name()), "Portion", FACTOR, formula)
    };
    let shapes: Vec<_> = regions.iter().map(|region| slices(&region.corners, period)).collect();
    let remainder = shapes.iter().position(|shape| shape.len() > 1);
    let mut found = sheet.each(regions.len(), |at| match remainder {
        Some(remainder) if remainder == at => sheet.blank(),
        _ => name(at, sheet.each(shapes[at].len(), |slice| formula(&shapes[at][slice])).sum()),
    });
    if let Some(at) = remainder {
        found = found.or(name(at, (1.0 - found.sum()).or(sheet.constant(1.0))).repeat(regions.len()));
    }
    sheet.each(groups.len(), |at| {
        regions.iter().position(|region| region.group == groups[at]).map_or(sheet.blank(), |at| found.at(at))
    })
}
