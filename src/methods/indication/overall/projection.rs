//! What the experience gives the final steps.

use crate::method::prelude::*;

/// All but the first are blank where they are not known.
pub struct Projection<'s> {
    /// A ratio to premium, or an amount per exposure.
    pub loss_and_lae: Figure<'s>,
    /// Projected premium for a loss ratio, and projected exposure for a pure premium.
    pub total_base: Figure<'s>,
    pub average_premium: Figure<'s>,
    /// When the latest year began.
    pub latest_start: Figure<'s>,
    pub latest_exposure: Figure<'s>,
    /// The annual trends that go on into the future.
    pub loss_trend: Figure<'s>,
    pub premium_trend: Figure<'s>,
    /// The exposures or claims that credibility counts, or why they are not known.
    pub volume: Outcome<Figure<'s>>,
}
