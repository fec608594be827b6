//! The calls that work a scenario: `solve`, `time` and `export`.

use crate::app::route::Route;
use crate::exchange::{files, workbook};
use crate::input::FieldError;
use crate::render::{self, solution::View};
use crate::scenario::{Errors, Scenario, refusal};
use crate::worksheet::print::flatten;
use serde_json::{Map, Value, json};
use std::time::Instant;

/// What was worked, with `errors` beside it while an answer waits. Input that is wrong gives only the errors.
pub fn solve(scenario: &Scenario) -> Result<Value, Errors> {
    let solution = scenario.attempt();
    let (work, errors) = (&solution.work, &solution.errors);
    if !errors.iter().all(FieldError::is_missing) {
        return Err(solution.errors);
    }
    let answers = work.answers.iter().map(|&answer| &work.figures[answer]).filter(|answer| answer.value.is_finite());
    let answers: Map<String, Value> = answers.map(|answer| (answer.id.clone(), answer.value.into())).collect();
    let figures = work.figures.iter().enumerate().filter(|(_, figure)| !figure.waits()).map(|(at, figure)| {
        let formula = flatten(&work.in_words(at));
        json!({"id": figure.id, "label": work.label(at), "value": figure.value, "given": figure.given(), "formula": formula})
    });
    let warnings: Vec<&str> = work.warnings.iter().map(|warning| warning.message.as_str()).collect();
    let waiting =
        solution.waiting(scenario).into_iter().map(|(figure, needs)| json!({"figure": figure, "needs": needs}));
    let mut printed = json!({
        "answers": answers, "figures": figures.collect::<Value>(), "warnings": warnings,
        "waiting": waiting.collect::<Value>(), "unused": solution.unused,
    });
    if !errors.is_empty() {
        printed["errors"] = errors.iter().map(FieldError::to_json).collect();
    }
    Ok(printed)
}

/// The best time over a second of solves, from stored inputs to the whole worksheet.
pub fn time(scenario: &Scenario) -> Result<Value, Errors> {
    let (began, mut best) = (Instant::now(), f64::MAX);
    while began.elapsed().as_secs() < 1 {
        let start = Instant::now();
        std::hint::black_box(scenario.solve()?);
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(json!({"microseconds": best * 1e6}))
}

pub fn export(scenario: &Scenario, out: &str) -> Result<Value, Errors> {
    let work = scenario.solve()?;
    let bytes = match out.rsplit('.').next().map(str::to_lowercase).as_deref() {
        Some("html") => {
            let view = View { work: &work, width: 818.0, tools: false, whole: true, beside: &Default::default() };
            render::document(&scenario.heading(), &view.printed(scenario)).into_bytes()
        }
        Some("xlsx") => {
            let link = Route::carrying(Route::Scenario, &scenario.to_json())
                .map(|route| format!("{}{route}", std::env::var("ONLEVEL_ADDRESS").unwrap_or_default()));
            files::write(&workbook::of(scenario, &work, link.as_deref())).map_err(|why| refusal("out", &why))?
        }
        _ => return Err(refusal("out", "The file to write must end in .xlsx or .html.")),
    };
    std::fs::write(out, bytes).map_err(|error| refusal("out", &format!("{out} cannot be written: {error}.")))?;
    Ok(json!({"written": out}))
}
