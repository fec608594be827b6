//! The workers compensation loss constant. Werner & Modlin, chapter 11.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "loss-constant",
    title: "Loss constant",
    source: "Werner & Modlin, chapter 11",
    summary: "The flat charge per policy that brings small workers compensation risks to the loss ratio of large ones.",
    guide: Guide {
        use_when: "Small risks run a higher loss ratio than large ones at the same rates.",
        assumes: "The gap will last: small employers have fewer safety and return-to-work programs, and little experience rating.",
        fails_when: "The rating plan already has a variable for size of risk, so that the constant would count it twice.",
    },
    form: &[Section::new("Experience", &[&SIZES]), Section::new("Charge", &[&CHARGE, &TARGET])],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static SIZE: Field = Field::text("size", "Size of risk").identifies();
static POLICIES: Field = Field::count("policies", "Policies").above(0.0);
static PREMIUM: Field = Field::money("premium", "Premium").above(0.0);
static LOSSES: Field = Field::money("losses", "Losses").above(0.0);
static SIZES: Field = Field::table("sizes", "Experience by size of risk", &[&SIZE, &POLICIES, &PREMIUM, &LOSSES])
    .rows(2, 30)
    .help("Smallest first.");
static CHARGE: Field = Field::choice(
    "charge",
    "The constant is",
    &[
        Choice("by-size", "Set for each size", "Only risks whose loss ratio is too high pay a loss constant."),
        Choice(
            "all-risks",
            "The same for all risks",
            "Every policy pays the same loss constant, which is to make the two loss ratios equal.",
        ),
    ],
);
static TARGET: Field = Field::share("target_loss_ratio", "Target loss ratio")
    .above(0.0)
    .optional()
    .when(|raw| raw.is(&CHARGE, "by-size"))
    .help("Leave it empty for the loss ratio of the largest risks.")
    .says("The target loss ratio is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let rows = given.rows(&SIZES);
    let keys = rows.keys();
    sheet.step(
        "Compare loss ratios by size",
        "At the same rates, a higher loss ratio means that a size of risk is undercharged.",
    );
    let table = sheet.table("Size of risk", &keys);
    let [policies, premium, losses] = [&POLICIES, &PREMIUM, &LOSSES].map(|field| table.show(rows.column(field)));
    let before = table.column("loss_ratio", "Loss ratio", PERCENT, losses / premium);

    let (table, constant) = if given.is(&CHARGE, "by-size") {
        sheet.step(
            "Spread the shortfall over the policies",
            "Losses divided by the target loss ratio are the premium needed. What is missing is charged per policy.",
        );
        let average = premium / policies;
        if !given.has(&TARGET) && average.last().value() < average.largest().value() {
            given.warn(&SIZES, "The last row sets the target loss ratio, but it is not the largest size of risk. List the smallest first.");
        }

        let target =
            sheet.line("target", "Target loss ratio", PERCENT, given.figure(&TARGET).or(before.last())).marked();
        let table = sheet.table("Size of risk", &keys);
        let shortfall =
            table.column("shortfall", "Premium shortfall", MONEY, (losses / target - premium).max(0.0)).marked();
        let constant = table.column("loss_constant", "Loss constant", CENTS, shortfall / policies);
        sheet.answers(constant);
        (table, constant)
    } else {
        given.require(keys.len() == 2, &SIZES, "One constant for all risks can equalize only two sizes of risk.")?;
        sheet.step("Solve for one constant", "A flat charge adds proportionally more to small premiums. Set the two loss ratios equal, with the charge in each premium, and solve.");
        let constant = (losses.at(0) * premium.at(1) - losses.at(1) * premium.at(0))
            / (losses.at(1) * policies.at(0) - losses.at(0) * policies.at(1));
        given.require(constant.value() >= 0.0, &SIZES, "No flat charge makes these loss ratios equal: the risks with smaller claims per policy must have the higher one.")?;
        let constant = sheet.line("loss_constant", "Loss constant", CENTS, constant);
        sheet.answer(constant);
        (sheet.table("Size of risk", &keys), constant.repeat(2))
    };
    let after = table.column(
        "final_loss_ratio",
        "Loss ratio with the constant",
        PERCENT,
        losses / (premium + policies * constant),
    );
    let plot = Plot::by_category("Loss ratio by size of risk", "Size of risk", &keys, PERCENT);
    sheet.chart(plot.each("Before", Mark::Bars, &before.values()).each(
        "With the constant",
        Mark::Bars,
        &after.values(),
    ));
    Ok(())
}
