//! The inputs that give claims, and the columns that they and their patterns add to the table by year.

use crate::ingredients::counts::{CLOSED, COUNTS, MIXED_AMOUNTS, OPEN};
use crate::ingredients::pattern::fields::{BY_AGE, EVERY_SHAPE};
use crate::ingredients::pattern::{Source, source};
use crate::ingredients::scale::SCALE;
use crate::ingredients::years::{LATEST_AGE, YEARS_TABLE};
use crate::method::prelude::*;

const SHAPES: [Choice; 9] = [
    Choice("triangles", "Reported and paid triangles", ""),
    Choice("case-paid", "Case outstanding and paid triangles", ""),
    Choice("reported-case", "Reported and case outstanding triangles", ""),
    Choice("reported-case-paid", "All three triangles", ""),
    Choice("severity", "Reported severities and reported counts", ""),
    Choice("paid-severity", "Paid severities and closed counts", ""),
    Choice("closing-severity", "Incremental paid severities and closed counts", ""),
    Choice("average-case", "Average case outstanding, open counts and paid claims", ""),
    Choice("latest", "Amounts to date", ""),
];
pub static DATA: Field = Field::choice("data", "Claims are given as", &SHAPES)
    .help("Leave empty whatever the problem does not give.")
    .infer(|raw| {
        let triangles = AMOUNT_FIELDS.iter().any(|field| raw.has(field));
        let columns = [
            &REPORTED_TO_DATE,
            &PAID_TO_DATE,
            &CASE_TO_DATE,
            &REPORTED.factor,
            &PAID.factor,
            &REPORTED.share,
            &PAID.share,
        ];
        if !triangles && columns.iter().any(|column| raw.has_column(&YEARS_TABLE, column)) {
            "latest"
        } else {
            triangles_given(raw)
        }
    });
/// For a method that needs the whole history.
pub static TRIANGLE_DATA: Field =
    Field::choice(DATA.key, DATA.label, SHAPES.split_at(8).0).help(DATA.help).infer(triangles_given);

fn triangles_given(raw: Raw) -> &'static str {
    match [&REPORTED.triangle, &CASE, &PAID.triangle].map(|field| raw.has(field)) {
        [true, true, true] => "reported-case-paid",
        [true, true, false] => "reported-case",
        [false, true, _] => "case-paid",
        [false, ..] if raw.has(&SEVERITY.triangle) => "severity",
        [.., false] if raw.has(&PAID_SEVERITY) => "paid-severity",
        [.., false] if raw.has(&CLOSING_SEVERITY) => "closing-severity",
        [false, ..] if raw.has(&CASE_PER_OPEN) => "average-case",
        _ => "triangles",
    }
}

pub fn has_triangles(raw: Raw) -> bool {
    !raw.is(&DATA, "latest")
}

/// Whether a shape has a triangle of "reported", "case" or "paid" amounts.
pub fn includes(shape: &str, kind: &str) -> bool {
    match shape {
        "triangles" | "latest" => kind != "case",
        "severity" | "average-case" => kind == "paid",
        "paid-severity" | "closing-severity" => kind == "reported",
        _ => shape.contains(kind),
    }
}

pub const fn amounts(key: &'static str, label: &'static str) -> Field {
    Field::triangle(key, label, MONEY)
        .optional()
        .help("Ages in months across, accident periods down. Leave a missing amount empty.")
}

/// Amounts to date usually come with a factor for each year.
pub fn by_year_if_latest(raw: Raw) -> &'static str {
    if has_triangles(raw) { "triangle" } else { "by-year" }
}

pub static REPORTED: Source = Source {
    usual: by_year_if_latest,
    ..source!(REPORTED, "reported", "reported_", "reported claims", amounts("reported", "Reported claims"), EVERY_SHAPE)
};
pub static PAID: Source = Source {
    usual: by_year_if_latest,
    ..source!(PAID, "paid", "paid_", "paid claims", amounts("paid", "Paid claims"), EVERY_SHAPE)
};
pub static SEVERITY: Source =
    source!(SEVERITY, "severity", "severity_", "severity", amounts("severity", "Reported severity"), BY_AGE);
pub static CASE: Field = amounts("case", "Case outstanding").when(|raw| includes(raw.choice(&DATA), "case"));

pub static CASE_PER_OPEN: Field =
    amounts("case_per_open", "Average case outstanding per open claim").when(|raw| raw.is(&DATA, "average-case"));

pub static PAID_SEVERITY: Field =
    amounts("paid_severity", "Paid severity per closed claim").when(|raw| raw.is(&DATA, "paid-severity"));
pub static CLOSING_SEVERITY: Field = amounts("closing_severity", "Incremental paid severity")
    .help("The payments of each period over the claims that close in it.")
    .when(|raw| raw.is(&DATA, "closing-severity"));
/// Every triangle of money.
pub static AMOUNT_FIELDS: [&Field; 7] =
    [&REPORTED.triangle, &PAID.triangle, &CASE, &SEVERITY.triangle, &CASE_PER_OPEN, &PAID_SEVERITY, &CLOSING_SEVERITY];

static REPORTED_TRIANGLE: Field = REPORTED.triangle.when(|raw| includes(raw.choice(&DATA), "reported"));
static PAID_TRIANGLE: Field = PAID.triangle.when(|raw| includes(raw.choice(&DATA), "paid"));
static SEVERITY_TRIANGLE: Field = SEVERITY.triangle.when(|raw| raw.is(&DATA, "severity"));
static INCREMENTS: Field = MIXED_AMOUNTS.rare();
static AGE_REACHED: Field = LATEST_AGE.rare().when(|raw| !has_triangles(raw));

/// The block for a method that needs the whole history. It must also have [`COUNT_FIELDS`]. The scale comes last.
pub static HISTORY_FIELDS: [&Field; 10] = [
    &TRIANGLE_DATA,
    &REPORTED_TRIANGLE,
    &CASE,
    &CASE_PER_OPEN,
    &PAID_TRIANGLE,
    &SEVERITY_TRIANGLE,
    &PAID_SEVERITY,
    &CLOSING_SEVERITY,
    &INCREMENTS,
    &SCALE,
];
/// The block for any other: the switch, and then the triangles where [`has_triangles`].
pub static CLAIM_FIELDS: [&Field; 3] = [&DATA, &AGE_REACHED, &SCALE];
pub static TRIANGLES: [&Field; 11] = [
    &REPORTED_TRIANGLE,
    &CASE,
    &CASE_PER_OPEN,
    &PAID_TRIANGLE,
    &SEVERITY_TRIANGLE,
    &PAID_SEVERITY,
    &CLOSING_SEVERITY,
    &INCREMENTS,
    &CLOSED.triangle.when(|raw| raw.choice(&DATA).ends_with("-severity")),
    &COUNTS.triangle.when(|raw| raw.is(&DATA, "severity")),
    &OPEN.when(|raw| raw.is(&DATA, "average-case")),
];
/// The same without the counts, for a form that has [`COUNT_FIELDS`].
pub static AMOUNT_TRIANGLES: &[&Field] = TRIANGLES.split_at(8).0;

pub static REPORTED_TO_DATE: Field = Field::money("reported_claims", "Reported claims").optional();
pub static PAID_TO_DATE: Field = Field::money("paid_claims", "Paid claims").optional();
pub static CASE_TO_DATE: Field = Field::money("case_to_date", "Case outstanding").optional();
pub static ULTIMATE: Field = Field::money("ultimate_claims", "Ultimate claims");

/// Whether a side's amounts to date are typed by year: with no triangles, or beside the other side's triangle alone.
pub fn is_typed(raw: Raw, side: &Source, other: &Source) -> bool {
    !has_triangles(raw) || raw.is(&DATA, "triangles") && raw.has(&other.triangle) && !raw.has(&side.triangle)
}

/// The columns of a table by year: those before, the claims and their patterns, and those after. `$reported` and `$paid`
/// say whether each side is developed.
macro_rules! year_columns {
    ([$($before:expr),*], $reported:expr, $paid:expr, [$($after:expr),*]) => {{
        use $crate::ingredients::claims::fields::{self as claims, PAID, REPORTED};
        &[
            $($before,)*
            &claims::REPORTED_TO_DATE.when(|raw| claims::is_typed(raw, &REPORTED, &PAID)),
            &claims::PAID_TO_DATE.when(|raw| claims::is_typed(raw, &PAID, &REPORTED)),
            &claims::CASE_TO_DATE.rare().when(|raw| !claims::has_triangles(raw)),
            &REPORTED.developed.when(|raw| $reported(raw) && REPORTED.is(raw, "implied")),
            &REPORTED.remaining.when(|raw| $reported(raw) && REPORTED.is(raw, "implied")),
            &REPORTED.factor.when(|raw| $reported(raw) && REPORTED.has_factors(raw)),
            &REPORTED.share.when(|raw| $reported(raw) && REPORTED.is(raw, "percent-by-year")),
            &PAID.developed.when(|raw| $paid(raw) && PAID.is(raw, "implied")),
            &PAID.remaining.when(|raw| $paid(raw) && PAID.is(raw, "implied")),
            &PAID.factor.when(|raw| $paid(raw) && PAID.has_factors(raw)),
            &PAID.share.when(|raw| $paid(raw) && PAID.is(raw, "percent-by-year")),
            $($after,)*
        ]
    }};
}
pub(crate) use year_columns;

const ON_REPORTED: Choice = Choice("reported", "Reported claims", "Work from reported claims.");
const ON_PAID: Choice = Choice("paid", "Paid claims", "Work from paid claims.");
pub static BASIS: Field = Field::choice("claims_basis", "Work from", &[ON_REPORTED, ON_PAID]);
/// [`BASIS`] with a third option.
pub static EITHER_BASIS: Field = Field::choice(
    "claims_basis",
    "Work from",
    &[ON_REPORTED, ON_PAID, Choice("both", "The average of both", "Average the reported and paid projections.")],
);

pub fn uses_reported(raw: Raw) -> bool {
    !raw.is(&EITHER_BASIS, "paid")
}

pub fn uses_paid(raw: Raw) -> bool {
    !raw.is(&EITHER_BASIS, "reported")
}

/// Whether a side that is developed has link ratios to average.
pub fn has_averages(raw: Raw) -> bool {
    uses_reported(raw) && REPORTED.averages(raw) || uses_paid(raw) && PAID.averages(raw)
}
