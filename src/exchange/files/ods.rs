//! Reads an OpenDocument spreadsheet. calamine's reader drops percent formats and merged ranges, which change meaning.

use crate::exchange::source::{MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Page};
use crate::input::number::to_json;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use serde_json::Value;
use std::error::Error;
use std::io::{Cursor, Read};

/// A cell as the file has it, standing for `repeats` columns.
#[derive(Default)]
struct Cell {
    column: usize,
    repeats: usize,
    spans: (usize, usize),
    kind: String,
    value: Value,
    formula: Option<String>,
    text: String,
}

/// `None` if the archive is of another kind.
pub fn pages(bytes: &[u8], most_bytes: u64) -> Result<Option<Vec<Page>>, Box<dyn Error>> {
    let (mut archive, mut xml) = (zip::ZipArchive::new(Cursor::new(bytes))?, String::new());
    let Ok(content) = archive.by_name("content.xml") else { return Ok(None) };
    content.take(most_bytes).read_to_string(&mut xml)?;
    let mut reader = quick_xml::Reader::from_str(&xml);
    reader.config_mut().expand_empty_elements = true;

    let (mut pages, mut page, mut room) = (Vec::new(), Page::default(), 2 * MOST_CELLS);
    let (mut cells, mut cell) = (Vec::new(), Cell::default());
    let (mut row, mut rows, mut column, mut from_1904, mut in_paragraph) = (0, 1, 0, false, false);
    loop {
        match reader.read_event()? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "null-date" => {
                    from_1904 = attribute(&tag, "table:date-value").is_some_and(|day| day.starts_with("1904"))
                }
                "table" => {
                    (page, row) = (Page::named(&attribute(&tag, "table:name").unwrap_or_default()), 0);
                    (page.from_1904, page.too_large) = (from_1904, room == 0);
                }
                "table-row" => (rows, column) = (count(&tag, "table:number-rows-repeated"), 0),
                "table-cell" | "covered-table-cell" => cell = Cell::opened(&tag, column),
                "annotation" => _ = reader.read_to_end(tag.name())?,
                "p" | "s" | "tab" | "line-break" => {
                    cell.text.extend((!cell.text.is_empty()).then_some(' '));
                    in_paragraph = true;
                }
                _ => {}
            },
            Event::Text(text) if in_paragraph => cell.text.push_str(&text.xml10_content()),
            Event::GeneralRef(entity) if in_paragraph => {
                cell.text.push_str(&quick_xml::escape::unescape(&format!("&{};", entity.xml10_content()))?)
            }
            Event::End(tag) => match tag.local_name().as_ref() {
                "p" => in_paragraph = false,
                "table-cell" | "covered-table-cell" => {
                    column = (column + cell.repeats).min(MOST_COLUMNS);
                    let filled = !cell.value.is_null() || !cell.text.is_empty() || cell.formula.is_some();
                    cells.extend((filled && cells.len() <= MOST_COLUMNS).then(|| std::mem::take(&mut cell)));
                }
                "table-row" => {
                    cells.drain(..).for_each(|cell| (row..row + rows).for_each(|row| cell.put(&mut page, row)));
                    row = (row + rows).min(MOST_ROWS);
                }
                "table" => {
                    room = room.saturating_sub(page.size());
                    pages.push(std::mem::take(&mut page));
                }
                _ => {}
            },
            Event::Eof => return Ok(Some(pages)),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).clamp(1, MOST_ROWS + 1)
}

impl Cell {
    fn opened(tag: &BytesStart, column: usize) -> Self {
        let number = attribute(tag, "office:value").and_then(|number| number.parse().ok()).map(to_json);
        let date =
            || attribute(tag, "office:date-value").map(|moment| moment.chars().take(10).collect::<String>().into());
        // `of:=SUM([.B2:.B4])` is Excel's `SUM(B2:B4)`.
        let in_excel = |formula: String| {
            let formula = formula.split_once('=').map_or("", |(_, formula)| formula);
            formula.replace("[.", "").replace(":.", ":").replace(']', "").replace(';', ",")
        };
        Self {
            column,
            repeats: count(tag, "table:number-columns-repeated"),
            spans: (count(tag, "table:number-rows-spanned"), count(tag, "table:number-columns-spanned")),
            kind: attribute(tag, "office:value-type").unwrap_or_default(),
            value: number.or_else(date).unwrap_or_default(),
            formula: attribute(tag, "table:formula").map(in_excel),
            text: String::new(),
        }
    }

    fn put(&self, page: &mut Page, row: usize) {
        let shown = match self.value.as_f64() {
            Some(_) if self.kind == "percentage" => Some(format!("{}%", self.text.trim_end_matches('%'))),
            Some(number) if self.text.parse() == Ok(number) && self.text != number.to_string() => {
                Some(self.text.clone())
            }
            _ => None,
        };
        let value =
            if self.value.is_null() && !self.text.is_empty() { self.text.as_str().into() } else { self.value.clone() };
        for column in self.column..self.column + self.repeats {
            page.put((row, column), Value::clone(&value));
            if page.too_large {
                return;
            }
            page.shown.extend(shown.clone().map(|shown| ((row, column), shown)));
            page.formulas.extend(self.formula.clone().map(|formula| ((row, column), formula)));
            let last = (row + self.spans.0 - 1, column + self.spans.1 - 1);
            page.merged.extend((self.spans != (1, 1)).then_some(((row, column), last)));
        }
    }
}
