//! A part's results, the inputs of other methods that could take them, and how well each fits.

use super::model::Part;
use super::wording::{Likeness, Words};
use crate::input::{Field, Inputs, Kind, Raw, fields_applying, is_empty, reference};
use crate::method::Method;
use crate::worksheet::unit::{Measure, Unit};
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Single,
    ByYear,
    ByAge,
    ByName,
    Triangle,
}

/// A result that a later part could take.
pub struct Offer {
    pub target: String,
    pub label: String,
    pub words: Words,
    pub unit: Unit,
    pub shape: Shape,
    pub figures: Vec<usize>,
    pub is_answer: bool,
    pub is_marked: bool,
}

/// An input that could take one: a field, or a column of it.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The list of groups whose first member holds the field, unless it is at the top.
    pub group: Option<&'static Field>,
    pub field: &'static Field,
    pub column: Option<&'static Field>,
}

impl Slot {
    fn input(self) -> &'static Field {
        self.column.unwrap_or(self.field)
    }

    fn shape(self) -> Option<Shape> {
        let naming = self.field.children().iter().filter(|column| column.names_row).collect::<Vec<_>>();
        match (self.field.kind, self.column, &naming[..]) {
            (Kind::Number, ..) => Some(Shape::Single),
            (Kind::Triangle, ..) => Some(Shape::Triangle),
            (Kind::Table(_), Some(column), [name, rest @ ..])
                if matches!(column.kind, Kind::Number) && !column.names_row =>
            {
                // A later name may be optional, as a year's quarter is.
                rest.iter().all(|name| name.when.is_some()).then(|| match name.unit.measure {
                    _ if name.key == "year" => Shape::ByYear,
                    Measure::Months => Shape::ByAge,
                    _ => Shape::ByName,
                })
            }
            _ => None,
        }
    }

    /// The inputs that hold its field, with the group begun if need be.
    pub fn holder(self, inputs: &mut Inputs) -> Option<&mut Inputs> {
        let Some(group) = self.group else { return Some(inputs) };
        let members = inputs.entry(group.key).or_insert(Value::Null);
        if is_empty(members) {
            *members = json!([{group.children().first()?.key: "Class"}]);
        }
        members.get_mut(0)?.as_object_mut()
    }

    pub fn is_free(self, inputs: &Inputs) -> bool {
        let Some(holder) = self.group.map_or(Some(Raw(inputs)), |group| Raw(inputs).rows(group).next()) else {
            return true;
        };
        match self.column {
            Some(column) => !holder.has_column(self.field, column),
            None => holder.0.get(self.field.key).is_none_or(|value| reference::target(value).is_none()),
        }
    }

    pub fn applies(self, method: &Method, inputs: &Inputs) -> bool {
        let raw = Raw(inputs);
        fields_applying(method.form, raw).any(|field| field.key == self.group.unwrap_or(self.field).key)
            && self.input().applies(raw)
    }
}

/// Each way that a method could take an offer, with its score, best first.
pub fn matches<'a>(method: &'static Method, offers: &'a [Offer]) -> Vec<(f64, &'a Offer, Slot)> {
    let slots = method.fields().filter(|field| !field.rare).flat_map(|top| {
        let table = top.children().iter().find(|field| {
            matches!(top.kind, Kind::Groups(_)) && matches!(field.kind, Kind::Table(_)) && field.required
        });
        let (group, field) = table.map_or((None, top), |table| (Some(top), *table));
        field.children().iter().map(|column| Some(*column)).chain([None]).map(move |column| Slot {
            group,
            field,
            column,
        })
    });
    let mut found = Vec::new();
    for (slot, shape) in slots.filter_map(|slot| Some((slot, slot.shape()?))) {
        let input = slot.input();
        // An ultimate is not taken only to get its pattern back.
        let is_apt = |offer: &Offer| !input.key.ends_with("developed") && is_same_amount(offer, slot);
        let fitting: Vec<&Offer> = offers
            .iter()
            .filter(|offer| offer.shape == shape && offer.unit.measure == input.unit.measure && is_apt(offer))
            .collect();
        let names = if fitting.is_empty() {
            Vec::new()
        } else {
            vec![Words::of(input.label, input.unit), Words::of(input.key, input.unit)]
        };
        for offer in fitting {
            let worth = |likeness: Likeness| match likeness {
                Likeness::Close(share) => Some(1.0 + share),
                // "Final premium" is a premium, and "Premium credit" is not.
                Likeness::Vague => (offer.is_answer && ends_alike(&offer.label, input.label)
                    || shape == Shape::Triangle)
                    .then_some(0.0),
                Likeness::None => None,
            };
            let Some(likeness) = names.iter().filter_map(|name| worth(offer.words.likeness(name))).reduce(f64::max)
            else {
                continue;
            };
            let standing = if offer.is_answer { 1.5 } else { f64::from(offer.is_marked) * 0.5 };
            found.push((
                likeness + standing + 0.4 * f64::from(input.required) - 0.3 * f64::from(input.rare),
                offer,
                slot,
            ));
        }
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found
}

/// Whether a pattern stays with what it measures: that of paid claims is none of reported claims, or of counts.
fn is_same_amount(offer: &Offer, slot: Slot) -> bool {
    let amount = |name: &str| ["count", "severity", "paid", "reported"].into_iter().find(|word| name.contains(word));
    let offered = offer.target.split_once('.').and_then(|(source, _)| amount(source));
    match amount(&[slot.field.key, slot.input().key].concat()) {
        Some("count") => offer.target.contains("count"),
        wanted => offered.is_none() || wanted.is_none() || offered == wanted,
    }
}

fn ends_alike(label: &str, other: &str) -> bool {
    let [own, other] = [label, other].map(|label| label.rsplit(' ').next().map(str::to_lowercase));
    own == other
}

/// Whether a key reads as an age in months, or a step from one, and not as the number of a class.
pub fn is_age(key: &str) -> bool {
    key.eq_ignore_ascii_case("tail")
        || key.split('–').next().and_then(|age| age.parse::<u32>().ok()).is_some_and(|age| age % 3 == 0)
}

/// Sets one or two choices, if it must, so that the form shows a slot. Gives whether it does.
pub fn choose_for(slot: Slot, part: &mut Part) -> bool {
    let method = part.method;
    let with_one_more = |inputs: &Inputs| {
        let options = fields_applying(method.form, Raw(inputs))
            .flat_map(|field| field.options().iter().map(move |option| (field.key, option.0)));
        options
            .map(|(key, option)| inputs.clone().into_iter().chain([(key.into(), option.into())]).collect())
            .collect::<Vec<Inputs>>()
    };
    let shows = |inputs: &Inputs| slot.applies(method, inputs);
    if shows(&part.inputs) {
        return true;
    }
    let once = with_one_more(&part.inputs);
    let chosen =
        once.iter().find(|inputs| shows(inputs)).cloned().or_else(|| once.iter().flat_map(with_one_more).find(shows));
    chosen.map(|chosen| part.inputs = chosen).is_some()
}
