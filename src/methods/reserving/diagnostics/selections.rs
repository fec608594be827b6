//! The averages and ratios that selected ultimates imply, as a check on them. Friedland, chapter 15.

use crate::ingredients::claims::Claims;
use crate::ingredients::claims::fields::{PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE};
use crate::ingredients::counts::ULTIMATE_COUNT;
use crate::ingredients::experience::{EARNED_EXPOSURE, EARNED_PREMIUM};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::per;
use crate::ingredients::years::{ORIGIN, Years};
use crate::method::prelude::*;

static REPORTED_COUNT: Field = Field::count("reported_count", "Reported claim count").optional();
static CLOSED_COUNT: Field = Field::count("closed_count", "Closed claim count").optional();
pub static SELECTIONS: Field = Field::table(
    "selections",
    "Selected ultimates to check",
    &[
        &ORIGIN,
        &ULTIMATE.optional(),
        &ULTIMATE_COUNT.optional(),
        &EARNED_PREMIUM.optional(),
        &EARNED_EXPOSURE.optional(),
        &REPORTED_TO_DATE,
        &PAID_TO_DATE,
        &REPORTED_COUNT,
        &CLOSED_COUNT,
    ],
)
.help("Fill in what the problem gives. Amounts and counts to date may come from the triangles instead.")
.says("Selected ultimates")
.rows(1, 240)
.optional()
.rare();

/// Gives the latest figure of each diagnostic that the givens allow.
pub fn check<'s>(sheet: &'s Sheet, given: Givens<'s>, claims: &Claims<'s>) -> Outcome<Vec<Figure<'s>>> {
    if !given.has(&SELECTIONS) {
        return Ok(Vec::new());
    }
    let (years, scale) = (Years::listed(sheet, given, &SELECTIONS), Scale::of(sheet, given));
    let to_date = |field: &Field, triangle: &Triangle<'s>| {
        years.column(field).or(years.pick(&triangle.origins, triangle.latest()))
    };
    let (reported, paid) = (to_date(&REPORTED_TO_DATE, &claims.reported), to_date(&PAID_TO_DATE, &claims.paid));
    let (counted, closed) =
        (to_date(&REPORTED_COUNT, &claims.counts.reported), to_date(&CLOSED_COUNT, &claims.counts.closed));
    sheet.step(
        "Check the selected ultimates",
        "What a selection implies should run smoothly from year to year, or break for a known reason. Claims not yet closed are the open ones and those still to be reported.",
    );
    let table = sheet.table("Year", &years.keys);
    let [ultimate, count] = [&ULTIMATE, &ULTIMATE_COUNT].map(|field| table.show(years.column(field)));
    let (premium, exposure) = (years.column(&EARNED_PREMIUM), years.column(&EARNED_EXPOSURE));
    let average = |name: &str, label: &str, amounts: Column<'s>, counts: Column<'s>| {
        table.column(name, label, MONEY, scale.averages(per(amounts, counts)))
    };
    let mut latest: Vec<Figure> = [
        table.column("ultimate_claim_ratio", "Ultimate claim ratio", PERCENT, per(ultimate, premium)),
        table.column("ultimate_frequency", "Ultimate frequency", FACTOR.places(5), per(count, exposure.or(premium))),
        average("ultimate_severity", "Ultimate severity", ultimate, count),
        table.column("ultimate_pure_premium", "Ultimate pure premium", CENTS, scale.averages(per(ultimate, exposure))),
        average("average_ibnr", "IBNR per claim not yet closed", ultimate - reported, count - closed),
        average("average_unpaid", "Unpaid per claim not yet closed", ultimate - paid, count - closed),
        average("latest_average_case", "Case outstanding per open claim", reported - paid, counted - closed),
    ]
    .map(|column| column.marked().last())
    .into();
    latest.retain(|figure| !figure.is_blank());
    given.require(
        !latest.is_empty(),
        &SELECTIONS,
        "Give ultimate claims, and counts, premium or exposure to set them against.",
    )?;
    Ok(latest)
}
