use super::*;
use crate::scenario::{examples, method_named};
use serde_json::Value;

/// Model-written scripts: sound work by other routes and selections, and slips that are filled across years.
fn cases() -> Vec<(String, Problem, Answers, bool)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../../tests/marking-cases.json")).unwrap();
    let read = |case: &Value| {
        let problem = Problem::from_json(&case["problem"]).unwrap();
        let answers = problem.read_answers(&case["answers"]).unwrap();
        (case["name"].to_string(), problem, answers, case["expect"] == "full")
    };
    cases.iter().map(read).collect()
}

fn lost(problem: &Problem, answers: &Answers) -> f64 {
    problem.points() - mark(problem, answers).unwrap().points
}

#[test]
fn sound_work_earns_full_marks_and_a_filled_slip_is_charged_once() {
    for (name, problem, answers, is_sound) in cases() {
        let lost = lost(&problem, &answers);
        assert!(if is_sound { lost == 0.0 } else { lost > 0.0 && lost <= DEDUCTION }, "{name} lost {lost}");
    }
}

#[test]
fn nonsense_earns_little() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (name, problem, answers, _) in cases() {
        let nonsense = answers.into_iter().map(|(id, value)| (id, value * (1.5 + 2.5 * rng.f64()))).collect();
        assert!(lost(&problem, &nonsense) >= 0.75 * problem.points(), "{name}");
    }
}

/// The lines that follow when these have other values.
fn following(problem: &Problem, changes: &[(&str, f64)]) -> Answers {
    let mut scenario = problem.scenario.clone();
    changes.iter().for_each(|(id, value)| _ = scenario.set_override(id, Some(*value)));
    let work = scenario.solve().unwrap();
    problem.steps.iter().map(|step| (step.figure.clone(), work.value(&step.figure).unwrap())).collect()
}

#[test]
fn a_selection_loses_its_own_line_if_the_data_or_the_statement_rule_it_out() {
    // The first link ratios run from 1.480 to 1.530.
    let open = cases().swap_remove(0).1;
    let stated = Problem { open: Vec::new(), ..open.clone() };
    let selecting = |problem: &Problem, factor: f64| lost(problem, &following(problem, &[("selected/15–27", factor)]));
    assert_eq!([selecting(&open, 1.49), selecting(&open, 1.6), selecting(&stated, 1.49)], [0.0, 0.25, 0.25]);
}

#[test]
fn separate_slips_are_separate_deductions() {
    let problem = cases().swap_remove(0).1;
    assert_eq!(lost(&problem, &following(&problem, &[("selected/15–27", 1.7), ("selected/27–39", 1.1)])), 0.5);
}

#[test]
fn an_average_of_selected_relativities_is_no_selection() {
    for example in examples(method_named("class-review").unwrap()) {
        let (problem, work) = (Problem::from_scenario(&example).unwrap(), example.solve().unwrap());
        assert_eq!(Selections::of(&problem, &work).free(&work), [0; 0], "{}", example.title);
    }
}
