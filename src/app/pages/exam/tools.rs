//! Taking a paper out of the app.

use super::printing;
use super::sitting::OpenSitting;
use crate::app::components::Button;
use crate::app::platform::{files, host};
use leptos::prelude::*;

pub fn save_paper(exam: OpenSitting) {
    exam.paper.with_value(|paper| files::save(&paper.title, "json", paper.to_json().to_string().as_bytes()));
}

#[component]
pub fn PaperTools(
    /// The sitting whose paper is saved or printed.
    exam: OpenSitting,
) -> impl IntoView {
    let print = move || host::print(&exam.paper.with_value(printing::with_key));
    view! {
        <Button label="Save the paper as a file" on_press=move || save_paper(exam) />
        <Button label="Print with answer key" on_press=print />
    }
}
