//! What `scripts/fuzz` feeds arbitrary bytes to. A target panics when it finds a fault.

#![allow(clippy::unwrap_used)]

use crate::catalog::catalog;
use crate::exchange::import::{Choices, block, import};
use crate::exchange::workings::workings;
use crate::exchange::{files, workbook};
use crate::input::grid::{Grid, shown, stored};
use crate::input::path::Path;
use crate::input::{Field, Inputs, Kind, date, formula, number};
use crate::practice::exam::Paper;
use crate::practice::scratch::{self, Scratch};
use crate::practice::{Problem, grade, mark, statement};
use crate::render::solution::View;
use crate::scenario::{Part, Scenario, examples, examples_in_parts, link, parse_json};
use crate::worksheet::calendar::{iso_date, show_date};
use crate::worksheet::unit::{CHANGE, FACTOR, MONEY, MONTHS, PERCENT, YEARS};
use std::sync::LazyLock;

pub struct Target {
    pub name: &'static str,
    pub run: fn(&[u8]),
    /// Sound inputs for the fuzzer to start from.
    pub seeds: fn() -> Vec<String>,
}

pub static TARGETS: [Target; 7] = [
    Target {
        name: "numbers", run: numbers, seeds: || lines("$1.87M\n(4.5%)\n−1,200.50\n6 months\n1 1/2\n1e3\n=2*3")
    },
    Target { name: "dates", run: dates, seeds: || lines("10/1/2013\n2013-10-01\nOct 1, 2013\n1-Oct-13\n1st May 2020") },
    Target { name: "formulas", run: formulas, seeds: || lines(include_str!("practice/scratch/cases.txt")) },
    Target { name: "tables", run: tables, seeds: || TABLES.map(String::from).to_vec() },
    Target {
        name: "links",
        run: links,
        seeds: || EXAMPLES.iter().filter_map(|one| link::encode(&one.to_json())).collect(),
    },
    Target { name: "documents", run: documents, seeds: document_seeds },
    Target {
        name: "typing",
        run: typing,
        seeds: || (0..EXAMPLES.len()).map(|at| format!("{at}\n3 0\n7 <x")).collect(),
    },
];

static EXAMPLES: LazyLock<Vec<Scenario>> = LazyLock::new(|| {
    catalog().flat_map(examples).chain(examples_in_parts()).filter(|example| !example.is_slow()).collect()
});

const TABLES: [&str; 4] = [
    "Year,Date,Change,Premium\n2020,1/1/2020,5%,\"$1,000\"\n2021,7/15/2021,-2%,\"$1,200\"\nTotal,,,2200",
    "sep=;\nYear;Date;Change;Premium\n2020;13.1.2020;5,5%;1.000,50",
    "Reported losses\nAY  12  24\n2020  1,000  1,500\n2021  1,100\n* In thousands",
    "Accident year\tAge\tAmount\n2020\t12\t100\n2020\t24\t150\n2021\t12\t110",
];

fn lines(text: &str) -> Vec<String> {
    text.lines().map(String::from).collect()
}

fn document_seeds() -> Vec<String> {
    let problems =
        EXAMPLES.iter().step_by(3).filter_map(|example| Some(Problem::from_scenario(example).ok()?.to_json()));
    EXAMPLES.iter().map(Scenario::to_json).chain(problems).map(|json| json.to_string()).collect()
}

/// A number that was read is shown as text that reads as the same number.
fn numbers(bytes: &[u8]) {
    for unit in [MONEY, FACTOR, PERCENT, CHANGE, YEARS, MONTHS] {
        let (field, text) = (Field::number("", "", unit), String::from_utf8_lossy(bytes));
        let Ok(read) = number::parse(&text, unit) else { continue };
        let again = number::parse(&shown(&field, &stored(&field, &text)), unit);
        assert!(again.is_ok_and(|again| (again - read).abs() <= 1e-8 + 1e-11 * read.abs()), "{text:?} in {unit:?}");
    }
}

fn dates(bytes: &[u8]) {
    if let Ok(read) = date::parse(&String::from_utf8_lossy(bytes)) {
        assert_eq!([show_date(Some(read)), iso_date(read)].map(|text| date::parse(&text)), [Ok(read), Ok(read)]);
    }
}

/// The text as one formula, then as the cells of a scratch sheet three columns wide, marked against an example.
fn formulas(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    assert!(formula::evaluate(text.trim_start_matches('=')).ok().is_none_or(f64::is_finite));
    let cells = text.split('|').enumerate().map(|(at, cell)| (scratch::address(at / 3, at % 3), cell.to_string()));
    let sheet = Scratch::new(&cells.collect());
    (0..9).for_each(|at| drop(sheet.show((at / 3, at % 3))));
    assert!(sheet.numbers().all(|result| result.1.is_finite()));
    scratch::shifted(&text, -1, 2);
    let example = &EXAMPLES[bytes.len() % EXAMPLES.len()];
    let _ = Problem::from_scenario(example).map(|problem| grade(&problem, &sheet, &Default::default()));
}

fn tables(bytes: &[u8]) {
    static YEARS: Field = Field::table(
        "years",
        "Years",
        &[&Field::year("year", "Year"), &Field::date("date", "Date"), &Field::change("change", "Change")],
    );
    static LOSSES: Field = Field::triangle("losses", "Losses", MONEY);
    let source = files::read(bytes, "windows-1252");
    let _ = source.as_ref().map(|source| workings(source, None));
    let block = block(&String::from_utf8_lossy(bytes), 300).unwrap_or_default();
    for field in [&YEARS, &LOSSES] {
        let grid = Grid::of(field, &Path::default().key(field.key), &Inputs::new(), true);
        let _ = source.as_ref().map(|source| import(source, &grid, &Choices::default()));
        let _ = grid.pasted(&Inputs::new(), (1, 1), &block);
    }
}

/// A link that opens is made again into one that opens the same.
fn links(bytes: &[u8]) {
    if let Ok(json) = link::decode(&String::from_utf8_lossy(bytes))
        && let Some(again) = link::encode(&json)
    {
        assert_eq!(link::decode(&again), Ok(json));
    }
}

fn documents(bytes: &[u8]) {
    let Ok(json) = parse_json(bytes) else { return };
    let _ = (Paper::from_json(&json), crate::records::backups::restore(&json, &|_| None));
    if let Ok(problem) = Problem::from_json(&json) {
        let _ = statement::of(&problem);
        let _ = mark(&problem, &problem.steps.iter().map(|step| (step.figure.clone(), 0.123)).collect());
    }
    Scenario::from_json(&json).iter().filter(|scenario| !scenario.is_slow()).for_each(use_fully);
}

/// An example's number, then lines of a box's number and what is typed into it.
fn typing(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.lines();
    let Some(at) = lines.next().and_then(|line| line.parse::<usize>().ok()) else { return };
    let mut scenario = EXAMPLES[at % EXAMPLES.len()].clone();
    let mut boxes = Vec::new();
    let part = scenario.parts.len() - 1;
    let Part { method, inputs, .. } = &mut scenario.parts[part];
    method.fields().for_each(|field| add_boxes(field, &Path::default(), inputs, &mut boxes));
    for (at, typed) in lines.filter_map(|line| line.split_once(' ')) {
        let (path, field) = &boxes[at.parse().unwrap_or(0) % boxes.len()];
        let option = typed.parse::<usize>().ok().and_then(|at| field.options().get(at));
        path.set(inputs, stored(field, option.map_or(typed, |option| option.0)));
    }
    if !scenario.is_slow() {
        use_fully(&scenario);
    }
}

fn add_boxes(field: &'static Field, holder: &Path, inputs: &Inputs, boxes: &mut Vec<(Path, Field)>) {
    let path = holder.key(field.key);
    match field.kind {
        Kind::Groups(fields) => {
            (0..2).for_each(|at| fields.iter().for_each(|field| add_boxes(field, &path.index(at), inputs, boxes)))
        }
        Kind::Table(_) | Kind::Triangle => {
            let grid = Grid::of(field, &path, inputs, true);
            let width = grid.columns.len();
            boxes.extend((0..(grid.rows.min(8) + 1) * width).filter_map(|at| grid.cell(at / width, at % width)));
        }
        _ => boxes.push((path, *field)),
    }
}

/// All that the app does with a scenario.
pub(crate) fn use_fully(scenario: &Scenario) {
    let solution = scenario.attempt();
    solution.waiting(scenario);
    let work = solution.work;
    for figure in 0..work.figures.len().min(300) {
        let _ = (work.in_words(figure), work.in_numbers(figure), work.say(figure));
    }
    let view = View { work: &work, width: 700.0, tools: true, whole: false, beside: &Default::default() };
    let page = view.printed(scenario);
    assert!(!page.contains("NaN") || scenario.to_json().to_string().contains("NaN"), "NaN is shown");
    assert!(!page.contains("<x"), "typed text became markup");
    if !solution.errors.is_empty() {
        return;
    }
    workbook::of(scenario, &work, None);
    if let Ok(problem) = Problem::from_scenario(scenario) {
        statement::as_text(&statement::of(&problem).unwrap());
        let only = Problem { open: Vec::new(), ..problem.final_only() };
        mark(&only, &only.steps.iter().map(|step| (step.figure.clone(), 0.123)).collect()).unwrap();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_target_passes_on_its_seeds() {
        for target in &TARGETS {
            let seeds = (target.seeds)();
            assert!(!seeds.is_empty(), "{}", target.name);
            seeds.iter().for_each(|seed| (target.run)(seed.as_bytes()));
        }
    }
}
