//! Premium at current rate level.

mod diagram;
pub mod fields;
pub mod geometry;
pub mod parallelogram;
pub mod practice;
pub mod subject;
pub mod writings;
pub mod yearly;
