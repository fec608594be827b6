//! Treaty terms applied to ultimate, reported and paid claims alike.

use super::Amounts;
use crate::ingredients::claims::fields::{PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE};
use crate::ingredients::triangles::scaled;
use crate::ingredients::years::{ACCIDENT_YEAR, Years};
use crate::method::prelude::*;

pub static GROSS_ULTIMATE: Field = ULTIMATE.renamed("ultimate_claims", "Gross ultimate");
pub static GROSS_REPORTED: Field = REPORTED_TO_DATE.renamed("reported_claims", "Gross reported");
pub static GROSS_TO_DATE: Field = PAID_TO_DATE.renamed("paid_claims", "Gross paid");
pub static SHARE: Field = Field::share("quota_share", "Quota share ceded").optional();
pub static ATTACHMENT: Field = Field::money("stop_loss", "Stop loss attaches at").optional();
pub static COVER: Field =
    Field::money("stop_loss_limit", "Stop loss limit").optional().help("The most that it pays. Unlimited if empty.");
pub static BY_YEAR: Field = Field::table(
    "years",
    "Gross claims and treaties by year",
    &[&ACCIDENT_YEAR, &GROSS_ULTIMATE, &GROSS_REPORTED, &GROSS_TO_DATE, &SHARE, &ATTACHMENT, &COVER],
)
.help("Excess of loss applies first, then quota share, then stop loss.")
.says("Gross claims and treaties, which apply in the order excess of loss, quota share, stop loss")
.rows(1, 240);

pub static RETENTION: Field = Field::money("retention", "Retention per occurrence")
    .optional()
    .says("An excess of loss treaty covers each occurrence above {}. Only the listed claims will reach it.");
pub static LIMIT: Field = Field::money("limit", "Limit per occurrence")
    .optional()
    .help("The width of the layer. Unlimited if empty.")
    .says("It pays at most {} for one occurrence.")
    .when(|raw| raw.has(&RETENTION));
pub static CLAIM_YEAR: Field = Field::year("year", "Accident year");
pub static LARGE: Field = Field::table(
    "large_claims",
    "Large claims, included in the gross amounts",
    &[&CLAIM_YEAR, &GROSS_ULTIMATE, &GROSS_REPORTED, &GROSS_TO_DATE],
)
.rows(1, 200)
.when(|raw| raw.has(&RETENTION));

static MEASURES: [(&Field, &str); 3] =
    [(&GROSS_ULTIMATE, "ultimate"), (&GROSS_REPORTED, "reported"), (&GROSS_TO_DATE, "paid")];

/// The part of each amount above an attachment point, up to a limit that may be blank.
fn layer<'s>(amounts: Column<'s>, attachment: Column<'s>, limit: Column<'s>) -> Column<'s> {
    let above = (amounts - attachment).max(0.0);
    above.min(limit).or(above)
}

/// A step for each treaty. Gives the years, and their gross and net claims.
pub fn apply<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<(Vec<String>, Amounts<'s>, Amounts<'s>)> {
    let years = Years::listed(sheet, given, &BY_YEAR);
    let keys = years.keys.clone();
    let gross =
        [years.column(&GROSS_ULTIMATE), years.all_or_none(&GROSS_REPORTED)?, years.all_or_none(&GROSS_TO_DATE)?];
    let (shares, attachments) = (years.column(&SHARE), years.column(&ATTACHMENT));
    let any_treaty = given.has(&RETENTION) || !shares.or(attachments).is_blank();
    given.require(any_treaty, &BY_YEAR, "Give a quota share, a stop loss or an excess of loss retention.")?;

    let mut net = gross;
    if given.has(&RETENTION) {
        sheet.step(
            "Apply the excess of loss treaty",
            "The retention and limit apply to each occurrence on its own. A claim's payments are recovered only once they pass the retention.",
        );
        let claims = given.rows(&LARGE);
        let claim_years = claims.texts(&CLAIM_YEAR);
        if let Some(stray) = claims.iter().find(|claim| !keys.contains(&claim.text(&CLAIM_YEAR))) {
            return stray
                .refuse(&CLAIM_YEAR, &format!("Large claim {} is in a year that has no gross claims.", stray.key()));
        }
        let [retention, limit] = [&RETENTION, &LIMIT].map(|field| sheet.show(given.figure(field)).repeat(claims.len()));
        let table = sheet.table("Claim", &claims.keys());
        table.text("Year", &claim_years);
        let mut ceded = gross;
        for (at, (field, word)) in MEASURES.iter().enumerate().filter(|(at, _)| !gross[*at].is_blank()) {
            let amounts = table.show(claims.complete(field, "as the years have it")?);
            let excess = table
                .column(&format!("excess_{word}"), &format!("Ceded {word}"), MONEY, layer(amounts, retention, limit))
                .marked();
            ceded[at] = sheet.each(keys.len(), |year| excess.only(|claim| claim_years[claim] == keys[year]).sum());
        }
        net = after(sheet.table("Year", &keys), "excess", &|at| (gross[at] - ceded[at]).or(gross[at]));
        let negative = net.iter().flat_map(|column| column.values()).any(|amount| amount < 0.0);
        given.require(
            !negative,
            &LARGE,
            "The large claims of a year exceed its gross claims, which must include them.",
        )?;
    }
    Ok((keys, gross, share_and_cap(sheet, &years, net)))
}

/// Names what is left of each measure, in the treaty's table.
fn after<'s>(table: Table<'s>, treaty: &str, left: &dyn Fn(usize) -> Column<'s>) -> Amounts<'s> {
    [0, 1, 2].map(|at| {
        let (word, treaty_id) = (MEASURES[at].1, treaty.replace(' ', "_"));
        table
            .column(&format!("{word}_after_{treaty_id}"), &format!("Net {word} after {treaty}"), MONEY, left(at))
            .marked()
    })
}

/// A step for each of the quota share and the stop loss that these years have.
pub fn share_and_cap<'s>(sheet: &'s Sheet, years: &Years<'s>, mut net: Amounts<'s>) -> Amounts<'s> {
    let (keys, shares, attachments) = (years.keys.clone(), years.column(&SHARE), years.column(&ATTACHMENT));
    if !shares.is_blank() {
        sheet.step(
            "Apply the quota share",
            "The reinsurer takes the same share of every dollar, so the insurer keeps the rest of each amount.",
        );
        let table = sheet.table("Year", &keys);
        let (kept, before) = (1.0 - table.show(shares), net);
        net = after(table, "quota share", &|at| scaled(before[at], kept));
    }
    if !attachments.is_blank() {
        sheet.step(
            "Apply the stop loss",
            "A stop loss caps the year's total. Cap ultimate, reported and paid claims each: once reported claims reach the cap, further IBNR is the reinsurer's.",
        );
        let table = sheet.table("Year", &keys);
        let (attachments, cover, before) = (table.show(attachments), table.show(years.column(&COVER)), net);
        net = after(table, "stop loss", &|at| (before[at] - layer(before[at], attachments, cover)).or(before[at]));
    }
    net
}
