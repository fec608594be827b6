//! What the shell provides to every page and component.

mod messages;
mod navigator;
mod store;

pub use messages::{Dialogs, Toasts};
pub use navigator::{Navigator, OpenWork};
pub use store::Store;
