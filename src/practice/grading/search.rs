//! Finding where a sheet leaves our solution.
//!
//! A guess gives some of our figures the student's values, or makes a listed mistake. The guess that explains the most
//! cells after it is kept, and the search goes on from there, until the answers are explained or no guess helps.

use super::guesses::{Guess, Part};
use super::locating::{Repair, likeliest_answer};
use super::matching::{Marking, Reading, TELLING};
use super::script::{Role, is_same};
use crate::practice::Diagnosis;
use crate::practice::selections::Selections;
use crate::practice::worked::{Lapse, Worked};
use std::rc::Rc;

const MOST_DEPARTURES: usize = 12;
/// The evidence that a guess needs where no cell's formula vouches for it.
const STRONG: f64 = 2.0 * TELLING;
/// The most nodes that one round of guesses may work out.
const BUDGET: usize = 1_500_000;

pub enum Kind {
    Selection,
    Listed(Diagnosis),
    /// A figure was left out of the working.
    Omitted,
    /// A figure has a wrong value, for no listed reason.
    Unlisted,
    /// It only follows from another departure, by a route unlike ours.
    Consequence,
}

/// One place where the student's work leaves ours.
pub struct Departure {
    pub kind: Kind,
    /// The solution up to there.
    pub before: Rc<Worked>,
    pub figure: usize,
    /// What the student has for the figure.
    pub value: f64,
    pub cell: usize,
    /// Whether later cells are known to follow from it.
    pub is_followed: bool,
    pub repair: Option<Repair>,
}

impl Departure {
    pub fn is_slip(&self) -> bool {
        !matches!(self.kind, Kind::Selection | Kind::Consequence)
    }
}

pub struct Account {
    /// The right solution under the student's options, and the one that their sheet follows.
    pub right: Rc<Worked>,
    pub reading: Reading,
    pub departures: Vec<Departure>,
}

pub fn account_for(marking: &Marking, selections: &Selections, variants: Vec<Rc<Worked>>) -> Option<Account> {
    let total = |reading: &Reading| reading.evidence.iter().sum::<f64>();
    let readings = variants.into_iter().map(|variant| marking.read(variant));
    let reading = readings.reduce(|best, next| if total(&next) > total(&best) + 0.5 { next } else { best })?;
    let mut account = Account { right: reading.worked.clone(), reading, departures: Vec::new() };
    let mut made = Vec::new();
    for _ in 0..MOST_DEPARTURES {
        let reading = &account.reading;
        let is_found = |asked: &usize| marking.matches(reading, *asked).iter().any(|found| found.evidence >= 1.0);
        if marking.asked(&reading.worked.work).iter().all(is_found) {
            break;
        }
        let search = Search { marking, reading, selections };
        let (guessed, listed) = (search.best_guess(), search.best_lapse(&made));
        let taken = match (guessed, listed) {
            (guessed, Some(listed)) if guessed.as_ref().is_none_or(|guessed| listed.0 > guessed.0 + 0.5) => {
                made.push(listed.1);
                search.take_lapse(listed.1)
            }
            (Some((_, guess)), _) => {
                let slip = guess.parts.iter().find(|part| !search.is_selected(part.figure, part.value));
                let first = slip.and_then(|slip| search.take(&search.selections_under(slip.figure, slip.item?.cell)));
                first.or_else(|| search.take(&guess))
            }
            _ => marking.asked(&reading.worked.work).into_iter().filter(|asked| !is_found(asked)).find_map(|asked| {
                search.take(&search.selections_under(asked, likeliest_answer(marking, &account, asked)?))
            }),
        };
        let Some((reading, departures)) = taken else { break };
        account.reading = reading;
        account.departures.extend(departures);
    }
    Some(account)
}

pub(super) struct Search<'a> {
    pub marking: &'a Marking<'a>,
    pub reading: &'a Reading,
    pub selections: &'a Selections,
}

impl Search<'_> {
    /// What the cells that count gain, less what any cell loses.
    fn gain(&self, evidence: &[f64], counts: &dyn Fn(usize) -> bool) -> f64 {
        let change = |at: usize| {
            let (before, after) = (self.reading.evidence[at], evidence[at]);
            match after > before {
                true if counts(at) => after - before,
                // A faint match that is lost was chance.
                false if before >= TELLING => after - before,
                _ => 0.0,
            }
        };
        (0..evidence.len()).map(change).sum()
    }

    fn gain_of(&self, guess: &Guess) -> f64 {
        let evidence = self.marking.evidence_under(self.reading, &guess.changes());
        let cells: Vec<usize> = guess.parts.iter().filter_map(|part| Some(part.item?.cell)).collect();
        if cells.is_empty() || evidence.iter().zip(&self.reading.evidence).all(|(after, before)| after <= before) {
            return self.gain(&evidence, &|_| true);
        }
        let later = self.marking.script.descendants(&cells);
        self.gain(&evidence, &|at| later[at])
    }

    fn is_selected(&self, figure: usize, value: f64) -> bool {
        self.selections.support(self.marking.problem, &self.reading.worked.work, figure, value)
    }

    fn best_guess(&self) -> Option<(f64, Guess)> {
        let work = &self.reading.worked.work;
        let most = BUDGET / (work.graph.nodes.len() + self.marking.script.cells.len());
        let mut best: Option<(f64, Guess)> = None;
        for guess in self.guesses().into_iter().take(most) {
            let gain = self.gain_of(&guess);
            if gain < 0.6 || best.as_ref().is_some_and(|best| gain + 1.0 < best.0) {
                continue;
            }
            let guess = self.pared(guess, gain);
            let slips = guess.parts.iter().filter(|part| !self.is_selected(part.figure, part.value)).count();
            let is_vouched = self.marking.script.has_formulas && guess.parts.iter().all(|part| part.item.is_some());
            let needs = if !is_vouched {
                STRONG
            } else if slips > 0 {
                TELLING
            } else {
                0.0
            };
            // Of guesses that explain as much, a selection is likelier than a slip, and a like cell than an unlike.
            let likeness = guess
                .parts
                .iter()
                .filter_map(|part| Some(self.marking.affinity(self.reading, part.figure, &part.item?)));
            let is_inner = guess.parts.iter().any(|part| part.item.is_some_and(|item| item.role == Role::Inner));
            let worth = gain - 0.4 * f64::from(is_inner)
                + if slips == 0 { 0.8 } else { 0.05 * likeness.reduce(f64::min).unwrap_or(0.0) };
            if gain >= needs && best.as_ref().is_none_or(|best| worth > best.0 + 1e-6) {
                best = Some((worth, guess));
            }
        }
        best
    }

    /// Without the parts that explain nothing.
    fn pared(&self, mut guess: Guess, gain: f64) -> Guess {
        for at in (0..guess.parts.len()).rev() {
            let mut fewer = guess.clone();
            fewer.parts.remove(at);
            if !fewer.parts.is_empty() && self.gain_of(&fewer) >= gain - 1e-6 {
                guess = fewer;
            }
        }
        guess
    }

    fn best_lapse(&self, made: &[Lapse]) -> Option<(f64, Lapse)> {
        let tried = |lapse: Lapse| {
            let mistaken = self.marking.read(Rc::new(self.reading.worked.with_lapse(lapse)?.0));
            Some((self.gain(&mistaken.evidence, &|_| true), lapse)).filter(|(gain, _)| *gain >= STRONG)
        };
        let lapses = self.reading.worked.lapses().filter(|lapse| !made.contains(lapse));
        lapses.filter_map(tried).reduce(|best, next| if next.0 > best.0 + 1e-6 { next } else { best })
    }

    /// The first cell on the way to the last that a new reading explains.
    fn first_explained(&self, after: &Reading) -> Option<usize> {
        let gains = |at: &usize, by: f64| after.evidence[*at] > self.reading.evidence[*at] + by;
        let last = (0..after.evidence.len())
            .rfind(|at| gains(at, 1.0))
            .or((0..after.evidence.len()).rfind(|at| gains(at, 0.0)))?;
        let earlier = self.marking.script.ancestors(last);
        (0..=last).find(|at| (earlier[*at] || !self.marking.script.has_formulas) && gains(at, 1.0)).or(Some(last))
    }

    fn take_lapse(&self, lapse: Lapse) -> Option<(Reading, Vec<Departure>)> {
        let before = self.reading.worked.clone();
        let (mistaken, explanation) = before.with_lapse(lapse)?;
        let scenario = Some(mistaken.reworked.clone().unwrap_or_else(|| mistaken.scenario.clone()));
        let reading = self.marking.read(Rc::new(mistaken));
        let cell = self.first_explained(&reading)?;
        let changed = |at: usize| {
            let own = &before.work.figures[at];
            let value = reading.worked.work.value(&own.id).filter(|value| *value != own.value && !own.is_input());
            Some((at, value.filter(|_| self.reading.needed[at])?))
        };
        let mut changes = (0..before.work.figures.len()).filter_map(changed);
        let held = self.marking.script.cells[cell].value;
        let in_cell = changes.clone().find(|change| (change.1 - held).abs() <= 2e-3 * held.abs());
        let (figure, value) = in_cell.or(changes.next())?;
        let kind = Kind::Listed(Diagnosis { name: lapse.mistake.name, explanation, scenario });
        Some((
            reading,
            vec![Departure { kind, before: before.clone(), figure, value, cell, is_followed: true, repair: None }],
        ))
    }

    fn take(&self, guess: &Guess) -> Option<(Reading, Vec<Departure>)> {
        let before = Some(&self.reading.worked).filter(|_| !guess.parts.is_empty())?;
        let reading = self.marking.read(Rc::new(before.with_values(&guess.changes())?));
        let first = self.first_explained(&reading);
        let departure = |part: &Part| {
            let kind = match part.item {
                _ if self.is_selected(part.figure, part.value) && part.item.is_some() => Kind::Selection,
                Some(_) => Kind::Unlisted,
                None => Kind::Omitted,
            };
            // A cell that is right in itself was only put to the wrong use, by the cell that reads it.
            let is_right = |cell: &usize| {
                let holds = |at: usize| {
                    self.reading.needed[at] && is_same(self.reading.values[at], self.marking.script.cells[*cell].value)
                };
                matches!(kind, Kind::Unlisted) && (0..self.reading.values.len()).any(holds)
            };
            let cell = part.item.map(|item| item.cell).filter(|cell| !is_right(cell)).or(first)?;
            Some(Departure {
                kind,
                before: before.clone(),
                figure: part.figure,
                value: part.value,
                cell,
                is_followed: true,
                repair: None,
            })
        };
        let departures = guess.parts.iter().map(departure).collect::<Option<_>>()?;
        Some((reading, departures))
    }
}
