//! What the pieces of a shown solution share.

use crate::app::platform::dom::{self, HtmlElement, with_attribute};
use crate::worksheet::Worksheet;
use crate::worksheet::exhibit::Action;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Shown {
    pub work: Signal<Option<Arc<Worksheet>>>,
    pub editing: Option<Editing>,
}

/// How a solution reaches the form that it follows.
#[derive(Clone, Copy)]
pub struct Editing {
    /// Takes the user to the input at a path.
    pub reveal: Callback<String>,
    /// Carries out a click on a cell in an exhibit of the part at this place.
    pub act: Callback<(usize, Action)>,
    /// The inspector's controls for a figure.
    pub tools: Callback<(Arc<Worksheet>, usize), AnyView>,
    /// Whether someone is typing on a slow device, or into a large problem.
    pub is_behind: Callback<(), bool>,
}

/// The figure under inspection.
#[derive(Clone, PartialEq)]
pub struct Inspected {
    pub id: String,
    /// The block that it was reached in, since a figure may stand in several.
    pub block: String,
}

impl Inspected {
    pub fn cell(&self) -> Option<HtmlElement> {
        let cell =
            format!(":is({}, {})", with_attribute("data-figure", &self.id), with_attribute("data-answer", &self.id));
        dom::select(&format!("{cell}:focus"))
            .or_else(|| dom::select(&format!("{} {cell}", with_attribute("data-block", &self.block))))
    }
}

/// Moves to where a figure is first shown.
pub fn jump(id: &str) -> bool {
    dom::focus(&with_attribute("data-figure", id))
}
