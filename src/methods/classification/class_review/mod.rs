//! A full review of one variable's relativities. Werner & Modlin, Appendix E.

mod fields;
mod practice;
mod rates;
#[cfg(test)]
mod tests;

use crate::ingredients::book::cells::{self, RELATIVITY};
use crate::ingredients::book::{losses, premium};
use crate::ingredients::credibility::{buhlmann, classical, full_standard};
use crate::method::prelude::*;
use fields::{
    APPROACH, BASE_CLASS, CLAIMS, CLASSES, COMPLEMENT, CURRENT, EXPOSURE, FORM, FREQUENCY, FULL_CLAIMS, FULL_EXPOSURES,
    K, MARGIN, OTHER_AVERAGE, OTHER_LEVELS, OUTSIDE, OVERALL_CHANGE, OWN_Z, PROBABILITY, SELECTED, SPLIT_EXPOSURE,
    WEIGHTS,
};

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
    form: FORM,
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

struct Review<'s> {
    sheet: &'s Sheet,
    given: Givens<'s>,
    rows: Rows<'s>,
    current: Column<'s>,
    exposure: Column<'s>,
    /// Each exposure counted at its relativity for the other variables, where those are given.
    adjusted: Column<'s>,
    premium: Column<'s>,
    losses: Column<'s>,
    /// What averages of relativities are weighted by.
    weights: Column<'s>,
}

/// Each class's exposures, and those adjusted for other variables.
fn exposures<'s>(sheet: &'s Sheet, given: Givens<'s>, rows: &Rows<'s>) -> Outcome<[Column<'s>; 2]> {
    let (levels, mut exposure) = (given.rows(&OTHER_LEVELS), rows.column(&EXPOSURE));
    if levels.is_empty() && rows.column(&OTHER_AVERAGE).is_blank() {
        return Ok([exposure; 2]);
    }
    sheet.step(
        "Adjust the exposures",
        "Counting each exposure at its relativity for the other variables keeps their effect out of this one.",
    );
    let table = sheet.table("Class", &rows.keys());
    let adjusted = if levels.is_empty() {
        table.show(exposure) * table.show(rows.complete(&OTHER_AVERAGE, "as other classes have it")?)
    } else {
        let split =
            |row: usize| sheet.each(levels.len(), |at| rows[row].keyed_figure(&SPLIT_EXPOSURE, levels[at].key()));
        for (at, level) in levels.iter().enumerate() {
            table.show_as(level.key(), sheet.each(rows.len(), |row| split(row).at(at)));
        }
        exposure = table.column("class_exposure", "Exposure", COUNT, sheet.each(rows.len(), |row| split(row).sum()));
        sheet.each(rows.len(), |row| split(row).sum_product(levels.column(&RELATIVITY)))
    };
    Ok([exposure, table.column("adjusted_exposure", "Adjusted exposure", NUMBER, adjusted).marked()])
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (rows, weighting) = (given.rows(&CLASSES), given.choice(&WEIGHTS));
    let (keys, mut current) = (rows.keys(), rows.column(&CURRENT));
    let has_premium = !given.choice(&premium::SHAPE).is_empty();
    if has_premium || !current.is_blank() {
        current = rows.complete(&CURRENT, "to compare with the indication")?;
    }
    let [exposure, adjusted] = exposures(sheet, given, &rows)?;
    let manual = || Ok([adjusted, current]);
    let premium = if has_premium { premium::by_row(sheet, given, &rows, "Class", &manual)? } else { sheet.list(&[]) };
    let mut losses = losses::by_row(sheet, given, &rows, "Class", [&Ok(exposure), &Ok(premium)])?;
    if !rows.column(&losses::LOSS_FACTOR).is_blank() {
        losses = sheet.figures("adjusted_losses", &keys, "Trended ultimate losses", MONEY, losses);
    }
    let weights = match weighting {
        "exposure" => exposure,
        "adjusted" => adjusted,
        _ => premium / current,
    };
    let review = Review { sheet, given, rows, current, exposure, adjusted, premium, losses, weights };
    let (table, weighted) =
        if given.is(&APPROACH, "pure-premium") { review.by_pure_premium() } else { review.by_loss_ratio() };
    if given.is(&COMPLEMENT, "current") {
        review.rows.complete(&CURRENT, "as the complement of credibility")?;
    }
    let weighted = table.column("weighted", "Credibility-weighted relativity", FACTOR, weighted).marked();
    let base = review.base()?;
    let indicated = table.column("to_base", "Relativity to base", FACTOR, weighted / weighted.at(base));
    sheet.answers(indicated.only(|class| class != base).marked());
    review.check(indicated, base);
    let selected = if current.is_blank() { indicated } else { review.off_balance(indicated) };
    sheet.chart(
        Plot::by_category("Relativities by class", "Class", &keys, FACTOR.places(2))
            .each("Current", Mark::Bars, &current.values())
            .each("Indicated", Mark::Bars, &indicated.values())
            .each("Selected", Mark::Bars, &selected.values()),
    );
    rates::price(&review, selected)
}

impl<'s> Review<'s> {
    fn base(&self) -> Outcome<usize> {
        match self.given.has(&BASE_CLASS) {
            true => cells::named(&self.rows.keys(), "the classes", self.given, &BASE_CLASS),
            false => {
                let at_one = self.rows.numbers(&CURRENT).iter().position(|current| *current == 1.0);
                at_one.map_or_else(|| self.given.refuse(&BASE_CLASS, "Base class is needed."), Ok)
            }
        }
    }

    fn check(&self, indicated: Column<'s>, base: usize) {
        if let Some(class) = indicated.iter().position(|relativity| relativity.value() == 0.0) {
            let row = self.rows[class];
            row.warn(
                &losses::AMOUNT,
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
        volume: Column<'s>,
        name: &str,
        label: &str,
        unit: Unit,
    ) -> (Column<'s>, Figure<'s>) {
        let [volume, losses] = [volume, self.losses].map(|column| table.show(column));
        let ratio = table.column(name, label, unit, losses / volume);
        (ratio, table.footer(ratio, "Total", table.total(losses) / table.total(volume)))
    }

    fn by_pure_premium(&self) -> (Table<'s>, Column<'s>) {
        self.sheet.step(
            "Put indicated and current relativities on one scale",
            "Two sets of relativities can be blended only when each averages 1.",
        );
        let table = self.table();
        let (cost, mut overall) = self.ratios(table, self.adjusted, "pure_premium", "Pure premium", CENTS);
        if self.weights.at(0).reference() != self.adjusted.at(0).reference() {
            overall = table.footer(cost, "Average", cost.weighted_average(self.weights));
        }
        let indicated = table.column("indicated", "Indicated relativity", FACTOR, cost / overall).marked();
        let average = table.footer(table.show(self.current), "Total", self.current.weighted_average(self.weights));
        let normalized =
            table.column("normalized", "Normalized current relativity", FACTOR, self.current / average).marked();
        let outside = table.show(self.rows.column(&OUTSIDE));
        let outside = outside / table.footer(outside, "Total", outside.weighted_average(self.weights));
        let outside = table.column("normalized_outside", "Normalized outside relativity", FACTOR, outside).marked();
        let (table, z) = self.credibility();
        let own = z * table.show(indicated);
        let rest = match self.given.is(&COMPLEMENT, "all-classes") {
            true => 1.0 - z,
            false => (1.0 - z) * table.show(outside.or(normalized)),
        };
        (table, (own + rest).or(own))
    }

    fn by_loss_ratio(&self) -> (Table<'s>, Column<'s>) {
        self.sheet.step(
            "Find each class's indicated change",
            "A class whose loss ratio is above the total's needs that much more premium, relative to the rest.",
        );
        let table = self.table();
        let (ratio, overall) = self.ratios(table, self.premium, "loss_ratio", "Loss ratio", PERCENT);
        let change = table.column("indicated_change", "Indicated change", CHANGE, ratio / overall - 1.0).marked();
        let (table, z) = self.credibility();
        let change = table.column("weighted_change", "Credibility-weighted change", CHANGE, z * table.show(change));
        (table, (1.0 + change) * table.show(self.current))
    }

    fn credibility(&self) -> (Table<'s>, Column<'s>) {
        let (sheet, given) = (self.sheet, self.given);
        sheet.step("Weight by credibility, then rebase", "A small class moves only part of the way to its own indication. Rebasing comes last, as the base class may move too.");
        let computed = full_standard(given.figure(&PROBABILITY), given.figure(&MARGIN));
        let claims =
            sheet.line("full_standard", FULL_CLAIMS.label, COUNT, computed).marked().or(given.figure(&FULL_CLAIMS));
        let derived =
            sheet.line("exposure_standard", FULL_EXPOSURES.label, COUNT, claims / given.figure(&FREQUENCY)).marked();
        let (table, standard) = (self.table(), derived.or(claims).or(given.figure(&FULL_EXPOSURES)));
        let k = given.figure(&K);
        let z = match standard.or(k).is_blank() {
            true => self.rows.column(&OWN_Z).or(sheet.constant(1.0).repeat(self.rows.len())),
            false => {
                let volume = table.show(self.rows.column(&CLAIMS).or(self.exposure));
                classical(volume, standard).or(buhlmann(volume, k))
            }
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
            false => change.weighted_average(self.premium),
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
