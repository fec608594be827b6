//! Unpaid allocated claim adjustment expenses. Friedland, chapter 16.

use super::fields::{
    ADDITIONS, ADDITIVE_TAIL, AGE_REACHED, APPROACH, CLAIM_PATTERN, GIVEN_AS, INCREMENTS, LARGE, PAID_ALAE,
    PAID_CLAIMS, RATIO, REPORTED_ALAE, Subject, by_year, develops_claims, on_paid, on_reported,
};
use super::{practice, solve};

use crate::ingredients::expected::fields::{EXPECTED_AMOUNT, EXPECTED_CHANGE};
use crate::ingredients::pattern::fields::{AVERAGE, FACTOR_PLACES, LATEST, SKIPPED};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "unpaid-alae",
    title: "Unpaid ALAE",
    source: "Friedland, chapter 16",
    summary: "Allocated claim adjustment expenses by development, or as a ratio to paid claims developed by factors or by additions.",
    guide: Guide {
        use_when: "ALAE develops differently from claims, as defense costs do, and deserves its own estimate.",
        assumes: "ALAE, or its ratio to paid claims, develops as in earlier years.",
        fails_when: "Defense strategy has changed, much is spent on claims that close without payment, or ultimate claims are misjudged.",
    },
    form: &[
        Section::new(
            "ALAE",
            &[&APPROACH, &GIVEN_AS, &PAID_ALAE.triangle, &REPORTED_ALAE.triangle, &RATIO.triangle, &INCREMENTS],
        ),
        Section::new("Claims, without ALAE", &[&PAID_CLAIMS]),
        Section::new("By year", &[&BY_YEAR, &AGE_REACHED, &LARGE]),
        Section::new("Expected ALAE", &[&EXPECTED_ALAE, &EXPECTED_CHANGE]).when(|raw| raw.is(&APPROACH, "expected")),
        Section::new("Ratio development", &RATIO.fields()).when(|raw| raw.is(&APPROACH, "ratio")),
        Section::new("Paid claim development", &CLAIM_PATTERN).when(develops_claims),
        Section::new("Paid ALAE development", &PAID_ALAE.fields()).when(on_paid),
        Section::new("Reported ALAE development", &REPORTED_ALAE.fields()).when(on_reported),
        Section::new(
            "Averages",
            &[
                &FACTOR_AVERAGE,
                &LATEST,
                &SKIPPED.when(|raw| FACTOR_AVERAGE.applies(raw)),
                &FACTOR_PLACES,
                &ADDITIVE_TAIL,
                &ADDITIONS,
            ],
        ),
    ],
    solve: |sheet, given| solve(sheet, given, &SUBJECT),
    examples: include_str!("alae.json"),
    assumes: "",
    generate: |draft| practice::generate(draft, &SUBJECT, "additive"),
    mistakes: &[practice::MISTAKES, practice::ADDING],
};

static SUBJECT: Subject =
    Subject { name: "ALAE", paid: &PAID_ALAE, reported: &REPORTED_ALAE, remaining: "Unpaid ALAE", with_claims };
static BY_YEAR: Field = by_year!(PAID_ALAE, REPORTED_ALAE);
static EXPECTED_ALAE: Field = EXPECTED_AMOUNT
    .renamed(EXPECTED_AMOUNT.key, "Expected ALAE")
    .says("Expected ALAE for each year is {}.")
    .when(|_| true);
static FACTOR_AVERAGE: Field = AVERAGE.when(|raw| !raw.is(&APPROACH, "additive") || develops_claims(raw));

fn with_claims<'s>(sheet: &'s Sheet, years: &[String], claims: Column<'s>, alae: Column<'s>) {
    sheet.step("Add ALAE to claims", "Claims and the expense of defending them are often wanted as one amount.");
    let table = sheet.table("Year", years);
    let both = table.show_as("Ultimate claims", claims) + table.show(alae);
    table.total(table.column("with_claims", "Ultimate claims and ALAE", MONEY, both));
}
