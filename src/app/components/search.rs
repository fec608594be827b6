//! Finding a method, an example or a concept question by a few words.

use super::combobox::{Combobox, Suggestion};
use crate::app::context::Navigator;
use crate::app::platform::{dom, window};
use crate::app::route::Route;
use crate::catalog::catalog;
use crate::method::Method;
use crate::practice::concepts::bank;
use crate::scenario::{examples, examples_in_parts};
use leptos::ev;
use leptos::prelude::*;
use std::sync::OnceLock;

/// What students call things, and the words that stand for it here. A filler stands for none.
const SHORT_NAMES: [(&str, &str); 20] = [
    ("bf", "bornhuetter ferguson"),
    ("bs", "berquist sherman"),
    ("cc", "cape cod"),
    ("cl", "chain ladder"),
    ("fs", "frequency severity"),
    ("ldf", "development"),
    ("cdf", "development"),
    ("ata", "link ratios"),
    ("elr", "expected claims"),
    ("ecr", "expected claims"),
    ("olf", "on level"),
    ("olep", "on level"),
    ("ilf", "increased limit"),
    ("ler", "loss elimination"),
    ("itv", "insurance to value"),
    ("ltv", "lifetime value"),
    ("plr", "permissible"),
    ("mod", "modification"),
    ("method", ""),
    ("technique", ""),
];

/// Whether every word of the query, or of what it is short for, begins a word of the text.
pub fn matches(query: &str, text: &str) -> bool {
    let words = |text: &str| {
        let plain = text.to_lowercase().replace('ü', "u");
        plain.split(|letter: char| !letter.is_alphanumeric()).map(String::from).collect::<Vec<_>>()
    };
    let text = words(text);
    let has = |wanted: &str| text.iter().any(|word| word.starts_with(wanted));
    let has_in_full = |short: &str| SHORT_NAMES.iter().any(|name| name.0 == short && name.1.split(' ').all(has));
    // B-F and B-S are one word.
    has_in_full(&words(query).concat()) || words(query).iter().all(|wanted| has(wanted) || has_in_full(wanted))
}

pub fn describes(query: &str, method: &Method) -> bool {
    matches(query, &[method.title, method.id, method.summary, method.source, method.topic().title].join(" "))
}

#[derive(Clone, PartialEq)]
pub struct Found {
    pub title: String,
    pub detail: String,
    pub route: Route,
}

pub fn find_examples(query: &str) -> impl Iterator<Item = Found> {
    // Reading every example is put off until someone searches.
    static EXAMPLES: OnceLock<Vec<Found>> = OnceLock::new();
    let of_method = |method: &'static Method| {
        examples(method).into_iter().map(move |example| Found {
            detail: format!("{} · {}", method.title, example.source),
            route: Route::example(method, &example.title),
            title: example.title,
        })
    };
    let in_parts = || {
        examples_in_parts().into_iter().map(|example| Found {
            detail: format!("In parts: {}", example.methods_in_words()),
            route: Route::example(example.method(), &example.title),
            title: example.title,
        })
    };
    let all = EXAMPLES.get_or_init(|| in_parts().chain(catalog().flat_map(of_method)).collect());
    all.iter().filter(move |found| matches(query, &format!("{} {}", found.title, found.detail))).cloned()
}

fn find(query: &str) -> Vec<Found> {
    if let Some(route) = Route::pasted(query) {
        return vec![Found { title: "Open this link".into(), detail: String::new(), route }];
    }
    let mut methods: Vec<_> = catalog().filter(|method| describes(query, method)).collect();
    methods.sort_by_key(|method| !matches(query, method.title));
    let methods = methods.into_iter().map(|method| Found {
        title: method.title.into(),
        detail: method.topic().title.into(),
        route: Route::method(method),
    });
    let concepts = bank().iter().filter(|concept| matches(query, &format!("{} {}", concept.source, concept.prompt)));
    let concepts = concepts.map(|concept| Found {
        title: format!("{:.70}…", concept.prompt),
        detail: format!("Concept question · {}", concept.source),
        route: Route::concepts(&concept.id),
    });
    methods.take(6).chain(find_examples(query)).chain(concepts).take(10).collect()
}

/// The box in the top bar. The slash key reaches it from anywhere.
#[component]
pub fn JumpBox() -> impl IntoView {
    let navigator = Navigator::from_context();
    window::listen(ev::keydown, |event| {
        let typing = || dom::closest(&event, "input, textarea, select, [role=grid]").is_some();
        if event.key() == "/" && !typing() && dom::focus("#jump") {
            event.prevent_default();
        }
    });
    let placeholder = if window::width() < 600.0 { "Search" } else { "Find a method or example  /" };
    let search = Callback::new(move |query: String| {
        let suggestion = |Found { title, detail, route }| Suggestion::new(title, detail, move || navigator.go(&route));
        if query.trim().is_empty() { Vec::new() } else { find(&query).into_iter().map(suggestion).collect() }
    });
    view! { <Combobox id="jump" label="Find a method or example, or paste a link" placeholder search /> }
}
