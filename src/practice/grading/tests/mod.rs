//! Simulated students over the whole catalog. `METHODS=id,topic` narrows the run.

mod cases;
mod student;
mod written;

use super::*;
use crate::method::{Level, Method};
use crate::methods::testing::methods_under_test;
use crate::practice::generate::forward;
use crate::practice::scratch::address;
use crate::practice::selections::observations;
use crate::practice::{Answers, mark};
use crate::worksheet::unit::{Measure, round};
use student::{Habit, Student};

const SEEDS: u64 = 6;

fn problems(method: &'static Method) -> impl Iterator<Item = (u64, Problem)> {
    (0..SEEDS).map(move |seed| (seed, forward(method, Level::ALL[seed as usize % 3], seed).unwrap()))
}

fn graded(problem: &Problem, cells: &Cells) -> Graded {
    grade(problem, &Scratch::new(cells), &Cells::new()).unwrap()
}

#[test]
fn honest_work_earns_full_marks_in_any_layout_and_by_any_route() {
    let mut faults = Vec::new();
    for method in methods_under_test() {
        for (seed, problem) in problems(method) {
            let own = problem.scenario.solve().unwrap();
            // The last defensible option, and then a round selection of the student's own in each place.
            let mut selecting = problem.variants().into_iter().rfind(|variant| variant.solve().is_ok()).unwrap();
            for figure in Selections::of(&problem, &own).free(&own) {
                let data = observations(&own, figure, &|node| own.graph.node(node).value);
                let between = 0.7 * data[data.len() - 1].value + 0.3 * data[0].value;
                if own.unit(figure).measure == Measure::Factor
                    && own.uses(figure).iter().all(|&by| own.sources(by) != [figure] || own.figures[by].marked)
                {
                    selecting.set_override(&own.figures[figure].id, Some(round(between, 3)));
                }
            }
            let selected = selecting.solve().unwrap();
            let habits = [Habit::Plain, Habit::Merging, Habit::Rounding, Habit::Typing].map(|habit| (habit, &own));
            for (at, (habit, work)) in habits.into_iter().chain([(Habit::Plain, &selected)]).enumerate() {
                let Some(student) = Student::work(&problem, work, habit, seed) else { continue };
                let Graded { marks, slips, .. } = graded(&problem, &student.cells);
                if marks.points != problem.points() || !slips.is_empty() {
                    let lost = problem.steps.iter().zip(&marks.steps).filter(|(step, mark)| mark.points < step.points);
                    let lost: Vec<_> = lost.map(|(step, mark)| (&step.figure, mark.verdict)).take(3).collect();
                    faults.push(format!(
                        "{} {seed} {habit:?} {at}: {lost:?} {:?}",
                        method.id,
                        slips.first().map(|slip| &slip.title)
                    ));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} sheets:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn a_planted_slip_is_found_at_its_cell_and_charged_once() {
    let (mut planted, mut missed, mut overcharged) = (0, Vec::new(), Vec::new());
    for method in methods_under_test() {
        for (seed, problem) in problems(method) {
            let right = Worked::new(problem.scenario.clone()).unwrap();
            let work = &right.work;
            let habit = [Habit::Plain, Habit::Merging, Habit::Typing][seed as usize / 2 % 3];
            let Some(mut student) = Student::work(&problem, work, habit, seed) else { continue };
            let is_worked = |at: &usize| {
                !work.figures[*at].given() && !matches!(work.unit(*at).measure, Measure::Date | Measure::Year)
            };
            let worked: Vec<usize> = student.homes.keys().copied().filter(is_worked).collect();
            let Some(figure) = fastrand::Rng::with_seed(seed).choice(worked) else { continue };
            let Some(place) = student.slip(figure) else { continue };
            let sheet = Scratch::new(&student.cells);
            // A slip that leaves the answers within rounding, or that another defensible option gives, is none.
            let answer = |id: &String| Some((id.clone(), sheet.value(student.homes[&work.find(id)?]).answer().ok()?));
            let Some(answers) = problem.asks.iter().map(answer).collect::<Option<Answers>>() else { continue };
            if mark(&problem.final_only(), &answers).unwrap().points == problem.points() {
                continue;
            }
            planted += 1;
            let Graded { marks, slips, .. } = graded(&problem, &student.cells);
            let context = format!(
                "{} {seed} {habit:?} {}: {:?}",
                method.id,
                work.figures[figure].id,
                slips.iter().map(|slip| (&slip.figure, &slip.title)).collect::<Vec<_>>()
            );
            if slips.first().is_none_or(|slip| slip.place != place) {
                missed.push(context);
            } else if !(0.25..=0.5).contains(&(problem.points() - marks.points)) {
                overcharged.push(format!("{context} lost {}", problem.points() - marks.points));
            }
        }
    }
    let report = format!(
        "of {planted}, {} missed:\n{}\n{} overcharged:\n{}",
        missed.len(),
        missed.join("\n"),
        overcharged.len(),
        overcharged.join("\n")
    );
    println!("Of {planted} slips, {} were missed and {} overcharged.", missed.len(), overcharged.len());
    assert!(missed.len() * 10 <= planted && overcharged.len() * 20 <= planted, "{report}");
}

#[test]
fn sprayed_numbers_and_bare_constants_do_not_collect_the_points() {
    for method in methods_under_test() {
        for (seed, problem) in problems(method).take(2) {
            let work = problem.scenario.solve().unwrap();
            let values: Vec<f64> = problem.steps.iter().map(|step| work.value(&step.figure).unwrap()).collect();
            let sprayed =
                values.iter().flat_map(|value| (-20..20).map(move |off| value * (1.0003 + 0.002 * f64::from(off))));
            let sheets = [
                values.iter().map(f64::to_string).collect::<Vec<_>>(),
                values.iter().map(|value| format!("={value}+0")).collect(),
                sprayed.map(|value| value.to_string()).collect(),
            ];
            for (kind, texts) in sheets.into_iter().enumerate() {
                let cells = texts.into_iter().enumerate().map(|(at, text)| (address(at / 20, at % 20), text));
                let points = graded(&problem, &cells.collect()).marks.points;
                assert!(
                    points <= problem.points() / 2.0,
                    "{} {seed}, sheet {kind}: {points} of {}",
                    method.id,
                    problem.points()
                );
            }
        }
    }
}

#[test]
fn a_random_wrong_answer_is_seldom_given_a_name() {
    const DRAWS: usize = 34;
    let mut faults = Vec::new();
    for method in methods_under_test() {
        let (mut rng, mut named) = (fastrand::Rng::with_seed(1), 0);
        for (_, problem) in problems(method) {
            let (problem, work) = (problem.final_only(), problem.scenario.solve().unwrap());
            let id = &problem.asks[0];
            let (right, unit) = (work.value(id).unwrap(), work.unit(work.find(id).unwrap()));
            for _ in 0..DRAWS {
                // Off by 1 to 8 points or percent, and written as a student would write it.
                let off = (0.01 + 0.07 * rng.f64()) * if rng.bool() { 1.0 } else { -1.0 };
                let answer = unit
                    .places(unit.places + 1)
                    .round(right + off * if unit.measure == Measure::Change { 1.0 } else { right });
                named += mark(&problem, &[(id.clone(), answer)].into()).unwrap().mistakes().count();
            }
        }
        faults.extend((named * 100 > 3 * DRAWS * SEEDS as usize).then(|| format!("{}: {named}", method.id)));
    }
    assert!(faults.is_empty(), "named, of {} wrong answers: {faults:?}", DRAWS * SEEDS as usize);
}

#[test]
fn a_damaged_sheet_is_marked_within_the_points() {
    let scraps = ["", "0", "-1", "1E300", "=1/0", "=SUM(A1:Z20)", "=A1", "=0-0", "text", "=VLOOKUP(1,A:B,2)"];
    for method in methods_under_test() {
        for (seed, problem) in problems(method).take(3) {
            let (work, mut rng) = (problem.scenario.solve().unwrap(), fastrand::Rng::with_seed(seed));
            let Some(Student { mut cells, .. }) = Student::work(&problem, &work, Habit::Plain, seed) else { continue };
            let texts: Vec<String> = cells.values().cloned().chain(scraps.map(String::from)).collect();
            for text in cells.values_mut() {
                if rng.u8(..6) == 0 {
                    text.clone_from(rng.choice(&texts).unwrap());
                }
            }
            let points = graded(&problem, &cells).marks.points;
            assert!((0.0..=problem.points()).contains(&points), "{} {seed}: {points}", method.id);
        }
    }
}

#[test]
fn the_givens_alone_earn_nothing_and_hold_no_slip() {
    for method in methods_under_test() {
        for (seed, problem) in problems(method).take(3) {
            let Graded { marks, slips, .. } = graded(&problem, &with_givens(&statement::of(&problem).unwrap()));
            assert_eq!((marks.points, slips), (0.0, Vec::new()), "{} {seed}", method.id);
        }
    }
}
