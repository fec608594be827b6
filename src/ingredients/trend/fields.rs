//! The inputs that give a trend.

use super::fit;
use crate::ingredients::experience::EXPERIENCE_TABLE;
use crate::method::prelude::*;

pub static LOSS_TREND_FIELDS: [&Field; 16] = [
    &LOSS_STEPS,
    &FREQUENCY_TREND,
    &SEVERITY_TREND,
    &LOSS_TREND,
    &PROJECTED_FREQUENCY_TREND,
    &PROJECTED_SEVERITY_TREND,
    &PROJECTED_LOSS_TREND,
    &LOSS_PIVOT,
    &LOSS_TARGET,
    &LOSS_YEARS,
    &LOSS_TREND_CHANGES,
    &LOSS_TREND_DATA,
    &LOSS_DATA_SPACING,
    &LOSS_DATA_LATEST,
    &FREQUENCY_POINTS,
    &SEVERITY_POINTS,
];
pub static PREMIUM_TREND_FIELDS: [&Field; 13] = [
    &PREMIUM_STEPS,
    &PREMIUM_TREND,
    &PROJECTED_PREMIUM_TREND,
    &LATEST_AVERAGE_PREMIUM,
    &LATEST_WRITTEN_PREMIUM,
    &LATEST_WRITTEN_EXPOSURE,
    &PREMIUM_PIVOT,
    &PREMIUM_TARGET,
    &PREMIUM_YEARS,
    &PREMIUM_TREND_CHANGES,
    &PREMIUM_TREND_DATA,
    &PREMIUM_DATA_SPACING,
    &PREMIUM_DATA_LATEST,
];

pub static LOSS_STEPS: Field = Field::choice(
    "loss_trend_steps",
    "Trend losses in",
    &[
        Choice("one-step", "One step", ""),
        Choice("two-step", "Two steps", "Trend losses in two steps."),
        Choice("dated", "Rates that change at dates", ""),
        Choice("factors", "Given factors", ""),
    ],
)
.infer(|raw| usual_steps(raw, &LOSS_FACTOR, &LOSS_TREND_CHANGES))
.rare();
pub static FREQUENCY_TREND: Field =
    annual("frequency_trend", "Frequency trend", "The annual frequency trend is {}.").when(losses_by_rate);
pub static SEVERITY_TREND: Field =
    annual("severity_trend", "Severity trend", "The annual severity trend is {}.").when(losses_by_rate);
pub static LOSS_TREND: Field = annual("loss_trend", "Loss trend", "The annual loss trend is {}.")
    .when(losses_by_rate)
    .help("The pure premium trend, in place of frequency and severity.");
pub static PROJECTED_FREQUENCY_TREND: Field =
    annual("projected_frequency_trend", "Projected frequency", "In the second step the annual frequency trend is {}.")
        .when(losses_in_two_steps);
pub static PROJECTED_SEVERITY_TREND: Field =
    annual("projected_severity_trend", "Projected severity", "In the second step the annual severity trend is {}.")
        .when(losses_in_two_steps);
pub static PROJECTED_LOSS_TREND: Field =
    annual("projected_loss_trend", "Projected loss trend", "In the second step the annual loss trend is {}.")
        .help("With no projected trend given, the current one goes on.")
        .when(losses_in_two_steps);
pub static LOSS_PIVOT: Field = Field::date("loss_pivot_date", "Latest loss data at")
    .help("The middle of the latest period of trend data. If empty, the latest year's average accident date.")
    .says("The latest loss trend data have an average accident date of {}.")
    .optional()
    .when(losses_in_two_steps);

pub static PREMIUM_STEPS: Field = Field::choice(
    "premium_trend_steps",
    "Trend premium in",
    &[
        Choice("one-step", "One step", ""),
        Choice(
            "two-step-ratio",
            "Two steps, first by average premium",
            "Trend premium in two steps, first to the latest average premium.",
        ),
        Choice("two-step", "Two steps, first by a rate", "Trend premium in two steps."),
        Choice("dated", "Rates that change at dates", ""),
        Choice("factors", "Given factors", ""),
    ],
)
.infer(|raw| usual_steps(raw, &PREMIUM_FACTOR, &PREMIUM_TREND_CHANGES))
.defensible(&["one-step", "two-step-ratio"])
.rare();
pub static PREMIUM_TREND: Field =
    annual("premium_trend", "Premium trend", "The annual premium trend is {}.").when(premium_by_rate);
pub static PROJECTED_PREMIUM_TREND: Field =
    annual("projected_premium_trend", "Projected premium trend", "In the second step the annual premium trend is {}.")
        .help("If empty, the premium trend above goes on.")
        .when(premium_in_two_steps);
pub static LATEST_AVERAGE_PREMIUM: Field = Field::money("latest_average_premium", "Latest average premium")
    .unit(CENTS)
    .above(0.0)
    .help("Average written premium at current rates in the latest period. If empty, the last point of any dated trend data, or else the latest year's average earned premium.")
    .says("The latest average written premium at current rate level is {}.")
    .optional()
    .when(|raw| by_ratio(raw) && !raw.has(&LATEST_WRITTEN_PREMIUM));
pub static LATEST_WRITTEN_PREMIUM: Field = Field::money("latest_written_premium", "Or latest written premium")
    .above(0.0)
    .optional()
    .rare()
    .help("The latest period's total, at current rates.")
    .says("Written premium at current rate level was {} in the latest period.")
    .when(by_ratio);
pub static LATEST_WRITTEN_EXPOSURE: Field = Field::count("latest_written_exposure", "Latest written exposure")
    .above(0.0)
    .says("Written exposures in that period were {}.")
    .when(|raw| by_ratio(raw) && raw.has(&LATEST_WRITTEN_PREMIUM));
pub static PREMIUM_PIVOT: Field = Field::date("premium_pivot_date", "Latest premium data at")
    .help("The middle of the latest period of trend data. If empty, the latest year's average written date.")
    .says("The latest premium trend data have an average written date of {}.")
    .optional()
    .when(premium_in_two_steps);

pub static LOSS_TARGET: Field = Field::date("loss_trend_date", "Trend losses to")
    .optional()
    .rare()
    .help("The future average accident date, if it is given. No effective date is then needed.")
    .says("Trend losses to an average accident date of {}.")
    .when(losses_by_rate);
pub static PREMIUM_TARGET: Field = LOSS_TARGET
    .renamed("premium_trend_date", "Trend premium to")
    .help("The future average written date, if it is given. No effective date is then needed.")
    .says("Trend premium to an average written date of {}.")
    .when(premium_by_rate);
pub static LOSS_YEARS: Field = Field::number("loss_trend_years", "Or the latest year's trend period", YEARS)
    .at_least(0.0)
    .at_most(100.0)
    .optional()
    .rare()
    .help("In years. Each earlier year is trended a year longer.")
    .says("The latest year's losses are to be trended for {}.")
    .when(|raw| losses_by_rate(raw) && !raw.has(&LOSS_TARGET));
pub static PREMIUM_YEARS: Field = LOSS_YEARS
    .renamed("premium_trend_years", LOSS_YEARS.label)
    .says("The latest year's premium is to be trended for {}.")
    .when(|raw| premium_by_rate(raw) && !raw.has(&PREMIUM_TARGET));

pub static FROM_DATE: Field = Field::date("date", "From").identifies();
pub static NEW_TREND: Field = Field::change("trend", "Annual trend").usual(-0.3, 0.3);
pub static LOSS_TREND_CHANGES: Field =
    Field::table("loss_trend_changes", "Later loss trends", &[&FROM_DATE, &NEW_TREND])
        .help("Each holds until the next. The trend above holds before the first.")
        .says("Annual loss trends that take over from these accident dates")
        .rows(1, 30)
        .when(|raw| raw.is(&LOSS_STEPS, "dated"));
pub static PREMIUM_TREND_CHANGES: Field = LOSS_TREND_CHANGES
    .renamed("premium_trend_changes", "Later premium trends")
    .says("Annual premium trends that take over from these written dates")
    .when(|raw| raw.is(&PREMIUM_STEPS, "dated"));

fn usual_steps(raw: Raw, factor: &Field, changes: &Field) -> &'static str {
    match () {
        () if raw.has_column(&EXPERIENCE_TABLE, factor) => "factors",
        () if raw.has(changes) => "dated",
        () => "one-step",
    }
}

const fn annual(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::change(key, label).usual(-0.3, 0.3).optional().says(says)
}

fn losses_in_two_steps(raw: Raw) -> bool {
    raw.is(&LOSS_STEPS, "two-step")
}

fn premium_in_two_steps(raw: Raw) -> bool {
    raw.choice(&PREMIUM_STEPS).starts_with("two-step")
}

pub fn by_ratio(raw: Raw) -> bool {
    raw.is(&PREMIUM_STEPS, "two-step-ratio")
}

pub fn losses_by_rate(raw: Raw) -> bool {
    !raw.is(&LOSS_STEPS, "factors")
}

pub fn premium_by_rate(raw: Raw) -> bool {
    !raw.is(&PREMIUM_STEPS, "factors")
}

// Columns of the experience.
pub static LOSS_FACTOR: Field = Field::number("loss_trend_factor", "Loss trend factor", FACTOR)
    .above(0.0)
    .usual(0.3, 4.0)
    .when(|raw| !losses_by_rate(raw));
pub static PREMIUM_FACTOR: Field =
    LOSS_FACTOR.renamed("premium_trend_factor", "Premium trend factor").when(|raw| !premium_by_rate(raw));
pub static ON_LEVEL_AVERAGE: Field = Field::money("average_on_level_premium", "Or average on-level premium")
    .unit(CENTS)
    .above(0.0)
    .optional()
    .when(by_ratio);

pub static TREND_PURE_PREMIUM: Field = Field::money("value", "Pure premium").unit(CENTS).optional();
pub static LOSS_TREND_DATA: Field = Field::table(
    "loss_trend_data",
    "Loss trend data",
    &[&fit::PERIOD, &fit::EXPOSURE, &fit::CLAIMS, &fit::LOSSES, &TREND_PURE_PREMIUM, &fit::FREQUENCY, &fit::SEVERITY, &fit::USE],
)
.help("Oldest first: totals, pure premiums, or frequencies and severities. The fitted trend is used if you give no trend of your own.")
.rows(2, 600)
.optional()
.rare()
.when(losses_by_rate);
pub static LOSS_DATA_SPACING: Field = fit::SPACING
    .renamed("loss_trend_spacing", "Points are")
    .when(|raw| losses_by_rate(raw) && raw.has(&LOSS_TREND_DATA));
pub static LOSS_DATA_LATEST: Field = fit::LATEST_POINTS
    .renamed("loss_trend_points", "Latest points")
    .says("Fit the loss trend to the latest {} points.")
    .when(|raw| losses_by_rate(raw) && raw.has(&LOSS_TREND_DATA));
pub static PREMIUM_TREND_DATA: Field =
    Field::table("premium_trend_data", "Premium trend data", &[&fit::PERIOD, &fit::EXPOSURE, &fit::PREMIUM, &fit::AVERAGE_PREMIUM, &fit::USE])
        .help("Written premium and exposure, or their averages, oldest first. The fitted trend is used if you give no trend of your own.")
        .rows(2, 600)
        .optional()
        .rare().when(premium_by_rate);
pub static PREMIUM_DATA_SPACING: Field = fit::SPACING
    .renamed("premium_trend_spacing", "Points are")
    .when(|raw| premium_by_rate(raw) && raw.has(&PREMIUM_TREND_DATA));
pub static PREMIUM_DATA_LATEST: Field = fit::LATEST_POINTS
    .renamed("premium_trend_points", "Latest points")
    .says("Fit the premium trend to the latest {} points.")
    .when(|raw| premium_by_rate(raw) && raw.has(&PREMIUM_TREND_DATA));

pub static FREQUENCY_POINTS: Field = LOSS_DATA_LATEST
    .renamed("frequency_trend_points", "Latest points, frequency")
    .help("To fit frequency and severity apart, each over its own window.")
    .says("Fit frequency to the latest {} points.");
pub static SEVERITY_POINTS: Field = FREQUENCY_POINTS
    .renamed("severity_trend_points", "Latest points, severity")
    .says("Fit severity to the latest {} points.");
