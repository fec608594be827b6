//! The ratio approach: develop the ratio to paid claims, by factors or by additions, and apply it to ultimate claims.

use super::fields::{
    ADDITIONS, ADDITIVE_TAIL, APPROACH, GIVEN_AS, OWN_ADDITION, OWN_RATIO, OWN_ULTIMATE, PAID_CLAIMS, RATIO, Subject,
};
use super::{Amounts, Projection};
use crate::ingredients::claims::adjustments::CLAIM_ULTIMATE;
use crate::ingredients::claims::fields::{PAID, PAID_TO_DATE};
use crate::ingredients::counts::AMOUNTS;
use crate::ingredients::pattern::ages::at_ages;
use crate::ingredients::pattern::fields::LATEST;
use crate::ingredients::triangles::{accumulate, alongside, derive, diagonal, fill, is_blank, latest_of, need, per};
use crate::ingredients::years::YEARS_TABLE;
use crate::method::prelude::*;

const APPLYING: (&str, &str) =
    ("Apply the ultimate ratio", "The ultimate ratio applies to ultimate claims, so any error in those carries over.");

/// The steps to an ultimate ratio, and to that ratio times ultimate claims.
pub fn through_ratio<'s>(given: Givens<'s>, subject: &Subject, amounts: &Amounts<'s>) -> Outcome<Projection<'s>> {
    let (paid, years, sheet) = (&amounts.paid, &amounts.years, amounts.paid.sheet);
    let (own_ratios, own_claims) = (years.column(&OWN_RATIO), years.column(&OWN_ULTIMATE));
    let has_history = given.has(&PAID_CLAIMS) || given.has(&RATIO.triangle) || !years.column(&PAID_TO_DATE).is_blank();
    if !has_history && !own_ratios.is_blank() && amounts.large.is_none() {
        let why = "where there are no paid claims to take a ratio to";
        let (ratios, claims) = (years.complete(&OWN_RATIO, why)?, years.complete(&OWN_ULTIMATE, why)?);
        sheet.step(APPLYING.0, APPLYING.1);
        let table = sheet.table("Year", &years.keys);
        return Ok((table, table.show(ratios) * table.show(claims), claims));
    }
    let stated = given.has(&RATIO.triangle) && !given.has(&subject.paid.triangle) && amounts.large.is_none();
    let mut claims = alongside(given, &PAID_CLAIMS, paid)?;
    if given.is(&GIVEN_AS, "latest") {
        claims = diagonal(paid, years.column(&PAID_TO_DATE));
        if is_blank(&claims) {
            return years.lacks(0, &PAID_TO_DATE, "for the ratio");
        }
    } else if !stated {
        need(given, &subject.paid.triangle).and(need(given, &PAID_CLAIMS))?;
        if given.is(&AMOUNTS, "incremental") {
            claims = accumulate(given, &PAID_CLAIMS, PAID.name, claims)?;
        }
    }

    // What the ratio to date would give, which a stated result of this approach is measured against.
    let undeveloped = per(amounts.whole, claims.latest()) * own_claims;
    let mut large_claims = sheet.list(&[]);
    if let Some(large) = &amounts.large {
        claims = large.remove(&claims, &PAID_TO_DATE, "ordinary_claims", "Paid claims without the large ones");
        large_claims = large.totals(sheet, &years.keys, &[&CLAIM_ULTIMATE, &PAID_TO_DATE]);
    }
    let lacking = (0..paid.rows.len()).any(|at| own_claims.at(at).is_blank()) && given.has(&PAID_CLAIMS);
    let claim_factors = if lacking { PAID.factors(given, &claims)? } else { sheet.list(&[]) };

    let ratios = if stated {
        given.triangle(&RATIO.triangle)
    } else {
        sheet.step(
            "Take the ratio to paid claims",
            "The ratio develops far less than the dollars do, so a young year is less leveraged.",
        );
        derive(paid, "paid_ratio", "Ratio to paid claims", FACTOR, &|at| per(paid.rows[at], claims.rows[at]))
    };
    let additive = given.is(&APPROACH, "additive");
    let development = match additive {
        true => additions(given, &ratios)?,
        false => RATIO.for_rows(&RATIO.develop_against(given, &ratios, undeveloped)?, &ratios),
    };

    sheet.step(APPLYING.0, APPLYING.1);
    let table = sheet.table("Year", &years.keys);
    let (latest, development) = (table.show(ratios.latest()), table.show_as("To ultimate", development));
    let developed = if additive { latest + development } else { latest * development };
    let developed = table.column("ultimate_ratio", "Ultimate ratio", FACTOR, developed).marked();
    let selected = own_ratios.or(developed);
    let carried = selected.slice(0..paid.rows.len()).last().repeat(years.keys.len());
    let selected = selected.or(carried.only(|at| at >= paid.rows.len() && !own_claims.at(at).is_blank()));
    if (0..selected.len()).any(|at| selected.at(at).reference() != developed.at(at).reference()) {
        table.show_as("Selected ratio", selected);
    }
    if let Some(at) = (0..paid.rows.len()).find(|&at| selected.at(at).is_blank() && !paid.rows[at].is_blank()) {
        let message = format!(
            "{} has no paid claims, so no ratio to develop. Select your own ultimate ratio for it.",
            paid.origins[at]
        );
        return given.refuse(&YEARS_TABLE, &message);
    }
    if let Some(at) = selected.iter().position(|ratio| ratio.value() < 0.0) {
        given.warn(
            &APPROACH,
            &format!(
                "The selected additions take the ratio for {} below zero, so its ultimate is negative. Develop the ratio by factors, or select your own.",
                years.keys[at]
            ),
        );
    }
    let developed_claims = (claims.latest() * claim_factors).only(|at| own_claims.at(at).is_blank());
    let developed_claims = table.column("developed_claims", "Ultimate claims", MONEY, developed_claims).marked();
    let ordinary = table.column(
        "ordinary_ultimate_claims",
        "Without the large claims",
        MONEY,
        table.show(own_claims) - large_claims,
    );
    let ultimate_claims = ordinary.or(own_claims).or(developed_claims);
    if ultimate_claims.is_blank() {
        return years.lacks(0, &OWN_ULTIMATE, "to apply the ratio");
    }
    Ok((table, selected * ultimate_claims, own_claims.or(developed_claims + large_claims).or(developed_claims)))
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
    let own = at_ages(given, &ADDITIONS, &OWN_ADDITION, ratios);
    let average = |age: usize| {
        if age < last {
            own.at(age).or(latest_of(changes.column(age), given.number(&LATEST)).average())
        } else {
            given.figure(&ADDITIVE_TAIL)
        }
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
