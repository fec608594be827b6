//! Inputs for unpaid ULAE.

use crate::ingredients::claims::fields::{CASE_TO_DATE, PAID_TO_DATE, REPORTED_TO_DATE, ULTIMATE};
use crate::ingredients::years::ORIGIN;
use crate::method::prelude::*;

pub static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("classical", "Classical", "Use the classical paid-to-paid technique for ULAE."),
        Choice("kittel", "Kittel", "Use the Kittel refinement for ULAE."),
        Choice("mango-allen", "Mango-Allen", "Use the Mango-Allen refinement for ULAE."),
        Choice("generalized", "Generalized", "Use the generalized (Conger-Nolibos) approach to ULAE."),
        Choice("simplified", "Generalized, simplified", "Use the simplified form of the generalized approach to ULAE."),
        Choice(
            "weighted-counts",
            "Weighted claim counts (Johnson)",
            "Estimate unpaid ULAE from a cost for each weighted claim count.",
        ),
        Choice(
            "staffing",
            "Claim staffing (Mango-Allen)",
            "Estimate unpaid ULAE from the claims staff that the run-off will need.",
        ),
    ],
);

pub fn by_counts(raw: Raw) -> bool {
    raw.is(&APPROACH, "weighted-counts") || raw.is(&APPROACH, "staffing")
}

pub static RATIO_FROM: Field = Field::choice(
    "ratio_from",
    "The ULAE ratio is",
    &[Choice("history", "From a history", ""), Choice("given", "Given", "")],
)
.infer(|raw| if raw.has(&OWN_RATIO) { "given" } else { "history" });
pub static OWN_RATIO: Field = Field::share("own_ratio", "ULAE ratio")
    .says("The selected ratio of ULAE to claims is {}.")
    .when(|raw| raw.is(&RATIO_FROM, "given"));
pub static PAID_TRIANGLE: Field = Field::triangle("paid", "Cumulative paid claims", MONEY)
    .help("In place of calendar year paid claims. It must hold every accident year that was paid on.")
    .optional()
    .rare()
    .when(|raw| has_history(raw) && !smoothed(raw));

/// The generalized approach needs the work done to date, even with a ratio.
pub fn has_history(raw: Raw) -> bool {
    raw.is(&RATIO_FROM, "history") || generalized(raw)
}

pub fn generalized(raw: Raw) -> bool {
    raw.is(&APPROACH, "generalized")
}

pub fn smoothed(raw: Raw) -> bool {
    raw.is(&APPROACH, "mango-allen")
}

fn simplified(raw: Raw) -> bool {
    raw.is(&APPROACH, "simplified")
}

pub static CALENDAR_YEAR: Field = Field::year("year", "Year").identifies();
pub static PAID_ULAE: Field = Field::money("paid_ulae", "Paid ULAE").optional();
pub static PAID_CLAIMS: Field =
    Field::money("paid_claims", "Paid claims").when(|raw| !smoothed(raw) && !raw.has(&PAID_TRIANGLE));
pub static INCURRED: Field = Field::number("incurred_claims", "Incurred claims", MONEY)
    .help("Paid claims plus the year's change in case outstanding and IBNR.")
    .when(|raw| raw.is(&APPROACH, "kittel") && !raw.has_column(&HISTORY, &UNPAID_CHANGE));
pub static UNPAID_CHANGE: Field = Field::number("unpaid_change", "Or change in unpaid claims", MONEY)
    .help("The year's change in case outstanding and IBNR together.")
    .optional()
    .rare()
    .when(|raw| raw.is(&APPROACH, "kittel"));
pub static EXPECTED: Field = Field::money("expected_claims", "Expected claims of the accident year")
    .help("Earned premium times the expected claim ratio. List earlier accident years too, without ULAE.")
    .when(smoothed);
pub static OPENED: Field = Field::money("opened_claims", "Ultimate cost of claims reported").when(generalized);
pub static SETTLED: Field =
    Field::money("closed_claims", "Ultimate cost of claims closed").optional().when(generalized);
pub static YEAR_ULTIMATE: Field =
    Field::money("year_ultimate", "Ultimate claims of the accident year").when(simplified);
pub static HISTORY: Field = Field::table(
    "history",
    "Calendar year experience",
    &[
        &CALENDAR_YEAR,
        &PAID_ULAE,
        &PAID_CLAIMS,
        &INCURRED,
        &UNPAID_CHANGE,
        &EXPECTED,
        &OPENED,
        &SETTLED,
        &YEAR_ULTIMATE,
    ],
)
.rows(1, 200)
.when(has_history);

pub static AGE: Field = Field::months("age", "Age").identifies();
pub static PAID_SHARE: Field = Field::share("paid_share", "Cumulative percent paid");
pub static REPORTED_SHARE: Field =
    Field::number("reported_share", "Cumulative percent reported", PERCENT).at_least(0.0).optional();
pub static PATTERN: Field = Field::table("pattern", "Expected pattern", &[&AGE, &PAID_SHARE, &REPORTED_SHARE])
    .rows(1, 100)
    .help("At 12, 24, 36 months and so on. With a reporting pattern, the basis is the average of expected paid and reported claims.")
    .when(|raw| smoothed(raw) && has_history(raw));

pub static OPENING: Field = Field::share("opening_share", "Share spent on opening")
    .default(0.5)
    .says("Of all ULAE, {} is spent on opening claims.");
pub static CLOSING: Field = Field::share("closing_share", "Spent closing claims")
    .default(0.0)
    .help("The rest is spent maintaining claims.")
    .says("Of all ULAE, {} is spent on closing claims.")
    .when(generalized);
pub static SELECT: Field = Field::choice(
    "average",
    "Select the",
    &[
        Choice("weighted", "Weighted average", "Select the weighted average ULAE ratio."),
        Choice("simple", "Simple average", "Select the simple average ULAE ratio."),
    ],
)
.defensible(&["weighted", "simple"])
.when(|raw| !OWN_RATIO.applies(raw));
pub static RECENT: Field = Field::count("latest", "Latest years")
    .whole()
    .at_least(1.0)
    .optional()
    .rare()
    .says("Only the latest {} years enter the selected ratio.")
    .when(|raw| !OWN_RATIO.applies(raw));

pub static OWN_ULTIMATE: Field = ULTIMATE.optional();
pub static OWN_IBNR: Field = Field::number("ibnr", "IBNR", MONEY).optional();
pub static BY_YEAR: Field = Field::table(
    "years",
    "Or claims by accident year",
    &[&ORIGIN, &PAID_TO_DATE, &REPORTED_TO_DATE, &OWN_ULTIMATE, &CASE_TO_DATE, &OWN_IBNR],
)
.help("In place of the totals. Fill in the columns that the problem gives.")
.says("Claims by accident year")
.rows(1, 240)
.optional()
.rare()
.when(|raw| !raw.is(&UNREPORTED, "apart"));

fn in_total(raw: Raw) -> bool {
    !BY_YEAR.applies(raw) || !raw.has(&BY_YEAR)
}

pub static CASE: Field =
    Field::money("case_outstanding", "Case outstanding").says("Case outstanding is {}.").when(in_total);
pub static IBNR: Field = Field::number("total_ibnr", "IBNR", MONEY)
    .says("IBNR, including development on known claims, is {}.")
    .when(|raw| in_total(raw) && !raw.is(&UNREPORTED, "apart"));
pub static UNREPORTED: Field = Field::choice(
    "pure_ibnr_from",
    "Pure IBNR is",
    &[
        Choice("all", "All of IBNR", "Treat all IBNR as claims not yet reported."),
        Choice("amount", "An amount", ""),
        Choice("share", "A share of IBNR", ""),
        Choice("latest-year", "A share of the latest year's ultimate", ""),
        Choice("known-amount", "IBNR less an amount of IBNER", ""),
        Choice("known-share", "IBNR less a share that is IBNER", ""),
        Choice("apart", "An amount, with IBNER as another", ""),
        Choice("claims-made", "None: the book is claims-made", "All policies are claims-made."),
    ],
)
.help("Claims not yet reported, which still have to be opened.");
pub static PURE_AMOUNT: Field = Field::money("pure_amount", "Pure IBNR")
    .says("Claims not yet reported make up {} of IBNR.")
    .when(|raw| raw.is(&UNREPORTED, "amount") || raw.is(&UNREPORTED, "apart"));
pub static KNOWN_AMOUNT: Field = Field::number("ibner", "IBNER", MONEY)
    .help("Development on known claims.")
    .says("Development on known claims (IBNER) is {}.")
    .when(|raw| raw.is(&UNREPORTED, "known-amount") || raw.is(&UNREPORTED, "apart"));
pub static KNOWN_SHARE: Field = Field::share("ibner_share", "Share of IBNR that is IBNER")
    .help("Development on known claims.")
    .says("Development on known claims makes up {} of IBNR.")
    .when(|raw| raw.is(&UNREPORTED, "known-share"));
pub static PURE_SHARE: Field = Field::share("pure_share", "Share of IBNR")
    .says("Claims not yet reported make up {} of IBNR.")
    .when(|raw| raw.is(&UNREPORTED, "share"));
pub static LATEST_SHARE: Field = Field::share("latest_share", "Share of the latest ultimate")
    .says("Claims not yet reported are {} of the latest accident year's ultimate claims.")
    .when(|raw| raw.is(&UNREPORTED, "latest-year"));
pub static LATEST_ULTIMATE: Field = Field::money("latest_ultimate", "Latest year's ultimate claims")
    .says("The latest accident year's ultimate claims are {}.")
    .when(|raw| raw.is(&UNREPORTED, "latest-year") && in_total(raw) && !(simplified(raw) && has_history(raw)));

pub static ALL_ULTIMATE: Field = Field::money("total_ultimate", "Ultimate claims, all years")
    .help("The calendar years must go back to the start of these accident years.")
    .says("The history covers the whole life of the book, whose ultimate claims are {}.");
pub static FORM: Field = Field::choice(
    "estimate_by",
    "Estimate in the manner of",
    &[
        Choice(
            "bornhuetter-ferguson",
            "Bornhuetter-Ferguson",
            "Estimate unpaid ULAE in the manner of Bornhuetter-Ferguson.",
        ),
        Choice("expected", "Expected claims", "Estimate unpaid ULAE in the manner of the expected claims technique."),
        Choice("development", "Development", "Estimate unpaid ULAE in the manner of the development technique."),
    ],
);
