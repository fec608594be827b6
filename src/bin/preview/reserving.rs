//! The preview module for the reserving methods.

#[cfg(target_arch = "wasm32")]
mod exports;

#[cfg(target_arch = "wasm32")]
const PART: onlevel::modules::Preview = onlevel::modules::Preview::RESERVING;

fn main() {}
