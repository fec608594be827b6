//! A table or triangle that is edited like a spreadsheet. There is always a spare row, so it grows as it is filled.

use super::editor::{Editor, renew};
use super::{field, importing};
use crate::app::browser;
use crate::app::widgets::*;
use crate::input::grid::Grid;
use crate::input::path::{Part, Path};
use crate::input::{Field, Inputs};
use crate::scenario::Change;
use leptos::prelude::*;
use serde_json::Value;
use std::ops::Range;
use wasm_bindgen::JsCast;

/// A larger grid is shown a page at a time, so that its size costs the page nothing.
const PAGE: (usize, usize) = (25, 14);

#[derive(Clone, Copy)]
pub struct Sheet {
    pub editor: Editor,
    pub grid: Memo<Grid>,
    /// The first row and column on show, after those that are always shown.
    corner: RwSignal<(usize, usize)>,
    /// The last cell entered. Its row and column stay while they are emptied.
    cursor: RwSignal<(usize, usize)>,
    /// By column, the decimal places that its numbers are padded to.
    places: RwSignal<Vec<u8>>,
    pub refusal: RwSignal<String>,
}

pub fn view(editor: Editor, field: &'static Field, path: Path, titled: bool) -> AnyView {
    let name = path.to_string();
    let grid = Memo::new(move |_| {
        editor.watch(&path);
        editor.outline(|raw| Grid::of(field, &path, raw.0, editor.unfolded.get()))
    });
    let places = move || grid.with(|grid| editor.peek(|scenario| grid.places(&scenario.inputs)));
    let sheet = Sheet {
        editor,
        grid,
        places: RwSignal::new(untrack(places)),
        corner: RwSignal::new((0, 0)),
        cursor: RwSignal::new((0, 0)),
        refusal: RwSignal::default(),
    };
    // The other cells hold still until the box being typed in is left.
    Effect::new(move || {
        if editor.typing.with(Option::is_none) {
            grid.with(|grid| editor.watch(&grid.path));
            renew(sheet.places, places());
        }
    });
    let (triangle, about) = (grid.with_untracked(Grid::is_triangle), field::messages_id(&name));
    let rows = Memo::new(move |_| sheet.shown(0));
    // A column is known by where it is stored, so that a cell outlives changes to the columns beside it.
    let columns = Memo::new(move |_| {
        let shown = sheet.shown(1);
        grid.with(|grid| {
            shown
                .into_iter()
                .filter_map(|at| Some((at, grid.cell(1, at)?.0, grid.columns[at].header.clone())))
                .collect::<Vec<_>>()
        })
    });
    let row = {
        let about = about.clone();
        move |row: usize| {
            let about = about.clone();
            view! {
                <tr class:ages=triangle && row == 0 class:spare=move || grid.with(|grid| row >= grid.rows)>
                    <For each=move || columns.get() key=|column| column.1.clone() children=move |column| sheet.cell(row, column.0, &column.2, &about) />
                    <td class="remove">
                        <button tabindex="-1" aria-label=format!("Remove row {}", row + 1) title="Remove this row (Alt+Delete)" on:click=move |_| sheet.splice(row, false)>"×"</button>
                    </td>
                </tr>
            }
        }
    };
    let dropping = RwSignal::new(false);
    let hover = move |event: web_sys::DragEvent| {
        event.prevent_default();
        dropping.set(true);
    };
    let drop_file = move |event: web_sys::DragEvent| {
        dropping.set(false);
        if let Some(file) = event.data_transfer().and_then(|dropped| dropped.files()?.get(0)) {
            event.prevent_default();
            importing::open(sheet, file);
        }
    };
    let own = name.clone();
    let owns =
        move |name: &str| name.strip_prefix(&own).is_some_and(|rest| rest.is_empty() || rest.starts_with(['[', '.']));
    let field_at = move |path: &Path| {
        let (row, column) = sheet.locate(path)?;
        grid.with_untracked(|grid| grid.cell(row, column)).map(|cell| cell.1)
    };
    view! {
        <div class="grid" class:triangle=triangle data-input=name on:keydown=move |event| _ = sheet.key(&event) on:paste=move |event| _ = sheet.paste(&event)
            class:dropping=move || dropping.get() on:dragover=hover on:dragleave=move |_| dropping.set(false) on:drop=drop_file
            on:focusin=move |event| _ = sheet.place_of(&event).map(|place| sheet.cursor.set(place))>
            {titled.then(|| view! { <h3>{field.label}</h3> })}
            <div class="scroll">
                <table aria-label=field.label>
                    {(!triangle).then(|| view! {
                        <thead><tr>{move || columns.get().into_iter().map(|column| view! { <th scope="col">{column.2}</th> }).collect_view()}<td></td></tr></thead>
                    })}
                    <tbody><For each=move || rows.get() key=|row| *row children=row /></tbody>
                </table>
            </div>
            {live(move || sheet.pager())}
            {field::messages(editor, about, owns, field_at)}
            {live(move || Some(sheet.refusal.get()).filter(|why| !why.is_empty()).map_or(nothing(), |why| alert(&why)))}
            <div class="hint row under">
                <span>{if field.help.is_empty() { "Type, or paste from a spreadsheet." } else { field.help }}</span>
                {file_button("link", "Import", ".csv,.tsv,.txt,.xlsx,.xlsm", Box::new(move |file| importing::open(sheet, file)))}
                {triangle.then(|| button("link", "Remove last age", move || sheet.replace(&|grid, inputs| Ok(grid.narrowed(inputs)))))}
            </div>
        </div>
    }
    .into_any()
}

impl Sheet {
    /// Along rows (0) or columns (1): how many are always shown, and the page of the rest.
    fn window(self, axis: usize) -> (usize, Range<usize>, usize) {
        let along = |pair: (usize, usize)| [pair.0, pair.1][axis];
        let (fixed, count) = self.grid.with(|grid| {
            let rows = (grid.rows + 1).max(self.cursor.get().0 + 1).min(grid.rows + 2);
            let rows = if grid.is_triangle() { rows } else { rows.min(grid.field.rows.1.max(grid.rows)) };
            (usize::from(grid.is_triangle()), along((rows, grid.columns.len())))
        });
        let start = along(self.corner.get()).min(count.saturating_sub(1)).max(fixed);
        (fixed, start..count.min(start + along(PAGE)), count)
    }

    fn shown(self, axis: usize) -> Vec<usize> {
        let (fixed, page, _) = self.window(axis);
        (0..fixed).chain(page).collect()
    }

    fn pager(self) -> AnyView {
        let along = |axis: usize, name: &str| {
            let (fixed, page, count) = self.window(axis);
            let turn = move |label: &str, to: usize| {
                button("link", label, move || self.corner.update(|corner| *[&mut corner.0, &mut corner.1][axis] = to))
            };
            let size = [PAGE.0, PAGE.1][axis];
            let place =
                text("", &format!("{name} {}–{} of {}", page.start + 1 - fixed, page.end - fixed, count - fixed));
            let back =
                (page.start > fixed).then(|| vec![turn("First", 0), turn("Earlier", page.start.saturating_sub(size))]);
            let on = (page.end < count).then(|| vec![turn("Later", page.end), turn("Last", count - size.min(count))]);
            (back.is_some() || on.is_some())
                .then(|| group("hint row", [Some(vec![place]), back, on].into_iter().flatten().flatten().collect()))
        };
        group("", [along(0, "Rows"), along(1, "Columns")].into_iter().flatten().collect())
    }

    fn cell(self, row: usize, column: usize, header: &str, about: &str) -> AnyView {
        let (cell, triangle, name) =
            self.grid.with_untracked(|grid| (grid.cell(row, column), grid.is_triangle(), grid.field.label));
        let Some((path, field)) = cell else { return view! { <th scope="row">"Year \\ age"</th> }.into_any() };
        let label = match (triangle, row) {
            (true, 0) => format!("{name}, age of {header}"),
            _ => format!("{name}, {header}, row {}", row + usize::from(!triangle)),
        };
        // Columns beside it may come and go, so a cell finds its own by its heading.
        let (header, is_age) = (header.to_string(), triangle && row == 0);
        let places = Signal::derive(move || {
            let column =
                self.grid.with_untracked(|grid| grid.columns.iter().position(|column| column.header == header));
            self.places.with(|places| column.filter(|_| !is_age).and_then(|at| places.get(at).copied()).unwrap_or(0))
        });
        view! { <td>{field::control(self.editor, field, path, label, about.into(), places)}</td> }.into_any()
    }

    /// The row and column of the cell stored at a path.
    fn locate(self, path: &Path) -> Option<(usize, usize)> {
        self.grid.with_untracked(|grid| {
            let row = match path.0.get(grid.path.0.len()..)? {
                [Part::Index(row), ..] => *row,
                [Part::Key(list), Part::Index(row), ..] if list == "rows" => row + 1,
                _ => 0,
            };
            Some((
                row,
                (0..grid.columns.len()).find(|&column| grid.cell(row, column).is_some_and(|cell| cell.0 == *path))?,
            ))
        })
    }

    fn place_of(self, event: &web_sys::Event) -> Option<(usize, usize)> {
        let cell = browser::closest(event, "td:not(.remove)")?;
        let before = |element: web_sys::Element| {
            std::iter::successors(element.previous_element_sibling(), |at| at.previous_element_sibling()).count()
        };
        untrack(|| Some((*self.shown(0).get(before(cell.parent_element()?))?, *self.shown(1).get(before(cell))?)))
    }

    /// Moves to a cell, turning the page if need be.
    fn enter(self, (row, column): (usize, usize)) -> Option<()> {
        let path = self.grid.with_untracked(|grid| grid.cell(row, column).filter(|_| row <= grid.rows))?.0;
        let follow = |axis: usize, at: usize| match untrack(|| self.window(axis)) {
            (fixed, page, _) if at >= fixed && at < page.start => at,
            (_, page, _) => page.start.max((at + 1).saturating_sub([PAGE.0, PAGE.1][axis])),
        };
        self.corner.set((follow(0, row), follow(1, column)));
        let focus = move || {
            let element = browser::select(&format!(
                ":is(input, select){}",
                browser::with_attribute("data-input", &path.to_string())
            ))?;
            element.focus().ok()?;
            element.dyn_ref::<web_sys::HtmlInputElement>().map(|input| input.select()).or(Some(()))
        };
        if focus().is_none() {
            browser::soon(move || _ = focus());
        }
        Some(())
    }

    fn key(self, event: &web_sys::KeyboardEvent) -> Option<()> {
        let (row, column) = self.place_of(event)?;
        let input = event.target()?.dyn_into::<web_sys::HtmlInputElement>().ok();
        // Left and right move the caret until it reaches an end, or everything is selected.
        let (at_start, at_end) = input.as_ref().map_or((true, true), |input| {
            let length = input.value().encode_utf16().count() as u32;
            let (start, end) = (input.selection_start().ok().flatten(), input.selection_end().ok().flatten());
            (
                start == Some(0) && (end == start || end == Some(length)),
                end == Some(length) && (start == end || start == Some(0)),
            )
        });
        match (event.key().as_str(), event.alt_key(), event.shift_key()) {
            ("Delete" | "Backspace", true, _) => self.splice(row, false),
            ("Enter", true, _) => self.splice(row, true),
            (_, true, _) => return None,
            ("ArrowDown", ..) | ("Enter", _, false) if input.is_some() || event.key() == "Enter" => {
                self.enter((row + 1, column))?
            }
            ("ArrowUp", ..) | ("Enter", _, true) if input.is_some() || event.key() == "Enter" => {
                self.enter((row.checked_sub(1)?, column))?
            }
            ("ArrowLeft", _, false) if at_start => self.enter((row, column.checked_sub(1)?))?,
            ("ArrowRight", _, false) if at_end => self.enter((row, column + 1))?,
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }

    /// Replaces the whole grid in one edit.
    pub fn replace(self, value: &dyn Fn(&Grid, &Inputs) -> Result<Value, String>) {
        let grid = self.grid.get_untracked();
        let replaced = self.editor.peek(|scenario| value(&grid, &scenario.inputs));
        self.cursor.set((0, 0));
        self.refusal
            .set(replaced.map(|value| self.editor.change(Change::Input(grid.path, value))).err().unwrap_or_default());
    }

    fn splice(self, row: usize, insert: bool) {
        self.replace(&|grid, inputs| Ok(grid.spliced(inputs, row, insert)));
    }

    fn paste(self, event: &web_sys::ClipboardEvent) -> Option<()> {
        let (place, pasted) = (self.place_of(event)?, event.clipboard_data()?.get_data("text/plain").ok()?);
        pasted.trim_end_matches(['\r', '\n']).contains(['\t', '\n']).then(|| event.prevent_default())?;
        importing::paste(self, place, pasted);
        Some(())
    }
}
