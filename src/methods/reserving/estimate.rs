//! The exhibit that ends every technique: from ultimate claims to IBNR and the unpaid claim estimate.

use crate::ingredients::claims::ToDate;
use crate::method::prelude::*;

/// `ultimate` is a named column, not yet totaled. Reported or paid claims may be blank, in some years or in all.
/// Gives the total of ultimate claims.
pub fn estimate<'s>(sheet: &'s Sheet, to_date: &ToDate<'s>, ultimate: Column<'s>) -> Figure<'s> {
    let (years, reported, paid) = (&to_date.keys, to_date.reported, to_date.paid);
    let ultimate = add_back(sheet, to_date, ultimate.marked());
    sheet.step(
        "Estimate unpaid claims",
        "Ultimate less reported is IBNR, which includes development on known claims. Ultimate less paid is all that is unpaid: IBNR plus case outstanding.",
    );
    let table = sheet.table("Year", years);
    let total = |column: Column<'s>| total_or_latest(table, to_date, column, ultimate);
    total(table.show_as("Reported claims", reported));
    total(table.show_as("Paid claims", paid));
    let total_ultimate = table.total(table.show_as("Ultimate claims", ultimate));
    total(table.column("case_outstanding", "Case outstanding", MONEY, reported - paid));
    let ibnr = table.column("ibnr", "IBNR", MONEY, ultimate - reported);
    let total_ibnr = total(ibnr);
    let unpaid = table.column("unpaid", "Unpaid claim estimate", MONEY, ultimate - paid);
    sheet.answers(sheet.list(&[total(unpaid), total_ibnr, total_ultimate]));
    check_estimate(sheet, to_date, ultimate);
    by_whole_year(sheet, years, [ultimate, ibnr, unpaid]);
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
    total_ultimate
}

/// Totals a column that has every year with an ultimate. A total of only some years would mislead, so the latest stands in.
pub fn total_or_latest<'s>(
    table: Table<'s>,
    to_date: &ToDate<'s>,
    column: Column<'s>,
    ultimate: Column<'s>,
) -> Figure<'s> {
    let partial = (0..ultimate.len()).any(|at| column.at(at).is_blank() && !ultimate.at(at).is_blank());
    if partial && !to_date.has_empty_rows { column.last() } else { table.total(column) }
}

/// The step that undoes what was done to the claims for the sake of developing them, if anything was.
pub fn add_back<'s>(sheet: &'s Sheet, to_date: &ToDate<'s>, ultimate: Column<'s>) -> Column<'s> {
    if !to_date.addition.iter().any(Figure::is_nonzero) {
        return ultimate;
    }
    sheet.step(
        "Undo the adjustments",
        "Large claims come back at their own ultimate. Past payments that were restated go back to what they really cost.",
    );
    let table = sheet.table("Year", &to_date.keys);
    let whole = table.show(ultimate) + table.column("added_back", "Added back", MONEY, to_date.addition);
    table.column("whole_ultimate", "Ultimate in all", MONEY, whole.or(ultimate)).marked()
}

/// Where the origins are parts of years, such as "2024 H1", adds up ultimate, IBNR and unpaid claims by year.
fn by_whole_year<'s>(sheet: &'s Sheet, origins: &[String], columns: [Column<'s>; 3]) {
    let year = |origin: &String| {
        origin.split(|letter: char| !letter.is_ascii_digit()).find(|digits| digits.len() == 4).map(String::from)
    };
    let Some(of_origin) = origins.iter().map(year).collect::<Option<Vec<_>>>() else { return };
    let years: Vec<String> = std::collections::BTreeSet::from_iter(of_origin.iter().cloned()).into_iter().collect();
    if years.len() == origins.len() {
        return;
    }
    let table = sheet.table("Accident year", &years);
    let names = [
        ("annual_ultimate", "Ultimate claims of the year"),
        ("annual_ibnr", "IBNR of the year"),
        ("annual_unpaid", "Unpaid claims of the year"),
    ];
    for ((name, label), column) in names.into_iter().zip(columns) {
        table.column(
            name,
            label,
            MONEY,
            sheet.each(years.len(), |year| column.only(|at| of_origin[at] == years[year]).sum()),
        );
    }
}

/// Warns of a year that the totals miss, or whose amounts cannot all be true.
pub fn check_estimate<'s>(sheet: &'s Sheet, to_date: &ToDate<'s>, ultimate: Column<'s>) {
    let (years, reported, paid) = (&to_date.keys, to_date.reported, to_date.paid);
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
    flag(
        &|at| lacks(ultimate, at) && (to_date.has_empty_rows || !reported.or(paid).at(at).is_blank()),
        "There are no amounts to estimate {} from, so the totals leave that out.",
    );
    flag(
        &|at| to_date.has_empty_rows && !ultimate.at(at).is_blank() && (lacks(reported, at) || lacks(paid, at)),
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
