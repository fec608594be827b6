//! Loads on losses: adjustment expense, large losses, catastrophes and recoveries.

pub mod catastrophe;
pub mod lae;
pub mod large;
pub mod practice;
pub mod recoveries;
