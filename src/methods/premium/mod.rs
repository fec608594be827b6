//! Bringing premium to current rate level, and to ultimate.

pub mod development;
pub mod extension;
pub mod parallelogram;

use crate::method::Method;

pub static METHODS: &[&Method] = &[&extension::METHOD, &parallelogram::METHOD, &development::METHOD];
