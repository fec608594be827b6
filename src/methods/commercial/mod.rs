//! Commercial rating plans and claims-made coverage.

mod claims_made;
mod composite;
mod experience;
mod large_deductible;
mod retrospective;
mod schedule;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &experience::METHOD,
    &schedule::METHOD,
    &composite::METHOD,
    &large_deductible::METHOD,
    &retrospective::METHOD,
    &claims_made::METHOD,
];
