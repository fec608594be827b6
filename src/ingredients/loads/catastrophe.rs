//! Catastrophes: a long-run load for those that are not modeled.

use crate::ingredients::experience::{EARNED_EXPOSURE, EARNED_PREMIUM, YEAR_COLUMN, future_earned_date};
use crate::ingredients::experience::{annual_growth, require_effective_date};
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

const SHAPES: [Choice; 3] = [
    Choice("per-exposure", "A load per exposure", ""),
    Choice("history", "A long history", ""),
    Choice("ratio", "A long-run ratio", ""),
];
pub static SHAPE: Field = Field::choice("catastrophes_as", "Catastrophes are given as", &SHAPES)
    .infer(|raw| match () {
        () if raw.has(&RATIO) => "ratio",
        () if raw.has(&HISTORY) => "history",
        () => "per-exposure",
    })
    .rare();
/// For a form that is to find the load.
pub static MEASURED_SHAPE: Field = Field::choice(SHAPE.key, SHAPE.label, SHAPES.split_at(1).1)
    .infer(|raw| if raw.has(&RATIO) { "ratio" } else { "history" })
    .rare();
/// The switch and the inputs of each shape, for losses that are to be loaded.
pub static FIELDS: [&Field; 9] = [
    &SHAPE,
    &PER_EXPOSURE,
    &BASE.when(is_measured),
    &RATIO,
    &HISTORY.when(|raw| is_measured(raw) && HISTORY.applies(raw)),
    &AVERAGE.when(|raw| raw.is(&SHAPE, "history")),
    &PROJECTED_AIY.when(|raw| is_measured(raw) && by_aiy(raw)),
    &AIY_TREND.when(|raw| is_measured(raw) && AIY_TREND.applies(raw)),
    &MODELED.rare(),
];
/// Until a shape is chosen, it may stand beside a history.
pub static PER_EXPOSURE: Field = Field::money("catastrophe_per_exposure", "Catastrophe per exposure")
    .unit(CENTS)
    .optional()
    .help("Projected catastrophe loss and ALAE. Leave catastrophes out of the losses above.")
    .says("The losses shown exclude catastrophes. The projected catastrophe load, with ALAE, is {} per exposure.")
    .when(|raw| !is_measured(raw) || !raw.has(&SHAPE) && raw.has(&PER_EXPOSURE));

pub static BASE: Field = Field::choice(
    "catastrophe_base",
    "Relate catastrophes to",
    &[
        Choice(
            "amount-of-insurance",
            "Amount of insurance years (AIY)",
            "Catastrophes are measured against amount of insurance years (AIY), in thousands.",
        ),
        Choice("losses", "Non-catastrophe losses", "Catastrophes are measured against non-catastrophe losses."),
        Choice("premium", "Premium", "Catastrophes are measured against premium."),
    ],
);
pub static AIY: Field =
    Field::money("amount_of_insurance", "Amount of insurance years ($000s)").above(0.0).when(by_aiy);
pub static OTHER_LOSSES: Field =
    Field::money("non_catastrophe_losses", "Non-catastrophe loss and ALAE").above(0.0).when(by_losses);
pub static PREMIUM: Field = EARNED_PREMIUM.above(0.0).when(by_premium);
pub static LOSSES: Field = Field::money("catastrophe_losses", "Catastrophe loss and ALAE").when(|raw| !is_stated(raw));
pub static EXPOSURE: Field = EARNED_EXPOSURE.above(0.0).optional().when(by_aiy);
pub static HISTORY: Field = Field::table(
    "catastrophe_history",
    "Non-modeled catastrophe history",
    &[&YEAR_COLUMN, &AIY, &OTHER_LOSSES, &PREMIUM, &LOSSES, &EXPOSURE],
)
.help("Include the years without a catastrophe. AIY per exposure is projected from the years that have exposures.")
.rows(1, 200)
.when(|raw| !is_stated(raw) || by_aiy(raw) && !raw.has(&PROJECTED_AIY));
pub static AVERAGE: Field = Field::choice(
    "catastrophe_average",
    "Average",
    &[
        Choice("straight", "Straight", "Select the straight average catastrophe ratio."),
        Choice("weighted", "Weighted", "Select the weighted average catastrophe ratio."),
    ],
)
.when(|raw| !is_stated(raw));
pub static RATIO: Field = Field::number("long_run_ratio", "Long-run catastrophe ratio", FACTOR.places(3))
    .at_least(0.0)
    .when(is_stated)
    .help("Catastrophe loss and ALAE per unit of the base. For AIY, the history then needs only the latest year.")
    .says("Over the long run, non-modeled catastrophe loss and ALAE has been {} for each unit of that base. The other losses shown exclude it.");
pub static AIY_TREND: Field = Field::change("amount_of_insurance_trend", "Trend in AIY per exposure")
    .usual(-0.3, 0.3)
    .optional()
    .rare()
    .help("From the latest year with exposures, in place of a fit.")
    .says("AIY per exposure grows by {} a year.")
    .when(|raw| by_aiy(raw) && !raw.has(&PROJECTED_AIY));
pub static PROJECTED_AIY: Field = Field::money("projected_amount_of_insurance", "Future AIY per exposure")
    .unit(CENTS)
    .optional()
    .help("In thousands. If empty, it is fitted to the history.")
    .says("In the future period the average amount of insurance will be {} thousand.")
    .when(by_aiy);
pub static MODELED: Field = Field::money("modeled_catastrophe", "Modeled catastrophe pure premium")
    .unit(CENTS)
    .optional()
    .help("From a model, with LAE and at future cost levels, so nothing is added to it.")
    .says("A catastrophe model gives a pure premium of {} for the future period, with all LAE.");

fn is_stated(raw: Raw) -> bool {
    raw.is(&SHAPE, "ratio")
}

pub fn is_measured(raw: Raw) -> bool {
    !raw.is(&SHAPE, "per-exposure")
}

pub fn by_aiy(raw: Raw) -> bool {
    raw.is(&BASE, "amount-of-insurance")
}

pub fn by_losses(raw: Raw) -> bool {
    raw.is(&BASE, "losses")
}

pub fn by_premium(raw: Raw) -> bool {
    raw.is(&BASE, "premium")
}

pub const NAME: &str = "non_modeled_pure_premium";
pub const LABEL: &str = "Non-modeled catastrophe pure premium";

pub enum Load<'s> {
    /// With ULAE.
    PerExposure(Figure<'s>),
    /// A ratio to non-catastrophe losses, which bring their own ULAE.
    OfLosses(Figure<'s>),
    /// A ratio to premium, with ULAE.
    OfPremium(Figure<'s>),
}

/// The load as a pure premium, from its ratio to a base and that base per exposure.
pub fn per_exposure<'s>(sheet: &'s Sheet, ratio: Figure<'s>, base: Figure<'s>) -> Figure<'s> {
    sheet.line(NAME, LABEL, CENTS, ratio * sheet.show(base)).marked()
}

/// The steps from [`HISTORY`] to the load. `ulae_factor` may be blank.
pub fn non_modeled<'s>(sheet: &'s Sheet, given: Givens<'s>, ulae_factor: Figure<'s>) -> Outcome<Load<'s>> {
    let history = given.rows(&HISTORY).sorted_by(&YEAR_COLUMN);
    let years = history.numbers(&YEAR_COLUMN);
    let stated = given.figure(&RATIO);
    if stated.is_blank() && years.len() < 3 {
        given.warn(
            &HISTORY,
            "So short a history says little about catastrophes, whose load rests on ten years or more.",
        );
    } else if stated.is_blank() && years.windows(2).any(|pair| pair[1] > pair[0] + 1.0) {
        given.warn(
            &HISTORY,
            "The history skips some years. If they had no catastrophes, enter them with zero, or the load is too high.",
        );
    }
    let (of_losses, of_premium) = (given.is(&BASE, "losses"), given.is(&BASE, "premium"));
    sheet.step(
        "Average the non-modeled catastrophes",
        "Over many years, quiet ones included, the storms even out. A base that grows with inflation keeps old years comparable with new ones.",
    );
    let unit = if of_premium { PERCENT } else { FACTOR.places(3) };
    let average = if stated.is_blank() { long_run_ratio(sheet, given, &history, unit) } else { sheet.show(stated) };
    let load = match of_losses {
        true => Load::OfLosses(average),
        false => {
            let loaded = average * sheet.show(ulae_factor);
            let label = if of_premium { "Provision as a share of premium" } else { "Provision per $1,000 of AIY" };
            let provision = sheet.line("catastrophe_provision", label, unit, loaded).or(average);
            match of_premium {
                true => Load::OfPremium(provision),
                false => Load::PerExposure(per_exposure(sheet, provision, future_aiy(sheet, given, &history)?)),
            }
        }
    };
    Ok(load)
}

fn future_aiy<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>) -> Outcome<Figure<'s>> {
    match () {
        () if given.has(&PROJECTED_AIY) => Ok(given.figure(&PROJECTED_AIY)),
        () if given.has(&AIY_TREND) => trend_aiy(sheet, given, history),
        () => project_aiy(sheet, given, history),
    }
}

fn project_aiy<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>) -> Outcome<Figure<'s>> {
    let known: Vec<&Givens> = history.iter().filter(|row| row.has(&EXPOSURE)).collect();
    let needed = "Future AIY per exposure is needed, or exposures for at least two years to fit it to.";
    given.require(known.len() > 1, &PROJECTED_AIY, needed)?;
    require_effective_date(given)?;
    sheet.step(
        "Project the amount of insurance",
        "Insured values rise each year. An exponential fit carries the average to the years in which the new policies will earn.",
    );
    let column = |field: &Field| sheet.each(known.len(), |row| known[row].figure(field));
    let table = sheet.table("Year", &known.iter().map(|row| row.key().into()).collect::<Vec<_>>());
    let average = table.show(column(&AIY)) / table.show(column(&EXPOSURE));
    let average = table.column("average_aiy", "AIY per exposure", CENTS, Scale::of(sheet, given).averages(average));
    let years = column(&YEAR_COLUMN);
    let curve = |years_then: Column<'s>| (average.ln().intercept(years) + average.ln().slope(years) * years_then).exp();
    let fitted = table.column("fitted_aiy", "Exponential fit", CENTS, curve(years));

    // Each fitted value stands at mid-year, and the future average earned date lies between two of them.
    let date = future_earned_date(given);
    let before = (date.value() - 0.5 + 1e-9).floor();
    let ahead = [before, before + 1.0];
    let table = sheet.table("Year", &ahead.map(|year| YEAR.show(year)));
    let future = table.column("future_aiy", "Exponential fit", CENTS, curve(sheet.constants(&ahead)));
    let later = date - (before + 0.5);
    let weights = table.column("future_aiy_weight", "Weight", PERCENT, sheet.list(&[1.0 - later, later]));
    let projected = sheet.line("projected_aiy", "Future AIY per exposure", CENTS, future.sum_product(weights)).marked();
    let (xs, ys) = ([years.values(), ahead.to_vec()].concat(), [fitted.values(), future.values()].concat());
    let plot = Plot::new("AIY per exposure, in thousands", "Year", YEAR, CENTS);
    sheet.chart(plot.with("Actual", Mark::Points, &xs, &average.values()).with("Fit", Mark::Curve, &xs, &ys));
    Ok(projected)
}

fn long_run_ratio<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>, unit: Unit) -> Figure<'s> {
    let table = sheet.table("Year", &history.keys());
    let base = table.show(history.column(&AIY).or(history.column(&OTHER_LOSSES)).or(history.column(&PREMIUM)));
    let losses = table.show(history.column(&LOSSES));
    let ratios = table.column("historical_catastrophe_ratio", "Ratio", unit, losses / base);
    let average = if given.is(&AVERAGE, "weighted") { losses.sum() / base.sum() } else { ratios.average() };
    let average = sheet.line("long_run_catastrophe_ratio", "Long-run catastrophe ratio", unit, average).marked();
    let plot = Plot::by_category("Catastrophe ratio by year", "Year", &history.keys(), unit);
    let level = vec![average.value(); history.len()];
    sheet.chart(plot.each("Each year", Mark::Bars, &ratios.values()).each("Long run", Mark::Dashed, &level));
    average
}

fn trend_aiy<'s>(sheet: &'s Sheet, given: Givens<'s>, history: &Rows<'s>) -> Outcome<Figure<'s>> {
    let Some(latest) = history.iter().rfind(|row| row.has(&EXPOSURE)) else {
        return given.refuse(&HISTORY, "A year with its AIY and its exposures is needed, to trend from.");
    };
    require_effective_date(given)?;
    sheet.step("Project the amount of insurance", "Insured values rise each year. The latest average moves from the middle of its year to the future average accident date.");
    let average =
        Scale::of(sheet, given).average(sheet.show(latest.figure(&AIY)) / sheet.show(latest.figure(&EXPOSURE)));
    let average = sheet.line("latest_aiy", "Latest AIY per exposure", CENTS, average);
    let period = sheet.line(
        "aiy_trend_period",
        "Trend period",
        YEARS,
        future_earned_date(given) - (latest.figure(&YEAR_COLUMN) + 0.5),
    );
    Ok(sheet
        .line(
            "projected_aiy",
            PROJECTED_AIY.label,
            CENTS,
            average * annual_growth(given, given.figure(&AIY_TREND)).pow(period),
        )
        .marked())
}
