//! Capping large losses, and the excess loss factor that puts their long-run cost back. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{YEAR_COLUMN, annual_growth};
use crate::ingredients::loads::large::{CLAIMS, DETAIL, HISTORY, THRESHOLD, TREND, excess_factor};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "large-losses",
    title: "Large losses",
    source: "Werner & Modlin, chapter 6",
    summary: "Cap shock losses at a threshold, and find the excess loss factor that restores their long-run cost.",
    guide: Guide {
        use_when: "A few very large claims would swing the indication from one review to the next.",
        assumes: "Over many years, losses above the threshold are a steady share of those below it.",
        fails_when: "The history is short, the limits sold have changed, or a fixed threshold is set against losses that were not trended.",
    },
    form: &[Section::new("Long-run history", &FIELDS), Section::new("Losses to load", &[&CAPPED])],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static FIELDS: [&Field; 5] = [&THRESHOLD, &DETAIL, &HISTORY, &CLAIMS, &TREND];

static CAPPED: Field =
    Field::money("capped_losses", "Capped losses").optional().says("The losses to be loaded, after capping, are {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let factor = excess_factor(sheet, given)?;
    let capped = sheet.show(given.figure(&CAPPED));
    sheet.answer(sheet.line("loaded_losses", "Losses with the excess load", MONEY, capped * factor));
    sheet.answer(factor);
    Ok(())
}
