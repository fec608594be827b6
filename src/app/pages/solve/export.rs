//! Taking a solution out of the app.

use super::editor::Editor;
use crate::app::components::Button;
use crate::app::components::share::link_to;
use crate::app::context::{Navigator, Toasts};
use crate::app::platform::{dom, files, host, worker};
use crate::app::route::Route;
use crate::exchange::workbook;
use crate::render::solution::{Beside, View};
use crate::scenario::Scenario;
use leptos::ev;
use leptos::prelude::*;

fn file_title(scenario: &Scenario) -> String {
    if scenario.title.is_empty() { scenario.method().id.into() } else { scenario.title.clone() }
}

pub fn save_file(editor: Editor) {
    editor.peek(|scenario| files::save(&file_title(scenario), "json", format!("{:#}", scenario.to_json()).as_bytes()));
}

#[component]
pub fn ExportMenu(
    /// Holds what is exported.
    editor: Editor,
) -> impl IntoView {
    let (navigator, toasts) = (Navigator::from_context(), Toasts::from_context());
    let save_workbook = move || {
        let Some(work) = editor.solved() else { return };
        let link = Some(navigator.current()).filter(Route::holds_its_page).map(|route| link_to(&route));
        let writing = editor.peek(|scenario| worker::write_workbook(&workbook::of(scenario, &work, link.as_deref())));
        let title = editor.peek(file_title);
        leptos::task::spawn_local(async move {
            writing.await.map_or_else(|why| toasts.say(&why), |bytes| files::save(&title, "xlsx", &bytes));
        });
    };
    let print = move || {
        if let Some(work) = editor.solved() {
            let view = View { work: &work, width: 680.0, tools: false, whole: true, beside: &Beside::new() };
            host::print(&editor.peek(|scenario| view.printed(scenario)));
        }
    };
    let close = |event: ev::MouseEvent| _ = dom::closest(&event, "details").map(|menu| menu.remove_attribute("open"));
    view! {
        <details class="dropdown">
            <summary class="button">"Export"</summary>
            <div class="menu" on:click=close>
                <Button label="Excel workbook, with formulas" on_press=save_workbook />
                <Button label="Scenario file" on_press=move || save_file(editor) />
                <Button label="Print" on_press=print />
            </div>
        </details>
    }
}
