//! The three frequency-severity approaches. Friedland, chapter 11.

pub mod disposal;
mod exposure;
mod practice;
#[cfg(test)]
mod tests;

use super::counts::{ULTIMATE_COUNTS, ultimate_counts};
use super::estimate::{self, estimate};
use super::fields::{
    ANY_CLOSED, ANY_COUNTS, ANY_PAID, ANY_REPORTED, AVERAGING, CLOSED, COUNT_FACTORS, COUNTS, SEVERITY, SEVERITY_TREND,
};
use super::triangles::{alongside, derive, mean_of, need, per};
use crate::method::prelude::*;
use disposal::{LAW_CHANGE, RATE_AVERAGE, SEVERITY_AVERAGE, TAIL_FROM, TAIL_SEVERITY, close_out};
use exposure::{BY_YEAR, EXPOSURE_TREND, FREQUENCY_TREND, PROJECTED, project};

pub static METHOD: Method = Method {
    id: "frequency-severity",
    title: "Frequency-severity",
    source: "Friedland, chapter 11",
    summary: "Counts times severities: developed, trended against exposure, or closed out by disposal rates with a tail severity and a law change.",
    guide: Guide {
        use_when: "Recent years are too immature to develop, or inflation, a law change or settlement speed must enter explicitly.",
        assumes: "A claim count means the same thing throughout, and the claims are alike enough for an average to be useful.",
        fails_when: "The definition or mix of claims changes, partial payments are large (disposal rates), or the trend, to which it is very sensitive, is wrong.",
    },
    form: &[
        Section::new("Approach", &[&APPROACH]),
        Section::new("Claims", &[&ANY_REPORTED, &ANY_PAID]),
        Section::new("Claim counts", &[&ANY_COUNTS, &ANY_CLOSED, &OWN_COUNTS, &COUNT_BASIS]),
        Section::new("Exposure", &[&BY_YEAR, &FREQUENCY_TREND, &EXPOSURE_TREND, &PROJECTED])
            .when(|raw| raw.is(&APPROACH, "exposure")),
        Section::new("Trend", &[&SEVERITY_TREND]).when(|raw| !raw.is(&APPROACH, "development")),
        Section::new("Future payments", &[&RATE_AVERAGE, &SEVERITY_AVERAGE, &TAIL_FROM, &TAIL_SEVERITY, &LAW_CHANGE])
            .when(disposes),
        Section::new("Development", &AVERAGING).when(develops_counts),
        Section::new("Reported count development", &COUNT_FACTORS).when(develops_counts),
        Section::new("Closed count development", &[&CLOSED.tail, &CLOSED.selections, &CLOSED.excluded])
            .when(|raw| !disposes(raw) && raw.is(&COUNT_BASIS, "both")),
        Section::new("Severity development", &[&SEVERITY.tail, &SEVERITY.selections, &SEVERITY.excluded])
            .when(|raw| !disposes(raw)),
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
            "development",
            "Develop counts and severities",
            "Develop claim counts and reported severities separately.",
        ),
        Choice(
            "exposure",
            "With exposure and trend",
            "Develop claim counts and reported severities separately, then select simple averages of trended frequency and severity.",
        ),
        Choice("disposal", "Disposal rates", "Use the disposal rate frequency-severity technique."),
    ],
);
static OWN_COUNTS: Field = ULTIMATE_COUNTS.when(disposes);
static COUNT_BASIS: Field = Field::choice(
    "count_basis",
    "Develop",
    &[
        Choice("reported", "Reported counts", ""),
        Choice("both", "Reported and closed counts", "Average the projections of reported and closed counts."),
    ],
)
.rare()
.when(|raw| !disposes(raw));

fn disposes(raw: Raw) -> bool {
    raw.is(&APPROACH, "disposal")
}

fn develops_counts(raw: Raw) -> bool {
    !disposes(raw) || !raw.has(&OWN_COUNTS)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let by_disposal = given.is(&APPROACH, "disposal");
    let needed = if by_disposal { [&ANY_PAID, &ANY_CLOSED] } else { [&ANY_REPORTED, &ANY_COUNTS] };
    needed.iter().try_for_each(|field| need(given, field))?;
    let shape = given.triangle(needed[0]);
    let read = |field: &Field| alongside(given, field, &shape);
    let (reported, paid, counts, closed) =
        (read(&ANY_REPORTED)?, read(&ANY_PAID)?, read(&ANY_COUNTS)?, read(&ANY_CLOSED)?);
    let ultimate = if by_disposal {
        close_out(given, &paid, &closed, ultimate_counts(given, &counts)?)?
    } else {
        develop(given, &reported, &counts, &closed)?
    };
    estimate(sheet, &shape.origins, reported.latest(), paid.latest(), ultimate);
    Ok(())
}

/// The steps of the first approach, which the second carries on from.
fn develop<'s>(
    given: Givens<'s>,
    reported: &Triangle<'s>,
    counts: &Triangle<'s>,
    closed: &Triangle<'s>,
) -> Outcome<Column<'s>> {
    let sheet = reported.sheet;
    let count_factors = COUNTS.factors(given, counts)?;
    let closed_factors = match given.is(&COUNT_BASIS, "both") {
        true => Some(need(given, &ANY_CLOSED).and_then(|()| CLOSED.factors(given, closed))?),
        false => None,
    };
    let severities = reported_severities(reported, counts);
    let severity_factors = SEVERITY.factors(given, &severities)?;
    let with_exposure = given.is(&APPROACH, "exposure");

    sheet.step(
        "Develop counts and severities",
        "Each has its own pattern: counts are soon known, while severity goes on rising as the larger claims are valued.",
    );
    let table = sheet.table("Year", &reported.origins);
    let mut count = table.show(counts.latest()) * table.show_as("Count factor", count_factors);
    if let Some(factors) = closed_factors {
        count = mean_of(count, table.show(closed.latest()) * table.show_as("Closed count factor", factors));
    }
    let count = table.column("ultimate_count", "Ultimate claim count", NUMBER.places(1), count).marked();
    let latest = sheet.each(reported.rows.len(), |at| {
        reported.rows[at].last_row().map_or(sheet.blank(), |age| severities.rows[at].at(age))
    });
    let severity = table.show(latest) * table.show_as("Severity factor", severity_factors);
    let severity = table.column("ultimate_severity", "Ultimate severity", MONEY, severity).marked();
    if with_exposure {
        return project(given, reported, count, severity);
    }
    if (count - severity).iter().zip(count.iter()).any(|(both, count)| both.is_blank() && !count.is_blank()) {
        sheet.note("A year with no reported claims has no severity to develop, so it stays as reported. The approach with exposure can project it.");
    }
    Ok(table.column("ultimate", "Ultimate claims", MONEY, (count * severity).or(reported.latest())))
}

pub fn reported_severities<'s>(reported: &Triangle<'s>, counts: &Triangle<'s>) -> Triangle<'s> {
    reported
        .sheet
        .step("Find reported severities", "Reported claims over reported counts is the average claim at each age.");
    derive(reported, "reported_severity", "Reported severity", MONEY, &|at| per(reported.rows[at], counts.rows[at]))
}
