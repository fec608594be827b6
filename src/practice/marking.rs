//! Marks a student's lines, giving the follow-through credit that graders give and naming the mistake.
//!
//! Each line is held against the right solution under every defensible selection, then against the solution that
//! follows from the student's own earlier lines and mistakes, and last against each named mistake.

use super::problem::{Answers, Problem};
use super::slips::{self, Diagnosis};
use super::worked::{Fit, Lapse, Worked, with_given};
use crate::scenario::{Errors, Scenario};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Right,
    FollowThrough,
    Wrong,
    Blank,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StepMark {
    pub verdict: Verdict,
    pub points: f64,
    pub diagnosis: Option<Diagnosis>,
    /// The scratch sheet's cell, and its value, that stood in for a blank.
    pub found: Option<(String, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Marks {
    pub points: f64,
    pub steps: Vec<StepMark>,
    /// The right solution under the selections that the student seems to have made.
    pub solution: Scenario,
}

struct Marker {
    /// The right solutions, the likeliest first.
    variants: Vec<Rc<Worked>>,
    earlier: Answers,
    made: Vec<Lapse>,
    slipped: bool,
}

pub fn mark(problem: &Problem, answers: &Answers) -> Result<Marks, Errors> {
    mark_with_sheet(problem, answers, Vec::new())
}

/// Like [`mark`], but a line left blank is looked for among a scratch sheet's results, each an address and a value.
pub fn mark_with_sheet(problem: &Problem, answers: &Answers, mut sheet: Vec<(String, f64)>) -> Result<Marks, Errors> {
    problem.scenario.solve()?;
    let variants = problem.variants().into_iter().filter_map(Worked::new).map(Rc::new).collect();
    let mut marker = Marker { variants, earlier: Answers::new(), made: Vec::new(), slipped: false };
    let mut steps = Vec::new();
    for step in &problem.steps {
        let (id, typed) = (&step.figure, answers.get(&step.figure).copied());
        let found = (typed.is_none() && !sheet.is_empty())
            .then(|| marker.find_in(&sheet, id))
            .flatten()
            .map(|at| sheet.remove(at));
        let (verdict, diagnosis) = match (typed.or(found.as_ref().map(|found| found.1)), problem.asks.first()) {
            (None, _) => (Verdict::Blank, None),
            (Some(answer), Some(ask)) if problem.unknown.as_ref() == Some(id) => marker.judge_unknown(id, answer, ask),
            (Some(answer), _) => {
                let judged = marker.judge(id, answer);
                marker.earlier.insert(id.clone(), answer);
                judged
            }
        };
        marker.slipped |= verdict == Verdict::Wrong;
        let points = if matches!(verdict, Verdict::Right | Verdict::FollowThrough) { step.points } else { 0.0 };
        steps.push(StepMark { verdict, points, diagnosis, found });
    }
    let solution = marker.variants.first().map_or(&problem.scenario, |variant| &variant.scenario).clone();
    Ok(Marks { points: steps.iter().fold(0.0, |points, step| points + step.points), steps, solution })
}

impl Marker {
    /// The solution that follows from the student's lines and mistakes so far.
    fn carried(&self, variant: &Rc<Worked>) -> Rc<Worked> {
        self.following(variant, &self.made)
    }

    fn following(&self, variant: &Rc<Worked>, mistakes: &[Lapse]) -> Rc<Worked> {
        if self.earlier.is_empty() {
            return variant.clone();
        }
        let mut scenario = variant.scenario.clone();
        self.earlier.iter().for_each(|(id, value)| _ = scenario.set_override(id, Some(*value)));
        let made =
            |worked: Worked, mistake: &Lapse| worked.with_lapse(*mistake).map_or(worked, |(mistaken, _)| mistaken);
        Worked::new(scenario).map_or(variant.clone(), |worked| Rc::new(mistakes.iter().fold(worked, made)))
    }

    fn prefer(&mut self, variant: usize) {
        self.variants[..=variant].rotate_right(1);
    }

    fn judge(&mut self, id: &str, answer: f64) -> (Verdict, Option<Diagnosis>) {
        if let Some(variant) = self.variants.iter().position(|variant| variant.gives(id, answer)) {
            self.prefer(variant);
            return (Verdict::Right, None);
        }
        let mut carried = Vec::new();
        let mut best: Option<(usize, Fit)> = None;
        for (at, variant) in self.variants.iter().enumerate() {
            carried.push(self.carried(variant));
            // A line may have matched a mistake by chance, so the student's figures alone must count too.
            let unmistaken = (!self.made.is_empty()).then(|| self.following(variant, &[]).fit(id, answer)).flatten();
            for fit in [carried[at].fit(id, answer), unmistaken, variant.fit(id, answer)].into_iter().flatten() {
                if fit.close() && best.is_none_or(|best| fit.beats(best.1)) {
                    best = Some((at, fit));
                }
            }
            if best.is_some_and(|best| best.1.exact) {
                break;
            }
        }
        let mistaken =
            if best.is_some_and(|best| best.1.exact) { None } else { self.likeliest_mistake(&carried, id, answer) };
        match (best, mistaken) {
            (Some((variant, fit)), mistaken) if mistaken.as_ref().is_none_or(|mistaken| !mistaken.fit.beats(fit)) => {
                let right = self.variants[variant].fit(id, answer);
                let unaffected =
                    right.is_some_and(|right| right.close() && (right.value - fit.value).abs() <= right.tolerance);
                self.prefer(variant);
                (if self.slipped && !unaffected { Verdict::FollowThrough } else { Verdict::Right }, None)
            }
            (_, Some(mistaken)) => {
                // A plain slip that gives this very number is likelier than a mistake that only comes close.
                if let Some(slip) =
                    self.plain_slip(&carried, id, answer).filter(|_| !mistaken.fit.exact && best.is_none())
                {
                    return (Verdict::Wrong, Some(slip));
                }
                self.made.push(mistaken.mistake);
                self.prefer(mistaken.variant);
                (Verdict::Wrong, Some(mistaken.diagnosis))
            }
            _ => (Verdict::Wrong, self.plain_slip(&carried, id, answer)),
        }
    }

    /// The cell that holds this line: rightly, as it follows from earlier lines, or as a known mistake gives it.
    /// A sheet holds many numbers, so a match must be much closer than for a typed answer.
    fn find_in(&self, sheet: &[(String, f64)], id: &str) -> Option<usize> {
        let holding = |worked: &Worked| {
            let value = worked.work.value(id)?;
            let near = (value.abs() * 1e-4).min(worked.tolerance(id));
            sheet
                .iter()
                .position(|cell| (cell.1 - value).abs() <= 1e-9 * value.abs())
                .or_else(|| sheet.iter().position(|cell| (cell.1 - value).abs() <= near))
        };
        let carried: Vec<_> = self.variants.iter().map(|variant| self.carried(variant)).collect();
        let mistaken =
            |worked: &Rc<Worked>| worked.lapses().find_map(|mistake| holding(&worked.with_lapse(mistake)?.0));
        carried
            .iter()
            .chain(&self.variants)
            .find_map(|worked| holding(worked))
            .or_else(|| carried.first().and_then(mistaken))
    }

    /// An input found backwards is right if, put back in, it gives the stated answer.
    fn judge_unknown(&self, key: &str, answer: f64, ask: &str) -> (Verdict, Option<Diagnosis>) {
        let Some((right, target)) = self.variants.first().and_then(|right| Some((right, right.work.value(ask)?)))
        else {
            return (Verdict::Wrong, None);
        };
        let miss = |worked: &Worked| {
            worked.work.value(ask).map(|value| (value - target).abs()).filter(|miss| *miss <= right.tolerance(ask))
        };
        let carried = with_given(&self.carried(right).scenario, key, answer);
        if right.gives(key, answer)
            || with_given(&right.scenario, key, answer).is_some_and(|worked| miss(&worked).is_some())
        {
            return (Verdict::Right, None);
        }
        if carried.as_ref().is_some_and(|worked| miss(worked).is_some()) {
            return (if self.slipped { Verdict::FollowThrough } else { Verdict::Right }, None);
        }
        let tried = |mistake: Lapse| {
            let (mistaken, _) = carried.as_ref()?.with_lapse(mistake)?;
            // The usual explanation may quote the very input that is asked for.
            Some((
                miss(&mistaken)?,
                Diagnosis {
                    name: mistake.mistake.name,
                    explanation: "With that mistake, your value gives the stated answer.".into(),
                    scenario: None,
                },
            ))
        };
        let named = right.lapses().filter_map(tried).min_by(|a, b| a.0.total_cmp(&b.0));
        (Verdict::Wrong, named.map(|named| named.1).or_else(|| self.plain_slip(&self.variants, key, answer)))
    }

    fn plain_slip(&self, carried: &[Rc<Worked>], id: &str, answer: f64) -> Option<Diagnosis> {
        carried.iter().find_map(|worked| {
            slips::recognize(
                answer,
                worked.work.value(id)?,
                worked.tolerance(id),
                worked.work.unit(worked.work.find(id)?),
            )
        })
    }

    fn likeliest_mistake(&self, carried: &[Rc<Worked>], id: &str, answer: f64) -> Option<Mistaken> {
        let mut best: Option<Mistaken> = None;
        for (variant, worked) in carried.iter().enumerate() {
            let Some(unmistaken) = worked.work.value(id) else { continue };
            for mistake in worked.lapses().filter(|lapse| !self.made.contains(lapse)) {
                let Some((mistaken, explanation)) = worked.with_lapse(mistake) else { continue };
                let differs = mistaken
                    .work
                    .value(id)
                    .is_some_and(|value| (value - unmistaken).abs() > 1e-9 * unmistaken.abs() + 1e-12);
                let Some(fit) = differs.then(|| mistaken.fit(id, answer)).flatten().filter(|fit| fit.close()) else {
                    continue;
                };
                // Of two mistakes that give this value, the likelier is one that would have left the earlier lines alone.
                let (right, alone) =
                    (&self.variants[variant], self.variants[variant].with_lapse(mistake).map(|(alone, _)| alone));
                let unseen = alone.as_ref().is_some_and(|alone| {
                    self.earlier.keys().all(|line| alone.work.value(line) == right.work.value(line))
                });
                if best.as_ref().is_none_or(|best| {
                    if unseen == best.unseen || fit.exact != best.fit.exact { fit.beats(best.fit) } else { unseen }
                }) {
                    let scenario = alone.map(|alone| alone.reworked.unwrap_or(alone.scenario));
                    best = Some(Mistaken {
                        mistake,
                        variant,
                        fit,
                        unseen,
                        diagnosis: Diagnosis { name: mistake.mistake.name, explanation, scenario },
                    });
                }
            }
            if best.as_ref().is_some_and(|best| best.fit.exact) {
                break;
            }
        }
        best
    }
}

struct Mistaken {
    mistake: Lapse,
    variant: usize,
    fit: Fit,
    /// Whether it changes none of the lines already answered.
    unseen: bool,
    diagnosis: Diagnosis,
}
