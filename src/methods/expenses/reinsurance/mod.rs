//! The net cost of reinsurance, as an expense. Werner & Modlin, chapter 7 and Appendix B.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::expenses::reinsurance::{
    CEDED, COMMISSION, COVERED, GROWTH, RECOVERIES, RECOVERY_RATIO, TREATY_DATE, TREATY_TERM, grows, net_cost,
    per_exposure,
};
use crate::ingredients::scale::SCALE;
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
        Section::new(
            "Treaty",
            &[
                &CEDED,
                &RECOVERIES,
                &RECOVERY_RATIO,
                &COMMISSION,
                &COVERED,
                &TREATY_DATE.when(grows),
                &TREATY_TERM.when(grows),
                &SCALE,
            ],
        ),
        Section::new("Exposure", &[&LATEST_YEAR, &LATEST_EXPOSURE, &GROWTH]).when(grows),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static LATEST_YEAR: Field =
    Field::year("latest_year", "Latest year").optional().says("The latest calendar year is {}.");
static LATEST_EXPOSURE: Field =
    Field::count("latest_exposure", "Latest earned exposure").above(0.0).says("Earned exposures in that year were {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (net, latest) = (net_cost(sheet, given), [&LATEST_YEAR, &LATEST_EXPOSURE].map(|field| given.figure(field)));
    let is_dated = given.has(&LATEST_YEAR) || !given.figure(&GROWTH).is_nonzero();
    given.require(is_dated, &LATEST_YEAR, "Latest year is needed to grow the exposures.")?;
    sheet.answer(per_exposure(sheet, given, net, latest)?);
    Ok(())
}
