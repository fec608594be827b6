//! The two case outstanding development approaches. Friedland, chapter 12.

pub mod benchmark;
mod practice;
mod run_off;
#[cfg(test)]
mod tests;

use super::estimate;
use crate::ingredients::claims::fields::{
    CASE_TO_DATE, CLAIM_FIELDS, PAID, PAID_TO_DATE, REPORTED, REPORTED_TO_DATE, TRIANGLES, has_triangles,
};
use crate::ingredients::pattern::Source;
use crate::ingredients::years::ACCIDENT_YEAR;
use crate::method::prelude::*;
use benchmark::{BENCHMARKS, lacks_factor};
use run_off::{FINAL_RATIO, LATEST_RATIOS, OWN_RATIOS, RATIO_AVERAGE};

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
        Section::new("Case outstanding", &[&BENCHMARKS.when(|raw| !runs_off(raw)), &BY_YEAR]),
        Section::new("Claims", &CLAIM_FIELDS).when(|raw| runs_off(raw) || by_patterns(raw)),
        Section::new("Triangles", &TRIANGLES).when(|raw| (runs_off(raw) || by_patterns(raw)) && has_triangles(raw)),
        Section::new(
            "Ratios",
            &[&RATIO_AVERAGE, &LATEST_RATIOS, &OWN_RATIOS.rare().when(runs_off), &FINAL_RATIO.when(runs_off)],
        )
        .when(|raw| runs_off(raw) || by_patterns(raw)),
        Section::new("Reported development", &REPORTED.fields()).when(|raw| lacks(raw, &REPORTED)),
        Section::new("Paid development", &PAID.fields()).when(|raw| lacks(raw, &PAID)),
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

static BY_YEAR: Field = Field::table(
    "years",
    "Amounts by year",
    &[
        &ACCIDENT_YEAR,
        &CASE_TO_DATE,
        &REPORTED_TO_DATE.when(runs_off),
        &REPORTED.factor.when(|raw| !runs_off(raw)),
        &PAID.factor.when(|raw| !runs_off(raw)),
        &REPORTED.share.when(|raw| lacks(raw, &REPORTED) && REPORTED.is(raw, "percent-by-year")),
        &PAID.share.when(|raw| lacks(raw, &PAID) && PAID.is(raw, "percent-by-year")),
        &PAID_TO_DATE,
    ],
)
.rows(1, 240)
.when(|raw| !runs_off(raw) || !has_triangles(raw));

fn by_patterns(raw: Raw) -> bool {
    !runs_off(raw) && raw.is(&BENCHMARKS, "patterns")
}

/// Whether some year needs this side's pattern, having no factor of its own.
fn lacks(raw: Raw, source: &Source) -> bool {
    by_patterns(raw) && lacks_factor(raw, source)
}

fn runs_off(raw: Raw) -> bool {
    raw.is(&APPROACH, "run-off")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.is(&APPROACH, "run-off") { run_off::solve(sheet, given) } else { benchmark::solve(sheet, given) }
}
