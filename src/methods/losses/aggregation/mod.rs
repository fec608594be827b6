//! Calendar, accident, policy and report year losses from claim transactions. Werner & Modlin, chapter 6.

mod counts;
mod coverage;
mod dates;
mod ledger;
mod practice;
mod snapshot;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{EARNED_PREMIUM, YEAR_COLUMN};
use crate::method::prelude::*;
use crate::worksheet::calendar::show_date;
use chrono::{Datelike, Months, NaiveDate};
use dates::Totals;
pub use ledger::{CLAIMS, TRANSACTIONS};
use ledger::{Claim, LEDGER, is_yearly, paid, read, reserves, valuation};

pub static METHOD: Method = Method {
    id: "loss-aggregation",
    title: "Loss aggregation",
    source: "Werner & Modlin, chapter 6",
    summary: "Paid and reported losses by calendar, accident, policy or report year, and their triangles, from claim transactions.",
    guide: Guide {
        use_when: "You have each claim's payments and reserves. Calendar years are final at once, policy years match premium best, and accident years lie between.",
        assumes: "No case reserve was held before a claim's first transaction.",
        fails_when: "The totals are taken as ultimate. They hold nothing for unreported claims, or for the growth of reported ones.",
    },
    form: &[
        Section::new(
            "Aggregate",
            &[&BASIS, &MEASURE, &VALUATION.optional().help("If empty, the end of the year of the last transaction.")],
        ),
        Section::new(
            "Claims",
            &[
                &LEDGER,
                &CLAIMS.optional().help("Calendar years need only the transactions.").when(has_ledger),
                &TRANSACTIONS.when(has_ledger),
                &snapshot::LISTING.when(|raw| !has_ledger(raw)),
            ],
        ),
        Section::new("Coverage", &[&coverage::DEDUCTIBLE, &coverage::LIMIT]),
        Section::new("Premium", &[&PREMIUMS]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static BASIS: Field = Field::choice(
    "basis",
    "By",
    &[
        Choice("accident-year", "Accident year", "Losses are grouped by accident year."),
        Choice("calendar-year", "Calendar year", "Losses are grouped by calendar year."),
        Choice("policy-year", "Policy year", "Losses are grouped by policy year."),
        Choice("report-year", "Report year", "Losses are grouped by report year."),
    ],
);
static MEASURE: Field = Field::choice(
    "measure",
    "Answer with",
    &[
        Choice("reported", "Reported losses", ""),
        Choice("paid", "Paid losses", ""),
        Choice("counts", "Claim counts", ""),
    ],
);
pub static VALUATION: Field = Field::date("valuation_date", "Valued at").says("Losses are valued at {}.");
static PREMIUMS: Field =
    Field::table("premiums", "Earned premium by year", &[&YEAR_COLUMN, &EARNED_PREMIUM.above(0.0)])
        .help("For loss ratios.")
        .rows(1, 60)
        .optional()
        .rare();
fn has_ledger(raw: Raw) -> bool {
    !raw.is(&LEDGER, "snapshot")
}

const MOST_YEARS: i32 = 60;

/// The first year with a claim, and the names of the years from then to the valuation.
fn years(given: Givens<'_>, claims: &[Claim], by_calendar: bool, valued: &Field) -> Outcome<(i32, Vec<String>)> {
    let valuation = valuation(given, claims, valued);
    let start = |claim: &Claim| {
        // A claim is counted from its report, which may come before any transaction.
        let reported = claim.report_date.filter(|_| given.is(&MEASURE, "counts"));
        reported
            .or(claim.transactions.first().map(|first| first.0))
            .map(|date| if by_calendar { date.year() } else { claim.year })
    };
    let first = claims.iter().filter_map(start).min().unwrap_or(0);
    let message =
        format!("The valuation date must fall in the {MOST_YEARS} years from {first}, the first year with a claim.");
    given.require((first..first + MOST_YEARS).contains(&valuation.year()), valued, &message)?;
    let message = "Transactions by calendar year can be valued only at December 31.";
    given.require((valuation.month(), valuation.day()) == (12, 31) || !is_yearly(given), valued, message)?;
    Ok((first, (first..=valuation.year()).map(|year| year.to_string()).collect()))
}

/// The step from [`CLAIMS`] and [`TRANSACTIONS`] to reported losses by accident or policy year, up to a valuation date.
pub fn reported_triangle<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    by_policy: bool,
    valued: &Field,
) -> Outcome<Triangle<'s>> {
    let Choice(basis, label, _) = BASIS.options()[if by_policy { 2 } else { 0 }];
    let claims = read(given, basis)?;
    let (first, keys) = years(given, &claims, false, valued)?;
    let [_, _, reported] = triangles(sheet, given, &claims, first, &keys, label, valued);
    Ok(reported)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let basis = given.text(&BASIS);
    let by_calendar = given.is(&BASIS, "calendar-year");
    let (keys, (table, paid, reserves)) = if given.is(&LEDGER, "snapshot") {
        given.require(
            !by_calendar,
            &BASIS,
            "A listing has no payment dates, so it cannot be put in calendar years.",
        )?;
        snapshot::totals(sheet, given, given.choice(&BASIS), given.date(&VALUATION).unwrap_or(NaiveDate::MAX))?
    } else {
        let claims = read(given, given.choice(&BASIS))?;
        let valuation = valuation(given, &claims, &VALUATION);
        let (first, keys) = years(given, &claims, by_calendar, &VALUATION)?;
        let totals = match by_calendar {
            true => calendar_years(sheet, &claims, first, &keys, valuation),
            false => {
                diagonal(sheet, &triangles(sheet, given, &claims, first, &keys, &basis, &VALUATION), &basis, valuation)
            }
        };
        (keys, totals)
    };
    let reported = table.column("reported_losses", "Reported losses", MONEY, paid.marked() + reserves.marked());
    if given.is(&MEASURE, "counts") {
        return counts::count(sheet, given, &keys, reported);
    }
    let (first, second) = if given.is(&MEASURE, "paid") { (paid, reported) } else { (reported, paid) };
    sheet.answers(first.slice(0..6));
    table.total(second);
    sheet.answer(table.total(first));
    let premiums = given.rows(&PREMIUMS);
    let premium = |year: usize| {
        premiums.iter().find(|row| row.key() == keys[year]).map_or(sheet.blank(), |row| row.figure(&EARNED_PREMIUM))
    };
    let ratios = first / table.show(sheet.each(keys.len(), premium));
    sheet.answers(table.column(
        "loss_ratio",
        &format!("{} loss ratio", if given.is(&MEASURE, "paid") { "Paid" } else { "Reported" }),
        PERCENT,
        ratios,
    ));
    let plot = Plot::by_category(&format!("Losses by {}", basis.to_lowercase()), "Year", &keys, MONEY);
    sheet.chart(plot.each("Paid", Mark::Bars, &paid.values()).each("Reported", Mark::Bars, &reported.values()));
    Ok(())
}

fn calendar_years<'s>(
    sheet: &'s Sheet,
    claims: &[Claim<'s>],
    first: i32,
    keys: &[String],
    valuation: NaiveDate,
) -> Totals<'s> {
    sheet.step(
        "Add up each calendar year",
        "A calendar year holds every transaction made in it, on any claim. Its reported losses are its payments plus the change in case reserves, and never change afterward.",
    );
    let claims: Vec<&Claim> = claims.iter().collect();
    let end = |row: i32| NaiveDate::from_ymd_opt(first + row, 12, 31).unwrap_or_default().min(valuation);
    let table = sheet.table("Year", keys);
    let payments = sheet.each(keys.len(), |row| paid(sheet, &claims, end(row as i32 - 1), end(row as i32)));
    let payments = table.column("paid_losses", "Paid losses", MONEY, payments);
    let closing = sheet.each(keys.len(), |row| reserves(sheet, &claims, end(row as i32)));
    let closing = table.column("case_reserves", "Closing case reserves", MONEY, closing);
    (
        table,
        payments,
        table.column("reserve_change", "Change in case reserves", MONEY, (closing - closing.lag(1)).or(closing)),
    )
}

/// An anniversary of the valuation date, which keeps to a month's end.
fn years_before(valuation: NaiveDate, years: usize) -> NaiveDate {
    let next_day = valuation.succ_opt().unwrap_or(valuation);
    next_day.checked_sub_months(Months::new(12 * years as u32)).and_then(|date| date.pred_opt()).unwrap_or_default()
}

fn ages(sheet: &Sheet, valuation: NaiveDate, years: usize) -> Vec<f64> {
    let months = 12.0 * (sheet.day_count().time(valuation) - f64::from(valuation.year()));
    (0..years).map(|age| round(months + 12.0 * age as f64, 1)).collect()
}

/// Paid losses, case reserves and reported losses.
fn triangles<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    claims: &[Claim<'s>],
    first: i32,
    keys: &[String],
    basis: &str,
    valued: &Field,
) -> [Triangle<'s>; 3] {
    let valuation = valuation(given, claims, valued);
    sheet.step(
        "Build the triangles",
        &format!("Each claim stays in its {}, whenever it is paid. Payments build up from one valuation to the next, while a case reserve is a balance: only the latest counts.", basis.to_lowercase()),
    );
    let ages = ages(sheet, valuation, keys.len());
    let frame = Triangle { sheet, unit: MONEY, ages, origins: keys.to_vec(), rows: Vec::new() };
    let by_year: Vec<Vec<&Claim>> =
        (first..).take(keys.len()).map(|year| claims.iter().filter(|claim| claim.year == year).collect()).collect();
    let triangle = |name: &str, label: &str, cell: &dyn Fn(usize, usize, NaiveDate) -> Figure<'s>| {
        let grid = sheet.grid(basis, &frame.age_keys()).titled(&format!("{label} by age in months"));
        let row = |year: usize| {
            let known = keys.len() - year;
            let cells = sheet.each(known, |age| cell(year, age, years_before(valuation, known - 1 - age)));
            grid.row(name, &keys[year], label, MONEY, cells)
        };
        frame.with_rows((0..keys.len()).map(row).collect())
    };
    let payments =
        triangle("paid_to_date", "Paid to date", &|year, _, date| paid(sheet, &by_year[year], NaiveDate::MIN, date));
    let balances = triangle("case_balance", "Case reserves", &|year, _, date| reserves(sheet, &by_year[year], date));
    let reported = triangle("reported_to_date", "Reported to date", &|year, age, _| {
        payments.rows[year].at(age) + balances.rows[year].at(age)
    });
    [payments, balances, reported]
}

fn diagonal<'s>(
    sheet: &'s Sheet,
    [payments, balances, _]: &[Triangle<'s>; 3],
    basis: &str,
    valuation: NaiveDate,
) -> Totals<'s> {
    sheet.step(
        &format!("Read off the losses at {}", show_date(Some(valuation))),
        "The latest diagonal is each year's position at the valuation date: all that has been paid, plus the reserves then held.",
    );
    let table = sheet.table(basis, &payments.origins);
    let paid = table.column("paid_losses", "Paid losses", MONEY, payments.latest());
    (table, paid, table.column("case_reserves", "Case reserves", MONEY, balances.latest()))
}
