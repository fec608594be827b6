//! Components that pages share. The much used ones return `AnyView`, so that each is compiled once.

mod answer_lines;
pub mod attempt;
pub mod backup;
pub mod combobox;
pub mod concept_card;
mod controls;
pub mod exhibit;
mod failure;
pub mod findings;
mod layout;
pub mod marking;
pub mod methods;
mod reactive;
mod scratch;
pub mod search;
pub mod share;
pub mod solution;
pub mod wording;

pub use controls::{Button, FileButton, Glyph, Icon, InlineForm, Link, Picker, Segmented, TextBox};
pub use failure::{Failure, first_message, or_failure};
pub use layout::{Alert, Card, Markup, Page, Pane, Panes, PlainTable, Tile};
pub use reactive::{History, rebuilt, set_if_changed};
