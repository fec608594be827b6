//! Paths into a scenario's inputs, such as `losses.rows[0].values[2]`. Errors and givens are named by them.

use super::Inputs;
use serde_json::Value;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Key(String),
    Index(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path(pub Vec<Part>);

impl Path {
    pub fn key(&self, key: &str) -> Self {
        Self([&self.0[..], &[Part::Key(key.into())]].concat())
    }

    pub fn index(&self, index: usize) -> Self {
        Self([&self.0[..], &[Part::Index(index)]].concat())
    }

    /// The key of the top-level input that holds it.
    pub fn top_key(&self) -> &str {
        if let Some(Part::Key(key)) = self.0.first() { key } else { "" }
    }

    /// Finds a path in the inputs from its text. Keys may hold any character, so the inputs settle where each ends.
    pub fn find(text: &str, inputs: &Inputs) -> Option<Self> {
        fn descend(rest: &str, value: &Value, path: Path) -> Option<Path> {
            match value {
                _ if rest.is_empty() => Some(path),
                Value::Array(items) => {
                    let (index, rest) = rest.strip_prefix('[')?.split_once(']')?;
                    let index = index.parse().ok()?;
                    descend(rest, items.get(index)?, path.index(index))
                }
                Value::Object(entries) => within(rest.strip_prefix('.')?, entries, &path),
                _ => None,
            }
        }
        fn within(rest: &str, entries: &Inputs, path: &Path) -> Option<Path> {
            entries.iter().find_map(|(key, value)| descend(rest.strip_prefix(key.as_str())?, value, path.key(key)))
        }
        // A default has no entry yet.
        within(text, inputs, &Self::default())
            .or_else(|| (!text.contains(['.', '['])).then(|| Self::default().key(text)))
    }

    pub fn get<'a>(&self, inputs: &'a Inputs) -> Option<&'a Value> {
        let (Part::Key(first), rest) = self.0.split_first()? else { return None };
        rest.iter().try_fold(inputs.get(first)?, |value, part| match part {
            Part::Key(key) => value.get(key),
            Part::Index(index) => value.get(index),
        })
    }

    /// Stores a value, making the objects and rows on the way, and gives back what was there. Null removes a key.
    pub fn set(&self, inputs: &mut Inputs, value: Value) -> Value {
        let mut root = Value::Object(std::mem::take(inputs));
        let before = store(&mut root, &self.0, value);
        if let Value::Object(entries) = root {
            *inputs = entries;
        }
        before
    }
}

fn store(place: &mut Value, path: &[Part], value: Value) -> Value {
    match (path.split_first(), &mut *place) {
        (None, _) => std::mem::replace(place, value),
        (Some((Part::Key(key), [])), Value::Object(entries)) if value.is_null() => {
            entries.remove(key).unwrap_or_default()
        }
        (Some((Part::Key(key), rest)), Value::Object(entries)) => {
            store(entries.entry(key).or_insert(Value::Null), rest, value)
        }
        (Some((Part::Index(index), rest)), Value::Array(items)) => {
            items.resize(items.len().max(index + 1), Value::Null);
            store(&mut items[*index], rest, value)
        }
        (Some((part, _)), _) => {
            *place = if matches!(part, Part::Key(_)) { Value::Object(Inputs::new()) } else { Value::Array(Vec::new()) };
            store(place, path, value)
        }
    }
}

impl std::fmt::Display for Path {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.iter().enumerate().try_for_each(|(at, part)| match part {
            Part::Key(key) => write!(out, "{}{key}", if at == 0 { "" } else { "." }),
            Part::Index(index) => write!(out, "[{index}]"),
        })
    }
}
