//! A full review of one variable's relativities. Werner & Modlin, Appendix E.

mod practice;
#[cfg(test)]
mod tests;

use super::cells::{self, LOSSES};
use crate::method::prelude::*;
use crate::methods::credibility::weighting::square_root_rule;

pub static METHOD: Method = Method {
    id: "class-review",
    title: "Class relativity review",
    source: "Werner & Modlin, Appendix E",
    summary: "Indicated relativities with credibility, rebasing, selection and the off-balance, by pure premium or loss ratio.",
    guide: Guide {
        use_when: "You are revising one variable's relativities, and some of its classes are too small to be fully credible.",
        assumes: "Trend and development affect all classes alike, and premium is at current rates class by class.",
        fails_when: "Other rating variables are unevenly spread over the classes, which distorts the pure premium approach most.",
    },
    form: &[
        Section::new("Experience", &[&APPROACH, &CLASSES, &BASE_CLASS, &WEIGHTS]),
        Section::new("Credibility", &[&CREDIBILITY, &FULL_CLAIMS, &FREQUENCY, &FULL_EXPOSURES, &COMPLEMENT]),
        Section::new("Rate level", &[&OVERALL_CHANGE]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static APPROACH: Field = Field::choice(
    "approach",
    "Approach",
    &[
        Choice("pure-premium", "Pure premium", "Use the pure premium approach."),
        Choice(
            "loss-ratio",
            "Loss ratio",
            "Use the loss ratio approach, with no change as the complement of credibility.",
        ),
    ],
);
static CLASS: Field = Field::text("class", "Class").identifies();
static EXPOSURE: Field =
    cells::EXPOSURE.when(|raw| is_pure_premium(raw) || raw.choice(&CREDIBILITY).starts_with("exposures"));
static PREMIUM: Field = Field::money("premium", "Premium at current rates")
    .above(0.0)
    .when(|raw| !is_pure_premium(raw) || raw.is(&WEIGHTS, "premium-at-base"));
static CLAIMS: Field = Field::count("claims", "Claims").when(|raw| raw.is(&CREDIBILITY, "claims"));
static CURRENT: Field = cells::RELATIVITY.renamed("current", "Current relativity");
static SELECTED: Field =
    CURRENT.renamed("selected", "Selected relativity").optional().help("Leave it empty to select the indication.");
static CLASSES: Field = Field::table(
    "classes",
    "Experience by class",
    &[&CLASS, &EXPOSURE, &PREMIUM, &LOSSES, &CLAIMS, &CURRENT, &SELECTED],
)
.rows(2, 500);
static BASE_CLASS: Field = Field::text("base_class", "Base class").says("The base class is {}.");
static WEIGHTS: Field = Field::choice(
    "weights",
    "Average relativities by",
    &[
        Choice("exposure", "Exposure", ""),
        Choice(
            "premium-at-base",
            "Premium at base level",
            "Average relativities with premium at the base level as weights.",
        ),
    ],
)
.when(is_pure_premium)
.rare();
static CREDIBILITY: Field = Field::choice(
    "credibility",
    "Standard in",
    &[
        Choice("claims", "Claims", "Partial credibility follows the square root rule."),
        Choice("exposures", "Exposures", "Partial credibility follows the square root rule."),
        Choice(
            "exposures-from-claims",
            "Claims ÷ frequency",
            "Credibility follows the square root rule, on exposures.",
        ),
        Choice("none", "None: all fully credible", "Every class is fully credible."),
    ],
);
static FULL_CLAIMS: Field = Field::count("full_claims", "Claims for full credibility")
    .above(0.0)
    .when(|raw| raw.choice(&CREDIBILITY).ends_with("claims"))
    .says("The standard for full credibility is {} claims.");
static FREQUENCY: Field = Field::number("frequency", "Expected frequency", PERCENT)
    .above(0.0)
    .when(|raw| raw.is(&CREDIBILITY, "exposures-from-claims"))
    .says("The expected frequency is {}.");
static FULL_EXPOSURES: Field = Field::count("full_exposures", "Exposures for full credibility")
    .above(0.0)
    .when(|raw| raw.is(&CREDIBILITY, "exposures"))
    .says("The standard for full credibility is {} exposures.");
static COMPLEMENT: Field = Field::choice(
    "complement",
    "Complement",
    &[
        Choice("current", "Current relativities", "The complement of credibility is the current relativities."),
        Choice(
            "all-classes",
            "All classes' pure premium",
            "The complement of credibility is the pure premium of all classes.",
        ),
    ],
)
.when(|raw| is_pure_premium(raw) && !raw.is(&CREDIBILITY, "none"));
static OVERALL_CHANGE: Field = Field::change("overall_change", "Overall rate change")
    .optional()
    .help("Leave it empty for a revenue-neutral change.")
    .says("The overall rate level is to change by {}.");

fn is_pure_premium(raw: Raw) -> bool {
    raw.is(&APPROACH, "pure-premium")
}

struct Review<'s> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    rows: Rows<'s>,
    current: Column<'s>,
    /// What averages of relativities are weighted by.
    weights: Column<'s>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let rows = given.rows(&CLASSES);
    let (keys, current) = (rows.keys(), rows.column(&CURRENT));
    let base = cells::named(&keys, "the classes", given, &BASE_CLASS)?;
    let weights = (rows.column(&PREMIUM) / current).or(rows.column(&EXPOSURE));
    let review = Review { sheet, given, rows, current, weights };
    let (table, weighted) =
        if given.is(&APPROACH, "pure-premium") { review.by_pure_premium() } else { review.by_loss_ratio() };
    let weighted = table.column("weighted", "Credibility-weighted relativity", FACTOR, weighted).marked();
    let indicated = table.column("to_base", "Relativity to base", FACTOR, weighted / weighted.at(base));
    sheet.answers(indicated.only(|class| class != base).marked());
    review.check(indicated, base);
    let selected = review.off_balance(indicated);
    sheet.chart(
        Plot::by_category("Relativities by class", "Class", &keys, FACTOR.places(2))
            .each("Current", Mark::Bars, &current.values())
            .each("Indicated", Mark::Bars, &indicated.values())
            .each("Selected", Mark::Bars, &selected.values()),
    );
    Ok(())
}

impl<'s> Review<'s> {
    fn check(&self, indicated: Column<'s>, base: usize) {
        if let Some(class) = indicated.iter().position(|relativity| relativity.value() == 0.0) {
            let row = self.rows[class];
            row.warn(
                &LOSSES,
                &format!("Class {} has no losses and full credibility, so its relativity is zero.", row.key()),
            );
        }
        let selected = self.rows.column(&SELECTED);
        if selected.at(base).get().is_some_and(|own| own != 1.0) && selected.iter().any(Figure::is_blank) {
            self.rows[base].warn(&SELECTED, "The base class is selected at other than 1, but the classes without a selection take relativities to a base of 1. Select all of them on one scale.");
        }
    }

    fn table(&self) -> Table<'s> {
        self.sheet.table("Class", &self.rows.keys())
    }

    /// Shows losses against a measure of volume, and gives their ratio by class and in total.
    fn ratios(
        &self,
        table: Table<'s>,
        volume: &Field,
        name: &str,
        label: &str,
        unit: Unit,
    ) -> (Column<'s>, Figure<'s>) {
        let [volume, losses] = [volume, &LOSSES].map(|field| table.show(self.rows.column(field)));
        let ratio = table.column(name, label, unit, losses / volume);
        (ratio, table.footer(ratio, "Total", table.total(losses) / table.total(volume)))
    }

    fn by_pure_premium(&self) -> (Table<'s>, Column<'s>) {
        self.sheet.step(
            "Put indicated and current relativities on one scale",
            "Two sets of relativities can be blended only when each averages 1.",
        );
        let table = self.table();
        let (cost, mut overall) = self.ratios(table, &EXPOSURE, "pure_premium", "Pure premium", CENTS);
        if self.given.is(&WEIGHTS, "premium-at-base") {
            overall = table.footer(cost, "Average", cost.weighted_average(self.weights));
        }
        let indicated = table.column("indicated", "Indicated relativity", FACTOR, cost / overall).marked();
        let average = table.footer(table.show(self.current), "Total", self.current.weighted_average(self.weights));
        let normalized =
            table.column("normalized", "Normalized current relativity", FACTOR, self.current / average).marked();
        let (table, z) = self.credibility();
        let own = z * table.show(indicated);
        (
            table,
            own + if self.given.is(&COMPLEMENT, "all-classes") { 1.0 - z } else { (1.0 - z) * table.show(normalized) },
        )
    }

    fn by_loss_ratio(&self) -> (Table<'s>, Column<'s>) {
        self.sheet.step(
            "Find each class's indicated change",
            "A class whose loss ratio is above the total's needs that much more premium, relative to the rest.",
        );
        let table = self.table();
        let (ratio, overall) = self.ratios(table, &PREMIUM, "loss_ratio", "Loss ratio", PERCENT);
        let change = table.column("indicated_change", "Indicated change", CHANGE, ratio / overall - 1.0).marked();
        let (table, z) = self.credibility();
        let change = table.column("weighted_change", "Credibility-weighted change", CHANGE, z * table.show(change));
        (table, (1.0 + change) * table.show(self.current))
    }

    fn credibility(&self) -> (Table<'s>, Column<'s>) {
        let (sheet, given) = (self.sheet, self.given);
        sheet.step("Weight by credibility, then rebase", "A small class moves only part of the way to its own indication. Rebasing comes last, as the base class may move too.");
        let claims = given.figure(&FULL_CLAIMS);
        let derived =
            sheet.line("exposure_standard", FULL_EXPOSURES.label, COUNT, claims / given.figure(&FREQUENCY)).marked();
        let (table, standard) = (self.table(), derived.or(claims).or(given.figure(&FULL_EXPOSURES)));
        let z = match standard.is_blank() {
            true => sheet.constant(1.0).repeat(self.rows.len()),
            false => square_root_rule(table.show(self.rows.column(&CLAIMS).or(self.rows.column(&EXPOSURE))), standard),
        };
        let z = table.column("z", "Credibility", FACTOR.places(2), z);
        z.only(|class| z.at(class).value() < 1.0).marked();
        (table, z)
    }

    /// Gives the selected relativities.
    fn off_balance(&self, indicated: Column<'s>) -> Column<'s> {
        let sheet = self.sheet;
        sheet.step(
            "Select, and offset the base rate",
            "New relativities alone would change total premium. The base rate moves the other way to cancel that.",
        );
        let table = self.table();
        let selected = table.column("selection", SELECTED.label, FACTOR, self.rows.column(&SELECTED).or(indicated));
        let change = table.column("change", "Relativity change", CHANGE, selected / table.show(self.current) - 1.0);
        change.only(|class| change.at(class).is_nonzero()).marked();
        let total = match self.given.is(&APPROACH, "pure-premium") {
            true => {
                table.footer(selected, "Total", selected.weighted_average(self.weights))
                    / self.current.weighted_average(self.weights)
                    - 1.0
            }
            false => change.weighted_average(self.rows.column(&PREMIUM)),
        };
        let total = table.footer(change, "Total", total).marked();
        let balanced =
            table.column("balanced_change", "Change with off-balance", CHANGE, (1.0 + change) / (1.0 + total) - 1.0);
        let overall = (1.0 + balanced) * (1.0 + self.given.figure(&OVERALL_CHANGE)) - 1.0;
        table.column("final_change", "Change with the overall change", CHANGE, overall);
        sheet.answer(sheet.line("off_balance", "Off-balance factor", FACTOR, 1.0 / (1.0 + total)));
        selected
    }
}
