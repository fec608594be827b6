//! The first approach: case outstanding is run off through ratios to its own earlier values.

use crate::ingredients::claims::Claims;
use crate::ingredients::claims::fields::{CASE, PAID, REPORTED};
use crate::ingredients::pattern::ages::{ages_selected, at_ages, with_ages_of};
use crate::ingredients::pattern::fields::{AGE, LATEST};
use crate::ingredients::triangles::{ages_reached, by_calendar, derive, fill, increments, latest_of, per, with_ages};
use crate::method::prelude::*;
use crate::methods::reserving::estimate::estimate;
use crate::methods::reserving::fields::MOST_PROJECTED;

pub static RATIO_AVERAGE: Field = Field::choice(
    "average",
    "Average",
    &[
        Choice("simple", "Simple", "Select simple average ratios."),
        Choice("volume-weighted", "Volume-weighted", "Select volume-weighted average ratios."),
    ],
)
.defensible(&["simple", "volume-weighted"]);
pub static LATEST_RATIOS: Field = LATEST
    .help("How many of the latest ratios enter each average. Leave it empty for all.")
    .says("Use at most the latest {} ratios at each age.");
pub static FINAL_RATIO: Field = Field::number("final_ratio", "Paid per dollar of final case", FACTOR)
    .at_least(0.0)
    .default(1.0)
    .help("What case outstanding at the last age will cost to settle.")
    .says("Case outstanding at the last age will be paid at {} times its amount.");
static CASE_RATIO: Field = Field::number("case_ratio", "Case to previous case", FACTOR).at_least(0.0).optional();
static PAID_RATIO: Field = Field::number("paid_ratio", "Paid to previous case", FACTOR).optional();
pub static OWN_RATIOS: Field = Field::table("selected_ratios", "Selected ratios", &[&AGE, &CASE_RATIO, &PAID_RATIO])
    .help("Each is for the period that ends at this age, and replaces any average.")
    .says("Selected ratios to the previous case outstanding, for the period that ends at each age")
    .rows(1, 240)
    .optional();

pub fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let claims = Claims::read(sheet, given)?;
    if !claims.has_case() {
        claims.need(given, &PAID).and(claims.need(given, &REPORTED))?;
    }
    let months = with_ages_of(given, &[&OWN_RATIOS], &claims.paid);
    let paid = with_ages(&claims.paid, &months);
    sheet.step(
        "Follow the case outstanding",
        "In each period the opening case outstanding leads to some payments, and leaves some case outstanding for the next.",
    );
    let case = with_ages(&claims.case(), &months);
    let payments = derive(&paid, "paid_in_period", "Incremental paid claims", MONEY, &|at| increments(paid.rows[at]));
    let ages = ages_selected(given, &[&OWN_RATIOS], &case).max(ages_reached(&paid));
    let own = [&PAID_RATIO, &CASE_RATIO].map(|column| at_ages(given, &OWN_RATIOS, column, &case));

    sheet.step(
        "Select ratios to the previous case outstanding",
        "Both ratios divide by the case outstanding one age earlier. Together they exceed 1 where claims develop upward.",
    );
    let paid_ratios = select(given, &case, &payments, ages, ("paid_ratio", "Paid to previous case"), (own[0], 1.0));
    let case_ratios = select(given, &case, &case, ages, ("case_ratio", "Case to previous case"), (own[1], 0.0));
    let unknown = |amounts: &Triangle<'s>, own: Column<'s>, age: usize| {
        own.at(age).is_blank() && per(amounts.column(age), case.column(age - 1)).is_blank()
    };
    let unobserved = |age: &usize| unknown(&payments, own[0], *age) || unknown(&case, own[1], *age);
    let youngest = case.rows.iter().filter(|row| row.last().is_nonzero()).filter_map(|row| row.last_row()).min();
    if let Some(age) = (youngest.unwrap_or(ages) + 1..ages).find(unobserved) {
        let message = format!(
            "No year shows case outstanding running off to {} months, so it is taken to be paid as it stands. With only the latest amounts, select the ratios or use the benchmark approach.",
            paid.age_keys()[age]
        );
        given.warn(&OWN_RATIOS, &message);
    }

    sheet.step(
        "Run off the case outstanding",
        "Carry each year's case outstanding forward age by age. Each period's payments come from the case outstanding that it opens with.",
    );
    let mut keys = paid.age_keys()[..ages].to_vec();
    let case_grid = sheet.grid("Year", &keys).titled("Case outstanding, latest and projected");
    keys.push("Later".into());
    let paid_grid = sheet.grid("Year", &keys).titled("Future payments");
    let paid_ratios =
        sheet.each(ages + 1, |age| if age < ages { paid_ratios.at(age) } else { given.figure(&FINAL_RATIO) });
    let mut plot = Plot::new("Case outstanding, actual and projected (dashed)", "Age in months", COUNT, MONEY);
    let (mut paid_ahead, mut reported_ahead) = (Vec::new(), Vec::new());
    let future = sheet.each(paid.rows.len(), |at| {
        let (year, now) = (&paid.origins[at], paid.rows[at].or(case.rows[at]).last_row().unwrap_or(ages));
        let mut opening = case.rows[at].at(now);
        let projected = sheet.each(ages, |age| {
            if age > now {
                let key = format!("{year}/{}", keys[age]);
                opening = sheet
                    .figure("projected_case", &key, "Projected case outstanding", MONEY, opening * case_ratios.at(age))
                    .marked();
            }
            if age < now { sheet.blank() } else { opening }
        });
        case_grid.show(year, projected);
        if at + 8 >= paid.rows.len() {
            plot = plot.clone().with(year, Mark::Line, &paid.ages, &case.rows[at].values()).with(
                year,
                Mark::Dashed,
                &paid.ages,
                &projected.values(),
            );
        }
        let opening = sheet.each(ages + 1, |age| projected.at(age.wrapping_sub(1)));
        let payments = paid_grid.row("payments", year, "Future payments", MONEY, opening * paid_ratios).marked();
        paid_ahead.push(payments.slice(0..ages));
        reported_ahead.push((payments + projected - opening).slice(0..ages));
        payments.sum()
    });
    sheet.chart(plot);

    sheet.step("Add up the payments", "Ultimate claims are what has been paid and all that is projected to be.");
    let table = sheet.table("Year", &paid.origins);
    let to_date = table.show(paid.latest());
    let mut whole = claims.to_date.clone();
    if given.has(&CASE) {
        whole.reported = table.column("reported_claims", "Reported claims", MONEY, to_date + table.show(case.latest()));
    }
    let future = table.column("future_payments", "Future payments", MONEY, future);
    if to_date.is_blank() {
        sheet.answer(table.total(future));
        sheet.note("Ultimate claims need paid claims as well.");
    } else {
        estimate(sheet, &whole, table.column("ultimate", "Ultimate claims", MONEY, to_date + future));
    }
    if paid_ahead.iter().any(|row| !row.is_blank()) && ages <= MOST_PROJECTED {
        sheet.step(
            "Project each future period",
            "Reported claims grow by the payments plus the change in case outstanding. A diagonal is one calendar period.",
        );
        let emergence = derive(&paid, "emergence", "Expected reported emergence", MONEY, &|at| reported_ahead[at]);
        by_calendar(&emergence, "calendar_emergence", "Expected reported emergence in the period");
        by_calendar(&paid.with_rows(paid_ahead), "calendar_payments", "Expected payments in the period");
    }
    Ok(())
}

/// Shows amounts over the previous case outstanding, and gives their averages by the later age.
fn select<'s>(
    given: Givens<'s>,
    case: &Triangle<'s>,
    amounts: &Triangle<'s>,
    ages: usize,
    (name, label): (&str, &str),
    (own, otherwise): (Column<'s>, f64),
) -> Column<'s> {
    let sheet = case.sheet;
    let grid = sheet.grid("Year", &case.age_keys());
    let ratios = fill(grid, case, name, label, FACTOR, &|at| per(amounts.rows[at], case.rows[at].lag(1)));
    let average = |age: usize| {
        let (later, earlier) = (amounts.column(age), case.column(age - 1));
        let window = latest_of(later + earlier, given.number(&LATEST_RATIOS));
        let within = |column: Column<'s>| column.only(|at| !window.at(at).is_blank());
        let average = match within(earlier).sum() {
            _ if given.is(&RATIO_AVERAGE, "simple") => within(ratios.column(age)).average(),
            total if total.is_nonzero() => within(later).sum() / total,
            _ => sheet.blank(),
        };
        own.at(age).or(average).or(sheet.constant(otherwise))
    };
    let averages = sheet.each(ages, |age| if age == 0 { sheet.blank() } else { average(age) });
    let selected =
        grid.line(&format!("selected_{name}"), &format!("Selected {}", label.to_lowercase()), FACTOR, averages);
    grid.strong();
    selected.marked()
}
