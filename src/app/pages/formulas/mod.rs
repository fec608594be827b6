//! The formula sheet, by topic.

use crate::app::components::{Button, Markup, Page};
use crate::app::platform::host;
use crate::app::route::Route;
use crate::catalog::TOPICS;
use crate::practice::formulas::{self, Script};
use crate::render::Html;
use crate::scenario::method_named;
use leptos::prelude::*;

#[component]
pub fn FormulasPage() -> impl IntoView {
    let html = formula_sheet();
    let printed = format!("<h1>Formula sheet</h1>{html}");
    let lead = "The formulas worth knowing by heart. Each name opens a worked example. \
        The sheet is model-written: trust your syllabus where they differ.";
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
        for formula in formulas::sheet().iter().filter(|formula| formula.topic == topic.id) {
            let Ok(method) = method_named(&formula.method) else { continue };
            html.open("section", "whole")
                .open("h3", "")
                .start("a", &[("href", &Route::example(method, &formula.example).to_string())])
                .text(&formula.name)
                .markup("</a></h3>");
            typeset(html.open("p", "math"), &formula.formula).close("p").open("p", "symbols");
            for (symbol, meaning) in &formula.symbols {
                typeset(html.open("strong", ""), symbol).close("strong").text(&format!(": {meaning}. "));
            }
            html.close("p").close("section");
        }
    }
    html.close("div");
    html.finish()
}

fn typeset<'h>(html: &'h mut Html, text: &str) -> &'h mut Html {
    for (script, run) in formulas::runs(text) {
        match script {
            Script::Plain => html.text(run),
            Script::Below => html.element("sub", "", run),
            Script::Above => html.element("sup", "", run),
        };
    }
    html
}
