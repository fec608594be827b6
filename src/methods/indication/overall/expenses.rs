//! The indication's expense and profit provisions, from whatever is given of them.

use super::fields::{DATA, by_loss_ratio, by_pure_premium, from_experience};
use super::projected::{self, require_average};
use super::projection::Projection;
use crate::ingredients::expenses::categories::provisions;
use crate::ingredients::expenses::fields::{CATEGORIES, EXPENSE_METHOD, by_exposure};
use crate::ingredients::expenses::provision::{PERMISSIBLE, PROFIT, VARIABLE_EXPENSE, variable_permissible};
use crate::ingredients::expenses::{inflation, reinsurance};
use crate::ingredients::loads::catastrophe;
use crate::ingredients::scale::Scale;
use crate::method::prelude::*;

pub static FIELDS: [&Field; 16] = [
    &SOURCE,
    &PROJECTED_SOURCE,
    &FIXED_AS,
    &FIXED_RATIO,
    &FIXED_PER_EXPOSURE,
    &FIXED_TOTAL,
    &inflation::TREND.when(is_fixed_in_dollars),
    &inflation::SPENT_IN.when(trends_fixed),
    &inflation::INCURRED.when(trends_fixed),
    &VARIABLE_RATIO,
    &TARGET_PROFIT,
    &PERMISSIBLE.when(|raw| source(raw) == "permissible"),
    &STATED_CHANGE,
    &STATED_RATE,
    &KNOWN_SHARE,
    &CURRENT_AVERAGE_PREMIUM,
];

pub static SOURCE: Field = Field::choice(
    "expense_source",
    "Expenses come as",
    &[
        Choice("provisions", "Provisions", ""),
        Choice("history", "Categories", ""),
        Choice("permissible", "A permissible loss ratio", ""),
        Choice("implied", "Implied by a stated indication", ""),
    ],
)
.infer(|raw| if raw.has(&CATEGORIES) { "history" } else { stated_source(raw) })
.rare()
.when(from_experience);
/// The same switch under a key of its own: beside projected figures, a scenario may keep an unused [`SOURCE`] and history.
static PROJECTED_SOURCE: Field = SOURCE
    .renamed("expenses_as", SOURCE.label)
    .infer(|raw| if raw.has(&CATEGORIES) && !raw.has(&VARIABLE_EXPENSE) { "history" } else { stated_source(raw) })
    .when(|raw| !from_experience(raw));

fn stated_source(raw: Raw) -> &'static str {
    match () {
        () if raw.has(&PERMISSIBLE) => "permissible",
        () if raw.has(&STATED_CHANGE) || raw.has(&STATED_RATE) => "implied",
        () => "provisions",
    }
}

fn source(raw: Raw) -> &'static str {
    raw.choice(if from_experience(raw) { &SOURCE } else { &PROJECTED_SOURCE })
}

pub fn by_category(raw: Raw) -> bool {
    source(raw) == "history"
}

pub fn is_implied(raw: Raw) -> bool {
    source(raw) == "implied"
}

static FIXED_AS: Field = Field::choice(
    "fixed_expense_as",
    "Fixed expense is",
    &[
        Choice("matching", "On the same basis as losses", ""),
        Choice("ratio", "A ratio to premium", ""),
        Choice("per-exposure", "An amount per exposure", ""),
        Choice("total", "A total amount", ""),
    ],
)
.infer(|raw| if raw.has(&FIXED_TOTAL) { "total" } else { "matching" })
.rare()
.when(|raw| !by_category(raw));

fn fixed_is(raw: Raw, shape: &str) -> bool {
    let matching = if by_loss_ratio(raw) { "ratio" } else { "per-exposure" };
    !by_category(raw) && (raw.is(&FIXED_AS, shape) || raw.is(&FIXED_AS, "matching") && shape == matching)
}

fn is_fixed_in_dollars(raw: Raw) -> bool {
    fixed_is(raw, "per-exposure") || fixed_is(raw, "total")
}

pub fn trends_fixed(raw: Raw) -> bool {
    is_fixed_in_dollars(raw) && raw.has(&inflation::TREND)
}

pub static FIXED_RATIO: Field = Field::share("fixed_expense_ratio", "Fixed expense")
    .default(0.0)
    .says("Fixed expenses are {} of premium.")
    .when(|raw| fixed_is(raw, "ratio"));
pub static FIXED_PER_EXPOSURE: Field = Field::money("fixed_expense_per_exposure", "Fixed per exposure")
    .unit(CENTS)
    .default(0.0)
    .says("Fixed expenses are {} per exposure.")
    .when(|raw| fixed_is(raw, "per-exposure"));
pub static FIXED_TOTAL: Field = Field::money("fixed_expense_total", "Fixed expenses, in total")
    .help("Projected, for the same business as the losses.")
    .says("Fixed expenses total {}.")
    .when(|raw| fixed_is(raw, "total"));
/// Beside categories it stays on the form while it holds a ratio, since they may be of fixed expenses alone.
static VARIABLE_RATIO: Field = VARIABLE_EXPENSE.when(|raw| match source(raw) {
    "history" => raw.number(&VARIABLE_EXPENSE).is_some_and(|ratio| (0.0..1.0).contains(&ratio)),
    "implied" => raw.is(&KNOWN_SHARE, "variable"),
    source => source == "provisions",
});
static TARGET_PROFIT: Field =
    PROFIT.when(|raw| if is_implied(raw) { raw.is(&KNOWN_SHARE, "profit") } else { source(raw) != "permissible" });
static STATED_CHANGE: Field = Field::change("stated_change", "Rate change indicated")
    .help("Zero asks what current rates can bear.")
    .says("The indicated rate change is {}.")
    .when(|raw| is_implied(raw) && by_loss_ratio(raw));
static STATED_RATE: Field = Field::money("stated_rate", "Average rate indicated")
    .unit(CENTS)
    .above(0.0)
    .says("The indicated average rate is {}.")
    .when(|raw| is_implied(raw) && by_pure_premium(raw));
static KNOWN_SHARE: Field = Field::choice(
    "known_provision",
    "Also known",
    &[
        Choice("neither", "Neither provision", ""),
        Choice("variable", "Variable expense", ""),
        Choice("profit", "Profit", ""),
    ],
)
.infer(|raw| {
    if raw.has(&VARIABLE_EXPENSE) {
        "variable"
    } else if raw.has(&PROFIT) {
        "profit"
    } else {
        "neither"
    }
})
.when(is_implied);
pub static CURRENT_AVERAGE_PREMIUM: Field = Field::money("current_average_premium", "Current average premium")
    .unit(CENTS)
    .above(0.0)
    .optional()
    .help("Projected, at current rates. It turns amounts per exposure into ratios, and a rate into a change.")
    .says("The projected average premium at current rates is {}.")
    .when(|raw| !raw.is(&DATA, "totals") && (by_pure_premium(raw) || !from_experience(raw) && may_need_average(raw)));

fn may_need_average(raw: Raw) -> bool {
    let has_catastrophes = raw.has(&catastrophe::PER_EXPOSURE)
        || raw.has(&catastrophe::MODELED)
        || catastrophe::is_measured(raw) && catastrophe::by_aiy(raw);
    fixed_is(raw, "per-exposure")
        || by_category(raw) && by_exposure(raw)
        || projected::is(raw, "frequency")
        || projected::is(raw, "unloaded") && (has_catastrophes || !raw.is(&reinsurance::SHAPE, "none"))
}

/// Whether a loss ratio indication from experience needs an average premium.
pub fn has_amounts_per_exposure(given: Givens<'_>) -> bool {
    given.has(&catastrophe::MODELED)
        || given.number(&FIXED_PER_EXPOSURE).is_some_and(|fixed| fixed != 0.0)
        || given.has(&reinsurance::CEDED) && !given.has(&reinsurance::COVERED_PREMIUM)
        || given.has(&reinsurance::PER_EXPOSURE)
        || given.is(&catastrophe::BASE, "amount-of-insurance")
        || given.is(&EXPENSE_METHOD, "exposure-based")
}

/// The fixed provision, on the same basis as the losses, and the variable one.
pub fn fixed_and_variable<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    by_loss_ratio: bool,
    projection: &Projection<'s>,
) -> Outcome<(Figure<'s>, Figure<'s>)> {
    let average = projection.average_premium;
    let purpose =
        if by_loss_ratio { "fixed expense per exposure into a ratio" } else { "the fixed expense ratio into dollars" };
    let require_average =
        |needed: bool| if needed { require_average(given, average, purpose).map(drop) } else { Ok(()) };
    if given.has(&CATEGORIES) {
        let found = provisions(sheet, given, average)?;
        let [wanted, other] = if by_loss_ratio {
            [found.fixed_ratio, found.fixed_per_exposure]
        } else {
            [found.fixed_per_exposure, found.fixed_ratio]
        };
        require_average(other.is_nonzero())?;
        return Ok((wanted, variable_beside_history(given, found.variable)));
    }
    let [ratio, each, total] = [&FIXED_RATIO, &FIXED_PER_EXPOSURE, &FIXED_TOTAL].map(|field| given.figure(field));
    let factor = inflation::factor(sheet, given)?;
    let trended = |unit: Unit, amount: Figure<'s>| {
        sheet.line("trended_fixed_expense", "Projected fixed expense", unit, amount * factor).marked().or(amount)
    };
    let (each, total) = (trended(CENTS, each), trended(MONEY, total));
    let (matching, other) = if by_loss_ratio { (ratio, each) } else { (each, ratio) };
    if total.is_blank() && !other.is_nonzero() {
        return Ok((matching, given.figure(&VARIABLE_EXPENSE)));
    }
    require_average(total.is_blank())?;
    let message = "A total of fixed expenses needs total premium or exposures. Start from projected totals.";
    given.require(total.is_blank() || !projection.total_base.is_blank(), &FIXED_TOTAL, message)?;
    sheet.step(
        "Put fixed expenses on the basis of the losses",
        "Fixed expenses are added to the losses, so both must be shares of premium, or both amounts per exposure.",
    );
    let (other, share) = (sheet.show(other), sheet.show(total) / projection.total_base);
    let fixed = match by_loss_ratio {
        true => sheet.line("fixed_expense_provision", "Fixed expense ratio", PERCENT, share.or(other / average)),
        false => sheet.line(
            "fixed_expense_amount",
            "Fixed expense per exposure",
            CENTS,
            Scale::of(sheet, given).average(share).or(other * average),
        ),
    };
    Ok((fixed.marked(), given.figure(&VARIABLE_EXPENSE)))
}

/// The share of premium that variable expense and profit leave.
pub fn permissible<'s>(sheet: &'s Sheet, given: Givens<'s>, variable: Figure<'s>) -> Outcome<Figure<'s>> {
    let left =
        match given.has(&PERMISSIBLE) {
            true => given.figure(&PERMISSIBLE),
            false => variable_permissible(given, sheet.show(variable), sheet.show(given.figure(&PROFIT))).map_err(
                |error| if given.has(&VARIABLE_EXPENSE) { error } else { FieldError::new(PROFIT.key, &error.message) },
            )?,
        };
    Ok(sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, left))
}

pub fn states_indication(given: Givens<'_>) -> bool {
    given.has(&STATED_CHANGE) || given.has(&STATED_RATE)
}

/// The step back from a stated indication to the provisions behind it.
pub fn work_back<'s>(sheet: &'s Sheet, given: Givens<'s>, costs: [Figure<'s>; 3]) {
    sheet.step("Work back to the provisions", "The indication is losses and fixed expenses over the variable permissible loss ratio, so dividing them by the indication gives that ratio. The rest of each premium dollar is variable expense and profit.");
    let costs = sheet.list(&costs.map(|cost| sheet.show(cost))).sum();
    let needed = (1.0 + sheet.show(given.figure(&STATED_CHANGE))).or(sheet.show(given.figure(&STATED_RATE)));
    let left = sheet.line("variable_permissible", "Variable permissible loss ratio", PERCENT, costs / needed).marked();
    let both = sheet.line("variable_and_profit", "Variable expense and profit", PERCENT, 1.0 - left);
    let variable = sheet.line(
        "implied_variable_expense",
        "Variable expense ratio",
        PERCENT,
        both - sheet.show(given.figure(&PROFIT)),
    );
    let profit =
        sheet.line("implied_profit", "Profit provision", PERCENT, both - sheet.show(given.figure(&VARIABLE_EXPENSE)));
    if variable.value() < 0.0 {
        given.warn(&PROFIT, "Losses, fixed expenses and this profit already take more than the premium.");
    }
    sheet.answers(sheet.list(&[variable, profit, left]));
}

/// A history of fixed expenses alone leaves the variable ratio to be typed.
fn variable_beside_history<'s>(given: Givens<'s>, measured: Figure<'s>) -> Figure<'s> {
    match (measured.is_nonzero(), given.has(&VARIABLE_EXPENSE)) {
(false, true) => return given.figure(&VARIABLE_EXPENSE),
(false, false) => given.warn(&SOURCE, "Every expense in the history is fixed, so the rate provides for no variable expense, such as commission."),
(true, true) => given.warn(&VARIABLE_EXPENSE, &format!("This variable expense ratio is not used: the expense history gives {}. Clear it, or add it to the history as a category.", measured.say())),
(true, false) => {}
}
    measured
}
