//! Large losses: the factor that puts their long-run cost back into capped losses.

use crate::ingredients::experience::{YEAR_COLUMN, annual_growth};
use crate::method::prelude::*;

pub static THRESHOLD: Field =
    Field::money("large_loss_threshold", "Cap each claim at").above(0.0).says("Each claim is capped at {}.");
pub static DETAIL: Field = Field::choice(
    "large_loss_detail",
    "Large claims come as",
    &[Choice("totals", "Totals by year", ""), Choice("claims", "A list of claims", "")],
)
.infer(|raw| if raw.has(&CLAIMS) { "claims" } else { "totals" });
pub static REPORTED: Field = Field::money("reported_losses", "Reported losses, uncapped");
pub static COUNT_OVER: Field = Field::count("large_claim_count", "Claims over the cap").when(by_totals);
pub static GROUND_UP: Field = Field::money("large_claim_losses", "Their ground-up losses").when(by_totals);
pub static HISTORY: Field =
    Field::table("large_loss_history", "Large loss history", &[&YEAR_COLUMN, &REPORTED, &COUNT_OVER, &GROUND_UP])
        .rows(1, 200);
pub static CLAIM_YEAR: Field = Field::year("year", "Year");
pub static AMOUNT: Field = Field::money("amount", "Ground-up loss");
pub static CLAIMS: Field = Field::table("large_claims", "Large claims", &[&CLAIM_YEAR, &AMOUNT])
    .help("Every claim that is over the cap, or that trend could take over it.")
    .says("The largest claims, which are part of the reported losses")
    .when(|raw| !by_totals(raw));
pub static TREND: Field = Field::change("large_loss_trend", "Severity trend")
    .usual(-0.3, 0.3)
    .optional()
    .help("Losses are trended to the latest year of the history before they are capped.")
    .says("Severity grows by {} a year. The cap is at the latest year's cost level.")
    .when(|raw| !by_totals(raw));

fn by_totals(raw: Raw) -> bool {
    raw.is(&DETAIL, "totals")
}

/// The steps from a long history to the factor for capped losses.
pub fn excess_factor<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let (history, threshold) = (given.rows(&HISTORY).sorted_by(&YEAR_COLUMN), given.figure(&THRESHOLD));
    let years = history.column(&YEAR_COLUMN);
    let growth = |years_then: Column<'s>| annual_growth(given, given.figure(&TREND)).pow(years.last() - years_then);
    let claims = given.rows(&CLAIMS);
    let mut listed = sheet.list(&[]);
    if !claims.is_empty() {
        sheet.step(
            "Cap each large claim",
            "Only the part of a claim above the cap is excess. Any trend applies to the whole claim first, and may carry it over the cap.",
        );
        let table = sheet.table("Claim", &claims.keys());
        let (year, amount) = (table.show(claims.column(&CLAIM_YEAR)), table.show(claims.column(&AMOUNT)));
        let trended = table.column("trended_claim", "Trended loss", MONEY, amount * growth(year)).or(amount);
        let excess = table.column("claim_excess", "Excess of the cap", MONEY, (trended - threshold).max(0.0));
        let (claim_years, known) = (year.values(), years.values());
        if let Some(row) = claim_years.iter().position(|year| !known.contains(year)) {
            return claims[row].refuse(&CLAIM_YEAR, "This claim's year is not in the large loss history.");
        }
        listed = sheet.each(known.len(), |row| {
            excess.only(|claim| claim_years[claim] == known[row]).sum().or(sheet.constant(0.0))
        });
    }

    sheet.step(
        "Find the excess loss factor",
        "Any one year has too many shock losses or too few. Their long-run ratio to the losses below the cap is what a future year should expect.",
    );
    let table = sheet.table("Year", &history.keys());
    let reported = table.show(history.column(&REPORTED));
    let reported = table.column("trended_reported", "Trended losses", MONEY, reported * growth(years)).or(reported);
    let (count, ground_up) = (table.show(history.column(&COUNT_OVER)), table.show(history.column(&GROUND_UP)));
    let excess = table.column("excess_losses", "Excess losses", MONEY, (ground_up - count * threshold).or(listed));
    let below = table.column("non_excess_losses", "Non-excess losses", MONEY, reported - excess);
    for (at, row) in history.iter().enumerate() {
        let (count, ground_up) = (row.number(&COUNT_OVER), row.number(&GROUND_UP).unwrap_or(0.0));
        let fits = ground_up >= count.unwrap_or(0.0) * threshold.value() && (count != Some(0.0) || ground_up == 0.0);
        row.require(
            fits,
            &GROUND_UP,
            "Ground-up losses must be at least the cap for each claim counted, and zero with no claims.",
        )?;
        let within = ground_up <= reported.at(at).value() && excess.at(at).value() <= reported.at(at).value();
        row.require(within, &REPORTED, "Reported losses must include the year's large claims.")?;
    }
    if !excess.sum().is_nonzero() {
        given.warn(
            &THRESHOLD,
            "No claim in the history exceeds the cap, so the factor provides nothing for large losses.",
        );
    } else if history.len() == 1 {
        given.warn(
            &HISTORY,
            "One year is no long-run history: its factor only puts back the large losses of that year.",
        );
    }
    let ratios = table.column("excess_ratio", "Excess ratio", PERCENT, excess / below);
    let ratio = table.footer(ratios, "Total", table.total(excess).marked() / table.total(below).marked());
    sheet.chart(
        Plot::by_category("Excess ratio by year", "Year", &history.keys(), PERCENT)
            .each("Each year", Mark::Bars, &ratios.values())
            .each("Long run", Mark::Dashed, &vec![ratio.value(); history.len()]),
    );
    Ok(sheet.line("excess_factor", "Excess loss factor", FACTOR.places(3), 1.0 + ratio).marked())
}
