//! OnLevel: worked solutions and marked practice for CAS Exam 5.
//!
//! The public surface is the command and, on wasm, the app. `docs/architecture.md` has the layout.

// Much of the engine serves only the app, so dead code is judged on the wasm build, which sees every caller.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

#[cfg(target_arch = "wasm32")]
mod app;
// Routes need no browser, and the command writes links too.
#[cfg(not(target_arch = "wasm32"))]
mod app {
    pub mod route;
}
mod catalog;
mod charts;
mod command;
mod exchange;
#[cfg(any(test, feature = "fuzzing"))]
pub mod fuzzing;
mod ingredients;
mod input;
#[cfg(test)]
mod limits;
mod method;
mod methods;
mod practice;
mod records;
#[cfg(test)]
mod released;
mod render;
mod scenario;
mod worksheet;

#[cfg(target_arch = "wasm32")]
pub use app::mount;
pub use command::run;

/// What the wasm modules' entry points export to workers. It is no API for other programs.
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub mod modules {
    pub use crate::app::solve_packed;
    pub use crate::exchange::files::{read_packed, write_packed};
}
