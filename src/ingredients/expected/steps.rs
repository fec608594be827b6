//! The steps from each shape to expected claims by year.

use super::fields::{
    AVERAGED, BASE, BLENDED, BLENDED_REMAINING, BY_YEAR, CLAIM_TREND, EXPECTED_AMOUNT, EXPECTED_RATIO, FREQUENCY,
    FREQUENCY_PER, IN_AVERAGE, INITIAL, LEFT_OUT, OWN_AMOUNT, OWN_SEVERITY, PURE_PREMIUM, RATIO_FROM, SELECT,
    SEVERITY_YEAR, TORT,
};
use super::levels::{Levels, name_expected};
use crate::ingredients::claims::book::{Book, developed};
use crate::ingredients::pattern::without_extremes;
use crate::ingredients::premium::yearly::ON_LEVEL;
use crate::ingredients::triangles::{latest_of, per, scaled};
use crate::ingredients::years::{LEVEL_YEAR, YEARS_TABLE, Years, level_years};
use crate::method::prelude::*;

/// All the steps to expected claims.
pub fn expected_claims<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    book: &Book<'s>,
    levels: &Levels<'s>,
) -> Outcome<Column<'s>> {
    let field = if given.is(&BASE, "exposure") { &PURE_PREMIUM } else { &EXPECTED_RATIO };
    let ratio = match given.choice(&RATIO_FROM) {
        "amount" => return from_amounts(sheet, given, &book.years),
        "implied" => return from_estimates(sheet, given, book, levels),
        "frequency-severity" => from_frequency(sheet, given, &book.years),
        "history" => select(sheet, given, book, levels)?,
        _ => given.figure(field),
    };
    if let Some(latest) = book
        .years
        .rows
        .last()
        .copied()
        .flatten()
        .filter(|_| given.is(&RATIO_FROM, "latest-level") && !given.has(&LEVEL_YEAR))
    {
        for factor in
            [&TORT, &ON_LEVEL].into_iter().filter(|factor| latest.number(factor).is_some_and(|own| own != 1.0))
        {
            let message = format!(
                "{} for {} is not 1, so the expected level is taken to be for a later year, and the factor is undone to reach this one. If the level is this year's own, leave the factor empty.",
                factor.label,
                latest.key()
            );
            latest.warn(factor, &message);
        }
    }
    let ratios = book.years.column(field).or(levels.restate(ratio));
    given.require(
        (0..ratios.len()).all(|at| !ratios.at(at).is_blank() || levels.base.at(at).is_blank()),
        field,
        &format!("{} {} needed.", field.label, field.verb()),
    )?;
    Ok(levels.expected(sheet, given, &book.years.keys, ratios))
}

pub fn from_amounts<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Outcome<Column<'s>> {
    let amounts = years.column(&OWN_AMOUNT).or(given.figure(&EXPECTED_AMOUNT).repeat(years.keys.len()));
    given.require(
        !amounts.is_blank() && !amounts.iter().any(Figure::is_blank),
        &EXPECTED_AMOUNT,
        "Expected claims are needed for each year.",
    )?;
    sheet.step(
        "Find expected claims",
        "Expected claims were set beforehand, and owe nothing to the year's claims so far.",
    );
    let table = sheet.table("Year", &years.keys);
    Ok(name_expected(given, table, table.show_as("As given", amounts)))
}

/// The step to a pure premium at the latest level.
fn from_frequency<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Figure<'s> {
    sheet.step(
        "Multiply frequency by severity",
        "Claims per exposure times the cost of each is the cost of one exposure. Both must stand at the same year's level.",
    );
    let frequency = own_frequency(sheet, given);
    let severity = own_severity(sheet, given, given.figure(&CLAIM_TREND), &years.keys);
    let severity = sheet.line("selected_severity", "Severity at the latest level", CENTS, severity).marked();
    sheet.line("selected_ratio", "Selected pure premium", CENTS, frequency * severity).marked()
}

/// Shows a frequency that is given, and gives it per exposure; blank if there is none.
pub fn own_frequency<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    let frequency = sheet.show(given.figure(&FREQUENCY));
    (frequency / sheet.show(given.figure(&FREQUENCY_PER))).or(frequency)
}

/// Shows a severity that is given, and trends it to the level of the selections; blank if there is none.
pub fn own_severity<'s>(sheet: &'s Sheet, given: Givens<'s>, trend: Figure<'s>, origins: &[String]) -> Figure<'s> {
    let severity = sheet.show(given.figure(&OWN_SEVERITY));
    let last =
        level_years(origins).and_then(|years| years.last().copied()).map_or(sheet.blank(), |year| sheet.constant(year));
    (severity * (1.0 + trend).pow(given.figure(&LEVEL_YEAR).or(last) - given.figure(&SEVERITY_YEAR))).or(severity)
}

/// The step that works Bornhuetter-Ferguson backward.
fn from_estimates<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    book: &Book<'s>,
    levels: &Levels<'s>,
) -> Outcome<Column<'s>> {
    let (years, (side, word)) = (&book.years, book.side(given));
    let (ultimate, remaining) = (years.column(&BLENDED), years.column(&BLENDED_REMAINING));
    if ultimate.or(remaining).is_blank() {
        return years.lacks(years.keys.len().saturating_sub(1), &BLENDED, "to imply expected claims");
    }
    sheet.step(
        "Find the expected claims behind the estimate",
        "Bornhuetter-Ferguson adds expected claims times the share still to come. Divide what it added by that share.",
    );
    let table = sheet.table("Year", &years.keys);
    let added = table
        .column(
            "implied_to_emerge",
            &format!("Estimated {word} claims"),
            MONEY,
            table.show(ultimate) - table.show(side.amount),
        )
        .or(table.show(remaining));
    let left = table.column(
        "implied_share",
        &format!("Percent {word}"),
        PERCENT.places(2),
        1.0 - 1.0 / table.show(side.factor),
    );
    let implied = table.column("implied_expected", "Implied expected claims", MONEY, per(added, left));
    given.require(
        !implied.is_blank(),
        &YEARS_TABLE,
        "These estimates are all of years with nothing still to come, so they imply no expected claims.",
    )?;
    // A year that implies nothing takes what the others do: their ratio, or with no base their amount.
    let base = table.show(levels.base).only(|at| !implied.at(at).is_blank());
    table.column(
        "implied_year_ratio",
        &format!("Implied {}", levels.measure),
        levels.unit,
        levels.ratios(implied, base),
    );
    let pooled = levels.ratio(implied.only(|at| !base.at(at).is_blank()).sum(), base.sum());
    let pooled = sheet.line("selected_ratio", &format!("Expected {}", levels.measure), levels.unit, pooled);
    let others = levels.claims(pooled.repeat(implied.len())).or(implied.average().repeat(implied.len()));
    Ok(name_expected(given, table, implied.or(others)))
}

fn select<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book<'s>, levels: &Levels<'s>) -> Outcome<Figure<'s>> {
    let Levels { measure, unit, .. } = *levels;
    let own = book.years.column(&INITIAL);
    // A year still to come has no claims, and is not among the latest to be left out.
    let known = own.or(book.reported.amount).or(book.paid.amount).last_row().map_or(0, |last| last + 1);
    let begun = if book.reported.factor.or(book.paid.factor).is_blank() || book.to_date.has_empty_rows {
        own.len()
    } else {
        known
    };
    let used = begun.saturating_sub(given.number(&LEFT_OUT).map_or(0, |count| count as usize));
    given.require(used > 0, &LEFT_OUT, "Leaving out so many of the latest years leaves none to average.")?;
    sheet.step(
        &format!("Select the expected {measure}"),
        "A first estimate of each year's ultimate claims, at the latest level, shows what a typical year would cost now.",
    );
    let table = sheet.table("Year", &book.years.keys);
    if book.years.keys.len() == 1 && own.is_blank() {
        given.warn(&BY_YEAR, "With one year, the expected level is that year's own developed claims, so this is the development technique.");
    }

    let initial = if own.slice(0..used).iter().any(Figure::is_blank) {
        let developed = developed(table, book.reported, book.paid, "developed", "Developed claims").marked();
        table.show(own).or(developed)
    } else {
        table.show(own)
    };
    let adjusted = match levels.claim_factor.is_blank() {
        true => initial,
        false => table.column("adjusted_claims", "Adjusted claims", MONEY, scaled(initial, levels.claim_factor)),
    };
    let base = table.show(levels.adjusted_base);
    let ratios =
        table.column("adjusted_ratio", &format!("Adjusted {measure}"), unit, levels.ratios(adjusted, base)).marked();

    let counted = averaged(table, &book.years, ratios, ratios.only(|at| at < used), given.number(&AVERAGED));
    table.column("ratio_change", "Change from the year before", CHANGE, per(ratios, ratios.lag(1)) - 1.0);
    given.require(!counted.is_blank(), &YEARS_TABLE, "No year with claims is left to average.")?;
    let within = |column: Column<'s>| column.only(|at| !counted.at(at).is_blank()).sum();
    let selected = match given.choice(&SELECT) {
        "weighted" => levels.ratio(within(adjusted), within(base)),
        "excluding-high-low" => without_extremes(counted),
        _ => counted.average(),
    };
    let selected = sheet.line("selected_ratio", &format!("Selected {measure}"), unit, selected).marked();
    plot_against(sheet, &book.years.keys, measure, unit, ratios, selected);
    Ok(selected)
}

/// Of the `candidates` in a table's latest column, the latest so many that the years do not leave out. The rest are faded.
pub fn averaged<'s>(
    table: Table<'s>,
    years: &Years<'s>,
    shown: Column<'s>,
    candidates: Column<'s>,
    latest: Option<f64>,
) -> Column<'s> {
    let counted = latest_of(candidates.only(|at| !years.rows[at].is_some_and(|row| row.is(&IN_AVERAGE, "no"))), latest);
    for at in (0..shown.len()).filter(|&at| counted.at(at).is_blank() && !shown.at(at).is_blank()) {
        table.style(at, Look::Faded, None);
    }
    counted
}

/// Each year's ratio at the latest level, against the one selected for all.
pub fn plot_against(sheet: &Sheet, keys: &[String], measure: &str, unit: Unit, ratios: Column, selected: Figure) {
    sheet.chart(
        Plot::by_category(&format!("Each year's {measure} at the latest level"), "Accident year", keys, unit)
            .each("Each year", Mark::Line, &ratios.values())
            .each("Selected", Mark::Dashed, &vec![selected.value(); keys.len()]),
    );
}
