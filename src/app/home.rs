//! The first page: what this is, an example, and the methods by topic.

use super::shell::Shell;
use super::widgets::*;
use super::{route, search, share};
use crate::catalog::TOPICS;
use crate::method::Method;
use leptos::prelude::*;

pub fn page(shell: Shell) -> AnyView {
    let query = RwSignal::new(String::new());
    let examples = live(move || {
        let query = query.get();
        let found: Vec<_> =
            if query.trim().is_empty() { Vec::new() } else { search::find_examples(&query).take(18).collect() };
        match found.is_empty() {
            true => nothing(),
            false => topic("Examples", found.iter().map(|(title, detail, href)| tile(title, detail, href)).collect()),
        }
    });
    view! {
        <div class="page stack">
            <div class="hero stack">
                <h1>"Ratemaking and reserving, worked line by line"</h1>
                {text("lead", "Type a CAS Exam 5 problem and see every step, or practice on fresh ones and learn which line went wrong and why. It all runs in your browser, online or off.")}
                <div class="row">
                    {link("button primary", "See a past exam problem worked", "#/solve/overall-indication")}
                    {link("button", "Practice", "#/practice")}
                    {link("button", "Formula sheet", "#/formulas")}
                </div>
            </div>
            {group("filter", vec![text_box("Search the methods", query)])}
            {methods_by_topic(query, route::to_method)}
            {examples}
            <footer class="stack">
                {share::opener(shell)}
                {text("hint", "OnLevel is not affiliated with or endorsed by the Casualty Actuarial Society. Its explanations are model-written; check them against the syllabus texts.")}
            </footer>
        </div>
    }
    .into_any()
}

/// The methods that match a query, each leading to `href`.
pub fn methods_by_topic(query: RwSignal<String>, href: impl Fn(&Method) -> String + Send + Sync + 'static) -> AnyView {
    live(move || {
        let query = query.get();
        let topics = TOPICS.iter().filter_map(|each| {
            let methods = each.methods.iter().filter(|method| search::describes(&query, method));
            let tiles: Vec<_> = methods.map(|method| tile(method.title, method.summary, &href(method))).collect();
            (!tiles.is_empty()).then(|| topic(each.title, tiles))
        });
        let topics: Vec<_> = topics.collect();
        if topics.is_empty() { text("hint", "No method matches.") } else { group("stack topics", topics) }
    })
}

pub fn topic(title: &str, tiles: Vec<AnyView>) -> AnyView {
    group("topic", vec![heading(title), group("tiles", tiles)])
}

pub fn tile(title: &str, detail: &str, href: &str) -> AnyView {
    view! { <a class="tile" href=href.to_string()><strong>{title.to_string()}</strong><span>{detail.to_string()}</span></a> }.into_any()
}
