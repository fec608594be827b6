//! Work that runs off the page's thread: large scenarios, and spreadsheet files.

use super::files::{self, File};
use super::host::{bytes_of, in_worker};
use crate::exchange::book::Book;
use crate::exchange::source::Source;
use crate::input::Inputs;
use crate::scenario::{Errors, Part, Scenario, Solution, Unknown, method_named, refusal};
use crate::worksheet::{Overrides, Rounding};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::borrow::Cow;

/// A part on its way to the worker. Its inputs are written straight from the scenario, as a document would first copy
/// every row, and might rename the part.
#[derive(Serialize, Deserialize)]
struct PackedPart<'a> {
    id: String,
    title: String,
    method: String,
    inputs: Cow<'a, Inputs>,
    overrides: Overrides,
    asks: Vec<String>,
    unknowns: Vec<(String, String, Value)>,
}

impl<'a> PackedPart<'a> {
    fn of(part: &'a Part) -> Self {
        let unknowns = part.unknowns.iter().cloned().map(|Unknown { input, so_that, is }| (input, so_that, is));
        Self {
            id: part.id.clone(),
            title: part.title.clone(),
            method: part.method.id.into(),
            inputs: Cow::Borrowed(&part.inputs),
            overrides: part.overrides.clone(),
            asks: part.asks.clone(),
            unknowns: unknowns.collect(),
        }
    }

    fn unpack(self) -> Part {
        let Self { id, title, method, inputs, overrides, asks, unknowns } = self;
        let unknowns = unknowns.into_iter().map(|(input, so_that, is)| Unknown { input, so_that, is }).collect();
        // Own lines are the one method that is in no catalog.
        let method = method_named(&method).unwrap_or(Part::own_lines().method);
        Part { id, title, method, inputs: inputs.into_owned(), overrides, asks, unknowns }
    }
}

/// Starts the work at once. The result is `None` if a later call has taken this one's place.
pub fn solve(scenario: &Scenario) -> impl Future<Output = Option<Result<Solution, Errors>>> + use<> {
    let parts: Vec<_> = scenario.parts.iter().map(PackedPart::of).collect();
    let request = serde_json::to_vec(&(parts, scenario.rounding == Rounding::EachStep)).unwrap_or_default();
    let reply = in_worker("onlevel", "solve_packed", &request);
    async move {
        match bytes_of(reply).await.and_then(|bytes| postcard::from_bytes(&bytes).map_err(|why| why.to_string())) {
            Ok(solution) => Some(Ok(solution)),
            Err(why) => (!why.is_empty()).then(|| Err(refusal("", &why))),
        }
    }
}

/// The worker's side of [`solve`].
pub fn solve_packed(request: &[u8]) -> Result<Vec<u8>, String> {
    let (parts, rounded): (Vec<PackedPart>, bool) = serde_json::from_slice(request).map_err(|why| why.to_string())?;
    let scenario = Scenario {
        rounding: if rounded { Rounding::EachStep } else { Rounding::Full },
        ..Scenario::of(parts.into_iter().map(PackedPart::unpack).collect())
    };
    // The worker ends after this call, so freeing each row would only delay the answer.
    postcard::to_allocvec(&std::mem::ManuallyDrop::new(scenario).attempt()).map_err(|why| why.to_string())
}

/// The bytes of an .xlsx file.
pub fn write_workbook(book: &Book) -> impl Future<Output = Result<Vec<u8>, String>> + use<> {
    bytes_of(in_worker("sheets", "write_workbook", &serde_json::to_vec(book).unwrap_or_default()))
}

/// Reads a workbook, or text that may be in this code page.
pub async fn read_source(bytes: &[u8], code_page: &str) -> Result<Source, String> {
    let json = bytes_of(in_worker("sheets", "read_file", &[code_page.as_bytes(), b"\n", bytes].concat())).await?;
    serde_json::from_slice(&json).map_err(|why| why.to_string())
}

/// Reads a student's workbook.
pub async fn read_file(file: &File) -> Result<Source, String> {
    read_source(&files::read(file).await?, "windows-1252").await
}
