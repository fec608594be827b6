//! One slip is one deduction: telling a slip that was filled across from two separate ones.

use super::routes::{Form, one_step_off};
use super::tolerance::last_place;
use super::worked::Worked;
use std::cell::OnceCell;
use std::rc::Rc;

/// The most single figures that are tried as the one cause of two misses.
const MOST_CAUSES: usize = 40;

/// A wrong value for a figure of the solution that follows from the student's earlier work.
pub(super) struct Miss {
    pub worked: Rc<Worked>,
    pub figure: usize,
    pub answer: f64,
    /// Every figure's value under each single misreading that gives this answer.
    causes: OnceCell<Vec<Vec<f64>>>,
}

impl Miss {
    pub fn new(worked: Rc<Worked>, figure: usize, answer: f64) -> Self {
        Self { worked, figure, answer, causes: OnceCell::new() }
    }

    pub fn id(&self) -> &str {
        &self.worked.work.figures[self.figure].id
    }

    pub fn right(&self) -> f64 {
        self.worked.work.figures[self.figure].value
    }

    /// How far rounding can have moved the answer.
    fn blur(&self) -> f64 {
        let carried = self.worked.tolerance(self.id()).min(1e-3 * self.right().abs());
        carried + last_place(self.answer, self.worked.work.unit(self.figure))
    }

    pub fn is_beside(&self, other: &Self) -> bool {
        let name = |miss: &Self| {
            let heading = miss.worked.work.heading(miss.figure);
            (heading.part, heading.name.clone())
        };
        name(self) == name(other)
    }

    /// Whether a later miss is this slip again.
    pub fn is_repeated_by(&self, later: &Self) -> bool {
        let (right, answer, next) = (self.right(), self.answer, later.right());
        let window =
            (later.blur() + self.blur() * (next / right).abs().min(3.0)).min(0.2 * (later.answer - next).abs());
        let is_it = |predicted: f64| (predicted - later.answer).abs() <= window;
        let same_rule = || {
            let mut forms = Form::all(self.worked.work.unit(self.figure)).iter();
            let by_size = [
                next * answer / right,
                next + answer - right,
                next.powf(answer.ln() / right.ln()),
                1.0 + (next - 1.0) * (answer - 1.0) / (right - 1.0),
            ];
            by_size.into_iter().any(is_it)
                || forms.any(|form| (form.write(right) - answer).abs() <= self.blur() && is_it(form.write(next)))
        };
        let same_step = || {
            let steps = |miss: &Self| one_step_off(&miss.worked.work, miss.figure, miss.answer, miss.blur());
            let own = steps(self);
            !own.is_empty() && steps(later).iter().any(|step| own.contains(step))
        };
        let same_cause = || {
            let work = &self.worked.work;
            let at = work.find(later.id()).filter(|&at| !work.upstream(&[at])[self.figure]);
            at.is_some_and(|at| self.causes().iter().any(|moved| is_it(next + moved[at] - work.figures[at].value)))
        };
        self.is_beside(later) && (same_rule() || same_step()) || same_cause()
    }

    fn causes(&self) -> &[Vec<f64>] {
        self.causes.get_or_init(|| {
            let work = &self.worked.work;
            let upstream = work.upstream(&[self.figure]);
            let misread = |cause: usize| {
                let with = |x: f64| work.recompute(&mut |at, own| if at == cause { x } else { own });
                root(work.figures[cause].value, &|x| with(x)[self.figure] - self.answer).map(with)
            };
            let suspects = (0..self.figure).rev().filter(|&at| upstream[at] && !work.figures[at].overridden());
            suspects.take(MOST_CAUSES).filter_map(misread).collect()
        })
    }
}

/// Where a smooth function is zero, by secants from a first guess.
pub fn root(guess: f64, function: &dyn Fn(f64) -> f64) -> Option<f64> {
    let (mut before, mut now) = ((guess, function(guess)), guess * 1.01 + 1e-3);
    let first_miss = before.1.abs();
    for _ in 0..12 {
        let miss = Some(function(now)).filter(|miss| miss.is_finite())?;
        if miss.abs() <= 1e-10 * first_miss {
            return Some(now);
        }
        (before, now) = ((now, miss), now - miss * (now - before.0) / (miss - before.1));
    }
    None
}
