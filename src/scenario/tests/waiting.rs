//! Waiting, asks and unused givens, over the whole catalog.

use crate::input::grid::Grid;
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind, Raw, fields_applying, is_empty, read};
use crate::methods::testing::{case, example, methods_under_test};
use crate::render::solution::View;
use crate::scenario::{Scenario, Solution, examples, kinds};
use crate::worksheet::exhibit::Content;
use crate::worksheet::{Block, Step, Worksheet};
use serde_json::{Value, json};

fn quick_examples() -> impl Iterator<Item = Scenario> {
    methods_under_test().into_iter().flat_map(examples).filter(|example| !example.is_slow())
}

/// Each whole input, and the cells of the first and last rows of each grid.
fn add_paths(field: &'static Field, holder: &Path, inputs: &Inputs, paths: &mut Vec<Path>) {
    let path = holder.key(field.key);
    match field.kind {
        Kind::Groups(fields) => fields.iter().for_each(|field| add_paths(field, &path.index(0), inputs, paths)),
        Kind::Table(_) | Kind::Triangle => {
            let grid = Grid::of(field, &path, inputs, false);
            let cells = [0, grid.rows.saturating_sub(1)]
                .map(|row| (0..grid.columns.len().min(6)).map(move |column| (row, column)));
            paths.extend(cells.into_iter().flatten().filter_map(|(row, column)| Some(grid.cell(row, column)?.0)));
        }
        _ => {}
    }
    paths.push(path);
}

/// The example with one given taken out, for each that it cannot do without and that leaves its form as it was.
fn less_one_given(example: &Scenario) -> Vec<(Path, Scenario)> {
    let (part, mut paths) = (&example.parts[0], Vec::new());
    let applying =
        |inputs: &Inputs| fields_applying(part.method.form, Raw(inputs)).map(|field| field.key).collect::<Vec<_>>();
    fields_applying(part.method.form, Raw(&part.inputs))
        .for_each(|field| add_paths(field, &Path::default(), &part.inputs, &mut paths));
    paths.dedup();
    let without = |path: Path| {
        let (mut less, choices) = (example.clone(), example.inferred_choices());
        Some(path.set(&mut less.parts[0].inputs, Value::Null)).filter(|taken| !is_empty(taken))?;
        less.keep_choices(&choices).into_iter().for_each(|change| _ = less.apply(change));
        let errors = read(part.method.form, &less.parts[0].inputs).err()?;
        let is_missed =
            errors.iter().all(|error| error.is_missing()) && errors.iter().any(|error| error.field == path.to_string());
        (is_missed && applying(&less.parts[0].inputs) == applying(&part.inputs)).then_some((path, less))
    };
    paths.into_iter().filter_map(without).collect()
}

/// All the words of a step that a stand-in could get into.
fn words(step: &Step) -> Vec<&str> {
    let rows = || step.exhibits().flat_map(|exhibit| &exhibit.rows);
    let cells = rows()
        .flat_map(|row| &row.cells)
        .filter_map(|cell| if let Content::Text(text) = &cell.content { Some(text) } else { None });
    let notes = step.blocks.iter().filter_map(|block| if let Block::Note(note) = block { Some(note) } else { None });
    let headers = step.exhibits().flat_map(|exhibit| &exhibit.headers);
    rows().map(|row| &row.label).chain(cells).chain(notes).chain(headers).map(String::as_str).collect()
}

/// What an unfinished solution says that the finished one does not.
fn falsehood(partial: &Solution, whole: &Worksheet) -> Option<String> {
    let wrong = |figure: &&crate::worksheet::Named| {
        figure.value.is_finite() && whole.value(&figure.id).is_some_and(|value| value != figure.value)
    };
    let said: Vec<&str> = whole.steps.iter().flat_map(words).chain(["…"]).collect();
    let figure = partial.work.figures.iter().find(wrong).map(|figure| format!("{} is {}", figure.id, figure.value));
    let word = partial
        .work
        .steps
        .iter()
        .flat_map(words)
        .find(|word| !said.contains(word))
        .map(|word| format!("it says “{word}”"));
    let error = partial.errors.iter().find(|error| !error.is_missing()).map(|error| error.message.clone());
    figure.or(partial.work.warnings.first().map(|warning| warning.message.clone())).or(error).or(word)
}

#[test]
fn nothing_false_is_shown_while_a_given_is_missing() {
    let (mut faults, mut cases, mut worked, mut workable) = (Vec::new(), 0, 0, 0);
    for example in quick_examples().filter(|example| example.parts[0].asks.is_empty()) {
        let whole = example.solve().unwrap();
        for (path, less) in less_one_given(&example) {
            let partial = less.attempt();
            let says_need = partial
                .work
                .steps
                .iter()
                .any(|step| partial.work.needs_in(step.needs).any(|need| need.field.ends_with(&path.to_string())));
            let fault = falsehood(&partial, &whole).or((!says_need).then(|| "no step names it".into()));
            faults.extend(
                fault.map(|fault| format!("{:?} “{}” without {path}: {fault}", example.method(), example.title)),
            );
            let _ = View { work: &partial.work, width: 700.0, tools: true, whole: false, beside: &Default::default() }
                .printed(&less);
            // A figure could have been worked if it stays put when the missing number moves.
            if let Some(given) = whole.find(&path.to_string()) {
                let moved = whole.recompute(&mut |figure, value| if figure == given { f64::NAN } else { value });
                let free =
                    || whole.figures.iter().zip(&moved).filter(|(figure, value)| !figure.given() && value.is_finite());
                workable += free().count();
                worked += free().filter(|(figure, _)| partial.work.value(&figure.id).is_some()).count();
            }
            cases += 1;
        }
    }
    println!("{cases} cases; {worked} of {workable} figures whose formulas are free of the missing number were shown");
    assert!(cases > 0 && faults.is_empty(), "\n{}", faults.join("\n"));
    assert!(worked * 2 >= workable);
}

#[test]
fn a_blank_form_says_what_it_needs_first() {
    for method in methods_under_test() {
        let blank = Scenario::blank(method);
        let solution = blank.attempt();
        assert!(solution.errors.iter().all(|error| error.is_missing()), "{method:?}: {:?}", solution.errors);
        let waits = solution.work.steps.iter().any(|step| step.needs != 0);
        assert_eq!(waits, !solution.errors.is_empty(), "{method:?}");
        assert!(solution.errors.is_empty() || !solution.waiting(&blank).is_empty(), "{method:?}");
    }
}

#[test]
fn the_steps_before_a_missing_given_are_worked_and_the_next_links_to_it() {
    let less = example("overall-indication", "Semi-annual").with(json!({"effective_date": null})).0;
    let (solution, whole) = (less.attempt(), example("overall-indication", "Semi-annual").work());
    assert_eq!(solution.work.value("on_level_factor/2013"), whole.value("on_level_factor/2013"));
    assert!(solution.waiting(&less).contains(&("indicated_change".into(), vec!["effective_date"])));
    let page = View { work: &solution.work, width: 700.0, tools: true, whole: false, beside: &Default::default() }
        .printed(&less);
    assert!(page.contains(r#"<button class="link" data-goto="effective_date">Effective date is needed"#));
}

#[test]
fn an_ask_needs_only_what_leads_to_it() {
    let whole = example("overall-indication", "Semi-annual");
    let (steps, factor) = (whole.work().steps.len(), whole.value("on_level_factor/2013"));
    let solution = whole.with(json!({"effective_date": null})).asking(&["on_level_factor"]).0.attempt();
    assert_eq!(solution.errors, []);
    assert_eq!(solution.work.figures[solution.work.answers[0]].value, factor);
    assert!(solution.work.answers.len() == 3 && solution.work.steps.len() < steps / 2);
    assert!(solution.work.steps.iter().all(|step| step.needs == 0));
    assert!(solution.idle.contains(&"profit_provision".into()) && !solution.idle.contains(&"rate_changes".into()));
    assert!(solution.unused.contains(&"losses".into()) && !solution.unused.contains(&"policy_term_months".into()));
}

#[test]
fn every_kind_of_figure_can_be_asked_for_and_no_idle_input_moves_it() {
    let mut faults = Vec::new();
    for method in methods_under_test() {
        let Some(example) = examples(method).into_iter().find(|example| !example.is_slow()) else { continue };
        let whole = example.solve().unwrap();
        let kinds = kinds::of(&example, 0, &whole);
        for kind in kinds.iter().step_by(kinds.len().div_ceil(8)) {
            let mut asking = example.clone();
            asking.parts[0].asks = vec![kind.name.clone()];
            let solution = asking.attempt();
            let mut fault = |fault: String| faults.push(format!("{method:?} asking {}: {fault}", kind.name));
            if (0..whole.figures.len()).all(|at| whole.heading(at).name != kind.name) {
                assert!(!solution.errors.is_empty(), "{method:?} asking {}", kind.name);
                continue;
            }
            let shown: Vec<usize> = solution.work.steps.iter().flat_map(Step::figures).collect();
            if !solution.errors.is_empty() || !solution.work.answers.iter().all(|answer| shown.contains(answer)) {
                fault(format!("it is not shown: {:?}", solution.errors));
            }
            for key in &solution.idle {
                let mut changed = asking.clone();
                let Some(number) = changed.parts[0].inputs.get(key).and_then(Value::as_f64) else { continue };
                changed.set(key, json!(number * 1.1));
                let Ok(moved) = changed.solve() else { continue };
                let answers = || solution.work.answers.iter().map(|&answer| &solution.work.figures[answer]);
                if answers().any(|answer| moved.value(&answer.id).is_some_and(|value| value != answer.value)) {
                    fault(format!("the idle {key} moves it"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_given_that_is_called_unused_changes_no_figure() {
    let mut faults = Vec::new();
    for example in quick_examples() {
        let solution = example.attempt();
        for id in &solution.unused {
            let ((_, path), mut changed) = (example.path_of(id).unwrap(), example.clone());
            let Some(number) = path.get(&example.parts[0].inputs).and_then(Value::as_f64) else { continue };
            changed.set(id, json!(number * 1.1));
            let Ok(moved) = changed.solve() else { continue };
            let answers = || solution.work.answers.iter().map(|&answer| &solution.work.figures[answer]);
            if answers().any(|answer| moved.value(&answer.id).is_some_and(|value| value != answer.value)) {
                faults.push(format!("{:?} “{}”: {id}", example.method(), example.title));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_given_that_the_approach_ignores_is_unused() {
    let formula = example("overall-indication", "Loss ratio formula");
    assert_eq!(formula.0.attempt().unused, [""; 0]);
    assert_eq!(formula.with(json!({"projected_pure_premium": 300})).0.attempt().unused, ["projected_pure_premium"]);
}

#[test]
fn an_ask_that_is_misspelled_or_lacks_an_optional_given_says_so() {
    let triangle = json!({"losses": {"ages": [12, 24], "rows": [{"origin": 2023, "values": [100, 150]}]}});
    case("chain-ladder", triangle).asking(&["ultimat/2023"]).refuses("asks", "Did you mean “ultimate/2023”?");
    let factors = case(
        "parallelogram",
        json!({"experience": [{"year": 2020}], "rate_changes": [{"date": "2020-01-01", "change": 0.1}]}),
    );
    factors.asking(&["on_level_premium"]).refuses("experience", "is needed for");
}

#[test]
fn a_warning_about_one_year_shows_only_if_what_is_asked_rests_on_it() {
    let years = json!([
        {"year": 2023, "prior_reported": 15300, "developed": 18000, "prior_ultimate": 17600},
        {"year": 2024, "prior_reported": 12600, "developed": 21000, "prior_ultimate": 19400}
    ]);
    let asking = |asks: &[&str]| case("claim-emergence", json!({"years": years})).asking(asks);
    assert_eq!(asking(&["expected/2024"]).work().warnings, []);
    asking(&["expected/2023"]).warns("The pattern ends");
    asking(&[]).warns("The pattern ends");
}
