//! Copying a link, and opening one that was pasted.

use super::controls::{Button, InlineForm, TextBox};
use super::layout::Alert;
use crate::app::context::{Dialogs, Navigator, Toasts};
use crate::app::platform::address;
use crate::app::route::Route;
use crate::scenario::link::COMFORTABLE_LENGTH;
use leptos::prelude::*;

/// The whole link to a route, at the public address if there is one.
pub fn link_to(route: &Route) -> String {
    format!("{}{route}", address::public().unwrap_or_else(address::own))
}

/// The button that copies the link to what is on the page.
#[component]
pub fn CopyLink() -> impl IntoView {
    let (navigator, dialogs, toasts) = (Navigator::from_context(), Dialogs::from_context(), Toasts::from_context());
    let copy = move || {
        let route = navigator.current();
        if !route.holds_its_page() {
            return dialogs.open("Too large for a link", || {
                view! {
                    <p>"This is too large for a link. Send it as a file, which opens from the Saved page."</p>
                    <div class="row"><SaveFileButton /></div>
                }
            });
        }
        let link = link_to(&route);
        toasts.copy(&link, "Link copied.");
        if address::public().is_none() || link.len() > COMFORTABLE_LENGTH {
            dialogs.open("Share this", move || view! { <LinkCautions link=link.clone() /> });
        }
    };
    view! { <Button class="primary" label="Copy link" on_press=copy /> }
}

/// Why a link may not reach a friend whole, and what to do instead.
#[component]
fn LinkCautions(
    /// The link that was copied.
    link: String,
) -> impl IntoView {
    let private = "This copy of OnLevel is not on a public address, so the link will not open by itself on another \
        computer. Your friend can paste it into the search box of their own copy.";
    let long =
        format!("The link is {} characters long, which some chat programs cut short. A file is safer.", link.len());
    let is_long = link.len() > COMFORTABLE_LENGTH;
    view! {
        {address::public().is_none().then(|| view! { <p class="notice warn">{private}</p> })}
        {is_long.then(|| view! { <p class="notice warn">{long}</p> })}
        <textarea readonly rows="4" aria-label="Link" prop:value=link></textarea>
        {is_long.then(|| view! { <div class="row"><SaveFileButton /></div> })}
    }
}

/// Downloads the open page's document, where it has one.
#[component]
pub fn SaveFileButton() -> impl IntoView {
    Navigator::from_context().save_file().map(|on_press| view! { <Button label="Save as a file" on_press /> })
}

/// A box that opens a pasted link or code.
#[component]
pub fn LinkOpener() -> AnyView {
    let (navigator, pasted, refusal) = (Navigator::from_context(), RwSignal::default(), RwSignal::<String>::default());
    let open = move || match pasted.with_untracked(|pasted: &String| Route::pasted(pasted)) {
        Some(route) => navigator.go(&route),
        None => refusal.set("That is not an OnLevel link or code.".into()),
    };
    view! {
        <div class="stack">
            <InlineForm action="Open" on_submit=open>
                <TextBox label="Paste a link or code from a friend" value=pasted />
            </InlineForm>
            <Alert message=refusal />
        </div>
    }
    .into_any()
}
