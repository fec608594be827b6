//! Credibility: Z itself, a standard in claims or exposures, a probability and a margin, or Bühlmann's k.

use super::experience::EXPERIENCE_TABLE;
use crate::method::prelude::*;

/// The switch and the inputs of each shape, for experience that has one credibility.
pub static FIELDS: [&Field; 11] = [
    &METHOD,
    &CLAIM_COUNT,
    &VOLUME,
    &FULL_STANDARD,
    &FULL_EXPOSURES,
    &FREQUENCY,
    &PROBABILITY,
    &MARGIN,
    &SEVERITY_CV,
    &K,
    &CREDIBILITY,
];

pub static METHOD: Field = Field::choice(
    "credibility_method",
    "Experience is",
    &[
        Choice("full", "Fully credible", "The experience is fully credible."),
        Choice("classical", "Credible by its claim count", "Use classical credibility."),
        Choice("exposures", "Credible by its exposures", "Use classical credibility, measured in earned exposures."),
        Choice("buhlmann", "Credible by Bühlmann's k", "Use Bühlmann credibility."),
        Choice("given", "Credible as given", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&CREDIBILITY) => "given",
    () if raw.has(&K) => "buhlmann",
    () if raw.has(&FULL_EXPOSURES) || raw.has(&FREQUENCY) => "exposures",
    () if raw.has(&CLAIM_COUNT) || has_yearly_claims(raw) => "classical",
    () => "full",
});
pub static CLAIM_COUNT: Field = Field::count("claim_count", "Claims")
    .says("The experience has {} claims.")
    .when(|raw| raw.is(&METHOD, "classical") && !has_yearly_claims(raw));
/// A column of the experience, in place of [`CLAIM_COUNT`].
pub static YEARLY_CLAIMS: Field = Field::count("credibility_claims", "Claims, for credibility")
    .optional()
    .rare()
    .when(|raw| raw.is(&METHOD, "classical"));
pub static VOLUME: Field = Field::count("credibility_exposure", "Exposures observed")
    .optional()
    .help("In the units of the standard, or of k. If empty, the experience's earned exposures.")
    .says("For credibility, the experience has {} exposures.")
    .when(|raw| raw.is(&METHOD, "exposures") || raw.is(&METHOD, "buhlmann"));
pub static FULL_STANDARD: Field = Field::count("full_credibility_standard", "Claims for full credibility")
    .above(0.0)
    .default(1082.0)
    .says("The standard for full credibility is {} claims.")
    .when(|raw| needs_claim_standard(raw) && !raw.has(&PROBABILITY));
pub static FULL_EXPOSURES: Field = Field::count("full_credibility_exposures", "Exposures for full credibility")
    .above(0.0)
    .says("The standard for full credibility is {} exposures.")
    .when(|raw| raw.is(&METHOD, "exposures") && !raw.has(&FREQUENCY));
pub static FREQUENCY: Field = Field::number("credibility_frequency", "Or expected frequency", FACTOR)
    .above(0.0)
    .optional()
    .help("Claims per exposure, to turn a standard in claims into one in exposures.")
    .says("For the standard, expect {} claims per exposure.")
    .when(|raw| raw.is(&METHOD, "exposures"));
pub static PROBABILITY: Field = Field::share("credibility_probability", "Probability")
    .above(0.0)
    .below(1.0)
    .optional()
    .rare()
    .help("To work out the standard from a probability and a margin.")
    .says("Full credibility needs a {} probability that the claim count is within the margin.")
    .when(needs_claim_standard);
pub static MARGIN: Field = Field::share("credibility_margin", "Margin")
    .above(0.0)
    .says("The margin is {} of the expected count.")
    .when(|raw| needs_claim_standard(raw) && raw.has(&PROBABILITY));
pub static SEVERITY_CV: Field = Field::number("credibility_severity_cv", "Severity CV", NUMBER)
    .at_least(0.0)
    .optional()
    .rare()
    .help("It raises a standard for claim counts to one for losses.")
    .says("The standard must also allow for severity, whose coefficient of variation is {}.")
    .when(needs_claim_standard);
pub static K: Field = Field::number("credibility_k", "Bühlmann's k", NUMBER)
    .above(0.0)
    .says("Bühlmann's k is {}.")
    .when(|raw| raw.is(&METHOD, "buhlmann"));
pub static CREDIBILITY: Field = Field::share("credibility", "Credibility")
    .says("The experience is {} credible.")
    .when(|raw| raw.is(&METHOD, "given"));

fn has_yearly_claims(raw: Raw) -> bool {
    let is_set_aside = ["projected", "totals"].contains(&raw.text(&Field::text("data", "")).as_str());
    !is_set_aside && raw.has_column(&EXPERIENCE_TABLE, &YEARLY_CLAIMS)
}

fn needs_claim_standard(raw: Raw) -> bool {
    raw.is(&METHOD, "classical") || raw.is(&METHOD, "exposures") && raw.has(&FREQUENCY)
}

/// The claims for full credibility: with this probability, the count is within this margin of its mean.
pub fn full_standard<'s>(probability: Figure<'s>, margin: Figure<'s>) -> Figure<'s> {
    (((1.0 + probability) / 2.0).normal_quantile() / margin).pow(2.0)
}

/// The square root rule.
pub fn classical<'s>(volume: Column<'s>, standard: Figure<'s>) -> Column<'s> {
    (volume / standard).sqrt().min(1.0)
}

pub fn buhlmann<'s>(volume: Column<'s>, k: Figure<'s>) -> Column<'s> {
    volume / (volume + k)
}

/// The step from [`FIELDS`] to `own` weighted with its complement. The caller names the result.
/// `exposure` is the experience's own volume, in claims for a standard in claims, and is asked for only if it is needed.
pub fn weigh<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    [own, complement]: [Figure<'s>; 2],
    exposure: &dyn Fn() -> Outcome<Figure<'s>>,
) -> Outcome<Figure<'s>> {
    let shape = given.choice(&METHOD);
    let volume = match shape {
        "exposures" | "buhlmann" if !given.has(&VOLUME) => exposure()?,
        "classical" if !given.has(&CLAIM_COUNT) => exposure()?,
        _ => given.figure(&CLAIM_COUNT).or(given.figure(&VOLUME)),
    };
    sheet.step("Weight by credibility", match shape {
"buhlmann" => "Experience with few exposures is partly noise. Under Bühlmann credibility its weight is its exposures over those exposures plus k, and the complement takes the rest.",
"exposures" => "Experience with few exposures is partly noise. Under classical credibility its weight is the square root of its exposures over the full standard, and the complement takes the rest.",
_ => "Experience with few claims is partly noise. Under classical credibility its weight is the square root of its claims over the full standard, and the complement takes the rest.",
});
    let show = |field: &Field| sheet.show(given.figure(field));
    let volume = if given.has(&CLAIM_COUNT) || given.has(&VOLUME) {
        sheet.show(volume)
    } else if shape == "classical" {
        sheet.line("observed_claims", "Claims observed", COUNT, volume)
    } else {
        sheet.line("observed_exposure", VOLUME.label, COUNT, volume)
    };
    let claims = sheet
        .line("full_standard", FULL_STANDARD.label, COUNT, full_standard(show(&PROBABILITY), show(&MARGIN)))
        .or(show(&FULL_STANDARD));
    let claims = sheet
        .line(
            "full_loss_standard",
            "Claims for full credibility of losses",
            COUNT,
            claims * (1.0 + show(&SEVERITY_CV).pow(2.0)),
        )
        .or(claims);
    let standard = sheet
        .line("full_exposure_standard", FULL_EXPOSURES.label, COUNT, claims / show(&FREQUENCY))
        .or(show(&FULL_EXPOSURES))
        .or(claims);
    let by_root =
        sheet.line("classical_credibility", "Credibility", PERCENT, classical(volume.repeat(1), standard).at(0));
    let by_k = sheet.line("buhlmann_credibility", "Credibility", PERCENT, buhlmann(volume.repeat(1), show(&K)).at(0));
    let credibility = by_root.or(by_k).marked().or(show(&CREDIBILITY));
    Ok(credibility * sheet.show(own) + (1.0 - credibility) * sheet.show(complement))
}
