//! The net cost of reinsurance, as an expense. Werner & Modlin, chapter 7 and Appendix B.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::annual_growth;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "reinsurance-cost",
    title: "Net cost of reinsurance",
    source: "Werner & Modlin, chapter 7 and Appendix B",
    summary: "Ceded premium less expected recoveries, spread over the exposures that the treaty will cover.",
    guide: Guide {
        use_when: "Losses are projected before reinsurance, and the company buys non-proportional cover.",
        assumes: "The price of the treaty is set, and the recoveries are those of an average year.",
        fails_when: "Losses are already net of recoveries, which would then count twice. Proportional cover seldom needs a load at all.",
    },
    form: &[
        Section::new("Treaty", &[&CEDED, &RECOVERIES, &TREATY_DATE, &TREATY_TERM]),
        Section::new("Exposure", &[&LATEST_YEAR, &LATEST_EXPOSURE, &GROWTH]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

pub static CEDED: Field =
    Field::money("ceded_premium", "Ceded premium").says("The premium for the reinsurance treaty is {}.");
pub static RECOVERIES: Field =
    Field::money("expected_recoveries", "Expected recoveries").says("Expected recoveries under the treaty are {}.");
pub static TREATY_DATE: Field = Field::date("treaty_date", "Treaty begins").says("The treaty begins on {}.");
pub static TREATY_TERM: Field =
    Field::months("treaty_term_months", "Treaty term").default(12.0).says("The treaty runs for {}.");
pub static GROWTH: Field =
    Field::trend("exposure_growth", "Exposure growth").says("Exposures will change by {} a year.");
static LATEST_YEAR: Field = Field::year("latest_year", "Latest year").says("The latest calendar year is {}.");
static LATEST_EXPOSURE: Field =
    Field::count("latest_exposure", "Latest earned exposure").above(0.0).says("Earned exposures in that year were {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.answer(net_cost(sheet, given, given.figure(&LATEST_YEAR), given.figure(&LATEST_EXPOSURE)));
    Ok(())
}

/// The step to the net cost per exposure, from the latest year and its exposure.
pub fn net_cost<'s>(sheet: &'s Sheet, given: Givens<'s>, year: Figure<'s>, exposure: Figure<'s>) -> Figure<'s> {
    sheet.step(
        "Find the net cost of reinsurance",
        "The recoveries pay for losses that are already in the rate, so only the rest of the ceded premium is a cost. It is shared by the exposures at the middle of the treaty.",
    );
    let net = sheet.show(given.figure(&CEDED)) - sheet.show(given.figure(&RECOVERIES));
    let net = sheet.line("net_reinsurance_cost", "Net cost of reinsurance", MONEY, net).marked();
    if net.value() < 0.0 {
        given.warn(&RECOVERIES, "Expected recoveries exceed the ceded premium, so the treaty lowers the rate. A reinsurer seldom prices for a loss.");
    }

    let term = given.figure(&TREATY_TERM);
    let period = given.figure(&TREATY_DATE) + term / 2.0 / 12.0 - (year + 0.5);
    let period = sheet.line("exposure_growth_period", "Years to the middle of the treaty", YEARS, period);
    if period.value() < 0.0 {
        given.warn(&TREATY_DATE, "The treaty comes before the latest year of exposure. Check the date.");
    }

    let annual = sheet.show(exposure) * annual_growth(given, sheet.show(given.figure(&GROWTH))).pow(period);
    let covered = if term.value() == 12.0 { annual } else { annual * term / 12.0 };
    let covered = sheet.line("treaty_exposure", "Exposures under the treaty", COUNT, covered).marked();
    sheet
        .line(
            "reinsurance_per_exposure",
            "Net reinsurance cost per exposure",
            CENTS,
            Scale::of(sheet, given).average(net / covered),
        )
        .marked()
}
