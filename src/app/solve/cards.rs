//! Keeps the answer and the step cards showing the latest worksheet, at the least cost to a keystroke.

use super::editor::{Editor, renew};
use super::inspector;
use super::steps::{Inspected, Solution};
use crate::app::browser;
use crate::charts;
use crate::render::patch::{self, Target};
use crate::render::solution::{Beside, View};
use crate::worksheet::Worksheet;
use crate::worksheet::chart::Chart;
use gloo::timers::callback::Timeout;
use leptos::html::Div;
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node};

/// What is out of sight is brought up to date this long after the last keystroke.
const OUT_OF_SIGHT_MS: u32 = 120;
const ALL: Range<usize> = 0..usize::MAX;

#[derive(Clone, Copy)]
pub struct Cards {
    pub answer: NodeRef<Div>,
    pub holder: NodeRef<Div>,
    /// Whether there has been a solution to show.
    pub any: RwSignal<bool>,
    /// Whether very long exhibits are shown in full.
    pub whole: RwSignal<bool>,
    /// Tells the inspector that its cell may have been replaced.
    pub repainted: Trigger,
    solution: Solution,
    inspected: Inspected,
    beside: StoredValue<Beside>,
    width: RwSignal<f64>,
    /// By card, which of its elements are in sight.
    in_sight: StoredValue<Vec<Range<usize>>>,
    painted: StoredValue<Painted>,
}

/// What the page now shows.
#[derive(Default)]
struct Painted {
    work: Option<Arc<Worksheet>>,
    answer: String,
    cards: Vec<Card>,
    /// Counts refreshes, so that painting left over from an earlier one stops.
    round: u32,
}

#[derive(Default)]
struct Card {
    /// The markup of each child element.
    elements: Vec<String>,
    /// By block, all that a chart was drawn from, and the drawing.
    drawings: BTreeMap<usize, (Option<Vec<u8>>, String)>,
}

impl Cards {
    pub fn new(solution: Solution, beside: Beside, inspected: Inspected) -> Self {
        let cards = Self {
            answer: NodeRef::new(),
            holder: NodeRef::new(),
            any: RwSignal::new(solution.work.with_untracked(Option::is_some)),
            whole: RwSignal::new(false),
            repainted: Trigger::new(),
            solution,
            inspected,
            beside: StoredValue::new(beside),
            width: RwSignal::new(0.0),
            in_sight: StoredValue::default(),
            painted: StoredValue::default(),
        };
        let resizing = window_event_listener(leptos::ev::resize, move |_| cards.measure());
        let scrolling = window_event_listener(leptos::ev::scroll, move |_| cards.in_sight.write_value().clear());
        on_cleanup(move || [resizing, scrolling].into_iter().for_each(WindowListenerHandle::remove));
        Effect::new(move || {
            solution.work.track();
            cards.whole.track();
            cards.holder.track();
            if cards.width.get() == 0.0 {
                cards.measure();
            } else {
                cards.refresh();
            }
        });
        cards
    }

    fn measure(self) {
        self.in_sight.write_value().clear();
        let Some(holder) = self.holder.get_untracked() else { return };
        // A pane that is hidden on a phone will be as wide as the page.
        let page = document().body().map_or(0, |body| body.client_width());
        let outer = Some(holder.client_width()).filter(|width| *width > 0).unwrap_or(page - 20);
        renew(self.width, f64::from(outer - if page <= 600 { 26 } else { 42 }).max(200.0));
    }

    fn render<T>(self, work: &Worksheet, render: impl FnOnce(&View) -> T) -> T {
        let (width, whole) = (self.width.get_untracked(), self.whole.get_untracked());
        render(&View { work, width, whole, tools: self.solution.editor.is_some(), beside: &self.beside.read_value() })
    }

    /// Makes a card for each step and paints those in sight. The rest follow one at a time, between keystrokes.
    fn refresh(self) -> Option<()> {
        let (holder, work) = (self.holder.get_untracked()?, self.solution.work.get_untracked()?);
        let (count, had) = (work.steps.len(), self.painted.read_value().cards.len());
        // Asking where the cards are makes the browser lay the page out, so the answer is kept until it scrolls.
        let mut now = self.in_sight.get_value();
        if now.len() != had {
            let bottom = window().inner_height().ok()?.as_f64()?;
            now = children(&holder).map(|card| elements_in_sight(&card, bottom)).collect();
            self.in_sight.set_value(now.clone());
        }
        (count..had).filter_map(|_| holder.last_element_child()).for_each(|card| card.remove());
        for at in now.len()..count {
            holder.insert_adjacent_html("beforeend", r#"<div class="card step"></div>"#).ok()?;
            now.push(if at < 2 { ALL } else { 0..0 });
        }
        let earlier = {
            let mut painted = self.painted.write_value();
            painted.round += 1;
            painted.cards.resize_with(count, Card::default);
            painted.work.replace(work.clone())
        };
        renew(self.any, true);
        self.paint_answer(&work);
        let pause = if earlier.is_some() { OUT_OF_SIGHT_MS } else { 0 };
        self.paint_later((0..count).rev().filter(|&at| now[at] != ALL).collect(), pause, earlier);
        let paint_in_sight = move || {
            let in_sight = now.into_iter().enumerate().filter(|(_, wanted)| !wanted.is_empty());
            in_sight.for_each(|(at, wanted)| _ = self.paint(at, wanted));
        };
        if self.solution.editor.is_some_and(Editor::is_behind) {
            // The typed character and the answer are shown first, and the steps a frame later.
            request_animation_frame(move || browser::soon(paint_in_sight));
        } else {
            paint_in_sight();
        }
        Some(())
    }

    /// `earlier` is the worksheet that was replaced. It takes a while to free, so that waits too.
    fn paint_later(self, mut waiting: Vec<usize>, pause: u32, earlier: Option<Arc<Worksheet>>) {
        let round = self.painted.read_value().round;
        let next = move || {
            drop(earlier);
            if let Some(at) = waiting.pop()
                && self.painted.try_with_value(|painted| painted.round) == Some(round)
            {
                self.paint(at, ALL);
                self.paint_later(waiting, 0, None);
            }
        };
        Timeout::new(pause, next).forget();
    }

    fn paint_answer(self, work: &Worksheet) -> Option<()> {
        let (holder, fresh) = (self.answer.get_untracked()?, self.render(work, |view| view.answer()));
        let stale = std::mem::replace(&mut self.painted.write_value().answer, fresh.clone());
        // The first tag stands for the holder.
        if stale != fresh && mend(&holder, &["<div>", &stale].concat(), &["<div>", &fresh].concat()).is_none() {
            holder.set_inner_html(&fresh);
        }
        Some(())
    }

    fn paint(self, at: usize, wanted: Range<usize>) -> Option<()> {
        let (element, work) =
            (children(&*self.holder.try_get_untracked()??).nth(at)?, self.solution.work.get_untracked()?);
        let inspected = self.inspected.get_untracked();
        let has_focus = || element.contains(document().active_element().as_deref());
        let had_focus = inspected.is_some() && has_focus();

        // Taken out while it is painted, since removing a focused element fires events at once.
        let mut card = std::mem::take(self.painted.write_value().cards.get_mut(at)?);
        let mut draw = |block: usize, chart: &Chart, width: f64| {
            let source = postcard::to_allocvec(&(chart, width, charts::readings(chart, &work))).ok();
            let drawing = card.drawings.entry(block).or_default();
            if source.is_none() || drawing.0 != source {
                *drawing = (source, charts::svg(chart, &work, width));
            }
            drawing.1.clone()
        };
        let fresh = self.render(&work, |view| view.step_elements(at, wanted.clone(), &mut draw));
        if card.elements.len() != fresh.len() {
            card.elements = match wanted {
                ALL => fresh,
                _ => self.render(&work, |view| view.step_elements(at, ALL, &mut draw)),
            };
            element.set_inner_html(&card.elements.concat());
        } else {
            for (place, (stale, fresh)) in card.elements.iter_mut().zip(fresh).enumerate() {
                if wanted.contains(&place) && *stale != fresh {
                    children(&element)
                        .nth(place)
                        .inspect(|child| mend(child, stale, &fresh).unwrap_or_else(|| child.set_outer_html(&fresh)));
                    *stale = fresh;
                }
            }
        }
        *self.painted.write_value().cards.get_mut(at)? = card;

        let inspected = inspected?;
        if had_focus && !has_focus() {
            inspector::anchor(&inspected)?.focus().ok()?;
        }
        self.repainted.notify();
        Some(())
    }
}

/// Edits an element in place, which spares the browser most of its layout and paint. `None` if it must be replaced.
fn mend(root: &Element, stale: &str, fresh: &str) -> Option<()> {
    let patch = patch::between(stale, fresh)?;
    // Something else, such as a page translator, may have rebuilt it; a number must never land in the wrong cell.
    let within = root.query_selector_all("*").ok().filter(|within| within.length() + 1 == patch.elements)?;
    for edit in patch.edits {
        let element: Element = match edit.element.checked_sub(1) {
            Some(at) => within.item(at)?.unchecked_into(),
            None => root.clone(),
        };
        match edit.target {
            Target::Attribute(name) => element.set_attribute(name, edit.value).ok()?,
            Target::Text => {
                let text = element.first_child().filter(|node| node.node_type() == Node::TEXT_NODE)?;
                text.set_node_value(Some(edit.value));
            }
        }
    }
    Some(())
}

/// Those of a card's elements that lie between the top of the window and its `bottom`.
fn elements_in_sight(card: &Element, bottom: f64) -> Range<usize> {
    let frame = card.get_bounding_client_rect();
    if frame.bottom() <= 0.0 || frame.top() >= bottom {
        return 0..0;
    }
    let places: Vec<_> = children(card).map(|element| element.get_bounding_client_rect()).collect();
    let end = places.iter().position(|place| place.top() >= bottom).unwrap_or(ALL.end);
    places.iter().position(|place| place.bottom() > 0.0).unwrap_or(0)..end
}

fn children(parent: &Element) -> impl Iterator<Item = Element> + use<> {
    std::iter::successors(parent.first_element_child(), Element::next_element_sibling)
}
