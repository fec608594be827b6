//! Lines, points, bars and bands on two axes.

use super::canvas::{Canvas, Center, INK, Left, MUTED, RULE, Right, SERIES, Scale, paint, shortened, text_width};
use super::labels::{Labels, Tick};
use crate::worksheet::chart::{Axis, Mark, Plot, Point, Series};
use crate::worksheet::unit::{Measure, Unit};

/// More markers than this would hide the line.
const MOST_MARKERS: usize = 40;

fn finite(point: &Point) -> bool {
    point.0.is_finite() && point.1.is_finite()
}

/// The rightmost point of the series with a name.
fn end(plot: &Plot, name: &str) -> Point {
    let points = plot.series.iter().filter(|series| series.name == name).flat_map(|series| &series.points);
    points.copied().filter(finite).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let (low, high) = values
        .filter(|value| value.is_finite())
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    match (low, high) {
        _ if low > high => (0.0, 1.0),
        _ if high - low <= 1e-9 * high.abs().max(1e-3) => {
            (low - low.abs().max(0.1) * 0.1, high + high.abs().max(0.1) * 0.1)
        }
        _ => (low.max(-1e100), high.min(1e100)),
    }
}

/// About so many round values that cover a range.
fn ticks((low, high): (f64, f64), about: f64) -> Vec<f64> {
    let rough = (high - low) / about.max(1.0);
    let power = 10f64.powf(rough.log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * power >= rough).unwrap_or(10.0);
    let first = (low / step + 1e-9).floor();
    (0..=((high / step - 1e-9).ceil() - first).clamp(1.0, 30.0) as usize).map(|at| (first + at as f64) * step).collect()
}

fn tick_labels(ticks: &[f64], unit: Unit) -> Vec<String> {
    let largest = ticks.iter().fold(0.0, |largest: f64, tick| largest.max(tick.abs()));
    let (divisor, suffix) = match largest {
        _ if !matches!(unit.measure, Measure::Money | Measure::Number) => (1.0, ""),
        1e9.. => (1e9, "B"),
        1e6.. => (1e6, "M"),
        1e4.. => (1e3, "K"),
        _ => (1.0, ""),
    };
    let places = ticks.iter().map(|tick| unit.places(0).fitting(tick / divisor).places).max().unwrap_or(0);
    let places = if places == 1 && unit.measure == Measure::Money && suffix.is_empty() { 2 } else { places };
    let shown = |tick: &f64| {
        if *tick == 0.0 && divisor > 1.0 {
            "0".into()
        } else {
            unit.places(places.min(6)).show(tick / divisor) + suffix
        }
    };
    ticks
        .iter()
        .map(shown)
        .map(|shown| if unit.measure == Measure::Money { unit.dress(shown) } else { shown })
        .collect()
}

struct Layout<'a> {
    plot: &'a Plot,
    /// The distinct series names; a name's place gives its color and marker.
    names: Vec<&'a str>,
    x: Scale,
    y: Scale,
    /// Pixels between neighboring bars' centers.
    slot: f64,
}

pub fn draw(plot: &Plot, width: f64) -> String {
    let mut names: Vec<&str> = Vec::new();
    for series in plot.series.iter().filter(|series| series.points.iter().any(finite)) {
        if !names.contains(&series.name.as_str()) {
            names.push(&series.name);
        }
    }
    names.sort_by_key(|name| plot.series.iter().any(|series| series.name == *name && series.mark == Mark::Volume));
    let has = |wanted: Mark| plot.series.iter().any(|series| series.mark == wanted);
    let scaled = plot.series.iter().filter(|series| series.mark != Mark::Volume);
    let heights = scaled.flat_map(|series| {
        let upper = if let Mark::Band(upper) = &series.mark { &upper[..] } else { &[] };
        series.points.iter().map(|point| point.1).chain(upper.iter().copied())
    });
    let (low, high) = range(heights.chain(has(Mark::Bars).then_some(0.0)));
    // Volume bars keep the bottom of the plot to themselves.
    let low = if has(Mark::Volume) { (low - (high - low) * 0.35).max(low.min(0.0)) } else { low };
    let y_ticks = ticks((low, high), 5.0);
    let y_labels = tick_labels(&y_ticks, plot.y);

    let only_lines = plot.series.iter().all(|series| matches!(series.mark, Mark::Line | Mark::Dashed));
    let at_ends = only_lines
        && names.len() > 2
        && names.iter().all(|name| text_width(name) < 50.0 && end(plot, name).0 == end(plot, names[0]).0);
    let left = y_labels.iter().map(|label| text_width(label)).fold(0.0, f64::max) + 10.0;
    let right =
        width - if at_ends { names.iter().map(|name| text_width(name)).fold(0.0, f64::max) + 14.0 } else { 12.0 };
    let legend = legend_places(if at_ends || names.len() < 2 { &[] } else { &names }, width);
    let top = legend.last().map_or(8.0, |last| last.1 + 25.0);
    let bottom = top + (width * 0.42).clamp(170.0, 210.0).max(if at_ends { names.len() as f64 * 14.0 } else { 0.0 });

    let (x_title, x_range, x_marks, slot) = x_axis(plot, has(Mark::Bars) || has(Mark::Volume), right - left);
    let x = Scale { data: x_range, pixels: (left, right) };
    let y = Scale { data: (y_ticks[0], y_ticks[y_ticks.len() - 1]), pixels: (bottom, top) };
    let layout = Layout { plot, names, x, y, slot: (x.at(x_range.0 + slot) - left).min(110.0) };
    let labels = Labels::arrange(&x_marks, x, matches!(plot.x, Axis::Categories(..)));
    let below = bottom + labels.height();
    let height = below + if x_title.is_empty() { 10.0 } else { 28.0 };
    paint((width, height), &plot.title, &describe(plot), &labels.overlay(bottom), &|canvas| {
        for (tick, label) in y_ticks.iter().zip(&y_labels) {
            canvas.line(&[(left, y.at(*tick)), (right, y.at(*tick))], if *tick == 0.0 { MUTED } else { RULE }, 1.0);
            canvas.text(label, (left - 7.0, y.at(*tick)), Right, MUTED);
        }
        labels.draw(canvas, bottom);
        canvas.text(x_title, ((left + right) / 2.0, below + 18.0), Center, MUTED);
        for behind in [true, false] {
            let layer = plot
                .series
                .iter()
                .filter(|series| matches!(series.mark, Mark::Volume | Mark::Band(_) | Mark::Bars) == behind);
            layer.for_each(|series| layout.series(canvas, series));
        }
        legend.iter().enumerate().for_each(|(name, place)| layout.legend_entry(canvas, name, *place, width));
        if at_ends {
            layout.end_labels(canvas);
        }
    })
}

/// The title, the range, the labeled places and the least gap between bars.
fn x_axis(plot: &Plot, bars: bool, width: f64) -> (&str, Point, Vec<Tick>, f64) {
    let mut xs: Vec<f64> = plot
        .series
        .iter()
        .flat_map(|series| &series.points)
        .filter(|point| finite(point))
        .map(|point| point.0)
        .collect();
    xs.sort_by(f64::total_cmp);
    xs.dedup();
    match &plot.x {
        Axis::Categories(title, names) => {
            let marks = names.iter().enumerate().map(|(at, name)| (at as f64, name.clone())).collect();
            (title, (-0.5, names.len().max(1) as f64 - 0.5), marks, 1.0)
        }
        Axis::Scale(title, unit) => {
            let (low, high) = range(xs.iter().copied());
            let gap = xs.windows(2).map(|pair| pair[1] - pair[0]).fold(high - low, f64::min);
            let pad = if bars { gap * 0.6 } else { (high - low) * 0.03 };
            // A few evenly spaced places, such as ages, are their own best ticks.
            let even = (3 - usize::from(bars)..=16).contains(&xs.len())
                && ((high - low) / gap - (xs.len() - 1) as f64).abs() < 1e-6;
            let mut places = if even && xs.iter().all(|x| unit.places(0).fitting(*x).places < 3) {
                xs
            } else {
                ticks((low, high), (width / 80.0).max(4.5))
            };
            places.retain(|place| {
                (low - pad..=high + pad).contains(place) && (unit.measure != Measure::Year || place.fract() == 0.0)
            });
            (title, (low - pad, high + pad), places.iter().copied().zip(tick_labels(&places, *unit)).collect(), gap)
        }
    }
}

fn legend_places(names: &[&str], width: f64) -> Vec<Point> {
    let (mut x, mut y) = (0.0, 8.0);
    let place = |name: &&str| {
        let needed = text_width(name) + 26.0;
        if x > 0.0 && x + needed > width {
            (x, y) = (0.0, y + 17.0);
        }
        x += needed + 10.0;
        (x - needed - 10.0, y)
    };
    names.iter().take(24).map(place).collect()
}

impl Layout<'_> {
    fn has_bars(&self) -> bool {
        self.plot.series.iter().any(|series| series.mark == Mark::Bars)
    }

    /// A curve among others gets a few markers, so that more than color tells them apart.
    fn is_marked_curve(&self, series: &Series) -> bool {
        let is_rival = |other: &Series| other.mark == Mark::Curve && other.name != series.name;
        series.mark == Mark::Curve && self.plot.series.iter().any(is_rival)
    }

    /// Series that are only dashed take the patterns in turn. One with a line has its markers to go by.
    fn dash_pattern(&self, name: usize) -> usize {
        let only_dashed = |name: &&&str| {
            self.plot.series.iter().filter(|series| series.name == **name).all(|series| series.mark == Mark::Dashed)
        };
        self.names.get(name).filter(only_dashed).map_or(0, |_| self.names[..name].iter().filter(only_dashed).count())
    }

    /// Neighboring bars differ in lightness as well as in hue, and are paler behind a line.
    fn bar_opacity(&self, name: usize) -> f64 {
        [0.9, 0.45, 0.75][name % 3]
            * if self.plot.series.iter().all(|series| series.mark == Mark::Bars) { 1.0 } else { 0.65 }
    }

    fn series(&self, canvas: &mut Canvas, series: &Series) {
        let name = self.names.iter().position(|name| *name == series.name).unwrap_or(0);
        let color = SERIES[name % SERIES.len()];
        let place = |point: &Point| (self.x.at(point.0), self.y.at(point.1));
        let points: Vec<Point> = series.points.iter().filter(|point| finite(point)).map(place).collect();
        match &series.mark {
            Mark::Line | Mark::Curve => canvas.line(&points, color, 2.0),
            // A level to compare bars with runs past the outer ones.
            Mark::Dashed
                if self.has_bars() && points.len() > 1 && points.iter().all(|point| point.1 == points[0].1) =>
            {
                canvas.dashed(
                    &[(self.x.pixels.0, points[0].1), (self.x.pixels.1, points[0].1)],
                    color,
                    1.75,
                    self.dash_pattern(name),
                )
            }
            Mark::Dashed => canvas.dashed(&points, color, 1.75, self.dash_pattern(name)),
            Mark::Points if points.len() == 1 => canvas.halo(points[0], color),
            Mark::Points => {}
            Mark::Bars => {
                let bars: Vec<_> = self.plot.series.iter().filter(|other| other.mark == Mark::Bars).collect();
                let (at, each) = (
                    bars.iter().position(|other| std::ptr::eq(*other, series)).unwrap_or(0),
                    self.slot * 0.74 / bars.len() as f64,
                );
                for (x, y) in &points {
                    let left = x - self.slot * 0.37 + each * at as f64;
                    canvas.rectangle(
                        (left, *y),
                        (left + (each - 1.0).max(0.5), self.y.at(0.0)),
                        color,
                        self.bar_opacity(name),
                    );
                }
            }
            Mark::Volume => {
                let largest = series
                    .points
                    .iter()
                    .filter(|point| finite(point))
                    .fold(f64::MIN_POSITIVE, |largest, point| largest.max(point.1));
                let (floor, tallest) = (self.y.pixels.0, (self.y.pixels.0 - self.y.pixels.1) * 0.28);
                for (x, volume) in series.points.iter().filter(|point| finite(point)) {
                    let (x, top) = (self.x.at(*x), floor - tallest * (volume / largest).max(0.0));
                    canvas.rectangle((x - self.slot * 0.35, top), (x + self.slot * 0.35, floor), MUTED, 0.25);
                }
            }
            Mark::Band(upper) => {
                let edges = series.points.iter().zip(upper).filter(|(point, upper)| finite(point) && upper.is_finite());
                let (lower, upper): (Vec<Point>, Vec<Point>) =
                    edges.map(|(point, upper)| (place(point), place(&(point.0, *upper)))).unzip();
                canvas.fill(&lower.into_iter().chain(upper.into_iter().rev()).collect::<Vec<_>>(), color, 0.16);
            }
        }
        if series.mark == Mark::Points || series.mark == Mark::Line && points.len() <= MOST_MARKERS {
            points.iter().take(1_000).for_each(|point| canvas.marker(*point, name, color));
        } else if series.mark == Mark::Line || self.is_marked_curve(series) {
            let every = points.len().div_ceil(5).max(1);
            points.iter().skip(name % every).step_by(every).for_each(|point| canvas.marker(*point, name, color));
        }
    }

    fn legend_entry(&self, canvas: &mut Canvas, name: usize, (x, y): Point, width: f64) {
        let color = SERIES[name % SERIES.len()];
        for series in self.plot.series.iter().filter(|series| series.name == self.names[name]) {
            let (stroke, swatch) = ([(x, y), (x + 20.0, y)], ((x + 3.0, y - 5.0), (x + 17.0, y + 5.0)));
            match series.mark {
                Mark::Line | Mark::Curve => canvas.line(&stroke, color, 2.0),
                Mark::Dashed => canvas.dashed(&stroke, color, 1.75, self.dash_pattern(name)),
                Mark::Points => {}
                Mark::Bars => canvas.rectangle(swatch.0, swatch.1, color, self.bar_opacity(name)),
                Mark::Volume => canvas.rectangle(swatch.0, swatch.1, MUTED, 0.25),
                Mark::Band(_) => canvas.rectangle(swatch.0, swatch.1, color, 0.16),
            }
            if matches!(series.mark, Mark::Line | Mark::Points) || self.is_marked_curve(series) {
                canvas.marker((x + 10.0, y), name, color);
            }
        }
        canvas.text(&shortened(self.names[name], width - 26.0), (x + 25.0, y), Left, INK);
    }

    /// Names at the lines' ends, pushed apart where they would touch.
    fn end_labels(&self, canvas: &mut Canvas) {
        let mut labels: Vec<(f64, usize)> =
            self.names.iter().enumerate().map(|(at, name)| (self.y.at(end(self.plot, name).1), at)).collect();
        labels.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut above = f64::MIN;
        for (row, (y, name)) in labels.iter().enumerate() {
            above = y.max(above + 13.0).min(self.y.pixels.0 - 13.0 * (labels.len() - 1 - row) as f64);
            let from = (self.x.at(end(self.plot, self.names[*name]).0) + 6.0, *y);
            canvas.line(&[from, (self.x.pixels.1 + 9.0, above)], SERIES[name % SERIES.len()], 0.5);
            canvas.text(self.names[*name], (self.x.pixels.1 + 12.0, above), Left, SERIES[name % SERIES.len()]);
        }
    }
}

fn describe(plot: &Plot) -> String {
    let place = |x: f64| match &plot.x {
        Axis::Categories(_, names) => names.get(x as usize).cloned().unwrap_or_default(),
        Axis::Scale(_, unit) => unit.show(x),
    };
    let series = plot.series.iter().take(12).map(|series| {
        let points = series.points.iter().filter(|point| finite(point)).step_by(series.points.len() / 24 + 1);
        let points: Vec<String> =
            points.map(|point| format!("{} at {}", plot.y.show(point.1), place(point.0))).collect();
        if series.mark == Mark::Volume {
            format!("{}: bars along the bottom. ", series.name)
        } else {
            format!("{}: {}. ", series.name, points.join("; "))
        }
    });
    series.collect()
}
