//! The third approach: open claims are closed out by disposal rates, each at the severity for its age.

use crate::ingredients::claims::Claims;
use crate::ingredients::claims::fields::PAID;
use crate::ingredients::counts::{CLOSED, OWN_RATES, ULTIMATE_COUNTS, disposal_rates};
use crate::ingredients::pattern::ages::{ages_selected, at_ages, with_ages_of};
use crate::ingredients::pattern::fields::AGE;
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{by_age, derive, increments, is_blank, per, scaled, with_ages};
use crate::ingredients::years::{trend_factors, years_to_level};
use crate::method::prelude::*;
use crate::methods::reserving::fields::SEVERITY_TREND;

/// A wider triangle shows just the tail severity that is selected.
const MOST_TAIL_AGES: usize = 20;

pub static RATE_AVERAGE: Field = Field::choice(
    "disposal_average",
    "Disposal rates",
    &[
        Choice("latest", "Latest diagonal", "Select the disposal rates of the latest diagonal."),
        Choice("simple", "Simple average", "Select simple average disposal rates."),
    ],
);
pub static SEVERITY_AVERAGE: Field = Field::choice(
    "severity_average",
    "Severities",
    &[
        Choice("simple", "Simple average", "Select simple averages of the trended incremental severities."),
        Choice("latest", "Latest diagonal", "Select the trended incremental severities of the latest diagonal."),
    ],
);
pub static TAIL_FROM: Field = Field::months("tail_from", "Combine ages from")
    .optional()
    .help("Few claims close at late ages, so their severities are erratic. If empty, the last age alone gives the tail severity.")
    .says("Use one tail severity for all claims that close at an age of {} or later.");
pub static TAIL_SEVERITY: Field = Field::money("tail_severity", "Own tail severity")
    .optional()
    .rare()
    .help("At the latest year's cost level.")
    .says("The tail severity, at the latest year's cost level, is {}.");
static CLOSING_SEVERITY: Field = Field::money("severity", "Severity");
pub static OWN_SEVERITIES: Field =
    Field::table("closing_severities", "Selected incremental severities", &[&AGE, &CLOSING_SEVERITY])
        .help("Of the claims that close in the period to each age, at the latest year's cost level.")
        .rows(1, 240)
        .optional()
        .rare();
pub static LAW_CHANGE: Field = Field::change("law_change", "Law change")
    .optional()
    .help("Its effect on every future payment, whatever the accident year.")
    .says("A change in the law will move all future payments by {}.");

/// As many steps as the triangles allow: the severities need no ultimate counts, and the closings need no payments.
pub fn dispose<'s>(given: Givens<'s>, claims: &Claims<'s>) -> Outcome<Column<'s>> {
    claims.counts.need(given, &CLOSED)?;
    // Selections may reach ages that the triangles do not.
    let ages = with_ages_of(given, &[&OWN_RATES, &OWN_SEVERITIES], &claims.paid);
    let (paid, closed) = (&with_ages(&claims.paid, &ages), &with_ages(&claims.counts.closed, &ages));
    if is_blank(&claims.counts.reported) && !given.has(&ULTIMATE_COUNTS) && !is_blank(paid) {
        select_severities(given, paid, closed)?;
    }
    close_out(given, paid, closed, claims.counts.ultimate(given)?)
}

/// The ages at which claims close, and last the tail.
fn closing_ages(given: Givens, closed: &Triangle) -> Vec<String> {
    let ages = ages_selected(given, &[&OWN_RATES, &OWN_SEVERITIES], closed);
    [&closed.age_keys()[..ages], &["Later".into()]].concat()
}

fn severity_trend<'s>(given: Givens<'s>, like: &Triangle<'s>) -> Column<'s> {
    trend_factors(given.figure(&SEVERITY_TREND), years_to_level(like.sheet, given, &like.origins, &like.ages))
}

/// All the steps from paid claims and counts to ultimate claims.
pub fn close_out<'s>(
    given: Givens<'s>,
    paid: &Triangle<'s>,
    closed: &Triangle<'s>,
    ultimate_count: Column<'s>,
) -> Outcome<Column<'s>> {
    let sheet = paid.sheet;
    let rates = disposal_rates(given, closed, ultimate_count, given.is(&RATE_AVERAGE, "simple"));
    let keys = closing_ages(given, closed);
    let ages = keys.len() - 1;

    sheet.step(
        "Project the claims still to close",
        "A year's open and unreported claims close in proportion to the rises in the disposal rate that are still ahead of it.",
    );
    let open = ultimate_count - closed.latest();
    if open.values().iter().any(|open| *open < -0.5) {
        sheet.warn(
            CLOSED.id,
            "A year has more closed claims than its ultimate count, so its future payments are negative.",
        );
    }
    let grid = sheet.grid("Year", &keys).titled("Claims closing in the period to each age");
    let rates = sheet.each(ages + 1, |age| if age < ages { rates.at(age) } else { sheet.constant(1.0) });
    let closing = |at: usize| {
        let Some(now) = closed.rows[at].last_row() else { return sheet.list(&[]) };
        let ahead = 1.0 - rates.at(now);
        if ahead.value() > 1e-9 {
            // An age without a rate passes its claims on to the next.
            let rise = |age: usize| rates.at(age) - rates.slice(0..age).last();
            open.at(at) * sheet.each(ages + 1, rise).only(|age| age > now) / ahead
        } else {
            open.at(at).repeat(ages + 1).only(|age| age == now + 1)
        }
    };
    let closing: Vec<Column> = (paid.origins.iter().enumerate())
        .map(|(at, year)| grid.row("closing", year, "Claims closing", NUMBER.places(1), closing(at)).marked())
        .collect();

    given.require(
        !is_blank(paid) || given.has(&OWN_SEVERITIES) || given.has(&TAIL_SEVERITY),
        &PAID.triangle,
        "Paid claims must be given for this approach.",
    )?;
    let (severities, trend) = (select_severities(given, paid, closed)?, severity_trend(given, paid));

    sheet.step(
        "Price the claims still to close",
        "Each group of closings costs the severity for its age, taken back to its own accident year's cost level.",
    );
    let grid = sheet.grid("Year", &keys).titled("Future payments");
    let future = sheet.each(closing.len(), |at| {
        let cost = Scale::of(sheet, given).totals(closing[at] * severities);
        grid.row("payments", &paid.origins[at], "Future payments", MONEY, (cost / trend.at(at)).or(cost)).sum()
    });
    let law = 1.0 + sheet.show(given.figure(&LAW_CHANGE));
    let table = sheet.table("Year", &paid.origins);
    let mut future = table.column("future_payments", "Future payments", MONEY, future);
    if !law.is_blank() {
        future = table.column("after_law_change", "After the law change", MONEY, future.marked() * law);
    }
    if is_blank(paid) {
        sheet.answer(table.total(future));
        sheet.note("Ultimate claims need paid claims as well.");
    }
    Ok(table.column("ultimate", "Ultimate claims", MONEY, table.show(paid.latest()) + future))
}

/// The step to a severity at the latest cost level for each of [`closing_ages`].
fn select_severities<'s>(given: Givens<'s>, paid: &Triangle<'s>, closed: &Triangle<'s>) -> Outcome<Column<'s>> {
    let keys = &closing_ages(given, closed);
    let (sheet, ages) = (paid.sheet, keys.len() - 1);
    let (trend, scale) = (severity_trend(given, paid), Scale::of(sheet, given));
    sheet.step(
        "Select incremental severities",
        "Claims that close later cost more. Divide each period's payments by the claims closed in it, and trend to the latest accident year.",
    );
    let counts =
        derive(closed, "closed_in_period", "Incremental closed counts", COUNT, &|at| increments(closed.rows[at]));
    let payments = derive(paid, "paid_in_period", "Incremental paid claims", MONEY, &|at| increments(paid.rows[at]));
    let trended = payments
        .with_rows((0..paid.rows.len()).map(|at| scaled(payments.rows[at], trend.at(at).repeat(ages))).collect());
    let label = if trend.is_blank() { "Incremental paid severity" } else { "Trended incremental paid severity" };
    let severities = derive(paid, "incremental_severity", label, MONEY, &|at| {
        scale.averages(per(trended.rows[at], counts.rows[at]))
    });
    let latest = given.is(&SEVERITY_AVERAGE, "latest");
    let own_by_age = at_ages(given, &OWN_SEVERITIES, &CLOSING_SEVERITY, closed);
    let by_age = own_by_age.or(by_age(&severities, &|column| if latest { column.last() } else { column.average() }));

    let combined_from = given.number(&TAIL_FROM).map(|from| paid.ages[..ages].iter().position(|age| *age >= from));
    let own = given.figure(&TAIL_SEVERITY);
    let first = combined_from.flatten().unwrap_or(ages);
    let from_age = |triangle: &Triangle<'s>, first: usize| {
        sheet.each(ages - first, |age| triangle.column(first + age).sum()).sum()
    };
    let total = |triangle: &Triangle<'s>| from_age(triangle, first);
    let onward = |triangle: &Triangle<'s>| sheet.each(ages, |age| from_age(triangle, age));
    if ages <= MOST_TAIL_AGES {
        let combined = scale.averages(per(onward(&trended), onward(&counts)));
        sheet.grid("From age", &keys[..ages]).line(
            "tail_severity_from",
            "Tail severity from this age",
            MONEY,
            combined,
        );
    }
    let tail = match combined_from {
        _ if !own.is_blank() => sheet.show(own),
        Some(_) => {
            given.require(
                total(&counts).is_nonzero(),
                &TAIL_FROM,
                "No claims closed at or after the age to combine from. Choose an earlier one.",
            )?;
            sheet
                .line("combined_severity", "Tail severity", MONEY, scale.average(total(&trended) / total(&counts)))
                .marked()
        }
        None => by_age.last(),
    };
    given.require(!tail.is_blank(), &CLOSED.triangle, "No claims have closed, so there is no severity to select.")?;
    // An age at which nothing has closed borrows from the age before.
    let selected =
        sheet.each(ages + 1, |age| if age >= first { tail } else { by_age.slice(0..age + 1).last().or(tail) });
    let grid = sheet.grid("Closing by age", keys);
    let selected = grid.line("selected_severity", "Selected severity", MONEY, selected).marked();
    grid.strong();
    if combined_from.is_none() && own.is_blank() {
        sheet.note("Claims that close after the last age take that age's severity.");
    }
    sheet.chart(Plot::by_category("Severity by age at closing", "Age in months", keys, MONEY).each(
        "Selected",
        Mark::Bars,
        &selected.values(),
    ));
    Ok(selected)
}
