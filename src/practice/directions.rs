//! Direction questions: does this make the answer too high or too low? The key is found by running both ways.

use super::generate::forward;
use super::statement::{self, Part};
use super::worked::Worked;
use super::worked::with_given;
use crate::catalog::catalog;
use crate::input::{Kind, Raw, fields_applying};
use crate::method::{Level, Method};
use crate::scenario::{Scenario, method_named};
use crate::worksheet::print::in_sentence;

pub struct Direction {
    pub statement: Vec<Part>,
    /// For a rise, a fall and no change.
    pub options: [&'static str; 3],
    /// The figure that is compared.
    pub figure: String,
    /// Before and after, each with its caption.
    pub runs: [(String, Scenario); 2],
    pub explanation: String,
}

impl Direction {
    /// The figure in each run.
    pub fn values(&self) -> Option<[f64; 2]> {
        let value = |run: usize| self.runs[run].1.solve().ok()?.value(&self.figure);
        Some([value(0)?, value(1)?])
    }

    /// The place of the right option.
    pub fn key(&self) -> Option<usize> {
        let [before, after] = self.values()?;
        Some(if (after - before).abs() <= 1e-7 * before.abs().max(1.0) { 2 } else { usize::from(after < before) })
    }

    /// A change that the shown places would hide makes a poor question.
    fn is_clear(&self) -> Option<bool> {
        let (work, [before, after]) = (self.runs[0].1.solve().ok()?, self.values()?);
        let unit = work.unit(work.find(&self.figure)?);
        Some(self.key()? == 2 || unit.round(before) != unit.round(after))
    }
}

pub fn draw(seed: u64) -> Option<Direction> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let methods: Vec<&Method> = catalog().collect();
    let kind = rng.u8(..10);
    (0..40).find_map(|_| {
        let method = methods[rng.u32(..methods.len() as u32) as usize];
        let drawn = if kind < 4 { changed_conditions(&mut rng) } else { from_a_problem(method, kind < 8, &mut rng) };
        drawn.filter(|direction| direction.is_clear() == Some(true))
    })
}

fn pick<T: Clone>(options: &[T], rng: &mut fastrand::Rng) -> Option<T> {
    options.get(rng.u32(..options.len().max(1) as u32) as usize).cloned()
}

/// A mistake is made in a problem, or one of its inputs is raised.
fn from_a_problem(method: &'static Method, by_mistake: bool, rng: &mut fastrand::Rng) -> Option<Direction> {
    let mut problem = forward(method, pick(&[Level::WarmUp, Level::Exam], rng)?, rng.u64(..)).ok()?;
    let ([figure], right) = (&problem.asks.clone()[..], Worked::new(problem.scenario.clone())?) else { return None };
    let (prompt, options, after, explanation) = if by_mistake {
        let mistake = pick(&method.mistakes().collect::<Vec<_>>(), rng)?;
        let (mistaken, explanation) =
            right.with(mistake).filter(|(mistaken, _)| mistaken.work.value(figure) != right.work.value(figure))?;
        let prompt = format!(
            "An actuary worked this problem but {}. Without calculating: is their answer too high or too low?",
            in_sentence(mistake.name)
        );
        (
            prompt,
            ["Too high", "Too low", "Unaffected"],
            ("With the mistake".to_string(), mistaken.scenario),
            explanation,
        )
    } else {
        let raw = Raw(&problem.scenario.parts[0].inputs);
        let numbers = fields_applying(method.form, raw)
            .filter(|field| matches!(field.kind, Kind::Number) && !field.whole && raw.has(field));
        let field = pick(&numbers.collect::<Vec<_>>(), rng)?;
        let raised = field.unit.round(
            raw.number(field).filter(|value| *value > 0.0)?
                * if field.unit.measure == crate::worksheet::unit::Measure::Months { 2.0 } else { 1.2 },
        );
        let (name, said) = (in_sentence(field.label), field.unit.quote(raised));
        let prompt =
            format!("Suppose that “{name}” were {said} instead. Without calculating: what happens to the answer?");
        (
            prompt,
            ["It rises", "It falls", "It stays the same"],
            (
                format!("At {said}"),
                with_given(&problem.scenario, &problem.scenario.parts[0].qualify(field.key), raised)?.scenario,
            ),
            String::new(),
        )
    };
    problem.open.clear();
    problem.facts.push(format!("The task: {}", problem.question));
    problem.question = prompt;
    let before = if by_mistake { "Worked rightly" } else { "As given" };
    Some(Direction {
        statement: statement::of(&problem).ok()?,
        options,
        figure: figure.clone(),
        runs: [(before.into(), problem.scenario), after],
        explanation,
    })
}

/// Each is a dial of the simulated book, a setting, and what that setting means.
const CONDITIONS: [(&str, f64, &str); 8] = [
    (
        "case_adequacy_change",
        0.25,
        "Case reserves were strengthened in the latest year, with no change in what will be paid.",
    ),
    (
        "case_adequacy_change",
        -0.25,
        "Case reserves were weakened in the latest year, with no change in what will be paid.",
    ),
    ("settlement_speed_change", 0.3, "Claims settled faster in the latest year. Reported claims are unchanged."),
    ("settlement_speed_change", -0.3, "Claims settled more slowly in the latest year. Reported claims are unchanged."),
    ("claim_ratio_change", 0.2, "The latest two accident years have a higher claim ratio, as there are more claims."),
    ("claim_ratio_change", -0.2, "The latest two accident years have a lower claim ratio, as there are fewer claims."),
    ("growth", 0.5, "The book grew fast through the latest year, which moved its average accident date later."),
    (
        "mix_shift",
        0.5,
        "The book has shifted toward a line that is slower to report and to pay, with the same claim ratio.",
    ),
];

/// One thing changes in a reserving book whose true ultimate is known.
fn changed_conditions(rng: &mut fastrand::Rng) -> Option<Direction> {
    let steady = Worked::new(Scenario::new(method_named("changing-conditions").ok()?, Default::default()))?;
    let (dial, setting, happened) = pick(&CONDITIONS, rng)?;
    let errors: Vec<usize> =
        (0..steady.work.figures.len()).filter(|&at| steady.work.figures[at].id.ends_with(".error_share")).collect();
    // How a change in speed moves these depends on the details of the simulation, so no question rests on it.
    let unsettled = |error: &usize| {
        dial == "settlement_speed_change"
            && ["case_outstanding.", "disposal_rate.", "_bs."]
                .iter()
                .any(|technique| steady.work.figures[*error].id.contains(technique))
    };
    let error = pick(&errors, rng).filter(|error| !unsettled(error))?;
    let technique = steady.work.heading(error).suffix.trim().strip_prefix('(')?.strip_suffix(')')?;
    let statement = vec![
        Part::Paragraph(format!(
            "A book has been stable for years. {happened} The actuary goes on with historical development factors and the same expected claim ratio."
        )),
        Part::Question(format!("Technique: {technique}. Does it overstate or understate unpaid claims?")),
    ];
    let runs = [
        ("In the steady state".into(), steady.scenario.clone()),
        ("After the change".into(), with_given(&steady.scenario, dial, setting)?.scenario),
    ];
    Some(Direction {
        statement,
        options: ["Overstates", "Understates", "Neither"],
        figure: steady.work.figures[error].id.clone(),
        runs,
        explanation: String::new(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn question(direction: &Direction) -> String {
        statement::as_text(&direction.statement)
    }

    #[test]
    fn every_seed_gives_a_question_whose_key_follows_from_its_runs() {
        let mut keys = [0; 3];
        for direction in (0..150).map(|seed| draw(seed).unwrap()) {
            let key = direction.key().unwrap();
            keys[key] += 1;
            let [before, after] = direction.runs.clone();
            assert_eq!(Direction { runs: [after, before], ..direction }.key(), Some([1, 0, 2][key]));
        }
        assert!(keys.iter().all(|count| *count > 5), "{keys:?}");
    }

    /// As Friedland reasons in chapter 7.
    #[test]
    fn stronger_case_reserves_mislead_reported_development_but_not_paid() {
        let mut rng = fastrand::Rng::with_seed(1);
        let strengthened: Vec<_> = (0..600)
            .filter_map(|_| changed_conditions(&mut rng))
            .filter(|direction| question(direction).contains("strengthened"))
            .collect();
        let key = |technique: &str| {
            strengthened.iter().find(|direction| question(direction).contains(technique)).and_then(Direction::key)
        };
        assert_eq!([key("Reported development"), key("Paid development")], [Some(0), Some(2)]);
    }
}
