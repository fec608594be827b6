//! The basic ratios, the fundamental equation and rating algorithms.

mod equation;
mod rating_algorithm;
mod ratios;

use crate::method::Method;

pub static METHODS: &[&Method] = &[&ratios::METHOD, &equation::METHOD, &rating_algorithm::METHOD];
