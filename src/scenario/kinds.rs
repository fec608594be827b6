//! The kinds of figure that a method can produce, any of which can be made the question.

use super::format::examples;
use super::json::Errors;
use super::model::{Part, Scenario};
use crate::input::{FieldError, Inputs, Kind, Raw, fields_applying, is_or_are};
use crate::worksheet::{Worksheet, is_within};

#[derive(Clone, Debug, PartialEq)]
pub struct FigureKind {
    /// As an ask, it stands for the whole column.
    pub name: String,
    pub label: String,
    /// Its rows in the present work, such as years; empty for a single figure, or one not yet worked.
    pub keys: Vec<String>,
}

impl FigureKind {
    /// Whether each word of a search is in its label or its name.
    pub fn matches(&self, query: &str) -> bool {
        let text = format!("{} {}", self.label, self.name).to_lowercase();
        query.to_lowercase().split_whitespace().all(|word| text.contains(word))
    }

    /// The ask for one of its rows, or for all of them if the key is empty.
    pub fn ask(&self, key: &str) -> String {
        if key.is_empty() { self.name.clone() } else { format!("{}/{key}", self.name) }
    }
}

/// A method's examples with their worksheets. They are worked whole, so one that asks can start no search for its ask.
fn worked_examples(part: &Part) -> impl Iterator<Item = (Part, Worksheet)> {
    examples(part.method).into_iter().filter(|example| !example.is_slow()).filter_map(|example| {
        let example = Part::new(example.method(), example.parts.into_iter().next()?.inputs);
        Some((example.clone(), Scenario::of(vec![example]).attempt().work))
    })
}

/// The kinds that no example shows: a line for each method, of its id and then `|name=label` for each. A test writes it.
const OTHERS: &str = include_str!("kinds.txt");

fn others(part: &Part) -> impl Iterator<Item = (&'static str, &'static str)> {
    let listed = OTHERS.lines().find_map(|line| line.strip_prefix(part.method.id)?.strip_prefix('|'));
    listed.into_iter().flat_map(|listed| listed.split('|')).filter_map(|kind| kind.split_once('='))
}

/// Those of the present work in working order, then those that the method's examples show, and then the rest.
pub fn of(scenario: &Scenario, part: usize, work: &Worksheet) -> Vec<FigureKind> {
    let mut kinds: Vec<FigureKind> = Vec::new();
    let mut gather = |work: &Worksheet, part: usize, is_present: bool| {
        for (at, figure) in
            work.figures.iter().enumerate().filter(|(at, figure)| !figure.is_input() && work.part_of(*at) == part)
        {
            let heading = work.heading(at);
            let known = kinds.iter().rposition(|kind| kind.name == heading.name);
            // A name that a variable or a level gave is no kind of the method's, unless it is worked here.
            let is_borrowed = (!is_present || figure.waits()) && heading.name.contains(char::is_uppercase);
            if known.is_none() && !is_borrowed {
                kinds.push(FigureKind {
                    name: heading.name.clone(),
                    label: heading.label.clone() + &heading.suffix,
                    keys: Vec::new(),
                });
            }
            let keeps_key = is_present && !figure.key.is_empty() && !is_borrowed;
            if let Some(kind) = known.or(kinds.len().checked_sub(1)).filter(|_| keeps_key) {
                kinds[kind].keys.push(figure.key.clone());
            }
        }
    };
    gather(work, part, true);
    scenario.parts.get(part).into_iter().flat_map(worked_examples).for_each(|(_, work)| gather(&work, 0, false));
    for (name, label) in scenario.parts.get(part).into_iter().flat_map(others) {
        if kinds.iter().all(|kind| kind.name != name) {
            kinds.push(FigureKind { name: name.into(), label: label.into(), keys: Vec::new() });
        }
    }
    // What this problem gives is nothing to find.
    let named = |name: &str| {
        (0..work.figures.len())
            .filter(|&at| work.part_of(at) == part && work.heading(at).name == name)
            .collect::<Vec<_>>()
    };
    let is_given = |figures: Vec<usize>| {
        !figures.is_empty() && figures.iter().all(|&at| work.figures[at].is_input() && !work.figures[at].waits())
    };
    kinds.retain(|kind| !is_given(named(&kind.name)));
    kinds
}

/// The name of the figure that a part's method usually leads with.
pub fn usual_headline(part: &Part) -> String {
    let headline = |(_, work): (Part, Worksheet)| Some(work.heading(*work.answers.first()?).name.clone());
    worked_examples(part).find_map(headline).unwrap_or_else(|| part.method.id.into())
}

/// What a part lacks for a kind of figure that it does not produce, judged by the nearest example that does.
/// `inputs` are the part's, resolved. `None` if the method has no such figure.
pub fn lacking(part: &Part, inputs: &Inputs, name: &str) -> Option<Errors> {
    let (form, raw) = (part.method.form, Raw(inputs));
    let lacks = |(example, work): (Part, Worksheet)| {
        let figure =
            (0..work.figures.len()).rfind(|&at| work.heading(at).name == name && !work.figures[at].is_input())?;
        let (theirs, label) = (Raw(&example.inputs), &work.heading(figure).label);
        let upstream = work.upstream(&[figure]);
        let givens = || {
            work.figures.iter().zip(&upstream).filter(|(given, used)| **used && given.given()).map(|(given, _)| given)
        };
        let (mut numbers, mut choices) = (Errors::new(), Errors::new());
        for field in fields_applying(form, theirs) {
            let is_here = fields_applying(form, raw).any(|own| own.key == field.key);
            let needed = |what: &str| {
                FieldError::missing(
                    &part.qualify(field.key),
                    &format!("{what} {} needed for “{label}”.", is_or_are(what)),
                )
            };
            let used = || givens().filter(|given| is_within(&given.id, field.key));
            match field.kind {
                _ if !is_here => {}
                Kind::Choice(_) if raw.choice(field) != theirs.choice(field) => {
                    let option = field.option(theirs.choice(field)).map_or("", |option| option.1);
                    let message = format!("For “{label}”, choose “{option}” under “{}”.", field.label);
                    choices.push(FieldError::missing(&part.qualify(field.key), &message));
                }
                _ if !raw.has(field) && theirs.has(field) && used().next().is_some() => {
                    numbers.push(needed(field.label))
                }
                _ => {
                    let is_lacking = |key: &str| used().any(|given| work.headings[given.heading].name == key);
                    let columns =
                        field.children().iter().filter(|column| column.applies(raw) && !raw.has_column(field, column));
                    numbers.extend(
                        columns
                            .filter(|column| theirs.has_column(field, column) && is_lacking(column.key))
                            .map(|column| needed(column.label)),
                    );
                }
            }
        }
        Some(if numbers.is_empty() { choices } else { numbers })
    };
    let nearest = worked_examples(part).filter_map(lacks).min_by_key(|errors| (errors.is_empty(), errors.len()));
    nearest.or_else(|| others(part).any(|other| other.0 == name).then(Errors::new))
}
