//! Generated exhibit questions: a condition is planted in made-up data, and the keys are computed from it.

use super::concepts::Concept;

/// A kind of question, of which each seed gives another.
pub struct Family {
    /// Permanent, since a student's history refers to it.
    pub id: &'static str,
    pub title: &'static str,
    pub task: &'static str,
    pub topic: &'static str,
    write: fn(u64) -> Vec<Concept>,
}

pub static FAMILIES: &[Family] = &[];

/// The family that has this id, or that a part with this id belongs to.
pub fn family_of(subject: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| subject.split('.').next() == Some(family.id))
}

/// The lettered parts of one question. The first holds the setting and the exhibit.
pub fn draw(family: &str, seed: u64) -> Option<Vec<Concept>> {
    family_of(family).map(|family| (family.write)(seed))
}
