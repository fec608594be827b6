//! Putting a paper together, by the outline's weights.

use super::cases::{self, Family};
use super::concepts::{Concept, bank};
use super::exam::{FULL_POINTS, MOST_QUESTIONS, Paper, Question};
use super::syllabus::{Domain, TASKS, Task};
use super::{exhibits, generate};
use crate::catalog::Topic;
use crate::method::Level;
use fastrand::Rng;

/// About so many of each domain's points go to questions that are all prose.
const CONCEPT_POINTS: f64 = 3.0;
const MOST_CONCEPT_PARTS: usize = 3;

/// Draws questions without repeats.
struct Setter {
    rng: Rng,
    used: Vec<&'static str>,
    concepts: Vec<&'static Concept>,
}

fn total<'a>(questions: impl IntoIterator<Item = &'a Question>) -> f64 {
    questions.into_iter().map(Question::points).sum()
}

impl Setter {
    fn new(seed: u64) -> Self {
        let (mut rng, mut concepts) = (Rng::with_seed(seed), Vec::from_iter(bank()));
        rng.shuffle(&mut concepts);
        Self { rng, used: Vec::new(), concepts }
    }

    fn case(&mut self, fits: &dyn Fn(&Family) -> bool) -> Option<Question> {
        let family = cases::choose(&mut self.rng, &|family| fits(family) && !self.used.contains(&family.id))?;
        self.used.push(family.id);
        Some(Question::Calculation(Box::new(family.draw(self.rng.u64(..)).ok()?)))
    }

    /// Parts on one topic and task, worth at most so many points together.
    fn concepts(&mut self, mut left: f64, fits: &dyn Fn(&Concept) -> bool) -> Option<Question> {
        let mut parts = Vec::<Concept>::new();
        while let Some(at) = self.concepts.iter().rposition(|next| {
            // Only a first part may have an exhibit.
            let is_alike =
                |first: &Concept| (&first.topic, &first.task) == (&next.topic, &next.task) && next.exhibit.is_empty();
            next.points() <= left
                && parts.len() < MOST_CONCEPT_PARTS
                && fits(next)
                && parts.first().is_none_or(is_alike)
        }) {
            left -= self.concepts[at].points();
            parts.push(self.concepts.remove(at).shuffled(self.rng.u64(..)));
        }
        (!parts.is_empty()).then_some(Question::Concepts(parts))
    }

    /// A question on an exhibit, if one on this task is worth no more than so many points.
    fn exhibit(&mut self, task: &Task, most: f64) -> Option<Question> {
        let families = exhibits::FAMILIES.iter().filter(|family| family.task == task.id);
        let family = self.rng.choice(families.collect::<Vec<_>>())?;
        Some(Question::Concepts(exhibits::draw(family.id, self.rng.u64(..))?)).filter(|drawn| drawn.points() <= most)
    }

    /// One of these tasks, the likelier the further the questions so far fall short of its weight.
    fn owed(&mut self, tasks: &[&'static Task], questions: &[Question]) -> Option<&'static Task> {
        let tickets = tasks.iter().flat_map(|task| {
            let set = total(questions.iter().filter(|question| question.task() == Some(task)));
            std::iter::repeat_n(*task, 1 + (40.0 * (task.share() * FULL_POINTS - set)) as usize)
        });
        self.rng.choice(tickets.collect::<Vec<_>>())
    }

    fn half_of_a_paper(&mut self, domain: Domain) -> Vec<Question> {
        let (half, mut questions) = (FULL_POINTS / 2.0, Vec::new());
        if domain == Domain::Ratemaking {
            questions.extend(self.case(&|family| family.id.starts_with("full-indication")));
            self.used.extend(cases::families().map(|family| family.id).filter(|id| id.starts_with("full-indication")));
        }
        while total(&questions) < half - CONCEPT_POINTS - 1.0 {
            let is_fresh = |family: &Family, task: &Task| family.task == task.id && !self.used.contains(&family.id);
            let has_case = |task: &&Task| cases::families().any(|family| is_fresh(family, task));
            let tasks: Vec<_> = domain.tasks().filter(has_case).collect();
            let Some(task) = self.owed(&tasks, &questions) else { break };
            questions.extend(self.case(&|family| family.task == task.id));
        }
        let mut tasks: Vec<_> = domain.tasks().collect();
        while let Some(left @ 0.5..) = Some(half - total(&questions)) {
            let most = if left < 2.0 { left } else { 1.25 };
            let Some(task) = self.owed(&tasks, &questions) else {
                let is_within = |it: &Concept| (it.topic == "reserving") == (domain == Domain::Reserving);
                let Some(question) = self.concepts(most, &is_within) else { break };
                questions.push(question);
                continue;
            };
            tasks.retain(|other| *other != task);
            questions.extend(self.exhibit(task, left).or_else(|| self.concepts(most, &|it| it.task == task.id)));
        }
        questions.sort_by_key(|question| TASKS.iter().position(|task| question.task() == Some(task)));
        questions
    }

    /// For a quiz that has used up its topics' cases.
    fn problem(&mut self, topics: &[&'static Topic]) -> Option<Question> {
        let methods = topics.iter().flat_map(|topic| topic.methods).filter(|method| !self.used.contains(&method.id));
        let method = *self.rng.choice(methods.collect::<Vec<_>>())?;
        self.used.push(method.id);
        Some(Question::Calculation(Box::new(generate(method, Level::Exam, self.rng.u64(..)).ok()?)))
    }
}

impl Paper {
    /// Four hours: ratemaking with a full indication, then reserving.
    pub fn full(seed: u64) -> Self {
        let mut setter = Setter::new(seed);
        let questions = Domain::ALL.into_iter().flat_map(|domain| setter.half_of_a_paper(domain)).collect();
        Self { title: "Full paper".into(), minutes: 240, questions }
    }

    /// Two calculations to each concept question, at the exam's pace.
    pub fn quiz(topics: &[&'static Topic], count: usize, seed: u64) -> Self {
        let mut setter = Setter::new(seed);
        let concepts =
            |setter: &mut Setter| setter.concepts(1.5, &|it| topics.iter().any(|topic| topic.id == it.topic));
        let calculation = |setter: &mut Setter| {
            setter.case(&|family| topics.iter().any(|topic| family.is_on(topic))).or_else(|| setter.problem(topics))
        };
        let next = |at: usize| match at % 3 {
            1 => concepts(&mut setter).or_else(|| calculation(&mut setter)),
            _ => calculation(&mut setter).or_else(|| concepts(&mut setter)),
        };
        let title = if let [topic] = topics { format!("Quiz: {}", topic.title) } else { "Quiz".into() };
        Self::timed(&title, (0..count.min(MOST_QUESTIONS)).filter_map(next).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::TOPICS;
    use crate::practice::exam::Response;

    #[test]
    fn full_papers_are_shaped_like_the_exam() {
        let papers: Vec<Paper> = (0..10).map(Paper::full).collect();
        let on = |paper: &Paper, fits: &dyn Fn(&Task) -> bool| {
            total(paper.questions.iter().filter(|question| question.task().is_some_and(fits)))
        };
        for paper in &papers {
            let problems = || {
                paper.questions.iter().filter_map(|question| match question {
                    Question::Calculation(problem) => Some(problem),
                    Question::Concepts(_) => None,
                })
            };
            assert!((22..=28).contains(&paper.questions.len()), "{} questions", paper.questions.len());
            assert!((54.0..=55.0).contains(&paper.points()), "{} points", paper.points());
            let reserving = paper.questions.iter().filter(|question| {
                question.task().map_or(question.topic().id == "reserving", |task| task.domain() == Domain::Reserving)
            });
            assert!((27.0..=27.5).contains(&total(reserving)));
            let calculation = problems().map(|problem| problem.points()).sum::<f64>() / paper.points();
            assert!((0.6..=0.73).contains(&calculation), "{calculation} is calculation");
            assert!(problems().any(|it| it.scenario.method().id == "overall-indication" && it.points() >= 3.0));
        }
        for task in &TASKS {
            let share = papers.iter().map(|paper| on(paper, &|it| it == task) / paper.points()).sum::<f64>() / 10.0;
            assert!((share - task.share()).abs() < 0.03, "{} has {share}", task.id);
        }
        assert_eq!(Paper::from_json(&papers[0].to_json()).as_ref(), Ok(&papers[0]));
    }

    #[test]
    fn a_quiz_keeps_to_its_topics_and_a_blank_earns_nothing() {
        let paper = Paper::quiz(&[&TOPICS[7]], 8, 1);
        assert_eq!(paper.questions.len(), 8);
        assert!(matches!(&paper.questions[0], Question::Calculation(case) if !case.parts.is_empty()));
        for question in &paper.questions {
            assert_eq!(question.topic().id, "credibility");
            let outcomes = question.outcomes(0, &Response::default());
            assert!(outcomes.iter().all(|outcome| outcome.points == 0.0 && !outcome.attempted));
            assert_eq!(outcomes.iter().map(|outcome| outcome.out_of).sum::<f64>(), question.points());
        }
    }
}
