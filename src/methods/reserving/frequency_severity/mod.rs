//! The three frequency-severity approaches. Friedland, chapter 11.

pub mod disposal;
mod exposure;
mod practice;
#[cfg(test)]
mod tests;

use super::estimate;
use super::estimate::estimate;
use super::fields::SEVERITY_TREND;
use crate::ingredients::claims::Claims;
use crate::ingredients::claims::fields::{
    CASE, CLOSING_SEVERITY, HISTORY_FIELDS, PAID, PAID_SEVERITY, REPORTED, SEVERITY,
};
use crate::ingredients::counts::{CLOSED, COUNT_FIELDS, COUNTS, OWN_RATES, ULTIMATE_COUNTS};
use crate::ingredients::pattern::fields::AVERAGING;
use crate::ingredients::scale::{SCALE, Scale};
use crate::ingredients::triangles::{derive, mean_of, need, per};
use crate::ingredients::years::{LEVEL_YEAR, Years};
use crate::method::prelude::*;
use disposal::{LAW_CHANGE, OWN_SEVERITIES, RATE_AVERAGE, SEVERITY_AVERAGE, TAIL_FROM, TAIL_SEVERITY, dispose};
use exposure::{BY_YEAR, EXPOSURE_FIELDS, ULTIMATES_FROM, from_ultimates, has_ultimates, project};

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
        Section::new("Claims", HISTORY_FIELDS.split_at(9).0).when(from_triangles),
        Section::new("Claim counts", &COUNT_FIELDS).when(from_triangles),
        Section::new("Ultimate counts", &[&COUNT_BASIS, &OWN_COUNTS]).when(from_triangles),
        Section::new("Exposure", &EXPOSURE_FIELDS).when(|raw| raw.is(&APPROACH, "exposure")),
        Section::new("Trend", &[&SEVERITY_TREND, &LEVEL_YEAR]).when(|raw| !raw.is(&APPROACH, "development")),
        Section::new(
            "Future payments",
            &[&RATE_AVERAGE, &OWN_RATES, &SEVERITY_AVERAGE, &OWN_SEVERITIES, &TAIL_FROM, &TAIL_SEVERITY, &LAW_CHANGE],
        )
        .when(disposes),
        Section::new("Reported count development", &COUNTS.fields()).when(develops_counts),
        Section::new("Closed count development", &CLOSED.fields())
            .when(|raw| develops(raw) && ["both", "closed"].contains(&raw.choice(&COUNT_BASIS))),
        Section::new("Severity development", &SEVERITY.fields()).when(develops),
        Section::new("Averages", &AVERAGING).when(|raw| develops(raw) || develops_counts(raw)),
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
        Choice("development", "Develop counts and severities", "Develop claim counts and severities separately."),
        Choice(
            "exposure",
            "With exposure and trend",
            "Develop claim counts and severities separately, then select simple averages of trended frequency and severity.",
        ),
        Choice("disposal", "Disposal rates", "Use the disposal rate frequency-severity technique."),
    ],
);
static OWN_COUNTS: Field = ULTIMATE_COUNTS.when(|raw| disposes(raw) || raw.is(&COUNT_BASIS, "given"));
static COUNT_BASIS: Field = Field::choice(
    "count_basis",
    "Counts to develop",
    &[
        Choice("reported", "Reported counts", "Use reported counts and reported severities."),
        Choice(
            "both",
            "Reported and closed counts",
            "Use reported severities, and average the projections of reported and closed counts.",
        ),
        Choice("closed", "Closed counts, with paid severities", "Use closed counts and paid severities."),
        Choice(
            "given",
            "None: ultimate counts are given",
            "Develop reported severities, and take the ultimate counts as given.",
        ),
    ],
)
.infer(|raw| {
    let any = |fields: [&Field; 3]| fields.iter().any(|field| raw.has(field));
    let only_paid = any([&PAID.triangle, &PAID_SEVERITY, &CLOSING_SEVERITY])
        && !any([&REPORTED.triangle, &CASE, &SEVERITY.triangle]);
    if only_paid && raw.has(&CLOSED.triangle) { "closed" } else { "reported" }
})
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
    develops(raw) && ["reported", "both"].contains(&raw.choice(&COUNT_BASIS)) || disposes(raw) && !raw.has(&OWN_COUNTS)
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
    let (sheet, closed, by_closed) = (claims.paid.sheet, &claims.counts.closed, given.is(&COUNT_BASIS, "closed"));
    let (counted, counts, side, amounts, averages) = match by_closed {
        true => (&CLOSED, closed, &PAID, &claims.paid, &PAID_SEVERITY),
        false => (&COUNTS, &claims.counts.reported, &REPORTED, &claims.reported, &SEVERITY.triangle),
    };
    claims.counts.need(given, counted)?;
    let (own_count, count_factors) = match given.is(&COUNT_BASIS, "given") {
        true => (need(given, &OWN_COUNTS).and_then(|()| claims.counts.ultimate(given))?, sheet.list(&[])),
        false => (sheet.list(&[]), counted.factors(given, counts)?),
    };
    let closed_factors = match given.is(&COUNT_BASIS, "both") {
        true => Some(claims.counts.need(given, &CLOSED).and_then(|()| CLOSED.factors(given, closed))?),
        false => None,
    };
    claims.need(given, side)?;
    let severities = match given.has(averages) {
        true => given.triangle(averages),
        false if by_closed => {
            sheet.step(
                "Find paid severities",
                "Paid claims over closed counts is the average cost of the claims settled by each age.",
            );
            let scale = Scale::of(sheet, given);
            derive(amounts, "average_paid", "Paid severity", MONEY, &|at| {
                scale.averages(per(amounts.rows[at], counts.rows[at]))
            })
        }
        false => reported_severities(given, amounts, counts),
    };
    let severity_factors = SEVERITY.factors(given, &severities)?;
    let with_exposure = given.is(&APPROACH, "exposure");

    sheet.step(
        "Develop counts and severities",
        "Each has its own pattern: counts are soon known, while severity goes on rising as the larger claims are valued.",
    );
    let table = sheet.table("Year", &amounts.origins);
    let mut count = table.show(counts.latest()) * table.show_as("Count factor", count_factors);
    if let Some(factors) = closed_factors {
        count = mean_of(count, table.show(closed.latest()) * table.show_as("Closed count factor", factors));
    }
    let count = table.column("ultimate_count", "Ultimate claim count", NUMBER.places(1), own_count.or(count)).marked();
    let latest = sheet.each(amounts.rows.len(), |at| {
        amounts.rows[at].last_row().map_or(sheet.blank(), |age| severities.rows[at].at(age))
    });
    let severity = table.show(latest) * table.show_as("Severity factor", severity_factors);
    let severity = table.column("ultimate_severity", "Ultimate severity", MONEY, severity).marked();
    if with_exposure {
        let years = Years::beside(given, &BY_YEAR, amounts)?;
        return project(sheet, given, &years, &amounts.ages, [count, severity], amounts.latest());
    }
    if (count - severity).iter().zip(count.iter()).any(|(both, count)| both.is_blank() && !count.is_blank()) {
        sheet.note("A year with no reported claims has no severity to develop, so it stays as reported. The approach with exposure can project it.");
    }
    Ok(table.column(
        "ultimate",
        "Ultimate claims",
        MONEY,
        Scale::of(sheet, given).totals(count * severity).or(amounts.latest()),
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
