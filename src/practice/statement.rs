//! Prints a problem as an exam would, from its method's declarations.

use super::Problem;
use crate::input::{Field, Inputs, Kind, Raw, fields_applying, is_empty, read_scalar, reference};
use crate::scenario::pointing::source_in_words;
use crate::scenario::{Errors, Scenario};
use crate::worksheet::Worksheet;
use crate::worksheet::calendar::MONTH_NAMES;
use crate::worksheet::print::{flatten, in_sentence};
use crate::worksheet::unit::{Measure, NUMBER, Unit};
use chrono::Datelike;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Paragraph(String),
    Table { caption: String, headers: Vec<String>, rows: Vec<Vec<String>> },
    Facts(Vec<String>),
    Question(String),
}

impl Part {
    pub(super) fn is_ragged(&self) -> bool {
        matches!(self, Self::Table { headers, rows, .. } if rows.iter().any(|row| row.len() != headers.len()))
    }
}

pub fn of(problem: &Problem) -> Result<Vec<Part>, Errors> {
    let mut parts = if problem.given.is_empty() { printed(problem)? } else { problem.given.clone() };
    parts.extend(problem.parts.iter().map(|part| Part::Question(part.posed())));
    if problem.parts.is_empty() {
        let selections =
            if problem.open.is_empty() { "" } else { " Where a selection is needed, make one that you could defend." };
        parts.push(Part::Question(format!("{}{selections}", problem.question)));
    }
    Ok(parts)
}

/// The givens as their methods declare them, under an opening line.
pub(super) fn printed(problem: &Problem) -> Result<Vec<Part>, Errors> {
    let work = problem.scenario.solve()?;
    let asked: Vec<usize> = problem.asks.iter().filter_map(|id| work.find(id)).collect();
    let mut parts = vec![Part::Paragraph("You are given the following information.".into())];
    let withheld: Vec<String> = problem.open.iter().chain(&problem.unknown).cloned().collect();
    parts.extend(state(&problem.scenario, &work, &asked, &withheld, &problem.facts));
    Ok(parts)
}

impl Problem {
    /// With the statement and the steps' labels, which a link can do without.
    pub fn to_printed_json(&self) -> Result<Value, Errors> {
        let mut json = self.to_json();
        json["statement"] = as_text(&of(self)?).into();
        json["steps"] = json!(self.steps);
        Ok(json)
    }
}

/// All that a solution starts from.
pub fn givens(scenario: &Scenario, work: &Worksheet) -> Vec<Part> {
    state(scenario, work, &work.answers, &[], &[])
}

fn state(scenario: &Scenario, work: &Worksheet, asked: &[usize], withheld: &[String], extra: &[String]) -> Vec<Part> {
    let (upstream, mut stated) = (work.upstream(asked), Vec::new());
    for (at, (part, resolved)) in scenario.parts.iter().zip(scenario.resolved(work)).enumerate() {
        let (raw, mut inputs) = (Raw(&resolved), Cow::Borrowed(&part.inputs));
        for (_, cell) in
            withheld.iter().filter_map(|id| scenario.path_of(id)).filter(|(part, path)| *part == at && path.0.len() > 1)
        {
            cell.set(inputs.to_mut(), Value::Null);
        }
        let mut printer = Printer {
            raw,
            source: &|target| source_in_words(scenario, work, target),
            parts: Vec::new(),
            facts: Vec::new(),
        };
        let is_stated = |field: &&Field| !part.is_own_lines() && !withheld.contains(&part.qualify(field.key));
        for field in fields_applying(part.method.form, raw).filter(is_stated) {
            printer.field(
                field,
                &inputs,
                "",
                work.find(&part.qualify(field.key)).is_some_and(|figure| upstream[figure]),
            );
        }
        let Printer { parts, mut facts, .. } = printer;
        facts.extend(Some(part.method.assumes.to_string()).filter(|assumes| !assumes.is_empty()));
        let own = || (0..work.figures.len()).filter(|&figure| work.part_of(figure) == at);
        let lines = own().filter(|_| part.is_own_lines());
        facts.extend(lines.map(|line| format!("{} = {}", work.label(line), flatten(&work.in_words(line)))));
        let overridden = own().filter(|&figure| work.figures[figure].overridden());
        facts.extend(overridden.map(|figure| format!("{}: use {}.", work.label(figure), work.say(figure))));
        facts.extend(extra.iter().filter(|_| at + 1 == scenario.parts.len()).cloned());
        stated.extend((scenario.parts.len() > 1).then(|| Part::Paragraph(part.name())));
        stated.extend(parts.into_iter().chain((!facts.is_empty()).then_some(Part::Facts(facts))));
    }
    stated
}

struct Printer<'a> {
    raw: Raw<'a>,
    /// Where a reference comes from, in words.
    source: &'a dyn Fn(&str) -> String,
    parts: Vec<Part>,
    facts: Vec<String>,
}

impl Printer<'_> {
    /// `group` names the group that holds the field, if any. A rare default is stated only if it `matters`.
    fn field(&mut self, field: &Field, inputs: &Inputs, group: &str, matters: bool) {
        let value = inputs.get(field.key).filter(|value| !is_empty(value));
        let caption = format!("{group}{}", if field.says.is_empty() { field.label } else { field.says });
        match (field.kind, value) {
            _ if !field.applies(self.raw) => {}
            (_, Some(value)) if reference::target(value).is_some() => {
                let source = (self.source)(reference::target(value).unwrap_or_default());
                self.facts.push(format!("{group}{}: use {}.", field.label, in_sentence(&source)));
            }
            (Kind::Choice(_), _) => {
                let says = field.option(Raw(inputs).choice(field)).map_or("", |option| option.2);
                self.facts.extend((!says.is_empty()).then(|| format!("{group}{says}")));
            }
            (Kind::Table(_), Some(_)) => self.table(field, inputs, caption),
            (Kind::Triangle, Some(value)) => self.triangle(field, value, caption),
            (Kind::Groups([name, rest @ ..]), Some(_)) => {
                for member in Raw(inputs).rows(field).filter(|member| !member.0.values().all(is_empty)) {
                    let group = format!("{group}{}: ", member.text(name));
                    rest.iter().for_each(|field| self.field(field, member.0, &group, true));
                }
            }
            (_, Some(value)) => self.fact(field, value, group),
            (_, None) => {
                if let Some(default) = field.default.filter(|default| *default != 0.0 && (matters || !field.rare)) {
                    self.fact(field, &default.into(), group);
                }
            }
        }
    }

    fn fact(&mut self, field: &Field, value: &Value, group: &str) {
        let said = say(field, value, None);
        self.facts.push(match field.says {
            "" => format!("{group}{}: {said}", field.label),
            says => format!("{group}{}", says.replace("{}", &said)),
        });
    }

    fn table(&mut self, table: &Field, inputs: &Inputs, caption: String) {
        let rows: Vec<&Inputs> =
            Raw(inputs).rows(table).map(|row| row.0).filter(|row| !row.values().all(is_empty)).collect();
        let mut columns: Vec<(String, Vec<String>)> = Vec::new();
        for field in table.children().iter().filter(|field| field.applies(self.raw)) {
            let mut add = |header: &str, cell: &Field, values: Vec<Option<&Value>>| {
                if values.iter().flatten().any(|value| !is_empty(value)) {
                    let mut cells = column(cell, &values);
                    for (said, target) in cells
                        .iter_mut()
                        .zip(&values)
                        .filter_map(|(said, value)| Some((said, reference::target((*value)?)?)))
                    {
                        *said = (self.source)(target);
                    }
                    columns.push((header.into(), cells));
                }
            };
            match field.kind {
                Kind::Keyed(names, cell) => {
                    for name in names(self.raw) {
                        add(&name, cell, rows.iter().map(|row| row.get(field.key)?.get(&name)).collect());
                    }
                }
                _ => add(field.label, field, rows.iter().map(|row| row.get(field.key)).collect()),
            }
        }
        let rows = (0..rows.len()).map(|row| columns.iter().map(|column| column.1[row].clone()).collect()).collect();
        self.parts.push(Part::Table { caption, headers: columns.into_iter().map(|column| column.0).collect(), rows });
    }

    fn triangle(&mut self, field: &Field, value: &Value, caption: String) {
        let list = |value: &Value, key: &str| value[key].as_array().cloned().unwrap_or_default();
        let (plain, cell) = (Field::text("", ""), Field::number("", "", field.unit));
        let ages = list(value, "ages").into_iter().filter(|age| !is_empty(age));
        let ages = ages.map(|age| say(&Field::months("", ""), &age, None));
        let headers: Vec<String> = std::iter::once("Year".to_string()).chain(ages).collect();
        let row = |row: &Value| {
            let amount = |value: &Value| reference::target(value).map_or_else(|| say(&cell, value, None), self.source);
            let amounts = (1..headers.len()).map(|at| amount(&row["values"][at - 1]));
            std::iter::once(say(&plain, &row["origin"], None)).chain(amounts).collect()
        };
        let rows = list(value, "rows").iter().filter(|row| !is_empty(row)).map(row).collect();
        self.parts.push(Part::Table { caption, headers, rows });
    }
}

/// A column's cells, all to the same places. An empty cell states its default.
fn column(field: &Field, values: &[Option<&Value>]) -> Vec<String> {
    let default = field.default.map_or_else(|| Raw(&Inputs::new()).choice(field).into(), Value::from);
    let values: Vec<&Value> =
        values.iter().map(|value| value.filter(|value| !is_empty(value)).unwrap_or(&default)).collect();
    let places = values
        .iter()
        .filter_map(|value| read_scalar(field, value).ok()?.number())
        .map(|number| field.unit.shortest(number).places)
        .max();
    values.iter().map(|value| say(field, value, places.map(|places| field.unit.places(places)))).collect()
}

/// A value in full, as a statement gives it.
pub fn say(field: &Field, value: &Value, unit: Option<Unit>) -> String {
    let Some(datum) = read_scalar(field, value).ok().filter(|_| !is_empty(value)) else { return String::new() };
    match (datum.number(), datum.date()) {
        (Some(number), _) if field.unit.measure == Measure::Year => NUMBER.quote(number).replace(',', ""),
        (Some(number), _) => unit.unwrap_or(field.unit.shortest(number)).say(number),
        (_, Some(date)) => format!("{} {}, {}", MONTH_NAMES[date.month0() as usize], date.day(), date.year()),
        _ => datum.as_key(field),
    }
}

pub fn as_text(parts: &[Part]) -> String {
    let text = |part: &Part| match part {
        Part::Paragraph(text) | Part::Question(text) => text.clone(),
        Part::Facts(facts) => facts.iter().map(|fact| format!("- {fact}")).collect::<Vec<_>>().join("\n"),
        Part::Table { caption, headers, rows } => {
            let lines = || std::iter::once(headers).chain(rows);
            let widths: Vec<usize> =
                (0..headers.len()).map(|at| lines().map(|row| row[at].chars().count()).max().unwrap_or(0)).collect();
            let line = |row: &Vec<String>| {
                row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}")).collect::<String>()
            };
            lines()
                .fold(caption.clone(), |text, row| text + "\n" + line(row).trim_end())
                .trim_start_matches('\n')
                .into()
        }
    };
    parts.iter().map(text).collect::<Vec<_>>().join("\n\n")
}
