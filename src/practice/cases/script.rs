//! Carries out a family's lines, which `docs/questions.md` describes, to set one case.

use super::values::{Drawn, Values, enclosed, shown, split};
use super::{Family, piece};
use crate::method::Level;
use crate::practice::problem::steps_toward;
use crate::practice::statement::Part as Given;
use crate::practice::{PartKind, Problem, ProblemStep, QuestionPart};
use crate::scenario::{Part, method_named};
use serde_json::{Value, json};

struct Script {
    values: Values,
    given: Vec<Given>,
    asked: Vec<QuestionPart>,
    open: Vec<String>,
}

pub fn set(family: &'static Family, seed: u64) -> Drawn<Problem> {
    let (given, asked, open) = Default::default();
    let mut script = Script { values: Values::new(seed), given, asked, open };
    script.run(&family.lines)?;
    let Script { mut values, given, asked: mut parts, open } = script;
    let (scenario, work) = (values.scenario(), values.work()?);
    if let Some(warning) = work.warnings.first() {
        return Err(warning.message.clone());
    }
    let (mut steps, mut asks) = (Vec::new(), Vec::<String>::new());
    let figures = |ids: &[String]| ids.iter().filter_map(|id| work.find(id)).collect::<Vec<_>>();
    for part in &mut parts {
        if part.kind == PartKind::Explain {
            part.answer = part.key_points.iter().take(part.needed).cloned().collect::<Vec<_>>().join(" ");
            continue;
        }
        // What an earlier part has paid for earns nothing again.
        let paid = work.upstream(&figures(&asks));
        let mut own = steps_toward(work, &figures(&part.asks));
        let is_repeat = |id: &str| steps.iter().any(|step: &ProblemStep| work.value(&step.figure) == work.value(id));
        let is_new = |id: &str| work.find(id).is_some_and(|figure| !paid[figure]) && !is_repeat(id);
        own.retain(|step| part.asks.contains(&step.figure) || is_new(&step.figure));
        steps.extend(part.take_steps(own, work));
        asks.extend(part.asks.clone());
    }
    steps.sort_by_key(|step| work.find(&step.figure));
    let (level, task) = (Some(Level::Exam), Some(family.task.into()));
    let problem = Problem { level, task, given, parts, steps, asks, open, ..Problem::bare(scenario) };
    problem.completed().map_err(|errors| errors.into_iter().map(|error| error.message).collect())
}

/// `name[count] rest` as its three pieces; the count is empty for a bare name.
fn counted(text: &str) -> Drawn<(&str, &str, &str)> {
    let (name, rest) = text.split_at(text.find(['[', ' ']).unwrap_or(text.len()));
    let (count, rest) = if rest.starts_with('[') { enclosed(rest)? } else { ("", rest) };
    Ok((name, count, rest.trim()))
}

fn pair<'a>(text: &'a str, mark: &str) -> Drawn<(&'a str, &'a str)> {
    text.split_once(mark).ok_or_else(|| format!("“{mark}” is missing"))
}

/// The place in some JSON that a path such as `variables.0.name` leads to, made if need be.
fn place<'a>(json: &'a mut Value, path: &str) -> &'a mut Value {
    path.split('.').fold(json, |json, key| match key.parse::<usize>() {
        Ok(at) if json.get(at).is_some() => &mut json[at],
        _ => &mut json[key],
    })
}

impl Script {
    fn run(&mut self, lines: &'static [String]) -> Drawn {
        lines.iter().try_for_each(|line| self.line(line).map_err(|why| format!("{why} (in “{line}”)")))
    }

    fn line(&mut self, line: &'static str) -> Drawn {
        let (verb, _, _) = counted(line)?;
        let rest = line[verb.len()..].trim();
        match verb {
            "use" => self.run(piece(rest).ok_or("there is no such piece")?)?,
            "if" => {
                let (condition, line) = pair(rest, " then ")?;
                if self.values.number(condition)? != 0.0 {
                    self.line(line)?;
                }
            }
            "require" if self.values.number(rest)? == 0.0 => return Err("the draw does not fit".into()),
            "require" => {}
            "let" => split(rest, ';').into_iter().try_for_each(|text| self.name(text))?,
            "work" => {
                let method = method_named(rest).map_err(|_| "there is no such method");
                let part = if rest == "lines" { Part::own_lines() } else { Part::new(method?, Default::default()) };
                let parts = self.values.parts();
                parts.push(Part { id: QuestionPart::letter(parts.len()), ..part });
            }
            "set" => {
                let entries = self.entries(rest)?;
                self.part()?.inputs.extend(entries.as_object().cloned().unwrap_or_default());
            }
            "rows" => {
                let (path, count, entries) = counted(rest)?;
                let rows = self.each(count, &|script| script.entries(entries))?;
                self.append(path, rows)?;
            }
            "line" => {
                let (head, formula) = pair(rest, " = ")?;
                let (name, head) = pair(head, " ")?;
                let (unit, label) = pair(head, " ")?;
                let (label, formula) = (self.values.text(label)?, format!("={}", self.values.text(formula)?));
                self.append("lines", vec![json!({"name": name, "unit": unit, "label": label, "formula": formula})])?;
            }
            "open" => {
                let id = self.part()?.qualify(rest);
                self.open.push(id);
            }
            "say" => self.given.push(Given::Paragraph(self.values.text(rest)?)),
            "fact" => match (self.values.text(rest)?, self.given.last_mut()) {
                (fact, Some(Given::Facts(facts))) => facts.push(fact),
                (fact, _) => self.given.push(Given::Facts(vec![fact])),
            },
            "table" => self.table(rest)?,
            "triangle" => self.triangle(rest)?,
            "calculate" | "explain" => self.question(verb, rest)?,
            "point" => {
                let point = self.values.text(rest)?;
                self.asked.last_mut().ok_or("no part is begun")?.key_points.push(point);
            }
            _ => return Err("there is no such verb".into()),
        }
        Ok(())
    }

    fn part(&mut self) -> Drawn<&mut Part> {
        Ok(self.values.parts().last_mut().ok_or("no work is begun")?)
    }

    /// Once for each `i`, from 0.
    fn each<T>(&mut self, count: &str, make: &dyn Fn(&mut Self) -> Drawn<T>) -> Drawn<Vec<T>> {
        let one = |script: &mut Self, at: usize| {
            script.values.set("i", at as f64);
            make(script)
        };
        (0..self.values.number(count)? as usize).map(|at| one(self, at)).collect()
    }

    /// `x = ..`, a list `x[n] = ..` over `i`, or a triangle `x[n,n] = ..` over `i` and `j`.
    fn name(&mut self, text: &'static str) -> Drawn {
        let (name, counts, formula) = counted(text)?;
        let (formula, counts) = (formula.trim_start_matches('='), split(counts, ','));
        if counts == [""] {
            let value = self.values.number(formula)?;
            self.values.set(name, value);
            return Ok(());
        }
        let (count, is_list) = (self.values.number(counts[0])? as usize, counts.len() == 1);
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for row in 0..if is_list { 1 } else { count } {
            let mut entries = Vec::new();
            for at in 0..count - row {
                self.values.set("i", if is_list { at } else { row } as f64);
                self.values.set("j", at as f64);
                // Each entry may build on those before it.
                self.values.named.insert(name, [&rows[..], std::slice::from_ref(&entries)].concat());
                entries.push(self.values.number(formula)?);
            }
            rows.push(entries);
        }
        self.values.named.insert(name, rows);
        Ok(())
    }

    /// `key = value; ..`, where a value is "text", an @reference, a triangle's name or a formula.
    fn entries(&mut self, text: &str) -> Drawn<Value> {
        let mut object = json!({});
        for entry in split(text, ';') {
            let (key, value) = pair(entry, " = ")?;
            let triangle = self.values.named.get(value).filter(|rows| rows.len() > 1).cloned();
            *place(&mut object, key) = match (value.split_at_checked(1), triangle) {
                (Some(("\"", text)), _) => match self.values.text(text.trim_end_matches('"'))? {
                    text if text.is_empty() => continue,
                    text => text.parse::<serde_json::Number>().map_or_else(|_| text.into(), Value::Number),
                },
                (Some(("@", id)), _) => json!({"from": self.values.text(id)?}),
                (_, Some(rows)) => {
                    let ages: Value = (1..=rows.len()).map(|age| 12 * age).collect();
                    let row = |(row, year): (Vec<f64>, i32)| json!({"origin": year.to_string(), "values": row});
                    let years = self.values.number("y")? as i32..;
                    json!({"ages": ages, "rows": rows.into_iter().zip(years).map(row).collect::<Value>()})
                }
                _ => shown("", self.values.number(value)?)?.parse().map_or(Value::Null, Value::Number),
            };
        }
        Ok(object)
    }

    fn append(&mut self, path: &str, rows: Vec<Value>) -> Drawn {
        let (key, within) = path.split_once('.').map_or((path, None), |(key, within)| (key, Some(within)));
        let input = self.part()?.inputs.entry(key).or_insert(Value::Null);
        let table = match within {
            Some(within) => place(input, within),
            None => input,
        };
        *table = table.as_array().into_iter().flatten().cloned().chain(rows).collect();
        Ok(())
    }

    /// `[rows] Caption | Header: cell | ..`. A column with no header is left out.
    fn table(&mut self, text: &str) -> Drawn {
        let (_, count, text) = counted(text)?;
        let (pieces, mut columns) = (split(text, '|'), Vec::new());
        for column in &pieces[1..] {
            let [header, cell] = split(column, ':')[..] else { return Err("a column needs one colon".into()) };
            columns.extend(Some((self.values.text(header)?, cell)).filter(|column| !column.0.is_empty()));
        }
        let rows = self.each(count, &|script| columns.iter().map(|column| script.values.text(column.1)).collect())?;
        let (caption, headers) = (self.values.text(pieces[0])?, columns.into_iter().map(|column| column.0).collect());
        self.given.push(Given::Table { caption, headers, rows });
        Ok(())
    }

    /// `name style Caption`
    fn triangle(&mut self, text: &str) -> Drawn {
        let (name, text) = pair(text, " ")?;
        let (style, caption) = pair(text, " ")?;
        let amounts = self.values.named.get(name).cloned().ok_or("there is no such triangle")?;
        let ages = (1..=amounts.len()).map(|age| format!("{} months", 12 * age));
        let (headers, mut rows) =
            (std::iter::once("Accident year".into()).chain(ages).collect::<Vec<String>>(), Vec::new());
        for (amounts, year) in amounts.iter().zip(self.values.number("y")? as i32..) {
            let cells = amounts.iter().map(|amount| shown(style, *amount));
            let mut row: Vec<String> = std::iter::once(Ok(year.to_string())).chain(cells).collect::<Drawn<_>>()?;
            row.resize(headers.len(), String::new());
            rows.push(row);
        }
        self.given.push(Given::Table { caption: self.values.text(caption)?, headers, rows });
        Ok(())
    }

    /// Makes each of these figures an answer of its part of the scenario.
    fn ask(&mut self, ids: &str) -> Drawn<Vec<String>> {
        let ids: Vec<String> = split(ids, ',').into_iter().map(|id| self.values.text(id)).collect::<Drawn<_>>()?;
        for id in &ids {
            let (letter, local) = pair(id, ":")?;
            let part = self.values.parts().iter_mut().find(|part| part.id == letter).ok_or("there is no such work")?;
            part.asks.extend((!part.is_own_lines()).then(|| local.to_string()));
        }
        Ok(ids)
    }

    /// `calculate POINTS figure, figure | Question`, or `explain POINTS Question`.
    fn question(&mut self, verb: &str, text: &str) -> Drawn {
        let (points, mut text) = pair(text, " ")?;
        let (id, points) = (QuestionPart::letter(self.asked.len()), self.values.number(points)?);
        let mut part = QuestionPart { id, points, ..QuestionPart::default() };
        if verb == "explain" {
            (part.kind, part.needed) = (PartKind::Explain, (2.0 * points) as usize);
        } else {
            let [ids, question] = split(text, '|')[..] else { return Err("a calculation needs one bar".into()) };
            (part.asks, text) = (self.ask(ids)?, question);
        }
        self.asked.push(QuestionPart { question: self.values.text(text)?, ..part });
        Ok(())
    }
}
