//! Draws for loads on losses.

use super::{catastrophe, lae, large};
use crate::method::prelude::*;

/// ULAE, and sometimes ALAE apart. Gives the factor that they add to losses.
pub fn draw_lae(draft: &mut Draft) -> f64 {
    let ulae = 1.0 + draft.draw(&lae::ULAE_RATIO, 0.05, 0.12, 0.01);
    if draft.level > Level::WarmUp && draft.chance(0.2) {
        ulae * (1.0 + draft.draw(&lae::ALAE_RATIO, 0.08, 0.15, 0.01))
    } else {
        ulae
    }
}

/// A long-run ratio for large losses or for catastrophes. Gives the factor that it adds to losses.
pub fn draw_long_run_load(draft: &mut Draft) -> f64 {
    if draft.chance(0.5) {
        draft.fact("The losses shown are capped.");
        return 1.0 + draft.draw(&large::RATIO, 0.06, 0.15, 0.01);
    }
    draft.set(&catastrophe::BASE, "losses");
    1.0 + draft.draw(&catastrophe::RATIO, 0.08, 0.2, 0.01)
}
