//! Taking an exhibit or a chart out of the app.

use crate::app::context::Toasts;
use crate::app::platform::files;
use crate::exchange::cells::delimited;
use crate::worksheet::{Block, Worksheet};

/// Carries out a command from the small buttons on an exhibit or a chart.
pub fn block(toasts: Toasts, work: &Worksheet, step: &str, block: &Block, command: &str) {
    match (block, command) {
        (Block::Chart(chart), _) => {
            let svg = crate::charts::svg(chart, work, 760.0);
            match command {
                "save-png" => files::save_as_png(chart.title(), &svg),
                _ => files::save(chart.title(), "svg", svg.as_bytes()),
            }
        }
        (Block::Exhibit(exhibit), "copy-cells") => toasts.copy(&delimited(work, exhibit, '\t'), "Copied as cells."),
        // Without the byte-order mark, Excel misreads all but plain letters.
        (Block::Exhibit(exhibit), _) => {
            files::save(step, "csv", format!("\u{feff}{}", delimited(work, exhibit, ',')).as_bytes())
        }
        _ => {}
    }
}
