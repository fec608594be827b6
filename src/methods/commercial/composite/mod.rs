//! The composite rate of a loss-rated risk. Werner & Modlin, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "composite-rating",
    title: "Loss-rated composite rate",
    source: "Werner & Modlin, chapter 15",
    summary: "One rate on one exposure base from a large risk's own losses, with its deposit and audited premiums.",
    guide: Guide {
        use_when: "A risk has several operations or coverages, and enough losses to be treated as fully credible.",
        assumes: "The composite base moves with all of its exposures. No experience modification applies, as the rate is its own experience.",
        fails_when: "The mix of operations changes, so that the same receipts or payroll bring other hazards.",
    },
    form: &[
        Section::new("Losses", &[&LOSSES, &LOSS_TREND, &LOSS_RATIO]),
        Section::new("Exposures", &[&EXPOSURES, &BASE, &EXPOSURE_TREND, &PER]),
        Section::new("New policy", &[&RATING_YEAR, &ESTIMATED, &AUDITED, &SCHEDULE]),
    ],
    assumes: "All policies are annual and start on the same day of the year.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static POLICY_YEAR: Field = Field::year("year", "Policy year").identifies();
static COVERAGE: Field = Field::text("coverage", "Coverage").identifies().optional();
static REPORTED: Field = Field::money("reported", "Reported loss and ALAE");
static TO_ULTIMATE: Field =
    Field::number("to_ultimate", "Factor to ultimate", FACTOR.places(2)).above(0.0).default(1.0);
static LOSSES: Field =
    Field::table("losses", "Losses", &[&POLICY_YEAR, &COVERAGE, &REPORTED, &TO_ULTIMATE]).rows(1, 200);
static LOSS_TREND: Field = Field::trend("loss_trend", "Loss trend").says("The annual loss and ALAE trend is {}.");
static LOSS_RATIO: Field = Field::share("expected_loss_ratio", "Expected loss and ALAE ratio")
    .above(0.0)
    .says("The expected loss and ALAE ratio is {}.");
static EXPOSURE: Field = Field::number("exposure", "Composite exposure", COUNT).above(0.0);
static EXPOSURES: Field = Field::table("exposures", "Exposures", &[&POLICY_YEAR, &EXPOSURE]).rows(1, 50);
static BASE: Field = Field::choice(
    "exposure_base",
    "The base is",
    &[
        Choice(
            "inflation-sensitive",
            "Inflation-sensitive",
            "The exposure base is an amount in dollars, such as receipts.",
        ),
        Choice("count", "A count, such as vehicles", "The exposure base is a count, such as vehicles."),
    ],
);
static EXPOSURE_TREND: Field =
    Field::trend("exposure_trend", "Exposure trend").says("Prices and wages change by {} a year.");
static PER: Field = Field::number("rate_per", "Size of a rating unit", COUNT)
    .above(0.0)
    .default(1000.0)
    .says("The rate applies to exposure in units of {}.");
static RATING_YEAR: Field =
    Field::year("rating_year", "Policy year being rated").says("The policy being rated is for policy year {}.");
static ESTIMATED: Field = Field::count("estimated_exposure", "Estimated exposure")
    .optional()
    .says("Exposure for the new policy is estimated at {}.");
static AUDITED: Field = Field::count("audited_exposure", "Audited exposure")
    .optional()
    .rare()
    .says("The audit later finds exposure of {}.");
static SCHEDULE: Field = Field::change("schedule_change", "Schedule credit or debit")
    .optional()
    .rare()
    .says("A schedule modification of {} applies to the premium.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (losses, exposures) =
        (given.rows(&LOSSES).sorted_by(&POLICY_YEAR), given.rows(&EXPOSURES).sorted_by(&POLICY_YEAR));
    let (keys, years, loss_years) = (exposures.keys(), exposures.numbers(&POLICY_YEAR), losses.numbers(&POLICY_YEAR));
    for (rows, others, lacks) in
        [(&losses, &years, "exposure"), (&exposures, &loss_years, "row of losses, even of zero")]
    {
        for (row, year) in rows.iter().zip(rows.numbers(&POLICY_YEAR)) {
            row.require(others.contains(&year), &POLICY_YEAR, &format!("Policy year {year} has no {lacks}."))?;
        }
    }
    let coverages = losses.texts(&COVERAGE);
    let years_of = |name: &String| coverages.iter().filter(|own| *own == name).count();
    if let Some(name) = coverages.iter().find(|name| years_of(name) < years.len()) {
        given.warn(&LOSSES, &format!("Coverage “{name}” has no row in some years, which count as free of its losses."));
    }
    sheet.step(
        "Trend to the new policy",
        "Each year is a single policy, so the time between average accident dates is the time between start dates.",
    );
    let table = sheet.table("Policy year", &keys);
    let period = table.column(
        "trend_period",
        "Trend period",
        YEARS.places(0),
        given.figure(&RATING_YEAR) - exposures.column(&POLICY_YEAR),
    );
    given.require(
        period.smallest().value() > 0.0,
        &RATING_YEAR,
        "Policy year being rated must come after the experience.",
    )?;
    let loss_trend =
        table.column("loss_trend_factor", "Loss trend factor", FACTOR, (1.0 + given.figure(&LOSS_TREND)).pow(period));
    let per = given.figure(&PER);
    let mut units = table.show(exposures.column(&EXPOSURE)) / per;
    if given.is(&BASE, "count") {
        sheet.note("A count does not grow with inflation, so exposures are not trended.");
    } else {
        units = units
            * table.column(
                "exposure_trend_factor",
                "Exposure trend factor",
                FACTOR,
                (1.0 + given.figure(&EXPOSURE_TREND)).pow(period),
            );
    }
    let units = table.column("trended_exposure", "Trended exposure, in rating units", NUMBER, units);
    let total_units = table.total(units).marked();

    sheet.step(
        "Develop and trend the losses",
        "Each coverage develops at its own pace, and all are brought to the new policy's cost level.",
    );
    let table = sheet.table("Policy year", &losses.keys());
    let [reported, to_ultimate] = [&REPORTED, &TO_ULTIMATE].map(|field| table.show(losses.column(field)));
    let of_year = |row: usize| loss_trend.at(years.partition_point(|year| *year < loss_years[row]));
    let trend = table.show(sheet.each(losses.len(), of_year));
    let trended =
        table.column("trended_losses", "Trended ultimate loss and ALAE", MONEY, reported * to_ultimate * trend);
    let total = table.total(trended).marked();

    sheet.step("Find the composite rate", "Dividing by the expected loss ratio adds ULAE, expenses and profit. The rate is a ratio of totals over all years.");
    let loss_ratio = sheet.show(given.figure(&LOSS_RATIO));
    let premium = sheet.line("adjusted_premium", "Adjusted premium", MONEY, total / loss_ratio).marked();
    let rate = sheet.line("composite_rate", "Composite rate", CENTS, premium / total_units).marked();
    sheet.answer(rate);
    let alone =
        sheet.each(keys.len(), |year| trended.only(|row| loss_years[row] == years[year]).sum()) / loss_ratio / units;
    let plot = Plot::by_category("The rate that each year implies", "Policy year", &keys, CENTS).each(
        "That year alone",
        Mark::Bars,
        &alone.values(),
    );
    sheet.chart(plot.each("Composite rate", Mark::Dashed, &rate.repeat(keys.len()).values()));

    if given.has(&ESTIMATED) || given.has(&AUDITED) {
        sheet.step(
            "Charge the policy",
            "The deposit rests on estimated exposure. After the audit, the same rate applies to actual exposure.",
        );
        let rate = (rate * (1.0 + sheet.show(given.figure(&SCHEDULE)))).or(rate);
        let deposit =
            sheet.line("deposit_premium", "Deposit premium", MONEY, sheet.show(given.figure(&ESTIMATED)) / per * rate);
        let audited =
            sheet.line("final_premium", "Final premium", MONEY, sheet.show(given.figure(&AUDITED)) / per * rate);
        let due = sheet.line("audit_adjustment", "Premium due at audit", MONEY, audited - deposit);
        sheet.answers(sheet.list(&[deposit, audited, due]));
    }
    Ok(())
}
