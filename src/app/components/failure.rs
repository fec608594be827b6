//! What is shown when a link or a record cannot be opened.

use super::controls::Link;
use super::layout::{Alert, Page};
use super::share::LinkOpener;
use crate::app::route::Route;
use crate::scenario::Errors;
use leptos::prelude::*;

#[component]
pub fn Failure(
    /// Why it cannot be opened.
    #[prop(into)]
    message: String,
) -> AnyView {
    view! {
        <Page title="This cannot be opened">
            <Alert message />
            <LinkOpener />
            <Link label="Go to the list of methods" to=Route::Home />
        </Page>
    }
    .into_any()
}

/// The page for what was opened, or else why it could not be.
pub fn or_failure<T>(opened: Result<T, Errors>, page: impl FnOnce(T) -> AnyView) -> AnyView {
    opened.map(page).unwrap_or_else(|errors| {
        let messages: Vec<&str> = errors.iter().take(3).map(|error| error.message.as_str()).collect();
        view! { <Failure message=messages.join(" ") /> }.into_any()
    })
}

/// What to tell the student of an outcome: its first error, or nothing.
pub fn first_message(outcome: Result<(), Errors>) -> String {
    outcome.err().and_then(|errors| errors.into_iter().next()).map(|error| error.message).unwrap_or_default()
}
