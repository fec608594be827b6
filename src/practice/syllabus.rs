//! The exam's content outline: its tasks, and the methods that serve each.
//!
//! The outline was read second-hand, through public study notes. It weights only the two domains, so the weights of
//! the tasks are our own estimate. The titles are our own words.

use crate::method::Method;

pub const OUTLINE: &str = "Fall 2026 content outline, version of September 15, 2026";
pub const CAVEAT: &str = "The outline was read second-hand, through public study notes. It gives each domain 45% to \
    55% of the exam. The weights of the tasks, and their titles, are our own.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Ratemaking,
    Reserving,
}

impl Domain {
    pub const ALL: [Self; 2] = [Self::Ratemaking, Self::Reserving];

    pub fn title(self) -> &'static str {
        ["Ratemaking", "Reserving"][self as usize]
    }

    pub fn tasks(self) -> impl Iterator<Item = &'static Task> {
        TASKS.iter().filter(move |task| task.domain() == self)
    }
}

#[derive(Debug, PartialEq)]
pub struct Task {
    pub id: &'static str,
    pub title: &'static str,
    pub reading: &'static str,
    /// Our estimate of its percent of its domain's points.
    pub weight: u32,
    /// The ids of its methods. A task that is all prose has none.
    pub methods: &'static [&'static str],
}

impl Task {
    pub fn domain(&self) -> Domain {
        if self.id.starts_with('A') { Domain::Ratemaking } else { Domain::Reserving }
    }

    /// Its estimated share of the whole exam.
    pub fn share(&self) -> f64 {
        f64::from(self.weight) / 200.0
    }
}

pub fn task(id: &str) -> Option<&'static Task> {
    TASKS.iter().find(|task| task.id == id)
}

/// The heaviest of the tasks that a method serves, or `None` if it is off the syllabus.
pub fn task_of(method: &Method) -> Option<&'static Task> {
    TASKS.iter().rev().filter(|task| task.methods.contains(&method.id)).max_by_key(|task| task.weight)
}

const fn row(
    id: &'static str,
    weight: u32,
    title: &'static str,
    reading: &'static str,
    methods: &'static [&'static str],
) -> Task {
    Task { id, title, reading, weight, methods }
}

#[rustfmt::skip]
pub static TASKS: [Task; 38] = [
    row("A1", 1, "What exposure bases are", "Werner & Modlin 4", &[]),
    row("A2", 2, "Choosing an exposure base", "Werner & Modlin 4", &[]),
    row("A3", 7, "Grouping ratemaking data by year", "Werner & Modlin 3-6",
        &["policy-aggregation", "loss-aggregation"]),
    row("A4", 1, "Checking ratemaking data", "Werner & Modlin 3; the principles; ASOPs 12, 13 and 43", &[]),
    row("A5", 3, "Forming classes", "Werner & Modlin 9; ASOP 12", &["adverse-selection"]),
    row("A6", 8, "Losses and adjustment expenses", "Werner & Modlin 1, 6 and 16",
        &["insurance-ratios", "chain-ladder", "benefit-change", "benefit-level", "ulae-load", "claims-made"]),
    row("A7", 7, "Adjusting premium", "Werner & Modlin 5",
        &["parallelogram", "extension-of-exposures", "premium-development"]),
    row("A8", 8, "Trend", "Werner & Modlin 4-6; ASOP 13",
        &["trend-factor", "trend-fit", "exposure-trend", "leveraged-trend", "overlap-fallacy"]),
    row("A9", 5, "Expenses, profit and reinsurance", "Werner & Modlin 7",
        &["expense-provisions", "expense-distortion", "reinsurance-cost"]),
    row("A10", 4, "Large losses and catastrophes", "Werner & Modlin 6", &["large-losses", "catastrophe-load"]),
    row("A11", 16, "The overall indication", "Werner & Modlin 1 and 8; appendices A-D",
        &["overall-indication", "loss-cost-indication", "fundamental-equation"]),
    row("A12", 6, "Credibility and its complement", "Werner & Modlin 12",
        &["classical-credibility", "buhlmann-credibility", "bayesian-credibility", "first-dollar-complement",
          "harwayne", "excess-complement"]),
    row("A13", 4, "Choosing the final change", "Werner & Modlin 13",
        &["lifetime-value", "price-scenarios", "cost-benefit", "competitive-position", "close-retention-growth",
          "dislocation"]),
    row("A14", 18, "Classes, limits, deductibles and commercial plans", "Werner & Modlin 9, 11 and 15; appendix E",
        &["one-way-relativities", "class-review", "territories", "increased-limits", "loss-elimination",
          "premium-discount", "loss-constant", "insurance-to-value", "coinsurance", "experience-rating",
          "schedule-rating", "composite-rating", "large-deductible", "retrospective-rating"]),
    row("A15", 3, "Reading a model's output", "Werner & Modlin 10; appendix F",
        &["glm", "minimum-bias", "sequential-analysis", "data-mining"]),
    row("A16", 1, "The ratemaking principles", "CAS statement of ratemaking principles", &[]),
    row("A17", 5, "Implementing rates", "Werner & Modlin 14",
        &["base-rate", "rate-capping", "expense-fee", "minimum-premium", "transition-rule", "non-pricing-solutions",
          "competitor-rates", "rating-algorithm"]),
    row("A18", 1, "Proposing and filing rates", "Werner & Modlin 13 and 14", &[]),
    row("B1", 2, "Grouping claims by year", "Friedland 3", &["loss-aggregation"]),
    row("B2", 1, "Checking reserving data", "Friedland 3; ASOP 43", &[]),
    row("B3", 2, "Homogeneity and credibility", "Friedland 3", &[]),
    row("B4", 1, "How lines differ", "Friedland 2 and 3", &[]),
    row("B5", 1, "Why accurate estimates matter", "Friedland 1", &[]),
    row("B6", 3, "Building and reading triangles", "Friedland 5", &["chain-ladder"]),
    row("B7", 2, "Tail factors", "Friedland 7", &["development-technique"]),
    row("B8", 6, "Diagnosing change from triangles", "Friedland 6", &["triangle-diagnostics"]),
    row("B9", 32, "The estimation techniques", "Friedland 7-13",
        &["development-technique", "expected-claims", "bornhuetter-ferguson", "cape-cod", "frequency-severity",
          "case-outstanding"]),
    row("B10", 7, "What a change does to each technique", "Friedland 4 and 7-13", &["changing-conditions"]),
    row("B11", 10, "Adjusting for change", "Friedland 8, 10 and 13",
        &["berquist-sherman", "expected-claims", "cape-cod"]),
    row("B12", 3, "Large claims", "Friedland 3 and 7", &["development-technique"]),
    row("B13", 4, "Salvage, subrogation and recoveries", "Friedland 14", &["salvage-subrogation"]),
    row("B14", 4, "Allocated adjustment expenses", "Friedland 16", &["unpaid-alae"]),
    row("B15", 6, "Unallocated adjustment expenses", "Friedland 17", &["unpaid-ulae"]),
    row("B16", 5, "Testing and selecting estimates", "Friedland 15", &["technique-comparison"]),
    row("B17", 5, "Monitoring between reviews", "Friedland 15", &["claim-emergence"]),
    row("B18", 2, "Explaining results", "Friedland 1 and 15", &[]),
    row("B19", 3, "Gross, ceded and net claims", "Friedland 14", &["ceded-and-net"]),
    row("B20", 1, "Using outside information", "Friedland 3 and 4", &[]),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::catalog;
    use crate::scenario::method_named;

    #[test]
    fn each_domain_is_whole_and_every_method_has_a_task() {
        for domain in Domain::ALL {
            assert_eq!(domain.tasks().map(|task| task.weight).sum::<u32>(), 100, "{domain:?}");
        }
        assert!(TASKS.iter().flat_map(|task| task.methods).all(|id| method_named(id).is_ok()));
        for method in catalog() {
            let domain = task_of(method).map(Task::domain);
            assert_eq!(domain, Some(Domain::ALL[usize::from(method.topic().id == "reserving")]), "{}", method.id);
        }
    }
}
