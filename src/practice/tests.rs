//! What holds for every method's problems. `METHODS=id,topic` narrows the run, and `SEEDS=n` shortens it.

use super::tolerance::coarsest_decimals;
use super::worked::Worked;
use super::*;
use crate::method::{Level, Method};
use crate::methods::testing::{example, methods_under_test};
use crate::scenario::{Scenario, examples};
use crate::worksheet::unit::{Measure, round};
use crate::worksheet::{Rounding, Worksheet};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

fn lines(problem: &Problem, work: &Worksheet) -> Answers {
    problem.steps.iter().filter_map(|step| Some((step.figure.clone(), work.value(&step.figure)?))).collect()
}

fn verdicts(problem: &Problem, answers: &Answers) -> Vec<Verdict> {
    mark(problem, answers).unwrap().steps.iter().map(|step| step.verdict).collect()
}

/// The lines of a student who writes each down, ratios to so many places, and goes on from what is written.
fn rounded_lines(problem: &Problem, places: i32) -> Answers {
    let mut scenario = problem.scenario.clone();
    for step in &problem.steps {
        let work = scenario.solve().unwrap();
        let (unit, value) = (work.unit(work.find(&step.figure).unwrap()), work.value(&step.figure).unwrap());
        let decimals = if unit.is_ratio() {
            places.max(coarsest_decimals(unit, value))
        } else {
            unit.decimals().max(coarsest_decimals(unit, value))
        };
        scenario.set_override(
            &step.figure,
            Some(if unit.measure == Measure::Date { value } else { round(value, decimals) }),
        );
    }
    scenario.overrides()
}

fn check_statement(problem: &Problem, work: &Worksheet) -> Result<(), String> {
    let text = statement::as_text(&statement::of(problem).unwrap());
    let words: Vec<&str> = text
        .split_whitespace()
        .map(|word| word.trim_end_matches(['.', ',', ';', ':', ')']).trim_start_matches('('))
        .collect();
    let stated: Vec<f64> = words
        .iter()
        .filter_map(|word| crate::input::number::parse(word, crate::worksheet::unit::NUMBER).ok())
        .collect();
    let upstream = work.upstream(&problem.asks.iter().map(|id| work.find(id).unwrap()).collect::<Vec<_>>());
    for (at, figure) in
        work.figures.iter().enumerate().filter(|(at, figure)| upstream[*at] && figure.given() && figure.value != 0.0)
    {
        let shown = match work.unit(at).measure {
            Measure::Date => text.contains(&work.show(at)[..3]) && text.contains(&work.show(at)[3..]),
            _ => stated.iter().any(|number| (number - figure.value).abs() <= 1e-8 * figure.value.abs().max(1.0)),
        };
        if !shown {
            return Err(format!("the statement omits {}", figure.id));
        }
    }
    Ok(())
}

fn check_honest_work(problem: &Problem, work: &Worksheet) -> Result<(), String> {
    let each_step = Scenario { rounding: Rounding::EachStep, ..problem.scenario.clone() }.solve().unwrap();
    let variant = problem.variants().into_iter().rev().find_map(|variant| variant.solve().ok()).unwrap();
    let workings = [
        ("exact", lines(problem, work)),
        ("three-place", rounded_lines(problem, 3)),
        ("four-place", rounded_lines(problem, 4)),
        ("each-step", lines(problem, &each_step)),
        ("otherwise selected", lines(problem, &variant)),
    ];
    for (name, answers) in workings {
        for problem in [problem, &problem.final_only()] {
            let marks = mark(problem, &answers).unwrap();
            if marks.points != problem.points() || marks.steps.iter().any(|step| step.verdict != Verdict::Right) {
                return Err(format!("{name} work {answers:?} is marked {:?}", verdicts(problem, &answers)));
            }
        }
    }
    let blank = mark(problem, &Answers::new()).unwrap();
    if blank.points == 0.0 && blank.steps.iter().all(|step| step.verdict == Verdict::Blank) {
        Ok(())
    } else {
        Err("a blank earns points".into())
    }
}

/// One line is well off, and the rest follow from it, with and without the next line left blank.
fn check_one_slip(problem: &Problem, work: &Worksheet, seed: u64) -> Result<(), String> {
    let at = seed as usize / 3 % problem.steps.len();
    let (id, mut scenario) = (&problem.steps[at].figure, problem.scenario.clone());
    let (right, tolerance) = (work.value(id).unwrap(), Worked::new(scenario.clone()).unwrap().tolerance(id));
    let scale = if work.unit(work.find(id).unwrap()).measure == Measure::Date { 1.0 } else { right.abs() };
    let slip = right + 0.137 * scale + 7.3 * tolerance;
    // Where the data are that scattered, it is a selection and no slip.
    if selections::Selections::of(problem, work).support(problem, work, work.find(id).unwrap(), slip) {
        return Ok(());
    }
    scenario.set_override(id, Some(slip));
    // A slip can lead where the method has no answer, such as a negative divisor.
    let Ok(slipped) = scenario.solve() else { return Ok(()) };
    let mut answers = lines(problem, &slipped);
    for _ in 0..2 {
        let verdicts = verdicts(problem, &answers);
        if (0..verdicts.len()).any(|line| (verdicts[line] == Verdict::Wrong) != (line == at)) {
            return Err(format!("a slip in {id} is marked {verdicts:?}"));
        }
        problem.steps.get(at + 1).map(|next| answers.remove(&next.figure));
    }
    Ok(())
}

fn check_mistakes(problem: &Problem, named: &mut BTreeSet<&'static str>) -> Result<(), String> {
    let right = Worked::new(problem.scenario.clone()).unwrap();
    for mistake in problem.scenario.method().mistakes() {
        let Some((mistaken, _)) = right.with(mistake) else { continue };
        let answers = lines(problem, &mistaken.work);
        let same =
            |(id, value): (&String, &f64)| (value - right.work.value(id).unwrap()).abs() <= 1e-9 * (1.0 + value.abs());
        if answers.iter().all(same) {
            continue;
        }
        for problem in [problem, &problem.final_only()] {
            let marks = mark(problem, &answers).unwrap();
            let wrong = marks.steps.iter().filter(|step| step.verdict == Verdict::Wrong);
            let names: Vec<_> = wrong.map(|step| step.diagnosis.as_ref().map(|diagnosis| diagnosis.name)).collect();
            if names != [Some(mistake.name)] {
                return Err(format!("“{}” over {} lines is marked {names:?}", mistake.name, problem.steps.len()));
            }
        }
        named.insert(mistake.name);
    }
    Ok(())
}

/// Run backwards, a problem withholds its unknown, accepts the value that was used, and refuses another.
fn check_reversed(problem: &Problem, work: &Worksheet, seed: u64) -> Result<(), String> {
    let Some(reversed) = reversed::reverse(problem, &mut fastrand::Rng::with_seed(seed)) else { return Ok(()) };
    assert_eq!(Problem::from_json(&reversed.to_json()).as_ref(), Ok(&reversed));
    let (key, mut answers) = (reversed.unknown.clone().unwrap(), lines(&reversed, work));
    let facts = |problem: &Problem| statement::as_text(&statement::of(problem).unwrap()).matches("\n- ").count();
    let right = mark(&reversed, &answers).unwrap().points == reversed.points();
    answers.insert(key.clone(), work.value(&key).unwrap() * 1.2);
    let withheld = facts(&Problem { unknown: None, ..reversed.clone() }) == facts(&reversed) + 1;
    if right && withheld && verdicts(&reversed, &answers).last() == Some(&Verdict::Wrong) {
        Ok(())
    } else {
        Err(format!("backwards for {key} is unfair"))
    }
}

fn check_method(method: &'static Method, seeds: u64) -> Result<(), String> {
    let (mut named, mut distinct) = (BTreeSet::new(), BTreeSet::new());
    for seed in 0..seeds {
        let level = Level::ALL[seed as usize % 3];
        let context = |what: String| format!("problem {} --seed {seed} --level {}: {what}", method.id, level.name());
        let problem = generate::forward(method, level, seed).map_err(|errors| context(format!("{errors:?}")))?;
        let work = problem.scenario.solve().unwrap();
        let implausible = problem.steps.iter().find(|step| {
            let (figure, value) = (work.find(&step.figure).unwrap(), work.value(&step.figure).unwrap());
            value.abs() > if work.unit(figure).is_ratio() { 200.0 } else { 1e12 }
        });
        let flaws = generate::flaws(&problem)
            .into_iter()
            .chain(implausible.map(|step| format!("{} is implausible", step.figure)))
            .next();
        flaws.map_or(Ok(()), Err).map_err(context)?;
        check_statement(&problem, &work).map_err(context)?;
        check_honest_work(&problem, &work).map_err(context)?;
        check_one_slip(&problem, &work, seed).map_err(context)?;
        check_mistakes(&problem, &mut named).map_err(context)?;
        assert_eq!(Problem::from_json(&problem.to_json()).as_ref(), Ok(&problem));
        if seed % 12 == 2 {
            check_reversed(&problem, &work, seed).map_err(context)?;
        }
        distinct.insert(problem.to_json().to_string());
    }
    match method.mistakes().find(|mistake| !named.contains(mistake.name)) {
        Some(mistake) => Err(format!("{}: no problem invites “{}”", method.id, mistake.name)),
        None if distinct.len() < seeds as usize * 3 / 4 => Err(format!("{}: its problems repeat", method.id)),
        None => Ok(()),
    }
}

#[test]
fn every_generated_problem_is_fair_and_fairly_marked() {
    let seeds = std::env::var("SEEDS").map_or(201, |seeds| seeds.parse().unwrap());
    let methods = methods_under_test();
    let next = AtomicUsize::new(0);
    let take = || methods.get(next.fetch_add(1, Ordering::Relaxed));
    let work = || std::iter::from_fn(take).filter_map(|method| check_method(method, seeds).err()).collect::<Vec<_>>();
    let failures =
        std::thread::scope(|scope| [scope.spawn(work), scope.spawn(work)].map(|own| own.join().unwrap()).concat());
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

#[test]
fn every_example_can_be_practiced() {
    for scenario in methods_under_test().into_iter().flat_map(examples) {
        let problem = Problem::from_scenario(&scenario).unwrap();
        let work = problem.scenario.solve().unwrap();
        assert_eq!(check_statement(&problem, &work), Ok(()), "{}", scenario.title);
        assert_eq!(mark(&problem, &lines(&problem, &work)).unwrap().points, problem.points(), "{}", scenario.title);
    }
}

fn exam_problem() -> Problem {
    Problem::from_scenario(&example("overall-indication", "Semi-annual").0).unwrap()
}

fn answers(lines: &[(&str, f64)]) -> Answers {
    lines.iter().map(|(id, value)| (id.to_string(), *value)).collect()
}

#[test]
fn both_sample_answers_of_the_examiners_report_earn_full_marks() {
    let problem = exam_problem();
    let first = answers(&[
        ("on_level_factor/2013", 1.0681),
        ("on_level_factor/2015", 1.01235),
        ("to_ultimate/12", 1.2937),
        ("projected_premium/total", 7_159_468.0),
        ("projected_losses/total", 3_624_552.0),
        ("selected_loss_ratio", 0.5063),
        ("catastrophe_ratio", 0.1497),
        ("indicated_change", 0.04433),
    ]);
    let second = answers(&[
        ("on_level_factor/2015", 1.0123),
        ("to_ultimate/12", 1.2934),
        ("projected_premium/total", 7_206_483.0),
        ("projected_losses/total", 3_623_814.0),
        ("indicated_change", 0.0377),
    ]);
    for sample in [first, second] {
        assert_eq!(
            verdicts(&problem, &sample).iter().filter(|verdict| **verdict == Verdict::Right).count(),
            sample.len()
        );
        assert_eq!(mark(&problem.final_only(), &sample).unwrap().points, problem.points());
    }
}

#[test]
fn some_hard_problems_run_backwards() {
    let method = crate::scenario::method_named("expense-fee").unwrap();
    let backwards = |level| (0..40).filter(|seed| generate(method, level, *seed).unwrap().unknown.is_some()).count();
    assert!(backwards(Level::Hard) > 2 && backwards(Level::Exam) == 0);
}

#[test]
fn slips_common_to_all_methods_are_named() {
    let problem = exam_problem();
    for (id, answer, name) in [
        ("indicated_change", 1.044, "Gave a factor for a change"),
        ("indicated_change", 4.42, "Off by a factor of 100"),
        ("on_level_factor/2013", 0.0681, "Gave a change for a factor"),
        ("to_ultimate/12", 0.773, "Took the reciprocal"),
        ("projected_premium/total", 7_159.0, "Off by a factor of 1,000"),
        ("catastrophe_ratio", -0.15, "Reversed the sign"),
    ] {
        let marks = mark(&problem, &answers(&[(id, answer)])).unwrap();
        assert_eq!(
            marks.steps.iter().find_map(|step| step.diagnosis.as_ref()).map(|found| found.name),
            Some(name),
            "{id}"
        );
    }
}
