//! Links: a document's JSON, zlib-compressed, in URL-safe base64 behind a version tag.

use super::json::{Errors, FORMAT, FORMAT_IN_PARTS, parse_json, refusal};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use serde_json::Value;

/// The most that a link may unpack to. Larger work travels as a file.
pub const MOST_BYTES: usize = 2 << 20;
/// Chat programs begin to cut links near this length.
pub const COMFORTABLE_LENGTH: usize = 2_000;

/// The version, a dot and the packed document, or `None` if it is too large to be opened again.
pub fn encode(document: &Value) -> Option<String> {
    let json = document.to_string();
    let packed = || miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 6);
    (json.len() <= MOST_BYTES).then(|| format!("{}.{}", version(document), URL_SAFE_NO_PAD.encode(packed())))
}

/// The newest format in a document, which may be a problem or a paper that holds scenarios.
fn version(document: &Value) -> u64 {
    let held = ["scenario", "problem"].iter().filter_map(|key| document.get(key));
    let questions = document["questions"].as_array().into_iter().flatten();
    let is_in_parts = document["format"] == FORMAT_IN_PARTS || document.get("parts").is_some();
    held.chain(questions).map(version).fold(if is_in_parts { FORMAT_IN_PARTS } else { FORMAT }, u64::max)
}

pub fn decode(code: &str) -> Result<Value, Errors> {
    let damaged = || refusal("link", "This link is damaged or cut short. Ask for it again, or for the scenario file.");
    let too_large = || refusal("link", &format!("This link unpacks to more than {} MB, the limit.", MOST_BYTES >> 20));
    let (version, packed) = code.trim().split_once('.').ok_or_else(damaged)?;
    match version.parse::<u64>() {
        _ if packed.len() > MOST_BYTES * 2 => return Err(too_large()),
        Ok(FORMAT | FORMAT_IN_PARTS) => {}
        Ok(1..) => return Err(refusal("link", "This link was made by a newer OnLevel. Update the app to open it.")),
        _ => return Err(damaged()),
    }
    // Mail wraps long lines, and a sentence leaves its full stop on the end.
    let packed: String = packed.trim_end_matches(['=', '.', ',', ')', '>']).split_whitespace().collect();
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES) {
        Ok(json) => parse_json(&json).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large()),
        Err(_) => Err(damaged()),
    }
}
