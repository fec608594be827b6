//! "Continue with…": the methods that can take what a part has produced, matched by names, units and shapes.

use super::edit::Change;
use super::model::{Part, Scenario};
use super::pointing::fill_column;
use super::references::triangle_place;
use super::sequels::may_follow;
use super::slots::{Offer, Shape, Slot, choose_for, is_age, matches};
use super::wording::Words;
use crate::catalog::catalog;
use crate::input::{Field, FieldError, Inputs, Raw, fields_applying, is_empty, reference};
use crate::method::Method;
use crate::worksheet::print::in_sentence;

use crate::worksheet::{Worksheet, is_within};
use serde_json::Value;

const MOST_OFFERED: usize = 8;

pub struct Continuation {
    /// Ready to be added, with its references filled in.
    pub part: Part,
    /// What it takes from the earlier part, in words.
    pub takes: String,
}

/// Best first. The last two are always the same method again, and own lines.
pub fn continuations(scenario: &Scenario, work: &Worksheet, part: usize) -> Vec<Continuation> {
    let Some(from) = scenario.parts.get(part) else { return Vec::new() };
    let mut named = scenario.clone();
    named.name_lone_part();
    // A lone part's ids gain their prefix once another follows it.
    let renamed = from.id.is_empty().then(|| named.attempt().work);
    let builder = Builder { scenario: &named, work: renamed.as_ref().unwrap_or(work), part };
    let offers = builder.offers();
    let mut ranked: Vec<_> = catalog()
        .filter(|method| may_follow(from.method, method))
        .map(|method| (method, matches(method, &offers)))
        .filter(|(_, found)| !found.is_empty())
        .collect();
    let rank = |(method, found): &(&Method, Vec<(f64, &Offer, Slot)>)| {
        let shared = method.fields().filter(|field| field.required && from.inputs.contains_key(field.key)).count();
        found[0].0 + 0.1 * shared.min(3) as f64 + if method.topic().id == from.method.topic().id { 0.2 } else { 0.0 }
    };
    ranked.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    let built = ranked
        .iter()
        .filter(|(method, _)| *method != from.method)
        .filter_map(|(method, found)| builder.taking(method, found));
    let mut all: Vec<Continuation> = built.filter(|built| builder.is_sound(&built.part)).take(MOST_OFFERED).collect();
    all.extend(
        (!from.is_own_lines())
            .then(|| Continuation { part: builder.again(), takes: "the same givens, to change one".into() }),
    );
    all.push(Continuation { part: Part::own_lines(), takes: "any figures, in a formula of your own".into() });
    all
}

struct Builder<'a> {
    scenario: &'a Scenario,
    work: &'a Worksheet,
    part: usize,
}

impl Builder<'_> {
    fn offers(&self) -> Vec<Offer> {
        let (work, mut offers) = (self.work, Vec::<Offer>::new());
        // From the end, so that of two that fit alike the later, more finished one is taken.
        for (at, figure) in work.figures.iter().enumerate().rev() {
            let heading = work.heading(at);
            let target = self.scenario.parts[self.part].qualify(&heading.name);
            if heading.part != self.part
                || figure.is_input()
                || figure.footer
                || offers.iter().any(|offer| offer.target == target)
            {
                continue;
            }
            let figures = if figure.key.is_empty() { vec![at] } else { work.column(&target) };
            let shape = match figure.key.split('–').next().and_then(|key| key.parse::<u32>().ok()) {
                _ if figures.is_empty() || figures.iter().any(|&figure| work.figures[figure].value.is_nan()) => {
                    continue;
                }
                _ if figure.key.is_empty() => Shape::Single,
                _ if triangle_place(&figure.key).is_some() => Shape::Triangle,
                Some(1900..) => Shape::ByYear,
                _ if figures.iter().all(|&figure| is_age(&work.figures[figure].key)) => Shape::ByAge,
                _ => Shape::ByName,
            };
            let label = heading.label.clone() + &heading.suffix;
            // A fitted trend is named by what was fitted.
            let measure = self.scenario.parts[self.part].inputs.get("measure").and_then(Value::as_str);
            let subject = match measure.unwrap_or("pure-premium") {
                _ if heading.name != "annual_trend" => "",
                "pure-premium" => "loss",
                "average-premium" => "premium",
                measure => measure,
            };
            offers.push(Offer {
                words: Words::of(&format!("{label} {} {subject}", heading.name), heading.unit),
                is_answer: work.answers.iter().any(|&answer| work.heading(answer) == heading),
                is_marked: figures.iter().any(|&figure| work.figures[figure].marked),
                unit: heading.unit,
                target,
                label,
                shape,
                figures,
            });
        }
        offers
    }

    /// A part that takes the best match, and any others that fit the form which that one chose.
    fn taking(&self, method: &'static Method, found: &[(f64, &Offer, Slot)]) -> Option<Continuation> {
        let mut part = Part::blank(method);
        self.copy_choices(&mut part);
        let first = found.iter().position(|(_, _, slot)| choose_for(*slot, &mut part))?;
        let mut taken: Vec<&Offer> = Vec::new();
        for &(score, offer, slot) in &found[first..] {
            let is_strong = taken.is_empty() || offer.is_answer && score >= 3.0;
            if is_strong
                && slot.is_free(&part.inputs)
                && slot.applies(method, &part.inputs)
                && taken.iter().all(|known| known.target != offer.target)
            {
                self.refer(&mut part.inputs, slot, &offer.figures, &offer.target);
                taken.push(offer);
                if slot.group.is_some() {
                    self.earlier().for_each(|earlier| self.share_columns(&mut part, slot, earlier));
                }
            }
        }
        self.share_givens(
            &mut part,
            &self.work.upstream(&taken.iter().flat_map(|offer| offer.figures.clone()).collect::<Vec<_>>()),
        );
        let labels: Vec<String> = taken.iter().map(|offer| in_sentence(&offer.label)).collect();
        Some(Continuation { part, takes: labels.join(" and ") })
    }

    fn refer(&self, inputs: &mut Inputs, slot: Slot, figures: &[usize], target: &str) {
        let (Slot { field, column, .. }, Some(inputs)) = (slot, slot.holder(inputs)) else { return };
        let value = column.map_or(reference::to(target), |column| {
            let mut rows = inputs.get(field.key).and_then(Value::as_array).cloned().unwrap_or_default();
            fill_column(&mut rows, field, column, self.work, figures, target);
            rows.into()
        });
        inputs.insert(field.key.into(), value);
    }

    /// The parts whose givens a new one may share, the nearest first.
    fn earlier(&self) -> impl Iterator<Item = &Part> {
        self.scenario.parts[..=self.part].iter().rev().filter(|part| !part.is_own_lines())
    }

    /// Carries over what holds for a whole problem, such as its scale: a choice that both methods declare alike.
    fn copy_choices(&self, part: &mut Part) {
        for field in part.method.fields().filter(|field| !field.options().is_empty() && field.infer.is_none()) {
            let is_alike = |theirs: &Field| (theirs.key, theirs.label) == (field.key, field.label);
            let mut typed = self.earlier().filter(|earlier| earlier.method.fields().any(is_alike));
            let option = typed.find_map(|earlier| field.option(earlier.inputs.get(field.key)?.as_str()?));
            part.inputs.extend(option.map(|option| (field.key.into(), option.0.into())));
        }
    }

    /// Refers each empty input to an earlier part's given of the same name. `worked_in` marks the figures behind what
    /// was taken: a trend or a rate change among those must not be applied a second time.
    fn share_givens(&self, part: &mut Part, worked_in: &[bool]) {
        let work = self.work;
        let is_worked_in =
            |id: &str| work.figures.iter().zip(worked_in).any(|(figure, used)| *used && is_within(&figure.id, id));
        let applying: Vec<&Field> = fields_applying(part.method.form, Raw(&part.inputs)).collect();
        for (field, earlier) in
            applying.into_iter().flat_map(|field| self.earlier().map(move |earlier| (field, earlier)))
        {
            let (theirs, id) = (Raw(&earlier.inputs), earlier.qualify(field.key));
            let is_alike = |own: &&Field| {
                own.key == field.key
                    && own.unit.measure == field.unit.measure
                    && std::mem::discriminant(&own.kind) == std::mem::discriminant(&field.kind)
            };
            let source =
                fields_applying(earlier.method.form, theirs).find(is_alike).filter(|source| theirs.has(source));
            let is_open = part
                .inputs
                .get(field.key)
                .is_none_or(|value| is_empty(value) || value.get("rows").is_some_and(is_empty));
            let has_columns = |source: &Field| {
                let mut required =
                    field.children().iter().filter(|column| column.required && column.applies(Raw(&part.inputs)));
                required.all(|column| source.children().iter().any(|own| own.key == column.key))
            };
            let adjusts = field.unit.is_ratio() || !field.children().is_empty();
            if is_open
                && field.options().is_empty()
                && source.is_some_and(has_columns)
                && !(adjusts && is_worked_in(&id))
            {
                part.inputs.insert(field.key.into(), reference::to(&id));
            } else if part.inputs.get(field.key).is_some_and(Value::is_array) {
                self.share_columns(part, Slot { group: None, field, column: None }, earlier);
            }
        }
    }

    /// Fills a table that a result has begun with the amounts that an earlier part was given by the same rows.
    fn share_columns(&self, part: &mut Part, table: Slot, earlier: &Part) {
        // A factor that was given has usually been applied already, but a current relativity is a fact.
        let is_amount = |column: &&&Field| {
            column.is_numeric() && !column.names_row && (!column.unit.is_ratio() || column.key == "current")
        };
        for column in table.field.children().iter().filter(is_amount) {
            let (slot, target) = (Slot { column: Some(column), ..table }, earlier.qualify(column.key));
            let figures = self.work.column(&target);
            let is_given = figures.first().is_some_and(|&first| self.work.figures[first].is_input());
            if is_given
                && (slot.group.is_some() || slot.applies(part.method, &part.inputs))
                && slot.is_free(&part.inputs)
            {
                self.refer(&mut part.inputs, slot, &figures, &target);
            }
        }
    }

    /// The same method, with every given shared and every choice copied.
    fn again(&self) -> Part {
        let from = &self.scenario.parts[self.part];
        let is_shared = |key: &str| from.method.fields().any(|field| field.key == key && field.options().is_empty());
        let input = |(key, value): (&String, &Value)| {
            (key.clone(), if is_shared(key) { reference::to(&from.qualify(key)) } else { value.clone() })
        };
        let mut part =
            Part::new(from.method, from.inputs.iter().filter(|(_, value)| !is_empty(value)).map(input).collect());
        part.asks.clone_from(&from.asks);
        part
    }

    /// Whether the part, once added, lacks givens at worst.
    fn is_sound(&self, part: &Part) -> bool {
        let Some(Change::Parts(parts)) = self.scenario.adding(part.clone()) else { return false };
        let (own, trial) = (parts.len() - 1, Scenario::of(parts));
        let is_own_fault =
            |error: &FieldError| !error.is_missing() && trial.locate(&error.field).is_some_and(|found| found.0 == own);
        trial.is_slow() || !trial.attempt().errors.iter().any(is_own_fault)
    }
}
