//! The preview module for the methods up to the overall indication.

#[cfg(target_arch = "wasm32")]
mod exports;

#[cfg(target_arch = "wasm32")]
const PART: onlevel::modules::Preview = onlevel::modules::Preview::INDICATION;

fn main() {}
