//! Problems that run backwards: the answer is stated, and one of the givens is asked for.

use super::problem::Problem;
use super::worked::{Worked, with_given};
use crate::input::{Kind, Raw, fields_applying};
use crate::scenario::backwards::{Curve, Roots};

/// The problem turned round, if one of its single inputs is pinned down by the answer.
pub fn reverse(problem: &Problem, rng: &mut fastrand::Rng) -> Option<Problem> {
    let ([ask], right) = (&problem.asks[..], Worked::new(problem.scenario.clone())?) else { return None };
    let part = problem.scenario.parts.first()?;
    let (work, raw) = (&right.work, Raw(&part.inputs));
    let (answer, target) = (work.find(ask)?, work.value(ask)?);
    let upstream = work.upstream(&[answer]);
    let single = fields_applying(part.method.form, raw)
        .filter(|field| matches!(field.kind, Kind::Number) && raw.has(field) && !field.whole);
    // A term or an age shapes the working, and could only be found by trial.
    let mut candidates: Vec<_> = single
        .filter(|field| field.unit.is_ratio() || field.unit.measure == crate::worksheet::unit::Measure::Money)
        .collect();
    rng.shuffle(&mut candidates);
    candidates.into_iter().find_map(|field| {
        let id = part.qualify(field.key);
        let (given, value) = (work.find(&id).filter(|&given| upstream[given])?, work.value(&id)?);
        // It can be isolated by algebra only if it enters the working once.
        let moves = work.recompute(&mut |figure, old| if figure == given { old * 1.01 } else { old });
        let moved = |figure: usize| (moves[figure] - work.figures[figure].value).abs() > 1e-12 * moves[figure].abs();
        let chain = (0..moves.len()).filter(|&figure| upstream[figure] && moved(figure));
        let enters_once =
            chain.clone().all(|figure| work.sources(figure).into_iter().filter(|&source| moved(source)).count() <= 1)
                && chain.count() <= 6;
        // Honest rounding must leave it known to within a twentieth.
        let pinned = [0.95, 1.05].iter().all(|multiple| {
            with_given(&problem.scenario, &id, value * multiple)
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
        problem.backwards(&id, ask)
    })
}
