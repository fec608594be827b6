//! Taking a solution, an exhibit or a chart out of the app.

use super::editor::Editor;
use crate::app::browser::{self, file_name, host};
use crate::app::share;
use crate::app::shell::Shell;
use crate::app::widgets::*;
use crate::exchange::cells::delimited;
use crate::exchange::workbook;
use crate::render::solution::{Beside, View};
use crate::worksheet::{Block, Worksheet};
use leptos::prelude::*;

pub fn menu(editor: Editor) -> AnyView {
    let name = move |extension: &str| {
        editor.peek(|scenario| {
            file_name(if scenario.title.is_empty() { scenario.method.id } else { &scenario.title }, extension)
        })
    };
    let save_workbook = move || {
        let Some(work) = editor.solved() else { return };
        editor.shell.flush_now();
        let link = browser::hash().starts_with("#/s").then(share::link).filter(|link| !link.ends_with("/large"));
        let book = editor.peek(|scenario| workbook::of(scenario, &work, link.as_deref()));
        let (writing, name) =
            (host::in_worker("sheets", "write_workbook", &serde_json::to_vec(&book).unwrap_or_default()), name("xlsx"));
        leptos::task::spawn_local(async move {
            browser::bytes_of(writing)
                .await
                .map_or_else(|why| editor.shell.say(&why), |bytes| host::download(&name, &bytes));
        });
    };
    let save_file =
        move || host::download(&name("json"), editor.peek(|scenario| format!("{:#}", scenario.to_json())).as_bytes());
    let print = move || {
        if let Some(work) = editor.solved() {
            let view = View { work: &work, width: 680.0, tools: false, whole: true, beside: &Beside::new() };
            host::print(&editor.peek(|scenario| view.printed(scenario)));
        }
    };
    let close =
        |event: web_sys::MouseEvent| _ = browser::closest(&event, "details").map(|menu| menu.remove_attribute("open"));
    view! {
        <details class="dropdown">
            <summary class="button">"Export"</summary>
            <div class="menu" on:click=close>
                {button("", "Excel workbook, with formulas", save_workbook)}
                <div data-save-file="">{button("", "Scenario file", save_file)}</div>
                {button("", "Print", print)}
            </div>
        </details>
    }
    .into_any()
}

/// Carries out a command from the small buttons on an exhibit or a chart.
pub fn block(shell: Shell, work: &Worksheet, step: &str, block: &Block, command: &str) {
    match (block, command) {
        (Block::Chart(chart), _) => {
            let svg = crate::charts::svg(chart, work, 760.0);
            match command {
                "save-png" => host::download_png(&file_name(chart.title(), "png"), &svg),
                _ => host::download(&file_name(chart.title(), "svg"), svg.as_bytes()),
            }
        }
        (Block::Exhibit(exhibit), "copy-cells") => {
            share::copy(shell, &delimited(work, exhibit, '\t'), "Copied as cells.")
        }
        // Without the byte-order mark, Excel misreads all but plain letters.
        (Block::Exhibit(exhibit), _) => {
            host::download(&file_name(step, "csv"), format!("\u{feff}{}", delimited(work, exhibit, ',')).as_bytes())
        }
        (Block::Note(_), _) => {}
    }
}
