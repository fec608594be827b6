//! The direct effect of a change in coverage or benefits. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "benefit-change",
    title: "Coverage and benefit changes",
    source: "Werner & Modlin, chapter 6",
    summary: "The direct effect on losses of a new limit or deductible, or of a new wage replacement rate, minimum or maximum.",
    guide: Guide {
        use_when: "The contract or the law changes what a claim pays, and you can restate past claims or wages under both rules.",
        assumes: "People claim as they did before, and all workers in a wage band earn its average.",
        fails_when: "Richer benefits bring more or longer claims, or a higher limit must be priced from losses that were capped at the old one.",
    },
    form: &[
        Section::new("Change", &[&KIND]),
        Section::new("Coverage", &COVERAGE_FIELDS).when(|raw| raw.is(&KIND, "coverage")),
        Section::new("Wage benefits", &WAGE_FIELDS).when(|raw| raw.is(&KIND, "wages")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Terms for which no new value is given do not change.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static COVERAGE_FIELDS: [&Field; 5] = coverage_fields(&CLAIMS);
pub static WAGE_FIELDS: [&Field; 14] = [
    &OLD_RATE,
    &NEW_RATE,
    &BOUNDS_AS,
    &OLD_MINIMUM,
    &NEW_MINIMUM,
    &OLD_MAXIMUM,
    &NEW_MAXIMUM,
    &OLD_FLOOR,
    &NEW_FLOOR,
    &OLD_CAP,
    &NEW_CAP,
    &WAGES_AS,
    &STATE_WAGE,
    &BANDS,
];

/// `claims` is [`CLAIMS`], under whatever key the form has free.
pub const fn coverage_fields(claims: &'static Field) -> [&'static Field; 5] {
    [&OLD_LIMIT, &NEW_LIMIT, &OLD_DEDUCTIBLE, &NEW_DEDUCTIBLE, claims]
}

static KIND: Field = Field::choice(
    "kind",
    "What changes",
    &[Choice("wages", "Wage benefits", ""), Choice("coverage", "A limit or deductible", "")],
);

static OLD_LIMIT: Field =
    Field::money("current_limit", "Current limit").optional().says("The most now paid on a claim is {}.");
static NEW_LIMIT: Field =
    Field::money("proposed_limit", "New limit").optional().says("The most paid on a claim will be {}.");
static OLD_DEDUCTIBLE: Field =
    Field::money("current_deductible", "Current deductible").optional().says("The deductible is now {}.");
static NEW_DEDUCTIBLE: Field =
    Field::money("proposed_deductible", "New deductible").optional().says("The deductible will be {}.");
static AMOUNT: Field = Field::money("amount", "Loss");
static CLAIM_COUNT: Field = Field::count("count", "Claims").optional();
pub static CLAIMS: Field = Field::table("claims", "Losses before any deductible", &[&AMOUNT, &CLAIM_COUNT])
    .help("A row is one claim, unless you give a count.");

static OLD_RATE: Field =
    Field::share("current_rate", "Current share of wages").above(0.0).says("Benefits now replace {} of wages.");
static NEW_RATE: Field =
    Field::share("proposed_rate", "New share of wages").optional().says("Benefits will replace {} of wages.");
static OLD_MINIMUM: Field =
    bound("current_minimum", "Current minimum", "The minimum benefit is now {} of the state average weekly wage.");
static NEW_MINIMUM: Field =
    bound("proposed_minimum", "New minimum", "The minimum benefit will be {} of the state average weekly wage.");
static OLD_MAXIMUM: Field =
    bound("current_maximum", "Current maximum", "The maximum benefit is now {} of the state average weekly wage.");
static NEW_MAXIMUM: Field =
    bound("proposed_maximum", "New maximum", "The maximum benefit will be {} of the state average weekly wage.");
static STATE_WAGE: Field = Field::money("state_average_wage", "State average weekly wage")
    .above(0.0)
    .says("The state average weekly wage is {}.")
    .when(|raw| is_bounded(raw) && raw.is(&BOUNDS_AS, "dollars") == raw.is(&WAGES_AS, "ratios"));
static BOUNDS_AS: Field = Field::choice(
    "bounds_as",
    "Minimum and maximum are",
    &[Choice("shares", "Shares of the state average wage", ""), Choice("dollars", "Dollars a week", "")],
)
.infer(|raw| if DOLLAR_BOUNDS.iter().any(|field| raw.has(field)) { "dollars" } else { "shares" })
.rare();
static OLD_FLOOR: Field = Field::money("current_minimum_amount", "Current minimum benefit")
    .unit(CENTS)
    .optional()
    .when(|raw| raw.is(&BOUNDS_AS, "dollars"));
static NEW_FLOOR: Field = OLD_FLOOR.renamed("proposed_minimum_amount", "New minimum benefit");
static OLD_CAP: Field = OLD_FLOOR.renamed("current_maximum_amount", "Current maximum benefit");
static NEW_CAP: Field = OLD_FLOOR.renamed("proposed_maximum_amount", "New maximum benefit");
static SHARE_BOUNDS: [&Field; 4] = [&OLD_MINIMUM, &NEW_MINIMUM, &OLD_MAXIMUM, &NEW_MAXIMUM];
static DOLLAR_BOUNDS: [&Field; 4] = [&OLD_FLOOR, &NEW_FLOOR, &OLD_CAP, &NEW_CAP];
static WAGES_AS: Field = Field::choice(
    "wages_as",
    "Each band's wages are",
    &[
        Choice("totals", "A total", ""),
        Choice("averages", "An average", ""),
        Choice("ratios", "A ratio to the state average wage", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has_column(&BANDS, &WAGE_RATIO) => "ratios",
    () if raw.has_column(&BANDS, &WAGE) => "averages",
    () => "totals",
})
.rare()
.when(is_bounded);
static BAND: Field = Field::text("band", "Wage band").identifies().optional();
static WORKERS: Field = Field::count("workers", "Workers").above(0.0).help("Or their share of all workers.");
static WAGES: Field = Field::money("wages", "Total weekly wages").when(|raw| raw.is(&WAGES_AS, "totals"));
static WAGE: Field =
    Field::money("weekly_wage", "Average weekly wage").unit(CENTS).when(|raw| raw.is(&WAGES_AS, "averages"));
static WAGE_RATIO: Field = Field::number("wage_ratio", "Ratio to the state average", FACTOR)
    .at_least(0.0)
    .when(|raw| raw.is(&WAGES_AS, "ratios"));
static BANDS: Field = Field::table("wage_bands", "Workers by wage", &[&BAND, &WORKERS, &WAGES, &WAGE, &WAGE_RATIO])
    .rows(1, 200)
    .when(is_bounded);

const fn bound(key: &'static str, label: &'static str, says: &'static str) -> Field {
    Field::number(key, label, PERCENT)
        .at_least(0.0)
        .optional()
        .help("As a share of the state average weekly wage.")
        .says(says)
        .when(|raw| raw.is(&BOUNDS_AS, "shares"))
}

fn is_bounded(raw: Raw) -> bool {
    SHARE_BOUNDS.iter().chain(&DOLLAR_BOUNDS).any(|field| field.applies(raw) && raw.has(field))
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.answer(direct_effect(sheet, given, &CLAIMS)?);
    Ok(())
}

/// The steps from the old and new terms to the change in losses.
pub fn direct_effect<'s>(sheet: &'s Sheet, given: Givens<'s>, claims: &Field) -> Outcome<Figure<'s>> {
    let terms = |old: &Field, new: &Field| [given.figure(old), given.figure(new).or(given.figure(old))];
    let [old_floor, new_floor, old_cap, new_cap] =
        if given.is(&BOUNDS_AS, "dollars") { DOLLAR_BOUNDS } else { SHARE_BOUNDS };
    if ![&NEW_LIMIT, &NEW_DEDUCTIBLE, &NEW_RATE, new_floor, new_cap].iter().any(|field| given.has(field)) {
        given.warn(
            if given.has(claims) { &NEW_LIMIT } else { &NEW_RATE },
            "No new terms are given, so nothing changes.",
        );
    }

    let [current, proposed] = if given.has(claims) {
        coverage(
            sheet,
            given,
            &given.rows(claims),
            terms(&OLD_LIMIT, &NEW_LIMIT),
            terms(&OLD_DEDUCTIBLE, &NEW_DEDUCTIBLE),
        )
    } else if given.has(&BANDS) {
        let (floors, caps) = (terms(old_floor, new_floor), terms(old_cap, new_cap));
        let crossed = (0..2).any(|at| floors[at].value() > caps[at].value());
        given.require(
            !crossed,
            if given.has(new_cap) { new_cap } else { old_cap },
            "A maximum benefit cannot be below the minimum.",
        )?;
        wages(sheet, given, terms(&OLD_RATE, &NEW_RATE), floors, caps)
    } else {
        terms(&OLD_RATE, &NEW_RATE)
    };
    sheet.step("Measure the direct effect", "The effect is what the same claims would cost under the new terms, against their cost now. It allows for no change in behavior.");
    let current = sheet.show(current);
    Ok(sheet.line("effect", "Direct effect on losses", CHANGE, sheet.show(proposed) / current - 1.0))
}

const TOTALS: [(&str, &str); 2] =
    [("current_benefits", "Paid under current terms"), ("proposed_benefits", "Paid under new terms")];

fn coverage<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    claims: &Rows<'s>,
    limits: [Figure<'s>; 2],
    deductibles: [Figure<'s>; 2],
) -> [Figure<'s>; 2] {
    sheet.step("Restate each claim", "Each loss is paid twice on paper, once under each set of terms: less the deductible, and then up to the limit.");
    let table = sheet.table("Row", &claims.keys());
    let (losses, counts) = (table.show(claims.column(&AMOUNT)), table.show(claims.column(&CLAIM_COUNT)));
    let [current, proposed] = [0, 1].map(|at| {
        let net = (losses - deductibles[at]).max(0.0).or(losses);
        let paid = net.min(limits[at]).or(net);
        table.column(TOTALS[at].0, TOTALS[at].1, MONEY, (paid * counts).or(paid))
    });
    table.column("claim_effect", "Effect", CHANGE, proposed / current.only(|row| current.at(row).is_nonzero()) - 1.0);
    if limits[1].value() > limits[0].value() && losses.largest().value() == limits[0].value() {
        given.warn(
            &NEW_LIMIT,
            "The losses seem to be capped at the current limit. A higher limit needs their uncapped amounts.",
        );
    }
    [current, proposed].map(|paid| table.total(paid).marked())
}

fn wages<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    rates: [Figure<'s>; 2],
    floors: [Figure<'s>; 2],
    caps: [Figure<'s>; 2],
) -> [Figure<'s>; 2] {
    sheet.step(
        "Find each band's benefits",
        "A worker gets a share of wages, raised to the minimum or cut to the maximum. Only bands that the changed term reaches feel the change.",
    );
    let (bands, state_wage) = (given.rows(&BANDS), given.figure(&STATE_WAGE));
    let table = sheet.table("Band", &bands.keys());
    let workers = table.show(bands.column(&WORKERS));
    let ratio = table.show(bands.column(&WAGE_RATIO));
    let wage = (table.show(bands.column(&WAGES)) / workers).or(ratio * state_wage);
    let wage = table.column("average_wage", "Average wage", CENTS, wage).or(table.show(bands.column(&WAGE)));
    // With wages and bounds both relative to it, the state's wage cancels out.
    let (unit, total_unit) = if wage.is_blank() { (FACTOR, FACTOR) } else { (CENTS, MONEY) };
    if wage.is_blank() {
        sheet.note("Benefits are measured in state average weekly wages.");
    }
    let wage = wage.or(ratio);
    let bound =
        |bound: Figure<'s>| if given.is(&BOUNDS_AS, "dollars") { bound } else { (bound * state_wage).or(bound) };
    let mut plot = Plot::by_category("Weekly benefit for each worker", "Wage band", &bands.keys(), total_unit);
    let totals = [0, 1].map(|at| {
        let raised = (rates[at] * wage).max(bound(floors[at])).or(rates[at] * wage);
        let (name, label) = [("current_benefit", "Current benefit"), ("proposed_benefit", "New benefit")][at];
        let benefit = table.column(name, label, unit, raised.min(bound(caps[at])).or(raised));
        plot = plot.clone().each(label, Mark::Bars, &benefit.values());
        table.total(table.column(TOTALS[at].0, TOTALS[at].1, total_unit, workers * benefit)).marked()
    });
    sheet.chart(plot);
    totals
}
