//! The card beside a figure: its formula in words and numbers, and where it came from and goes.

use super::inspection::{Editing, Inspected, Shown, jump};
use crate::app::components::controls::Button;
use crate::app::components::layout::Markup;
use crate::app::components::reactive::rebuilt;
use crate::app::platform::dom::{self, HtmlElement, with_attribute};
use crate::app::platform::window;
use crate::render::Html;
use crate::render::solution::{SOURCE_COLORS, formula};
use crate::worksheet::print::{Piece, flatten};
use crate::worksheet::{Origin, Worksheet};
use leptos::prelude::*;
use std::sync::Arc;

const MOST_LINKS: usize = 6;

#[component]
pub fn Inspector(
    /// The solution that it explains.
    shown: Shown,
    /// The figure that it is open on, if any.
    inspected: RwSignal<Option<Inspected>>,
    /// Tells that the figure's cell may have been replaced.
    repainted: Trigger,
) -> impl IntoView {
    let card = NodeRef::<leptos::html::Div>::new();
    let figure = move || {
        let (id, work) = (inspected.get()?.id, shown.work.get()?);
        Some((work.find(&id)?, work))
    };
    Effect::new(move |_: Option<Option<()>>| {
        repainted.track();
        inspected.track();
        let sources = figure().map(|(figure, work)| {
            work.sources(figure).iter().take(60).map(|&source| work.figures[source].id.clone()).collect::<Vec<_>>()
        });
        tint(&sources.unwrap_or_default());
        let cell = inspected.get()?.cell()?;
        cell.class_list().add_1("inspected").ok()?;
        let card = card.get()?;
        request_animation_frame(move || _ = place(&card, &cell));
        Some(())
    });
    let close = Callback::new(move |()| inspected.set(None));
    let explanation = rebuilt(move || {
        figure().map(|(figure, work)| view! { <Explanation work figure editing=shown.editing close /> })
    });
    view! {
        <div
            node_ref=card
            class="inspector card"
            role="group"
            aria-label="About this figure"
            aria-live="polite"
            tabindex="-1"
            hidden=move || figure().is_none()
        >
            {explanation}
        </div>
    }
}

/// Colors a formula's sources wherever they are shown, in exhibits and in the form.
fn tint(sources: &[String]) {
    let classes: Vec<String> = (0..SOURCE_COLORS).map(|color| format!("source-{color}")).collect();
    for element in dom::select_all(":is(td, input)[class*=source-], .inspected") {
        classes
            .iter()
            .map(String::as_str)
            .chain(["inspected"])
            .for_each(|class| _ = element.class_list().remove_1(class));
    }
    for (id, class) in sources.iter().zip(classes.iter().cycle()) {
        let shown = dom::select_all(&format!(
            "{}, input{}",
            with_attribute("data-figure", id),
            with_attribute("data-input", id)
        ));
        shown.iter().for_each(|element| _ = element.class_list().add_1(class));
    }
}

/// Under the cell's table where that is near, so that the rest of the table stays in reach.
fn place(card: &HtmlElement, cell: &HtmlElement) -> Option<()> {
    let (frame, at) = (card.parent_element()?.get_bounding_client_rect(), cell.get_bounding_client_rect());
    // On a phone the card is a sheet along the bottom, and the cell is moved clear of it.
    if card.offset_parent().is_none() {
        let covered = at.bottom() + 12.0 - card.get_bounding_client_rect().top();
        return (covered > 0.0 && card.offset_height() > 0).then(|| window::scroll_down(covered));
    }
    let table = cell.closest("table").ok()?.map_or(at.clone(), |table| table.get_bounding_client_rect());
    let (width, height) = (f64::from(card.offset_width()), f64::from(card.offset_height()));
    let fits = |top: &f64| top + height + 8.0 < window::height();
    let below = Some(table.bottom())
        .filter(|bottom| bottom - at.bottom() < 260.0 && fits(bottom))
        .or(Some(at.bottom()).filter(fits));
    let top = below.map_or(at.top() - height - 6.0, |bottom| bottom + 6.0).max(frame.top());
    let left = (at.right() - width + 24.0).min(frame.right() - width).max(frame.left());
    card.style().set_property("--top", &format!("{:.0}px", top - frame.top())).ok()?;
    card.style().set_property("--left", &format!("{:.0}px", left - frame.left())).ok()
}

/// A figure's formula in words, then in numbers, then its value.
fn working(work: &Worksheet, figure: usize) -> String {
    let (named, sources) = (&work.figures[figure], work.sources(figure));
    let mut math = Html::default();
    let (words, numbers) = (work.in_words(figure), work.in_numbers(figure));
    let repeats = flatten(&words) == flatten(&numbers) || matches!(numbers[..], [Piece::Figure(..)]);
    for pieces in
        [Some(&words), Some(&numbers).filter(|_| !repeats)].into_iter().flatten().filter(|pieces| !pieces.is_empty())
    {
        formula(math.open("span", "side"), pieces, &sources);
        math.close("span").text(" = ");
    }
    let computed = match named.origin {
        Origin::Computed { replaced: Some(computed), .. } => work.unit(figure).say(computed),
        _ => work.unit(figure).dress(work.show(figure)),
    };
    math.element("strong", "", &computed);
    math.finish()
}

#[component]
fn Explanation(
    /// The worksheet that holds the figure.
    work: Arc<Worksheet>,
    /// The figure's place in it.
    figure: usize,
    /// Absent where the solution is only to be read.
    editing: Option<Editing>,
    /// Closes the inspector.
    close: Callback<()>,
) -> impl IntoView {
    let own_part = work.part_of(figure);
    let label_from = |other| if work.part_of(other) == own_part { work.label(other) } else { work.full_label(other) };
    let link = |&figure: &usize| {
        let (id, given) = (work.figures[figure].id.clone(), work.figures[figure].given());
        let follow = move || match editing.filter(|_| given) {
            Some(editing) => {
                close.run(());
                editing.reveal.run(id.clone());
            }
            None => _ = jump(&id),
        };
        view! { <Button class="link" label=label_from(figure) on_press=follow /> }
    };
    let links = |lead: &'static str, figures: &[usize]| {
        let more = figures.len().checked_sub(MOST_LINKS + 1).map(|more| format!("and {} more", more + 1));
        (!figures.is_empty()).then(|| {
            view! {
                <div class="hint links">
                    <p class="lead-in">{lead}</p>
                    {figures.iter().take(MOST_LINKS).map(link).collect_view()}
                    {more}
                </div>
            }
        })
    };
    let named = &work.figures[figure];
    let undefined = named.value.is_nan().then(|| work.why_undefined(figure).message);
    let (label, html) = (work.full_label(figure), working(&work, figure));
    view! {
        <div class="stack">
            <div class="row spread">
                <p class="name">{label}</p>
                <Button class="link" label="Close" on_press=close />
            </div>
            <Markup class="math" html />
            {undefined.map(|why| view! { <p class="warning">{why}</p> })}
            {if named.given() { links("Given as", &[figure]) } else { links("From", &work.sources(figure)) }}
            {links("Used in", &work.uses(figure))}
            {editing.map(|editing| editing.tools.run((work.clone(), figure)))}
        </div>
    }
}
