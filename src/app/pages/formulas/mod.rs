//! The formula sheet, generated from the methods.

use crate::app::components::{Button, Markup, Page};
use crate::app::platform::host;
use crate::app::route::Route;
use crate::catalog::TOPICS;
use crate::practice::formulas;
use crate::render::Html;
use crate::render::solution::formula;
use leptos::prelude::*;

#[component]
pub fn FormulasPage() -> impl IntoView {
    let html = formula_sheet();
    let printed = format!("<h1>Formula sheet</h1>{html}");
    let lead = "Each method's key formulas, as its worked examples use them. \
        Where a method has variants, open it to see the others.";
    view! {
        <Page title="Formula sheet" lead>
            <div class="row"><Button label="Print" on_press=move || host::print(&printed) /></div>
            <Markup class="card" html />
        </Page>
    }
}

fn formula_sheet() -> String {
    let mut html = Html::default();
    html.open("div", "formula-sheet");
    for topic in &TOPICS {
        html.element("h2", "", topic.title);
        for (method, listed) in
            topic.methods.iter().map(|method| (method, formulas::of(method))).filter(|(_, listed)| !listed.is_empty())
        {
            html.open("section", "whole")
                .open("h3", "")
                .start("a", &[("href", &Route::method(method).to_string())])
                .text(method.title)
                .markup("</a></h3>");
            for (label, pieces) in listed {
                formula(html.open("p", "math").element("strong", "", &label).text(" = "), &pieces, &[]);
                html.close("p");
            }
            html.close("section");
        }
    }
    html.close("div");
    html.finish()
}
