//! Expected claims: a claim ratio or pure premium, an amount, frequency times severity, from earlier years, or implied by a
//! Bornhuetter-Ferguson estimate.

pub mod fields;
pub mod levels;
pub mod reform;
pub mod steps;
