//! From an indication to the rates that are charged.

mod base_rate;
mod capping;
mod competitive_position;
mod competitor_rates;
mod cost_benefit;
mod dislocation;
mod expense_fee;
mod lifetime_value;
mod minimum_premium;
mod non_pricing;
mod price_scenarios;
mod retention;
mod transition;

use crate::method::Method;

pub static METHODS: &[&Method] = &[
    &cost_benefit::METHOD,
    &competitive_position::METHOD,
    &retention::METHOD,
    &dislocation::METHOD,
    &lifetime_value::METHOD,
    &price_scenarios::METHOD,
    &non_pricing::METHOD,
    &expense_fee::METHOD,
    &base_rate::METHOD,
    &minimum_premium::METHOD,
    &capping::METHOD,
    &transition::METHOD,
    &competitor_rates::METHOD,
];
