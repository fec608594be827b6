//! Trend periods: a lane for each year, with arrows from date to date.

use super::canvas::{ACCENT, Center, INK, Left, MUTED, RULE, Scale, paint, shortened, stack, text_width};
use crate::worksheet::calendar::{DayCount, show_date};
use crate::worksheet::chart::{Lane, Timeline};

const LANE: f64 = 56.0;

pub fn draw(timeline: &Timeline, day_count: DayCount, width: f64) -> String {
    let times = || {
        timeline.lanes.iter().flat_map(|lane| {
            lane.periods.iter().flat_map(|period| [period.0, period.1]).chain(lane.stops.iter().copied())
        })
    };
    let times = || times().filter(|time| time.is_finite());
    let (first, last) = (times().fold(f64::MAX, f64::min).floor(), times().fold(f64::MIN, f64::max).ceil());
    let left = timeline.lanes.iter().map(|lane| text_width(&lane.name).min(width / 4.0) + 16.0).fold(16.0, f64::max);
    let x = Scale { data: (first, last), pixels: (left, width - 16.0) };
    let bottom = LANE * timeline.lanes.len() as f64 + 4.0;
    let date = |time: &f64| show_date(day_count.date(*time));
    let describe = |lane: &Lane| {
        format!(
            "{}: {} ({}). ",
            lane.name,
            lane.stops.iter().map(date).collect::<Vec<_>>().join(" to "),
            lane.captions.join(", ")
        )
    };
    let description: String = timeline.lanes.iter().map(describe).collect();
    paint((width, bottom + 22.0), &timeline.title, &description, "", &|canvas| {
        let every = ((last - first) * 42.0 / (width - left)).ceil().max(1.0);
        for year in (0..60).map(|at| first + every * f64::from(at)).take_while(|year| *year <= last) {
            canvas.line(&[(x.at(year), 0.0), (x.at(year), bottom + 4.0)], RULE, 1.0);
            canvas.text(&format!("{year:.0}"), (x.at(year), bottom + 14.0), Center, MUTED);
        }
        for (at, lane) in timeline.lanes.iter().enumerate() {
            let y = LANE * at as f64 + 23.0;
            canvas.bold(&shortened(&lane.name, left - 8.0), (0.0, y), Left, INK);
            for (period, (start, end)) in lane.periods.iter().enumerate() {
                canvas.rectangle(
                    (x.at(*start), y - 7.0),
                    (x.at(*end), y + 7.0),
                    if period == 0 { MUTED } else { ACCENT },
                    0.2,
                );
            }
            for (pair, caption) in lane.stops.windows(2).zip(&lane.captions) {
                let (from, to) = (x.at(pair[0]), x.at(pair[1]));
                if (to - from).abs() > 12.0 {
                    let back = (from - to).signum();
                    canvas.line(&[(from, y), (to + 8.0 * back, y)], ACCENT, 1.5);
                    canvas.fill(
                        &[(to + 3.0 * back, y), (to + 11.0 * back, y - 4.0), (to + 11.0 * back, y + 4.0)],
                        ACCENT,
                        1.0,
                    );
                    // "Trend: 30 months" gives way to "30 months", and that to "30".
                    let length = caption.rsplit(": ").next().unwrap_or("");
                    let caption = [caption, length].into_iter().find(|text| text_width(text) < (to - from).abs() + 4.0);
                    let caption = caption.or(length.split(' ').next()).unwrap_or("");
                    canvas.text(caption, ((from + to) / 2.0, y - 14.0), Center, ACCENT);
                }
            }
            // Where dates would touch, the ends keep theirs.
            let mut stops = lane.stops.clone();
            stops.rotate_right(usize::from(!lane.stops.is_empty()));
            // A date at the right edge is moved in, to stay on the page.
            let extent = |stop: &f64| {
                let wide = text_width(&date(stop));
                (x.at(*stop).min(width - wide / 2.0), wide - 6.0)
            };
            let extents: Vec<_> = stops.iter().map(extent).collect();
            for (stop, row) in stops.iter().zip(stack(&extents, 1)) {
                canvas.marker((x.at(*stop), y), 0, INK);
                row.iter().for_each(|_| canvas.text(&date(stop), (x.at(*stop), y + 16.0), Center, INK));
            }
        }
    })
}
