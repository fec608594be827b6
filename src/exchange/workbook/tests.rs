use super::*;
use crate::exchange::book::SERIAL_OF_1970;
use crate::exchange::files;
use crate::exchange::source::Source;
use crate::methods::testing::{example, methods_under_test};
use crate::scenario::examples;

fn content(book: &mut Book, place: Place) -> &mut Content {
    &mut book.sheets[usize::from(place.given)].rows[place.row][place.column].0
}

#[test]
fn formulas_read_as_a_person_would_write_them() {
    let exam = example("overall-indication", "Semi-annual");
    let work = exam.work();
    let (mut book, homes) = build(&exam.0, &work, None);
    let mut formula = |id: &str| match content(&mut book, homes[work.find(id).unwrap()].unwrap()) {
        Content::Formula(text, result) if *result == work.value(id) => {
            text.replace(|letter: char| letter.is_ascii_digit(), "")
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(formula("on_level_factor/2015"), "D/C");
    assert_eq!(formula("average_rate_level/2015"), "SUMPRODUCT(C:D,C:D)");
    assert_eq!(formula("projected_premium/total"), "SUM(D:D)");
}

#[test]
fn an_input_that_shapes_the_layout_is_not_offered_as_live() {
    let exam = example("overall-indication", "Semi-annual");
    let work = exam.work();
    let live = liveness::live_givens(&exam.0, &work);
    let is_live = |id: &str| live[work.find(id).unwrap()];
    assert!(
        is_live("severity_trend")
            && is_live("effective_date")
            && is_live("rate_changes[0].change")
            && is_live("losses.rows[0].values[1]")
    );
    assert!(!is_live("experience[0].year") && !is_live("policy_term_months") && !is_live("rate_changes[0].date"));
}

#[test]
fn a_users_text_stays_text() {
    let mut titled = example("overall-indication", "Loss ratio formula");
    titled.0.title = "=1+1".into();
    let Ok(Source::Sheets(sheets)) = files::read(&files::write(&of(&titled.0, &titled.work(), None)).unwrap(), "")
    else {
        panic!("a workbook")
    };
    assert_eq!(sheets[0].cells[0][0], "=1+1");
}

/// A book without stored results, and the value that each of its computed figures should come to.
type Expectation = (Book, Vec<(String, Place, f64)>);

/// An example as it stands, then with one live given changed in both the product and the workbook.
fn expectations(scenario: &Scenario, rng: &mut fastrand::Rng) -> Vec<Expectation> {
    let work = scenario.solve().unwrap();
    let (mut book, homes) = build(scenario, &work, None);
    for cell in book.sheets.iter_mut().flat_map(|sheet| &mut sheet.rows).flatten() {
        if let Content::Formula(_, result) = &mut cell.0 {
            *result = None;
        }
    }
    let expected = |solved: &Worksheet| {
        let computed =
            work.figures.iter().zip(&homes).filter(|(figure, _)| !figure.is_input() && figure.value.is_finite());
        computed
            .filter_map(|(figure, home)| {
                Some((format!("{}: {}", scenario.title, figure.id), (*home)?, solved.value(&figure.id)?))
            })
            .collect()
    };
    let live = liveness::live_givens(scenario, &work);
    let mut candidates: Vec<usize> = (0..live.len()).filter(|&figure| live[figure]).collect();
    rng.shuffle(&mut candidates);
    // A multiple that the export's own trials did not use.
    let changed = candidates.into_iter().find_map(|given| {
        let (changed, value) = liveness::moved(scenario, &work, &work.figures[given].id, (1.017, 2.0))?;
        let (solved, mut book, mut place) = (changed.solve().ok()?, book.clone(), homes[given]?);
        let mut value = value;
        if let Content::Formula(formula, _) = content(&mut book, place).clone() {
            place.column = (0..place.column).find(|&column| {
                formula.contains(&format!("({})", crate::exchange::book::address(place.row, column)))
            })?;
            value = f64::from(work.day_count(given).date(value)?.to_epoch_days() + SERIAL_OF_1970);
        }
        *content(&mut book, place) = Content::Number(value);
        Some((book, expected(&solved)))
    });
    [(book, expected(&work))].into_iter().chain(changed).collect()
}

#[test]
#[ignore = "needs LibreOffice; scripts/test runs it"]
fn libreoffice_recalculates_every_example_to_the_products_figures() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut scenarios: Vec<Scenario> = methods_under_test().into_iter().flat_map(examples).collect();
    scenarios.push(example("overall-indication", "Semi-annual").each_step().0);
    for in_parts in crate::scenario::examples_in_parts() {
        // In a workbook an unknown stands as the value that was found.
        let known = in_parts.with_unknowns_found(&in_parts.solve().unwrap());
        scenarios.extend([Scenario { rounding: Rounding::EachStep, ..known.clone() }, known]);
    }
    let all: Vec<Expectation> = scenarios.iter().flat_map(|scenario| expectations(scenario, &mut rng)).collect();
    assert!(all.len() * 10 > scenarios.len() * 18, "nearly every example has a live given");
    let recalculated = crate::exchange::libreoffice::recalculate(&all.iter().map(|(book, _)| book).collect::<Vec<_>>());
    let mut wrong = Vec::new();
    for ((_, expected), cells) in all.iter().zip(recalculated) {
        let found =
            |place: &Place| cells.get(place.row).and_then(|row| row.get(place.column)).cloned().unwrap_or_default();
        let differs = |(_, place, value): &&(String, Place, f64)| {
            found(place).as_f64().is_none_or(|found| (found - value).abs() > 1e-8 * value.abs().max(1.0))
        };
        wrong.extend(
            expected
                .iter()
                .find(differs)
                .map(|(name, place, value)| format!("{name} at {place} is {}, not {value}", found(place))),
        );
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
