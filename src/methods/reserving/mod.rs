//! Estimating unpaid claims, in Friedland's terms: claims rather than losses, and IBNR in the broad sense.

mod berquist_sherman;
mod bornhuetter_ferguson;
mod cape_cod;
mod case_outstanding;
mod changing_conditions;
mod comparison;
mod development;
mod diagnostics;
mod draw;
mod emergence;
mod estimate;
mod expected;
mod fields;
mod frequency_severity;
mod panel;
mod reinsurance;
mod related;
#[cfg(test)]
mod tests;
mod ulae;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &diagnostics::METHOD,
    &development::METHOD,
    &expected::METHOD,
    &bornhuetter_ferguson::METHOD,
    &cape_cod::METHOD,
    &frequency_severity::METHOD,
    &case_outstanding::METHOD,
    &berquist_sherman::METHOD,
    &changing_conditions::METHOD,
    &related::salvage::METHOD,
    &reinsurance::METHOD,
    &comparison::METHOD,
    &emergence::METHOD,
    &related::alae::METHOD,
    &ulae::METHOD,
];
