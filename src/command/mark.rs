//! `mark`: a problem's lines, or a workbook with the work in it.

use super::call::Call;
use crate::exchange::files;
use crate::exchange::workings::workings;
use crate::practice::scratch::Cells;
use crate::practice::{self, CellSlip, Marks, Problem};
use crate::scenario::{Errors, refusal};
use serde_json::{Value, json};

pub fn mark(call: &Call) -> Result<Value, Errors> {
    let problem = Problem::from_json(&call.json("PROBLEM")?)?;
    if call.get("sheet").is_none() {
        let answers = problem.read_answers(&call.json("ANSWERS")?)?;
        return Ok(printed(&problem, &practice::mark(&problem, &answers)?));
    }
    let sheet = files::read(&call.bytes("sheet")?, "windows-1252").and_then(|source| workings(&source, None));
    let sheet = sheet.map_err(|why| refusal("sheet", &why))?;
    let graded = practice::grade(&problem, &sheet, &Cells::new())?;
    let slip = |slip: &CellSlip| json!({"cell": slip.cell, "explanation": format!("{}. {}", slip.title, slip.explanation), "mistake": slip.mistake});
    let mut json = printed(&problem, &graded.marks);
    json["slips"] = graded.slips.iter().map(slip).collect();
    json["notes"] = sheet.notes().into();
    Ok(json)
}

fn printed(problem: &Problem, marks: &Marks) -> Value {
    let steps = problem.steps.iter().zip(&marks.steps).map(|(step, marked)| {
        let (name, explanation) = marked.diagnosis.as_ref().map(|found| (found.name, &found.explanation)).unzip();
        let mut json =
            json!({"figure": step.figure, "verdict": marked.verdict, "mistake": name, "explanation": explanation});
        marked.found.iter().for_each(|(cell, _)| json["cell"] = cell.as_str().into());
        json
    });
    json!({"points": marks.points, "out_of": problem.points(), "steps": steps.collect::<Value>()})
}
