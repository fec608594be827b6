//! Replaces a part's references with the values that they stand for, and notes where each came from.

use super::json::Errors;
use super::model::Scenario;
use super::own_lines;
use crate::input::number::to_json;
use crate::input::{
    Field, FieldError, Inputs, Kind, Raw, fields_applying, is_empty, locate, read_scalar, reference, unknown_key,
};
use crate::worksheet::calendar::iso_date;
use crate::worksheet::unit::Measure;
use crate::worksheet::{Worksheet, is_within};
use serde_json::{Value, json};
use std::borrow::Cow;

#[derive(Default)]
pub struct Links {
    /// The path of each referring number or date, and the id of its source.
    pub pairs: Vec<(String, String)>,
    /// The parts that are referred to.
    pub sources: Vec<usize>,
    /// References that are wrong whatever the earlier parts hold.
    pub faults: Errors,
    /// References to what an earlier part has not worked out.
    pub lost: Errors,
}

/// `earlier` holds the inputs of the parts before this one, resolved in their turn.
pub fn resolve<'a>(scenario: &'a Scenario, work: &Worksheet, earlier: &[Cow<Inputs>]) -> (Cow<'a, Inputs>, Links) {
    let part = &scenario.parts[earlier.len()];
    let mut resolver = Resolver { scenario, work, earlier, links: Links::default() };
    let mut inputs = Cow::Borrowed(&part.inputs);
    if part.is_own_lines() {
        for (path, id) in own_lines::references(&part.inputs) {
            // A line may refer to those above it.
            let is_own = scenario.locate(&id).map_or(!id.contains(':'), |found| found.0 == earlier.len());
            if !is_own && resolver.source(&id, &path).is_some() {
                resolver.links.pairs.push((path, id));
            }
        }
    } else if part.inputs.values().any(reference::may_be_in) {
        resolver.record(&part.method.fields().collect::<Vec<_>>(), inputs.to_mut(), "", None);
        // What the form hides is kept and ignored, and so is a reference in it.
        let (form, raw) = (part.method.form, Raw(&inputs));
        let applies = |error: &FieldError| {
            fields_applying(form, raw).any(|field| is_within(&error.field, field.key))
                && locate(form, &error.field).is_none_or(|(_, field)| field.applies(raw))
        };
        resolver.links.faults.retain(applies);
        resolver.links.lost.retain(applies);
    }
    (inputs, resolver.links)
}

impl Scenario {
    /// Each part's inputs, with the values that its references have in this solution.
    pub fn resolved(&self, work: &Worksheet) -> Vec<Cow<'_, Inputs>> {
        let mut resolved = Vec::new();
        while resolved.len() < self.parts.len() {
            resolved.push(resolve(self, work, &resolved).0);
        }
        resolved
    }

    /// Whether a part refers to the part with this id, which need not exist.
    pub(super) fn refers_to(&self, part: usize, id: &str) -> bool {
        let written = Value::from(self.parts[part].inputs.clone()).to_string();
        written.contains(&format!("\"from\":\"{id}:")) || written.contains(&format!("[{id}:"))
    }

    /// Whether a part draws on another, directly or through others.
    fn draws_on(&self, part: usize, other: usize) -> bool {
        let (mut reached, mut next) = (vec![part], 0);
        while let Some(&from) = reached.get(next) {
            let fresh: Vec<usize> = (0..self.parts.len())
                .filter(|at| !reached.contains(at) && self.refers_to(from, &self.parts[*at].id))
                .collect();
            reached.extend(fresh);
            next += 1;
        }
        reached.contains(&other)
    }
}

/// How a table's row is named: by its identifying cells, if it has them.
pub fn row_name(columns: &[&Field], row: &Inputs) -> Option<String> {
    let name = |column: &&Field| {
        Some(read_scalar(column, row.get(column.key).filter(|cell| !is_empty(cell))?).ok()?.as_key(column))
    };
    let names: Vec<String> = columns.iter().filter(|column| column.names_row).filter_map(name).collect();
    (!names.is_empty()).then(|| names.join(" · "))
}

/// The figure of a column that belongs in a row: by the row's name, where "12–24" goes with 12, or else by its place.
pub fn in_row(work: &Worksheet, column: &[usize], name: Option<&str>, place: usize) -> Option<usize> {
    let Some(name) = name else { return column.get(place).copied() };
    let keyed = |is_it: &dyn Fn(&str) -> bool| column.iter().copied().find(|&figure| is_it(&work.figures[figure].key));
    keyed(&|key| key == name).or_else(|| keyed(&|key| key.split('–').next() == Some(name)))
}

/// The origin and the age of a triangle's figure.
pub fn triangle_place(key: &str) -> Option<(&str, f64)> {
    let (origin, age) = key.rsplit_once('/')?;
    Some((origin, crate::input::number::plain(age.split('–').next()?)?))
}

struct Resolver<'a> {
    scenario: &'a Scenario,
    work: &'a Worksheet,
    earlier: &'a [Cow<'a, Inputs>],
    links: Links,
}

impl Resolver<'_> {
    /// The earlier part that a target lies in, and its id there.
    fn source<'t>(&mut self, target: &'t str, path: &str) -> Option<(usize, &'t str)> {
        let (own, parts) = (self.earlier.len(), &self.scenario.parts);
        let message = match (
            self.scenario.locate(target).filter(|found| !parts[found.0].id.is_empty()),
            target.split_once(':'),
        ) {
            (Some((part, local)), _) if part < own => {
                self.links.sources.push(part);
                return Some((part, local));
            }
            (Some((part, _)), _) if part == own => "This reference is circular: it points into its own part.".into(),
            (Some((part, _)), _) if self.scenario.draws_on(part, own) => {
                format!("This reference is circular: part ({}) itself draws on this part.", parts[part].id)
            }
            (Some((part, _)), _) => {
                format!("This refers to part ({}), which comes later. Move that part above this one.", parts[part].id)
            }
            (None, Some((part, _))) => format!(
                "This refers to part ({part}), which is not in the problem. Point it at another figure, or type a value."
            ),
            (None, None) => format!("“{target}” names no part. A reference begins with one, as in “a:{target}”."),
        };
        self.links.faults.push(FieldError::new(path, &message));
        None
    }

    fn record(&mut self, fields: &[&Field], record: &mut Inputs, prefix: &str, place: Option<usize>) {
        // A row's name may be a reference too, and the other cells go by it.
        let naming_first =
            fields.iter().filter(|field| field.names_row).chain(fields.iter().filter(|field| !field.names_row));
        for field in naming_first {
            if record.get(field.key).is_some_and(reference::may_be_in) {
                let row = place.map(|place| (row_name(fields, record), place));
                self.value(field, &mut record[field.key], &[prefix, field.key].concat(), row.as_ref());
            }
        }
    }

    fn value(&mut self, field: &Field, value: &mut Value, path: &str, row: Option<&(Option<String>, usize)>) {
        match (field.kind, reference::target(value).map(String::from), value) {
            (Kind::Keyed(_, cell), _, Value::Object(cells)) => {
                cells.iter_mut().for_each(|(name, value)| self.value(cell, value, &format!("{path}.{name}"), row))
            }
            // One that cannot be followed stays, so that the form keeps its shape.
            (_, Some(target), value) => _ = self.follow(field, &target, path, row).map(|found| *value = found),
            (Kind::Table(columns) | Kind::Groups(columns), _, Value::Array(rows)) => {
                for (at, row) in rows.iter_mut().enumerate() {
                    row.as_object_mut()
                        .into_iter()
                        .for_each(|row| self.record(columns, row, &format!("{path}[{at}]."), Some(at)));
                }
            }
            (Kind::Triangle, _, value) => {
                for (cell_path, cell) in amounts(value) {
                    self.value(&field.triangle_cell(), cell, &[path, &cell_path].concat(), None);
                }
            }
            _ => {}
        }
    }

    fn follow(
        &mut self,
        field: &Field,
        target: &str,
        path: &str,
        row: Option<&(Option<String>, usize)>,
    ) -> Option<Value> {
        let (part, local) = self.source(target, path)?;
        let exact = self.work.find(target);
        let column = if exact.is_some() && field.is_numeric() { Vec::new() } else { self.work.column(target) };
        let given = locate(self.scenario.parts[part].method.form, local);
        let found = match (field.kind, exact, row, given) {
            (Kind::Number | Kind::Date, Some(figure), ..) => self.figure(field, figure, path),
            (Kind::Number | Kind::Date, _, Some((name, place)), _) if !column.is_empty() => {
                match in_row(self.work, &column, name.as_deref(), *place) {
                    Some(figure) => self.figure(field, figure, path),
                    None if !field.required => Ok(Value::Null),
                    None => Err(format!("has no row for {}", name.as_deref().unwrap_or("this one"))),
                }
            }
            (Kind::Triangle, ..) if !column.is_empty() => self.triangle(field, &column, path),
            (.., Some((there, source)))
                if std::mem::discriminant(&source.kind) == std::mem::discriminant(&field.kind) =>
            {
                let inputs = &self.earlier[part];
                let default = || source.default.map_or_else(|| Raw(inputs).choice(&source).into(), to_json);
                let mut value = there.get(inputs).filter(|value| !is_empty(value)).cloned().unwrap_or_else(default);
                self.share(field, &source, &mut value, path, target);
                Ok(value)
            }
            (_, None, _, None) if column.is_empty() => {
                let mut known = self.work.figures.iter().take(2_000).map(|figure| figure.id.as_str());
                let message =
                    format!("{} has lost its source. {}", field.label, unknown_key("figure", target, &mut known));
                self.links.lost.push(FieldError::new(path, &message));
                return None;
            }
            _ => Err("is not of the kind that belongs here".into()),
        };
        let lost = |why: String| FieldError::new(path, &format!("{} refers to “{target}”, which {why}.", field.label));
        found.map_err(|why| self.links.lost.push(lost(why))).ok()
    }

    fn figure(&mut self, field: &Field, figure: usize, path: &str) -> Result<Value, String> {
        let (named, wants_date) = (&self.work.figures[figure], matches!(field.kind, Kind::Date));
        if wants_date != (self.work.unit(figure).measure == Measure::Date) {
            return Err(if wants_date { "is not a date" } else { "is a date" }.into());
        }
        let value = match wants_date {
            _ if named.value.is_nan() => None,
            true => self.work.date(figure).map(|date| iso_date(date).into()),
            false => Some(to_json(named.value)),
        };
        self.links.pairs.extend(value.is_some().then(|| (path.into(), named.id.clone())));
        value.ok_or_else(|| "has no value".into())
    }

    fn triangle(&mut self, field: &Field, figures: &[usize], path: &str) -> Result<Value, String> {
        let work = self.work;
        let places: Option<Vec<_>> = figures.iter().map(|&figure| triangle_place(&work.figures[figure].key)).collect();
        let places = places.ok_or("is not a triangle")?;
        let mut ages: Vec<f64> = places.iter().map(|place| place.1).collect();
        ages.sort_by(f64::total_cmp);
        ages.dedup();
        let mut rows: Vec<(&str, Vec<Value>)> = Vec::new();
        for (&figure, (origin, age)) in figures.iter().zip(places) {
            let row = rows.iter().position(|row| row.0 == origin).unwrap_or_else(|| {
                rows.push((origin, vec![Value::Null; ages.len()]));
                rows.len() - 1
            });
            let column = ages.partition_point(|earlier| *earlier < age);
            rows[row].1[column] =
                self.figure(&field.triangle_cell(), figure, &format!("{path}.rows[{row}].values[{column}]"))?;
        }
        let rows: Value =
            rows.into_iter().map(|(origin, values)| json!({"origin": origin, "values": values})).collect();
        Ok(json!({"ages": ages.into_iter().map(to_json).collect::<Value>(), "rows": rows}))
    }

    /// Links each number of a copied given to its source, and drops the columns that this field does not have.
    fn share(&mut self, field: &Field, source: &Field, value: &mut Value, path: &str, target: &str) {
        match (field.kind, value) {
            (_, value) if is_empty(value) => *value = Value::Null,
            (Kind::Table(columns) | Kind::Groups(columns), Value::Array(rows)) => {
                for (at, row) in rows.iter_mut().enumerate().filter_map(|(at, row)| Some((at, row.as_object_mut()?))) {
                    row.retain(|key, cell| {
                        let [own, theirs] =
                            [columns, source.children()].map(|all| all.iter().find(|column| column.key == key));
                        let (path, target) = (format!("{path}[{at}].{key}"), format!("{target}[{at}].{key}"));
                        own.zip(theirs).map(|(own, theirs)| self.share(own, theirs, cell, &path, &target)).is_some()
                    });
                }
            }
            (Kind::Keyed(_, cell), Value::Object(cells)) => {
                for (name, value) in cells {
                    self.share(cell, cell, value, &format!("{path}.{name}"), &format!("{target}.{name}"));
                }
            }
            (Kind::Triangle, value) => {
                for (within, cell) in amounts(value) {
                    let cell_field = field.triangle_cell();
                    self.share(
                        &cell_field,
                        &source.triangle_cell(),
                        cell,
                        &[path, &within].concat(),
                        &[target, &within].concat(),
                    );
                }
            }
            (Kind::Number | Kind::Date, value) => {
                // Text is read by the unit of the box that it was typed in.
                if let Some(number) = read_scalar(source, value).ok().and_then(|datum| datum.number()) {
                    *value = to_json(number);
                }
                self.links.pairs.push((path.into(), target.into()));
            }
            _ => {}
        }
    }
}

/// A stored triangle's amounts, each with its path within the triangle.
fn amounts(triangle: &mut Value) -> impl Iterator<Item = (String, &mut Value)> {
    let rows = triangle.get_mut("rows").and_then(Value::as_array_mut).into_iter().flatten().enumerate();
    rows.flat_map(|(row, stored)| {
        let values = stored.get_mut("values").and_then(Value::as_array_mut).into_iter().flatten().enumerate();
        values.map(move |(column, value)| (format!(".rows[{row}].values[{column}]"), value))
    })
}
