//! Salvage and subrogation. Friedland, chapter 14.

use super::fields::{
    AGE_REACHED, CLAIM_PATTERN, GIVEN_AS, INCREMENTS, LARGE, PAID_CLAIMS, RATIO, RECEIVED, RECOVERIES, Subject,
    by_ratio, by_year, develops_claims, on_paid, on_reported,
};
use super::{practice, solve};

use crate::ingredients::pattern::fields::AVERAGING;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "salvage-subrogation",
    title: "Salvage and subrogation",
    source: "Friedland, chapter 14",
    summary: "Recoveries still to be received, by development or as a ratio to paid claims.",
    guide: Guide {
        use_when: "Claims are recorded gross of recoveries, as in auto physical damage, and the recoverable amount is wanted.",
        assumes: "Recoveries, or their ratio to paid claims, develop as in earlier years.",
        fails_when: "Recovery efforts or the mix of quick salvage and slow subrogation has changed, or ultimate claims are misjudged.",
    },
    form: &[
        Section::new(
            "Recoveries",
            &[&SALVAGE_APPROACH, &GIVEN_AS, &RECEIVED.triangle, &RECOVERIES.triangle, &RATIO.triangle, &INCREMENTS],
        ),
        Section::new("Claims, gross of recoveries", &[&PAID_CLAIMS]),
        Section::new("By year", &[&BY_YEAR, &AGE_REACHED, &LARGE]),
        Section::new("Ratio development", &RATIO.fields()).when(by_ratio),
        Section::new("Paid claim development", &CLAIM_PATTERN).when(develops_claims),
        Section::new("Received development", &RECEIVED.fields()).when(on_paid),
        Section::new("Reported development", &RECOVERIES.fields()).when(on_reported),
        Section::new("Averages", &AVERAGING),
    ],
    solve: |sheet, given| solve(sheet, given, &SUBJECT),
    examples: include_str!("salvage.json"),
    assumes: "",
    generate: |draft| practice::generate(draft, &SUBJECT, "ratio"),
    mistakes: &[practice::MISTAKES],
};

static SUBJECT: Subject = Subject {
    name: "salvage and subrogation",
    paid: &RECEIVED,
    reported: &RECOVERIES,
    remaining: "Salvage and subrogation recoverable",
    with_claims,
};
static SALVAGE_APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice(
            "ratio",
            "Ratio to paid claims",
            "Develop the ratio of recoveries received to paid claims, which are gross of recoveries.",
        ),
        Choice("paid", "Develop recoveries received", "Apply the development technique to recoveries received."),
        Choice("reported", "Develop recoveries reported", "Apply the development technique to recoveries reported."),
    ],
);
static BY_YEAR: Field = by_year!(RECEIVED, RECOVERIES);

fn with_claims<'s>(sheet: &'s Sheet, years: &[String], claims: Column<'s>, recoveries: Column<'s>) {
    sheet.step(
        "Net the recoveries against claims",
        "What the insurer bears in the end is its gross claims less all that it will recover.",
    );
    let table = sheet.table("Year", years);
    let net = table.show_as("Gross ultimate claims", claims) - table.show(recoveries);
    table.total(table.column("net_ultimate", "Ultimate claims net of recoveries", MONEY, net));
}
