//! The basic insurance ratios. Werner & Modlin, chapters 1 and 6.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "insurance-ratios",
    title: "Insurance ratios",
    source: "Werner & Modlin, chapters 1 and 6",
    summary: "Frequency, severity, pure premium, and the loss, expense, combined, retention and close ratios.",
    guide: Guide {
        use_when: "You want a quick reading of a book. Give what you have, and every ratio that it allows is worked out.",
        assumes: "The top and bottom of each ratio cover the same policies and period, and losses are all paid or all reported.",
        fails_when: "Losses are immature or hold a catastrophe, or rates have changed. These ratios describe the past and project nothing.",
    },
    form: &[
        Section::new("Volume and losses", &[&EXPOSURE, &EARNED, &CLAIMS, &LOSSES, &LOSS_RATIO, &LAE, &LAE_RATIO]),
        Section::new(
            "Underwriting expenses",
            &[&WRITTEN, &ACQUISITION, &OTHER_ACQUISITION, &TAXES, &GENERAL, &GENERAL_BASE, &EXPENSE_RATIO],
        ),
        Section::new("Marketing", &[&OFFERED, &RENEWED, &QUOTES, &ACCEPTED]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static EXPOSURE: Field = Field::count("earned_exposure", "Earned exposures").above(0.0).optional();
static EARNED: Field = Field::money("earned_premium", "Earned premium").above(0.0).optional();
static CLAIMS: Field = Field::count("claims", "Claims").optional();
static LOSSES: Field = Field::money("losses", "Losses without LAE").optional().when(|raw| !raw.has(&LOSS_RATIO));
static LOSS_RATIO: Field = Field::number("stated_loss_ratio", "Or the loss ratio", PERCENT)
    .at_least(0.0)
    .optional()
    .rare()
    .says("The loss ratio, without LAE, is {}.");
static LAE_RATIO: Field =
    Field::share("lae_to_losses", "Or LAE as a share of losses").optional().rare().says("LAE is {} of losses.");
static OTHER_ACQUISITION: Field = Field::money("other_acquisition", "Other acquisition, if listed apart")
    .optional()
    .rare()
    .says("Other acquisition expenses are {}.");
static TAXES: Field =
    OTHER_ACQUISITION.renamed("taxes", "Taxes and fees, if listed apart").says("Taxes, licenses and fees are {}.");
static EXPENSE_RATIO: Field = Field::share("stated_expense_ratio", "Expenses given as a ratio")
    .optional()
    .rare()
    .help("It is added to any expenses given in dollars.")
    .says("Underwriting expenses not given in dollars are {} of premium.");
static LAE: Field = Field::money("lae", "Loss adjustment expense").optional().when(|raw| !raw.has(&LAE_RATIO));
static WRITTEN: Field = Field::money("written_premium", "Written premium").above(0.0).optional();
static ACQUISITION: Field = Field::money("acquisition_expenses", "Commission, other acquisition and taxes").optional();
static GENERAL: Field = Field::money("general_expenses", "General expenses").optional();
static GENERAL_BASE: Field = Field::choice(
    "general_expense_base",
    "Divide general expenses by",
    &[
        Choice(
            "earned",
            "Earned premium",
            "General expenses are incurred through the term, and the others at inception.",
        ),
        Choice("written", "Written premium", "Relate all underwriting expenses to written premium."),
    ],
)
.when(|raw| raw.has(&GENERAL));
static OFFERED: Field = Field::count("offered_renewal", "Policies offered renewal").above(0.0).optional();
static RENEWED: Field = Field::count("renewed", "Policies renewed").optional();
static QUOTES: Field = Field::count("quotes", "Quotes given").above(0.0).optional();
static ACCEPTED: Field = Field::count("accepted_quotes", "Quotes accepted").optional();

/// A figure's name, label, unit and formula.
type Ratio<'s> = (&'static str, &'static str, Unit, Figure<'s>);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let [exposure, earned, claims, losses, lae, written, acquisition, general, offered, renewed, quotes, accepted] = [
        &EXPOSURE,
        &EARNED,
        &CLAIMS,
        &LOSSES,
        &LAE,
        &WRITTEN,
        &ACQUISITION,
        &GENERAL,
        &OFFERED,
        &RENEWED,
        &QUOTES,
        &ACCEPTED,
    ]
    .map(|field| given.figure(field));
    let [loss_ratio, lae_ratio] = [&LOSS_RATIO, &LAE_RATIO].map(|field| given.figure(field));
    let losses = losses.or(loss_ratio * earned);
    let acquisition = sheet.list(&[acquisition, given.figure(&OTHER_ACQUISITION), given.figure(&TAXES)]).sum();
    let general_base = if given.is(&GENERAL_BASE, "written") { &WRITTEN } else { &EARNED };
    for (expense, base) in
        [(&ACQUISITION, &WRITTEN), (&OTHER_ACQUISITION, &WRITTEN), (&TAXES, &WRITTEN), (&GENERAL, general_base)]
    {
        let message = format!("{} {} needed to turn underwriting expenses into a ratio.", base.label, base.verb());
        given.require(!given.has(expense) || given.has(base), base, &message)?;
    }
    for (part, whole) in [(&RENEWED, &OFFERED), (&ACCEPTED, &QUOTES)] {
        let within = given.number(part).zip(given.number(whole)).is_none_or(|(part, whole)| part <= whole);
        given.require(within, part, &format!("{} cannot be more than {}.", part.label, whole.label.to_lowercase()))?;
    }
    if claims.get() == Some(0.0) && losses.is_nonzero() {
        given.warn(&CLAIMS, "There are losses but no claims, so frequency is zero and there is no severity.");
    }

    let step = |title: &str, why: &str, ratios: &[Ratio<'s>]| {
        if ratios.iter().any(|ratio| !ratio.3.is_blank()) {
            sheet.step(title, why);
        }
        sheet.each(ratios.len(), |at| sheet.line(ratios[at].0, ratios[at].1, ratios[at].2, ratios[at].3).marked())
    };
    let nonzero = |figure: Figure<'s>| if figure.is_nonzero() { figure } else { sheet.blank() };
    let averages = step(
        "Measure claims and premium",
        "Frequency is how often claims happen and severity is what each costs. Their product, the pure premium, is the cost of one exposure.",
        &[
            ("frequency", "Frequency", PERCENT.places(2), claims / exposure),
            ("severity", "Severity", CENTS, losses / nonzero(claims)),
            ("pure_premium", "Pure premium", CENTS, losses / exposure),
            ("average_premium", "Average premium", CENTS, earned / exposure),
        ],
    );
    let underwriting =
        sheet.list(&[acquisition / written, general / given.figure(general_base), given.figure(&EXPENSE_RATIO)]).sum();
    let shares = step(
        "Measure losses and expenses",
        "Each cost is set against what it arises with: losses against earned premium, LAE against losses, and expenses paid at inception against written premium.",
        &[
            ("loss_ratio", "Loss ratio", PERCENT, loss_ratio.or(losses / earned)),
            ("lae_ratio", "LAE ratio", PERCENT, lae_ratio.or(lae / nonzero(losses))),
            ("underwriting_expense_ratio", "Underwriting expense ratio", PERCENT, underwriting),
        ],
    );
    let operating = step(
        "Add up the expenses",
        "LAE is restated as a share of earned premium before it joins the underwriting expenses.",
        &[(
            "operating_expense_ratio",
            "Operating expense ratio",
            PERCENT,
            shares.at(2) + (lae / earned).or(lae_ratio * shares.at(0)),
        )],
    );
    let combined = step(
        "Combine losses and expenses",
        "A combined ratio below 100% is an underwriting profit. The loss ratio in it must leave out LAE, or that would count twice.",
        &[("combined_ratio", "Combined ratio", PERCENT, shares.at(0) + operating.at(0).or(shares.at(2)))],
    );
    let marketing = step(
        "Measure competitiveness",
        "Retention shows how renewal prices are received, and the close ratio how new ones are.",
        &[
            ("retention_ratio", "Retention ratio", PERCENT, renewed / offered),
            ("close_ratio", "Close ratio", PERCENT, accepted / quotes),
        ],
    );
    let is_any = [averages, shares, marketing].iter().any(|ratios| !ratios.is_blank());
    let lacking = if given.has(&LOSSES) { &EARNED } else { &LOSSES };
    if !is_any {
        return Err(FieldError::missing(
            &given.path(lacking),
            "Both parts of some ratio are needed, such as losses and earned premium.",
        ));
    }
    for answers in [combined, shares, averages, operating, marketing] {
        sheet.answers(answers);
    }
    Ok(())
}
