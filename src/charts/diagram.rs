//! Labeled polygons: the parallelogram, policy and layer diagrams, and maps.

use super::canvas::{ACCENT, Canvas, Center, INK, MUTED, Right, Scale, hotspot, paint, shortened, stack, text_width};
use crate::worksheet::Worksheet;
use crate::worksheet::chart::{Diagram, Point, Stroke};

pub fn draw(diagram: &Diagram, work: &Worksheet, width: f64) -> String {
    let ((x_low, y_low), (x_high, y_high)) = diagram.bounds;
    let left = diagram.y_labels.iter().map(|label| text_width(&label.1).min(width * 0.5) + 8.0).fold(2.0, f64::max);
    let (top, bottom) = (8.0, if diagram.tall { (width * 0.6).clamp(220.0, 330.0) } else { 140.0 });
    let x = Scale { data: (x_low, x_high), pixels: (left, width - 4.0) };
    let y = Scale { data: (y_low, y_high), pixels: (bottom, top) };
    let place = |points: &[Point]| -> Vec<Point> {
        points
            .iter()
            .filter(|point| point.0.is_finite() && point.1.is_finite())
            .map(|point| (x.at(point.0), y.at(point.1)))
            .collect()
    };
    let rows = |labels: &[(f64, String)], most| {
        let extent = |(at, text): &(f64, String)| {
            (x.at(*at).min(width - text_width(text) / 2.0).max(text_width(text) / 2.0), text_width(text))
        };
        stack(&labels.iter().map(extent).collect::<Vec<_>>(), most)
    };
    let depth = |rows: &[Option<usize>]| rows.iter().flatten().max().map_or(0.0, |row| 15.0 * (row + 1) as f64);
    let (event_rows, label_rows) =
        (rows(&diagram.events, 4), rows(&diagram.x_labels, if diagram.x_labels.len() < 8 { 2 } else { 1 }));
    let labels_top = bottom + depth(&event_rows) + 2.0;

    let (mut overlay, mut description) = (String::new(), String::new());
    for area in &diagram.areas {
        if let Some(figure) = area.figure {
            let tip = format!("{}: {}", work.label(figure.0), work.show(figure.0));
            overlay += &hotspot(&place(&area.corners), &work.figures[figure.0].id, &tip);
            description.extend([&tip, ". "]);
        }
    }
    description.extend(diagram.events.iter().flat_map(|event| [&event.1, ". "]));
    paint((width, labels_top + depth(&label_rows) + 8.0), &diagram.title, &description, &overlay, &|canvas| {
        for area in &diagram.areas {
            canvas.fill(&place(&area.corners), ACCENT, 0.05 + 0.33 * area.shade.clamp(0.0, 1.0));
        }
        for (stroke, points) in &diagram.lines {
            match stroke {
                Stroke::Frame => canvas.line(&place(points), MUTED, 1.0),
                Stroke::Accent => canvas.line(&place(points), ACCENT, 2.0),
                Stroke::Dashed => canvas.dashed(&place(points), MUTED, 1.25, 0),
            }
        }
        for area in &diagram.areas {
            let value = area.figure.map_or(String::new(), |figure| work.show(figure.0));
            label_area(canvas, &place(&area.corners), &area.label, &value);
        }
        for ((at, caption), row) in diagram.events.iter().zip(&event_rows) {
            canvas.marker((x.at(*at), bottom), 0, ACCENT);
            row.iter()
                .for_each(|row| canvas.text(caption, (x.at(*at), bottom + 14.0 + 15.0 * *row as f64), Center, ACCENT));
        }
        for ((at, label), row) in diagram.x_labels.iter().zip(&label_rows) {
            row.iter()
                .for_each(|row| canvas.bold(label, (x.at(*at), labels_top + 13.0 + 15.0 * *row as f64), Center, INK));
        }
        let heights: Vec<Point> = diagram.y_labels.iter().map(|label| (y.at(label.0), 4.0)).collect();
        for ((at, label), _) in diagram.y_labels.iter().zip(stack(&heights, 1)).filter(|(_, row)| row.is_some()) {
            canvas.text(&shortened(label, left - 7.0), (left - 7.0, y.at(*at)), Right, MUTED);
        }
        for (point, text) in &diagram.texts {
            place(&[*point]).into_iter().for_each(|point| canvas.text(text, point, Center, INK));
        }
    })
}

/// Where a polygon's edges cross a level line, from left to right.
fn span(corners: &[Point], y: f64) -> Option<(f64, f64)> {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, to)| (from.1 <= y) != (to.1 <= y));
    let crossings = edges.map(|(from, to)| from.0 + (to.0 - from.0) * (y - from.1) / (to.1 - from.1));
    crossings.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Writes the fullest label that fits, as near the area's middle as it can.
fn label_area(canvas: &mut Canvas, corners: &[Point], name: &str, value: &str) {
    let middle = corners.iter().map(|corner| corner.1).sum::<f64>() / corners.len() as f64;
    let both = format!("{name} {value}");
    for lines in [&[both.trim()][..], &[name, value], &[value], &[name]] {
        let (needed, half) =
            (lines.iter().map(|line| text_width(line)).fold(0.0, f64::max), 6.5 * lines.len() as f64 + 0.5);
        let room = |y: f64| {
            span(corners, y - half)
                .zip(span(corners, y + half))
                .map(|(above, below)| (above.0.max(below.0), above.1.min(below.1), y))
        };
        let heights = (0..60).flat_map(|step| [middle + 2.0 * f64::from(step), middle - 2.0 * f64::from(step)]);
        if let Some((left, right, y)) = heights.filter_map(room).find(|(left, right, _)| right - left >= needed + 4.0)
            && lines.iter().all(|line| !line.is_empty())
        {
            for (at, line) in lines.iter().enumerate() {
                canvas.text(line, ((left + right) / 2.0, y - half + 7.0 + 13.0 * at as f64), Center, INK);
            }
            return;
        }
    }
}
