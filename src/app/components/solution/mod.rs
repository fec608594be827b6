//! The answer and the steps. One listener serves all of their cells.

mod cards;
mod export;
mod inspection;
mod inspector;

pub use inspection::Editing;

use crate::app::context::Toasts;
use crate::app::platform::dom::{self, Element};
use crate::app::platform::{clock, window};
use crate::render::solution::Beside;
use crate::worksheet::{Block, Worksheet};
use cards::Cards;
use inspection::{Inspected, Shown, jump};
use inspector::Inspector;
use leptos::ev;
use leptos::prelude::*;
use std::sync::Arc;

#[component]
pub fn Solution(
    /// The worksheet to show.
    #[prop(into)]
    work: Signal<Option<Arc<Worksheet>>>,
    /// Whether it no longer follows from the givens.
    #[prop(into, optional)]
    stale: Signal<bool>,
    /// A student's own figures, to stand beside ours.
    #[prop(optional)]
    beside: Beside,
    /// Absent where the solution is only to be read.
    #[prop(optional)]
    editing: Option<Editing>,
    /// What stands between the answer and the steps.
    #[prop(optional)]
    notices: Option<AnyView>,
    /// The buttons on the answer's card.
    children: Children,
) -> AnyView {
    let (shown, inspected) = (Shown { work, editing }, RwSignal::new(None));
    let cards = Cards::new(shown, beside, inspected);
    let events = Events { shown, cards, inspected, toasts: Toasts::from_context() };
    // A card that opened under the finger would take the rest of the click, so a press waits for its end.
    let pressing = StoredValue::new(false);
    window::listen(ev::mouseup, move |_| pressing.set_value(false));
    window::listen(ev::pointerdown, move |event| {
        let away = dom::closest(&event, ".inspector, [data-figure], [data-answer]").is_none();
        if away && inspected.with_untracked(Option::is_some) {
            inspected.set(None);
        }
    });
    view! {
        <div
            class="solution stack"
            class:stale=move || stale.get()
            on:click=move |event| _ = events.click(&event)
            on:mousedown=move |_| pressing.set_value(true)
            on:focusin=move |event| if !pressing.get_value() { events.inspect(&event) }
            on:keydown=move |event| _ = events.key(&event)
            on:mouseover=move |event| light(&event)
        >
            <div class="card answer" hidden=move || !cards.any.get()>
                <div class="answer-figures" data-block="answer" node_ref=cards.answer></div>
                <div class="row actions">{children()}</div>
            </div>
            {notices}
            <div class="stack steps" node_ref=cards.holder></div>
            <Inspector shown inspected repainted=cards.repainted />
        </div>
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Events {
    shown: Shown,
    cards: Cards,
    inspected: RwSignal<Option<Inspected>>,
    toasts: Toasts,
}

/// The id of the figure that an event happened on.
fn figure_at(event: &ev::Event) -> Option<String> {
    dom::closest_attribute(event, "data-figure").or_else(|| dom::closest_attribute(event, "data-answer"))
}

/// The two numbers in an attribute such as `data-block="2.0"`.
fn pair_at(event: &ev::Event, attribute: &str) -> Option<(usize, usize)> {
    let text = dom::closest_attribute(event, attribute)?;
    let (first, second) = text.split_once('.')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

impl Events {
    fn inspect(self, event: &ev::Event) {
        // A button in the inspector may be gone by the time that its click gets here.
        if dom::closest(event, ".solution").is_none() || dom::closest(event, ".inspector").is_some() {
            return;
        }
        let place = figure_at(event).zip(dom::closest_attribute(event, "data-block"));
        super::reactive::set_if_changed(self.inspected, place.map(|(id, block)| Inspected { id, block }));
    }

    fn click(self, event: &ev::Event) -> Option<()> {
        if let Some(id) = dom::closest_attribute(event, "data-lights") {
            return jump(&id).then_some(());
        }
        if let Some(path) = dom::closest_attribute(event, "data-goto") {
            return self.shown.editing?.reveal.try_run(path);
        }
        self.inspect(event);
        let ((step, block), work) = (pair_at(event, "data-block")?, self.shown.work.get_untracked()?);
        let step = work.steps.get(step)?;
        match (dom::closest_attribute(event, "data-command"), step.blocks.get(block)?) {
            (Some(command), _) if command == "show-all" => self.cards.whole.set(true),
            (Some(command), block) => export::block(self.toasts, &work, &step.title, block, &command),
            (None, Block::Exhibit(exhibit)) => {
                let (row, column) = pair_at(event, "data-action")?;
                self.shown
                    .editing?
                    .act
                    .run((step.part, exhibit.rows.get(row)?.cells.get(column)?.action.as_deref()?.clone()));
            }
            _ => {}
        }
        Some(())
    }

    fn key(self, event: &ev::KeyboardEvent) -> Option<()> {
        if event.key() == "Escape" {
            let _ = self.inspected.get_untracked()?.cell().map(|cell| cell.focus());
            self.inspected.set(None);
            return Some(());
        }
        let cell = dom::closest(event, "[data-figure], [data-answer]")?;
        match event.key().as_str() {
            " " if cell.has_attribute("data-action") => _ = self.click(event),
            "Enter" => {
                self.inspect(event);
                clock::soon(|| _ = dom::focus(".inspector"));
            }
            "ArrowLeft" => neighbor(&cell, false, false)?,
            "ArrowRight" => neighbor(&cell, false, true)?,
            "ArrowUp" => neighbor(&cell, true, false)?,
            "ArrowDown" => neighbor(&cell, true, true)?,
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }
}

/// Focuses the next figure in a direction. Where its column has none, it takes the nearest row's first.
fn neighbor(cell: &Element, vertical: bool, forward: bool) -> Option<()> {
    let step =
        move |from: &Element| if forward { from.next_element_sibling() } else { from.previous_element_sibling() };
    let beyond = |from: &Element| std::iter::successors(step(from), step);
    let found = if vertical {
        let column = dom::position(cell) + 1;
        let row = cell.parent_element()?;
        let first = |selector: &str| beyond(&row).find_map(|row| row.query_selector(selector).ok()?);
        first(&format!("[data-figure]:nth-child({column})")).or_else(|| first("[data-figure]"))
    } else {
        beyond(cell).find(|cell| cell.has_attribute("data-figure"))
    };
    dom::focus_element(found?)
}

/// Lights a diagram's area and its figure together.
fn light(event: &ev::Event) {
    dom::select_all(".lit").iter().for_each(|lit| _ = lit.class_list().remove_1("lit"));
    let hovered = dom::closest(event, "[data-lights], [data-figure]");
    let Some(id) =
        hovered.and_then(|hovered| hovered.get_attribute("data-lights").or(hovered.get_attribute("data-figure")))
    else {
        return;
    };
    let areas = dom::select_all(&dom::with_attribute("data-lights", &id));
    if !areas.is_empty() {
        let figures = dom::select_all(&dom::with_attribute("data-figure", &id));
        areas.iter().chain(&figures).for_each(|element| _ = element.class_list().add_1("lit"));
    }
}
