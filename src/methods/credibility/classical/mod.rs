//! Classical, or limited fluctuation, credibility. Werner & Modlin, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::weighting::{self, OBSERVED, Z};
use crate::ingredients::credibility;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "classical-credibility",
    title: "Classical credibility",
    source: "Werner & Modlin, chapter 12",
    summary: "The limited fluctuation standard in claims or exposures, the square root rule, and the weighted estimate.",
    guide: Guide {
        use_when: "You need a simple, widely accepted weight for experience that is too thin to stand alone.",
        assumes: "Exposures are alike and claim counts are Poisson. Every claim costs the same, unless you give a coefficient of variation.",
        fails_when: "Claim sizes vary and the standard ignores it, or the complement is poor: Z takes no account of its quality.",
    },
    form: &[
        Section::new("Full credibility", &[&STANDARD, &PROBABILITY, &TOLERANCE, &Z_SCORE, &VARIATION, &FULL_CLAIMS]),
        Section::new("Volume", &[&VOLUME, &FREQUENCY, &CLAIMS, &EXPOSURES]),
        Section::new("Estimate", &[&MEASURE, &OBSERVED.when(is_cost), &COMPLEMENT, &OBSERVED_RATIO, &COMPLEMENT_RATIO]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Claim counts are Poisson, and partial credibility follows the square root rule.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, weighting::MISTAKES],
};

static STANDARD: Field = Field::choice(
    "standard",
    "The standard is",
    &[Choice("computed", "Worked out from p and k", ""), Choice("given", "Given", "")],
);
static PROBABILITY: Field = Field::number("probability", "Probability (p)", PERCENT)
    .above(0.0)
    .below(1.0)
    .usual(0.5, 0.9999)
    .when(is_computed)
    .says("Experience is fully credible when it is close to its expected value with probability {}.");
static TOLERANCE: Field = Field::share("tolerance", "Tolerance (k)")
    .above(0.0)
    .when(is_computed)
    .says("Close means within {}, above or below.");
static Z_SCORE: Field = Field::number("z_score", "Normal value (z)", Z)
    .above(0.0)
    .usual(0.5, 4.0)
    .optional()
    .when(is_computed)
    .help("A value from a normal table. Leave it empty for the exact one.")
    .says("Use z = {}.");
static VARIATION: Field = Field::number("severity_cv", "Severity CV", NUMBER)
    .at_least(0.0)
    .optional()
    .when(is_computed)
    .help("The standard deviation of claim size over its mean. Leave it empty if every claim costs the same.")
    .says("Claim size has a coefficient of variation of {}.");
static FULL_CLAIMS: Field = Field::count("full_claims", "Claims for full credibility")
    .above(0.0)
    .when(|raw| !is_computed(raw))
    .says("The standard for full credibility is {} claims.");
static VOLUME: Field = Field::choice(
    "volume",
    "Measure volume in",
    &[Choice("claims", "Claims", ""), Choice("exposures", "Exposures", "")],
);
static FREQUENCY: Field = Field::number("frequency", "Expected frequency", PERCENT)
    .above(0.0)
    .when(is_by_exposure)
    .says("The expected claim frequency is {}.");
static CLAIMS: Field = Field::count("claims", "Observed claims")
    .optional()
    .when(|raw| !is_by_exposure(raw))
    .says("The experience has {} claims.");
static EXPOSURES: Field = Field::count("exposures", "Observed exposures")
    .optional()
    .when(is_by_exposure)
    .says("The experience has {} exposures.");
static MEASURE: Field = Field::choice(
    "measure",
    "Estimate a",
    &[Choice("loss-cost", "Loss cost", ""), Choice("ratio", "Loss ratio or rate change", "")],
);
static COMPLEMENT: Field =
    Field::money("complement", "Complement").unit(CENTS).optional().when(is_cost).says("The complement is {}.");
static OBSERVED_RATIO: Field = Field::number("observed_ratio", "Observed", PERCENT)
    .optional()
    .when(|raw| !is_cost(raw))
    .says("The experience indicates {}.");
static COMPLEMENT_RATIO: Field = OBSERVED_RATIO.renamed("complement_ratio", "Complement").says("The complement is {}.");

fn is_computed(raw: Raw) -> bool {
    raw.is(&STANDARD, "computed")
}

fn is_by_exposure(raw: Raw) -> bool {
    raw.is(&VOLUME, "exposures")
}

fn is_cost(raw: Raw) -> bool {
    raw.is(&MEASURE, "loss-cost")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step(
        "Set the standard for full credibility",
        "Experience is fully credible once it would fall within k of its mean, on either side, with probability p.",
    );
    let exact = ((1.0 + given.figure(&PROBABILITY)) / 2.0).normal_quantile();
    let z = match given.number(&Z_SCORE) {
        Some(z) => {
            if (z - exact.value()).abs() > 0.02 {
                given.warn(&Z_SCORE, &format!("For this probability the two-sided z is {}.", Z.show(exact.value())));
            }
            sheet.show(given.figure(&Z_SCORE))
        }
        None => sheet.line("z", "Normal value at (1 + p) ÷ 2", Z, exact).marked(),
    };
    let spread = 1.0 + given.figure(&VARIATION).pow(2.0);
    let claims_for = |k: Figure<'s>| ((z / k).pow(2.0) * spread).or((z / k).pow(2.0));
    let claims = sheet.line("claim_standard", CLAIM_STANDARD, COUNT, claims_for(given.figure(&TOLERANCE))).marked();
    let claims = claims.or(sheet.show(given.figure(&FULL_CLAIMS)));
    let frequency = given.figure(&FREQUENCY);
    let standard = sheet.line("exposure_standard", EXPOSURE_STANDARD, COUNT, claims / frequency).marked().or(claims);

    let volume = given.figure(&CLAIMS).or(given.figure(&EXPOSURES));
    if !volume.is_blank() {
        sheet.step(
            "Apply the square root rule",
            "Noise falls with the square root of volume, so this weight lets in as much noise as full credibility would.",
        );
    }
    let credibility = credibility::classical(volume.repeat(1), standard).at(0);
    let credibility = sheet.line("credibility", "Credibility", Z, credibility).marked();
    let case = (volume.value(), credibility.value());
    weighting::chart(sheet, &given.text(&VOLUME), standard.value(), 0.0, case);
    weighting::blend(sheet, credibility, given.figure(&OBSERVED), given.figure(&COMPLEMENT), CENTS);
    weighting::blend(sheet, credibility, given.figure(&OBSERVED_RATIO), given.figure(&COMPLEMENT_RATIO), PERCENT);
    given.require(
        !(volume.is_blank() && z.is_blank() && frequency.is_blank()),
        &CLAIMS,
        "Observed claims are needed to apply a standard that is given.",
    )?;
    sheet.answer(credibility);
    sheet.answer(standard);

    if !z.is_blank() {
        sheet.step("Compare other tolerances", "Halving the tolerance takes four times the data.");
        let tolerances = [0.025, 0.05, 0.075, 0.1];
        let table = sheet.table("Tolerance", &tolerances.map(|k| PERCENT.quote(k)));
        let claims = sheet.each(tolerances.len(), |row| claims_for(sheet.constant(tolerances[row])));
        let claims = table.column("claims_at", CLAIM_STANDARD, COUNT, claims);
        table.column("exposures_at", EXPOSURE_STANDARD, COUNT, claims / frequency);
    }
    Ok(())
}

const CLAIM_STANDARD: &str = "Claims for full credibility";
const EXPOSURE_STANDARD: &str = "Exposures for full credibility";
