//! Complements of credibility for an excess layer. Werner & Modlin, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::weighting;
use crate::method::prelude::*;
use crate::methods::classification::curve::{self, Curve};

pub static METHOD: Method = Method {
    id: "excess-complement",
    title: "Excess complements",
    source: "Werner & Modlin, chapter 12",
    summary: "Expected losses in an excess layer by increased limits analysis, lower limits, limits analysis or a fitted curve.",
    guide: Guide {
        use_when: "A layer has too few claims of its own, but you have losses or premium below it and a view of claim sizes.",
        assumes: "The increased limit factors, or the curve, describe this book's claim sizes.",
        fails_when: "The factors come from a book with a different tail, or carry expense and risk loads.",
    },
    form: &[
        Section::new("Layer", &[&APPROACH, &ATTACHMENT, &WIDTH]),
        Section::new("Losses", &[&CAP, &CAPPED_LOSSES, &LOSS_RATIO, &TOTAL_LOSSES, &FACTORS]),
        Section::new("Curve", &curve::FIELDS).when(is_curve),
        Section::new("Weighted estimate", &[&OBSERVED]),
        Section::new("Credibility", &weighting::FIELDS),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, weighting::MISTAKES],
};

static APPROACH: Field = Field::choice(
    "approach",
    "Complement",
    &[
        Choice("increased-limits", "Increased limits analysis", "The losses are capped at the attachment point."),
        Choice("lower-limits", "Lower limits analysis", ""),
        Choice("limits-analysis", "Limits analysis", ""),
        Choice("fitted-curve", "Fitted curve", ""),
    ],
);
static ATTACHMENT: Field =
    Field::money("attachment", "Attachment point").above(0.0).says("The excess layer attaches at {}.");
static WIDTH: Field = Field::money("layer_limit", "Limit of the layer")
    .above(0.0)
    .help("The layer's width, not its top.")
    .says("The excess insurer's limit is {}.");
static CAP: Field = Field::money("cap", "Losses are capped at")
    .above(0.0)
    .when(|raw| raw.is(&APPROACH, "lower-limits"))
    .says("The losses are capped at {} a claim.");
static CAPPED_LOSSES: Field = Field::money("capped_losses", "Capped losses")
    .when(|raw| !is_curve(raw) && !is_by_limit(raw))
    .says("Capped losses total {}.");
static LOSS_RATIO: Field = Field::number("loss_ratio", "Expected loss ratio", PERCENT)
    .above(0.0)
    .usual(0.1, 2.0)
    .when(is_by_limit)
    .says("The expected loss ratio is {} at every limit.");
static TOTAL_LOSSES: Field =
    Field::money("total_losses", "Unlimited losses").when(is_curve).says("Expected losses, without any limit, are {}.");
static OBSERVED: Field = weighting::OBSERVED
    .renamed("observed", "Observed losses in the layer")
    .unit(MONEY)
    .says("Observed losses in the layer are {}.");
static LIMIT: Field = Field::money("limit", "Limit").above(0.0).identifies();
static ILF: Field = Field::number("ilf", "ILF", FACTOR.places(2)).above(0.0);
static PREMIUM: Field = Field::money("premium", "Premium").optional().when(is_by_limit);
static FACTORS: Field = Field::table("factors", "Increased limit factors", &[&LIMIT, &ILF, &PREMIUM])
    .rows(2, 200)
    .when(|raw| !is_curve(raw));

fn is_curve(raw: Raw) -> bool {
    raw.is(&APPROACH, "fitted-curve")
}

fn is_by_limit(raw: Raw) -> bool {
    raw.is(&APPROACH, "limits-analysis")
}

const COMPLEMENT: &str = "Complement of credibility";

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step("Mark out the layer", "The layer runs from the attachment point up by the excess insurer's limit.");
    let bottom = sheet.show(given.figure(&ATTACHMENT));
    let top = sheet.line("top", "Top of the layer", MONEY, bottom + given.figure(&WIDTH));
    let complement = if given.has(&FACTORS) {
        from_factors(sheet, given, bottom, top)?
    } else {
        from_curve(sheet, given, bottom, top)?
    };
    weighting::conclude(sheet, given, [given.figure(&OBSERVED), complement, sheet.blank()], MONEY)
}

fn from_factors<'s>(sheet: &'s Sheet, given: Givens<'s>, bottom: Figure<'s>, top: Figure<'s>) -> Outcome<Figure<'s>> {
    let rows = given.rows(&FACTORS).sorted_by(&LIMIT);
    let (limits, factors) = (rows.numbers(&LIMIT), rows.column(&ILF));
    given.require(factors.values().is_sorted(), &FACTORS, "Increased limit factors cannot fall as the limit rises.")?;
    let factor_at = |name: &str, label: &str, limit: Figure<'s>| match limits.iter().position(|at| *at == limit.value())
    {
        Some(row) => Ok(sheet.line(name, label, FACTOR, factors.at(row))),
        None => given.refuse(&FACTORS, &format!("Increased limit factors needs a row for {}.", limit.say())),
    };
    let (low, high) =
        (factor_at("bottom_ilf", "ILF at the attachment point", bottom)?, factor_at("top_ilf", "ILF at the top", top)?);
    sheet.chart(
        Plot::new("The layer is the rise in the factors between its ends", "Limit", MONEY, FACTOR.places(2))
            .with("Increased limit factor", Mark::Line, &limits, &factors.values())
            .with("Layer", Mark::Band(vec![high.value(); 2]), &[bottom.value(), top.value()], &[low.value(); 2]),
    );
    let complement = if given.has(&LOSS_RATIO) {
        sheet.step(
            "Take each limit's share of the layer",
            "A policy reaches the layer only as far as its own limit, so each limit is worked separately.",
        );
        let table = sheet.table("Limit", &rows.keys());
        let premium = table.show(rows.column(&PREMIUM));
        given.require(!premium.is_blank(), &FACTORS, "Limits analysis needs the premium at each limit.")?;
        let expected = table.column("expected_losses", "Expected losses", MONEY, premium * given.figure(&LOSS_RATIO));
        table.total(expected);
        let share = (table.show(factors).min(high) - low).max(0.0) / factors;
        let share = table.column("share", "Share in the layer", PERCENT, share);
        share.only(|row| limits[row] > bottom.value()).marked();
        table.total(table.column("layer_losses", "Losses in the layer", MONEY, expected * share))
    } else {
        sheet.step("Scale the capped losses to the layer", "The factors are proportional to expected losses, so their rise across the layer measures it against the losses at the cap.");
        let cap = given.figure(&CAP).or(bottom);
        given.require(
            cap.value() <= bottom.value(),
            &CAP,
            "Losses must be capped at or below the attachment point.",
        )?;
        let ratio = (high - low) / factor_at("cap_ilf", "ILF at the cap", cap)?;
        given.figure(&CAPPED_LOSSES)
            * sheet.line("layer_ratio", "Layer losses per dollar of capped losses", FACTOR, ratio).marked()
    };
    if complement.value() == 0.0 {
        given.warn(
            &FACTORS,
            "Nothing reaches the layer: the factors do not rise across it, or no premium or losses lie behind them.",
        );
    }

    let complement = sheet.line("complement", COMPLEMENT, MONEY, complement);
    sheet.note("This is practical, and its error is independent of the layer's own claims. It is biased if the factors do not fit this book, and it rests on no data from the layer.");
    Ok(complement)
}

fn from_curve<'s>(sheet: &'s Sheet, given: Givens<'s>, bottom: Figure<'s>, top: Figure<'s>) -> Outcome<Figure<'s>> {
    let curve = Curve::read(sheet, given)?;
    sheet.step(
        "Take the layer's share of the curve",
        "The average claim's cost in the layer is the difference between its limited severities at the two ends.",
    );
    let low = sheet
        .line("bottom_severity", "Limited severity at the attachment point", CENTS, curve.limited(bottom))
        .marked();
    let high = sheet.line("top_severity", "Limited severity at the top", CENTS, curve.limited(top)).marked();
    let mean = sheet.line("mean_severity", "Unlimited severity", CENTS, curve.mean()?).marked();
    let share =
        sheet.line("layer_share", "Share of losses in the layer", PERCENT.places(2), (high - low) / mean).marked();
    let complement = sheet.line("complement", COMPLEMENT, MONEY, given.figure(&TOTAL_LOSSES) * share);
    let layers = [(bottom.value(), "Below the layer", low), (top.value(), "Share in the layer", share)];
    curve::layer_diagram(sheet, &layers, false, &|_, size| curve.survival(size));
    sheet.note("A curve that fits well is the most accurate and logical of the excess complements. It is the hardest to compute, and the least independent, as the same large claims shape it.");
    Ok(complement)
}
