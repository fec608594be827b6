//! Large losses: the factor that puts their long-run cost back into capped losses.

use crate::ingredients::experience::{
    BASIS, EARNED_EXPOSURE, EXPERIENCE_TABLE, POLICY_TERM, future_earned_date, require_effective_date,
};
use crate::ingredients::experience::{YEAR_COLUMN, annual_growth};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static SHAPE: Field = Field::choice(
    "large_losses_as",
    "The large loss load is",
    &[
        Choice("none", "None", ""),
        Choice("factor", "An excess loss factor", ""),
        Choice("ratio", "A ratio to capped losses", ""),
        Choice("history", "From a long history", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&HISTORY) => "history",
    () if raw.has(&FACTOR_GIVEN) => "factor",
    () if raw.has(&RATIO) => "ratio",
    () => "none",
})
.rare();
/// The switch and the inputs of each shape, for experience that is to be loaded.
pub static FIELDS: [&Field; 10] = [
    &SHAPE,
    &THRESHOLD
        .when(|raw| has_history(raw) && THRESHOLD.applies(raw) || raw.has(&OWN_CLAIMS) && OWN_CLAIMS.applies(raw)),
    &FACTOR_GIVEN,
    &RATIO.when(|raw| raw.is(&SHAPE, "ratio")),
    &DETAIL.when(has_history),
    &HISTORY
        .help("For the excess loss factor. The experience losses must be capped at the same amount.")
        .when(has_history),
    &CLAIMS.when(|raw| has_history(raw) && is_listed(raw)),
    &TREND.when(|raw| has_history(raw) && is_listed(raw)),
    &CAP_LEVEL.when(|raw| has_history(raw) && CAP_LEVEL.applies(raw)),
    &OWN_CLAIMS,
];
pub static OWN_CLAIMS: Field = Field::table(
    "experience_large_claims",
    "Claims to cap in the experience",
    &[&CLAIM_YEAR, &AMOUNT],
)
.help("If the experience is not yet capped. The part of each above the cap comes out of its year's latest losses.")
.says("Large claims that the experience holds in full")
.optional()
.when(|raw| !raw.is(&SHAPE, "none") && raw.has(&EXPERIENCE_TABLE));
pub static FACTOR_GIVEN: Field = Field::number("excess_loss_factor", "Excess loss factor", FACTOR)
    .at_least(1.0)
    .help("For losses that are capped.")
    .says("The excess loss factor for capped losses is {}.")
    .when(|raw| raw.is(&SHAPE, "factor"));
pub static RATIO: Field = Field::number("excess_ratio", "Excess to capped losses", PERCENT)
    .at_least(0.0)
    .usual(0.0, 1.0)
    .says("Over the long run, losses above the cap are {} of capped losses.");
pub static THRESHOLD: Field = Field::money("large_loss_threshold", "Cap each claim at")
    .above(0.0)
    .says("Each claim is capped at {}.")
    .when(|raw| !raw.is(&DETAIL, "excess"));
pub static DETAIL: Field = Field::choice(
    "large_loss_detail",
    "Large claims come as",
    &[
        Choice("totals", "Totals by year", ""),
        Choice("claims", "A list of claims", ""),
        Choice("excess", "Excess losses by year", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&CLAIMS) => "claims",
    () if raw.has_column(&HISTORY, &EXCESS) => "excess",
    () => "totals",
});
pub static REPORTED: Field = Field::money("reported_losses", "Reported losses, uncapped");
pub static COUNT_OVER: Field = Field::count("large_claim_count", "Claims over the cap").when(by_totals);
pub static GROUND_UP: Field = Field::money("large_claim_losses", "Their ground-up losses").when(by_totals);
pub static EXCESS: Field = Field::money("excess", "Part above the cap").when(|raw| raw.is(&DETAIL, "excess"));
pub static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).optional().rare();
pub static HISTORY: Field = Field::table(
    "large_loss_history",
    "Large loss history",
    &[&YEAR_COLUMN, &REPORTED, &COUNT_OVER, &GROUND_UP, &EXCESS, &EXPOSURE],
)
.rows(1, 200);
pub static CLAIM_YEAR: Field = Field::year("year", "Year");
pub static AMOUNT: Field = Field::money("amount", "Ground-up loss");
pub static CLAIMS: Field = Field::table("large_claims", "Large claims", &[&CLAIM_YEAR, &AMOUNT])
    .help("Every claim that is over the cap, or that trend could take over it.")
    .says("The largest claims, which are part of the reported losses")
    .when(is_listed);
pub static TREND: Field = Field::change("large_loss_trend", "Severity trend")
    .usual(-0.3, 0.3)
    .optional()
    .help("Losses are trended to the cap's cost level before they are capped.")
    .says("Severity grows by {} a year.")
    .when(is_listed);
pub static CAP_LEVEL: Field = Field::choice(
    "large_loss_level",
    "The cap is at the cost level of",
    &[
        Choice("latest", "The latest year", "The cap is at the latest year's cost level."),
        Choice("future", "The new rates", "The cap is at the cost level of the period of the new rates."),
    ],
)
.when(|raw| is_listed(raw) && raw.has(&TREND));

pub fn has_history(raw: Raw) -> bool {
    raw.is(&SHAPE, "history")
}

pub fn is_listed(raw: Raw) -> bool {
    raw.is(&DETAIL, "claims")
}

fn by_totals(raw: Raw) -> bool {
    raw.is(&DETAIL, "totals")
}

/// The factor for capped losses, from any shape; and, from a history with exposures, the capped pure premium.
pub fn excess_factor<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
    if given.has(&HISTORY) {
        return from_history(sheet, given);
    }
    if given.has(&RATIO) {
        sheet.step(
            "Find the excess loss factor",
            "The long-run ratio is to capped losses, so one plus it restores their expected full cost.",
        );
    }
    let factor =
        sheet.line("excess_factor", FACTOR_GIVEN.label, FACTOR.places(3), 1.0 + sheet.show(given.figure(&RATIO)));
    Ok((factor.or(given.figure(&FACTOR_GIVEN)), sheet.blank()))
}

/// The exhibit that caps each listed claim, giving the excess by row of `years`. `growth` is by claim, and may be blank.
pub fn excess_by_year<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    [claims, years]: [&Rows<'s>; 2],
    growth: Column<'s>,
) -> Outcome<Column<'s>> {
    let table = sheet.table("Claim", &claims.keys());
    let (year, amount) = (table.show(claims.column(&CLAIM_YEAR)), table.show(claims.column(&AMOUNT)));
    let trended = table.column("trended_claim", "Trended loss", MONEY, amount * growth).or(amount);
    let excess =
        table.column("claim_excess", "Excess of the cap", MONEY, (trended - given.figure(&THRESHOLD)).max(0.0));
    let (claim_years, known) = (year.values(), years.numbers(&YEAR_COLUMN));
    if let Some(row) = claim_years.iter().position(|year| !known.contains(year)) {
        return claims[row].refuse(&CLAIM_YEAR, "This claim's year is not in the table of losses that holds it.");
    }
    Ok(sheet
        .each(known.len(), |row| excess.only(|claim| claim_years[claim] == known[row]).sum().or(sheet.constant(0.0))))
}

fn from_history<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
    let (history, threshold) = (given.rows(&HISTORY).sorted_by(&YEAR_COLUMN), given.figure(&THRESHOLD));
    let years = history.column(&YEAR_COLUMN);
    let mut level = years.last();
    if given.is(&CAP_LEVEL, "future") {
        require_effective_date(given)?;
        sheet.step("Find the cost level of the cap", "The cap will meet the claims of the future period, so past claims are trended to its average accident date.");
        // As a year number: each year stands at its own average accident date.
        level =
            sheet.line("large_loss_trend_to", "Future average accident date", DATE, future_earned_date(given)) - 0.5;
        if given.is(&BASIS, "policy-year") {
            level = level - given.figure(&POLICY_TERM) / 2.0 / 12.0;
        }
    }
    let growth = |years_then: Column<'s>| annual_growth(given, given.figure(&TREND)).pow(level - years_then);
    let claims = given.rows(&CLAIMS);
    let mut listed = sheet.list(&[]);
    if !claims.is_empty() {
        sheet.step(
            "Cap each large claim",
            "Only the part of a claim above the cap is excess. Any trend applies to the whole claim first, and may carry it over the cap.",
        );
        listed = excess_by_year(sheet, given, [&claims, &history], growth(claims.column(&CLAIM_YEAR)))?;
    }

    sheet.step(
        "Find the excess loss factor",
        "Any one year has too many shock losses or too few. Their long-run ratio to the losses below the cap is what a future year should expect.",
    );
    let table = sheet.table("Year", &history.keys());
    let reported = table.show(history.column(&REPORTED));
    let reported = table.column("trended_reported", "Trended losses", MONEY, reported * growth(years)).or(reported);
    let (count, ground_up) = (table.show(history.column(&COUNT_OVER)), table.show(history.column(&GROUND_UP)));
    let excess = table.column(
        "excess_losses",
        "Excess losses",
        MONEY,
        (ground_up - count * threshold).or(listed).or(history.column(&EXCESS)),
    );
    let below = table.column("non_excess_losses", "Non-excess losses", MONEY, reported - excess);
    for (at, row) in history.iter().enumerate() {
        let (count, ground_up) = (row.number(&COUNT_OVER), row.number(&GROUND_UP).unwrap_or(0.0));
        let fits = ground_up >= count.map_or(0.0, |count| count * threshold.value())
            && (count != Some(0.0) || ground_up == 0.0);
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
            if given.has(&THRESHOLD) { &THRESHOLD } else { &HISTORY },
            "No claim in the history exceeds the cap, so the factor provides nothing for large losses.",
        );
    } else if history.len() == 1 {
        given.warn(
            &HISTORY,
            "One year is no long-run history: its factor only puts back the large losses of that year.",
        );
    }
    let ratios = table.column("excess_ratio", "Excess ratio", PERCENT, excess / below);
    let (all_excess, all_below) = (table.total(excess).marked(), table.total(below).marked());
    let ratio = table.footer(ratios, "Total", all_excess / all_below);
    sheet.chart(
        Plot::by_category("Excess ratio by year", "Year", &history.keys(), PERCENT)
            .each("Each year", Mark::Bars, &ratios.values())
            .each("Long run", Mark::Dashed, &vec![ratio.value(); history.len()]),
    );
    let factor = sheet.line("excess_factor", "Excess loss factor", FACTOR.places(3), 1.0 + ratio).marked();
    if history.column(&EXPOSURE).is_blank() {
        return Ok((factor, sheet.blank()));
    }
    let exposure = history.complete(&EXPOSURE, "as other years have it")?;
    sheet.step("Find the pure premium on each side of the cap", "Where the cap is a retention, the losses below it are the insurer's net cost, and those above it are the reinsurer's.");
    let exposure = sheet.line("history_exposure", "Earned exposures in all", COUNT, exposure.sum());
    let each = |name: &str, label: &str, losses: Figure<'s>| {
        sheet.line(name, label, CENTS, Scale::of(sheet, given).average(losses / exposure))
    };
    each("excess_pure_premium", "Excess pure premium", all_excess);
    Ok((factor, each("net_pure_premium", "Net pure premium", all_below)))
}
