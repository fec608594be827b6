//! Reading the user's files, and handing them ours.

use super::host;
use crate::app::route::slug;
use crate::scenario::{Errors, MOST_FILE_BYTES, parse_json, refusal};

pub use web_sys::File;

/// A file's bytes; one past the size limit is refused without being read.
pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MOST_FILE_BYTES as f64 {
        return Err(format!("The file is larger than {} MB, the limit.", MOST_FILE_BYTES >> 20));
    }
    host::bytes_of(file.array_buffer()).await
}

/// The document in a JSON file.
pub async fn read_json(file: &File) -> Result<serde_json::Value, Errors> {
    parse_json(&read(file).await.map_err(|why| refusal("", &why))?)
}

fn name(title: &str, extension: &str) -> String {
    let slug = slug(title);
    format!("{}.{extension}", if slug.is_empty() { "onlevel" } else { &slug })
}

/// Downloads a file that is named for a title.
pub fn save(title: &str, extension: &str, bytes: &[u8]) {
    host::download(&name(title, extension), bytes);
}

pub fn save_as_png(title: &str, svg: &str) {
    host::download_png(&name(title, "png"), svg);
}
