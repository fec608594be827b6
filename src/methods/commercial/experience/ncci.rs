//! The NCCI workers compensation plan, which splits each claim into primary and excess.

use super::fields::{
    ACTUAL_EXCESS, ACTUAL_PRIMARY, AMOUNT, BALLAST, CLAIM_FACTOR, CLAIMS, D_RATIO, EXCESS_Z, EXPECTED,
    EXPECTED_PRIMARY, PAYROLL, PAYROLLS, PRIMARY_Z, RATE_PER_100, SINGLE_LIMIT, SPLIT, TOTAL_D_RATIO, WEIGHT,
};
use super::{compare_chart, limited, total};
use crate::method::prelude::*;

pub fn modification<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let (claims, payrolls) = (given.rows(&CLAIMS), given.rows(&PAYROLLS));
    sheet.step("Split each claim", "The first dollars of each claim reflect frequency, which predicts well. The rest reflects severity, which is mostly chance.");
    let [stated_primary, stated_excess] = [&ACTUAL_PRIMARY, &ACTUAL_EXCESS].map(|field| given.figure(field));
    let (primary, excess) = if claims.is_empty() {
        if stated_primary.or(stated_excess).is_blank() {
            given.warn(&CLAIMS, "No claims are entered, so this is the modification of a risk that had none: the lowest that it can get.");
        }
        let zero = sheet.constant(0.0);
        (
            total(sheet, "primary", "Actual primary losses", stated_primary.or(zero)),
            total(sheet, "excess", "Actual excess losses", stated_excess.or(zero)),
        )
    } else {
        let table = sheet.table("Claim", &claims.keys());
        let loss = limited(table.show(claims.column(&AMOUNT)), given.figure(&SINGLE_LIMIT));
        let share = table.show(claims.column(&CLAIM_FACTOR));
        let counted = |amounts: Column<'s>| (amounts * share).or(amounts);
        let primary = table.column("primary", "Actual primary losses", MONEY, counted(loss.min(given.figure(&SPLIT))));
        let excess = table.column("excess", "Actual excess losses", MONEY, counted(loss) - primary);
        let with = |listed: Figure<'s>, stated: Figure<'s>| (listed + sheet.show(stated)).or(listed);
        (with(table.total(primary).marked(), stated_primary), with(table.total(excess).marked(), stated_excess))
    };

    sheet.step("Split the expected losses", "Loss rates are per $100 of payroll and as immature as the claims, so nothing is developed. The D-ratio is the primary share.");
    let [expected, expected_primary, expected_excess] = if payrolls.is_empty() {
        let all = sheet.show(given.figure(&EXPECTED));
        let first = given.figure(&EXPECTED_PRIMARY).or(all * sheet.show(given.figure(&TOTAL_D_RATIO)));
        given.require(
            first.value() <= all.value(),
            &EXPECTED_PRIMARY,
            "Expected primary losses cannot exceed expected losses.",
        )?;
        let first = total(sheet, "expected_primary", "Expected primary losses", first);
        [all, first, total(sheet, "expected_excess", "Expected excess losses", all - first)]
    } else {
        let table = sheet.table("Policy year", &payrolls.keys());
        let [payroll, rate] = [&PAYROLL, &RATE_PER_100].map(|field| table.show(payrolls.column(field)));
        let all = table.column("expected", "Expected losses", MONEY, payroll / 100.0 * rate);
        let first = table.column(
            "expected_primary",
            "Expected primary losses",
            MONEY,
            all * table.show(payrolls.column(&D_RATIO)),
        );
        let rest = table.column("expected_excess", "Expected excess losses", MONEY, all - first);
        [all, first, rest].map(|column| table.total(column))
    };
    sheet.list(&[expected, expected_excess]).only(|at| at > 0 || !payrolls.is_empty()).marked();
    let layers = ["Primary", "Excess"].map(String::from);
    compare_chart(
        sheet,
        "Layer",
        &layers,
        sheet.list(&[primary, excess]),
        sheet.list(&[expected_primary, expected_excess]),
    );

    sheet.step(
        "Weight each layer by its credibility",
        "Primary losses get more credibility than excess losses, so many small claims cost more than one large one.",
    );
    let [ballast, weight, primary_z, excess_z] =
        [&BALLAST, &WEIGHT, &PRIMARY_Z, &EXCESS_Z].map(|field| sheet.show(given.figure(field)));
    if excess_z.value() > primary_z.value() {
        given.warn(
            &EXCESS_Z,
            "Excess losses have more credibility than primary losses. Check that the two are not swapped.",
        );
    }

    if ballast.is_blank() {
        let blend = |z: Figure<'s>, actual: Figure<'s>, expected: Figure<'s>| z * actual + (1.0 - z) * expected;
        let primary = sheet.line(
            "weighted_primary",
            "Weighted primary losses",
            MONEY,
            blend(primary_z, primary, expected_primary),
        );
        let excess =
            sheet.line("weighted_excess", "Weighted excess losses", MONEY, blend(excess_z, excess, expected_excess));
        return Ok((primary + excess) / expected);
    }
    let primary_z = sheet.line(
        "implied_primary_credibility",
        "Implied primary credibility",
        FACTOR,
        expected / (expected + ballast),
    );
    sheet.line("implied_excess_credibility", "Implied excess credibility", FACTOR, weight * primary_z);
    let excess = sheet.line(
        "weighted_excess",
        "Weighted excess losses",
        MONEY,
        weight * excess + (1.0 - weight) * expected_excess,
    );
    Ok((primary + excess + ballast) / (expected + ballast))
}
