//! A solved scenario as marking needs it: with its rounding tolerance, and with a mistake made.

use super::tolerance::{Tolerance, is_rounding_of};
use crate::input::Inputs;
use crate::method::{Mistake, Slip};
use crate::scenario::{Part, Scenario};
use crate::worksheet::Worksheet;
use std::cell::{OnceCell, RefCell};

/// A scenario with its worksheet.
pub(super) struct Worked {
    pub scenario: Scenario,
    pub work: Worksheet,
    /// Where a mistake misread an input in one step only, the scenario that pictures it.
    pub reworked: Option<Scenario>,
    tolerance: OnceCell<Tolerance>,
    /// Each part worked by itself.
    alone: Vec<OnceCell<Worksheet>>,
}

/// A mistake, and the part that it is made in.
#[derive(Clone, Copy)]
pub(super) struct Lapse {
    pub part: usize,
    pub mistake: &'static Mistake,
}

impl PartialEq for Lapse {
    fn eq(&self, other: &Self) -> bool {
        (self.part, self.mistake.name) == (other.part, other.mistake.name)
    }
}

/// How an answer stands against one value.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub value: f64,
    pub distance: f64,
    pub tolerance: f64,
    /// It is that very value, honestly rounded.
    pub exact: bool,
    /// Honest rounding along the way could have given it.
    pub admitted: bool,
}

impl Fit {
    pub fn close(self) -> bool {
        self.exact || self.admitted
    }

    pub fn beats(self, other: Self) -> bool {
        (!self.exact, self.distance) < (!other.exact, other.distance * (1.0 - 1e-9))
    }
}

impl Worked {
    pub fn new(scenario: Scenario) -> Option<Self> {
        scenario.solve().ok().map(|work| Self::of(scenario, work))
    }

    pub fn of(scenario: Scenario, work: Worksheet) -> Self {
        let alone = scenario.parts.iter().map(|_| OnceCell::new()).collect();
        Self { work, scenario, alone, reworked: None, tolerance: OnceCell::new() }
    }

    /// The solution with other values for some figures, given or computed.
    pub fn with_values(&self, values: &[(usize, f64)]) -> Option<Self> {
        let mut scenario = self.scenario.clone();
        for &(figure, value) in values {
            match &self.work.figures[figure] {
                given if given.given() => scenario.set(&given.id, value.into())?,
                computed => _ = scenario.set_override(&computed.id, Some(value)),
            }
        }
        Self::new(scenario)
    }

    fn runs(&self) -> &Tolerance {
        self.tolerance.get_or_init(|| Tolerance::of(&self.work))
    }

    pub fn tolerance(&self, id: &str) -> f64 {
        self.work.find(id).map_or(0.0, |figure| self.tolerance_at(figure))
    }

    pub fn tolerance_at(&self, figure: usize) -> f64 {
        self.runs().at(&self.work, figure)
    }

    /// The solution with a mistake made in its first part, and why that is wrong.
    pub fn with(&self, mistake: &'static Mistake) -> Option<(Self, String)> {
        self.with_lapse(Lapse { part: 0, mistake })
    }

    /// The solution with a mistake made, and why that is wrong. Values already fixed stay as they are.
    pub fn with_lapse(&self, Lapse { part: at, mistake }: Lapse) -> Option<(Self, String)> {
        // A mistake knows only its own method, so it is made on the part by itself, with bare ids and no references.
        let part = self.scenario.parts.get(at)?;
        let given = self.scenario.resolved(&self.work).swap_remove(at).into_owned();
        let alone = |inputs| {
            Scenario::of(vec![Part {
                overrides: part.overrides.clone(),
                asks: part.asks.clone(),
                ..Part::new(part.method, inputs)
            }])
        };
        let in_place = |inputs: &Inputs| {
            let mut scenario = Scenario::of(self.scenario.parts.clone());
            let own = &mut scenario.parts[at].inputs;
            own.retain(|key, _| inputs.contains_key(key));
            own.extend(
                inputs
                    .iter()
                    .filter(|(key, value)| given.get(*key) != Some(value))
                    .map(|(key, value)| (key.clone(), value.clone())),
            );
            scenario
        };
        let reworked = RefCell::new(None);
        let solve = |inputs| {
            reworked.replace(Some(in_place(&inputs)));
            alone(inputs).solve().ok()
        };
        let work = if part.id.is_empty() {
            &self.work
        } else {
            self.alone[at].get_or_init(|| alone(given.clone()).attempt().work)
        };
        let mut slip = Slip::new(part.method.form, work, given.clone(), &solve);
        let explanation = (mistake.make)(&mut slip)?;
        let Slip { inputs, overrides, .. } = slip;
        let mut mistaken = in_place(&inputs);
        overrides.into_iter().for_each(|(id, value)| _ = mistaken.parts[at].overrides.entry(id).or_insert(value));
        Some((Self { reworked: reworked.take(), ..Self::new(mistaken)? }, explanation))
    }

    /// Every named mistake, in every part.
    pub fn lapses(&self) -> impl Iterator<Item = Lapse> {
        self.scenario
            .parts
            .iter()
            .enumerate()
            .flat_map(|(at, part)| part.method.mistakes().map(move |mistake| Lapse { part: at, mistake }))
    }

    pub fn gives(&self, id: &str, answer: f64) -> bool {
        self.work
            .find(id)
            .is_some_and(|figure| is_rounding_of(answer, self.work.figures[figure].value, self.work.unit(figure)))
    }

    pub fn fit(&self, id: &str, answer: f64) -> Option<Fit> {
        let (figure, value) = (self.work.find(id)?, self.work.value(id)?);
        let exact = self.gives(id, answer) || self.runs().explains(&self.work, figure, answer);
        let admitted = self.runs().admits(&self.work, figure, answer);
        Some(Fit { value, distance: (answer - value).abs(), tolerance: self.tolerance(id), exact, admitted })
    }

    pub fn is_near(&self, id: &str, answer: f64) -> bool {
        self.fit(id, answer).is_some_and(Fit::close)
    }
}

/// The solution with another value for one input.
pub(super) fn with_given(scenario: &Scenario, id: &str, value: f64) -> Option<Worked> {
    let mut scenario = scenario.clone();
    scenario.set(id, value.into())?;
    Worked::new(scenario)
}
