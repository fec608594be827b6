//! The inputs that give expenses by category.

use crate::ingredients::experience::YEAR_COLUMN;
use crate::method::prelude::*;

pub static EXPENSE_FIELDS: [&Field; 9] = [
    &EXPENSE_METHOD,
    &FIGURES,
    &CATEGORIES,
    &HISTORY,
    &RATIO_HISTORY,
    &WRITTEN_PREMIUM.when(is_single),
    &EARNED_PREMIUM.when(is_single),
    &WRITTEN_EXPOSURE.when(|raw| is_single(raw) && by_exposure(raw)),
    &EARNED_EXPOSURE.when(|raw| is_single(raw) && by_exposure(raw)),
];
pub static EXPENSE_TREND_FIELDS: [&Field; 5] = [&TREND, &WAGE_TREND, &PRICE_TREND, &SALARY_SHARE, &TREND_TO];

pub static EXPENSE_METHOD: Field = Field::choice(
    "expense_method",
    "Expense method",
    &[
        Choice("premium-based", "Premium-based", "Use the premium-based projection method for expenses."),
        Choice("exposure-based", "Exposure-based", "Use the exposure-based projection method for expenses."),
        Choice("all-variable", "All variable", "Treat all expenses as variable."),
    ],
)
.infer(|raw| if raw.has_column(&CATEGORIES, &OWN_PER_EXPOSURE) { "exposure-based" } else { "premium-based" });

pub static FIGURES: Field = Field::choice(
    "expense_figures",
    "Each category is given as",
    &[
        Choice("amounts", "Amounts by year", ""),
        Choice("ratios", "Ratios by year", ""),
        Choice("single", "One amount or ratio", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&HISTORY) => "amounts",
    () if raw.has(&RATIO_HISTORY) => "ratios",
    () if [&OWN_AMOUNT, &OWN_RATIO, &OWN_PER_EXPOSURE].iter().any(|own| raw.has_column(&CATEGORIES, own)) => "single",
    () => "amounts",
})
.rare();

pub static NAME: Field = Field::text("name", "Category").identifies();
pub static INCURRED: Field = Field::choice(
    "incurred",
    "Incurred",
    &[
        Choice("at-inception", "At inception", ""),
        Choice("over-term", "Through the term", ""),
        Choice("state", "At inception, state data", ""),
    ],
);
pub static FIXED_SHARE: Field =
    Field::share("fixed_share", "Share fixed").default(0.0).when(|raw| !raw.is(&EXPENSE_METHOD, "all-variable"));
pub static SELECTION: Field = Field::choice(
    "selection",
    "Select",
    &[
        Choice("straight", "Straight average", ""),
        Choice("weighted", "Weighted average", ""),
        Choice("latest", "Latest year", ""),
    ],
)
.when(|raw| !is_single(raw));
pub static ONE_OFF: Field = Field::year("one_off_year", "One-off year").optional().when(|raw| !is_single(raw));
pub static LATEST: Field = Field::count("latest_years", "Latest years averaged")
    .whole()
    .at_least(1.0)
    .optional()
    .rare()
    .when(|raw| !is_single(raw));
pub static OWN_AMOUNT: Field = Field::money("amount", "Amount").optional().when(is_single);
pub static OWN_RATIO: Field = Field::share("ratio", "Or ratio to premium").optional().when(is_single);
pub static OWN_PER_EXPOSURE: Field = Field::money("per_exposure", "Or fixed, per exposure")
    .unit(CENTS)
    .optional()
    .when(|raw| is_single(raw) && by_exposure(raw));
pub static KIND: Field = Field::choice(
    "kind",
    "Kind",
    &[Choice("underwriting", "Underwriting", ""), Choice("adjustment", "Loss adjustment", "")],
)
.rare();
pub static CATEGORIES: Field = Field::table(
    "expense_categories",
    "Expense categories",
    &[
        &NAME,
        &OWN_AMOUNT,
        &OWN_RATIO,
        &OWN_PER_EXPOSURE,
        &INCURRED.when(|raw| !raw.is(&FIGURES, "ratios")),
        &FIXED_SHARE,
        &SELECTION,
        &LATEST,
        &ONE_OFF,
        &KIND,
    ],
)
.help("An expense incurred at inception is divided by written amounts, and one incurred through the term by earned.")
.rows(1, 50);

static AMOUNT: Field = Field::money("expense", "Expense").optional();
pub static AMOUNTS: Field = Field::keyed("expenses", |raw| raw.texts(&CATEGORIES, &NAME), &AMOUNT);
pub static WRITTEN_PREMIUM: Field = premium("written_premium", "Written premium");
pub static EARNED_PREMIUM: Field = premium("earned_premium", "Earned premium");
pub static STATE_PREMIUM: Field = premium("state_premium", "State written premium").when(has_state_data);
pub static WRITTEN_EXPOSURE: Field = exposure("written_exposure", "Written exposure");
pub static EARNED_EXPOSURE: Field = exposure("earned_exposure", "Earned exposure");
pub static STATE_EXPOSURE: Field =
    exposure("state_exposure", "State written exposure").when(|raw| by_exposure(raw) && has_state_data(raw));
pub static HISTORY: Field = Field::table(
    "expense_history",
    "Expense history",
    &[
        &YEAR_COLUMN,
        &AMOUNTS,
        &WRITTEN_PREMIUM,
        &EARNED_PREMIUM,
        &STATE_PREMIUM,
        &WRITTEN_EXPOSURE,
        &EARNED_EXPOSURE,
        &STATE_EXPOSURE,
    ],
)
.help("For fixed expense per policy, give policy counts as the exposures.")
.says("Expenses by calendar year")
.rows(1, 50)
.when(|raw| raw.is(&FIGURES, "amounts"));
static RATIO: Field = Field::share("expense", "Expense ratio").optional();
pub static RATIOS: Field = Field::keyed("ratios", |raw| raw.texts(&CATEGORIES, &NAME), &RATIO);
pub static RATIO_HISTORY: Field =
    Field::table("expense_ratio_history", "Expense ratios by year", &[&YEAR_COLUMN, &RATIOS])
        .help("Each on its own proper base, written or earned premium.")
        .says("Expenses as ratios to premium")
        .rows(1, 50)
        .when(|raw| raw.is(&FIGURES, "ratios"));

pub static TREND: Field = trend("expense_trend", "Fixed expense trend")
    .help("If empty, the blend of the two indices.")
    .says("The annual trend in fixed expenses is {}.");
pub static WAGE_TREND: Field = trend("employment_cost_trend", "Employment cost index")
    .says("The employment cost index changes by {} a year.")
    .rare();
pub static PRICE_TREND: Field =
    trend("consumer_price_trend", "Consumer price index").says("The consumer price index changes by {} a year.").rare();
pub static SALARY_SHARE: Field = Field::share("salary_share", "Salaries' share")
    .optional()
    .says("Salaries and benefits are {} of fixed expenses.")
    .rare();
pub static TREND_TO: Field = Field::choice(
    "expense_trend_to",
    "Trend expenses to",
    &[
        Choice("as-incurred", "When each is incurred", ""),
        Choice("written", "The average written date", "Trend all fixed expenses to the average written date."),
    ],
)
.rare();

const fn premium(key: &'static str, label: &'static str) -> Field {
    Field::money(key, label).above(0.0).optional()
}

const fn exposure(key: &'static str, label: &'static str) -> Field {
    Field::count(key, label).above(0.0).optional().when(by_exposure)
}

const fn trend(key: &'static str, label: &'static str) -> Field {
    Field::change(key, label).usual(-0.3, 0.3).optional()
}

pub fn by_exposure(raw: Raw) -> bool {
    raw.is(&EXPENSE_METHOD, "exposure-based")
}

fn is_single(raw: Raw) -> bool {
    raw.is(&FIGURES, "single")
}

/// Fixed dollars can be trended only from the years in which they were spent.
pub fn can_trend(raw: Raw) -> bool {
    by_exposure(raw) && raw.is(&FIGURES, "amounts")
}

fn has_state_data(raw: Raw) -> bool {
    raw.rows(&CATEGORIES).any(|row| row.is(&INCURRED, "state"))
}
