//! Capping large losses, and the excess loss factor that puts their long-run cost back. Werner & Modlin, chapter 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::ingredients::experience::{EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, times};
use crate::ingredients::loads::large::{
    AMOUNT, CAP_LEVEL, CLAIMS, DETAIL, HISTORY, RATIO, THRESHOLD, TREND, excess_factor,
};
use crate::ingredients::scale::SCALE;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "large-losses",
    title: "Large losses",
    source: "Werner & Modlin, chapter 6",
    summary: "Cap shock losses at a threshold, and find the excess loss factor that restores their long-run cost.",
    guide: Guide {
        use_when: "A few very large claims would swing the indication from one review to the next.",
        assumes: "Over many years, losses above the threshold are a steady share of those below it.",
        fails_when: "The history is short, the limits sold have changed, or a fixed threshold is set against losses that were not trended.",
    },
    form: &[
        Section::new(
            "Long-run history",
            &[
                &LONG_RUN,
                &SCALE,
                &RATIO.when(|raw| !has_history(raw)),
                &THRESHOLD.when(|raw| lists_own(raw) || has_history(raw) && !raw.is(&DETAIL, "excess")),
            ],
        ),
        Section::new("Large claims", &[&DETAIL, &HISTORY, &CLAIMS, &TREND, &CAP_LEVEL]).when(has_history),
        Section::new("New rates", &[&EFFECTIVE_DATE, &RATES_IN_EFFECT, &POLICY_TERM])
            .when(|raw| has_history(raw) && raw.is(&CAP_LEVEL, "future")),
        Section::new(
            "Losses to load",
            &[&LOSSES_AS, &CAPPED, &UNCAPPED, &OWN_CLAIMS, &ALAE, &DEVELOPMENT, &FREQUENCY, &SEVERITY, &SEVERITY_ON],
        ),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static LONG_RUN: Field = Field::choice(
    "excess_source",
    "The long-run load is",
    &[Choice("history", "From a history", ""), Choice("ratio", "A given ratio", "")],
)
.infer(|raw| if raw.has(&RATIO) { "ratio" } else { "history" })
.rare();
static LOSSES_AS: Field = Field::choice(
    "losses_as",
    "These losses are",
    &[Choice("capped", "Already capped", ""), Choice("uncapped", "Uncapped, with their large claims", "")],
)
.infer(|raw| if raw.has(&UNCAPPED) { "uncapped" } else { "capped" })
.rare();
static UNCAPPED: Field = Field::money("uncapped_losses", "Losses before capping")
    .says("The losses to be loaded, before capping, are {}.")
    .when(lists_own);
static OWN_CLAIMS: Field =
    Field::table("own_large_claims", "Large claims among them", &[&AMOUNT]).optional().when(lists_own);
static ALAE: Field = Field::money("alae", "ALAE")
    .optional()
    .rare()
    .help("It is neither capped nor loaded.")
    .says("Their ALAE, which is neither capped nor loaded, is {}.");
static DEVELOPMENT: Field = Field::number("development_factor", "Factor to ultimate", FACTOR)
    .above(0.0)
    .optional()
    .rare()
    .says("The factor to ultimate is {}.");
static FREQUENCY: Field = DEVELOPMENT
    .renamed("frequency_factor", "Frequency trend factor")
    .says("The frequency trend factor for the whole period is {}.");
static SEVERITY: Field = DEVELOPMENT
    .renamed("severity_factor", "Severity trend factor")
    .says("The severity trend factor for the whole period is {}.");
static SEVERITY_ON: Field = Field::choice(
    "severity_applies_to",
    "Severity trend is still to go on",
    &[
        Choice("both", "Losses and ALAE", ""),
        Choice("alae", "ALAE only", "The losses and claims shown are already trended for severity; the ALAE is not."),
    ],
)
.when(|raw| raw.has(&SEVERITY));
static CAPPED: Field = Field::money("capped_losses", "Capped losses")
    .optional()
    .says("The losses to be loaded, after capping, are {}.")
    .when(|raw| !lists_own(raw));

fn has_history(raw: Raw) -> bool {
    raw.is(&LONG_RUN, "history")
}

fn lists_own(raw: Raw) -> bool {
    raw.is(&LOSSES_AS, "uncapped")
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (factor, net) = excess_factor(sheet, given)?;
    let severity = if given.is(&SEVERITY_ON, "both") { given.figure(&SEVERITY) } else { sheet.blank() };
    let capped = if given.has(&UNCAPPED) {
        cap_own(sheet, given, severity)?
    } else {
        times(sheet.show(given.figure(&CAPPED)), sheet.show(severity))
    };
    let loaded = sheet.line("loaded_losses", "Losses with the excess load", MONEY, capped * factor);
    if !loaded.is_blank() && [&ALAE, &DEVELOPMENT, &FREQUENCY].iter().any(|field| given.has(field)) {
        sheet.step("Project to the future period", "Development and frequency move losses and ALAE alike. Severity trend went on the losses before they were capped, so here only ALAE takes it.");
        let [alae, development, frequency, severity] =
            [&ALAE, &DEVELOPMENT, &FREQUENCY, &SEVERITY].map(|field| sheet.show(given.figure(field)));
        let project = |name: &str, label: &str, amount| {
            sheet.line(name, label, MONEY, times(times(amount, development), frequency)).marked()
        };
        let (losses, alae) = (
            project("projected_losses", "Projected losses", loaded),
            project("projected_alae", "Projected ALAE", times(alae, severity)),
        );
        sheet.answer(sheet.line("projected_loss_and_alae", "Projected loss and ALAE", MONEY, losses + alae).or(losses));
    }
    sheet.answers(sheet.list(&[loaded, net, factor]));
    Ok(())
}

/// The step that takes the period's own excess losses out. `severity` is a trend factor still to be applied, or blank.
fn cap_own<'s>(sheet: &'s Sheet, given: Givens<'s>, severity: Figure<'s>) -> Outcome<Figure<'s>> {
    let claims = given.rows(&OWN_CLAIMS);
    let amounts = claims.column(&AMOUNT);
    given.require(
        claims.is_empty() || amounts.sum().value() <= given.figure(&UNCAPPED).value(),
        &UNCAPPED,
        "The losses must include their large claims.",
    )?;
    sheet.step(
        "Cap the period's own claims",
        "The period's own excess losses are luck, good or bad. They come out, and the long-run load goes in instead.",
    );
    let mut excess = sheet.blank();
    if !claims.is_empty() {
        let table = sheet.table("Claim", &claims.keys());
        let trended =
            table.column("own_trended_claim", "Trended loss", MONEY, table.show(amounts) * severity).or(amounts);
        excess = table
            .total(table.column(
                "own_excess",
                "Excess of the cap",
                MONEY,
                (trended - given.figure(&THRESHOLD)).max(0.0),
            ))
            .marked();
    }
    let losses = times(sheet.show(given.figure(&UNCAPPED)), sheet.show(severity));
    Ok(sheet.line("own_capped_losses", CAPPED.label, MONEY, (losses - excess).or(losses)).marked())
}
