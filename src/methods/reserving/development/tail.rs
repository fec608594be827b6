//! Tails worked out from the selected factors: Bondy's rule, and exponential and inverse power curves.

use crate::ingredients::claims::Claims;
use crate::ingredients::pattern::select::Pattern;
use crate::method::prelude::*;

pub static TAIL_METHOD: Field = Field::choice(
    "tail_method",
    "Tail",
    &[
        Choice("given", "Given", ""),
        Choice(
            "bondy",
            "Bondy: repeat the last factor",
            "Find the tail by Bondy's rule, which repeats the last factor.",
        ),
        Choice(
            "exponential",
            "Exponential decay",
            "Find the tail by a least-squares fit of ln(factor − 1) to the age at which each factor starts.",
        ),
        Choice(
            "inverse-power",
            "Inverse power curve",
            "Find the tail by a least-squares fit of ln(factor − 1) to the log of the age at which each factor starts.",
        ),
        Choice(
            "reported",
            "Paid tail from reported claims",
            "Choose the paid tail so that the oldest year develops to the same ultimate as its reported claims do.",
        ),
    ],
);

pub static TAIL_PERIODS: Field = Field::count("tail_periods", "Periods to extend")
    .whole()
    .at_least(1.0)
    .at_most(1_000.0)
    .default(100.0)
    .help("An inverse power curve dies out slowly, so its tail depends a good deal on where it is stopped.")
    .says("Extend the curve for {} more periods.")
    .when(|raw| raw.is(&TAIL_METHOD, "exponential") || raw.is(&TAIL_METHOD, "inverse-power"));

/// Periods of a curve that are shown one by one.
const SHOWN: usize = 6;

pub fn is_given(raw: Raw) -> bool {
    raw.is(&TAIL_METHOD, "given")
}

/// Factors to ultimate by age, after the step that works out a tail if none is given.
pub fn extend<'s>(sheet: &'s Sheet, given: Givens<'s>, pattern: &Pattern<'s>) -> Outcome<Column<'s>> {
    if given.is(&TAIL_METHOD, "given") || given.is(&TAIL_METHOD, "reported") {
        return Ok(pattern.to_ultimate);
    }
    let last = pattern.selected.len().saturating_sub(1);
    given.require(last > 0, &TAIL_METHOD, "A tail cannot be worked out from a triangle with one age.")?;
    if pattern.to_ultimate.last().value() != 1.0 {
        given.warn(
            &TAIL_METHOD,
            "The pattern already goes beyond its last age, and this tail is applied on top of that.",
        );
    }
    sheet.note("These factors stop at the last age. The next step adds the tail.");
    let factors = pattern.selected.slice(0..last);
    let tail = if given.is(&TAIL_METHOD, "bondy") {
        sheet.step("Add a tail", "If each later period develops half as much as the one before, together they equal the last factor once more.");
        factors.last()
    } else {
        fit(sheet, given, pattern, factors)?
    };
    let tail = sheet.line("tail_factor", "Tail factor", FACTOR, tail).marked();
    let grid = sheet.grid("Age", &pattern.age_keys());
    Ok(grid.line("with_tail", "Factor to ultimate with tail", FACTOR, pattern.to_ultimate * tail).marked())
}

/// Paid factors to ultimate, after the step that takes their tail from the oldest year's reported claims.
pub fn from_reported<'s>(
    given: Givens<'s>,
    claims: &Claims<'s>,
    reported: Column<'s>,
    paid: &Pattern<'s>,
) -> Outcome<Column<'s>> {
    let sheet = claims.paid.sheet;
    let (to_date, developed) =
        (claims.paid.latest().at(0), claims.paid.latest().at(0) * paid.for_rows(&claims.paid).at(0));
    given.require(to_date.is_nonzero(), &TAIL_METHOD, "The oldest year needs paid claims, to measure the tail on.")?;
    sheet.step("Add a tail", "Paid and reported claims end at the same ultimate. The oldest year's reported claims are the nearer to it, so they show how far its payments have to go.");
    let ultimate = sheet.show(claims.reported.latest().at(0)) * sheet.show(reported.at(0));
    let tail = sheet.line("tail_factor", "Tail factor", FACTOR, ultimate / developed).marked();
    Ok(sheet
        .grid("Age", &paid.age_keys())
        .line("with_tail", "Factor to ultimate with tail", FACTOR, paid.to_ultimate * tail)
        .marked())
}

fn fit<'s>(sheet: &'s Sheet, given: Givens<'s>, pattern: &Pattern<'s>, factors: Column<'s>) -> Outcome<Figure<'s>> {
    let (last, power) = (factors.len(), given.is(&TAIL_METHOD, "inverse-power"));
    let ages = &pattern.ages.values();
    let period = ages[1] - ages[0];
    let even = ages.windows(2).all(|pair| (pair[1] - pair[0] - period).abs() < 1e-6 * period) && ages[0] > 0.0;
    given.require(even, &TAIL_METHOD, "A tail curve needs evenly spaced ages, above zero.")?;
    let usable = factors.only(|age| factors.at(age).value() > 1.0);
    let count = usable.iter().filter(|factor| !factor.is_blank()).count();
    given.require(count >= 2, &TAIL_METHOD, "A tail curve needs at least two selected factors above 1.")?;

    sheet.step("Fit a tail", "The part of each factor above 1 dies away with age. Fit a line to its logarithm, carry the line on, and multiply the factors that it gives.");
    // Time is counted in periods, so the fit is the same whatever the unit of age.
    let time = |at: usize| ages[0] / period + at as f64;
    let scale = |at: usize| if power { sheet.constant(time(at)).ln() } else { sheet.constant(time(at)) };
    let table = sheet.table("From age", &pattern.age_keys()[..last]);
    table.show_as("Selected factor", factors);
    let x = table.column(
        "fit_time",
        if power { "Log of age in periods" } else { "Age in periods" },
        FACTOR,
        sheet.each(last, scale),
    );
    let y = table.column("log_excess", "Log of factor less 1", FACTOR, (usable - 1.0).ln());
    if count < last {
        sheet.note("A factor of 1 or less has no such logarithm, and is left out of the fit.");
    }
    let slope = sheet.line("slope", "Slope", FACTOR, y.slope(x));
    let intercept = sheet.line("intercept", "Intercept", FACTOR, y.intercept(x));
    let message =
        "The selected factors do not fall with age, so a curve through them gives no tail. Give a tail instead.";
    given.require(slope.value() < 0.0, &TAIL_METHOD, message)?;

    let periods = given.number(&TAIL_PERIODS).map_or(1, |periods| periods as usize);
    let shown = periods.min(SHOWN);
    let age = |at: usize| ages[0] + period * at as f64;
    let keys: Vec<String> = (last..last + shown).map(|at| NUMBER.fitting(age(at)).quote(age(at))).collect();
    let curve = 1.0 + (intercept + slope * sheet.each(shown, |at| scale(last + at))).exp();
    let extended = sheet.grid("From age", &keys).line("extended", "Fitted factor", FACTOR, curve).marked();
    let fitted =
        |at: usize| 1.0 + (intercept.value() + slope.value() * if power { time(at).ln() } else { time(at) }).exp();
    let mut tail = extended.product();
    if periods > shown {
        let rest = sheet
            .fitted((last + shown..last + periods).map(fitted).product(), "the product of the curve's later factors");
        tail = tail * sheet.line("later_periods", "All later periods", FACTOR, rest);
    }
    let (xs, ys): (Vec<f64>, Vec<f64>) = (0..last + shown).map(|at| (age(at), fitted(at))).unzip();
    sheet.chart(
        Plot::new("Selected factors and the fitted curve", "From age", COUNT, FACTOR)
            .with("Selected", Mark::Points, ages, &factors.values())
            .with("Fitted", Mark::Dashed, &xs, &ys),
    );
    Ok(tail)
}
