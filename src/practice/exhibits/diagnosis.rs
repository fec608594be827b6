//! Questions on a simulated book: what changed, what shows it, which techniques are off, and what to use.

use super::book::{Book, Cell, LATEST, TECHNIQUES, Terms, YEARS, Year};
use super::conditions::Condition::{
    self, Attorneys, Faster, FewerClaims, Growth, LargeOpen, LargePaid, Mix, MoreClaims, Reform, Slower, Steady,
    Stronger, Weaker,
};
use super::writer::{Writer, texts, when, year};
use crate::practice::concepts::{Bars, Form};
use crate::worksheet::unit::{COUNT, PERCENT, Unit};

/// A triangle to print: its caption, its unit, and its cell.
pub struct View(&'static str, Unit, fn(&Year, Cell) -> f64);

pub const RAW: [View; 4] = [
    View("Paid claims ($000)", COUNT, |_, cell| cell.paid),
    View("Reported claims ($000)", COUNT, |_, cell| cell.reported),
    View("Closed counts", COUNT, |_, cell| cell.closed),
    View("Reported counts", COUNT, |_, cell| cell.counts),
];
const PAID_SHARE: View = View("Paid ÷ reported claims", PERCENT, |_, cell| cell.paid / cell.reported);
const CLOSING: View = View("Closed ÷ reported counts", PERCENT, |_, cell| cell.closed / cell.counts);
const CLAIM_RATIO: View = View("Reported claims ÷ premium", PERCENT, |year, cell| cell.reported / year.premium);
const FREQUENCY: View =
    View("Reported counts ÷ exposures", PERCENT.places(2), |year, cell| cell.counts / year.exposures);
const SEVERITY: View = View("Average reported claim ($)", COUNT, |_, cell| 1e3 * cell.reported / cell.counts);
const AVERAGE_CASE: View = View("Average case outstanding ($)", COUNT, |_, cell| {
    1e3 * (cell.reported - cell.paid) / (cell.counts - cell.closed)
});

/// A gap under the first is chance and one over the second is plain. Nothing is asked about those between.
const CHANCE: f64 = 0.025;
const PLAIN: f64 = 0.05;

/// A book with one of some conditions planted in it.
pub struct Study {
    terms: Terms,
    book: Book,
    /// The same book without noise, which tells a technique's bias from its luck.
    smooth: Book,
    suspects: Vec<Condition>,
}

impl Study {
    pub fn new(w: &mut Writer, conditions: &[Condition]) -> Self {
        let suspects: Vec<_> = w.order(conditions.len()).into_iter().take(4).map(|at| conditions[at]).collect();
        let terms = Terms {
            condition: suspects[0],
            strength: w.noise(0.15),
            exposures: w.between(30e3, 90e3),
            severity: w.between(4.0, 12.0),
            inflation: (3 + w.below(4)) as f64 / 100.0,
            claim_ratio: (60 + w.below(16)) as f64 / 100.0,
        };
        w.setting = format!(
            "An insurer's claims are valued at December 31, {}, with ages in months. Inflation in claim costs is {} a \
            year, and premium per exposure has kept pace with it. The expected claim ratio has long been {}. At most \
            one thing has changed.",
            year(LATEST, YEARS),
            PERCENT.places(0).show(terms.inflation),
            PERCENT.places(0).show(terms.claim_ratio),
        );
        Self { book: terms.simulate(&mut || w.noise(0.006)), smooth: terms.simulate(&mut || 1.0), terms, suspects }
    }

    pub fn show(&self, w: &mut Writer, views: &[View], ages: usize) {
        for View(caption, unit, cell) in views {
            w.triangle(caption, ages, *unit, &|at, age| cell(&self.book.0[at], self.book.0[at].ages[age]));
        }
    }

    fn ask_cause(&self, w: &mut Writer, explanation: &str) {
        let options: Vec<_> = self.suspects.iter().map(|suspect| suspect.finding().0).collect();
        w.choice("Which best explains the exhibit?", &options, 0, explanation);
    }

    /// Shows diagnostic triangles, and asks for the cause and for the cells that show it.
    fn diagnose(&self, w: &mut Writer, views: &[View]) {
        let (first, evidence) = (w.exhibit.len(), self.terms.condition.finding().1);
        self.show(w, views, LATEST);
        self.ask_cause(w, evidence);
        let mut cells = Vec::new();
        for (table, View(_, unit, cell)) in views.iter().enumerate() {
            for age in 0..2 {
                let value = |at: usize| cell(&self.book.0[at], self.book.0[at].ages[age]);
                let inflation = when(*unit == COUNT, 1.0 + self.terms.inflation).powi((LATEST - age) as i32);
                let gap = (value(LATEST - age) / value(0) / inflation - 1.0).abs();
                if !(CHANCE..2.0 * PLAIN).contains(&gap) {
                    cells.push(([first + table, LATEST - age, age + 1], gap > CHANCE));
                }
            }
        }
        let count = cells.iter().filter(|cell| cell.1).count();
        if (1..cells.len()).contains(&count) {
            let prompt = format!(
                "Of the cells offered on the latest diagonal, pick those clearly out of line with the top of the same \
                column: {count} in all. Allow for inflation in dollar amounts."
            );
            w.cells(&prompt, &cells, evidence);
        }
    }

    /// Bornhuetter-Ferguson lies between the two that it blends, so the question is which way they run.
    fn ask_order(&self, w: &mut Writer) {
        let estimates = self.book.estimates(LATEST);
        for mut trio in [[0, 1, 2], [0, 3, 4]] {
            trio.sort_by(|a, b| estimates[*a].total_cmp(&estimates[*b]));
            if trio.windows(2).all(|pair| estimates[pair[1]] > estimates[pair[0]] * (1.0 + PLAIN)) {
                let form = Form::Ordering { items: texts(&trio.map(|at| TECHNIQUES[at])), right: vec![0, 1, 2] };
                let prompt = "Order these unadjusted estimates of the latest year's ultimate claims, lowest first.";
                return w.ask(prompt, form, self.terms.condition.effect());
            }
        }
    }

    /// Asks which way the techniques are off, and then what to use.
    fn conclude(&self, w: &mut Writer) {
        let (estimates, truth) = (self.book.estimates(LATEST), self.book.0[LATEST].truth);
        let verdict = |at: usize| {
            let error = estimates[at] / truth - 1.0;
            let bias = self.smooth.estimates(LATEST)[at] / self.smooth.0[LATEST].truth - 1.0;
            if error.abs() > PLAIN && bias.abs() > PLAIN {
                return Some((TECHNIQUES[at], if error < 0.0 { 0 } else { 2 }));
            }
            (error.abs() < CHANCE && bias.abs() < 0.002).then_some((TECHNIQUES[at], 1))
        };
        let (items, right): (Vec<_>, _) = w.order(TECHNIQUES.len()).into_iter().filter_map(verdict).take(4).unzip();
        let options = texts(&["Too low", "About right", "Too high"]);
        let prompt = "Nothing is adjusted: factors are volume-weighted over all years, and the expected claim ratio is \
            kept. How does each technique's ultimate for the latest year compare with the truth?";
        w.ask(prompt, Form::Matching { items: texts(&items), options, right }, self.terms.condition.effect());
        w.chart(Bars {
            title: format!("Ultimate claims for {} ($000)", year(LATEST, YEARS)),
            labels: texts(&TECHNIQUES),
            values: estimates.map(f64::round).into(),
            truth: Some(truth.round()),
        });
        w.advise("Recommend how to estimate the latest year, and justify it.", &self.terms.condition.finding());
    }
}

pub fn diagnostics(w: &mut Writer) {
    let study = Study::new(w, &[Stronger, Weaker, Faster, Slower]);
    study.diagnose(w, &[PAID_SHARE, CLOSING, AVERAGE_CASE]);
    study.conclude(w);
}

pub fn raw_triangles(w: &mut Writer) {
    let study = Study::new(w, &[Stronger, Weaker, Faster, Slower, Steady]);
    study.show(w, &RAW, YEARS);
    study.ask_cause(w, study.terms.condition.finding().1);
    study.conclude(w);
}

pub fn technique(w: &mut Writer) {
    let study = Study::new(w, &[Stronger, Weaker, Faster, Slower, MoreClaims, Reform]);
    study.show(w, &[CLOSING, FREQUENCY, PAID_SHARE, CLAIM_RATIO], LATEST);
    study.ask_cause(w, study.terms.condition.finding().1);
    study.ask_order(w);
    study.conclude(w);
}

pub fn claim_ratios(w: &mut Writer) {
    let study = Study::new(w, &[MoreClaims, FewerClaims, Stronger, Weaker, Steady]);
    study.diagnose(w, &[CLAIM_RATIO, FREQUENCY, PAID_SHARE]);
    study.conclude(w);
}

pub fn changing_book(w: &mut Writer) {
    let study = Study::new(w, &[Growth, Mix, FewerClaims, Steady]);
    w.setting += " The book has two lines with the same claim ratio, of which one reports and pays more slowly.";
    let headers = ["Accident year", "Earned premium ($000)", "Earned after June", "From the slower line"];
    w.table("Premium", &headers, YEARS, &mut |_, at| {
        let Year { premium, late, slower, .. } = study.book.0[at];
        vec![year(at, YEARS), COUNT.show(premium), PERCENT.places(0).show(late), PERCENT.places(0).show(slower)]
    });
    study.show(w, &[CLAIM_RATIO, FREQUENCY, PAID_SHARE], LATEST);
    study.ask_cause(w, study.terms.condition.finding().1);
    study.conclude(w);
}

pub fn adjustment(w: &mut Writer) {
    let conditions = [Stronger, Weaker, Faster, Slower];
    let study = Study::new(w, &conditions);
    study.show(w, &[CLOSING, AVERAGE_CASE], LATEST);
    study.ask_cause(w, study.terms.condition.finding().1);
    let options = [
        "Raise earlier case outstanding, which lowers the reported factors",
        "Lower earlier case outstanding, which raises the reported factors",
        "Raise earlier paid claims, which lowers the paid factors",
        "Lower earlier paid claims, which raises the paid factors",
    ];
    let right = conditions.iter().position(|condition| *condition == study.terms.condition).unwrap_or(0);
    let why = "It restates the earlier diagonals as if today's practice had always held, and keeps the latest.";
    w.choice("What will the appropriate Berquist-Sherman adjustment do?", &options, right, why);
    study.conclude(w);
}

pub fn odd_cell(w: &mut Writer) {
    let study = Study::new(w, &[LargeOpen, LargePaid, Stronger, Faster]);
    w.setting += " Any large claim is rightly valued, and comes on top of the claims expected.";
    study.diagnose(w, &[PAID_SHARE, CLOSING, AVERAGE_CASE]);
    study.conclude(w);
}

pub fn environment(w: &mut Writer) {
    let study = Study::new(w, &[Reform, Attorneys, MoreClaims, FewerClaims]);
    study.diagnose(w, &[FREQUENCY, SEVERITY, PAID_SHARE]);
    study.conclude(w);
}

pub fn estimates(w: &mut Writer) {
    let study = Study::new(w, &[Stronger, Weaker, Faster, Slower, MoreClaims, FewerClaims]);
    let headers = [&["Accident year"], &TECHNIQUES[..5]].concat();
    w.table("Ultimate claims ($000), with nothing adjusted", &headers, YEARS, &mut |_, at| {
        let ultimates = study.book.estimates(at).map(|ultimate| COUNT.show(ultimate));
        [year(at, YEARS)].into_iter().chain(ultimates).take(headers.len()).collect()
    });
    study.ask_cause(w, study.terms.condition.effect());
    study.conclude(w);
}
