//! Bringing years to one level of rates, costs and law, and taking a ratio at that level back to each year.

use super::fields::{
    BASE, BASE_TREND, CLAIM_TREND, COUNT_TREND, EXPECTED_CHANGE, EXPOSURE, PREMIUM, RATIO_FROM, YEAR_TREND,
};
use super::reform::tort_factors;
use crate::ingredients::premium::yearly::{
    ON_LEVEL, PREMIUM_FROM, RATE_CHANGE, earned_premium, factors_from_averages, on_level_factors, parallelogram_factors,
};
use crate::ingredients::scale::Scale;
use crate::ingredients::triangles::{combined, scaled};
use crate::ingredients::years::{LEVEL_YEAR, Years, trend_factors, years_to_level};
use crate::method::prelude::*;

/// What brings each year to the latest one's level. A factor is blank where nothing needs adjusting.
#[derive(Clone, Copy)]
pub struct Levels<'s> {
    /// Premium or exposure, as earned and as adjusted.
    pub base: Column<'s>,
    pub adjusted_base: Column<'s>,
    base_factor: Column<'s>,
    pub claim_factor: Column<'s>,
    /// "claim ratio" or "pure premium".
    pub measure: &'static str,
    pub unit: Unit,
    pub base_unit: Unit,
    /// A pure premium is in dollars whatever the scale of the claims.
    scale: Option<Scale<'s>>,
}

/// The step that finds them, where there is any adjustment.
pub fn levels<'s>(sheet: &'s Sheet, given: Givens<'s>, years: &Years<'s>) -> Outcome<Levels<'s>> {
    let by_exposure = given.is(&BASE, "exposure") || given.is(&RATIO_FROM, "frequency-severity");
    let typed = match given.choice(&PREMIUM_FROM) {
        _ if by_exposure => years.column(&EXPOSURE),
        "earned" => years.column(&PREMIUM),
        _ => sheet.list(&[]),
    };
    let base = match given.choice(&RATIO_FROM) {
        // These need no base, though it turns implied claims into a ratio.
        "amount" | "implied" if ["", "earned"].contains(&given.choice(&PREMIUM_FROM)) => {
            years.column(&PREMIUM).or(years.column(&EXPOSURE))
        }
        // With a level that is given, the first years may be there only for their claims or rate changes.
        "given" | "latest-level"
            if !typed.is_blank() && typed.iter().skip_while(|base| base.is_blank()).all(|base| !base.is_blank()) =>
        {
            typed
        }
        _ if by_exposure => years.complete(&EXPOSURE, "for expected claims")?,
        _ => earned_premium(sheet, given, years)?,
    };
    let dated = parallelogram_factors(sheet, given, years);
    let mut levels = Levels::unadjusted(sheet, base, by_exposure);
    levels.scale = by_exposure.then(|| Scale::of(sheet, given));
    let back = years_to_level(sheet, given, &years.keys, &[]);
    let trend = |field: &Field| trend_factors(given.figure(field), back);
    let claim_trend = years.column(&YEAR_TREND).or(combined(trend(&CLAIM_TREND), trend(&COUNT_TREND)));
    let (base_trend, tort) = (trend(&BASE_TREND), tort_factors(sheet, given, years)?);
    let by_averages = given.is(&PREMIUM_FROM, "averages") && !given.is(&RATIO_FROM, "given");
    let adjusts_base =
        by_averages || !base_trend.or(dated).or(years.column(&RATE_CHANGE)).or(years.column(&ON_LEVEL)).is_blank();
    if !adjusts_base && claim_trend.or(tort).is_blank() {
        return Ok(levels);
    }
    sheet.step(
        "Bring every year to the latest level",
        "Years can be compared only at one level of rates, costs and law. Rate changes act on premium; trend and tort reform act on claims.",
    );
    let table = sheet.table("Year", &years.keys);
    // Where the selections stand at an earlier year's level, so must rates and the law.
    let level = given.number(&LEVEL_YEAR).and_then(|level| years.keys.iter().position(|key| key.parse() == Ok(level)));
    let rebased = |name: &str, label: &str, factors: Column<'s>| match level.filter(|at| at + 1 < years.keys.len()) {
        Some(at) => {
            let all = factors.or(sheet.constant(1.0).repeat(years.keys.len()));
            table.column(name, label, FACTOR, all / factors.at(at)).or(factors)
        }
        None => factors,
    };
    if adjusts_base {
        table.show(base);
        let on_level = table
            .show(dated)
            .or(factors_from_averages(sheet, given, table, years)?)
            .or(on_level_factors(sheet, table, years));
        let on_level = rebased("rebased_on_level", "To the rates of the selections", on_level);
        levels.base_factor =
            combined(on_level, table.column("base_trend_factor", "Base trend factor", FACTOR, base_trend));
        let label = if by_exposure { "Trended exposure" } else { "On-level premium" };
        levels.adjusted_base =
            table.column("adjusted_base", label, levels.base_unit, scaled(base, levels.base_factor)).marked();
    }
    let claim_trend = table.column("trend_factor", "Claim trend factor", FACTOR, claim_trend);
    levels.claim_factor =
        combined(claim_trend, rebased("rebased_tort", "To the law of the selections", table.show(tort)));
    if !tort.is_blank() && !claim_trend.is_blank() {
        levels.claim_factor = table.column("claim_factor", "Claim adjustment", FACTOR, levels.claim_factor);
    }
    Ok(levels)
}

impl<'s> Levels<'s> {
    pub fn unadjusted(sheet: &'s Sheet, base: Column<'s>, by_exposure: bool) -> Self {
        let (measure, unit, base_unit) =
            if by_exposure { ("pure premium", CENTS, COUNT) } else { ("claim ratio", PERCENT, MONEY) };
        let none = sheet.blank().repeat(base.len());
        Self { base, adjusted_base: base, base_factor: none, claim_factor: none, measure, unit, base_unit, scale: None }
    }

    /// Claims over their base, as a claim ratio or a pure premium.
    pub fn ratios(&self, claims: Column<'s>, base: Column<'s>) -> Column<'s> {
        self.scale.map_or(claims / base, |scale| scale.averages(claims / base))
    }

    pub fn ratio(&self, claims: Figure<'s>, base: Figure<'s>) -> Figure<'s> {
        self.ratios(claims.repeat(1), base.repeat(1)).at(0)
    }

    /// Each year's claims at its own ratio.
    pub fn claims(&self, ratios: Column<'s>) -> Column<'s> {
        self.scale.map_or(self.base * ratios, |scale| scale.totals(self.base * ratios))
    }

    /// A ratio at the latest level, taken back to each year's own.
    pub fn restate(&self, ratio: Figure<'s>) -> Column<'s> {
        let at_rates = scaled(ratio.repeat(self.base.len()), self.base_factor);
        (at_rates / self.claim_factor).or(at_rates)
    }

    /// The step from each year's ratio to its expected claims.
    pub fn expected(&self, sheet: &'s Sheet, given: Givens<'s>, keys: &[String], ratios: Column<'s>) -> Column<'s> {
        let adjusted = !self.base_factor.or(self.claim_factor).is_blank();
        sheet.step(
            "Find expected claims",
            if adjusted {
                "Undo the adjustments, so that each year is expected to cost what it would at its own rates, costs and law."
            } else {
                "Expected claims come from the year's own premium or exposure, and owe nothing to its claims so far."
            },
        );
        let table = sheet.table("Year", keys);
        table.show(self.base);
        let ratios = table.column("year_ratio", &format!("Expected {}", self.measure), self.unit, ratios);
        if adjusted {
            ratios.marked();
        }
        name_expected(given, table, self.claims(ratios))
    }
}

/// Names expected claims, after any last adjustment.
pub fn name_expected<'s>(given: Givens<'s>, table: Table<'s>, expected: Column<'s>) -> Column<'s> {
    let change = table.show(given.figure(&EXPECTED_CHANGE).repeat(expected.len()));
    table.column("expected", "Expected claims", MONEY, scaled(expected, 1.0 + change)).marked()
}
