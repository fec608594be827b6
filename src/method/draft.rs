//! What a generator writes on: seeded draws, and the problem that they add up to.

use crate::input::{Field, Inputs};
use crate::worksheet::unit::round;
use serde_json::Value;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    WarmUp,
    #[default]
    Exam,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::WarmUp, Self::Exam, Self::Hard];

    pub fn name(self) -> &'static str {
        ["warm-up", "exam", "hard"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.name() == name)
    }
}

/// One row of a table: `row![YEAR: 2020, EARNED_PREMIUM: 1_000.0]`.
macro_rules! row {
    ($($($field:ident).+: $value:expr),* $(,)?) => {
        $crate::method::draft::object(&mut [$((&$($field).+, serde_json::Value::from($value))),*])
    };
}
pub(crate) use row;

pub fn object(cells: &mut [(&Field, Value)]) -> Value {
    cells.iter_mut().filter(|cell| !cell.1.is_null()).map(|(field, value)| (field.key, value.take())).collect()
}

pub struct Draft {
    rng: fastrand::Rng,
    pub level: Level,
    pub inputs: Inputs,
    /// Sentences that the statement adds to the inputs, distractors among them.
    pub facts: Vec<String>,
    /// The ids of the figures asked for; the method's headline answer if empty.
    pub asks: Vec<String>,
    /// The closing "Calculate ..." sentence; made from the asked figures' labels if empty.
    pub question: String,
    /// The keys of the selections left to the student.
    pub open: Vec<String>,
}

impl Draft {
    pub fn new(level: Level, seed: u64) -> Self {
        let (inputs, facts, asks, question, open) = Default::default();
        Self { rng: fastrand::Rng::with_seed(seed), level, inputs, facts, asks, question, open }
    }

    /// A whole number, ends included.
    pub fn int(&mut self, low: i32, high: i32) -> i32 {
        self.rng.i32(low..=high.max(low))
    }

    /// A round number: `low` plus a whole number of steps, up to `high`.
    pub fn number(&mut self, low: f64, high: f64, step: f64) -> f64 {
        round(low + step * f64::from(self.int(0, ((high - low) / step + 1e-9) as i32)), 9)
    }

    /// Like [`Self::number`], but never zero.
    pub fn nonzero(&mut self, low: f64, high: f64, step: f64) -> f64 {
        Some(self.number(low, high, step)).filter(|number| *number != 0.0).unwrap_or(high)
    }

    /// A value moved up or down by at most the fraction `spread`, to a multiple of `step`.
    pub fn near(&mut self, value: f64, spread: f64, step: f64) -> f64 {
        round((value * (1.0 + spread * (2.0 * self.rng.f64() - 1.0)) / step).round() * step, 9)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    pub fn pick<T: Copy, const N: usize>(&mut self, options: [T; N]) -> T {
        options[self.int(0, N as i32 - 1) as usize]
    }

    /// The one for this level, of warm-up, exam and hard.
    pub fn by_level<T: Copy>(&self, options: [T; 3]) -> T {
        options[self.level as usize]
    }

    /// A recent year, for the start of an experience period.
    pub fn year(&mut self) -> i32 {
        self.int(2018, 2023)
    }

    /// The first of a month, counted from January of `year`; months may run past 12 or below 1.
    pub fn date(year: i32, month: i32) -> String {
        format!("{}-{:02}-01", year + (month - 1).div_euclid(12), (month - 1).rem_euclid(12) + 1)
    }

    /// Sets an input, and hands the value back.
    pub fn set<T: Into<Value> + Clone>(&mut self, field: &Field, value: T) -> T {
        self.store(field, value.clone().into());
        value
    }

    fn store(&mut self, field: &Field, value: Value) {
        self.inputs.insert(field.key.into(), value);
    }

    /// Sets an input to a round number, and hands it back.
    pub fn draw(&mut self, field: &Field, low: f64, high: f64, step: f64) -> f64 {
        let number = self.number(low, high, step);
        self.set(field, number)
    }

    /// Sets an input to one of these, and hands it back.
    pub fn choose<T: Into<Value> + Copy, const N: usize>(&mut self, field: &Field, options: [T; N]) -> T {
        let option = self.pick(options);
        self.set(field, option)
    }

    /// Adds a row to a table.
    pub fn push(&mut self, table: &Field, row: Value) {
        if let Value::Array(rows) = self.inputs.entry(table.key).or_insert(Value::Array(Vec::new())) {
            rows.push(row);
        }
    }

    /// Sets a triangle of yearly origins from `first_year`, at yearly ages from `first_age`.
    pub fn triangle(&mut self, field: &Field, first_year: i32, first_age: i32, rows: &[Vec<f64>]) {
        let ages: Vec<i32> =
            (0..rows.iter().map(Vec::len).max().unwrap_or(0) as i32).map(|at| first_age + 12 * at).collect();
        let row = |(values, year): (&Vec<f64>, i32)| serde_json::json!({"origin": year.to_string(), "values": values});
        let rows: Value = rows.iter().zip(first_year..).map(row).collect();
        self.store(field, serde_json::json!({"ages": ages, "rows": rows}));
    }

    pub fn fact(&mut self, sentence: &str) {
        self.facts.push(sentence.into());
    }

    pub fn ask(&mut self, figure: &str) {
        self.asks.push(figure.into());
    }

    /// Leaves a selection to the student: each of its defensible options earns full credit.
    pub fn leave_open(&mut self, field: &Field) {
        self.open.push(field.key.into());
    }
}
