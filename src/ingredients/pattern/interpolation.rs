//! Factors to ultimate between the ages of a pattern.

use crate::method::prelude::*;

pub static INTERPOLATION: Field = Field::choice(
    "interpolation",
    "Interpolate",
    &[
        Choice("percent", "Percent developed, linearly", "Between ages, interpolate the percent developed linearly."),
        Choice("factor", "The factor, linearly", "Between ages, interpolate the factor to ultimate linearly."),
        Choice(
            "exponential",
            "The factor less 1, exponentially",
            "Between ages, interpolate the factor to ultimate less 1 exponentially.",
        ),
    ],
);

/// `how` is an option of [`INTERPOLATION`].
/// Before the first age the percent developed rises evenly from nothing; after the last, the factor stays as it is.
pub fn factor_at<'s>(how: &str, ages: Column<'s>, factors: Column<'s>, age: Figure<'s>) -> Figure<'s> {
    let Some(next) = ages.iter().position(|known| known.value() >= age.value()) else { return factors.last() };
    let late = factors.at(next);
    if ages.at(next).value() == age.value() {
        return late;
    }
    if next == 0 {
        return late * ages.at(0) / age;
    }
    let (early, way) = (factors.at(next - 1), (age - ages.at(next - 1)) / (ages.at(next) - ages.at(next - 1)));
    match how {
        "exponential" if early.value() > 1.0 && late.value() > 1.0 => {
            1.0 + (early - 1.0) * ((late - 1.0) / (early - 1.0)).pow(way)
        }
        // No exponential curve reaches or crosses 1, so there it gives way to a line.
        "factor" | "exponential" => early + (late - early) * way,
        _ => 1.0 / (1.0 / early + (1.0 / late - 1.0 / early) * way),
    }
}
