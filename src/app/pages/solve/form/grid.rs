//! A table or triangle that is edited like a spreadsheet. There is always a spare row, so it grows as it is filled.

use super::control::{Control, InGrid};
use super::grid_cursor::{Axis, GridCursor, Window};
use super::importing::Importer;
use super::messages::{Messages, messages_id};
use super::part_editor::PartEditor;
use crate::app::components::{Alert, Button, FileButton, rebuilt, set_if_changed};
use crate::app::pages::solve::pointing::{Aim, PointButton, Pointer, Purpose, Reach};
use crate::input::grid::{Grid, shown};
use crate::input::path::Path;
use crate::input::suggest::Suggestions;
use crate::input::{Field, Kind};
use leptos::ev;
use leptos::prelude::*;

/// What the cells of one grid share.
#[derive(Clone, Copy)]
struct Cells {
    cursor: GridCursor,
    /// By column, the decimal places that its numbers are padded to.
    places: RwSignal<Vec<u8>>,
    suggestions: RwSignal<Suggestions>,
    /// Tells that typing has ended, so that suggestions may follow it.
    settled: Trigger,
    /// The id of the element that holds the grid's messages.
    about: StoredValue<String>,
}

#[component]
pub fn GridInput(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    field: &'static Field,
    /// Where it is stored.
    path: Path,
    /// Whether it needs its own heading.
    titled: bool,
) -> AnyView {
    let (name, paths) = (part.name(&path), vec![path.clone()]);
    let grid = Memo::new(move |_| {
        part.watch(&path);
        part.outline(|raw| Grid::of(field, &path, raw.0, part.unfolded.get()))
    });
    let cursor = GridCursor::new(part, grid);
    let places = move || grid.with(|grid| part.peek(|part| grid.places(&part.inputs)));
    let suggestions = move || part.outline(|raw| Suggestions::for_grid(field, part.method.form, raw.0));
    let cells = Cells {
        cursor,
        places: RwSignal::new(places()),
        suggestions: RwSignal::new(suggestions()),
        settled: Trigger::new(),
        about: StoredValue::new(messages_id(&name)),
    };
    // The other cells hold still until the box being typed in is left.
    Effect::new(move || {
        if part.editor.typing.with(Option::is_none) {
            part.editor.edits.track();
            set_if_changed(cells.places, places());
            set_if_changed(cells.suggestions, suggestions());
            cells.settled.notify();
        }
    });
    let is_triangle = grid.with_untracked(Grid::is_triangle);
    let rows = Memo::new(move |_| cursor.shown(Axis::Rows));
    // A column is known by where it is stored, so that a cell outlives changes to the columns beside it.
    let columns = Memo::new(move |_| {
        let (shown, grid) = (cursor.shown(Axis::Columns), grid.read());
        shown
            .into_iter()
            .filter_map(|at| Some((at, grid.cell(1, at)?.0, grid.columns[at].header.clone())))
            .collect::<Vec<_>>()
    });
    let row = move |row: usize| {
        let cell = move |(column, _, header)| view! { <Cell cells row column header /> };
        view! {
            <tr class:ages=is_triangle && row == 0 class:spare=move || grid.with(|grid| row >= grid.rows)>
                <For each=move || columns.get() key=|column| column.1.clone() children=cell />
                <td class="remove">
                    <button
                        tabindex="-1"
                        aria-label=format!("Remove row {}", row + 1)
                        title="Remove this row (Alt+Delete)"
                        on:click=move |_| cursor.splice(row, false)
                    >
                        "×"
                    </button>
                </td>
            </tr>
        }
    };
    let headings = move || {
        let heading = |(column, _, header)| view! { <ColumnHeading cursor column header /> };
        columns.get().into_iter().map(heading).collect_view()
    };

    let (importer, dropping) = (Importer::new(cursor), RwSignal::new(false));
    let hover = move |event: ev::DragEvent| {
        event.prevent_default();
        dropping.set(true);
    };
    let drop_file = move |event: ev::DragEvent| {
        dropping.set(false);
        if let Some(file) = event.data_transfer().and_then(|dropped| dropped.files()?.get(0)) {
            event.prevent_default();
            importer.open(file);
        }
    };
    let paste = move |event: ev::ClipboardEvent| {
        let (place, pasted) = (cursor.place_of(&event)?, event.clipboard_data()?.get_data("text/plain").ok()?);
        pasted.trim_end_matches(['\r', '\n']).contains(['\t', '\n']).then(|| event.prevent_default())?;
        importer.paste(place, pasted);
        Some(())
    };
    view! {
        <div
            class="grid"
            class:triangle=is_triangle
            class:dropping=move || dropping.get()
            data-input=name
            on:keydown=move |event| _ = cursor.key(&event)
            on:mousedown=move |_| cursor.end_tabbing()
            on:focusin=move |event| _ = cursor.place_of(&event).map(|place| cursor.cell.set(place))
            on:paste=move |event| _ = paste(event)
            on:dragover=hover
            on:dragleave=move |_| dropping.set(false)
            on:drop=drop_file
        >
            {titled.then(|| view! { <h3>{field.label}</h3> })}
            <div class="scroll">
                <table aria-label=field.label>
                    {(!is_triangle).then(|| view! { <thead><tr>{rebuilt(headings)}<td></td></tr></thead> })}
                    <tbody><For each=move || rows.get() key=|row| *row children=row /></tbody>
                </table>
            </div>
            <Pager cursor axis=Axis::Rows />
            <Pager cursor axis=Axis::Columns />
            <Messages part paths within=true />
            <Alert message=cursor.refusal />
            <GridTools cursor importer />
        </div>
    }
    .into_any()
}

#[component]
fn ColumnHeading(
    /// The grid.
    cursor: GridCursor,
    /// The column's place in it.
    column: usize,
    /// Its words.
    header: String,
) -> impl IntoView {
    let GridCursor { part, grid, .. } = cursor;
    let field = grid.with_untracked(|grid| grid.columns.get(column).map(|column| column.field));
    let takes_figures = field.is_some_and(|field| matches!(field.kind, Kind::Number) && !field.names_row);
    let prompt = format!("Click a figure of an earlier part for “{header}”.");
    let aim = Callback::new(move |()| {
        let path = grid.with_untracked(|grid| grid.cell(cursor.cell.get_untracked().0, column)).map(|cell| cell.0);
        let places =
            [Reach::Column, Reach::Cell].into_iter().filter_map(|reach| Some((reach, path.clone()?))).collect();
        Aim { prompt: prompt.clone(), purpose: Purpose::Refer { part: part.at, places } }
    });
    let point = (part.can_refer() && takes_figures).then(|| view! { <PointButton what=header.clone() aim /> });
    view! { <th scope="col">{header}{point}</th> }
}

#[component]
fn Cell(
    /// What it shares with the others.
    cells: Cells,
    /// Its row in the grid.
    row: usize,
    /// Its column when it was built. Columns beside it may come and go, so it then finds its own by its heading.
    column: usize,
    /// The heading of its column.
    header: String,
) -> AnyView {
    let GridCursor { part, grid, .. } = cells.cursor;
    let (cell, is_triangle, name) =
        grid.with_untracked(|grid| (grid.cell(row, column), grid.is_triangle(), grid.field.label));
    let Some((path, field)) = cell else { return view! { <th scope="row">"Year \\ age"</th> }.into_any() };
    let is_age = is_triangle && row == 0;
    let label = match is_age {
        true => format!("{name}, age of {header}"),
        false => format!("{name}, {header}, row {}", row + usize::from(!is_triangle)),
    };
    let may_be_suggested = if is_triangle { is_age || column == 0 } else { field.names_row };
    let header = StoredValue::new(header);
    let column =
        move || grid.with_untracked(|grid| grid.columns.iter().position(|own| own.header == *header.read_value()));
    let suggestion = move || {
        may_be_suggested.then(|| cells.settled.track())?;
        let (suggestions, grid) = (cells.suggestions.read_untracked(), grid.read_untracked());
        Some(shown(&field, &part.peek(|part| suggestions.at(&grid, &part.inputs, (row, column()?)))?))
    };
    let taken_up = move |()| {
        let (suggestions, grid) = (cells.suggestions.read_untracked(), grid.read_untracked());
        column().map(|at| part.peek(|part| suggestions.taken_up(&grid, &part.inputs, (row, at)))).unwrap_or_default()
    };
    let places = move || cells.places.with(|places| places.get(column().filter(|_| !is_age)?).copied()).unwrap_or(0);
    let in_grid = InGrid {
        places: Signal::derive(places),
        suggestion: Signal::derive(suggestion),
        taken_up: Callback::new(taken_up),
    };
    view! { <td><Control part field path label about=cells.about.get_value() in_grid /></td> }.into_any()
}

/// Turns the pages of a grid that is too long or too wide to show whole.
#[component]
fn Pager(
    /// The grid.
    cursor: GridCursor,
    /// Along which it turns.
    axis: Axis,
) -> AnyView {
    rebuilt(move || {
        let (Window { fixed, page, count }, size) = (cursor.window(axis), axis.page_size());
        let turns = [
            (page.start > fixed, "First", 0),
            (page.start > fixed, "Earlier", page.start.saturating_sub(size)),
            (page.end < count, "Later", page.end),
            (page.end < count, "Last", count - size.min(count)),
        ];
        let buttons: Vec<_> = (turns.into_iter().filter(|turn| turn.0))
            .map(|(_, label, to)| view! { <Button class="link" label on_press=move || cursor.turn_to(axis, to) /> })
            .collect();
        let name = if axis == Axis::Rows { "Rows" } else { "Columns" };
        let place = format!("{name} {}–{} of {}", page.start + 1 - fixed, page.end - fixed, count - fixed);
        (!buttons.is_empty()).then(|| view! { <div class="hint row"><p>{place}</p>{buttons}</div> })
    })
}

/// The line under a grid: its help, importing, and taking it from an earlier part.
#[component]
fn GridTools(
    /// The grid.
    cursor: GridCursor,
    /// Takes a chosen file.
    importer: Importer,
) -> impl IntoView {
    let (pointer, part) = (Pointer::from_context(), cursor.part);
    let (field, is_triangle) = cursor.grid.with_untracked(|grid| (grid.field, grid.is_triangle()));
    let point = move || {
        let (grid, (row, column)) = (cursor.grid.get_untracked(), cursor.cell.get_untracked());
        let cell =
            grid.cell(row, column).filter(|_| is_triangle && row > 0 && column > 0).map(|cell| (Reach::Cell, cell.0));
        let places = [(Reach::Whole, grid.path)].into_iter().chain(cell).collect();
        let prompt = format!("Click a figure of an earlier part for “{}”.", field.label);
        pointer.arm_and_turn(Aim { prompt, purpose: Purpose::Refer { part: part.at, places } });
    };
    let narrow = move || cursor.replace(&|grid, inputs| Ok(grid.narrowed(inputs)));
    let on_file = Callback::new(move |file| importer.open(file));
    view! {
        <div class="hint row under">
            <span>{if field.help.is_empty() { "Type, or paste from a spreadsheet." } else { field.help }}</span>
            <FileButton class="link" label="Import" accept=".csv,.tsv,.txt,.xlsx,.xlsm,.ods" on_file />
            {part.can_refer().then(|| view! { <Button class="link" label="From an earlier part" on_press=point /> })}
            {is_triangle.then(|| view! { <Button class="link" label="Remove last age" on_press=narrow /> })}
        </div>
    }
}
