//! A solved scenario as marking needs it: with its rounding tolerance, and with a mistake made.

use super::tolerance::{Tolerance, is_rounding_of};
use crate::input::path::Path;
use crate::method::{Mistake, Slip};
use crate::scenario::Scenario;
use crate::worksheet::Worksheet;
use std::cell::{OnceCell, RefCell};

/// A scenario with its worksheet.
pub(super) struct Worked {
    pub scenario: Scenario,
    pub work: Worksheet,
    /// Where a mistake misread an input in one step only, the scenario that pictures it.
    pub reworked: Option<Scenario>,
    tolerance: OnceCell<Tolerance>,
}

/// How an answer stands against one value.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub value: f64,
    pub distance: f64,
    pub tolerance: f64,
    /// It is that very value, honestly rounded.
    pub exact: bool,
}

impl Fit {
    pub fn close(self) -> bool {
        self.exact || self.distance <= self.tolerance
    }

    pub fn beats(self, other: Self) -> bool {
        (!self.exact, self.distance) < (!other.exact, other.distance * (1.0 - 1e-9))
    }
}

impl Worked {
    pub fn new(scenario: Scenario) -> Option<Self> {
        Some(Self { work: scenario.solve().ok()?, scenario, reworked: None, tolerance: OnceCell::new() })
    }

    fn runs(&self) -> &Tolerance {
        self.tolerance.get_or_init(|| Tolerance::of(&self.work))
    }

    pub fn tolerance(&self, id: &str) -> f64 {
        self.work.find(id).map_or(0.0, |figure| self.runs().at(&self.work, figure))
    }

    /// The solution with a mistake made, and why that is wrong. Values already fixed stay as they are.
    pub fn with(&self, mistake: &Mistake) -> Option<(Self, String)> {
        let Scenario { method, overrides: fixed, .. } = &self.scenario;
        let reworked = RefCell::new(None);
        let solve = |inputs| {
            reworked
                .borrow_mut()
                .insert(Scenario { overrides: fixed.clone(), ..Scenario::new(method, inputs) })
                .solve()
                .ok()
        };
        let mut slip = Slip::new(method.form, &self.work, self.scenario.inputs.clone(), &solve);
        let explanation = (mistake.make)(&mut slip)?;
        let Slip { inputs, mut overrides, .. } = slip;
        overrides.extend(fixed.clone());
        let mistaken = Self::new(Scenario { overrides, ..Scenario::new(method, inputs) })?;
        Some((Self { reworked: reworked.take(), ..mistaken }, explanation))
    }

    pub fn gives(&self, id: &str, answer: f64) -> bool {
        self.work
            .find(id)
            .is_some_and(|figure| is_rounding_of(answer, self.work.figures[figure].value, self.work.unit(figure)))
    }

    pub fn fit(&self, id: &str, answer: f64) -> Option<Fit> {
        let (figure, value) = (self.work.find(id)?, self.work.value(id)?);
        let exact = self.gives(id, answer) || self.runs().explains(&self.work, figure, answer);
        Some(Fit { value, distance: (answer - value).abs(), tolerance: self.tolerance(id), exact })
    }
}

/// The solution with another value for one single input.
pub(super) fn with_given(scenario: &Scenario, key: &str, value: f64) -> Option<Worked> {
    let mut scenario = scenario.clone();
    Path::default().key(key).set(&mut scenario.inputs, value.into());
    Worked::new(scenario)
}
