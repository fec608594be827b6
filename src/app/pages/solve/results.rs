//! The right-hand pane: the answer, what is wrong, and the steps.

use super::backwards::SolveBackwards;
use super::checking::CheckMyWork;
use super::continuing::ContinueButtons;
use super::editor::Editor;
use super::export::ExportMenu;
use super::figure_tools::FigureTools;
use super::keeping::Keeper;
use super::notices::Notices;
use crate::app::components::solution::{Editing, Solution};
use crate::app::components::{Button, Segmented, first_message};
use crate::app::context::{Navigator, Toasts};
use crate::app::route::Route;
use crate::method::Level;
use crate::practice::Problem;
use crate::scenario::Change;
use crate::worksheet::Rounding;
use leptos::prelude::*;

/// The answer as it stays in sight on a phone.
#[component]
pub fn PinnedAnswer(
    /// Holds the solution.
    editor: Editor,
) -> impl IntoView {
    let answer = move || {
        let work = editor.solution.get()?;
        let headline =
            work.parts.iter().rev().find_map(|part| {
                part.answers.first().copied().filter(|&answer| work.figures[answer].value.is_finite())
            })?;
        Some(view! { <p class="hint">{work.full_label(headline)}</p><p class="value">{work.say(headline)}</p> })
    };
    view! { <div class="pinned-answer" class:stale=move || editor.is_stale()>{answer}</div> }
}

#[component]
pub fn Results(
    /// Holds the solution.
    editor: Editor,
    /// Saves the scenario.
    keeper: Keeper,
) -> impl IntoView {
    let editing = Editing {
        reveal: Callback::new(move |name: String| editor.reveal(&name)),
        act: Callback::new(move |(part, action)| {
            editor.change(editor.peek(|scenario| scenario.change_for(part, &action)))
        }),
        tools: Callback::new(move |(work, figure)| view! { <FigureTools editor work figure /> }.into_any()),
        is_behind: Callback::new(move |()| editor.is_behind()),
    };
    let options = vec![(Rounding::Full, "Full precision"), (Rounding::EachStep, "Round each step")];
    let chosen = Signal::derive(move || editor.details(|scenario| scenario.rounding));
    let on_choose = Callback::new(move |rounding| editor.change(Change::Rounding(rounding)));
    let notices = view! { <Notices editor too_large=keeper.too_large /> }.into_any();
    let stale = Memo::new(move |_| editor.is_stale());
    view! {
        <Solution work=editor.solution stale editing notices>
            <Segmented label="Precision" options chosen on_choose />
            <PracticeThis editor />
            <CheckMyWork editor />
            <SolveBackwards editor />
            <Button label="Save" on_press=move || keeper.save() />
            <ExportMenu editor />
        </Solution>
        <Show when=move || editor.errors.with(Vec::is_empty)><ContinueButtons editor /></Show>
    }
}

#[component]
fn PracticeThis(
    /// Holds the scenario that becomes the problem.
    editor: Editor,
) -> impl IntoView {
    let (navigator, toasts) = (Navigator::from_context(), Toasts::from_context());
    let practice = move || {
        if let Some(method) = editor.peek(|scenario| scenario.is_slow().then(|| scenario.method())) {
            toasts.say("That much data cannot be worked by hand, so here is a problem on the same method.");
            return navigator.go(&Route::fresh_problem(method, Level::Exam));
        }
        match editor.solved().map(|_| editor.peek(Problem::from_scenario)) {
            Some(Ok(problem)) => _ = Route::carrying(Route::Problem, &problem.to_json()).map(|to| navigator.go(&to)),
            Some(Err(errors)) => toasts.say(&first_message(Err(errors))),
            None => {}
        }
    };
    view! { <Button label="Practice this" on_press=practice /> }
}
