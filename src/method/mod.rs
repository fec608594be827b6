//! What a method is: its form and solver, the draft that its generator writes on, and its named mistakes.

pub mod draft;
mod mistake;

pub use draft::{Draft, Level};
pub use mistake::{Mistake, Slip};

use crate::input::{Field, FieldError, Givens, Section, fields_of};
use crate::worksheet::Sheet;

/// What the files of a method or an ingredient import.
pub mod prelude {
    pub(crate) use super::draft::row;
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

impl Method {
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
