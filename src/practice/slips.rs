//! Slips that any method invites: a factor for a change, a reciprocal, a sign, a power of ten.

use crate::scenario::Scenario;
use crate::worksheet::unit::{Measure, Unit};

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnosis {
    pub name: &'static str,
    pub explanation: String,
    /// The scenario as the student seems to have worked it.
    pub scenario: Option<Scenario>,
}

/// The slip that turns the right value into this answer, if there is one.
pub fn recognize(answer: f64, right: f64, tolerance: f64, unit: Unit) -> Option<Diagnosis> {
    const SCALE: &str = "Off by a factor of 100";
    const THOUSANDS: &str = "Off by a factor of 1,000";
    let ratio = unit.is_ratio();
    let slips = [
        (
            ratio,
            answer - 1.0,
            "Gave a factor for a change",
            "This is one plus the figure asked for. Subtract 1 to turn a factor into a change.",
        ),
        (
            ratio,
            answer + 1.0,
            "Gave a change for a factor",
            "This is the figure asked for, less one. Add 1 to turn a change into a factor.",
        ),
        (
            true,
            -answer,
            "Reversed the sign",
            "The size is right but the sign is not. Check which figure is subtracted from which.",
        ),
        (
            ratio,
            1.0 / answer,
            "Took the reciprocal",
            "This is one over the right figure. Check which figure is the numerator.",
        ),
        (
            unit.measure == Measure::Change,
            1.0 / (1.0 + answer) - 1.0,
            "Took the reciprocal",
            "The ratio behind this change is upside down.",
        ),
        (
            true,
            answer / 100.0,
            SCALE,
            "This is 100 times too large. Check percentages against decimals, and units of $100.",
        ),
        (
            true,
            answer * 100.0,
            SCALE,
            "This is 100 times too small. Check percentages against decimals, and units of $100.",
        ),
        (true, answer / 1000.0, THOUSANDS, "This is 1,000 times too large. Check whether amounts are in thousands."),
        (true, answer * 1000.0, THOUSANDS, "This is 1,000 times too small. Check whether amounts are in thousands."),
    ];
    // Undoing a power of ten magnifies the student's own rounding too.
    let distance = |undone: f64| (undone - right).abs();
    let close =
        |undone: f64| answer != 0.0 && distance(undone) <= tolerance.max(right.abs() * 1e-3) && right.abs() > tolerance;
    let found = slips
        .into_iter()
        .filter(|slip| slip.0 && close(slip.1))
        .min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))?;
    Some(Diagnosis { name: found.2, explanation: found.3.into(), scenario: None })
}
