//! A policy's premium from a rating manual that the user writes. Werner & Modlin, chapter 2.

mod lookup;
mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::POLICY_TERM;
use crate::method::prelude::*;
use lookup::{Adjustment, look_up};

pub static METHOD: Method = Method {
    id: "rating-algorithm",
    title: "Rating algorithm",
    source: "Werner & Modlin, chapter 2",
    summary: "A policy's premium from rate tables, credits, caps, fees and a minimum, in the order that the manual gives.",
    guide: Guide {
        use_when: "You have a rating manual and the characteristics of one risk.",
        assumes: "The steps apply in the order listed. Credits within one step are added, and the steps multiply.",
        fails_when: "Coverages have algorithms of their own. Rate each one apart, and carry the others as other premium.",
    },
    form: &[
        Section::new("Base premium", &[&START, &BASE_RATE, &EXPOSURES, &CLASSES]),
        Section::new("Algorithm", &[&STEPS]),
        Section::new("Final premium", &[&MINIMUM, &ROUNDING, &OTHER_PREMIUM]),
        Section::new("Change of class", &[&MONTHS_LEFT, &POLICY_TERM.when(|raw| raw.has(&MONTHS_LEFT))])
            .when(|raw| raw.has_column(&STEPS, &NEW_LEVEL)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Apply the steps in the order shown. Where the risk's level is not given, every row applies, and credits and debits within the step are added.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static START: Field = Field::choice(
    "start",
    "Start from",
    &[Choice("base-rate", "A base rate", ""), Choice("payroll", "Payroll by class", "")],
)
.infer(|raw| if raw.has(&CLASSES) { "payroll" } else { "base-rate" });
static BASE_RATE: Field = Field::money("base_rate", "Base rate")
    .unit(CENTS)
    .says("The base rate is {}.")
    .when(|raw| raw.is(&START, "base-rate"));
static EXPOSURES: Field = Field::count("exposures", "Exposures")
    .optional()
    .rare()
    .says("The policy has {} exposures.")
    .when(|raw| raw.is(&START, "base-rate"));
static CLASS: Field = Field::text("class", "Class").identifies();
static PAYROLL: Field = Field::money("payroll", "Payroll");
static CLASS_RATE: Field = Field::money("rate", "Rate per $100").unit(CENTS);
static CLASSES: Field = Field::table("classes", "Payroll by class", &[&CLASS, &PAYROLL, &CLASS_RATE])
    .rows(1, 500)
    .when(|raw| raw.is(&START, "payroll"));

static NAME: Field = Field::text("name", "Step").identifies();
static LEVEL: Field = Field::text("level", "Level").identifies();
static RELATIVITY: Field = Field::number("factor", "Factor", FACTOR.places(2)).at_least(0.0).optional();
static CREDIT: Field = Field::share("credit", "Credit").optional();
static DEBIT: Field = Field::number("debit", "Debit", PERCENT).at_least(0.0).optional();
static CHARGE: Field = Field::number("charge", "Charge", CENTS).optional();
static TABLE: Field = Field::table("table", "Rate table", &[&LEVEL, &RELATIVITY, &CREDIT, &DEBIT, &CHARGE])
    .help("Fill in factors, or credits and debits, or flat charges.")
    .says("rate table")
    .rows(1, 500);
static RISK_LEVEL: Field = Field::text("risk_level", "This risk's level")
    .optional()
    .help("Leave it empty if every row applies, as with a list of credits.")
    .says("this risk is “{}”.");
static RISK_AMOUNT: Field = Field::number("risk_amount", "Or its amount", COUNT)
    .optional()
    .rare()
    .help("Interpolated between levels that are numbers.")
    .says("this risk is at {}; interpolate in a straight line.");
static CAP: Field = Field::share("cap", "Largest total credit or debit")
    .optional()
    .rare()
    .says("the total credit or debit is capped at {}.");
static STEPS: Field =
    Field::groups("steps", "Steps, in order", &[&NAME, &TABLE, &RISK_LEVEL, &RISK_AMOUNT, &CAP, &COMBINE, &NEW_LEVEL]);
static COMBINE: Field = Field::choice(
    "combine",
    "Its factor",
    &[
        Choice("multiply", "Multiplies", ""),
        Choice("add", "Adds to the factor of the step before", "its factor is added to that of the step before."),
    ],
)
.rare();
static NEW_LEVEL: Field = Field::text("new_level", "Level after a change")
    .optional()
    .rare()
    .help("To rate the risk again, as after a move or a new driver.")
    .says("the risk later changes to “{}”.");
static MONTHS_LEFT: Field = Field::months("months_left", "Months left to run")
    .optional()
    .help("For a change in mid-term.")
    .says("The change comes with {} of the term left, and is charged pro rata.");

static MINIMUM: Field =
    Field::money("minimum_premium", "Minimum premium").optional().says("The minimum premium, with all charges, is {}.");
static ROUNDING: Field = Field::choice(
    "manual_rounding",
    "The manual rounds",
    &[
        Choice("none", "Not at all", ""),
        Choice(
            "cents",
            "To cents, then to dollars at the end",
            "Round to cents after each step, and to dollars at the end.",
        ),
        Choice("dollars", "To dollars at each step", "Round to dollars after each step."),
    ],
);
static OTHER_PREMIUM: Field = Field::money("other_premium", "Other premium on the policy")
    .optional()
    .rare()
    .says("The rest of the policy is already rated, at {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let mut base = given.figure(&BASE_RATE);
    if base.is_blank() {
        sheet.step("Find the manual premium", "Each class has its own rate for every $100 of payroll.");
        let classes = given.rows(&CLASSES);
        let table = sheet.table("Class", &classes.keys());
        let premium = table.show(classes.column(&PAYROLL)) / 100.0 * table.show(classes.column(&CLASS_RATE));
        base = table.total(table.column("manual_premium", "Manual premium", CENTS, premium)).marked();
    }
    let premium = rate(sheet, given, base, &RISK_LEVEL)?;
    if given.rows(&STEPS).iter().any(|step| step.has(&NEW_LEVEL)) {
        let changed = sheet.part("changed", "after the change", || rate(sheet, given, base, &NEW_LEVEL))?;
        sheet.step(
            "Charge for the change",
            "The new premium is for a whole term. Only the part of the term that is left pays the difference.",
        );
        let change = sheet.line("premium_change", "Change in full-term premium", CENTS, changed - premium).marked();
        let left = given.figure(&MONTHS_LEFT) / given.figure(&POLICY_TERM);
        given.require(
            left.get().is_none_or(|left| left <= 1.0),
            &MONTHS_LEFT,
            "Months left cannot exceed the policy term.",
        )?;
        let due = sheet.line("additional_premium", "Additional premium due", CENTS, change * left);
        sheet.answers(sheet.list(&[due, change]));
    }
    Ok(())
}

/// The steps from the base rate to the final premium, with each step's level taken from `level` where it has one.
fn rate<'s>(sheet: &'s Sheet, given: Givens<'s>, base: Figure<'s>, level: &Field) -> Outcome<Figure<'s>> {
    let rounded = |premium: Figure<'s>, places: i8| match given.choice(&ROUNDING) {
        "cents" => premium.round(places),
        "dollars" => premium.round(0),
        _ => premium,
    };
    sheet.step(
        "Rate the risk",
        "Each step takes this risk's entry from its table. Order matters: a flat charge is changed only by the factors that come after it.",
    );
    let exposures = sheet.show(base) * sheet.show(given.figure(&EXPOSURES));
    let base = sheet.line("base_premium", "Base premium", CENTS, exposures).or(base);
    let steps = given.rows(&STEPS);
    let found = steps
        .iter()
        .map(|step| look_up(sheet, *step, if step.has(level) { level } else { &RISK_LEVEL }))
        .collect::<Outcome<Vec<Adjustment>>>()?;
    let table = sheet.table("Step", &steps.keys());
    table.text("Entry", &found.iter().map(|found| found.entry.clone()).collect::<Vec<_>>());
    let factors =
        table.column("step_factor", "Factor", FACTOR, sheet.each(found.len(), |row| found[row].factor)).marked();
    let charges = table.column("step_charge", "Charge", CENTS, sheet.each(found.len(), |row| found[row].charge));
    for (row, step) in steps.iter().enumerate().filter(|(_, step)| step.is(&COMBINE, "add")) {
        let has_factors = !(factors.at(row) + factors.lag(1).at(row)).is_blank();
        step.require(has_factors, &COMBINE, "Only a factor can be added, and only to a factor in the step before.")?;
    }
    // The premium that the latest run of added factors applies to.
    let mut start = base;
    let running = table.running("running_premium", "Premium so far", CENTS, |row, above| {
        if steps[row].is(&COMBINE, "add") {
            let factor = factors.at(row);
            return rounded(above + start * if found[row].is_change { factor - 1.0 } else { factor }, 2);
        }
        start = above.or(base);
        rounded((start * factors.at(row)).or(start + charges.at(row)), 2)
    });
    let names: Vec<String> = std::iter::once("Base".into()).chain(steps.keys()).collect();
    let premiums = [vec![base.value()], running.values()].concat();
    sheet.chart(Plot::by_category("Premium after each step", "", &names, MONEY).each("Premium", Mark::Bars, &premiums));

    sheet.step("Finish the premium", "Any minimum applies last, after every credit and charge, so that a small policy still pays for its own handling.");
    let rated = sheet.show(running.last());
    let floored = rated.max(sheet.show(given.figure(&MINIMUM))).or(rated);
    if floored.value() < 0.0 {
        given.warn(&STEPS, "The negative charges take off more than the whole premium.");
    }

    let premium = sheet.line("premium", "Final premium", MONEY, rounded(floored, 0));
    sheet.answer(premium);
    sheet.answer(sheet.line(
        "policy_premium",
        "Premium for the whole policy",
        MONEY,
        premium + sheet.show(given.figure(&OTHER_PREMIUM)),
    ));
    Ok(premium)
}
