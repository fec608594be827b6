//! Solving backwards, and the givens that move an answer most.

use super::editor::Editor;
use crate::app::components::{Alert, Button, InlineForm, Markup, Picker, PlainTable, TextBox, rebuilt};
use crate::app::context::{Dialogs, Toasts};
use crate::app::platform::window;
use crate::charts;
use crate::input::number::{self, to_json};
use crate::scenario::backwards::{Curve, Roots, influences, unknowns};
use crate::scenario::{Change, Scenario};
use crate::worksheet::Worksheet;
use leptos::prelude::*;
use std::sync::Arc;

/// A scenario with its solution.
type Solved = Arc<(Scenario, Arc<Worksheet>)>;

#[component]
pub fn SolveBackwards(
    /// Holds the scenario, and takes the value that is found.
    editor: Editor,
) -> impl IntoView {
    let (dialogs, toasts) = (Dialogs::from_context(), Toasts::from_context());
    let open = move || {
        let Some(work) = editor.solved() else { return };
        if editor.peek(Scenario::is_slow) || unknowns(&work).is_empty() || work.answers.is_empty() {
            return toasts.say("This scenario is too large to solve backwards, or has no number to vary.");
        }
        let solved = Arc::new((editor.peek(|scenario| scenario.with_unknowns_found(&work)), work));
        dialogs.open("Solve backwards", move || view! { <Question editor solved=solved.clone() /> });
    };
    view! { <Button label="Solve backwards" on_press=open /> }
}

#[component]
fn Question(
    /// Takes the value that is found.
    editor: Editor,
    /// The scenario as it stood when the dialog opened.
    solved: Solved,
) -> impl IntoView {
    let work = solved.1.clone();
    let givens = unknowns(&work);
    let labels = |figures: &[usize]| figures.iter().map(|&figure| work.full_label(figure)).collect::<Vec<_>>();
    let (answer_labels, given_labels) = (labels(&work.answers), labels(&givens));
    let (answer, given, target) = (RwSignal::new(0), RwSignal::new(0), RwSignal::new(work.show(work.answers[0])));
    let asked = RwSignal::new(None);
    let ask = move || asked.set(Some((answer.get_untracked(), given.get_untracked(), target.get_untracked())));
    let solved = StoredValue::new(solved);
    let outcome = rebuilt(move || {
        let ((answer, given, target), solved) = (asked.get()?, solved.get_value());
        let (answer, given) = (solved.1.answers[answer], givens[given]);
        Some(match number::parse(&target, solved.1.unit(answer)) {
            Ok(target) => view! { <Outcome editor solved answer given target /> }.into_any(),
            Err(message) => view! { <Alert message /> }.into_any(),
        })
    });
    let movers = rebuilt(move || view! { <Movers solved=solved.get_value() answer=work.answers[answer.get()] /> });
    view! {
        <InlineForm action="Solve" on_submit=ask>
            <Picker label="Make this answer" options=answer_labels chosen=answer />
            <TextBox label="Equal to" value=target />
            <Picker label="By changing" options=given_labels chosen=given />
        </InlineForm>
        {outcome}
        {movers}
    }
}

#[component]
fn Outcome(
    /// Takes the value that is found.
    editor: Editor,
    /// The scenario and its solution.
    solved: Solved,
    /// The figure that is to reach the target.
    answer: usize,
    /// The given that is varied.
    given: usize,
    /// The value wanted.
    target: f64,
) -> impl IntoView {
    let (dialogs, (scenario, work)) = (Dialogs::from_context(), &*solved);
    let curve = Curve { scenario, work, given, answer };
    let (label, unit, wanted) = (work.full_label(given), work.unit(given), work.unit(answer).quote(target));
    let (message, roots) = match curve.roots(target) {
        Roots::Many => (
            format!("The answer stays at {wanted} over a whole range of “{label}”, so there is no single solution."),
            Vec::new(),
        ),
        Roots::At(roots) if roots.is_empty() => (
            format!("No solution: no allowed value of “{label}”, up to a thousand times its size, gives {wanted}."),
            roots,
        ),
        Roots::At(roots) if roots.len() == 1 => (format!("One value gives {wanted}."), roots),
        Roots::At(roots) => (format!("There are {} solutions: each of these gives {wanted}.", roots.len()), roots),
    };
    let root = |&root: &f64| {
        let (part, path) = scenario.path_of(&work.figures[given].id)?;
        let adopt = move || {
            dialogs.close();
            editor.change(Change::Input(part, path.clone(), to_json(root)));
        };
        let found = format!("{label} = {}", unit.places(unit.places + 2).say(root));
        Some(view! {
            <div class="row"><p class="root">{found}</p><Button label="Use this value" on_press=adopt /></div>
        })
    };
    let html = charts::svg(&curve.plot(target, &roots).into(), work, (window::width() - 70.0).min(700.0));
    view! {
        <div class="stack" role="status">
            <p>{message}</p>
            {roots.iter().take(6).filter_map(root).collect_view()}
            <Markup class="chart" html />
        </div>
    }
}

#[component]
fn Movers(
    /// The scenario and its solution.
    solved: Solved,
    /// The figure that they move.
    answer: usize,
) -> impl IntoView {
    let (scenario, work) = &*solved;
    let unit = work.unit(answer).places(work.unit(answer).places + u8::from(work.unit(answer).is_percent()));
    let row = |(given, effect): (usize, f64)| {
        let size = unit.say(effect.abs()).replace('+', "").replace('%', " points");
        vec![work.full_label(given), work.say(given), format!("{}{size}", if effect < 0.0 { "−" } else { "+" })]
    };
    let rows: Vec<_> = influences(scenario, work, answer).into_iter().map(row).collect();
    let headers = ["Given", "Now", "If a tenth larger"].map(String::from).to_vec();
    (!rows.is_empty()).then(|| view! { <PlainTable caption="What moves this answer most" headers rows /> })
}
