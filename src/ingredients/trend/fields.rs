//! The trend inputs, which the indication shares.

use crate::method::prelude::*;

pub static LOSS_TREND_FIELDS: [&Field; 8] = [
    &LOSS_STEPS,
    &FREQUENCY_TREND,
    &SEVERITY_TREND,
    &LOSS_TREND,
    &PROJECTED_FREQUENCY_TREND,
    &PROJECTED_SEVERITY_TREND,
    &PROJECTED_LOSS_TREND,
    &LOSS_PIVOT,
];
pub static PREMIUM_TREND_FIELDS: [&Field; 5] =
    [&PREMIUM_STEPS, &PREMIUM_TREND, &PROJECTED_PREMIUM_TREND, &LATEST_AVERAGE_PREMIUM, &PREMIUM_PIVOT];

pub static LOSS_STEPS: Field = Field::choice(
    "loss_trend_steps",
    "Trend losses in",
    &[Choice("one-step", "One step", ""), Choice("two-step", "Two steps", "Trend losses in two steps.")],
)
.rare();
pub static FREQUENCY_TREND: Field = annual("frequency_trend", "Frequency trend", "The annual frequency trend is {}.");
pub static SEVERITY_TREND: Field = annual("severity_trend", "Severity trend", "The annual severity trend is {}.");
pub static LOSS_TREND: Field = annual("loss_trend", "Loss trend", "The annual loss trend is {}.")
    .help("The pure premium trend, in place of frequency and severity.");
pub static PROJECTED_FREQUENCY_TREND: Field =
    annual("projected_frequency_trend", "Projected frequency", "In the second step the annual frequency trend is {}.")
        .when(losses_in_two_steps);
pub static PROJECTED_SEVERITY_TREND: Field =
    annual("projected_severity_trend", "Projected severity", "In the second step the annual severity trend is {}.")
        .when(losses_in_two_steps);
pub static PROJECTED_LOSS_TREND: Field =
    annual("projected_loss_trend", "Projected loss trend", "In the second step the annual loss trend is {}.")
        .help("With no projected trend given, the current one goes on.")
        .when(losses_in_two_steps);
pub static LOSS_PIVOT: Field = Field::date("loss_pivot_date", "Latest loss data at")
    .help("The middle of the latest period of trend data. If empty, the latest year's average accident date.")
    .says("The latest loss trend data have an average accident date of {}.")
    .optional()
    .when(losses_in_two_steps);

pub static PREMIUM_STEPS: Field = Field::choice(
    "premium_trend_steps",
    "Trend premium in",
    &[
        Choice("one-step", "One step", ""),
        Choice(
            "two-step-ratio",
            "Two steps, first by average premium",
            "Trend premium in two steps, first to the latest average premium.",
        ),
        Choice("two-step", "Two steps, first by a rate", "Trend premium in two steps."),
    ],
)
.defensible(&["one-step", "two-step-ratio"])
.rare();
pub static PREMIUM_TREND: Field = annual("premium_trend", "Premium trend", "The annual premium trend is {}.");
pub static PROJECTED_PREMIUM_TREND: Field =
    annual("projected_premium_trend", "Projected premium trend", "In the second step the annual premium trend is {}.")
        .help("If empty, the premium trend above goes on.")
        .when(premium_in_two_steps);
pub static LATEST_AVERAGE_PREMIUM: Field = Field::money("latest_average_premium", "Latest average premium")
    .unit(CENTS)
    .above(0.0)
    .help("Average written premium at current rates in the latest period. If empty, the last point of any dated trend data, or else the latest year's average earned premium.")
    .says("The latest average written premium at current rate level is {}.")
    .optional()
    .when(by_ratio);
pub static PREMIUM_PIVOT: Field = Field::date("premium_pivot_date", "Latest premium data at")
    .help("The middle of the latest period of trend data. If empty, the latest year's average written date.")
    .says("The latest premium trend data have an average written date of {}.")
    .optional()
    .when(premium_in_two_steps);

const fn annual(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::change(key, label).usual(-0.3, 0.3).optional().says(says)
}

fn losses_in_two_steps(raw: Raw) -> bool {
    raw.is(&LOSS_STEPS, "two-step")
}

fn premium_in_two_steps(raw: Raw) -> bool {
    !raw.is(&PREMIUM_STEPS, "one-step")
}

pub fn by_ratio(raw: Raw) -> bool {
    raw.is(&PREMIUM_STEPS, "two-step-ratio")
}
