//! Problems that run backwards: the answer is stated, and one of the givens is asked for.

use super::worked::{Worked, with_given};
use super::{Problem, ProblemStep};
use crate::input::{Kind, Raw, fields_applying};
use crate::scenario::backwards::{Curve, Roots};
use crate::worksheet::print::in_sentence;

/// The problem turned round, if one of its single inputs is pinned down by the answer.
pub fn reverse(problem: &Problem, rng: &mut fastrand::Rng) -> Option<Problem> {
    let ([ask], right) = (&problem.asks[..], Worked::new(problem.scenario.clone())?) else { return None };
    let (work, raw) = (&right.work, Raw(&problem.scenario.inputs));
    let (answer, target) = (work.find(ask)?, work.value(ask)?);
    let upstream = work.upstream(&[answer]);
    let single = fields_applying(problem.scenario.method.form, raw)
        .filter(|field| matches!(field.kind, Kind::Number) && raw.has(field) && !field.whole);
    // A term or an age shapes the working, and could only be found by trial.
    let mut candidates: Vec<_> = single
        .filter(|field| field.unit.is_ratio() || field.unit.measure == crate::worksheet::unit::Measure::Money)
        .collect();
    rng.shuffle(&mut candidates);
    candidates.into_iter().find_map(|field| {
        let (given, value) = (work.find(field.key).filter(|&given| upstream[given])?, work.value(field.key)?);
        // It can be isolated by algebra only if it enters the working once.
        let moves = work.recompute(&mut |figure, old| if figure == given { old * 1.01 } else { old });
        let moved = |figure: usize| (moves[figure] - work.figures[figure].value).abs() > 1e-12 * moves[figure].abs();
        let chain = (0..moves.len()).filter(|&figure| upstream[figure] && moved(figure));
        let enters_once =
            chain.clone().all(|figure| work.sources(figure).into_iter().filter(|&source| moved(source)).count() <= 1)
                && chain.count() <= 6;
        // Honest rounding must leave it known to within a twentieth.
        let pinned = [0.95, 1.05].iter().all(|multiple| {
            with_given(&problem.scenario, field.key, value * multiple)
                .and_then(|near| near.work.value(ask))
                .is_some_and(|near| (near - target).abs() > right.tolerance(ask))
        });
        let stated = problem
            .facts
            .iter()
            .chain([&problem.question])
            .any(|sentence| sentence.contains(field.unit.quote(value).trim_start_matches('+')));
        let curve = Curve { scenario: &problem.scenario, work, given, answer };
        (enters_once && pinned && !stated && matches!(curve.roots(target), Roots::At(roots) if roots.len() == 1))
            .then_some(())?;
        let mut steps: Vec<_> = problem
            .steps
            .iter()
            .filter(|step| work.find(&step.figure).is_some_and(|figure| !moved(figure)))
            .cloned()
            .collect();
        let points = (problem.points() - steps.iter().map(|step| step.points).sum::<f64>()).max(0.5);
        steps.push(ProblemStep { figure: field.key.into(), label: work.label(given), points });
        let shown =
            work.unit(answer).places(work.unit(answer).places + if target.abs() < 1_000.0 { 2 } else { 0 }).say(target);
        let facts = problem
            .facts
            .iter()
            .cloned()
            .chain([format!("An actuary was asked: “{}” The answer was {shown}.", problem.question)])
            .collect();
        let question = format!(
            "One input is missing above: the {}. Calculate the value that the actuary used.",
            in_sentence(&work.label(given))
        );
        Some(Problem { unknown: Some(field.key.into()), open: Vec::new(), steps, facts, question, ..problem.clone() })
    })
}
