//! Schedule credits and debits. Werner & Modlin, chapter 15.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "schedule-rating",
    title: "Schedule rating",
    source: "Werner & Modlin, chapter 15",
    summary: "An underwriter's credits and debits, held to their ranges and an overall maximum, with any experience modification.",
    guide: Guide {
        use_when: "A feature of the risk should affect future losses, but shows in neither the manual rate nor past experience.",
        assumes: "Credits and debits add across categories, and are applied consistently and documented.",
        fails_when: "A feature has been in place long enough to show in the experience modification, and is counted twice.",
    },
    form: &[Section::new("Schedule", &[&CATEGORIES, &MAXIMUM]), Section::new("Premium", &[&MANUAL, &EXPERIENCE_MOD])],
    assumes: "",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static CATEGORY: Field = Field::text("category", "Category").identifies();
static RANGE: Field = Field::share("range", "Largest credit or debit");
static JUDGED: Field = Field::change("assessed", "Underwriter's assessment").help("A credit is negative.");
static IN_EXPERIENCE: Field =
    Field::choice("in_experience", "Already in the experience", &[Choice("no", "No", ""), Choice("yes", "Yes", "")]);
static CATEGORIES: Field =
    Field::table("categories", "Schedule", &[&CATEGORY, &RANGE, &JUDGED, &IN_EXPERIENCE]).rows(1, 50);
static MAXIMUM: Field = Field::share("maximum", "Largest total credit or debit")
    .default(0.25)
    .says("The total schedule credit or debit is limited to {}.");
static MANUAL: Field = Field::money("manual_premium", "Manual premium").says("Manual premium is {}.");
static EXPERIENCE_MOD: Field = Field::number("experience_mod", "Experience modification", FACTOR)
    .above(0.0)
    .optional()
    .says("The experience modification is {}, and the schedule modification multiplies it.");

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (categories, experience) = (given.rows(&CATEGORIES), given.figure(&EXPERIENCE_MOD));
    sheet.step("Hold each category to its range", "The filed plan bounds the underwriter's judgment. A feature that experience rating already reflects gets nothing more.");
    let table = sheet.table("Category", &categories.keys());
    let (range, judged) = (table.show(categories.column(&RANGE)), table.show(categories.column(&JUDGED)));
    let counted = |row: usize| !experience.is_blank() && categories[row].is(&IN_EXPERIENCE, "yes");
    (0..categories.len()).filter(|&row| counted(row)).for_each(|row| table.style(row, Look::Struck, None));
    let held = judged.max(-range).min(range);
    let allowed = sheet.each(categories.len(), |row| if counted(row) { sheet.constant(0.0) } else { held.at(row) });
    let total = table.total(table.column("allowed", "Credit or debit allowed", CHANGE, allowed)).marked();
    if experience.is_blank() && categories.iter().any(|row| row.is(&IN_EXPERIENCE, "yes")) {
        sheet.note("There is no experience modification, so nothing is counted twice and every category applies.");
    }

    sheet.step(
        "Limit the total and apply it",
        "The overall maximum applies to the sum, after credits and debits have offset each other.",
    );
    let maximum = sheet.show(given.figure(&MAXIMUM));
    let limited =
        sheet.line("schedule_change", "Schedule credit or debit", CHANGE, total.max(-maximum).min(maximum)).marked();
    let manual = sheet.show(given.figure(&MANUAL));
    sheet.answer(sheet.line(
        "premium",
        "Modified premium",
        MONEY,
        (manual * sheet.show(experience)).or(manual) * (1.0 + limited),
    ));
    sheet.answer(limited);
    Ok(())
}
