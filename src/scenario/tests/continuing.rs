//! The built-in examples in parts, and continuing one part with another.

use crate::methods::testing::{Case, example, methods_under_test};
use crate::practice::{Problem, mark};
use crate::scenario::{Scenario, continuations, examples, examples_in_parts};
use serde_json::{Value, json};

fn in_parts(title: &str) -> Case {
    Case(examples_in_parts().into_iter().find(|example| example.title.starts_with(title)).unwrap())
}

#[test]
fn every_example_in_parts_solves_cleanly_and_can_be_practiced() {
    let listed: Vec<Value> = serde_json::from_str(include_str!("../examples.json")).unwrap();
    assert!(listed.len() >= 12 && listed.len() == examples_in_parts().len());
    for example in examples_in_parts() {
        let solution = example.attempt();
        assert_eq!((&solution.errors[..], &solution.work.warnings[..]), (&[][..], &[][..]), "{}", example.title);
        assert_eq!(Scenario::from_json(&example.to_json()).unwrap(), example);
        let problem = Problem::from_json(&Problem::from_scenario(&example).unwrap().to_json()).unwrap();
        let work = problem.scenario.solve().unwrap();
        let key = problem.steps.iter().map(|step| (step.figure.clone(), work.value(&step.figure).unwrap())).collect();
        assert_eq!(mark(&problem, &key).unwrap().points, problem.points(), "{}", example.title);
    }
}

#[test]
fn examples_in_parts_match_hand_calculations() {
    in_parts("The paid tail").equals("b:tail", 3300.0 * 1.02 / 2900.0);
    in_parts("The profit that").equals("a:profit_provision", 0.04).equals("b:fee", 28.0 / 0.75);
    // The average differential goes from 1,875 to 1,950 over 1,750 exposures.
    in_parts("Class relativities").equals("b:proposed_base_rate", 310.0 * 1.06 * 1875.0 / 1950.0);
    // Actual losses are 90% of expected.
    in_parts("An experience").equals("b:premium", 80_000.0 * 0.96 * 0.93);
}

/// The scenario once it has been continued with a method.
fn continued(case: Case, method: &str) -> Scenario {
    let mut scenario = case.0;
    let offered = continuations(&scenario, &scenario.attempt().work, 0);
    let ids: Vec<_> = offered.iter().map(|next| next.part.method.id).collect();
    let next = offered
        .into_iter()
        .find(|next| next.part.method.id == method)
        .unwrap_or_else(|| panic!("{method} is not in {ids:?}"));
    scenario.apply(scenario.adding(next.part).unwrap());
    scenario
}

#[test]
fn a_continuation_comes_with_its_references() {
    let first = |title: &str| Case(Scenario::of(in_parts(title).0.parts[..1].to_vec()));
    let inputs = |scenario: Scenario| scenario.parts[1].inputs.clone();
    let indication = inputs(continued(first("Develop losses"), "overall-indication"));
    assert_eq!(indication["experience"][2], json!({"year": 2024, "ultimate_losses": {"from": "a:ultimate"}}));
    let reserve = inputs(continued(first("Berquist-Sherman"), "bornhuetter-ferguson"));
    assert_eq!(
        [&reserve["reported"], &reserve["paid"]],
        [&json!({"from": "a:adjusted_reported"}), &json!({"from": "a:paid"})]
    );
    let rates = inputs(continued(example("overall-indication", "Loss ratio formula"), "base-rate"));
    assert_eq!(rates["target_change"], json!({"from": "a:indicated_change"}));
}

#[test]
fn relativities_carry_on_to_a_base_rate_or_a_cap() {
    let review = || Case(Scenario::of(in_parts("Class relativities").0.parts[..1].to_vec()));
    let mut rates = continued(review(), "base-rate");
    rates.parts[1].inputs.extend([("target_change".into(), json!(0.06)), ("current_base_rate".into(), json!(310))]);
    Case(rates).equals("b:proposed_base_rate", 310.0 * 1.06 * 1875.0 / 1950.0);
    let capping = continued(review(), "rate-capping");
    let levels = &capping.parts[1].inputs["levels"];
    assert_eq!(
        [&levels[1]["current"], &levels[1]["selected"]],
        [&json!({"from": "a:current"}), &json!({"from": "a:to_base"})]
    );
}

#[test]
fn the_same_method_again_gives_the_same_answer_by_reference() {
    for method in methods_under_test() {
        let Some(example) = examples(method).into_iter().find(|example| !example.is_slow()) else { continue };
        let mut plain = example.clone();
        plain.parts[0].overrides.clear();
        let work = continued(Case(plain), method.id).solve().unwrap_or_else(|errors| panic!("{method:?}: {errors:?}"));
        let [first, second] = [0, 1].map(|part| work.figures[work.parts[part].answers[0]].value);
        assert_eq!(first, second, "{method:?}");
    }
}

#[test]
fn only_what_makes_sense_is_offered() {
    let offered = |method: &str| {
        let first = &examples(crate::scenario::method_named(method).unwrap())[0];
        let all = continuations(first, &first.attempt().work, 0);
        all.iter().map(|next| next.part.method.id).collect::<Vec<_>>()
    };
    assert!(offered("trend-fit").contains(&"trend-factor") && !offered("trend-fit").contains(&"glm"));
    assert!(offered("chain-ladder").contains(&"bornhuetter-ferguson"));
    assert!(!offered("cape-cod").contains(&"chain-ladder") && !offered("experience-rating").contains(&"unpaid-ulae"));
}

#[test]
fn a_pattern_goes_only_to_the_claims_that_it_measures() {
    let first = examples(crate::scenario::method_named("development-technique").unwrap()).remove(0);
    let inputs = continued(Case(first), "bornhuetter-ferguson").parts[1].inputs.clone();
    let sources = ["reported", "paid"].map(|side| (side, inputs.get(&format!("{side}_pattern"))));
    let taken: Vec<_> = sources.into_iter().filter_map(|(side, rows)| Some((side, rows?))).collect();
    assert!(!taken.is_empty());
    for (side, rows) in taken {
        assert_eq!(rows[0]["factor"], json!({"from": format!("a:{side}.to_ultimate")}));
    }
}
