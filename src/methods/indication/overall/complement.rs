//! The complement of credibility for the indication, or for its non-catastrophe pure premium.

use super::fields::{APPROACH, by_loss_ratio, by_pure_premium, from_experience, has_yearly_losses};
use super::projected::require_average;
use super::projection::Projection;
use crate::ingredients::credibility::{self, METHOD};
use crate::ingredients::experience::{COMPOUNDING, EFFECTIVE_DATE, annual_growth, require_effective_date};
use crate::ingredients::premium::fields::{DATE_COLUMN, RATE_CHANGES, sizes};
use crate::ingredients::trend::fields::{losses_by_rate, premium_by_rate};
use crate::method::prelude::*;

pub static FIELDS: [&Field; 14] = [
    &APPLIES_TO,
    &COMPLEMENT_SOURCE,
    &PROJECTED_SOURCE,
    &COMPLEMENT_CHANGE,
    &COMPLEMENT_RATE,
    &COMPLEMENT_LOSSES,
    &COMPLEMENT_RATIO,
    &COMPLEMENT_COST,
    &PRIOR_INDICATION,
    &PRIOR_CHANGE,
    &PRIOR_DATE,
    &TREND_YEARS,
    &LOSS_TREND,
    &PREMIUM_TREND,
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
        Choice("given", "A rate or rate change", ""),
        Choice("losses", "A loss ratio or pure premium", ""),
        Choice(
            "net-trend",
            "Net trend alone",
            "The complement of credibility is the current rates, moved on by the net trend.",
        ),
        Choice(
            "trended-present-rates",
            "Trended present rates",
            "The complement of credibility is trended present rates.",
        ),
    ],
)
.infer(usual_source)
.when(|raw| from_experience(raw) && on_indication(raw));
/// The same switch under a key of its own: beside projected figures, a scenario may keep an unused last review.
static PROJECTED_SOURCE: Field = COMPLEMENT_SOURCE
    .renamed("complement_as", COMPLEMENT_SOURCE.label)
    .infer(|raw| if raw.has(&COMPLEMENT_CHANGE) || raw.has(&COMPLEMENT_RATE) { "given" } else { usual_source(raw) })
    .when(|raw| !from_experience(raw) && on_indication(raw));
pub static COMPLEMENT_CHANGE: Field = Field::change("complement_change", "Complement")
    .help("The rate change that takes the rest of the weight.")
    .says("The complement of credibility is a rate change of {}.")
    .when(|raw| by_loss_ratio(raw) && comes_as(raw, "given"));
pub static COMPLEMENT_RATE: Field = Field::money("complement_rate", "Complement")
    .unit(CENTS)
    .help("The average rate that takes the rest of the weight.")
    .says("The complement of credibility is an average rate of {}.")
    .when(|raw| by_pure_premium(raw) && comes_as(raw, "given"));
pub static COMPLEMENT_LOSSES: Field = Field::money("complement_pure_premium", "Complement")
    .unit(CENTS)
    .help("A projected non-catastrophe pure premium with LAE, such as the region's.")
    .says("The complement of credibility is a projected non-catastrophe pure premium, with LAE, of {}.")
    .when(on_losses);
pub static COMPLEMENT_RATIO: Field = Field::number("complement_loss_ratio", "Complement", PERCENT)
    .at_least(0.0)
    .usual(0.1, 2.5)
    .help("A projected loss and LAE ratio at current rates, such as the countrywide one.")
    .says("The complement of credibility is a projected loss and LAE ratio of {}.")
    .when(|raw| by_loss_ratio(raw) && comes_as(raw, "losses"));
static COMPLEMENT_COST: Field = COMPLEMENT_LOSSES
    .renamed("complement_loss_cost", "Complement")
    .help("A projected pure premium with LAE and all other loads.")
    .says("The complement of credibility is a projected pure premium, with LAE, of {}.")
    .when(|raw| by_pure_premium(raw) && comes_as(raw, "losses"));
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
    .when(|raw| by_present_rates(raw) && !raw.has(&TREND_YEARS));
static TREND_YEARS: Field = Field::number("complement_trend_years", "Years of net trend", YEARS)
    .at_least(0.0)
    .at_most(100.0)
    .optional()
    .rare()
    .says("The complement is to be trended for {}.")
    .when(is_trended);
static LOSS_TREND: Field = Field::change("complement_loss_trend", "Loss trend")
    .usual(-0.3, 0.3)
    .help("Or the net trend, with no premium trend.")
    .says("For the complement, the annual loss trend is {}.")
    .when(|raw| is_trended(raw) && !(has_yearly_losses(raw) && losses_by_rate(raw)));
static PREMIUM_TREND: Field = LOSS_TREND
    .renamed("complement_premium_trend", "Premium trend")
    .optional()
    .help("")
    .says("For the complement, the annual premium trend is {}.")
    .when(|raw| is_trended(raw) && by_loss_ratio(raw) && !(from_experience(raw) && premium_by_rate(raw)));

fn usual_source(raw: Raw) -> &'static str {
    match () {
        () if raw.has(&PRIOR_INDICATION) => "trended-present-rates",
        () if raw.has(&COMPLEMENT_RATIO) || raw.has(&COMPLEMENT_COST) => "losses",
        () if raw.has(&TREND_YEARS) => "net-trend",
        () => "given",
    }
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

fn comes_as(raw: Raw, source: &str) -> bool {
    on_indication(raw) && raw.is(if from_experience(raw) { &COMPLEMENT_SOURCE } else { &PROJECTED_SOURCE }, source)
}

pub fn by_present_rates(raw: Raw) -> bool {
    comes_as(raw, "trended-present-rates")
}

fn is_trended(raw: Raw) -> bool {
    by_present_rates(raw) || comes_as(raw, "net-trend")
}

/// The step that weights all loss and LAE with a complement of their own kind; blank if there is none.
pub fn weigh_losses<'s>(sheet: &'s Sheet, given: Givens<'s>, projection: &Projection<'s>) -> Outcome<Figure<'s>> {
    let complement = given.figure(&COMPLEMENT_RATIO).or(given.figure(&COMPLEMENT_COST));
    if complement.is_blank() {
        return Ok(complement);
    }
    let weighted =
        credibility::weigh(sheet, given, [projection.loss_and_lae, complement], &|| projection.volume.clone())?;
    let (name, label, unit) = match given.has(&COMPLEMENT_RATIO) {
        true => ("weighted_loss_ratio", "Credibility-weighted loss and LAE ratio", PERCENT),
        false => ("weighted_pure_premium", "Credibility-weighted pure premium", CENTS),
    };
    Ok(sheet.line(name, label, unit, weighted).marked())
}

pub fn is_on_losses(given: Givens<'_>) -> bool {
    given.is(&APPLIES_TO, "losses")
}

/// The complement for the indication: as given, or by a step on trended present rates.
pub fn complement<'s>(sheet: &'s Sheet, given: Givens<'s>, projection: &Projection<'s>) -> Outcome<Figure<'s>> {
    let stated = given.figure(&COMPLEMENT_CHANGE).or(given.figure(&COMPLEMENT_RATE));
    if !stated.is_blank() {
        return Ok(stated);
    }
    let (has_review, mut period) = (given.has(&PRIOR_INDICATION), given.figure(&TREND_YEARS));
    if period.is_blank() {
        given.require(has_review, &TREND_YEARS, "Years of net trend are needed for the complement.")?;
        require_effective_date(given)?;
    }
    sheet.step(
        "Trend the present rates",
        "With no new experience, the best estimate is what the last review asked for and did not get, moved on by trend from its effective date to this one.",
    );
    let history = given.rows(&RATE_CHANGES).sorted_by(&DATE_COLUMN);
    let last = |own: &Field, column: Column<'s>| match given.figure(own).or(column.last()) {
        figure if figure.is_blank() => {
            given.refuse(own, &format!("{} {} needed for trended present rates.", own.label, own.verb()))
        }
        figure => Ok(sheet.show(figure)),
    };
    let mut residual = sheet.show(given.figure(&PRIOR_INDICATION));
    if has_review {
        residual = (1.0 + residual) / (1.0 + last(&PRIOR_CHANGE, sizes(sheet, &history))?) - 1.0;
        residual = sheet.line("residual_indication", "Residual indication", CHANGE, residual);
    }
    let loss = sheet.show(given.figure(&LOSS_TREND)).or(projection.loss_trend).or(sheet.constant(0.0));
    let premium = sheet.show(given.figure(&PREMIUM_TREND)).or(projection.premium_trend);
    let continuous = given.is(&COMPOUNDING, "continuous");
    let net = if continuous { loss - premium } else { (1.0 + loss) / (1.0 + premium) - 1.0 };
    let net = sheet.line("net_trend", "Net trend", CHANGE, net.or(loss));
    if sheet.show(period).is_blank() {
        period = given.figure(&EFFECTIVE_DATE) - last(&PRIOR_DATE, history.column(&DATE_COLUMN))?;
        period = sheet.line("present_rates_period", "Years between effective dates", YEARS, period);
    }
    if period.value() < 0.0 {
        given.warn(
            &PRIOR_DATE,
            "The last review took effect after the new rates do, so present rates are trended backward.",
        );
    }

    let growth = annual_growth(given, net).pow(period);
    let factor = ((1.0 + residual) * growth).or(growth);
    let (unit, complement) = match given.is(&APPROACH, "loss-ratio") {
        true => (CHANGE, factor - 1.0),
        false => (
            CENTS,
            sheet.show(require_average(given, projection.average_premium, "present rates into a complement")?) * factor,
        ),
    };
    Ok(sheet.line("trended_present_rates", "Trended present rates", unit, complement).marked())
}
