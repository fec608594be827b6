//! The preview module for the ratemaking methods from classification on.

#[cfg(target_arch = "wasm32")]
mod exports;

#[cfg(target_arch = "wasm32")]
const PART: onlevel::modules::Preview = onlevel::modules::Preview::CLASSES;

fn main() {}
