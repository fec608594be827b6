//! Premium in a table by accident year: earned, written or rate times exposure, and its factors to the latest rate level.

use super::earning::earning_shares;
use super::fields::RATE_CHANGES;
use super::geometry::Period;
use super::parallelogram::on_level;
use crate::ingredients::experience::POLICY_TERM;
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{as_periods, as_years, years_back};
use crate::ingredients::years::{YEARS_TABLE, Years};
use crate::method::prelude::*;

pub static PREMIUM_FROM: Field = Field::choice(
    "premium_from",
    "Premium is given as",
    &[
        Choice("earned", "Earned", ""),
        Choice("written", "Written", "Policies are written evenly within each year."),
        Choice("rates", "Rate times exposure", ""),
        Choice(
            "averages",
            "Earned, with exposures to show the rate level",
            "All change in average earned premium comes from rate changes.",
        ),
    ],
)
.infer(|raw| match () {
    () if raw.has_column(&YEARS_TABLE, &EARNED) => "earned",
    () if raw.has_column(&YEARS_TABLE, &WRITTEN) => "written",
    () if raw.has_column(&YEARS_TABLE, &AVERAGE_RATE) => "rates",
    () => "earned",
})
.rare();

pub static EARNED: Field = Field::money("earned_premium", "Earned premium")
    .optional()
    .when(|raw| raw.is(&PREMIUM_FROM, "earned") || raw.is(&PREMIUM_FROM, "averages"));
pub static WRITTEN: Field = Field::money("written_premium", "Written premium")
    .optional()
    .help("Begin a full policy term before the first year to estimate, with 0 if the book was new.")
    .when(|raw| raw.is(&PREMIUM_FROM, "written"));
pub static UNITS: Field = Field::count("earned_exposure", "Earned exposure")
    .optional()
    .when(|raw| raw.is(&PREMIUM_FROM, "rates") || raw.is(&PREMIUM_FROM, "averages"));
pub static AVERAGE_RATE: Field =
    Field::money("rate", "Premium per exposure").unit(CENTS).optional().when(|raw| raw.is(&PREMIUM_FROM, "rates"));
pub static RATE_CHANGE: Field = Field::change("rate_change", "Change in earned rate level")
    .optional()
    .help("From the year before. Give these or on-level factors.");
pub static ON_LEVEL: Field = Field::number("on_level_factor", "On-level factor", FACTOR.places(3))
    .above(0.0)
    .optional()
    .help("To the latest year's rate level.");

/// How many years before its own a year's earned premium was partly written in.
fn years_of_lead(given: Givens) -> usize {
    if given.is(&PREMIUM_FROM, "written") {
        (given.number(&POLICY_TERM).unwrap_or(12.0) / 12.0).ceil() as usize
    } else {
        0
    }
}

/// The table's years, without the first ones if they are there only for the premium that they wrote.
pub fn earning_years<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Years<'s>> {
    let (keys, lead) = (Years::listed(sheet, given, &YEARS_TABLE).keys, years_of_lead(given));
    let message =
        "Written premium must begin a full policy term before the first year to estimate. Enter 0 if the book was new.";
    given.require(lead == 0 || keys.len() > lead, &YEARS_TABLE, message)?;
    Ok(Years::among(sheet, given, &YEARS_TABLE, &keys[lead..]))
}

/// The earned premium of [`earning_years`], after the step to it if it is given in another shape.
pub fn earned_premium<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Outcome<Column<'s>> {
    let why = "for expected claims";
    match given.choice(&PREMIUM_FROM) {
        "written" => {
            let all = Years::listed(sheet, given, &YEARS_TABLE);
            let message = "Written premium can be earned only by whole years. Give each period's earned premium.";
            given.require(as_years(&all.keys).is_some(), &PREMIUM_FROM, message)?;
            let consecutive = years_back(&all.keys, &[]).first() == Some(&(all.keys.len() as f64 - 1.0));
            given.require(
                consecutive,
                &YEARS_TABLE,
                "The years of written premium must follow one another without a gap.",
            )?;
            let written = all.complete(&WRITTEN, why)?;
            sheet.step(
                "Earn the written premium",
                "Claims belong with earned premium. A year earns part of what it writes, and what earlier years left unearned.",
            );
            let table = sheet.table("Year", &all.keys);
            let earned = earn(sheet, table.show(written), given.figure(&POLICY_TERM).value());
            Ok(years.pick(&all.keys, table.column("earned", "Earned premium", MONEY, earned).marked()))
        }
        "rates" => {
            let (exposure, rate) = (years.complete(&UNITS, why)?, years.complete(&AVERAGE_RATE, why)?);
            sheet.step("Find earned premium", "Each exposure earns the year's premium per exposure.");
            let table = sheet.table("Year", &years.keys);
            let earned = Scale::of(sheet, given).totals(table.show(exposure) * table.show(rate));
            Ok(table.column("earned", "Earned premium", MONEY, earned).marked())
        }
        _ => years.complete(&EARNED, why),
    }
}

/// What each of consecutive years earns of amounts written evenly within them; blank until a full term has been seen.
pub fn earn<'s>(sheet: &'s Sheet, written: Column<'s>, term_months: f64) -> Column<'s> {
    let shares = earning_shares(term_months / 12.0);
    let part = |lag: usize| written.lag(lag) * sheet.constant(shares[lag]);
    (1..shares.len()).fold(part(0), |earned, lag| earned + part(lag))
}

/// The steps from dated rate changes to each year's on-level factor; blank without them.
pub fn parallelogram_factors<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Column<'s> {
    match as_periods(&years.keys).filter(|_| given.has(&RATE_CHANGES)) {
        Some(spans) => {
            let period = |(key, (start, length)): (&String, (f64, f64))| Period { key: key.clone(), start, length };
            on_level(sheet, given, &years.keys.iter().zip(spans).map(period).collect::<Vec<_>>(), sheet.list(&[]))
                .factor
        }
        None => sheet.list(&[]),
    }
}

/// Adds to a table the factors that average premium implies; blank unless premium is given so.
pub fn factors_from_averages<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    table: Table<'s>,
    years: &Years<'s>,
) -> Outcome<Column<'s>> {
    if !given.is(&PREMIUM_FROM, "averages") {
        return Ok(sheet.list(&[]));
    }
    let average = Scale::of(sheet, given)
        .averages(years.column(&EARNED) / table.show(years.complete(&UNITS, "for average premium")?));
    let average = table.column("average_premium", "Average premium", CENTS, average);
    Ok(table.column("on_level", "On-level factor", FACTOR, average.last() / average))
}

/// Each year's factor to the latest rate level, given or from the rate changes after it; blank with neither.
pub fn on_level_factors<'s>(sheet: &'s Sheet, table: Table<'s>, years: &Years<'s>) -> Column<'s> {
    let (changes, own) = (table.show(years.column(&RATE_CHANGE)), years.column(&ON_LEVEL));
    if changes.is_blank() {
        if let Some(gap) = own.slice(0..own.last_row().unwrap_or(0)).iter().position(Figure::is_blank) {
            sheet.warn(
                YEARS_TABLE.key,
                &format!("{} has no on-level factor, so it is taken to be at the latest rate level.", years.keys[gap]),
            );
        }
        return table.show(own);
    }
    let later = |year: usize| (1.0 + changes.slice(year + 1..years.keys.len())).product().or(sheet.constant(1.0));
    table.column("on_level", "On-level factor", FACTOR, own.or(sheet.each(years.keys.len(), later)))
}
