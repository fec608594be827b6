//! Generalized linear models. Werner & Modlin, chapter 10 and Appendix F.

mod checks;
mod exhibits;
mod fit;
mod output;
mod practice;
#[cfg(test)]
mod tests;

use super::book::{self, Book, DATA, ROWS, Row, fitted};
use crate::method::prelude::*;
use exhibits::Estimates;
use fit::{Failure, Fit, Model, Status};

pub static METHOD: Method = Method {
    id: "glm",
    title: "Generalized linear model",
    source: "Werner & Modlin, chapter 10 and Appendix F",
    summary: "Fit a GLM, or read one's output: relativities with standard errors, deviance tests, consistency and hold-out validation.",
    guide: Guide {
        use_when: "Several rating variables are correlated, and you need each one's own effect with a measure of how certain it is.",
        assumes: "Rows are independent, the effects add up on the scale of the link, and the variance follows the chosen distribution.",
        fails_when: "An important variable or interaction is missing, or levels are so thin that it fits noise: a GLM gives every level full credibility.",
    },
    form: &[
        Section::new("Model", &[&DATA, &FAMILY, &POWER, &LINK]),
        Section::new("Simulated book", &book::SIMULATION).when(|raw| raw.is(&DATA, "simulated")),
        Section::new("Table", &[&book::VARIABLES, &ROWS]).when(|raw| raw.is(&DATA, "table")),
        Section::new("Tests", &[&FOCUS, &HOLD_OUT]).when(is_fitted),
        Section::new("Output", &output::FIELDS).when(|raw| !is_fitted(raw)),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static FAMILY: Field = Field::choice(
    "family",
    "Distribution",
    &[
        Choice("poisson", "Poisson", "The errors are Poisson."),
        Choice("gamma", "Gamma", "The errors are gamma."),
        Choice("tweedie", "Tweedie", "The errors are Tweedie."),
        Choice("normal", "Normal", "The errors are normal."),
    ],
)
.help("Poisson suits frequency, gamma suits severity, and Tweedie suits pure premium.")
.infer(|raw| match raw.choice(&book::RESPONSE) {
    "severity" => "gamma",
    "pure-premium" => "tweedie",
    _ => "poisson",
})
.when(is_fitted);
static POWER: Field = Field::number("power", "Tweedie power", NUMBER)
    .above(1.0)
    .below(2.0)
    .default(1.5)
    .when(|raw| is_fitted(raw) && raw.is(&FAMILY, "tweedie"));
static LINK: Field = Field::choice(
    "link",
    "Link",
    &[
        Choice("log", "Log: effects multiply", "The GLM has a log link."),
        Choice("identity", "Identity: effects add", "The GLM has an identity link."),
    ],
);
static FOCUS: Field = Field::text("focus", "Variable to examine")
    .optional()
    .help("For the consistency and validation charts. Leave it empty for the first.");
static HOLD_OUT: Field = Field::share("hold_out", "Rows held out")
    .at_most(0.9)
    .optional()
    .help("A random share of the rows that the fit never sees, kept for validation.");

fn is_fitted(raw: Raw) -> bool {
    !raw.is(&DATA, "output")
}

const BY_LIKELIHOOD: &str = "maximum likelihood, by iteratively reweighted least squares";
const OVER_ROWS: &str = "added up over the rows";

/// A book with the model that was fitted to it.
struct Study<'s> {
    sheet: &'s Sheet,
    book: Book,
    model: Model,
    hold_out: f32,
    /// The rows that were not held out, added up by cell.
    cells: Vec<Row>,
    fit: Fit,
    /// That of the response.
    unit: Unit,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let log = given.is(&LINK, "log");
    if given.is(&DATA, "output") {
        return output::read(sheet, given, log);
    }
    let book = Book::read(given)?;
    let focus = if given.has(&FOCUS) { book.find(given, &FOCUS)? } else { 0 };
    let (power, allowed, rule): (f64, fn(f64) -> bool, _) = match given.choice(&FAMILY) {
        "normal" => (0.0, |_| true, ""),
        "gamma" => (
            2.0,
            |total| total > 0.0,
            "A gamma model needs every row's total to be above zero. For pure premiums, choose Tweedie.",
        ),
        _ => (
            given.number(&POWER).unwrap_or(1.0),
            |total| total >= 0.0,
            "Only a normal model can take a negative total.",
        ),
    };
    given.require(book.rows.iter().all(|row| allowed(row.total)), &FAMILY, rule)?;
    let levels: usize = book.variables.iter().map(|variable| variable.levels.len()).sum();
    given.require(
        levels <= fit::MOST_LEVELS,
        &ROWS,
        "The variables have more than 200 levels in all. Group some of them.",
    )?;

    let (model, hold_out) = (Model { power, log }, given.number(&HOLD_OUT).unwrap_or(0.0) as f32);
    let cells = book.cells(&|row| row.lot >= hold_out);
    let fit = model.fit(&book, &cells, None).or_else(|failure| match failure {
        Failure::EmptyBase(at) => {
            let variable = &book.variables[at];
            let message = format!("The base level of {}, {}, has no exposure or no claims in the rows fitted, so nothing can be measured against it.", variable.name, variable.levels[variable.base]);
            given.refuse(&DATA, &message)
        }
        Failure::NoConvergence if log => given.refuse(&DATA, "The model did not converge. Usually some combination of levels has no claims, which drives its estimate toward zero without end. Merge thin levels, or add rows."),
        Failure::NoConvergence => given.refuse(&LINK, "The model did not converge. With an identity link, a fitted value may be pushed to zero or below, which this distribution forbids. Try the log link."),
    })?;
    let (weight, total) = cells.iter().fold((0.0, 0.0), |sum, cell| (sum.0 + cell.weight, sum.1 + cell.total));
    let study = Study { sheet, book, model, hold_out, cells, fit, unit: book::unit_for(total / weight) };
    let summary = study.summarize(given);
    study.show_relativities(given, summary.dispersion);
    study.test_variables(&summary);
    study.check_consistency(focus);
    study.validate(given, focus);
    Ok(())
}

impl<'s> Study<'s> {
    fn summarize(&self, given: Givens<'s>) -> exhibits::Summary<'s> {
        let (sheet, fit) = (self.sheet, &self.fit);
        sheet.step("Fit the model", "All the variables are estimated together, to the values that make the data most likely. Deviance measures the misfit that is left.");
        let (mut rows, mut deviance, mut pearson) = (0.0, 0.0, 0.0);
        for row in self.book.rows.iter().filter(|row| row.lot >= self.hold_out) {
            let (row_deviance, row_pearson) = self.model.residuals(row, fit.predict(row));
            (rows, deviance, pearson) = (rows + 1.0, deviance + row_deviance, pearson + row_pearson);
        }
        let line = |name, label, unit, value, how| sheet.line(name, label, unit, fitted(sheet, &[value], how).at(0));
        let spare = rows - fit.parameters as f64;
        let dispersion = match self.model.power == 1.0 {
            true => (1.0, "fixed at 1 for a Poisson model"),
            false => (
                if spare > 0.0 { pearson / spare } else { f64::NAN },
                "Pearson's chi-square over the rows less the parameters",
            ),
        };
        let summary = exhibits::Summary {
            rows: line("rows_fitted", "Rows fitted", COUNT, rows, "the rows that have exposure and were not held out"),
            parameters: line(
                "parameters",
                "Parameters",
                COUNT,
                fit.parameters as f64,
                "the intercept, and each level estimated",
            ),
            deviance: line("model_deviance", "Deviance", NUMBER, deviance, OVER_ROWS),
            dispersion: line("scale", "Dispersion", FACTOR, dispersion.0, dispersion.1),
        };
        let unit = exhibits::coefficient_unit(self.model.log, self.unit);
        let intercept = line("fitted_intercept", "Intercept", unit, fit.coefficients[0], BY_LIKELIHOOD);
        line(
            "intercept_error",
            "Standard error of the intercept",
            unit,
            (fit.variances[0] * summary.dispersion.value()).sqrt(),
            exhibits::BY_CURVATURE,
        );
        sheet.answer(exhibits::base_value(sheet, intercept, self.model.log, self.unit));
        sheet.note(&format!("The fit converged in {} iterations.", fit.iterations));
        if summary.dispersion.is_blank() {
            given.warn(
                &DATA,
                "There are as many parameters as rows, so nothing is left to estimate standard errors from.",
            );
        } else if self.model.power == 1.0 && spare > 0.0 && pearson > 2.0 * spare {
            sheet.note(&format!("The rows vary {} times as much as Poisson counts would, so the standard errors and tests overstate the certainty.", NUMBER.show(pearson / spare)));
        }
        summary
    }

    fn show_relativities(&self, given: Givens<'s>, dispersion: Figure<'s>) {
        let (sheet, fit) = (self.sheet, &self.fit);
        exhibits::relativity_step(sheet);
        for (at, variable) in self.book.variables.iter().enumerate() {
            let (weights, totals) = (
                self.book.by_level(&self.cells, at, &|row| row.weight),
                self.book.by_level(&self.cells, at, &|row| row.total),
            );
            let against_base = |values: &[f64]| -> Vec<f64> {
                let base = values.get(variable.base).copied().unwrap_or(0.0);
                values.iter().map(|value| if self.model.log { value / base } else { value - base }).collect()
            };
            let means: Vec<f64> = totals.iter().zip(&weights).map(|(total, weight)| total / weight).collect();
            let errors: Vec<f64> =
                fit.variances[fit.levels(at)].iter().map(|variance| (variance * dispersion.value()).sqrt()).collect();
            let estimates = Estimates {
                name: &variable.name,
                levels: &variable.levels,
                coefficients: fitted(sheet, &fit.estimates(at), BY_LIKELIHOOD),
                errors: fitted(sheet, &errors, exhibits::BY_CURVATURE),
                weights: fitted(sheet, &weights, OVER_ROWS),
                one_way: fitted(sheet, &against_base(&means), "the level's own average, against the base level's"),
                truth: if self.model.log { against_base(&variable.truth) } else { Vec::new() },
            };
            estimates.show(sheet, self.model.log, self.unit);
            for (level, status) in variable.levels.iter().zip(&fit.statuses[fit.levels(at)]) {
                let reason = match status {
                    Status::Empty => "has no exposure in the rows fitted, so it has no estimate",
                    Status::NoClaims => {
                        "has no claims, so its fitted relativity is zero, with no standard error. Merge it with another level"
                    }
                    Status::Aliased => {
                        "is aliased: earlier levels already pick out the same rows, so they carry its effect and it has no estimate"
                    }
                    Status::Base | Status::Estimated => continue,
                };
                given.warn(&DATA, &format!("{} {level} {reason}.", variable.name));
            }
        }
    }
}
