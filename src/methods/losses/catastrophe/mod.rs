//! Loads for non-modeled and modeled catastrophes. Werner & Modlin, chapter 6 and Appendix B.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::ingredients::loads::catastrophe::{
    AIY_TREND, AVERAGE, BASE, HISTORY, LABEL, Load, MEASURED_SHAPE, MODELED, NAME, PROJECTED_AIY, RATIO, by_aiy,
    by_losses, by_premium, non_modeled, per_exposure,
};
use crate::ingredients::loads::lae::ULAE_RATIO;
use crate::ingredients::scale::SCALE;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "catastrophe-load",
    title: "Catastrophe load",
    source: "Werner & Modlin, chapter 6 and Appendix B",
    summary: "A long-run provision for non-modeled catastrophes, with a modeled one added to it.",
    guide: Guide {
        use_when: "Catastrophes were taken out of the experience. Use history for frequent ones such as hail, and a model for hurricanes and earthquakes.",
        assumes: "The long-run ratio of catastrophe losses to a base that grows with inflation will hold in the future.",
        fails_when: "The book has moved toward or away from exposed areas, or the events are too rare for even decades to show their cost.",
    },
    form: &[
        Section::new(
            "Non-modeled catastrophes",
            &[
                &MEASURED_SHAPE,
                &BASE,
                &RATIO,
                &HISTORY,
                &AVERAGE,
                &PROJECTED_AIY,
                &AIY_TREND,
                &AVERAGE_PREMIUM,
                &ULAE,
                &SCALE,
            ],
        ),
        Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM])
            .when(|raw| by_aiy(raw) && !raw.has(&PROJECTED_AIY)),
        Section::new("Other losses", &[&NON_CATASTROPHE, &MODELED]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static AVERAGE_PREMIUM: Field = Field::money("average_premium", "Projected average premium")
    .unit(CENTS)
    .above(0.0)
    .help("At current rates. The ratio carries over only if past premium was about as adequate as this.")
    .says("The projected average premium at current rates is {}.")
    .when(by_premium);
static ULAE: Field = ULAE_RATIO.when(|raw| !by_losses(raw));
static NON_CATASTROPHE: Field = Field::money("non_catastrophe_pure_premium", "Non-catastrophe pure premium")
    .unit(CENTS)
    .optional()
    .help("Projected, with LAE.")
    .says("The projected non-catastrophe pure premium, with LAE, is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let other = given.figure(&NON_CATASTROPHE);
    let load = match non_modeled(sheet, given, 1.0 + given.figure(&ULAE))? {
        Load::PerExposure(load) => load,
        Load::OfLosses(ratio) => {
            let needed = "The non-catastrophe pure premium is needed, as the ratio applies to it.";
            given.require(!other.is_blank(), &NON_CATASTROPHE, needed)?;
            sheet.line(NAME, LABEL, CENTS, ratio * sheet.show(other)).marked()
        }
        Load::OfPremium(ratio) => per_exposure(sheet, ratio, given.figure(&AVERAGE_PREMIUM)),
    };
    if !other.is_blank() || given.has(&MODELED) {
        sheet.step(
            "Add up the pure premium",
            "Each part is already ultimate and at future cost levels, so they are simply added.",
        );
        let parts = sheet.list(&[other, load, given.figure(&MODELED)].map(|part| sheet.show(part)));
        sheet.answer(sheet.line("total_pure_premium", "Total pure premium", CENTS, parts.sum()));
    }
    sheet.answer(load);
    Ok(())
}
