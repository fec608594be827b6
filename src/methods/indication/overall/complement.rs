//! The complement of credibility for the indication, or for its non-catastrophe pure premium.

use super::expenses::CURRENT_AVERAGE_PREMIUM;
use super::fields::TOTAL_LOSSES;
use super::fields::{APPROACH, by_loss_ratio, by_pure_premium, from_experience};
use super::projection::Projection;
use crate::ingredients::credibility::METHOD;
use crate::ingredients::experience::require_effective_date;
use crate::ingredients::experience::{COMPOUNDING, EFFECTIVE_DATE, annual_growth};
use crate::ingredients::premium::fields::{DATE_COLUMN, RATE_CHANGES, SIZE};
use crate::ingredients::trend::fields::{LOSS_STEPS, PREMIUM_STEPS};
use crate::method::prelude::*;

pub static FIELDS: [&Field; 8] = [
    &APPLIES_TO,
    &COMPLEMENT_SOURCE,
    &COMPLEMENT_CHANGE,
    &COMPLEMENT_RATE,
    &COMPLEMENT_LOSSES,
    &PRIOR_INDICATION,
    &PRIOR_CHANGE,
    &PRIOR_DATE,
];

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
    require_effective_date(given)?;
    let message = "Trended present rates need annual trends, and given trend factors imply none.";
    given.require(
        !given.is(&LOSS_STEPS, "factors") && !given.is(&PREMIUM_STEPS, "factors") && !given.has(&TOTAL_LOSSES),
        &COMPLEMENT_SOURCE,
        message,
    )?;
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
    let (loss, premium) = (projection.loss_trend.or(sheet.constant(0.0)), projection.premium_trend);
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
