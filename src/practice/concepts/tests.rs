use super::*;
use crate::catalog::TOPICS;
use crate::practice::syllabus::TASKS;
use std::collections::BTreeSet;

fn question(form: Form) -> Concept {
    Concept { form, ..bank()[0].clone() }
}

fn list(count: usize) -> Vec<String> {
    (0..count).map(|at| at.to_string()).collect()
}

fn ticks(picked: &[usize]) -> Vec<Option<usize>> {
    picked.iter().copied().map(Some).collect()
}

#[test]
fn a_choice_is_all_or_nothing() {
    let choice = question(Form::Choice { options: list(4), right: 2 });
    assert_eq!([&[2][..], &[1], &[], &[1, 2]].map(|picked| choice.mark(&ticks(picked))), [0.5, 0.0, 0.0, 0.0]);
}

#[test]
fn a_wrong_tick_cancels_a_right_one() {
    let selection = question(Form::Selection { options: list(5), right: vec![0, 2, 4] });
    let responses = [&[4, 0, 2][..], &[0, 2], &[0, 1, 2], &[0, 0, 0], &[1], &[], &[0, 1, 2, 3, 4]];
    assert_eq!(responses.map(|picked| selection.mark(&ticks(picked))), [0.75, 0.5, 0.25, 0.25, 0.0, 0.0, 0.0]);
}

#[test]
fn each_match_and_each_key_point_earns_its_share() {
    let matching = question(Form::Matching { items: list(4), options: list(4), right: vec![1, 3, 0, 2] });
    assert_eq!((matching.points(), matching.mark(&[Some(1), None, Some(2), Some(2)])), (1.0, 0.5));
    let short = question(Form::Short { key_points: list(4), needed: 2 });
    assert_eq!([&[3][..], &[3, 3, 9], &[0, 1, 2]].map(|picked| short.mark(&ticks(picked))), [0.5, 0.5, 1.0]);
}

#[test]
fn malformed_questions_and_responses_stay_within_bounds() {
    for form in [
        Form::Choice { options: vec![], right: usize::MAX },
        Form::Selection { options: list(3), right: vec![] },
        Form::Selection { options: list(3), right: vec![usize::MAX; 99] },
        Form::Matching { items: vec![], options: vec![], right: vec![0; 9] },
        Form::Matching { items: list(99), options: list(2), right: vec![0] },
        Form::Short { key_points: list(2), needed: usize::MAX },
        Form::Short { key_points: vec![], needed: 0 },
        Form::Cells { cells: vec![], right: vec![usize::MAX] },
        Form::Ordering { items: list(2), right: vec![usize::MAX; 9] },
    ] {
        let question = question(form).shuffled(1);
        assert!((0.25..=3.0).contains(&question.points()));
        for picked in [vec![], vec![None; 5], vec![Some(usize::MAX)], vec![Some(0); 200]] {
            assert!((0.0..=question.points()).contains(&question.mark(&picked)), "{question:?}");
        }
    }
}

fn count(has: impl Fn(&Concept) -> bool) -> usize {
    bank().iter().filter(|concept| has(concept)).count()
}

#[test]
fn the_bank_covers_the_syllabus() {
    let read: usize = FILES.iter().map(|file| serde_json::from_str::<Vec<Concept>>(file).unwrap().len()).sum();
    assert!(read == bank().len() && read >= 330);
    let chapters = |book: &'static str, last| (1..=last).map(move |chapter| format!("{book}, chapter {chapter}"));
    let standards = ["CAS ratemaking principles", "ASOP 12", "ASOP 13", "ASOP 43"].map(String::from);
    let sources: Vec<String> =
        chapters("Werner & Modlin", 16).chain(chapters("Friedland", 17)).chain(standards).collect();
    for source in &sources {
        assert!(count(|concept| concept.source == *source) >= 3, "{source}");
    }
    for topic in &TOPICS {
        assert!(count(|concept| concept.topic == topic.id) >= 5, "{}", topic.id);
    }
    assert_eq!(count(|concept| sources.contains(&concept.source)), read);
    assert_eq!(count(|concept| TOPICS.iter().any(|topic| topic.id == concept.topic)), read);
    for task in &TASKS {
        assert!(count(|concept| concept.task == task.id) >= 5, "{}", task.id);
    }
    // The outline leaves out the chapter on rating manuals.
    assert_eq!(count(|concept| concept.outline_task().is_none() && concept.source != "Werner & Modlin, chapter 2"), 0);
    assert!((40..=50).contains(&(100 * count(|concept| concept.topic == "reserving") / read)));
    assert!((20..=30).contains(&(100 * count(|concept| matches!(concept.form, Form::Short { .. })) / read)));
}

fn distinct<T: Ord>(list: impl IntoIterator<Item = T>) -> usize {
    BTreeSet::from_iter(list).len()
}

#[test]
fn every_question_is_well_formed_and_its_key_earns_full_points() {
    assert_eq!(distinct(bank().iter().map(|concept| &concept.id)), bank().len());
    assert_eq!(distinct(bank().iter().map(|concept| &concept.prompt)), bank().len());
    for concept in bank() {
        let (options, key, sound) = match &concept.form {
            Form::Choice { options, right } => (options, vec![*right], options.len() == 4),
            Form::Selection { options, right } => (options, right.clone(), (2..options.len()).contains(&right.len())),
            Form::Matching { items, options, right } => {
                (options, right.clone(), items.len() == right.len() && !right.is_sorted())
            }
            Form::Short { key_points, needed } => (key_points, (0..*needed).collect(), *needed > 0),
            Form::Cells { .. } | Form::Ordering { .. } => panic!("only generated questions have these forms"),
        };
        let id = &concept.id;
        if let Form::Short { needed, .. } = concept.form {
            assert!((8 * needed..=30 * needed).contains(&concept.answer.split(' ').count()), "{id}");
        }
        assert!(sound && distinct(options) == options.len() && concept.explanation.ends_with('.'), "{id}");
        assert!(distinct(&key) == key.len() && key.iter().all(|at| *at < options.len()), "{id}");
        assert_eq!((concept.mark(&ticks(&key)), concept.mark(&[])), (concept.points(), 0.0), "{id}");
        assert_eq!(&serde_json::from_str::<Concept>(&serde_json::to_string(concept).unwrap()).unwrap(), concept);
    }
}

fn words(text: &str) -> BTreeSet<String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

fn hedging(option: &str) -> f64 {
    let hedges =
        words("may might can could usually often generally some likely about roughly partly unless if consider");
    let absolutes = words("only always never all every must no none exactly entirely any cannot");
    words(option).intersection(&hedges).count() as f64 - words(option).intersection(&absolutes).count() as f64
}

fn likeness(one: &str, other: &str) -> f64 {
    let (one, other) = (words(one), words(other));
    one.intersection(&other).count() as f64 / one.union(&other).count() as f64
}

#[test]
fn no_guessing_rule_scores_over_thirty_percent() {
    type Appeal = fn(&str, &[String], usize) -> f64;
    let rules: [(&str, Appeal); 7] = [
        ("first", |_, _, at| -(at as f64)),
        ("last", |_, _, at| at as f64),
        ("longest", |_, options, at| options[at].len() as f64),
        ("shortest", |_, options, at| -(options[at].len() as f64)),
        ("most hedged", |_, options, at| hedging(&options[at])),
        ("most like the prompt", |prompt, options, at| likeness(prompt, &options[at])),
        ("most like the others", |_, options, at| options.iter().map(|other| likeness(other, &options[at])).sum()),
    ];
    // Four deals of each question, so that ties fall evenly.
    let dealt: Vec<_> = bank().iter().flat_map(|concept| (0..4).map(|seed| concept.shuffled(seed))).collect();
    for (name, appeal) in rules {
        let (mut won, mut asked) = (0, 0);
        for concept in &dealt {
            let Form::Choice { options, right } = &concept.form else { continue };
            let appeals: Vec<_> = (0..options.len()).map(|at| appeal(&concept.prompt, options, at)).collect();
            let guess = (0..options.len()).max_by(|a, b| appeals[*a].total_cmp(&appeals[*b]));
            (won, asked) = (won + usize::from(guess == Some(*right)), asked + 1);
        }
        println!("{name}: {won} of {asked}");
        assert!(100 * won <= 30 * asked, "{name}: {won} of {asked}");
    }
}

#[test]
fn shuffling_moves_the_options_and_keeps_the_key() {
    let key = |concept: &Concept| match &concept.form {
        Form::Choice { options, right } => vec![options[*right].clone()],
        Form::Selection { options, right } => {
            Vec::from_iter(BTreeSet::from_iter(right.iter().map(|at| options[*at].clone())))
        }
        Form::Matching { options, right, .. } => right.iter().map(|at| options[*at].clone()).collect(),
        _ => Vec::new(),
    };
    for concept in bank() {
        let dealt: Vec<_> = (0..12).map(|seed| concept.shuffled(seed)).collect();
        assert!(dealt.iter().all(|each| key(each) == key(concept)), "{}", concept.id);
        assert_eq!(dealt.iter().all(|each| each == concept), concept.form.kind() == "short", "{}", concept.id);
    }
}

#[test]
fn cells_are_marked_as_a_selection_and_an_order_by_its_places() {
    let cells = question(Form::Cells { cells: vec![[0, 0, 0]; 4], right: vec![1, 3] });
    let responses = [&[3, 1][..], &[1], &[0, 1], &[0, 1, 2, 3], &[9]];
    assert_eq!(responses.map(|picked| cells.mark(&ticks(picked))), [0.5, 0.25, 0.0, 0.0, 0.0]);
    let order = question(Form::Ordering { items: list(3), right: vec![2, 0, 1] });
    assert_eq!([&[2, 0, 1][..], &[2, 0], &[1, 0, 2]].map(|picked| order.mark(&ticks(picked))), [0.5, 0.25, 0.0]);
}

#[test]
fn a_released_question_is_written_out_as_it_came_and_finds_its_task() {
    let json = concat!(
        r#"{"id":"wm05-03","topic":"premium","source":"s","prompt":"p","#,
        r#""form":{"choice":{"options":["a","b"],"right":1}},"explanation":"e"}"#
    );
    let concept: Concept = serde_json::from_str(json).unwrap();
    assert_eq!((serde_json::to_string(&concept).unwrap().as_str(), concept.outline_task().unwrap().id), (json, "A7"));
}
