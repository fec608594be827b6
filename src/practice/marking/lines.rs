//! One pass down the lines. Each is held against the right solution under every defensible option, then against what
//! follows from the student's own earlier lines, then as a selection or another route, and last as a mistake.

use super::naming::{Diagnosis, Line};
use super::{Allowance, DEDUCTION, Marks, StepMark, Verdict};
use crate::practice::problem::{Answers, Problem};
use crate::practice::repeats::Miss;
use crate::practice::routes::{Form, is_rearranged};
use crate::practice::selections::Selections;
use crate::practice::worked::{Fit, Lapse, Worked, with_given};
use std::collections::BTreeSet;
use std::rc::Rc;

/// What is being marked.
pub(super) struct Paper<'a> {
    pub problem: &'a Problem,
    pub answers: &'a Answers,
    pub variants: &'a [Rc<Worked>],
    /// Worked out only if a line needs them.
    pub selections: &'a dyn Fn() -> &'a Selections,
}

pub(super) struct Marker<'a> {
    paper: &'a Paper<'a>,
    /// The right solutions, the likeliest first.
    variants: Vec<Rc<Worked>>,
    steps: Vec<StepMark>,
    /// The student's lines so far, each in our form.
    earlier: Answers,
    selected: Answers,
    made: Vec<Lapse>,
    misses: Vec<Miss>,
    /// Mistakes that may be chance, each with its line. They are named once another line bears them out.
    unproven: Vec<(usize, Diagnosis)>,
    /// The lines that may be taken for another route.
    may_differ: BTreeSet<String>,
    /// Those that were, as written, and which of them no later line has yet confirmed.
    detour: Answers,
    unconfirmed: BTreeSet<String>,
}

impl<'a> Marker<'a> {
    pub fn new(paper: &'a Paper<'a>, may_differ: BTreeSet<String>) -> Self {
        let (steps, earlier, selected, made, misses, unproven, detour, unconfirmed) = Default::default();
        let variants = paper.variants.to_vec();
        Self { paper, variants, steps, earlier, selected, made, misses, unproven, may_differ, detour, unconfirmed }
    }

    /// The marks, and the lines that were taken for another route in vain.
    pub fn mark(mut self) -> (Marks, BTreeSet<String>) {
        let problem = self.paper.problem;
        for step in &problem.steps {
            let mark = match (self.paper.answers.get(&step.figure), problem.asks.first()) {
                (None, _) => StepMark::new(Verdict::Blank, 0.0),
                (Some(&answer), Some(ask)) if problem.unknown.as_ref() == Some(&step.figure) => {
                    self.judge_unknown(&step.figure, answer, ask, step.points)
                }
                (Some(&answer), _) => self.judge(&step.figure, answer, step.points),
            };
            self.steps.push(mark);
        }
        let mut solution = self.variants.first().map_or(&problem.scenario, |variant| &variant.scenario).clone();
        self.selected.iter().for_each(|(id, value)| _ = solution.set_override(id, Some(*value)));
        (Marks::new(self.steps, solution), self.unconfirmed)
    }

    fn has_slipped(&self) -> bool {
        self.steps.iter().any(|step| step.verdict == Verdict::Wrong)
    }

    /// The solution that follows from the student's lines so far, with these mistakes and these further lines.
    fn following(&self, variant: &Rc<Worked>, mistakes: &[Lapse], further: &Answers) -> Rc<Worked> {
        if self.earlier.is_empty() && further.is_empty() {
            return variant.clone();
        }
        let mut scenario = variant.scenario.clone();
        self.earlier.iter().chain(further).for_each(|(id, value)| _ = scenario.set_override(id, Some(*value)));
        let made = |worked: Worked, lapse: &Lapse| worked.with_lapse(*lapse).map_or(worked, |(mistaken, _)| mistaken);
        Worked::new(scenario).map_or(variant.clone(), |worked| Rc::new(mistakes.iter().fold(worked, made)))
    }

    fn carried(&self, variant: &Rc<Worked>) -> Rc<Worked> {
        self.following(variant, &self.made, &Answers::new())
    }

    fn prefer(&mut self, variant: usize) {
        self.variants[..=variant].rotate_right(1);
    }

    fn judge(&mut self, id: &str, answer: f64, worth: f64) -> StepMark {
        let (mark, value) = self.verdict_on(id, answer, worth);
        if !self.unconfirmed.is_empty() && !self.detour.contains_key(id) {
            self.confirm_route(id, answer, mark.verdict != Verdict::Wrong);
        }
        self.earlier.extend(value.map(|value| (id.into(), value)));
        mark
    }

    /// The line's mark, and the value that later lines go on from: none if it is off our route.
    fn verdict_on(&mut self, id: &str, answer: f64, worth: f64) -> (StepMark, Option<f64>) {
        let allowed = |verdict, allowance| StepMark { allowance: Some(allowance), ..StepMark::new(verdict, worth) };
        if let Some(variant) = self.variants.iter().position(|variant| variant.gives(id, answer)) {
            self.prefer(variant);
            return (StepMark::new(Verdict::Right, worth), Some(answer));
        }
        let (carried, best) = self.best_fit(id, answer);
        if let Some((variant, fit)) = best.filter(|best| best.1.exact) {
            return (self.follows(id, answer, variant, fit, worth), Some(answer));
        }
        let (problem, selections) = (self.paper.problem, self.paper.selections);
        let by_rule = |worked: &Rc<Worked>| {
            worked.work.find(id).is_some_and(|figure| selections().follows_a_rule(&worked.work, figure, answer))
        };
        let is_supported = |worked: &Rc<Worked>, value: f64| {
            worked.work.find(id).is_some_and(|figure| selections().support(problem, &worked.work, figure, value))
        };
        let is_selected = carried.iter().any(|worked| is_supported(worked, answer));
        if best.is_none() && !is_selected && self.may_differ.contains(id) {
            let holds = |value| carried.iter().any(|one| one.is_near(id, value) || is_supported(one, value));
            if let Some(value) = carried.first().and_then(|worked| self.other_route(worked, id, answer, &holds)) {
                self.detour.insert(id.into(), answer);
                self.unconfirmed.insert(id.into());
                return (allowed(Verdict::Right, Allowance::Route), value);
            }
        }
        let line = Line { id, answer, carried: &carried, right: &self.variants };
        let is_ruled = is_selected && carried.iter().any(by_rule);
        let suspect = (!is_ruled).then(|| line.suspect(&self.made, &Vec::from_iter(self.earlier.keys()))).flatten();
        // A value that could be right is called a mistake only if it is that mistake's very number.
        let overrules = |fit: Fit| best.is_none_or(|best| fit.beats(best.1));
        let suspect = suspect.filter(|one| {
            best.is_none() && !is_selected
                || one.lapse.is_some() && one.is_telling && one.fit.exact && overrules(one.fit)
        });
        let mark = match (suspect, best) {
            (None, Some((variant, fit))) => self.follows(id, answer, variant, fit, worth),
            (None, None) if is_selected => {
                self.selected.insert(id.into(), answer);
                allowed(Verdict::Right, Allowance::Selection)
            }
            (suspect, _) => {
                let miss =
                    carried.first().and_then(|first| Some(Miss::new(first.clone(), first.work.find(id)?, answer)));
                let is_listed = suspect.as_ref().is_some_and(|one| one.lapse.is_some() && one.is_telling);
                if !is_listed && miss.as_ref().is_some_and(|miss| self.is_repeat(miss)) {
                    return (allowed(Verdict::FollowThrough, Allowance::Repeat), Some(answer));
                }
                self.misses.extend(miss);
                let mut mark = StepMark::new(Verdict::Wrong, worth);
                if let Some(suspect) = suspect {
                    self.made.extend(suspect.lapse);
                    self.prefer(suspect.variant);
                    match suspect.is_telling {
                        true => mark.diagnosis = Some(suspect.diagnosis),
                        false => self.unproven.extend(suspect.lapse.map(|_| (self.steps.len(), suspect.diagnosis))),
                    }
                }
                // A line that carries more points than one slip costs keeps the rest, once the slip is known.
                mark.points = if mark.diagnosis.is_some() { (worth - DEDUCTION).max(0.0) } else { 0.0 };
                mark
            }
        };
        (mark, Some(answer))
    }

    /// What follows under each variant, as far as the first that gives the answer, and the closest fit among them.
    fn best_fit(&self, id: &str, answer: f64) -> (Vec<Rc<Worked>>, Option<(usize, Fit)>) {
        let (mut carried, mut best) = (Vec::new(), None::<(usize, Fit)>);
        for (at, variant) in self.variants.iter().enumerate() {
            carried.push(self.carried(variant));
            // A line may have matched a mistake by chance, so the student's figures alone must count too.
            let unmistaken = (!self.made.is_empty()).then(|| self.following(variant, &[], &Answers::new()));
            for fit in [&carried[at], variant].into_iter().chain(&unmistaken).filter_map(|one| one.fit(id, answer)) {
                if fit.close() && best.is_none_or(|best| fit.beats(best.1)) {
                    best = Some((at, fit));
                }
            }
            if best.is_some_and(|best| best.1.exact) {
                break;
            }
        }
        (carried, best)
    }

    fn follows(&mut self, id: &str, answer: f64, variant: usize, fit: Fit, worth: f64) -> StepMark {
        let right = self.variants[variant].fit(id, answer);
        let unaffected = right.is_some_and(|right| right.close() && (right.value - fit.value).abs() <= right.tolerance);
        self.prefer(variant);
        if !self.unproven.is_empty() && !self.following(&self.variants[0], &[], &Answers::new()).is_near(id, answer) {
            for (line, diagnosis) in self.unproven.drain(..) {
                self.steps[line].diagnosis = Some(diagnosis);
            }
        }
        StepMark::new(if self.has_slipped() && !unaffected { Verdict::FollowThrough } else { Verdict::Right }, worth)
    }

    /// Whether a line could be on another route: then its value in our form, if it has one.
    fn other_route(
        &self,
        worked: &Rc<Worked>,
        id: &str,
        answer: f64,
        holds: &dyn Fn(f64) -> bool,
    ) -> Option<Option<f64>> {
        let (work, figure) = (&worked.work, worked.work.find(id)?);
        let in_our_form = Form::all(work.unit(figure)).iter().map(|form| form.read(answer)).find(|value| holds(*value));
        let goes_on = || self.following(&self.variants[0], &self.made, &self.detour).is_near(id, answer);
        // A whole column may be at another year's level, or on another base.
        let is_rebased = || {
            let beside = self.paper.answers.iter().filter_map(|(id, value)| Some((work.find(id)?, value)));
            let mut beside =
                beside.filter(|(at, _)| *at != figure && work.figures[*at].heading == work.figures[figure].heading);
            let scale = answer / work.figures[figure].value;
            beside.any(|(at, value)| (value / work.figures[at].value / scale - 1.0).abs() < 1e-3)
        };
        let differs = || !self.detour.is_empty() && goes_on() || is_rebased();
        (in_our_form.is_some() || differs() || is_rearranged(work, figure, answer, worked.tolerance(id)))
            .then_some(in_our_form)
    }

    /// A line that is nearer to ours than to what the detour would give has come back from it.
    fn confirm_route(&mut self, id: &str, answer: f64, is_sound: bool) {
        let ours = self.carried(&self.variants[0]);
        let distance = |worked: &Worked| worked.work.value(id).map_or(f64::MAX, |value| (value - answer).abs());
        let astray = self.following(&self.variants[0], &self.made, &self.detour);
        if distance(&ours) < distance(&astray) * (1.0 - 1e-6) {
            let work = &self.variants[0].work;
            let upstream = work.upstream(&Vec::from_iter(work.find(id)));
            // A line in another form needs only to have been used as such.
            let is_confirmed = |line: &String| {
                work.find(line).is_some_and(|at| upstream[at]) && (is_sound || self.earlier.contains_key(line))
            };
            self.unconfirmed = self.unconfirmed.iter().filter(|line| !is_confirmed(line)).cloned().collect();
        }
    }

    fn is_repeat(&self, miss: &Miss) -> bool {
        // A whole column that is a little off one way is a filled formula, whatever its flaw.
        let is_filled = |first: &Miss| {
            let work = &first.worked.work;
            let off = |(id, value): (&String, &f64)| {
                let at = work.find(id).filter(|&at| work.figures[at].heading == work.figures[first.figure].heading)?;
                let share = (value / work.figures[at].value - 1.0) * (first.answer / first.right() - 1.0).signum();
                Some((0.0..0.4).contains(&share) && !first.worked.is_near(id, *value))
            };
            let is_chained = work.find(miss.id()).is_some_and(|at| work.upstream(&[at])[first.figure]);
            first.is_beside(miss) && !is_chained && self.paper.answers.iter().filter_map(off).all(|is_off| is_off)
        };
        self.misses.iter().rev().take(4).any(|first| first.is_repeated_by(miss) || is_filled(first))
    }

    /// An input found backwards is right if, put back in, it gives the stated answer.
    fn judge_unknown(&self, key: &str, answer: f64, ask: &str, worth: f64) -> StepMark {
        let wrong = |diagnosis| StepMark { diagnosis, ..StepMark::new(Verdict::Wrong, worth) };
        let Some((right, target)) = self.variants.first().and_then(|right| Some((right, right.work.value(ask)?)))
        else {
            return wrong(None);
        };
        let miss = |worked: &Worked| {
            worked.work.value(ask).map(|value| (value - target).abs()).filter(|miss| *miss <= right.tolerance(ask))
        };
        let carried = with_given(&self.carried(right).scenario, key, answer);
        let alone = with_given(&right.scenario, key, answer);
        if right.gives(key, answer) || alone.is_some_and(|worked| miss(&worked).is_some()) {
            return StepMark::new(Verdict::Right, worth);
        }
        if carried.as_ref().is_some_and(|worked| miss(worked).is_some()) {
            return StepMark::new(if self.has_slipped() { Verdict::FollowThrough } else { Verdict::Right }, worth);
        }
        // The usual explanation may quote the very input that is asked for.
        let tried = |lapse: Lapse| {
            let missed =
                miss(&carried.as_ref()?.with_lapse(lapse)?.0).filter(|miss| *miss <= 0.1 * right.tolerance(ask))?;
            let explanation = "With that mistake, your value gives the stated answer.".into();
            Some((missed, Diagnosis { name: lapse.mistake.name, explanation, scenario: None }))
        };
        let named = right.lapses().filter_map(tried).min_by(|a, b| a.0.total_cmp(&b.0)).map(|named| named.1);
        let line = Line { id: key, answer, carried: &self.variants, right: &self.variants };
        wrong(named.or_else(|| line.suspect(&[], &[]).filter(|one| one.is_telling).map(|one| one.diagnosis)))
    }
}
