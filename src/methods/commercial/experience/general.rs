//! The general form: actual over expected, on any of four consistent bases.

use super::fields::{
    ACTUAL, AGGREGATE_CAP, AMOUNT, CLAIM_YEAR, CLAIMS, COMPARE, CURRENT_EXPOSURE, EXPECTED, EXPERIENCE, EXPOSURE,
    EXPOSURE_TREND, LOSS_RATE, LOSS_TREND, LOSSES, POLICY_YEAR, SINGLE_LIMIT, TO_ULTIMATE,
};
use super::{RATIO, compare_chart, credibility, limited, total, years_back};
use crate::method::prelude::*;

pub fn modification<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let (actual, expected) =
        if given.has(&EXPECTED) { (given.figure(&ACTUAL), given.figure(&EXPECTED)) } else { by_year(sheet, given)? };
    sheet.step("Weight by credibility", "The complement goes to the manual rate, which is a modification of 1.");
    let ratio = sheet.line("actual_to_expected", "Actual over expected", RATIO, actual / expected);
    let credibility = credibility(sheet, given, expected);
    Ok(credibility * ratio + (1.0 - credibility))
}

/// Actual and expected losses in total.
fn by_year<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Figure<'s>, Figure<'s>)> {
    let rows = given.rows(&EXPERIENCE).sorted_by(&POLICY_YEAR);
    let (keys, basis, rate) = (rows.keys(), given.choice(&COMPARE), given.figure(&LOSS_RATE));
    let losses = capped(sheet, given, &rows)?;
    sheet.step(
        "Put actual and expected losses on one basis",
        match basis {
            "ultimate" => "Actual losses are developed to ultimate, and the expected loss rate is taken back to each year's cost level.",
            "current-level" => "Past losses and exposures are brought forward, and their ratio is applied to today's exposures.",
            _ => "Actual losses are left immature, so expected losses are cut to the same maturity and cost level.",
        },
    );
    let table = sheet.table("Policy year", &keys);
    let (exposure, losses) = (table.show(rows.column(&EXPOSURE)), table.show(losses));
    let to_ultimate = table.show(rows.column(&TO_ULTIMATE));
    let trend = |field: &Field, name: &str, label: &str| -> Outcome<Column<'s>> {
        let rate = given.figure(field);
        let factor = if rate.is_nonzero() { (1.0 + rate).pow(years_back(given, &rows)?) } else { sheet.list(&[]) };
        Ok(table.column(name, label, FACTOR, factor))
    };
    let loss_trend = trend(&LOSS_TREND, "loss_trend_factor", "Loss trend factor")?;
    let exposure = (exposure * trend(&EXPOSURE_TREND, "exposure_trend_factor", "Exposure trend factor")?).or(exposure);
    let (actual, expected) = if basis == "current-level" {
        let ultimate = losses * to_ultimate;
        let trended =
            table.column("trended_ultimate", "Trended ultimate losses", MONEY, (ultimate * loss_trend).or(ultimate));
        let pure_premium = table.total(trended).marked() / exposure.sum();
        let pure_premium =
            sheet.line("pure_premium", "Losses per exposure at current level", CENTS, pure_premium).marked();
        let current = sheet.show(given.figure(&CURRENT_EXPOSURE));
        compare_chart(sheet, "Policy year, at current cost level", &keys, trended, exposure * rate);
        (
            total(sheet, "actual", "Actual losses at current exposure", pure_premium * current),
            total(sheet, "expected", "Expected losses at current exposure", rate * current),
        )
    } else {
        let expected = (exposure * rate / loss_trend).or(exposure * rate);
        let (actual, expected) =
            if basis == "ultimate" { (losses * to_ultimate, expected) } else { (losses, expected / to_ultimate) };
        let actual = table.column("actual", "Actual losses", MONEY, actual);
        let expected = table.column("expected", "Expected losses", MONEY, expected);
        compare_chart(sheet, "Policy year", &keys, actual, expected);
        (table.total(actual).marked(), table.total(expected).marked())
    };
    Ok((actual, expected))
}

/// Each year's losses after the caps on a claim and on the year.
fn capped<'s>(sheet: &'s Sheet, given: Givens<'s>, rows: &Rows<'s>) -> Outcome<Column<'s>> {
    let (claims, limit, aggregate) = (given.rows(&CLAIMS), given.figure(&SINGLE_LIMIT), given.figure(&AGGREGATE_CAP));
    let (losses, years, claim_years) = (rows.column(&LOSSES), rows.numbers(&POLICY_YEAR), claims.numbers(&CLAIM_YEAR));
    let amounts = claims.column(&AMOUNT);
    let in_year =
        |column: Column<'s>| sheet.each(years.len(), |row| column.only(|claim| claim_years[claim] == years[row]).sum());
    for (claim, year) in claims.iter().zip(&claim_years) {
        claim.require(years.contains(year), &CLAIM_YEAR, "Policy year of this claim is not in the experience.")?;
    }
    for (row, left) in rows.iter().zip((losses - in_year(amounts)).iter()) {
        row.require(
            left.get().is_none_or(|left| left >= 0.0),
            &LOSSES,
            "Losses must include that year's individual claims.",
        )?;
    }
    if claims.is_empty() && !limit.is_blank() {
        given.warn(&SINGLE_LIMIT, "The maximum single loss caps nothing, as no individual claims are listed.");
    }

    let excess = in_year((amounts - limit).max(0.0));
    if excess.is_blank() && aggregate.is_blank() {
        return Ok(losses);
    }
    sheet.step("Cap the losses", "One large claim says more about luck than about the risk. Individual claims are already part of their year's losses.");
    let table = sheet.table("Policy year", &rows.keys());
    table.show(losses);
    let excess = if excess.is_blank() { excess } else { excess.or(sheet.constant(0.0).repeat(years.len())) };
    let excess = table.column("excess", "Above the maximum single loss", MONEY, excess);
    Ok(table.column("capped_losses", "Capped losses", MONEY, limited((losses - excess).or(losses), aggregate)))
}
