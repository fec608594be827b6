//! A named mistake is an edit to the scenario: run the edited one, and compare with the student's figures.

use crate::input::{Field, Inputs, Raw, Section, fields_applying};
use crate::worksheet::{Overrides, Worksheet};
use serde_json::Value;

pub struct Mistake {
    /// What the student did, in the past tense: "Assumed annual policies".
    pub name: &'static str,
    /// Makes the mistake and says why it is wrong in this problem, without giving the right value.
    /// `None` where the problem gives no occasion for it.
    pub make: fn(&mut Slip) -> Option<String>,
}

/// A rightly worked scenario on which a mistake is being made.
pub struct Slip<'a> {
    form: &'static [Section],
    work: &'a Worksheet,
    solve: &'a dyn Fn(Inputs) -> Option<Worksheet>,
    pub inputs: Inputs,
    pub overrides: Overrides,
}

impl<'a> Slip<'a> {
    pub fn new(
        form: &'static [Section],
        work: &'a Worksheet,
        inputs: Inputs,
        solve: &'a dyn Fn(Inputs) -> Option<Worksheet>,
    ) -> Self {
        Self { form, work, solve, inputs, overrides: Overrides::new() }
    }

    fn applies(&self, field: &Field) -> bool {
        fields_applying(self.form, self.raw()).any(|own| own.key == field.key)
    }

    /// The solution with one input changed, for a mistake that misreads it in one step only.
    pub fn rework(&self, field: &Field, value: impl Into<Value>) -> Option<Worksheet> {
        let mut inputs = self.inputs.clone();
        inputs.insert(field.key.into(), value.into());
        (self.solve)(inputs)
    }

    /// Takes all figures of one name from a reworked solution.
    pub fn copy_from(&mut self, reworked: &Worksheet, name: &str) -> Option<()> {
        self.replace_each(name, &|_, key, _| reworked.value(&id_of(name, key)))
    }

    pub fn raw(&self) -> Raw<'_> {
        Raw(&self.inputs)
    }

    /// Goes on only if the field holds this option: `slip.only(&BASIS, "policy-year")?`.
    pub fn only(&self, field: &Field, option: &str) -> Option<()> {
        (self.applies(field) && self.raw().is(field, option)).then_some(())
    }

    /// An input that applies and is not zero.
    pub fn given(&self, field: &Field) -> Option<f64> {
        self.raw().number(field).filter(|number| *number != 0.0 && self.applies(field))
    }

    /// A figure of the right solution. A given's id is its path.
    pub fn value(&self, id: &str) -> Option<f64> {
        self.work.value(id)
    }

    /// A figure of the right solution as it reads in a sentence.
    pub fn say(&self, id: &str) -> Option<String> {
        self.work.find(id).map(|figure| self.work.say(figure))
    }

    /// The keys and values of all figures of one name, footers included; for givens, the name is the field's key.
    pub fn series(&self, name: &str) -> Vec<(&'a str, f64)> {
        let named = self.work.figures.iter().filter(|figure| self.work.headings[figure.heading].name == name);
        named.map(|figure| (figure.key.as_str(), figure.value)).collect()
    }

    /// One figure of a series.
    pub fn at(&self, name: &str, key: &str) -> Option<f64> {
        self.series(name).into_iter().find(|found| found.0 == key).map(|found| found.1)
    }

    /// Misreads an input.
    pub fn set(&mut self, field: &Field, value: impl Into<Value>) {
        self.inputs.insert(field.key.into(), value.into());
    }

    /// Overlooks an optional input; `None` if it was not given.
    pub fn clear(&mut self, field: &Field) -> Option<()> {
        self.raw().has(field).then(|| drop(self.inputs.remove(field.key)))
    }

    /// Misreads a table's rows.
    pub fn rows(&mut self, table: &Field) -> Option<&mut Vec<Value>> {
        self.inputs.get_mut(table.key)?.as_array_mut()
    }

    /// Miscalculates one figure; `None` if the solution has no such figure.
    pub fn replace(&mut self, id: &str, value: f64) -> Option<()> {
        self.work.find(id).filter(|_| value.is_finite())?;
        self.overrides.insert(id.into(), value);
        Some(())
    }

    /// Miscalculates each figure of one name, from its key and right value. Footers such as totals follow by
    /// themselves, as do figures for which `wrong` gives nothing. `None` if nothing was replaced.
    pub fn replace_each(&mut self, name: &str, wrong: &dyn Fn(&Self, &str, f64) -> Option<f64>) -> Option<()> {
        let rows = self.series(name).into_iter().filter(|(key, _)| !["total", "average"].contains(key));
        let replaced: Vec<_> = rows.filter_map(|(key, right)| Some((key, wrong(self, key, right)?))).collect();
        replaced.into_iter().fold(None, |done, (key, value)| self.replace(&id_of(name, key), value).or(done))
    }
}

fn id_of(name: &str, key: &str) -> String {
    if key.is_empty() { name.into() } else { format!("{name}/{key}") }
}
