//! Simulated students on each family of case.

use super::graded;
use super::student::{Habit, Student};
use crate::practice::cases::families;

#[test]
fn honest_work_on_a_case_earns_full_marks() {
    let mut faults = Vec::new();
    for (family, seed) in families().flat_map(|family| [(family, 0), (family, 1)]) {
        let case = family.draw(seed).unwrap();
        let work = case.scenario.solve().unwrap();
        for habit in [Habit::Plain, Habit::Merging, Habit::Rounding, Habit::Typing] {
            let Some(student) = Student::work(&case, &work, habit, seed) else { continue };
            let marks = graded(&case, &student.cells).marks;
            let lost = case.steps.iter().zip(&marks.steps).filter(|(step, mark)| mark.points < step.points);
            faults.extend(lost.map(|(step, _)| format!("{} {seed} {habit:?}: {}", family.id, step.figure)));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
