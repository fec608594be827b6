//! The load for unallocated loss adjustment expense. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::loads::lae::{ALAE_RATIO, AVERAGE, HISTORY, HOLDS_ALAE, LATEST, alae_ratio, ulae_factor};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "ulae-load",
    title: "ULAE load",
    source: "Werner & Modlin, chapter 6",
    summary: "The factor that adds unallocated loss adjustment expense, from calendar year payments.",
    guide: Guide {
        use_when: "Losses hold ALAE only, and the rate must also pay for the claims department.",
        assumes: "ULAE is paid in step with loss and ALAE, and trends and develops as they do.",
        fails_when: "A catastrophe swells one year's payments, or the book is growing so fast that opening claims costs more than paying them.",
    },
    form: &[
        Section::new("Payments", &[&HISTORY, &AVERAGE, &LATEST]),
        Section::new("Losses to load", &[&LOSSES, &HOLDS_ALAE, &ALAE_RATIO]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static LOSSES: Field = Field::money("projected_losses", "Projected loss and ALAE")
    .optional()
    .says("The projected ultimate losses to be loaded are {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let alae = alae_ratio(sheet, given)?;
    let factor = ulae_factor(sheet, given).marked();
    let factor =
        sheet.line("lae_factor", "LAE factor", FACTOR.places(3), (1.0 + sheet.show(alae)) * factor).marked().or(factor);
    let losses = sheet.show(given.figure(&LOSSES));
    sheet.answer(sheet.line("losses_with_lae", "Projected loss and LAE", MONEY, losses * factor));
    sheet.answer(factor);
    Ok(())
}
