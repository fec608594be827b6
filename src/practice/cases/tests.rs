//! What holds for every family. `SEEDS=n` lengthens the run.

use super::*;
use crate::catalog::{TOPICS, catalog};
use crate::input::number;
use crate::practice::exam::{Question, Reply, Response};
use crate::practice::{Answers, PartKind, mark, statement};
use crate::scenario::link;
use crate::worksheet::Worksheet;
use crate::worksheet::unit::{Measure, NUMBER};
use std::collections::BTreeSet;

/// A candidate is to know these: the classical 50% of ULAE, and the middle of a calendar year of trend data.
const KNOWN: [&str; 2] = [":opening_share", ":loss_pivot_date"];

fn drawn(family: &'static Family, least: u64) -> impl Iterator<Item = (Problem, Worksheet)> {
    let seeds = std::env::var("SEEDS").map_or(least, |seeds| least.max(seeds.parse().unwrap()));
    (0..seeds).map(|seed| family.draw(seed).unwrap()).map(|case| (case.clone(), case.scenario.solve().unwrap()))
}

fn named(id: &str) -> impl Iterator<Item = (Problem, Worksheet)> {
    drawn(families().find(|family| family.id == id).unwrap(), 16)
}

fn key(case: &Problem) -> String {
    case.explain_parts().flat_map(|(part, _)| part.key_points.clone()).collect::<Vec<_>>().join(" ")
}

/// The givens that the answers rest on, and the numbers in own lines, that a statement does not hold.
fn unstated(case: &Problem, work: &Worksheet) -> Vec<String> {
    let text = statement::as_text(&statement::of(case).unwrap());
    let words = text.split_whitespace().map(|word| word.trim_end_matches(['.', ',', ';', ':']));
    let mut stated: Vec<f64> = words.filter_map(|word| number::parse(word, NUMBER).ok()).collect();
    let spelled =
        [("annual", 12.0), ("one year", 12.0), ("twelve", 12.0), ("six", 6.0), ("three", 3.0), ("calendar year", 12.0)];
    stated.extend(spelled.iter().filter(|word| text.contains(word.0)).map(|word| word.1));
    // A factor may be stated as a change, a share by the rest, and a cut without its sign.
    let is_stated = |value: f64| {
        let forms = [value, value - 1.0, 1.0 - value, -value];
        [0.0, 1.0].contains(&value) || stated.iter().any(|said| forms.iter().any(|form| (said - form).abs() < 1e-8))
    };
    let upstream = work.upstream(&case.asks.iter().map(|id| work.find(id).unwrap()).collect::<Vec<_>>());
    let is_missing = |&at: &usize| match work.unit(at).measure {
        _ if KNOWN.iter().any(|key| work.figures[at].id.ends_with(key)) => false,
        _ if !upstream[at] || !work.figures[at].given() => false,
        Measure::Date => !text.contains(&work.show(at)[..3]) || !text.contains(&work.show(at)[3..]),
        _ => !is_stated(work.figures[at].value),
    };
    let mut missing: Vec<String> =
        (0..work.figures.len()).filter(is_missing).map(|at| work.figures[at].id.clone()).collect();
    for line in case.scenario.parts.iter().filter_map(|part| part.inputs.get("lines")?.as_array()).flatten() {
        let outside = line["formula"].as_str().unwrap().replace("years[", "").replace("].", "");
        let outside = outside.split(['[', ']']).step_by(2);
        let numbers = outside.flat_map(|text| text.split(|next: char| !next.is_ascii_digit() && next != '.'));
        let numbers = numbers.filter_map(|word| word.parse::<f64>().ok()).filter(|number| ![0.5, 2.0].contains(number));
        missing
            .extend(numbers.filter(|number| !is_stated(*number)).map(|number| format!("{number} in {}", line["name"])));
    }
    missing
}

fn faults(case: &Problem, work: &Worksheet) -> Vec<String> {
    let mut faults = unstated(case, work);
    faults.extend(case.scenario.attempt().unused);
    let text = statement::as_text(&statement::of(case).unwrap());
    for (part, _) in case.explain_parts() {
        faults.extend((part.key_points.len() < part.needed || part.answer.is_empty()).then(|| "a short key".into()));
    }
    let answers = case.asks.iter().map(|id| work.find(id).unwrap()).filter(|&at| work.figures[at].value.abs() > 1e4);
    faults.extend(answers.map(|at| work.say(at)).filter(|answer| text.contains(&format!("{answer} "))));
    faults.extend(
        ["{", "NaN", " .", " ,", "—"]
            .into_iter()
            .filter(|odd| (text.clone() + &key(case)).contains(odd))
            .map(String::from),
    );
    let right: Answers =
        case.steps.iter().map(|step| (step.figure.clone(), work.value(&step.figure).unwrap())).collect();
    for posed in [case.clone(), case.final_only()] {
        posed.check_parts().unwrap();
        faults.extend((mark(&posed, &right).unwrap().points != case.points()).then(|| "the key loses points".into()));
    }
    let linked = link::decode(&link::encode(&case.to_json()).unwrap()).unwrap();
    for json in [linked, case.to_printed_json().unwrap()] {
        faults.extend((Problem::from_json(&json).as_ref() != Ok(case)).then(|| "it is read back otherwise".into()));
    }
    faults
}

#[test]
fn every_case_is_complete_and_its_key_earns_full_marks() {
    let mut found = BTreeSet::new();
    for family in families() {
        let mut keys = BTreeSet::new();
        for (case, work) in drawn(family, 3) {
            let kinds: Vec<PartKind> = case.parts.iter().map(|part| part.kind).collect();
            assert!(
                matches!(kinds[..], [PartKind::Calculate, PartKind::Calculate, .., PartKind::Explain])
                    && kinds.len() <= 4
            );
            assert!(work.warnings.is_empty() && family.methods().next() == Some(case.scenario.method().id));
            assert!(case.steps.iter().all(|step| step.points >= 0.25), "{}", family.id);
            found.extend(faults(&case, &work).into_iter().map(|fault| format!("{}: {fault}", family.id)));
            keys.insert(key(&case));
        }
        found.extend((keys.len() == 1).then(|| format!("{}: its key is fixed text", family.id)));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn every_topic_and_every_task_with_a_method_has_a_case() {
    assert!(families().count() >= 40);
    assert_eq!(families().map(|family| family.id).collect::<BTreeSet<_>>().len(), families().count());
    for task in &TASKS {
        let case = draw_for_task(task, 1);
        assert!(case.is_some() || task.methods.is_empty(), "{}", task.id);
        assert!(case.is_none_or(|case| case.outline_task() == Some(task)));
    }
    for topic in &TOPICS {
        assert_eq!(draw(2, Some(topic)).unwrap().scenario.method().topic().id, topic.id);
    }
    for method in catalog() {
        assert!(
            draw_for_method(method, 3).is_none_or(|case| case.scenario.parts.iter().any(|part| part.method == method))
        );
    }
}

/// Each verdict is held against a figure worked here from the case's own solution, and both verdicts must occur.
#[test]
fn a_key_follows_the_numbers() {
    type Truth = fn(&Problem, &dyn Fn(usize) -> f64) -> bool;
    fn last(case: &Problem, name: &str) -> f64 {
        let work = case.scenario.solve().unwrap();
        work.figures[*work.column(name).last().unwrap()].value
    }
    let checks: [(&str, &str, Truth); 8] = [
        ("bornhuetter-ferguson-and-benktander", "More.", |case, answer| {
            last(case, "a:reported_claims") * (1.0 / (1.0 - last(case, "a:share_left")) - 1.0) > answer(1)
        }),
        ("changing-claim-ratio", "understates", |_, answer| answer(0) < answer(1)),
        ("two-lines-combined", "understates", |_, answer| answer(0) > answer(1)),
        ("classical-and-kittel", "too high", |_, answer| answer(0) > answer(1)),
        ("actual-against-expected", "above", |_, answer| answer(1) > 0.0),
        ("on-level-premium", "too high", |_, answer| answer(0) > 1.0),
        ("distributional-bias", "overstates", |_, answer| answer(0) > answer(1)),
        ("paid-and-reported-disagree", "inflates the latest reported", |_, answer| answer(0) > answer(1)),
    ];
    for (id, verdict, truth) in checks {
        let mut seen = BTreeSet::new();
        for (case, work) in named(id) {
            let holds = truth(&case, &|at| work.value(&case.asks[at]).unwrap());
            assert_eq!(key(&case).contains(verdict), holds, "{id}: {}", key(&case));
            seen.insert(holds);
        }
        assert_eq!(seen.len(), 2, "{id}");
    }
}

#[test]
fn a_large_claim_is_in_the_answer_at_its_own_ultimate() {
    for (case, work) in named("large-claim") {
        let inputs = &case.scenario.parts[0].inputs;
        let (claim, latest) = (&inputs["set_aside"][0], &inputs["reported"]["rows"][2]["values"][0]);
        let own = |key: &str| if claim["age"] == 12 { claim[key].as_f64().unwrap() } else { 0.0 };
        let developed =
            (latest.as_f64().unwrap() - own("reported_claims")) * work.value("a:reported.to_ultimate/12").unwrap();
        assert!((work.value(&case.asks[0]).unwrap() - developed - own("ultimate_claims")).abs() < 0.01);
    }
}

#[test]
fn an_explain_part_waits_to_be_marked_and_then_counts() {
    let (case, _) = named("changing-claim-ratio").next().unwrap();
    let (question, mut response) = (Question::Calculation(Box::new(case)), Response::default());
    response.work.replies.push(Reply { written: "It lags.".into(), ..Reply::default() });
    let explained = |response: &Response| question.outcomes(0, response).pop().unwrap();
    let waiting = explained(&response);
    assert!(response.is_begun() && waiting.awaits_marking && waiting.points == 0.0);
    assert_eq!((waiting.part.as_deref(), waiting.task.unwrap().id), (Some("c"), "B10"));
    response.work.replies[0].picked = vec![Some(1)];
    assert_eq!((explained(&response).points, explained(&response).out_of), (0.5, 1.0));
}

#[test]
fn a_tampered_case_is_refused() {
    let json = named("cape-cod").next().unwrap().0.to_json();
    let changes = [
        ("/parts/0/points", 9.into(), "parts"),
        ("/parts/2/needed", 0.into(), "parts"),
        ("/parts/1/kind", "sing".into(), "parts"),
        ("/given/1/table/rows/0", serde_json::json!([]), "given"),
    ];
    for (pointer, value, field) in changes {
        let mut changed = json.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        assert_eq!(Problem::from_json(&changed).unwrap_err()[0].field, field, "{pointer}");
    }
}
