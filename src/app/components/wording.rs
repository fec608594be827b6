//! Points and times as the pages say them.

use crate::worksheet::unit::{NUMBER, round};

/// `1.5`, `2`, `0.25`.
pub fn points(points: f64) -> String {
    NUMBER.quote(round(points, 2))
}

/// `1 point`, `1.5 points`.
pub fn in_points(count: f64) -> String {
    format!("{} point{}", points(count), if count == 1.0 { "" } else { "s" })
}

/// `3:12`, `1:04:09`.
pub fn duration(seconds: u32) -> String {
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}
