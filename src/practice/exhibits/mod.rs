//! Generated exhibit questions: a condition is planted in made-up data, and the keys are computed from it.
//! Their wording is model-written.

mod book;
mod conditions;
mod diagnosis;
mod experience;
mod pricing;
mod review;
mod segments;
#[cfg(test)]
mod tests;
mod writer;

use super::concepts::Concept;
use super::syllabus;
use writer::Writer;

/// A kind of question, of which each seed gives another. Its title does not say what was planted.
pub struct Family {
    /// Permanent, since a student's history refers to it.
    pub id: &'static str,
    pub title: &'static str,
    pub task: &'static str,
    pub topic: &'static str,
    write: fn(&mut Writer),
}

const fn row(
    id: &'static str,
    task: &'static str,
    topic: &'static str,
    title: &'static str,
    write: fn(&mut Writer),
) -> Family {
    Family { id, title, task, topic, write }
}

#[rustfmt::skip]
pub static FAMILIES: &[Family] = &[
    row("ex-exposure-base", "A2", "exposure", "Choosing an exposure base", pricing::exposure_base),
    row("ex-claim-records", "A4", "basics", "Checking claim records", experience::claim_records),
    row("ex-rating-variable", "A5", "classification", "Judging a rating variable", pricing::rating_variable),
    row("ex-average-premium", "A7", "premium", "What moved average premium", experience::average_premium),
    row("ex-trend", "A8", "losses", "Choosing a trend from a series", experience::trend),
    row("ex-expense-ratio", "A9", "expenses", "Selecting an expense ratio", experience::expense_ratio),
    row("ex-unusual-year", "A10", "losses", "An unusual year", experience::unusual_year),
    row("ex-indication", "A11", "indication", "Reviewing an indication's factors", experience::indication),
    row("ex-complement", "A12", "credibility", "Choosing a complement", pricing::complement),
    row("ex-competitor", "A13", "implementation", "Rates against a competitor's", pricing::competitor),
    row("ex-one-way", "A14", "classification", "Trusting a one-way analysis", pricing::one_way),
    row("ex-glm", "A15", "classification", "A variable in a GLM", pricing::glm),
    row("ex-holdout", "A15", "classification", "A model on holdout data", pricing::holdout),
    row("ex-triangle-error", "B2", "reserving", "Finding an error in triangles", review::triangle_error),
    row("ex-combining", "B3", "reserving", "Combining two segments", segments::combining),
    row("ex-tail", "B7", "reserving", "Is a tail needed?", review::tail),
    row("ex-diagnostics", "B8", "reserving", "Reading diagnostic triangles", diagnosis::diagnostics),
    row("ex-raw-triangles", "B8", "reserving", "Diagnosing from raw triangles", diagnosis::raw_triangles),
    row("ex-technique", "B9", "reserving", "Choosing a technique", diagnosis::technique),
    row("ex-claim-ratios", "B10", "reserving", "Claim ratios on the move", diagnosis::claim_ratios),
    row("ex-changing-book", "B10", "reserving", "A changing book", diagnosis::changing_book),
    row("ex-adjustment", "B11", "reserving", "Choosing an adjustment", diagnosis::adjustment),
    row("ex-odd-cell", "B12", "reserving", "One claim or a new practice?", diagnosis::odd_cell),
    row("ex-alae", "B14", "reserving", "Reading ALAE ratios", segments::alae),
    row("ex-ulae", "B15", "reserving", "Choosing a ULAE technique", segments::ulae),
    row("ex-estimates", "B16", "reserving", "Why the techniques disagree", diagnosis::estimates),
    row("ex-emergence", "B17", "reserving", "Actual against expected", review::emergence),
    row("ex-roll-forward", "B18", "reserving", "Explaining a change in unpaid claims", review::roll_forward),
    row("ex-gross-and-net", "B19", "reserving", "Gross against net", segments::gross_and_net),
    row("ex-environment", "B20", "reserving", "A change outside the insurer", diagnosis::environment),
];

/// The family that has this id, or that a part with this id belongs to.
pub fn family_of(subject: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| subject.split('.').next() == Some(family.id))
}

/// The lettered parts of one question, with their options shuffled. The first holds the setting and the exhibit.
pub fn draw(family: &str, seed: u64) -> Option<Vec<Concept>> {
    let family = family_of(family)?;
    let mut writer = Writer::new(super::concepts::seeded(family.id, seed));
    (family.write)(&mut writer);
    let source = syllabus::task(family.task)?.reading;
    let label = |(letter, part)| {
        let (id, topic, task) = (format!("{}.{letter}", family.id), family.topic.into(), family.task.into());
        Concept { id, topic, task, source: source.into(), ..part }.shuffled(seed)
    };
    Some(('a'..='z').zip(writer.finish()).map(label).collect())
}
