//! Charts as data. `charts` draws them; points that are not finite are left out.

use super::expression::FigureRef;
use super::unit::Unit;
use serde::{Deserialize, Serialize};

pub type Point = (f64, f64);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Chart {
    Plot(Plot),
    Diagram(Diagram),
    Timeline(Timeline),
}

impl Chart {
    /// Whether both would be drawn alike. A gap, which is NaN, equals a gap.
    pub fn has_same_data(&self, other: &Self) -> bool {
        serde_json::to_string(self).ok() == serde_json::to_string(other).ok()
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Plot(Plot { title, .. })
            | Self::Diagram(Diagram { title, .. })
            | Self::Timeline(Timeline { title, .. }) => title,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Axis {
    /// A number line with its title.
    Scale(String, Unit),
    /// Named places at 0, 1, 2 and so on, with the axis title.
    Categories(String, Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    /// Points joined by a line.
    Line,
    /// A line without points: a curve or a fit.
    Curve,
    /// A projection or a reference.
    Dashed,
    Points,
    /// Side by side with the plot's other bars.
    Bars,
    /// Pale bars along the bottom on a scale of their own, such as exposures under relativities.
    Volume,
    /// Shading from the points up to these values.
    Band(Vec<f64>),
}

/// Series with the same name share a color and a legend entry, such as a year's actual and projected losses.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    pub points: Vec<Point>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Plot {
    pub title: String,
    pub x: Axis,
    pub y: Unit,
    pub series: Vec<Series>,
}

impl Plot {
    pub fn new(title: &str, x_title: &str, x: Unit, y: Unit) -> Self {
        Self { title: title.into(), x: Axis::Scale(x_title.into(), x), y, series: Vec::new() }
    }

    pub fn by_category(title: &str, x_title: &str, categories: &[String], y: Unit) -> Self {
        Self { title: title.into(), x: Axis::Categories(x_title.into(), categories.to_vec()), y, series: Vec::new() }
    }

    /// Adds a series of `ys` against `xs`.
    pub fn with(mut self, name: &str, mark: Mark, xs: &[f64], ys: &[f64]) -> Self {
        self.series.push(Series {
            name: name.into(),
            mark,
            points: xs.iter().copied().zip(ys.iter().copied()).collect(),
        });
        self
    }

    /// Adds a series with one value for each category.
    pub fn each(self, name: &str, mark: Mark, ys: &[f64]) -> Self {
        self.with(name, mark, &(0..ys.len()).map(|at| at as f64).collect::<Vec<_>>(), ys)
    }
}

/// A labeled polygon. Hovering it lights its figure.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Area {
    pub corners: Vec<Point>,
    /// From 0, the palest, to 1.
    pub shade: f64,
    /// A short name such as "B"; the figure's value follows it where there is room.
    pub label: String,
    pub figure: Option<FigureRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stroke {
    /// The outline of a period or a layer.
    Frame,
    Accent,
    Dashed,
}

/// Shapes in a rectangle: the parallelogram, policy and layer diagrams, and maps.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Diagram {
    pub title: String,
    /// The lower left and upper right corners.
    pub bounds: (Point, Point),
    /// Whether it is drawn about as tall as a plot, not as a strip.
    pub tall: bool,
    pub areas: Vec<Area>,
    pub lines: Vec<(Stroke, Vec<Point>)>,
    /// Dots on the bottom edge, with a caption each: a rate change, a valuation date.
    pub events: Vec<(f64, String)>,
    pub x_labels: Vec<(f64, String)>,
    pub y_labels: Vec<(f64, String)>,
    /// Words centered on a point.
    pub texts: Vec<(Point, String)>,
}

impl Diagram {
    pub fn new(title: &str, lower_left: Point, upper_right: Point) -> Self {
        Self { title: title.into(), bounds: (lower_left, upper_right), ..Self::default() }
    }
}

/// One row of a timeline: periods as bars, and arrows from date to date.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Lane {
    pub name: String,
    /// Start and end, as years with fractions.
    pub periods: Vec<(f64, f64)>,
    /// The dates that the arrows join, in order.
    pub stops: Vec<f64>,
    /// A caption for each arrow.
    pub captions: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Timeline {
    pub title: String,
    pub lanes: Vec<Lane>,
}

impl From<Plot> for Chart {
    fn from(plot: Plot) -> Self {
        Self::Plot(plot)
    }
}

impl From<Diagram> for Chart {
    fn from(diagram: Diagram) -> Self {
        Self::Diagram(diagram)
    }
}

impl From<Timeline> for Chart {
    fn from(timeline: Timeline) -> Self {
        Self::Timeline(timeline)
    }
}
