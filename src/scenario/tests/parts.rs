//! Parts, references, own lines and unknowns. The expected values are worked by hand in the comments.

use crate::input::path::Path;
use crate::methods::testing::{Case, example};
use crate::practice::{Problem, Verdict, mark, statement};
use crate::scenario::{Change, Part, Scenario, link, method_named, pointing};
use crate::worksheet::Rounding;
use crate::worksheet::print::flatten;
use serde_json::{Value, json};

fn in_parts(parts: Value) -> Case {
    Case(Scenario::from_json(&json!({"format": 2, "parts": parts})).unwrap())
}

/// The ultimate is 120 × 1.5 = 180.
fn develop() -> Value {
    let rows = json!([{"origin": "2023", "values": [100, 150]}, {"origin": "2024", "values": [120]}]);
    json!({"id": "a", "method": "chain-ladder", "asks": ["ultimate/2024"], "inputs": {"losses": {"ages": [12, 24], "rows": rows}}})
}

/// The loss ratio is 180 ÷ 240 = 75%, so the change is 0.75 ÷ (0.8 − profit) − 1.
fn indicate(ultimate: &str) -> Value {
    let experience = json!([{"year": 2024, "earned_premium": 240, "ultimate_losses": {"from": ultimate}}]);
    json!({"id": "b", "method": "overall-indication", "asks": ["indicated_change"],
        "inputs": {"experience": experience, "variable_expense_ratio": 0.2, "profit_provision": 0.2, "effective_date": "2026-01-01"}})
}

fn line(formula: &str) -> Value {
    json!({"id": "c", "lines": [{"name": "own", "label": "Own", "unit": "money", "formula": formula}]})
}

fn chained() -> Case {
    in_parts(json!([develop(), indicate("a:ultimate/2024"), line("=[a:ultimate/2024] - 120")]))
}

fn frozen() -> Value {
    serde_json::from_str(include_str!("../../../tests/formats/scenario-2.json")).unwrap()
}

#[test]
fn the_frozen_sample_and_its_link_open_and_are_written_as_they_were() {
    let opened = Case(Scenario::from_json(&frozen()).unwrap());
    assert_eq!(opened.0.to_json(), frozen());
    assert_eq!(link::decode(include_str!("../../../tests/formats/scenario-link-2.txt")).unwrap(), frozen());
    assert!(link::encode(&frozen()).unwrap().starts_with("2."));
    let work = opened.work();
    let answers: Vec<_> = work.answers.iter().map(|&answer| work.figures[answer].id.as_str()).collect();
    assert_eq!(answers, ["a:ultimate/2024", "b:profit_provision", "b:indicated_change", "c:ibnr"]);
    opened.equals("b:profit_provision", 0.05).equals("c:ibnr", 60.0).remarks("− x) − 1 = 0%");
}

#[test]
fn a_figure_traces_back_through_a_reference_to_the_givens() {
    let work = chained().equals("b:indicated_change", 0.25).work();
    let upstream = work.upstream(&[work.find("b:indicated_change").unwrap()]);
    assert!(upstream[work.find("a:losses.rows[0].values[1]").unwrap()]);
    let linked = work.find("b:experience[0].ultimate_losses").unwrap();
    assert_eq!(flatten(&work.in_words(linked)), "ultimate losses from (a)");
}

#[test]
fn overrides_and_rounding_cross_parts() {
    let mut overridden = chained();
    overridden.0.apply(Change::Override("a:ultimate/2024".into(), Some(144.0)));
    overridden.near("b:indicated_change", 0.0, 1e-12).equals("c:own", 24.0);
    let mut rounded = chained();
    // 121 × 1.5 = 181.5, which is carried on as 182.
    rounded.0.set("a:losses.rows[1].values[0]", json!(121));
    rounded.0.rounding = Rounding::EachStep;
    rounded.equals("c:own", 62.0);
}

#[test]
fn a_column_a_triangle_and_a_table_can_be_referred_to_whole() {
    in_parts(json!([develop(), indicate("a:ultimate")])).equals("b:indicated_change", 0.25);
    let again = json!({"id": "b", "method": "chain-ladder", "inputs": {"losses": {"from": "a:losses"}, "tail": 1.1, "average": {"from": "a:average"}}});
    in_parts(json!([develop(), again, line("=sum([b:ultimate] - [a:ultimate])")]))
        .equals("b:ultimate/2024", 198.0)
        .equals("c:own", 33.0);
    // Half of 2020's premium is earned at the old level and half at 1.1; with six-month policies, a quarter and three quarters.
    let changes = json!({"experience": [{"year": 2020}], "rate_changes": [{"date": "2020-01-01", "change": 0.1}]});
    let shared = json!({"experience": {"from": "a:experience"}, "rate_changes": {"from": "a:rate_changes"}, "policy_term_months": 6});
    in_parts(json!([{"id": "a", "method": "parallelogram", "inputs": changes}, {"id": "b", "method": "parallelogram", "inputs": shared}]))
        .equals("a:average_rate_level/2020", 1.05)
        .equals("b:average_rate_level/2020", 1.075);
}

#[test]
fn a_bad_reference_has_a_message_at_its_field() {
    let cell = "b:experience[0].ultimate_losses";
    in_parts(json!([indicate("a:ultimate/2024"), develop()])).refuses(cell, "comes later");
    in_parts(json!([indicate("a:ultimate/2024")])).refuses(cell, "not in the problem");
    in_parts(json!([develop(), indicate("a:ultimate/2025")])).refuses(cell, "lost its source");
    in_parts(json!([develop(), indicate("b:indicated_change")])).refuses(cell, "circular");
    in_parts(json!([indicate("c:own"), line("=[b:indicated_change]")])).refuses(cell, "circular");
    in_parts(json!([develop(), line("=[a:ultimat]")])).refuses("c:lines[0].formula", "Did you mean");
    in_parts(json!([develop(), line("=[own] + 1")])).refuses("c:lines[0].formula", "before this line");
}

#[test]
fn a_later_part_waits_on_what_an_earlier_one_lacks() {
    let mut waiting = chained().0;
    waiting.set("a:losses", Value::Null);
    let solution = waiting.attempt();
    assert_eq!(
        solution.errors.iter().map(|error| (error.field.as_str(), error.is_missing())).collect::<Vec<_>>(),
        [("a:losses", true)]
    );
    assert!(solution.waiting(&waiting).contains(&("b:indicated_change".into(), vec!["a:losses"])));
}

fn with_unknowns(unknowns: Value) -> Case {
    let mut indication = indicate("a:ultimate/2024");
    indication["unknowns"] = unknowns;
    let mut whole = develop();
    whole["asks"] = json!([]);
    in_parts(json!([whole, indication]))
}

#[test]
fn up_to_three_unknowns_are_found_across_parts() {
    // An ultimate of 240 takes a tail of 4/3; the total is then 200 + 240; and 1 ÷ (0.8 − 0.3) − 1 = 100%.
    let tail = json!({"input": "a:tail", "so_that": "a:ultimate/2023", "is": 200});
    let latest = json!({"input": "a:losses.rows[1].values[0]", "so_that": "a:ultimate/total", "is": 440});
    let profit = json!({"input": "profit_provision", "so_that": "indicated_change", "is": "100%"});
    with_unknowns(json!([tail, latest, profit]))
        .equals("a:tail", 4.0 / 3.0)
        .equals("a:losses.rows[1].values[0]", 120.0)
        .equals("b:profit_provision", 0.3);
    let equal =
        json!({"input": "a:losses.rows[1].values[0]", "so_that": "a:ultimate/2024", "is": {"from": "a:ultimate/2023"}});
    with_unknowns(json!([equal])).equals("a:losses.rows[1].values[0]", 100.0);
}

#[test]
fn no_root_and_several_are_told() {
    let unknown = |input: &str, so_that: &str, is: f64| json!({"input": input, "so_that": so_that, "is": is});
    with_unknowns(json!([unknown("a:tail", "indicated_change", -2.0)])).refuses("a:tail", "no solution");
    with_unknowns(json!([unknown("profit_provision", "a:ultimate/2024", 180.0)]))
        .refuses("b:profit_provision", "whole range");
    with_unknowns(json!([unknown("a:tail", "indicated", 0.0)])).refuses("a:tail", "no figure");
    let twice =
        [unknown("a:tail", "a:ultimate/2024", 200.0), unknown("a:losses.rows[1].values[0]", "a:ultimate/2024", 200.0)];
    with_unknowns(json!(twice)).refuses("a:tail", "whole range");
    // (x − 1)(x − 2) is zero at both.
    let mut squared = line("=([a:tail] - 1) * ([a:tail] - 2)");
    squared["unknowns"] = json!([unknown("a:tail", "own", 0.0)]);
    in_parts(json!([develop(), squared])).equals("a:tail", 1.0).warns("1.000000; 2.000000");
}

#[test]
fn format_1_is_written_just_while_an_old_copy_could_open_it() {
    let mut scenario = example("overall-indication", "Loss ratio formula").0;
    let undo = scenario.apply(Change::Asks(0, vec!["variable_permissible".into()]));
    assert_eq!((&scenario.to_json()["format"], &scenario.to_json()["parts"][0]["id"]), (&json!(2), &json!("a")));
    scenario.apply(undo);
    // A key that no release knows is unfinished work, which the first release kept too.
    scenario.parts[0].inputs.insert("misspelled".into(), json!(1));
    assert_eq!(scenario.to_json()["format"], 1);
    for method in crate::catalog::catalog() {
        let keys = include_str!("../format_1.txt")
            .lines()
            .find(|line| line.split(' ').next() == Some(method.id))
            .unwrap_or("");
        for field in method.fields() {
            let is_old = keys.split(' ').skip(1).any(|entry| entry.split('=').next() == Some(field.key));
            let typed = Scenario::new(method, [(field.key.to_string(), Value::Null)].into_iter().collect());
            assert_eq!(typed.fits_format_1(), is_old, "{method:?} {}", field.key);
        }
    }
}

#[test]
fn parts_are_added_moved_and_removed_without_loss() {
    let (mut scenario, before) = (chained().0, chained().0);
    let removal = scenario.apply(scenario.removing(0).unwrap());
    let addition = scenario.apply(scenario.adding(Part::own_lines()).unwrap());
    let movement = scenario.apply(scenario.moving(2, 0).unwrap());
    assert_eq!(scenario.parts.iter().map(|part| part.id.as_str()).collect::<Vec<_>>(), ["d", "b", "c"]);
    [movement, addition, removal].into_iter().for_each(|undo| _ = scenario.apply(undo));
    assert_eq!(scenario, before);
    while let Some(change) = scenario.adding(Part::own_lines()) {
        scenario.apply(change);
    }
    assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap().parts.len(), crate::scenario::MOST_PARTS);
}

#[test]
fn a_click_points_a_box_a_column_or_a_triangle() {
    let mut scenario = in_parts(json!([develop()])).0;
    for method in ["overall-indication", "chain-ladder"] {
        scenario.apply(scenario.adding(Part::blank(method_named(method).unwrap())).unwrap());
    }
    let (work, key) = (scenario.attempt().work, |key: &str| Path::default().key(key));
    let (ultimate, amount) = (work.find("a:ultimate/2024").unwrap(), work.find("a:losses.rows[0].values[0]").unwrap());
    let value = |change: Result<Change, String>| {
        if let Ok(Change::Input(_, _, value)) = change { value } else { panic!("{change:?}") }
    };
    assert_eq!(
        value(pointing::at_box(&scenario, &work, 2, &key("tail"), ultimate)),
        json!({"from": "a:ultimate/2024"})
    );
    assert_eq!(value(pointing::at_grid(&scenario, &work, 2, &key("losses"), amount)), json!({"from": "a:losses"}));
    let column =
        value(pointing::at_column(&scenario, &work, 1, &key("experience").index(0).key("ultimate_losses"), ultimate));
    assert_eq!(column[1], json!({"year": 2024, "ultimate_losses": {"from": "a:ultimate"}}));
    assert!(pointing::at_box(&scenario, &work, 0, &key("tail"), ultimate).is_err());
    assert_eq!(pointing::source_in_words(&scenario, &work, "a:ultimate/2024"), "Ultimate losses, 2024, from (a)");
}

#[test]
fn a_slip_in_one_part_is_followed_through_the_next() {
    let problem = Problem::from_json(&Problem::from_scenario(&chained().0).unwrap().to_json()).unwrap();
    assert_eq!(problem.asks, ["a:ultimate/2024", "b:indicated_change", "c:own"]);
    assert!(statement::as_text(&statement::of(&problem).unwrap()).contains("Ultimate losses, 2024, from (a)"));
    let verdicts = |answers: [f64; 3]| {
        let marks = mark(&problem.final_only(), &problem.asks.iter().cloned().zip(answers).collect()).unwrap();
        marks.steps.into_iter().map(|step| (step.verdict, step.diagnosis.is_some())).collect::<Vec<_>>()
    };
    assert_eq!(
        verdicts([216.0, 0.5, 96.0]),
        [(Verdict::Wrong, false), (Verdict::FollowThrough, false), (Verdict::FollowThrough, false)]
    );
    // Without the profit provision, 0.75 ÷ 0.8 − 1.
    assert_eq!(
        verdicts([180.0, -0.0625, 60.0]),
        [(Verdict::Right, false), (Verdict::Wrong, true), (Verdict::Right, false)]
    );
}

#[test]
fn a_problem_with_an_unknown_is_practiced_backwards() {
    let problem = Problem::from_scenario(&Scenario::from_json(&frozen()).unwrap()).unwrap();
    let problem = Problem::from_json(&problem.to_json()).unwrap();
    assert!(!statement::as_text(&statement::of(&problem).unwrap()).contains("5%"));
    let verdict = |profit: f64| {
        let marks = mark(&problem, &[("b:profit_provision".to_string(), profit)].into()).unwrap();
        marks.steps.iter().map(|step| step.verdict).find(|verdict| *verdict != Verdict::Blank)
    };
    assert_eq!([0.05, 0.09].map(verdict), [Some(Verdict::Right), Some(Verdict::Wrong)]);
}
