//! Other methods as steps ahead of the projection: policy aggregation, audits, extension of exposures, and the direct
//! effect of a benefit change.

use super::amounts;
use super::fields::{
    BLOCKS, EXPECTED_SOURCE, EXPOSURE, PREMIUM_DEVELOPMENT, PREMIUM_STATUS, by_loss_ratio, has_yearly_losses,
};
use crate::ingredients::experience::{BASIS, POLICY_TERM, YEAR_COLUMN, year_starts};
use crate::ingredients::premium::fields::{DATE_COLUMN, SIZE};
use crate::ingredients::premium::fields::{FLAT_RATE, SOURCE, WRITTEN};
use crate::ingredients::premium::{earning, extension};
use crate::method::prelude::*;
use crate::methods::exposure::aggregation::{aggregate, fields as policy};
use crate::methods::losses::{aggregation, benefit_change, benefit_level};
use crate::methods::premium::development;

static UNITS: Field = policy::UNITS.when(|_| true);
static FULL_TERM: Field = policy::PREMIUM.when(by_loss_ratio);
pub static POLICIES: Field = Field::table(
    policy::POLICIES.key,
    "Policies",
    &[&policy::POLICY, &policy::EFFECTIVE, &policy::EXPIRATION, &UNITS, &FULL_TERM],
)
.help("Every policy that earns in the experience years. Each runs to its end. Units are cars or houses; one if empty.")
.rows(1, 200_000);
pub static CHANGES: Field = Field::table(
    policy::CHANGES.key,
    policy::CHANGES.label,
    &[
        &policy::CHANGED_POLICY,
        &policy::CHANGE_DATE,
        &policy::CHANGE_KIND,
        &policy::NEW_UNITS.when(|_| true),
        &policy::NEW_PREMIUM.when(by_loss_ratio),
    ],
)
.says(policy::CHANGES.says)
.rows(1, 200_000)
.optional();

pub static PREMIUM_VALUATION: Field = Field::date("premium_valuation_date", "Premium valued at")
    .help("Give each policy year's premium as it was booked at this date, earned or not.")
    .says("Each policy year's premium is as booked at {}.");

static CLASS_FACTORS: Field =
    Field::keyed(extension::FACTORS.key, |raw| raw.texts(&BLOCKS, &extension::CLASS), &extension::CLASS_FACTOR);
static TERRITORY_FACTORS: Field = Field::keyed(
    extension::TERRITORY_FACTORS.key,
    |raw| raw.texts(&BLOCKS, &extension::TERRITORY),
    &extension::TERRITORY_FACTOR,
);
pub static CURRENT_RATES: Field = Field::table(
    "current_rates",
    "Current rates",
    &[&extension::RATE.above(0.0), &CLASS_FACTORS, &TERRITORY_FACTORS, &extension::FEE, &extension::UNIT_FEE],
)
.says("Current rates, with the factor for each class")
.rows(1, 1);

pub static LOSS_VALUATION: Field = aggregation::VALUATION.renamed("loss_valuation_date", "Losses valued at");

pub static BENEFIT_CHANGES: Field = Field::table(
    benefit_level::BENEFIT_CHANGES.key,
    "Benefit changes",
    &[&DATE_COLUMN, &SIZE.optional(), &benefit_level::APPLIES_TO],
)
.help("The effect of each on losses, including changes after the experience period. Leave one empty to measure it from its terms.")
.rows(1, 200)
.optional()
.rare();
pub static BENEFIT_STUDY: Field = Field::choice(
    "benefit_study",
    "Measure a change in",
    &[
        Choice("none", "Nothing", ""),
        Choice("wages", "Wage benefits", ""),
        Choice("coverage", "A limit or deductible", ""),
    ],
)
.when(|raw| raw.has(&BENEFIT_CHANGES));
static COVERED_LOSSES: Field = benefit_change::CLAIMS.renamed("covered_losses", benefit_change::CLAIMS.label);
pub static COVERAGE_FIELDS: [&Field; 5] = benefit_change::coverage_fields(&COVERED_LOSSES);

pub fn studies(raw: Raw, kind: &str) -> bool {
    has_yearly_losses(raw) && raw.has(&BENEFIT_CHANGES) && raw.is(&BENEFIT_STUDY, kind)
}

/// What losses are set against, by experience year.
pub struct Book<'s> {
    /// Ultimate premium as it was charged, or exposure. Blank if the book is rerated and nothing needs it.
    pub charged: Column<'s>,
    /// The same, but at current rates if the book is rerated.
    pub base: Column<'s>,
    /// Charged over rerated premium, where both are known.
    pub rate_levels: Column<'s>,
    /// Earned exposure, if it is worked out and not a column of the experience.
    pub exposure: Option<Column<'s>>,
}

pub fn book<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>, by_loss_ratio: bool) -> Outcome<Book<'s>> {
    let (listed, none) = (given.has(&POLICIES), sheet.list(&[]));
    let stated = earning::earned(sheet, given, years)?;
    let exposure = match listed {
        true => Some(earned(sheet, given, years, "exposure")?),
        false => Some(stated.exposure)
            .filter(|exposure| given.is(&SOURCE, "written") && !exposure.iter().any(Figure::is_blank)),
    };
    let exposure = exposure
        .map(|exposure| if listed { Ok(exposure) } else { every_year(given, &WRITTEN, years, "exposure", exposure) })
        .transpose()?;
    if !by_loss_ratio {
        let base = match exposure {
            Some(exposure) => exposure,
            None if amounts::need_no_exposure(given, years) => {
                amounts::nominal_base(sheet, years, "Nominal exposure", COUNT)
            }
            None => years.complete(&EXPOSURE, "for a pure premium")?,
        };
        return Ok(Book { charged: base, base, rate_levels: none, exposure });
    }
    let mut charged = if listed { earned(sheet, given, years, "premium")? } else { stated.premium };
    let rerates = given.has(&BLOCKS) || given.has(&FLAT_RATE);
    if given.is(&SOURCE, "written") && (!rerates || !given.choice(&EXPECTED_SOURCE).is_empty()) {
        charged = every_year(given, &WRITTEN, years, "premium", sheet.each(years.len(), |row| charged.at(row)))?;
    }
    if charged.is_blank() && !rerates && given.is(&amounts::STATED_AS, "loss-ratio") {
        charged = amounts::nominal_base(sheet, years, "Nominal premium", MONEY);
    }
    let factors = match given.is(&PREMIUM_STATUS, "audits") {
        true => audit_factors(sheet, given, years)?,
        false => years.column(&PREMIUM_DEVELOPMENT),
    };
    if !factors.is_blank() && !charged.is_blank() {
        sheet.step("Develop premium", "Audits and mid-term changes are still to come on the latest years. Premium must be as final as the losses set against it.");
        let table = sheet.table("Year", &years.keys());
        charged =
            table.column("ultimate_premium", "Ultimate premium", MONEY, table.show(charged) * table.show(factors));
    }
    if given.has(&FLAT_RATE) {
        let earned = exposure.map_or_else(|| years.complete(&EXPOSURE, "to rerate the year"), Ok)?;
        let base = extension::at_flat_rate(sheet, given, &years.keys(), (earned * factors).or(earned));
        let rate_levels = match charged.is_blank() {
            true => none,
            false => sheet.table("Year", &years.keys()).column(
                "average_rate_level",
                "Rate level against current",
                FACTOR,
                charged / base,
            ),
        };
        return Ok(Book { charged, base, rate_levels, exposure });
    }
    if !given.has(&BLOCKS) {
        return Ok(Book { charged, base: charged, rate_levels: none, exposure });
    }
    let rerated = rerate(sheet, given, years)?;
    let table = sheet.table("Year", &years.keys());
    // Audits add exposure, so rerated premium develops as charged premium does.
    let developed = (rerated * table.show(factors)).or(rerated);
    let base = table.column("on_level_premium", "On-level premium", MONEY, developed).marked();
    let rate_levels =
        table.column("average_rate_level", "Rate level against current", FACTOR, table.show(charged) / base);
    Ok(Book { charged, base, rate_levels, exposure })
}

/// Each year's earned `what`, "exposure" or "premium", from the list of policies.
fn earned<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>, what: &'static str) -> Outcome<Column<'s>> {
    let whole = given.number(&POLICY_TERM).is_none_or(|months| months.fract() == 0.0);
    given.require(whole, &POLICY_TERM, "Policy term must be a whole number of months for a list of policies.")?;
    let (keys, amounts) = sheet.part(&format!("policy_{what}"), "", || aggregate(sheet, given, what, true))?;
    let of_year = |year: &str| keys.iter().position(|key| key == year).map_or(sheet.blank(), |at| amounts.at(at));
    every_year(given, &POLICIES, years, what, sheet.each(years.len(), |row| of_year(years[row].key())))
}

fn audit_factors<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>) -> Outcome<Column<'s>> {
    let message = "The audit pattern is for policy years. Choose that basis, or give premium development factors.";
    given.require(given.is(&BASIS, "policy-year"), &PREMIUM_STATUS, message)?;
    let ages = (given.figure(&PREMIUM_VALUATION) - year_starts(given, years)) * 12.0;
    let message = "Premium must be valued after the latest policy year begins.";
    given.require(ages.last().value() > 0.0, &PREMIUM_VALUATION, message)?;
    Ok(development::audit_factors(sheet, given, &years.keys(), ages))
}

/// Each year's premium at current rates, before any development.
fn rerate<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Rows<'s>) -> Outcome<Column<'s>> {
    let blocks = given.rows(&BLOCKS).sorted_by(&YEAR_COLUMN);
    extension::require_alike(&blocks)?;
    extension::begin_rerating(sheet);
    let manuals = vec![given.rows(&CURRENT_RATES)[0]; blocks.len()];
    let rates = sheet.each(blocks.len(), |row| manuals[row].figure(&extension::RATE));
    let (_, premium) = extension::rate(sheet, &blocks, (&manuals, rates), given, "rerated_premium", "Rerated premium");
    let (of_blocks, of_years) = (blocks.numbers(&YEAR_COLUMN), years.numbers(&YEAR_COLUMN));
    let totals = sheet.each(years.len(), |row| premium.only(|block| of_blocks[block] == of_years[row]).sum());
    every_year(given, &BLOCKS, years, "premium", totals)
}

/// Refuses a table that leaves an experience year with nothing.
fn every_year<'s>(
    given: Givens<'s>,
    table: &Field,
    years: &Rows<'s>,
    what: &str,
    amounts: Column<'s>,
) -> Outcome<Column<'s>> {
    match amounts.iter().position(|amount| amount.get().is_none_or(|amount| amount <= 0.0)) {
        Some(row) => given.refuse(
            table,
            &format!("{} give no {what} for {}, which is an experience year.", table.label, years[row].key()),
        ),
        None => Ok(amounts),
    }
}

/// The size of the one benefit change that is measured from its terms; blank if all are given.
pub fn benefit_effect<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome<Figure<'s>> {
    let changes = given.rows(&BENEFIT_CHANGES);
    if given.is(&BENEFIT_STUDY, "none") {
        return changes.complete(&SIZE, "unless it is measured from its terms").map(|_| sheet.blank());
    }
    let message = "Leave the size of exactly one benefit change empty, for the measured effect to fill.";
    given.require(changes.iter().filter(|change| !change.has(&SIZE)).count() == 1, &BENEFIT_CHANGES, message)?;
    let effect = sheet.part("benefit", "", || benefit_change::direct_effect(sheet, given, &COVERED_LOSSES))?;
    let message = "The change can be measured only if something is paid under both the current and the new terms.";
    given.require(effect.get().is_some_and(|effect| effect > -1.0), &BENEFIT_STUDY, message)?;
    Ok(effect.marked())
}
