//! Relativities, territories and special classification.

mod adverse_selection;
mod book;
mod class_review;
mod coinsurance;
pub mod curve;
mod data_mining;
mod deductibles;
mod glm;
mod increased_limits;
mod insurance_to_value;
mod loss_constant;
mod minimum_bias;
mod one_way;
mod premium_discount;
mod sequential;
mod sizes;
mod territories;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &adverse_selection::METHOD,
    &one_way::METHOD,
    &class_review::METHOD,
    &minimum_bias::METHOD,
    &sequential::METHOD,
    &glm::METHOD,
    &data_mining::METHOD,
    &territories::METHOD,
    &increased_limits::METHOD,
    &deductibles::METHOD,
    &premium_discount::METHOD,
    &loss_constant::METHOD,
    &insurance_to_value::METHOD,
    &coinsurance::METHOD,
];
