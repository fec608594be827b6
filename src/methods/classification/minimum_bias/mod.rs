//! Minimum bias procedures. Werner & Modlin, chapter 10.

mod practice;
mod rule;
#[cfg(test)]
mod tests;

use crate::ingredients::book::cells::{self, BASE, EXPOSURE, LEVEL, LEVELS, NAME, Variable};
use crate::method::prelude::*;
use rule::Rule;

pub static METHOD: Method = Method {
    id: "minimum-bias",
    title: "Minimum bias",
    source: "Werner & Modlin, chapter 10",
    summary: "Multiplicative or additive factors by the balance principle, least squares or chi-square, iterated to convergence.",
    guide: Guide {
        use_when: "Rating variables are correlated, and you want to correct for that with arithmetic that anyone can follow.",
        assumes: "The chosen structure, multiplicative or additive, describes every cell, with no interactions.",
        fails_when: "You need to know how certain the factors are: it has no diagnostics. It converges slowly where variables nearly duplicate each other.",
    },
    form: &[
        Section::new("Procedure", &[&STRUCTURE, &BIAS, &BASE_RATE, &ITERATIONS]),
        Section::new("Data", &[&VARIABLES, &CELLS]),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Solve for the variables in the order listed. Where no starting values are shown, start from the one-way results against the base level.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static STRUCTURE: Field = Field::choice(
    "structure",
    "Structure",
    &[
        Choice("multiplicative", "Multiplicative", "The rating structure is multiplicative."),
        Choice("additive", "Additive", "The rating structure is additive, in dollars."),
    ],
);
static BIAS: Field = Field::choice(
    "bias",
    "Bias function",
    &[
        Choice("balance", "Balance principle", "Use minimum bias with the balance principle."),
        Choice("least-squares", "Least squares", "Use minimum bias with least squares."),
        Choice("chi-square", "Chi-square", "Use minimum bias with the chi-square function."),
    ],
);
static BASE_RATE: Field = Field::money("base_rate", "Starting base rate")
    .unit(CENTS)
    .above(0.0)
    .default(100.0)
    .says("Start from a base rate of {}.");
static ITERATIONS: Field = Field::count("iterations", "Iterations to work")
    .whole()
    .at_least(1.0)
    .at_most(6.0)
    .optional()
    .help("How many iterations give the answer. Leave it empty to see two worked, and the answer at convergence.")
    .says("Iterations to perform: {}.");
static START: Field = Field::number("start", "Starting value", FACTOR);
static STARTS: Field = Field::table("starts", "Starting values", &[&LEVEL, &START]).optional().rare();
static VARIABLES: Field = Field::groups("variables", "Rating variables", &[&NAME, &BASE, &STARTS])
    .rows(2, 12)
    .help("They are solved for in this order.");
static PURE_PREMIUM: Field =
    Field::money("pure_premium", "Pure premium").unit(CENTS).when(|raw| !raw.has_column(&CELLS, &LOSSES));
static LOSSES: Field = cells::LOSSES.renamed("losses", "Or losses").optional().rare();
static CELLS: Field = Field::table("cells", "Experience", &[&LEVELS, &EXPOSURE, &PURE_PREMIUM, &LOSSES]).rows(2, 500);

fn observed<'s>(sheet: &'s Sheet, cells: &Rows<'s>) -> Outcome<Column<'s>> {
    if cells.column(&LOSSES).is_blank() {
        return Ok(cells.column(&PURE_PREMIUM));
    }
    let losses = cells.complete(&LOSSES, "as other cells have them")?;
    sheet.step("Find each cell's pure premium", "These are the costs per exposure that the rates are to match.");
    let table = sheet.table("Cell", &cells.keys());
    Ok(table.column(
        "cell_pure_premium",
        PURE_PREMIUM.label,
        CENTS,
        table.show(losses) / table.show(cells.column(&EXPOSURE)),
    ))
}

struct Procedure<'s> {
    sheet: &'s Sheet,
    rule: Rule,
    variables: Vec<Variable<'s>>,
    exposure: Column<'s>,
    observed: Column<'s>,
    base_rate: Figure<'s>,
    /// Each variable's latest factors, by level.
    factors: Vec<Column<'s>>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let cells = given.rows(&CELLS);
    let mut work = Procedure {
        sheet,
        rule: Rule::of(given.is(&STRUCTURE, "additive"), given.choice(&BIAS)),
        variables: cells::variables(sheet, given)?,
        exposure: cells.column(&EXPOSURE),
        observed: observed(sheet, &cells)?,
        base_rate: given.figure(&BASE_RATE),
        factors: Vec::new(),
    };
    let factors: usize = work.variables.iter().map(|variable| variable.levels.len() - 1).sum();
    if cells.len() <= factors {
        given.warn(&CELLS, "There are fewer cells than factors to find, so many sets of factors fit alike and the answer depends on the starting values.");
    }

    work.start(given)?;
    let by_hand = given.number(&ITERATIONS).unwrap_or(2.0) as u8;
    for iteration in 1..=by_hand {
        sheet.step(&format!("Iteration {iteration}"), work.rule.why());
        sheet.part(&format!("iteration-{iteration}"), &format!("iteration {iteration}"), || work.iterate());
    }
    sheet.step(
        "Normalize to the base levels",
        "Moving each base level's factor into the base rate changes no cell's fitted cost.",
    );
    work.normalize(given.has(&ITERATIONS));

    sheet.step("Carry on to convergence", "The same iteration is repeated until no factor changes.");
    let (exposure, observed) = (work.exposure.values(), work.observed.values());
    let mut factors: Vec<Vec<f64>> = work.factors.iter().map(|factors| factors.values()).collect();
    let Some(path) = work.rule.converge(&work.variables, &exposure, &observed, work.base_rate.value(), &mut factors)
    else {
        let message = "The iterations do not settle. Two variables may nearly duplicate each other, or a fitted cost may have fallen to zero.";
        given.require(given.has(&ITERATIONS), &CELLS, message)?;
        sheet.note(message);
        return Ok(());
    };
    let how = "the iteration above, repeated until no factor changes";
    work.factors =
        factors.iter().map(|factors| sheet.each(factors.len(), |level| sheet.fitted(factors[level], how))).collect();
    sheet.part("converged", "converged", || work.normalize(true));
    let fitted = work
        .variables
        .iter()
        .zip(&work.factors)
        .fold(work.base_rate.repeat(cells.len()), |cost, (variable, factors)| {
            work.rule.apply(cost, variable.spread(*factors))
        });
    if let Some(cell) = fitted.iter().position(|cost| cost.value() < 0.0) {
        given.warn(
            &STRUCTURE,
            &format!(
                "The fitted cost of {} is negative, so an additive plan does not suit these data.",
                cells[cell].key()
            ),
        );
    }
    let counts: Vec<f64> = (0..path.len().min(12)).map(|at| f64::from(by_hand) + at as f64).collect();
    let base_costs = Plot::new("The base loss cost settles", "Iteration", COUNT, CENTS).with(
        "Base loss cost",
        Mark::Line,
        &counts,
        &path,
    );
    sheet.chart(base_costs);
    if work.rule == Rule::Balance {
        sheet.note("At convergence these are the relativities of a Poisson GLM with a log link.");
    }
    Ok(())
}

impl<'s> Procedure<'s> {
    fn unit(&self) -> Unit {
        if self.rule.is_additive() { CENTS } else { FACTOR }
    }

    fn table(&self, variable: &Variable<'s>) -> (Table<'s>, Vec<String>) {
        let keys = variable.levels.iter().map(|level| format!("{}/{level}", variable.name)).collect();
        (self.sheet.table(&variable.name, &variable.levels), keys)
    }

    fn column(
        &self,
        (table, keys): &(Table<'s>, Vec<String>),
        name: &str,
        label: &str,
        unit: Unit,
        formula: Column<'s>,
    ) -> Column<'s> {
        table.show_as(label, self.sheet.figures(name, keys, label, unit, formula))
    }

    fn start(&mut self, given: Givens<'s>) -> Outcome {
        self.sheet.step("Choose starting values", "Any start leads to the same end, and the one-way results are a good one. The first variable is solved for from the others.");
        for (at, (variable, declared)) in self.variables.iter().zip(given.rows(&VARIABLES).iter()).enumerate() {
            let table = self.table(variable);
            let average = self.column(
                &table,
                "one_way",
                "One-way pure premium",
                CENTS,
                variable.averages(self.observed, self.exposure),
            );
            let has_losses = self.rule == Rule::Additive || average.smallest().value() > 0.0;
            given.require(
                has_losses,
                &CELLS,
                &format!(
                    "A level of {} has no losses, so its factor would be zero. Merge it with another level.",
                    variable.name
                ),
            )?;
            let own = variable.lookup(*declared, &STARTS, &START)?;
            let positive = self.rule.is_additive() || own.values().iter().all(|start| start.is_nan() || *start > 0.0);
            declared.require(positive, &STARTS, "Multiplicative starting values must be above zero.")?;
            let start = match (at, self.rule) {
                (0, Rule::AdditiveChiSquare) => own.or(average - self.base_rate),
                (0, _) => self.sheet.list(&[]),
                _ => own.or(self.rule.remove(average, average.at(variable.base).repeat(average.len()))),
            };
            let start = self.column(&table, "seed", "Starting value", self.unit(), start);
            start.only(|level| level != variable.base).marked();
            self.factors.push(start);
        }
        Ok(())
    }

    fn iterate(&mut self) {
        for (at, variable) in self.variables.iter().enumerate() {
            let others = (0..self.variables.len()).filter(|other| self.rule.holds(*other, at));
            let base = self.base_rate.repeat(self.exposure.len());
            let held = others
                .fold(base, |cost, other| self.rule.apply(cost, self.variables[other].spread(self.factors[other])));
            let (top, bottom) = self.rule.terms(self.exposure, self.observed, held);
            let (table, [top_label, bottom_label]) = (self.table(variable), self.rule.labels());
            let top = self.column(&table, "numerator", top_label, NUMBER, variable.sums(top));
            let ratio = top
                / self.column(
                    &table,
                    "denominator",
                    bottom_label,
                    NUMBER.places(if self.rule == Rule::AdditiveChiSquare { 5 } else { 2 }),
                    variable.sums(bottom),
                );
            let factors = match self.rule {
                Rule::ChiSquare => ratio.sqrt(),
                Rule::AdditiveChiSquare => self.factors[at] + ratio,
                _ => ratio,
            };
            self.factors[at] = self.column(&table, "factor", "Factor", self.unit(), factors).marked();
        }
    }

    fn normalize(&self, is_answer: bool) {
        let mut base = self.base_rate;
        for (variable, &factors) in self.variables.iter().zip(&self.factors) {
            let (table, at_base) = (self.table(variable), |factors: Column<'s>| factors.at(variable.base));
            let factors = match at_base(factors).reference() {
                Some(_) => table.0.show_as("Factor", factors),
                None => self.column(&table, "factor", "Factor", self.unit(), factors),
            };
            let label = if self.rule.is_additive() { "Difference from base" } else { "Relativity to base" };
            let normalized = self.column(
                &table,
                "to_base",
                label,
                self.unit(),
                self.rule.remove(factors, at_base(factors).repeat(factors.len())),
            );
            if is_answer {
                variable.answers(normalized);
            }
            base = self.rule.apply(base, at_base(factors));
        }
        let base = self.sheet.line("base_loss_cost", "Base loss cost", CENTS, base);
        if is_answer {
            self.sheet.answer(base);
        }
    }
}
