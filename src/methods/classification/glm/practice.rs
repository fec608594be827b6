//! Problems and mistakes in reading a GLM's output.

use super::output::{
    COEFFICIENT, DEVIANCE, DISPERSION, ERROR, ESTIMATES, INTERCEPT, OBSERVATIONS, REDUCED, RISK, VARIABLE,
};
use crate::ingredients::book::cells::LEVEL;
use crate::method::prelude::*;
use crate::methods::classification::book::DATA;

pub fn generate(draft: &mut Draft) {
    draft.set(&DATA, "output");
    let (response, least, most) = draft.pick([("claim frequency", -2.2, -1.2), ("claim severity", 7.0, 8.5)]);
    draft.draw(&INTERCEPT, least, most, 0.05);
    draft.fact(&format!("The model is of {response}."));
    let variables =
        [("Driver age", ["Adult", "Youth", "Senior"], 0.4), ("Territory", ["Rural", "Urban", "Suburban"], 0.2)];
    // Leaving out the last variable raises the scaled deviance by about the sum of its squared z-scores.
    let mut evidence = 0.0;
    for (variable, levels, least) in variables {
        evidence = 0.0;
        for (at, level) in levels.into_iter().enumerate() {
            let coefficient = [0.0, draft.number(least, least + 0.35, 0.005), draft.nonzero(-0.3, 0.2, 0.005)][at];
            let error = (at > 0).then(|| draft.number(0.04, 0.14, 0.005));
            evidence += error.map_or(0.0, |error| (coefficient / error).powi(2));
            draft.push(&ESTIMATES, row![VARIABLE: variable, LEVEL: level, COEFFICIENT: coefficient, ERROR: error]);
        }
    }
    let level = draft.pick(["Urban", "Suburban"]);
    match draft.pick(draft.by_level([[0, 0, 1], [0, 1, 2], [1, 2, 2]])) {
        0 => {
            draft.push(&RISK, row![VARIABLE: "Driver age", LEVEL: "Youth"]);
            draft.push(&RISK, row![VARIABLE: "Territory", LEVEL: level]);
            draft.question = format!("Calculate the expected {response} of the risk.");
        }
        1 => {
            for figure in ["relativity", "lower", "upper"] {
                draft.ask(&format!("{figure}/Territory/{level}"));
            }
            draft.question = format!(
                "Calculate the {level} relativity, and the two ends of its range of two standard errors. Consider whether it differs from the base level."
            );
        }
        _ => draw_test(draft, least > 0.0, evidence),
    }
}

fn draw_test(draft: &mut Draft, is_severity: bool, evidence: f64) {
    let rows = draft.draw(&OBSERVATIONS, 5_000.0, 40_000.0, 1_000.0);
    let dispersion = if is_severity { draft.choose(&DISPERSION, [0.5, 0.8, 1.5, 2.0]) } else { 1.0 };
    let deviance = draft.near(rows * dispersion * 0.8, 0.1, 0.1);
    draft.set(&DEVIANCE, deviance);
    let rise = draft.near(evidence, 0.1, 0.1) * dispersion;
    draft.push(&REDUCED, row![VARIABLE: "Territory", DEVIANCE: round(deviance + rise, 1)]);
    let (figure, criterion) = if draft.level == Level::Hard { ("bic_change", "BIC") } else { ("aic_change", "AIC") };
    draft.ask(&format!("{figure}/Territory"));
    draft.question = format!(
        "Calculate how much {criterion} rises if Territory is left out; a fall is negative. Consider whether to keep it."
    );
}

pub static MISTAKES: &[Mistake] = &[
    Mistake {
        name: "Read a coefficient as a percentage",
        make: |slip| {
            slip.only(&DATA, "output")?;
            slip.replace_each("relativity", &|slip, key, _| Some(1.0 + slip.at("estimate", key)?))?;
            Some("Under a log link the relativity is exp(coefficient). One plus the coefficient is close only when it is small.".into())
        },
    },
    Mistake {
        name: "Used one standard error",
        make: |slip| {
            slip.only(&DATA, "output")?;
            slip.replace_each("error", &|_, _, right| Some(right / 2.0))?;
            Some("One standard error covers only about two chances in three. The range is two on either side of the coefficient.".into())
        },
    },
    Mistake {
        name: "Counted the base level as a parameter",
        make: |slip| {
            slip.only(&DATA, "output")?;
            slip.replace_each("freedom", &|_, _, right| Some(right + 1.0))?;
            Some(
                "The base level is part of the intercept, so a variable has one parameter fewer than it has levels."
                    .into(),
            )
        },
    },
    Mistake {
        name: "Did not scale the deviance",
        make: |slip| {
            slip.given(&DISPERSION)?;
            slip.clear(&DISPERSION)?;
            Some("Deviances are compared after dividing by the dispersion, which is not 1 in this model.".into())
        },
    },
];
