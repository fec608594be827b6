//! The methods, a folder a topic, and the catalog of them.

mod basics;
mod classification;
mod commercial;
mod credibility;
mod draft;
mod expenses;
mod exposure;
pub mod fields;
mod implementation;
mod indication;
pub mod lean;
mod losses;
mod mistake;
mod premium;
mod reserving;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use draft::{Draft, Level};
pub use mistake::{Mistake, Slip};

use crate::input::{Field, FieldError, Givens, Section, fields_of};
use crate::worksheet::Sheet;

/// What a method's own files import.
mod prelude {
    pub(super) use super::draft::row;
    pub use super::{Draft, Guide, Level, Method, Mistake, Outcome, Slip};
    pub use crate::input::{Choice, Field, FieldError, Givens, Raw, Rows, Section, Triangle};
    pub use crate::worksheet::chart::{Diagram, Lane, Mark, Plot, Point, Stroke, Timeline};
    pub use crate::worksheet::exhibit::{Action, Look};
    pub use crate::worksheet::unit::*;
    pub use crate::worksheet::{Column, Figure, Grid, Sheet, Table};
}

pub type Outcome<T = ()> = Result<T, FieldError>;

/// A calculation from the syllabus: a pure function from inputs to a worksheet, with its practice material.
pub struct Method {
    pub id: &'static str,
    pub title: &'static str,
    /// The book and chapter.
    pub source: &'static str,
    /// One sentence, for the catalog and its search.
    pub summary: &'static str,
    pub guide: Guide,
    pub form: &'static [Section],
    pub solve: for<'s> fn(&'s Sheet, Givens<'s>) -> Outcome,
    /// A JSON array of scenarios.
    pub examples: &'static str,
    /// What every problem must say beyond its inputs, such as that policies are written evenly; or `""`.
    pub assumes: &'static str,
    pub generate: fn(&mut Draft),
    /// In groups, so that a big method can take over those of the methods that it reuses.
    pub mistakes: &'static [&'static [Mistake]],
}

/// A sentence or two on each.
pub struct Guide {
    pub use_when: &'static str,
    pub assumes: &'static str,
    pub fails_when: &'static str,
}

pub struct Topic {
    pub id: &'static str,
    pub title: &'static str,
    pub methods: &'static [&'static Method],
}

pub static TOPICS: [Topic; 11] = [
    Topic { id: "basics", title: "Basics", methods: basics::METHODS },
    Topic { id: "exposure", title: "Exposure", methods: exposure::METHODS },
    Topic { id: "premium", title: "Premium", methods: premium::METHODS },
    Topic { id: "losses", title: "Losses and trend", methods: losses::METHODS },
    Topic { id: "expenses", title: "Expenses and profit", methods: expenses::METHODS },
    Topic { id: "indication", title: "Overall indication", methods: indication::METHODS },
    Topic { id: "classification", title: "Classification", methods: classification::METHODS },
    Topic { id: "credibility", title: "Credibility", methods: credibility::METHODS },
    Topic { id: "implementation", title: "Market and implementation", methods: implementation::METHODS },
    Topic { id: "commercial", title: "Commercial lines and claims-made", methods: commercial::METHODS },
    Topic { id: "reserving", title: "Reserving", methods: reserving::METHODS },
];

pub fn catalog() -> impl Iterator<Item = &'static Method> {
    TOPICS.iter().flat_map(|topic| topic.methods.iter().copied())
}

impl Method {
    pub fn topic(&self) -> &'static Topic {
        TOPICS.iter().find(|topic| topic.methods.contains(&self)).unwrap_or(&TOPICS[0])
    }

    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + use<> {
        fields_of(self.form)
    }

    pub fn mistakes(&self) -> impl Iterator<Item = &'static Mistake> + use<> {
        self.mistakes.iter().copied().flatten()
    }
}

impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl std::fmt::Debug for Method {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.id)
    }
}
