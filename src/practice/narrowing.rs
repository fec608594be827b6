//! With only a wrong final number to go on, the next figure to ask for: the one that halves the lines in doubt.

use super::marking::{Marks, Verdict};
use super::problem::Problem;
use crate::worksheet::Worksheet;

/// The place among the problem's lines of the one to ask for. `None` once the first slip is found, or if there is none.
/// The lines that the student has `skipped` are not asked for again.
pub fn next_line(problem: &Problem, work: &Worksheet, marks: &Marks, skipped: &[usize]) -> Option<usize> {
    let figures: Vec<usize> = problem.steps.iter().map(|step| work.find(&step.figure)).collect::<Option<_>>()?;
    let upstream: Vec<Vec<bool>> = figures.iter().map(|&figure| work.upstream(&[figure])).collect();
    let leads_to = |earlier: usize, later: usize| upstream[later][figures[earlier]];
    let with = |verdict: Verdict| (0..figures.len()).filter(move |&line| marks.steps[line].verdict == verdict);
    let wrong = with(Verdict::Wrong).next().filter(|&line| marks.steps[line].diagnosis.is_none())?;
    let is_cleared = |line: usize| with(Verdict::Right).any(|right| leads_to(line, right));
    let in_doubt: Vec<usize> =
        with(Verdict::Blank).filter(|&line| leads_to(line, wrong) && !is_cleared(line)).collect();
    // The wrong line itself is one more place where the slip may be.
    let imbalance = |line: &usize| {
        (2 * in_doubt.iter().filter(|&&other| leads_to(other, *line)).count()).abs_diff(in_doubt.len() + 1)
    };
    in_doubt.iter().copied().filter(|line| !skipped.contains(line)).min_by_key(imbalance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::testing::example;
    use crate::practice::{Answers, mark};

    #[test]
    fn a_few_questions_find_a_slip_on_any_line() {
        let problem = Problem::from_scenario(&example("overall-indication", "Semi-annual").0).unwrap();
        let (work, mut questions) = (problem.scenario.solve().unwrap(), 0);
        for step in &problem.steps {
            let mut slipped = problem.scenario.clone();
            slipped.set_override(&step.figure, Some(work.value(&step.figure).unwrap() * 1.3137));
            let slipped = slipped.solve().unwrap();
            let line = |id: &String| (id.clone(), slipped.value(id).unwrap());
            let mut answers: Answers = problem.asks.iter().map(line).collect();
            while let Some(next) = next_line(&problem, &work, &mark(&problem, &answers).unwrap(), &[]) {
                answers.extend([line(&problem.steps[next].figure)]);
                questions += 1;
            }
            let marks = mark(&problem, &answers).unwrap();
            let first = marks.steps.iter().position(|mark| mark.verdict == Verdict::Wrong);
            assert_eq!(first.map(|line| &problem.steps[line]), Some(step));
        }
        assert!(questions <= 6 * problem.steps.len(), "{questions} questions for {} lines", problem.steps.len());
    }
}
