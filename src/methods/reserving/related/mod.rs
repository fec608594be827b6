//! Amounts that follow claims: salvage and subrogation, and ALAE. Each is developed alone or as a ratio to paid claims.

pub mod alae;
mod practice;
pub mod salvage;
#[cfg(test)]
mod tests;

use super::estimate::check_estimate;
use super::fields::{ORIGIN, PAID, RATIO, Source, ULTIMATE};
use super::triangles::{alongside, column_for, derive, fill, need, per, recent};
use crate::method::prelude::*;

/// What tells the two methods apart.
struct Subject {
    /// As it reads in a sentence.
    name: &'static str,
    paid: &'static Source,
    reported: &'static Source,
    /// The label of ultimate less paid.
    remaining: &'static str,
}

/// Each method declares this key with its own options; these are all of them.
static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("ratio", "Ratio to paid claims", "Develop the ratio to paid claims, multiplicatively."),
        Choice("paid", "Develop paid ALAE", "Apply the development technique to paid ALAE."),
        Choice("reported", "Develop reported ALAE", "Apply the development technique to reported ALAE."),
        Choice(
            "additive",
            "Ratio to paid claims, additive",
            "Develop the ratio to paid claims additively, with simple averages.",
        ),
    ],
);
static OWN_ULTIMATE: Field = ULTIMATE.optional();
static OWN_RATIO: Field = Field::number("selected_ratio", "Own ultimate ratio", FACTOR).at_least(0.0).optional();
static BY_YEAR: Field = Field::table("years", "Selections by year", &[&ORIGIN, &OWN_ULTIMATE, &OWN_RATIO])
    .optional()
    .help("Without ultimate claims, paid claims are developed. An own ratio replaces one that is out of line with other years.");
static ADDITIVE_TAIL: Field = Field::number("additive_tail", "Tail addition", FACTOR)
    .default(0.0)
    .says("Beyond the last age the ratio rises by a further {}.")
    .when(|raw| raw.is(&APPROACH, "additive"));
static CLAIMS: [&Field; 2] = [&PAID.triangle, &BY_YEAR];
static RATIO_FACTORS: [&Field; 3] = [&RATIO.tail, &RATIO.selections, &RATIO.excluded];

fn by_ratio(raw: Raw) -> bool {
    raw.is(&APPROACH, "ratio") || raw.is(&APPROACH, "additive")
}

fn develops_claims(raw: Raw) -> bool {
    by_ratio(raw) && !raw.has_column(&BY_YEAR, &OWN_ULTIMATE)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>, subject: &Subject) -> Outcome {
    let paid = given.triangle(&subject.paid.triangle);
    let reported = alongside(given, &subject.reported.triangle, &paid)?;
    let label = format!("Ultimate {}", subject.name);
    let (table, ultimate) = match given.choice(&APPROACH) {
        basis @ ("paid" | "reported") => {
            let (source, triangle) =
                if basis == "paid" { (subject.paid, &paid) } else { (subject.reported, &reported) };
            need(given, &source.triangle)?;
            let factors = source.factors(given, triangle)?;
            sheet.step(
                "Develop to ultimate",
                "Each year's latest amount grows by the factor to ultimate for its age, just as claims do.",
            );
            let table = sheet.table("Year", &paid.origins);
            (table, table.show(triangle.latest()) * table.show_as("Factor to ultimate", factors))
        }
        _ => through_ratio(given, &paid)?,
    };
    let ultimate = table.column("ultimate", &label, MONEY, ultimate).marked();

    sheet.step(
        "Estimate what is still to come",
        "Take the amounts to date from the ultimate. Against reported amounts, what is left is IBNR.",
    );
    let table = sheet.table("Year", &paid.origins);
    let (reported, to_date) = (table.show(reported.latest()), table.show(paid.latest()));
    table.total(reported);
    table.total(to_date);
    let total = table.total(table.show(ultimate));
    let ibnr = table.total(table.column("ibnr", "IBNR", MONEY, ultimate - reported));
    let remaining = table.total(table.column("unpaid", subject.remaining, MONEY, ultimate - to_date));
    sheet.answers(sheet.list(&[remaining, ibnr, total]));
    check_estimate(sheet, &paid.origins, reported, to_date, ultimate);
    let plot = Plot::by_category(&format!("{label}, and the amount to date"), "Accident year", &paid.origins, MONEY);
    sheet.chart(plot.each("To date", Mark::Bars, &to_date.values()).each("Ultimate", Mark::Bars, &ultimate.values()));
    Ok(())
}

/// The steps to an ultimate ratio. Gives their last table, and that ratio times ultimate claims.
fn through_ratio<'s>(given: Givens<'s>, amounts: &Triangle<'s>) -> Outcome<(Table<'s>, Column<'s>)> {
    let (sheet, claims) = (amounts.sheet, alongside(given, &PAID.triangle, amounts)?);
    let own_claims = column_for(given, &BY_YEAR, &OWN_ULTIMATE, amounts)?;
    let complete = own_claims.is_blank() || !own_claims.iter().any(Figure::is_blank);
    given.require(complete, &BY_YEAR, "Give ultimate claims for every year of the triangles, or for none.")?;
    let claim_factors = if own_claims.is_blank() { Some(PAID.factors(given, &claims)?) } else { None };

    sheet.step(
        "Take the ratio to paid claims",
        "The ratio develops far less than the dollars do, so a young year is less leveraged.",
    );
    let ratios =
        derive(amounts, "paid_ratio", "Ratio to paid claims", FACTOR, &|at| per(amounts.rows[at], claims.rows[at]));
    let additive = given.is(&APPROACH, "additive");
    let development = if additive { additions(given, &ratios)? } else { RATIO.factors(given, &ratios)? };

    sheet.step(
        "Apply the ultimate ratio",
        "The ultimate ratio applies to ultimate claims, so any error in those carries over.",
    );
    let table = sheet.table("Year", &amounts.origins);
    let (latest, development) = (table.show(ratios.latest()), table.show_as("To ultimate", development));
    let developed = if additive { latest + development } else { latest * development };
    let developed = table.column("ultimate_ratio", "Ultimate ratio", FACTOR, developed).marked();
    let own = column_for(given, &BY_YEAR, &OWN_RATIO, amounts)?;
    let selected = if own.is_blank() { developed } else { table.show_as("Selected ratio", own.or(developed)) };
    if let Some(at) = (0..selected.len()).find(|&at| selected.at(at).is_blank() && !amounts.rows[at].is_blank()) {
        let message = format!(
            "{} has no paid claims, so no ratio to develop. Select your own ultimate ratio for it.",
            amounts.origins[at]
        );
        return given.refuse(&BY_YEAR, &message);
    }
    if let Some(at) = selected.iter().position(|ratio| ratio.value() < 0.0) {
        given.warn(&APPROACH, &format!("The selected additions take the ratio for {} below zero, so its ultimate is negative. Develop the ratio by factors, or select your own.", amounts.origins[at]));
    }
    let ultimate_claims = match claim_factors {
        Some(factors) => table.column("developed_claims", "Ultimate claims", MONEY, claims.latest() * factors).marked(),
        None => table.show(own_claims),
    };
    Ok((table, selected * ultimate_claims))
}

/// The step that selects differences in place of factors. Gives each origin's addition to ultimate.
fn additions<'s>(given: Givens<'s>, ratios: &Triangle<'s>) -> Outcome<Column<'s>> {
    let sheet = ratios.sheet;
    sheet.step(
        "Select additions to the ratio",
        "Where early ratios are tiny, their link ratios are large and erratic. Differences are steadier, and they add up to ultimate.",
    );
    let (ages, last) = (ratios.age_keys(), ratios.rows.iter().filter_map(|row| row.last_row()).max().unwrap_or(0));
    let spans: Vec<String> = (0..=last)
        .map(|age| if age < last { format!("{}–{}", ages[age], ages[age + 1]) } else { "Tail".into() })
        .collect();
    let grid = sheet.grid("Year", &spans);
    let changes = fill(grid, ratios, "ratio_change", "Change in the ratio", FACTOR, &|at| {
        ratios.rows[at].lead(1) - ratios.rows[at]
    });
    let average = |age: usize| {
        if age < last { recent(given, changes.column(age)).average() } else { given.figure(&ADDITIVE_TAIL) }
    };
    let selected = grid.line("selected_addition", "Selected addition", FACTOR, sheet.each(last + 1, average)).marked();
    grid.strong();
    let youngest = ratios.rows.iter().filter_map(|row| row.last_row()).min().unwrap_or(0);
    if let Some(age) = (youngest..last).find(|&age| selected.at(age).is_blank()) {
        return given.refuse(&PAID.triangle, &format!("Column {} has no change in the ratio to average.", spans[age]));
    }
    let sums = sheet.each(last + 1, |age| selected.slice(age..last + 1).sum());
    let sums = grid
        .show("Addition to ultimate", sheet.figures("addition", &ages[..=last], "Addition to ultimate", FACTOR, sums));
    grid.strong();
    Ok(ratios.at_latest(sums.marked()))
}
