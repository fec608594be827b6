//! What a concept question shows: its tables, the cells to pick in them, and afterwards its chart.

use super::layout::Markup;
use crate::app::platform::window;
use crate::charts;
use crate::practice::concepts::{Bars, Concept, Table};
use crate::practice::exam::Reply;
use crate::practice::statement::Part;
use crate::render::{self, Html};
use crate::worksheet::Worksheet;
use crate::worksheet::chart::{Chart, Mark, Plot};
use crate::worksheet::unit::COUNT;
use leptos::prelude::*;

/// The setting and tables of a question, if it has any.
pub fn exhibit_parts(concept: &Concept) -> Vec<Part> {
    let setting = (!concept.setting.is_empty()).then(|| Part::Paragraph(concept.setting.clone()));
    setting.into_iter().chain(concept.exhibit.iter().map(Table::to_part)).collect()
}

#[component]
pub fn Exhibit(
    /// The first part of a question.
    concept: Concept,
) -> impl IntoView {
    let parts = exhibit_parts(&concept);
    (!parts.is_empty()).then(|| view! { <Markup class="shown-exhibit" html=render::statement::html(&parts) /> })
}

/// The tables that hold the cells on offer, with a button in each of those.
#[component]
pub fn CellPicker(
    /// The question's exhibit.
    tables: Vec<Table>,
    /// The table, row and column of each cell on offer.
    cells: Vec<[usize; 3]>,
    /// The places among those of the right ones.
    right: Vec<usize>,
    /// What the student has picked.
    reply: RwSignal<Reply>,
    /// Whether the key is shown.
    marked: Signal<bool>,
) -> AnyView {
    let cell = |place: [usize; 3], text: String| {
        let Some(at) = cells.iter().position(|offered| *offered == place) else { return text.into_any() };
        let (is_right, is_picked) = (right.contains(&at), move || reply.read().picked.contains(&Some(at)));
        let toggle = move |_| {
            let (was_picked, picked) = (untrack(is_picked), &mut reply.write().picked);
            picked.retain(|other| *other != Some(at));
            picked.extend((!was_picked).then_some(Some(at)));
        };
        let (class, sign) = if is_right { ("pick right", "✓ ") } else { ("pick wrong", "✕ ") };
        let is_judged = move || marked.get() && (is_right || is_picked());
        view! {
            <button
                class=move || if is_judged() { class } else { "pick" }
                aria-pressed=move || is_picked().to_string()
                disabled=move || marked.get()
                on:click=toggle
            >
                {move || is_judged().then_some(sign)}{text}
            </button>
        }
        .into_any()
    };
    let table = |(at, Table { caption, headers, rows }): (usize, Table)| {
        let row = |(down, texts): (usize, Vec<String>)| {
            let data =
                texts.into_iter().enumerate().map(|(across, text)| view! { <td>{cell([at, down, across], text)}</td> });
            view! { <tr>{data.collect_view()}</tr> }
        };
        let rows = rows.into_iter().enumerate().map(row).collect_view();
        let headers = headers.into_iter().map(|header| view! { <th>{header}</th> }).collect_view();
        view! {
            <div class="exhibit">
                <div class="scroll" tabindex="0" role="group" aria-label=caption.clone()>
                    <table>
                        <caption>{caption.clone()}</caption><thead><tr>{headers}</tr></thead><tbody>{rows}</tbody>
                    </table>
                </div>
            </div>
        }
    };
    let offered = tables.into_iter().enumerate().filter(|(at, _)| cells.iter().any(|cell| cell[0] == *at));
    view! { <div class="statement">{offered.map(table).collect_view()}</div> }.into_any()
}

/// Each estimate against the truth.
pub fn bars_html(Bars { title, labels, values, truth }: &Bars) -> String {
    let plot = Plot::by_category(title, "", labels, COUNT).each("Estimate", Mark::Bars, values);
    let ends = [-0.5, labels.len() as f64 - 0.5];
    let plot = truth.iter().fold(plot, |plot, &truth| plot.with("True ultimate", Mark::Dashed, &ends, &[truth; 2]));
    let svg = charts::svg(&Chart::Plot(plot), &Worksheet::default(), (window::width() - 70.0).clamp(240.0, 720.0));
    let mut html = Html::default();
    html.open("figure", "chart").element("figcaption", "", title).markup(&svg).close("figure");
    html.finish()
}
