//! Keeps the answer and the step cards showing the latest worksheet, at the least cost to a keystroke.

use super::inspection::{Inspected, Shown};
use crate::app::components::reactive::set_if_changed;
use crate::app::platform::dom::{self, Element, children, mend};
use crate::app::platform::{clock, window};
use crate::charts;
use crate::render::solution::{Beside, View};
use crate::worksheet::Worksheet;
use crate::worksheet::chart::Chart;
use leptos::html::Div;
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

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
    shown: Shown,
    inspected: RwSignal<Option<Inspected>>,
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
    pub fn new(shown: Shown, beside: Beside, inspected: RwSignal<Option<Inspected>>) -> Self {
        let cards = Self {
            answer: NodeRef::new(),
            holder: NodeRef::new(),
            any: RwSignal::new(shown.work.with_untracked(Option::is_some)),
            whole: RwSignal::new(false),
            repainted: Trigger::new(),
            shown,
            inspected,
            beside: StoredValue::new(beside),
            width: RwSignal::new(0.0),
            in_sight: StoredValue::default(),
            painted: StoredValue::default(),
        };
        window::listen(leptos::ev::resize, move |_| cards.measure());
        window::listen(leptos::ev::scroll, move |_| cards.in_sight.write_value().clear());
        Effect::new(move || {
            shown.work.track();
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
        let page = window::width();
        let outer = Some(f64::from(holder.client_width())).filter(|width| *width > 0.0).unwrap_or(page - 20.0);
        set_if_changed(self.width, (outer - if page <= 600.0 { 26.0 } else { 42.0 }).max(200.0));
    }

    fn render<T>(self, work: &Worksheet, render: impl FnOnce(&View) -> T) -> T {
        let (width, whole) = (self.width.get_untracked(), self.whole.get_untracked());
        render(&View { work, width, whole, tools: self.shown.editing.is_some(), beside: &self.beside.read_value() })
    }

    /// Makes a card for each step and paints those in sight. The rest follow one at a time, between keystrokes.
    fn refresh(self) -> Option<()> {
        let (holder, work) = (self.holder.get_untracked()?, self.shown.work.get_untracked()?);
        let (count, had) = (work.steps.len(), self.painted.read_value().cards.len());
        // Asking where the cards are makes the browser lay the page out, so the answer is kept until it scrolls.
        let mut now = self.in_sight.get_value();
        if now.len() != had {
            let bottom = window::height();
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
        set_if_changed(self.any, true);
        self.paint_answer(&work);
        let pause = if earlier.is_some() { OUT_OF_SIGHT_MS } else { 0 };
        self.paint_later((0..count).rev().filter(|&at| now[at] != ALL).collect(), pause, earlier);
        let paint_in_sight = move || {
            let in_sight = now.into_iter().enumerate().filter(|(_, wanted)| !wanted.is_empty());
            in_sight.for_each(|(at, wanted)| _ = self.paint(at, wanted));
        };
        if self.shown.editing.is_some_and(|editing| editing.is_behind.run(())) {
            // The typed character and the answer are shown first, and the steps a frame later.
            request_animation_frame(move || clock::soon(paint_in_sight));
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
        clock::after(pause, next);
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
            (children(&*self.holder.try_get_untracked()??).nth(at)?, self.shown.work.get_untracked()?);
        let inspected = self.inspected.get_untracked();
        let has_focus = || dom::holds_focus(&element);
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
            inspected.cell()?.focus().ok()?;
        }
        self.repainted.notify();
        Some(())
    }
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
