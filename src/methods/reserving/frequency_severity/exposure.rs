//! The second approach: frequency and severity selected from mature years, and trended to the latest ones.

use crate::ingredients::claims::ToDate;
use crate::ingredients::claims::fields::{PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE};
use crate::ingredients::expected::fields::{FREQUENCY, FREQUENCY_PER, IN_AVERAGE, OWN_SEVERITY, SEVERITY_YEAR, TORT};
use crate::ingredients::expected::reform::{REFORMS, tort_factors};
use crate::ingredients::expected::steps::{averaged, own_frequency, own_severity};
use crate::ingredients::premium::yearly::{ON_LEVEL, RATE_CHANGE, on_level_factors};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{combined, per, scaled};
use crate::ingredients::years::{ORIGIN, Years, trend_factors, years_to_level};
use crate::method::prelude::*;
use crate::methods::reserving::estimate::estimate;
use crate::methods::reserving::fields::SEVERITY_TREND;

pub static ULTIMATES_FROM: Field = Field::choice(
    "ultimates_from",
    "Counts and severities are",
    &[
        Choice("triangles", "Developed from triangles", ""),
        Choice("ultimates", "Given at ultimate", ""),
        Choice(
            "trended",
            "Given at ultimate, and already trended",
            "The frequencies and severities shown are already at the level of the selections.",
        ),
    ],
)
.infer(|raw| {
    if [&YEAR_COUNT, &YEAR_FREQUENCY, &YEAR_SEVERITY].iter().any(|column| raw.has_column(&BY_YEAR, column)) {
        "ultimates"
    } else {
        "triangles"
    }
});

pub fn has_ultimates(raw: Raw) -> bool {
    !raw.is(&ULTIMATES_FROM, "triangles")
}

pub static EXPOSURE: Field = Field::count("earned_exposure", "Earned exposure")
    .above(0.0)
    .optional()
    .help("Or earned premium, with on-level factors.");
static YEAR_COUNT: Field = Field::count("count", "Ultimate claim count").optional().when(has_ultimates);
static YEAR_FREQUENCY: Field =
    Field::number("frequency", "Or ultimate frequency", FACTOR).at_least(0.0).optional().when(has_ultimates);
static YEAR_SEVERITY: Field = Field::money("severity", "Ultimate severity").optional().when(has_ultimates);
static YEAR_ULTIMATE: Field = ULTIMATE.renamed(ULTIMATE.key, "Or ultimate claims").optional().when(has_ultimates);
pub static BY_YEAR: Field = Field::table(
    "years",
    "Exposure by year",
    &[
        &ORIGIN,
        &EXPOSURE,
        &YEAR_COUNT,
        &YEAR_FREQUENCY,
        &YEAR_SEVERITY,
        &YEAR_ULTIMATE,
        &REPORTED_TO_DATE.when(has_ultimates),
        &PAID_TO_DATE.when(has_ultimates),
        &ON_LEVEL,
        &RATE_CHANGE.rare(),
        &TORT,
        &IN_AVERAGE,
    ],
)
.rows(1, 240);
static FREQUENCY_YEARS: Field = Field::count("frequency_years", "Latest frequencies averaged")
    .whole()
    .at_least(1.0)
    .optional()
    .rare()
    .help("Leave it empty for all.")
    .says("Number of the latest frequencies to average: {}.");
static SEVERITY_YEARS: Field = FREQUENCY_YEARS
    .renamed("severity_years", "Latest severities averaged")
    .says("Number of the latest severities to average: {}.");
pub static EXPOSURE_FIELDS: [&Field; 11] = [
    &BY_YEAR,
    &FREQUENCY_TREND,
    &EXPOSURE_TREND,
    &PROJECTED,
    &REFORMS,
    &FREQUENCY_YEARS,
    &SEVERITY_YEARS,
    &FREQUENCY.optional().rare().when(|_| true),
    &FREQUENCY_PER.rare().when(|_| true),
    &OWN_SEVERITY.optional().rare().when(|_| true),
    &SEVERITY_YEAR.when(|raw| raw.has(&OWN_SEVERITY)),
];
pub static FREQUENCY_TREND: Field = Field::trend("frequency_trend", "Claim count trend")
    .says("Claim counts trend by {} a year, apart from growth in exposure.");
pub static EXPOSURE_TREND: Field = Field::trend("exposure_trend", "Exposure trend")
    .help("For a base that grows with inflation, such as payroll.")
    .says("The exposure base inflates by {} a year.");
pub static PROJECTED: Field = Field::count("projected_years", "Latest years to project")
    .whole()
    .at_least(1.0)
    .default(1.0)
    .help("Their developed counts and severities stay out of the averages. Earlier years keep their developed counts and severities.")
    .says("Number of latest years to project from the earlier ones: {}.");

/// The whole approach from ultimate counts and severities by year.
pub fn from_ultimates<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let years = Years::listed(sheet, given, &BY_YEAR);
    let frequency = years.column(&YEAR_FREQUENCY);
    let frequency = (frequency / given.figure(&FREQUENCY_PER)).or(frequency);
    let (count, claims) =
        (years.column(&YEAR_COUNT).or(frequency * years.column(&EXPOSURE)), years.column(&YEAR_ULTIMATE));
    let mut severity = years.column(&YEAR_SEVERITY);
    if !per(claims, count).is_blank() {
        sheet.step(
            "Find ultimate severities",
            "Ultimate claims over the ultimate count is the average cost of a claim.",
        );
        let table = sheet.table("Year", &years.keys);
        let average = Scale::of(sheet, given).averages(per(table.show(claims), count));
        severity = table.column("ultimate_severity", "Ultimate severity", MONEY, severity.or(average)).marked();
    }
    let ultimates = [count, severity];
    let to_date = ToDate::new(&years.keys, years.column(&REPORTED_TO_DATE), years.column(&PAID_TO_DATE));
    let ultimate = project(sheet, given, &years, &[], ultimates, sheet.list(&[]))?;
    // Only years that have an ultimate are set against their claims to date.
    let known = |column: Column<'s>| column.only(|at| !ultimate.at(at).is_blank());
    estimate(sheet, &ToDate::new(&years.keys, known(to_date.reported), known(to_date.paid)), ultimate);
    Ok(())
}

/// The steps from each year's ultimate count and severity to ultimate claims. A year with neither keeps `reported`.
pub fn project<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    years: &Years<'s>,
    ages: &[f64],
    [count, severity]: [Column<'s>; 2],
    reported: Column<'s>,
) -> Outcome<Column<'s>> {
    let (keys, developed, at_level) =
        (&years.keys, given.is(&ULTIMATES_FROM, "triangles"), given.is(&ULTIMATES_FROM, "trended"));
    let mature = keys.len().saturating_sub(given.number(&PROJECTED).map_or(1, |years| years as usize));
    let exposure = years.complete(&EXPOSURE, "for a frequency")?;
    let back = years_to_level(sheet, given, keys, ages);
    let trend = |field: &Field| trend_factors(given.figure(field), back);
    // An ultimate that is given can be trusted in any year; one that is developed cannot in the latest.
    let earlier = |column: Column<'s>| column.only(|at| at < mature || !developed);
    let to_level = |factor: Column<'s>| factor.only(|_| !at_level);
    let lacking = |column: &Field| match developed {
        true => given.refuse(&PROJECTED, "At least one earlier year with claims must be left to select from."),
        false => years.lacks(0, column, "to select from"),
    };

    sheet.step(
        "Select a frequency",
        "Mature years say more about the latest ones than their own few claims do. Bring counts and exposure to the latest level, and average.",
    );
    let table = sheet.table("Year", keys);
    table.show(earlier(years.column(&YEAR_FREQUENCY)));
    table.show(earlier(count).only(|at| count.at(at).reference().is_some()));
    let count_factor = table.column("count_trend", "Count trend factor", FACTOR, trend(&FREQUENCY_TREND));
    table.show(exposure);
    let on_level = match years.column(&RATE_CHANGE).is_blank() {
        true => table.show(years.column(&ON_LEVEL)),
        false => on_level_factors(sheet, table, years),
    };
    let base_factor =
        combined(on_level, table.column("exposure_factor", "Exposure trend factor", FACTOR, trend(&EXPOSURE_TREND)));
    let frequency = scaled(earlier(count), to_level(count_factor)) / scaled(exposure, to_level(base_factor));
    // Payroll and premium give frequencies far below 1; show five figures of them.
    let unit = FACTOR.places((4.0 - frequency.last().get().unwrap_or(1e-4).log10().floor()).clamp(4.0, 12.0) as u8);
    let frequency = table.column("trended_frequency", "Trended frequency", unit, frequency).marked();
    let average = averaged(table, years, frequency, frequency, given.number(&FREQUENCY_YEARS)).average();
    let frequency =
        sheet.line("selected_frequency", "Selected frequency", unit, own_frequency(sheet, given).or(average)).marked();
    if frequency.is_blank() {
        return lacking(&YEAR_COUNT);
    }

    let tort = tort_factors(sheet, given, years)?;
    sheet.step("Select a severity", "Severities too are compared at the latest year's costs and law.");
    let table = sheet.table("Year", keys);
    table.show(earlier(severity));
    let severity_factor = table.column("severity_factor", "Severity trend factor", FACTOR, trend(&SEVERITY_TREND));
    let severity_factor = combined(severity_factor, table.show(tort));
    let trended = table
        .column("trended_severity", "Trended severity", MONEY, scaled(earlier(severity), to_level(severity_factor)))
        .marked();
    let average = averaged(table, years, trended, trended, given.number(&SEVERITY_YEARS)).average();
    let own = own_severity(sheet, given, given.figure(&SEVERITY_TREND), keys);
    let selected = sheet.line("selected_severity", "Selected severity", MONEY, own.or(average)).marked();
    if selected.is_blank() {
        return lacking(&YEAR_SEVERITY);
    }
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
    let own_level =
        |column: Column<'s>, factor: Column<'s>| if at_level { (column / factor).or(column) } else { column };
    let own_count = own_level(scaled(count, base_factor.only(|_| at_level)), count_factor);
    let counts = undo(scaled(exposure, base_factor) * frequency, count_factor).or(own_count);
    let counts = table.column("projected_count", "Claim count", NUMBER.places(1), counts);
    let severities = undo(selected.repeat(keys.len()), severity_factor).or(own_level(severity, severity_factor));
    let severities = table.column("projected_severity", "Severity", MONEY, severities);
    Ok(table.column(
        "ultimate",
        "Ultimate claims",
        MONEY,
        Scale::of(sheet, given).totals(counts * severities).or(reported),
    ))
}
