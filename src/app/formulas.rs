//! The formula sheet, generated from the methods.

use super::browser::host;
use super::widgets::*;
use crate::catalog::TOPICS;
use crate::practice::formulas;
use crate::render::Html;
use crate::render::solution::formula;
use leptos::prelude::*;

pub fn page() -> AnyView {
    let mut html = Html::default();
    html.open("div", "formula-sheet");
    for topic in &TOPICS {
        html.element("h2", "", topic.title);
        for (method, listed) in
            topic.methods.iter().map(|method| (method, formulas::of(method))).filter(|(_, listed)| !listed.is_empty())
        {
            html.open("section", "whole")
                .open("h3", "")
                .start("a", &[("href", &super::route::to_method(method))])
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
    let html = html.finish();
    let printed = format!("<h1>Formula sheet</h1>{html}");
    let lead = "Each method's key formulas, as its worked examples use them. Where a method has variants, open it to see the others.";
    sheet(
        "Formula sheet",
        lead,
        vec![group("row", vec![button("", "Print", move || host::print(&printed))]), markup("card", html)],
    )
}
