//! The second approach: one factor, from benchmark patterns, turns case outstanding into all unpaid claims.

use crate::ingredients::claims::fields::{CASE, CASE_TO_DATE, PAID, PAID_TO_DATE, REPORTED};
use crate::ingredients::claims::{Claims, ToDate};
use crate::ingredients::pattern::Source;
use crate::ingredients::triangles::is_blank;
use crate::ingredients::years::{ACCIDENT_YEAR, YEARS_TABLE, Years};
use crate::method::prelude::*;
use crate::methods::reserving::estimate::estimate;

pub static BENCHMARKS: Field = Field::choice(
    "benchmarks",
    "Benchmarks are given as",
    &[
        Choice("by-year", "Factors for each year", ""),
        Choice(
            "patterns",
            "Percentages, patterns or industry triangles",
            "Any triangles or patterns shown are the industry's.",
        ),
    ],
)
.help("With patterns, a factor that is typed for a year still comes first.")
.infer(|raw| {
    let patterned = |source: &'static Source| {
        lacks_factor(raw, source)
            && (raw.has(&source.triangle)
                || raw.has_column(&YEARS_TABLE, &source.share)
                || raw.has(&CASE)
                || source.fields()[1..4].iter().any(|field| raw.has(field)))
    };
    if patterned(&REPORTED) || patterned(&PAID) { "patterns" } else { "by-year" }
});

pub fn lacks_factor(raw: Raw, source: &Source) -> bool {
    !raw.has(&YEARS_TABLE) || raw.rows(&YEARS_TABLE).any(|row| row.has(&ACCIDENT_YEAR) && !row.has(&source.factor))
}

/// Unpaid claims per dollar of case outstanding. Blank where the patterns leave no case outstanding.
pub fn case_factors<'s>(reported: Column<'s>, paid: Column<'s>) -> Column<'s> {
    (1.0 + (reported - 1.0) * paid / (paid - reported)).only(|at| paid.at(at).value() - reported.at(at).value() > 1e-9)
}

pub fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let years = Years::listed(sheet, given, &YEARS_TABLE);
    let case = years.complete(&CASE_TO_DATE, "to develop it")?;
    let industry = if given.is(&BENCHMARKS, "patterns") { Some(Claims::read(sheet, given)?) } else { None };
    let factors = |source: &'static Source| {
        let own = years.column(&source.factor);
        match industry.as_ref().filter(|_| own.iter().any(Figure::is_blank)) {
            Some(industry) => {
                let triangle = if source.id == PAID.id { &industry.paid } else { &industry.reported };
                // A year that the industry's triangles have is at the age that it has reached there.
                let ages = match years.keys.iter().all(|year| triangle.origins.contains(year)) && !is_blank(triangle) {
                    true => triangle.clone(),
                    false => years.frame(case),
                };
                let history = if given.choice(&source.shape).ends_with("by-year") { &ages } else { triangle };
                Ok(own.or(years.pick(&ages.origins, source.for_rows(&source.develop(given, history)?, &ages))))
            }
            None => years.complete(&source.factor, "as a benchmark"),
        }
    };
    let (to_reported, to_paid) = (factors(&REPORTED)?, factors(&PAID)?);
    for (at, year) in years.rows.iter().flatten().enumerate() {
        let (reported, paid) = (to_reported.at(at).value(), to_paid.at(at).value());
        let message = format!(
            "The paid factor for {} must exceed the reported factor, or the benchmarks leave no case outstanding.",
            year.key()
        );
        year.require(paid > reported || paid == 1.0 && reported == paid, &PAID.factor, &message)?;
    }
    sheet.step(
        "Develop the case outstanding",
        "The patterns give the shares of ultimate that are unpaid and that are case outstanding. Their ratio turns case outstanding into all unpaid claims.",
    );
    let keys = years.keys.clone();
    let table = sheet.table("Year", &keys);
    table.show(case);
    let factors =
        case_factors(table.show_as(REPORTED.factor.label, to_reported), table.show_as(PAID.factor.label, to_paid));
    let factors = factors.or(sheet.constant(1.0).repeat(keys.len()));
    let factors = table.column("case_factor", "Case outstanding factor", FACTOR, factors).marked();
    let paid = years.all_or_none(&PAID_TO_DATE)?;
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
            &ToDate::new(&keys, reported, paid),
            table.column("ultimate", "Ultimate claims", MONEY, paid + case * factors),
        );
    }
    Ok(())
}
