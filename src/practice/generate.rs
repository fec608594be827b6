//! Draws problems until one is fair: it solves, and each mistake that it invites can be told from the right answer.

use super::Problem;
use super::reversed::reverse;
use super::worked::Worked;
use crate::method::{Draft, Level, Method, Mistake};
use crate::scenario::{Errors, refusal};

const MOST_DRAWS: usize = 200;

/// At the hard level, one problem in four runs backwards where it can.
pub fn generate(method: &'static Method, level: Level, seed: u64) -> Result<Problem, Errors> {
    let (problem, mut rng) = (forward(method, level, seed)?, fastrand::Rng::with_seed(!seed));
    let reversed = (level == Level::Hard && rng.u8(..4) == 0).then(|| reverse(&problem, &mut rng));
    Ok(reversed.flatten().unwrap_or(problem))
}

/// A problem that gives occasion for a mistake, to drill it.
pub fn generate_inviting(method: &'static Method, mistake: &'static Mistake, seed: u64) -> Result<Problem, Errors> {
    let invites = |problem: &Problem| {
        let right = Worked::new(problem.scenario.clone())?;
        let (mistaken, _) = right.with(mistake)?;
        problem
            .asks
            .iter()
            .find(|id| {
                mistaken
                    .work
                    .value(id)
                    .zip(right.work.value(id))
                    .is_some_and(|(a, b)| (a - b).abs() > right.tolerance(id))
            })
            .map(drop)
    };
    let mut drawn =
        (0..60).filter_map(|draw| forward(method, Level::ALL[(draw + 1) % 3], seed.wrapping_add(draw as u64)).ok());
    drawn.find(|problem| invites(problem).is_some()).map_or_else(|| forward(method, Level::Exam, seed), Ok)
}

pub(super) fn forward(method: &'static Method, level: Level, seed: u64) -> Result<Problem, Errors> {
    let mut seeds = fastrand::Rng::with_seed(seed);
    let mut best: Result<(usize, Problem), Errors> = Err(refusal("method", "No problem could be drawn."));
    for _ in 0..MOST_DRAWS {
        let mut draft = Draft::new(level, seeds.u64(..));
        (method.generate)(&mut draft);
        match Problem::from_draft(method, draft).map(|problem| (flaws(&problem).len(), problem)) {
            Ok((0, problem)) => return Ok(problem),
            drawn if best.as_ref().ok().is_none_or(|best| drawn.as_ref().is_ok_and(|drawn| drawn.0 < best.0)) => {
                best = drawn
            }
            _ => {}
        }
    }
    best.map(|(_, problem)| problem)
}

/// What keeps a problem from being fair, in words.
pub(super) fn flaws(problem: &Problem) -> Vec<String> {
    let variants: Vec<Worked> = problem.variants().into_iter().filter_map(Worked::new).collect();
    let Some(right) = variants.first() else { return vec!["it does not solve".into()] };
    let mut flaws: Vec<String> = right.work.warnings.iter().map(|warning| warning.message.clone()).collect();
    flaws.extend(
        right
            .work
            .figures
            .iter()
            .filter(|figure| figure.value.is_nan() && !figure.waits())
            .map(|figure| format!("{} is undefined", figure.id)),
    );
    let gap = |a: &Worked, b: &Worked, id: &str| Some((a.work.value(id)? - b.work.value(id)?).abs());
    let differs = |a: &Worked, b: &Worked, id: &str| {
        gap(a, b, id).is_some_and(|gap| gap > 1e-9 * (1.0 + b.work.value(id).unwrap_or(0.0).abs()))
    };
    let mut invited: Vec<(&str, Worked)> = Vec::new();
    for mistake in problem.scenario.method().mistakes() {
        let Some((mistaken, _)) = right.with(mistake) else { continue };
        if !problem.steps.iter().any(|step| differs(&mistaken, right, &step.figure)) {
            continue;
        }
        let stands_out = |variant: &Worked| {
            problem.asks.iter().any(|id| gap(&mistaken, variant, id).is_some_and(|gap| gap > variant.tolerance(id)))
        };
        if !variants.iter().all(stands_out) {
            flaws.push(format!("“{}” gives the right answer, within rounding", mistake.name));
        }
        // The first line that a mistake spoils is where it is named.
        let first = problem.steps.iter().find(|step| differs(&mistaken, right, &step.figure)).map(|step| &step.figure);
        if first.is_some_and(|id| mistaken.work.value(id).is_some_and(|value| right.gives(id, value))) {
            flaws.push(format!("“{}” first gives a rounding of the right line", mistake.name));
        }
        let first_asked = problem.asks.iter().find(|id| differs(&mistaken, right, id));
        for (name, other) in &invited {
            if [first, first_asked]
                .into_iter()
                .flatten()
                .any(|id| gap(&mistaken, other, id).is_some() && !differs(&mistaken, other, id))
            {
                flaws.push(format!("“{}” and “{name}” give the same figure", mistake.name));
            }
        }
        invited.push((mistake.name, mistaken));
    }
    flaws
}
