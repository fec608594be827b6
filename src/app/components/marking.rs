//! A problem with the student's work on it and, once that is handed in, its marks and worked solution.

use super::controls::Button;
use super::reactive::rebuilt;
use super::solution::Solution;
use crate::app::context::Navigator;
use crate::app::platform::dom;
use crate::practice::scratch::{Cells, Scratch, with_givens};
use crate::practice::statement::Part;
use crate::practice::{Answers, Graded, Marks, Problem, Verdict, Work, statement};
use crate::render::solution::Beside;
use crate::scenario::Errors;
use crate::worksheet::Worksheet;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Marking {
    pub work: RwSignal<Work>,
    /// The problem with the lines that the student has chosen to answer.
    pub posed: Memo<Problem>,
    /// Present once the work has been handed in.
    pub graded: Memo<Option<Graded>>,
    pub marks: Memo<Option<Marks>>,
    /// The sheet as it was then. A cell keeps its mark only while it is unchanged.
    pub marked_sheet: StoredValue<Scratch>,
    pub right: StoredValue<Arc<Worksheet>>,
    /// The problem's givens, as the sheet first holds them.
    pub givens: StoredValue<Cells>,
    pub statement: StoredValue<Vec<Part>>,
    /// The id of the answer whose cell the student is about to point at.
    pub pointing: RwSignal<Option<String>>,
    /// Asks for marking when only the sheet has changed.
    pub again: Trigger,
    /// Whether the attempt is over, so that every key may show.
    pub is_closed: RwSignal<bool>,
}

impl Marking {
    pub fn new(problem: Problem, work: RwSignal<Work>) -> Result<Self, Errors> {
        let right = StoredValue::new(Arc::new(problem.scenario.solve()?));
        let statement = StoredValue::new(statement::of(&problem)?);
        let (givens, problem) = (StoredValue::new(with_givens(&statement.read_value())), StoredValue::new(problem));
        let final_only = Memo::new(move |_| work.with(|work| work.final_only));
        let posed =
            Memo::new(move |_| Work { final_only: final_only.get(), ..Work::default() }.posed(&problem.read_value()));
        // Marking is the costly part, so it follows what was handed in and not each keystroke.
        let (handed_in, again) =
            (Memo::new(move |_| work.with(|work| Some((work.marked.clone()?, work.hints.clone())))), Trigger::new());
        let marked_sheet = StoredValue::default();
        let graded = Memo::new(move |_| {
            again.track();
            final_only.track();
            let (typed, work) = (handed_in.get()?.0, work.read_untracked());
            marked_sheet.set_value(Scratch::new(&work.scratch));
            work.score(&problem.read_value(), &typed).ok()
        });
        let marks = Memo::new(move |_| graded.read().as_ref().map(|graded| graded.marks.clone()));
        Ok(Self {
            work,
            posed,
            graded,
            marks,
            marked_sheet,
            right,
            givens,
            statement,
            pointing: RwSignal::new(None),
            again,
            is_closed: RwSignal::new(false),
        })
    }

    /// The points so far, with those that the student has given their own explanations. `None` until it is marked.
    pub fn earned(self) -> Option<f64> {
        let (posed, work) = (self.posed.read(), self.work.read());
        let explained = posed.explain_parts().zip(&work.replies).map(|((_, short), reply)| short.mark(&reply.picked));
        Some(self.marks.read().as_ref()?.points + explained.sum::<f64>())
    }

    /// Takes this as the cell of the answer that is being pointed at, if one is.
    pub fn point_at(self, address: String) -> Option<()> {
        let id = self.pointing.get_untracked()?;
        self.pointing.set(None);
        self.work.write().pointed.insert(id, address);
        self.again.notify();
        Some(())
    }

    /// The values that were marked.
    pub fn answers(self) -> Answers {
        self.work.with_untracked(|work| {
            work.answers(
                &work.marked.clone().unwrap_or_default(),
                &self.posed.get_untracked(),
                &self.right.read_value(),
            )
        })
    }

    /// A line as typed, or why it cannot be read; `None` if it is blank.
    pub fn read(self, id: &str) -> Option<Result<f64, String>> {
        let right = self.right.read_value();
        self.work.with(|work| Some(work.read(work.typed.get(id)?, &right, right.find(id)?)))
    }

    /// Marks the work, unless a line cannot be read; then it moves there.
    pub fn hand_in(self) -> bool {
        let steps = self.posed.get_untracked().steps;
        match steps.iter().find(|step| untrack(|| self.read(&step.figure)).is_some_and(|read| read.is_err())) {
            Some(step) => !dom::focus(&dom::with_attribute("data-step", &step.figure)),
            None => {
                self.work.update(|work| work.marked = Some(work.typed.clone()));
                self.again.notify();
                true
            }
        }
    }
}

/// The solution under the student's selections, with their figures beside the right ones.
#[component]
pub fn WorkedSolution(
    /// Nothing is shown until its work has been marked.
    marking: Marking,
) -> AnyView {
    let navigator = Navigator::from_context();
    rebuilt(move || {
        let marks = marking.marks.get()?;
        let work = marks.solution.solve().ok()?;
        let (posed, answers) = (marking.posed.get_untracked(), marking.answers());
        let beside = posed.steps.iter().zip(&marks.steps).filter_map(|(step, marked)| {
            let value = answers.get(&step.figure).or(marked.found.as_ref().map(|found| &found.1))?;
            let shown = work.unit(work.find(&step.figure)?).show(*value);
            Some((step.figure.clone(), (shown, marked.verdict == Verdict::Right)))
        });
        let (beside, work) = (beside.collect::<Beside>(), Signal::stored(Some(Arc::new(work))));
        let edit = move || navigator.open_scenario(marks.solution.clone());
        Some(view! { <Solution work beside><Button label="Open it to edit" on_press=edit /></Solution> })
    })
}
