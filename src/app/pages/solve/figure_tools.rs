//! What the inspector offers to do with a figure: make it the question, or override it.

use super::editor::Editor;
use crate::app::components::{Button, InlineForm, TextBox};
use crate::app::platform::{clock, dom};
use crate::input::{date, number};
use crate::scenario::Change;
use crate::worksheet::unit::Measure;
use crate::worksheet::{Block, Worksheet};
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn FigureTools(
    /// Takes the edits.
    editor: Editor,
    /// The worksheet that holds the figure.
    work: Arc<Worksheet>,
    /// The figure's place in it.
    figure: usize,
) -> impl IntoView {
    let named = &work.figures[figure];
    let blocks = work.steps.get(named.step).into_iter().flat_map(|step| &step.blocks);
    let rows = blocks.flat_map(|block| if let Block::Exhibit(exhibit) = block { &exhibit.rows[..] } else { &[] });
    let cell = rows.flat_map(|row| &row.cells).find(|cell| cell.figure() == Some(figure));
    let action = cell.and_then(|cell| Some(format!("Click or Space: {}.", cell.action.as_ref()?.label.to_lowercase())));
    let ask = editor.peek(|scenario| {
        let (at, id) = scenario.locate(&named.id)?;
        let part = &scenario.parts[at];
        let can_be_asked = !part.is_own_lines() && !part.asks.iter().any(|ask| ask == id);
        can_be_asked.then(|| Change::Asks(at, [&part.asks[..], &[id.into()]].concat()))
    });
    let ask =
        ask.map(|ask| view! { <Button class="link" label="Find this" on_press=move || editor.change(ask.clone()) /> });
    let computed = !named.is_input();
    view! {
        {action.map(|action| view! { <p class="hint">{action}</p> })}
        {computed.then(|| view! { <div class="row tools-row"><OwnValue editor work figure />{ask}</div> })}
    }
}

#[component]
fn OwnValue(
    /// Takes the override.
    editor: Editor,
    /// The worksheet that holds the figure.
    work: Arc<Worksheet>,
    /// The figure's place in it.
    figure: usize,
) -> AnyView {
    let (id, unit, day_count) =
        (StoredValue::new(work.figures[figure].id.clone()), work.unit(figure), work.day_count(figure));
    let set = move |value: Option<f64>| {
        editor.change(Change::Override(id.get_value(), value));
        clock::soon(|| _ = dom::focus(".inspector"));
    };
    if work.figures[figure].overridden() {
        return view! {
            <p class="warning">{format!("Your own value, {}, stands instead.", work.say(figure))}</p>
            <Button class="link" label="Put it back" on_press=move || set(None) />
        }
        .into_any();
    }
    let typed = RwSignal::new(work.show(figure).replace('—', ""));
    let (open, error) = (RwSignal::new(false), RwSignal::new(String::new()));
    let submit = move || {
        let read = match unit.measure {
            Measure::Date => date::parse(&typed.get_untracked()).map(|date| day_count.time(date)),
            _ => number::parse(&typed.get_untracked(), unit),
        };
        read.map_or_else(|why| error.set(why), |value| set(Some(value)));
    };
    let begin = move || {
        open.set(true);
        clock::soon(|| _ = dom::focus_to_replace(".inspector input"));
    };
    let closed = move || view! { <Button class="link" label="Use my own value" on_press=begin /> };
    view! {
        <Show when=move || open.get() fallback=closed>
            <div>
                <InlineForm action="Use it" on_submit=submit><TextBox label="Your own value" value=typed /></InlineForm>
                <p class="error">{error}</p>
            </div>
        </Show>
    }
    .into_any()
}
