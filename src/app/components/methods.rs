//! The catalog as tiles.

use super::layout::Tile;
use super::reactive::rebuilt;
use super::search::describes;
use crate::app::route::Route;
use crate::catalog::TOPICS;
use crate::method::Method;
use crate::practice::syllabus::Task;
use leptos::prelude::*;

/// The methods that match a query, under their topics.
#[component]
pub fn MethodsByTopic(
    /// The words searched for.
    query: RwSignal<String>,
    /// Where a method's tile leads.
    route_to: Callback<&'static Method, Route>,
) -> AnyView {
    rebuilt(move || {
        let query = query.get();
        let topics = TOPICS.iter().filter_map(|topic| {
            let tiles: Vec<_> = (topic.methods.iter().copied())
                .filter(|method| describes(&query, method))
                .map(|method| view! { <Tile title=method.title detail=method.summary to=route_to.run(method) /> })
                .collect();
            (!tiles.is_empty()).then(|| view! { <TileGroup title=topic.title>{tiles}</TileGroup> })
        });
        match topics.collect::<Vec<_>>() {
            topics if topics.is_empty() => view! { <p class="hint">"No method matches."</p> }.into_any(),
            topics => view! { <div class="stack topics">{topics}</div> }.into_any(),
        }
    })
}

#[component]
pub fn TileGroup(
    /// Its heading.
    title: &'static str,
    /// The tiles.
    children: Children,
) -> AnyView {
    view! { <div class="topic"><h2>{title}</h2><div class="tiles">{children()}</div></div> }.into_any()
}

/// Leads to practice on a task of the outline: a question in parts, or for one that is all prose a concept question.
#[component]
pub fn TaskTile(
    /// The task.
    task: &'static Task,
) -> impl IntoView {
    let to = if task.methods.is_empty() { Route::concepts(task.id) } else { Route::Case(task.id.into()) };
    view! { <Tile title=task.title detail=format!("Task {} · {}", task.id, task.reading) to /> }
}
