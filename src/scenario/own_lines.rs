//! A part of the student's own lines, each a label and a formula, for the odd step that no method has.

use crate::input::formula::{Formula, Keyed};
use crate::input::{Inputs, unknown_key};
use crate::method::prelude::*;
use crate::worksheet::FigureRef;

/// It is in no catalog, as there is nothing to practice, but is read, solved and edited like any method.
pub static OWN_LINES: Method = Method {
    id: "lines",
    title: "Own lines",
    source: "",
    summary: "Your own formulas, built from the figures of earlier parts.",
    guide: Guide { use_when: "A step is asked for that no method has.", assumes: "", fails_when: "" },
    form: &[Section::new("Lines", &[&LINES])],
    solve,
    examples: "[]",
    assumes: "",
    generate: |_| {},
    mistakes: &[],
};

pub static LINES: Field = Field::table("lines", "Lines", &[&LABEL, &FORMULA, &UNIT, &NAME]).rows(1, 50);
static LABEL: Field = Field::text("label", "Label").optional();
static FORMULA: Field = Field::text("formula", "Formula").optional().help("Click a figure to use it.");
static NAME: Field = Field::text("name", "Name").optional().rare().help("What other formulas call this line.");
static UNIT: Field = Field::choice(
    "unit",
    "Unit",
    &[
        Choice("number", "Number", ""),
        Choice("money", "Money", ""),
        Choice("cents", "Money, with cents", ""),
        Choice("factor", "Factor", ""),
        Choice("percent", "Percent", ""),
        Choice("change", "Change", ""),
        Choice("count", "Count", ""),
        Choice("years", "Years", ""),
        Choice("months", "Months", ""),
    ],
);
const UNITS: [Unit; 9] = [NUMBER, MONEY, CENTS, FACTOR, PERCENT, CHANGE, COUNT, YEARS, MONTHS];

fn parse(text: &str) -> Result<Formula, String> {
    Formula::parse_with_figures(text.strip_prefix('=').unwrap_or(text)).map_err(|misread| misread.why)
}

/// The ids that the formulas refer to, each with the path of its formula.
pub fn references(inputs: &Inputs) -> Vec<(String, String)> {
    let rows = inputs.get(LINES.key).and_then(|lines| lines.as_array()).into_iter().flatten().enumerate();
    let formulas = rows.filter_map(|(row, line)| Some((row, parse(line[FORMULA.key].as_str()?.trim()).ok()?)));
    let mut found = Vec::new();
    for (row, formula) in formulas {
        found.extend(formula.figure_ids().map(|id| (format!("{}[{row}].{}", LINES.key, FORMULA.key), id.to_string())));
    }
    found
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    sheet.step("Work your own lines", "Each line is a formula of the figures before it.");
    let mut names = Vec::new();
    for line in given.rows(&LINES).iter() {
        let (typed_name, typed_label) = (line.text(&NAME), line.text(&LABEL));
        let name = if typed_name.is_empty() { format!("line_{}", line.key()) } else { typed_name.clone() };
        let label = [typed_label, typed_name]
            .into_iter()
            .find(|text| !text.is_empty())
            .unwrap_or(format!("Line {}", line.key()));
        line.require(!name.contains(['/', ':', '[', ']']), &NAME, "A line's name cannot hold / : [ or ].")?;
        line.require(!names.contains(&name), &NAME, &format!("Two lines are named “{name}”."))?;
        line.require(line.has(&FORMULA), &FORMULA, &format!("A formula for “{label}” is needed."))?;
        let worked = parse(&line.text(&FORMULA)).and_then(|formula| formula.figures(sheet, &|id| find(sheet, id)));
        let (keys, figures): (Vec<_>, Vec<_>) = worked.or_else(|why| line.refuse(&FORMULA, &why))?.into_iter().unzip();
        let unit = UNITS[UNIT.options().iter().position(|option| line.is(&UNIT, option.0)).unwrap_or(0)];
        match &keys[..] {
            [key] if key.is_empty() => sheet.answer(sheet.line(&name, &label, unit, figures[0]).marked()),
            _ => sheet.answers(sheet.table("", &keys).column(&name, &label, unit, sheet.list(&figures)).marked()),
        }
        names.push(name);
    }
    Ok(())
}

/// The figure with this id, or the column of this name without its total.
fn find<'s>(sheet: &'s Sheet, id: &str) -> Result<Keyed<'s>, String> {
    let (own, work) = (sheet.qualify(id), sheet.written());
    let found: Vec<(String, usize)> = match work.figures.iter().position(|figure| figure.id == id || figure.id == own) {
        Some(figure) => vec![(String::new(), figure)],
        None => {
            [id, &own].iter().flat_map(|name| work.column(name)).map(|at| (work.figures[at].key.clone(), at)).collect()
        }
    };
    if found.is_empty() {
        let mut known = work.figures.iter().take(2_000).map(|figure| figure.id.as_str());
        return Err(unknown_key("figure before this line", id, &mut known));
    }
    Ok(found.into_iter().map(|(key, figure)| (key, sheet.recall(FigureRef(figure)))).collect())
}
