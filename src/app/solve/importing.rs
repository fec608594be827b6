//! The import preview: what was read, what is in doubt, and which column goes where.

use super::grid::Sheet;
use crate::app::browser::{self, host};
use crate::app::widgets::*;
use crate::exchange::import::mapping::{Mapping, TRIANGLE_ROLES};
use crate::exchange::import::{self, Conventions, Doubt, Source, Table};
use crate::input::grid::{Grid, shown};
use crate::input::{Inputs, read_scalar};
use crate::practice::statement::Part;
use crate::render;
use leptos::prelude::*;
use std::sync::Arc;

const PREVIEW_ROWS: usize = 8;
/// A longer paste goes through the preview, which reads all of it.
const MOST_PASTED_ROWS: usize = 2_000;
const CODE_PAGES: [(&str, &str); 7] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("macintosh", "Mac Roman"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese"),
    ("euc-kr", "Korean"),
];

/// Cells that already line up go straight in; anything with headings, or only spaces between columns, is previewed.
pub fn paste(sheet: Sheet, place: (usize, usize), text: String) {
    let grid = sheet.grid.get_untracked();
    let block = import::block(&text, MOST_PASTED_ROWS + 1).unwrap_or_default();
    let reads = |(down, cells): (usize, &Vec<String>)| {
        let mut filled = cells.iter().enumerate().filter(|(_, text)| !text.is_empty());
        filled.all(|(across, text)| {
            match grid.cell(place.0 + down, (place.1 + across).min(if grid.is_triangle() { 1 } else { usize::MAX })) {
                // A triangle's years are text, so a heading or a whole spaced row would pass for one.
                Some(_) if grid.is_triangle() && place.1 + across == 0 => {
                    text.contains(char::is_numeric) && text.len() < 10
                }
                Some((_, field)) => {
                    read_scalar(&field, &text.as_str().into()).is_ok() && !text.eq_ignore_ascii_case(field.label)
                }
                None => false,
            }
        })
    };
    let is_block = !block.is_empty() && block.iter().enumerate().all(reads);
    let single_column = block.first().is_some_and(|cells| cells.len() == 1) && place.1 > 0;
    if block.len() > MOST_PASTED_ROWS || !is_block && !single_column {
        return preview(sheet, Source::Text { text, legacy: false }, None);
    }
    sheet.replace(&|grid, inputs| grid.pasted(inputs, place, &block));
    let dates = (place.1..grid.columns.len())
        .filter(|&column| matches!(grid.columns[column].field.kind, crate::input::Kind::Date));
    if dates
        .flat_map(|column| block.iter().filter_map(move |cells| cells.get(column - place.1)))
        .any(|date| date.contains('/'))
    {
        sheet.editor.shell.say("Dates were read month first. For day first, use Import.");
    }
}

pub fn open(sheet: Sheet, file: web_sys::File) {
    leptos::task::spawn_local(async move {
        match browser::read_file(&file).await {
            Ok(bytes) => decode(sheet, Arc::new(bytes), 0).await,
            Err(why) => _ = sheet.refusal.try_set(why),
        }
    });
}

async fn decode(sheet: Sheet, bytes: Arc<Vec<u8>>, code_page: usize) {
    // Most files are UTF-8 text, which needs no second module.
    let plain = std::str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0') && !text.starts_with("%PDF"));
    let source = match plain {
        Some(text) => Ok(Source::Text { text: text.into(), legacy: false }),
        None => {
            let packed = [CODE_PAGES[code_page].0.as_bytes(), b"\n", &bytes].concat();
            let json = browser::bytes_of(host::in_worker("sheets", "read_file", &packed)).await;
            json.and_then(|json| serde_json::from_slice(&json).map_err(|why| why.to_string()))
        }
    };
    match (sheet.refusal.try_set(source.as_ref().err().cloned().unwrap_or_default()), source) {
        (None, Ok(source @ Source::Text { legacy: true, .. })) => preview(sheet, source, Some((bytes, code_page))),
        (None, Ok(source)) => preview(sheet, source, None),
        _ => {}
    }
}

fn preview(sheet: Sheet, source: Source, legacy: Option<(Arc<Vec<u8>>, usize)>) {
    let source = Arc::new(source);
    let title = format!("Import into {}", sheet.grid.with_untracked(|grid| grid.field.label));
    sheet.editor.shell.open_dialog(&title, move || {
        // In each list the first option leaves the matter to the file.
        let [which, decimal, order] = [(); 3].map(|()| RwSignal::new(0usize));
        let options = |rest: &[&str]| {
            std::iter::once("As the file shows").chain(rest.iter().copied()).map(String::from).collect()
        };
        let mut questions = vec![
            picker("Numbers", options(&["1,234.5", "1.234,5"]), decimal),
            picker("Dates", options(&["Month first", "Day first"]), order),
        ];
        if let Source::Sheets(sheets) = &*source
            && sheets.len() > 1
        {
            questions.insert(
                0,
                picker("Sheet", options(&sheets.iter().map(|sheet| sheet.0.as_str()).collect::<Vec<_>>()), which),
            );
        }
        questions.extend(legacy.clone().map(|(bytes, chosen)| {
            let code_page = RwSignal::new(chosen);
            Effect::watch(
                move || code_page.get(),
                move |chosen, _, _| leptos::task::spawn_local(decode(sheet, bytes.clone(), *chosen)),
                false,
            );
            picker("Not Unicode; read letters as", CODE_PAGES.map(|page| page.1.into()).to_vec(), code_page)
        }));
        let source = source.clone();
        let read = live(move || {
            let answer = |signal: RwSignal<usize>| signal.get().checked_sub(1);
            let conventions = Conventions {
                sheet: answer(which),
                decimal_comma: answer(decimal).map(|at| at == 1),
                day_first: answer(order).map(|at| at == 1),
            };
            untrack(|| match source.table(conventions) {
                Ok(table) => mapper(sheet, Arc::new(table)),
                Err(refusal) => {
                    let list = refusal.doubt.map_or("", |doubt| match doubt {
                        Doubt::Sheet => " Use the Sheet list above.",
                        Doubt::Decimal => " Use the Numbers list above.",
                        Doubt::DateOrder => " Use the Dates list above.",
                    });
                    alert(&(refusal.message + list))
                }
            })
        });
        group("stack", vec![group("row controls", questions), read])
    });
}

fn mapper(sheet: Sheet, table: Arc<Table>) -> AnyView {
    let grid =
        sheet.editor.peek(|scenario| sheet.grid.with(|grid| Grid::of(grid.field, &grid.path, &scenario.inputs, true)));
    let proposed = Mapping::propose(&table, &grid);
    let name =
        |(at, header): (usize, &String)| if header.is_empty() { format!("Column {}", at + 1) } else { header.clone() };
    let targets: Vec<&str> = if grid.is_triangle() {
        TRIANGLE_ROLES.to_vec()
    } else {
        grid.columns.iter().map(|column| column.header.as_str()).collect()
    };
    let sources: Vec<RwSignal<usize>> =
        proposed.sources.iter().map(|source| RwSignal::new(source.map_or(0, |at| at + 1))).collect();
    let column_list = |(role, (target, source)): (usize, (&&str, &RwSignal<usize>))| {
        let none = if grid.is_triangle() && role > 0 { "Across the top" } else { "Leave empty" };
        picker(
            target,
            std::iter::once(none.into()).chain(table.headers.iter().enumerate().map(name)).collect(),
            *source,
        )
    };
    let mut controls: Vec<AnyView> = targets.iter().zip(&sources).enumerate().map(column_list).collect();
    let [percents, incremental, in_years] = [proposed.whole_percents, proposed.incremental, proposed.ages_in_years]
        .map(|flag| RwSignal::new(usize::from(flag)));
    let either = |label: &str, options: [&str; 2], chosen| picker(label, options.map(String::from).to_vec(), chosen);
    if grid.is_triangle() {
        controls.extend([
            either("Amounts are", ["Cumulative", "Incremental"], incremental),
            either("Ages are in", ["Months", "Years"], in_years),
        ]);
    } else if grid.columns.iter().any(|column| column.field.unit.is_percent()) {
        controls.push(either("Without a % sign, 4.5% is written", ["0.045", "4.5"], percents));
    }
    let (subsets, subset) = (subsets(&table), RwSignal::new(0usize));
    let described =
        subsets.iter().map(|(column, text)| format!("{}: {text}", name((*column, &table.headers[*column]))));
    controls.extend(
        (!subsets.is_empty()).then(|| picker("Rows", std::iter::once("All".into()).chain(described).collect(), subset)),
    );

    let notes = text("hint", &format!("{} rows. {}", table.rows.len(), table.notes.join(" ")));
    let result = live(move || {
        let mapping = Mapping {
            sources: sources.iter().map(|source| source.get().checked_sub(1)).collect(),
            whole_percents: percents.get() == 1,
            incremental: incremental.get() == 1,
            ages_in_years: in_years.get() == 1,
            only: subset.get().checked_sub(1).map(|at| subsets[at].clone()),
        };
        let first_rows = match mapping.apply(&table, &grid, PREVIEW_ROWS) {
            Ok(value) => as_it_will_be(&grid, value),
            Err(why) => return alert(&why),
        };
        let (table, grid) = (table.clone(), grid.clone());
        let import = move || {
            sheet.replace(&|_, _| mapping.apply(&table, &grid, usize::MAX));
            sheet.editor.shell.dialog.set(None);
        };
        group(
            "stack",
            vec![
                first_rows,
                group(
                    "row",
                    vec![
                        button("primary", "Import", import),
                        text("hint", "This replaces the grid. Undo brings it back."),
                    ],
                ),
            ],
        )
    });
    group("stack", vec![group("row controls", controls), notes, result])
}

/// The values of text columns that split the table into a few parts, such as lines of business.
fn subsets(table: &Table) -> Vec<(usize, String)> {
    let of_column = |column: usize| {
        let mut seen: Vec<&str> = Vec::new();
        for row in &table.rows {
            let text = row[column].as_str().filter(|_| seen.len() <= 12)?;
            seen.extend((!seen.contains(&text)).then_some(text));
        }
        (seen.len() > 1 && seen.len() * 2 <= table.rows.len())
            .then(|| seen.into_iter().map(move |text| (column, text.to_string())).collect::<Vec<_>>())
    };
    (0..table.headers.len()).filter_map(of_column).flatten().take(40).collect()
}

fn as_it_will_be(grid: &Grid, value: serde_json::Value) -> AnyView {
    let mut inputs = Inputs::new();
    grid.path.set(&mut inputs, value);
    let filled = Grid::of(grid.field, &grid.path, &inputs, true);
    let (grid, width) =
        if grid.is_triangle() { (&filled, (filled.columns.len() - 1).min(13)) } else { (grid, grid.columns.len()) };
    let cell = |row, column| {
        grid.cell(row, column).map_or("Year \\ age".into(), |(path, field)| {
            path.get(&inputs).map(|value| shown(&field, value)).unwrap_or_default()
        })
    };
    let mut rows: Vec<Vec<String>> = (0..filled.rows.min(PREVIEW_ROWS + 1))
        .map(|row| (0..width).map(|column| cell(row, column)).collect())
        .collect();
    let headers = if grid.is_triangle() {
        rows.remove(0)
    } else {
        grid.columns.iter().map(|column| column.header.clone()).collect()
    };
    markup(
        "",
        render::statement::html(&[Part::Table {
            caption: "The first rows, as they will be read".into(),
            headers,
            rows,
        }]),
    )
}
