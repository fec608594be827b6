//! Harwayne's complement of credibility. Werner & Modlin, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::weighting;
use crate::ingredients::book::cells::Variable;
use crate::ingredients::book::losses::{self, LOSS_COST};

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "harwayne",
    title: "Harwayne's complement",
    source: "Werner & Modlin, chapter 12",
    summary: "A class's experience in other states, brought to the subject state's cost level, as its complement.",
    guide: Guide {
        use_when: "A class is thin in one state, and other states have the same classes at different overall cost levels.",
        assumes: "States differ by a factor that is the same for every class.",
        fails_when: "The other states are thin too, or a class means something different there. It also takes long to compute and explain.",
    },
    form: &[
        Section::new("Subject", &[&SUBJECT_STATE, &SUBJECT_CLASS]),
        Section::new("Experience", &[&losses::AMOUNTS_OR_COSTS, &EXPERIENCE, &COUNTRYWIDE]),
        Section::new("Weighted estimate", &weighting::FIELDS),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "The complement of credibility comes from Harwayne's method.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static SUBJECT_STATE: Field = Field::text("subject_state", "State").says("The state under review is {}.");
static SUBJECT_CLASS: Field = Field::text("subject_class", "Class").says("The class under review is {}.");
static STATE: Field = Field::text("state", "State").identifies();
static CLASS: Field = Field::text("class", "Class").identifies();
static EXPOSURE: Field = Field::count("exposure", "Exposure");
static LOSSES: Field = losses::AMOUNT;
static EXPERIENCE: Field =
    Field::table("experience", "Experience by state", &[&STATE, &CLASS, &EXPOSURE, &LOSSES, &LOSS_COST]).rows(1, 1_000);
static COUNTRYWIDE: Field =
    Field::table("countrywide", "Countrywide totals", &[&CLASS, &EXPOSURE, &LOSSES, &LOSS_COST])
        .optional()
        .help("Totals that include the states above. What is left after them counts as one more state.")
        .says("Countrywide totals, which include every state");

/// One state's figures, in the order of the subject state's classes.
struct State<'s> {
    name: String,
    exposure: Column<'s>,
    losses: Column<'s>,
    /// Pure premiums, where they are given.
    cost: Column<'s>,
}

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (rows, subject) = (given.rows(&EXPERIENCE), given.text(&SUBJECT_STATE));
    let names = Variable::of(sheet, "State", rows.texts(&STATE));
    let home = names.find(given, &SUBJECT_STATE)?;
    let classes: Vec<String> =
        rows.iter().filter(|row| row.text(&STATE) == subject).map(|row| row.text(&CLASS)).collect();
    let class = Variable::of(sheet, "the subject state", classes.clone()).find(given, &SUBJECT_CLASS)?;
    // By state and class. The countrywide rows have no state.
    let mut cells = std::collections::BTreeMap::new();
    for row in rows.iter().chain(given.rows(&COUNTRYWIDE).iter()) {
        let exposed = row.number(&EXPOSURE) > Some(0.0) || row.number(&LOSSES).is_none_or(|losses| losses == 0.0);
        row.require(exposed, &EXPOSURE, "A class with losses needs some exposure.")?;
        cells.entry((row.text(&STATE), row.text(&CLASS))).or_insert(*row);
    }
    let read = |table: &Field, name: &str| {
        let state = if table.key == COUNTRYWIDE.key { "" } else { name };
        let find = |class: &String| match cells.get(&(state.to_string(), class.clone())) {
            Some(row) => Ok(*row),
            None => given.refuse(table, &format!("{name} needs a row for class {class}, which the subject state has.")),
        };
        let found = classes.iter().map(find).collect::<Outcome<Vec<_>>>()?;
        let column = |field: &Field| sheet.each(found.len(), |at| found[at].figure(field));
        let (exposure, cost) = (column(&EXPOSURE), column(&LOSS_COST));
        Ok(State { name: name.into(), exposure, losses: column(&LOSSES).or(exposure * cost), cost })
    };
    let mut states = names.levels.iter().map(|name| read(&EXPERIENCE, name)).collect::<Outcome<Vec<_>>>()?;
    if given.has(&COUNTRYWIDE) {
        let rest = other_states(sheet, read(&COUNTRYWIDE, "Countrywide")?, &states, &classes);
        let left = |(exposure, losses): (Figure, Figure)| {
            losses.value() >= 0.0 && exposure.value() > 0.0 || losses.value() == 0.0 && exposure.value() == 0.0
        };
        let larger = rest.exposure.iter().zip(rest.losses.iter()).all(left);
        given.require(larger, &COUNTRYWIDE, "Countrywide totals must exceed the listed states' in every class.")?;
        states.push(rest);
    }
    given.require(states.len() > 1, &EXPERIENCE, "Add another state to the experience, or give countrywide totals.")?;

    sheet.step("Find the pure premiums", "These are each class's losses per exposure, state by state.");
    let grid = sheet.grid("State, by class", &classes);
    let costs: Vec<Column> = states
        .iter()
        .map(|state| {
            grid.row(
                "pure_premium",
                &state.name,
                "Pure premium",
                CENTS,
                state.cost.or(state.losses / state.exposure.only(|at| state.exposure.at(at).is_nonzero())),
            )
        })
        .collect();

    sheet.step(
        "Bring each state to the subject's level",
        "Averaging every state over the subject state's mix of classes leaves only the difference in cost level.",
    );
    let keys: Vec<String> = states.iter().map(|state| state.name.clone()).collect();
    let table = sheet.table("State", &keys);
    let mix = states[home].exposure;
    given.require(
        mix.sum().is_nonzero(),
        &EXPERIENCE,
        "The subject state needs exposure in some class, to set its cost level.",
    )?;
    let average = sheet.each(keys.len(), |at| costs[at].weighted_average(mix));
    let average = table.column("reweighted", "Average on the subject's mix", CENTS, average).marked();
    // A state that lacks a class is compared with the subject on the classes that both have.
    let subject_level = sheet.each(keys.len(), |at| {
        let Some(lacking) =
            (0..classes.len()).find(|&class| mix.at(class).is_nonzero() && costs[at].at(class).is_blank())
        else {
            return average.at(home);
        };
        given.warn(
            &EXPERIENCE,
            &format!(
                "{} has no exposure in class {}, so its cost level is measured on the other classes.",
                keys[at], classes[lacking]
            ),
        );
        costs[home].only(|class| !costs[at].at(class).is_blank()).weighted_average(mix)
    });
    let factor =
        table.column("adjustment", "Adjustment factor", FACTOR, subject_level / average.only(|at| at != home)).marked();

    sheet.step("Pool the other states", "Each counts by its own exposure in the class. The subject state stays out, to keep the complement independent.");
    let table = sheet.table("State", &keys);
    let cost = table.show_as("Pure premium of the class", sheet.each(keys.len(), |at| costs[at].at(class)));
    let adjusted = table.column("adjusted", "Adjusted pure premium", CENTS, cost * table.show(factor)).marked();
    let exposure = table.show_as("Exposure of the class", sheet.each(keys.len(), |at| states[at].exposure.at(class)));
    given.require(!adjusted.is_blank(), &EXPERIENCE, "No other state has exposure in the subject class.")?;
    let complement = sheet.line("complement", "Complement of credibility", CENTS, adjusted.weighted_average(exposure));
    sheet.chart(
        Plot::by_category(&format!("Pure premium of class {}", classes[class]), "State", &keys, CENTS)
            .each("As observed", Mark::Bars, &cost.values())
            .each("At the subject's level", Mark::Bars, &adjusted.or(cost).values())
            .each("Complement", Mark::Dashed, &vec![complement.value(); keys.len()]),
    );
    if cost.at(home).is_blank() && given.figure(&weighting::CREDIBILITY).is_nonzero() {
        given.warn(&weighting::CREDIBILITY, "The subject class has no exposure, so it has no experience to give credibility to. The estimate is the complement.");
    }

    weighting::conclude(sheet, given, [cost.at(home), complement, exposure.at(home)], CENTS)
}

fn other_states<'s>(sheet: &'s Sheet, all: State<'s>, listed: &[State<'s>], classes: &[String]) -> State<'s> {
    sheet.step(
        "Take the listed states out of the total",
        "The countrywide figures include the subject state, whose experience must not be its own complement.",
    );
    let table = sheet.table("Class", classes);
    let rest = |name: &str, of: fn(&State<'s>) -> Column<'s>, unit: Unit| {
        let (whole, label) = (of(&all), format!("Countrywide {name}"));
        let whole = if whole.at(0).reference().is_some() {
            table.show_as(&label, whole)
        } else {
            table.column(&format!("countrywide_{name}"), &label, unit, whole)
        };
        let sums = sheet.each(classes.len(), |class| sheet.each(listed.len(), |at| of(&listed[at]).at(class)).sum());
        let part = table.column(&format!("listed_{name}"), &format!("Listed states' {name}"), unit, sums);
        table.column(&format!("other_{name}"), &format!("All other {name}"), unit, whole - part)
    };
    let exposure = rest("exposure", |state| state.exposure, COUNT);
    State {
        name: "All other".into(),
        exposure,
        losses: rest("losses", |state| state.losses, MONEY),
        cost: sheet.list(&[]),
    }
}
