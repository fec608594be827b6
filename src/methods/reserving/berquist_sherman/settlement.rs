//! Restating paid claims at the latest diagonal's disposal rates.

use crate::ingredients::counts::disposal_rates;
use crate::ingredients::pattern::fields::FROM_AGE;
use crate::ingredients::triangles::{derive, is_blank, mark_all};
use crate::ingredients::years::ORIGIN;
use crate::method::prelude::*;

pub const CURVE_SHAPES: [Choice; 3] = [
    Choice("linear", "Linearly", "Interpolate paid claims linearly between closed counts, starting from zero."),
    Choice("exponential", "Exponentially", "Interpolate paid claims exponentially between closed counts."),
    Choice("given", "Along given curves", "Between neighboring ages, paid claims are a × exp(b × closed count)."),
];
pub static CURVE: Field = Field::choice("interpolation", "Interpolate paid claims", CURVE_SHAPES.split_at(2).0);
static MULTIPLE: Field = Field::number("a", "a", NUMBER).above(0.0);
static RATE: Field = Field::number("b", "b", FACTOR.places(6));
pub static CURVES: Field = Field::table("curves", "Curves of paid claims", &[&ORIGIN, &FROM_AGE, &MULTIPLE, &RATE])
    .help("Paid claims are a × exp(b × closed count), from this age to the next. Where no curve is given, one is drawn through the two points.");

/// Closed counts and paid claims as they would have been at today's speed.
pub struct Settled<'s> {
    pub closed: Triangle<'s>,
    pub paid: Triangle<'s>,
}

pub fn restate<'s>(
    given: Givens<'s>,
    paid: &Triangle<'s>,
    closed: &Triangle<'s>,
    ultimate_count: Column<'s>,
) -> Settled<'s> {
    let sheet = paid.sheet;
    let rates = disposal_rates(given, closed, ultimate_count, false);
    sheet.step(
        "Restate closed counts and paid claims",
        "At the latest disposal rates each year would have closed a different number of claims. Read what it had paid at that count off its own history.",
    );
    let diagonal: Vec<Option<usize>> = (0..paid.ages.len()).map(|age| closed.column(age).last_row()).collect();
    let earlier = |at: usize, age: usize| diagonal[age] != Some(at) && !closed.rows[at].at(age).is_blank();
    let at_latest_rates = |at: usize| (rates * ultimate_count.at(at)).only(|age| earlier(at, age)).or(closed.rows[at]);
    let adjusted = derive(closed, "adjusted_closed", "Adjusted closed claim count", NUMBER.places(1), &at_latest_rates);
    mark_all(&adjusted);
    if is_blank(paid) {
        return Settled { closed: adjusted, paid: paid.clone() };
    }

    let (exponential, mut beyond) = (given.is(&CURVE, "exponential") || given.has(&CURVES), Vec::new());
    let rows: Vec<Column> = (0..paid.rows.len())
        .map(|at| {
            let points: Vec<_> = closed.rows[at]
                .iter()
                .zip(paid.rows[at].iter())
                .filter(|(x, y)| !x.is_blank() && !y.is_blank())
                .collect();
            sheet.each(paid.ages.len(), |age| {
                let (count, actual) = (adjusted.rows[at].at(age), paid.rows[at].at(age));
                let unmoved = (count.value() - closed.rows[at].at(age).value()).abs() <= 1e-9 * count.value().abs();
                if !earlier(at, age) || unmoved || actual.is_blank() {
                    return actual;
                }
                if let Some(curve) = curve_at(given, closed, at, count.value()) {
                    return curve.figure(&MULTIPLE) * (curve.figure(&RATE) * count).exp();
                }
                let (amount, outside) = paid_at(&points, count, exponential).unwrap_or((actual, false));
                beyond.extend(
                    outside.then(|| format!("{} at {} months", paid.origins[at], NUMBER.quote(paid.ages[age]))),
                );
                amount
            })
        })
        .collect();
    let paid = derive(paid, "adjusted_paid", "Adjusted paid claims", MONEY, &|at| rows[at]);
    mark_all(&paid);
    if !beyond.is_empty() {
        let more = if beyond.len() > 6 { " and others" } else { "" };
        beyond.truncate(6);
        sheet.note(&format!(
            "The adjusted count for {}{more} lies outside that year's own closed counts, so its paid claims are extrapolated from the nearest two.",
            beyond.join(", ")
        ));
    }
    Settled { closed: adjusted, paid }
}

/// The given curve for the pair of ages whose closed counts enclose this one, or else for the nearest pair.
fn curve_at<'s>(given: Givens<'s>, closed: &Triangle<'s>, origin: usize, count: f64) -> Option<Givens<'s>> {
    let row = closed.rows[origin];
    let last = row.last_row()?.checked_sub(1)?;
    let from = closed.ages[(0..last).find(|&age| count <= row.at(age + 1).value()).unwrap_or(last)];
    let curves = given.rows(&CURVES);
    curves
        .iter()
        .find(|curve| curve.text(&ORIGIN) == closed.origins[origin] && curve.number(&FROM_AGE) == Some(from))
        .copied()
}

/// Paid claims at a closed count, from a year's (closed, paid) points, and whether that took extrapolation.
fn paid_at<'s>(
    points: &[(Figure<'s>, Figure<'s>)],
    count: Figure<'s>,
    exponential: bool,
) -> Option<(Figure<'s>, bool)> {
    let rising = || points.windows(2).filter(|pair| pair[1].0.value() > pair[0].0.value());
    let &(first_count, first_paid) = points.first()?;
    let below = count.value() < first_count.value();
    let pair = rising().find(|pair| count.value() <= pair[1].0.value()).or(rising().next_back());
    // An exponential curve passes through positive amounts only.
    let curved = |pair: &[(Figure, Figure)]| exponential && pair.iter().all(|point| point.1.value() > 0.0);
    match pair.filter(|pair| !below || curved(pair)) {
        Some(pair) => {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let way = (count - x0) / (x1 - x0);
            let amount = if curved(pair) { y0 * (y1 / y0).pow(way) } else { y0 + (y1 - y0) * way };
            Some((amount, below || count.value() > x1.value()))
        }
        // The line from nothing closed and nothing paid.
        None => first_count.is_nonzero().then(|| (first_paid * count / first_count, !below)),
    }
}
