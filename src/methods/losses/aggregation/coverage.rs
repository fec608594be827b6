//! What the insurer bears of a claim, under a deductible and a limit.

use crate::method::prelude::*;

/// Each is both an input for all claims and a column for a claim's own.
pub static DEDUCTIBLE: Field = Field::money("claim_deductible", "Deductible per claim")
    .optional()
    .rare()
    .help("Where the amounts are from the ground up. It comes off each claim, after recoveries and without ALAE.");
pub static LIMIT: Field = Field::money("claim_limit", "Limit per claim")
    .above(0.0)
    .optional()
    .rare()
    .help("The most that is paid on a claim, after any deductible and without ALAE.");

#[derive(Clone, Copy)]
pub struct Coverage<'s> {
    deductible: Figure<'s>,
    limit: Figure<'s>,
}

impl<'s> Coverage<'s> {
    /// A claim's own terms, or else those of all claims. `None` with neither.
    pub fn of(given: Givens<'s>, claim: Givens<'s>) -> Option<Self> {
        let [deductible, limit] = [&DEDUCTIBLE, &LIMIT].map(|field| claim.figure(field).or(given.figure(field)));
        (!deductible.or(limit).is_blank()).then_some(Self { deductible, limit })
    }

    pub fn bears(self, loss: Figure<'s>) -> Figure<'s> {
        let net = (loss - self.deductible).max(0.0).or(loss);
        net.min(self.limit).or(net)
    }
}
