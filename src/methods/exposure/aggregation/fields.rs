//! The aggregation's form.

use crate::method::prelude::*;
use crate::methods::fields::{DAY_COUNT, POLICY_TERM};

pub static FORM: &[Section] = &[
    Section::new("Aggregate", &[&MEASURE, &BASIS, &VALUATION, &PERIOD_LENGTH, &FIRST_MONTH, &DAY_COUNT]),
    Section::new("Policies", &[&SOURCE, &TERM, &UNIT_PREMIUM, &POLICIES, &CHANGES, &BLOCKS, &PATTERN, &RATE_CHANGES]),
    Section::new("In force", &[&IN_FORCE_DATES, &IN_FORCE_COUNT]),
];

pub static MEASURE: Field =
    Field::choice("measure", "Amount", &[Choice("exposure", "Exposure", ""), Choice("premium", "Premium", "")]);
pub static BASIS: Field = Field::choice(
    "basis",
    "By",
    &[Choice("calendar-year", "Calendar period", ""), Choice("policy-year", "Policy period", "")],
);
pub static VALUATION: Field = Field::date("valuation_date", "Valued at")
    .optional()
    .help("Leave it empty to run every policy to its end.")
    .says("The data are valued at {}.");
pub static PERIOD_LENGTH: Field = Field::choice(
    "period_length",
    "Each period is a",
    &[Choice("year", "Year", ""), Choice("quarter", "Quarter", ""), Choice("month", "Month", "")],
)
.rare();
pub static FIRST_MONTH: Field = month("first_month", "Fiscal year begins in month")
    .optional()
    .rare()
    .says("Each year begins in month {}.")
    .when(|raw| raw.is(&PERIOD_LENGTH, "year"));

pub static SOURCE: Field = Field::choice(
    "source",
    "Data come as",
    &[
        Choice("policies", "A list of policies", ""),
        Choice("months", "Monthly blocks", "Use the 15th-of-the-month rule."),
        Choice("quarters", "Quarterly blocks", "Treat each quarter's policies as written at its middle."),
        Choice("periods", "Periods of any length", "Policies are written evenly through each period."),
    ],
);
pub static TERM: Field = POLICY_TERM.whole().says("The policy term is {} unless shown otherwise.");
pub static POLICY: Field = Field::text("policy", "Policy").identifies().optional();
pub static EFFECTIVE: Field = Field::date("effective", "Effective");
pub static EXPIRATION: Field = Field::date("expiration", "Expiration").optional();
pub static UNITS: Field =
    Field::count("units", "Units insured").optional().when(|raw| !of_premium(raw) || raw.has(&UNIT_PREMIUM));
pub static PREMIUM: Field = Field::money("premium", "Full-term premium")
    .when(|raw| of_premium(raw) && !(listed(raw) && raw.has(&UNIT_PREMIUM)));
pub static UNIT_PREMIUM: Field = Field::money("unit_premium", "Premium for each unit")
    .unit(CENTS)
    .optional()
    .rare()
    .help("For a full term, where every car or house was charged the same.")
    .says("Each unit is charged {} for its term.")
    .when(|raw| of_premium(raw) && listed(raw));
pub static OWN_TERM: Field = Field::months("term_months", "Term in months").whole().optional().rare();
pub static SEGMENT: Field = Field::text("segment", "Territory or class").optional().rare();
pub static RATE_DATE: Field = Field::date("date", "Effective date").identifies();
pub static RATE_CHANGE: Field = Field::change("change", "Rate change");
pub static RATE_CHANGES: Field = Field::table("rate_changes", "Rate changes", &[&RATE_DATE, &RATE_CHANGE])
    .help("To rerate each policy at current rates, by extension of exposures.")
    .says("Rate changes, each for policies effective from its date")
    .rows(1, 100)
    .optional()
    .rare()
    .when(of_premium);
pub static FEE: Field = Field::money("fee", "Policy fee, in addition").optional().when(of_premium);
pub static POLICIES: Field = Field::table(
    "policies",
    "Policies",
    &[&POLICY, &EFFECTIVE, &EXPIRATION, &OWN_TERM, &UNITS, &PREMIUM, &FEE, &SEGMENT],
)
.help("Units are cars or houses; one if empty. A fee is earned, and refunded, with the premium.")
.rows(1, 200_000)
.when(listed);

pub static CHANGED_POLICY: Field = Field::text("policy", "Policy");
pub static CHANGE_DATE: Field = Field::date("date", "Date");
pub static CHANGE_KIND: Field =
    Field::choice("kind", "Event", &[Choice("cancel", "Canceled", ""), Choice("change", "Changed", "")]);
pub static NEW_UNITS: Field = UNITS.renamed("units", "New units insured");
pub static NEW_PREMIUM: Field = PREMIUM.renamed("premium", "New full-term premium").optional();
pub static CHANGES: Field = Field::table(
    "changes",
    "Cancellations and mid-term changes",
    &[
        &CHANGED_POLICY,
        &CHANGE_DATE,
        &CHANGE_KIND,
        &NEW_UNITS,
        &NEW_PREMIUM,
        &SEGMENT.renamed("segment", "New territory or class"),
    ],
)
.says("Cancellations and mid-term changes, all pro rata")
.rows(1, 200_000)
.optional()
.when(listed);

pub static BLOCK_YEAR: Field = Field::year("year", "Year").identifies().when(|raw| !by_period(raw));
pub static BLOCK_FROM: Field = Field::date("from", "Written from").names_row().when(by_period);
pub static BLOCK_TO: Field = Field::date("to", "Written to").when(by_period);
pub static BLOCK_MONTH: Field = month("month", "Month").identifies().when(|raw| raw.is(&SOURCE, "months"));
pub static BLOCK_QUARTER: Field =
    month("quarter", "Quarter").at_most(4.0).identifies().when(|raw| raw.is(&SOURCE, "quarters"));
pub static BLOCK_EXPOSURE: Field = Field::count("exposure", "Written exposure").when(|raw| !of_premium(raw));
pub static BLOCK_PREMIUM: Field = PREMIUM.renamed("premium", "Written premium");
pub static BLOCKS: Field = Field::table(
    "blocks",
    "Writings",
    &[
        &BLOCK_YEAR,
        &BLOCK_MONTH,
        &BLOCK_QUARTER,
        &BLOCK_FROM,
        &BLOCK_TO,
        &OWN_TERM,
        &BLOCK_EXPOSURE,
        &BLOCK_PREMIUM,
        &SEGMENT.identifies(),
    ],
)
.when(|raw| !listed(raw));

pub static SEASON_MONTH: Field = month("month", "Month").identifies();
pub static SEASON_WEIGHT: Field = Field::share("weight", "Share of the year's risk");
pub static PATTERN: Field = Field::table("earning_pattern", "Seasonal earning", &[&SEASON_MONTH, &SEASON_WEIGHT])
    .help("A month that is not listed earns nothing. Leave it empty for even earning.")
    .says("Policies earn only in these calendar months")
    .rows(1, 12)
    .optional()
    .rare();

pub static IN_FORCE_DATE: Field = Field::date("date", "Date").identifies();
pub static IN_FORCE_DATES: Field =
    Field::table("in_force_dates", "In force on", &[&IN_FORCE_DATE]).rows(1, 60).optional();
pub static IN_FORCE_COUNT: Field = Field::choice(
    "in_force_count",
    "Count",
    &[
        Choice("units", "Units insured", "In-force exposure counts the units insured."),
        Choice("policies", "Policies", "In-force exposure counts policies."),
        Choice("written", "Written exposure", "In-force exposure is the full-term written exposure."),
    ],
)
.when(|raw| !of_premium(raw) && listed(raw) && raw.has(&IN_FORCE_DATES));

const fn month(key: &'static str, label: &'static str) -> Field {
    Field::number(key, label, COUNT).whole().at_least(1.0).at_most(12.0)
}

fn of_premium(raw: Raw) -> bool {
    raw.is(&MEASURE, "premium")
}

fn listed(raw: Raw) -> bool {
    raw.is(&SOURCE, "policies")
}

fn by_period(raw: Raw) -> bool {
    raw.is(&SOURCE, "periods")
}
