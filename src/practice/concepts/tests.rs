use super::*;
use crate::catalog::TOPICS;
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
    ] {
        let question = question(form);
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
    assert!(read == bank().len() && read >= 270);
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
    assert!((35..=45).contains(&(100 * count(|concept| concept.topic == "reserving") / read)));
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
        assert!(sound && distinct(options) == options.len() && concept.explanation.ends_with('.'), "{id}");
        assert!(distinct(&key) == key.len() && key.iter().all(|at| *at < options.len()), "{id}");
        assert_eq!((concept.mark(&ticks(&key)), concept.mark(&[])), (concept.points(), 0.0), "{id}");
        assert_eq!(&serde_json::from_str::<Concept>(&serde_json::to_string(concept).unwrap()).unwrap(), concept);
    }
}

#[test]
fn neither_position_nor_length_gives_a_choice_away() {
    let percent = |guess: &dyn Fn(&[String], usize) -> bool| {
        let won = count(|concept| matches!(&concept.form, Form::Choice { options, right } if guess(options, *right)));
        100 * won / count(|concept| matches!(concept.form, Form::Choice { .. }))
    };
    for position in 0..4 {
        assert!((20..=30).contains(&percent(&|_, right| right == position)));
    }
    let as_long =
        |options: &[String], at: usize| options.iter().filter(|other| other.len() >= options[at].len()).count();
    assert!(percent(&|options, right| as_long(options, right) == 1) <= 25);
}
