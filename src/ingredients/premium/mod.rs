//! Premium at current rate level: earned, or written and then earned; in totals or averages; and put on level by dated
//! changes, by given factors, or by current rates times exposures.

mod diagram;
pub mod earning;
pub mod extension;
pub mod fields;
pub mod geometry;
pub mod parallelogram;
pub mod periods;
pub mod practice;
pub mod subject;
pub mod term_change;
pub mod writings;
pub mod yearly;
