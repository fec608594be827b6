//! The labels under a plot, arranged so that none touches another.

use super::canvas::{Canvas, Center, MUTED, SLANT, Scale, shortened, slanted, text_width};

/// A place on an axis, and its label.
pub type Tick = (f64, String);

const LINE: f64 = 14.0;
/// More names than this are a run, such as quarters, of which every so many is enough.
const MOST_NAMES: usize = 16;
const LONGEST_SLANTED: f64 = 130.0;

/// Each label's place in pixels, and its lines.
pub struct Labels {
    placed: Vec<(f64, Vec<String>)>,
    slanted: bool,
}

impl Labels {
    /// Names wrap, or failing that slant, since a reader cannot infer a missing one. Numbers are thinned out.
    pub fn arrange(ticks: &[Tick], x: Scale, named: bool) -> Self {
        let gap =
            if let [first, second, ..] = ticks { x.at(second.0) - x.at(first.0) } else { x.pixels.1 - x.pixels.0 };
        let place = |every: usize, lines: &dyn Fn(f64, &str) -> Vec<String>| -> Vec<_> {
            ticks.iter().step_by(every).map(|(at, label)| (x.at(*at), lines(x.at(*at), label))).collect()
        };
        if named && ticks.len() <= MOST_NAMES && ticks.iter().any(|tick| tick.1.parse::<u32>().is_err()) {
            let placed = place(1, &|_, name| wrapped(name, gap - 6.0));
            let fits = |lines: &[String]| lines.len() <= 3 && lines.iter().all(|line| text_width(line) <= gap - 2.0);
            if placed.iter().all(|label| fits(&label.1)) {
                return Self { placed, slanted: false };
            }
            let within_canvas = |x: f64, name: &str| vec![shortened(name, LONGEST_SLANTED.min(x / SLANT.cos()))];
            return Self { placed: place(1, &within_canvas), slanted: true };
        }
        let widest = ticks.iter().map(|tick| text_width(&tick.1)).fold(0.0, f64::max).min(90.0);
        let every = ((widest + 8.0) / gap).ceil().max(1.0) as usize;
        Self { placed: place(every, &|_, label| vec![shortened(label, 90.0)]), slanted: false }
    }

    pub fn height(&self) -> f64 {
        let height = |lines: &[String]| match lines {
            [name] if self.slanted => text_width(name) * SLANT.sin() + 6.0,
            _ => LINE * lines.len() as f64,
        };
        self.placed.iter().map(|label| height(&label.1)).fold(LINE, f64::max)
    }

    pub fn draw(&self, canvas: &mut Canvas, axis: f64) {
        for (x, lines) in self.placed.iter().filter(|_| !self.slanted) {
            for (row, line) in lines.iter().enumerate() {
                canvas.text(line, (*x, axis + LINE * (row + 1) as f64), Center, MUTED);
            }
        }
    }

    /// The slanted labels, which plotters cannot draw.
    pub fn overlay(&self, axis: f64) -> String {
        let labels = self.placed.iter().filter(|_| self.slanted);
        labels.map(|(x, lines)| slanted(&lines.concat(), (x + 5.0, axis + 10.0))).collect()
    }
}

fn wrapped(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(" ") + text_width(word) <= width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}
