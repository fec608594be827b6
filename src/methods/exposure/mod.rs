//! Aggregating and trending exposures.

pub mod aggregation;
pub mod trend;

use crate::method::Method;

pub static METHODS: &[&Method] = &[&aggregation::METHOD, &trend::METHOD];
