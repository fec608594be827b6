//! The scratch sheet. Its formula bar keeps the focus, and keys act as they do in Excel.

mod events;
mod range;
mod state;

use super::controls::Button;
use crate::app::platform::dom;
use crate::input::limits;
use crate::practice::Work;
use crate::practice::scratch::{COLUMNS, Cells, ROWS, Scratch, address, place};
use crate::render::Html;
use leptos::prelude::*;
use state::SheetState;

#[component]
pub fn ScratchSheet(
    /// The student's work, which holds the cells once one has been changed.
    work: RwSignal<Work>,
    /// The problem's tables, which the sheet holds until then.
    tables: Cells,
) -> AnyView {
    let sheet = SheetState::new(work, tables);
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
        let (row, column) = sheet.selected.get().0;
        if text.with(|text| text.starts_with('=')) && sheet.draft.with(Option::is_none) {
            worked.with(|worked| worked.why(row, column).map_or_else(|| worked.show(row, column), String::from))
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
        <div class="card stack scratch">
            <div class="row spread">
                <h2>"Scratch sheet"</h2>
                <div class="row">
                    <Button class="link" label="Fill down" on_press=tool(|sheet| sheet.fill(true)) />
                    <Button class="link" label="Fill right" on_press=tool(|sheet| sheet.fill(false)) />
                    <Button class="link" label="Undo" on_press=tool(SheetState::undo) />
                </div>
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
                "Escape, then Tab, leaves the sheet. An answer box can refer to a cell, as in =B7."
            </p>
        </div>
    }
    .into_any()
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
fn table(sheet: SheetState, worked: &Scratch) -> String {
    let (selected, pointed, draft) =
        (sheet.selected.get(), sheet.pointing.get().map(|pointing| pointing.1), sheet.draft.get());
    let reached = pointed.unwrap_or(selected).1;
    let used = sheet.cells.with(|cells| {
        cells.keys().filter_map(|key| place(key)).fold(reached, |most, at| (most.0.max(at.0), most.1.max(at.1)))
    });
    let (rows, columns) = ((used.0 + 6).clamp(14, ROWS), (used.1 + 3).clamp(9, COLUMNS));
    let mut html = Html::default();
    html.markup("<table><tr><td></td>");
    (0..columns).fold(&mut html, |html, column| html.element("th", "", address(0, column).trim_end_matches('1')));
    for row in 0..rows {
        html.markup("</tr><tr>").element("th", "", &(row + 1).to_string());
        for column in 0..columns {
            let at = (row, column);
            let typed = draft.as_ref().filter(|_| at == selected.0);
            let looks = [
                (worked.is_number(row, column) && typed.is_none(), "numeric"),
                (worked.is_error(row, column), "faulty"),
                (selected.holds(at), "selected"),
                (at == selected.0, "active"),
                (pointed.is_some_and(|pointed| pointed.holds(at)), "pointed"),
                (at == reached, "reached"),
                // A caption runs on over empty neighbors.
                (worked.show(row, column + 1).is_empty(), "spills"),
            ];
            let class: Vec<&str> = looks.into_iter().filter(|look| look.0).map(|look| look.1).collect();
            html.start("td", &[("class", &class.join(" ")), ("data-cell", &address(row, column))])
                .text(&typed.cloned().unwrap_or_else(|| worked.show(row, column)))
                .close("td");
        }
    }
    html.markup("</tr></table>");
    html.finish()
}
