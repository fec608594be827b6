//! A problem being worked: its statement, and beside it the sheet or the guided lines, or afterwards the solution.

use super::answer_lines::AnswerLines;
use super::findings::{QuestionParts, SlipList};
use super::marking::{Marking, WorkedSolution};
use super::scratch::ScratchSheet;
use super::{Button, Markup, Segmented, rebuilt};
use crate::app::platform::{dom, window};
use crate::method::Level;
use crate::practice::statement::Part;
use crate::render;
use leptos::prelude::*;

/// Below this width the panes stand one over the other, and a sheet is too narrow to work in.
const PHONE_WIDTH: f64 = 860.0;

#[component]
pub fn AttemptPanes(
    /// The problem and the work on it.
    marking: Marking,
    /// What stands over the statement.
    heading: AnyView,
    /// The score and the buttons, which stand with the work.
    #[prop(into)]
    actions: ViewFn,
    /// Whether the worked solution is on show in place of the work.
    shows_solution: RwSignal<bool>,
    /// Whether this is practice, with hints, and not a paper.
    #[prop(optional)]
    is_practice: bool,
    /// Whether the work can no longer be changed.
    #[prop(optional)]
    frozen: bool,
    /// Runs on Enter in the last line.
    #[prop(into, default = Callback::new(|()| ()))]
    on_finish: Callback<()>,
) -> AnyView {
    let (work, mut stated) = (marking.work, marking.statement.get_value());
    // Lettered questions are shown one by one, each with its answer.
    stated.retain(|part| marking.posed.read_untracked().parts.is_empty() || !matches!(part, Part::Question(_)));
    let html = render::statement::html(&stated);
    let needs_guiding = marking.posed.read_untracked().level == Some(Level::WarmUp) || window::width() <= PHONE_WIDTH;
    let began_guided = work.with_untracked(|work| needs_guiding || work.final_only || !work.typed.is_empty());
    let guided = Memo::new(move |_| work.with(|work| work.guided.unwrap_or(began_guided)));
    let switch = move |to: bool| {
        move || {
            work.update(|work| (work.guided, work.final_only) = (Some(to), false));
            shows_solution.set(false);
        }
    };
    let (actions, method) = (StoredValue::new(actions), marking.posed.read_untracked().scenario.method());
    let beside_the_statement = rebuilt(move || {
        (!guided.get()).then(|| {
            let guide = view! { <Button class="link" label="Guide me line by line" on_press=switch(true) /> };
            let guide = (!frozen).then_some(guide);
            view! {
                <SlipList graded=marking.graded method />
                {guide}
                <div class="stack within-reach">{untrack(|| actions.get_value().run())}</div>
            }
        })
    });
    let lines = rebuilt(move || {
        guided.get().then(|| {
            view! {
                <div class="card stack guided">
                    <div class="row spread">
                        <h2>"Your work"</h2>
                        {is_practice.then(|| view! { <LineChoice marking /> })}
                    </div>
                    <fieldset disabled=frozen>
                        <AnswerLines marking hints_allowed=is_practice frozen on_finish />
                    </fieldset>
                    {untrack(|| actions.get_value().run())}
                    {(!frozen).then(|| view! {
                        <Button class="link" label="Work in the sheet alone" on_press=switch(false) />
                    })}
                </div>
            }
        })
    });
    let was_shown = Memo::new(move |before| before == Some(&true) || shows_solution.get() || frozen);
    Effect::new(move || marking.is_closed.set(was_shown.get()));
    let (options, on_choose) =
        (vec![(false, "Your work"), (true, "Worked solution")], Callback::new(move |to| shows_solution.set(to)));
    Effect::watch(
        move || shows_solution.get(),
        |_, _, _| _ = dom::select(".attempt .pane.right").map(|pane| pane.scroll_into_view()),
        false,
    );
    view! {
        <div class="panes attempt" class:in-sheet=move || !guided.get() && !shows_solution.get()>
            <section class="pane left stack" aria-label="Problem" tabindex="0">
                {heading}
                <Markup html />
                <QuestionParts marking frozen guided />
                {beside_the_statement}
            </section>
            <section class="pane right stack" aria-label="Your work">
                <Show when=move || was_shown.get()>
                    <Segmented label="Show" options=options.clone() chosen=shows_solution on_choose />
                </Show>
                <div class="stack own-work" hidden=move || shows_solution.get()>
                    {lines}<ScratchSheet marking frozen />
                </div>
                <Show when=move || shows_solution.get()><WorkedSolution marking /></Show>
            </section>
        </div>
    }
    .into_any()
}

#[component]
fn LineChoice(
    /// Holds whether only the final answer is asked for.
    marking: Marking,
) -> impl IntoView {
    let options = vec![(false, "Step by step"), (true, "Final answer only")];
    let chosen = Signal::derive(move || marking.work.with(|work| work.final_only));
    let on_choose = Callback::new(move |final_only| marking.work.write().final_only = final_only);
    view! { <Segmented label="Answer" options chosen on_choose /> }
}
