//! Which page of a grid is on show, and moving about it by keyboard.

use super::part_editor::PartEditor;
use crate::app::platform::{clock, dom};
use crate::input::Inputs;
use crate::input::grid::Grid;
use leptos::ev;
use leptos::prelude::*;
use serde_json::Value;
use std::ops::Range;

/// A row and a column.
pub type Place = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Rows,
    Columns,
}

impl Axis {
    fn of(self, place: Place) -> usize {
        if self == Self::Rows { place.0 } else { place.1 }
    }

    /// A larger grid is shown a page at a time, so that its size costs the page nothing.
    pub fn page_size(self) -> usize {
        self.of((25, 14))
    }
}

/// What is on show along one axis.
pub struct Window {
    /// How many are always shown.
    pub fixed: usize,
    /// The page of the rest.
    pub page: Range<usize>,
    pub count: usize,
}

#[derive(Clone, Copy)]
pub struct GridCursor {
    pub part: PartEditor,
    pub grid: Memo<Grid>,
    /// The last cell entered. Its row and column stay while they are emptied.
    pub cell: RwSignal<Place>,
    /// Why the last paste or file could not be taken.
    pub refusal: RwSignal<String>,
    /// The first row and column on show, after those that are always shown.
    corner: RwSignal<Place>,
    /// The cell where a run of Tabs began.
    tabbed_from: StoredValue<Option<Place>>,
}

impl GridCursor {
    pub fn new(part: PartEditor, grid: Memo<Grid>) -> Self {
        let (cell, refusal, corner, tabbed_from) = Default::default();
        Self { part, grid, cell, refusal, corner, tabbed_from }
    }

    pub fn window(self, axis: Axis) -> Window {
        let (fixed, count) = self.grid.with(|grid| {
            let rows = (grid.rows + 1).max(self.cell.get().0 + 1).min(grid.rows + 2);
            let rows = if grid.is_triangle() { rows } else { rows.min(grid.field.rows.1.max(grid.rows)) };
            (usize::from(grid.is_triangle()), axis.of((rows, grid.columns.len())))
        });
        let start = axis.of(self.corner.get()).min(count.saturating_sub(1)).max(fixed);
        Window { fixed, page: start..count.min(start + axis.page_size()), count }
    }

    pub fn shown(self, axis: Axis) -> Vec<usize> {
        let Window { fixed, page, .. } = self.window(axis);
        (0..fixed).chain(page).collect()
    }

    pub fn turn_to(self, axis: Axis, first: usize) {
        self.corner.update(|corner| *corner = if axis == Axis::Rows { (first, corner.1) } else { (corner.0, first) });
    }

    pub fn place_of(self, event: &ev::Event) -> Option<Place> {
        let cell = dom::closest(event, "tbody td:not(.remove)")?;
        let along = |axis: Axis, at: usize| untrack(|| self.shown(axis)).get(at).copied();
        along(Axis::Rows, dom::position(&cell.parent_element()?)).zip(along(Axis::Columns, dom::position(&cell)))
    }

    /// Moves to a cell, turning the page if need be.
    fn enter(self, place: Place) -> Option<()> {
        let path = self.grid.with_untracked(|grid| grid.cell(place.0, place.1).filter(|_| place.0 <= grid.rows))?.0;
        let follow = |axis: Axis| {
            let (Window { fixed, page, .. }, at) = (untrack(|| self.window(axis)), axis.of(place));
            if at >= fixed && at < page.start { at } else { page.start.max((at + 1).saturating_sub(axis.page_size())) }
        };
        self.corner.set((follow(Axis::Rows), follow(Axis::Columns)));
        let selector = format!(":is(input, select){}", dom::with_attribute("data-input", &self.part.name(&path)));
        if !dom::focus_to_replace(&selector) {
            clock::soon(move || _ = dom::focus_to_replace(&selector));
        }
        Some(())
    }

    pub fn end_tabbing(self) {
        self.tabbed_from.set_value(None);
    }

    pub fn key(self, event: &ev::KeyboardEvent) -> Option<()> {
        let ((row, column), input) = (self.place_of(event)?, dom::input_of(event));
        // Left and right move the caret until it reaches an end, or everything is selected.
        let (at_start, at_end) = input.as_ref().map_or((true, true), |input| {
            let length = input.value().encode_utf16().count() as u32;
            let (start, end) = (input.selection_start().ok().flatten(), input.selection_end().ok().flatten());
            (
                start == Some(0) && (end == start || end == Some(length)),
                end == Some(length) && (start == end || start == Some(0)),
            )
        });
        // After a run of Tabs, Enter goes back to the column where the run began, as in Excel.
        let began = self.tabbed_from.get_value().filter(|began| began.0 == row).map_or(column, |began| began.1);
        match (event.key().as_str(), event.alt_key(), event.shift_key()) {
            ("Delete" | "Backspace", true, _) => self.splice(row, false),
            ("Enter", true, _) => self.splice(row, true),
            (_, true, _) => return None,
            ("Tab", ..) => {
                self.tabbed_from.set_value(Some((row, began)));
                return None;
            }
            ("Enter", _, false) => self.enter((row + 1, began))?,
            ("Enter", _, true) => self.enter((row.checked_sub(1)?, column))?,
            ("ArrowDown", ..) if input.is_some() => self.enter((row + 1, column))?,
            ("ArrowUp", ..) if input.is_some() => self.enter((row.checked_sub(1)?, column))?,
            ("ArrowLeft", _, false) if at_start => self.enter((row, column.checked_sub(1)?))?,
            ("ArrowRight", _, false) if at_end => self.enter((row, column + 1))?,
            _ => return None,
        }
        self.end_tabbing();
        event.prevent_default();
        Some(())
    }

    /// Replaces the whole grid in one edit.
    pub fn replace(self, value: &dyn Fn(&Grid, &Inputs) -> Result<Value, String>) {
        let grid = self.grid.get_untracked();
        let replaced = self.part.peek(|part| value(&grid, &part.inputs));
        self.cell.set((0, 0));
        self.refusal.set(replaced.map(|value| self.part.set(grid.path, value)).err().unwrap_or_default());
    }

    /// Removes a row, or puts an empty one in its place.
    pub fn splice(self, row: usize, insert: bool) {
        self.replace(&|grid, inputs| Ok(grid.spliced(inputs, row, insert)));
    }
}
