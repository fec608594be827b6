//! What the scratch sheet holds, and the edits to it.

use super::range::{Place, Range, moved};
use crate::app::components::marking::Marking;
use crate::app::components::reactive::History;
use crate::practice::Work;
use crate::practice::scratch::{COLUMNS, Cells, ROWS, address, place};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct SheetState {
    pub marking: Marking,
    pub work: RwSignal<Work>,
    /// Whether the cells can only be looked at.
    frozen: bool,
    /// The problem's givens until the student changes a cell.
    pub cells: Memo<Cells>,
    pub selected: RwSignal<Range>,
    /// The text being typed into the active cell.
    pub draft: RwSignal<Option<String>>,
    /// Whether the arrow keys move the caret, as they do after F2.
    pub in_text: StoredValue<bool>,
    /// The text before the reference being pointed at, and the cells.
    pub pointing: RwSignal<Option<(String, Range)>>,
    /// What was last copied, and its text on the clipboard.
    pub copied: StoredValue<Option<(Range, Cells, String)>>,
    history: StoredValue<History<Cells>>,
    /// The column where a run of Tabs began, and the cell that it has reached.
    pub tabbed: StoredValue<Option<(usize, Place)>>,
    pub bar: NodeRef<leptos::html::Input>,
}

impl SheetState {
    pub fn new(marking: Marking, frozen: bool) -> Self {
        let work = marking.work;
        let cells = Memo::new(move |_| {
            work.with(|work| if work.scratch.is_empty() { marking.givens.get_value() } else { work.scratch.clone() })
        });
        let below = cells.with_untracked(|cells| {
            cells.keys().filter_map(|key| place(key)).map(|at| at.0 + 2).max().unwrap_or(0).min(ROWS - 1)
        });
        Self {
            marking,
            work,
            frozen,
            cells,
            selected: RwSignal::new(Range((below, 0), (below, 0))),
            draft: RwSignal::new(None),
            in_text: StoredValue::new(false),
            pointing: RwSignal::new(None),
            copied: StoredValue::new(None),
            history: StoredValue::default(),
            tabbed: StoredValue::new(None),
            bar: NodeRef::new(),
        }
    }

    pub fn focus(self) {
        let _ = self.bar.get_untracked().map(|bar| bar.focus());
        self.selected.notify();
    }

    pub fn text_at(self, (row, column): Place) -> String {
        self.cells.with_untracked(|cells| cells.get(&address(row, column)).cloned().unwrap_or_default())
    }

    /// Sets cells, as one step for undo.
    pub fn set(self, texts: Vec<(Place, String)>) {
        let mut cells = self.cells.get_untracked();
        for ((row, column), text) in texts.into_iter().filter(|((row, column), _)| *row < ROWS && *column < COLUMNS) {
            if text.trim().is_empty() {
                cells.remove(&address(row, column))
            } else {
                cells.insert(address(row, column), text)
            };
        }
        self.replace(cells);
    }

    pub fn replace(self, cells: Cells) {
        let before = self.cells.get_untracked();
        if cells != before && !self.frozen {
            self.history.write_value().record(before);
            self.work.write().scratch = cells;
        }
    }

    pub fn undo(self) {
        let Some(cells) = self.history.write_value().past.pop() else { return };
        self.history.write_value().future.push(self.cells.get_untracked());
        self.work.write().scratch = cells;
    }

    pub fn redo(self) {
        let Some(cells) = self.history.write_value().future.pop() else { return };
        self.history.write_value().past.push(self.cells.get_untracked());
        self.work.write().scratch = cells;
    }

    pub fn end_typing(self) {
        self.draft.set(None);
        self.pointing.set(None);
        self.in_text.set_value(false);
    }

    pub fn commit(self) {
        let Some(mut text) = self.draft.get_untracked() else { return };
        // Excel closes what was left open.
        if text.starts_with('=') {
            text += &")".repeat(text.matches('(').count().saturating_sub(text.matches(')').count()));
        }
        self.set(vec![(self.selected.get_untracked().0, text)]);
        self.end_typing();
    }

    pub fn clear(self) {
        self.set(self.selected.get_untracked().places().map(|at| (at, String::new())).collect());
    }

    pub fn edit_in_text(self) {
        self.in_text.set_value(true);
        if self.draft.with_untracked(Option::is_none) {
            self.draft.set(Some(self.text_at(self.selected.get_untracked().0)));
        }
    }

    /// Copies the selection's first row down, or its first column across; a single one takes from its neighbor.
    pub fn fill(self, down: bool) {
        let (selected, (first, last)) = (self.selected.get_untracked(), self.selected.get_untracked().corners());
        let from = |first: usize, last: usize| if first == last { first.saturating_sub(1) } else { first };
        let source = |at: Place| if down { (from(first.0, last.0), at.1) } else { (at.0, from(first.1, last.1)) };
        self.set(selected.places().map(|at| (at, moved(&self.text_at(source(at)), source(at), at))).collect());
    }
}
