//! Each year's losses as the experience states them, and what is added or taken out before they are developed.

use super::expenses::FIXED_TOTAL;
use super::fields::{APPROACH, EXPOSURE_TREND, PREMIUM, YEAR_WEIGHTS};
use super::fields::{EXPERIENCE, EXPOSURE, LOSS_SOURCE, REPORTED_LOSSES, ULTIMATE_LOSSES, has_yearly_losses};
use super::sources::Book;
use crate::ingredients::loads::large;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static STATED_AS: Field = Field::choice(
    "losses_as",
    "Each year's losses are",
    &[
        Choice("totals", "A total", ""),
        Choice("paid-case", "Paid, and case reserves", ""),
        Choice("counts", "Claims and severity", ""),
        Choice("frequency", "Frequency and severity", ""),
        Choice("pure-premium", "A pure premium", ""),
        Choice("loss-ratio", "A loss ratio", "Each year's loss ratio is to its premium as it was charged."),
    ],
)
.infer(usual_shape)
.rare()
.when(are_in_table);

pub static PAID: Field = Field::money("paid_to_date", "Paid losses").when(|raw| are(raw, "paid-case"));
pub static CASE: Field = PAID.renamed("case_reserves", "Case reserves");
pub static CLAIMS: Field = Field::count("claims", "Claims").when(|raw| are(raw, "counts"));
pub static FREQUENCY: Field =
    Field::number("frequency", "Frequency", FACTOR).at_least(0.0).when(|raw| are(raw, "frequency"));
pub static SEVERITY: Field =
    Field::money("severity", "Severity").when(|raw| are(raw, "counts") || are(raw, "frequency"));
pub static PURE_PREMIUM: Field =
    Field::money("stated_pure_premium", "Pure premium").unit(CENTS).when(|raw| are(raw, "pure-premium"));
pub static LOSS_RATIO: Field = Field::number("stated_loss_ratio", "Loss ratio", PERCENT)
    .at_least(0.0)
    .usual(0.0, 5.0)
    .when(|raw| are(raw, "loss-ratio"));
pub static ALAE: Field = Field::money("alae", "ALAE, if apart").optional().rare().when(has_yearly_losses);
pub static EXCLUDED: Field = ALAE.renamed("excluded_losses", "Catastrophe or excess losses included");
pub static ADJUSTMENT: Field = Field::number("benefit_factor", "Benefit or other adjustment factor", FACTOR)
    .above(0.0)
    .usual(0.3, 3.0)
    .optional()
    .rare()
    .when(has_yearly_losses);

pub fn usual_shape(raw: Raw) -> &'static str {
    let shapes = [
        (&PAID, "paid-case"),
        (&CLAIMS, "counts"),
        (&FREQUENCY, "frequency"),
        (&PURE_PREMIUM, "pure-premium"),
        (&LOSS_RATIO, "loss-ratio"),
    ];
    shapes.into_iter().find(|shape| raw.has_column(&EXPERIENCE, shape.0)).map_or("totals", |shape| shape.1)
}

fn are_in_table(raw: Raw) -> bool {
    has_yearly_losses(raw) && ["ultimate", "factors", "latest"].contains(&raw.choice(&LOSS_SOURCE))
}

pub fn are(raw: Raw, shape: &str) -> bool {
    are_in_table(raw) && raw.is(&STATED_AS, shape)
}

/// Loss ratios that are averaged, and meet no amount of money, can be worked without the premium behind them.
pub fn need_no_premium(raw: Raw) -> bool {
    let has_amounts = [&PREMIUM, &EXPOSURE, &ALAE, &EXCLUDED].iter().any(|column| raw.has_column(&EXPERIENCE, column));
    are(raw, "loss-ratio")
        && !raw.is(&YEAR_WEIGHTS, "volume")
        && !has_amounts
        && !raw.has(&FIXED_TOTAL)
        && !raw.has(&large::OWN_CLAIMS)
}

/// The same for pure premiums and their exposures.
pub fn need_no_exposure(given: Givens<'_>, years: &Rows<'_>) -> bool {
    ["frequency", "pure-premium"].contains(&given.choice(&STATED_AS))
        && !given.is(&YEAR_WEIGHTS, "volume")
        && !years.iter().any(|year| year.has(&EXPOSURE))
        && !given.has(&FIXED_TOTAL)
        && !given.has(&EXPOSURE_TREND)
        && !needs_adjusting(given, years)
}

/// The step that sets one nominal premium or exposure for every year.
pub fn nominal_base<'s>(sheet: &'s Sheet, years: &Rows<'s>, label: &str, unit: Unit) -> Column<'s> {
    sheet.step(
        "Give each year the same volume",
        "The years are not weighted by their size, so any volume gives the same answer. A round one keeps the working plain.",
    );
    sheet.table("Year", &years.keys()).column("nominal_volume", label, unit, sheet.constant(1e4).repeat(years.len()))
}

/// The totals by year, after any step to them; blank if they are to come from a triangle.
pub fn stated<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>, book: &Book<'s>) -> Outcome<Column<'s>> {
    let exposure = || match book.exposure {
        _ if given.is(&APPROACH, "pure-premium") => Ok(book.charged),
        Some(exposure) => Ok(exposure),
        None => years.complete(&EXPOSURE, "to go from averages to total losses"),
    };
    let (base, why) = match given.choice(&STATED_AS) {
        "paid-case" => (sheet.list(&[]), "Reported losses are what has been paid plus the case reserves still held."),
        "counts" => (years.column(&CLAIMS), "Losses are the number of claims times their average cost."),
        "frequency" => (exposure()?, "Exposures times frequency give the claims, and severity is the cost of each."),
        "pure-premium" => (exposure()?, "The pure premium is the loss per exposure."),
        "loss-ratio" => {
            let has_premium = given.is(&APPROACH, "loss-ratio") && !book.charged.is_blank();
            given.require(
                has_premium,
                &STATED_AS,
                "Loss ratios need the loss ratio approach, and premium as it was charged.",
            )?;
            (book.charged, "A past loss ratio is to the premium that was charged, not to premium at current rates.")
        }
        _ => return Ok(years.column(&ULTIMATE_LOSSES).or(years.column(&REPORTED_LOSSES))),
    };
    sheet.step("Find each year's losses", why);
    let table = sheet.table("Year", &years.keys());
    table.show(base);
    let [paid, case, frequency, severity, pure_premium, ratio] =
        [&PAID, &CASE, &FREQUENCY, &SEVERITY, &PURE_PREMIUM, &LOSS_RATIO].map(|field| table.show(years.column(field)));
    let from_averages = Scale::of(sheet, given).totals((base * frequency).or(base) * severity.or(pure_premium));
    Ok(table.column("stated_losses", "Losses", MONEY, (paid + case).or(base * ratio).or(from_averages)).marked())
}

pub fn needs_adjusting(given: Givens<'_>, years: &Rows<'_>) -> bool {
    given.has(&large::OWN_CLAIMS) || years.iter().any(|year| year.has(&ALAE) || year.has(&EXCLUDED))
}

/// The step that adds ALAE, and takes out what a load will replace.
pub fn adjusted<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>, losses: Column<'s>) -> Outcome<Column<'s>> {
    if losses.is_blank() || !needs_adjusting(given, years) {
        return Ok(losses);
    }
    sheet.step(
        "Adjust each year's losses",
        "ALAE is developed and trended with the losses. Catastrophes and the part of a claim above the cap are luck, so they come out, and a long-run load goes in later.",
    );
    let (claims, mut excess) = (given.rows(&large::OWN_CLAIMS), sheet.list(&[]));
    if !claims.is_empty() {
        excess = large::excess_by_year(sheet, given, [&claims, years], excess)?;
    }
    let table = sheet.table("Year", &years.keys());
    let with_alae = (table.show(losses) + table.show(years.column(&ALAE))).or(losses);
    let ordinary = (with_alae - table.show(years.column(&EXCLUDED))).or(with_alae);
    let excess = table.column("own_excess_losses", "Excess of the cap", MONEY, excess);
    let adjusted = table.column("losses_to_project", "Adjusted losses", MONEY, (ordinary - excess).or(ordinary));
    match adjusted.iter().position(|amount| amount.value() < 0.0) {
        Some(row) => {
            given.refuse(&EXPERIENCE, &format!("More is taken out of {} than its losses hold.", years[row].key()))
        }
        None => Ok(adjusted.marked()),
    }
}
