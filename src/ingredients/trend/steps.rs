//! The steps that trend losses and premium to the period when the new rates will be in effect.

use super::fields::{
    FREQUENCY_TREND, LATEST_AVERAGE_PREMIUM, LATEST_WRITTEN_EXPOSURE, LATEST_WRITTEN_PREMIUM, LOSS_FACTOR, LOSS_PIVOT,
    LOSS_STEPS, LOSS_TARGET, LOSS_TREND, LOSS_TREND_CHANGES, LOSS_TREND_DATA, LOSS_YEARS, ON_LEVEL_AVERAGE,
    PREMIUM_FACTOR, PREMIUM_PIVOT, PREMIUM_STEPS, PREMIUM_TARGET, PREMIUM_TREND, PREMIUM_TREND_CHANGES,
    PREMIUM_TREND_DATA, PREMIUM_YEARS, PROJECTED_FREQUENCY_TREND, PROJECTED_LOSS_TREND, PROJECTED_PREMIUM_TREND,
    PROJECTED_SEVERITY_TREND, SEVERITY_TREND,
};
use super::series;
use super::trender::{Trender, Trending};
use crate::ingredients::experience::{BASIS, EARNED_EXPOSURE, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT};
use crate::ingredients::premium::periods::middles;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// Whether the form gives any trend in losses. With none, no dates are needed.
pub fn has_loss_trend(given: Givens<'_>) -> bool {
    let rates = [
        &FREQUENCY_TREND,
        &SEVERITY_TREND,
        &LOSS_TREND,
        &PROJECTED_FREQUENCY_TREND,
        &PROJECTED_SEVERITY_TREND,
        &PROJECTED_LOSS_TREND,
    ];
    rates.iter().any(|field| given.number(field).is_some_and(|rate| rate != 0.0))
        || given.has(&LOSS_TREND_DATA)
        || ["dated", "factors"].contains(&given.choice(&LOSS_STEPS))
}

pub fn has_premium_trend(given: Givens<'_>) -> bool {
    let stated = |field: &&Field| given.number(field).is_some_and(|rate| rate != 0.0 || given.has(&EFFECTIVE_DATE));
    [&PREMIUM_TREND, &PROJECTED_PREMIUM_TREND].iter().any(stated)
        || given.has(&PREMIUM_TREND_DATA)
        || ["two-step-ratio", "dated", "factors"].contains(&given.choice(&PREMIUM_STEPS))
}

/// Factors that a problem gives need no dates, and say nothing of an annual rate.
fn by_given_factors<'s>(sheet: &'s Sheet, experience: &Rows<'s>, column: &Field, what: &str) -> Trending<'s> {
    sheet.step(
        &format!("Trend {what} to the future policy period"),
        "Each year's factor already spans the whole time from that year to the period of the new rates.",
    );
    let table = sheet.table("Year", &experience.keys());
    Trending {
        factor: table.show(experience.column(column)),
        period: sheet.list(&[]),
        projected_trend: sheet.blank(),
        working: Vec::new(),
        table,
    }
}

/// The steps that trend losses. A series on the form, and then `studied`, stand in for a trend that is not selected.
pub fn trend_losses<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    studied: Figure<'s>,
) -> Outcome<Trending<'s>> {
    if given.is(&LOSS_STEPS, "factors") {
        return Ok(by_given_factors(sheet, experience, &LOSS_FACTOR, "losses"));
    }
    let fitted = series::losses(sheet, given)?;
    sheet.step(
        "Trend losses to the future policy period",
        "Losses move from the average accident date of each past year to that of the policies to be written at the new rates: half a term after their average written date.",
    );
    let term = given.figure(&POLICY_TERM);
    let trender = Trender {
        sheet,
        given,
        subject: "loss",
        experience: experience.clone(),
        event: "accident",
        run_off: term.value() / 12.0,
    };
    let part = |field: &Field, fitted: Figure<'s>| {
        if given.has(&LOSS_TREND) { given.figure(field) } else { given.figure(field).or(fitted) }
    };
    let (frequency_now, severity_now) =
        (part(&FREQUENCY_TREND, fitted.frequency), part(&SEVERITY_TREND, fitted.severity));
    let current = trender.combined([frequency_now, severity_now, given.figure(&LOSS_TREND)]);
    let current = current.or(fitted.whole).or(studied).or(sheet.constant(0.0));
    let future_fields = [&PROJECTED_FREQUENCY_TREND, &PROJECTED_SEVERITY_TREND, &PROJECTED_LOSS_TREND];
    // A part that is not projected apart keeps its current trend.
    let projected = match future_fields.map(|field| given.figure(field)) {
        [frequency, severity, whole] if frequency.is_blank() && severity.is_blank() => whole,
        [frequency, severity, whole] => {
            let parts = [frequency.or(frequency_now), severity.or(severity_now), whole];
            trender.compound("projected_annual_loss_trend", "Projected annual loss trend", parts)
        }
    };
    let mid_year = middles(given, experience);
    let from = if given.is(&BASIS, "policy-year") { mid_year + term / 2.0 / 12.0 } else { mid_year };
    let to = trender.future_date(from, [&LOSS_TARGET, &LOSS_YEARS], (given.figure(&RATES_IN_EFFECT) + term) / 2.0)?;
    Ok(match given.choice(&LOSS_STEPS) {
        "two-step" => {
            trender.two_steps(from, given.figure(&LOSS_PIVOT), to, projected.or(current), &|table, period| {
                trender.current_by_rate(table, period, current)
            })
        }
        "dated" => trender.by_dated_rates(from, to, current, &LOSS_TREND_CHANGES),
        _ => trender.one_step(from, to, current),
    })
}

/// The steps that trend premium. `on_level` premium and `exposure` are needed only where the first of two steps is a
/// ratio of averages. A series on the form stands in for the trend and the latest average, if it leaves them out.
pub fn trend_premium<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    experience: &Rows<'s>,
    on_level: Column<'s>,
    exposure: Column<'s>,
) -> Outcome<Trending<'s>> {
    if given.is(&PREMIUM_STEPS, "factors") {
        return Ok(by_given_factors(sheet, experience, &PREMIUM_FACTOR, "premium"));
    }
    let (fitted, latest_point) = series::premium(sheet, given)?;
    sheet.step(
        "Trend premium to the future policy period",
        "Average premium drifts with the mix of business. It moves from the average written date of the policies behind each past year to that of the policies to come.",
    );
    let trender =
        Trender { sheet, given, subject: "premium", experience: experience.clone(), event: "written", run_off: 0.0 };
    let current = given.figure(&PREMIUM_TREND).or(fitted).or(sheet.constant(0.0));
    let projected = given.figure(&PROJECTED_PREMIUM_TREND).or(current);
    let mid_year = middles(given, experience);
    let from =
        if given.is(&BASIS, "policy-year") { mid_year } else { mid_year - given.figure(&POLICY_TERM) / 2.0 / 12.0 };
    let to = trender.future_date(from, [&PREMIUM_TARGET, &PREMIUM_YEARS], given.figure(&RATES_IN_EFFECT) / 2.0)?;
    let [premium, written] =
        [&LATEST_WRITTEN_PREMIUM, &LATEST_WRITTEN_EXPOSURE].map(|field| sheet.show(given.figure(field)));
    let average = Scale::of(sheet, given).average(premium / written);
    let average = sheet.line("latest_written_average", LATEST_AVERAGE_PREMIUM.label, CENTS, average).marked();
    let pivot = given.figure(&PREMIUM_PIVOT);
    let latest =
        given.figure(&LATEST_AVERAGE_PREMIUM).or(average).or(if pivot.is_blank() { pivot } else { latest_point });
    Ok(match given.choice(&PREMIUM_STEPS) {
        "two-step" => trender
            .two_steps(from, pivot, to, projected, &|table, period| trender.current_by_rate(table, period, current)),
        "two-step-ratio" => {
            let stated = experience.column(&ON_LEVEL_AVERAGE);
            let averages =
                match (stated.is_blank(), exposure.iter().all(|amount| !amount.is_blank()) && exposure.len() > 0) {
                    (false, _) => experience.complete(&ON_LEVEL_AVERAGE, "as other years have it")?,
                    (_, true) => Scale::of(sheet, given).averages(on_level / exposure),
                    _ => experience.complete(&EARNED_EXPOSURE, "to find average premium")?,
                };
            given.require(
                latest.is_blank() || !pivot.is_blank(),
                &PREMIUM_PIVOT,
                "The date of the latest premium data is needed with its average premium.",
            )?;
            given.require(
                pivot.is_blank() || !latest.is_blank(),
                &LATEST_AVERAGE_PREMIUM,
                "Latest average premium is needed with its date.",
            )?;
            trender.two_steps(from, pivot, to, projected, &|table, _| {
                let average = table.column("average_earned_premium", "Average on-level premium", CENTS, averages);
                vec![table.column(
                    "current_premium_trend_factor",
                    "Current trend factor",
                    FACTOR,
                    latest.or(average.last()) / average,
                )]
            })
        }
        "dated" => trender.by_dated_rates(from, to, current, &PREMIUM_TREND_CHANGES),
        _ => trender.one_step(from, to, current),
    })
}
