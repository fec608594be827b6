//! Solving backwards: the value of one given that brings an answer to a target.

use super::model::Scenario;
pub use super::roots::Roots;
use super::roots::Search;
use crate::worksheet::chart::{Mark, Plot};
use crate::worksheet::unit::Measure;
use crate::worksheet::{Rounding, Worksheet};

/// How many givens are offered as the unknown, and tried for their influence.
const MOST_GIVENS: usize = 200;

/// The givens that can vary smoothly, single inputs first.
pub fn unknowns(work: &Worksheet) -> Vec<usize> {
    let smooth = |figure: &usize| {
        let named = &work.figures[*figure];
        named.given() && !named.waits() && !matches!(work.unit(*figure).measure, Measure::Date | Measure::Year)
    };
    let mut givens: Vec<usize> = (0..work.figures.len()).filter(smooth).collect();
    givens.sort_by_key(|&figure| work.figures[figure].id.contains('['));
    givens.truncate(MOST_GIVENS);
    givens
}

/// One answer as a function of one given, at full precision.
pub struct Curve<'a> {
    pub scenario: &'a Scenario,
    pub work: &'a Worksheet,
    pub given: usize,
    pub answer: usize,
}

impl Curve<'_> {
    /// `None` where the method refuses that value.
    pub fn at(&self, x: f64) -> Option<f64> {
        let mut scenario = Scenario { rounding: Rounding::Full, ..self.scenario.clone() };
        scenario.set(&self.work.figures[self.given].id, x.into())?;
        scenario.solve().ok()?.value(&self.work.figures[self.answer].id)
    }

    fn size(&self) -> f64 {
        let (value, unit) = (self.work.figures[self.given].value.abs(), self.work.unit(self.given));
        if unit.is_percent() { value.max(0.05) } else { Some(value).filter(|value| *value > 0.0).unwrap_or(1.0) }
    }

    pub fn roots(&self, target: f64) -> Roots {
        let search = Search { start: self.work.figures[self.given].value, size: self.size(), decades: 3, density: 6 };
        search.roots(&|x| self.at(x).map(|y| y - target), target)
    }

    /// The answer against the given, over a range that holds the present value and the roots.
    pub fn plot(&self, target: f64, roots: &[f64]) -> Plot {
        let (work, present) = (self.work, self.work.figures[self.given].value);
        let (low, high) = roots.iter().fold((present, present), |(low, high), root| (low.min(*root), high.max(*root)));
        let margin = if high > low { (high - low).max(self.size() * 0.01) } else { self.size() * 0.3 };
        let xs: Vec<f64> =
            (0..=32).map(|step| low - margin + (high - low + 2.0 * margin) * f64::from(step) / 32.0).collect();
        let ys: Vec<f64> = xs.iter().map(|x| self.at(*x).unwrap_or(f64::NAN)).collect();
        Plot::new(&work.label(self.answer), &work.label(self.given), work.unit(self.given), work.unit(self.answer))
            .with("Answer", Mark::Curve, &xs, &ys)
            .with("Now", Mark::Points, &[present], &[self.at(present).unwrap_or(f64::NAN)])
            .with("Target", Mark::Dashed, &[xs[0], xs[32]], &[target, target])
            .with("Target", Mark::Points, roots, &vec![target; roots.len()])
    }
}

/// The givens that move an answer most, each with the answer's change when it is a tenth larger.
pub fn influences(scenario: &Scenario, work: &Worksheet, answer: usize) -> Vec<(usize, f64)> {
    let givens = unknowns(work);
    let curve = |given: usize| Curve { scenario, work, given, answer };
    let Some(present) = givens.first().and_then(|&given| curve(given).at(work.figures[given].value)) else {
        return Vec::new();
    };
    let effect = |&given: &usize| Some((given, curve(given).at(work.figures[given].value * 1.1)? - present));
    let mut effects: Vec<(usize, f64)> =
        givens.iter().filter_map(effect).filter(|effect| effect.1.abs() > 1e-10 * present.abs()).collect();
    effects.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    effects.truncate(8);
    effects
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::testing::{Case, case, example};
    use serde_json::json;

    fn roots(case: &Case, given: &str, answer: &str, target: f64) -> Roots {
        let work = case.work();
        Curve { scenario: &case.0, work: &work, given: work.find(given).unwrap(), answer: work.find(answer).unwrap() }
            .roots(target)
    }

    #[test]
    fn finds_one_root_none_or_many() {
        let formula = example("overall-indication", "Loss ratio formula");
        // 0.715 / (0.75 - Q) = 1.3 at Q = 0.2, and 715 at Q = 0.749, just short of where premium runs out.
        assert_eq!(roots(&formula, "profit_provision", "indicated_change", 0.3), Roots::At(vec![0.2]));
        assert_eq!(roots(&formula, "profit_provision", "indicated_change", 714.0), Roots::At(vec![0.749]));
        assert_eq!(roots(&formula, "fixed_expense_ratio", "indicated_change", -0.5), Roots::At(vec![]));
        let credible = formula.with(json!({"claim_count": 500, "complement_change": 0}));
        assert_eq!(roots(&credible, "claim_count", "indicated_change", 0.1), Roots::Many);
    }

    #[test]
    fn finds_several_roots() {
        // With simple averages the latest ultimate is 25 (x/100 + 1)(200/x + 1), which is 150 at 100 and at 200.
        let rows = json!([{"origin": 1, "values": [100, 150, 200]}, {"origin": 2, "values": [100, 100, 100]}, {"origin": 3, "values": [100]}]);
        let triangle =
            case("chain-ladder", json!({"losses": {"ages": [12, 24, 36], "rows": rows}, "average": "simple"}));
        let Roots::At(found) = roots(&triangle, "losses.rows[0].values[1]", "ultimate/3", 150.0) else {
            panic!("two roots")
        };
        assert_eq!(found, [100.0, 200.0]);
    }

    #[test]
    fn ranks_the_givens_by_influence() {
        let formula = example("overall-indication", "Loss ratio formula");
        let work = formula.work();
        let (given, effect) = influences(&formula.0, &work, work.answers[0])[0];
        assert!(work.figures[given].id == "projected_loss_ratio" && (effect - 0.1).abs() < 1e-12);
    }
}
