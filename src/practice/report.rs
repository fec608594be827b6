//! A sitting's outcomes by task of the outline, and what to practice next.

use super::exam::{Outcome, SECONDS_A_POINT};
use super::syllabus::{TASKS, Task};

/// A task on which a student earns less than this share of the points needs practice.
const SOUND: f64 = 0.8;

#[derive(Clone, Debug, PartialEq)]
pub struct TaskResult {
    pub task: &'static Task,
    pub points: f64,
    pub out_of: f64,
    pub seconds: f64,
}

fn totals(outcomes: &[Outcome], counts: &dyn Fn(&Outcome) -> bool) -> Vec<TaskResult> {
    let of = |task: &'static Task| {
        let own = || outcomes.iter().filter(|outcome| outcome.task == Some(task) && counts(outcome));
        let sum = |value: fn(&Outcome) -> f64| own().map(value).fold(0.0, |sum, value| sum + value);
        TaskResult { task, points: sum(|it| it.points), out_of: sum(|it| it.out_of), seconds: sum(|it| it.seconds) }
    };
    TASKS.iter().map(of).filter(|result| result.out_of > 0.0).collect()
}

/// The tasks that the paper touched, in the outline's order.
pub fn by_task(outcomes: &[Outcome]) -> Vec<TaskResult> {
    totals(outcomes, &|_| true)
}

/// The tasks that went badly or slowly, those that would cost most on the exam first. Unmarked answers do not count.
pub fn to_practice(outcomes: &[Outcome]) -> Vec<&'static Task> {
    let mut weak: Vec<(f64, &Task)> = Vec::new();
    for result in totals(outcomes, &|outcome| !outcome.awaits_marking) {
        // At twice the exam's time a point, only half of the points could be reached.
        let reached = (SECONDS_A_POINT * result.out_of / result.seconds.max(1.0)).min(1.0);
        let earned = reached * result.points / result.out_of;
        weak.extend((earned < SOUND).then_some(((1.0 - earned) * result.task.share(), result.task)));
    }
    weak.sort_by(|one, other| other.0.total_cmp(&one.0));
    weak.into_iter().map(|(_, task)| task).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::practice::syllabus::task;

    #[test]
    fn heavy_weak_and_slow_tasks_come_first() {
        let outcome = |(id, points, seconds, awaits_marking)| Outcome {
            task: task(id),
            points,
            out_of: 2.0,
            seconds,
            awaits_marking,
            ..Outcome::default()
        };
        let rows = [
            ("A2", 0.0, 60.0, false),
            ("A7", 2.0, 300.0, false),
            ("A7", 0.0, 100.0, true),
            ("A11", 2.0, 4.0 * SECONDS_A_POINT, false),
            ("B9", 1.0, 300.0, false),
        ];
        let outcomes = rows.map(outcome);
        let premium = &by_task(&outcomes)[1];
        assert_eq!((premium.task.id, premium.points, premium.out_of, premium.seconds), ("A7", 2.0, 4.0, 400.0));
        assert_eq!(to_practice(&outcomes).iter().map(|task| task.id).collect::<Vec<_>>(), ["B9", "A11", "A2"]);
    }
}
