//! Changes to a scenario, each of which can be taken back.

use super::model::{MOST_PARTS, Part, Scenario, Unknown};
use crate::input::path::Path;
use crate::input::{Field, Inputs, Raw};
use crate::worksheet::Rounding;
use crate::worksheet::exhibit::Action;
use serde_json::Value;
use std::mem::replace;

/// A number is the place of the part that is changed.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Input(usize, Path, Value),
    /// By the figure's id on the worksheet.
    Override(String, Option<f64>),
    Asks(usize, Vec<String>),
    Unknowns(usize, Vec<Unknown>),
    PartTitle(usize, String),
    /// Parts added, moved or removed.
    Parts(Vec<Part>),
    Title(String),
    Notes(String),
    Statement(String),
    Rounding(Rounding),
}

impl Change {
    /// Whether both are keystrokes in one box, and so undo together.
    pub fn continues(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Input(part, path, _), Self::Input(same_part, same_path, _)) => {
                (part, path) == (same_part, same_path)
            }
            (Self::PartTitle(part, _), Self::PartTitle(same, _))
            | (Self::Unknowns(part, _), Self::Unknowns(same, _)) => part == same,
            (Self::Title(_), Self::Title(_))
            | (Self::Notes(_), Self::Notes(_))
            | (Self::Statement(_), Self::Statement(_)) => true,
            _ => false,
        }
    }
}

impl Scenario {
    /// Makes a change, and gives the change that takes it back. One to a part that is not there does nothing.
    pub fn apply(&mut self, change: Change) -> Change {
        let count = self.parts.len();
        match change {
            Change::Input(part, path, value) if part < count => {
                let before = path.set(&mut self.parts[part].inputs, value);
                Change::Input(part, path, before)
            }
            Change::Override(id, value) => {
                let before = self.set_override(&id, value);
                Change::Override(id, before)
            }
            Change::Asks(part, asks) if part < count => Change::Asks(part, replace(&mut self.parts[part].asks, asks)),
            Change::Unknowns(part, unknowns) if part < count => {
                Change::Unknowns(part, replace(&mut self.parts[part].unknowns, unknowns))
            }
            Change::PartTitle(part, title) if part < count => {
                Change::PartTitle(part, replace(&mut self.parts[part].title, title))
            }
            Change::Parts(parts) if !parts.is_empty() => Change::Parts(replace(&mut self.parts, parts)),
            Change::Title(title) => Change::Title(replace(&mut self.title, title)),
            Change::Notes(notes) => Change::Notes(replace(&mut self.notes, notes)),
            Change::Statement(statement) => Change::Statement(replace(&mut self.statement, statement)),
            Change::Rounding(rounding) => Change::Rounding(replace(&mut self.rounding, rounding)),
            idle => idle,
        }
    }

    /// The change that stores a value at an input's id, such as a warning's field.
    pub fn change_at(&self, id: &str, value: Value) -> Option<Change> {
        self.path_of(id).map(|(part, path)| Change::Input(part, path, value))
    }

    /// Adds a part at the end, under the next free letter. `None` at the limit.
    pub fn adding(&self, part: Part) -> Option<Change> {
        let mut named = self.clone();
        named.name_lone_part();
        // A reference that has lost its part must not find a new one by chance.
        let is_free =
            |id: &String| (0..named.parts.len()).all(|at| named.parts[at].id != *id && !named.refers_to(at, id));
        let id = ('a'..='z').map(String::from).chain((1..1_000).map(|number| format!("p{number}"))).find(is_free)?;
        named.parts.push(Part { id, ..part });
        (named.parts.len() <= MOST_PARTS).then_some(Change::Parts(named.parts))
    }

    /// References to the part are kept, and say that they have lost it. `None` for the only part.
    pub fn removing(&self, part: usize) -> Option<Change> {
        let mut parts = self.parts.clone();
        (part < parts.len() && parts.len() > 1).then(|| parts.remove(part))?;
        Some(Change::Parts(parts))
    }

    /// A part keeps its id wherever it stands.
    pub fn moving(&self, from: usize, to: usize) -> Option<Change> {
        let mut parts = self.parts.clone();
        let moved = (from != to && from.max(to) < parts.len()).then(|| parts.remove(from))?;
        parts.insert(to, moved);
        Some(Change::Parts(parts))
    }

    fn inferred(&self) -> impl Iterator<Item = (usize, &'static Field, Raw<'_>)> {
        self.parts.iter().enumerate().flat_map(|(at, part)| {
            part.method.fields().filter(|field| field.infer.is_some()).map(move |field| (at, field, Raw(&part.inputs)))
        })
    }

    pub fn inferred_choices(&self) -> Vec<&'static str> {
        self.inferred().map(|(_, field, raw)| raw.choice(field)).collect()
    }

    /// The inferred choices that an edit to an input has altered, set back. Emptying a box must not switch the form
    /// under the user.
    pub fn keep_choices(&self, before: &[&'static str]) -> Vec<Change> {
        let flipped =
            self.inferred().zip(before).filter(|((_, field, raw), was)| !raw.has(field) && raw.choice(field) != **was);
        let flipped = flipped.filter(|((_, field, _), was)| field.option(was).is_some());
        flipped
            .map(|((part, field, _), was)| Change::Input(part, Path::default().key(field.key), (*was).into()))
            .collect()
    }

    /// What a click on an exhibit's cell changes.
    pub fn change_for(&self, part: usize, action: &Action) -> Change {
        // A year may be stored as 2013 or "2013", and an age as 12 or 12.0.
        let plain = |value: &Value| {
            value.as_f64().map_or_else(|| value.as_str().unwrap_or("").trim().to_string(), |number| number.to_string())
        };
        let mut rows = self
            .parts
            .get(part)
            .and_then(|part| part.inputs.get(action.table))
            .and_then(Value::as_array)
            .cloned()
            .unwrap_or_default();
        rows.retain(|row| !action.matching.iter().all(|(key, value)| plain(&row[key]) == plain(value)));
        if let Some(added) = &action.add {
            rows.push(
                action
                    .matching
                    .iter()
                    .chain(added)
                    .map(|(key, value)| (key.to_string(), value.clone()))
                    .collect::<Inputs>()
                    .into(),
            );
        }
        Change::Input(part, Path::default().key(action.table), if rows.is_empty() { Value::Null } else { rows.into() })
    }
}
