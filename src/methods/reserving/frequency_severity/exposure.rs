//! The second approach: frequency and severity selected from mature years, and trended to the latest ones.

use crate::method::prelude::*;
use crate::methods::fields::EARNED_EXPOSURE;
use crate::methods::reserving::fields::{ON_LEVEL, ORIGIN, SEVERITY_TREND, TORT};
use crate::methods::reserving::triangles::{column_for, combined, scaled, trend_factors, years_back};

pub static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).help("Or earned premium, with on-level factors.");
pub static BY_YEAR: Field =
    Field::table("years", "Exposure by year", &[&ORIGIN, &EXPOSURE, &ON_LEVEL, &TORT]).rows(2, 240);
pub static FREQUENCY_TREND: Field = Field::trend("frequency_trend", "Claim count trend")
    .says("Claim counts trend by {} a year, apart from growth in exposure.");
pub static EXPOSURE_TREND: Field = Field::trend("exposure_trend", "Exposure trend")
    .help("For a base that grows with inflation, such as payroll.")
    .says("The exposure base inflates by {} a year.");
pub static PROJECTED: Field = Field::count("projected_years", "Latest years to project")
    .whole()
    .at_least(1.0)
    .default(1.0)
    .help("They stay out of the averages. Earlier years keep their developed counts and severities.")
    .says("Number of latest years to project from the earlier ones: {}.");

pub fn project<'s>(
    given: Givens<'s>,
    like: &Triangle<'s>,
    count: Column<'s>,
    severity: Column<'s>,
) -> Outcome<Column<'s>> {
    let (sheet, keys) = (like.sheet, &like.origins);
    let mature = keys.len().saturating_sub(given.number(&PROJECTED).map_or(1, |years| years as usize));
    given.require(
        !severity.slice(0..mature).is_blank(),
        &PROJECTED,
        "At least one earlier year with claims must be left to select from.",
    )?;
    let column = |field: &Field| column_for(given, &BY_YEAR, field, like);
    let (exposure, back) = (column(&EXPOSURE)?, years_back(keys, &like.ages));
    given.require(
        !exposure.iter().any(Figure::is_blank),
        &BY_YEAR,
        "Exposure by year must have a row for each year of the triangles.",
    )?;
    let trend = |field: &Field| trend_factors(sheet, given.figure(field), &back);
    let earlier = |column: Column<'s>| column.only(|at| at < mature);

    sheet.step(
        "Select a frequency",
        "Mature years say more about the latest ones than their own few claims do. Bring counts and exposure to the latest level, and average.",
    );
    let table = sheet.table("Year", keys);
    table.show(earlier(count));
    let count_factor = table.column("count_trend", "Count trend factor", FACTOR, trend(&FREQUENCY_TREND));
    table.show(exposure);
    let on_level = table.show(column(&ON_LEVEL)?);
    let base_factor =
        combined(on_level, table.column("exposure_factor", "Exposure trend factor", FACTOR, trend(&EXPOSURE_TREND)));
    let frequency = scaled(earlier(count), count_factor) / scaled(exposure, base_factor);
    // Payroll and premium give frequencies far below 1; show five figures of them.
    let unit = FACTOR.places((4.0 - frequency.last().value().log10().floor()).clamp(4.0, 12.0) as u8);
    let frequency = table.column("trended_frequency", "Trended frequency", unit, frequency).marked();
    let frequency = sheet.line("selected_frequency", "Selected frequency", unit, frequency.average()).marked();

    sheet.step("Select a severity", "Severities too are compared at the latest year's costs and law.");
    let table = sheet.table("Year", keys);
    table.show(earlier(severity));
    let severity_factor = table.column("severity_factor", "Severity trend factor", FACTOR, trend(&SEVERITY_TREND));
    let severity_factor = combined(severity_factor, table.show(column(&TORT)?));
    let trended = table
        .column("trended_severity", "Trended severity", MONEY, scaled(earlier(severity), severity_factor))
        .marked();
    let selected = sheet.line("selected_severity", "Selected severity", MONEY, trended.average()).marked();
    sheet.chart(
        Plot::by_category("Ultimate severity", "Accident year", keys, MONEY)
            .each("Developed", Mark::Line, &severity.values())
            .each("Trended", Mark::Line, &trended.values())
            .each("Selected", Mark::Dashed, &vec![selected.value(); keys.len()]),
    );

    sheet.step(
        "Project the latest years",
        "Take the selections back to each projected year's own level. Its claims are exposure times frequency times severity.",
    );
    let table = sheet.table("Year", keys);
    let undo = |column: Column<'s>, factor: Column<'s>| (column / factor).or(column).only(|at| at >= mature);
    let counts = undo(scaled(exposure, base_factor) * frequency, count_factor).or(count);
    let counts = table.column("projected_count", "Claim count", NUMBER.places(1), counts);
    let severities = undo(selected.repeat(keys.len()), severity_factor).or(severity);
    let severities = table.column("projected_severity", "Severity", MONEY, severities);
    Ok(table.column("ultimate", "Ultimate claims", MONEY, (counts * severities).or(like.latest())))
}
