//! The net cost of reinsurance: from a treaty's premium and recoveries, per exposure, or as a share of premium.

use crate::ingredients::experience::annual_growth;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// The switch and the inputs of each shape, for an indication.
pub static FIELDS: [&Field; 12] = [
    &SHAPE,
    &PER_EXPOSURE,
    &OF_PREMIUM,
    &CEDED.when(has_treaty),
    &RECOVERIES.when(|raw| has_treaty(raw) && RECOVERIES.applies(raw)),
    &RECOVERY_RATIO.when(has_treaty),
    &COMMISSION.when(has_treaty),
    &COVERED.when(|raw| has_treaty(raw) && !raw.has(&COVERED_PREMIUM)),
    &COVERED_PREMIUM,
    &GROWTH.when(|raw| has_treaty(raw) && grows(raw)),
    &TREATY_DATE.when(|raw| has_treaty(raw) && grows(raw)),
    &TREATY_TERM.when(|raw| has_treaty(raw) && grows(raw)),
];

pub static SHAPE: Field = Field::choice(
    "reinsurance_as",
    "Reinsurance is given as",
    &[
        Choice("none", "None", ""),
        Choice("treaty", "Ceded premium and recoveries", ""),
        Choice("per-exposure", "A net cost per exposure", ""),
        Choice("ratio", "A net cost as a share of premium", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&CEDED) => "treaty",
    () if raw.has(&PER_EXPOSURE) => "per-exposure",
    () if raw.has(&OF_PREMIUM) => "ratio",
    () => "none",
})
.rare();
pub static PER_EXPOSURE: Field = Field::money("net_reinsurance_per_exposure", "Net cost per exposure")
    .unit(CENTS)
    .says("The projected net cost of reinsurance is {} per exposure.")
    .when(|raw| raw.is(&SHAPE, "per-exposure"));
pub static OF_PREMIUM: Field = Field::share("net_reinsurance_ratio", "Net cost, as a share of premium")
    .help("Of premium at current rates. Like a fixed expense, it does not move with the rate.")
    .says("The net cost of reinsurance is {} of premium at current rates, and is fixed.")
    .when(|raw| raw.is(&SHAPE, "ratio"));

pub static CEDED: Field =
    Field::money("ceded_premium", "Ceded premium").says("The premium for the reinsurance treaty is {}.");
pub static RECOVERIES: Field = Field::money("expected_recoveries", "Expected recoveries")
    .says("Expected recoveries under the treaty are {}.")
    .when(|raw| !raw.has(&RECOVERY_RATIO));
pub static RECOVERY_RATIO: Field = Field::share("ceded_loss_ratio", "Or expected ceded loss ratio")
    .optional()
    .rare()
    .says("Expected recoveries under the treaty are {} of its premium.");
pub static COMMISSION: Field = Field::share("ceding_commission", "Ceding commission")
    .optional()
    .rare()
    .says("The reinsurer pays a ceding commission of {} of the ceded premium.");
pub static COVERED: Field = Field::count("covered_exposure", "Exposures under the treaty")
    .above(0.0)
    .optional()
    .rare()
    .help("If empty, they are projected from the latest year's.")
    .says("The treaty is expected to cover {} exposures.");
pub static COVERED_PREMIUM: Field = Field::money("covered_premium", "Or premium under the treaty")
    .above(0.0)
    .optional()
    .rare()
    .help("Direct premium at current rates.")
    .says("The business under the treaty has {} of premium at current rates.")
    .when(has_treaty);
pub static TREATY_DATE: Field = Field::date("treaty_date", "Treaty begins")
    .optional()
    .help("Needed only if exposures grow.")
    .says("The treaty begins on {}.");
pub static TREATY_TERM: Field =
    Field::months("treaty_term_months", "Treaty term").default(12.0).says("The treaty runs for {}.");
pub static GROWTH: Field =
    Field::trend("exposure_growth", "Exposure growth").says("Exposures will change by {} a year.");

fn has_treaty(raw: Raw) -> bool {
    raw.is(&SHAPE, "treaty")
}

/// Whether the business under the treaty is to be projected.
pub fn grows(raw: Raw) -> bool {
    !raw.has(&COVERED) && !raw.has(&COVERED_PREMIUM)
}

/// The step to a treaty's net cost in total.
pub fn net_cost<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    sheet.step(
        "Find the net cost of reinsurance",
        "The recoveries pay for losses that are already in the rate, so only the rest of the ceded premium is a cost. It is shared by the business that the treaty will cover.",
    );
    let [ceded, recoveries, ratio, commission] =
        [&CEDED, &RECOVERIES, &RECOVERY_RATIO, &COMMISSION].map(|field| sheet.show(given.figure(field)));
    let recoveries = sheet.line("treaty_recoveries", RECOVERIES.label, MONEY, ceded * ratio).or(recoveries);
    let net = (ceded * (1.0 - commission)).or(ceded) - recoveries;
    let net = sheet.line("net_reinsurance_cost", "Net cost of reinsurance", MONEY, net).marked();
    if net.value() < 0.0 {
        let field = if ratio.is_blank() { &RECOVERIES } else { &RECOVERY_RATIO };
        given.warn(field, "Expected recoveries exceed the ceded premium, so the treaty lowers the rate. A reinsurer seldom prices for a loss.");
    }
    net
}

/// The rest of that step: the net cost per exposure. `start` is when the latest year of `exposure` began.
pub fn per_exposure<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    net: Figure<'s>,
    [start, exposure]: [Figure<'s>; 2],
) -> Outcome<Figure<'s>> {
    let mut covered = sheet.show(given.figure(&COVERED));
    if covered.is_blank() {
        given.require(
            !exposure.is_blank(),
            &COVERED,
            "The exposures under the treaty are needed, to share its cost.",
        )?;
        let term = given.figure(&TREATY_TERM);
        let period = given.figure(&TREATY_DATE) + term / 2.0 / 12.0 - (start + 0.5);
        let period = sheet.line("exposure_growth_period", "Years to the middle of the treaty", YEARS, period);
        if period.is_blank() && given.figure(&GROWTH).is_nonzero() {
            given.require(
                given.has(&TREATY_DATE),
                &TREATY_DATE,
                "The treaty's date is needed to grow the exposures.",
            )?;
            return given.refuse(&COVERED, "The exposures under the treaty are needed, or a year to grow them from.");
        } else if period.value() < 0.0 {
            given.warn(&TREATY_DATE, "The treaty comes before the latest year of exposure. Check the date.");
        }
        let annual = sheet.show(exposure) * annual_growth(given, sheet.show(given.figure(&GROWTH))).pow(period);
        let annual = annual.or(exposure);
        covered = if term.value() == 12.0 { annual } else { annual * term / 12.0 };
        covered = sheet.line("treaty_exposure", COVERED.label, COUNT, covered).marked();
    }
    let each = Scale::of(sheet, given).average(net / covered);
    Ok(sheet.line("reinsurance_per_exposure", "Net reinsurance cost per exposure", CENTS, each).marked())
}
