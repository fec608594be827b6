//! Drawing in CSS pixels on a plotters SVG backend.

use crate::worksheet::chart::Point;
use plotters::backend::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBColor, TextStyle};

/// plotters places things on whole units, so each pixel is several.
const UNITS: f64 = 4.0;
pub const FONT: f64 = 12.0;
/// The angle of slanted text, in radians.
pub const SLANT: f64 = 0.9;

// style/charts.css maps each of these to its dark counterpart.
pub const INK: RGBColor = RGBColor(0x1B, 0x24, 0x30);
pub const MUTED: RGBColor = RGBColor(0x56, 0x61, 0x70);
pub const RULE: RGBColor = RGBColor(0xE3, 0xE1, 0xDA);
pub const ACCENT: RGBColor = RGBColor(0x0F, 0x6B, 0x5F);
pub const SERIES: [RGBColor; 6] = [
    ACCENT,
    RGBColor(0x17, 0x47, 0xB8),
    RGBColor(0xB4, 0x53, 0x09),
    RGBColor(0x7C, 0x3A, 0xAD),
    RGBColor(0xB4, 0x23, 0x4A),
    MUTED,
];

pub use HPos::{Center, Left, Right};

/// An estimate that needs no font, and so is the same natively and in the browser.
pub fn text_width(text: &str) -> f64 {
    let ems = |letter| match letter {
        ' ' | '.' | ',' | ':' | ';' | '′' | 'i' | 'j' | 'l' | 't' | 'r' | 'f' => 0.34,
        '%' | 'M' | 'W' | 'm' | 'w' => 0.95,
        _ => 0.62,
    };
    text.chars().map(ems).sum::<f64>() * FONT
}

pub fn shortened(text: &str, width: f64) -> String {
    let mut kept = text.to_string();
    while text_width(&kept) > width && kept.chars().count() > 2 {
        kept = kept.chars().take(kept.chars().count().min(80) - 2).chain(['…']).collect();
    }
    kept
}

/// Text made safe for HTML or SVG, in content or in a quoted attribute.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            _ => safe.push(letter),
        }
    }
    safe
}

/// Maps a range of data onto a range of pixels.
#[derive(Clone, Copy)]
pub struct Scale {
    pub data: (f64, f64),
    pub pixels: (f64, f64),
}

impl Scale {
    pub fn at(self, value: f64) -> f64 {
        let share = (value - self.data.0) / (self.data.1 - self.data.0);
        self.pixels.0 + (self.pixels.1 - self.pixels.0) * if share.is_finite() { share.clamp(-0.5, 1.5) } else { 0.5 }
    }
}

/// Gives each caption the first row in which it touches no other. Captions are `(center, width)`.
pub fn stack(captions: &[(f64, f64)], most_rows: usize) -> Vec<Option<usize>> {
    let mut rows: Vec<Vec<(f64, f64)>> = vec![Vec::new(); most_rows];
    let place = |&(center, width): &(f64, f64)| {
        let clear = |other: &(f64, f64)| (other.0 - center).abs() >= (other.1 + width) / 2.0 + 8.0;
        let row = rows.iter().position(|row| row.iter().all(clear))?;
        rows[row].push((center, width));
        Some(row)
    };
    captions.iter().map(place).collect()
}

// Drawing into a string cannot fail, so the backend's results are dropped.
pub struct Canvas<'a> {
    backend: SVGBackend<'a>,
    width: f64,
}

fn units((x, y): Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

/// A whole chart. `overlay` is markup laid over the drawing, and `description` its equivalent in words.
pub fn paint(
    (width, height): Point,
    title: &str,
    description: &str,
    overlay: &str,
    draw: &dyn Fn(&mut Canvas),
) -> String {
    let (mut drawn, size) = (String::new(), units((width, height)));
    draw(&mut Canvas { backend: SVGBackend::with_string(&mut drawn, (size.0 as u32, size.1 as u32)), width });
    let body = drawn.split_once('>').map_or("", |(_, rest)| rest.trim_end().trim_end_matches("</svg>"));
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {} {}" stroke-linejoin="round" role="img" aria-label="{}"><desc>{}</desc>{body}{overlay}</svg>"#,
        size.0,
        size.1,
        escape(title),
        escape(description),
    )
}

/// A see-through polygon that lights a figure when hovered.
pub fn hotspot(corners: &[Point], figure: &str, tip: &str) -> String {
    let points: Vec<String> = corners.iter().map(|corner| units(*corner)).map(|(x, y)| format!("{x},{y}")).collect();
    let (points, figure, tip) = (points.join(" "), escape(figure), escape(tip));
    format!(
        r#"<polygon fill="none" pointer-events="all" data-lights="{figure}" points="{points}"><title>{tip}</title></polygon>"#
    )
}

/// Muted text that rises to end at a point.
pub fn slanted(text: &str, end: Point) -> String {
    let ((x, y), RGBColor(red, green, blue)) = (units(end), MUTED);
    format!(
        r##"<text transform="translate({x} {y}) rotate(-{:.0})" text-anchor="end" font-family="sans-serif" font-size="{:.0}" fill="#{red:02X}{green:02X}{blue:02X}">{}</text>"##,
        SLANT.to_degrees(),
        FONT * UNITS,
        escape(text),
    )
}

impl Canvas<'_> {
    pub fn line(&mut self, points: &[Point], color: RGBColor, width: f64) {
        let _ = self.backend.draw_path(points.iter().copied().map(units), &color.stroke_width((width * UNITS) as u32));
    }

    /// Dashed series differ in pattern as well as in color.
    pub fn dashed(&mut self, points: &[Point], color: RGBColor, width: f64, pattern: usize) {
        let (dash, period) = [(4.5, 8.0), (1.75, 5.0), (11.0, 15.0)][pattern % 3];
        let mut along = 0.0;
        for pair in points.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-6);
            let at = |distance: f64| (distance / length).clamp(0.0, 1.0);
            let point = |share: f64| (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            let mut start = -(along % period);
            while start < length {
                if start + dash > 0.0 {
                    self.line(&[point(at(start)), point(at(start + dash))], color, width);
                }
                start += period;
            }
            along += length;
        }
    }

    pub fn fill(&mut self, corners: &[Point], color: RGBColor, opacity: f64) {
        let _ = self
            .backend
            .fill_polygon(corners.iter().copied().map(units), &color.mix((opacity * 100.0).round() / 100.0).filled());
    }

    pub fn rectangle(&mut self, (left, top): Point, (right, bottom): Point, color: RGBColor, opacity: f64) {
        self.fill(&[(left, top), (right, top), (right, bottom), (left, bottom)], color, opacity);
    }

    /// Draws the eye to a point.
    pub fn halo(&mut self, at: Point, color: RGBColor) {
        let _ = self.backend.draw_circle(units(at), (9.0 * UNITS) as u32, &color.mix(0.22).filled(), true);
    }

    /// Series differ in marker shape as well as in color.
    pub fn marker(&mut self, (x, y): Point, shape: usize, color: RGBColor) {
        match shape % 5 {
            0 => drop(self.backend.draw_circle(units((x, y)), (3.25 * UNITS) as u32, &color.filled(), true)),
            1 => self.rectangle((x - 3.0, y - 3.0), (x + 3.0, y + 3.0), color, 1.0),
            2 => self.fill(&[(x, y - 4.5), (x + 4.0, y + 3.0), (x - 4.0, y + 3.0)], color, 1.0),
            3 => self.fill(&[(x, y - 4.5), (x + 4.5, y), (x, y + 4.5), (x - 4.5, y)], color, 1.0),
            _ => self.fill(&[(x, y + 4.5), (x + 4.0, y - 3.0), (x - 4.0, y - 3.0)], color, 1.0),
        }
    }

    /// Centered text is moved, if need be, to stay on the canvas.
    pub fn text(&mut self, text: &str, at: Point, anchor: HPos, color: RGBColor) {
        self.write(text, at, anchor, color, FontStyle::Normal);
    }

    pub fn bold(&mut self, text: &str, at: Point, anchor: HPos, color: RGBColor) {
        self.write(text, at, anchor, color, FontStyle::Bold);
    }

    fn write(&mut self, text: &str, (x, y): Point, anchor: HPos, color: RGBColor, style: FontStyle) {
        let half = text_width(text) * if matches!(style, FontStyle::Bold) { 0.55 } else { 0.5 };
        let x = if matches!(anchor, Center) { x.min(self.width - half).max(half) } else { x };
        // The backend divides sizes by 1.24.
        let font = FontDesc::new(FontFamily::SansSerif, (FONT * UNITS * 1.24 * 100.0).round() / 100.0, style);
        let style = TextStyle { font, color: color.to_backend_color(), pos: Pos::new(anchor, VPos::Center) };
        let _ = self.backend.draw_text(text, &style, units((x, y - 1.0)));
    }
}
