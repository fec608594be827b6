//! "Check my work": the student's own workbook, pasted cells or final number, held against this problem.

use super::editor::Editor;
use crate::app::components::findings::SlipList;
use crate::app::components::{Alert, Button, FileButton, InlineForm, Markup, Picker, TextBox, first_message, rebuilt};
use crate::app::context::{Dialogs, Toasts};
use crate::app::platform::files::File;
use crate::app::platform::worker;
use crate::exchange::source::Source;
use crate::exchange::workings::workings;
use crate::practice::answering::read_answer;
use crate::practice::narrowing::next_line;
use crate::practice::scratch::{COLUMNS, Cells, ROWS, Scratch};
use crate::practice::{Answers, Graded, Problem, Verdict, grade, mark};
use crate::render::sheet::{self, Overlay};
use leptos::ev;
use leptos::prelude::*;
use std::sync::Arc;

/// A workbook of more sheets than this holds other questions too.
const MOST_SHEETS_TOGETHER: usize = 3;
const MOST_SHEETS_TRIED: usize = 40;

#[component]
pub fn CheckMyWork(
    /// Holds the scenario that the work is held against.
    editor: Editor,
) -> impl IntoView {
    let (dialogs, toasts) = (Dialogs::from_context(), Toasts::from_context());
    let open = move || match editor
        .solved()
        .map(|_| editor.peek(|scenario| (!scenario.is_slow()).then(|| Problem::from_scenario(scenario))))
    {
        Some(Some(Ok(problem))) => {
            dialogs.open("Check my work", move || view! { <Checker problem=StoredValue::new(problem.clone()) /> })
        }
        Some(Some(Err(errors))) => toasts.say(&first_message(Err(errors))),
        Some(None) => toasts.say("That much data cannot be checked cell by cell."),
        None => {}
    };
    view! { <Button label="Check my work" on_press=open /> }
}

#[component]
fn Checker(
    /// The problem on the page.
    problem: StoredValue<Problem>,
) -> impl IntoView {
    let (source, error) = (RwSignal::new(None::<Arc<Source>>), RwSignal::new(String::new()));
    let on_file = Callback::new(move |file: File| {
        leptos::task::spawn_local(async move {
            let read = worker::read_file(&file).await;
            error.try_set(read.as_ref().err().cloned().unwrap_or_default());
            source.try_set(read.ok().map(Arc::new));
        });
    });
    let dropped = move |event: ev::DragEvent| {
        event.prevent_default();
        event.data_transfer().and_then(|data| on_file.try_run(data.files()?.get(0)?));
    };
    let pasted = move |event| {
        let text = Some(event_target_value(&event)).filter(|text| !text.trim().is_empty());
        error.set(String::new());
        source.set(text.map(|text| Arc::new(Source::Text { text, legacy: false })));
    };
    let result = rebuilt(move || match source.get() {
        Some(source) => view! { <Workbook problem source /> }.into_any(),
        None => view! { <FinalNumber problem /> }.into_any(),
    });
    view! {
        <div class="stack" on:dragover=|event| event.prevent_default() on:drop=dropped>
            <p class="hint">"See where your own work first leaves this solution. It never leaves your browser."</p>
            <div class="row drop-zone">
                <FileButton class="primary" label="Open my workbook" accept=".xlsx,.ods" on_file />
                <textarea
                    rows="1"
                    aria-label="Paste cells"
                    placeholder="or drop it here, or paste cells"
                    on:input=pasted
                ></textarea>
            </div>
            <Alert message=error />
            {result}
        </div>
    }
}

#[component]
fn Workbook(
    /// The problem on the page.
    problem: StoredValue<Problem>,
    /// The student's sheets, or pasted text.
    source: Arc<Source>,
) -> impl IntoView {
    let mut names: Vec<Option<String>> = vec![None];
    if let Source::Sheets(pages) = &*source
        && pages.len() > 1
    {
        names.extend(pages.iter().map(|page| Some(page.name.clone())));
    }
    let options = names.iter().map(|name| name.clone().unwrap_or("All sheets".into())).collect::<Vec<_>>();
    let count = names.len();
    let marked = move |at: usize| {
        let sheet = workings(&source, names.get(at).cloned().flatten().as_deref())?;
        let graded =
            grade(&problem.read_value(), &sheet, &Cells::new()).map_err(|errors| first_message(Err(errors)))?;
        Ok::<_, String>((sheet, graded))
    };
    let recognized = |at: &usize| marked(*at).map_or(0, |(_, graded)| graded.cells.len());
    let likeliest =
        (1..count.min(MOST_SHEETS_TRIED)).filter(|_| count > MOST_SHEETS_TOGETHER + 1).max_by_key(recognized);
    let chosen = RwSignal::new(likeliest.unwrap_or(0));
    let result = rebuilt(move || match marked(chosen.get()) {
        Ok((sheet, graded)) => {
            view! { <Findings problem sheet graded is_one_sheet=count == 1 || chosen.get() != 0 /> }.into_any()
        }
        Err(why) => view! { <Alert message=why /> }.into_any(),
    });
    view! { {(count > 1).then(|| view! { <Picker label="Sheet" options chosen /> })}{result} }
}

#[component]
fn Findings(
    /// The problem on the page.
    problem: StoredValue<Problem>,
    /// The student's cells.
    sheet: Scratch,
    /// Their marks.
    graded: Graded,
    /// Whether the cells are those of one sheet, and so can be shown as they stand.
    is_one_sheet: bool,
) -> impl IntoView {
    let problem = problem.get_value();
    let answers =
        problem.steps.iter().zip(&graded.marks.steps).filter(|(step, _)| problem.wanted().any(|id| *id == step.figure));
    let said = answers.map(|(step, mark)| {
        let (class, said) = match (mark.verdict, &mark.found) {
            (Verdict::Right, Some((cell, _))) => ("notice", format!("your answer in {cell} agrees with ours.")),
            (_, Some((cell, _))) => ("notice warn", format!("your answer in {cell} differs from ours.")),
            _ => ("notice warn", "no cell seems to hold it.".into()),
        };
        view! { <p class=class role="status">{format!("{}: {said}", step.label)}</p> }
    });
    let (said, (rows, columns)) = (said.collect_view(), sheet.extent());
    let verdict = |at| graded.cells.get(&at).copied();
    let overlay = Overlay { classes: &|_| Vec::new(), verdict: &verdict, draft: None, slip: None };
    let cells =
        (is_one_sheet && rows <= ROWS && columns <= COLUMNS).then(|| sheet::html(&sheet, (rows, columns), &overlay));
    let cells = cells.map(
        |html| view! { <div class="cells" tabindex="0" role="group" aria-label="Your cells"><Markup html /></div> },
    );
    let notes = sheet.notes().into_iter().map(|note| view! { <p class="hint">{note}</p> }).collect_view();
    view! { {said}<SlipList graded=Some(graded) method=problem.scenario.method() />{cells}{notes} }
}

/// Asks for the final answer, and while it is wrong for the figure that halves the search.
#[component]
fn FinalNumber(
    /// The problem on the page.
    problem: StoredValue<Problem>,
) -> AnyView {
    let Ok(work) = problem.read_value().scenario.solve().map(StoredValue::new) else { return ().into_any() };
    let (answers, skipped) = (RwSignal::new(Answers::new()), RwSignal::new(Vec::<usize>::new()));
    let (typed, error) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let marks = Memo::new(move |_| mark(&problem.read_value(), &answers.read()).ok());
    let asking = Memo::new(move |_| {
        let problem = problem.read_value();
        match answers.read().is_empty() {
            true => problem.steps.iter().rposition(|step| problem.wanted().any(|id| *id == step.figure)),
            false => next_line(&problem, &work.read_value(), marks.read().as_ref()?, &skipped.read()),
        }
    });
    let take = move || {
        let Some(id) = asking.get_untracked().map(|line| problem.read_value().steps[line].figure.clone()) else {
            return;
        };
        let Some(figure) = work.read_value().find(&id) else { return };
        match read_answer(&typed.get_untracked(), &work.read_value(), figure) {
            Ok(value) => _ = (answers.write().insert(id, value), typed.set(String::new()), error.set(String::new())),
            Err(why) => error.set(why),
        }
    };
    let so_far = rebuilt(move || {
        let (problem, marks, work) = (problem.read_value(), marks.get()?, work.read_value());
        let first_wrong =
            marks.steps.iter().position(|mark| mark.verdict == Verdict::Wrong).filter(|_| asking.get().is_none());
        let line = |(at, step): (usize, &crate::practice::ProblemStep)| {
            let (figure, mark) = (work.find(&step.figure)?, &marks.steps[at]);
            let (yours, ours) = (work.unit(figure).say(*answers.read().get(&step.figure)?), work.say(figure));
            let cause = mark
                .diagnosis
                .as_ref()
                .map_or(String::new(), |found| format!(" {}. {}", found.name, found.explanation));
            let (class, said) = match mark.verdict {
                Verdict::Right => ("notice", "which agrees with ours.".into()),
                _ if first_wrong == Some(at) => (
                    "notice bad",
                    format!("and ours is {ours}. This is the first figure of yours that differs.{cause}"),
                ),
                _ => ("notice warn", format!("and ours is {ours}.")),
            };
            Some(view! { <p class=class>{format!("{}: you have {yours}, {said}", step.label)}</p> })
        };
        Some(problem.steps.iter().enumerate().filter_map(line).collect_view())
    });
    let question = move || {
        let label = asking.get().map(|line| problem.read_value().steps[line].label.clone()).unwrap_or_default();
        format!(
            "{} {label}",
            if answers.read().is_empty() {
                "Only have a final number? Give your figure for:"
            } else {
                "To narrow it down, give your figure for:"
            }
        )
    };
    let skip = move || skipped.write().extend(asking.get_untracked());
    view! {
        <div class="stack" aria-live="polite">{so_far}</div>
        <Show when=move || asking.get().is_some()>
            <p>{question}</p>
            <InlineForm action="Check" on_submit=take><TextBox label="Your figure" value=typed /></InlineForm>
            <Alert message=error />
            <Show when=move || !answers.read().is_empty()>
                <Button class="link" label="I did not work that out" on_press=skip />
            </Show>
        </Show>
    }
    .into_any()
}
