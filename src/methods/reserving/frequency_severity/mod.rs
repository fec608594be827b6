//! The three frequency-severity approaches. Friedland, chapter 11.

pub mod disposal;
mod exposure;
mod practice;
#[cfg(test)]
mod tests;

use super::{estimate};
use super::estimate::{estimate};
use super::fields::{SEVERITY_TREND};
use crate::ingredients::claims::{Claims};
use crate::ingredients::claims::fields::{HISTORY_FIELDS, REPORTED, SEVERITY};
use crate::ingredients::counts::{CLOSED, COUNTS, COUNT_FIELDS, OWN_RATES, ULTIMATE_COUNTS};
use crate::ingredients::pattern::fields::{AVERAGING};
use crate::ingredients::scale::{SCALE, Scale};
use crate::ingredients::triangles::{derive, mean_of, per};
use crate::ingredients::years::{LEVEL_YEAR, Years};
use crate::method::prelude::*;
use disposal::{LAW_CHANGE, OWN_SEVERITIES, RATE_AVERAGE, SEVERITY_AVERAGE, TAIL_FROM, TAIL_SEVERITY, close_out, dispose};
use exposure::{BY_YEAR, EXPOSURE_FIELDS, EXPOSURE_TREND, FREQUENCY_TREND, PROJECTED, ULTIMATES_FROM, from_ultimates, has_ultimates, project};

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
        Section::new("Approach", &[&APPROACH, &ULTIMATES_FROM.when(|raw| raw.is(&APPROACH, "exposure")), &SCALE]),
        Section::new("Claims", HISTORY_FIELDS.split_at(7).0).when(from_triangles),
        Section::new("Claim counts", &COUNT_FIELDS).when(from_triangles),
        Section::new("Ultimate counts", &[&OWN_COUNTS, &COUNT_BASIS]).when(from_triangles),
        Section::new("Exposure", &EXPOSURE_FIELDS).when(|raw| raw.is(&APPROACH, "exposure")),
        Section::new("Trend", &[&SEVERITY_TREND, &LEVEL_YEAR]).when(|raw| !raw.is(&APPROACH, "development")),
        Section::new(
            "Future payments",
            &[&RATE_AVERAGE, &OWN_RATES, &SEVERITY_AVERAGE, &OWN_SEVERITIES, &TAIL_FROM, &TAIL_SEVERITY, &LAW_CHANGE],
        )
        .when(disposes),
        Section::new("Reported count development", &COUNTS.fields()).when(develops_counts),
        Section::new("Closed count development", &CLOSED.fields())
            .when(|raw| develops(raw) && raw.is(&COUNT_BASIS, "both")),
        Section::new("Severity development", &SEVERITY.fields()).when(develops),
        Section::new("Averages", &AVERAGING).when(develops_counts),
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

fn from_triangles(raw: Raw) -> bool {
    !raw.is(&APPROACH, "exposure") || !has_ultimates(raw)
}

fn develops(raw: Raw) -> bool {
    from_triangles(raw) && !disposes(raw)
}

fn develops_counts(raw: Raw) -> bool {
    develops(raw) || disposes(raw) && !raw.has(&OWN_COUNTS)
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.is(&ULTIMATES_FROM, "ultimates") || given.is(&ULTIMATES_FROM, "trended") {
        return from_ultimates(sheet, given);
    }
    let claims = Claims::read(sheet, given)?;
    let ultimate = if given.is(&APPROACH, "disposal") { dispose(given, &claims)? } else { develop(given, &claims)? };
    if !ultimate.is_blank() {
        estimate(sheet, &claims.to_date, ultimate);
    }
    Ok(())
}

/// The steps of the first approach, which the second carries on from.
fn develop<'s>(given: Givens<'s>, claims: &Claims<'s>) -> Outcome<Column<'s>> {
    let (reported, counts, closed) = (&claims.reported, &claims.counts.reported, &claims.counts.closed);
    let sheet = reported.sheet;
    claims.counts.need(given, &COUNTS)?;
    let count_factors = COUNTS.factors(given, counts)?;
    let closed_factors = match given.is(&COUNT_BASIS, "both") {
        true => Some(claims.counts.need(given, &CLOSED).and_then(|()| CLOSED.factors(given, closed))?),
        false => None,
    };
    claims.need(given, &REPORTED)?;
    let severities = match given.has(&SEVERITY.triangle) {
        true => given.triangle(&SEVERITY.triangle),
        false => reported_severities(given, reported, counts),
    };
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
        let years = Years::beside(given, &BY_YEAR, reported)?;
        return project(sheet, given, &years, &reported.ages, [count, severity], reported.latest());
    }
    if (count - severity).iter().zip(count.iter()).any(|(both, count)| both.is_blank() && !count.is_blank()) {
        sheet.note("A year with no reported claims has no severity to develop, so it stays as reported. The approach with exposure can project it.");
    }
    Ok(table.column(
        "ultimate",
        "Ultimate claims",
        MONEY,
        Scale::of(sheet, given).totals(count * severity).or(reported.latest()),
    ))
}

pub fn reported_severities<'s>(given: Givens<'s>, reported: &Triangle<'s>, counts: &Triangle<'s>) -> Triangle<'s> {
    reported
        .sheet
        .step("Find reported severities", "Reported claims over reported counts is the average claim at each age.");
    derive(reported, "reported_severity", "Reported severity", MONEY, &|at| {
        Scale::of(reported.sheet, given).averages(per(reported.rows[at], counts.rows[at]))
    })
}
