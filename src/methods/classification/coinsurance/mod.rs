//! The coinsurance clause in property insurance. Werner & Modlin, chapter 11.

mod implied;
mod practice;
#[cfg(test)]
mod tests;

use super::insurance_to_value::{FACE, VALUE, check_face};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "coinsurance",
    title: "Coinsurance",
    source: "Werner & Modlin, chapter 11",
    summary: "The apportionment ratio, the indemnity, the coinsurance penalty and each party's share of a loss.",
    guide: Guide {
        use_when: "A property policy requires a minimum insurance to value, and the amount of insurance may fall short of it.",
        assumes: "The property's value at the time of the loss is known, and any deductible comes off the loss first.",
        fails_when: "The aim is to make the insured whole: the clause restores equity by paying less, not by raising the cover.",
    },
    form: &[
        Section::new(
            "Policy",
            &[
                &FIND,
                &VALUE.when(|raw| !raw.is(&FIND, "value")),
                &FACE.when(|raw| !raw.is(&FIND, "face")),
                &REQUIREMENT,
                &DEDUCTIBLE,
                &ORDER,
            ],
        ),
        Section::new("Losses", &[&LOSSES]).when(|raw| raw.is(&FIND, "shares")),
        Section::new("One settled claim", &implied::FIELDS).when(|raw| !raw.is(&FIND, "shares")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static REQUIREMENT: Field = Field::share("requirement", "Coinsurance requirement")
    .above(0.0)
    .usual(0.3, 1.0)
    .says("The coinsurance requirement is {}.")
    .when(|raw| !raw.is(&FIND, "requirement"));
static FIND: Field = Field::choice(
    "find",
    "Work out",
    &[
        Choice("shares", "Each party's share", ""),
        Choice("requirement", "The requirement, from a claim", ""),
        Choice("face", "The amount of insurance, from a claim", ""),
        Choice("value", "The property's value, from a claim", ""),
    ],
);
static DEDUCTIBLE: Field = Field::money("deductible", "Deductible").optional().rare().says("The deductible is {}.");
static ORDER: Field = Field::choice(
    "deductible_is",
    "It comes off",
    &[
        Choice("before", "The loss, before coinsurance", "The deductible comes off each loss before coinsurance."),
        Choice(
            "after",
            "The payment, after coinsurance",
            "The deductible comes off after coinsurance, and before the limit.",
        ),
    ],
)
.when(|raw| raw.has(&DEDUCTIBLE) && raw.is(&FIND, "shares"));
static LOSS: Field = Field::money("loss", "Loss").identifies();
static LOSSES: Field = Field::table("losses", "Losses, each on its own", &[&LOSS]).rows(1, 50).optional();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if !given.is(&FIND, "shares") {
        return implied::solve(sheet, given);
    }
    let (value, face, rows) = (given.figure(&VALUE), given.figure(&FACE), given.rows(&LOSSES));
    check_face(given);
    let whole = rows.column(&LOSS);
    given.require(
        whole.largest().get().is_none_or(|largest| largest <= value.value()),
        &LOSSES,
        "A loss cannot exceed the value of the property.",
    )?;
    sheet.step(
        "Find the apportionment ratio",
        "The insurer pays the same share of a loss as the insured bought of the insurance required.",
    );
    let required = sheet.line("required", "Insurance required", MONEY, given.figure(&REQUIREMENT) * value);
    let ratio = sheet.line("apportionment", "Apportionment ratio", FACTOR, (face / required).min(1.0)).marked();

    let is_after = given.is(&ORDER, "after");
    // Where the deductible comes last, the loss that just uses up the insurance is larger by that much.
    let peak = if is_after { face + given.figure(&DEDUCTIBLE) } else { face };
    let largest = || {
        sheet.step("Find the largest penalty", "The penalty grows with the loss up to the amount of insurance. Beyond that only the payment grows, so the penalty shrinks.");
        sheet.line("largest_penalty", "Largest possible penalty", MONEY, (peak * (1.0 - ratio)).min(face))
    };
    if rows.is_empty() {
        sheet.answer(largest());
        return Ok(());
    }
    sheet.step(
        "Share each loss",
        "The penalty is only what the clause takes away. Loss above the amount of insurance would go unpaid anyway.",
    );
    let table = sheet.table("Loss", &rows.keys());
    let loss = table
        .column("net_loss", "Loss after the deductible", MONEY, (whole - given.figure(&DEDUCTIBLE)).max(0.0))
        .or(whole);
    let unpenalized = table.column("without_clause", "Payment without the clause", MONEY, loss.min(face));
    let shared = if is_after { (whole * ratio - given.figure(&DEDUCTIBLE)).max(0.0) } else { loss * ratio };
    let indemnity = table.column("indemnity", "Insurer's payment", MONEY, shared.min(face)).marked();
    let penalty = table.column("penalty", "Coinsurance penalty", MONEY, unpenalized - indemnity);
    let retained = table.column("insured_share", "Insured's share", MONEY, whole - indemnity);
    for column in [indemnity, penalty, retained] {
        sheet.answers(column);
    }

    largest();
    if is_after {
        return Ok(());
    }
    // Each line is straight between these corners.
    let mut corners = [0.0, face.value(), required.value(), value.value()].map(|corner| corner.min(value.value()));
    corners.sort_by(f64::total_cmp);
    let paid = (sheet.constants(&corners) * ratio).min(face);
    sheet.chart(
        Plot::new(
            "The penalty peaks at a loss equal to the amount of insurance",
            "Loss after any deductible",
            MONEY,
            MONEY,
        )
        .with("Insurer's payment", Mark::Curve, &corners, &paid.values())
        .with("Insurer's payment", Mark::Points, &loss.values(), &indemnity.values())
        .with("Penalty", Mark::Curve, &corners, &(sheet.constants(&corners).min(face) - paid).values())
        .with("Penalty", Mark::Points, &loss.values(), &penalty.values()),
    );
    Ok(())
}
