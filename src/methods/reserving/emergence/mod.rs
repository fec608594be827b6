//! Expected against actual emergence, and rolling an estimate forward. Friedland, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use super::estimate::estimate;
use crate::ingredients::claims::ToDate;
use crate::ingredients::claims::fields::{
    BASIS, PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE, amounts, uses_paid, uses_reported,
};
use crate::ingredients::pattern::fields::{AGE, AVERAGING, EVERY_SHAPE};
use crate::ingredients::pattern::interpolation::{INTERPOLATION, factor_at};
use crate::ingredients::pattern::select::Pattern;
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::triangles::{diagonal, per, years_back};
use crate::ingredients::years::{ACCIDENT_YEAR, LATEST_AGE, Years};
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
        Section::new("Prior valuation", &[&BASIS, &BY_YEAR, &PRIOR_AGE]),
        Section::new(
            "Pattern",
            &[
                &PATTERN.shape,
                &PATTERN.triangle,
                &PATTERN.industry,
                &PATTERN.link_ratios,
                &PATTERN.by_age,
                &PATTERN.percent_is,
                &PATTERN.tail,
                &PATTERN.selections,
                &PATTERN.excluded,
            ],
        ),
        Section::new("Averages", &AVERAGING).when(|raw| PATTERN.averages(raw)),
        Section::new("Since then", &[&ELAPSED, &EXPECT_BY, &BETWEEN_BY, &ROLL]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static PRIOR_ULTIMATE: Field = ULTIMATE.renamed("prior_ultimate", "Selected ultimate claims").optional();
static PRIOR_REPORTED: Field = Field::money("prior_reported", "Reported, prior valuation")
    .optional()
    .when(|raw| uses_reported(raw) && !PATTERN.is(raw, "triangle"));
static PRIOR_PAID: Field = Field::money("prior_paid", "Paid, prior valuation")
    .optional()
    .when(|raw| uses_paid(raw) && !PATTERN.is(raw, "triangle"));
static REPORTED_NOW: Field = REPORTED_TO_DATE.renamed("reported_claims", "Reported, new valuation");
static PAID_NOW: Field = PAID_TO_DATE.renamed("paid_claims", "Paid, new valuation");
static BY_YEAR: Field = Field::table(
    "years",
    "Claims by year",
    &[
        &ACCIDENT_YEAR,
        &PRIOR_ULTIMATE,
        &PRIOR_REPORTED,
        &PRIOR_PAID,
        &PATTERN.developed.when(|raw| PATTERN.is(raw, "implied")),
        &PATTERN.factor.when(|raw| PATTERN.has_factors(raw)),
        &PATTERN.share.when(|raw| PATTERN.is(raw, "percent-by-year")),
        &REPORTED_NOW,
        &PAID_NOW,
    ],
)
.rows(1, 240);
static PRIOR_AGE: Field =
    LATEST_AGE.says("At the prior valuation the latest year's age was {}.").when(|raw| !PATTERN.is(raw, "triangle"));
static PATTERN: Source = Source {
    usual: |raw| if raw.has(&PATTERN.triangle) { "triangle" } else { "to-ultimate" },
    ..source!(
        PATTERN,
        "",
        "",
        "claims",
        amounts("claims", "Claims at the prior valuation").when(|raw| PATTERN.is(raw, "triangle")),
        EVERY_SHAPE
    )
};
static ELAPSED: Field =
    Field::months("elapsed_months", "Time to the new valuation").default(12.0).says("The new valuation is {} later.");
static EXPECT_BY: Field = Field::choice(
    "expect_by",
    "Expect emergence from",
    &[
        Choice("ultimate", "What the selected ultimate leaves to emerge", ""),
        Choice(
            "pattern",
            "The ultimate times the rise in the pattern",
            "Expect the selected ultimate claims times the rise in the pattern.",
        ),
        Choice(
            "development",
            "Claims to date",
            "Expected emergence follows from claims to date and the pattern alone.",
        ),
    ],
)
.defensible(&["ultimate", "pattern"]);
static BETWEEN_BY: Field = INTERPOLATION.when(|raw| {
    let ages = || raw.rows(&PATTERN.by_age).filter_map(|row| row.number(&AGE));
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
    let (years, word) = (Years::listed(sheet, given, &BY_YEAR), given.choice(&BASIS));
    let (keys, typed) = (years.keys.clone(), if word == "paid" { &PRIOR_PAID } else { &PRIOR_REPORTED });
    let from_triangle = given.is(&PATTERN.shape, "triangle");
    let history = match from_triangle {
        true => given.triangle(&PATTERN.triangle),
        false => diagonal(&years.frame(sheet.list(&[])), years.column(typed)),
    };
    let Pattern { ages, to_ultimate: factors, .. } = PATTERN.develop(given, &history)?;
    let prior = years.pick(&history.origins, history.latest());
    let age = match prior.iter().position(Figure::is_blank) {
        Some(gap) if from_triangle => {
            return given.refuse(&BY_YEAR, &format!("The triangle has no claims for {}.", keys[gap]));
        }
        _ if from_triangle => years.pick(&history.origins, history.at_latest(sheet.constants(&history.ages))),
        _ => given.figure(&PRIOR_AGE) + 12.0 * sheet.constants(&years_back(&keys, &[])),
    };
    sheet.step(
        "Place each year on the pattern",
        "One over the factor to ultimate is the share that should have emerged by an age.",
    );
    let table = sheet.table("Year", &keys);

    let age = table.column("prior_age", "Prior age", MONTHS.fitting(age.at(0).value()), age);
    let later = age + given.figure(&ELAPSED);
    let later = table.column("new_age", "New age", MONTHS.fitting(later.at(0).value()), later);
    let share = |name: &str, when: &str, age: Column<'s>| {
        let shares = 1.0 / sheet.each(keys.len(), |at| factor_at(given.choice(&BETWEEN_BY), ages, factors, age.at(at)));
        table.column(name, &format!("Percent {word}, {when}"), PERCENT.places(2), shares).marked()
    };
    let (before, after) = (share("prior_share", "prior", age), share("new_share", "new", later));
    sheet.warn_of(
        after.only(|at| later.at(at).value() > ages.last().value() && factors.last().value() != 1.0),
        PATTERN.by_age.key,
        "The pattern ends before the oldest year's new age, so nothing is expected beyond it. Add a later age.",
    );
    sheet.warn_of(
        before.only(|at| age.at(at).value() < ages.at(0).value()),
        PATTERN.by_age.key,
        "The pattern begins after the latest year's age, so claims are taken to emerge evenly until then.",
    );

    let (by_ultimate, by_rise) = (given.is(&EXPECT_BY, "ultimate"), given.is(&EXPECT_BY, "pattern"));
    if !from_triangle && !by_rise {
        years.complete(typed, "to expect its emergence")?;
    }
    let ultimate = if by_ultimate || by_rise {
        years.complete(&PRIOR_ULTIMATE, "to expect emergence from it")?
    } else {
        years.column(&PRIOR_ULTIMATE)
    };
    sheet.step(
        "Find the expected emergence",
        if by_ultimate {
            "What the estimate left to emerge is spread over the rest of the pattern. This period takes its part of that rest."
        } else if by_rise { "The pattern gives each period a share of ultimate claims, whatever has emerged so far." } else { "Claims to date grow as the pattern does between the two ages."
        },
    );
    let table = sheet.table("Year", &keys);
    table.show(ultimate);
    table.show(prior);
    let expected = if by_ultimate {
        // A year that the pattern holds to be complete has nothing ahead of it.
        let part = per(after - before, 1.0 - before).or(sheet.constant(0.0).repeat(keys.len()));
        (ultimate - prior) * table.column("period_share", "Share of the rest", PERCENT.places(2), part)
    } else if by_rise {
        ultimate * (after - before)
    } else {
        prior * (after / before - 1.0)
    };
    let expected = table.column("expected", "Expected emergence", MONEY, expected).marked();
    if by_ultimate && factors.smallest().value() >= 1.0 {
        sheet.warn_of(
            expected.only(|at| prior.at(at).value() > ultimate.at(at).value()),
            BY_YEAR.key,
            "A selected ultimate is below the claims that had already emerged, so its expected emergence is negative.",
        );
    }

    let total = table.total(expected);
    if by_ultimate {
        table.total(table.column(
            "by_development",
            "Expected from claims to date alone",
            MONEY,
            prior * (after / before - 1.0),
        ));
    }
    let (reported, paid) = (years.all_or_none(&REPORTED_NOW)?, years.all_or_none(&PAID_NOW)?);
    let now = if word == "paid" { paid } else { reported };
    if now.is_blank() {
        sheet.answer(total);
        return Ok(());
    }

    if !from_triangle {
        years.complete(typed, "to find the actual emergence")?;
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

    if ultimate.iter().any(Figure::is_blank) && !given.is(&ROLL, "develop") {
        return Ok(());
    }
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
    estimate(sheet, &ToDate::new(&keys, reported, paid), table.column("ultimate", "Ultimate claims", MONEY, rolled));
    Ok(())
}
