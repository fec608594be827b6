//! The things that most problems give, each with all of its shapes. A method names those that it needs.

pub mod credibility;
pub mod expenses;
pub mod experience;
pub mod loads;
pub mod premium;
pub mod trend;
