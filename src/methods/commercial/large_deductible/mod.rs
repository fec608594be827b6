//! The premium for a large deductible policy. Werner & Modlin, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;
use crate::methods::fields::{PROFIT, VARIABLE_EXPENSE, variable_permissible};

pub static METHOD: Method = Method {
    id: "large-deductible",
    title: "Large deductible",
    source: "Werner & Modlin, chapter 15",
    summary: "Premium from excess losses, ALAE, deductible processing, credit risk and a risk margin.",
    guide: Guide {
        use_when: "The insured keeps much of its own losses, while the insurer still services the claims.",
        assumes: "The loss elimination ratio fits this risk, and treats ALAE as the policy does.",
        fails_when: "The insured handles claims poorly, so that more pierce the deductible, or cannot repay what the insurer advanced.",
    },
    form: &[
        Section::new(
            "Losses",
            &[
                &GROUND_UP,
                &STANDARD,
                &LOSS_RATIO,
                &SPLIT,
                &LER,
                &EXCESS_RATIO,
                &EXCESS_LOSSES,
                &DEDUCTIBLE_ILF,
                &LIMIT_ILF,
                &ALAE,
                &TREATMENT,
                &HANDLING,
                &LEAKAGE,
            ],
        ),
        Section::new("Deductible charges", &[&PROCESSING, &CREDIT_RISK, &RISK_MARGIN]),
        Section::new("Expenses and profit", &[&FIXED, &VARIABLE_EXPENSE, &PROFIT]),
    ],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static GROUND_UP: Field = Field::money("ground_up_losses", "Ground-up losses")
    .says("Expected ground-up losses are {}, excluding ALAE.")
    .when(|raw| !raw.has(&STANDARD));
static STANDARD: Field = Field::money("standard_premium", "Or full-coverage premium")
    .optional()
    .rare()
    .says("Premium for full coverage is {}.");
static LOSS_RATIO: Field = Field::share("expected_loss_ratio", "Expected loss ratio")
    .says("The expected ground-up loss ratio is {}, excluding ALAE.")
    .when(|raw| raw.has(&STANDARD));
static SPLIT: Field = Field::choice(
    "split_as",
    "The split is given as",
    &[
        Choice("ler", "A loss elimination ratio", ""),
        Choice("excess-ratio", "An excess ratio", ""),
        Choice("excess-losses", "Losses above the deductible", ""),
        Choice("factors", "Increased limit factors", ""),
    ],
)
.infer(|raw| match () {
    () if raw.has(&EXCESS_RATIO) => "excess-ratio",
    () if raw.has(&EXCESS_LOSSES) => "excess-losses",
    () if raw.has(&DEDUCTIBLE_ILF) => "factors",
    () => "ler",
});
static EXCESS_RATIO: Field = Field::share("excess_ratio", "Excess ratio")
    .says("{} of ground-up losses lie above the deductible.")
    .when(|raw| raw.is(&SPLIT, "excess-ratio"));
static EXCESS_LOSSES: Field = Field::money("excess_losses", "Losses above the deductible")
    .says("Expected losses above the deductible are {}, excluding ALAE.")
    .when(|raw| raw.is(&SPLIT, "excess-losses"));
static DEDUCTIBLE_ILF: Field = Field::number("deductible_ilf", "ILF at the deductible", FACTOR)
    .above(0.0)
    .says("The increased limit factor at the deductible is {}.")
    .when(|raw| raw.is(&SPLIT, "factors"));
static LIMIT_ILF: Field = DEDUCTIBLE_ILF
    .renamed("limit_ilf", "ILF at the policy limit")
    .says("The factor at the policy limit, to which ground-up losses are stated, is {}.");
static LER: Field = Field::share("loss_elimination_ratio", "Loss elimination ratio")
    .help("For loss and ALAE together, if ALAE is inside the deductible.")
    .says("The loss elimination ratio at the deductible is {}.")
    .when(|raw| raw.is(&SPLIT, "ler"));
static ALAE: Field = Field::number("alae_ratio", "ALAE ratio", PERCENT)
    .at_least(0.0)
    .default(0.0)
    .says("ALAE is {} of ground-up losses.");
static TREATMENT: Field = Field::choice(
    "alae_treatment",
    "ALAE is",
    &[
        Choice(
            "outside",
            "Outside the deductible",
            "The deductible applies to losses only, and the insurer bears all ALAE.",
        ),
        Choice(
            "inside",
            "Inside the deductible",
            "The deductible and its elimination ratio apply to loss and ALAE combined. Below, “losses” include ALAE.",
        ),
    ],
);
static HANDLING: Field = Field::choice(
    "claims_handling",
    "Claims below it are paid by",
    &[
        Choice(
            "insurer",
            "The insurer, which is repaid",
            "The insurer pays all claims and bills the insured for amounts below the deductible.",
        ),
        Choice("insured", "The insured", "The insured handles and pays claims below the deductible."),
    ],
)
.rare();
static LEAKAGE: Field = Field::share("leakage", "Claims leakage")
    .optional()
    .says("The insured's claims handling is expected to raise excess losses by {}.")
    .when(|raw| raw.is(&HANDLING, "insured"));
static PROCESSING: Field = Field::share("processing_ratio", "Processing cost ratio")
    .optional()
    .says("Deductible processing costs {} of losses below the deductible.")
    .when(|raw| raw.is(&HANDLING, "insurer"));
static CREDIT_RISK: Field = PROCESSING
    .renamed("credit_risk_ratio", "Credit risk ratio")
    .says("Credit risk is {} of expected deductible payments.");
static RISK_MARGIN: Field =
    Field::share("risk_margin_ratio", "Risk margin ratio").optional().says("The risk margin is {} of excess losses.");
static FIXED: Field = Field::money("fixed_expense", "Fixed expense").default(0.0).says("Fixed expenses are {}.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let permissible = variable_permissible(given, given.figure(&VARIABLE_EXPENSE), given.figure(&PROFIT))?;
    let inside = given.is(&TREATMENT, "inside");
    sheet.step(
        "Split the losses at the deductible",
        match inside {
            true => "ALAE erodes the deductible, so the insured bears the eliminated share of loss and ALAE together.",
            false => "The insured bears the eliminated share of losses. ALAE is outside the deductible, so none of it is eliminated.",
        },
    );
    let show = |field: &Field| sheet.show(given.figure(field));
    let losses =
        sheet.line("expected_losses", GROUND_UP.label, MONEY, show(&STANDARD) * show(&LOSS_RATIO)).or(show(&GROUND_UP));
    let above = show(&EXCESS_RATIO).or(show(&EXCESS_LOSSES) / losses);
    let ler = (1.0 - above).or(show(&DEDUCTIBLE_ILF) / show(&LIMIT_ILF));
    let ler = sheet.line("ler", LER.label, PERCENT, ler).marked().or(show(&LER));
    let field = if given.has(&EXCESS_LOSSES) { &EXCESS_LOSSES } else { &DEDUCTIBLE_ILF };
    let is_share = ler.get().is_none_or(|ler| (0.0..=1.0).contains(&ler));
    given.require(is_share, field, "Neither side of the deductible can hold more than the ground-up losses.")?;
    let alae = sheet.line("alae", "ALAE", MONEY, losses * given.figure(&ALAE)).marked();
    let subject =
        if inside { sheet.line("subject_losses", "Ground-up loss and ALAE", MONEY, losses + alae) } else { losses };
    let retained = sheet.line("retained", "Losses below the deductible", MONEY, subject * ler);
    let excess = subject * (1.0 - ler);
    let excess = (excess * (1.0 + given.figure(&LEAKAGE))).or(excess);
    let excess = sheet.line("excess", "Losses above the deductible", MONEY, excess).marked();

    sheet.step("Build up the premium", "The deductible's own charges are dollar costs, so they go on top. Only what varies with premium goes in the divisor.");
    let charge = |name: &str, label: &str, base: Figure<'s>, ratio: &Field| {
        sheet.line(name, label, MONEY, base * given.figure(ratio)).marked()
    };
    let processing = charge("processing", "Deductible processing cost", retained, &PROCESSING);
    let credit = charge("credit_risk", "Credit risk charge", retained, &CREDIT_RISK);
    let margin = charge("risk_margin", "Risk margin", excess, &RISK_MARGIN);
    let fixed = sheet.show(given.figure(&FIXED));
    let costs = sheet.list(&[excess, if inside { sheet.blank() } else { alae }, fixed, processing, credit, margin]);
    let total = sheet.line("costs", "Costs before variable expense and profit", MONEY, costs.sum());
    let permissible = sheet.line("permissible", "Variable permissible loss ratio", PERCENT, permissible);
    let premium = sheet.line("premium", "Premium", MONEY, total / permissible);
    sheet.answers(sheet.list(&[premium, excess, retained]));
    if !margin.is_blank() {
        sheet.note("The risk margin comes on top of the usual profit, because excess losses are harder to predict.");
    }
    let names =
        ["Excess losses", "ALAE", "Fixed expense", "Processing", "Credit risk", "Risk margin", "Variable, profit"];
    let parts = names.into_iter().zip(costs.iter().chain([premium - total])).filter(|part| part.1.is_nonzero());
    let (names, amounts): (Vec<String>, Vec<f64>) = parts.map(|(name, amount)| (name.into(), amount.value())).unzip();
    sheet.chart(Plot::by_category("What the premium pays for", "", &names, MONEY).each("Amount", Mark::Bars, &amounts));

    sheet.step("Compare with full coverage", "Expenses do not shrink with the losses that the insured keeps, so they make up more of a large deductible premium.");
    let full = sheet.line("full_premium", "Premium without a deductible", MONEY, (losses + alae + fixed) / permissible);
    if premium.value() > full.value() {
        given.warn(
            &LER,
            "The deductible's charges exceed the losses that it removes, so it costs more than full coverage.",
        );
    }

    sheet.line("premium_credit", "Premium credit for the deductible", PERCENT, 1.0 - premium / full);
    sheet.line("insured_cost", "Insured's premium plus retained losses", MONEY, premium + retained);
    Ok(())
}
