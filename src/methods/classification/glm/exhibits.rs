//! The exhibits that a fitted model and a printed one have in common.

use super::fit::chi_square_tail;
use crate::method::prelude::*;
use crate::methods::classification::book::fitted;

pub const BY_CURVATURE: &str = "from how sharply the likelihood falls away from its maximum";

pub fn coefficient_unit(log: bool, response: Unit) -> Unit {
    if log { NUMBER.places(4) } else { response }
}

pub fn base_value<'s>(sheet: &'s Sheet, intercept: Figure<'s>, log: bool, unit: Unit) -> Figure<'s> {
    sheet.line("base_value", "Expected value at the base levels", unit, if log { intercept.exp() } else { intercept })
}

pub fn relativity_step(sheet: &Sheet) {
    sheet.step(
        "Read each variable's effect",
        "Each estimate holds the other variables fixed. Two standard errors either side make about a 95% range. A level whose range spans the base level's value may differ from it only by noise.",
    );
}

/// One variable's estimates, by level. All but the coefficients may be blank.
pub struct Estimates<'a, 's> {
    pub name: &'a str,
    pub levels: &'a [String],
    pub coefficients: Column<'s>,
    pub errors: Column<'s>,
    pub weights: Column<'s>,
    pub one_way: Column<'s>,
    pub truth: Vec<f64>,
}

impl<'s> Estimates<'_, 's> {
    /// Gives the relativities, or under an identity link the amounts added.
    pub fn show(&self, sheet: &'s Sheet, log: bool, response: Unit) -> Column<'s> {
        let table = sheet.table(self.name, self.levels);
        let keys: Vec<String> = self.levels.iter().map(|level| format!("{}/{level}", self.name)).collect();
        let column = |name: &str, label: &str, unit: Unit, formula: Column<'s>| {
            table.show_as(label, sheet.figures(name, &keys, label, unit, formula))
        };
        let (linear, unit) = (coefficient_unit(log, response), if log { FACTOR.places(3) } else { response });
        let unlink = |linear: Column<'s>| if log { linear.exp() } else { linear };
        let weights = column("level_weight", "Exposure", COUNT, self.weights);
        let one_way = column("one_way", "One-way result", unit, self.one_way);
        let coefficients = column("estimate", "Coefficient", linear, self.coefficients);
        let errors = column("error", "Standard error", linear, self.errors);
        let effect = if log { column("relativity", "Relativity", unit, coefficients.exp()) } else { coefficients };
        let low = column("lower", "Two errors below", unit, unlink(coefficients - 2.0 * errors));
        let high = column("upper", "Two errors above", unit, unlink(coefficients + 2.0 * errors));

        let mut plot = Plot::by_category(
            &format!("Effect of {}", self.name),
            self.name,
            self.levels,
            if log { FACTOR.places(2) } else { unit },
        );
        let series = [
            ("Exposure", Mark::Volume, weights.values()),
            ("Two standard errors", Mark::Band(high.or(effect).values()), low.or(effect).values()),
            ("GLM", Mark::Line, effect.values()),
            ("One-way", Mark::Line, one_way.values()),
            ("True", Mark::Dashed, self.truth.clone()),
        ];
        for (name, mark, values) in series.into_iter().filter(|series| series.2.iter().any(|value| value.is_finite())) {
            plot = plot.each(name, mark, &values);
        }
        sheet.chart(plot);
        effect
    }
}

pub struct Summary<'s> {
    pub rows: Figure<'s>,
    pub parameters: Figure<'s>,
    pub deviance: Figure<'s>,
    pub dispersion: Figure<'s>,
}

impl<'s> Summary<'s> {
    /// Compares the model with one that lacks each named variable, which has so many fewer parameters.
    pub fn test(&self, sheet: &'s Sheet, names: &[String], deviances: Column<'s>, dropped: &[f64]) -> Column<'s> {
        sheet.step(
            "Test whether each variable earns its place",
            "More parameters always lower the deviance. The question is whether it falls by more than chance alone would bring.",
        );
        let table = sheet.table("Variable", names);
        let without = table.column("reduced_deviance", "Deviance without it", NUMBER, deviances);
        let freedom = table.column(
            "freedom",
            "Degrees of freedom",
            COUNT,
            fitted(sheet, dropped, "its levels with an estimate, less the base level")
                .only(|at| !without.at(at).is_blank()),
        );
        let statistic = table
            .column("statistic", "Chi-square statistic", NUMBER, (without - self.deviance) / self.dispersion)
            .marked();
        let tail = |(statistic, freedom): (Figure, &f64)| {
            statistic
                .get()
                .filter(|_| *freedom > 0.0)
                .map_or(f64::NAN, |value| chi_square_tail(value, *freedom as usize))
        };
        let tails: Vec<f64> = statistic.iter().zip(dropped).map(tail).collect();
        let chance = fitted(
            sheet,
            &tails,
            "the chance that chi-square, with that many degrees of freedom, exceeds the statistic",
        );
        let chance = table.column("chance", "Chi-square percentage", PERCENT, chance);
        let verdict = |chance: Figure| match chance.get() {
            Some(chance) if chance < 0.05 => "Keep",
            Some(chance) if chance > 0.3 => "Drop",
            Some(_) => "Undecided",
            None => "No test",
        };
        table.text("Verdict", &chance.iter().map(|chance| verdict(chance).into()).collect::<Vec<_>>());
        table.column("aic_change", "Rise in AIC without it", NUMBER, statistic - 2.0 * freedom);
        table.column("bic_change", "Rise in BIC without it", NUMBER, statistic - self.rows.ln() * freedom);
        sheet.note("A percentage under 5% keeps the variable, and one over 30% drops it. Lower AIC and BIC are better, so a rise without the variable is a reason to keep it.");
        let scaled = self.deviance / self.dispersion;
        sheet.line("aic", "AIC", NUMBER, scaled + 2.0 * self.parameters);
        sheet.line("bic", "BIC", NUMBER, scaled + self.rows.ln() * self.parameters);
        sheet.note("These use the scaled deviance in place of −2 × log-likelihood. That shifts them by a constant, so compare them only on the same data, distribution and dispersion.");
        statistic
    }
}
