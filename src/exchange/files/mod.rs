//! Bytes to cells, and a workbook to bytes.

mod ods;
mod xlsx;

use super::book::{Book, BookCell, Content, Style};
use super::source::Source;
use crate::scenario::MOST_FILE_BYTES;
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Formula, Url, Workbook, XlsxError};
use std::collections::BTreeMap;

/// A workbook may not unpack to more than this.
pub const MOST_UNPACKED_BYTES: u64 = 300 << 20;

/// Reads a workbook or a text file. `code_page` is for text that is not Unicode.
pub fn read(bytes: &[u8], code_page: &str) -> Result<Source, String> {
    match bytes {
        _ if bytes.len() > MOST_FILE_BYTES => {
            Err(format!("The file is larger than {} MB, the limit.", MOST_FILE_BYTES >> 20))
        }
        [b'P', b'K', 3, 4, ..] => read_workbook(bytes),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err("This is an old .xls or a password-protected workbook. Save it as a plain .xlsx or as CSV.".into())
        }
        [b'%', b'P', b'D', b'F', ..] => Err("This is a PDF. Copy the table from it and paste it into the grid.".into()),
        _ => decode(bytes, code_page),
    }
}

fn decode(bytes: &[u8], code_page: &str) -> Result<Source, String> {
    let zeros = |parity: usize| {
        bytes.iter().take(400).skip(parity).step_by(2).filter(|byte| **byte == 0).count() * 4 > bytes.len().min(400)
    };
    let unicode = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, _)) => Some(marked),
        None if zeros(1) => Some(encoding_rs::UTF_16LE),
        None if zeros(0) => Some(encoding_rs::UTF_16BE),
        None => is_utf8(bytes).then_some(encoding_rs::UTF_8),
    };
    let legacy = || {
        encoding_rs::Encoding::for_label(code_page.as_bytes()).ok_or(format!("“{code_page}” is not a known code page."))
    };
    let (text, _, _) = unicode.map_or_else(legacy, Ok)?.decode(bytes);
    if text.contains('\0') {
        return Err("This is not a text file or an .xlsx workbook.".into());
    }
    Ok(Source::Text { text: text.into_owned(), legacy: unicode.is_none() })
}

/// A stray byte among many sound accented letters does not make a file another encoding.
fn is_utf8(bytes: &[u8]) -> bool {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let sound = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    stray == 0 || sound().count() > 3 * stray
}

fn read_workbook(bytes: &[u8]) -> Result<Source, String> {
    let damaged = |why: &dyn std::fmt::Display| format!("This cannot be read as an .xlsx or .ods workbook ({why}).");
    // Each entry of a zip's directory gives its unpacked size 24 bytes in.
    let entries = bytes.windows(28).filter(|entry| entry.starts_with(b"PK\x01\x02"));
    if entries.map(|entry| u64::from(u32::from_le_bytes([entry[24], entry[25], entry[26], entry[27]]))).sum::<u64>()
        > MOST_UNPACKED_BYTES
    {
        return Err(format!("The workbook unpacks to more than {} MB, the limit.", MOST_UNPACKED_BYTES >> 20));
    }
    let mut pages = match ods::pages(bytes, MOST_UNPACKED_BYTES).map_err(|why| damaged(&why))? {
        Some(pages) => pages,
        None => xlsx::pages(bytes).map_err(|why| damaged(&why))?,
    };
    pages.retain(|page| page.too_large || !page.cells.is_empty());
    Ok(Source::Sheets(pages))
}

fn format_of(style: Style, number_format: &str) -> Format {
    let (format, muted) = (Format::new().set_num_format(number_format), Color::RGB(0x566170));
    match style {
        Style::Plain => format,
        Style::Title => format.set_bold().set_font_size(15),
        Style::Heading => format.set_bold().set_font_size(12).set_font_color(Color::RGB(0x0F6B5F)),
        Style::Remark => format.set_italic().set_font_color(muted),
        Style::Corner => format.set_bold().set_border_bottom(FormatBorder::Thin),
        Style::Header => {
            format.set_bold().set_border_bottom(FormatBorder::Thin).set_text_wrap().set_align(FormatAlign::Right)
        }
        Style::Strong => format.set_bold(),
        Style::Given => format.set_font_color(Color::RGB(0x0000FF)),
        Style::Fixed => format.set_font_color(muted).set_align(FormatAlign::Right),
    }
}

pub fn write(book: &Book) -> Result<Vec<u8>, String> {
    write_book(book).map_err(|why| format!("The workbook could not be written: {why}"))
}

fn write_book(book: &Book) -> Result<Vec<u8>, XlsxError> {
    let (mut workbook, mut formats) = (Workbook::new(), BTreeMap::new());
    for sheet in &book.sheets {
        let written =
            workbook.add_worksheet().set_name(&sheet.name)?.set_screen_gridlines(false).set_print_fit_to_pages(1, 0);
        // An empty result, unlike the default 0, makes every program work the formula out on opening.
        written.set_formula_result_default("");
        for (column, width) in (0..).zip(&sheet.widths) {
            written.set_column_width(column, *width)?;
        }
        for (row, cells) in (0..).zip(&sheet.rows) {
            for (column, BookCell(content, style, number_format)) in (0..=u16::MAX).zip(cells) {
                let format = formats.entry((*style, number_format)).or_insert_with(|| format_of(*style, number_format));
                match content {
                    Content::Empty => written.write_blank(row, column, format),
                    Content::Text(text) => written.write_string_with_format(row, column, text, format),
                    Content::Number(number) => written.write_number_with_format(row, column, *number, format),
                    Content::Link(address, words) => written.write_url_with_text(row, column, Url::new(address), words),
                    Content::Formula(text, result) => {
                        let formula =
                            Formula::new(text).set_result(result.map(|result| result.to_string()).unwrap_or_default());
                        match super::workbook::works_on_arrays(text) {
                            true => written.write_array_formula_with_format(row, column, row, column, formula, format),
                            false => written.write_formula_with_format(row, column, formula, format),
                        }
                    }
                }?;
            }
        }
    }
    workbook.save_to_buffer()
}

/// [`read`] across the modules' boundary: a line with the code page, then the file. Gives JSON.
pub fn read_packed(packed: &[u8]) -> Result<Vec<u8>, String> {
    let (code_page, file) = packed.split_at(packed.iter().position(|byte| *byte == b'\n').map_or(0, |end| end + 1));
    serde_json::to_vec(&read(file, String::from_utf8_lossy(code_page).trim())?).map_err(|why| why.to_string())
}

/// [`write`] across the modules' boundary, from JSON.
pub fn write_packed(json: &[u8]) -> Result<Vec<u8>, String> {
    write(&serde_json::from_slice(json).map_err(|why| why.to_string())?)
}
