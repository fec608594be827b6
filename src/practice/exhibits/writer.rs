//! What a family writes a question with: random draws, tables, and a part of each form.

use crate::practice::concepts::{Bars, Concept, Form, Table};
use crate::worksheet::unit::Unit;

/// One thing that an exhibit may show: the finding, its evidence, what to do about it, and why.
pub struct Finding(pub &'static str, pub &'static str, pub &'static str, pub &'static str);

const LATEST_YEAR: usize = 2025;

/// The label of one of so many years that end with the latest.
pub fn year(at: usize, of: usize) -> String {
    (LATEST_YEAR + 1 + at - of).to_string()
}

/// The factor where it applies, and otherwise 1.
pub fn when(applies: bool, factor: f64) -> f64 {
    if applies { factor } else { 1.0 }
}

pub fn texts(list: &[&str]) -> Vec<String> {
    list.iter().map(|text| (*text).into()).collect()
}

pub struct Writer {
    rng: fastrand::Rng,
    pub setting: String,
    pub exhibit: Vec<Table>,
    parts: Vec<Concept>,
}

impl Writer {
    pub fn new(rng: fastrand::Rng) -> Self {
        Self { rng, setting: String::new(), exhibit: Vec::new(), parts: Vec::new() }
    }

    pub fn finish(mut self) -> Vec<Concept> {
        if let Some(first) = self.parts.first_mut() {
            (first.setting, first.exhibit) = (self.setting, self.exhibit);
        }
        self.parts
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.rng.f64()
    }

    /// A factor within this much of 1.
    pub fn noise(&mut self, size: f64) -> f64 {
        self.between(1.0 - size, 1.0 + size)
    }

    /// The numbers below `count`, in any order.
    pub fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order = Vec::new();
        for next in 0..count {
            order.insert(self.below(next + 1), next);
        }
        order
    }

    pub fn table(
        &mut self,
        caption: &str,
        headers: &[&str],
        count: usize,
        row: &mut dyn FnMut(&mut Self, usize) -> Vec<String>,
    ) {
        let rows = (0..count).map(|at| row(self, at)).collect();
        self.exhibit.push(Table { caption: caption.into(), headers: texts(headers), rows });
    }

    /// Five accident years at so many ages. `cell` takes the year and the age, each from 0.
    pub fn triangle(&mut self, caption: &str, ages: usize, unit: Unit, cell: &dyn Fn(usize, usize) -> f64) {
        self.table(caption, &["Accident year", "12", "24", "36", "48", "60"][..=ages], 5, &mut |_, at| {
            let cells = (0..ages).map(|age| if at + age < 5 { unit.show(cell(at, age)) } else { String::new() });
            [year(at, 5)].into_iter().chain(cells).collect()
        });
    }

    pub fn ask(&mut self, prompt: &str, form: Form, explanation: &str) {
        self.parts.push(Concept { prompt: prompt.into(), form, explanation: explanation.into(), ..Concept::default() });
    }

    pub fn choice(&mut self, prompt: &str, options: &[&str], right: usize, explanation: &str) {
        self.ask(prompt, Form::Choice { options: texts(options), right }, explanation);
    }

    /// Which of the findings does the exhibit show?
    pub fn judge(&mut self, prompt: &str, findings: &[Finding; 4], planted: usize) {
        self.choice(prompt, &findings.each_ref().map(|finding| finding.0), planted, findings[planted].1);
    }

    /// A choice of four evenly spaced numbers, of which the key is as often the least as the greatest.
    pub fn number(&mut self, prompt: &str, unit: Unit, value: f64, step: f64, explanation: &str) {
        let right = self.below(4);
        let options = (0..4).map(|at| unit.show(value + step * (f64::from(at) - right as f64))).collect();
        self.ask(prompt, Form::Choice { options, right }, explanation);
    }

    /// Each cell that may be picked comes with whether it is right.
    pub fn cells(&mut self, prompt: &str, cells: &[([usize; 3], bool)], explanation: &str) {
        let right = (0..cells.len()).filter(|at| cells[*at].1).collect();
        self.ask(prompt, Form::Cells { cells: cells.iter().map(|cell| cell.0).collect(), right }, explanation);
    }

    /// A written answer: what to do, and why.
    pub fn advise(&mut self, prompt: &str, Finding(_, evidence, action, reason): &Finding) {
        let form = Form::Short { key_points: texts(&[action, reason]), needed: 2 };
        let explanation = "Half is for what you would do, and half for a reason that fits the exhibit. \
            Another answer earns the credit if it meets the same problem.";
        self.ask(prompt, form, explanation);
        if let Some(part) = self.parts.last_mut() {
            part.answer = format!("{evidence} {action}. {reason}.");
        }
    }

    /// To show once the latest part is answered.
    pub fn chart(&mut self, bars: Bars) {
        if let Some(part) = self.parts.last_mut() {
            part.bars = Some(bars);
        }
    }
}
