//! The stretch of a worksheet that one part of a problem wrote.

use super::calendar::DayCount;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Extent {
    /// Empty for a lone part whose ids stay bare.
    pub id: String,
    pub title: String,
    /// The first is its headline.
    pub answers: Vec<usize>,
    /// Whether the answers were asked for by name.
    pub asked: bool,
    pub day_count: DayCount,
    pub(super) first_figure: usize,
}

/// `b:ultimate/2024`, for a figure's id or an input's path within part `b`.
pub fn qualify(part: &str, local: &str) -> String {
    if part.is_empty() { local.into() } else { [part, ":", local].concat() }
}
