//! Trend in an exposure base that moves with inflation. Werner & Modlin, chapters 4 to 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{
    BASIS, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN, annual_growth, check_effective_date,
    future_earned_date,
};

pub static METHOD: Method = Method {
    id: "exposure-trend",
    title: "Exposure trend",
    source: "Werner & Modlin, chapters 4 to 6",
    summary: "Payroll, sales and other inflation-sensitive exposures, restated at the future period's level.",
    guide: Guide {
        use_when: "The exposure base rises with inflation, and the loss trend comes from outside data that take no account of it.",
        assumes: "The trend is in the price level of the base, such as wages per worker, and not in the size of the book.",
        fails_when: "The loss trend was measured per unit of the same exposure, and so is already net of its growth.",
    },
    form: &[
        Section::new("Experience", &[&BASIS, &EXPERIENCE, &TREND]),
        Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Policies are written evenly through time.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static EXPOSURE: Field = Field::money("earned_exposure", "Earned payroll or sales");
pub static LEVEL_CHANGE: Field = Field::change("level_change", "Wage or price change from the year before").optional();
static EXPERIENCE: Field = Field::table("experience", "Experience", &[&YEAR_COLUMN, &EXPOSURE, &LEVEL_CHANGE])
    .help("With known changes, the trend applies only from the latest year on.")
    .rows(1, 200);
pub static TREND: Field = Field::change("exposure_trend", "Exposure trend")
    .usual(-0.3, 0.3)
    .help("The annual inflation in the exposure base.")
    .says("The annual exposure trend is {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let experience = given.rows(&EXPERIENCE).sorted_by(&YEAR_COLUMN);
    let (factor, table) = trend_exposure(sheet, given, &experience)?;
    let exposure = table.show(experience.column(&EXPOSURE));
    let trended = table.column("trended_exposure", "Trended exposure", MONEY, exposure * factor);
    sheet.answer(if experience.len() > 1 { table.total(trended) } else { trended.at(0) });
    sheet.answers(factor);
    Ok(())
}

/// The step to each year's factor: by [`TREND`] alone, or by any [`LEVEL_CHANGE`] up to the latest year first.
pub fn trend_exposure<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
) -> Outcome<(Column<'s>, Table<'s>)> {
    sheet.step(
        "Trend the exposure base",
        "Inflation raises payroll or sales, and premium with them, without any rate change. Earned exposure moves from its average earned date to the future one, as losses do.",
    );
    let to = sheet.line("exposure_trend_to", "Future average earned date", DATE, future_earned_date(given));
    check_effective_date(given, experience);
    let mut from = experience.column(&YEAR_COLUMN) + 0.5;
    if given.is(&BASIS, "policy-year") {
        from = from + given.figure(&POLICY_TERM) / 2.0 / 12.0;
    }
    let (growth, changes) = (annual_growth(given, given.figure(&TREND)), experience.column(&LEVEL_CHANGE));
    let (name, label) = ("exposure_trend_factor", "Exposure trend factor");
    if changes.is_blank() {
        let table = sheet.table("Year", &experience.keys());
        let period = table.column("exposure_trend_period", "Trend period", YEARS, to - from);
        return Ok((table.column(name, label, FACTOR, growth.pow(period)).marked(), table));
    }
    require_every_year(experience)?;
    if let Some(row) = experience.iter().skip(1).find(|row| !row.has(&LEVEL_CHANGE)) {
        return row.refuse(&LEVEL_CHANGE, &format!("The change for {} is needed, as other years have one.", row.key()));
    }
    let period = sheet.line("exposure_trend_period", "Years from the latest year", YEARS, to - from.last());
    let future = sheet
        .line("future_exposure_change", "Future change in the exposure base", CHANGE, growth.pow(period) - 1.0)
        .marked();
    let table = sheet.table("Year", &experience.keys());
    let changes = table.show(changes);
    let current = later_changes(
        sheet,
        experience,
        "current_exposure_factor",
        "Factor to the latest level",
        changes,
        sheet.constant(1.0),
    );
    let factor = table.show(current) * (1.0 + future);
    Ok((table.column(name, label, FACTOR.places(3), factor).marked(), table))
}

/// Changes from one year to the next can be chained only if no year is missing.
pub fn require_every_year(rows: &Rows<'_>) -> Outcome {
    let years = rows.numbers(&YEAR_COLUMN);
    match (1..years.len()).find(|&row| years[row] != years[row - 1] + 1.0) {
        Some(row) => rows[row].refuse(&YEAR_COLUMN, "The years must follow one another without a gap."),
        None => Ok(()),
    }
}

/// Names each year's factor for the changes of the years after it. `last` is the latest year's factor.
pub fn later_changes<'s>(
    sheet: &'s Sheet,
    rows: &Rows<'s>,
    name: &str,
    label: &str,
    changes: Column<'s>,
    last: Figure<'s>,
) -> Column<'s> {
    let mut factors = vec![sheet.blank(); rows.len() + 1];
    for row in (0..rows.len()).rev() {
        let factor = ((1.0 + changes.at(row + 1)) * factors[row + 1]).or(last);
        factors[row] = sheet.figure(name, rows[row].key(), label, FACTOR.places(3), factor);
    }
    sheet.list(&factors[..rows.len()])
}
