//! Unpaid allocated claim adjustment expenses. Friedland, chapter 16.

use super::{ADDITIVE_TAIL, APPROACH, CLAIMS, RATIO_FACTORS, Subject, by_ratio, develops_claims, practice, solve};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::{AVERAGE, FACTOR_PLACES, LATEST};
use crate::methods::reserving::fields::{PAID_ALAE, PAID_FACTORS, REPORTED_ALAE};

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
        Section::new("ALAE", &[&APPROACH, &PAID_ALAE.triangle, &ANY_REPORTED_ALAE]),
        Section::new("Claims, without ALAE", &CLAIMS).when(by_ratio),
        Section::new("Development", &[&FACTOR_AVERAGE, &LATEST, &FACTOR_PLACES, &ADDITIVE_TAIL]),
        Section::new("Ratio development", &RATIO_FACTORS).when(|raw| raw.is(&APPROACH, "ratio")),
        Section::new("Paid claim development", &PAID_FACTORS).when(develops_claims),
        Section::new("Paid ALAE development", &[&PAID_ALAE.tail, &PAID_ALAE.selections, &PAID_ALAE.excluded])
            .when(|raw| raw.is(&APPROACH, "paid")),
        Section::new(
            "Reported ALAE development",
            &[&REPORTED_ALAE.tail, &REPORTED_ALAE.selections, &REPORTED_ALAE.excluded],
        )
        .when(|raw| raw.is(&APPROACH, "reported")),
    ],
    solve: |sheet, given| solve(sheet, given, &SUBJECT),
    examples: include_str!("alae.json"),
    assumes: "",
    generate: |draft| practice::generate(draft, &SUBJECT, "additive"),
    mistakes: &[practice::MISTAKES, practice::ADDING],
};

static SUBJECT: Subject =
    Subject { name: "ALAE", paid: &PAID_ALAE, reported: &REPORTED_ALAE, remaining: "Unpaid ALAE" };
static ANY_REPORTED_ALAE: Field = REPORTED_ALAE.triangle.optional();
static FACTOR_AVERAGE: Field = AVERAGE.when(|raw| !raw.is(&APPROACH, "additive") || develops_claims(raw));
