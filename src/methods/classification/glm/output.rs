//! Reading the printed output of a model that someone else has fitted.

use super::exhibits::{self, Estimates, Summary};
use crate::ingredients::book::cells::{self, LEVEL, Variable};
use crate::method::prelude::*;
use crate::methods::classification::book::unit_for;

pub static FIELDS: [&Field; 7] = [&INTERCEPT, &ESTIMATES, &RISK, &REDUCED, &DEVIANCE, &DISPERSION, &OBSERVATIONS];

pub static INTERCEPT: Field = Field::number("intercept", "Intercept", NUMBER).says("The intercept is {}.");
pub static VARIABLE: Field = Field::text("variable", "Variable").identifies();
pub static COEFFICIENT: Field = Field::number("coefficient", "Coefficient", NUMBER.places(3));
pub static ERROR: Field = Field::number("standard_error", "Standard error", NUMBER.places(3)).above(0.0).optional();
pub static ESTIMATES: Field = Field::table("estimates", "Estimates", &[&VARIABLE, &LEVEL, &COEFFICIENT, &ERROR])
    .rows(2, 200)
    .help("List every level. A base level has a coefficient of zero and no standard error.");
pub static RISK: Field = Field::table("risk", "Risk to be priced", &[&VARIABLE, &OWN_LEVEL])
    .optional()
    .help("A variable left out is at its base level.");
static OWN_LEVEL: Field = Field::text(LEVEL.key, LEVEL.label);
pub static DEVIANCE: Field = Field::number("deviance", "Deviance", NUMBER)
    .at_least(0.0)
    .when(is_tested)
    .says("The full model's deviance is {}.");
pub static REDUCED: Field =
    Field::table("reduced", "Models with one variable left out", &[&VARIABLE, &REDUCED_DEVIANCE]).optional();
static REDUCED_DEVIANCE: Field = Field::number(DEVIANCE.key, "Deviance", NUMBER).at_least(0.0);
pub static DISPERSION: Field = Field::number("dispersion", "Dispersion", NUMBER)
    .above(0.0)
    .default(1.0)
    .when(is_tested)
    .says("The dispersion is {}.");
pub static OBSERVATIONS: Field = Field::count("observations", "Rows fitted")
    .at_least(1.0)
    .optional()
    .when(is_tested)
    .says("The model was fitted to {} rows.");

fn is_tested(raw: Raw) -> bool {
    raw.has(&REDUCED)
}

pub fn read<'s>(sheet: &'s Sheet, given: Givens<'s>, log: bool) -> Outcome {
    let (rows, intercept) = (given.rows(&ESTIMATES), given.figure(&INTERCEPT));
    let names = Variable::of(sheet, "the estimates", rows.texts(&VARIABLE));
    let unit = unit_for(if log { intercept.value().exp() } else { intercept.value() });
    sheet.step(
        "Start from the base levels",
        "The intercept is the expected value, on the scale of the link, of a risk at every base level.",
    );
    let base = exhibits::base_value(sheet, intercept, log, unit).marked();

    exhibits::relativity_step(sheet);
    let mut effects = Vec::new();
    for name in &names.levels {
        let own: Vec<&Givens> = rows.iter().filter(|row| row.text(&VARIABLE) == *name).collect();
        let has_base = own.iter().any(|row| row.number(&COEFFICIENT) == Some(0.0));
        given.require(has_base, &ESTIMATES, &format!("List the base level of {name}, with a coefficient of zero."))?;
        let levels: Vec<String> = own.iter().map(|row| row.text(&LEVEL)).collect();
        let [coefficients, errors] =
            [&COEFFICIENT, &ERROR].map(|field| sheet.each(own.len(), |at| own[at].figure(field)));
        let none = sheet.list(&[]);
        let estimates =
            Estimates { name, levels: &levels, coefficients, errors, weights: none, one_way: none, truth: Vec::new() };
        effects.push((estimates.show(sheet, log, unit).marked(), levels));
    }

    if given.has(&RISK) {
        let mut expected = base;
        for row in given.rows(&RISK).iter() {
            let (effect, levels) = &effects[names.find(*row, &VARIABLE)?];
            let effect = effect.at(cells::named(levels, row.key(), *row, &LEVEL)?);
            expected = if log { expected * effect } else { expected + effect };
        }
        sheet.step(
            "Price the risk",
            "Coefficients add up on the scale of the link. Under a log link, that makes the relativities multiply.",
        );
        sheet.answer(sheet.line("prediction", "Expected value for the risk", unit, expected));
    }
    if given.has(&REDUCED) {
        let reduced = given.rows(&REDUCED);
        let parameters = |row: &Givens<'s>| {
            row.require(
                row.number(&DEVIANCE) >= given.number(&DEVIANCE),
                &DEVIANCE,
                "Leaving a variable out cannot lower the deviance.",
            )?;
            Ok(effects[names.find(*row, &VARIABLE)?].1.len() as f64 - 1.0)
        };
        let dropped = reduced.iter().map(parameters).collect::<Outcome<Vec<_>>>()?;
        let summary = Summary {
            rows: given.figure(&OBSERVATIONS),
            parameters: sheet.constant((1 + rows.len() - effects.len()) as f64),
            deviance: given.figure(&DEVIANCE),
            dispersion: given.figure(&DISPERSION),
        };
        sheet.answers(summary.test(sheet, &reduced.keys(), reduced.column(&DEVIANCE), &dropped));
    }
    sheet.answer(base);
    Ok(())
}
