//! The inputs that select factors, which every pattern on a form shares or copies.

use crate::method::prelude::*;

pub static AVERAGE: Field = Field::choice(
    "average",
    "Average",
    &[
        Choice("volume-weighted", "Volume-weighted", "Select volume-weighted average link ratios."),
        Choice("simple", "Simple", "Select simple average link ratios."),
        Choice("geometric", "Geometric", "Select geometric average link ratios."),
        Choice(
            "excluding-high-low",
            "Excluding high and low",
            "Select average link ratios, excluding the highest and lowest where there are three or more.",
        ),
    ],
)
.defensible(&["volume-weighted", "simple", "geometric", "excluding-high-low"]);
pub static LATEST: Field = Field::count("latest", "Latest years")
    .whole()
    .at_least(1.0)
    .optional()
    .help("How many of the latest link ratios enter each average. Leave it empty for all.")
    .says("Use at most the latest {} link ratios at each age.");
pub static TAIL: Field = Field::number("tail", "Tail factor", FACTOR)
    .above(0.0)
    .default(1.0)
    .usual(0.8, 3.0)
    .help("Development beyond the last age.")
    .says("The tail factor beyond the last age shown is {}.");
pub static FACTOR_PLACES: Field = Field::count("factor_places", "Factor decimals")
    .whole()
    .at_least(2.0)
    .at_most(8.0)
    .optional()
    .rare()
    .help("The places shown, and kept when rounding each step. Four if empty.")
    .says("Factors are shown to {} decimal places.");

pub static COMPARE: Field = Field::choice(
    "compare_averages",
    "Also show",
    &[Choice("none", "No other averages", ""), Choice("recent", "3-year and 4-year averages", "")],
)
.rare();

pub static FROM_AGE: Field = Field::number("age", "From age", MONTHS).identifies();
pub static COLUMN_AVERAGE: Field = AVERAGE.defensible(&[]).infer(|_| "");
pub static COLUMN_LATEST: Field = LATEST.help("For this age alone.");
pub static OWN_FACTOR: Field = Field::number("factor", "Own factor", FACTOR).above(0.0).optional();
pub static SELECTIONS: Field =
    Field::table("selections", "Selections by age", &[&FROM_AGE, &COLUMN_AVERAGE, &COLUMN_LATEST, &OWN_FACTOR])
        .help("A different average, or your own factor, for one column.")
        .says("Selections that replace the general one")
        .optional()
        .rare();
pub static RATIO_ORIGIN: Field = Field::text("origin", "Year").identifies();
pub static EXCLUDED: Field =
    Field::table("excluded", "Link ratios left out", &[&RATIO_ORIGIN, &FROM_AGE]).optional().rare();

pub static SKIPPED: Field = Field::count("skip_diagonals", "Latest diagonals left out")
    .whole()
    .optional()
    .rare()
    .help("For the pattern as it was before a change in how claims are handled.")
    .says("Latest diagonals of link ratios to leave out of the averages: {}.");
pub static AVERAGING: [&Field; 4] = [&AVERAGE, &LATEST, &SKIPPED, &FACTOR_PLACES];

pub static AGE: Field = Field::months("age", "Age").identifies();
pub static LINK: Field = Field::number("age_to_age", "Factor to the next age", FACTOR.places(3)).above(0.0);
pub static TO_ULTIMATE: Field = Field::number("factor", "Factor to ultimate", FACTOR.places(3)).above(0.0);
pub static SHARE: Field = Field::number("percent", "Percent of ultimate", PERCENT).at_least(0.0).usual(0.0, 1.5);

const OWN: Choice = Choice("triangle", "Link ratios of the triangle", "");
const BY_YEAR: Choice = Choice("by-year", "Factors to ultimate, by year", "");
const AGE_TO_AGE: Choice = Choice("age-to-age", "Age-to-age factors", "");
const CUMULATIVE: Choice = Choice("to-ultimate", "Factors to ultimate, by age", "");
const PERCENTS: Choice = Choice("percent", "Percent of ultimate, by age", "");
const RATIOS: Choice = Choice("link-ratios", "A triangle of link ratios", "");
const INDUSTRY: Choice = Choice("industry", "An industry triangle", "Take the pattern from the industry's triangle.");
/// The shapes of a pattern that goes by age.
pub const BY_AGE: &[Choice] = &[OWN, AGE_TO_AGE, CUMULATIVE, PERCENTS, RATIOS, INDUSTRY];
/// With a factor for each year as well.
pub const FACTORS: &[Choice] = &[OWN, BY_YEAR, AGE_TO_AGE, CUMULATIVE, PERCENTS, RATIOS, INDUSTRY];
/// With all those that are columns of the table by year.
pub const EVERY_SHAPE: &[Choice] = &[
    OWN,
    BY_YEAR,
    Choice("percent-by-year", "Percent of ultimate, by year", ""),
    AGE_TO_AGE,
    CUMULATIVE,
    PERCENTS,
    RATIOS,
    INDUSTRY,
    Choice("implied", "Implied by developed ultimates", "The same pattern lies behind the developed amounts shown."),
];
