//! Trend: a rate, frequency and severity, a series to fit, two steps, factors, or none.

pub mod fields;
pub mod fit;
pub mod practice;
pub mod series;
pub mod steps;
mod trender;
