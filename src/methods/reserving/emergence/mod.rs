//! Expected against actual emergence, and rolling an estimate forward. Friedland, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use super::book::all_or_none;
use super::development::interpolation::{INTERPOLATION, factor_at};
use super::estimate::estimate;
use super::fields::{ACCIDENT_YEAR, BASIS, PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE, uses_paid, uses_reported};
use super::triangles::{per, years_back};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "claim-emergence",
    title: "Expected and actual emergence",
    source: "Friedland, chapter 15",
    summary: "What an estimate expects to emerge by the next valuation, or within the year; how the actual compares; and the estimate rolled forward.",
    guide: Guide {
        use_when: "Between full analyses, to test whether the last selections are holding up.",
        assumes: "The prior estimate's IBNR, or unpaid claims, emerges along the selected pattern.",
        fails_when: "A difference comes from one large claim or a change in operations, or a straight line is used within a year when most emerges early in it.",
    },
    form: &[
        Section::new("Prior valuation", &[&BASIS, &BY_YEAR, &LATEST_AGE, &PATTERN]),
        Section::new("Since then", &[&ELAPSED, &EXPECT_BY, &BETWEEN_BY, &ROLL]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static PRIOR_ULTIMATE: Field = ULTIMATE.renamed("prior_ultimate", "Selected ultimate claims");
static PRIOR_REPORTED: Field = Field::money("prior_reported", "Reported, prior valuation").when(uses_reported);
static PRIOR_PAID: Field = Field::money("prior_paid", "Paid, prior valuation").when(uses_paid);
static REPORTED_NOW: Field = REPORTED_TO_DATE.renamed("reported_claims", "Reported, new valuation");
static PAID_NOW: Field = PAID_TO_DATE.renamed("paid_claims", "Paid, new valuation");
static BY_YEAR: Field = Field::table(
    "years",
    "Claims by year",
    &[&ACCIDENT_YEAR, &PRIOR_ULTIMATE, &PRIOR_REPORTED, &PRIOR_PAID, &REPORTED_NOW, &PAID_NOW],
)
.rows(1, 240);
static LATEST_AGE: Field = Field::months("latest_age", "Age of the latest year")
    .default(12.0)
    .says("At the prior valuation the latest year's age was {}.");
static AGE: Field = Field::months("age", "Age").identifies();
static TO_ULTIMATE: Field = Field::number("factor", "Factor to ultimate", FACTOR.places(3)).above(0.0);
static PATTERN: Field = Field::table("pattern", "Selected pattern", &[&AGE, &TO_ULTIMATE]).rows(2, 240);
static ELAPSED: Field =
    Field::months("elapsed_months", "Time to the new valuation").default(12.0).says("The new valuation is {} later.");
static EXPECT_BY: Field = Field::choice(
    "expect_by",
    "Expect emergence from",
    &[
        Choice("ultimate", "The selected ultimate", "Expected emergence follows from the selected ultimate claims."),
        Choice(
            "development",
            "Claims to date",
            "Expected emergence follows from claims to date and the pattern alone.",
        ),
    ],
);
static BETWEEN_BY: Field = INTERPOLATION.when(|raw| {
    let ages = || raw.rows(&PATTERN).filter_map(|row| row.number(&AGE));
    let first = raw.number(&LATEST_AGE).unwrap_or(0.0);
    raw.number(&ELAPSED).is_some_and(|months| months % 12.0 != 0.0)
        || ages().zip(0..).any(|(age, at)| age != first + 12.0 * f64::from(at))
});
static ROLL: Field = Field::choice(
    "roll_forward",
    "Roll forward by",
    &[
        Choice(
            "difference",
            "Adding the difference",
            "To roll forward, add actual less expected emergence to the ultimate.",
        ),
        Choice("hold", "Holding the ultimate", "To roll forward, hold the ultimate as it is."),
        Choice("develop", "Developing afresh", "To roll forward, develop the new amounts with the same pattern."),
    ],
)
.when(|raw| raw.has_column(&BY_YEAR, if uses_paid(raw) { &PAID_NOW } else { &REPORTED_NOW }));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (years, pattern) = (given.rows(&BY_YEAR).sorted_by(&ACCIDENT_YEAR), given.rows(&PATTERN).sorted_by(&AGE));
    let (keys, word) = (years.keys(), given.choice(&BASIS));
    let (ages, factors) = (pattern.column(&AGE), pattern.column(&TO_ULTIMATE));
    sheet.step(
        "Place each year on the pattern",
        "One over the factor to ultimate is the share that should have emerged by an age.",
    );
    let table = sheet.table("Year", &keys);
    let age = given.figure(&LATEST_AGE) + 12.0 * sheet.constants(&years_back(&keys, &[]));
    let age = table.column("prior_age", "Prior age", MONTHS.fitting(age.at(0).value()), age);
    let later = age + given.figure(&ELAPSED);
    let later = table.column("new_age", "New age", MONTHS.fitting(later.at(0).value()), later);
    let share = |name: &str, when: &str, age: Column<'s>| {
        let shares = 1.0 / sheet.each(keys.len(), |at| factor_at(given, ages, factors, age.at(at)));
        table.column(name, &format!("Percent {word}, {when}"), PERCENT.places(2), shares).marked()
    };
    let (before, after) = (share("prior_share", "prior", age), share("new_share", "new", later));
    if later.at(0).value() > ages.last().value() && factors.last().value() != 1.0 {
        given.warn(
            &PATTERN,
            "The pattern ends before the oldest year's new age, so nothing is expected beyond it. Add a later age.",
        );
    }

    if age.last().value() < ages.at(0).value() {
        given.warn(
            &PATTERN,
            "The pattern begins after the latest year's age, so claims are taken to emerge evenly until then.",
        );
    }

    let by_ultimate = given.is(&EXPECT_BY, "ultimate");
    sheet.step(
        "Find the expected emergence",
        if by_ultimate {
            "What the estimate left to emerge is spread over the rest of the pattern. This period takes its part of that rest."
        } else {
            "Claims to date grow as the pattern does between the two ages."
        },
    );
    let table = sheet.table("Year", &keys);
    let ultimate = table.show(years.column(&PRIOR_ULTIMATE));
    let prior = table.show(years.column(&PRIOR_REPORTED).or(years.column(&PRIOR_PAID)));
    let expected = if by_ultimate {
        // A year that the pattern holds to be complete has nothing ahead of it.
        let part = per(after - before, 1.0 - before).or(sheet.constant(0.0).repeat(keys.len()));
        (ultimate - prior) * table.column("period_share", "Share of the rest", PERCENT.places(2), part)
    } else {
        prior * (after / before - 1.0)
    };
    let expected = table.column("expected", "Expected emergence", MONEY, expected).marked();
    if by_ultimate && (prior - ultimate).largest().value() > 0.0 && factors.smallest().value() >= 1.0 {
        given.warn(
            &BY_YEAR,
            "A selected ultimate is below the claims that had already emerged, so its expected emergence is negative.",
        );
    }

    let total = table.total(expected);
    let (reported, paid) = (all_or_none(&years, &REPORTED_NOW)?, all_or_none(&years, &PAID_NOW)?);
    let now = if word == "paid" { paid } else { reported };
    if now.is_blank() {
        sheet.answer(total);
        return Ok(());
    }

    sheet.step(
        "Compare with the actual",
        "Differences of one sign across the years point to a pattern or selections that are off. A lone one is more often a large claim.",
    );
    let table = sheet.table("Year", &keys);
    let actual = table.column("actual", "Actual emergence", MONEY, table.show(now) - table.show(prior));
    table.total(actual);
    let difference =
        table.column("difference", "Actual less expected emergence", MONEY, actual - table.show(expected)).marked();
    table.under(expected, "Total", total);
    sheet.answer(table.total(difference));
    let plot = Plot::by_category("Emergence in the period", "Accident year", &keys, MONEY);
    sheet.chart(plot.each("Expected", Mark::Bars, &expected.values()).each("Actual", Mark::Bars, &actual.values()));

    sheet.step(
        "Roll the estimate forward",
        "Holding the ultimate treats the difference as timing. Adding it treats it as real but over, as Bornhuetter-Ferguson does. Developing afresh expects more of the same.",
    );
    let table = sheet.table("Year", &keys);
    table.show(ultimate);
    let rolled = match given.choice(&ROLL) {
        "hold" => ultimate,
        "develop" => table.show(now) / table.show(after),
        _ => ultimate + table.show(difference),
    };
    estimate(sheet, &keys, reported, paid, table.column("ultimate", "Ultimate claims", MONEY, rolled));
    Ok(())
}
