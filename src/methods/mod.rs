//! The methods, a folder a topic.

pub mod basics;
pub mod classification;
pub mod commercial;
pub mod credibility;
pub mod expenses;
pub mod exposure;
pub mod fields;
pub mod implementation;
pub mod indication;
pub mod losses;
pub mod premium;
pub mod reserving;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
