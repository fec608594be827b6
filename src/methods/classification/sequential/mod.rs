//! Sequential analysis. Werner & Modlin, chapter 10.

mod practice;
#[cfg(test)]
mod tests;

use super::one_way::by_exposure;
use crate::ingredients::book::cells::{self, EXPOSURE, LEVELS, VARIABLES, Variable};
use crate::ingredients::book::losses;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "sequential-analysis",
    title: "Sequential analysis",
    source: "Werner & Modlin, chapter 10",
    summary: "One pass of adjusted pure premiums through the rating variables, in a set order.",
    guide: Guide {
        use_when: "A regulator prescribes it, as California does for private passenger auto.",
        assumes: "Relativities multiply, and each variable may keep whatever the ones before it have not explained.",
        fails_when: "Exposures are correlated: the first variable takes the effect that they share, so the answer depends on the order.",
    },
    form: &[Section::new(
        "Data",
        &[&VARIABLES.rows(2, 12).says("Rating variables, in the order of analysis"), &losses::AMOUNTS_OR_COSTS, &CELLS],
    )],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Use sequential analysis.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static CELLS: Field =
    Field::table("cells", "Experience", &[&LEVELS, &EXPOSURE, &losses::AMOUNT, &losses::LOSS_COST]).rows(2, 500);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (variables, cells) = (cells::variables(sheet, given)?, given.rows(&CELLS));
    let exposure = cells.column(&EXPOSURE);
    let losses = losses::by_row(sheet, given, &cells, "Cell", [&Ok(exposure), &Ok(sheet.list(&[]))])?;
    let next = |variable: &Variable<'s>, earlier: &mut Vec<Column<'s>>| {
        let found = sheet.part(&variable.name, &variable.name, || {
            by_exposure(sheet, variable, exposure, variable.sums(losses), earlier)
        });
        earlier.push(variable.spread(found));
        found
    };
    let (mut earlier, mut found) = (Vec::new(), Vec::new());
    for variable in &variables {
        let why = match earlier.is_empty() {
            true => "The first variable gets a plain one-way analysis.",
            false => {
                "Exposures are adjusted by the relativities found so far, so this variable explains only what is left."
            }
        };
        sheet.step(&format!("Analyze {}", variable.name), why);
        let relativities = next(variable, &mut earlier);
        relativities.only(|level| level != variable.base).marked();
        found.push(relativities);
    }
    variables.iter().zip(&found).rev().for_each(|(variable, found)| variable.answers(*found));
    let rated = earlier.iter().fold(exposure, |product, relativity| product * *relativity);
    sheet.answer(sheet.line("base_loss_cost", "Base loss cost", CENTS, losses.sum() / rated.sum()));

    sheet.step(
        "Try the opposite order",
        "There is only one pass, so the order matters. Repeating the passes until nothing changes is minimum bias.",
    );
    earlier.clear();
    for (variable, found) in variables.iter().zip(&found).rev() {
        let reversed = sheet.part("reversed", "opposite order", || next(variable, &mut earlier));
        let plot = Plot::by_category(
            &format!("{} under each order", variable.name),
            &variable.name,
            &variable.levels,
            FACTOR.places(2),
        );
        sheet.chart(plot.each("As listed", Mark::Bars, &found.values()).each(
            "Opposite order",
            Mark::Bars,
            &reversed.values(),
        ));
    }
    Ok(())
}
