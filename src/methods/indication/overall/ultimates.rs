//! Ultimate losses for the experience years: given, by chain ladder, by Bornhuetter-Ferguson, or chosen year by year.

use super::amounts;
use super::expected::expected_ratios;
use super::fields::{
    APPROACH, BASE_TO, DEVELOPMENT_FACTOR, DEVELOPMENT_METHOD, ESTIMATE, EXPECTED_SOURCE, EXPERIENCE, LOSS_SOURCE,
    PATTERN, REPORTED, TRIANGLE_USE, by_loss_ratio, by_pure_premium, by_year, expected_is,
};
use super::sources::{Book, LOSS_VALUATION};
use crate::ingredients::claims::adjustments::{LEFT_OUT_AMOUNT, SetAside};
use crate::ingredients::experience::BASIS;
use crate::ingredients::pattern::fields::TAIL;
use crate::ingredients::pattern::select::{DevelopmentFields, select_pattern};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::diagonal;
use crate::ingredients::years::Years;
use crate::method::prelude::*;
use crate::methods::losses::aggregation::{self, TRANSACTIONS};
use crate::methods::losses::chain_ladder;

pub static FIELDS: [&Field; 10] = [
    &TRIANGLE_USE,
    &DEVELOPMENT_METHOD,
    &PAID,
    &PAID_TAIL,
    &EXPECTED_SOURCE,
    &EXPECTED_LOSS_RATIO,
    &EXPECTED_PURE_PREMIUM,
    &BASE_FROM,
    &BASE_TO,
    &EXPECTED_TREND,
];

pub static PAID: Field =
    Field::triangle("paid_losses", "Paid losses", MONEY).says("Cumulative paid losses").optional().when(by_year);
static PAID_TAIL: Field = TAIL
    .renamed("paid_tail", "Paid tail factor")
    .says("The paid tail factor is {}.")
    .when(|raw| by_year(raw) && raw.has(&PAID));
pub static EXPECTED_LOSS_RATIO: Field = Field::number("expected_loss_ratio", "Expected loss ratio", PERCENT)
    .at_least(0.0)
    .help("To each year's premium as it was charged.")
    .says("The expected loss and ALAE ratio for each past year is {}.")
    .when(|raw| expected_is(raw, "given") && by_loss_ratio(raw));
static EXPECTED_PURE_PREMIUM: Field = Field::money("expected_pure_premium", "Expected pure premium")
    .unit(CENTS)
    .says("The expected loss and ALAE per exposure for each past year is {}.")
    .when(|raw| expected_is(raw, "given") && by_pure_premium(raw));
pub static BASE_FROM: Field = Field::year("first_base_year", "First base year")
    .says("The first base year is {}.")
    .when(|raw| expected_is(raw, "base-years"));
pub static EXPECTED_TREND: Field = Field::trend("expected_trend", "Net trend among past years")
    .says("The annual net trend for expected losses is {}.")
    .when(|raw| expected_is(raw, "base-years"));

pub fn ultimate_losses<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    book: &Book<'s>,
) -> Outcome<Column<'s>> {
    let stated = amounts::adjusted(sheet, given, experience, amounts::stated(sheet, given, experience, book)?)?;
    if given.is(&LOSS_SOURCE, "ultimate") {
        return Ok(stated);
    }
    let (mut reported, mut factors) = (stated, experience.column(&DEVELOPMENT_FACTOR));
    let plain = given.is(&DEVELOPMENT_METHOD, "chain-ladder");
    if !given.is(&LOSS_SOURCE, "factors") {
        let (field, mut triangle) = match given.has(&TRANSACTIONS) {
            true => (
                &TRANSACTIONS,
                aggregation::reported_triangle(sheet, given, given.is(&BASIS, "policy-year"), &LOSS_VALUATION)?,
            ),
            false if given.is(&LOSS_SOURCE, "latest") => {
                let amounts = std::mem::replace(&mut reported, sheet.list(&[]));
                (
                    &EXPERIENCE,
                    diagonal(&Years::among(sheet, given, &EXPERIENCE, &experience.keys()).frame(amounts), amounts),
                )
            }
            false => (&REPORTED, given.triangle(&REPORTED)),
        };
        let message = "Latest amounts have no link ratios of their own. Give the pattern in another way.";
        given.require(
            !given.is(&LOSS_SOURCE, "latest") || !given.is(&PATTERN.shape, "triangle"),
            &PATTERN.shape,
            message,
        )?;
        if let Some(large) = SetAside::begin(given, &triangle)? {
            triangle = large.remove(&triangle, &LEFT_OUT_AMOUNT, "ordinary_losses", "Losses without the large claims");
        }
        let pattern = match given.is(&PATTERN.shape, "triangle") {
            true => {
                select_pattern(sheet, given, &DevelopmentFields { triangle: field, ..chain_ladder::FIELDS }, &triangle)?
            }
            false => PATTERN.develop(given, &triangle)?,
        };
        let by_year = |column| of_years(given, field, &triangle, experience, column);
        let is_unadjusted = stated.is_blank() && amounts::needs_adjusting(given, experience);
        if plain && reported.is_blank() && !is_unadjusted {
            return by_year(chain_ladder::project(sheet, &triangle, &pattern).ultimate);
        }
        (reported, factors) = (reported.or(by_year(triangle.latest())?), by_year(pattern.for_rows(&triangle))?);
        if is_unadjusted {
            reported = amounts::adjusted(sheet, given, experience, reported)?;
        }
    }
    let all_expected = given.is(&DEVELOPMENT_METHOD, "bornhuetter-ferguson");
    let uses = |row: usize, method: &str| match experience[row].choice(&ESTIMATE) {
        "" => (method == "expected") == all_expected && method != "paid",
        estimate => estimate.contains(method),
    };
    let mut paid = (sheet.list(&[]), sheet.list(&[]));
    if (0..experience.len()).any(|row| uses(row, "paid")) {
        given.require(given.has(&PAID), &PAID, "Paid losses are needed, as a year is estimated from them.")?;
        paid = side_development(sheet, given, &PAID, ("paid", &PAID_TAIL), experience)?;
    }
    let (mut by_reported, mut by_paid) = (sheet.list(&[]), sheet.list(&[]));
    if !all_expected || given.has(&BASE_TO) {
        sheet.step(
            "Develop to ultimate",
            "Each year's latest amount grows by the factor to ultimate for the age that it has reached.",
        );
        let table = sheet.table("Year", &experience.keys());
        let (name, label) =
            if plain { ("ultimate", "Ultimate losses") } else { ("reported_ultimate", "Ultimate from reported") };
        by_reported = table.column(name, label, MONEY, table.show(reported) * table.show(factors));
        by_paid = table.column("paid_ultimate", "Ultimate from paid", MONEY, table.show(paid.0) * table.show(paid.1));
    }
    if plain {
        return Ok(by_reported);
    }
    let select = |row: usize, by_expected: Figure<'s>| {
        let estimates = [("paid", by_paid.at(row)), ("reported", by_reported.at(row)), ("expected", by_expected)];
        let used = sheet.each(3, |at| estimates[at].1).only(|at| uses(row, estimates[at].0));
        used.average().or(by_reported.at(row)).max(reported.at(row))
    };
    let mut by_expected = sheet.list(&[]);
    if !given.choice(&EXPECTED_SOURCE).is_empty() {
        let developed = sheet.each(experience.len(), |row| select(row, sheet.blank()));
        let wanted = |column: Column<'s>| column.only(|row| uses(row, "expected"));
        let ratio = match given.has(&BASE_TO) {
            true => expected_ratios(sheet, given, experience, book, developed, &wanted)?,
            false => {
                given.figure(&EXPECTED_LOSS_RATIO).or(given.figure(&EXPECTED_PURE_PREMIUM)).repeat(experience.len())
            }
        };
        let (name, label) = if all_expected {
            ("ultimate", "Ultimate losses")
        } else {
            ("expected_ultimate", "Ultimate by Bornhuetter-Ferguson")
        };
        sheet.step(
            "Develop by Bornhuetter-Ferguson",
            "A large factor would magnify the luck in a young year. Keep what is reported, and add the share of expected losses that is still unreported.",
        );
        let first = (0..experience.len()).position(|row| uses(row, "expected")).unwrap_or(0);
        let shown = |column: Column<'s>| wanted(column).lead(first);
        let table = sheet.table("Year", &experience.keys()[first..]);
        let expected = table.show(shown(book.charged)) * table.show(shown(ratio));
        let expected =
            if given.is(&APPROACH, "loss-ratio") { expected } else { Scale::of(sheet, given).totals(expected) };
        let expected = table.column("expected_losses", "Expected losses", MONEY, expected);
        let unreported =
            table.column("share_unreported", "Share unreported", PERCENT, 1.0 - 1.0 / table.show(shown(factors)));
        let ultimate = table.column(name, label, MONEY, table.show(shown(reported)) + expected * unreported).marked();
        by_expected = sheet.each(experience.len(), |row| ultimate.at(row.wrapping_sub(first)));
    }
    if all_expected {
        return Ok(by_expected);
    }
    sheet.step(
        "Select ultimate losses",
        "Mature years can rest on their own development, and young ones lean on expected losses. No year is put below what it has already reported.",
    );
    let table = sheet.table("Year", &experience.keys());
    let estimates = [("Paid", by_paid), ("Reported", by_reported), ("Bornhuetter-Ferguson", by_expected)];
    for column in [reported, by_paid, by_reported, by_expected] {
        table.show(column);
    }
    table.text("Based on", &experience.texts(&ESTIMATE));
    let selected = sheet.each(experience.len(), |row| select(row, by_expected.at(row)));
    let selected = table.column("ultimate", "Ultimate losses", MONEY, selected);
    // A paid estimate for the youngest year can be so large as to flatten the rest.
    let top = 2.5 * selected.largest().value();
    let plot = Plot::by_category(
        "Estimates of ultimate losses, without any far off the scale",
        "Year",
        &experience.keys(),
        MONEY,
    );
    sheet.chart(estimates.into_iter().filter(|(_, column)| !column.is_blank()).fold(
        plot.each("Selected", Mark::Line, &selected.values()),
        |plot, (name, column)| {
            plot.each(name, Mark::Points, &column.only(|row| column.at(row).value() <= top).values())
        },
    ));
    Ok(selected)
}

/// For inputs that a side triangle does without.
pub static NONE: Field = Field::text("", "");

/// The factor step for a second triangle, under the same average. Gives each year's latest amount and its factor.
pub fn side_development<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    field: &'static Field,
    (part, tail): (&str, &'static Field),
    experience: &Rows<'s>,
) -> Outcome<(Column<'s>, Column<'s>)> {
    let fields =
        DevelopmentFields { triangle: field, tail, selections: &NONE, excluded: &NONE, ..chain_ladder::FIELDS };
    let triangle = given.triangle(field);
    let pattern = sheet.part(part, part, || select_pattern(sheet, given, &fields, &triangle))?;
    let by_year = |column| of_years(given, field, &triangle, experience, column);
    Ok((by_year(triangle.latest())?, by_year(triangle.at_latest(pattern.to_ultimate))?))
}

/// From a column by a triangle's origins, the figures of the experience years.
fn of_years<'s>(
    given: Givens<'s>,
    field: &Field,
    triangle: &Triangle<'s>,
    experience: &Rows<'s>,
    by_origin: Column<'s>,
) -> Outcome<Column<'s>> {
    let sheet = triangle.sheet;
    let origin = |year: &str| {
        triangle.origins.iter().position(|origin| origin.trim_start_matches(char::is_alphabetic).trim() == year)
    };
    let found = sheet.each(experience.len(), |row| {
        origin(experience[row].key()).map_or(sheet.blank(), |origin| by_origin.at(origin))
    });
    match found.iter().position(Figure::is_blank) {
        Some(row) => given.refuse(
            field,
            &format!("{} has no amounts for {}, which is an experience year.", field.label, experience[row].key()),
        ),
        None => Ok(found),
    }
}
