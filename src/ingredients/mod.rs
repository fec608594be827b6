//! The things that most problems give, each with all of its shapes. A method names those that it needs.

pub mod book;
pub mod claims;
pub mod counts;
pub mod credibility;
pub mod expected;
pub mod expenses;
pub mod experience;
pub mod loads;
pub mod pattern;
pub mod premium;
pub mod scale;
pub mod trend;
pub mod triangles;
pub mod years;
