//! Credibility and its complements.

mod bayesian;
mod buhlmann;
mod classical;
mod complement;
mod excess;
mod harwayne;
pub mod weighting;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &classical::METHOD,
    &buhlmann::METHOD,
    &bayesian::METHOD,
    &complement::METHOD,
    &harwayne::METHOD,
    &excess::METHOD,
];
