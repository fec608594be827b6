use super::backups::{LastBackup, backup, restore};
use super::progress::DAY;
use super::*;
use crate::practice::exam::{Paper, Sitting};
use crate::practice::{Problem, Work};
use crate::scenario::{Scenario, link};

/// Frozen samples of format 1. They are never regenerated: every release must open them whole.
fn frozen() -> Vec<(String, String)> {
    restore(&serde_json::from_str(include_str!("../../tests/formats/backup-1.json")).unwrap(), &|_| None).unwrap()
}

fn only<T: Record>() -> T {
    let (_, text) = frozen().into_iter().find(|(key, _)| key.starts_with(&T::key(""))).unwrap();
    let record: T = unpack("", &text).unwrap().data;
    // Nothing that was stored is dropped on reading.
    let (stored, read) = (open(&text).unwrap().1, json!(record));
    assert!(stored.as_object().unwrap().iter().all(|(key, value)| read[key] == *value), "{read}");
    record
}

#[test]
fn frozen_records_open_whole() {
    let saved = Scenario::from_json(&only::<Kept>().scenario).unwrap();
    assert_eq!(saved.solve().unwrap().value("indicated_rate"), Some(500.0));
    assert_eq!(only::<Work>().typed["on_level_factor/2011"], "=1.1435/1.0963");
    assert_eq!(only::<Attempt>().mistakes, ["Drew the diagram for annual policies"]);
    assert_eq!(only::<Settings>().exam_date, "2027-04-28");
}

#[test]
fn a_frozen_sitting_opens_whole_and_earns_the_same_marks() {
    let sitting = only::<Sitting>();
    let paper = Paper::from_json(&sitting.paper).unwrap();
    let linked = include_str!("../../tests/formats/paper-link-1.txt").trim().trim_start_matches("#/e/");
    assert_eq!(Paper::from_json(&link::decode(linked).unwrap()).as_ref(), Ok(&paper));
    // Every answer in the sample is right.
    let outcomes =
        paper.questions.iter().zip(&sitting.responses).flat_map(|(question, response)| question.outcomes(0, response));
    assert_eq!(outcomes.filter(|outcome| outcome.points == outcome.out_of && outcome.points > 0.0).count(), 5);
}

#[test]
fn frozen_links_open_whole() {
    let open = |text: &str| link::decode(text.trim().rsplit('/').next().unwrap()).unwrap();
    let scenario = Scenario::from_json(&open(include_str!("../../tests/formats/scenario-link-1.txt"))).unwrap();
    assert_eq!(
        scenario,
        Scenario::from_json(&serde_json::from_str(include_str!("../../tests/formats/scenario-1.json")).unwrap())
            .unwrap()
    );
    // The book's current level over the overriding average: 1.1435 / 1.1.
    assert_eq!(scenario.solve().unwrap().value("on_level_factor/2011"), Some(1.0395));
    let problem = Problem::from_json(&open(include_str!("../../tests/formats/problem-link-1.txt"))).unwrap();
    assert_eq!((problem.points(), problem.asks[0].as_str()), (1.0, "on_level_factor/2011"));
}

#[test]
fn a_frozen_case_and_the_sheet_that_answers_it_open_whole() {
    let linked = link::decode(include_str!("../../tests/formats/case-link-2.txt").trim().trim_start_matches("#/p/"));
    let case = Problem::from_json(&linked.unwrap()).unwrap();
    assert_eq!((case.parts.len(), case.total_points()), (3, 2.5));
    let stored: Value = serde_json::from_str(include_str!("../../tests/formats/case-work-1.json")).unwrap();
    let work = Work::deserialize(&stored).unwrap();
    assert_eq!(json!(work), stored);
    // The sheet is model-written, from the statement alone.
    assert_eq!(work.score(&case, &work.typed).unwrap().marks.points, 2.0);
}

#[test]
fn a_restore_loses_nothing() {
    let (old, new) = (pack(json!(1), 1.0), pack(json!(2), 2.0));
    let file =
        backup(vec![(Kept::key("a"), old.clone()), (Work::key("a"), old.clone()), ("other.app".into(), old.clone())]);
    let written = restore(&file, &|_| Some(new.clone())).unwrap();
    assert_eq!(written, [(Kept::key(&fingerprint(&old)), old)]);
    assert!(restore(&json!({"format": 1}), &|_| None).is_err());
}

#[test]
fn a_damaged_or_newer_record_is_passed_over() {
    for text in ["", "{", "[]", r#"{"format": 2, "at": 1, "data": {}}"#, r#"{"format": 1, "at": 1, "data": 7}"#] {
        assert_eq!(unpack::<Attempt>("", text), None, "{text}");
    }
}

#[test]
fn a_theme_is_stored_by_its_released_name() {
    for (name, theme) in [("light", Theme::Light), ("dark", Theme::Dark), ("", Theme::System)] {
        assert_eq!((json!(theme), Theme::deserialize(json!(name)).unwrap()), (json!(name), theme));
    }
    assert_eq!([true, false].map(|dark| Theme::System.switched(dark)), [Theme::Light, Theme::Dark]);
}

#[test]
fn a_backup_is_due_once_work_has_waited_or_piled_up() {
    let attempts = |count: usize| vec![(Attempt::key("a"), pack(json!({}), 10.0 * DAY)); count];
    let never = LastBackup::default();
    assert!(!never.is_due(&attempts(3), 14.0 * DAY) && never.is_due(&attempts(3), 16.0 * DAY));
    assert!(!never.is_due(&attempts(2), 99.0 * DAY) && never.is_due(&attempts(40), 10.0 * DAY));
    assert!(!LastBackup { made: Some(11.0 * DAY), put_off: None }.is_due(&attempts(40), 99.0 * DAY));
    let put_off = LastBackup { made: None, put_off: Some(16.0 * DAY) };
    assert!(!put_off.is_due(&attempts(3), 22.0 * DAY) && put_off.is_due(&attempts(3), 24.0 * DAY));
}

#[test]
fn only_slight_edits_of_examples_are_pruned() {
    let example = crate::methods::testing::example("parallelogram", "").0.to_json();
    let draft = |id: usize, edit: &dyn Fn(&mut Value)| {
        let mut scenario = example.clone();
        edit(&mut scenario);
        Stamped { id: id.to_string(), at: 0.0, data: Kept { draft: true, scenario } }
    };
    let slight = |scenario: &mut Value| scenario["inputs"]["policy_term_months"] = 3.into();
    let mut kept: Vec<_> = (0..32).map(|id| draft(id, &slight)).collect();
    kept.push(draft(32, &|scenario| scenario["notes"] = "Ask about the law change on Monday".into()));
    kept.push(draft(33, &|scenario| scenario["inputs"]["experience"] = json!(vec![json!({"year": 1999}); 9])));
    kept.push(Stamped { data: Kept { draft: false, scenario: example.clone() }, ..draft(34, &slight) });
    assert_eq!(drafts::surplus(&kept), ["30", "31"]);
    assert!(drafts::surplus(&kept[2..]).is_empty());
}
