//! Aggregating, adjusting, developing and trending losses.

pub mod aggregation;
pub mod benefit_change;
pub mod benefit_level;
pub mod catastrophe;
pub mod chain_ladder;
pub mod large_losses;
mod leveraged_trend;
mod overlap;
pub mod trend_factor;
pub mod trend_fit;
pub mod ulae_load;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &aggregation::METHOD,
    &large_losses::METHOD,
    &catastrophe::METHOD,
    &benefit_change::METHOD,
    &benefit_level::METHOD,
    &chain_ladder::METHOD,
    &trend_fit::METHOD,
    &trend_factor::METHOD,
    &leveraged_trend::METHOD,
    &overlap::METHOD,
    &ulae_load::METHOD,
];
