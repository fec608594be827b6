//! Making a set: saved scenarios, each with a statement and points, as one paper.

use crate::app::components::{Alert, Button, Card, Page, TextBox, first_message, rebuilt};
use crate::app::context::{Navigator, Store};
use crate::app::platform::address;
use crate::app::route::Route;
use crate::input::number;
use crate::practice::QuestionPart;
use crate::practice::sets::{self, Asked, Entry};
use crate::records::{Kept, Stamped};
use crate::scenario::{Errors, MOST_NOTES, Scenario, refusal};
use crate::worksheet::unit::NUMBER;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

/// The set as typed. The history's entry keeps it, through a reload and on Back.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Draft {
    title: String,
    questions: Vec<DraftQuestion>,
}

#[derive(Clone, Serialize, Deserialize)]
struct DraftQuestion {
    /// The id of its scenario's record.
    id: String,
    name: String,
    statement: String,
    prints_givens: bool,
    /// Each part's question and points.
    parts: Vec<(String, String)>,
}

impl DraftQuestion {
    fn new(store: Store, id: &str) -> Result<Self, Errors> {
        let Entry { scenario, prints_givens, parts } = Entry::new(store.scenario(id)?)?;
        let parts = parts.into_iter().map(|part| (part.question, NUMBER.quote(part.points))).collect();
        Ok(Self { id: id.into(), name: scenario.heading(), statement: scenario.statement, prints_givens, parts })
    }

    fn entry(&self, store: Store) -> Result<Entry, Errors> {
        let asked = |(question, points): &(String, String)| Asked {
            question: question.clone(),
            points: number::parse(points, NUMBER).unwrap_or(f64::NAN),
        };
        let scenario = Scenario { statement: self.statement.clone(), ..store.scenario(&self.id)? };
        Ok(Entry { scenario, prints_givens: self.prints_givens, parts: self.parts.iter().map(asked).collect() })
    }
}

#[component]
pub fn SetPage() -> impl IntoView {
    let (store, navigator, error) = (Store::from_context(), Navigator::from_context(), RwSignal::new(String::new()));
    let draft = RwSignal::new(serde_json::from_str::<Draft>(&address::state()).unwrap_or_default());
    let title = RwSignal::new(draft.read_untracked().title.clone());
    Effect::new(move || {
        let typed = Draft { title: title.get(), ..draft.get() };
        navigator.replace(Route::Set, serde_json::to_string(&typed).unwrap_or_default());
    });
    let make = move || {
        let entries: Result<Vec<Entry>, Errors> =
            draft.read_untracked().questions.iter().map(|one| one.entry(store)).collect();
        let paper = entries.and_then(|entries| sets::paper(&title.get_untracked(), &entries));
        let too_large = || refusal("", "That set is too large for a link.");
        let route = paper.and_then(|paper| Route::carrying(Route::Paper, &paper.to_json()).ok_or_else(too_large));
        error.set(first_message(route.map(|route| navigator.go(&route))));
    };
    let offer = move |Stamped { id, data, .. }: Stamped<Kept>| {
        let name = Scenario::from_json(&data.scenario).ok()?.heading();
        let add = move || {
            error.set(first_message(DraftQuestion::new(store, &id).map(|added| draft.write().questions.push(added))))
        };
        Some(view! { <div class="item"><div><p>{name}</p></div><Button label="Add" on_press=add /></div> })
    };
    let saved = untrack(|| store.all::<Kept>().0).into_iter().filter(|kept| !kept.data.draft);
    let offers: Vec<_> = saved.filter_map(offer).collect();
    let none = offers.is_empty().then_some("Nothing is saved yet. Type a problem into Solve, and press Save.");
    let order = Memo::new(move |_| draft.read().questions.iter().map(|one| one.id.clone()).collect::<Vec<_>>());
    let questions =
        rebuilt(move || (0..order.read().len()).map(|at| view! { <QuestionForm draft at /> }).collect_view());
    let lead =
        "Turn your saved problems into marked practice for a study group: one link or file, to practice or to sit.";
    view! {
        <Page title="Make a set" lead>
            <div class="stack narrow">
                <Card title="Your saved problems"><p class="hint">{none}</p><div class="list">{offers}</div></Card>
                {questions}
                <Alert message=error />
                <div class="row controls">
                    <TextBox label="The set's title" value=title />
                    <Button class="primary" label="Make the set" on_press=make />
                </div>
            </div>
        </Page>
    }
}

#[component]
fn QuestionForm(
    /// The set.
    draft: RwSignal<Draft>,
    /// The question's place in it.
    at: usize,
) -> impl IntoView {
    let own = draft.read_untracked().questions.get(at).cloned()?;
    let edit =
        move |change: &dyn Fn(&mut DraftQuestion)| draft.write().questions.get_mut(at).into_iter().for_each(change);
    let part = move |(part, (question, points)): (usize, (String, String))| {
        let ask = move |event| edit(&|own| own.parts[part].0 = event_target_value(&event));
        let weigh = move |event| edit(&|own| own.parts[part].1 = event_target_value(&event));
        view! {
            <div class="set-part">
                <label class="field">
                    <span>{format!("Part {} asks", QuestionPart::letter(part))}</span>
                    <input type="text" class="words" value=question on:input=ask />
                </label>
                <label class="field"><span>"Points"</span><input type="text" value=points on:input=weigh /></label>
            </div>
        }
    };
    let state = move |event| edit(&|own| own.statement = event_target_value(&event));
    let tick = move |event| edit(&|own| own.prints_givens = event_target_checked(&event));
    let move_up = move || draft.write().questions.swap(at, at.saturating_sub(1));
    Some(view! {
        <div class="card stack">
            <div class="row spread">
                <h2>{format!("{}. {}", at + 1, own.name)}</h2>
                <div class="row">
                    {(at > 0).then(|| view! { <Button class="link" label="Move up" on_press=move_up /> })}
                    <Button class="link" label="Remove" on_press=move || _ = draft.write().questions.remove(at) />
                </div>
            </div>
            <label class="field">
                <span>"Statement"</span>
                <textarea rows="4" maxlength=MOST_NOTES prop:value=own.statement on:input=state></textarea>
            </label>
            <label class="option">
                <input type="checkbox" checked=own.prints_givens on:change=tick />"Print the givens under it"
            </label>
            {own.parts.into_iter().enumerate().map(part).collect_view()}
        </div>
    })
}
