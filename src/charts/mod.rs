//! Chart descriptions to SVG, with plotters.
//!
//! Charts are drawn in the light palette, so that a saved file stands alone; the style sheet recolors them for dark mode.

mod canvas;
mod diagram;
mod labels;
mod plot;
#[cfg(test)]
mod tests;
mod timeline;

use crate::worksheet::Worksheet;
use crate::worksheet::chart::Chart;
pub use canvas::escape;

/// The chart at a width in CSS pixels, so that its text is the same size on a phone as on a desk.
pub fn svg(chart: &Chart, work: &Worksheet, width: f64) -> String {
    match chart {
        Chart::Plot(plot) => plot::draw(plot, width),
        Chart::Diagram(diagram) => diagram::draw(diagram, work, width),
        Chart::Timeline(timeline) => timeline::draw(timeline, work.finest_day_count(), width),
    }
}

/// All that [`svg`] reads from the worksheet. While this, the chart and the width stay the same, so does the drawing.
pub fn readings(chart: &Chart, work: &Worksheet) -> Vec<String> {
    match chart {
        Chart::Plot(_) => Vec::new(),
        Chart::Diagram(diagram) => {
            let figures = diagram.areas.iter().filter_map(|area| area.figure);
            figures.flat_map(|at| [work.figures[at.0].id.clone(), work.label(at.0), work.show(at.0)]).collect()
        }
        Chart::Timeline(_) => vec![format!("{:?}", work.finest_day_count())],
    }
}
