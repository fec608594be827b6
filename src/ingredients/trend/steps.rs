//! The steps that trend losses and premium to the period when the new rates will be in effect.

use super::fields::{
    FREQUENCY_TREND, LATEST_AVERAGE_PREMIUM, LOSS_PIVOT, LOSS_STEPS, LOSS_TREND, PREMIUM_PIVOT, PREMIUM_STEPS,
    PREMIUM_TREND, PROJECTED_FREQUENCY_TREND, PROJECTED_LOSS_TREND, PROJECTED_PREMIUM_TREND, PROJECTED_SEVERITY_TREND,
    SEVERITY_TREND,
};
use super::fields::{LOSS_FACTOR, LOSS_TREND_DATA, ON_LEVEL_AVERAGE, PREMIUM_FACTOR, PREMIUM_TREND_DATA};
use super::series;
use crate::ingredients::experience::require_effective_date;
use crate::ingredients::experience::{
    BASIS, COMPOUNDING, EARNED_EXPOSURE, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN,
    check_effective_date,
};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

/// By experience year.
pub struct Trending<'s> {
    pub factor: Column<'s>,
    /// The trend period, where there is one step.
    pub period: Column<'s>,
    /// The annual trend that carries on into the future.
    pub projected_trend: Figure<'s>,
    /// The lines on the way to the factor, for a problem on trend alone to mark.
    pub working: Vec<Column<'s>>,
    pub table: Table<'s>,
}

/// What trending losses and trending premium have in common.
struct Trender<'s> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    /// "loss" or "premium", which begins each figure's name.
    subject: &'static str,
    experience: Rows<'s>,
    /// What is averaged: "accident" or "written".
    event: &'static str,
    /// How long the future period runs past the last policy written, in years.
    run_off: f64,
}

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
        || given.is(&LOSS_STEPS, "factors")
}

pub fn has_premium_trend(given: Givens<'_>) -> bool {
    let stated = |field: &&Field| given.number(field).is_some_and(|rate| rate != 0.0 || given.has(&EFFECTIVE_DATE));
    [&PREMIUM_TREND, &PROJECTED_PREMIUM_TREND].iter().any(stated)
        || given.has(&PREMIUM_TREND_DATA)
        || ["two-step-ratio", "factors"].contains(&given.choice(&PREMIUM_STEPS))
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
    require_effective_date(given)?;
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
    let to = trender.future_date((given.figure(&RATES_IN_EFFECT) + term) / 2.0);
    let mid_year = experience.column(&YEAR_COLUMN) + 0.5;
    let from = if given.is(&BASIS, "policy-year") { mid_year + term / 2.0 / 12.0 } else { mid_year };
    Ok(match given.is(&LOSS_STEPS, "two-step") {
        true => trender.two_steps(from, given.figure(&LOSS_PIVOT), to, projected.or(current), &|table, period| {
            trender.current_by_rate(table, period, current)
        }),
        false => trender.one_step(from, to, current),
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
    require_effective_date(given)?;
    sheet.step(
        "Trend premium to the future policy period",
        "Average premium drifts with the mix of business. It moves from the average written date of the policies behind each past year to that of the policies to come.",
    );
    let trender =
        Trender { sheet, given, subject: "premium", experience: experience.clone(), event: "written", run_off: 0.0 };
    let current = given.figure(&PREMIUM_TREND).or(fitted).or(sheet.constant(0.0));
    let projected = given.figure(&PROJECTED_PREMIUM_TREND).or(current);
    let to = trender.future_date(given.figure(&RATES_IN_EFFECT) / 2.0);
    let mid_year = experience.column(&YEAR_COLUMN) + 0.5;
    let from =
        if given.is(&BASIS, "policy-year") { mid_year } else { mid_year - given.figure(&POLICY_TERM) / 2.0 / 12.0 };
    let pivot = given.figure(&PREMIUM_PIVOT);
    let latest = given.figure(&LATEST_AVERAGE_PREMIUM).or(if pivot.is_blank() { pivot } else { latest_point });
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
        _ => trender.one_step(from, to, current),
    })
}

impl<'s> Trender<'s> {
    fn continuous(&self) -> bool {
        self.given.is(&COMPOUNDING, "continuous")
    }

    fn combined(&self, parts @ [frequency, severity, whole]: [Figure<'s>; 3]) -> Figure<'s> {
        if whole.is_nonzero() && (frequency.is_nonzero() || severity.is_nonzero()) {
            self.given.warn(&LOSS_TREND, "Loss trend is applied on top of the frequency and severity trends. If it is their total, leave it empty.");
        }
        self.compound("annual_loss_trend", "Annual loss trend", parts)
    }

    fn compound(&self, name: &str, label: &str, parts: [Figure<'s>; 3]) -> Figure<'s> {
        let parts = self.sheet.list(&parts);
        match parts.iter().filter(|part| !part.is_blank()).count() {
            0 | 1 => parts.sum(),
            _ => self.sheet.line(
                name,
                label,
                CHANGE.places(2),
                if self.continuous() { parts.sum() } else { (1.0 + parts).product() - 1.0 },
            ),
        }
    }

    fn growth(&self, trend: Figure<'s>, period: Column<'s>) -> Column<'s> {
        if self.continuous() { (trend * period).exp() } else { (1.0 + trend).pow(period) }
    }

    fn name(&self, pattern: &str) -> String {
        pattern.replace('*', self.subject)
    }

    fn future_date(&self, months_on: Figure<'s>) -> Figure<'s> {
        let label = format!("Future average {} date", self.event);
        self.sheet.line(&self.name("*_trend_to"), &label, DATE, self.given.figure(&EFFECTIVE_DATE) + months_on / 12.0)
    }

    fn past_dates(&self, from: Column<'s>) -> Column<'s> {
        let label = format!("Average {} date", self.event);
        self.sheet.figures(&self.name("*_trend_from"), &self.experience.keys(), &label, DATE, from)
    }

    fn total_factor(&self, table: Table<'s>, formula: Column<'s>) -> Column<'s> {
        let label = if self.subject == "loss" { "Loss trend factor" } else { "Premium trend factor" };
        table.column(&self.name("*_trend_factor"), label, FACTOR, formula).marked()
    }

    fn one_step(&self, from: Column<'s>, to: Figure<'s>, trend: Figure<'s>) -> Trending<'s> {
        let from = self.past_dates(from);
        self.timeline(from, &[to]);
        let table = self.sheet.table("Year", &self.experience.keys());
        table.show(from);
        let period = table.column(&self.name("*_trend_period"), "Trend period", YEARS, to - from);
        let factor = self.total_factor(table, self.growth(trend, period));
        Trending { factor, period, projected_trend: trend, working: vec![period], table }
    }

    fn current_by_rate(&self, table: Table<'s>, period: Column<'s>, trend: Figure<'s>) -> Vec<Column<'s>> {
        let period = table.column(&self.name("current_*_trend_period"), "Current trend period", YEARS, period);
        vec![
            period,
            table.column(
                &self.name("current_*_trend_factor"),
                "Current trend factor",
                FACTOR,
                self.growth(trend, period),
            ),
        ]
    }

    /// `first_step` writes its columns from the periods up to the pivot; the last is its factor.
    fn two_steps(
        &self,
        from: Column<'s>,
        pivot: Figure<'s>,
        to: Figure<'s>,
        trend: Figure<'s>,
        first_step: &dyn Fn(Table<'s>, Column<'s>) -> Vec<Column<'s>>,
    ) -> Trending<'s> {
        let (sheet, from) = (self.sheet, self.past_dates(from));
        let pivot = sheet.line(&self.name("*_trend_pivot"), "Date of the latest data", DATE, pivot.or(from.last()));
        let period =
            sheet.line(&self.name("projected_*_trend_period"), "Projected trend period", YEARS, to - pivot).repeat(1);
        let projected = sheet.line(
            &self.name("projected_*_trend_factor"),
            "Projected trend factor",
            FACTOR,
            self.growth(trend, period).at(0),
        );
        if pivot.value() > to.value() || pivot.value() < from.at(0).value() {
            let field = if self.subject == "loss" { &LOSS_PIVOT } else { &PREMIUM_PIVOT };
            self.given.warn(field, "The date of the latest data does not lie between the experience and the future period, so one step trends backward.");
        }
        self.timeline(from, &[pivot, to]);
        let table = sheet.table("Year", &self.experience.keys());
        table.show(from);
        let mut working = first_step(table, pivot - from);
        let factor = self.total_factor(table, working[working.len() - 1] * projected);
        working.extend([period, projected.repeat(1)]);
        Trending { factor, period: sheet.list(&[]), projected_trend: trend, working, table }
    }

    fn timeline(&self, from: Column<'s>, later: &[Figure<'s>]) {
        let given = self.given;
        let effective = given.number(&EFFECTIVE_DATE).unwrap_or_default();
        let future = (effective, effective + given.number(&RATES_IN_EFFECT).unwrap_or_default() / 12.0 + self.run_off);
        let lane = |(row, from): (&Givens, Figure)| {
            let stops: Vec<f64> = std::iter::once(from.value()).chain(later.iter().map(|date| date.value())).collect();
            // Each period is drawn around its average date, with the half term that shifts it.
            let half = 0.5 + (from.value() - row.number(&YEAR_COLUMN).unwrap_or_default() - 0.5).abs();
            let captions = stops.windows(2).map(|pair| YEARS.quote(round(pair[1] - pair[0], 3))).collect();
            Lane { name: row.key().into(), periods: vec![(stops[0] - half, stops[0] + half), future], stops, captions }
        };
        let lanes =
            self.experience.iter().zip(from.iter()).skip(self.experience.len().saturating_sub(6)).map(lane).collect();
        self.sheet.chart(Timeline {
            title: format!("From each year's average {} date to the future one", self.event),
            lanes,
        });
        check_effective_date(given, &self.experience);
    }
}
