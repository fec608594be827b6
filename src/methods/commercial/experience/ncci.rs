//! The NCCI workers compensation plan, which splits each claim into primary and excess.

use super::fields::{
    AMOUNT, BALLAST, CLAIMS, D_RATIO, EXCESS_Z, PAYROLL, PAYROLLS, PRIMARY_Z, RATE_PER_100, SINGLE_LIMIT, SPLIT, WEIGHT,
};
use super::{compare_chart, limited};
use crate::method::prelude::*;

pub fn modification<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Figure<'s> {
    let (claims, payrolls) = (given.rows(&CLAIMS), given.rows(&PAYROLLS));
    sheet.step("Split each claim", "The first dollars of each claim reflect frequency, which predicts well. The rest reflects severity, which is mostly chance.");
    let (primary, excess) = if claims.is_empty() {
        given.warn(
            &CLAIMS,
            "No claims are entered, so this is the modification of a risk that had none: the lowest that it can get.",
        );
        let none = |name: &str, label: &str| sheet.line(name, label, MONEY, sheet.constant(0.0));
        (none("primary/total", "Actual primary losses"), none("excess/total", "Actual excess losses"))
    } else {
        let table = sheet.table("Claim", &claims.keys());
        let loss = limited(table.show(claims.column(&AMOUNT)), given.figure(&SINGLE_LIMIT));
        let primary = table.column("primary", "Actual primary losses", MONEY, loss.min(given.figure(&SPLIT)));
        let excess = table.column("excess", "Actual excess losses", MONEY, loss - primary);
        (table.total(primary).marked(), table.total(excess).marked())
    };

    sheet.step("Split the expected losses", "Loss rates are per $100 of payroll and as immature as the claims, so nothing is developed. The D-ratio is the primary share.");
    let table = sheet.table("Policy year", &payrolls.keys());
    let [payroll, rate] = [&PAYROLL, &RATE_PER_100].map(|field| table.show(payrolls.column(field)));
    let all = table.column("expected", "Expected losses", MONEY, payroll / 100.0 * rate);
    let first =
        table.column("expected_primary", "Expected primary losses", MONEY, all * table.show(payrolls.column(&D_RATIO)));
    let rest = table.column("expected_excess", "Expected excess losses", MONEY, all - first);
    let [expected, expected_primary, expected_excess] = [all, first, rest].map(|column| table.total(column));
    sheet.list(&[expected, expected_excess]).marked();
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
        return (primary + excess) / expected;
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
    (primary + excess + ballast) / (expected + ballast)
}
