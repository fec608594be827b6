//! The exhibit that ends every technique: from ultimate claims to IBNR and the unpaid claim estimate.

use crate::method::prelude::*;

/// `ultimate` is a named column, not yet totaled. Reported or paid claims may be blank.
pub fn estimate<'s>(sheet: &'s Sheet, years: &[String], reported: Column<'s>, paid: Column<'s>, ultimate: Column<'s>) {
    sheet.step(
        "Estimate unpaid claims",
        "Ultimate less reported is IBNR, which includes development on known claims. Ultimate less paid is all that is unpaid: IBNR plus case outstanding.",
    );
    let table = sheet.table("Year", years);
    table.total(table.show_as("Reported claims", reported));
    table.total(table.show_as("Paid claims", paid));
    let total = table.total(table.show_as("Ultimate claims", ultimate.marked()));
    table.total(table.column("case_outstanding", "Case outstanding", MONEY, reported - paid));
    let ibnr = table.column("ibnr", "IBNR", MONEY, ultimate - reported);
    let total_ibnr = table.total(ibnr);
    let total_unpaid = table.total(table.column("unpaid", "Unpaid claim estimate", MONEY, ultimate - paid));
    sheet.answers(sheet.list(&[total_unpaid, total_ibnr, total]));
    check_estimate(sheet, years, reported, paid, ultimate);
    if ibnr.values().iter().any(|ibnr| *ibnr < -0.5) {
        sheet.note("Negative IBNR says that reported claims will fall. That is reasonable only where case outstanding runs off at a saving, or recoveries are still to come.");
    }
    if years.len() > 1 {
        sheet.chart(
            Plot::by_category("Paid, reported and ultimate claims", "Accident year", years, MONEY)
                .each("Paid", Mark::Bars, &paid.values())
                .each("Reported", Mark::Bars, &reported.values())
                .each("Ultimate", Mark::Bars, &ultimate.values()),
        );
    }
}

/// Warns of a year that the totals miss, or whose amounts cannot all be true.
pub fn check_estimate<'s>(
    sheet: &'s Sheet,
    years: &[String],
    reported: Column<'s>,
    paid: Column<'s>,
    ultimate: Column<'s>,
) {
    let flag = |holds: &dyn Fn(usize) -> bool, message: &str| {
        let found: Vec<&str> = (0..years.len()).filter(|&at| holds(at)).map(|at| years[at].as_str()).take(6).collect();
        if !found.is_empty() {
            sheet.warn("", &message.replace("{}", &found.join(", ")));
        }
    };
    // A thousandth allows for the rounding of a year that is fully paid.
    let below = |low: Column, high: Column, at: usize| {
        high.at(at).value() - low.at(at).value() > 1e-3 * high.at(at).value().abs()
    };
    let lacks = |amounts: Column, at: usize| !amounts.is_blank() && amounts.at(at).is_blank();
    flag(&|at| lacks(ultimate, at), "There are no amounts to estimate {} from, so the totals leave that out.");
    flag(
        &|at| !ultimate.at(at).is_blank() && (lacks(reported, at) || lacks(paid, at)),
        "There is no amount to date for {}, so that is in the total ultimate but not in what is still to come. Enter 0 if there is none.",
    );
    flag(
        &|at| below(reported, paid, at),
        "Paid amounts exceed reported amounts for {}, so case outstanding is negative. Check that the two are not swapped.",
    );
    flag(
        &|at| below(ultimate, paid, at),
        "The ultimate for {} is below what is already paid, so the unpaid estimate is negative.",
    );
}

/// Gives each figure of one name the value of its namesake in another.
pub fn confuse(slip: &mut Slip, wanted: &str, taken: &str) -> Option<()> {
    slip.replace_each(wanted, &|slip, key, _| slip.at(taken, key))
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Gave ultimate claims for unpaid",
        make: |slip| {
            confuse(slip, "unpaid", "ultimate")?;
            Some("That is the ultimate. The unpaid claim estimate is what is left after claims paid to date.".into())
        },
    },
    Mistake {
        name: "Gave IBNR for unpaid",
        make: |slip| {
            confuse(slip, "unpaid", "ibnr")?;
            Some("Case outstanding is unpaid too. Take paid claims, not reported claims, from the ultimate.".into())
        },
    },
    Mistake {
        name: "Gave unpaid claims for IBNR",
        make: |slip| {
            confuse(slip, "ibnr", "unpaid")?;
            Some("IBNR leaves out case outstanding. Take reported claims from the ultimate, even where it was projected from paid claims.".into())
        },
    },
];
