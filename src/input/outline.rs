//! What decides a form's layout. Most keystrokes leave it as it was, and the form then has nothing to redo.

use super::{Field, Kind, Raw, Section, fields_applying};

#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    /// The top-level fields that apply, each with its option if it is a choice, and whether it is rare and filled.
    fields: Vec<(&'static str, &'static str, bool)>,
    /// Whether each column, or field of a group, applies.
    children: Vec<bool>,
    /// The headings of each keyed column.
    names: Vec<Vec<String>>,
}

impl Outline {
    pub fn of(form: &'static [Section], raw: Raw) -> Self {
        let mut outline = Self::default();
        for field in fields_applying(form, raw) {
            let option = if field.options().is_empty() { "" } else { raw.choice(field) };
            outline.fields.push((field.key, option, field.rare && raw.has(field)));
            outline.descend(field, raw);
        }
        outline
    }

    fn descend(&mut self, field: &Field, raw: Raw) {
        if let Kind::Keyed(names, _) = field.kind {
            self.names.push(names(raw));
        }
        for child in field.children() {
            self.children.push(child.applies(raw));
            self.descend(child, raw);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, json};

    static LOAD: Field = Field::money("load", "Load");
    static NAME: Field = Field::text("name", "Name");
    static CLASSES: Field = Field::table("classes", "Classes", &[&NAME]);
    static BY_CLASS: Field = Field::keyed("by_class", |raw| raw.texts(&CLASSES, &NAME), &LOAD);
    static CAP: Field = Field::money("cap", "Cap").when(|raw| raw.number(&LOAD) > Some(100.0));
    static YEARS: Field = Field::table("years", "Years", &[&BY_CLASS, &CAP]);
    static FORM: [Section; 1] = [Section::new("", &[&LOAD, &Field::money("fee", "Fee").rare(), &CLASSES, &YEARS])];

    #[test]
    fn changes_with_the_layout_and_not_with_a_mere_number() {
        let outline = |inputs: Value| Outline::of(&FORM, Raw(inputs.as_object().unwrap()));
        let first = outline(json!({"load": 5, "classes": [{"name": "A"}]}));
        assert_eq!(first, outline(json!({"load": 50, "classes": [{"name": "A"}]})));
        assert_ne!(first, outline(json!({"load": 500, "classes": [{"name": "A"}]})));
        assert_ne!(first, outline(json!({"load": 5, "classes": [{"name": "AB"}]})));
        assert_ne!(first, outline(json!({"load": 5, "classes": [{"name": "A"}], "fee": 1})));
    }
}
