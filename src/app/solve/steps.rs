//! The answer and the steps. One listener serves all of their cells.

use super::cards::Cards;
use super::editor::Editor;
use super::{exports, inspector};
use crate::app::browser;
use crate::app::shell::Shell;
use crate::render::solution::Beside;
use crate::worksheet::{Block, Worksheet};
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

#[derive(Clone, Copy)]
pub struct Solution {
    pub shell: Shell,
    pub work: RwSignal<Option<Arc<Worksheet>>>,
    /// Absent where the solution is only to be read.
    pub editor: Option<Editor>,
    pub stale: Signal<bool>,
}

/// The figure under inspection: its id, and the block that it was reached in.
pub type Inspected = RwSignal<Option<(String, String)>>;

#[derive(Clone, Copy)]
struct Steps {
    solution: Solution,
    cards: Cards,
    inspected: Inspected,
}

pub fn view(solution: Solution, beside: Beside, actions: AnyView, notices: AnyView) -> AnyView {
    let inspected = RwSignal::new(None);
    let cards = Cards::new(solution, beside, inspected);
    let steps = Steps { solution, cards, inspected };
    // A card that opened under the finger would take the rest of the click, so a press waits for its end.
    let pressing = StoredValue::new(false);
    let releasing = window_event_listener(leptos::ev::mouseup, move |_| pressing.set_value(false));
    let clicking_away = window_event_listener(leptos::ev::pointerdown, move |event| {
        if browser::closest(&event, ".inspector, [data-figure], [data-answer]").is_none()
            && steps.inspected.with_untracked(Option::is_some)
        {
            steps.inspected.set(None);
        }
    });
    on_cleanup(move || [releasing, clicking_away].into_iter().for_each(WindowListenerHandle::remove));
    view! {
        <div
            class="solution stack"
            class:stale=move || solution.stale.get()
            on:click=move |event| _ = steps.click(&event)
            on:mousedown=move |_| pressing.set_value(true)
            on:focusin=move |event| if !pressing.get_value() { steps.focus(&event) }
            on:keydown=move |event| _ = steps.key(&event)
            on:mouseover=move |event| light(&event)
        >
            <div class="card answer" hidden=move || !cards.any.get()>
                <div class="answer-figures" data-block="answer" node_ref=cards.answer></div>
                {actions}
            </div>
            {notices}
            <div class="stack steps" node_ref=cards.holder></div>
            {inspector::view(solution, steps.inspected, cards.repainted)}
        </div>
    }
    .into_any()
}

impl Steps {
    fn focus(self, event: &web_sys::Event) {
        // A button in the inspector may be gone by the time that its click gets here.
        if browser::closest(event, ".solution").is_none() {
            return;
        }
        let block = browser::closest(event, "[data-block]").and_then(|block| block.get_attribute("data-block"));
        let cell = browser::closest(event, "[data-figure], [data-answer]");
        let inspected =
            cell.and_then(|cell| cell.get_attribute("data-figure").or(cell.get_attribute("data-answer"))).zip(block);
        if browser::closest(event, ".inspector").is_none() && self.inspected.with_untracked(|now| *now != inspected) {
            self.inspected.set(inspected);
        }
    }

    fn click(self, event: &web_sys::Event) -> Option<()> {
        if let Some(area) = browser::closest(event, "[data-lights]") {
            return inspector::jump(&area.get_attribute("data-lights")?).then_some(());
        }
        self.focus(event);
        let pair = |text: String| {
            text.split_once('.').and_then(|(a, b)| Some((a.parse::<usize>().ok()?, b.parse::<usize>().ok()?)))
        };
        let (step, block) = pair(browser::closest(event, "[data-block]")?.get_attribute("data-block")?)?;
        let work = self.solution.work.get_untracked()?;
        let (title, block) = work.steps.get(step).and_then(|step| Some((&step.title, step.blocks.get(block)?)))?;
        match (browser::closest(event, "[data-command]").and_then(|button| button.get_attribute("data-command")), block)
        {
            (Some(command), _) if command == "show-all" => self.cards.whole.set(true),
            (Some(command), _) => exports::block(self.solution.shell, &work, title, block, &command),
            (None, Block::Exhibit(exhibit)) => {
                let (row, column) = pair(browser::closest(event, "[data-action]")?.get_attribute("data-action")?)?;
                let (editor, action) =
                    (self.solution.editor?, exhibit.rows.get(row)?.cells.get(column)?.action.as_ref()?);
                editor.change(editor.peek(|scenario| scenario.change_for(action)));
            }
            _ => {}
        }
        Some(())
    }

    fn key(self, event: &web_sys::KeyboardEvent) -> Option<()> {
        if event.key() == "Escape" {
            let _ = inspector::anchor(&self.inspected.get_untracked()?).map(|cell| cell.focus());
            self.inspected.set(None);
            return Some(());
        }
        let cell = browser::closest(event, "[data-figure], [data-answer]")?;
        match event.key().as_str() {
            " " if cell.has_attribute("data-action") => _ = self.click(event),
            "Enter" => {
                self.focus(event);
                browser::soon(|| _ = browser::focus(".inspector"));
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
        let column =
            std::iter::successors(cell.previous_element_sibling(), Element::previous_element_sibling).count() + 1;
        let row = cell.parent_element()?;
        let first = |selector: &str| beyond(&row).find_map(|row| row.query_selector(selector).ok()?);
        first(&format!("[data-figure]:nth-child({column})")).or_else(|| first("[data-figure]"))
    } else {
        beyond(cell).find(|cell| cell.has_attribute("data-figure"))
    };
    found?.dyn_into::<HtmlElement>().ok()?.focus().ok()
}

/// Lights a diagram's area and its figure together.
fn light(event: &web_sys::Event) {
    browser::select_all(".lit").iter().for_each(|lit| _ = lit.class_list().remove_1("lit"));
    let hovered = browser::closest(event, "[data-lights], [data-figure]");
    let Some(id) =
        hovered.and_then(|hovered| hovered.get_attribute("data-lights").or(hovered.get_attribute("data-figure")))
    else {
        return;
    };
    let areas = browser::select_all(&browser::with_attribute("data-lights", &id));
    if !areas.is_empty() {
        let figures = browser::select_all(&browser::with_attribute("data-figure", &id));
        areas.iter().chain(&figures).for_each(|element| _ = element.class_list().add_1("lit"));
    }
}
