//! What the credibility methods share: the square root rule, the weighted estimate and the chart of Z.

use crate::ingredients::credibility::{
    self, CLAIM_COUNT, FREQUENCY, FULL_EXPOSURES, FULL_STANDARD, K, MARGIN, PROBABILITY, SEVERITY_CV, VOLUME,
};
use crate::method::prelude::*;

pub const Z: Unit = FACTOR.places(3);

pub static OBSERVED: Field =
    Field::money("observed", "Observed loss cost").unit(CENTS).optional().says("The observed loss cost is {}.");
pub static CREDIBILITY: Field = credibility::CREDIBILITY
    .optional()
    .says("The subject experience has credibility {}.")
    .when(|raw| raw.is(&SHAPE, "given"));
/// The ingredient's switch, for a method whose complement is worth having with no credibility at all.
static SHAPE: Field = Field::choice(
    credibility::METHOD.key,
    "Credibility is",
    &[
        Choice("given", "Given", ""),
        Choice("classical", "Classical, by claims", "Use classical credibility."),
        Choice("exposures", "Classical, by exposures", "Use classical credibility, measured in exposures."),
        Choice("buhlmann", "By Bühlmann's k", "Use Bühlmann credibility."),
    ],
)
.infer(|raw| Some(raw.choice(&credibility::METHOD)).filter(|shape| *shape != "full").unwrap_or("given"));
/// The credibility that carries a complement on to an estimate.
pub static FIELDS: [&Field; 11] = [
    &SHAPE,
    &CREDIBILITY,
    &CLAIM_COUNT,
    &VOLUME,
    &FULL_STANDARD,
    &FULL_EXPOSURES,
    &FREQUENCY,
    &PROBABILITY,
    &MARGIN,
    &SEVERITY_CV,
    &K,
];

/// The step that weights experience with its complement. It is left out unless all three figures are there.
pub fn blend<'s>(sheet: &'s Sheet, z: Figure<'s>, observed: Figure<'s>, complement: Figure<'s>, unit: Unit) {
    let estimate = z * observed + (1.0 - z) * complement;
    if !estimate.is_blank() {
        sheet.step("Weight the experience", "The experience gets the weight Z, and its complement gets the rest.");
        sheet.answer(sheet.line("estimate", "Credibility-weighted estimate", unit, estimate));
    }
}

/// Ends a complement's worksheet, with the weighted estimate if there is experience and [`FIELDS`] give its credibility.
/// `exposure` is the experience's own, if the method knows it.
pub fn conclude<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    [observed, complement, exposure]: [Figure<'s>; 3],
    unit: Unit,
) -> Outcome {
    complement.marked();
    if observed.is_blank() || given.is(&SHAPE, "given") {
        blend(sheet, given.figure(&CREDIBILITY), observed, complement, unit);
    } else {
        let exposure =
            || given.require(!exposure.is_blank(), &VOLUME, "Exposures observed are needed.").map(|()| exposure);
        let estimate = credibility::weigh(sheet, given, [observed, complement], &exposure)?;
        sheet.answer(sheet.line("estimate", "Credibility-weighted estimate", unit, estimate));
    }
    sheet.answer(complement);
    Ok(())
}

/// Gives a problem an observed loss cost near this one, and its credibility.
pub fn draw(draft: &mut Draft, loss_cost: f64, step: f64) {
    let observed = draft.near(loss_cost, 0.3, step);
    draft.set(&OBSERVED, observed);
    if draft.chance(0.3) {
        draft.draw(&CLAIM_COUNT, 60.0, 500.0, 10.0);
    } else {
        draft.draw(&CREDIBILITY, 0.2, 0.7, 0.05);
    }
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
