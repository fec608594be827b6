//! What else a developed estimate can say: when its claims will emerge, and how much of them is not yet reported.

use crate::ingredients::claims::fields::amounts;
use crate::ingredients::counts::AMOUNTS;
use crate::ingredients::pattern::fields::BY_AGE;
use crate::ingredients::pattern::select::Pattern;
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::triangles::{accumulate, by_calendar, derive};
use crate::method::prelude::*;
use crate::methods::reserving::fields::MOST_PROJECTED;

pub static REPORT_YEAR: Source = source!(
    REPORT_YEAR,
    "report_year",
    "report_year_",
    "report year claims",
    amounts("report_year", "Reported claims by report year")
        .help("The same claims, grouped by the year in which each was reported.")
        .rare(),
    BY_AGE
);

/// The step that fills in the rest of the triangle, and adds it up by calendar period.
pub fn project<'s>(source: &Source, triangle: &Triangle<'s>, pattern: &Pattern<'s>) {
    let (sheet, ages) = (triangle.sheet, pattern.ages.values());
    let start = |row: &Column| row.last_row().map(|last| ages.iter().position(|age| *age == triangle.ages[last]));
    let starts: Vec<_> = triangle.rows.iter().map(start).collect();
    let ahead = starts.iter().flatten().flatten().any(|start| start + 1 < ages.len());
    if !ahead || starts.contains(&Some(None)) || ages.len().max(starts.len()) > MOST_PROJECTED {
        return;
    }
    source.write(sheet, || {
        sheet.step(
            "Project each future period",
            "Each link ratio carries a year one age on. The growth along a diagonal is what should emerge in one calendar period, apart from any tail.",
        );
        let like = Triangle { ages: ages.clone(), ..triangle.clone() };
        let grown = |at: usize, start: usize| {
            let to_age = |age: usize| triangle.rows[at].last() * pattern.selected.slice(start..age).product();
            sheet.each(ages.len(), to_age)
        };
        let projected = derive(&like, "projected", "Projected claims", MONEY, &|at| {
            starts[at].flatten().map_or(sheet.list(&[]), |start| grown(at, start))
        });
        let emergence = derive(&like, "emergence", "Expected emergence", MONEY, &|at| {
            let row = projected.rows[at];
            row - row.lag(1).or(triangle.rows[at].last().repeat(ages.len()))
        });
        by_calendar(&emergence, "calendar_emergence", "Expected emergence in the period");
    });
}

/// The steps that split IBNR with a report year triangle, if there is one. `ultimate` is that of all accident years.
pub fn split_ibnr<'s>(sheet: &'s Sheet, given: Givens<'s>, ultimate: Figure<'s>) -> Outcome {
    if !given.has(&REPORT_YEAR.triangle) {
        return Ok(());
    }
    let mut triangle = given.triangle(&REPORT_YEAR.triangle);
    if given.is(&AMOUNTS, "incremental") {
        sheet.step(
            "Accumulate the report years",
            "A cumulative amount is the sum of a year's increments up to that age.",
        );
        triangle = accumulate(given, &REPORT_YEAR.triangle, REPORT_YEAR.name, triangle)?;
    }
    let factors = REPORT_YEAR.factors(given, &triangle)?;
    sheet.step(
        "Split IBNR in two",
        "A report year gains no new claims, so its development is all on known ones. What the accident years' ultimate holds beyond that is not yet reported.",
    );
    let table = sheet.table("Report year", &triangle.origins);
    let reported = table.show(triangle.latest());
    let known = table.column("known_ultimate", "Ultimate of known claims", MONEY, reported * table.show(factors));
    let (reported, known) = (table.total(reported), table.total(known).marked());
    let pure = sheet.line("pure_ibnr", "Pure IBNR", MONEY, sheet.show(ultimate) - known);
    sheet.answers(
        sheet.list(&[pure, sheet.line("known_development", "Development on known claims", MONEY, known - reported)]),
    );
    if pure.value() < 0.0 {
        given.warn(
            &REPORT_YEAR.triangle,
            "Known claims develop to more than all claims do, so pure IBNR is negative. Check that the two triangles hold the same claims.",
        );
    }
    Ok(())
}
