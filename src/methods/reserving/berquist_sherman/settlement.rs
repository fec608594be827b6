//! Restating paid claims at the latest diagonal's disposal rates.

use crate::method::prelude::*;
use crate::methods::reserving::counts::disposal_rates;
use crate::methods::reserving::triangles::{derive, mark_all};

pub static CURVE: Field = Field::choice(
    "interpolation",
    "Interpolate paid claims",
    &[
        Choice("linear", "Linearly", "Interpolate paid claims linearly between closed counts, starting from zero."),
        Choice("exponential", "Exponentially", "Interpolate paid claims exponentially between closed counts."),
    ],
);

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
    let rates = disposal_rates(closed, ultimate_count, false);
    sheet.step(
        "Restate closed counts and paid claims",
        "At the latest disposal rates each year would have closed a different number of claims. Read what it had paid at that count off its own history.",
    );
    let diagonal: Vec<Option<usize>> = (0..paid.ages.len()).map(|age| closed.column(age).last_row()).collect();
    let earlier = |at: usize, age: usize| diagonal[age] != Some(at) && !closed.rows[at].at(age).is_blank();
    let at_latest_rates = |at: usize| (rates * ultimate_count.at(at)).only(|age| earlier(at, age)).or(closed.rows[at]);
    let adjusted = derive(closed, "adjusted_closed", "Adjusted closed claim count", NUMBER.places(1), &at_latest_rates);
    mark_all(&adjusted);

    let (exponential, mut beyond) = (given.is(&CURVE, "exponential"), Vec::new());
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
        sheet.note(&format!("The adjusted count for {}{more} lies outside that year's own closed counts, so its paid claims are extrapolated from the nearest two.", beyond.join(", ")));
    }
    Settled { closed: adjusted, paid }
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
