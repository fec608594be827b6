//! What each preview module exports. It shows a link's solution while the whole app is still on its way.

use super::PART;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
pub fn first_answer(request: &[u8]) -> Vec<u8> {
    PART.markup(request)
}

/// Read by `scripts/package.mjs`, which tells the page what each module holds.
#[wasm_bindgen]
pub fn method_ids() -> String {
    PART.method_ids()
}
