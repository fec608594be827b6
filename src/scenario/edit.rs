//! Changes to a scenario, each of which can be taken back.

use super::Scenario;
use crate::input::path::Path;
use crate::input::{Inputs, Kind, Raw};
use crate::method::Method;
use crate::worksheet::Rounding;
use crate::worksheet::exhibit::Action;
use serde_json::{Value, json};
use std::mem::replace;

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Input(Path, Value),
    Override(String, Option<f64>),
    Title(String),
    Notes(String),
    Rounding(Rounding),
}

impl Change {
    /// Whether both are keystrokes in one box, and so undo together.
    pub fn continues(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Input(path, _), Self::Input(earlier, _)) => path == earlier,
            _ => matches!((self, earlier), (Self::Title(_), Self::Title(_)) | (Self::Notes(_), Self::Notes(_))),
        }
    }
}

impl Scenario {
    /// An empty form, with yearly ages ready over each triangle that it needs.
    pub fn blank(method: &'static Method) -> Self {
        let triangles = method.fields().filter(|field| matches!(field.kind, Kind::Triangle) && field.required);
        Self::new(
            method,
            triangles.map(|field| (field.key.into(), json!({"ages": [12, 24, 36], "rows": []}))).collect(),
        )
    }

    /// Makes a change, and gives the change that takes it back.
    pub fn apply(&mut self, change: Change) -> Change {
        match change {
            Change::Input(path, value) => {
                let before = path.set(&mut self.inputs, value);
                Change::Input(path, before)
            }
            Change::Override(id, Some(value)) => Change::Override(id.clone(), self.overrides.insert(id, value)),
            Change::Override(id, None) => Change::Override(id.clone(), self.overrides.remove(&id)),
            Change::Title(title) => Change::Title(replace(&mut self.title, title)),
            Change::Notes(notes) => Change::Notes(replace(&mut self.notes, notes)),
            Change::Rounding(rounding) => Change::Rounding(replace(&mut self.rounding, rounding)),
        }
    }

    /// The inferred choices that an edit has altered, set back. Emptying a box must not switch the form under the user.
    pub fn keep_choices(&self, before: &[&'static str]) -> Vec<Change> {
        let inferred = self.method.fields().filter(|field| field.infer.is_some()).zip(before);
        let flipped =
            inferred.filter(|(field, was)| !Raw(&self.inputs).has(field) && Raw(&self.inputs).choice(field) != **was);
        flipped.map(|(field, was)| Change::Input(Path::default().key(field.key), (*was).into())).collect()
    }

    pub fn inferred_choices(&self) -> Vec<&'static str> {
        self.method
            .fields()
            .filter(|field| field.infer.is_some())
            .map(|field| Raw(&self.inputs).choice(field))
            .collect()
    }

    /// What a click on an exhibit's cell changes.
    pub fn change_for(&self, action: &Action) -> Change {
        // A year may be stored as 2013 or "2013", and an age as 12 or 12.0.
        let plain = |value: &Value| {
            value.as_f64().map_or_else(|| value.as_str().unwrap_or("").trim().to_string(), |number| number.to_string())
        };
        let mut rows = self.inputs.get(action.table).and_then(Value::as_array).cloned().unwrap_or_default();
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
        Change::Input(Path::default().key(action.table), if rows.is_empty() { Value::Null } else { rows.into() })
    }
}
