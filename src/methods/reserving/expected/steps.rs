//! Bringing years to one level, selecting a claim ratio or pure premium there, and taking it back to each year.

use super::fields::{
    BASE_TREND, BY_YEAR, CLAIM_TREND, EXPECTED_RATIO, INITIAL, LEFT_OUT, PURE_PREMIUM, RATIO_FROM, SELECT,
};
use crate::method::prelude::*;
use crate::methods::losses::chain_ladder::without_extremes;
use crate::methods::reserving::book::{BASE, Book, developed};
use crate::methods::reserving::fields::{ON_LEVEL, RATE_CHANGE, TORT, on_level_factors};
use crate::methods::reserving::triangles::{combined, derive, scaled, trend_factors, years_back};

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
}

/// The step that finds them, where there is any adjustment.
pub fn levels<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book<'s>) -> Levels<'s> {
    let (years, back) = (&book.years, years_back(&book.keys, &[]));
    let (base, by_exposure) = (book.base(), given.is(&BASE, "exposure"));
    let mut levels = Levels::unadjusted(sheet, base, by_exposure);
    let trend = |field: &Field| trend_factors(sheet, given.figure(field), &back);
    let (base_trend, claim_trend, tort) = (trend(&BASE_TREND), trend(&CLAIM_TREND), years.column(&TORT));
    let adjusts_base = !base_trend.or(years.column(&RATE_CHANGE)).or(years.column(&ON_LEVEL)).is_blank();
    if !adjusts_base && claim_trend.or(tort).is_blank() {
        return levels;
    }
    sheet.step(
        "Bring every year to the latest level",
        "Years can be compared only at one level of rates, costs and law. Rate changes act on premium; trend and tort reform act on claims.",
    );
    let table = sheet.table("Year", &book.keys);
    if adjusts_base {
        table.show(base);
        let on_level = on_level_factors(sheet, table, years);
        levels.base_factor =
            combined(on_level, table.column("base_trend_factor", "Base trend factor", FACTOR, base_trend));
        let label = if by_exposure { "Trended exposure" } else { "On-level premium" };
        levels.adjusted_base =
            table.column("adjusted_base", label, levels.base_unit, scaled(base, levels.base_factor)).marked();
    }
    levels.claim_factor =
        combined(table.column("trend_factor", "Claim trend factor", FACTOR, claim_trend), table.show(tort));
    if !tort.is_blank() && !claim_trend.is_blank() {
        levels.claim_factor = table.column("claim_factor", "Claim adjustment", FACTOR, levels.claim_factor);
    }
    levels
}

impl<'s> Levels<'s> {
    pub fn unadjusted(sheet: &'s Sheet, base: Column<'s>, by_exposure: bool) -> Self {
        let (measure, unit, base_unit) =
            if by_exposure { ("pure premium", CENTS, COUNT) } else { ("claim ratio", PERCENT, MONEY) };
        let none = sheet.blank().repeat(base.len());
        Self { base, adjusted_base: base, base_factor: none, claim_factor: none, measure, unit, base_unit }
    }

    /// A ratio at the latest level, taken back to each year's own.
    pub fn restate(&self, ratio: Figure<'s>) -> Column<'s> {
        let at_rates = scaled(ratio.repeat(self.base.len()), self.base_factor);
        (at_rates / self.claim_factor).or(at_rates)
    }

    /// The step from each year's ratio to its expected claims.
    pub fn expected(&self, sheet: &'s Sheet, keys: &[String], ratios: Column<'s>) -> Column<'s> {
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
        let base = table.show(self.base);
        let ratios = table.column("year_ratio", &format!("Expected {}", self.measure), self.unit, ratios);
        if adjusted {
            ratios.marked();
        }
        table.column("expected", "Expected claims", MONEY, base * ratios).marked()
    }
}

/// All the steps to expected claims.
pub fn expected_claims<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    book: &Book<'s>,
    levels: &Levels<'s>,
) -> Outcome<Column<'s>> {
    let field = if given.is(&BASE, "exposure") { &PURE_PREMIUM } else { &EXPECTED_RATIO };
    let ratio =
        if given.is(&RATIO_FROM, "history") { select(sheet, given, book, levels)? } else { given.figure(field) };
    if let Some(latest) = book.years.last().filter(|_| given.is(&RATIO_FROM, "latest-level")) {
        for factor in
            [&TORT, &ON_LEVEL].into_iter().filter(|factor| latest.number(factor).is_some_and(|own| own != 1.0))
        {
            let message = format!(
                "{} for {} is not 1, so the expected level is taken to be for a later year, and the factor is undone to reach this one. If the level is this year's own, leave the factor empty.",
                factor.label,
                latest.key()
            );
            latest.warn(factor, &message);
        }
    }
    let ratios = book.years.column(field).or(levels.restate(ratio));
    given.require(!ratios.iter().any(Figure::is_blank), field, &format!("{} is needed.", field.label))?;
    Ok(levels.expected(sheet, &book.keys, ratios))
}

fn select<'s>(sheet: &'s Sheet, given: Givens<'s>, book: &Book<'s>, levels: &Levels<'s>) -> Outcome<Figure<'s>> {
    let Levels { measure, unit, .. } = *levels;
    let used = book.keys.len().saturating_sub(given.number(&LEFT_OUT).map_or(0, |count| count as usize));
    given.require(used > 0, &LEFT_OUT, "Leaving out so many of the latest years leaves none to average.")?;
    sheet.step(
        &format!("Select the expected {measure}"),
        "A first estimate of each year's ultimate claims, at the latest level, shows what a typical year would cost now.",
    );
    let table = sheet.table("Year", &book.keys);
    let own = book.years.column(&INITIAL);
    if book.keys.len() == 1 && own.is_blank() {
        given.warn(&BY_YEAR, "With one year, the expected level is that year's own developed claims, so this is the development technique.");
    }

    let initial = if own.slice(0..used).iter().any(Figure::is_blank) {
        let developed = developed(table, book.reported, book.paid, "developed", "Developed claims").marked();
        table.show(own).or(developed)
    } else {
        table.show(own)
    };
    let adjusted = match levels.claim_factor.is_blank() {
        true => initial,
        false => table.column("adjusted_claims", "Adjusted claims", MONEY, scaled(initial, levels.claim_factor)),
    };
    let base = table.show(levels.adjusted_base);
    let ratios = table.column("adjusted_ratio", &format!("Adjusted {measure}"), unit, adjusted / base).marked();
    (used..book.keys.len()).for_each(|row| table.style(row, Look::Faded, None));
    let counted = ratios.slice(0..used);
    let selected = match given.choice(&SELECT) {
        "weighted" => adjusted.slice(0..used).sum() / base.only(|at| !counted.at(at).is_blank()).sum(),
        "excluding-high-low" => without_extremes(counted),
        _ => counted.average(),
    };
    let selected = sheet.line("selected_ratio", &format!("Selected {measure}"), unit, selected).marked();
    plot_against(sheet, &book.keys, measure, unit, ratios, selected);
    Ok(selected)
}

/// Each year's ratio at the latest level, against the one selected for all.
pub fn plot_against(sheet: &Sheet, keys: &[String], measure: &str, unit: Unit, ratios: Column, selected: Figure) {
    sheet.chart(
        Plot::by_category(&format!("Each year's {measure} at the latest level"), "Accident year", keys, unit)
            .each("Each year", Mark::Line, &ratios.values())
            .each("Selected", Mark::Dashed, &vec![selected.value(); keys.len()]),
    );
}
