//! The inputs that salvage and subrogation share with ALAE.

use crate::ingredients::claims::adjustments::{CLAIM_AGE, CLAIM_NAME, CLAIM_ORIGIN, CLAIM_ULTIMATE, SET_ASIDE};
use crate::ingredients::claims::fields::{PAID, PAID_TO_DATE, ULTIMATE, amounts};
use crate::ingredients::counts::AMOUNTS;
use crate::ingredients::pattern::fields::{AGE, EVERY_SHAPE, FACTORS, RATIO_ORIGIN};
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::years::{LATEST_AGE, ORIGIN, YEARS_TABLE};
use crate::method::prelude::*;

/// What tells the two methods apart.
pub struct Subject {
    /// As it reads in a sentence.
    pub name: &'static str,
    pub paid: &'static Source,
    pub reported: &'static Source,
    /// The label of ultimate less paid.
    pub remaining: &'static str,
    /// The step that puts ultimate claims and this ultimate together, by year.
    pub with_claims: for<'s> fn(&'s Sheet, &[String], Column<'s>, Column<'s>),
}

/// Each method declares this key with its own options; these are all of them.
pub static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("ratio", "Ratio to paid claims", "Develop the ratio to paid claims, multiplicatively."),
        Choice("paid", "Develop paid ALAE", "Apply the development technique to paid ALAE."),
        Choice("reported", "Develop reported ALAE", "Apply the development technique to reported ALAE."),
        Choice(
            "additive",
            "Ratio to paid claims, additive",
            "Develop the ratio to paid claims additively, with simple averages.",
        ),
        Choice(
            "expected",
            "Bornhuetter-Ferguson on paid ALAE",
            "Apply the Bornhuetter-Ferguson technique to paid ALAE.",
        ),
    ],
);
pub static GIVEN_AS: Field = Field::choice(
    "data",
    "Amounts are given as",
    &[Choice("triangles", "Triangles", ""), Choice("latest", "Amounts to date", "")],
)
.infer(|raw| {
    let triangles =
        [&RECEIVED, &RECOVERIES, &PAID_ALAE, &REPORTED_ALAE, &RATIO].iter().any(|source| raw.has(&source.triangle));
    if !triangles && raw.has_column(&YEARS_TABLE, &TO_DATE) { "latest" } else { "triangles" }
});
pub static INCREMENTS: Field = AMOUNTS.rare().when(|raw| in_triangles(raw) && !has_ratios(raw));
pub static AGE_REACHED: Field = LATEST_AGE.rare().when(|raw| !in_triangles(raw));

pub fn in_triangles(raw: Raw) -> bool {
    raw.is(&GIVEN_AS, "triangles")
}

pub fn has_ratios(raw: Raw) -> bool {
    RATIO.triangle.applies(raw) && raw.has(&RATIO.triangle)
}

fn usual(raw: Raw) -> &'static str {
    if in_triangles(raw) { "triangle" } else { "by-year" }
}

const fn history(key: &'static str, label: &'static str) -> Field {
    amounts(key, label).when(in_triangles)
}

const STATED_RATIOS: Field = Field::triangle("ratio", "Or the ratio to paid claims", FACTOR)
    .help("Where the problem gives the triangle of ratios in place of the amounts.")
    .says("Ratio to paid claims")
    .optional()
    .rare()
    .when(|raw| in_triangles(raw) && by_ratio(raw));
pub static RATIO: Source =
    Source { usual, ..source!(RATIO, "ratio", "ratio_", "the ratio", STATED_RATIOS, EVERY_SHAPE) };
pub static RECEIVED: Source = Source {
    usual,
    ..source!(
        RECEIVED,
        "received",
        "received_",
        "recoveries received",
        history("received", "Salvage and subrogation received"),
        EVERY_SHAPE
    )
};
pub static RECOVERIES: Source = Source {
    usual,
    ..source!(
        RECOVERIES,
        "reported_recoveries",
        "reported_recoveries_",
        "recoveries reported",
        history("reported_recoveries", "Salvage and subrogation reported"),
        EVERY_SHAPE
    )
};
pub static PAID_ALAE: Source = Source {
    usual,
    ..source!(PAID_ALAE, "paid_alae", "paid_alae_", "paid ALAE", history("paid_alae", "Paid ALAE"), EVERY_SHAPE)
};
pub static REPORTED_ALAE: Source = Source {
    usual,
    ..source!(
        REPORTED_ALAE,
        "reported_alae",
        "reported_alae_",
        "reported ALAE",
        history("reported_alae", "Reported ALAE"),
        EVERY_SHAPE
    )
};
pub static PAID_CLAIMS: Field = PAID.triangle.when(|raw| in_triangles(raw) && by_ratio(raw));

/// The pattern of paid claims, which goes by age or is a factor for each year.
pub static CLAIM_PATTERN: [&Field; 8] = [
    &Field::choice(PAID.shape.key, PAID.shape.label, FACTORS)
        .rare()
        .infer(|raw| if raw.has_column(&YEARS_TABLE, &PAID.factor) { "by-year" } else { PAID.infer(raw) }),
    &PAID.industry,
    &PAID.link_ratios,
    &PAID.by_age,
    &PAID.percent_is,
    &PAID.tail,
    &PAID.selections,
    &PAID.excluded,
];

pub static TO_DATE: Field = Field::money("paid_amount", "Amount paid or received").optional();
pub static REPORTED_AMOUNT: Field = Field::money("reported_amount", "Amount reported").optional();
pub static ULTIMATE_AMOUNT: Field = Field::money("ultimate_amount", "Its ultimate amount").optional();
pub static OWN_ULTIMATE: Field = ULTIMATE.optional().when(by_ratio);
pub static OWN_RATIO: Field =
    Field::number("selected_ratio", "Own ultimate ratio", FACTOR).at_least(0.0).optional().when(by_ratio);
pub static LARGE: Field = Field::table(
    SET_ASIDE.key,
    SET_ASIDE.label,
    &[
        &CLAIM_NAME,
        &CLAIM_ORIGIN,
        &CLAIM_AGE,
        &TO_DATE,
        &REPORTED_AMOUNT.rare(),
        &ULTIMATE_AMOUNT,
        &PAID_TO_DATE.when(by_ratio),
        &CLAIM_ULTIMATE.when(by_ratio),
    ],
)
.help(SET_ASIDE.help)
.says("Large claims, which are in the amounts shown, to be set aside and added back at their own ultimate")
.rows(1, 100)
.optional()
.rare();

/// The table by year of the method with these paid and reported sources.
macro_rules! by_year {
    ($paid:ident, $reported:ident) => {{
        use super::fields::*;
        use $crate::ingredients::{claims::fields::{PAID, PAID_TO_DATE}, expected::fields::OWN_AMOUNT, years::ORIGIN};
        Field::table(
            "years",
            "Amounts and selections by year",
            &[
                &ORIGIN,
                &TO_DATE.when(|raw| !in_triangles(raw) || has_ratios(raw) || has_later_years(raw, &$paid)),
                &REPORTED_AMOUNT.when(|raw| !in_triangles(raw)),
                &PAID_TO_DATE.when(|raw| !in_triangles(raw) && by_ratio(raw)),
                &OWN_ULTIMATE,
                &OWN_RATIO,
                &OWN_AMOUNT.when(|raw| raw.is(&APPROACH, "expected")),
                &RATIO.developed.when(|raw| raw.is(&APPROACH, "ratio") && RATIO.is(raw, "implied")),
                &RATIO.factor.when(|raw| raw.is(&APPROACH, "ratio") && RATIO.has_factors(raw)),
                &RATIO.share.when(|raw| raw.is(&APPROACH, "ratio") && RATIO.is(raw, "percent-by-year")),
                &PAID.factor.when(|raw| develops_claims(raw) && raw.is(CLAIM_PATTERN[0], "by-year")),
&$paid.developed.when(|raw| on_paid(raw) && $paid.is(raw, "implied")),
                &$paid.factor.when(|raw| on_paid(raw) && $paid.has_factors(raw)),
                &$paid.share.when(|raw| on_paid(raw) && $paid.is(raw, "percent-by-year")),
                &$reported.developed.when(|raw| on_reported(raw) && $reported.is(raw, "implied")),
                &$reported.factor.when(|raw| on_reported(raw) && $reported.has_factors(raw)),
                &$reported.share.when(|raw| on_reported(raw) && $reported.is(raw, "percent-by-year")),
            ],
        )
        .optional()
        .help("A year without ultimate claims has its paid claims developed. A year after the triangles takes the latest ratio, unless it has its own.")
        .when(|raw| BY_YEAR.children()[1..].iter().any(|column| column.applies(raw)))
    }};
}
pub(super) use by_year;

pub static ADDITIVE_TAIL: Field = Field::number("additive_tail", "Tail addition", FACTOR)
    .default(0.0)
    .says("Beyond the last age the ratio rises by a further {}.")
    .when(|raw| raw.is(&APPROACH, "additive"));

pub static OWN_ADDITION: Field = Field::number("addition", "Addition to the next age", FACTOR);
pub static ADDITIONS: Field = Field::table("additions", "Selected additions", &[&AGE, &OWN_ADDITION])
    .help("They replace the averages at these ages.")
    .rows(1, 240)
    .optional()
    .rare()
    .when(|raw| raw.is(&APPROACH, "additive"));

pub fn by_ratio(raw: Raw) -> bool {
    raw.is(&APPROACH, "ratio") || raw.is(&APPROACH, "additive")
}

pub fn on_paid(raw: Raw) -> bool {
    raw.is(&APPROACH, "paid") || raw.is(&APPROACH, "expected")
}

pub fn on_reported(raw: Raw) -> bool {
    raw.is(&APPROACH, "reported")
}

/// The years that a triangle lists.
fn origins(raw: Raw, triangle: &Field) -> Vec<String> {
    static ROWS: Field = Field::table("rows", "", &[]);
    raw.0
        .get(triangle.key)
        .and_then(|value| value.as_object())
        .map_or(Vec::new(), |value| Raw(value).texts(&ROWS, &RATIO_ORIGIN))
}

pub fn has_later_years(raw: Raw, source: &Source) -> bool {
    let listed = origins(raw, &source.triangle);
    by_ratio(raw) && !listed.is_empty() && raw.texts(&YEARS_TABLE, &ORIGIN).iter().any(|year| !listed.contains(year))
}

/// Whether some year of the paid triangle has no ultimate claims of its own.
pub fn develops_claims(raw: Raw) -> bool {
    let has_own =
        |year: &String| raw.rows(&YEARS_TABLE).any(|row| row.text(&ORIGIN) == *year && row.has(&OWN_ULTIMATE));
    let years = origins(raw, &PAID.triangle);
    PAID_CLAIMS.applies(raw) && (years.is_empty() || !years.iter().all(has_own))
}
