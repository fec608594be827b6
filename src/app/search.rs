//! Finding a method or an example by a few words.

use super::shell::Shell;
use super::{browser, route};
use crate::catalog::catalog;
use crate::method::Method;
use crate::scenario::examples;
use leptos::ev;
use leptos::prelude::*;
use std::sync::OnceLock;

/// Whether every word of the query begins a word of the text.
pub fn matches(query: &str, text: &str) -> bool {
    let words = |text: &str| {
        text.to_lowercase()
            .replace('ü', "u")
            .split(|letter: char| !letter.is_alphanumeric())
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let text = words(text);
    words(query).iter().all(|wanted| text.iter().any(|word| word.starts_with(wanted.as_str())))
}

pub fn describes(query: &str, method: &Method) -> bool {
    matches(query, &[method.title, method.id, method.summary, method.source, method.topic().title].join(" "))
}

/// A title, a line under it, and where it leads.
pub type Found = (String, String, String);

pub fn find_examples(query: &str) -> impl Iterator<Item = Found> {
    // Reading every example is put off until someone searches.
    static EXAMPLES: OnceLock<Vec<Found>> = OnceLock::new();
    let entry = |example: crate::scenario::Scenario| {
        (example.title.clone(), format!("{} · {}", example.method.title, example.source), route::to_example(&example))
    };
    let all = EXAMPLES.get_or_init(|| catalog().flat_map(examples).map(entry).collect());
    all.iter().filter(move |found| matches(query, &format!("{} {}", found.0, found.1))).cloned()
}

fn find(query: &str) -> Vec<Found> {
    if let Some(hash) = route::pasted(query) {
        return vec![("Open this link".into(), String::new(), hash)];
    }
    let mut methods: Vec<_> = catalog().filter(|method| describes(query, method)).collect();
    methods.sort_by_key(|method| !matches(query, method.title));
    let methods =
        methods.into_iter().map(|method| (method.title.into(), method.topic().title.into(), route::to_method(method)));
    methods.take(6).chain(find_examples(query)).take(10).collect()
}

/// The box in the top bar. The slash key reaches it from anywhere.
pub fn jump_box(shell: Shell) -> AnyView {
    let (query, active) = (RwSignal::new(String::new()), RwSignal::new(0));
    let found = Memo::new(move |_| query.with(|query| if query.trim().is_empty() { Vec::new() } else { find(query) }));
    let open = move |at: usize| {
        if let Some((.., hash)) = found.get_untracked().get(at) {
            query.set(String::new());
            shell.go(hash);
        }
    };
    window_event_listener(ev::keydown, |event| {
        if event.key() == "/"
            && browser::closest(&event, "input, textarea, select, [role=grid]").is_none()
            && browser::focus("#jump")
        {
            event.prevent_default();
        }
    });
    let keys = move |event: web_sys::KeyboardEvent| {
        let count = found.with_untracked(Vec::len).max(1);
        match event.key().as_str() {
            "ArrowDown" => active.update(|at| *at = (*at + 1) % count),
            "ArrowUp" => active.update(|at| *at = (*at + count - 1) % count),
            "Enter" => open(active.get_untracked()),
            "Escape" => query.set(String::new()),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(at, (title, detail, _)): (usize, Found)| {
        let selected = move || (active.get() == at).to_string();
        view! { <li id=format!("found-{at}") role="option" aria-selected=selected on:mousedown=move |_| open(at)>{title}<small>{detail}</small></li> }
    };
    let any = move || !found.with(Vec::is_empty);
    view! {
        <div class="jump">
            <input
                id="jump"
                type="text"
                role="combobox"
                autocomplete="off"
                placeholder=if document().body().is_some_and(|body| body.client_width() < 600) { "Search" } else { "Find a method or example  /" }
                aria-label="Find a method or example, or paste a link"
                aria-controls="found"
                aria-expanded=move || any().to_string()
                aria-activedescendant=move || any().then(|| format!("found-{}", active.get()))
                prop:value=move || query.get()
                on:input=move |event| {
                    query.set(event_target_value(&event));
                    active.set(0);
                }
                on:blur=move |_| query.set(String::new())
                on:keydown=keys
            />
            <ul id="found" class="menu" role="listbox" aria-label="Matches" hidden=move || !any()>
                {move || found.get().into_iter().enumerate().map(option).collect_view()}
            </ul>
            <p class="menu hint" role="status" hidden=move || any() || query.with(|query| query.trim().is_empty())>"Nothing matches."</p>
        </div>
    }
    .into_any()
}
