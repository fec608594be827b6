//! The count-based techniques: a cost for each unit of work, times the work that the unpaid claims still need.
//!
//! Johnson weights new and open claims. With weights for further transactions, or for the hours that each takes, the same
//! steps are Brian's and Spalla's, and a relative cost for later years allows for Rahardjo's aging claims.

use super::fields::{APPROACH, CALENDAR_YEAR};
use crate::ingredients::triangles::scaled;
use crate::ingredients::years::trend_factors;
use crate::method::prelude::*;

pub static COST_FIELDS: [&Field; 10] = [
    &COST_FROM,
    &COUNT_HISTORY,
    &UNIT_COST,
    &STAFF_COST,
    &WORKLOAD,
    &OPENED_WEIGHT,
    &OPEN_WEIGHT,
    &CLOSED_WEIGHT,
    &OTHER_WEIGHT,
    &COST_TREND,
];
pub static FUTURE_FIELDS: [&Field; 2] = [&FUTURE, &OPEN_NOW];

fn staffs(raw: Raw) -> bool {
    raw.is(&APPROACH, "staffing")
}

fn from_history(raw: Raw) -> bool {
    !staffs(raw) && raw.is(&COST_FROM, "history")
}

static COST_FROM: Field = Field::choice(
    "cost_from",
    "The cost of a count is",
    &[
        Choice("history", "From a history", "Select the simple average of the trended costs per weighted count."),
        Choice("given", "Given", ""),
    ],
)
.infer(|raw| if raw.has(&UNIT_COST) { "given" } else { "history" })
.when(|raw| !staffs(raw));
pub static NEWLY_REPORTED: Field = Field::count("opened", "Claims opened").default(0.0);
pub static PENDING: Field = Field::count("open", "Claims open").optional();
pub static SETTLED_COUNT: Field = Field::count("closed", "Claims closed").optional();
static OTHER: Field = Field::count("other", "Other transactions")
    .default(0.0)
    .help("Such as payments or reopenings.")
    .when(|raw| !staffs(raw) && raw.has(&OTHER_WEIGHT));
pub static SPENT: Field = Field::money("paid_ulae", "Paid ULAE");
pub static COUNT_HISTORY: Field = Field::table(
    "count_history",
    "Calendar year counts",
    &[&CALENDAR_YEAR, &SPENT, &NEWLY_REPORTED, &PENDING, &SETTLED_COUNT, &OTHER],
)
.help("Count open claims at the same point of each year, here and in the future.")
.rows(1, 200)
.when(from_history);
pub static UNIT_COST: Field = Field::money("unit_cost", "Cost per weighted count")
    .unit(CENTS)
    .help("In the year before the first future one.")
    .says("In the year before the first future one, a weighted count cost {}.")
    .when(|raw| !staffs(raw) && !from_history(raw));
pub static STAFF_COST: Field = Field::money("staff_cost", "ULAE per staff member")
    .help("In the year before the first future one.")
    .says("In the year before the first future one, ULAE was {} for each member of the claims staff.")
    .when(staffs);
pub static WORKLOAD: Field = Field::count("workload", "Workload per staff member")
    .above(0.0)
    .help("Claims opened, closed and pending in a year, added together.")
    .says("One staff member handles {} claims a year, counting those opened, closed and pending.")
    .when(staffs);

const fn weight(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::number(key, label, NUMBER).at_least(0.0).says(says).when(|raw| !staffs(raw))
}

pub static OPENED_WEIGHT: Field =
    weight("opened_weight", "Weight of opening a claim", "Opening a claim has a weight of {}.").default(1.0);
static OPEN_WEIGHT: Field =
    weight("open_weight", "Weight of an open claim", "Maintaining an open claim for a year has a weight of {}.")
        .default(1.0);
static CLOSED_WEIGHT: Field =
    weight("closed_weight", "Weight of closing a claim", "Closing a claim has a weight of {}.").optional();
static OTHER_WEIGHT: Field =
    weight("other_weight", "Weight of another transaction", "Any other transaction has a weight of {}.")
        .optional()
        .rare();
pub static COST_TREND: Field = Field::trend("cost_trend", "Cost trend").says("These costs rise by {} a year.");

static RELATIVE_COST: Field = Field::number("relative_cost", "Relative cost", FACTOR.places(2))
    .above(0.0)
    .optional()
    .rare()
    .help("For claims that cost more to handle the longer they stay open.");
pub static FUTURE: Field = Field::table(
    "future_counts",
    "Future counts, on accidents to date",
    &[&CALENDAR_YEAR, &NEWLY_REPORTED, &PENDING, &SETTLED_COUNT, &OTHER, &RELATIVE_COST],
)
.help("Leave the open claims empty to carry them forward to each year's end.")
.rows(1, 200);
pub static OPEN_NOW: Field = Field::count("open_claims", "Claims open now")
    .optional()
    .says("At the valuation date {} claims are open.")
    .when(|raw| raw.rows(&FUTURE).any(|row| row.has(&CALENDAR_YEAR) && !row.has(&PENDING)));

pub fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (history, staffing) = (given.rows(&COUNT_HISTORY).sorted_by(&CALENDAR_YEAR), given.is(&APPROACH, "staffing"));
    let cost = match history.is_empty() {
        true => given.figure(&UNIT_COST).or(given.figure(&STAFF_COST)),
        false => select_cost(sheet, given, &history)?,
    };

    sheet.step(
        "Count the work still to do",
        match staffing {
            true => "The staff open claims, close them and keep the rest in hand. All three together, over one person's workload, give the staff needed.",
            false => "Only claims from accidents to date count. Each kind of transaction is weighted by the effort that it takes.",
        },
    );
    let future = given.rows(&FUTURE).sorted_by(&CALENDAR_YEAR);
    let table = sheet.table("Year", &future.keys());
    let open = open_claims(table, given, &future, given.figure(&OPEN_NOW).or(history.column(&PENDING).last()))?;
    let work = match staffing {
        true => {
            let closed = table.show(future.complete(&SETTLED_COUNT, "for the workload")?);
            let handled = table.column(
                "handled",
                "Opened, closed and pending",
                COUNT,
                table.show(future.column(&NEWLY_REPORTED)) + closed + open,
            );
            table.column("staff", "Staff needed", NUMBER, handled / given.figure(&WORKLOAD))
        }
        false => {
            table.column("future_count", "Weighted count", NUMBER.places(1), weighted(table, given, &future, open)?)
        }
    }
    .marked();
    if open.last().value() > 0.0 && staffing {
        given.warn(&FUTURE, "Claims are still open at the end of the last year, and their later cost is left out.");
    }

    sheet.step(
        "Price it at each year's costs",
        "The work is done in the future, so each year's is priced at that year's wages. The sum is not discounted.",
    );
    let years = future.column(&CALENDAR_YEAR);
    let base_year = history.column(&CALENDAR_YEAR).last().or(years.at(0) - 1.0);
    given.require(base_year.value() < years.at(0).value(), &FUTURE, "The future years must come after the history.")?;
    let trended = sheet.show(cost) * (1.0 + sheet.show(given.figure(&COST_TREND))).pow(years - base_year);
    let table = sheet.table("Year", &future.keys());
    let trended =
        table.column("future_cost", "Trended cost", CENTS, scaled(trended, table.show(future.column(&RELATIVE_COST))));
    let payments = table.column("future_ulae", "ULAE to be paid", MONEY, table.show(work) * trended).marked();
    sheet.answer(sheet.line("unpaid_ulae", "Unpaid ULAE", MONEY, payments.sum()));
    Ok(())
}

/// Open claims as given, or else carried forward from those open now.
fn open_claims<'s>(table: Table<'s>, given: Givens<'s>, future: &Rows<'s>, now: Figure<'s>) -> Outcome<Column<'s>> {
    let own = future.column(&PENDING);
    if !own.iter().any(Figure::is_blank) {
        return Ok(table.show(own));
    }
    let change =
        future.column(&NEWLY_REPORTED) - future.complete(&SETTLED_COUNT, "to carry the open claims forward")?;
    given.require(!now.or(own.at(0)).is_blank(), &OPEN_NOW, "Claims open now are needed, to carry them forward.")?;
    let open = table.running("pending", "Claims open", COUNT, |at, above| own.at(at).or(above.or(now) + change.at(at)));
    given.require(open.smallest().value() >= 0.0, &FUTURE, "More claims close than are open.")?;
    Ok(open)
}

fn weighted<'s>(table: Table<'s>, given: Givens<'s>, rows: &Rows<'s>, open: Column<'s>) -> Outcome<Column<'s>> {
    let mut total =
        given.figure(&OPENED_WEIGHT) * table.show(rows.column(&NEWLY_REPORTED)) + given.figure(&OPEN_WEIGHT) * open;
    for (weight, counts) in
        [(&CLOSED_WEIGHT, &SETTLED_COUNT), (&OTHER_WEIGHT, &OTHER)].into_iter().filter(|kind| given.has(kind.0))
    {
        total = total + given.figure(weight) * table.show(rows.complete(counts, "as it has a weight")?);
    }
    Ok(total)
}

/// The step to the cost of one weighted count, at the level of the history's last year.
fn select_cost<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>) -> Outcome<Figure<'s>> {
    sheet.step(
        "Find the cost of one weighted count",
        "A task costs the same whatever the size of the claim. Each year's ULAE over its weighted count is that cost, which is trended to the latest year and averaged.",
    );
    let table = sheet.table("Year", &history.keys());
    let open = table.show(history.complete(&PENDING, "for its weighted count")?);
    let count = table
        .column("weighted_count", "Weighted count", NUMBER.places(1), weighted(table, given, history, open)?)
        .marked();
    let cost = table.column("count_cost", "ULAE per weighted count", CENTS, table.show(history.column(&SPENT)) / count);
    let years = history.column(&CALENDAR_YEAR);
    let trended = table.column(
        "trended_cost",
        "At the latest level",
        CENTS,
        cost * trend_factors(given.figure(&COST_TREND), years.last() - years),
    );
    Ok(sheet.line("selected_cost", "Selected cost per weighted count", CENTS, trended.or(cost).average()).marked())
}
