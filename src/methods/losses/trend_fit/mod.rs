//! Fitting a trend to frequency, severity, pure premium or average premium. Werner & Modlin, chapters 5 and 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::scale::SCALE;
use crate::ingredients::trend::fit::{
    AHEAD, CLAIMS, EXPOSURE, Fit, LATEST_POINTS, LOSSES, PERIOD, PREMIUM, SPACING, USE, VALUE,
};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "trend-fit",
    title: "Trend fit",
    source: "Werner & Modlin, chapters 5 and 6",
    summary: "Exponential and linear regression on frequency, severity, pure premium or average premium.",
    guide: Guide {
        use_when: "You need an annual trend, and have a run of evenly spaced, comparable data points.",
        assumes: "The recent rate of change will go on, and the data are free of catastrophes, benefit changes and rate changes.",
        fails_when: "The data are thin or hold a one-time shift. A falling linear trend also runs below zero in the end.",
    },
    form: &[
        Section::new("Fit", &[&MEASURE, &CURVE, &SPACING, &LATEST_POINTS, &AHEAD]),
        Section::new("Data", &[&POINTS, &SCALE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static MEASURE: Field = Field::choice(
    "measure",
    "Trend in",
    &[
        Choice("pure-premium", "Pure premium", ""),
        Choice("frequency", "Frequency", ""),
        Choice("severity", "Severity", ""),
        Choice("average-premium", "Average premium", ""),
        Choice("value", "A series already worked out", ""),
    ],
);
static CURVE: Field = Field::choice(
    "curve",
    "Curve",
    &[
        Choice("exponential", "Exponential", "Fit an exponential curve by least squares."),
        Choice("linear", "Linear", "Fit a straight line by least squares."),
    ],
);
static POINTS: Field = Field::table(
    "points",
    "Data points",
    &[
        &PERIOD,
        &EXPOSURE.when(|raw| !raw.is(&MEASURE, "value")),
        &CLAIMS.when(is_of_losses),
        &LOSSES.when(is_of_losses),
        &PREMIUM.when(|raw| raw.is(&MEASURE, "average-premium")),
        &VALUE.when(|raw| raw.is(&MEASURE, "value")),
        &USE,
    ],
)
.help("Oldest first, evenly spaced.")
.rows(2, 600);

fn is_of_losses(raw: Raw) -> bool {
    !raw.is(&MEASURE, "average-premium") && !raw.is(&MEASURE, "value")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let fit = Fit {
        points: &POINTS,
        spacing: &SPACING,
        latest: &LATEST_POINTS,
        measure: given.choice(&MEASURE),
        linear: given.is(&CURVE, "linear"),
    };
    sheet.answer(fit.work(sheet, given)?);
    Ok(())
}
