//! A box that suggests as it is typed in.

use leptos::ev;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone)]
pub struct Suggestion {
    title: String,
    detail: String,
    take: Arc<dyn Fn() + Send + Sync>,
}

impl Suggestion {
    /// `take` runs if it is chosen.
    pub fn new(title: String, detail: String, take: impl Fn() + Send + Sync + 'static) -> Self {
        Self { title, detail, take: Arc::new(take) }
    }
}

#[component]
pub fn Combobox(
    /// The id of its box.
    #[prop(into)]
    id: String,
    /// Names it for screen readers.
    #[prop(into)]
    label: String,
    /// What the empty box says.
    placeholder: &'static str,
    /// The suggestions for a query, which may be empty. It runs only while the box has the focus.
    search: Callback<String, Vec<Suggestion>>,
) -> AnyView {
    let (id, query, active) = (StoredValue::new(id), RwSignal::new(String::new()), RwSignal::new(0));
    let found = RwSignal::new(Vec::<Suggestion>::new());
    let look_up = move |text: String| {
        found.set(untrack(|| search.run(text.clone())));
        query.set(text);
        active.set(0);
    };
    // The box can lose the focus as its page is being removed.
    let close = move || _ = (query.try_set(String::new()), found.try_set(Vec::new()));
    let take = move |at: usize| {
        if let Some(suggestion) = found.with_untracked(|found| found.get(at).cloned()) {
            close();
            (suggestion.take)();
        }
    };
    let option_id = move |at: usize| format!("{}-{at}", id.read_value());
    let keys = move |event: ev::KeyboardEvent| {
        let count = found.with_untracked(Vec::len);
        match event.key().as_str() {
            "ArrowDown" | "ArrowUp" if count == 0 => look_up(query.get_untracked()),
            "ArrowDown" => active.update(|at| *at = (*at + 1) % count),
            "ArrowUp" => active.update(|at| *at = (*at + count - 1) % count),
            "Enter" => take(active.get_untracked()),
            "Escape" if count > 0 || query.with_untracked(|query| !query.is_empty()) => close(),
            _ => return,
        }
        event.prevent_default();
    };
    let option = move |(at, suggestion): (usize, Suggestion)| {
        let selected = move || (active.get() == at).to_string();
        // A press must not take the focus, or the list would close before the click.
        view! {
            <li
                id=option_id(at)
                role="option"
                aria-selected=selected
                on:mousedown=|event| event.prevent_default()
                on:click=move |_| take(at)
            >
                {suggestion.title}<small>{suggestion.detail}</small>
            </li>
        }
    };
    let any = move || !found.with(Vec::is_empty);
    let list_id = format!("{}-matches", id.read_value());
    view! {
        <div class="combobox">
            <input
                id=id.get_value()
                type="text"
                role="combobox"
                autocomplete="off"
                placeholder=placeholder
                aria-label=label
                aria-controls=list_id.clone()
                aria-expanded=move || any().to_string()
                aria-activedescendant=move || any().then(|| option_id(active.get()))
                prop:value=move || query.get()
                on:input=move |event| look_up(event_target_value(&event))
                on:click=move |_| look_up(query.get_untracked())
                on:blur=move |_| close()
                on:keydown=keys
            />
            <ul id=list_id class="menu" role="listbox" aria-label="Matches" hidden=move || !any()>
                {move || found.get().into_iter().enumerate().map(option).collect_view()}
            </ul>
            <p class="menu hint" role="status" hidden=move || any() || query.with(|query| query.trim().is_empty())>
                "Nothing matches."
            </p>
        </div>
    }
    .into_any()
}
