//! The two case outstanding development approaches. Friedland, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::book::all_or_none;
use super::estimate::{self, estimate};
use super::fields::{ACCIDENT_YEAR, ANY_REPORTED, PAID, PAID_FACTOR, PAID_TO_DATE, REPORTED_FACTOR};
use super::triangles::{alongside, derive, fill, increments, per, recent};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::LATEST;

pub static METHOD: Method = Method {
    id: "case-outstanding",
    title: "Case outstanding development",
    source: "Friedland, chapter 12",
    summary: "Unpaid claims from case outstanding: run off through its own triangle, or by one factor from benchmark patterns.",
    guide: Guide {
        use_when: "Nearly all claims are already reported, as in report years or claims-made cover, or case outstanding is all the data there is.",
        assumes: "Future payments, on unreported claims too, stand in a steady relation to case outstanding.",
        fails_when: "Case adequacy has changed, much is still unreported, a few large claims fill the case outstanding, or the benchmarks do not fit.",
    },
    form: &[
        Section::new("Approach", &[&APPROACH]),
        Section::new("Claims", &[&CASE, &UNLESS_CASE, &PAID.triangle]).when(runs_off),
        Section::new("Ratios", &[&RATIO_AVERAGE, &LATEST_RATIOS, &FINAL_RATIO]).when(runs_off),
        Section::new("Case outstanding", &[&BY_YEAR]).when(|raw| !runs_off(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, estimate::MISTAKES],
};

static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice(
            "run-off",
            "Run off the triangle",
            "Use case outstanding development, with ratios to the previous case outstanding.",
        ),
        Choice(
            "benchmark",
            "One factor from benchmarks",
            "The factors are industry benchmarks. Develop the case outstanding alone.",
        ),
    ],
);
static CASE: Field =
    Field::triangle("case", "Case outstanding", MONEY).optional().help("Or give reported claims instead.");
static UNLESS_CASE: Field = ANY_REPORTED.when(|raw| !raw.has(&CASE));
static RATIO_AVERAGE: Field = Field::choice(
    "average",
    "Average",
    &[
        Choice("simple", "Simple", "Select simple average ratios."),
        Choice("volume-weighted", "Volume-weighted", "Select volume-weighted average ratios."),
    ],
)
.defensible(&["simple", "volume-weighted"]);
static LATEST_RATIOS: Field = LATEST
    .help("How many of the latest ratios enter each average. Leave it empty for all.")
    .says("Use at most the latest {} ratios at each age.");
static FINAL_RATIO: Field = Field::number("final_ratio", "Paid per dollar of final case", FACTOR)
    .at_least(0.0)
    .default(1.0)
    .help("What case outstanding at the last age will cost to settle.")
    .says("Case outstanding at the last age will be paid at {} times its amount.");
static CASE_TO_DATE: Field = Field::money("case_to_date", "Case outstanding");
static BENCHMARK_REPORTED: Field = Field { required: true, ..REPORTED_FACTOR };
static BENCHMARK_PAID: Field = Field { required: true, ..PAID_FACTOR };
static BY_YEAR: Field = Field::table(
    "years",
    "Case outstanding and factors",
    &[&ACCIDENT_YEAR, &CASE_TO_DATE, &BENCHMARK_REPORTED, &BENCHMARK_PAID, &PAID_TO_DATE],
)
.rows(1, 240);

fn runs_off(raw: Raw) -> bool {
    raw.is(&APPROACH, "run-off")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.is(&APPROACH, "run-off") { run_off(sheet, given) } else { benchmark(sheet, given) }
}

fn run_off<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    given.require(
        given.has(&CASE) || given.has(&UNLESS_CASE),
        &CASE,
        "Give a triangle of case outstanding, or of reported claims.",
    )?;
    let paid = given.triangle(&PAID.triangle);
    let (mut case, reported) = (alongside(given, &CASE, &paid)?, alongside(given, &UNLESS_CASE, &paid)?);
    sheet.step(
        "Follow the case outstanding",
        "In each period the opening case outstanding leads to some payments, and leaves some case outstanding for the next.",
    );
    if !given.has(&CASE) {
        case = derive(&paid, "case", "Case outstanding", MONEY, &|at| reported.rows[at] - paid.rows[at]);
    }
    let payments = derive(&paid, "paid_in_period", "Incremental paid claims", MONEY, &|at| increments(paid.rows[at]));
    let ages = paid.rows.iter().filter_map(|row| row.last_row()).max().map_or(0, |last| last + 1);

    sheet.step(
        "Select ratios to the previous case outstanding",
        "Both ratios divide by the case outstanding one age earlier. Together they exceed 1 where claims develop upward.",
    );
    let paid_ratios = select(given, &case, &payments, ages, ("paid_ratio", "Paid to previous case"), 1.0);
    let case_ratios = select(given, &case, &case, ages, ("case_ratio", "Case to previous case"), 0.0);
    let unobserved = |age: &usize| per(case.column(*age), case.column(age - 1)).is_blank();
    let youngest = case.rows.iter().filter(|row| row.last().is_nonzero()).filter_map(|row| row.last_row()).min();
    if let Some(age) = (youngest.unwrap_or(ages) + 1..ages).find(unobserved) {
        let message = format!(
            "No year shows case outstanding running off to {} months, so it is taken to be paid as it stands. With only the latest amounts, use the benchmark approach.",
            paid.age_keys()[age]
        );
        given.warn(&APPROACH, &message);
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
    let future = sheet.each(paid.rows.len(), |at| {
        let (year, now) = (&paid.origins[at], paid.rows[at].last_row().unwrap_or(ages));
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
        paid_grid.row("payments", year, "Future payments", MONEY, opening * paid_ratios).marked().sum()
    });
    sheet.chart(plot);

    sheet.step("Add up the payments", "Ultimate claims are what has been paid and all that is projected to be.");
    let table = sheet.table("Year", &paid.origins);
    let to_date = table.show(paid.latest());
    let reported = match given.has(&CASE) {
        true => table.column("reported_claims", "Reported claims", MONEY, to_date + table.show(case.latest())),
        false => reported.latest(),
    };
    let ultimate = to_date + table.column("future_payments", "Future payments", MONEY, future);
    estimate(sheet, &paid.origins, reported, to_date, table.column("ultimate", "Ultimate claims", MONEY, ultimate));
    Ok(())
}

/// Shows amounts over the previous case outstanding, and gives their averages by the later age.
fn select<'s>(
    given: Givens<'s>,
    case: &Triangle<'s>,
    amounts: &Triangle<'s>,
    ages: usize,
    (name, label): (&str, &str),
    otherwise: f64,
) -> Column<'s> {
    let sheet = case.sheet;
    let grid = sheet.grid("Year", &case.age_keys());
    let ratios = fill(grid, case, name, label, FACTOR, &|at| per(amounts.rows[at], case.rows[at].lag(1)));
    let average = |age: usize| {
        let (later, earlier) = (amounts.column(age), case.column(age - 1));
        let window = recent(given, later + earlier);
        let within = |column: Column<'s>| column.only(|at| !window.at(at).is_blank());
        let average = match within(earlier).sum() {
            _ if given.is(&RATIO_AVERAGE, "simple") => within(ratios.column(age)).average(),
            total if total.is_nonzero() => within(later).sum() / total,
            _ => sheet.blank(),
        };
        average.or(sheet.constant(otherwise))
    };
    let averages = sheet.each(ages, |age| if age == 0 { sheet.blank() } else { average(age) });
    let selected =
        grid.line(&format!("selected_{name}"), &format!("Selected {}", label.to_lowercase()), FACTOR, averages);
    grid.strong();
    selected.marked()
}

/// Unpaid claims per dollar of case outstanding. Blank where the patterns leave no case outstanding.
pub fn case_factors<'s>(reported: Column<'s>, paid: Column<'s>) -> Column<'s> {
    (1.0 + (reported - 1.0) * paid / (paid - reported)).only(|at| paid.at(at).value() - reported.at(at).value() > 1e-9)
}

fn benchmark<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let years = given.rows(&BY_YEAR).sorted_by(&ACCIDENT_YEAR);
    for year in years.iter() {
        let (reported, paid) = (year.number(&BENCHMARK_REPORTED), year.number(&BENCHMARK_PAID));
        let message = format!(
            "The paid factor for {} must exceed the reported factor, or the benchmarks leave no case outstanding.",
            year.key()
        );
        year.require(paid > reported || paid == Some(1.0) && reported == paid, &BENCHMARK_PAID, &message)?;
    }
    sheet.step(
        "Develop the case outstanding",
        "The patterns give the shares of ultimate that are unpaid and that are case outstanding. Their ratio turns case outstanding into all unpaid claims.",
    );
    let keys = years.keys();
    let table = sheet.table("Year", &keys);
    let case = table.show(years.column(&CASE_TO_DATE));
    let factors =
        case_factors(table.show(years.column(&BENCHMARK_REPORTED)), table.show(years.column(&BENCHMARK_PAID)));
    let factors = factors.or(sheet.constant(1.0).repeat(keys.len()));
    let factors = table.column("case_factor", "Case outstanding factor", FACTOR, factors).marked();
    let paid = all_or_none(&years, &PAID_TO_DATE)?;
    if paid.is_blank() {
        let unpaid = table.column("unpaid", "Unpaid claim estimate", MONEY, case * factors);
        let ibnr = table.column("ibnr", "IBNR", MONEY, unpaid - case);
        table.total(case);
        sheet.answers(sheet.list(&[table.total(unpaid), table.total(ibnr)]));
        sheet.note("Ultimate claims need paid claims as well.");
        let plot = Plot::by_category("Case outstanding and all unpaid claims", "Accident year", &keys, MONEY);
        sheet.chart(plot.each("Case outstanding", Mark::Bars, &case.values()).each(
            "Unpaid",
            Mark::Bars,
            &unpaid.values(),
        ));
    } else {
        let reported = table.column("reported_to_date", "Reported claims", MONEY, table.show(paid) + case);
        estimate(
            sheet,
            &keys,
            reported,
            paid,
            table.column("ultimate", "Ultimate claims", MONEY, paid + case * factors),
        );
    }
    Ok(())
}
