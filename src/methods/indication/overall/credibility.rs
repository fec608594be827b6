//! Credibility for the indication, or for its non-catastrophe pure premium.

use super::fields::{APPROACH, CURRENT_AVERAGE_PREMIUM, by_loss_ratio, by_pure_premium, from_experience};
use super::projection::Projection;
use crate::method::prelude::*;
use crate::methods::fields::{COMPOUNDING, EFFECTIVE_DATE, annual_growth};
use crate::methods::premium::parallelogram::{DATE_COLUMN, RATE_CHANGES, SIZE};

pub static FIELDS: [&Field; 14] = [
    &METHOD,
    &CLAIM_COUNT,
    &FULL_STANDARD,
    &PROBABILITY,
    &MARGIN,
    &CREDIBILITY,
    &APPLIES_TO,
    &COMPLEMENT_SOURCE,
    &COMPLEMENT_CHANGE,
    &COMPLEMENT_RATE,
    &COMPLEMENT_LOSSES,
    &PRIOR_INDICATION,
    &PRIOR_CHANGE,
    &PRIOR_DATE,
];

pub static METHOD: Field = Field::choice(
    "credibility_method",
    "Experience is",
    &[
        Choice("full", "Fully credible", "The experience is fully credible."),
        Choice("classical", "Credible by its claim count", "Use classical credibility."),
        Choice("given", "Credible as given", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&CREDIBILITY) => "given",
    () if raw.has(&CLAIM_COUNT) => "classical",
    () => "full",
});
pub static CLAIM_COUNT: Field =
    Field::count("claim_count", "Claims").says("The experience has {} claims.").when(is_classical);
pub static FULL_STANDARD: Field = Field::count("full_credibility_standard", "Claims for full credibility")
    .above(0.0)
    .default(1082.0)
    .says("The standard for full credibility is {} claims.")
    .when(|raw| is_classical(raw) && !raw.has(&PROBABILITY));
static PROBABILITY: Field = Field::share("credibility_probability", "Probability")
    .above(0.0)
    .below(1.0)
    .optional()
    .rare()
    .help("To work out the standard from a probability and a margin.")
    .says("Full credibility needs a {} probability that the claim count is within the margin.")
    .when(is_classical);
static MARGIN: Field = Field::share("credibility_margin", "Margin")
    .above(0.0)
    .says("The margin is {} of the expected count.")
    .when(|raw| is_classical(raw) && raw.has(&PROBABILITY));
static CREDIBILITY: Field = Field::share("credibility", "Credibility")
    .says("The experience is {} credible.")
    .when(|raw| raw.is(&METHOD, "given"));
static APPLIES_TO: Field = Field::choice(
    "credibility_applies_to",
    "Credibility applies to",
    &[
        Choice("indication", "The indicated rate", ""),
        Choice("losses", "The non-catastrophe pure premium", "Apply credibility to the non-catastrophe pure premium."),
    ],
)
.infer(|raw| if raw.has(&COMPLEMENT_LOSSES) { "losses" } else { "indication" })
.when(may_be_on_losses);
static COMPLEMENT_SOURCE: Field = Field::choice(
    "complement",
    "The complement is",
    &[
        Choice("given", "Given", ""),
        Choice(
            "trended-present-rates",
            "Trended present rates",
            "The complement of credibility is trended present rates.",
        ),
    ],
)
.infer(|raw| if raw.has(&PRIOR_INDICATION) { "trended-present-rates" } else { "given" })
.when(|raw| from_experience(raw) && on_indication(raw));
pub static COMPLEMENT_CHANGE: Field = Field::change("complement_change", "Complement")
    .help("The rate change that takes the rest of the weight.")
    .says("The complement of credibility is a rate change of {}.")
    .when(|raw| by_loss_ratio(raw) && on_indication(raw) && !by_present_rates(raw));
pub static COMPLEMENT_RATE: Field = Field::money("complement_rate", "Complement")
    .unit(CENTS)
    .help("The average rate that takes the rest of the weight.")
    .says("The complement of credibility is an average rate of {}.")
    .when(|raw| by_pure_premium(raw) && on_indication(raw) && !by_present_rates(raw));
pub static COMPLEMENT_LOSSES: Field = Field::money("complement_pure_premium", "Complement")
    .unit(CENTS)
    .help("A projected non-catastrophe pure premium with LAE, such as the region's.")
    .says("The complement of credibility is a projected non-catastrophe pure premium, with LAE, of {}.")
    .when(on_losses);
pub static PRIOR_INDICATION: Field = Field::change("prior_indication", "Last indication")
    .says("The review behind the last rate change indicated {}.")
    .when(by_present_rates);
static PRIOR_CHANGE: Field = Field::change("prior_change", "Change then taken")
    .optional()
    .help("If empty, the last of the rate changes.")
    .says("The change then taken was {}.")
    .when(by_present_rates);
static PRIOR_DATE: Field = Field::date("prior_effective_date", "Its target date")
    .optional()
    .help("The effective date that the last review assumed. If empty, the date of the last rate change.")
    .says("That review assumed an effective date of {}.")
    .when(by_present_rates);

fn is_classical(raw: Raw) -> bool {
    raw.is(&METHOD, "classical")
}

fn may_be_on_losses(raw: Raw) -> bool {
    from_experience(raw) && by_pure_premium(raw) && !raw.is(&METHOD, "full")
}

fn on_losses(raw: Raw) -> bool {
    may_be_on_losses(raw) && raw.is(&APPLIES_TO, "losses")
}

fn on_indication(raw: Raw) -> bool {
    !raw.is(&METHOD, "full") && !on_losses(raw)
}

fn by_present_rates(raw: Raw) -> bool {
    from_experience(raw) && on_indication(raw) && raw.is(&COMPLEMENT_SOURCE, "trended-present-rates")
}

pub fn is_on_losses(given: Givens<'_>) -> bool {
    given.is(&APPLIES_TO, "losses")
}

/// The complement for the indication: as given, or by a step on trended present rates.
pub fn complement<'s>(sheet: &'s Sheet, given: Givens<'s>, projection: &Projection<'s>) -> Outcome<Figure<'s>> {
    if !given.has(&PRIOR_INDICATION) {
        return Ok(given.figure(&COMPLEMENT_CHANGE).or(given.figure(&COMPLEMENT_RATE)));
    }
    sheet.step(
        "Trend the present rates",
        "With no new experience, the best estimate is what the last review asked for and did not get, moved on by trend from its effective date to this one.",
    );
    let history = given.rows(&RATE_CHANGES).sorted_by(&DATE_COLUMN);
    let last = |own: &Field, column: &Field| match given.figure(own).or(history.column(column).last()) {
        figure if figure.is_blank() => {
            given.refuse(own, &format!("{} is needed for trended present rates.", own.label))
        }
        figure => Ok(sheet.show(figure)),
    };
    let residual = (1.0 + sheet.show(given.figure(&PRIOR_INDICATION))) / (1.0 + last(&PRIOR_CHANGE, &SIZE)?) - 1.0;
    let residual = sheet.line("residual_indication", "Residual indication", CHANGE, residual);
    let (loss, premium) = (projection.loss_trend, projection.premium_trend);
    let continuous = given.is(&COMPOUNDING, "continuous");
    let net = if continuous { loss - premium } else { (1.0 + loss) / (1.0 + premium) - 1.0 };
    let net = sheet.line("net_trend", "Net trend", CHANGE, net.or(loss));
    let period = given.figure(&EFFECTIVE_DATE) - last(&PRIOR_DATE, &DATE_COLUMN)?;
    let period = sheet.line("present_rates_period", "Years between effective dates", YEARS, period);
    if period.value() < 0.0 {
        given.warn(
            &PRIOR_DATE,
            "The last review took effect after the new rates do, so present rates are trended backward.",
        );
    }

    let factor = (1.0 + residual) * annual_growth(given, net).pow(period);
    let (unit, complement) = match given.is(&APPROACH, "loss-ratio") {
        true => (CHANGE, factor - 1.0),
        false => (CENTS, sheet.show(given.figure(&CURRENT_AVERAGE_PREMIUM)) * factor),
    };
    given.require(
        !complement.is_blank(),
        &CURRENT_AVERAGE_PREMIUM,
        "Current average premium is needed for trended present rates.",
    )?;
    Ok(sheet.line("trended_present_rates", "Trended present rates", unit, complement).marked())
}

/// The step that weights `own` with its complement. The caller names the result.
pub fn weigh<'s>(sheet: &'s Sheet, given: Givens<'s>, own: Figure<'s>, complement: Figure<'s>) -> Figure<'s> {
    sheet.step(
        "Weight by credibility",
        "Experience with few claims is partly noise. Under classical credibility its weight is the square root of its claims over the full standard, and the complement takes the rest.",
    );
    let claims = sheet.show(given.figure(&CLAIM_COUNT));
    let (probability, margin) = (sheet.show(given.figure(&PROBABILITY)), sheet.show(given.figure(&MARGIN)));
    let standard = (((1.0 + probability) / 2.0).normal_quantile() / margin).pow(2.0);
    let standard =
        sheet.line("full_standard", FULL_STANDARD.label, COUNT, standard).or(sheet.show(given.figure(&FULL_STANDARD)));
    let classical =
        sheet.line("classical_credibility", "Credibility", PERCENT, (claims / standard).sqrt().min(1.0)).marked();
    let credibility = classical.or(sheet.show(given.figure(&CREDIBILITY)));
    credibility * sheet.show(own) + (1.0 - credibility) * sheet.show(complement)
}
