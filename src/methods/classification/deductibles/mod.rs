//! Deductible pricing by loss elimination ratio. Werner & Modlin, chapter 11.

mod net;
mod practice;
#[cfg(test)]
mod tests;

use super::curve::{self, Curve};
use super::sizes::{self, BANDS, CLAIM_LIST, Sizes, TREND_FACTOR};
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "loss-elimination",
    title: "Deductibles and loss elimination",
    source: "Werner & Modlin, chapter 11",
    summary: "The loss elimination ratio (LER) and deductible relativity, from ground-up losses, net losses or a curve.",
    guide: Guide {
        use_when: "You need the credit for moving from full coverage, or from one deductible, to a higher deductible.",
        assumes: "All expenses are variable, and insureds have and report the same losses whatever their deductible.",
        fails_when: "Better risks choose higher deductibles, or small claims go unreported. On a large premium the credit can exceed the deductible.",
    },
    form: &[
        Section::new("Deductible", &[&BASE_DEDUCTIBLE, &DEDUCTIBLE, &KIND, &LIMIT, &LIMIT_IS, &PREMIUM, &CREDIT_CAP]),
        Section::new("Losses", &[&DATA, &BANDS, &NET, &net::CLAIMS, &CLAIM_LIST, &TREND_FACTOR]),
        Section::new("Curve", &curve::FIELDS).when(|raw| raw.is(&DATA, "curve")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "All expenses are variable.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, sizes::MISTAKES],
};

static DATA: Field = Field::choice(
    "data",
    "Losses are",
    &[
        sizes::IN_BANDS,
        Choice("net", "Net of deductibles", ""),
        sizes::ONE_BY_ONE,
        sizes::MIXED,
        Choice("net-listed", "Net of deductibles, claim by claim", ""),
        sizes::CURVE,
    ],
);
static BASE_DEDUCTIBLE: Field = Field::money("base_deductible", "Base deductible")
    .default(0.0)
    .help("Zero is full coverage.")
    .says("The base deductible is {}.");
static DEDUCTIBLE: Field = Field::money("deductible", "Deductible to price")
    .above(0.0)
    .help("For a percentage deductible, enter that share of the amount of insurance.")
    .says("The deductible to be priced is {}.");
static KIND: Field = Field::choice(
    "deductible_kind",
    "It is",
    &[
        Choice("straight", "Taken off every claim", ""),
        Choice("franchise", "A franchise", "It is a franchise deductible: a claim that exceeds it is paid in full."),
    ],
)
.rare()
.when(|raw| !raw.choice(&DATA).starts_with("net") && !raw.is(&DATA, "curve"));
static LIMIT: Field = Field::money("policy_limit", "Policy limit")
    .above(0.0)
    .optional()
    .rare()
    .says("The policy limit is {}.")
    .when(|raw| !raw.choice(&DATA).starts_with("net"));
static LIMIT_IS: Field = Field::choice(
    "limit_is",
    "The limit is",
    &[
        Choice(
            "on-payment",
            "New, on the payment after the deductible",
            "The limit is new, and caps the payment after the deductible.",
        ),
        Choice(
            "on-loss",
            "New, on the loss before the deductible",
            "The limit is new, and caps the loss before the deductible.",
        ),
        Choice(
            "in-base",
            "Already in the base rate, on the loss",
            "The limit caps the loss before any deductible, with or without the change.",
        ),
    ],
)
.when(|raw| raw.has(&LIMIT) && LIMIT.applies(raw));
static PREMIUM: Field =
    Field::money("premium", "Premium at the base").optional().says("A policy's premium before the credit is {}.");
static CREDIT_CAP: Field =
    Field::money("credit_cap", "Largest credit").optional().rare().says("The credit is capped at {}.");
static POLICY_DEDUCTIBLE: Field = Field::money("policy_deductible", "Policy deductible").identifies();
static REPORTED: Field = Field::money("net_losses", "Net losses as reported").optional();
static AT_BASE: Field = REPORTED.renamed("net_at_base", "Net of the base deductible");
static AT_NEW: Field = REPORTED.renamed("net_at_deductible", "Net of the priced deductible");
static NET: Field =
    Field::table("net", "Losses by policy deductible", &[&POLICY_DEDUCTIBLE, &REPORTED, &AT_BASE, &AT_NEW])
        .help("Leave a cell empty where the policy's own deductible hides it.")
        .when(|raw| raw.is(&DATA, "net"));

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (base, deductible) = (given.figure(&BASE_DEDUCTIBLE), given.figure(&DEDUCTIBLE));
    given.require(
        deductible.value() > base.value(),
        &DEDUCTIBLE,
        "The deductible to price must be above the base deductible.",
    )?;
    let (eliminated, covered, unit) = match given.choice(&DATA) {
        "net" => net::from_totals(sheet, given)?,
        "net-listed" => net::from_claims(sheet, given, base, deductible)?,
        _ => from_ground_up(sheet, given, base, deductible)?,
    };

    sheet.step(
        "Find the loss elimination ratio",
        "The credit is the share of the losses now covered that the higher deductible takes away.",
    );
    let eliminated = sheet.line("eliminated", "Losses eliminated", unit, eliminated).marked();
    let covered = sheet.line("covered", "Losses covered at the base", unit, covered).marked();
    let ratio = sheet.line("ler", "Loss elimination ratio", PERCENT, eliminated / covered).marked();
    if ratio.value() >= 1.0 {
        given.warn(
            &DEDUCTIBLE,
            "No claim exceeds this deductible, so it removes every loss. These losses are too thin to price it.",
        );
    }

    sheet.answer(ratio);
    sheet.answer(sheet.line("relativity", "Deductible relativity", FACTOR.places(3), 1.0 - ratio));
    let credit = given.figure(&PREMIUM) * ratio;
    let credit = sheet.line("credit", "Premium credit", MONEY, credit.min(given.figure(&CREDIT_CAP)).or(credit));
    sheet.answer(credit);
    if credit.value() > deductible.value() - base.value() {
        sheet.note("The credit is more than the added deductible, so the insured gains even in a year with one claim. A cap on the credit, or a percentage deductible, prevents that.");
    }
    Ok(())
}

/// The losses eliminated, the losses covered at the base deductible, and their unit.
type Elimination<'s> = (Figure<'s>, Figure<'s>, Unit);

fn from_ground_up<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    base: Figure<'s>,
    deductible: Figure<'s>,
) -> Outcome<Elimination<'s>> {
    let both = sheet.list(&[base, deductible]).slice(usize::from(!base.is_nonzero())..2);
    let keys: Vec<String> = both.iter().map(Figure::say).collect();
    let step = || {
        sheet.step(
            "Find what a deductible removes",
            "It removes all of each smaller claim, and its own amount from each larger one.",
        );
        sheet.table("Deductible", &keys)
    };
    let names = &["Already removed", "Eliminated"][2 - keys.len()..];
    let layers: Vec<_> = both.iter().zip(names).map(|(top, name)| (top.value(), *name, sheet.blank())).collect();
    let (limit, is_franchise) = (given.figure(&LIMIT), given.is(&KIND, "franchise"));
    let top = if given.is(&LIMIT_IS, "on-payment") && !is_franchise { limit + deductible } else { limit };
    given.require(
        top.get().is_none_or(|top| top > deductible.value()),
        &LIMIT,
        "The limit must be above the deductible.",
    )?;
    let limit_step = || {
        sheet.step(
            "Find what lies above the limit",
            "The policy pays only the layer between its deductible and the size of claim at which it is used up.",
        )
    };
    let mut limited = sheet.blank();
    let (removed, total, unit) = if given.is(&DATA, "curve") {
        let curve = Curve::read(sheet, given)?;
        let removed = step().column(
            "limited_severity",
            "Removed per claim",
            CENTS,
            sheet.each(keys.len(), |at| curve.limited(both.at(at))),
        );
        let mean = sheet.line("mean_severity", "Ground-up severity", CENTS, curve.mean()?).marked();
        curve::layer_diagram(sheet, &layers, false, &|_, size| curve.survival(size));
        if !top.is_blank() {
            limit_step();
            limited = curve.limited(top);
        }
        (removed, mean, CENTS)
    } else {
        let sizes = Sizes::show(sheet, given, &BANDS, None)?;
        sizes.require_edge(given, &BASE_DEDUCTIBLE, base.value(), &|_| true)?;
        sizes.require_edge(given, &DEDUCTIBLE, deductible.value(), &|_| true)?;
        let removed = if is_franchise {
            sheet.step(
                "Find what a franchise removes",
                "It removes all of each smaller claim, and nothing from a larger one.",
            );
            let smaller = |at: usize| sizes.sum(sizes.losses, &|row| !sizes.is_above(row, both.at(at).value()));
            sheet.table("Deductible", &keys).column(
                "franchise_losses",
                "Losses removed",
                MONEY,
                sheet.each(keys.len(), smaller),
            )
        } else {
            sizes.capped(step(), both, "Losses removed")
        };
        if !is_franchise {
            sizes.diagram(&layers, &|_, _| true);
        }
        if let Some(size) = top.get() {
            sizes.require_edge(given, &LIMIT, size, &|_| true)?;
            limit_step();
            let is_above = |row: usize| sizes.is_above(row, size);
            limited = sizes.sum(sizes.losses, &|row| !is_above(row)) + top * sizes.sum(sizes.claims, &is_above);
        }
        (removed, sizes.total_losses, MONEY)
    };
    let (before, after) = (removed.marked().lag(1).at(1), removed.last());
    let limited = sheet.line("within_limit", "Losses up to the top of the layer", unit, limited);
    let above = sheet.line("above_limit", "Losses above it", unit, total - limited).marked();
    let (after, total) =
        if given.is(&LIMIT_IS, "in-base") { (after, limited) } else { ((after + above).or(after), total) };
    Ok(((after - before).or(after), (total - before).or(total), unit))
}
