//! From raw experience to the projected loss and LAE ratio, or pure premium.

use super::fields::{
    CLAIM_COUNTS, EXCESS_FACTOR, EXPERIENCE, EXPOSURE, EXPOSURE_TREND, LARGE_LOSS_HISTORY, LATEST_YEARS,
    LOSS_DATA_LATEST, LOSS_DATA_SPACING, LOSS_TREND_DATA, PREMIUM_DATA_LATEST, PREMIUM_DATA_SPACING,
    PREMIUM_TREND_DATA, TREND_PURE_PREMIUM, ULAE_HISTORY, ULAE_RATIO, WEIGHT, YEAR_WEIGHTS, by_loss_ratio, by_year,
};
use super::loads::{self, Selection};
use super::sources::{self, Book};
use super::ultimates::{Base, ultimate_losses};
use super::{complement, net_trend, projection::Projection};
use crate::ingredients::experience::YEAR_COLUMN;
use crate::ingredients::loads::{lae, large};
use crate::ingredients::premium::{
    fields::RATE_CHANGES,
    geometry::Period,
    parallelogram::{on_level, restate},
    writings::check_writings,
};
use crate::ingredients::trend::fields::{PREMIUM_STEPS, PREMIUM_TREND, PROJECTED_PREMIUM_TREND};
use crate::ingredients::trend::fit::Fit;
use crate::ingredients::trend::steps::{trend_losses, trend_premium_from};
use crate::method::prelude::*;
use crate::methods::exposure::trend::trend_exposure;
use crate::methods::losses::benefit_level::{BENEFIT_CHANGES, BENEFITS};

pub fn project<'s>(sheet: &'s Sheet, given: Givens<'s>, by_loss_ratio: bool) -> Outcome<Projection<'s>> {
    let (all_years, none) = (given.rows(&EXPERIENCE).sorted_by(&YEAR_COLUMN), sheet.list(&[]));
    let periods: Vec<Period> = all_years.numbers(&YEAR_COLUMN).into_iter().map(Period::year).collect();
    check_writings(given, &periods)?;
    let Book { charged, mut base, mut rate_levels, exposure: aggregated } =
        sources::book(sheet, given, &all_years, by_loss_ratio)?;
    if given.has(&RATE_CHANGES) {
        let restated = on_level(sheet, given, &periods, charged);
        (base, rate_levels) = (restated.premium, restated.average_level);
    }
    let mut ultimate = ultimate_losses(sheet, given, &all_years, &Base { amounts: charged, rate_levels })?;
    if given.has(&BENEFIT_CHANGES) {
        let measured = sources::benefit_effect(sheet, given)?;
        ultimate = restate(sheet, given, &BENEFITS, &periods, ultimate, measured).premium;
    }
    let net = if given.has(&CLAIM_COUNTS) {
        net_trend::study(sheet, given, &all_years, base, ultimate)?
    } else {
        sheet.blank()
    };

    let experience = all_years.clone().latest(given.number(&LATEST_YEARS).map_or(usize::MAX, |count| count as usize));
    let latest = |column: Column<'s>| column.slice(all_years.len() - experience.len()..all_years.len());
    let (mut base, ultimate, aggregated) = (latest(base), latest(ultimate), aggregated.map(latest));
    let earned_exposure = aggregated.unwrap_or_else(|| experience.column(&EXPOSURE));
    let (mut drift, mut premium_trend) = (none, sheet.blank());
    if [&PREMIUM_TREND, &PROJECTED_PREMIUM_TREND, &PREMIUM_TREND_DATA].iter().any(|field| given.has(field))
        || given.is(&PREMIUM_STEPS, "two-step-ratio")
    {
        let fields = [&PREMIUM_TREND_DATA, &PREMIUM_DATA_SPACING, &PREMIUM_DATA_LATEST];
        let study = study_trend(sheet, given, fields, "average-premium", "premium")?;
        let trending = trend_premium_from(sheet, given, &experience, base, aggregated, study)?;
        if given.has(&CLAIM_COUNTS) {
            given.warn(&CLAIM_COUNTS, "A net trend already allows for premium trend. With both, it may count twice.");
        }
        (drift, premium_trend) = (trending.factor, trending.projected_trend);
    }
    let inflation = if given.has(&EXPOSURE_TREND) { trend_exposure(sheet, given, &experience)?.0 } else { none };
    let measure = if given.rows(&LOSS_TREND_DATA).iter().any(|row| row.has(&TREND_PURE_PREMIUM)) {
        "value"
    } else {
        "pure-premium"
    };
    let fitted =
        study_trend(sheet, given, [&LOSS_TREND_DATA, &LOSS_DATA_SPACING, &LOSS_DATA_LATEST], measure, "loss")?.0;
    let loss_trend = trend_losses(sheet, given, &experience, fitted.or(net));
    let excess =
        if given.has(&LARGE_LOSS_HISTORY) { large::excess_factor(sheet, given)? } else { given.figure(&EXCESS_FACTOR) };
    // ULAE goes in year by year, as in the appendices, if it was studied or if a complement that holds it comes next.
    let mut ulae = if given.has(&ULAE_HISTORY) { lae::ulae_factor(sheet, given) } else { sheet.blank() };

    let (name, label, unit, why) = match by_loss_ratio {
        true => (
            "loss_ratio",
            "Loss ratio",
            PERCENT,
            "With premium and losses both restated for the future period, each past year is one estimate of the future loss ratio.",
        ),
        false => (
            "pure_premium",
            "Pure premium",
            CENTS,
            "With losses restated for the future period, each past year is one estimate of the future cost per exposure.",
        ),
    };
    sheet.step(&format!("Project the {}", label.to_lowercase()), why);
    if complement::is_on_losses(given) && given.has(&ULAE_RATIO) {
        ulae = sheet.line("ulae_factor", "ULAE factor", FACTOR, 1.0 + sheet.show(given.figure(&ULAE_RATIO)));
    }
    let table = sheet.table("Year", &experience.keys());
    let adjusted = |amounts: Column<'s>, factors: &[Column<'s>]| {
        factors.iter().fold(table.show(amounts), |amounts, factor| (amounts * table.show(*factor)).or(amounts))
    };
    base = match (by_loss_ratio, drift.is_blank() && inflation.is_blank()) {
        (true, true) => table.column("projected_premium", "Projected premium", MONEY, base),
        (true, false) => {
            table.column("projected_premium", "Projected premium", MONEY, adjusted(base, &[drift, inflation]))
        }
        (false, true) => table.show(base),
        (false, false) => table.column("projected_exposure", "Projected exposure", COUNT, adjusted(base, &[inflation])),
    };
    let losses = adjusted(ultimate, &[loss_trend.factor, excess.repeat(base.len()), ulae.repeat(base.len())]);
    let losses_label = if ulae.is_blank() { "Projected losses" } else { "Projected loss and LAE" };
    let losses = table.column("projected_losses", losses_label, MONEY, losses);
    let by_year = table.column(name, label, unit, losses / base);
    let weights = if given.is(&YEAR_WEIGHTS, "given") { table.show(given_weights(&experience)?) } else { none };
    let total_base = table.total(base);
    if by_loss_ratio {
        total_base.marked();
    }
    table.total(ultimate);
    let pooled = table.total(losses).marked() / total_base;
    let weighted = |by_year: Column<'s>, pooled: Figure<'s>| match given.choice(&YEAR_WEIGHTS) {
        "equal" => by_year.average(),
        "given" => by_year.sum_product(weights),
        _ => pooled,
    };
    let selected = weighted(by_year, pooled);
    let selected =
        sheet.line(&format!("selected_{name}"), &format!("Selected {}", label.to_lowercase()), unit, selected).marked();
    if by_loss_ratio && !(0.05..=5.0).contains(&selected.value()) {
        given.warn(
            &EXPERIENCE,
            &format!(
                "The projected loss ratio is {}. Check that premium and losses are in the same units.",
                selected.say()
            ),
        );
    }

    if experience.len() > 3 {
        let plot =
            Plot::by_category(&format!("Projected {} by year", label.to_lowercase()), "Year", &experience.keys(), unit);
        let level = vec![selected.value(); experience.len()];
        sheet.chart(plot.each("Each year", Mark::Bars, &by_year.values()).each("Selected", Mark::Dashed, &level));
    }

    let exposure = |why: &str| {
        let earned = aggregated.map_or_else(|| experience.complete(&EXPOSURE, why), Ok)?;
        Ok((earned * inflation).or(earned))
    };
    let mut average_premium = sheet.blank();
    if by_loss_ratio && loads::has_amounts_per_exposure(given) {
        let average = total_base / exposure("to turn amounts per exposure into ratios")?.sum();
        average_premium = sheet.line("projected_average_premium", "Projected average premium", CENTS, average);
    }
    let selection = Selection {
        selected,
        unit,
        ulae,
        base,
        total_base,
        average_premium,
        earned_exposure,
        weighted: &weighted,
        exposure: &exposure,
    };
    Ok(Projection {
        loss_and_lae: loads::apply(sheet, given, &experience, &selection)?,
        average_premium,
        exposure: aggregated.map_or_else(|| experience.complete(&EXPOSURE, "for credibility"), Ok).map(Column::sum),
        latest_year: experience.column(&YEAR_COLUMN).last(),
        latest_exposure: earned_exposure.last(),
        loss_trend: loss_trend.projected_trend,
        premium_trend,
    })
}

fn given_weights<'s>(experience: &Rows<'s>) -> Outcome<Column<'s>> {
    let weights = experience.complete(&WEIGHT, "to weight the years as given")?;
    let total = weights.sum().value();
    let message = format!("The weights total {}; they must total 100%.", PERCENT.quote(round(total, 8)));
    experience[experience.len() - 1].require((total - 1.0).abs() <= 1e-6, &WEIGHT, &message)?;
    Ok(weights)
}

/// The fitted trend and the latest point; blank without data.
fn study_trend<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    [points, spacing, latest]: [&'static Field; 3],
    measure: &'static str,
    subject: &str,
) -> Outcome<(Figure<'s>, Figure<'s>)> {
    if !given.has(points) {
        return Ok((sheet.blank(), sheet.blank()));
    }
    let fit = Fit { points, spacing, latest, measure, linear: false };
    sheet.part(subject, &format!("{subject} trend"), || fit.study(sheet, given))
}
