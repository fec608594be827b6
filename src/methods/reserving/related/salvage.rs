//! Salvage and subrogation. Friedland, chapter 14.

use super::{CLAIMS, RATIO_FACTORS, Subject, by_ratio, develops_claims, practice, solve};
use crate::method::prelude::*;
use crate::methods::reserving::fields::{AVERAGING, PAID_FACTORS, RECEIVED, RECOVERIES};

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
        Section::new("Recoveries", &[&SALVAGE_APPROACH, &RECEIVED.triangle, &ANY_RECOVERIES]),
        Section::new("Claims, gross of recoveries", &CLAIMS).when(by_ratio),
        Section::new("Development", &AVERAGING),
        Section::new("Ratio development", &RATIO_FACTORS).when(by_ratio),
        Section::new("Paid claim development", &PAID_FACTORS).when(develops_claims),
        Section::new("Received development", &[&RECEIVED.tail, &RECEIVED.selections, &RECEIVED.excluded])
            .when(|raw| raw.is(&SALVAGE_APPROACH, "paid")),
        Section::new("Reported development", &[&RECOVERIES.tail, &RECOVERIES.selections, &RECOVERIES.excluded])
            .when(|raw| raw.is(&SALVAGE_APPROACH, "reported")),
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
static ANY_RECOVERIES: Field = RECOVERIES.triangle.optional();
