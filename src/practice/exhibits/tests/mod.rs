mod reader;

use super::{FAMILIES, draw, family_of};
use crate::catalog::TOPICS;
use crate::practice::concepts::{Concept, Form};
use reader::{grid, number, read};
use std::collections::BTreeSet;

const SEEDS: u64 = 200;

fn draws(family: &str) -> impl Iterator<Item = Vec<Concept>> {
    (0..SEEDS).map(move |seed| draw(family, seed).unwrap())
}

fn key(part: &Concept) -> &str {
    let Form::Choice { options, right } = &part.form else { panic!("{} is not a choice", part.id) };
    &options[*right]
}

#[test]
fn a_reader_finds_what_was_planted_from_the_exhibit_alone() {
    let mut misses = Vec::new();
    for family in FAMILIES {
        let mut keys = BTreeSet::new();
        for (seed, parts) in draws(family.id).enumerate() {
            let (Form::Choice { options, .. }, words) = (&parts[0].form, read(family.id, &parts[0])) else { panic!() };
            if options.iter().filter(|option| option.contains(&words)).ne([key(&parts[0])]) {
                misses.push(format!("{} {seed}: read {words}, but {}", family.id, key(&parts[0])));
            }
            keys.insert(key(&parts[0]).to_string());
        }
        assert!(keys.len() >= 4, "{}", family.id);
    }
    assert!(
        misses.is_empty(),
        "{} misses: {:#?}",
        misses.len(),
        misses.iter().step_by(misses.len() / 20 + 1).collect::<Vec<_>>()
    );
}

#[test]
fn every_part_is_well_formed_and_its_key_earns_full_points() {
    assert!(
        BTreeSet::from_iter(FAMILIES.iter().map(|family| family.id)).len() == FAMILIES.len() && draw("ex", 0).is_none()
    );
    for family in FAMILIES {
        assert!(TOPICS.iter().any(|topic| topic.id == family.topic));
        for parts in draws(family.id) {
            let exhibit = &parts[0].exhibit;
            assert!(parts.len() >= 2 && !parts[0].setting.is_empty());
            assert!(
                exhibit.iter().all(|table| !table.to_part().is_ragged() && !table.rows.concat().contains(&"—".into()))
            );
            for part in &parts {
                let (count, key) = match &part.form {
                    Form::Choice { options, right } => (BTreeSet::from_iter(options).len(), vec![*right]),
                    Form::Matching { items, options, right } => {
                        (options.len() * usize::from(items.len() >= 3), right.clone())
                    }
                    Form::Ordering { items, right } => (items.len(), right.clone()),
                    Form::Short { key_points, .. } => {
                        (key_points.len() * usize::from(!part.answer.is_empty()), vec![0, 1])
                    }
                    Form::Cells { cells, right } => {
                        assert!(cells.iter().all(|[table, row, at]| !exhibit[*table].rows[*row][*at].is_empty()));
                        (cells.len(), right.clone())
                    }
                    Form::Selection { .. } => panic!("no family asks one"),
                };
                assert!(key.iter().all(|at| *at < count) && (part.form.kind() != "choice" || count == 4), "{part:?}");
                let picked: Vec<_> = key.into_iter().map(Some).collect();
                assert_eq!((part.mark(&picked), part.mark(&[])), (part.points(), 0.0), "{part:?}");
                assert_eq!(family_of(&part.id).map(|found| found.id), Some(family.id));
            }
        }
        let parts = draw(family.id, 7).unwrap();
        assert_eq!(serde_json::from_str::<Vec<Concept>>(&serde_json::to_string(&parts).unwrap()).unwrap(), parts);
    }
}

/// Theory's verdict on expected claims, reported BF and development, paid BF and development, and Cape Cod.
const THEORY: [(&str, &str); 13] = [
    ("Nothing", "======"),
    ("strengthened", "=++==+"),
    ("weakened", "=--==-"),
    ("faster", "===++="),
    ("more slowly", "===--="),
    ("more frequent", "--=-=-"),
    ("less frequent", "++=+=+"),
    ("awards", "--=-=-"),
    ("reform", "++=+=+"),
    ("Growth", "=-----"),
    ("mix", "=-----"),
    ("still open", "-=+--+"),
    ("already paid", "-=+=++"),
];

#[test]
fn the_computed_verdicts_and_orders_agree_with_theory() {
    let mut seen = BTreeSet::new();
    for parts in FAMILIES.iter().filter(|family| family.topic == "reserving").flat_map(|family| draws(family.id)) {
        let Some((part, bars)) = parts.iter().find_map(|part| Some((part, part.bars.as_ref()?))) else { continue };
        let (cause, signs) = THEORY.iter().find(|(cause, _)| key(&parts[0]).contains(cause)).unwrap();
        let place = |item: &String| bars.labels.iter().position(|label| label == item).unwrap();
        let Form::Matching { items, options, right } = &part.form else { panic!() };
        for (item, right) in items.iter().zip(right) {
            let expected =
                ["Too low", "About right", "Too high"]["-=+".find(&signs[place(item)..=place(item)]).unwrap()];
            assert_eq!(options[*right], expected, "{cause}: {item}");
        }
        if let Form::Ordering { items, right } = &parts[1].form {
            assert!(
                right.iter().map(|at| bars.values[place(&items[*at])]).is_sorted() && items[right[1]].contains("Born")
            );
        }
        seen.insert(cause);
    }
    assert_eq!(seen.len(), THEORY.len());
}

#[test]
fn the_chart_follows_from_the_printed_triangles() {
    for parts in draws("ex-raw-triangles") {
        for (table, bar) in [(0, 4), (1, 2)] {
            let rows = grid(&parts[0].exhibit[table]);
            let total = |years: usize, at: usize| rows[..years].iter().map(|row| row[at]).sum::<f64>();
            let ultimate = (1..5).fold(rows[4][1], |amount, at| amount * total(5 - at, at + 1) / total(5 - at, at));
            assert!((ultimate - parts[1].bars.as_ref().unwrap().values[bar]).abs() <= 0.5);
        }
    }
}

#[test]
fn each_numeric_key_follows_from_the_exhibit() {
    type Grid = Vec<Vec<f64>>;
    type Working = fn(&[Grid], &str) -> f64;
    let workings: [(&str, Working); 6] = [
        ("ex-trend", |tables, _| tables[0][8][2]),
        ("ex-average-premium", |tables, _| (tables[0][5][2] / tables[0][0][2]).powf(0.2) - 1.0),
        ("ex-emergence", |tables, _| tables[0][3][1] * (tables[0][3][3] - tables[0][3][2]) / (1.0 - tables[0][3][2])),
        ("ex-roll-forward", |tables, _| tables[0][..4].iter().map(|row| row[3] - row[1]).sum()),
        ("ex-tail", |tables, prompt| number(&prompt[24..29]) * (1.0 + tables[1][0][2] / tables[1][0][1])),
        ("ex-one-way", |tables, _| {
            let (units, costs) = (&tables[0], &tables[1]);
            let average =
                |at: usize| (units[at][1] * costs[at][1] + units[at][2] * costs[at][2]) / (units[at][1] + units[at][2]);
            average(1) / average(0)
        }),
    ];
    for (family, working) in workings {
        for parts in draws(family) {
            let Form::Choice { options, .. } = &parts[1].form else { continue };
            let worked = working(&parts[0].exhibit.iter().map(grid).collect::<Vec<_>>(), &parts[1].prompt);
            let gap = |option: &str| (number(option) - worked).abs();
            let key = key(&parts[1]);
            assert!(options.iter().all(|option| option == key || gap(option) > 2.0 * gap(key)), "{family}: {worked}");
        }
    }
}
