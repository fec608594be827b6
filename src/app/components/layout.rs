//! Pages, panes, cards and notices.

use super::controls::Segmented;
use crate::app::platform::window;
use crate::app::route::Route;
use crate::practice::statement::Part;
use crate::render;
use leptos::prelude::*;

/// A centered page.
#[component]
pub fn Page(
    /// Its heading, and the window's title.
    #[prop(into)]
    title: String,
    /// A sentence under the heading.
    #[prop(into, optional)]
    lead: String,
    /// What stands under them.
    children: Children,
) -> AnyView {
    window::set_title(&title);
    view! { <div class="page stack"><div><h1>{title}</h1><p class="lead">{lead}</p></div>{children()}</div> }.into_any()
}

#[component]
pub fn Card(
    /// Its heading.
    title: &'static str,
    /// What stands under it.
    children: Children,
) -> AnyView {
    view! { <div class="card stack"><h2>{title}</h2>{children()}</div> }.into_any()
}

/// A link with a line of detail.
#[component]
pub fn Tile(
    /// The bold first line.
    #[prop(into)]
    title: String,
    /// The line under it.
    #[prop(into)]
    detail: String,
    /// Where it leads.
    to: Route,
) -> AnyView {
    view! { <a class="tile" href=to.to_string()><strong>{title}</strong><span>{detail}</span></a> }.into_any()
}

/// Something that went wrong, read out as it appears.
#[component]
pub fn Alert(
    /// Nothing is shown while it is empty.
    #[prop(into)]
    message: Signal<String>,
) -> AnyView {
    let shown = move || Some(message.get()).filter(|message| !message.is_empty());
    (move || shown().map(|message| view! { <p class="notice bad" role="alert">{message}</p> })).into_any()
}

#[component]
pub fn Markup(
    /// The class of the element that holds it.
    #[prop(optional)]
    class: &'static str,
    /// Markup from `render` or `charts`, which have escaped every text in it.
    html: String,
) -> AnyView {
    view! { <div class=class inner_html=html></div> }.into_any()
}

/// A table of texts.
#[component]
pub fn PlainTable(
    /// The words over it.
    #[prop(optional)]
    caption: &'static str,
    /// One for each column.
    headers: Vec<String>,
    /// The first cell of each names the row.
    rows: Vec<Vec<String>>,
) -> AnyView {
    let html = render::statement::html(&[Part::Table { caption: caption.into(), headers, rows }]);
    view! { <Markup html /> }.into_any()
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Pane {
    #[default]
    Left,
    Right,
}

/// Two panes side by side; on a phone, one at a time under a switch.
#[component]
pub fn Panes(
    /// `panes`, and the page's own classes.
    class: &'static str,
    /// Names the left pane.
    left_name: &'static str,
    /// Names the right pane.
    right_name: &'static str,
    /// The pane that a phone shows.
    #[prop(optional)]
    shown: RwSignal<Pane>,
    /// What stays in sight beside the switch.
    #[prop(optional)]
    pinned: Option<AnyView>,
    /// The contents of the left pane.
    left: AnyView,
    /// The contents of the right pane.
    children: Children,
) -> AnyView {
    let options = vec![(Pane::Left, left_name), (Pane::Right, right_name)];
    let on_choose = Callback::new(move |pane| {
        shown.set(pane);
        window::scroll_to_top();
    });
    view! {
        <div class=class data-pane=move || if shown.get() == Pane::Left { "left" } else { "right" }>
            <div class="pinned"><Segmented label="Show" options chosen=shown on_choose />{pinned}</div>
            <section class="pane left stack" aria-label=left_name tabindex="0">{left}</section>
            <section class="pane right stack" aria-label=right_name>{children()}</section>
        </div>
    }
    .into_any()
}
