//! The scratch sheet's keys, mouse and clipboard.

use super::range::{Place, Range, moved, stepped};
use super::state::SheetState;
use crate::app::platform::dom;
use crate::exchange::import::block;
use crate::practice::scratch::{ROWS, Scratch, address, place};
use leptos::ev;
use leptos::prelude::*;

/// Whether a formula is at a point where a reference could come next.
fn awaits_reference(text: &str) -> bool {
    text.starts_with('=') && text.trim_end().ends_with(['=', '+', '-', '*', '/', '^', '(', ',', '<', '>', ':'])
}

impl SheetState {
    /// Puts a reference in the formula being typed, if it can take one there.
    fn point(self, to: impl Fn(Place) -> Place, stretch: bool) -> Option<()> {
        let begun = || {
            self.draft
                .get_untracked()
                .filter(|draft| awaits_reference(draft))
                .map(|draft| (draft, self.selected.get_untracked()))
        };
        let (before, range) = self
            .pointing
            .get_untracked()
            .or_else(|| begun().map(|(draft, selected)| (draft, selected.to(selected.0, false))))?;
        let range = range.to(to(range.1), stretch && self.pointing.with_untracked(Option::is_some));
        self.draft.set(Some(format!("{before}{}", range.reference())));
        self.pointing.set(Some((before, range)));
        Some(())
    }

    pub(super) fn press(self, event: &ev::MouseEvent, dragging: bool) -> Option<()> {
        let at = place(&dom::closest_attribute(event, "data-cell")?)?;
        event.prevent_default();
        if !dragging && self.marking.point_at(address(at.0, at.1)).is_some() {
            return Some(());
        }
        let answer_box = dom::select_input("[data-step]:focus");
        if let Some(answer) = answer_box.filter(|answer| dragging || awaits_reference(&answer.value())) {
            if !dragging {
                let cells = self.cells.get_untracked();
                self.work.write().scratch = cells;
                self.work
                    .write()
                    .typed
                    .insert(answer.get_attribute("data-step")?, answer.value() + &address(at.0, at.1));
            }
        } else if self.point(|_| at, dragging || event.shift_key()).is_none() {
            self.commit();
            self.selected.update(|selected| *selected = selected.to(at, dragging || event.shift_key()));
            self.focus();
            (event.detail() == 2).then(|| self.edit_in_text());
        }
        Some(())
    }

    /// Cycles the last reference through A1, $A$1, A$1 and $A1.
    fn anchor_reference(self) -> Option<()> {
        let draft = self.draft.get_untracked()?;
        let (before, references) = draft.split_at(
            draft.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric() || "$:".contains(letter)).len(),
        );
        let cycled = |reference: &str| {
            let plain = address(
                place(&reference.replace('$', "").to_uppercase())?.0,
                place(&reference.replace('$', "").to_uppercase())?.1,
            );
            let (column, row) = match (reference.starts_with('$'), reference[1..].contains('$')) {
                (false, false) => ("$", "$"),
                (true, true) => ("", "$"),
                (false, true) => ("$", ""),
                (true, false) => ("", ""),
            };
            Some(format!("{column}{}{row}{}", &plain[..1], &plain[1..]))
        };
        let references: Vec<String> = references.split(':').map(cycled).collect::<Option<_>>()?;
        self.pointing.set(None);
        self.draft.set(Some(format!("{before}{}", references.join(":"))));
        Some(())
    }

    pub(super) fn key(self, event: &ev::KeyboardEvent) -> Option<()> {
        let (typing, shift, command) =
            (self.draft.with_untracked(Option::is_some), event.shift_key(), event.ctrl_key() || event.meta_key());
        let go = |by: (isize, isize), stretch: bool| {
            self.commit();
            self.selected.update(|selected| {
                *selected = selected.to(stepped(if stretch { selected.1 } else { selected.0 }, by), stretch)
            });
        };
        // After a run of Tabs, Enter goes back to the column where the run began, as in Excel.
        let active = self.selected.get_untracked().0;
        let tabbed = self.tabbed.get_value().filter(|(_, reached)| *reached == active).map(|(first, _)| first);
        let onward = if shift { -1 } else { 1 };
        let arrow = [("ArrowUp", (-1, 0)), ("ArrowDown", (1, 0)), ("ArrowLeft", (0, -1)), ("ArrowRight", (0, 1))]
            .into_iter()
            .find(|arrow| arrow.0 == event.key());
        match (event.key().to_lowercase().as_str(), arrow) {
            (_, Some(_)) if self.in_text.get_value() => return None,
            (_, Some((_, by))) => self.point(|from| stepped(from, by), shift).unwrap_or_else(|| go(by, shift)),
            ("enter", _) if !typing && self.marking.point_at(address(active.0, active.1)).is_some() => {}
            ("escape", _) if self.marking.pointing.read_untracked().is_some() => self.marking.pointing.set(None),
            ("enter", _) => go((onward, tabbed.map_or(0, |first| first as isize - active.1 as isize)), false),
            ("tab", _) => {
                go((0, onward), false);
                self.tabbed.set_value(Some((tabbed.unwrap_or(active.1), self.selected.get_untracked().0)));
            }
            ("escape", _) if typing => self.end_typing(),
            ("escape", _) => _ = dom::focus(".cells"),
            ("f2", _) => {
                self.edit_in_text();
                let bar = self.bar.get_untracked()?;
                bar.set_selection_range(u32::MAX, u32::MAX).ok()?;
            }
            ("f4", _) => self.anchor_reference()?,
            ("delete" | "backspace", _) if !typing => self.clear(),
            ("d", _) if command => (self.commit(), self.fill(true)).1,
            ("r", _) if command => (self.commit(), self.fill(false)).1,
            ("z", _) if command && !typing && !shift => self.undo(),
            ("z" | "y", _) if command && !typing => self.redo(),
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }

    pub(super) fn copy(self, event: &ev::ClipboardEvent) -> Option<()> {
        self.draft.with_untracked(Option::is_none).then(|| event.prevent_default())?;
        let (selected, cells) = (self.selected.get_untracked(), self.cells.get_untracked());
        let (worked, (first, last)) = (Scratch::new(&cells), selected.corners());
        let line =
            |row: usize| (first.1..=last.1).map(|column| worked.show((row, column))).collect::<Vec<_>>().join("\t");
        let text = (first.0..=last.0).map(line).collect::<Vec<_>>().join("\n");
        event.clipboard_data()?.set_data("text/plain", &text).ok()?;
        self.copied.set_value(Some((selected, cells, text)));
        Some(())
    }

    /// Our own copy brings its formulas, and repeats to fill the selection; any other brings its text.
    pub(super) fn paste(self, event: &ev::ClipboardEvent) -> Option<()> {
        self.draft.with_untracked(Option::is_none).then(|| event.prevent_default())?;
        let text = event.clipboard_data()?.get_data("text/plain").ok()?.replace('\r', "");
        let (start, end) = self.selected.get_untracked().corners();
        let Some((range, cells, _)) = self.copied.get_value().filter(|copied| copied.2 == text) else {
            let row = |(down, row): (usize, Vec<String>)| {
                row.into_iter().enumerate().map(move |(across, cell)| ((start.0 + down, start.1 + across), cell))
            };
            self.set(block(&text, ROWS).ok()?.into_iter().enumerate().flat_map(row).collect());
            return Some(());
        };
        let (first, last) = range.corners();
        let size = (last.0 - first.0 + 1, last.1 - first.1 + 1);
        let pasted = |at: Place| {
            let source = (first.0 + (at.0 - start.0) % size.0, first.1 + (at.1 - start.1) % size.1);
            (at, moved(cells.get(&address(source.0, source.1)).map_or("", String::as_str), source, at))
        };
        self.set(
            Range(start, (end.0.max(start.0 + size.0 - 1), end.1.max(start.1 + size.1 - 1)))
                .places()
                .map(pasted)
                .collect(),
        );
        Some(())
    }
}
