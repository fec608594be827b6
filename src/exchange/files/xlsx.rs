//! Reads an Excel workbook.

use crate::exchange::source::{MOST_CELLS, Page};
use crate::input::number::to_json;
use crate::worksheet::unit::round;
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use serde_json::Value;
use std::io::Cursor;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn pages(bytes: &[u8]) -> Result<Vec<Page>, XlsxError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let visible = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
    let (mut pages, mut room) = (Vec::new(), 2 * MOST_CELLS);
    for name in visible.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut page = Page::named(&name);
        (page.from_1904, page.too_large) = (workbook.has_1904_epoch(), room == 0);
        read(&mut workbook, &mut page)?;
        room = room.saturating_sub(page.size());
        pages.push(page);
    }
    Ok(pages)
}

/// Cell by cell, since one stray cell far away would make a whole range vast.
fn read(workbook: &mut Workbook, page: &mut Page) -> Result<(), XlsxError> {
    let place = |(row, column): (u32, u32)| (row as usize, column as usize);
    let mut cells = workbook.worksheet_cells_reader(&page.name)?;
    while let Some((cell, style)) = cells.next_cell_with_style_id()?.filter(|_| !page.too_large) {
        let (value, at) = (value_of(cell.get_value()), place(cell.get_position()));
        let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
        let shown = value.as_f64().zip(format).and_then(|(number, format)| shown(number, &format.format_code));
        page.shown.extend(shown.map(|shown| (at, shown)));
        if !value.is_null() {
            page.put(at, value);
        }
    }
    drop(cells);
    // The reader gives a cell's style or its formula, but not both.
    let mut cells = workbook.worksheet_cells_reader(&page.name)?;
    while let Some(cell) = cells.next_cell_with_formula()?.filter(|_| !page.too_large) {
        if let Some(formula) = cell.formula {
            let at = place(cell.pos);
            page.formulas.push((at, formula));
            page.put(at, page.get(at).clone());
        }
    }
    drop(cells);
    if !page.too_large {
        let merged = workbook.merge_cells_by_sheet_name(&page.name)?;
        page.merged = merged.iter().map(|range| (place(range.start), place(range.end))).collect();
    }
    Ok(())
}

/// A number in a percent format, or in one such as `000` or `0.00` that pads a code with zeros.
fn shown(number: f64, format: &str) -> Option<String> {
    // A quoted or escaped percent sign is only decoration.
    if format.split('"').step_by(2).any(|part| part.replace("\\%", "").replace("_%", "").contains('%')) {
        return Some(format!("{}%", round(number * 100.0, 10)));
    }
    let (width, places) = (format.len(), format.split_once('.').map_or(0, |(_, places)| places.len()));
    ((2..20).contains(&width) && format.bytes().all(|byte| b"0.".contains(&byte)))
        .then(|| format!("{number:0width$.places$}"))
        .filter(|shown| shown.parse() == Ok(number) && *shown != number.to_string())
}

fn value_of(cell: &DataRef) -> Value {
    match cell {
        DataRef::Int(number) => (*number).into(),
        DataRef::Float(number) => to_json(*number),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.as_str().into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Bool(flag) => flag.to_string().into(),
        DataRef::DateTime(moment) if (1.0..1e6).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}").into()
        }
        DataRef::DateTime(moment) => moment.as_f64().into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::Empty => Value::Null,
    }
}
