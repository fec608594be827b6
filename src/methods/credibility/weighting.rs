//! What the credibility methods share: the square root rule, the weighted estimate and the chart of Z.

use crate::method::prelude::*;

pub const Z: Unit = FACTOR.places(3);

pub static OBSERVED: Field =
    Field::money("observed", "Observed loss cost").unit(CENTS).optional().says("The observed loss cost is {}.");
pub static CREDIBILITY: Field =
    Field::share("credibility", "Credibility").optional().says("The subject experience has credibility {}.");
/// What carries a complement on to an estimate.
pub static FIELDS: [&Field; 2] = [&OBSERVED, &CREDIBILITY];

pub fn square_root_rule<'s>(volume: Column<'s>, standard: Figure<'s>) -> Column<'s> {
    (volume / standard).sqrt().min(1.0)
}

/// The step that weights experience with its complement. It is left out unless all three figures are there.
pub fn blend<'s>(sheet: &'s Sheet, z: Figure<'s>, observed: Figure<'s>, complement: Figure<'s>, unit: Unit) {
    let estimate = z * observed + (1.0 - z) * complement;
    if !estimate.is_blank() {
        sheet.step("Weight the experience", "The experience gets the weight Z, and its complement gets the rest.");
        sheet.answer(sheet.line("estimate", "Credibility-weighted estimate", unit, estimate));
    }
}

/// Ends a complement's worksheet, with the weighted estimate if [`FIELDS`] are filled in.
pub fn conclude<'s>(sheet: &'s Sheet, given: Givens<'s>, complement: Figure<'s>, unit: Unit) {
    blend(sheet, given.figure(&CREDIBILITY), given.figure(&OBSERVED), complement.marked(), unit);
    sheet.answer(complement);
}

/// Gives a problem an observed loss cost near this one, and its credibility.
pub fn draw(draft: &mut Draft, loss_cost: f64, step: f64) {
    let observed = draft.near(loss_cost, 0.3, step);
    draft.set(&OBSERVED, observed);
    draft.draw(&CREDIBILITY, 0.2, 0.7, 0.05);
}

/// Z against volume under a classical standard and a Bühlmann K, with this case's `(volume, Z)` if it has one.
pub fn chart(sheet: &Sheet, volume: &str, standard: f64, k: f64, case: Point) {
    let most = (1.4 * standard).max(4.0 * k).max(1.2 * case.0);
    // Both curves are steepest near zero, so the points crowd there.
    let xs: Vec<f64> = (0..=80).map(|at| most * f64::from(at * at) / 6400.0).collect();
    let mut plot = Plot::new("How credibility grows with volume", volume, COUNT, FACTOR.places(2));
    if standard > 0.0 {
        let zs: Vec<f64> = xs.iter().map(|x| (x / standard).sqrt().min(1.0)).collect();
        plot = plot.with("Classical", Mark::Curve, &xs, &zs);
    }
    if k > 0.0 {
        let zs: Vec<f64> = xs.iter().map(|x| x / (x + k)).collect();
        plot = plot.with(&format!("Bühlmann, K = {}", NUMBER.quote(round(k, 2))), Mark::Curve, &xs, &zs);
    }
    if case.1.is_finite() {
        plot = plot.with("This case", Mark::Points, &[case.0], &[case.1]);
    }
    if standard > 0.0 || k > 0.0 {
        sheet.chart(plot);
    }
}

pub static MISTAKES: &[Mistake] = &[Mistake {
    name: "Gave the credibility to the complement",
    make: |slip| {
        let (observed, right) = (slip.given(&OBSERVED)?, slip.value("estimate")?);
        let complement = slip.value("complement").or(slip.value("prior_mean"))?;
        slip.replace("estimate", observed + complement - right)?;
        Some("Z is the weight on the subject's own experience. The complement gets 1 − Z.".into())
    },
}];
