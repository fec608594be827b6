//! Limits on each level's change, and on the spread of the relativities.

use super::{LEVELS, SPREAD};
use crate::method::prelude::*;

pub struct Held<'s> {
    /// The cap or floor at which a level ends up; blank for the others.
    pub bound: Column<'s>,
    /// The factor on those others, which is blank if no limit binds.
    pub load: Figure<'s>,
    pub premium: Column<'s>,
}

/// Holds each level's change from `current` within the limits, pass after pass, until the shortfall pushes no other out.
pub fn hold<'s>(
    sheet: &'s Sheet,
    keys: &[String],
    current: Column<'s>,
    mut premium: Column<'s>,
    [floor, cap]: [Figure<'s>; 2],
) -> Held<'s> {
    let (mut bound, mut loads) = (sheet.blank().repeat(keys.len()), Vec::new());
    for pass in 1..=keys.len() {
        let beyond = |limit: Figure<'s>, sign: f64| -> Vec<f64> {
            let (gaps, sizes) = ((premium - current * (1.0 + limit)).values(), premium.values());
            let is_out = |row: usize| bound.at(row).is_blank() && sign * gaps[row] > 1e-9 * sizes[row];
            (0..keys.len()).map(|row| if is_out(row) { sign * gaps[row] } else { 0.0 }).collect()
        };
        // The side that is further out goes first, as making it up may bring the other back within its limit.
        let (above, below) = (beyond(cap, 1.0), beyond(floor, -1.0));
        let (side, gaps) = if above.iter().sum::<f64>() >= below.iter().sum() { (cap, above) } else { (floor, below) };
        let over: Vec<bool> = gaps.iter().map(|gap| *gap > 0.0).collect();
        let capped: Vec<bool> = (0..keys.len()).map(|row| over[row] || !bound.at(row).is_blank()).collect();
        // Only rounding can put every level beyond a limit that the overall change is within.
        if !over.contains(&true) || !capped.contains(&false) {
            break;
        }
        bound = bound.or(side.repeat(keys.len()).only(|row| over[row]));
        let most = current * (1.0 + side);
        let mut write = |why: &str| {
            sheet.step("Cap and spread the shortfall", why);
            let table = sheet.table("Level", keys);
            table.show_as("Premium so far", premium);
            let limit = table.column("premium_at_cap", "Premium at the cap", MONEY, most.only(|row| over[row]));
            let shortfall = table.total(table.column("shortfall", "Shortfall", MONEY, premium - limit));
            let free =
                table.column("uncapped_premium", "Premium of uncapped levels", MONEY, premium.only(|row| !capped[row]));
            let load = 1.0 + shortfall / table.total(free);
            let load = sheet.line("shortfall_load", "Load on uncapped levels", FACTOR, load);
            if pass == 1 {
                shortfall.marked();
            }
            premium =
                table.column("spread_premium", "Premium after spreading", MONEY, (free * load).or(limit).or(premium));
            loads.push(load);
        };
        match pass {
            1 => write("Premium that a capped level does not pay must come from the levels that still have room."),
            _ => sheet.part(&format!("pass{pass}"), &format!("pass {pass}"), || {
                write("Another level is now beyond a limit, so it is held there in turn.")
            }),
        }
    }
    Held { bound, load: sheet.list(&loads).product(), premium }
}

/// The step that pulls the highest and lowest relativities together, at no change in premium. `weights` is each level's
/// premium at a relativity of 1.
pub fn narrow<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    selected: Column<'s>,
    weights: Column<'s>,
    base: Option<usize>,
) -> Column<'s> {
    sheet.step("Limit the spread", "The lowest relativities rise and the highest fall until they are close enough, with as much premium gained as lost. Any between them stay.");
    let most = given.figure(&SPREAD);
    let spread =
        sheet.line("indicated_spread", "Highest relativity ÷ lowest", FACTOR, selected.largest() / selected.smallest());
    let (values, shares, ratio) = (selected.values(), weights.values(), most.value());
    if spread.marked().value() <= ratio {
        sheet.note("The relativities are already within the limit.");
        return selected;
    }
    // Premium rises with the lowest relativity allowed, so halving finds which levels are at each end.
    let (mut low, mut high) = (0.0, selected.largest().value());
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        let gain: f64 = values
            .iter()
            .zip(&shares)
            .map(|(value, share)| share * (value.max(middle).min(middle * ratio) - value))
            .sum();
        (low, high) = if gain < 0.0 { (middle, high) } else { (low, middle) };
    }
    let (raised, lowered) =
        (weights.only(|row| values[row] <= high), weights.only(|row| values[row] >= low * ratio && values[row] > high));
    let lowest = raised.or(lowered).sum_product(selected) / (raised.sum() + most * lowered.sum());
    let lowest = sheet.line("lowest_relativity", "Lowest relativity allowed", FACTOR, lowest);
    let table = sheet.table("Level", &given.rows(&LEVELS).keys());
    let limited = table.show(selected).max(lowest).min(lowest * most);
    let rebased = base.map_or(limited, |base| limited / limited.at(base));
    table.column("limited_relativity", "Relativity within the limit", FACTOR, rebased)
}
