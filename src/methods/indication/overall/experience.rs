//! From raw experience to the projected loss and LAE ratio, or pure premium.

use super::amounts::ADJUSTMENT;
use super::base::{self, Projected};
use super::expenses::{self, CURRENT_AVERAGE_PREMIUM};
use super::fields::{CLAIM_COUNTS, EXPERIENCE, EXPOSURE, LATEST_YEARS, TOTAL_LOSSES, WEIGHT, YEAR_WEIGHTS};
use super::loads::{self, Selection};
use super::sources::{self, Book};
use super::ultimates::ultimate_losses;
use super::{complement, net_trend, projection::Projection};
use crate::ingredients::credibility::YEARLY_CLAIMS;
use crate::ingredients::experience::{EFFECTIVE_DATE, YEAR_COLUMN, times, year_starts};
use crate::ingredients::loads::lae::{self, ULAE_RATIO};
use crate::ingredients::loads::{large, recoveries};
use crate::ingredients::premium::{geometry::Period, parallelogram::restate, periods::periods};
use crate::ingredients::scale::Scale;
use crate::ingredients::trend::steps::{has_loss_trend, trend_losses};
use crate::method::prelude::*;
use crate::methods::losses::benefit_level::{BENEFIT_CHANGES, BENEFITS};

/// By year of the indication; all blank where losses come as one total.
struct Losses<'s> {
    ultimate: Column<'s>,
    trend_factor: Column<'s>,
    /// The annual trend that goes on into the future.
    trend: Figure<'s>,
    recovery_ratio: Column<'s>,
}

/// `years` are all those given, and `experience` the latest of them, which enter the indication.
fn losses<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    [years, experience]: [&Rows<'s>; 2],
    periods: &[Period],
    book: &Book<'s>,
) -> Outcome<Losses<'s>> {
    let none = sheet.list(&[]);
    let mut losses = Losses { ultimate: none, trend_factor: none, trend: sheet.blank(), recovery_ratio: none };
    if given.has(&TOTAL_LOSSES) {
        return Ok(losses);
    }
    let mut ultimate = ultimate_losses(sheet, given, years, book)?;
    if given.has(&BENEFIT_CHANGES) {
        let measured = sources::benefit_effect(sheet, given)?;
        ultimate = restate(sheet, given, &BENEFITS, periods, ultimate, measured).premium;
    }
    let net = if given.has(&CLAIM_COUNTS) {
        net_trend::study(sheet, given, years, book.base, ultimate)?
    } else {
        sheet.blank()
    };
    let latest = |column: Column<'s>| column.slice(years.len() - experience.len()..years.len());
    (losses.ultimate, losses.recovery_ratio) =
        (latest(ultimate), latest(recoveries::ultimate_ratios(sheet, given, years)?));
    if has_loss_trend(given) || !net.is_blank() || given.has(&EFFECTIVE_DATE) {
        let trending = trend_losses(sheet, given, experience, net)?;
        (losses.trend_factor, losses.trend) = (trending.factor, trending.projected_trend);
    }
    Ok(losses)
}

pub fn project<'s>(sheet: &'s Sheet, given: Givens<'s>, by_loss_ratio: bool) -> Outcome<Projection<'s>> {
    let (all_years, none, scale) =
        (given.rows(&EXPERIENCE).sorted_by(&YEAR_COLUMN), sheet.list(&[]), Scale::of(sheet, given));
    let periods = periods(given, &all_years);
    let book = base::at_current_rates(sheet, given, &all_years, &periods, by_loss_ratio)?;
    let experience = all_years.clone().latest(given.number(&LATEST_YEARS).map_or(usize::MAX, |count| count as usize));
    let latest = |column: Column<'s>| column.slice(all_years.len() - experience.len()..all_years.len());
    let aggregated = book.exposure.map(latest);
    let earned_exposure = aggregated.unwrap_or_else(|| experience.column(&EXPOSURE));
    let Projected { mut base, total, inflation, premium_trend } =
        base::project(sheet, given, &experience, (latest(book.base), aggregated), by_loss_ratio)?;
    let Losses { ultimate, trend_factor, trend, recovery_ratio } =
        losses(sheet, given, [&all_years, &experience], &periods, &book)?;
    let excess = large::excess_factor(sheet, given)?.0;
    let alae = lae::alae_ratio(sheet, given)?;
    // ULAE goes in year by year, as in the appendices, if it was studied or if a complement that holds it comes next.
    let mut ulae = if given.has(&lae::HISTORY) { lae::ulae_factor(sheet, given) } else { sheet.blank() };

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
    base = if by_loss_ratio && total.is_blank() {
        table.column("projected_premium", "Projected premium", MONEY, base)
    } else {
        table.show(base)
    };
    let losses = adjusted(
        ultimate,
        &[experience.column(&ADJUSTMENT), trend_factor, excess.repeat(base.len()), ulae.repeat(base.len())],
    );
    let losses_label = if ulae.is_blank() { "Projected losses" } else { "Projected loss and LAE" };
    let losses = table.column("projected_losses", losses_label, MONEY, losses);
    let per_base = |amounts: Column<'s>| if by_loss_ratio { amounts / base } else { scale.averages(amounts / base) };
    let by_year = table.column(name, label, unit, per_base(losses));
    let weights = if given.is(&YEAR_WEIGHTS, "given") { table.show(given_weights(&experience)?) } else { none };
    let total_base = if total.is_blank() { table.total(base) } else { table.under(base, "Total", total) };
    if by_loss_ratio {
        total_base.marked();
    }
    table.total(ultimate);
    let pool = |total: Figure<'s>| if by_loss_ratio { total / total_base } else { scale.average(total / total_base) };
    let pooled = table.total(losses).marked();
    let pooled = pool(pooled.or(times(times(sheet.show(given.figure(&TOTAL_LOSSES)), excess), ulae)));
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

    if experience.len() > 3 && !by_year.is_blank() {
        let plot =
            Plot::by_category(&format!("Projected {} by year", label.to_lowercase()), "Year", &experience.keys(), unit);
        let level = vec![selected.value(); experience.len()];
        sheet.chart(plot.each("Each year", Mark::Bars, &by_year.values()).each("Selected", Mark::Dashed, &level));
    }

    let mut recovered = sheet.blank();
    if !recovery_ratio.is_blank() {
        sheet.step("Project the recoveries", "Recoveries are a share of gross losses, and trend with them. They do not lower the cost of handling claims.");
        let table = sheet.table("Year", &experience.keys());
        let gross = table.show(losses);
        let amounts = table.column(
            "projected_recoveries",
            "Projected recoveries",
            MONEY,
            (gross / ulae).or(gross) * table.show(recovery_ratio),
        );
        let selected = weighted(per_base(amounts), pool(table.total(amounts)));
        recovered = sheet
            .line(
                "recovery_provision",
                if by_loss_ratio { "Recoveries as a share of premium" } else { "Recoveries per exposure" },
                unit,
                selected,
            )
            .marked();
    }

    let exposure = |why: &str| {
        let earned = aggregated.map_or_else(|| experience.complete(&EXPOSURE, why), Ok)?;
        Ok((earned * inflation).or(earned))
    };
    let mut average_premium = given.figure(&CURRENT_AVERAGE_PREMIUM);
    if by_loss_ratio && expenses::has_amounts_per_exposure(given) {
        let average = total_base / exposure("to turn amounts per exposure into ratios")?.sum();
        average_premium =
            sheet.line("projected_average_premium", "Projected average premium", CENTS, scale.average(average));
    }
    let as_ratio = |load: Figure<'s>| {
        let exposure = exposure("to turn the catastrophe load into a ratio")?;
        let table = sheet.table("Year", &experience.keys());
        table.show(earned_exposure);
        let expected =
            table.column("catastrophe_losses", "Expected catastrophe losses", MONEY, scale.totals(load * exposure));
        let by_year = table.column("catastrophe_ratio", "Catastrophe ratio", PERCENT, expected / table.show(base));
        let ratio = weighted(by_year, table.total(expected) / table.under(base, "Total", total_base));
        Ok(sheet.figure("catastrophe_ratio", "", "Catastrophe ratio", PERCENT, ratio).marked())
    };
    let volume = match all_years.iter().any(|year| year.has(&YEARLY_CLAIMS)) {
        true => experience.complete(&YEARLY_CLAIMS, "as other years have them"),
        false => aggregated.map_or_else(|| experience.complete(&EXPOSURE, "for credibility"), Ok),
    }
    .map(Column::sum);
    let selection =
        Selection { selected, alae, recovered, unit, ulae, average_premium, as_ratio: &as_ratio, volume: &volume };
    Ok(Projection {
        loss_and_lae: loads::apply(sheet, given, &selection)?,
        total_base,
        average_premium,
        volume,
        latest_start: year_starts(given, &experience).last(),
        latest_exposure: earned_exposure.last(),
        loss_trend: trend,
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
