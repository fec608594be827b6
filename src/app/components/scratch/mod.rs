//! The scratch sheet. Its formula bar keeps the focus, and keys act as they do in Excel.

mod events;
mod range;
mod state;

use super::controls::{Button, FileButton};
use super::marking::Marking;
use crate::app::context::Toasts;
use crate::app::platform::files::File;
use crate::app::platform::{dom, window, worker};
use crate::exchange::workings::workings;
use crate::input::limits;
use crate::practice::scratch::{COLUMNS, ROWS, Scratch, address};
use crate::render::sheet::{self, Overlay};
use leptos::prelude::*;
use range::Place;
use state::SheetState;

#[component]
pub fn ScratchSheet(
    /// The student's work, which holds the cells once one has been changed, and its marks.
    marking: Marking,
    /// Whether the cells can only be looked at.
    frozen: bool,
) -> AnyView {
    let sheet = SheetState::new(marking, frozen);
    Effect::new(move || _ = marking.pointing.with(Option::is_some).then(|| sheet.focus()));
    // Marking opens on the first slip.
    Effect::new(move || {
        if let Some(first) = marking.graded.with(|graded| Some(graded.as_ref()?.slips.first()?.place)) {
            sheet.selected.update(|selected| *selected = selected.to(first, false));
        }
    });
    let worked = Memo::new(move |_| sheet.cells.with(Scratch::new));
    let active = Memo::new(move |_| sheet.selected.with(|selected| address(selected.0.0, selected.0.1)));
    let text = Memo::new(move |_| {
        sheet
            .draft
            .get()
            .unwrap_or_else(|| sheet.cells.with(|cells| cells.get(&active.get()).cloned().unwrap_or_default()))
    });
    Effect::new(move || {
        sheet.selected.track();
        sheet.pointing.track();
        let (bar, typing) = (sheet.bar.get(), sheet.draft.with(Option::is_some));
        if let Some(bar) = bar {
            if bar.value() != text.get() {
                bar.set_value(&text.get());
            }
            // With all of it selected, typing replaces the cell.
            if !typing && bar.matches(":focus") == Ok(true) {
                bar.select();
            }
            request_animation_frame(keep_in_view);
        }
    });
    let result = move || {
        let at = sheet.selected.get().0;
        if text.with(|text| text.starts_with('=')) && sheet.draft.with(Option::is_none) {
            worked.with(|worked| worked.why(at).map_or_else(|| worked.show(at), String::from))
        } else {
            String::new()
        }
    };
    let type_in = move |event| {
        sheet.pointing.set(None);
        sheet.draft.set(Some(event_target_value(&event)));
    };
    let tool = move |act: fn(SheetState)| {
        move || {
            sheet.commit();
            act(sheet);
            sheet.focus();
        }
    };
    view! {
        <div class="card scratch" class:aiming=move || marking.pointing.read().is_some()>
            <div class="row sheet-tools" hidden=frozen>
                <Button class="link" label="Fill down" on_press=tool(|sheet| sheet.fill(true)) />
                <Button class="link" label="Fill right" on_press=tool(|sheet| sheet.fill(false)) />
                <Button class="link" label="Undo" on_press=tool(SheetState::undo) />
                <OpenWorkbook sheet />
            </div>
            <div class="formula-bar">
                <span aria-hidden="true">{move || sheet.selected.get().reference()}</span>
                <input
                    node_ref=sheet.bar
                    type="text"
                    autocomplete="off"
                    spellcheck="false"
                    autocapitalize="off"
                    maxlength=limits::TEXT
                    readonly=frozen
                    aria-label=move || format!("Scratch sheet, cell {}", active.get())
                    aria-describedby="scratch-keys"
                    on:input=type_in
                    on:keydown=move |event| _ = sheet.key(&event)
                    on:copy=move |event| _ = sheet.copy(&event)
                    on:cut=move |event| _ = sheet.copy(&event).map(|()| sheet.clear())
                    on:paste=move |event| _ = sheet.paste(&event)
                    on:mouseup=move |_| sheet.edit_in_text()
                    on:blur=move |_| if !sheet.draft.is_disposed() { sheet.commit() }
                />
                <span aria-live="polite">{result}</span>
            </div>
            <div
                class="cells"
                tabindex="0"
                role="group"
                aria-label="Cells"
                inner_html=move || worked.with(|worked| table(sheet, worked))
                on:mousedown=move |event| _ = sheet.press(&event, false)
                on:mouseover=move |event| _ = (event.buttons() == 1).then(|| sheet.press(&event, true))
            ></div>
            <p id="scratch-keys" class="hint">
                "Excel's keys work: arrows, F2, F4, Ctrl+D, Ctrl+R, copy, paste and undo. "
                "Escape, then Tab, leaves the sheet."
            </p>
        </div>
    }
    .into_any()
}

#[component]
fn OpenWorkbook(
    /// Takes the workbook's cells in place of its own.
    sheet: SheetState,
) -> impl IntoView {
    let toasts = Toasts::from_context();
    let on_file = Callback::new(move |file: File| {
        leptos::task::spawn_local(async move {
            let too_large =
                || format!("The sheet takes {ROWS} rows by {COLUMNS} columns. Keep only this question's work.");
            let opened = worker::read_file(&file).await.and_then(|source| workings(&source, None));
            match opened.and_then(|opened| Ok((opened.to_cells().ok_or_else(too_large)?, opened.notes()))) {
                _ if sheet.draft.is_disposed() => {}
                Ok((cells, notes)) => {
                    sheet.replace(cells);
                    toasts.say(
                        &[vec!["Your workbook is in the sheet. Undo brings back what was there.".into()], notes]
                            .concat()
                            .join(" "),
                    );
                }
                Err(why) => toasts.say(&why),
            }
        });
    });
    view! { <FileButton label="Open my Excel file" accept=".xlsx,.ods" on_file /> }
}

/// Scrolls the sheet, but never the page, to the cell last reached.
fn keep_in_view() {
    let Some((frame, cell)) = dom::select(".cells").zip(dom::select(".cells .reached")) else { return };
    let (outer, inner) = (frame.get_bounding_client_rect(), cell.get_bounding_client_rect());
    let by = |start: f64, end: f64| start.min(0.0) + end.max(0.0);
    frame.scroll_by_with_x_and_y(
        by(inner.left() - outer.left() - 36.0, inner.right() - outer.right() + 16.0),
        by(inner.top() - outer.top() - 26.0, inner.bottom() - outer.bottom() + 16.0),
    );
}

/// The cells as markup.
fn table(state: SheetState, worked: &Scratch) -> String {
    let (selected, pointed, draft) =
        (state.selected.get(), state.pointing.get().map(|pointing| pointing.1), state.draft.get());
    let (reached, used) = (pointed.unwrap_or(selected).1, worked.extent());
    let in_sight = ((window::height() / 28.0) as usize, (window::width() / 160.0) as usize + 2);
    let rows = (used.0.max(reached.0) + 6).max(in_sight.0).min(ROWS);
    let columns = (used.1.max(reached.1) + 3).max(in_sight.1).min(COLUMNS);
    let classes = |at: Place| {
        let looks = [
            (selected.holds(at), "selected"),
            (at == selected.0, "active"),
            (pointed.is_some_and(|pointed| pointed.holds(at)), "pointed"),
            (at == reached, "reached"),
        ];
        looks.into_iter().filter(|look| look.0).map(|look| look.1).collect()
    };
    let graded = state.marking.graded.read();
    let marked = state.marking.marked_sheet.read_value();
    let is_as_marked = |at: Place| marked.value(at) == worked.value(at);
    let verdict = |at: Place| graded.as_ref()?.cells.get(&at).copied().filter(|_| is_as_marked(at));
    let mut slips = graded.iter().flat_map(|graded| &graded.slips);
    let slip = slips.find(|slip| slip.place == selected.0 && draft.is_none() && is_as_marked(slip.place));
    let draft = draft.as_deref().map(|draft| (selected.0, draft));
    sheet::html(worked, (rows, columns), &Overlay { classes: &classes, verdict: &verdict, draft, slip })
}
